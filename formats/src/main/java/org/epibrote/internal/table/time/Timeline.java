package org.epibrote.internal.table.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.data.Period;
import org.epibrote.internal.data.TimeAxis;
import org.epibrote.internal.data.TimeAxis.Unit;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.DateCell;
import org.epibrote.internal.table.time.TimeColumn.Kind;
import org.epibrote.internal.text.Problem;

/**
 * The chosen rows of a table in order of time, and the period of each. Rows with no time come last.
 *
 * @param rows positions in the table
 * @param times one for each row as the file gives it, NaN where it has none
 * @param starts of the rows' periods, if the file gives them; else empty
 * @param calendar whether the times are numbers of weeks, months or years of the calendar
 * @param problems those of reading the times
 */
public record Timeline(
    TimeColumn column,
    TimeAxis axis,
    Anchor anchor,
    int[] rows,
    double[] times,
    double[] starts,
    boolean calendar,
    List<Problem> problems) {

  /** A gap of up to this many usual ones is one long period, as a year's last week may be. */
  private static final double LONGEST_PERIOD = 1.5;

  /** What a row's time says of its period. */
  public enum Anchor {
    /** Only when it ends: its length follows from the spacing of the rows. */
    INSTANT,
    /** It is the last day, or the number, of a period of known length. */
    END,
    /** It is the first day. */
    START
  }

  /**
   * @param runningTotals whether the values are totals so far, which belong to their dates
   */
  public static Timeline of(Table table, TimeColumn column, int[] chosen, boolean runningTotals) {
    RowTimes read = RowTimes.read(table, column, chosen);
    int[] order = order(read.times());
    double[] times = picked(read.times(), order);
    // The hour at which a daily report came out says nothing of the epidemic.
    if (read.dated()
        && IntStream.range(1, times.length)
            .noneMatch(
                i -> times[i] > times[i - 1] && Math.floor(times[i]) == Math.floor(times[i - 1]))) {
      Arrays.setAll(times, i -> Math.floor(times[i]));
    }
    Unit stated = read.unit();
    TimeAxis axis =
        stated != null
            ? new TimeAxis(column.name(), read.dated(), stated, read.dated() ? stated.days() : 1)
            : RowSpacing.axis(column, read.dated(), times);
    Anchor anchor = stated != null || column.kind() == Kind.RANGES ? Anchor.END : Anchor.INSTANT;
    List<Problem> problems = new ArrayList<>(read.problems());
    if (anchor == Anchor.INSTANT && RowSpacing.givesFirstDays(column, axis, times, runningTotals)) {
      anchor = Anchor.START;
      problems.add(Problem.note("table.note.starts", column.name()).at(table.place()));
    }
    boolean years = !read.dated() && axis.unit() == Unit.YEAR && DateCell.isYear(times[0]);
    int[] rows = Arrays.stream(order).map(i -> read.rows()[i]).toArray();
    double[] starts = picked(read.starts(), order);
    return new Timeline(
        column, axis, anchor, rows, times, starts, read.calendar() || years, problems);
  }

  private static double[] picked(double[] values, int[] positions) {
    return values.length == 0
        ? values
        : Arrays.stream(positions).mapToDouble(i -> values[i]).toArray();
  }

  /** Some of its rows, by their positions in it, on the same axis. */
  public Timeline part(int[] positions) {
    int[] kept = Arrays.stream(positions).map(i -> rows[i]).toArray();
    double[] ends = picked(times, positions);
    return new Timeline(
        column, axis, anchor, kept, ends, picked(starts, positions), calendar, problems);
  }

  /** With each row on the day of its time, however far apart the rows are. */
  public Timeline byDay() {
    double[] days = Arrays.stream(times).map(Math::floor).toArray();
    TimeAxis daily = new TimeAxis(axis.column(), axis.dated(), Unit.DAY, 1);
    return new Timeline(column, daily, Anchor.END, rows, days, starts, calendar, problems);
  }

  /** The period of the row at this position, which must have a time. */
  public Period period(int position) {
    double time = times[position];
    if (starts.length > 0 && !Double.isNaN(starts[position])) {
      return new Period(starts[position], time);
    }
    if (anchor == Anchor.START) {
      Period usual = axis.after(time - 1);
      int next = firstFrom(Math.nextUp(time));
      boolean adjoins =
          next < times.length && times[next] - time <= LONGEST_PERIOD * usual.length();
      return adjoins ? new Period(time - 1, times[next] - 1) : usual;
    }
    Period usual = axis.endingAt(time);
    int before = firstFrom(time) - 1;
    boolean adjoins =
        anchor == Anchor.INSTANT
            && before >= 0
            && (axis.unit() == Unit.IRREGULAR
                || time - times[before] <= LONGEST_PERIOD * usual.length());
    return adjoins ? new Period(times[before], time) : usual;
  }

  /** The first position whose time is not before this one. */
  public int firstFrom(double time) {
    int low = 0;
    for (int high = times.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (times[middle] < time) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** A stable sort with no boxing: each key is a value's rank, then its position. */
  private static int[] order(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    long[] keys = new long[values.length];
    Arrays.setAll(keys, i -> (long) Arrays.binarySearch(sorted, values[i]) << Integer.SIZE | i);
    Arrays.sort(keys);
    return Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
  }

  private static int firstRepeat(double[] sorted) {
    return IntStream.range(1, sorted.length)
        .filter(i -> sorted[i] == sorted[i - 1])
        .findFirst()
        .orElse(-1);
  }

  /** How many rows have a time. */
  public int timed() {
    return firstFrom(Double.POSITIVE_INFINITY);
  }

  /** How many times the rows skip a period or more. */
  public long gaps() {
    return IntStream.range(1, timed())
        .filter(i -> times[i] - times[i - 1] > LONGEST_PERIOD * axis.step())
        .count();
  }

  public boolean hasRepeats() {
    return firstRepeat(times) >= 0;
  }

  /**
   * An error for the first time that two rows share, with the option that would tell them apart.
   */
  public Optional<Problem> repeat(Table table) {
    int at = firstRepeat(times);
    if (at < 0) {
      return Optional.empty();
    }
    int row = rows[at];
    int before = rows[at - 1];
    String time = axis.label(times[at]);
    String line = String.valueOf(table.place(before).line());
    for (Column other : table.columns()) {
      boolean isLabel = !other.profile().isNumbers() && !other.profile().isDates();
      if (isLabel && !other.cell(row).equals(other.cell(before)) && isGroup(other)) {
        String choice = Cells.shown(other.name() + "=" + other.cell(before));
        return Optional.of(
            Problem.error("table.repeated.groups", time, line, choice).at(table.place(row)));
      }
    }
    return Optional.of(Problem.error("table.repeated", time, line).at(table.place(row)));
  }

  /** Whether the column tells series apart, as a region does and a patient's name does not. */
  private boolean isGroup(Column other) {
    String first = other.cell(rows[0]);
    double[] own =
        IntStream.range(0, rows.length)
            .filter(i -> other.cell(rows[i]).equals(first))
            .mapToDouble(i -> times[i])
            .toArray();
    return own.length > 1 && firstRepeat(own) < 0;
  }

  /** A warning for the rows whose time is missing. */
  public Optional<Problem> untimed(Table table) {
    int timed = timed();
    return timed == rows.length
        ? Optional.empty()
        : Optional.of(
            Problem.warning("table.untimed", rows.length - timed, column.name())
                .at(table.place(rows[timed])));
  }
}
