package org.epibrote.internal.fit.mcmc;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.epibrote.internal.fit.likelihood.Cholesky;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/**
 * An adaptive Metropolis–Hastings chain. It alternates a random walk, which follows any shape, with
 * independent proposals from a Student's t fitted to the posterior, which mix fast when that is
 * simple. Both adapt during the warm-up only. The walk starts at the scale 2.38/√d (Roberts, Gelman
 * and Gilks, 1997).
 */
public final class MetropolisChain {

  /** Few, so that the proposal's tails are heavier than the posterior's. */
  private static final int DEGREES_OF_FREEDOM = 4;

  /** Between the optimal rates for one unknown (0.44) and for many (0.234). */
  private static final double TARGET_ACCEPTANCE = 0.28;

  /** The shares of the warm-up after which the covariance is estimated again. */
  private static final double[] WINDOWS = {0.1, 0.15, 0.25, 0.5};

  private static final int WARM_UP_PER_UNKNOWN = 200;
  private static final int MAX_START_TRIES = 20;

  /** How many draws the former covariance counts for, so that a stuck window cannot collapse it. */
  private static final double PRIOR_WEIGHT = 10;

  private final UnaryOperator<double[]> clamp;
  private final ToDoubleFunction<double[]> logLikelihood;
  private final ToDoubleFunction<double[]> logPrior;
  private final UniformRandomProvider random;
  private final NormalizedGaussianSampler normal;
  private final int size;
  private double[][] covariance;
  private Cholesky cholesky;
  private double[] centre = {};
  private double stepScale;
  private double[] at = {};
  private double logPosterior = Double.NEGATIVE_INFINITY;

  /**
   * @param clamp gives the nearest point within the ranges
   * @param logLikelihood exact, or the logarithm of an unbiased estimate: a point keeps its value
   *     until the chain moves, which leaves the posterior exact (Andrieu, Doucet and Holenstein,
   *     2010)
   * @param covariance a first idea of the posterior's
   */
  public MetropolisChain(
      UnaryOperator<double[]> clamp,
      ToDoubleFunction<double[]> logLikelihood,
      ToDoubleFunction<double[]> logPrior,
      double[][] covariance,
      UniformRandomProvider random) {
    this.clamp = clamp;
    this.logLikelihood = logLikelihood;
    this.logPrior = logPrior;
    this.random = random;
    this.normal = ZigguratSampler.NormalizedGaussian.of(random);
    this.size = covariance.length;
    this.covariance = covariance;
    this.cholesky = new Cholesky(covariance);
  }

  public double[][] sample(double[] near, int draws) {
    start(near);
    int warmUp = Math.max(WARM_UP_PER_UNKNOWN * (size + 1), draws / 4);
    for (double share : WINDOWS) {
      stepScale = 2.38 / Math.sqrt(size);
      adapt(run((int) (share * warmUp), true));
    }
    run(warmUp / 10, true);
    return run(draws, false);
  }

  /**
   * Chains start more widely apart than the posterior lies, so that R-hat can tell if they meet.
   */
  private void start(double[] near) {
    for (int i = 0; i <= MAX_START_TRIES && logPosterior == Double.NEGATIVE_INFINITY; i++) {
      at = cholesky.draw(near, i < MAX_START_TRIES ? 2.0 / (1 + i) : 0, normal);
      logPosterior = logPosterior(at);
    }
    if (logPosterior == Double.NEGATIVE_INFINITY) {
      throw new ComputationFailed(Problem.error("fit.failed.priors"));
    }
  }

  private double[][] run(int steps, boolean tuning) {
    double[][] path = new double[steps][];
    for (int i = 0; i < steps; i++) {
      if (i % 2 == 1 && centre.length > 0) {
        double[] fresh =
            cholesky.draw(centre, Math.sqrt(DEGREES_OF_FREEDOM / chiSquared()), normal);
        acceptOrReject(fresh, logStudent(at) - logStudent(fresh));
      } else {
        double chance = acceptOrReject(cholesky.draw(at, stepScale, normal), 0);
        stepScale *= tuning ? Math.exp(2 * (chance - TARGET_ACCEPTANCE) / Math.sqrt(i + 4.0)) : 1;
      }
      path[i] = at;
    }
    return path;
  }

  /** Gives the chance with which the move was accepted. */
  private double acceptOrReject(double[] to, double logCorrection) {
    double proposed = logPosterior(to);
    double chance = Math.min(1, Math.exp(proposed - logPosterior + logCorrection));
    if (random.nextDouble() < chance) {
      at = to;
      logPosterior = proposed;
    }
    return chance;
  }

  private double logPosterior(double[] point) {
    if (!Arrays.equals(point, clamp.apply(point))) {
      return Double.NEGATIVE_INFINITY;
    }
    double prior = logPrior.applyAsDouble(point);
    return prior > Double.NEGATIVE_INFINITY
        ? prior + logLikelihood.applyAsDouble(point)
        : Double.NEGATIVE_INFINITY;
  }

  private double chiSquared() {
    double sum = 0;
    for (int i = 0; i < DEGREES_OF_FREEDOM; i++) {
      sum += Math.pow(normal.sample(), 2);
    }
    return sum;
  }

  private double logStudent(double[] point) {
    double[] white = cholesky.whiten(point, centre);
    return -(DEGREES_OF_FREEDOM + size)
        / 2.0
        * Math.log1p(Cholesky.dot(white, white) / DEGREES_OF_FREEDOM);
  }

  private void adapt(double[][] path) {
    double[] mean = new double[size];
    Arrays.setAll(
        mean, j -> Arrays.stream(path).mapToDouble(point -> point[j]).average().orElse(0));
    // The former covariance is taken at the size that the tuning found for it.
    double oldWeight = PRIOR_WEIGHT * Math.min(1, stepScale * stepScale * size / (2.38 * 2.38));
    double[][] sums = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int k = 0; k < size; k++) {
        sums[j][k] = oldWeight * covariance[j][k];
        for (double[] point : path) {
          sums[j][k] += (point[j] - mean[j]) * (point[k] - mean[k]);
        }
        sums[j][k] /= PRIOR_WEIGHT + path.length;
      }
    }
    centre = mean;
    covariance = sums;
    cholesky = new Cholesky(sums);
  }
}
