package org.epibrote.internal.forecast;

import java.util.stream.IntStream;
import org.epibrote.internal.forecast.member.Trend;

/**
 * A forecast of a count: Poisson around a rate whose logarithm has heavy tails. Small quantiles are
 * summed exactly. Larger ones join the two noises by their shares of the variance, with the
 * Cornish-Fisher expansion for the Poisson.
 */
final class CountDistribution {
  /** A normal deviate z becomes z + skew z² + TAIL z³, which rises while skew² < 3 TAIL. */
  private static final double TAIL = 0.095;

  private static final double MAX_SKEW = 0.3;

  /** Large rises in the log rate are shortened by this, since no outbreak grows without limit. */
  private static final double COMPRESSION = 0.27;

  /** Counts below this have their chances summed, over NODES rates a third of a deviate apart. */
  private static final int SMALL = 16;

  private static final int NODES = 21;
  private static final double[] NODE_WEIGHTS =
      Trend.softmax(
          IntStream.range(0, NODES).mapToDouble(n -> -deviate(n) * deviate(n) / 2).toArray());

  /** The mean of {@link #tails} for counts that do follow the distribution. */
  private static final double MEAN_TAILS = meanTails();

  private final double median;
  private final double spread;
  private final double skew;
  private final double[] quantiles = new double[QuantileLevels.COUNT];

  /** The chance of each small count or less; empty if they are all but impossible. */
  private final double[] cumulative;

  /**
   * @param median of the rate
   * @param spread of the log of the rate, near its median
   */
  CountDistribution(double median, double spread, double skew) {
    this.median = median;
    this.spread = spread;
    this.skew = Math.max(-MAX_SKEW, Math.min(MAX_SKEW, skew));
    double share = rateShare();
    double least = 0;
    for (int i = 0; i < QuantileLevels.COUNT; i++) {
      double rate = rate(QuantileLevels.normal(i) * Math.sqrt(share));
      double z = QuantileLevels.normal(i) * Math.sqrt(1 - share);
      least = Math.max(least, Math.rint(rate + z * Math.sqrt(rate) + (z * z - 1 + share) / 6));
      quantiles[i] = least;
    }
    cumulative = quantiles[0] < SMALL ? sumSmallCounts() : new double[0];
    int count = 0;
    for (int i = 0; i < QuantileLevels.COUNT && cumulative.length > 0; i++) {
      while (count < SMALL && cumulative[count] < QuantileLevels.at(i)) {
        count++;
      }
      quantiles[i] = count < SMALL ? count : Math.max(SMALL, quantiles[i]);
    }
  }

  /** Whole numbers, one for each of the {@link QuantileLevels}. */
  double[] quantiles() {
    return quantiles;
  }

  double median() {
    return median;
  }

  double spread() {
    return spread;
  }

  /** The same shape around another rate. */
  CountDistribution around(double rate) {
    return new CountDistribution(rate, spread, skew);
  }

  /** The share of the variance that comes from the rate, and not from counting. */
  double rateShare() {
    return spread * spread / (spread * spread + 1 / median);
  }

  /**
   * How much further out a count fell than is usual: 0 on average, if the distribution is right.
   */
  double surprise(double count) {
    return tails(Math.rint(count)) / MEAN_TAILS - 1;
  }

  /** The quantiles that a count lies beyond, each weighted by its normal deviate. */
  private double tails(double count) {
    double sum = 0;
    for (int i = 0; i < QuantileLevels.COUNT; i++) {
      sum += QuantileLevels.normal(i) * ((i < QuantileLevels.MEDIAN ? 0 : 1) - below(count, i));
    }
    return sum;
  }

  /** Whether a count is below a quantile. One that equals it is so by a share of its chance. */
  private double below(double count, int place) {
    if (count != quantiles[place]) {
      return count < quantiles[place] ? 1 : 0;
    }
    if (count >= cumulative.length) {
      return 0.5;
    }
    double less = count == 0 ? 0 : cumulative[(int) count - 1];
    return (QuantileLevels.at(place) - less) / (cumulative[(int) count] - less);
  }

  private double rate(double z) {
    double change = spread * z * (1 + skew * z + TAIL * z * z);
    return median * Math.exp(change / (1 + COMPRESSION * Math.max(0, change)));
  }

  private double[] sumSmallCounts() {
    double[] chances = new double[SMALL];
    for (int node = 0; node < NODES; node++) {
      double rate = rate(deviate(node));
      double chance = NODE_WEIGHTS[node] * Math.exp(-rate);
      for (int count = 0; count < SMALL; count++) {
        chances[count] += chance;
        chance *= rate / (count + 1);
      }
    }
    for (int count = 1; count < SMALL; count++) {
      chances[count] += chances[count - 1];
    }
    return chances;
  }

  private static double deviate(int node) {
    return (node - (NODES - 1) / 2.0) / 3;
  }

  private static double meanTails() {
    double sum = 0;
    for (int i = 0; i < QuantileLevels.MEDIAN; i++) {
      sum -= 2 * QuantileLevels.normal(i) * QuantileLevels.at(i);
    }
    return sum;
  }
}
