package org.epibrote.internal.surveillance.rt;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.epibrote.internal.surveillance.GammaLaw;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * The days from one case's onset to that of a case it caused: one day plus a gamma distribution,
 * whose mass is shared linearly between neighbouring days (Cori et al. 2013).
 */
public final class SerialInterval {
  /** The greatest mean and standard deviation, in days; see docs/limits.md. */
  private static final double LONGEST = 365;

  private static final int MAX_DAYS = 5000;
  private static final double NEGLECTED_TAIL = 1e-10;

  /** Growth rates are kept within this, per day: a doubling in less than six hours. */
  private static final double FASTEST = 3;

  private final double mean;
  private final double sd;
  private final Optional<Disease> disease;
  private final double[] weights;

  private SerialInterval(double mean, double sd, Optional<Disease> disease) {
    this.mean = mean;
    this.sd = sd;
    this.disease = disease;
    double rate = (mean - 1) / (sd * sd);
    GammaLaw gamma = new GammaLaw((mean - 1) * rate, rate);
    DoubleStream.Builder days = DoubleStream.builder().add(0);
    // Each weight is a second difference of the integral of the distribution function.
    double sum = 0;
    for (int day = 1; day < MAX_DAYS && sum < 1 - NEGLECTED_TAIL; day++) {
      double upToDay = integral(gamma, day) - integral(gamma, day - 1);
      days.add(Math.max(0, upToDay - sum));
      sum = upToDay;
    }
    weights = days.build().toArray();
  }

  /** Throws {@link BadInput} unless the mean is above one day and the deviation above zero. */
  public static SerialInterval of(double mean, double sd) {
    if (!(mean > 1 && mean <= LONGEST && sd >= 0.01 && sd <= LONGEST)) {
      throw new BadInput(Problem.error("rt.interval.range", mean, sd, LONGEST));
    }
    return new SerialInterval(mean, sd, Optional.empty());
  }

  public static SerialInterval of(Disease disease) {
    return new SerialInterval(disease.mean, disease.sd, Optional.of(disease));
  }

  private static double integral(GammaLaw gamma, double x) {
    return x * gamma.below(x)
        - gamma.mean() * new GammaLaw(gamma.shape() + 1, gamma.rate()).below(x);
  }

  public double mean() {
    return mean;
  }

  public double sd() {
    return sd;
  }

  /** The disease, if the interval was chosen by its name. */
  public Optional<Disease> disease() {
    return disease;
  }

  /** The chance of each whole number of days, from 0. Not a copy. */
  double[] weights() {
    return weights;
  }

  /** The chance of an interval of at most this many days. */
  double within(int days) {
    return days + 1 >= weights.length ? 1 : Arrays.stream(weights, 0, days + 1).sum();
  }

  /** The sum of the earlier cases, each weighted by its chance of causing one on this day. */
  double infectiousness(double[] daily, int day) {
    double sum = 0;
    for (int lag = Math.min(day, weights.length - 1); lag > 0; lag--) {
      sum += weights[lag] * daily[day - lag];
    }
    return sum;
  }

  /** The growth rate per day at which cases settle under this R: the Euler–Lotka equation. */
  public double growthRate(double reproduction) {
    // The equation's logarithm is convex, so Newton's method rises to the root from this start.
    double rate = Math.max(-FASTEST, Math.log(reproduction) / mean);
    for (int i = 0; i < 100 && rate < FASTEST; i++) {
      // Scaled by the largest power, so that a long tail cannot overflow.
      boolean falling = rate < 0;
      double factor = Math.exp(-Math.abs(rate));
      double sum = 0;
      double moment = 0;
      int last = weights.length - 1;
      for (int k = 0; k <= last; k++) {
        int lag = falling ? k : last - k;
        sum = sum * factor + weights[lag];
        moment = moment * factor + lag * weights[lag];
      }
      double logSum = Math.log(sum) - (falling ? rate * last : 0);
      double step = (logSum + Math.log(reproduction)) * sum / moment;
      if (!(step > 1e-9)) {
        break;
      }
      rate += step;
    }
    return Math.min(FASTEST, rate);
  }
}
