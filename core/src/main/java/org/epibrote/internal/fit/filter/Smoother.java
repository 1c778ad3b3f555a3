package org.epibrote.internal.fit.filter;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.analysis.ReproductionNumbers;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.fit.likelihood.ObservationNoise;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.ModelValues;

/**
 * Fixed-lag smoothing (Kitagawa, 1996): a row is estimated from the ancestors of the particles that
 * are alive some rows later. Only the generations within that lag are kept.
 */
final class Smoother {
  private static final int MAX_PARTICLES = 50_000;

  /** Each reproduction number is an eigenvalue, so a row computes only this many. */
  private static final int REPRODUCTION_SAMPLE = 400;

  /** And fewer in a model with many compartments, down to this. */
  private static final int MIN_REPRODUCTION_SAMPLE = 40;

  private static final int REPRODUCTION_BUDGET = 8000;

  private final ParticleModel model;
  private final Inputs inputs;
  private final Optional<ReproductionNumbers> numbers;
  private final Deque<Generation> recent = new ArrayDeque<>();
  private final List<List<Band>> smoothed = new ArrayList<>();
  private final List<Band> reproduction = new ArrayList<>();
  private final List<Band> smoothedReproduction = new ArrayList<>();
  private final Expectation[][] predicted;
  private final Expectation[][] filtered;

  /**
   * @param ancestors for each particle now alive, the one here that it descends from
   */
  private record Generation(Reading reading, Particles particles, int[] ancestors) {}

  private Smoother(ParticleModel model, Inputs inputs) {
    this.model = model;
    this.inputs = inputs;
    numbers =
        ReproductionNumbers.isQuick(model.model)
            ? Optional.of(new ReproductionNumbers(model.plan.model()))
            : Optional.empty();
    predicted = emptyTable(model.plan.observed().size(), model.plan.data().times().length);
    filtered = emptyTable(predicted.length, model.plan.data().times().length);
  }

  private static Expectation[][] emptyTable(int series, int rows) {
    Expectation[][] table = new Expectation[series][rows];
    for (Expectation[] one : table) {
      Arrays.fill(one, Expectation.NONE);
    }
    return table;
  }

  static FilterPaths paths(
      ParticleModel model, Inputs inputs, int asked, long seed, BatchRunner runner) {
    int kept = Math.min(FilterPaths.LAG, model.readings.size());
    int size = Math.max(1, Math.min(Math.min(asked, MAX_PARTICLES), model.maxParticles() / kept));
    ParticleFilter filter = new ParticleFilter(model, inputs, size, seed, runner);
    Smoother smoother = new Smoother(model, inputs);
    UniformRandomProvider random = RandomStreams.of(seed, -1);
    DegeneracyCheck degeneracy = new DegeneracyCheck(model);
    while (filter.hasNext()) {
      degeneracy.advance(filter);
      smoother.expect(filter, random);
      smoother.follow(filter);
    }
    return smoother.finish();
  }

  private void expect(ParticleFilter filter, UniformRandomProvider random) {
    int[] before =
        Particles.thinned(IntStream.range(0, filter.particles.size).toArray(), Expectation.DRAWS);
    int[] after = Particles.thinned(filter.survivors, Expectation.DRAWS);
    for (Reading.Cell cell : filter.reading().cells()) {
      predicted[cell.series()][cell.row()] =
          expect(filter.particles, before, cell.series(), random);
      filtered[cell.series()][cell.row()] = expect(filter.particles, after, cell.series(), random);
    }
  }

  private Expectation expect(
      Particles particles, int[] chosen, int series, UniformRandomProvider random) {
    int column = model.meanOf(series);
    return Expectation.of(
        ObservationNoise.of(model.plan.observed().get(series)),
        particles.column(column, chosen),
        particles.column(column + 1, chosen),
        random);
  }

  private void follow(ParticleFilter filter) {
    for (Generation earlier : recent) {
      int[] before = earlier.ancestors.clone();
      Arrays.setAll(earlier.ancestors, i -> before[filter.survivors[i]]);
    }
    if (filter.reading().isRow()) {
      Generation now = new Generation(filter.reading(), filter.particles, filter.survivors.clone());
      reproduction.add(reproduction(now));
      recent.add(now);
    }
    if (recent.size() > FilterPaths.LAG) {
      settle(recent.remove());
    }
  }

  private void settle(Generation one) {
    smoothed.add(
        IntStream.range(0, model.states.size())
            .mapToObj(column -> Band.of(one.particles.column(column, one.ancestors)))
            .toList());
    smoothedReproduction.add(reproduction(one));
  }

  private Band reproduction(Generation one) {
    if (numbers.isEmpty()) {
      return Band.UNKNOWN;
    }
    int most =
        Math.max(
            MIN_REPRODUCTION_SAMPLE,
            Math.min(REPRODUCTION_SAMPLE, REPRODUCTION_BUDGET / Math.max(1, model.compartments)));
    int[] chosen = Particles.thinned(one.ancestors, most);
    double[] sample = new double[chosen.length];
    return model.withMover(
        inputs,
        mover -> {
          for (int i = 0; i < sample.length; i++) {
            mover.load(one.particles, chosen[i], one.reading);
            ModelValues values = mover.values();
            sample[i] =
                numbers.get().effective(one.reading.time(), values.parameters(), values.state());
          }
          return Band.of(sample);
        });
  }

  private FilterPaths finish() {
    recent.forEach(this::settle);
    boolean has = reproduction.stream().anyMatch(band -> Double.isFinite(band.mean()));
    return new FilterPaths(
        smoothed,
        has ? reproduction : List.of(),
        has ? smoothedReproduction : List.of(),
        predicted,
        filtered);
  }
}
