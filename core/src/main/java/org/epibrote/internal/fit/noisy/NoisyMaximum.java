package org.epibrote.internal.fit.noisy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.epibrote.internal.batch.ThreadRunner;
import org.epibrote.internal.fit.filter.Filtering;
import org.epibrote.internal.fit.profile.Estimate;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/**
 * Maximises a likelihood that particle filters estimate. A {@link PopulationSearch} moves towards
 * the maximum and spreads around it. A smooth {@link LikelihoodSurface} is fitted to its estimates.
 * More filters are then run at the maximum and the limits of that surface, to correct it there.
 */
public final class NoisyMaximum {
  /** The variance of a filter that is good enough to climb by. */
  private static final double ASCENT_VARIANCE = 2;

  private static final int MAX_ASCENT_PARTICLES = 800;

  /** That of each of the two filters at a point of the surface. */
  private static final double SURFACE_VARIANCE = 0.7;

  /** On the working scales: limits are looked for up to 400 times the estimate, and down as far. */
  private static final double REACH = 6;

  private static final int MIN_ROUNDS = 2;
  private static final int MAX_ROUNDS = 6;
  private static final int FILTERS_PER_LIMIT = 6;

  /** A round whose estimates miss the surface by more than this, on average, calls for another. */
  private static final double MISFIT = 1;

  private final ParticleLikelihood likelihood;
  private final List<ToDoubleFunction<double[]>> quantities;
  private final SearchBox box;
  private final ParticleLikelihood.ParticleCount particleCount;
  private final NormalizedGaussianSampler normal;
  private LikelihoodSurface surface;
  private SurfaceProfiles profiles;
  private boolean settled;

  /** Where a population has climbed to. */
  private record Ascent(PopulationSearch search, double[] at, boolean settled) {}

  /**
   * @param quantities those that are to have limits
   * @throws ComputationFailed if the model gives the data no likelihood anywhere
   */
  public NoisyMaximum(
      ParticleLikelihood likelihood,
      List<double[]> guesses,
      List<ToDoubleFunction<double[]>> quantities) {
    this.likelihood = likelihood;
    this.quantities = quantities;
    Ascent ascent = climb(likelihood, guesses);
    box = SearchBox.of(likelihood.likelihood.unknowns).around(ascent.at, REACH);
    particleCount = likelihood.particleCount(ascent.at, SURFACE_VARIANCE, Integer.MAX_VALUE);
    normal = ZigguratSampler.NormalizedGaussian.of(likelihood.nextStream());
    surface =
        LikelihoodSurface.through(
            ascent.search.survey(
                40 + 80 * box.size(),
                box,
                (points, floor) -> likelihood.paired(points, particleCount.particles(), floor)));
    profiles = new SurfaceProfiles(surface, box, likelihood.nextStream());
    for (int round = 0; round < MAX_ROUNDS && (round < MIN_ROUNDS || !settled); round++) {
      settled = refine(round % 2 == 1);
    }
    settled &= ascent.settled;
  }

  /** A point near the maximum, for a caller that needs no limits. */
  public static double[] roughly(ParticleLikelihood likelihood, List<double[]> guesses) {
    return climb(likelihood, guesses).at;
  }

  private static Ascent climb(ParticleLikelihood likelihood, List<double[]> guesses) {
    SearchBox box = SearchBox.of(likelihood.likelihood.unknowns);
    PopulationSearch search = new PopulationSearch(box.size(), likelihood.nextStream());
    double[] first = likelihood.single(guesses, MAX_ASCENT_PARTICLES, Double.NEGATIVE_INFINITY);
    List<double[]> sorted =
        Evaluation.of(guesses, first).stream()
            .sorted(Evaluation.HIGHEST_FIRST)
            .map(Evaluation::at)
            .toList();
    // Few particles will do: far from the maximum, the gains are larger than the noise.
    int particles =
        likelihood
            .particleCount(sorted.get(0), ASCENT_VARIANCE, MAX_ASCENT_PARTICLES / 4)
            .particles();
    boolean settled =
        search.climb(sorted, box, (points, floor) -> likelihood.single(points, particles, floor));
    Evaluation leader =
        search.leader((points, floor) -> likelihood.single(points, MAX_ASCENT_PARTICLES, floor));
    if (!Double.isFinite(leader.value())) {
      // A filter at the best guess throws an error that names the row at fault, if there is one.
      Filtering.of(
          likelihood.model,
          likelihood.likelihood.inputs(sorted.get(0)),
          particles,
          0,
          new ThreadRunner(1));
      throw new ComputationFailed(Problem.error("fit.failed.far"));
    }
    return new Ascent(search, leader.at(), settled);
  }

  /**
   * Runs filters at the maximum and at each limit, and tells whether they agree with the surface.
   */
  private boolean refine(boolean tunes) {
    List<double[]> targets = new ArrayList<>(List.of(profiles.best));
    for (ToDoubleFunction<double[]> quantity : quantities) {
      targets.add(profiles.extreme(quantity, -1, Estimate.DROP_AT_LIMIT));
      targets.add(profiles.extreme(quantity, 1, Estimate.DROP_AT_LIMIT));
    }
    List<double[]> points = new ArrayList<>();
    for (double[] target : targets) {
      for (int i = 0; i < FILTERS_PER_LIMIT; i++) {
        // From just inside each limit to just outside it.
        double share = 0.85 + 0.4 * i / (FILTERS_PER_LIMIT - 1);
        double[] along = box.map(j -> profiles.best[j] + share * (target[j] - profiles.best[j]));
        points.add(box.clamp(surface.whitening.near(along, 0.1, normal)));
      }
    }
    double[] values = likelihood.paired(points, particleCount.particles(), surface.floor());
    boolean confirmed = targets.stream().allMatch(target -> surface.unsupported(target) == 0);
    for (int first = 0; first < values.length; first += FILTERS_PER_LIMIT) {
      double misfit =
          IntStream.range(first, first + FILTERS_PER_LIMIT)
              .mapToDouble(i -> Math.max(surface.floor(), values[i]) - surface.at(points.get(i)))
              .average()
              .orElseThrow();
      confirmed &= Math.abs(misfit) < MISFIT * Math.max(1, Math.sqrt(particleCount.variance()));
    }
    surface = surface.with(Evaluation.of(points, values), tunes);
    profiles = new SurfaceProfiles(surface, box, likelihood.nextStream());
    return confirmed;
  }

  public double[] best() {
    return profiles.best;
  }

  /** The places of the unknowns that the data cannot tell apart. */
  public List<Integer> confounded() {
    return profiles.confounded();
  }

  public boolean isSettled() {
    return settled;
  }

  public ParticleLikelihood.ParticleCount particleCount() {
    return particleCount;
  }

  public Estimate estimate(String name, ToDoubleFunction<double[]> quantity) {
    return profiles.estimate(name, quantity);
  }

  /** The smooth log-likelihood. Any thread may call it. */
  public double logLikelihood(double[] at) {
    return Arrays.equals(at, box.clamp(at)) ? surface.at(at) : Double.NEGATIVE_INFINITY;
  }

  /**
   * The covariance of the values that the data allow, which is somewhat wider than a posterior's.
   */
  public double[][] covariance() {
    return surface.whitening.covariance;
  }
}
