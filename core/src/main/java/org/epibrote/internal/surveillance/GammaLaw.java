package org.epibrote.internal.surveillance;

import org.hipparchus.special.Erf;
import org.hipparchus.special.Gamma;

/**
 * A gamma distribution. The library's own finds quantiles by a general search to an absolute
 * accuracy, which is slow for the two that each day of each district needs.
 */
public record GammaLaw(double shape, double rate) {
  /** The median of the square of a standard normal deviate, whose mean is 1. */
  public static final double MEDIAN_CHI_SQUARE = 0.455;

  /** From here the cube root is normal (Wilson and Hilferty) to better than one part in 10⁸. */
  private static final double NEARLY_NORMAL = 1e4;

  public double mean() {
    return shape / rate;
  }

  /** The chance of a value up to {@code x}. */
  public double below(double x) {
    if (x <= 0) {
      return 0;
    }
    if (shape > NEARLY_NORMAL) {
      double z = (Math.cbrt(x / mean()) - 1 + 1 / (9 * shape)) * Math.sqrt(9 * shape);
      return 0.5 * Erf.erfc(-z / Math.sqrt(2));
    }
    return Gamma.regularizedGammaP(shape, x * rate);
  }

  /** By Newton's method on the logarithm, where the distribution function is log-concave. */
  public double quantile(double level) {
    double z = Math.sqrt(2) * Erf.erfInv(2 * level - 1);
    double root = 1 - 1 / (9 * shape) + z / Math.sqrt(9 * shape);
    if (shape > NEARLY_NORMAL) {
      return mean() * root * root * root;
    }
    double logGamma = Gamma.logGamma(shape);
    double log =
        shape >= 1 && root > 0
            ? Math.log(shape * root * root * root)
            : (Math.log(level * shape) + logGamma) / shape;
    for (int i = 0; i < 100 && Math.exp(log) > 0; i++) {
      double x = Math.exp(log);
      double chance = Gamma.regularizedGammaP(shape, x);
      double step = Math.log(chance / level) * chance / Math.exp(shape * log - x - logGamma);
      log -= step;
      if (Math.abs(step) < 1e-7) {
        break;
      }
    }
    return Math.exp(log) / rate;
  }
}
