package org.epibrote.internal.fit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.fit.filter.Filtering;
import org.epibrote.internal.fit.filter.ParticleForecast;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.likelihood.FitRequest;
import org.epibrote.internal.fit.likelihood.Lazy;
import org.epibrote.internal.fit.mcmc.Posterior;
import org.epibrote.internal.fit.mcmc.Priors;
import org.epibrote.internal.lang.SnippetReader;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Scenario;
import org.epibrote.internal.text.Problem;

/**
 * The results of a fit: its estimates, posterior and projections.
 *
 * @param forecasts the projections if they reach beyond the data, or else none
 * @param projections the model as fitted, then each scenario; computed when first asked for
 * @param byParticles present if the model has chance in it
 */
public record Inference(
    LikelihoodFit fitted,
    Optional<Posterior> posterior,
    List<Projection> forecasts,
    Supplier<List<Projection>> projections,
    Optional<ParticleFit> byParticles) {

  /**
   * What a fit by particle filters has beyond any other.
   *
   * @param filtering a large filter at the estimates
   * @param particles how many each filter of the search had
   * @param averted by each scenario of the forecast
   */
  public record ParticleFit(
      Filtering filtering, int particles, List<ParticleForecast.Averted> averted) {}

  /** Checks all that it can before the first run, and throws {@code BadInput} then. */
  public static Inference of(FitPlan plan, long seed, BatchRunner runner) {
    int sampled = plan.request().get(FitRequest.MCMC);
    double horizon = plan.request().get(FitRequest.FORECAST);
    List<Scenario> scenarios =
        plan.request().get(FitRequest.UNDER).stream()
            .distinct()
            .map(name -> SnippetReader.scenario(plan.model(), name))
            .toList();
    double[] times = Projector.times(plan.data(), horizon);
    Optional<Priors> priors =
        sampled > 0 ? Optional.of(new Priors(plan.model(), plan.unknowns())) : Optional.empty();
    if (plan.hasChance()) {
      return new ParticleFitter(plan, seed, runner).infer(priors, times, scenarios);
    }
    Fitter fitter = new Fitter(plan, runner);
    Optional<Posterior> posterior = priors.map(given -> fitter.posterior(given, sampled, seed));
    Supplier<List<Projection>> projections =
        new Lazy<>(
            () -> {
              List<Inputs> draws =
                  posterior.map(Posterior::draws).orElseGet(() -> fitter.likelihoodDraws(seed));
              return new Projector(fitter.fitted(), times, draws, runner, seed).project(scenarios);
            });
    // A forecast that fails should do so here, and not while it is being printed.
    List<Projection> forecasts = horizon > 0 ? projections.get() : List.of();
    return new Inference(fitter.fitted(), posterior, forecasts, projections, Optional.empty());
  }

  public Observations data() {
    return fitted.plan().data();
  }

  public List<Problem> warnings() {
    Set<Problem> all = new LinkedHashSet<>(fitted.warnings());
    posterior.ifPresent(sample -> all.addAll(sample.warnings()));
    forecasts().forEach(forecast -> all.addAll(forecast.warnings()));
    return List.copyOf(all);
  }
}
