package org.epibrote.internal.surveillance.rt;

import java.util.Arrays;

/**
 * Daily cases from weekly or monthly counts, after Nash et al. (2023): within a period, cases grow
 * at the rate that its own R implies, and R is estimated from those cases in turn. A period depends
 * only on earlier ones, so each is settled before the next.
 */
final class DailyReconstruction {
  private static final int MAX_ROUNDS = 50;

  /** In growth per day; it leaves R right to about five digits. */
  private static final double SETTLED = 1e-6;

  /** The range of growth rates per day that EpiEstim searches. */
  private static final double FASTEST = 1;

  private DailyReconstruction() {}

  /**
   * @param counts with no gaps
   * @param starts each period's first day, counted from 0, and then the number of days
   */
  static double[] of(double[] counts, int[] starts, SerialInterval interval) {
    double[] daily = new double[starts[counts.length]];
    double[] weights = interval.weights();
    double[] within = weights.clone();
    Arrays.parallelPrefix(within, Double::sum);
    for (int period = 0; period < counts.length; period++) {
      int from = starts[period];
      int to = starts[period + 1];
      double fromEarlier = 0;
      for (int day = from; day < to; day++) {
        fromEarlier += interval.infectiousness(daily, day);
      }
      double rate = observedGrowth(counts, starts, period);
      spread(daily, from, to, counts[period], rate);
      // With the earlier cases unknown or absent, R says nothing of the growth within the period.
      boolean informed =
          interval.within(from) >= RtEstimator.KNOWN_PAST && fromEarlier >= 1 && counts[period] > 0;
      for (int round = 0; informed && round < MAX_ROUNDS; round++) {
        double infectiousness = fromEarlier;
        for (int day = from; day < to; day++) {
          infectiousness += daily[day] * within[Math.min(to - 1 - day, within.length - 1)];
        }
        double r = RtEstimator.posterior(counts[period], infectiousness).mean();
        double next = Math.max(-FASTEST, Math.min(FASTEST, interval.growthRate(r)));
        informed = Math.abs(next - rate) > SETTLED;
        rate = next;
        spread(daily, from, to, counts[period], rate);
      }
    }
    return daily;
  }

  /** From the period before, or for the first, to the period after. */
  private static double observedGrowth(double[] counts, int[] starts, int period) {
    int later = Math.max(1, period);
    return Math.log((counts[later] + 1) / (counts[later - 1] + 1))
        / (starts[later + 1] - starts[later]);
  }

  private static void spread(double[] daily, int from, int to, double count, double rate) {
    double factor = Math.exp(rate);
    double sum = 0;
    for (int day = from; day < to; day++) {
      daily[day] = day == from ? 1 : daily[day - 1] * factor;
      sum += daily[day];
    }
    for (int day = from; day < to; day++) {
      daily[day] *= count / sum;
    }
  }
}
