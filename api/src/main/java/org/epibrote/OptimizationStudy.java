package org.epibrote;

import java.util.List;
import java.util.Optional;
import org.epibrote.internal.control.Control;
import org.epibrote.internal.control.ControlOptimiser;
import org.epibrote.internal.control.OptimalControl;
import org.epibrote.internal.decision.Decision;
import org.epibrote.internal.load.ModelSetup;
import org.epibrote.internal.load.SavedModel;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.StudyModel;
import org.epibrote.internal.present.control.ControlPresentation;
import org.epibrote.internal.setting.Setting;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.study.StudyRequest;
import org.epibrote.internal.study.optimisation.Optimiser;
import org.epibrote.internal.study.optimisation.Optimum;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/** A request for the values that make a measure least or greatest. Immutable. */
public final class OptimizationStudy {
  private final Model model;
  private final Settings request;

  OptimizationStudy(Model model, Settings request) {
    this.model = model;
    this.request = request;
  }

  /**
   * Choosing these: {@code u=0..0.6} within bounds, {@code u} within its declared range, or {@code
   * day=0..60:61} and {@code day=7,14} among those values only.
   */
  public OptimizationStudy vary(String... variations) {
    return new OptimizationStudy(model, request.adding(StudyRequest.VARY, List.of(variations)));
  }

  /**
   * Choosing these over time, in place of {@link #vary}: {@code u} within its declared range, or
   * {@code u=0..0.5}. A parameter with strata gives a control for each.
   */
  public OptimizationStudy control(String... parameters) {
    return new OptimizationStudy(model, request.adding(Control.CONTROL, List.of(parameters)));
  }

  /** Holding each value of a {@link #control} for this long, such as a week. */
  public OptimizationStudy controlEvery(double time) {
    return new OptimizationStudy(model, request.with(Control.EVERY, time));
  }

  /** Also ranking every combination of the controls by cost-effectiveness, with this cost. */
  public OptimizationStudy cost(String measure) {
    return new OptimizationStudy(model, request.with(Decision.COST, measure));
  }

  /** With this measure as what the {@link #cost} averts; by default, the hosts' new infections. */
  public OptimizationStudy effect(String measure) {
    return new OptimizationStudy(model, request.with(Decision.EFFECT, measure));
  }

  /** Keeping these limits, each a comparison of measures such as {@code peak(I) <= 1000}. */
  public OptimizationStudy subjectTo(String... limits) {
    return new OptimizationStudy(model, request.adding(StudyRequest.SUBJECT_TO, List.of(limits)));
  }

  /** Showing these measures of each policy in place of the usual ones. */
  public OptimizationStudy measure(String... more) {
    return new OptimizationStudy(model, request.adding(Measures.MEASURE, List.of(more)));
  }

  /** Stopping after about this many policies, if the search has not settled before. */
  public OptimizationStudy tries(long most) {
    return new OptimizationStudy(model, request.with(StudyRequest.TRIES, most));
  }

  /** Searches on all the cores. */
  public OptimizationResult run() {
    return run(Execution.local());
  }

  /**
   * Searches. The same seed gives the same result.
   *
   * @throws InputException if something that was asked for does not fit the model
   * @throws ComputationException naming the nearest policy found, if none keeps the limits
   */
  public OptimizationResult run(Execution execution) {
    return EpibroteException.guard(
        () -> request.get(Control.CONTROL).isEmpty() ? search(execution) : overTime(execution));
  }

  private OptimizationResult overTime(Execution execution) {
    long started = System.nanoTime();
    ModelSetup setup = model.setup();
    OptimalControl best =
        new ControlOptimiser(setup.model(), setup.odeSettings(), request).run(execution.progress());
    return new OptimizationResult(
        best,
        new ControlPresentation(
            best, () -> new SavedModel(setup).controlled(best.best().schedule())),
        Origin.of(model).timedSince(started));
  }

  private OptimizationResult search(Execution execution) {
    for (Setting<?> setting : List.of(Control.EVERY, Decision.COST, Decision.EFFECT)) {
      if (request.has(setting)) {
        throw new BadInput(Problem.error("control.choice.none", setting.text()));
      }
    }
    long started = System.nanoTime();
    ModelSetup setup = model.setup();

    Optional<StudyModel> idle = setup.scenario().map(name -> model.withoutScenario().setup());
    long seed = execution.seedForJob();
    // The search tells its own progress, and not that of each small batch.
    Execution quiet = execution.onProgress((done, total) -> {});
    Optimum optimum =
        new Optimiser(setup, request, seed).run(idle, quiet.runner(), execution.progress());
    return new OptimizationResult(
        optimum, setup.scenario(), Origin.of(model).seeded(seed).timedSince(started));
  }
}
