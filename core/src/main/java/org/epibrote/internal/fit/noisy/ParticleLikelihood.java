package org.epibrote.internal.fit.noisy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.fit.filter.ParticleFilter;
import org.epibrote.internal.fit.filter.ParticleModel;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.likelihood.TaskBatch;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * Estimates of the log-likelihood by particle filters, many side by side. Each has the next random
 * stream, so the results depend on the order of the requests and never on the threads.
 */
public final class ParticleLikelihood {
  /** The cost of the smooth surface is the cube of its estimates, which grow with the unknowns. */
  private static final int MAX_UNKNOWNS = 12;

  private static final int MIN_PARTICLES = 100;

  /** More than this would make a fit take hours; the limits then allow for the noise instead. */
  private static final int MAX_PARTICLES = 5000;

  /**
   * Past this many particles, the allowed variance grows in proportion to them, so that a hard fit
   * loses some precision and does not take far longer.
   */
  private static final double CHEAP_PARTICLES = 400;

  /** Enough filters to know a variance to within about a third. */
  private static final int REPLICATES = 16;

  /** The correction of a bias holds only while it is small. */
  private static final double MAX_CORRECTION = 0.5;

  public final Likelihood likelihood;
  public final ParticleModel model;
  private final Optional<ExplosionGuard> guard;
  private final long seed;
  private final BatchRunner runner;
  private long streams;

  /** A number of particles, and the variance of the log-likelihood with so many. */
  public record ParticleCount(int particles, double variance) {
    /** How many give about this variance. */
    public int particlesFor(double wanted) {
      double needed = Math.ceil(particles * variance / wanted);
      return needed < 4.0 * particles ? (int) Math.max(MIN_PARTICLES, needed) : 4 * particles;
    }
  }

  public ParticleLikelihood(FitPlan plan, long seed, BatchRunner runner) {
    if (plan.unknowns().size() > MAX_UNKNOWNS) {
      throw new BadInput(
          Problem.error("fit.particles.unknowns", plan.unknowns().size(), MAX_UNKNOWNS));
    }
    likelihood = new Likelihood(plan);
    model = new ParticleModel(plan);
    guard =
        plan.method() == Method.EXACT ? Optional.of(new ExplosionGuard(plan)) : Optional.empty();
    this.seed = seed;
    this.runner = runner;
  }

  public UniformRandomProvider nextStream() {
    return RandomStreams.of(seed, streams++);
  }

  /** See {@link ParticleFilter#logLikelihood}. Any thread may call it. */
  public double once(double[] at, int particles, UniformRandomProvider seeds, double floor) {
    Inputs inputs = likelihood.inputs(at);
    if (guard.isPresent() && guard.get().explodes(inputs)) {
      return Double.NEGATIVE_INFINITY;
    }
    return ParticleFilter.logLikelihood(
        model, inputs, Math.min(particles, model.maxParticles()), seeds.nextLong(), floor);
  }

  /** One filter at each point. */
  double[] single(List<double[]> points, int particles, double floor) {
    long first = streams;
    streams += points.size();
    return TaskBatch.run(
            runner,
            points.size(),
            () -> points,
            (all, i) -> once(all.get(i), particles, RandomStreams.of(seed, first + i), floor))
        .stream()
        .mapToDouble(value -> value)
        .toArray();
  }

  /**
   * Two filters at each point. The logarithm of an unbiased estimate is too low, and more so away
   * from the maximum, which would narrow the limits; the jackknife takes that bias off.
   */
  double[] paired(List<double[]> points, int particles, double floor) {
    double[] a = single(points, particles, floor);
    double[] b = single(points, particles, floor);
    double[] values = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      double high = Math.max(a[i], b[i]);
      double mean = high + Math.log1p(Math.exp(-Math.abs(a[i] - b[i]))) - Math.log(2);
      values[i] =
          Double.isFinite(high) ? mean + Math.min(MAX_CORRECTION, mean - (a[i] + b[i]) / 2) : high;
    }
    return values;
  }

  /**
   * The fewest particles whose log-likelihood at a point has about this variance, within limits.
   */
  ParticleCount particleCount(double[] at, double wanted, int most) {
    int limit = Math.min(Math.min(most, MAX_PARTICLES), model.maxParticles());
    for (int particles = MIN_PARTICLES; ; ) {
      double[] values =
          single(Collections.nCopies(REPLICATES, at), particles, Double.NEGATIVE_INFINITY);
      double mean = Arrays.stream(values).average().orElseThrow();
      double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
      double variance =
          Double.isFinite(squares) ? squares / (REPLICATES - 1) : Double.POSITIVE_INFINITY;
      double allowed = wanted * Math.max(1, particles / CHEAP_PARTICLES);
      if (variance <= 1.3 * allowed || particles >= limit) {
        return new ParticleCount(particles, variance);
      }
      // A variance far above 1 falls faster than in proportion to the particles.
      particles = (int) Math.min(limit, particles * Math.min(2, variance / allowed));
    }
  }
}
