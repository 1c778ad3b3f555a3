package org.epibrote.internal.table.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.data.CaseSeries;
import org.epibrote.internal.data.CaseSeries.Entry;
import org.epibrote.internal.data.Period;
import org.epibrote.internal.table.time.HeaderWords;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/**
 * Turns running totals into new cases. Each rise covers the time since the last total that was
 * kept, so the rises sum to the last total. Where totals fall, the fewest are set aside that leave
 * the rest in order: the longest non-decreasing subsequence that ends at the last total.
 */
final class RunningTotals {
  /** A first total this many times the next rises was not reached in one row. */
  private static final int BACKLOG_RATIO = 5;

  /** The new cases of a growing outbreak seldom rise for this many rows with no fall. */
  private static final int LONG_RISE = 12;

  /** Enough rows to go by if the header also speaks of a running total. */
  private static final int SHORT_RISE = 3;

  /** Official totals are corrected downwards in at most about this share of rows. */
  private static final double SHARE_OF_FALLS = 0.03;

  private final CaseSeries totals;
  private final String file;
  private final List<Entry> rises = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  private RunningTotals(CaseSeries totals, String file) {
    this.totals = totals;
    this.file = file;
    totals.entries().forEach(entry -> rises.add(entry.with(entry.period(), Double.NaN)));
  }

  static CaseSeries differenced(CaseSeries totals, String file) {
    return new RunningTotals(totals, file).differenced();
  }

  private CaseSeries differenced() {
    int[] known = reported();
    int from = 0;
    for (int i = 1; i <= known.length; i++) {
      if (i == known.length || restarts(known[i - 1], known[i])) {
        difference(Arrays.copyOfRange(known, from, i), from > 0);
        from = i;
      }
    }
    int[] spanning =
        IntStream.range(0, rises.size())
            .filter(i -> i > 0 && rises.get(i).covered().start() < rises.get(i - 1).period().end())
            .toArray();
    if (spanning.length > 0) {
      problems.add(
          Problem.note("table.note.total-gaps", totals.header(), spanning.length)
              .at(place(spanning[0])));
    }
    CaseSeries result = totals.with(totals.axis(), rises, List.of());
    if (startsHigh(result)) {
      int first = firstKnown(rises);
      problems.add(
          Problem.warning("table.backlog", totals.header(), total(first)).at(place(first)));
    }
    return totals.with(totals.axis(), rises, problems);
  }

  /** The position of the first entry with a value, or -1. */
  static int firstKnown(List<Entry> entries) {
    return IntStream.range(0, entries.size())
        .filter(i -> !entries.get(i).isMissing())
        .findFirst()
        .orElse(-1);
  }

  /** The rows that have a total. Zeros after the last one fill rows that are yet to be reported. */
  private int[] reported() {
    int[] known = IntStream.range(0, rises.size()).filter(i -> !Double.isNaN(total(i))).toArray();
    int end = known.length;
    while (end > 0 && total(known[end - 1]) == 0) {
      end--;
    }
    if (end == 0 || end == known.length) {
      return known;
    }
    problems.add(Problem.warning("table.falling.zeros", totals.header()).at(place(known[end])));
    return Arrays.copyOf(known, end);
  }

  /** Bulletins count from zero again each year. */
  private boolean restarts(int before, int row) {
    return totals.axis().dated() && total(row) < total(before) / 2 && year(row) > year(before);
  }

  private int year(int row) {
    Period period = rises.get(row).period();
    return LocalDate.ofEpochDay((long) Math.ceil(period.end() - period.length() / 2)).getYear();
  }

  private void difference(int[] known, boolean restarted) {
    int[] kept = inOrder(known);
    if (restarted) {
      problems.add(Problem.note("table.note.total-restarts", totals.header()).at(place(known[0])));
    }
    for (int i = 0; i < kept.length; i++) {
      Entry entry = rises.get(kept[i]);
      double start =
          i > 0 ? rises.get(kept[i - 1]).period().end() : rises.get(known[0]).period().start();
      double rise = total(kept[i]) - (i > 0 ? total(kept[i - 1]) : 0);
      rises.set(kept[i], entry.with(new Period(start, entry.period().end()), rise));
    }
    if (kept.length < known.length) {
      int fall = 1;
      while (total(known[fall]) >= total(known[fall - 1])) {
        fall++;
      }
      String key = 2 * kept.length > known.length ? "table.falling" : "table.falling.often";
      int dropped = known.length - kept.length;
      problems.add(
          Problem.warning(key, totals.header(), total(known[fall - 1]), total(known[fall]), dropped)
              .at(place(known[fall])));
    }
  }

  /**
   * By patience sorting. Of equally long choices it keeps the lower totals, which are the
   * corrected.
   */
  private int[] inOrder(int[] known) {
    int[] tails = new int[known.length];
    int[] before = new int[known.length];
    int longest = 0;
    int length = 0;
    for (int i = 0; i < known.length; i++) {
      int low = 0;
      for (int high = longest; low < high; ) {
        int middle = (low + high) >>> 1;
        if (total(known[tails[middle]]) <= total(known[i])) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      before[i] = low == 0 ? -1 : tails[low - 1];
      tails[low] = i;
      length = low + 1;
      longest = Math.max(longest, length);
    }
    int[] kept = new int[length];
    for (int i = known.length - 1; i >= 0; i = before[i]) {
      kept[--length] = known[i];
    }
    return kept;
  }

  /** Whether the first of these rises holds cases from long before its row. */
  static boolean startsHigh(CaseSeries rises) {
    double[] first =
        Arrays.stream(rises.values()).filter(Double::isFinite).limit(BACKLOG_RATIO + 1).toArray();
    return first.length > 0
        && first[0] > BACKLOG_RATIO * Arrays.stream(first).skip(1).reduce(2, Math::max);
  }

  /** A warning if a series that is taken as new cases rises as a running total does. */
  static Optional<Problem> suspicion(CaseSeries series, String file) {
    double[] values = Arrays.stream(series.values()).filter(Double::isFinite).toArray();
    long up = IntStream.range(1, values.length).filter(i -> values[i] > values[i - 1]).count();
    long down = IntStream.range(1, values.length).filter(i -> values[i] < values[i - 1]).count();
    boolean headed = HeaderWords.RUNNING.in(series.header());
    boolean looksSo =
        down <= SHARE_OF_FALLS * up
            && values.length >= (headed ? SHORT_RISE : LONG_RISE)
            && up >= (headed ? 1 : LONG_RISE / 2)
            && (headed || !HeaderWords.NEW.in(series.header()));
    return looksSo
        ? Optional.of(
            Problem.warning("table.cumulative", series.header(), values.length).at(Place.of(file)))
        : Optional.empty();
  }

  private double total(int row) {
    return totals.entries().get(row).value();
  }

  private Place place(int row) {
    return Place.of(file, totals.entries().get(row).line());
  }
}
