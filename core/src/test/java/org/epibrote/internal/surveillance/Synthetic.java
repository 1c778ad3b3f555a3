package org.epibrote.internal.surveillance;

import java.time.LocalDate;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/** Synthetic counts whose truth is known. */
public final class Synthetic {
  public static final LocalDate SATURDAY = LocalDate.of(2015, 1, 10);

  private Synthetic() {}

  public static CountSeries series(Frequency frequency, double... counts) {
    LocalDate end = frequency == Frequency.MONTHLY ? LocalDate.of(2015, 1, 31) : SATURDAY;
    return new CountSeries("cases", PeriodGrid.endingFrom(frequency, end), counts);
  }

  public static int poisson(UniformRandomProvider random, double mean) {
    return mean > 0 ? PoissonSampler.of(random, mean).sample() : 0;
  }
}
