package org.epibrote.internal.table.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.data.TimeAxis.Unit;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.DateColumn;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.DateCell;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.table.cell.NumberCell;
import org.epibrote.internal.table.cell.PeriodCell;
import org.epibrote.internal.table.row.Rows;
import org.epibrote.internal.table.time.HeaderWords;
import org.epibrote.internal.table.time.TimeColumn;
import org.epibrote.internal.table.time.TimeColumnFinder;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A table with a column for each date, week, month or year, and the ways to put its time in rows.
 */
final class WideTable {
  /** Stacking repeats the labels of a row for each of its cells; see docs/limits.md. */
  private static final int MAX_STACKED = 3_000_000;

  private final Table table;
  private final Unit unit;
  private final List<Column> periods;
  private final List<Column> labels;
  private final @Nullable Column year;

  private WideTable(Table table, Unit unit, List<Column> periods) {
    this.table = table;
    this.unit = unit;
    this.periods = periods;
    int first = table.columns().indexOf(periods.get(0));
    Set<Column> times = new HashSet<>(periods);
    List<Column> others = table.columns().stream().filter(c -> !times.contains(c)).toList();
    boolean lacksYear =
        (unit == Unit.WEEK || unit == Unit.MONTH) && DateCell.of(time(periods.get(0))) == null;
    year =
        others.stream()
            .filter(c -> lacksYear && HeaderWords.isYear(c) && TimeColumnFinder.holdsYears(c))
            .findFirst()
            .orElse(null);
    labels =
        others.stream()
            .filter(c -> !c.equals(year))
            .filter(c -> c.profile().isWords() || table.columns().indexOf(c) < first)
            .toList();
  }

  /** Present if two headers or more are periods of one kind. */
  static Optional<WideTable> of(Table table) {
    // 2020-09 is a week beside 2020-13, or if the corner of the table says so.
    boolean weeks =
        HeaderWords.mentionsWeek(table.columns().get(0))
            || table.columns().stream()
                .map(WideTable::time)
                .anyMatch(
                    header -> unitOf(header, false) == Unit.WEEK && header.matches("[\\d\\W_]+"));
    Map<Unit, List<Column>> byUnit = new TreeMap<>();
    for (Column column : table.columns()) {
      Unit unit = unitOf(time(column), weeks);
      if (unit != null && !column.profile().isWords() && !column.profile().isDates()) {
        byUnit.computeIfAbsent(unit, key -> new ArrayList<>()).add(column);
      }
    }
    return byUnit.entrySet().stream()
        .max(Comparator.comparingInt(entry -> entry.getValue().size()))
        .filter(entry -> entry.getValue().size() >= 2)
        .map(entry -> new WideTable(table, entry.getKey(), entry.getValue()));
  }

  /** A header without a footnote's mark, or the X that R puts before a digit. */
  private static String time(Column column) {
    return column.header().replaceFirst("^X(?=\\d)", "").replaceFirst(" ?\\*+$", "");
  }

  private static @Nullable Unit unitOf(String header, boolean weeks) {
    PeriodCell week = PeriodCell.week(header);
    PeriodCell month = PeriodCell.month(header);
    if (PeriodCell.yearOf(header) > 0) {
      return Unit.YEAR;
    } else if (month != null && (month.named() || (month.year() > 0 && !weeks))) {
      return Unit.MONTH;
    } else if (week != null && (week.named() || week.year() > 0)) {
      return Unit.WEEK;
    }
    return DateCell.of(header) != null ? Unit.DAY : null;
  }

  /**
   * Whether the time is in the headers, although this column of the rows might be one.
   *
   * @param named whether the user named that column
   */
  boolean outweighs(TimeColumn rows, boolean named) {
    Column column = rows.column();
    if (rows.kind() == TimeColumn.Kind.DATES && column.profile().isWords()) {
      // The corner of the table names its first row, and not its first column.
      return true;
    } else if (named) {
      return false;
    } else if (column.equals(year)
        || periods.contains(column)
        || !TimeColumnFinder.changes(column)) {
      return true;
    }
    // Beside a first column that rises, S1 and W2 are compartments.
    boolean plain = unit == Unit.DAY || unit == Unit.YEAR || time(periods.get(0)).length() > 3;
    return plain && rows.kind() == TimeColumn.Kind.NUMBERS && !HeaderWords.isTime(column);
  }

  /** A column for each of these rows, named by its label; a single one is the series "cases". */
  Table turned(int[] rows) {
    Map<String, List<Integer>> series = new LinkedHashMap<>();
    List<Column> naming = naming(rows);
    for (int row : rows) {
      String name =
          String.join(
              " ", naming.stream().map(c -> c.cell(row)).filter(cell -> !cell.isEmpty()).toList());
      int line = table.place(row).line();
      boolean free = !name.isEmpty() && (year != null || !series.containsKey(name));
      String key =
          free || (year != null && naming.isEmpty())
              ? name
              : (name.isEmpty() ? "row" : name) + "_" + line;
      series.computeIfAbsent(key, added -> new ArrayList<>()).add(row);
    }
    if (series.size() > Rows.MAX_COLUMNS) {
      throw table.refusal("table.large.series", Rows.MAX_COLUMNS);
    }
    List<String> years = Arrays.stream(rows).mapToObj(this::yearOf).distinct().toList();
    List<Column> columns = new ArrayList<>(List.of(timeColumn()));
    years.forEach(one -> periods.forEach(period -> columns.get(0).add(timeCell(period, one))));
    List<Problem> notes = notes();
    IntFunction<List<String>> cells = cells(rows, notes);
    series.forEach(
        (label, own) -> {
          String name = series.size() == 1 ? CaseData.CASES : label;
          Column column = new Column(name, label, table.place(own.get(0)).line());
          List<String> none = Collections.nCopies(periods.size(), "");
          for (String one : years) {
            rowOf(one, own).map(cells::apply).orElse(none).forEach(column::add);
          }
          columns.add(column);
        });
    int[] lines = new int[columns.get(0).size()];
    Arrays.fill(lines, table.headerPlace().line());
    return table.rearranged(columns, lines, notes);
  }

  /** The only one of these rows that is of this year, if any is. */
  private Optional<Integer> rowOf(String wanted, List<Integer> rows) {
    List<Integer> found = rows.stream().filter(row -> yearOf(row).equals(wanted)).toList();
    if (found.size() > 1) {
      String line = String.valueOf(table.place(found.get(0)).line());
      throw BadInput.at(table.place(found.get(1)), "table.repeated", wanted, line);
    }
    return found.stream().findFirst();
  }

  /** A row for each cell of these rows: its time, the series "cases", and its row's labels. */
  Table stacked(int[] rows) {
    if ((long) rows.length * periods.size() > MAX_STACKED) {
      throw table.refusal("table.large.cells", MAX_STACKED);
    }
    List<Column> columns =
        new ArrayList<>(List.of(timeColumn(), new Column(CaseData.CASES, CaseData.CASES, 0)));
    labels.forEach(label -> columns.add(new Column(label.name(), label.header(), 0)));
    List<Problem> notes = notes();
    IntFunction<List<String>> cells = cells(rows, notes);
    IntStream.Builder lines = IntStream.builder();
    for (int row : rows) {
      Cancellation.check();
      cells.apply(row).forEach(columns.get(1)::add);
      for (Column period : periods) {
        columns.get(0).add(timeCell(period, yearOf(row)));
        IntStream.range(0, labels.size())
            .forEach(c -> columns.get(2 + c).add(labels.get(c).cell(row)));
        lines.add(table.place(row).line());
      }
    }
    return table.rearranged(columns, lines.build().toArray(), notes);
  }

  /** Whether it has a column for each year and, by this time, a row for each week or month. */
  boolean isYearsBeside(TimeColumn rows) {
    return unit == Unit.YEAR
        && rows.partner() == null
        && (rows.kind() == TimeColumn.Kind.WEEKS || rows.kind() == TimeColumn.Kind.MONTHS);
  }

  private String yearOf(int row) {
    int above = row;
    while (year != null && above > 0 && year.cell(above).isEmpty()) {
      above--;
    }
    return year == null ? "" : String.valueOf(PeriodCell.yearOf(year.cell(above)));
  }

  private Column timeColumn() {
    Column corner = table.columns().get(0);
    String days =
        DateColumn.DATE_WORDS.contains(Headers.key(corner.header())) ? corner.name() : "date";
    String name = unit == Unit.DAY ? days : Spelling.word(unit);
    return new Column(name, name, 0);
  }

  private String timeCell(Column period, String rowYear) {
    return unit == Unit.YEAR
        ? String.valueOf(PeriodCell.yearOf(time(period)))
        : (time(period) + " " + rowYear).strip();
  }

  /** The fewest columns of words that tell the rows apart, or failing those, of any labels. */
  private List<Column> naming(int[] rows) {
    List<Column> words = labels.stream().filter(c -> c.profile().isWords()).toList();
    List<Column> all =
        words.isEmpty() ? labels.stream().limit(year == null ? 1 : 0).toList() : words;
    long wanted = distinct(all, rows);
    // Labels run from the widest group to the narrowest, so the last is the row's own.
    return all.stream()
        .filter(c -> distinct(List.of(c), rows) == wanted)
        .filter(c -> Arrays.stream(rows).noneMatch(row -> c.cell(row).isEmpty()))
        .reduce((first, second) -> HeaderWords.CODE.in(second) ? first : second)
        .map(List::of)
        .orElse(all);
  }

  private static long distinct(List<Column> columns, int[] rows) {
    return Arrays.stream(rows)
        .mapToObj(row -> columns.stream().map(c -> c.cell(row)).toList())
        .distinct()
        .count();
  }

  /** The cells of a row. All the table's cells together settle whether 1.234 has decimals. */
  private IntFunction<List<String>> cells(int[] rows, List<Problem> notes) {
    Column pooled = new Column(CaseData.CASES, CaseData.CASES, 0);
    int[] lines = new int[table.size() * periods.size()];
    for (int row = 0; row < table.size(); row++) {
      for (Column period : periods) {
        lines[pooled.size()] = table.place(row).line();
        pooled.add(period.cell(row));
      }
    }
    Table all = table.rearranged(List.of(pooled), lines, List.of());
    if (Arrays.stream(rows)
        .anyMatch(row -> periods.stream().anyMatch(c -> isAmbiguous(c.cell(row))))) {
      notes.addAll(all.numbers(pooled, new int[0]).settled().problems());
    }
    return row -> {
      List<String> cells = new ArrayList<>();
      for (int i = row * periods.size(); cells.size() < periods.size(); i++) {
        String cell = pooled.cell(i);
        double value =
            isAmbiguous(cell) ? all.numbers(pooled, new int[] {i}).values()[0] : Double.NaN;
        // With an exponent a number reads the same under either mark.
        cells.add(Double.isNaN(value) ? cell : Math.round(1000 * value) + "e-3");
      }
      return cells;
    };
  }

  private static boolean isAmbiguous(String cell) {
    NumberCell number = NumberCell.of(cell);
    return number != null && number.isAmbiguous() && !cell.endsWith("%");
  }

  private List<Problem> notes() {
    Set<Column> used = new HashSet<>(periods);
    used.addAll(labels);
    List<String> left =
        table.columns().stream()
            .filter(c -> !used.contains(c) && !c.equals(year))
            .map(Column::name)
            .toList();
    String first = periods.get(0).name();
    String last = periods.get(periods.size() - 1).name();
    Problem note =
        left.isEmpty()
            ? Problem.note("table.note.wide", first, last)
            : Problem.note("table.note.wide-without", first, last, Cells.listed(left));
    return new ArrayList<>(List.of(note.at(table.headerPlace())));
  }
}
