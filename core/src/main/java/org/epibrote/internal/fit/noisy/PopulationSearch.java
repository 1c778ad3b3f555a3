package org.epibrote.internal.fit.noisy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Differential-evolution Markov chains (ter Braak, 2006) on a tempered likelihood. They first
 * climb, drawn towards their best members, and then spread over all that the data allow. They
 * accept some worse values, so one lucky estimate does not trap them.
 */
final class PopulationSearch {
  /**
   * At this temperature the chains reach 1.4 times as far as the likelihood, so past the limits.
   */
  private static final double TEMPERATURE = 2;

  /** About a third of each value, on the working scales. */
  private static final double FIRST_SPREAD = 0.3;

  private static final int MAX_GENERATIONS = 100;

  /** The climb is over when the median has risen by less than 1 in this many generations. */
  private static final int PATIENCE = 5;

  /** A proposal this far below every member is never accepted, so its filter may stop early. */
  private static final double HOPELESS = 30;

  private final UniformRandomProvider random;
  private final NormalizedGaussianSampler normal;
  private final List<Evaluation> members = new ArrayList<>();
  private final int size;

  /** Estimates the log-likelihood at points, or bounds it where it lies below a floor. */
  interface Estimator {
    double[] at(List<double[]> points, double floor);
  }

  PopulationSearch(int unknowns, UniformRandomProvider random) {
    this.random = random;
    normal = ZigguratSampler.NormalizedGaussian.of(random);
    size = 8 + 4 * unknowns;
  }

  /** Climbs from around some first guesses, and tells whether it settled. */
  boolean climb(List<double[]> guesses, SearchBox box, Estimator estimator) {
    List<double[]> points = new ArrayList<>(guesses);
    for (int i = points.size(); i < size; i++) {
      double[] guess = guesses.get(i % guesses.size());
      points.add(box.reflect(box.map(j -> guess[j] + FIRST_SPREAD * normal.sample())));
    }
    double first = estimator.at(guesses.subList(0, 1), Double.NEGATIVE_INFINITY)[0];
    members.clear();
    members.addAll(Evaluation.of(points, estimator.at(points, first - 10 * HOPELESS)));
    List<Double> medians = new ArrayList<>();
    for (int generation = 0; generation < MAX_GENERATIONS; generation++) {
      step(box, estimator, true);
      double median = Evaluation.exceededBy(0.5, members);
      medians.add(median);
      if (generation >= PATIENCE && !(median > medians.get(generation - PATIENCE) + 1)) {
        return true;
      }
    }
    return false;
  }

  /** A high member that is not merely the luckiest: the best of a few, each estimated afresh. */
  Evaluation leader(Estimator estimator) {
    List<double[]> best =
        members.stream().sorted(Evaluation.HIGHEST_FIRST).limit(4).map(Evaluation::at).toList();
    return Collections.min(
        Evaluation.of(best, estimator.at(best, Double.NEGATIVE_INFINITY)),
        Evaluation.HIGHEST_FIRST);
  }

  /** Lets the chains wander, and gives at least so many estimates that they made. */
  List<Evaluation> survey(int count, SearchBox box, Estimator estimator) {
    members.sort(Evaluation.HIGHEST_FIRST);
    double low = members.get(0).value() - TEMPERATURE * (box.size() + 5);
    int sound = (int) Math.max(2, members.stream().filter(one -> one.value() > low).count());
    // Stragglers start again from the sound members.
    List<double[]> points =
        IntStream.range(0, size).mapToObj(i -> box.clamp(members.get(i % sound).at())).toList();
    List<Evaluation> seen =
        new ArrayList<>(Evaluation.of(points, estimator.at(points, low - HOPELESS)));
    members.clear();
    members.addAll(seen);
    while (seen.size() < count) {
      seen.addAll(step(box, estimator, false));
    }
    return seen;
  }

  private List<Evaluation> step(SearchBox box, Estimator estimator, boolean climbing) {
    members.sort(Evaluation.HIGHEST_FIRST);
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      points.add(box.reflect(proposal(members.get(i).at(), box, climbing)));
    }
    double floor = members.get(size - 1).value() - HOPELESS;
    List<Evaluation> tried = Evaluation.of(points, estimator.at(points, floor));
    for (int i = 0; i < size; i++) {
      double gain = tried.get(i).value() - members.get(i).value();
      if (!(gain < TEMPERATURE * Math.log(random.nextDouble()))) {
        members.set(i, tried.get(i));
      }
    }
    return tried;
  }

  private double[] proposal(double[] own, SearchBox box, boolean climbing) {
    int first = random.nextInt(size);
    double[] a = members.get(first).at();
    double[] b = members.get((first + 1 + random.nextInt(size - 1)) % size).at();
    double[] leader = members.get(random.nextInt(size / 4)).at();
    double pull = climbing && random.nextBoolean() ? 0.5 + random.nextDouble() : 0;
    double scale =
        (0.4 + 1.2 * random.nextDouble()) * Math.min(1, 2.38 / Math.sqrt(2 * box.size()));
    // A move in one unknown alone, of any size, widens a population that has shrunk too far in it.
    int lone = random.nextInt(4) == 0 ? random.nextInt(box.size()) : -1;
    double leap = Math.pow(10, -2 * random.nextDouble()) * normal.sample();
    return box.map(
        j ->
            own[j]
                + pull * (leader[j] - own[j])
                + (lone < 0
                    ? scale * (a[j] - b[j]) * (1 + 0.1 * normal.sample())
                    : j == lone ? leap : 0));
  }
}
