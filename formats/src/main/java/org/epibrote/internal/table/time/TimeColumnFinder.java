package org.epibrote.internal.table.time;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.data.Period;
import org.epibrote.internal.data.WeekCalendar;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.DateColumn;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.table.cell.NumberCell;
import org.epibrote.internal.table.cell.PeriodCell;
import org.epibrote.internal.table.time.TimeColumn.Kind;
import org.jspecify.annotations.Nullable;

/** Finds a table's time, by its headers and by what its columns hold. */
public final class TimeColumnFinder {
  /** A column is judged by this many of its cells, spread evenly. */
  private static final int SAMPLE = 400;

  private final Table table;
  private final List<Column> candidates;

  public TimeColumnFinder(Table table) {
    this.table = table;
    candidates = table.columns().stream().filter(column -> !HeaderWords.BIRTH.in(column)).toList();
  }

  /** The columns that the user named, or else the likeliest, if there is one. */
  public Optional<TimeColumn> find(String typed) {
    if (!typed.isEmpty()) {
      return Optional.of(named(typed));
    }
    List<Column> dates = candidates.stream().filter(this::holdsDates).toList();
    List<Column> changing = dates.stream().filter(TimeColumnFinder::changes).toList();
    List<Column> events = changing.stream().filter(c -> !HeaderWords.ADMINISTRATIVE.in(c)).toList();
    List<Column> numbers =
        candidates.stream().filter(c -> c.profile().isNumbers() && changes(c)).toList();
    List<TimeColumn> numbered = candidates.stream().flatMap(c -> numbered(c).stream()).toList();
    return first(events, HeaderWords.ONSET::in)
        .or(() -> events.stream().flatMap(column -> range(column).stream()).findFirst())
        .or(() -> first(events, c -> HeaderWords.isEnd(c) && HeaderWords.mentionsWeek(c)))
        .or(() -> first(events, HeaderWords::isStart))
        .or(() -> first(events, column -> true))
        .map(found -> orItsWeek(found, numbered))
        .or(() -> finest(numbered, this::hasYear))
        .or(() -> first(changing, column -> true))
        .or(() -> first(numbers, c -> HeaderWords.isTime(c) && !HeaderWords.isYear(c)))
        .or(() -> finest(numbered, found -> true))
        .or(() -> first(numbers, HeaderWords::isTime))
        .or(() -> first(dates, column -> true))
        .or(
            () ->
                first(candidates, c -> c.isCalled(DateColumn.DATE_WORDS) || HeaderWords.isTime(c)))
        .or(() -> first(candidates, this::isFirstAndRises));
  }

  private TimeColumn named(String typed) {
    String[] names = table.find(typed).isPresent() ? new String[] {typed} : typed.split("[,+]", 3);
    List<Column> parts = Arrays.stream(names).map(table::column).toList();
    if (parts.size() == 1) {
      return single(parts.get(0));
    }
    if (parts.size() == 2 && parts.stream().allMatch(this::holdsDates)) {
      return new TimeColumn(Kind.RANGES, parts.get(1), parts.get(0), null);
    }
    boolean yearLast = holdsYears(parts.get(parts.size() - 1)) && !holdsYears(parts.get(0));
    Column year = parts.get(yearLast ? parts.size() - 1 : 0);
    if (parts.size() == 3) {
      return new TimeColumn(Kind.MONTHS, parts.get(1), year, parts.get(yearLast ? 0 : 2));
    }
    Column other = parts.get(yearLast ? 0 : 1);
    boolean months = HeaderWords.isMonth(other) || holdsMonthNames(other);
    return new TimeColumn(months ? Kind.MONTHS : Kind.WEEKS, other, year, null);
  }

  private Optional<TimeColumn> first(List<Column> columns, Predicate<Column> test) {
    return columns.stream().filter(test).findFirst().map(this::single);
  }

  /** Days before weeks before months, and of those, onset before notification. */
  private static Optional<TimeColumn> finest(List<TimeColumn> found, Predicate<TimeColumn> test) {
    return found.stream()
        .filter(test)
        .min(
            Comparator.comparing((TimeColumn time) -> time.day() == null)
                .thenComparing(TimeColumn::kind)
                .thenComparing(time -> !HeaderWords.ONSET.in(time.column())));
  }

  private TimeColumn single(Column column) {
    return numbered(column).or(() -> range(column)).orElseGet(() -> plain(column));
  }

  private TimeColumn plain(Column column) {
    if (column.profile().isNumbers() && !DateColumn.holdsDates(column)) {
      return TimeColumn.of(Kind.NUMBERS, column);
    }
    return TimeColumn.of(HeaderWords.isStart(column) ? Kind.STARTS : Kind.DATES, column);
  }

  /** Whether it holds days, rather than weeks or months. */
  private boolean holdsDates(Column column) {
    return (DateColumn.holdsDates(column) || holdsRanges(column)) && numbered(column).isEmpty();
  }

  private static boolean holdsRanges(Column column) {
    return column.profile().isWords() && mostly(column, cell -> DateTimes.sides(cell).isPresent());
  }

  /** A column of last days, with the first days beside it or in the same cells. */
  private Optional<TimeColumn> range(Column column) {
    if (holdsRanges(column)) {
      return Optional.of(TimeColumn.of(Kind.RANGES, column));
    }
    return candidates.stream()
        .filter(start -> HeaderWords.isEnd(column) && HeaderWords.isStart(start))
        .filter(start -> holdsDates(start) && holdsDates(column) && followEachOther(start, column))
        .findFirst()
        .map(start -> new TimeColumn(Kind.RANGES, column, start, null));
  }

  /** The periods of a series do not overlap, as patients' stays do. */
  private boolean followEachOther(Column start, Column end) {
    int[] rows = IntStream.range(0, Math.min(SAMPLE, table.size())).toArray();
    double[] firsts = table.dates(start, rows).values();
    double[] lasts = table.dates(end, rows).values();
    List<Period> periods =
        Arrays.stream(rows)
            .mapToObj(row -> new Period(firsts[row], lasts[row]))
            .filter(period -> !Double.isNaN(period.length()))
            .distinct()
            .sorted(Comparator.comparingDouble(Period::start))
            .toList();
    return periods.stream().allMatch(period -> period.length() >= 0)
        && IntStream.range(1, periods.size())
            .allMatch(i -> periods.get(i).start() >= periods.get(i - 1).end());
  }

  /** Dates that are the first days of the weeks numbered beside them give way to those numbers. */
  private TimeColumn orItsWeek(TimeColumn dates, List<TimeColumn> numbered) {
    if (dates.kind() == Kind.RANGES || HeaderWords.isEnd(dates.column())) {
      return dates;
    }
    int[] rows = sample(dates.column()).toArray();
    double[] days = table.dates(dates.column(), rows).values();
    for (TimeColumn weeks : numbered) {
      for (WeekCalendar calendar : List.of(WeekCalendar.EPIDEMIOLOGICAL, WeekCalendar.ISO)) {
        if (weeks.kind() == Kind.WEEKS
            && IntStream.range(0, rows.length)
                .allMatch(i -> starts(days[i], weeks.column().cell(rows[i]), calendar))) {
          boolean same = calendar == WeekCalendar.EPIDEMIOLOGICAL && hasYear(weeks);
          return same ? weeks : TimeColumn.of(Kind.STARTS, dates.column());
        }
      }
    }
    return dates;
  }

  private static boolean starts(double day, String cell, WeekCalendar calendar) {
    PeriodCell week = PeriodCell.week(cell);
    if (week == null || Double.isNaN(day)) {
      return false;
    }
    LocalDate date = LocalDate.ofEpochDay((long) day);
    return calendar.end(date).equals(date.plusDays(6)) && calendar.week(date) == week.number();
  }

  /** The column as weeks or months, with the year if another column gives it. */
  private Optional<TimeColumn> numbered(Column column) {
    boolean numbers = column.profile().isNumbers();
    Kind kind;
    if (HeaderWords.isWeek(column)
        ? mostly(column, cell -> PeriodCell.week(cell) != null)
        : !numbers && mostly(column, cell -> isNamed(PeriodCell.week(cell), cell))) {
      kind = Kind.WEEKS;
    } else if ((HeaderWords.isMonth(column) || column.profile().isDates())
        ? mostly(column, cell -> PeriodCell.month(cell) != null)
        : holdsMonthNames(column)) {
      kind = Kind.MONTHS;
    } else {
      return Optional.empty();
    }
    TimeColumn alone = TimeColumn.of(kind, column);
    Column year = hasYear(alone) ? null : yearFor(column);
    if (year == null) {
      // Weeks 0, 1, 2 or 2, 4, 6 of an outbreak are plain times.
      boolean plain = numbers && !hasYear(alone) && !isNumbering(column, kind);
      return plain ? Optional.empty() : Optional.of(alone);
    }
    Column day = candidates.stream().filter(DateColumn::isCalledDay).findFirst().orElse(null);
    return Optional.of(new TimeColumn(kind, column, year, kind == Kind.MONTHS ? day : null));
  }

  /** "S1" and "W2" may be sites and wards. */
  private static boolean isNamed(@Nullable PeriodCell week, String cell) {
    return week != null && week.named() && (week.year() > 0 || !cell.matches("(?i)[sw]\\W?\\d+"));
  }

  private boolean isNumbering(Column column, Kind kind) {
    double[] values = table.numbers(column);
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    boolean spansTheYear = column.profile().least() == 1 && column.profile().greatest() >= 52;
    return column.profile().least() >= 1
        && column.profile().greatest() <= (kind == Kind.WEEKS ? PeriodCell.MAX_WEEKS : 12)
        && Arrays.stream(sorted).allMatch(value -> value == Math.rint(value))
        && (Observations.usualGap(sorted) == 1 || spansTheYear || HeaderWords.CALENDAR.in(column));
  }

  private static boolean holdsMonthNames(Column column) {
    if (column.profile().isNumbers()) {
      return false;
    }
    Predicate<String> named = cell -> PeriodCell.month(cell) != null && NumberCell.of(cell) == null;
    List<PeriodCell> months =
        sample(column)
            .mapToObj(row -> PeriodCell.month(column.cell(row)))
            .filter(Objects::nonNull)
            .toList();
    return mostly(column, named) && changes(column) && PeriodCell.areMonths(months);
  }

  private boolean hasYear(TimeColumn time) {
    return time.partner() != null
        || sample(time.column())
            .mapToObj(time.column()::cell)
            .anyMatch(
                cell -> {
                  PeriodCell period = NumberedTimes.parse(time.kind(), cell);
                  return period == null ? PeriodCell.yearOf(cell) > 0 : period.year() > 0;
                });
  }

  /** Of several columns of years, the one whose header is most like the week's, or the nearest. */
  private @Nullable Column yearFor(Column period) {
    List<String> words = Headers.words(period.name());
    int place = candidates.indexOf(period);
    return candidates.stream()
        .filter(c -> !c.equals(period) && (HeaderWords.isYear(c) || c.header().isEmpty()))
        .filter(TimeColumnFinder::holdsYears)
        .min(
            Comparator.comparingLong(
                    (Column c) -> -Headers.words(c.name()).stream().filter(words::contains).count())
                .thenComparingInt(c -> Math.abs(candidates.indexOf(c) - place)))
        .orElse(null);
  }

  public static boolean holdsYears(Column column) {
    return filled(column).findAny().isPresent()
        && 2 * filled(column).filter(cell -> PeriodCell.yearOf(cell) > 0).count()
            > filled(column).count();
  }

  private static boolean mostly(Column column, Predicate<String> test) {
    List<String> cells = filled(column).filter(cell -> !NumberedTimes.isHeading(cell)).toList();
    return 2 * cells.stream().filter(test).count() > cells.size();
  }

  private static Stream<String> filled(Column column) {
    return sample(column).mapToObj(column::cell).filter(cell -> !Cells.isMissing(cell));
  }

  private static IntStream sample(Column column) {
    int count = Math.min(SAMPLE, column.size());
    return IntStream.range(0, count).map(i -> (int) ((long) i * column.size() / count));
  }

  public static boolean changes(Column column) {
    return !column.cells().allMatch(column.cell(0)::equals);
  }

  private boolean isFirstAndRises(Column column) {
    List<Column> all = table.columns();
    if (!column.equals(all.get(0)) || all.size() < 2 || table.size() < 2) {
      return false;
    }
    double[] values = table.numbers(column);
    return column.profile().isNumbers()
        && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1]);
  }
}
