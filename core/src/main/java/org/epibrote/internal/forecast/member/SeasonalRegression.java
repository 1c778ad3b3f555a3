package org.epibrote.internal.forecast.member;

/** A regression of growth on recent growth, the level and two harmonics of the year. */
final class SeasonalRegression extends RegressionMember {
  private static final double MIN_YEARS = 1.25;

  /** In the order of the predictors. */
  private static final double[] PRIOR_MEANS = {0.85, 0, -0.05, -0.09, -0.18, 0, 0, 0, 0, 0};

  private static final double[] PRIOR_SDS = {
    0.3, 0.14, 0.05, 0.015, 0.1, 0.02, 0.2, 0.2, 0.02, 0.02
  };

  SeasonalRegression() {
    super(PRIOR_MEANS, PRIOR_SDS);
  }

  @Override
  boolean isReady(SeriesHistory history) {
    return history.years() >= MIN_YEARS;
  }

  @Override
  double[] predictors(SeriesHistory history, int lead, double reach) {
    double cos = Math.cos(history.season());
    double sin = Math.sin(history.season());
    return new double[] {
      history.trend().change(lead),
      reach * history.growth(1, 0),
      reach * history.growth(3, 1),
      reach * history.excess(),
      reach * history.saturation(),
      reach,
      reach * cos,
      reach * sin,
      reach * (cos * cos - sin * sin),
      reach * 2 * sin * cos
    };
  }
}
