package org.epibrote.internal.table.row;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.epibrote.internal.workbook.CellText;
import org.jspecify.annotations.Nullable;

/**
 * Streams the data of a table: its rows without titles, header, notes and totals. A row whose cells
 * cannot be matched to the columns is refused.
 */
public final class TableBody implements AutoCloseable {
  private static final int SAMPLE = 200;
  private static final int MAX_LISTED = 12;

  /** The closing mark of a DATASUS TabNet export, or the source in its notes. */
  private static final Pattern TABNET =
      Pattern.compile("(?isu)&|.*(tabnet|datasus|sinan|ministério da saúde).*");

  private final String file;
  private final Rows rows;
  private final RowClassifier classifier;
  private final Deque<Row> waiting;
  private final Optional<Row> header;
  private final List<String> names = new ArrayList<>();
  private final int written;
  private final Set<Integer> skippedLines = new TreeSet<>();
  private int skipped;
  private boolean totalIsALabel;
  private boolean inNotes;
  private boolean endsInTotal;
  private boolean namesTabNet;

  private TableBody(String file, Rows rows) {
    this.file = file;
    this.rows = rows;
    List<Row> sample = rows.next(SAMPLE);
    if (sample.isEmpty()) {
      throw BadInput.at(Place.of(file), "table.empty");
    }
    classifier = new RowClassifier(sample, rows.separator());
    HeaderLayout layout =
        PeriodHeader.find(sample, classifier)
            .orElseGet(() -> HeaderLayout.of(sample, classifier, rows.leadingComment()));
    header = layout.header();
    sample.subList(0, layout.above()).forEach(this::skip);
    waiting = new ArrayDeque<>(sample.subList(layout.start(), sample.size()));
    List<Row> data = waiting.stream().filter(row -> !classifier.isNote(row)).toList();
    int usual = RowClassifier.commonest(data, Row::written);
    header.ifPresent(row -> names.addAll(row.cells()));
    int named = header.map(Row::written).orElse(usual);
    // R writes no name over its row names.
    if (header.isPresent()
        && (rows.separator() == Separator.BLANKS || rows.separator() == Separator.TAB)
        && data.stream().allMatch(row -> row.width() == named + 1)) {
      names.add(0, "");
    }
    boolean workbook = rows.separator() == Separator.CELLS;
    int width = workbook ? data.stream().mapToInt(Row::width).max().orElse(0) : named;
    while (names.size() < width) {
      names.add("");
    }
    written = Math.max(usual, names.size());
  }

  public static TableBody open(UserFile file, String sheet) {
    Rows rows = Rows.open(file, sheet);
    try {
      return new TableBody(file.name(), rows);
    } catch (RuntimeException e) {
      rows.close();
      throw e;
    }
  }

  /** One for each column; empty for a column that has none. */
  public List<String> names() {
    return names;
  }

  /** The header's line, or 0 if there is no header. */
  public int headerLine() {
    return header.map(Row::line).orElse(0);
  }

  /** The next row of data, or null after the last. */
  public @Nullable Row next() {
    Row row = nextUnlessNote();
    // Among labels, "Total" may be a region like any other; it sums the table only at its end.
    if (row != null
        && !totalIsALabel
        && RowClassifier.startsWithTotal(row)
        && classifier.values(row) > 0) {
      Row after = nextUnlessNote();
      if (after == null) {
        skip(row);
        return null;
      }
      waiting.addFirst(after);
      totalIsALabel = true;
    }
    if (row != null) {
      checkWidth(row);
    }
    return row;
  }

  private @Nullable Row nextUnlessNote() {
    while (true) {
      Row row = waiting.isEmpty() ? rows.next() : waiting.remove();
      if (row == null || !(isNote(row) || isTotalOrHeader(row))) {
        inNotes = false;
        return row;
      }
      inNotes |= RowClassifier.opensNotes(row);
      skip(row);
    }
  }

  /** The notes under a table may be numbered, and may hold its separator. */
  private boolean isNote(Row row) {
    return classifier.isNote(row)
        || (inNotes && classifier.hasValues() && row.cells().stream().noneMatch(Cells::isValue));
  }

  private boolean isTotalOrHeader(Row row) {
    return (classifier.holdsValues(row.firstFilled()) && RowClassifier.startsWithTotal(row))
        || (header.isPresent() && header.get().cells().equals(row.cells()));
  }

  private void checkWidth(Row row) {
    Separator separator = rows.separator();
    boolean isLong =
        row.width() > names.size() || (separator == Separator.COMMA && row.written() > written);
    boolean isShort = separator == Separator.BLANKS && row.width() < names.size();
    if ((isLong && separator != Separator.CELLS) || isShort) {
      String key = isShort ? "table.row.short" : "table.row.long";
      throw BadInput.at(Place.of(file, row.line()), key, row.written(), names.size());
    }
  }

  /** Whether "-" stands for zero, as in TabNet's tables. Known once every row has been read. */
  public boolean dashIsZero() {
    return namesTabNet || (endsInTotal && Cells.isTotal(names.get(names.size() - 1)));
  }

  private void skip(Row row) {
    namesTabNet |= TABNET.matcher(row.cell(0)).matches();
    endsInTotal |= RowClassifier.startsWithTotal(row);
    if (skipped++ < MAX_LISTED) {
      skippedLines.add(row.line());
    }
  }

  /** The rows that the table was found in. */
  public Rows source() {
    return rows;
  }

  /** What has been left out so far, and the choice of sheet. */
  public List<Problem> notes() {
    List<Problem> notes = new ArrayList<>(rows.notes());
    if (skipped > 0) {
      Text lines = CellText.firstOf(skippedLines.stream().map(String::valueOf).toList(), skipped);
      String key = skipped == 1 ? "table.note.skipped-one" : "table.note.skipped";
      notes.add(Problem.note(key, lines).at(Place.of(file)));
    }
    return notes;
  }

  @Override
  public void close() {
    rows.close();
  }
}
