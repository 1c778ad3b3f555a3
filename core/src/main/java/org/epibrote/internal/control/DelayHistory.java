package org.epibrote.internal.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.control.Trajectory.Entry;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.ModelValues;
import org.jspecify.annotations.Nullable;

/**
 * The past that a run's delays read: each delayed expression at both ends of every step, joined by
 * straight lines. Going back, what a delayed value was worth is passed to the steps that gave it.
 */
final class DelayHistory {
  private final ControlProblem problem;
  private final double start;
  private final double[] lags;
  private final double[] beforeStart;
  private final boolean[] hasControl;
  private final List<Entry> steps = new ArrayList<>();

  DelayHistory(ControlProblem problem) {
    this.problem = problem;
    start = problem.model.heading().start();
    ModelValues values = ModelValues.atStart(problem.model);
    List<Apply> delays = problem.delays;
    lags = delays.stream().mapToDouble(delay -> values.evaluate(delay.operand(1))).toArray();
    beforeStart =
        delays.stream()
            .mapToDouble(
                delay -> values.evaluate(delay.operand(delay.operands().size() == 3 ? 2 : 0)))
            .toArray();
    hasControl = new boolean[lags.length];
    for (int d = 0; d < lags.length; d++) {
      hasControl[d] = Trees.containing(problem::isControl).test(problem.sources().get(d));
    }
  }

  void clear() {
    steps.clear();
  }

  /** Takes a finished step, whose sources are filled in. */
  void add(Entry step) {
    steps.add(step);
    Arrays.fill(step.sourceAdjoints[0], 0);
    Arrays.fill(step.sourceAdjoints[1], 0);
  }

  int size() {
    return steps.size();
  }

  /** The first time after {@code passed} at which the start, or a change of control, comes back. */
  double nextBreakpoint(double passed, double[] knots) {
    double next = Double.POSITIVE_INFINITY;
    for (int d = 0; d < lags.length; d++) {
      double knot = start;
      if (hasControl[d] && passed - lags[d] >= start) {
        knot = knots[ControlGrid.intervalAt(knots, passed - lags[d]) + 1];
      }
      next = knot + lags[d] > passed ? Math.min(next, knot + lags[d]) : next;
    }
    return next;
  }

  /** Puts the delayed values of this time among the variables. */
  void fill(double time, double[] variables) {
    for (int d = 0; d < lags.length; d++) {
      Entry step = stepAt(time - lags[d], steps.size());
      double value = beforeStart[d];
      if (step != null) {
        double share = share(step, time - lags[d]);
        value = (1 - share) * step.sources[0][d] + share * step.sources[1][d];
      }
      variables[problem.delaysAt + d] = value;
    }
  }

  /**
   * The adjoint of {@link #fill}.
   *
   * @param known how many steps had been finished then
   */
  void passBack(double time, int known, double[] slopes) {
    for (int d = 0; d < lags.length; d++) {
      Entry step = stepAt(time - lags[d], known);
      if (step != null) {
        double share = share(step, time - lags[d]);
        step.sourceAdjoints[0][d] += (1 - share) * slopes[problem.delaysAt + d];
        step.sourceAdjoints[1][d] += share * slopes[problem.delaysAt + d];
      }
    }
  }

  /** A lag shorter than the step reads the latest value, until steps are made shorter. */
  private static double share(Entry step, double time) {
    return Math.min(1, (time - step.time) / step.length);
  }

  /** The last of the known steps to start by this time; null if there is none. */
  private @Nullable Entry stepAt(double time, int known) {
    int low = -1;
    int high = known;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (steps.get(middle).time <= time) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low < 0 ? null : steps.get(low);
  }
}
