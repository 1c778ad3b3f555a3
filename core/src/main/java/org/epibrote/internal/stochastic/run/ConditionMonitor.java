package org.epibrote.internal.stochastic.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.event.Discontinuities;
import org.epibrote.internal.event.Switches;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.stochastic.process.DependencyGraph;
import org.epibrote.internal.stochastic.process.JumpModel;

/** Finds the moments at which the condition of a {@code when} may change: jumps, and the clock. */
public final class ConditionMonitor {
  private final JumpModel model;
  private final JumpState run;
  private final DependencyGraph graph;
  private final GraphEvaluator evaluator;
  private final int[][] moved;
  private final double[] signs;

  /** The margins whose crossings are searched for here. {@link Drift} locates its own. */
  private final boolean[] searched;

  private final boolean searches;

  // Between jumps the state stands still, so the searches take it for more parameters.
  private final double[] constants;
  private final Discontinuities corners;
  private final Discontinuities crossings;

  private double crossing;

  public ConditionMonitor(JumpModel model, JumpState run) {
    this.model = model;
    this.run = run;
    graph = model.marginGraph;
    evaluator = new GraphEvaluator(graph, run);
    moved = model.movedMargins;
    signs = new double[graph.size()];
    int first = run.parameters.length;
    constants = new double[first + model.entries];
    UnaryOperator<Expr> freezing = Switches.freezing(first);
    Predicate<Expr> drifts = Trees.containing(model.continuous::holds);
    List<Expr> frozen = new ArrayList<>();
    searched = new boolean[signs.length];
    for (int k = 0; k < searched.length; k++) {
      searched[k] = graph.readsClock(k) && !drifts.test(model.margins.get(k));
      if (searched[k]) {
        frozen.add(freezing.apply(model.margins.get(k)));
      }
    }
    searches = !frozen.isEmpty();
    List<Expr> tests = new ArrayList<>();
    for (Expr margin : frozen) {
      tests.add(new Apply(Op.LESS, margin, Algebra.ZERO));
      tests.add(new Apply(Op.GREATER, margin, Algebra.ZERO));
    }
    corners = new Discontinuities(new Switches(frozen, constants.length), model.clock);
    crossings = new Discontinuities(new Switches(tests, constants.length), model.clock);
  }

  /** Notes how the conditions stand once events have had their turn. */
  public void restart() {
    evaluator.restart();
    for (int k = 0; k < signs.length; k++) {
      signs[k] = Math.signum(evaluator.read(k, run.time));
    }
  }

  /** Whether a jump has changed a condition, or when the clock will change one. */
  public boolean mayFire(int flow, double time) {
    for (int k : moved[flow]) {
      if (searched[k] || Math.signum(evaluator.read(k, time)) != signs[k]) {
        return true;
      }
    }
    return false;
  }

  /**
   * Just after the clock next changes a condition, if the state stays as it is.
   *
   * @param afresh whether the run has just begun or had an event, so that {@code t > 0} is about to
   *     hold
   */
  public double next(boolean afresh) {
    crossing = Double.NaN;
    if (!searches) {
      return Double.POSITIVE_INFINITY;
    }
    double now = run.time;
    if (afresh) {
      return justAfter(now);
    }
    double[] parameters = run.parameters;
    System.arraycopy(parameters, 0, constants, 0, parameters.length);
    System.arraycopy(run.state, 0, constants, parameters.length, model.entries);
    double next = crossings.next(now, constants);
    if (!model.clock.reached(corners.next(now, constants), next)) {
      crossing = justAfter(next);
    }
    return justAfter(next);
  }

  /** Whether this is the time last given, and a margin goes smoothly through zero at it. */
  public boolean isCrossing(double time) {
    return time == crossing;
  }

  private double justAfter(double time) {
    return time + model.clock.tolerance(time) / 2;
  }
}
