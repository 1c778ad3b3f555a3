package org.epibrote.internal.forecast.member;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The present level and growth of a series, from {@link TrendFilter}s that assume different amounts
 * of noise. Each is weighted by its recent likelihood (dynamic model averaging).
 */
public final class Trend {
  /** Four kinds of growth: none, changing, erratic and steady. */
  private static final double[] GROWTH_SDS = {0.005, 0.085, 0.18, 0.02};

  private static final double[] DAMPINGS = {0.77, 0.77, 0.7, 0.97};
  private static final double[] LEVEL_SDS = {0.01, 0.1, 0.5};
  private static final double[] COUNT_SDS = {0.02, 0.11, 0.35, 1};

  /**
   * A fifth kind for daily counts: an outbreak that rises and ends within weeks, which the others
   * would take for noise. Chosen by trial on synthetic outbreaks and the boarding school's.
   */
  private static final double QUICK_GROWTH_SD = 2.2;

  private static final double QUICK_DAMPING = 0.2;
  private static final double[] QUICK_COUNT_SDS = {0.11, 0.35};

  /** The share of its weight that a log-likelihood keeps after a period. */
  private static final double MEMORY = 0.98;

  /** Imported cases keep the rate above about the lesser of this and a share of its mean so far. */
  private static final double MIN_RATE = 0.2;

  private static final double MIN_SHARE_OF_MEAN = 0.5;

  private final List<TrendFilter> filters = new ArrayList<>();
  private final double leastRate;
  private final double[] scores;
  private final double[] changes;
  private final double[] variances;
  private int observed;
  private double cases;
  private double level;

  /**
   * @param weeks the length of a period
   */
  Trend(double weeks, int leads) {
    for (int kind = 0; kind < GROWTH_SDS.length; kind++) {
      for (double levelSd : LEVEL_SDS) {
        for (double countSd : COUNT_SDS) {
          filters.add(new TrendFilter(weeks, DAMPINGS[kind], GROWTH_SDS[kind], levelSd, countSd));
        }
      }
    }
    for (double countSd : weeks < 1 ? QUICK_COUNT_SDS : new double[0]) {
      filters.add(new TrendFilter(weeks, QUICK_DAMPING, QUICK_GROWTH_SD, LEVEL_SDS[0], countSd));
    }
    leastRate = MIN_RATE * Math.min(1, 2 * weeks);
    scores = new double[filters.size()];
    changes = new double[leads];
    variances = new double[leads];
  }

  /** Moves on by a period, whose count may be NaN unless it is the first. */
  void add(double count, double exposure) {
    boolean first = observed == 0;
    if (!Double.isNaN(count)) {
      observed++;
      cases += count;
    }
    double least = -Math.log(1 / leastRate + observed / (MIN_SHARE_OF_MEAN * (cases + 1)));
    for (int i = 0; i < scores.length; i++) {
      TrendFilter filter = filters.get(i);
      if (first) {
        filter.start(count, exposure);
        continue;
      }
      filter.predict();
      if (!Double.isNaN(count)) {
        scores[i] = MEMORY * scores[i] + filter.update(count, exposure);
      }
      filter.keepAbove(least);
    }
    average();
  }

  /** Weights that add up to 1, in proportion to the exponentials of the scores. */
  public static double[] softmax(double[] scores) {
    double best = Double.NEGATIVE_INFINITY;
    for (double score : scores) {
      best = Math.max(best, score);
    }
    double[] weights = new double[scores.length];
    double total = 0;
    for (int i = 0; i < scores.length; i++) {
      weights[i] = Math.exp(scores[i] - best);
      total += weights[i];
    }
    for (int i = 0; i < scores.length; i++) {
      weights[i] /= total;
    }
    return weights;
  }

  private void average() {
    double[] weights = softmax(scores);
    level = 0;
    Arrays.fill(changes, 0);
    Arrays.fill(variances, 0);
    for (int i = 0; i < scores.length; i++) {
      level += weights[i] * filters.get(i).level();
      filters.get(i).project(weights[i], changes, variances);
    }
  }

  /** The log of the rate. */
  double level() {
    return level;
  }

  /** The change in the level that the filters expect after so many periods. */
  double change(int lead) {
    return changes[lead - 1];
  }

  /** The variance of the log of the rate by then, without the noise of counting. */
  public double variance(int lead) {
    return variances[lead - 1];
  }
}
