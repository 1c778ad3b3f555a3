package org.epibrote;

import java.util.List;
import org.epibrote.internal.fit.filter.Filtering;
import org.epibrote.internal.fit.filter.ParticleModel;
import org.epibrote.internal.fit.likelihood.FitRequest;
import org.epibrote.internal.load.ModelSetup;
import org.epibrote.internal.present.filter.FilterPresentation;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.table.series.ModelObservations;

/**
 * What to ask of a particle filter at a model's own values. It is immutable: each change gives a
 * new request.
 *
 * <p>With the {@linkplain Model#method method} {@code exact} or {@code tau}, every flow is left to
 * chance. Otherwise each particle follows the equations between the steps of the model's drifts.
 */
public final class FilterStudy {
  private final Model model;
  private final Data data;
  private final Settings request;

  FilterStudy(Model model, Data data, Settings request) {
    this.model = model;
    this.data = data;
    this.request = request;
  }

  /** With this many particles. The default is 10,000. */
  public FilterStudy particles(int count) {
    InputException.checkBetween(
        FitRequest.PARTICLES.text(), count, Filtering.MIN_PARTICLES, ParticleModel.MAX_PARTICLES);
    return new FilterStudy(model, data, request.with(FitRequest.PARTICLES, count));
  }

  /** With these observations in place of the model's own, as in {@link FitStudy#observe}. */
  public FilterStudy observe(String... observations) {
    return new FilterStudy(model, data, request.adding(FitRequest.OBSERVE, List.of(observations)));
  }

  /** Filters on all the cores of this machine. */
  public FilterResult run() {
    return run(Execution.local());
  }

  /**
   * Filters.
   *
   * @throws InputException if the data do not suit the model
   * @throws ComputationException if no particle can have given some row
   */
  public FilterResult run(Execution execution) {
    return EpibroteException.guard(() -> filter(execution));
  }

  private FilterResult filter(Execution execution) {
    long started = System.nanoTime();
    ModelSetup setup = model.setup();
    FitRequest asked = new FitRequest(setup.model(), setup.method(), request);
    ModelObservations seen = data.observations(asked);
    long seed = execution.seedForJob();
    Filtering filtering =
        Filtering.of(
            asked.planWithoutUnknowns(setup.fitSettings(), seen.observations()),
            seed,
            execution.runner());
    Origin origin =
        Origin.of(model).reading(data.paths()).timedSince(started).seeded(seed).byFilters();
    return new FilterResult(filtering, new FilterPresentation(filtering, seen.problems()), origin);
  }
}
