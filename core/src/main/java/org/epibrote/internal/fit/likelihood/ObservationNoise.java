package org.epibrote.internal.fit.likelihood;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.epibrote.internal.batch.Poisson;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.model.Observation;
import org.hipparchus.special.Gamma;

/**
 * The distribution of an observation, given its mean and a dispersion. For counts the dispersion is
 * 1/size of a negative binomial, so that 0 is Poisson; otherwise it is the standard deviation of a
 * normal distribution.
 */
public enum ObservationNoise {
  COUNTS {
    @Override
    public double constant(double observed) {
      return -Gamma.logGamma(observed + 1);
    }

    @Override
    public double kernel(double observed, double mean, double dispersion) {
      double poisson = observed == 0 ? 0 : observed * Math.log(mean);
      if (dispersion < MIN_DISPERSION) {
        return poisson - mean;
      }
      double size = 1 / dispersion;
      return poisson
          + logRisingFactorial(observed, size)
          - (observed + size) * Math.log1p(mean * dispersion);
    }

    @Override
    public double variance(double mean, double dispersion) {
      return mean * (1 + mean * dispersion);
    }

    /** Far above its mean, a count would ask for a step of their ratio, not of its logarithm. */
    @Override
    public double meanWeight(double observed, double mean, double dispersion) {
      double ratio = observed / mean;
      return (ratio > 1.001 ? (ratio - 1) / Math.log(ratio) : 1) / variance(mean, dispersion);
    }

    @Override
    public double dispersionScore(double observed, double mean, double dispersion) {
      double step = 1e-4 * (dispersion + 1 / Math.max(1, Math.max(mean, observed)));
      double below = Math.max(0, dispersion - step);
      return (kernel(observed, mean, dispersion + step) - kernel(observed, mean, below))
          / (dispersion + step - below);
    }

    /** The information has no closed form; this is its limit for a small dispersion. */
    @Override
    public double dispersionWeight(double mean, double dispersion) {
      double root = mean / (1 + mean * dispersion);
      return root * root / 2;
    }

    @Override
    public double draw(UniformRandomProvider random, double mean, double dispersion) {
      double rate =
          dispersion < MIN_DISPERSION
              ? mean
              : AhrensDieterMarsagliaTsangGammaSampler.of(random, 1 / dispersion, mean * dispersion)
                  .sample();
      return Poisson.draw(random, rate);
    }
  },

  NORMAL {
    @Override
    public double constant(double observed) {
      return -Math.log(2 * Math.PI) / 2;
    }

    @Override
    public double kernel(double observed, double mean, double dispersion) {
      double z = (observed - mean) / dispersion;
      return -z * z / 2 - Math.log(dispersion);
    }

    @Override
    public double variance(double mean, double dispersion) {
      return dispersion * dispersion;
    }

    @Override
    public double meanWeight(double observed, double mean, double dispersion) {
      return 1 / variance(mean, dispersion);
    }

    @Override
    public double dispersionScore(double observed, double mean, double dispersion) {
      double z = (observed - mean) / dispersion;
      return (z * z - 1) / dispersion;
    }

    @Override
    public double dispersionWeight(double mean, double dispersion) {
      return 2 / (dispersion * dispersion);
    }

    @Override
    public double draw(UniformRandomProvider random, double mean, double dispersion) {
      return mean + dispersion * ZigguratSampler.NormalizedGaussian.of(random).sample();
    }
  };

  /**
   * Added to the mean of a count, so that a hopeless guess still has a likelihood to improve on.
   */
  static final double MIN_MEAN = 1e-10;

  private static final double MIN_DISPERSION = 1e-18;
  private static final double STIRLING_FROM = 30;

  public static ObservationNoise of(Observation observation) {
    return observation.noise() == Observation.Noise.NORMAL ? NORMAL : COUNTS;
  }

  /** The mean and the dispersion that an observation asks the engine for. */
  static List<Expr> columns(Observation observation) {
    return List.of(
        observation.mean(),
        switch (observation.noise()) {
          case POISSON -> new Num(0);
          case NEGBIN -> Algebra.divide(new Num(1), observation.arguments().get(1));
          case NORMAL -> observation.arguments().get(1);
        });
  }

  /** The mean that the likelihood uses for a value of the model. */
  public double mean(double value) {
    return this == COUNTS ? Math.max(0, value) + MIN_MEAN : value;
  }

  public boolean allows(double mean, double dispersion) {
    return Double.isFinite(mean + dispersion)
        && (this == COUNTS ? dispersion >= 0 : dispersion > 0);
  }

  /** The part of the log density that depends on the observation alone. */
  public abstract double constant(double observed);

  /** The rest of the log density. */
  public abstract double kernel(double observed, double mean, double dispersion);

  public abstract double variance(double mean, double dispersion);

  /** The curvature that a search assumes; with the mean as observed, the expected information. */
  public abstract double meanWeight(double observed, double mean, double dispersion);

  /** The derivative of the log density by the dispersion. */
  public abstract double dispersionScore(double observed, double mean, double dispersion);

  public abstract double dispersionWeight(double mean, double dispersion);

  public abstract double draw(UniformRandomProvider random, double mean, double dispersion);

  /** ln Γ(size + n) − ln Γ(size) − n ln size, without cancellation for a large size. */
  private static double logRisingFactorial(double n, double size) {
    if (n == 0) {
      return 0;
    }
    if (size < STIRLING_FROM) {
      return Gamma.logGamma(size + n) - Gamma.logGamma(size) - n * Math.log(size);
    }
    return (size + n - 0.5) * Math.log1p(n / size)
        - n
        + stirlingRemainder(size + n)
        - stirlingRemainder(size);
  }

  private static double stirlingRemainder(double x) {
    return (1 - 1 / (30 * x * x)) / (12 * x);
  }
}
