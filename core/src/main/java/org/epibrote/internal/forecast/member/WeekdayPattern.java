package org.epibrote.internal.forecast.member;

import java.util.Arrays;

/**
 * How much of an average day's cases each day of the week reports: the ratio of its counts to a
 * centred weekly mean, shrunk towards 1 by as much as chance could explain (empirical Bayes).
 */
final class WeekdayPattern {
  private static final int WEEK = 7;

  /** The share of its weight that a week keeps when the next one comes. */
  private static final double MEMORY = 0.92;

  /** The relative variance of a large daily count around its pattern. */
  private static final double NOISE = 0.04;

  private static final double MIN_FACTOR = 1e-4;

  private final double[] factors = new double[WEEK];
  private final double[] weeks = new double[WEEK];
  private final double[] cases = new double[WEEK];
  private final double[] means = new double[WEEK];
  private final double[] weightedCases = new double[WEEK];
  private final double[] weightedMeans = new double[WEEK];

  WeekdayPattern() {
    Arrays.fill(factors, 1);
  }

  double factor(int day) {
    return factors[day % WEEK];
  }

  /** Learns from the seven days that end with {@code last}. */
  void learn(double[] counts, int last) {
    int middle = last - WEEK / 2;
    if (last < WEEK - 1 || Double.isNaN(counts[middle])) {
      return;
    }
    double sum = 0;
    double exposure = 0;
    for (int day = last - WEEK + 1; day <= last; day++) {
      if (!Double.isNaN(counts[day])) {
        sum += counts[day];
        exposure += factor(day);
      }
    }
    double mean = sum / exposure;
    double weight = 1 / (1 + NOISE * mean);
    int day = middle % WEEK;
    weeks[day] = MEMORY * weeks[day] + 1;
    cases[day] = MEMORY * cases[day] + counts[middle];
    means[day] = MEMORY * means[day] + mean;
    weightedCases[day] = MEMORY * weightedCases[day] + weight * counts[middle];
    weightedMeans[day] = MEMORY * weightedMeans[day] + weight * mean;
    // In fewer days, the peak of a quick outbreak would pass for a pattern.
    if (last + 1 >= 2 * WEEK) {
      shrink();
    }
  }

  private void shrink() {
    double[] ratios = new double[WEEK];
    double[] errors = new double[WEEK];
    double excess = 0;
    double precision = 0;
    for (int day = 0; day < WEEK; day++) {
      if (means[day] > 0) {
        ratios[day] = weightedCases[day] / weightedMeans[day];
        double chance = 1 / means[day] + NOISE / weeks[day];
        errors[day] =
            (cases[day] + 1) / (means[day] * means[day])
                + NOISE * ratios[day] * ratios[day] / weeks[day];
        excess += Math.pow(ratios[day] - 1, 2) / chance - 1;
        precision += 1 / chance;
      }
    }
    double between = excess > 0 ? excess / precision : 0;
    double total = 0;
    for (int day = 0; day < WEEK; day++) {
      double kept = means[day] > 0 ? between / (between + errors[day]) : 0;
      factors[day] = Math.max(MIN_FACTOR, 1 + kept * (ratios[day] - 1));
      total += factors[day];
    }
    for (int day = 0; day < WEEK; day++) {
      factors[day] *= WEEK / total;
    }
  }
}
