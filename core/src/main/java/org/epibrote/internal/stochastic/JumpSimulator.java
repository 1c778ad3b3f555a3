package org.epibrote.internal.stochastic;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.event.EventRunner;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.ProbeValues;
import org.epibrote.internal.measure.StepSeries;
import org.epibrote.internal.measure.StepSimulator;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.stochastic.direct.DirectCode;
import org.epibrote.internal.stochastic.method.ExactJumps;
import org.epibrote.internal.stochastic.method.JumpMethod;
import org.epibrote.internal.stochastic.method.TauLeaping;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.LeapModel;
import org.epibrote.internal.stochastic.process.RateGraph;
import org.epibrote.internal.stochastic.run.ConditionMonitor;
import org.epibrote.internal.stochastic.run.JumpMeasures;
import org.epibrote.internal.stochastic.run.JumpRecorder;
import org.epibrote.internal.stochastic.run.JumpRun;
import org.epibrote.internal.stochastic.run.JumpState;
import org.epibrote.internal.stochastic.run.StochasticRounding;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/** The loop of a random run: from each event, advances to the next, pausing to be read. */
final class JumpSimulator implements StepSimulator, JumpPropagator {
  /** What a stop for events costs, in proposed jumps. */
  private static final int STOP_COST = 50;

  private static final double[][] NO_SERIES = {};

  private final Clock clock;
  private final ModelValues values;
  private final JumpState run;
  private final StochasticRounding rounding;
  private final EventRunner events;
  private final ProbeValues readings;
  private final JumpMeasures tracker;
  private final ConditionMonitor monitor;
  private final JumpRecorder recorder;
  private final JumpMethod method;
  private final boolean hasEvents;
  private final double[] startState;

  /** The inputs that gave {@link #startState}. */
  private @Nullable Inputs started;

  /**
   * @param direct null if the direct method does not suit the model
   * @param leaps null for the exact method
   */
  JumpSimulator(JumpModel model, @Nullable DirectCode direct, @Nullable LeapModel leaps) {
    clock = model.clock;
    values = new ModelValues(model.model, 0, model.entries - model.compartments);
    run = new JumpState(model, values);
    rounding = new StochasticRounding(model.model, run);
    events = new EventRunner(model.schedule, values, rounding);
    readings = new ProbeValues(model.request, clock);
    tracker = new JumpMeasures(model, run);
    monitor = new ConditionMonitor(model, run);
    recorder = new JumpRecorder(model, run, tracker, readings);
    hasEvents = !model.model.events().isEmpty() || !model.model.drifts().isEmpty();
    startState = new double[model.entries];
    JumpRun parts = new JumpRun(run, tracker, monitor, recorder);
    RateGraph graph = model.rateGraph;
    ExactJumps exact = graph == null ? null : new ExactJumps(model, graph, direct, parts);
    method =
        leaps == null ? Objects.requireNonNull(exact) : new TauLeaping(model, leaps, exact, parts);
  }

  @Override
  public Outcome run(Inputs inputs, long seed, long number) {
    return run(inputs, seed, number, true);
  }

  @Override
  public Outcome runInSteps(Inputs inputs, long seed, long number) {
    return run(inputs, seed, number, false);
  }

  @Override
  public StepSeries steps() {
    return recorder.steps();
  }

  private Outcome run(Inputs inputs, long seed, long number, boolean withSeries) {
    startValues(inputs);
    run.start(clock.start(), RandomStreams.of(seed, number));
    method.start();
    tracker.start();
    recorder.start();
    if (hasEvents) {
      events.driftWith(run.random);
      events.start();
      events.fire(run.time, run.state);
    }
    advanceTo(clock.end());
    recorder.finish();
    double[][] series = withSeries ? recorder.series() : NO_SERIES;
    List<Problem> warnings = rounding.warnings();
    if (run.drift.isPresent()) {
      warnings = Stream.concat(warnings.stream(), run.drift.warnings().stream()).toList();
    }
    return new Outcome(
        readings.finish(),
        series,
        hasEvents ? events.occurrences() : List.of(),
        warnings,
        run.allJumps(),
        Double.NaN);
  }

  /** Runs that only jump, and have the same inputs, share their start. */
  private void startValues(Inputs inputs) {
    if (started != null
        && inputs.targets().equals(started.targets())
        && Arrays.equals(inputs.values(), started.values())) {
      System.arraycopy(startState, 0, run.state, 0, startState.length);
      return;
    }
    started = null;
    values.start(inputs);
    rounding.start(run.state);
    readings.start(values, inputs);
    if (!hasEvents) {
      started = new Inputs(inputs.targets(), inputs.values().clone());
      System.arraycopy(run.state, 0, startState, 0, startState.length);
    }
  }

  @Override
  public ModelValues values() {
    return values;
  }

  @Override
  public EventRunner events() {
    return events;
  }

  @Override
  public void start(Inputs inputs, UniformRandomProvider random) {
    values.start(inputs);
    rounding.start(run.state);
    run.start(clock.start(), random);
    events.start();
    events.fire(run.time, run.state);
  }

  @Override
  public void advance(double from, double to, UniformRandomProvider random, double[] counts) {
    run.start(from, random);
    method.start();
    tracker.start();
    advanceTo(to);
    for (int k = 0; k < counts.length; k++) {
      counts[k] += tracker.totalAt(k, to, run.jumps);
    }
  }

  private void advanceTo(double end) {
    resume(end);
    for (boolean afresh = true; run.time < end; ) {
      afresh = advanceToStop(afresh, end);
    }
  }

  /** Advances to the next moment at which events may fire, and tells whether any did. */
  private boolean advanceToStop(boolean afresh, double end) {
    double stop = hasEvents ? Math.min(events.next(run.time), monitor.next(afresh)) : end;
    stop = clock.reached(end, stop) ? end : stop;
    // What is read at an event's time shows the state after it.
    recorder.readOnlyBefore(stop - clock.tolerance(stop));
    if (method.advance(stop)) {
      run.time = stop;
    }
    double now = run.time;
    tracker.beforeAll(now);
    boolean onCrossing = monitor.isCrossing(now) || run.drift.isCrossing(now);
    run.drift.halt(now);
    boolean fired =
        hasEvents
            && (onCrossing ? events.fireOnCrossing(now, run.state) : events.fire(now, run.state));
    run.work += STOP_COST;
    run.checkWork();
    if (fired || now < end || run.drift.isPresent()) {
      resume(end);
    }
    return fired;
  }

  private void resume(double end) {
    run.updateSums();
    run.drift.renew(run.time);
    tracker.restart();
    if (run.time < end) {
      monitor.restart();
      method.restart();
    }
  }
}
