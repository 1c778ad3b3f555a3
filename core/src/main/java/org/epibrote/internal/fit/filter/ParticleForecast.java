package org.epibrote.internal.fit.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.batch.ThreadRunner;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.likelihood.ObservationNoise;
import org.epibrote.internal.fit.likelihood.TaskBatch;
import org.epibrote.internal.fit.mcmc.Quantiles;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Scenario;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.structure.Populations;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/**
 * Forecasts by running particles on from their filtered states, as the model stands and under
 * scenarios. Each such run is a future. It has the same parameters, state and random numbers under
 * every scenario, so the differences are what a scenario averts.
 */
public final class ParticleForecast {
  private static final int MAX_FUTURES = 4000;
  private static final int MIN_FUTURES = 200;
  private static final double MAX_VALUES = 4e6;

  private final FitPlan plan;
  private final double[] times;
  private final List<Scenario> scenarios;
  private final List<ParticleModel> variants = new ArrayList<>();
  private final boolean countsInfections;
  private final int firstRow;
  private final int ahead;
  private final long seed;

  /** For each future: each variant's means and dispersions by series and row, then infections. */
  private final List<double[][]> futures = new ArrayList<>();

  private int wanted;

  /**
   * What a scenario spares over the whole forecast.
   *
   * @param series the observed counts that it is of; empty for all new infections
   */
  public record Averted(
      String scenario, Optional<String> series, double mean, Quantiles quantiles) {}

  /**
   * @param times those of the data, then those of the forecast
   */
  public ParticleForecast(FitPlan plan, double[] times, List<Scenario> scenarios, long seed) {
    this.plan = plan;
    this.times = times;
    this.scenarios = scenarios;
    this.seed = seed;
    firstRow = plan.data().times().length;
    ahead = times.length - firstRow;
    List<Expr> totals =
        scenarios.isEmpty() ? List.of() : infections(plan.model()).stream().toList();
    countsInfections = !totals.isEmpty();
    variants.add(new ParticleModel(plan, plan.model(), times, totals));
    for (Scenario scenario : scenarios) {
      variants.add(new ParticleModel(plan, plan.fromLastRow(scenario), times, totals));
    }
  }

  /** The rate of new infections among the hosts of the first infected compartment. */
  private static Optional<Expr> infections(Model model) {
    if (model.infected().isEmpty()) {
      return Optional.empty();
    }
    FlowStructure structure = FlowStructure.of(model);
    Set<Ref> hosts = Populations.around(structure.model(), model.infected().get(0));
    UnaryOperator<Expr> inliner = structure.model().inliner();
    List<Expr> rates = new ArrayList<>();
    for (Flow flow : structure.activeFlows()) {
      if (structure.infection().isNewInfection(flow)
          && flow.targets().stream().anyMatch(end -> hosts.contains(end.compartment()))) {
        rates.add(model.flows().contains(flow) ? flow.ref() : inliner.apply(flow.definition()));
      }
    }
    return rates.isEmpty() ? Optional.empty() : Optional.of(Algebra.sum(rates));
  }

  /** Filters at each draw of the unknowns, and goes on from some of the particles of each. */
  public ParticleForecast run(List<Inputs> draws, int particles, BatchRunner runner) {
    double each = 2.0 * variants.size() * plan.observed().size() * ahead;
    int affordable = (int) Math.max(MIN_FUTURES, Math.min(MAX_FUTURES, MAX_VALUES / each));
    int perDraw = Math.max(1, Math.min(particles, affordable / draws.size()));
    wanted = perDraw * draws.size();
    TaskBatch.run(
            runner,
            draws.size(),
            () -> draws,
            (all, d) -> from(all.get(d), particles, perDraw, RandomStreams.of(seed, d)))
        .forEach(futures::addAll);
    return this;
  }

  private List<double[][]> from(
      Inputs inputs, int particles, int count, UniformRandomProvider seeds) {
    ParticleFilter filter =
        new ParticleFilter(
            variants.get(0), inputs, particles, seeds.nextLong(), new ThreadRunner(1));
    List<double[][]> found = new ArrayList<>();
    while (filter.hasNext()) {
      if (!filter.next()) {
        return found;
      }
    }
    for (int particle : Particles.thinned(filter.survivors, count)) {
      long own = seeds.nextLong();
      try {
        found.add(
            variants.stream()
                .map(
                    variant ->
                        variant.withMover(
                            inputs, mover -> future(variant, mover, filter, particle, own)))
                .toArray(double[][]::new));
      } catch (ComputationFailed failure) {
        // It is left out under every scenario, and warnings() counts those that are missing.
      }
    }
    return found;
  }

  private double[] future(
      ParticleModel variant, ParticleMover mover, ParticleFilter filter, int particle, long own) {
    double[] values = new double[2 * plan.observed().size() * (ahead + 1) + 1];
    Arrays.fill(values, Double.NaN);
    UniformRandomProvider random = RandomStreams.of(own, 0);
    mover.driftWith(RandomStreams.of(own, 1));
    mover.load(filter.particles, particle, filter.reading());
    double now = filter.reading().time();
    record(variant, mover, filter.reading(), values);
    mover.fireNewEvents(now);
    double before = countsInfections ? mover.get(variant.firstTally) : 0;
    for (Reading reading : variant.readings.subList(filter.taken(), variant.readings.size())) {
      mover.advance(now, reading.time(), random);
      record(variant, mover, reading, values);
      mover.restartCounts(reading);
      now = reading.time();
    }
    values[values.length - 1] = countsInfections ? mover.get(variant.firstTally) - before : 0;
    return values;
  }

  /** Keeps the last row of the data, and those after it. */
  private void record(
      ParticleModel variant, ParticleMover mover, Reading reading, double[] values) {
    for (Reading.Cell cell : reading.cells()) {
      if (cell.row() >= firstRow - 1) {
        values[place(cell.series(), cell.row())] = mover.get(variant.meanOf(cell.series()));
        values[place(cell.series(), cell.row()) + 1] = mover.get(variant.meanOf(cell.series()) + 1);
      }
    }
  }

  /** The mean of the futures; or their median if the model drifts, since a few then run away. */
  public double typical(int series, int row) {
    double[] means = futures.stream().mapToDouble(one -> one[0][place(series, row)]).toArray();
    return plan.model().drifts().isEmpty()
        ? Arrays.stream(means).average().orElse(Double.NaN)
        : Quantiles.of(means).median();
  }

  private int place(int series, int row) {
    return 2 * (series * (ahead + 1) + row - firstRow + 1);
  }

  /** The warnings that go with a variant: 0 is the model as it stands, then each scenario. */
  public List<Problem> warnings(int variant) {
    List<Problem> warnings = new ArrayList<>();
    if (variant == 0 && futures.size() < wanted) {
      warnings.add(Problem.warning("fit.forecast.failed", wanted - futures.size(), wanted));
    } else if (variant > 0) {
      ModelValues values = ModelValues.atStart(plan.model());
      for (Event event : scenarios.get(variant - 1).events()) {
        Expr begins =
            event instanceof Event.At at
                ? at.time()
                : event instanceof Event.Window window ? window.from() : null;
        if (begins != null && values.evaluate(begins) < times[firstRow - 1]) {
          String key = event instanceof Event.At ? "fit.forecast.past" : "fit.forecast.begun";
          warnings.add(Problem.warning(key, times[firstRow - 1]).at(event.place()));
        }
      }
    }
    return warnings;
  }

  /** What a variant expects of a series at a row of the forecast. */
  public Expectation expectation(int variant, int series, int row) {
    if (futures.isEmpty()) {
      return Expectation.NONE;
    }
    int at = place(series, row);
    return Expectation.of(
        ObservationNoise.of(plan.observed().get(series)),
        futures.stream().mapToDouble(one -> one[variant][at]).toArray(),
        futures.stream().mapToDouble(one -> one[variant][at + 1]).toArray(),
        RandomStreams.of(seed, -1L - at));
  }

  /** For each scenario: each observed series that counts passages, then all new infections. */
  public List<Averted> averted() {
    List<Averted> all = new ArrayList<>();
    for (int variant = 1; variant < variants.size(); variant++) {
      for (int series = 0; series < plan.observed().size(); series++) {
        if (FitPlan.counts(plan.observed().get(series))) {
          int first = place(series, firstRow);
          all.add(
              averted(
                  variant,
                  Optional.of(plan.data().series().get(series).name()),
                  one -> IntStream.range(0, ahead).mapToDouble(k -> one[first + 2 * k]).sum()));
        }
      }
      if (countsInfections) {
        all.add(averted(variant, Optional.empty(), one -> one[one.length - 1]));
      }
    }
    return all;
  }

  private Averted averted(int variant, Optional<String> series, ToDoubleFunction<double[]> total) {
    double[] spared =
        futures.stream()
            .mapToDouble(one -> total.applyAsDouble(one[0]) - total.applyAsDouble(one[variant]))
            .toArray();
    return new Averted(
        scenarios.get(variant - 1).name(),
        series,
        Arrays.stream(spared).average().orElse(Double.NaN),
        Quantiles.of(spared));
  }
}
