package org.epibrote.internal.forecast.member;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.fit.PointFit;
import org.epibrote.internal.surveillance.Frequency;
import org.epibrote.internal.text.ComputationFailed;

/**
 * The user's model, fitted afresh to the counts up to each of the last periods. It gives the growth
 * from the present level, so a model of the right shape helps even if its size is off.
 */
public final class FittedModel implements Member.Predictor {
  public static final String NAME = "model";

  private static final double PRIOR_WEIGHT = 0.5;

  /** Fits are slow, so only the last periods have one. They are enough to settle its weight. */
  private static final int FITTED_PERIODS = 30;

  /** Counts beyond one for each unknown, before a fit is worth making. */
  private static final int SPARE_COUNTS = 2;

  /**
   * Added to the model's means, so that rounding in a vanished outbreak is not taken for growth.
   */
  private static final double MIN_MEAN = 0.01;

  private final UserModel user;
  private final Frequency frequency;
  private final int firstFitted;
  private Optional<PointFit> latest = Optional.empty();

  private FittedModel(UserModel user, Frequency frequency, int periods) {
    this.user = user;
    this.frequency = frequency;
    firstFitted = periods - FITTED_PERIODS;
  }

  /** The member for a series of so many periods. */
  public static Member member(UserModel user, Frequency frequency, int periods) {
    return new Member(NAME, PRIOR_WEIGHT, new FittedModel(user, frequency, periods));
  }

  @Override
  public void forecast(SeriesHistory history, double[] logRates) {
    Arrays.fill(logRates, Double.NaN);
    int now = history.now();
    if (now < firstFitted
        || !history.hasCount(now)
        || history.observed() < user.unknowns().size() + SPARE_COUNTS) {
      return;
    }
    double[] times = user.times(frequency, now + 1 + logRates.length);
    Optional<double[]> means = fit(history, times).flatMap(fit -> fit.expected(times));
    for (int lead = 1; lead <= logRates.length && means.isPresent(); lead++) {
      double ratio = (means.get()[now + lead] + MIN_MEAN) / (means.get()[now] + MIN_MEAN);
      if (ratio > 0 && Double.isFinite(ratio)) {
        logRates[lead - 1] = history.level() + Math.log(ratio);
      }
    }
  }

  private Optional<PointFit> fit(SeriesHistory history, double[] times) {
    int rows = history.now() + 1;
    String column = user.observation().column();
    double[] counts = IntStream.range(0, rows).mapToDouble(history::count).toArray();
    Observations data =
        new Observations(
            "",
            Arrays.copyOf(times, rows),
            new int[rows],
            Optional.empty(),
            List.of(new Observations.Series(column, column, counts)));
    try {
      latest = Optional.of(PointFit.of(user.plan(data), latest));
    } catch (ComputationFailed cannotRun) {
      // The member is silent here; the forecaster warns if it still is at the last period.
      latest = Optional.empty();
    }
    return latest;
  }
}
