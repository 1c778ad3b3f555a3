package org.epibrote.internal.study.optimisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.Progress;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.study.SobolSequence;
import org.epibrote.internal.study.optimisation.DifferentialEvolution.Convergence;

/**
 * Global minimisation over the unit cube. A Sobol sample finds the promising basins; differential
 * evolution descends each while one more population explores; the best is refined, and restarted
 * until that gains nothing. Each generation of all the populations is one batch.
 */
final class GlobalSearch {

  /** The sizes here are our own balance of runs against the risk of missing a narrow basin. */
  private static final int SAMPLES_PER_DIMENSION = 256;

  private static final int MAX_SAMPLES = 4096;
  private static final int MAX_CORNER_DIMENSIONS = 6;
  private static final int MAX_BASINS = 5;
  private static final int SLICE_POINTS = 41;
  private static final double RESTART_WIDTH = 0.05;

  /** Populations whose best members are this close are in the same basin. */
  private static final double SAME_BASIN = 0.03;

  private static final Convergence COARSE = new Convergence(2e-3, 1e-4);
  private static final Convergence FINE = new Convergence(1e-9, 1e-8);

  /** A restart that gains a smaller share than this has confirmed the optimum. */
  private static final double CONFIRMED = 1e-6;

  private final int dimensions;
  private final Function<List<double[]>, List<Candidate>> objective;
  private final long budget;
  private final UniformRandomProvider random;
  private final Progress progress;
  private long evaluations;
  private boolean converged = true;

  /**
   * @param budget about how many points may be tried
   */
  GlobalSearch(
      int dimensions,
      Function<List<double[]>, List<Candidate>> objective,
      long budget,
      long seed,
      Progress progress) {
    this.progress = progress;
    this.dimensions = dimensions;
    this.objective = objective;
    this.budget = budget;
    this.random = RandomStreams.of(seed, -1);
  }

  /** False if the budget ran out first. */
  boolean hasConverged() {
    return converged;
  }

  long evaluations() {
    return evaluations;
  }

  /** The best of these points. */
  Candidate among(List<double[]> points) {
    return Collections.min(evaluate(points), Candidate.BEST_FIRST);
  }

  /**
   * @param known a point that the result is at least as good as
   * @param noisy whether small differences mean nothing, so that refining is useless
   */
  Candidate from(double[] known, boolean noisy) {
    List<Candidate> sample = sample(known);
    List<DifferentialEvolution> populations = new ArrayList<>();
    if (!noisy) {
      populations.add(
          new DifferentialEvolution(
              sample.subList(0, Math.min(sample.size(), populationSize())), true));
    }
    for (Candidate lowest : basins(sample, noisy ? 2 : MAX_BASINS)) {
      List<Candidate> near =
          sample.stream()
              .sorted(Comparator.comparingDouble(lowest::distance))
              .limit(populationSize() / 2)
              .toList();
      populations.add(new DifferentialEvolution(near, false));
    }
    DifferentialEvolution winner =
        evolve(populations, COARSE, noisy ? budget : evaluations + (budget - evaluations) * 3 / 5);
    if (noisy) {
      converged = winner.hasConverged(COARSE);
      return winner.best();
    }
    Candidate best = winner.best();
    for (boolean first = true; converged; first = false) {
      DifferentialEvolution restarted = evolve(List.of(around(best)), FINE, budget);
      converged = restarted.hasConverged(FINE);
      Candidate found =
          slices(restarted.best()).stream()
              .flatMap(List::stream)
              .filter(other -> other.beats(restarted.best(), 0))
              .min(Candidate.BEST_FIRST)
              .orElse(restarted.best());
      if (!first && !found.beats(best, CONFIRMED)) {
        return found;
      }
      best = found;
    }
    return best;
  }

  /** For each dimension, points from end to end through a candidate. */
  List<List<Candidate>> slices(Candidate through) {
    List<double[]> points = new ArrayList<>();
    for (int k = 0; k < dimensions * SLICE_POINTS; k++) {
      double[] point = through.coordinates().clone();
      point[k / SLICE_POINTS] = k % SLICE_POINTS / (SLICE_POINTS - 1.0);
      points.add(point);
    }
    List<Candidate> all = evaluate(points);
    return IntStream.range(0, dimensions)
        .mapToObj(d -> all.subList(d * SLICE_POINTS, (d + 1) * SLICE_POINTS))
        .toList();
  }

  /** The best first. */
  private List<Candidate> sample(double[] known) {
    long size = Math.min(budget / 4, Math.min(MAX_SAMPLES, SAMPLES_PER_DIMENSION * dimensions));
    List<double[]> points = new ArrayList<>(List.of(known));
    for (int c = 0; dimensions <= MAX_CORNER_DIMENSIONS && c < 1 << dimensions; c++) {
      int corner = c;
      points.add(IntStream.range(0, dimensions).mapToDouble(d -> (corner >> d) & 1).toArray());
    }
    SobolSequence sequence = new SobolSequence(dimensions);
    long[] shift = sequence.shift(random);
    for (int i = 0; i < size; i++) {
      points.add(sequence.point(i, shift));
    }
    return evaluate(points).stream().sorted(Candidate.BEST_FIRST).toList();
  }

  /** Nearest-better clustering: a good point far from any better one is in another basin. */
  private static List<Candidate> basins(List<Candidate> sample, int most) {
    double[] gaps = new double[sample.size() / 2];
    for (int i = 1; i < gaps.length; i++) {
      gaps[i] =
          sample.subList(0, i).stream().mapToDouble(sample.get(i)::distance).min().orElseThrow();
    }
    double far = 1.5 * Arrays.stream(gaps).average().orElse(0);
    return IntStream.range(0, gaps.length)
        .filter(i -> i == 0 || gaps[i] > far)
        .limit(most)
        .mapToObj(sample::get)
        .toList();
  }

  private DifferentialEvolution around(Candidate centre) {
    List<double[]> points = new ArrayList<>();
    while (points.size() < populationSize() - 1) {
      points.add(
          Arrays.stream(centre.coordinates())
              .map(
                  x ->
                      random.nextDouble(
                          Math.max(0, x - RESTART_WIDTH), Math.min(1, x + RESTART_WIDTH)))
              .toArray());
    }
    List<Candidate> initial = new ArrayList<>(List.of(centre));
    initial.addAll(evaluate(points));
    return new DifferentialEvolution(initial, false);
  }

  /** Runs the populations until all converge or {@code limit} is spent, and gives the best. */
  private DifferentialEvolution evolve(
      List<DifferentialEvolution> populations, Convergence convergence, long limit) {
    List<DifferentialEvolution> active = new ArrayList<>(populations);
    while (evaluations < limit) {
      active.removeIf(
          population ->
              population.hasConverged(convergence) || isRedundant(population, populations));
      if (active.isEmpty()) {
        break;
      }
      List<Candidate> trials =
          evaluate(
              active.stream().flatMap(population -> population.propose(random).stream()).toList());
      int at = 0;
      for (DifferentialEvolution population : active) {
        population.select(trials.subList(at, at + population.size()), convergence);
        at += population.size();
      }
    }
    return Collections.min(
        populations, Comparator.comparing(DifferentialEvolution::best, Candidate.BEST_FIRST));
  }

  private static boolean isRedundant(
      DifferentialEvolution population, List<DifferentialEvolution> all) {
    return population.width() < 2 * SAME_BASIN
        && all.stream()
            .map(DifferentialEvolution::best)
            .anyMatch(
                b -> b.beats(population.best(), 0) && b.distance(population.best()) < SAME_BASIN);
  }

  private int populationSize() {
    return 8 * Math.min(16, dimensions + 1);
  }

  private List<Candidate> evaluate(List<double[]> points) {
    progress.reached(Math.min(evaluations, budget - 1), budget);
    evaluations += points.size();
    return objective.apply(points);
  }
}
