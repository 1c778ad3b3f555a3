package org.epibrote.internal.forecast;

import java.time.LocalDate;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.surveillance.CountSeries;
import org.epibrote.internal.surveillance.Frequency;
import org.epibrote.internal.surveillance.PeriodGrid;

/** Seeded series whose law is known. */
final class SyntheticCounts {
  static final LocalDate FIRST = LocalDate.of(2015, 1, 31);

  private SyntheticCounts() {}

  /** Poisson around the mean times a log-normal AR(1) process of this standard deviation. */
  static CountSeries draw(
      Frequency frequency, int periods, double wander, long seed, IntToDoubleFunction mean) {
    UniformRandomProvider random = RandomStreams.of(seed, 0);
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] counts = new double[periods];
    double state = wander * normal.sample();
    for (int t = 0; t < periods; t++) {
      state = 0.9 * state + wander * Math.sqrt(1 - 0.81) * normal.sample();
      double rate = mean.applyAsDouble(t) * Math.exp(state);
      counts[t] = rate > 0 ? PoissonSampler.of(random, rate).sample() : 0;
    }
    return of(frequency, counts);
  }

  static CountSeries of(Frequency frequency, double... counts) {
    return new CountSeries("cases", PeriodGrid.endingFrom(frequency, FIRST), counts);
  }

  static double season(int period, Frequency frequency, double amplitude) {
    return Math.exp(amplitude * Math.cos(2 * Math.PI * period / frequency.perYear()));
  }

  static Forecast forecast(CountSeries series, int ahead) {
    return forecast(CaseCounts.of(series), ahead);
  }

  static Forecast forecast(CaseCounts counts, int ahead) {
    Settings settings = Settings.NONE.with(Forecaster.AHEAD, ahead).with(Forecaster.BACKTEST, true);
    return Forecaster.forecast(counts, settings, Optional.empty());
  }
}
