package org.epibrote.internal.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.table.row.Row;
import org.epibrote.internal.table.row.Rows;
import org.epibrote.internal.table.row.Separator;
import org.epibrote.internal.table.row.TableBody;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** A whole table in memory: named columns of cells, which can be read as numbers or dates. */
public final class Table {
  /** Bytes that a cell takes beyond its text, here and once read as a number. */
  private static final int CELL_COST = 10;

  private static final double SHARE_OF_MEMORY = 0.55;

  private final String file;
  private final TableOptions options;
  private final List<Column> columns;
  private final int[] lines;
  private final int headerLine;
  private final Separator separator;
  private final Text format;
  private final List<Problem> notes;

  private Table(String file, TableOptions options, TableBody body) {
    this.file = file;
    this.options = options;
    List<Column> all = emptyColumns(body.names());
    lines = fill(all, body);
    notes = new ArrayList<>(body.notes());
    if (body.dashIsZero() && zeroDashes(all)) {
      notes.add(Problem.note("table.note.dash").at(Place.of(file)));
    }
    columns = all.stream().filter(column -> column.isNamed() || !column.isBlank()).toList();
    headerLine = body.headerLine();
    separator = body.source().separator();
    format = Text.of("table.format." + Spelling.word(separator), body.source().origin());
    if (lines.length == 0) {
      throw BadInput.at(headerPlace(), "table.empty.rows");
    }
    if (columns.size() == 1 && isUndivided(columns.get(0))) {
      throw BadInput.at(headerPlace(), "table.row.undivided");
    }
  }

  private Table(Table source, List<Column> columns, int[] lines, List<Problem> notes) {
    this.file = source.file;
    this.options = source.options;
    this.columns = columns;
    this.lines = lines;
    this.headerLine = source.headerLine;
    this.separator = source.separator;
    this.format = source.format;
    this.notes = Stream.concat(source.notes.stream(), notes.stream()).toList();
  }

  /**
   * The same file laid out another way.
   *
   * @param rowLines each new row's line in the file
   */
  public Table rearranged(List<Column> others, int[] rowLines, List<Problem> moreNotes) {
    return new Table(this, others, rowLines, moreNotes);
  }

  /** Writes 0 for each dash outside the columns of words and dates, and says if there was any. */
  private static boolean zeroDashes(List<Column> all) {
    List<Column> before = List.copyOf(all);
    all.replaceAll(
        c ->
            c.profile().isWords() || c.profile().isDates() || c.cells().noneMatch("-"::equals)
                ? c
                : c.map(cell -> cell.equals("-") ? "0" : cell));
    return !all.equals(before);
  }

  /** A spreadsheet that expects another separator puts each row in one cell; 1,2 is then no 1.2. */
  private static boolean isUndivided(Column column) {
    return Stream.of(",", ";")
        .filter(column.name()::contains)
        .anyMatch(sign -> column.cells().allMatch(cell -> cell.contains(sign)));
  }

  /** Throws {@link BadInput} if the file holds no table. */
  public static Table read(UserFile file, TableOptions options) {
    try (TableBody body = TableBody.open(file, options.sheet())) {
      return new Table(file.name(), options, body);
    }
  }

  private List<Column> emptyColumns(List<String> headers) {
    if (headers.size() > Rows.MAX_COLUMNS) {
      throw refusal("table.large.columns", Rows.MAX_COLUMNS);
    }
    List<Column> all = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (String header : headers) {
      String name = header.replaceAll("[\\s\\p{Cc}]+", " ").replaceFirst("^#(?=\\p{L})", "");
      String number = String.valueOf(all.size() + 1);
      String unique = name.isEmpty() ? "column_" + number : name;
      all.add(new Column(taken.add(unique) ? unique : unique + "_" + number, name, 0));
    }
    return all;
  }

  private int[] fill(List<Column> all, TableBody body) {
    long memory = Runtime.getRuntime().maxMemory();
    long room = (long) Math.min(SHARE_OF_MEMORY * memory, Integer.MAX_VALUE / 2.0);
    IntStream.Builder found = IntStream.builder();
    for (Row row = body.next(); row != null; row = body.next()) {
      for (int c = 0; c < all.size(); c++) {
        all.get(c).add(row.cell(c));
        room -= CELL_COST + 3L * row.cell(c).length() / 2;
      }
      found.add(row.line());
      room -= 2 * CELL_COST;
      if (room < 0) {
        throw BadInput.at(Place.of(file, row.line()), "table.large");
      }
    }
    return found.build().toArray();
  }

  public String file() {
    return file;
  }

  /** How many rows of data there are; at least one. */
  public int size() {
    return lines.length;
  }

  public int[] allRows() {
    return IntStream.range(0, size()).toArray();
  }

  boolean hasHeader() {
    return headerLine > 0;
  }

  public List<Column> columns() {
    return columns;
  }

  public List<String> names() {
    return columns.stream().map(Column::name).toList();
  }

  /** By {@link Headers#find}. */
  public Optional<Column> find(String typed) {
    int index = Headers.find(names(), typed);
    return index < 0 ? Optional.empty() : Optional.of(columns.get(index));
  }

  /** Throws {@link BadInput}, with the columns that exist, if there is no such column. */
  public Column column(String typed) {
    return find(typed)
        .orElseThrow(
            () -> BadInput.at(headerPlace(), "table.column", typed, Cells.listed(names())));
  }

  /** The file as a whole. */
  public Place place() {
    return Place.of(file);
  }

  public BadInput refusal(String key, Object... arguments) {
    return BadInput.at(place(), key, arguments);
  }

  public Place place(int row) {
    return Place.of(file, lines[row]);
  }

  public Place place(Column column, int row) {
    return column.line() > 0 ? Place.of(file, column.line()) : place(row);
  }

  public Place headerPlace() {
    return Place.of(file, headerLine);
  }

  /** What was left out, and the choice of sheet. */
  public List<Problem> notes() {
    return notes;
  }

  /** The kind of file, in words. */
  public Text format() {
    return format;
  }

  Separator separator() {
    return separator;
  }

  TableOptions options() {
    return options;
  }

  /** The cells of these rows as numbers. */
  public ColumnValues numbers(Column column, int[] rows) {
    return NumberColumn.read(this, column, rows);
  }

  /** All its cells as numbers; NaN for those that are none. */
  public double[] numbers(Column column) {
    return numbers(column, allRows()).values();
  }

  /** The cells of these rows as days since 1 January 1970. */
  public ColumnValues dates(Column column, int[] rows) {
    return DateColumn.read(this, column, rows);
  }
}
