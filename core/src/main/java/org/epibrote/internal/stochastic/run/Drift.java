package org.epibrote.internal.stochastic.run;

import java.util.List;
import org.epibrote.internal.compile.IntervalEvaluator;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.ode.Integrator;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The course of the continuous compartments during one run. It is known for one step of the solver
 * at a time, and holds until that step's end or a jump that disturbs it. Meanwhile they are
 * functions of the clock, and their entries of the state are out of date.
 */
public final class Drift {
  /** How many steps the solver has taken in this run. */
  long steps;

  private final int[] compartments;
  private final double[] state;
  private final Clock clock;
  private final @Nullable Integrator integrator;
  private final double[] bounds = new double[2];

  /** The integrator, while it holds a step that is in force. */
  private @Nullable Integrator current;

  Drift(JumpModel model, double[] state, double[] parameters) {
    this.state = state;
    clock = model.clock;
    compartments = model.continuous.compartments;
    Integrator.Compiled equations = model.continuous.equations;
    integrator = equations == null ? null : new Integrator(equations, parameters);
  }

  public boolean isPresent() {
    return integrator != null;
  }

  void start() {
    steps = 0;
    current = null;
    if (integrator != null) {
      integrator.start(state);
    }
  }

  /** Brings the state up to date and drops the step, so that events can read and change it. */
  public void halt(double time) {
    write(time, state);
    current = null;
  }

  /** Takes a new step from this time, with the counts as they now are. */
  public void renew(double time) {
    halt(time);
    if (integrator != null && !clock.reached(clock.end(), time)) {
      integrator.step(time, state);
      current = integrator;
      steps++;
    }
  }

  /** The time up to which the course is known. */
  public double end() {
    return current == null ? Double.POSITIVE_INFINITY : current.end();
  }

  /** Whether the course ends at this time because the condition of a {@code when} changes. */
  public boolean isCrossing(double time) {
    return current != null && current.endsOnCrossing() && time >= current.end();
  }

  double value(int compartment, double time) {
    return current == null ? state[compartment] : current.value(compartment, time);
  }

  /** Puts the values at a time into a state. */
  public void write(double time, double[] into) {
    for (int compartment : compartments) {
      into[compartment] = value(compartment, time);
    }
  }

  /** Gives a compartment's leaf its bounds between two times. */
  public void enclose(
      int compartment, double from, double to, IntervalEvaluator intervals, int leaf) {
    if (current == null) {
      intervals.setLeaf(leaf, state[compartment], state[compartment]);
    } else {
      current.enclose(compartment, from, to, bounds);
      intervals.setLeaf(leaf, bounds[0], bounds[1]);
    }
  }

  public List<Problem> warnings() {
    return integrator == null ? List.of() : integrator.warnings();
  }
}
