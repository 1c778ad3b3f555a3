package org.epibrote.internal.table.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.data.TimeAxis;
import org.epibrote.internal.data.WeekCalendar;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.ColumnValues;
import org.epibrote.internal.table.DateColumn;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.DateCell;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.table.cell.PeriodCell;
import org.epibrote.internal.table.time.TimeColumn.Kind;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times of rows from numbered weeks or months. With a year they become dates: the year
 * may be in the cell, in another column, or written once for the rows below it.
 */
final class NumberedTimes {
  /** Enough for every week of a long series, each of which is then parsed once. */
  private static final int MAX_REMEMBERED = 20_000;

  private final Table table;
  private final TimeColumn time;
  private final boolean weekly;

  /** For each row of the table; 0 where there is none. */
  private final int[] years;

  private final int[] numbers;
  private final BitSet headings = new BitSet();
  private boolean iso;
  private boolean named;

  NumberedTimes(Table table, TimeColumn time) {
    this.table = table;
    this.time = time;
    weekly = time.kind() == Kind.WEEKS;
    years = new int[table.size()];
    numbers = new int[table.size()];
    iso = Headers.key(time.column().name()).matches("iso.*|.*iso");
    Column partner = time.partner();
    boolean writtenOnce = partner == null || isWrittenOnce(partner);
    Map<String, Optional<PeriodCell>> periods = new HashMap<>();
    Map<String, Integer> yearCells = new HashMap<>();
    int year = 0;
    for (int row = 0; row < table.size(); row++) {
      Cancellation.check();
      if (periods.size() + yearCells.size() > MAX_REMEMBERED) {
        periods.clear();
        yearCells.clear();
      }
      String cell = time.column().cell(row);
      PeriodCell period =
          periods
              .computeIfAbsent(cell, text -> Optional.ofNullable(parse(time.kind(), text)))
              .orElse(null);
      String yearCell = partner != null ? partner.cell(row) : period == null ? cell : "";
      int written = yearCells.computeIfAbsent(yearCell, this::yearOf);
      year = written > 0 || !writtenOnce ? written : year;
      if (period == null) {
        headings.set(row, isHeading(cell) || (cell.isEmpty() && written > 0 && writtenOnce));
      } else {
        years[row] = period.year() > 0 ? period.year() : year;
        numbers[row] = period.number();
        iso |= period.iso() && years[row] > 0;
        named |= period.named();
      }
    }
  }

  static @Nullable PeriodCell parse(Kind kind, String cell) {
    return kind == Kind.WEEKS ? PeriodCell.week(cell) : PeriodCell.month(cell);
  }

  /** A column of years may give them in two digits. */
  private int yearOf(String cell) {
    boolean isShort = time.partner() != null && cell.matches("\\d\\d");
    return isShort ? DateCell.year(cell) : PeriodCell.yearOf(cell);
  }

  /** Among weeks or months, a year or a total heads or sums the others. */
  static boolean isHeading(String cell) {
    return PeriodCell.yearOf(cell) > 0 || Cells.isTotal(cell);
  }

  /** Merged cells leave most of the column empty. A few empty cells are unknown years. */
  private static boolean isWrittenOnce(Column years) {
    return 2 * years.cells().filter(String::isEmpty).count() >= years.size();
  }

  RowTimes read(int[] chosen) {
    int[] rows = Arrays.stream(chosen).filter(row -> !headings.get(row)).toArray();
    List<Problem> problems = new ArrayList<>();
    if (rows.length < chosen.length) {
      problems.add(
          Problem.note("table.note.headings", chosen.length - rows.length, time.column().name())
              .at(table.place()));
    }
    int[] unread = Arrays.stream(rows).filter(row -> numbers[row] == 0).toArray();
    String key = weekly ? "table.cell.week" : "table.cell.month";
    problems.addAll(
        ColumnValues.of(table, time.column(), unread, cell -> Double.NaN, key).problems());
    TimeAxis.Unit unit = weekly ? TimeAxis.Unit.WEEK : TimeAxis.Unit.MONTH;
    if (Arrays.stream(years).anyMatch(year -> year > 0)) {
      double[] dates = weekly ? weekEnds(rows, problems) : monthEnds(rows, problems);
      return new RowTimes(
          rows, dates, new double[0], true, time.day() == null ? unit : null, false, problems);
    }
    int[] read = Arrays.stream(rows).map(row -> numbers[row]).toArray();
    int[] onward = unwrapped(read, rows);
    boolean wraps = !Arrays.equals(read, onward);
    if (wraps) {
      problems.add(Problem.note("table.note.season", time.column().name()).at(table.place()));
    }
    double[] times = Arrays.stream(onward).mapToDouble(n -> n == 0 ? Double.NaN : n).toArray();
    boolean calendar = wraps || named || HeaderWords.CALENDAR.in(time.column());
    return new RowTimes(rows, times, new double[0], false, unit, calendar, problems);
  }

  private double[] monthEnds(int[] rows, List<Problem> problems) {
    Column day = time.day();
    if (day == null) {
      problems.add(DateColumn.spanNote(table, DateCell.Span.MONTH));
      return Arrays.stream(rows)
          .mapToDouble(row -> DateCell.endOfMonth(years[row], numbers[row]))
          .toArray();
    }
    Column joined = new Column(time.name(), time.name(), 0);
    for (int row = 0; row < table.size(); row++) {
      boolean known = years[row] > 0 && numbers[row] > 0 && !Cells.isMissing(day.cell(row));
      joined.add(
          known
              ? years[row] + "-" + numbers[row] + "-" + day.cell(row).replaceFirst("[.,]0$", "")
              : "");
    }
    ColumnValues read = table.dates(joined, rows);
    problems.addAll(read.problems());
    return read.values();
  }

  private double[] weekEnds(int[] rows, List<Problem> problems) {
    boolean moved = moveWeeksToTheirYears();
    // Nothing else tells the two calendars apart: they give week 53 to different years.
    int[] all = table.allRows();
    boolean isIso =
        iso
            || (impossible(WeekCalendar.ISO, all) < 0
                && impossible(WeekCalendar.EPIDEMIOLOGICAL, all) >= 0);
    WeekCalendar calendar = isIso ? WeekCalendar.ISO : WeekCalendar.EPIDEMIOLOGICAL;
    DateCell.Span span = isIso ? DateCell.Span.ISO_WEEK : DateCell.Span.EPIDEMIOLOGICAL_WEEK;
    problems.add(DateColumn.spanNote(table, span));
    if (moved) {
      problems.add(Problem.note("table.note.week-year").at(table.place()));
    }
    int odd = impossible(calendar, rows);
    if (odd >= 0) {
      problems.add(
          Problem.warning("table.untimed.week", String.valueOf(years[odd])).at(table.place(odd)));
    }
    return Arrays.stream(rows)
        .mapToDouble(row -> DateCell.endOfWeek(calendar, years[row], numbers[row]))
        .toArray();
  }

  /** The first of these rows with a week 53 that its year lacks, or -1. */
  private int impossible(WeekCalendar calendar, int[] rows) {
    return Arrays.stream(rows)
        .filter(row -> numbers[row] == PeriodCell.MAX_WEEKS && years[row] > 0)
        .filter(row -> calendar.end(years[row], numbers[row]) == null)
        .findFirst()
        .orElse(-1);
  }

  /**
   * Some files give the week at the turn of the year the year of its date, and so have week 53 of
   * 2005 just before week 1 of 2005. The rows on either side show where it belongs.
   */
  private boolean moveWeeksToTheirYears() {
    boolean moved = false;
    for (int row = 1; row + 2 < years.length; row++) {
      int year = years[row];
      boolean afterDecember = numbers[row - 1] >= 51 && numbers[Math.max(0, row - 2)] >= 50;
      if (afterDecember
          && numbers[row] == numbers[row - 1] + 1
          && years[row - 1] == year - 1
          && is(row + 1, year, 1)
          && is(row + 2, year, 2)) {
        years[row]--;
        moved = true;
      } else if (afterDecember
          && numbers[row] == 1
          && years[row - 1] == year
          && is(row + 1, year + 1, 2)
          && is(row + 2, year + 1, 3)) {
        years[row]++;
        moved = true;
      }
    }
    return moved;
  }

  private boolean is(int row, int year, int number) {
    return years[row] == year && numbers[row] == number;
  }

  /**
   * Where no year is given, the numbers counted on, so that weeks 51, 52, 1, 2 are 51, 52, 53, 54.
   * They stay as they are unless the file has them in order, forwards or backwards.
   *
   * @param read the numbers of the rows; 0 for a row that has none
   */
  private int[] unwrapped(int[] read, int[] rows) {
    int cycle = weekly ? 52 : 12;
    // A season may lack a few periods on either side of the new year.
    int slack = weekly ? 8 : 2;
    int[] forwards = IntStream.range(0, read.length).filter(i -> read[i] > 0).toArray();
    int[] backwards =
        IntStream.range(0, forwards.length).map(i -> forwards[forwards.length - 1 - i]).toArray();
    for (int[] order : List.of(forwards, backwards)) {
      int[] onward = read.clone();
      int offset = 0;
      int turns = 0;
      boolean ordered = true;
      for (int i = 1; i < order.length && ordered; i++) {
        int before = read[order[i - 1]];
        int number = read[order[i]];
        if (number < before) {
          ordered = number + cycle - before <= slack;
          offset += Math.max(cycle, before);
          turns++;
        }
        onward[order[i]] += offset;
      }
      if (ordered && turns > 0) {
        int first = read[order[0]];
        boolean overAYear = onward[order[order.length - 1]] - first > cycle;
        return overAYear && hasBlocks(rows, turns) ? cutAt(first, read, cycle) : onward;
      }
    }
    return read;
  }

  /**
   * Whether a label changes about once a year, so that the rows are one season of several places.
   */
  private boolean hasBlocks(int[] rows, int turns) {
    return table.columns().stream()
        .filter(column -> column.profile().isWords())
        .mapToLong(
            c ->
                IntStream.range(1, rows.length)
                    .filter(i -> !c.cell(rows[i]).equals(c.cell(rows[i - 1])))
                    .count())
        .anyMatch(changes -> changes > 0 && changes <= turns);
  }

  private static int[] cutAt(int first, int[] read, int cycle) {
    int length = Arrays.stream(read).reduce(cycle, Math::max);
    return Arrays.stream(read).map(n -> n > 0 && n < first ? n + length : n).toArray();
  }
}
