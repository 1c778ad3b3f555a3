package org.epibrote.internal.stochastic.method;

import java.util.stream.IntStream;
import org.epibrote.internal.compile.IntervalEvaluator;
import org.epibrote.internal.stochastic.process.DependencyGraph;
import org.epibrote.internal.stochastic.process.JumpChecks;
import org.epibrote.internal.stochastic.process.JumpModel;
import org.epibrote.internal.stochastic.process.RateGraph;
import org.epibrote.internal.stochastic.run.Drift;
import org.epibrote.internal.stochastic.run.GraphEvaluator;
import org.epibrote.internal.stochastic.run.JumpState;
import org.epibrote.internal.stochastic.run.SumTree;

/**
 * A low and a high bound on each rate, which hold while every entry of the state stays in a bracket
 * around its value and the clock stays short of a horizon. Most jumps leave all brackets whole, and
 * so recompute nothing. The constants are round values of our own, which bear only on speed.
 */
final class RateBounds {
  /** The longest window, as a share of the run. */
  private static final double MAX_WINDOW = 1.0 / 32;

  /** A rate that may turn negative is looked at at least this often. */
  private static final double CAUTIOUS_WINDOW = 1.0 / 1024;

  /** Weighs the cost of new bounds against that of the doubtful jumps that wide ones bring. */
  private static final double BRACKET_FACTOR = 0.25;

  // The most proposals in a window: enough to repay the bounds of the flows that read the clock.
  private static final double WINDOW_PROPOSALS = 256;
  private static final double PROPOSALS_PER_FLOW = 32;

  final double[] floors;
  final double[] ceilings;
  final SumTree upper;
  final double[] lower;
  double horizon;

  private final JumpModel model;
  private final DependencyGraph graph;
  private final JumpState run;
  private final double[] state;
  private final Drift drift;
  private final GraphEvaluator evaluator;
  private final IntervalEvaluator intervals;

  /** For each entry, the flows that read it or draw from it. */
  private final int[][] dependants;

  /** For each flow, those entries. */
  private final int[][] inputs;

  private final int firstSharedSum;
  private final int[] timedFlows;
  private final int[] innerNodes;
  private double window;

  RateBounds(JumpModel model, RateGraph rates, JumpState run) {
    this.model = model;
    graph = rates.rates;
    firstSharedSum = rates.sharedSums.firstEntry;
    this.run = run;
    state = run.state;
    drift = run.drift;
    evaluator = new GraphEvaluator(graph, run);
    intervals = new IntervalEvaluator(graph.tape);
    floors = new double[model.entries];
    ceilings = new double[model.entries];
    upper = new SumTree(graph.size());
    lower = new double[upper.firstLeaf];
    inputs = rates.inputs;
    dependants = rates.readers;
    timedFlows = IntStream.range(0, graph.size()).filter(graph::readsClock).toArray();
    innerNodes = IntStream.range(0, graph.tape.size()).filter(i -> !graph.tape.isLeaf(i)).toArray();
  }

  /** Computes everything afresh. */
  void restart(double time) {
    evaluator.restart();
    for (int node : graph.fixed) {
      intervals.setLeaf(node, evaluator.fixed(node), evaluator.fixed(node));
    }
    for (int entry = 0; entry < floors.length; entry++) {
      centre(entry);
    }
    spanLeaves(time, time);
    for (int node : innerNodes) {
      intervals.update(node);
    }
    for (int flow = 0; flow < inputs.length; flow++) {
      updateFlow(flow, time);
    }
    window = model.clock.span();
    openWindow(time, 1);
  }

  /** The rate itself. Past the last flow it is zero. */
  double rate(int flow, double time) {
    return lower[flow] > 0 || (flow < inputs.length && model.changes.isPossible(flow, state))
        ? run.checked(flow, evaluator.read(flow, time), time)
        : 0;
  }

  boolean isOutside(int entry) {
    return !(state[entry] >= floors[entry] && state[entry] <= ceilings[entry]);
  }

  /**
   * Gives an entry a new bracket. Call {@link #updateDependants} once all that left theirs have
   * one.
   */
  void rebracket(int entry) {
    centre(entry);
    updateAbove(graph.dependants[entry]);
  }

  /** Gives new bounds to the flows that depend on an entry. */
  void updateDependants(int entry, double time) {
    for (int flow : dependants[entry]) {
      updateFlow(flow, time);
    }
  }

  /** Narrows the bounds of a flow that is proposed again and again in vain. */
  void tighten(int flow, double time) {
    if (flow < inputs.length) {
      collapseBrackets(flow);
      updateFlow(flow, time);
      if (graph.readsClock(flow)) {
        openWindow(time, 0.5);
      }
    }
  }

  /**
   * Sets a horizon near enough that few proposals are wasted before it.
   *
   * @param growth the first width to try, against the last one
   */
  void openWindow(double time, double growth) {
    if (timedFlows.length == 0) {
      horizon = drift.end();
      return;
    }
    double narrowest = model.clock.tolerance(time) + 1e-15 * model.clock.span();
    window = Math.max(narrowest, Math.min(growth * window, MAX_WINDOW * model.clock.span()));
    for (; window > narrowest; window /= 2) {
      horizon = Math.min(time + window, drift.end());
      if (fits(time, horizon)) {
        return;
      }
    }
    // Over an instant the rates are their values.
    window = narrowest;
    horizon = Math.min(time + window, drift.end());
    span(time, time);
    for (int flow : timedFlows) {
      collapseBrackets(flow);
      double rate = rate(flow, time);
      setBounds(flow, rate, rate);
    }
  }

  private boolean fits(double from, double to) {
    span(from, to);
    boolean cautious = to - from <= CAUTIOUS_WINDOW * model.clock.span();
    for (int flow : timedFlows) {
      if (!bound(flow)) {
        rate(flow, from);
        collapseBrackets(flow);
        if (!bound(flow) && !(cautious && high(flow) < Double.POSITIVE_INFINITY)) {
          return false;
        }
      }
    }
    return upper.total() * (to - from) <= WINDOW_PROPOSALS + PROPOSALS_PER_FLOW * timedFlows.length;
  }

  private void span(double from, double to) {
    spanLeaves(from, to);
    for (int node : graph.timed) {
      intervals.update(node);
    }
  }

  private void spanLeaves(double from, double to) {
    for (int leaf : graph.timedLeaves) {
      int compartment = graph.continuous(leaf);
      if (compartment < 0) {
        intervals.setLeaf(leaf, from, to);
      } else {
        drift.enclose(compartment, from, to, intervals, leaf);
      }
    }
  }

  private void updateFlow(int flow, double time) {
    if (bound(flow)) {
      return;
    }
    // A rate that may be negative or undefined nearby is watched at every change.
    double rate = rate(flow, time);
    collapseBrackets(flow);
    if (!graph.readsClock(flow)) {
      setBounds(flow, rate, rate);
    } else if (!bound(flow) && !(high(flow) < Double.POSITIVE_INFINITY)) {
      setBounds(flow, 0, 0);
      horizon = time;
    }
  }

  /** Publishes a flow's bounds, and tells whether all between them are rates. */
  private boolean bound(int flow) {
    if (!model.changes.isPossible(flow, ceilings)) {
      setBounds(flow, 0, 0);
      return true;
    }
    double low = intervals.low(graph.node(flow));
    double high = high(flow);
    boolean sure = low > 0 && model.changes.isPossible(flow, floors);
    setBounds(flow, sure ? low : 0, high > 0 ? high : 0);
    return low > -JumpChecks.ROUNDING && high < Double.POSITIVE_INFINITY;
  }

  private double high(int flow) {
    return intervals.high(graph.node(flow));
  }

  private void setBounds(int flow, double low, double high) {
    lower[flow] = low;
    upper.set(flow, high);
  }

  /** Shrinks the brackets of a flow's entries to points. Other flows' bounds still hold. */
  private void collapseBrackets(int flow) {
    for (int entry : inputs[flow]) {
      bracket(entry, state[entry], state[entry]);
    }
    for (int node : graph.nodesOf[flow]) {
      if (!graph.tape.isLeaf(node)) {
        intervals.update(node);
      }
    }
  }

  /** Zero has a bracket to itself, since that is where flows stop and ratios lose their meaning. */
  private void centre(int entry) {
    double value = state[entry];
    if (dependants[entry].length == 0) {
      bracket(entry, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    } else if (entry >= firstSharedSum) {
      double halfWidth = Math.abs(value) / 16;
      bracket(entry, value - halfWidth, value + halfWidth);
    } else if (value == 0) {
      bracket(entry, 0, 0);
    } else {
      double halfWidth = Math.sqrt(BRACKET_FACTOR * value * (2 + graph.dependants[entry].length));
      double floor = Math.ceil(value - Math.min(halfWidth, value / 2));
      bracket(entry, floor, Math.floor(value + Math.min(halfWidth, value + 2)));
    }
  }

  private void bracket(int entry, double floor, double ceiling) {
    floors[entry] = floor;
    ceilings[entry] = ceiling;
    if (graph.dependants[entry].length > 0) {
      intervals.setLeaf(graph.dependants[entry][0], floor, ceiling);
    }
  }

  private void updateAbove(int[] leafFirst) {
    for (int i = 1; i < leafFirst.length; i++) {
      intervals.update(leafFirst[i]);
    }
  }
}
