package org.epibrote.internal.table.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.data.CaseSeries;
import org.epibrote.internal.data.CaseSeries.Entry;
import org.epibrote.internal.data.Period;
import org.epibrote.internal.data.TimeAxis;
import org.epibrote.internal.surveillance.CountRows;
import org.epibrote.internal.surveillance.Frequency;
import org.epibrote.internal.surveillance.Spacing;

/**
 * Makes each entry of a series count its own period, no more and no less.
 *
 * @param span from the first time in the whole table to the last
 */
record RegularRows(CaseData data, CaseSeries series, Period span) {
  CountRows named(String name) {
    List<Entry> entries = data.isCumulative(series) && !data.isLineList() ? spread() : listed();
    return new CountRows(
        data.table().file(),
        name,
        entries.stream().mapToDouble(Entry::written).toArray(),
        entries.stream().mapToDouble(Entry::value).toArray(),
        entries.stream().mapToInt(Entry::line).toArray());
  }

  /** Less the periods that have no row. A first one that the table starts within is missing. */
  private List<Entry> listed() {
    if (data.isLineList() || !data.options().has(DataOptions.COUNT_BY)) {
      return series.entries();
    }
    return series.entries().stream()
        .filter(entry -> !entry.isMissing() || hasRow(entry.period()))
        .map(e -> e.period().start() < span.start() ? e.with(e.period(), Double.NaN) : e)
        .toList();
  }

  private boolean hasRow(Period period) {
    double[] times = data.timeline().times();
    int next = data.timeline().firstFrom(period.start() + 1);
    return next < times.length && times[next] < period.end() + 1;
  }

  /** The rises of a running total, shared evenly over the periods that each covers. */
  private List<Entry> spread() {
    TimeAxis axis = series.axis();
    if (Frequency.lasting(axis.unit().days()).isEmpty()) {
      throw data.table().refusal("counts.spacing", axis.step());
    }
    List<Entry> rises = series.entries().stream().filter(entry -> !entry.isMissing()).toList();
    // A first total that holds cases from long before says nothing of its own period.
    rises = rises.subList(RunningTotals.startsHigh(series) ? 1 : 0, rises.size());
    if (rises.isEmpty()) {
      return series.entries();
    }
    double[] times = new double[rises.size() + 1];
    double[] totals = new double[times.length];
    times[0] = rises.get(0).covered().start();
    for (int i = 0; i < rises.size(); i++) {
      times[i + 1] = rises.get(i).covered().end();
      totals[i + 1] = totals[i] + rises.get(i).value();
    }
    List<Entry> counts = new ArrayList<>();
    for (Entry entry : withoutGaps(axis)) {
      Period period = entry.period();
      // Only the table's last period may be cut short: it is known to be incomplete.
      double end =
          times[times.length - 1] == span.end() ? Math.min(period.end(), span.end()) : period.end();
      double rise = totalAt(end, times, totals) - totalAt(period.start(), times, totals);
      counts.add(entry.with(period, end > period.start() ? rise : Double.NaN));
    }
    return counts;
  }

  private List<Entry> withoutGaps(TimeAxis axis) {
    List<Entry> all = new ArrayList<>();
    for (Entry entry : series.entries()) {
      Period gap =
          all.isEmpty() ? entry.period() : axis.after(all.get(all.size() - 1).period().end());
      for (; gap.end() <= entry.period().start() + gap.length() / 2; gap = axis.after(gap.end())) {
        if (all.size() > Spacing.MAX_PERIODS) {
          return series.entries();
        }
        double written = entry.written() == entry.period().end() ? gap.end() : gap.start() + 1;
        all.add(new Entry(gap, gap, written, Double.NaN, 0));
      }
      all.add(entry);
    }
    return all;
  }

  /** Interpolated to a whole number; NaN outside the known totals. */
  private static double totalAt(double time, double[] times, double[] totals) {
    int found = Arrays.binarySearch(times, time);
    int next = -found - 1;
    if (found >= 0 || next == 0 || next == times.length) {
      return found >= 0 ? totals[found] : Double.NaN;
    }
    double share = (time - times[next - 1]) / (times[next] - times[next - 1]);
    return totals[next - 1] + Math.floor(share * (totals[next] - totals[next - 1]));
  }
}
