package org.epibrote.internal.forecast.member;

/**
 * Growth goes on until cases are many for this series, and then turns, as it does when an outbreak
 * uses up its susceptibles.
 */
final class Depletion extends RegressionMember {

  private static final double FADING_WEEKS = 3;

  /** In the order of the predictors. */
  private static final double[] PRIOR_MEANS = {0.9, 0.9, -0.05, -0.25, -0.25, 0.03};

  private static final double[] PRIOR_SDS = {0.3, 0, 0.02, 0.1, 0.1, 0.01};

  Depletion() {
    super(PRIOR_MEANS, PRIOR_SDS);
  }

  @Override
  double[] predictors(SeriesHistory history, int lead, double reach) {
    return new double[] {
      history.trend().change(lead),
      // Gives back the growth that the filters damp, since here the terms below make the turn.
      history.trend().change(lead) * Math.min(1, reach / FADING_WEEKS),
      reach * history.excess(),
      reach * history.saturation(),
      reach * history.recentSaturation(),
      reach
    };
  }
}
