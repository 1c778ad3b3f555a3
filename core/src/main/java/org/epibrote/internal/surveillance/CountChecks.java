package org.epibrote.internal.surveillance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/**
 * Lays a table's rows on their grid, and finds what would make an analysis of them mislead: gaps,
 * negative values, rates, too few counts and an unfinished last period.
 */
public final class CountChecks {
  /** No trend can be told from fewer counts. */
  private static final int FEWEST = 3;

  /** A few negative counts are corrections; more than this share are some other quantity. */
  private static final double MAX_NEGATIVE = 0.2;

  /** Far more than the people on Earth, and small enough for exact sums. */
  private static final double LARGEST = 1e12;

  private final Spacing spacing;
  private final CountOptions options;
  private final String column;
  private final boolean headedAsRate;

  /**
   * @param column the header of the counts
   */
  public CountChecks(Spacing spacing, CountOptions options, String column, boolean headedAsRate) {
    this.spacing = spacing;
    this.options = options;
    this.column = column;
    this.headedAsRate = headedAsRate;
  }

  /** A count for each period of the grid, with NaN for those that are missing or negative. */
  public double[] onGrid(CountRows rows) {
    double[] counts = new double[spacing.size()];
    Arrays.fill(counts, options.absentAsZero() ? 0 : Double.NaN);
    for (int row = 0; row < rows.times().length; row++) {
      double count = rows.counts()[row];
      counts[spacing.period(rows.times()[row])] = count < 0 ? Double.NaN : count;
    }
    return counts;
  }

  /** The sum of the groups, in the periods for which all have a count. */
  public CountRows sum(List<CountRows> groups) {
    double[] sums = new double[spacing.size()];
    double[] times = new double[sums.length];
    Arrays.fill(times, Double.NaN);
    for (CountRows rows : groups) {
      double[] counts = onGrid(rows);
      Arrays.setAll(sums, period -> sums[period] + counts[period]);
      Arrays.stream(rows.times()).forEach(time -> times[spacing.period(time)] = time);
    }
    int[] kept = IntStream.range(0, sums.length).filter(p -> !Double.isNaN(times[p])).toArray();
    return new CountRows(
        groups.get(0).file(),
        column,
        Arrays.stream(kept).mapToDouble(period -> times[period]).toArray(),
        Arrays.stream(kept).mapToDouble(period -> sums[period]).toArray(),
        new int[kept.length]);
  }

  /**
   * @param delays how late this group's cases are reported, if that is known
   * @param earlier what reading its rows gave
   */
  public CaseCounts check(
      CountRows rows, Optional<ReportingTriangle> delays, List<Problem> earlier) {
    double[] all = onGrid(rows);
    int[] known = IntStream.range(0, all.length).filter(p -> !Double.isNaN(all[p])).toArray();
    int first = known.length == 0 ? 0 : known[0];
    int end = known.length == 0 ? 0 : known[known.length - 1] + 1;
    CountSeries series =
        new CountSeries(
            rows.name(), spacing.grid().from(first), Arrays.copyOfRange(all, first, end));
    List<Nowcast> nowcasts =
        delays.map(d -> Nowcast.of(series, all.length - end, d)).orElse(List.of());
    int asked = Math.max(0, options.incomplete() - (all.length - end));
    int incomplete = Math.max(asked, Nowcast.tooEarly(nowcasts));
    List<Problem> problems = new ArrayList<>(earlier);
    negatives(rows).ifPresent(problems::add);
    Optional<Problem> rates = rates(rows);
    rates.ifPresent(problems::add);
    CountSeries kept = series.first(Math.max(0, series.size() - incomplete));
    Place file = Place.of(rows.file());
    refusal(kept, incomplete).ifPresent(problem -> problems.add(problem.at(file)));
    int suspect = 0;
    if (problems.stream().noneMatch(Problem::isError)) {
      gaps(rows, kept).ifPresent(problem -> problems.add(problem.at(file)));
      if (all.length - end > options.incomplete() && !options.by().isEmpty()) {
        String last = series.grid().label(series.size() - 1).toString();
        problems.add(Problem.warning("counts.gaps.ended", last).at(file));
      }
      suspect = nowcasts.isEmpty() ? UnfinishedPeriods.count(kept) : 0;
      if (suspect > 0) {
        problems.add(
            UnfinishedPeriods.warning(kept, all.length - kept.size() - first + suspect).at(file));
      }
    }
    return new CaseCounts(
        series, incomplete, suspect, nowcasts, rates.isPresent(), List.copyOf(problems));
  }

  private Optional<Problem> refusal(CountSeries series, int incomplete) {
    if (series.observed() < FEWEST) {
      return Optional.of(
          incomplete > 0
              ? Problem.error("counts.few.left", incomplete, series.observed(), FEWEST)
              : Problem.error("counts.few", series.observed(), FEWEST));
    }
    if (Arrays.stream(series.counts()).anyMatch(count -> count > LARGEST)) {
      return Optional.of(Problem.error("counts.large.value", column));
    }
    return series.total() == 0 ? Optional.of(Problem.error("counts.zeros")) : Optional.empty();
  }

  private Optional<Problem> negatives(CountRows rows) {
    double[] counts = rows.counts();
    int[] negative = IntStream.range(0, counts.length).filter(i -> counts[i] < 0).toArray();
    if (negative.length == 0) {
      return Optional.empty();
    }
    Problem problem =
        negative.length > MAX_NEGATIVE * counts.length
            ? Problem.error("counts.negative.many", column, negative.length, counts.length)
            : Problem.warning("counts.negative", column, counts[negative[0]], negative.length);
    return Optional.of(problem.at(rows.place(negative[0])));
  }

  private Optional<Problem> rates(CountRows rows) {
    double[] counts = rows.counts();
    for (int row = 0; row < counts.length; row++) {
      if (Math.abs(counts[row] - Math.rint(counts[row])) > 1e-6) {
        return Optional.of(
            Problem.warning("counts.rates", column, counts[row]).at(rows.place(row)));
      }
    }
    return headedAsRate
        ? Optional.of(Problem.warning("counts.rates.header", column).at(Place.of(rows.file())))
        : Optional.empty();
  }

  private Optional<Problem> gaps(CountRows rows, CountSeries series) {
    double[] counts = series.counts();
    long negative = Arrays.stream(rows.counts()).filter(count -> count < 0).count();
    int[] missing =
        IntStream.range(0, counts.length).filter(p -> Double.isNaN(counts[p])).toArray();
    if (missing.length <= negative) {
      return Optional.empty();
    }
    String first = series.grid().label(missing[0]).toString();
    boolean listsNoZero =
        !options.absentAsZero() && Arrays.stream(rows.counts()).allMatch(count -> count > 0);
    return Optional.of(
        listsNoZero
            ? Problem.warning("counts.gaps.absent", missing.length, counts.length, first)
            : Problem.warning("counts.gaps", missing.length, counts.length, first));
  }
}
