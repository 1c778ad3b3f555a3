package org.epibrote.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.fit.filter.Expectation;
import org.epibrote.internal.fit.filter.FilterPaths;
import org.epibrote.internal.fit.filter.Filtering;
import org.epibrote.internal.fit.filter.ParticleForecast;
import org.epibrote.internal.fit.likelihood.DerivedQuantity;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.likelihood.FitPoint;
import org.epibrote.internal.fit.likelihood.FitRequest;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.likelihood.TaskBatch;
import org.epibrote.internal.fit.mcmc.MetropolisChain;
import org.epibrote.internal.fit.mcmc.Posterior;
import org.epibrote.internal.fit.mcmc.Priors;
import org.epibrote.internal.fit.noisy.NoisyMaximum;
import org.epibrote.internal.fit.noisy.ParticleLikelihood;
import org.epibrote.internal.fit.profile.Estimate;
import org.epibrote.internal.fit.search.MultiStart;
import org.epibrote.internal.lang.IneffectiveChanges;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Scenario;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Fits a model with chance in it, whose likelihood only particle filters can estimate. */
final class ParticleFitter {

  /** The variance at which particle MCMC does most for its cost (Doucet and others, 2015). */
  private static final double CHAIN_VARIANCE = 1;

  /** Above this variance, the search has run out of particles. */
  private static final double NOISY = 4;

  /** No chain accepts a point this far below the maximum, so its filter may stop early. */
  private static final double HOPELESS = 1000;

  /** The filter at the estimates has this many times the particles of the search. */
  private static final int FINAL_EFFORT = 20;

  private static final int FORECAST_DRAWS = 200;

  private final FitPlan plan;
  private final Likelihood likelihood;
  private final ParticleLikelihood estimator;
  private final BatchRunner runner;
  private final List<DerivedQuantity> derived;
  private final NoisyMaximum maximum;
  private final Filtering filtering;
  private final LikelihoodFit fitted;

  ParticleFitter(FitPlan plan, long seed, BatchRunner runner) {
    this.plan = plan;
    this.runner = runner;
    estimator = new ParticleLikelihood(plan, seed, runner);
    likelihood = estimator.likelihood;
    List<double[]> guesses = guesses(likelihood, runner);
    derived = DerivedQuantity.withValueAt(guesses.get(0), likelihood);
    List<ToDoubleFunction<double[]>> quantities = new ArrayList<>();
    IntStream.range(0, likelihood.size()).forEach(j -> quantities.add(unknown(j)));
    derived.forEach(measure -> quantities.add(measure.newFunction()));
    maximum = new NoisyMaximum(estimator, guesses, quantities);
    int many =
        Math.max(Filtering.DEFAULT_PARTICLES, FINAL_EFFORT * maximum.particleCount().particles());
    filtering =
        Filtering.of(
            estimator.model,
            likelihood.inputs(maximum.best()),
            Math.min(many, estimator.model.maxParticles()),
            estimator.nextStream().nextLong(),
            runner);
    fitted = conclude();
  }

  /** The best fit without chance, and the model's own values. */
  static List<double[]> guesses(Likelihood likelihood, BatchRunner runner) {
    double[] own = likelihood.guess();
    double[] deterministic;
    try {
      deterministic = MultiStart.maximise(likelihood, runner).get(0).point().at().clone();
    } catch (ComputationFailed cannotRun) {
      return List.of(own);
    }
    // That fit says nothing of a drift's size, and blames what drifts on the observations' noise.
    // So an unknown that moves no expected value goes back to the model's own value.
    Likelihood.Evaluator evaluator = likelihood.newEvaluator();
    double[] means = evaluator.at(deterministic).means();
    double[] mixed = deterministic.clone();
    for (int j = 0; j < own.length; j++) {
      double[] other = deterministic.clone();
      other[j] = own[j];
      mixed[j] = Arrays.equals(evaluator.at(other).means(), means) ? own[j] : deterministic[j];
    }
    return List.of(mixed, own, deterministic);
  }

  private ToDoubleFunction<double[]> unknown(int j) {
    return at -> likelihood.unknowns.get(j).natural(at[j]);
  }

  private LikelihoodFit conclude() {
    double[] best = maximum.best();
    FitDiagnostics diagnostics = new FitDiagnostics(likelihood, FitPoint.impossible(best));
    List<Estimate> estimates =
        IntStream.range(0, best.length)
            .mapToObj(j -> maximum.estimate(likelihood.unknowns.get(j).name(), unknown(j)))
            .toList();
    diagnostics.checkIdentifiability(estimates, maximum.confounded(), j -> false);
    diagnostics.checkConvergence(List.of(), maximum.isSettled());
    FilterPaths paths = filtering.paths().get();
    double[][] expected = new double[plan.observed().size()][];
    double[][] residuals = new double[expected.length][];
    for (int series = 0; series < expected.length; series++) {
      Expectation[] predicted = paths.predicted()[series];
      double[] seen = plan.data().series().get(series).values();
      expected[series] =
          Arrays.stream(paths.filtered()[series]).mapToDouble(Expectation::expected).toArray();
      residuals[series] =
          IntStream.range(0, seen.length)
              .mapToDouble(row -> predicted[row].residual(seen[row]))
              .toArray();
      diagnostics.checkAutocorrelation(series, residuals[series], expected[series]);
    }
    List<Problem> warnings = new ArrayList<>(filtering.warnings());
    warnings.addAll(
        IneffectiveChanges.overridden(
            plan.model(), plan.unknowns(), IneffectiveChanges.Layer.ESTIMATE));

    warnings.addAll(diagnostics.warnings());
    ParticleLikelihood.ParticleCount particleCount = maximum.particleCount();
    if (particleCount.variance() > NOISY) {
      warnings.add(
          Problem.warning(
              "fit.particles.noisy",
              particleCount.particles(),
              Text.number(Math.sqrt(particleCount.variance()), 2)));
    }
    derived.forEach(measure -> warnings.addAll(measure.warnings()));
    if (plan.measures().stream().anyMatch(Measures::needRun)) {
      warnings.add(Problem.note("fit.particles.measures"));
    }
    List<Estimate> measures =
        derived.stream()
            .map(measure -> maximum.estimate(measure.name(), measure.newFunction()))
            .toList();
    return new LikelihoodFit(
        plan,
        estimates,
        measures,
        filtering.logLikelihood(),
        likelihood.terms.length,
        expected,
        residuals,
        1,
        filtering.solver(),
        warnings);
  }

  /** The fit, then its posterior and its forecasts if they were asked for. */
  Inference infer(Optional<Priors> priors, double[] times, List<Scenario> scenarios) {
    Optional<Posterior> posterior = priors.map(this::posterior);
    Optional<ParticleForecast> futures = Optional.empty();
    if (times.length > plan.data().times().length) {
      List<Inputs> draws =
          Posterior.thinned(
              posterior.map(Posterior::draws).orElseGet(this::likelihoodDraws), FORECAST_DRAWS);
      futures =
          Optional.of(
              new ParticleForecast(plan, times, scenarios, estimator.nextStream().nextLong())
                  .run(draws, 2 * maximum.particleCount().particles(), runner));
    }
    List<Projection> projections = new ArrayList<>(List.of(projection("", times, futures, 0)));
    for (int k = 0; k < scenarios.size() && futures.isPresent(); k++) {
      projections.add(projection(scenarios.get(k).name(), times, futures, k + 1));
    }
    Inference.ParticleFit more =
        new Inference.ParticleFit(
            filtering,
            maximum.particleCount().particles(),
            futures.map(ParticleForecast::averted).orElse(List.of()));
    return new Inference(
        fitted,
        posterior,
        futures.isPresent() ? projections : List.of(),
        () -> projections,
        Optional.of(more));
  }

  /** Particle marginal Metropolis–Hastings. */
  private Posterior posterior(Priors priors) {
    int each = (plan.request().get(FitRequest.MCMC) + Posterior.CHAINS - 1) / Posterior.CHAINS;
    int particles = maximum.particleCount().particlesFor(CHAIN_VARIANCE);
    double[] start = priors.inside(likelihood, maximum.best());
    long seed = estimator.nextStream().nextLong();
    double floor = filtering.logLikelihood() - HOPELESS;
    List<double[][]> chains =
        TaskBatch.run(
            runner,
            Posterior.CHAINS,
            () -> priors.newLogPrior(likelihood),
            (logPrior, number) -> {
              UniformRandomProvider random = RandomStreams.of(seed, number);
              return new MetropolisChain(
                      likelihood::clamp,
                      at -> estimator.once(at, particles, random, floor),
                      logPrior,
                      maximum.covariance(),
                      random)
                  .sample(start, each);
            });
    return Posterior.of(likelihood, derived, chains, runner);
  }

  /** Values of the unknowns in proportion to their smoothed likelihood. */
  private List<Inputs> likelihoodDraws() {
    MetropolisChain chain =
        new MetropolisChain(
            likelihood::clamp,
            maximum::logLikelihood,
            at -> 0,
            maximum.covariance(),
            estimator.nextStream());
    return Arrays.stream(chain.sample(maximum.best(), 10 * FORECAST_DRAWS))
        .map(likelihood::inputs)
        .toList();
  }

  /** The filtered past at the estimates, and then a variant's futures. */
  private Projection projection(
      String name, double[] times, Optional<ParticleForecast> futures, int variant) {
    List<Projection.Bands> bands = new ArrayList<>();
    for (Expectation[] past : filtering.paths().get().filtered()) {
      List<Expectation> rows = new ArrayList<>(List.of(past));
      for (int row = past.length; row < times.length; row++) {
        rows.add(futures.orElseThrow().expectation(variant, bands.size(), row));
      }
      double[] expected = rows.stream().mapToDouble(Expectation::expected).toArray();
      double[] curve = expected.clone();
      // A few futures of a drift run away, and would take their mean with them.
      for (int row = past.length; row < times.length && !plan.model().drifts().isEmpty(); row++) {
        curve[row] = rows.get(row).mean().median();
      }
      bands.add(
          new Projection.Bands(
              expected,
              rows.stream().map(Expectation::mean).toList(),
              rows.stream().map(Expectation::observation).toList(),
              times,
              curve));
    }
    return new Projection(
        name, times, bands, List.of(), futures.map(all -> all.warnings(variant)).orElse(List.of()));
  }
}
