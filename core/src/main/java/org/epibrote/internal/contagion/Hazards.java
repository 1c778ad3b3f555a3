package org.epibrote.internal.contagion;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.compile.IntervalEvaluator;
import org.epibrote.internal.compile.Routine;
import org.epibrote.internal.compile.Tape;
import org.epibrote.internal.event.Clock;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The rate at which each transition is tried. A coefficient that follows the clock is replaced, for
 * a short while, by a bound on it, and tries are thinned to its true value: the process stays
 * exact.
 */
final class Hazards {

  /** A bound on a coefficient that follows the clock covers at most a hundredth of the run. */
  private static final int STRETCHES = 100;

  private static final int MAX_HALVINGS = 40;
  private static final double[] NO_STATE = {};

  private final Transition[] transitions;
  private final @Nullable IntervalEvaluator[] timed;
  private final Routine coefficients;
  private final double[] parameters;
  private final double longestStretch;
  private final double[] bounds;
  private final double[] cumulative;

  /** The hazard for a unit of contact strength, when the coefficient is 1. */
  private double perContact;

  Hazards(List<Transition> transitions, Code coefficients, double[] parameters, Clock clock) {
    this.transitions = transitions.toArray(new Transition[0]);
    this.coefficients = coefficients.newRoutine();
    this.parameters = parameters;
    longestStretch = clock.span() / STRETCHES;
    timed = new IntervalEvaluator[transitions.size()];
    bounds = new double[timed.length];
    cumulative = new double[timed.length];

    for (int i = 0; i < timed.length; i++) {
      Expr coefficient = transitions.get(i).coefficient();
      timed[i] =
          coefficient.holds(Contents.CLOCK)
              ? new IntervalEvaluator(Tape.of(List.of(coefficient)))
              : null;
    }
  }

  void start(double hazardPerContact) {
    perContact = hazardPerContact;
  }

  /**
   * Takes in the parameters, and gives the time, up to {@code stop}, until which the rates hold.
   */
  double updateBounds(double now, double stop) {
    coefficients.compute(now, NO_STATE, parameters, bounds);
    double until = stop;
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] = checked(i, bounds[i], now);
      IntervalEvaluator range = timed[i];
      if (range != null) {
        until = Math.min(until, now + longestStretch);
        range.over(now, until, parameters);
        for (int left = MAX_HALVINGS; left > 0 && !Double.isFinite(range.high()); left--) {
          until = now + (until - now) / 2;
          range.over(now, until, parameters);
        }
        bounds[i] = checked(i, until > now ? range.high() : Double.NaN, now);
      }
    }
    return until;
  }

  /** The rate of all tries together. */
  double total(NodeStates states) {
    double total = 0;
    for (int i = 0; i < transitions.length; i++) {
      Transition transition = transitions[i];
      total +=
          transition.needsContact()
              ? bounds[i]
                  * perContact
                  * Math.min(
                      states.strengthBound(transition.source()),
                      states.strengthBound(transition.contact()))
              : bounds[i] * states.count(transition.source());
      cumulative[i] = total;
    }
    return total;
  }

  /**
   * The transition that a try falls on, by the rates of the last {@link #total}; null if thinned.
   */
  @Nullable Transition draw(double now, UniformRandomProvider random) {
    double point = random.nextDouble() * cumulative[cumulative.length - 1];
    int i = 0;
    while (cumulative[i] <= point) {
      if (++i == cumulative.length) {
        return null;
      }
    }
    IntervalEvaluator range = timed[i];
    if (range != null) {
      range.over(now, now, parameters);
      if (random.nextDouble() * bounds[i] >= checked(i, range.high(), now)) {
        return null;
      }
    }
    return transitions[i];
  }

  private double checked(int index, double coefficient, double now) {
    if (!(coefficient >= 0) || Double.isInfinite(coefficient)) {
      throw new ComputationFailed(problem(transitions[index], coefficient, now));
    }
    return coefficient;
  }

  static Problem problem(Transition transition, double coefficient, double time) {
    return Problem.error("contagion.flow.negative", transition.flow().name(), coefficient, time)
        .at(transition.flow().place());
  }
}
