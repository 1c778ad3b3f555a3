package org.epibrote.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.likelihood.ObservationNoise;
import org.epibrote.internal.fit.likelihood.TaskBatch;
import org.epibrote.internal.fit.mcmc.Posterior;
import org.epibrote.internal.fit.mcmc.Quantiles;
import org.epibrote.internal.measure.Engine;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunAttempt;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Observation;
import org.epibrote.internal.model.Scenario;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * Makes predictive bands: it runs the model at many draws of the unknowns, and adds observation
 * noise.
 */
final class Projector {
  private static final int MAX_ROWS_AHEAD = 10_000;

  /** The runs behind a band: fewer if they would hold more than MAX_VALUES numbers (32 MB). */
  private static final int MAX_RUNS = 1000;

  private static final int MIN_RUNS = 40;
  private static final double MAX_VALUES = 4e6;
  private static final int MAX_NOISE_DRAWS = 6;
  private static final int BLOCK = 50;
  private static final int CURVE_POINTS = 300;

  private final LikelihoodFit fitted;
  private final FitPlan plan;
  private final double[] times;
  private final List<Inputs> draws;
  private final BatchRunner runner;
  private final long seed;

  /**
   * @param times from {@link #times}
   * @param sample draws of the unknowns, of which as many are used as memory allows
   */
  Projector(
      LikelihoodFit fitted, double[] times, List<Inputs> sample, BatchRunner runner, long seed) {
    this.fitted = fitted;
    this.plan = fitted.plan();
    this.times = times;
    this.runner = runner;
    this.seed = seed;
    draws = Posterior.thinned(sample, Math.max(MIN_RUNS, affordable(1, MAX_RUNS)));
  }

  /** The times of the data, then more at their usual gap until the horizon is covered. */
  static double[] times(Observations data, double horizon) {
    double gap = data.next().length();
    double ahead = Math.ceil(horizon / gap * (1 - 1e-9));
    if (ahead > MAX_ROWS_AHEAD) {
      throw new BadInput(Problem.error("fit.forecast.long", horizon, ahead, MAX_ROWS_AHEAD));
    }
    return DoubleStream.concat(
            Arrays.stream(data.times()),
            IntStream.rangeClosed(1, (int) ahead).mapToDouble(k -> data.next().start() + k * gap))
        .toArray();
  }

  /** The model as it was fitted, and then under each scenario. */
  List<Projection> project(List<Scenario> scenarios) {
    List<Projection> all = new ArrayList<>(List.of(project("", plan.model())));
    scenarios.forEach(scenario -> all.add(project(scenario.name(), plan.fromLastRow(scenario))));
    return List.copyOf(all);
  }

  private Projection project(String name, Model model) {
    Engine engine = plan.rowEngine(model, times, draws.size());
    Outcome atEstimates = engine.newSimulator().run(fitted.inputs());
    List<double[][]> runs = new ArrayList<>();
    for (List<RunAttempt> block :
        TaskBatch.run(
            runner,
            (draws.size() + BLOCK - 1) / BLOCK,
            engine::newSimulator,
            (simulator, b) ->
                simulator.runAll(
                    draws.subList(b * BLOCK, Math.min(draws.size(), (b + 1) * BLOCK)), 0, 0))) {
      block.stream()
          .filter(Outcome.class::isInstance)
          .forEach(run -> runs.add(((Outcome) run).series()));
    }
    List<Problem> warnings = new ArrayList<>(atEstimates.warnings());
    if (runs.size() < draws.size()) {
      warnings.add(
          Problem.warning("fit.forecast.failed", draws.size() - runs.size(), draws.size()));
    }
    List<Projection.Bands> series =
        IntStream.range(0, plan.observed().size())
            .mapToObj(s -> bands(model, s, atEstimates, runs))
            .toList();
    return new Projection(name, times, series, atEstimates.occurrences(), warnings);
  }

  /**
   * How many sets of all the rows fit in memory, with {@code each} values a row; up to {@code
   * most}.
   */
  private int affordable(int each, int most) {
    return (int)
        Math.min(most, MAX_VALUES / ((double) each * times.length * plan.observed().size()));
  }

  private Projection.Bands bands(
      Model model, int series, Outcome atEstimates, List<double[][]> runs) {
    Observation observation = plan.observed().get(series);
    ObservationNoise noise = ObservationNoise.of(observation);
    int each = Math.max(1, affordable(4 * draws.size(), MAX_NOISE_DRAWS));
    List<Quantiles> means = new ArrayList<>();
    List<Quantiles> observed = new ArrayList<>();
    for (int row = 0; row < times.length; row++) {
      Cancellation.check();
      UniformRandomProvider random =
          RandomStreams.of(seed, Posterior.CHAINS + (long) series * times.length + row);
      double[] mean = new double[runs.size()];
      double[] noisy = new double[each * runs.size()];
      for (int i = 0; i < noisy.length; i++) {
        double[][] run = runs.get(i / each);
        mean[i / each] = run[2 * series][row];
        double centre = noise.mean(mean[i / each]);
        double dispersion = run[2 * series + 1][row];
        noisy[i] =
            noise.allows(centre, dispersion) ? noise.draw(random, centre, dispersion) : Double.NaN;
      }
      means.add(Quantiles.of(mean));
      observed.add(Quantiles.of(noisy));
    }
    double[] expected = atEstimates.series()[2 * series];
    if (FitPlan.counts(observation) || times.length > CURVE_POINTS / 2) {
      return new Projection.Bands(expected, means, observed, times, expected);
    }
    double span = times[times.length - 1] - times[0];
    double[] fine =
        IntStream.rangeClosed(0, CURVE_POINTS)
            .mapToDouble(k -> times[0] + span * k / CURVE_POINTS)
            .distinct()
            .toArray();
    Outcome smooth =
        plan.engine(model, fine, List.of(observation.mean()), 1)
            .newSimulator()
            .run(fitted.inputs());
    return new Projection.Bands(expected, means, observed, fine, smooth.series()[0]);
  }
}
