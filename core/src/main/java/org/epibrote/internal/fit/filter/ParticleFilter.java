package org.epibrote.internal.fit.filter;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.batch.ThreadRunner;
import org.epibrote.internal.fit.likelihood.Cholesky;
import org.epibrote.internal.fit.likelihood.LikelihoodTerms.Term;
import org.epibrote.internal.fit.likelihood.TaskBatch;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/**
 * One pass of the bootstrap filter (Gordon, Salmond and Smith, 1993), with systematic resampling at
 * every reading. Its estimate of the likelihood is unbiased. Each block of particles has a random
 * stream of its own, so the numbers do not depend on the threads.
 */
public final class ParticleFilter {
  private static final int BLOCK = 500;

  /** Streams are numbered by reading, then by block. This is more than a reading can need. */
  private static final long STREAMS_PER_READING = 1 << 20;

  private final ParticleModel model;
  private final Inputs inputs;
  private final int size;
  private final long seed;
  private final BatchRunner runner;
  private int taken;

  /** The particles at the last reading, before its observations are used. */
  Particles particles;

  /** Their weights by those observations, with a sum of 1. */
  final double[] weights;

  /** The particles that go on, each as often as it was drawn. */
  int[] survivors = {};

  double logLikelihood;

  long failures;
  Optional<Problem> firstFailure = Optional.empty();

  /** How many particles of a block could not be moved, and why the first could not. */
  private record Failures(int count, Optional<Problem> first) {}

  ParticleFilter(ParticleModel model, Inputs inputs, int size, long seed, BatchRunner runner) {
    this.model = model;
    this.inputs = inputs;
    this.size = size;
    this.seed = seed;
    this.runner = runner;
    particles = new Particles(0, model.width);
    weights = new double[size];
  }

  /**
   * An estimate of the log-likelihood, on this thread; minus infinity if no particle can be run.
   *
   * @param floor once the result is sure to lie below this, a bound on it is given instead
   */
  public static double logLikelihood(
      ParticleModel model, Inputs inputs, int size, long seed, double floor) {
    ParticleFilter filter = new ParticleFilter(model, inputs, size, seed, new ThreadRunner(1));
    while (filter.hasNext()) {
      if (!filter.next()) {
        return Double.NEGATIVE_INFINITY;
      }
      double bound = filter.logLikelihood + model.mostStillToCome(filter.taken);
      if (bound < floor) {
        return bound;
      }
    }
    return filter.logLikelihood;
  }

  boolean hasNext() {
    return taken < model.readings.size()
        && model.clock.reached(model.readings.get(taken).time(), model.plan.data().lastTime());
  }

  /** The last reading that was taken. */
  Reading reading() {
    return model.readings.get(taken - 1);
  }

  int taken() {
    return taken;
  }

  /** Moves, weighs and resamples the particles. False if none has any weight. */
  boolean next() {
    Particles moved = new Particles(size, model.width);
    int blocks = (size + BLOCK - 1) / BLOCK;
    for (Failures block :
        TaskBatch.run(
            runner,
            blocks,
            () -> model,
            (shared, b) -> shared.withMover(inputs, mover -> move(mover, b, moved)))) {
      failures += block.count;
      firstFailure = firstFailure.or(block::first);
    }
    particles = moved;
    taken++;
    if (!normalise()) {
      return false;
    }
    resample(RandomStreams.of(seed, taken * STREAMS_PER_READING - 1).nextDouble());
    return true;
  }

  private Failures move(ParticleMover mover, int block, Particles moved) {
    long stream = taken * STREAMS_PER_READING + 2L * block;
    UniformRandomProvider random = RandomStreams.of(seed, stream);
    mover.driftWith(RandomStreams.of(seed, stream + 1));
    Reading reading = model.readings.get(taken);
    double from = taken == 0 ? model.clock.start() : reading().time();
    int failed = 0;
    Optional<Problem> first = Optional.empty();
    for (int i = block * BLOCK; i < Math.min(size, (block + 1) * BLOCK); i++) {
      try {
        if (taken == 0) {
          mover.start(random);
        } else {
          mover.load(particles, survivors[i], reading());
        }
        mover.advance(from, reading.time(), random);
        mover.store(moved, i);
        weights[i] = mover.logKernel(reading);
      } catch (ComputationFailed failure) {
        Arrays.fill(moved.rows, i * moved.width, (i + 1) * moved.width, Double.NaN);
        weights[i] = Double.NEGATIVE_INFINITY;
        first = failed++ == 0 ? Optional.of(failure.problems().get(0)) : first;
      }
    }
    return new Failures(failed, first);
  }

  private boolean normalise() {
    double highest = Double.NEGATIVE_INFINITY;
    for (double weight : weights) {
      highest = weight > highest ? weight : highest;
    }
    if (!Double.isFinite(highest)) {
      return false;
    }
    double sum = 0;
    for (int i = 0; i < size; i++) {
      weights[i] = Double.isNaN(weights[i]) ? 0 : Math.exp(weights[i] - highest);
      sum += weights[i];
    }
    for (int i = 0; i < size; i++) {
      weights[i] /= sum;
    }
    double increment = highest + Math.log(sum / size);
    for (Term term : reading().terms()) {
      increment += term.noise().constant(term.observed());
    }
    logLikelihood += increment;
    return true;
  }

  private void resample(double offset) {
    survivors = new int[size];
    int drawn = 0;
    int last = 0;
    double reach = 0;
    for (int i = 0; i < size; i++) {
      reach += size * weights[i];
      last = weights[i] > 0 ? i : last;
      while (drawn < size && drawn + offset < reach) {
        survivors[drawn++] = i;
      }
    }
    // Rounding can leave the sum just short of the last draw.
    Arrays.fill(survivors, drawn, size, last);
  }

  /** How many equally weighted particles the weighted ones are worth. */
  double effectiveSize() {
    return 1 / Cholesky.dot(weights, weights);
  }

  /** The estimate of a column, given the data so far. */
  Band estimate(int column) {
    double mean = 0;
    for (int i = 0; i < size; i++) {
      mean += weights[i] > 0 ? weights[i] * particles.get(i, column) : 0;
    }
    return Band.of(particles.column(column, survivors)).withMean(mean);
  }
}
