package org.epibrote.internal.table.series;

import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.epibrote.internal.data.CaseSeries;
import org.epibrote.internal.data.CaseSeries.Entry;
import org.epibrote.internal.data.Period;
import org.epibrote.internal.data.TimeAxis;
import org.epibrote.internal.data.TimeAxis.Unit;
import org.epibrote.internal.data.WeekCalendar;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/**
 * Sums a series by day, epidemiological week or month, from its first row to its last. Rows that
 * are as long as that already keep their own periods.
 */
final class PeriodSums {
  private static final int MAX_DAYS = 1_000_000;
  private static final int WEEK = 7;

  /** What the entries of a series are. */
  enum Source {
    /** Numbers of rows in a line list, where a period with no row had no cases. */
    CASES,
    COUNTS,
    /** Rises of a running total, where a missing one is part of the next. */
    RISES
  }

  private final CaseSeries series;
  private final Source source;
  private final String file;
  private final boolean keepsPeriods;
  private final TimeAxis axis;
  private final List<Problem> problems = new ArrayList<>();

  private PeriodSums(CaseSeries series, Unit unit, Source source, String file) {
    this.series = series;
    this.source = source;
    this.file = file;
    TimeAxis own = series.axis();
    keepsPeriods = !(own.unit().days() < unit.days());
    if (!keepsPeriods && !own.dated() && unit == Unit.MONTH) {
      throw BadInput.at(Place.of(file), "table.time.months", own.column());
    }
    axis = keepsPeriods ? own : new TimeAxis(own.column(), own.dated(), unit, unit.days());
    if (keepsPeriods && own.unit() != unit) {
      problems.add(Problem.note("table.note.longer-rows").at(Place.of(file)));
    }
  }

  static CaseSeries of(CaseSeries series, Unit unit, Source source, String file) {
    return series.entries().isEmpty()
        ? series
        : new PeriodSums(series, unit, source, file).summed();
  }

  private CaseSeries summed() {
    List<Entry> rows = series.entries();
    if (rows.get(rows.size() - 1).written() - rows.get(0).written() > MAX_DAYS) {
      throw BadInput.at(Place.of(file), "table.large.periods", MAX_DAYS);
    }
    int[] known = IntStream.range(0, rows.size()).filter(i -> !rows.get(i).isMissing()).toArray();
    int first = known.length == 0 ? 0 : known[0];
    int end = known.length == 0 ? 0 : known[known.length - 1] + 1;
    List<Entry> sums = new ArrayList<>();
    List<Entry> blanking = new ArrayList<>();
    for (int from = 0, to; from < rows.size(); from = to) {
      Period period = periodOf(rows.get(from));
      to = from + 1;
      while (to < rows.size() && !keepsPeriods && rows.get(to).period().end() <= period.end()) {
        to++;
      }
      fillGap(sums, period);
      // Empty cells before the first value and after the last only shorten the series.
      int start = Math.min(to, Math.max(from, first));
      List<Entry> inside = rows.subList(start, Math.max(start, Math.min(to, end)));
      Entry sum = keepsPeriods ? rows.get(from) : sum(period, inside, from <= first, to >= end);
      if (sum.isMissing()
          && source == Source.COUNTS
          && inside.stream().anyMatch(row -> !row.isMissing())) {
        blanking.add(inside.stream().filter(Entry::isMissing).findFirst().orElseThrow());
      }
      sums.add(sum);
    }
    if (!blanking.isEmpty()) {
      problems.add(blanked(series, blanking, file));
    }
    return series.with(axis, sums, problems);
  }

  /** A warning for sums that an empty cell made unknown, given the row of each such cell. */
  static Problem blanked(CaseSeries series, List<Entry> empty, String file) {
    Entry first = empty.get(0);
    return Problem.warning(
            "table.blank", series.header(), series.axis().label(first.written()), empty.size())
        .at(Place.of(file, first.line()));
  }

  private Period periodOf(Entry row) {
    double day = row.period().end();
    if (keepsPeriods) {
      return row.period();
    } else if (!axis.dated()) {
      return axis.endingAt(WEEK * Math.ceil(day / WEEK));
    }
    LocalDate date = LocalDate.ofEpochDay((long) day);
    LocalDate end =
        axis.unit() == Unit.WEEK
            ? WeekCalendar.EPIDEMIOLOGICAL.end(date)
            : date.with(TemporalAdjusters.lastDayOfMonth());
    return axis.endingAt((double) end.toEpochDay());
  }

  private void fillGap(List<Entry> sums, Period next) {
    while (!sums.isEmpty()) {
      Entry last = sums.get(sums.size() - 1);
      Period gap = axis.after(last.period().end());
      if (gap.end() > next.start()) {
        return;
      }
      double written = last.written() == last.period().end() ? gap.end() : gap.start() + 1;
      sums.add(new Entry(gap, gap, written, source == Source.CASES ? 0 : Double.NaN, 0));
    }
  }

  private Entry sum(Period period, List<Entry> inside, boolean isFirst, boolean isLast) {
    List<Entry> parts =
        source == Source.RISES ? inside.stream().filter(row -> !row.isMissing()).toList() : inside;
    if (parts.isEmpty()) {
      return new Entry(period, period, period.end(), Double.NaN, 0);
    }
    // Days with no row had no cases, but weeks and rises do not stop at the edge of a period.
    boolean byParts = source == Source.RISES || series.axis().unit() != Unit.DAY;
    Period covered =
        new Period(
            byParts || isFirst ? parts.get(0).covered().start() : period.start(),
            byParts || isLast ? parts.get(parts.size() - 1).covered().end() : period.end());
    double value = parts.stream().mapToDouble(Entry::value).sum();
    double step = series.axis().step();
    boolean cut =
        (isFirst && covered.start() - period.start() >= step)
            || (isLast && period.end() - covered.end() >= step);
    if (cut && !Double.isNaN(value)) {
      String label = axis.label(period.end());
      problems.add(
          Problem.note("table.note.incomplete", label, covered.length(), period.length())
              .at(Place.of(file)));
    }
    return new Entry(period, covered, period.end(), value, 0);
  }
}
