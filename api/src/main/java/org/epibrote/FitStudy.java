package org.epibrote;

import java.util.List;
import java.util.Optional;
import org.epibrote.internal.fit.Inference;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.likelihood.FitRequest;
import org.epibrote.internal.fit.mcmc.Posterior;
import org.epibrote.internal.load.ModelChanges;
import org.epibrote.internal.load.ModelSetup;
import org.epibrote.internal.load.SavedModel;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.output.Presentation;
import org.epibrote.internal.present.filter.ParticleFitPresentation;
import org.epibrote.internal.present.fit.FitPresentation;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.table.series.ModelObservations;
import org.epibrote.internal.text.Problem;

/**
 * What to ask of a fit of a model to data. It is immutable: each change gives a new request.
 *
 * <p>The estimates maximise the likelihood, and need no seed. The model runs to the last row of the
 * data, whatever its own end.
 *
 * <p>A model that drifts, or whose {@linkplain Model#method method} is {@code exact} or {@code
 * tau}, is fitted by particle filters. Its results do depend on the seed, and its limits allow for
 * that.
 */
public final class FitStudy {
  private static final int MAX_STARTS = 10_000;

  private final Model model;
  private final Data data;
  private final Settings request;

  FitStudy(Model model, Data data, Settings request) {
    this.model = model;
    this.data = data;
    this.request = request;
  }

  /**
   * Estimating these parameters or starting values. A stratified name stands for all its strata.
   */
  public FitStudy estimate(String... names) {
    return with(request.adding(FitRequest.ESTIMATE, List.of(names)));
  }

  /**
   * With these observations, such as {@code cases ~ poisson(count(infection))}, in place of the
   * model's own {@code observe} statements.
   */
  public FitStudy observe(String... observations) {
    return with(request.adding(FitRequest.OBSERVE, List.of(observations)));
  }

  /**
   * With limits for these measures too, such as {@code peak(I)} or {@code 1 / k}. R0 always has
   * them.
   */
  public FitStudy measure(String... measures) {
    return with(request.adding(Measures.MEASURE, List.of(measures)));
  }

  /**
   * With this many searches: one from the model's own values, and the rest from across the ranges.
   */
  public FitStudy starts(int count) {
    InputException.checkBetween(FitRequest.STARTS.text(), count, 1, MAX_STARTS);
    return with(request.with(FitRequest.STARTS, count));
  }

  /** With this many draws from the posterior as well, shared among four chains. */
  public FitStudy mcmc(int count) {
    InputException.checkBetween(
        FitRequest.MCMC.text(), count, Posterior.MIN_DRAWS, Posterior.MAX_DRAWS);
    return with(request.with(FitRequest.MCMC, count));
  }

  /**
   * With a forecast that reaches this far beyond the last row, in the model's unit of time.
   *
   * @param scenarios more futures to project with the same estimates. A scenario's events happen at
   *     their own times, and its plain values take effect at the last row.
   */
  public FitStudy forecast(double span, String... scenarios) {
    if (!(span > 0 && Double.isFinite(span))) {
      throw InputException.of(Problem.error("fit.forecast", span));
    }
    return with(request.with(FitRequest.FORECAST, span).with(FitRequest.UNDER, List.of(scenarios)));
  }

  /** Fits on all the cores of this machine. */
  public FitResult run() {
    return run(Execution.local());
  }

  /**
   * Fits.
   *
   * @throws InputException if the data, or something that was asked for, does not suit the model
   * @throws ComputationException if the model cannot be run at any value that was tried
   */
  public FitResult run(Execution execution) {
    return EpibroteException.guard(() -> fit(execution));
  }

  private FitResult fit(Execution execution) {
    long started = System.nanoTime();
    ModelSetup setup = model.setup();
    FitRequest asked = new FitRequest(setup.model(), setup.method(), request);
    asked.check();
    ModelObservations seen = data.observations(asked);
    FitPlan plan = asked.plan(setup.fitSettings(), seen.observations());
    // If only the bands of the figures are drawn at random, a fixed seed keeps them the same.
    boolean random = asked.isRandom() || plan.hasChance();
    long seed = random ? execution.seedForJob() : 0;
    Inference inference = Inference.of(plan, seed, execution.runner());
    SavedModel file = new SavedModel(setup);
    FitPresentation presentation =
        new FitPresentation(
            inference,
            seen.problems(),
            () -> file.fitted(inference.fitted().inputs(), request.get(FitRequest.OBSERVE)),
            file.tables(),
            Optional.ofNullable(setup.changes().orNull(ModelChanges.SCENARIO)));
    Origin origin = Origin.of(model).reading(data.paths()).timedSince(started);
    if (inference.byParticles().isPresent()) {
      Presentation more = new ParticleFitPresentation(presentation, inference.byParticles().get());
      return new FitResult(model, inference, more, origin.seeded(seed).byFilters());
    }
    return new FitResult(model, inference, presentation, random ? origin.seeded(seed) : origin);
  }

  private FitStudy with(Settings other) {
    return new FitStudy(model, data, other);
  }
}
