package org.epibrote.internal.network.structure;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.epibrote.internal.batch.Batch;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.network.Network;

/**
 * Measures a network's structure: exactly, or from a sample where that would take long. The choice
 * rests on counted work and the sample is always the same, so no result depends on the machine.
 */
final class StatisticsCalculator {

  /** A network of up to this many people is never sampled. */
  private static final int ALWAYS_EXACT = 10_000;

  /** Edges or words looked at in about half a minute, while the arrays stay in the cache. */
  private static final double WORK_BUDGET = 3e10;

  /** Beyond this many people they no longer do, and each look costs several times more. */
  private static final int CACHED_PEOPLE = 100_000;

  private static final int UNCACHED_COST = 4;
  private static final int MIN_SAMPLE = 256;
  private static final int MAX_SAMPLE = 16_384;

  /** The share of the budget that a sample may take. */
  private static final double SAMPLE_SHARE = 0.1;

  private final Network network;
  private final BatchRunner runner;
  private final double budget;

  StatisticsCalculator(Network network, BatchRunner runner, double budget) {
    this.network = network;
    this.runner = runner;
    this.budget = budget;
  }

  /**
   * @param exact whether to go through everyone, however long it takes
   */
  static NetworkStatistics of(Network network, boolean exact, BatchRunner runner) {
    double budget =
        exact || network.nodes() <= ALWAYS_EXACT
            ? Double.POSITIVE_INFINITY
            : WORK_BUDGET / (network.nodes() > CACHED_PEOPLE ? UNCACHED_COST : 1);
    return new StatisticsCalculator(network, runner, budget).structure();
  }

  NetworkStatistics structure() {
    Components components = Components.find(network);
    // People without contacts add nothing to any sum, so samples are taken among the others.
    int[] people = IntStream.range(0, network.nodes()).filter(i -> network.degree(i) > 0).toArray();
    ArraySampler.shuffle(RandomStreams.of(0, 0), people);

    Clustering triangles = new Clustering(network);
    int clustered = affordable(people.length, (double) triangles.work());
    double[] sum = {0};
    runner.run(new Slices<>(clustered, () -> triangles.worker(people)), part -> sum[0] += part);

    Supplier<Batch.Worker<MultiSourceBfs.Distances>> searches =
        () -> new MultiSourceBfs(network, components, people);
    long trial = searches.get().run(0, Math.min(people.length, MultiSourceBfs.SOURCES)).work();
    int sources =
        affordable(people.length, (double) trial * people.length / MultiSourceBfs.SOURCES);
    MultiSourceBfs.Distances[] paths = {MultiSourceBfs.Distances.NONE};
    runner.run(new Slices<>(sources, searches), part -> paths[0] = paths[0].and(part));

    return new NetworkStatistics(
        components.count(),
        components.largest(),
        clustered == 0 ? 0 : sum[0] / clustered * people.length / network.nodes(),
        clustered < people.length ? clustered : 0,
        paths[0].longest(),
        paths[0].sum() / paths[0].pairs(),
        sources < people.length ? sources : 0);
  }

  /** How many of the people to go through, if all of them take {@code work}. */
  private int affordable(int people, double work) {
    if (work <= budget) {
      return people;
    }
    int blocks = (int) (people * SAMPLE_SHARE * budget / work / MultiSourceBfs.SOURCES);
    int sample = Math.max(MIN_SAMPLE, Math.min(MAX_SAMPLE, blocks * MultiSourceBfs.SOURCES));
    return Math.min(people, sample);
  }

  private record Slices<R>(long size, Supplier<Batch.Worker<R>> workers) implements Batch<R> {
    @Override
    public int blockSize() {
      return MultiSourceBfs.SOURCES;
    }

    @Override
    public Worker<R> newWorker() {
      return workers.get();
    }
  }
}
