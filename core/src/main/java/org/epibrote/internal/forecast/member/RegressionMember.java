package org.epibrote.internal.forecast.member;

import java.util.ArrayList;
import java.util.List;

/**
 * A member that regresses the change in the level on what was known before it, with one regression
 * for each lead. Subclasses give the predictors and their priors.
 */
abstract class RegressionMember implements Member.Predictor {
  private static final double MEMORY_WEEKS = 1000;

  /** Errors beyond this many standard deviations count by their sign alone (Huber's loss). */
  private static final double HUBER = 1;

  /** The weeks over which a predictor goes on acting. */
  private static final double REACH = 12;

  private record Issued(double[] predictors, double level, double change, double variance) {}

  private final double[] priorMeans;
  private final double[] priorSds;
  private final List<RecursiveRegression> regressions = new ArrayList<>();

  /** For each lead, the forecasts whose period has not come, in a ring. */
  private final List<Issued[]> pending = new ArrayList<>();

  RegressionMember(double[] priorMeans, double[] priorSds) {
    this.priorMeans = priorMeans;
    this.priorSds = priorSds;
  }

  /**
   * @param reach the lead in weeks, levelling off, by which a weekly effect is multiplied
   */
  abstract double[] predictors(SeriesHistory history, int lead, double reach);

  /** Whether the history is long enough for its forecasts to be used. It learns before that. */
  boolean isReady(SeriesHistory history) {
    return true;
  }

  @Override
  public final void forecast(SeriesHistory history, double[] logRates) {
    int now = history.now();
    for (int lead = 1; lead <= logRates.length; lead++) {
      if (regressions.size() < lead) {
        double memory = 1 - history.weeks() / MEMORY_WEEKS;
        regressions.add(new RecursiveRegression(priorMeans, priorSds, memory));
        pending.add(new Issued[lead]);
      }
      RecursiveRegression regression = regressions.get(lead - 1);
      Issued[] ring = pending.get(lead - 1);
      if (history.hasCount(now - lead) && history.hasCount(now)) {
        learn(regression, ring[now % lead], history, lead);
      }
      double reach = REACH * (1 - Math.exp(-lead * history.weeks() / REACH));
      double[] predictors = predictors(history, lead, reach);
      double change = regression.predict(predictors);
      ring[now % lead] =
          new Issued(predictors, history.level(), change, history.trend().variance(lead));
      logRates[lead - 1] = isReady(history) ? history.level() + change : Double.NaN;
    }
  }

  private static void learn(
      RecursiveRegression regression, Issued then, SeriesHistory now, int lead) {
    double expected = now.exposure() * Math.exp(then.level() + then.change());
    Residual error = Residual.of(now.count(now.now()), expected, then.variance());
    double size = Math.abs(error.value()) / Math.sqrt(then.variance() + error.poissonVariance());
    // The errors of neighbouring forecasts overlap, so each tells less at a longer lead.
    double variance = then.variance() * Math.sqrt(lead) + error.poissonVariance();
    regression.learn(
        then.predictors(), then.change() + error.value(), Math.min(1, HUBER / size) / variance);
  }
}
