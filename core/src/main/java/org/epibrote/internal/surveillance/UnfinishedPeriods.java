package org.epibrote.internal.surveillance;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epibrote.internal.text.Problem;

/**
 * Notices a last count that falls further below what came before than chance and the series' own
 * past can explain, as one does whose reports are still coming in.
 */
final class UnfinishedPeriods {
  /** A smaller shortfall changes no finding much. */
  private static final double MAX_RATIO = 0.75;

  /** In standard deviations: about one false alarm in 150 series. */
  private static final double SURPRISE = 2.5;

  /** How many earlier periods show what is usual. */
  private static final int PAST = 26;

  /** Below this, a count of 0 or 1 comes too often by chance. */
  private static final int MIN_EXPECTED = 10;

  /** An outbreak can end from fewer cases than this, so zeros after it are believed. */
  private static final int MIN_BEFORE_ZEROS = 20;

  private static final int WEEK = 7;

  private UnfinishedPeriods() {}

  /** How many of the last periods look unfinished; mostly none. */
  static int count(CountSeries series) {
    double[] counts = series.counts();
    int suspect = suspect(series);
    boolean zeros = suspect < counts.length - 1;
    if (counts.length - suspect > 2 * PAST
        || !isShort(series, suspect)
        || (zeros && expected(series, suspect) < MIN_BEFORE_ZEROS)) {
      return 0;
    }
    // Once the last count is known to be short, less evidence will do for those before it.
    int lag = goesByWeekday(series) ? WEEK : 1;
    int first = suspect;
    while (first > lag
        && suspect - first < 2 * lag
        && counts[first - 1] < MAX_RATIO * counts[first - 1 - lag]) {
      first--;
    }
    return counts.length - first;
  }

  /**
   * @param advised the periods that the user should set aside, with those that are already
   */
  static Problem warning(CountSeries series, int advised) {
    int suspect = suspect(series);
    return Problem.warning(
        "counts.unfinished",
        series.grid().label(suspect).toString(),
        series.counts()[suspect],
        Math.rint(expected(series, suspect)),
        String.valueOf(advised));
  }

  /** The last period or, in a form with zeros for the periods still to come, the first of those. */
  private static int suspect(CountSeries series) {
    double[] counts = series.counts();
    int suspect = counts.length - 1;
    while (suspect > 0 && counts[suspect] == 0 && counts[suspect - 1] == 0) {
      suspect--;
    }
    return suspect;
  }

  private static boolean isShort(CountSeries series, int period) {
    double expected = expected(series, period);
    if (!(expected >= MIN_EXPECTED) || !(series.counts()[period] < MAX_RATIO * expected)) {
      return false;
    }
    // Chance is taken out of each past error, since the counts may have been far smaller then.
    double[] excess =
        IntStream.range(Math.max(0, period - PAST), period)
            .mapToDouble(
                p ->
                    Math.pow(logRatio(series, p), 2) / GammaLaw.MEDIAN_CHI_SQUARE
                        - byChance(series, p))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double usual = excess.length < 3 ? 0 : Math.max(0, excess[excess.length / 2]);
    return -logRatio(series, period) > SURPRISE * Math.sqrt(usual + byChance(series, period));
  }

  /**
   * The variance of {@link #logRatio} for Poisson counts: one part its own, two that of what is
   * expected.
   */
  private static double byChance(CountSeries series, int period) {
    return 3 / (expected(series, period) + 0.5);
  }

  private static double logRatio(CountSeries series, int period) {
    return Math.log((series.counts()[period] + 0.5) / (expected(series, period) + 0.5));
  }

  /** A week of past errors is needed to tell whether the same day a week earlier is a guide. */
  private static boolean goesByWeekday(CountSeries series) {
    return series.frequency() == Frequency.DAILY && suspect(series) >= 3 * WEEK - 1;
  }

  /** The count before, or that of the same day a week earlier, moved by the trend. */
  private static double expected(CountSeries series, int period) {
    double[] counts = series.counts();
    if (goesByWeekday(series)) {
      if (period < 2 * WEEK - 1) {
        return Double.NaN;
      }
      double now = Arrays.stream(counts, period - WEEK + 1, period).sum();
      double before = Arrays.stream(counts, period - 2 * WEEK + 1, period - WEEK).sum();
      return counts[period - WEEK] * (now + 1) / (before + 1);
    }
    if (period < 2) {
      return Double.NaN;
    }
    int steps = Math.min(2, period - 1);
    double growth =
        Math.pow((counts[period - 1] + 1) / (counts[period - 1 - steps] + 1), 1.0 / steps);
    // Only half of a rise is carried on, since every epidemic turns.
    return counts[period - 1] * (Double.isNaN(growth) ? 1 : Math.min(growth, Math.sqrt(growth)));
  }
}
