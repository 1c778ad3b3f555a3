package org.epibrote;

import java.util.List;
import java.util.Optional;
import org.epibrote.internal.ensemble.EnsemblePlan;
import org.epibrote.internal.load.ModelSetup;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.present.run.EnsemblePresentation;
import org.epibrote.internal.present.run.RunPresentation;
import org.epibrote.internal.setting.Setting;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.simulation.DataOverlay;
import org.epibrote.internal.simulation.EnsembleRun;
import org.epibrote.internal.simulation.RepeatableRun;
import org.epibrote.internal.simulation.RunPlan;
import org.epibrote.internal.simulation.SingleRun;
import org.epibrote.internal.table.series.ModelObservations;
import org.epibrote.internal.text.ComputationFailed;
import org.jspecify.annotations.Nullable;

/** What to ask of a run of a model. It is immutable: each change gives a new simulation. */
public final class Simulation {
  /** The one random run to make, from 1; or 0 for all that the model asks for. */
  private static final Setting<Long> RUN_NUMBER = new Setting<>("run-number", 0L);

  private final Model model;
  private final Settings request;
  private final @Nullable Data data;

  Simulation(Model model, Settings request, @Nullable Data data) {
    this.model = model;
    this.request = request;
    this.data = data;
  }

  /**
   * With these measures in place of the usual ones: {@code peak(I)}, {@code peak_time(I)}, {@code
   * final(S)}, {@code at(I, 60)}, {@code total(infection)}, or arithmetic on them.
   */
  public Simulation measure(String... measures) {
    return with(request.adding(Measures.MEASURE, List.of(measures)));
  }

  /** With this much time between the rows of the series. It never changes a measure. */
  public Simulation every(double spacing) {
    return with(request.with(RunPlan.EVERY, spacing));
  }

  /** With parameters, lets and the rates of named flows in the CSV, after the compartments. */
  public Simulation allColumns() {
    return with(request.with(RunPlan.ALL, true));
  }

  /** With each stratum in the summary and the figures, and not the totals alone. */
  public Simulation strata() {
    return with(request.with(RunPlan.STRATA, true));
  }

  /** With one more figure: the phase plane of two compartments, or of any two expressions. */
  public Simulation phasePlane(String x, String y) {
    return with(request.adding(RunPlan.PHASE, List.of(new RunPlan.Plane(x.strip(), y.strip()))));
  }

  /** With the steady state that the parameters in force at each moment lead to, over the curves. */
  public Simulation equilibria() {
    return with(request.with(RunPlan.EQUILIBRIA, true));
  }

  /**
   * With the curves left out until they are asked for, when the runs are made again. For many
   * random runs or a large model this is much quicker if only measures are wanted, and changes none
   * of them.
   */
  public Simulation curvesLater() {
    return with(request.with(RunPlan.CURVES_LATER, true));
  }

  /** With observations drawn over the curves. */
  public Simulation beside(Data observations) {
    return new Simulation(model, request, observations);
  }

  /**
   * With just one of a model's random runs, numbered from 1. Given the same seed, it comes out as
   * it does among the others.
   */
  public Simulation runNumber(long which) {
    InputException.checkBetween(RUN_NUMBER.text(), which, 1, EnsemblePlan.MAX_RUNS);
    return new Simulation(
        model.setup().isRandom() ? model : model.runs(1), request.with(RUN_NUMBER, which), data);
  }

  /**
   * Makes the run.
   *
   * @throws InputException if something that was asked for does not fit the model
   * @throws ComputationException if the solution blows up or stops being a number
   */
  public Run run() {
    return run(Execution.local());
  }

  /** The same, with the seed and the threads of a random model's runs. */
  public Run run(Execution execution) {
    return EpibroteException.guard(() -> simulate(execution));
  }

  private Run simulate(Execution execution) {
    ModelSetup setup = model.setup();
    RunPlan plan = new RunPlan(request);
    long number = request.get(RUN_NUMBER);
    // Read first, so that a wrong file is refused before a long run.
    Optional<ModelObservations> observed =
        Optional.ofNullable(data)
            .map(
                table ->
                    ModelObservations.toDraw(
                        table.read(),
                        setup.model(),
                        name -> DataOverlay.counts(setup.model(), name)));
    long seed = setup.isRandom() ? execution.seedForJob() : 0;
    Origin read = Origin.of(model).reading(data == null ? List.of() : data.paths());
    Origin origin = setup.isRandom() ? read.seeded(seed) : read;
    // On a network, whatever is worked out from the equations must be at the network's size.
    RepeatableRun replay =
        new RepeatableRun(
            setup.contacts().isPresent() ? setup.wellMixed() : setup.model(),
            setup::engine,
            seed,
            Math.max(0, number - 1));
    if (number > 0 || setup.runs(1) == 1) {
      SingleRun run = new SingleRun(replay, plan);
      Optional<DataOverlay> overlay = observed.map(seen -> overlay(run, seen));
      Optional<SingleRun> mixed = setup.contacts().flatMap(network -> deterministic(setup));
      return new Run(run, new RunPresentation(run, setup.scenario(), overlay, mixed), origin);
    }
    EnsembleRun runs =
        new EnsembleRun(
            new EnsembleRun.Recipe(setup, plan, setup.runs(1), seed), execution.clusterOrThreads());
    Optional<DataOverlay> overlay =
        observed.map(
            seen -> DataOverlay.unread(setup.model(), seen.observations(), seen.problems()));
    return new Run(
        runs,
        new EnsemblePresentation(runs, setup.scenario(), overlay, () -> deterministic(setup)),
        origin);
  }

  private static DataOverlay overlay(SingleRun run, ModelObservations seen) {
    return DataOverlay.of(run, seen.observations(), seen.problems());
  }

  /** The run without chance, to show beside those with it; empty if it cannot be finished. */
  private Optional<SingleRun> deterministic(ModelSetup setup) {
    try {
      return Optional.of(
          new SingleRun(
              RepeatableRun.solving(setup.wellMixed(), OdeSettings.AUTO), new RunPlan(request)));
    } catch (ComputationFailed e) {
      return Optional.empty();
    }
  }

  private Simulation with(Settings other) {
    return new Simulation(model, other, data);
  }
}
