package org.epibrote.internal.forecast;

import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.forecast.member.Member;
import org.epibrote.internal.forecast.member.Trend;

/**
 * The weights of the members at one lead, by exponentially weighted averaging. A weight falls with
 * the member's regret: how much more it has lost than the whole ensemble, with old losses
 * discounted. A member with nothing to say neither gains nor loses.
 */
final class Combination {
  private static final double LEARNING_RATE = 0.75;
  private static final double MEMORY_WEEKS = 200;

  /** The most that one forecast can add to a regret or take from it. */
  private static final double MAX_REGRET = 3;

  private final double[] priors;
  private final double[] regrets;
  private final int lead;
  private final double memory;

  /**
   * @param weeks the length of a period
   */
  Combination(List<Member> members, int lead, double weeks) {
    priors = members.stream().mapToDouble(member -> Math.log(member.priorWeight())).toArray();
    regrets = new double[priors.length];
    this.lead = lead;
    memory = 1 - weeks / MEMORY_WEEKS;
  }

  /** Shares of 1, with 0 for the members whose log rate is NaN. */
  double[] weights(double[] logRates) {
    double[] scores = new double[priors.length];
    Arrays.setAll(
        scores,
        i ->
            Double.isNaN(logRates[i])
                ? Double.NEGATIVE_INFINITY
                : priors[i] - LEARNING_RATE * regrets[i]);
    return Trend.softmax(scores);
  }

  /**
   * @param logRates what the members said
   * @param combined what the ensemble said
   * @param error of the ensemble
   * @param sd of that error
   */
  void learn(double[] logRates, double combined, double error, double sd) {
    for (int i = 0; i < regrets.length; i++) {
      regrets[i] *= memory;
      if (!Double.isNaN(logRates[i])) {
        double regret = loss((error + combined - logRates[i]) / sd) - loss(error / sd);
        // The errors of neighbouring forecasts overlap, so each tells less at a longer lead.
        regrets[i] += Math.max(-MAX_REGRET, Math.min(MAX_REGRET, regret)) / lead;
      }
    }
  }

  /** The pseudo-Huber loss. */
  private static double loss(double z) {
    return Math.sqrt(1 + z * z);
  }
}
