package org.epibrote.internal.control;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.control.Trajectory.Entry;
import org.epibrote.internal.control.Trajectory.EntryKind;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.event.Discontinuities;
import org.epibrote.internal.event.EventEffects;
import org.epibrote.internal.event.EventRunner;
import org.epibrote.internal.measure.Probe;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.text.ComputationFailed;

/**
 * Runs the model under given controls by the classical Runge-Kutta method, and records the run.
 * Steps are fixed, so that the measures are smooth in the controls, but they stop at events and
 * wherever a rate switches.
 */
final class ForwardSweep implements EventEffects {
  private static final int BISECTIONS = 44;

  /** A run that needs this many more entries than its cells is taken never to end. */
  private static final int MAX_EXTRA_ENTRIES = 200_000;

  final Trajectory trajectory;
  private final ControlSystem system;
  private final ControlProblem problem;
  private final Clock clock;
  private final ModelValues values;
  private final EventRunner events;
  private final boolean hasEvents;
  private final Discontinuities breaks;
  private final Routine marginRoutine;
  private final List<Probe> readings;
  private final int[] totalSlots;
  private final double[] startParameters;
  private final double[] startState;
  private final double[] startSlots;

  /** When each reading is due; NaN for a peak. */
  private final double[] due;

  private final double[] variables;
  private final double[] rates;
  private final double[] gains;
  private final double[] read;
  private final double[] margins;
  private final double[] laterMargins;
  private double[] parameters;
  private double now;
  private int piece;

  ForwardSweep(ControlSystem system) {
    this.system = system;
    problem = system.problem;
    trajectory = new Trajectory(problem);
    clock = Clock.of(problem.model);
    values = ModelValues.atStart(problem.model);
    events = new EventRunner(system.events, values, this);
    hasEvents = !problem.model.events().isEmpty();
    breaks = new Discontinuities(system.switches, clock);
    marginRoutine = system.events.marginCode().newRoutine();
    readings = problem.readings();
    totalSlots = problem.measures.totals().stream().mapToInt(Probe::slot).toArray();
    startParameters = values.parameters().clone();
    parameters = startParameters;
    startState = values.state().clone();
    startSlots = new double[problem.measures.slots()];
    problem.measures.starts().forEach(p -> startSlots[p.slot()] = values.evaluate(p.of()));
    DoubleStream.Builder times = DoubleStream.builder();
    problem.measures.peaks().forEach(peak -> times.add(Double.NaN));
    problem.measures.finals().forEach(last -> times.add(clock.end()));
    problem.measures.moments().forEach(moment -> times.add(values.evaluate(moment.time())));
    due = times.build().toArray();
    variables = new double[problem.variables];
    rates = new double[problem.states + totalSlots.length];
    gains = new double[rates.length];
    read = new double[readings.size()];
    margins = new double[system.events.margins().size()];
    laterMargins = new double[margins.length];
  }

  /**
   * Fills the trajectory, and tells whether the run could be finished.
   *
   * @param controls the value of each control on the first piece, then on the second, and so on
   */
  boolean run(ControlGrid grid, double[] controls) {
    trajectory.clear(grid.cells());
    System.arraycopy(startSlots, 0, trajectory.slots, 0, startSlots.length);
    System.arraycopy(startState, 0, variables, 0, problem.states);
    parameters = startParameters;
    int count = problem.controls.size();
    try {
      if (hasEvents) {
        values.start(Inputs.NONE);
        events.start();
      }
      for (int cell = 0; cell < grid.cells(); cell++) {
        piece = grid.pieceOfCell[cell];
        now = grid.edges[cell];
        System.arraycopy(controls, piece * count, variables, problem.states, count);
        settle(2 * cell, false);
        while (now < grid.edges[cell + 1]) {
          advance(grid, cell);
          if (trajectory.size() > 3 * grid.cells() + MAX_EXTRA_ENTRIES) {
            return false;
          }
        }
      }
      settle(2 * grid.cells() - 1, false);
    } catch (ComputationFailed e) {
      // Events that never end, or have no value, rule out these controls and not the search.
      return false;
    }
    for (int p = 0; p < trajectory.samples.length; p++) {
      double greatest = Double.NEGATIVE_INFINITY;
      for (double sample : trajectory.samples[p]) {
        greatest = Math.max(greatest, sample);
      }
      trajectory.slots[readings.get(p).slot()] = greatest;
    }
    return Arrays.stream(trajectory.slots).allMatch(Double::isFinite);
  }

  /** One step towards the end of a cell, and what happens where it stops short. */
  private void advance(ControlGrid grid, int cell) {
    double end = grid.edges[cell + 1];
    int sample = 2 * cell + 1;
    double stop = Math.min(end, breaks.next(now, parameters));
    if (hasEvents) {
      stop = Math.min(stop, events.next(now));
    }
    stop =
        Math.min(stop, trajectory.history.nextBreakpoint(now + clock.tolerance(now), grid.knots));
    for (double time : due) {
      stop = time < stop && !clock.reached(time, now) ? time : stop;
    }
    stop = clock.reached(end, stop) ? end : stop;
    Entry step = record(EntryKind.STEP, 0);
    int crossed = stepToCrossing(step, stop - now);
    now = step.length == stop - now ? stop : now + step.length;
    if (!problem.delays.isEmpty()) {
      system.sources.compute(
          trajectory.stageTime(step, 0), step.stages[0], parameters, step.sources[0]);
      system.sources.compute(trajectory.stageTime(step, 3), variables, parameters, step.sources[1]);
      trajectory.history.add(step);
    }
    for (int j = 0; j < totalSlots.length; j++) {
      trajectory.slots[totalSlots[j]] += gains[problem.states + j];
    }
    if (crossed >= 0) {
      record(EntryKind.BEFORE_CROSSING, crossed);
    }
    read(sample, false);
    if (crossed >= 0 || now < end) {
      settle(sample, crossed >= 0);
    }
    if (crossed >= 0) {
      record(EntryKind.AFTER_CROSSING, crossed);
    }
  }

  /** Takes the step, or as much as it takes for a margin to change its sign: which, or else -1. */
  private int stepToCrossing(Entry step, double length) {
    if (margins.length > 0) {
      marginRoutine.compute(now, variables, parameters, margins);
    }
    if (step(step, length) < 0) {
      return -1;
    }
    double before = 0;
    double after = length;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (before + after) / 2;
      if (step(step, middle) < 0) {
        before = middle;
      } else {
        after = middle;
      }
    }
    return step(step, after);
  }

  /** Steps from the entry's state, and gives the first margin that changed its sign, or -1. */
  private int step(Entry step, double length) {
    int states = problem.states;
    double[] start = step.stages[0];
    step.length = length;
    Arrays.fill(gains, 0);
    System.arraycopy(start, 0, variables, 0, states);
    for (int stage = 0; stage < 4; stage++) {
      double time = trajectory.stageTime(step, stage);
      trajectory.history.fill(time, variables);
      System.arraycopy(variables, 0, step.stages[stage], 0, problem.clockAt);
      system.rates.compute(time, variables, parameters, rates);
      double weight = length * Trajectory.WEIGHTS[stage];
      for (int i = 0; i < rates.length; i++) {
        gains[i] += weight * rates[i];
      }
      if (stage < 3) {
        double reach = length * Trajectory.NODES[stage + 1];
        for (int i = 0; i < states; i++) {
          variables[i] = start[i] + reach * rates[i];
        }
      }
    }
    for (int i = 0; i < states; i++) {
      variables[i] = start[i] + gains[i];
      step.end[i] = variables[i];
    }
    if (margins.length > 0) {
      marginRoutine.compute(step.time + length, variables, parameters, laterMargins);
    }
    for (int k = 0; k < margins.length; k++) {
      if (Math.abs(Math.signum(margins[k]) - Math.signum(laterMargins[k])) > 0) {
        return k;
      }
    }
    return -1;
  }

  /** Fires the events of this instant, and reads what they leave. */
  private void settle(int sample, boolean onCrossing) {
    if (hasEvents
        && (onCrossing ? events.fireOnCrossing(now, variables) : events.fire(now, variables))) {
      parameters = values.parameters().clone();
    }
    read(sample, true);
  }

  private void read(int sample, boolean afterEvents) {
    int entry = -1;
    for (int r = 0; r < due.length; r++) {
      boolean isPeak = r < trajectory.samples.length;
      if (!isPeak && !(afterEvents && trajectory.readAt[r] < 0 && clock.reached(due[r], now))) {
        continue;
      }
      if (entry < 0) {
        entry = trajectory.size();
        trajectory.history.fill(now, variables);
        record(EntryKind.READING, sample);
        system.readings.compute(now, variables, parameters, read);
      }
      if (!isPeak) {
        trajectory.slots[readings.get(r).slot()] = read[r];
        trajectory.readAt[r] = entry;
      } else if (!(read[r] <= trajectory.samples[r][sample])) {
        trajectory.samples[r][sample] = read[r];
        trajectory.sampledAt[r][sample] = entry;
      }
    }
  }

  private Entry record(EntryKind kind, int index) {
    Entry entry = trajectory.add();
    entry.kind = kind;
    entry.index = index;
    entry.piece = piece;
    entry.time = now;
    entry.known = trajectory.history.size();
    entry.parameters = parameters;
    System.arraycopy(variables, 0, entry.stages[0], 0, problem.clockAt);
    return entry;
  }

  @Override
  public void assign(double[] state, int compartment, double value) {
    if (compartment < 0) {
      record(EntryKind.JUMP, ~compartment).parameters = values.parameters().clone();
    } else {
      state[compartment] = value;
    }
  }
}
