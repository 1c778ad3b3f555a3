package org.epibrote.internal.ode.run;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.event.Discontinuities;
import org.epibrote.internal.event.EventRunner;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.ProbeValues;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.ode.step.AdaptiveStepControl;
import org.epibrote.internal.ode.step.DelayBreakpoints;
import org.epibrote.internal.ode.step.FixedStepControl;
import org.epibrote.internal.ode.step.RightHandSide;
import org.epibrote.internal.ode.step.Step;
import org.epibrote.internal.ode.step.StepControl;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.ode.system.OdeSystem;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;

/** The loop of a deterministic run: from each event or break, steps to the next. */
public final class OdeSimulator implements Simulator {
  private static final int STEPS_BETWEEN_CHECKS = 256;
  private static final int MAX_STOPS = 20_000_000;

  // What {@code LaneSteps} borrow and give back.
  public final RightHandSide rhs;
  public final StepControl control;
  public final PeakFinder peaks;
  public final Step step;
  public long steps;

  private final OdeSystem system;
  private final Clock clock;
  private final ModelValues values;

  private final EventRunner events;
  private final Discontinuities discontinuities;
  private final DelayBreakpoints breakpoints;

  private final EventLocator locator;
  private final ProbeValues readings;

  private final OutputSampler sampler;
  private final NegativityCheck negativity;
  private final FailureDiagnosis diagnosis;
  private final Routine finals;
  private final boolean discrete;

  /**
   * The next event or break, and the end of this stretch, which a delay's breakpoint may bring
   * forward.
   */
  private double jump;

  private double stop;
  private int stops;
  private boolean restarted;
  private boolean finished;

  public OdeSimulator(OdeSystem system, OdeSettings settings) {
    this.system = system;
    clock = system.clock;
    int entries = system.size();
    boolean fixedStep = settings.method().hasFixedStep();
    values =
        new ModelValues(system.model, system.delays.slotCount(), entries - system.compartments());
    discrete = settings.isDiscrete(system.model.heading());
    rhs = new RightHandSide(system, values.parameters(), discrete);
    events = new EventRunner(system.schedule, values, rhs);
    discontinuities = new Discontinuities(system.switches, clock);
    breakpoints = new DelayBreakpoints(clock);
    control =
        fixedStep
            ? new FixedStepControl(rhs, settings, clock, entries)
            : new AdaptiveStepControl(system, rhs, settings);
    locator = new EventLocator(system, rhs);
    readings = new ProbeValues(system.request, clock);
    peaks = new PeakFinder(system, rhs, fixedStep);
    sampler = new OutputSampler(system, rhs, readings);
    negativity = new NegativityCheck(system.model);
    diagnosis = new FailureDiagnosis(system, rhs, fixedStep);
    finals = system.finalCode.newRoutine();
    step = new Step(entries);
  }

  @Override
  public Outcome run(Inputs inputs, long seed, long number) {
    if (system.request.needsRun()) {
      start(inputs);
      while (!isFinished()) {
        advance();
      }
      return finish();
    }
    values.start(inputs);
    readings.start(values, inputs);
    return new Outcome(readings.finish(), new double[0][], List.of(), List.of(), 0, Double.NaN);
  }

  public void start(Inputs inputs) {
    values.start(inputs);
    readings.start(values, inputs);
    System.arraycopy(values.state(), 0, step.start, 0, step.start.length);
    step.from = clock.start();
    steps = 0;
    if (rhs.delayed != null) {
      rhs.delayed.start(step.start, rhs.parameters);
      breakpoints.clear();
    }
    events.start();
    peaks.start();
    sampler.start();
    negativity.start(step.start);
    events.fire(step.from, step.start);
    resume(true);
    control.start(step.start);
    stops = 0;
    planNextStop();
  }

  public boolean isFinished() {
    return finished;
  }

  /** Whether the next step is the first after a stop. */
  public boolean isRestarted() {
    return restarted;
  }

  /** The time up to which steps have nothing to stop for or to record. */
  public double horizon() {
    return Math.min(stop - clock.tolerance(stop), sampler.next());
  }

  /** Takes one step, and deals with any event, break or crossing that ends it. */
  public void advance() {
    if (!control.take(step, stop)) {
      throw diagnosis.of(step);
    }
    double crossing = locator.first(step, restarted);
    step.truncate(crossing);
    record();
    restarted = false;
    if (crossing <= stop || step.from >= stop) {
      boolean fired =
          crossing <= stop
              ? events.fireOnCrossing(step.from, step.start)
              : events.fire(step.from, step.start);
      resume(fired || clock.reached(jump, step.from));
      planNextStop();
    }
  }

  private void planNextStop() {
    finished = clock.reached(clock.end(), step.from);
    if (finished) {
      return;
    }
    if (++stops == MAX_STOPS) {
      throw new ComputationFailed(Problem.error("ode.slow", steps, step.from));
    }
    double event = events.next(step.from);
    jump = discrete ? event : Math.min(event, discontinuities.next(step.from, rhs.parameters));
    stop = discrete ? jump : Math.min(jump, breakpoints.next());
    stop = stop > clock.end() || clock.reached(clock.end(), stop) ? clock.end() : stop;
    rhs.restrictTo(step.from, stop);
    rhs.rates(step.from, step.start, step.startRate);
    restarted = true;
  }

  private void record() {
    if (rhs.delayed != null) {
      rhs.delayed.keep(step);
    }
    peaks.observe(step, restarted);
    sampler.observe(step);
    negativity.observe(step);
    step.advance();
    if (++steps % STEPS_BETWEEN_CHECKS == 0) {
      Cancellation.check();
    }
  }

  private void resume(boolean jumped) {
    diagnosis.checkState(step.from, step.start);
    if (rhs.delayed != null) {
      rhs.delayed.resume(step.from, step.start, rhs.parameters);
      rhs.prepare(step.from, step.start);
      breakpoints.stop(step.from, jumped, rhs.delayed);
    }
    peaks.instant(step.from, step.start);
  }

  public Outcome finish() {
    double[] last = new double[system.request.measures().finals().size()];
    rhs.at(finals, clock.end(), step.start, last);
    readings.putFinals(last);
    readings.putTotals(step.start, system.compartments());
    peaks.finish(readings);
    double[][] series = sampler.finish(step);
    List<Problem> warnings = new ArrayList<>(negativity.warnings());
    warnings.addAll(control.warnings());
    warnings.addAll(events.warnings());
    return new Outcome(
        readings.finish(), series, events.occurrences(), warnings, steps, control.stiffFrom());
  }
}
