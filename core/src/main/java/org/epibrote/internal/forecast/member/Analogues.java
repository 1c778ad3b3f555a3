package org.epibrote.internal.forecast.member;

import java.util.ArrayList;
import java.util.List;

/**
 * The method of analogues: what followed at earlier times of like level, growth and season. It is a
 * kernel regression for the error of the damped trend.
 */
final class Analogues implements Member.Predictor {
  private static final double MIN_YEARS = 0.75;
  private static final int MAX_CANDIDATES = 800;

  /** The differences at which the kernel falls to zero; the season's is a chord of its circle. */
  private static final double LEVEL_WIDTH = 1.3;

  private static final double GROWTH_WIDTH = 0.75;
  private static final double SEASON_WIDTH = 1.4;

  /** The share of the trend's change that is expected where there are no analogues. */
  private static final double TREND = 0.7;

  /** The weight of that expectation, where a perfect analogue has 1. */
  private static final double SHRINKAGE = 0.2;

  private record Moment(double level, double growth, double cos, double sin, double[] expected) {
    /** The triweight kernel. */
    double likeness(Moment other) {
      double near =
          1
              - square(level - other.level)
              - square(growth - other.growth)
              - square(cos - other.cos)
              - square(sin - other.sin);
      return near > 0 ? near * near * near : 0;
    }

    private static double square(double x) {
      return x * x;
    }
  }

  private final List<Moment> moments = new ArrayList<>();

  @Override
  public void forecast(SeriesHistory history, double[] logRates) {
    Moment present = moment(history, logRates.length);
    moments.add(present);
    double[] errors = new double[logRates.length];
    double[] weights = new double[logRates.length];
    int now = history.now();
    int step = history.step();
    for (int then = now - step; then >= Math.max(0, now - MAX_CANDIDATES * step); then -= step) {
      Moment past = moments.get(then);
      double weight = present.likeness(past);
      for (int i = 0; weight > 0 && i < Math.min(logRates.length, now - then); i++) {
        if (history.hasCount(then) && history.hasCount(then + i + 1)) {
          errors[i] += weight * (history.level(then + i + 1) - past.expected()[i]);
          weights[i] += weight;
        }
      }
    }
    for (int i = 0; i < logRates.length; i++) {
      logRates[i] =
          history.years() < MIN_YEARS
              ? Double.NaN
              : present.expected()[i] + errors[i] / (weights[i] + SHRINKAGE);
    }
  }

  private static Moment moment(SeriesHistory history, int leads) {
    double[] expected = new double[leads];
    for (int i = 0; i < leads; i++) {
      expected[i] = history.level() + TREND * history.trend().change(i + 1);
    }
    return new Moment(
        history.level() / LEVEL_WIDTH,
        history.growth(2, 0) * Math.sqrt(Math.max(1, history.weeks())) / GROWTH_WIDTH,
        Math.cos(history.season()) / SEASON_WIDTH,
        Math.sin(history.season()) / SEASON_WIDTH,
        expected);
  }
}
