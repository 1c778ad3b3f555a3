package org.epibrote.internal.forecast;

import org.epibrote.internal.forecast.member.RecursiveRegression;
import org.epibrote.internal.forecast.member.SeriesHistory;

/**
 * The width of the forecasts at one lead. The log of their spread is a regression on the state of
 * the series, fitted by one step of Fisher scoring for each past forecast: it rises where outcomes
 * fell too far out, and falls where they fell too near the centre. A "surprise" measures that: see
 * {@link CountDistribution#surprise}.
 */
final class Calibration {
  /** Spreads are reckoned from this one, so that the intercept is near 0. */
  private static final double REFERENCE_SPREAD = 0.25;

  private static final double MIN_SPREAD = 0.01;
  private static final double MAX_SPREAD = 1.3;

  /** How long a past forecast is remembered: so many weeks, or months if the counts are monthly. */
  private static final double MEMORY = 200;

  /** In the order of the predictors. */
  private static final double[] PRIOR_MEANS = {-0.12, 0.75, -0.05, 0.2, 0.15, 3.5, 0.15};

  private static final double[] PRIOR_SDS = {0.25, 0.15, 0.1, 0.3, 0.1, 0, 0};

  /** The slope of a surprise against the log of the spread, and its variance, for large counts. */
  private static final double SENSITIVITY = 1.3;

  private static final double SURPRISE_VARIANCE = 1.5;

  /** The skew: large errors are mostly upwards from a low level, and downwards from a high one. */
  private static final double SKEW = 0.06;

  private static final double SKEW_BY_SATURATION = -0.4;

  /** The median of the rate against the members' mean, in spreads. */
  private static final double MEDIAN_SHIFT = -0.05;

  private final int lead;
  private final RecursiveRegression regression;

  /**
   * @param weeks the length of a period
   */
  Calibration(int lead, double weeks) {
    this.lead = lead;
    regression = new RecursiveRegression(PRIOR_MEANS, PRIOR_SDS, 1 - Math.min(1, weeks) / MEMORY);
  }

  /**
   * @param logRate the members' mean
   * @param recentSurprise that of the last few forecasts one period ahead
   */
  double[] predictors(SeriesHistory history, double logRate, double recentSurprise) {
    double growth = (logRate - history.level()) / Math.sqrt(lead * history.weeks());
    return new double[] {
      // The filters know no seasons, so their variance is a poorer guide for long periods.
      Math.sqrt(Math.max(1, history.weeks())),
      Math.log(Math.sqrt(history.trend().variance(lead)) / REFERENCE_SPREAD),
      Math.max(-3, Math.min(3, history.excess())),
      Math.max(-0.5, Math.min(0.5, growth)),
      recentSurprise,
      // A short history is uncertain, and a day of it tells less than a week.
      1 / (history.observed() / Math.sqrt(history.step()) + 2),
      // Beyond four steps, whole waves come that the filters cannot foresee.
      Math.log(Math.max(1, lead / (4.0 * history.step())))
    };
  }

  CountDistribution distribution(SeriesHistory history, double logRate, double[] predictors) {
    double free = REFERENCE_SPREAD * Math.exp(regression.predict(predictors));
    double spread = Math.max(MIN_SPREAD, Math.min(MAX_SPREAD, free));
    return new CountDistribution(
        history.exposure(lead) * Math.exp(logRate + MEDIAN_SHIFT * spread),
        spread,
        SKEW + SKEW_BY_SATURATION * history.saturation());
  }

  /** Learns from a forecast whose count has come. Small counts say little about the spread. */
  void learn(double[] predictors, CountDistribution issued, double surprise) {
    double slope = SENSITIVITY * issued.rateShare();
    regression.learn(
        predictors,
        Math.log(issued.spread() / REFERENCE_SPREAD) + surprise / slope,
        slope * slope / (SURPRISE_VARIANCE * Math.sqrt(lead)));
  }
}
