package org.epibrote.internal.analysis.system;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.numerics.SparseMatrix;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Op;

/**
 * The rates per case of all flows, as a chain of sparse sums that is never multiplied out. Between
 * 85 ages in 52 places the matrix has 20 million entries, and the chain 600,000. As in {@link
 * NextGeneration}, only the factor of a product that vanishes with the infection is differentiated.
 */
final class FlowJacobian {

  private static final int NONE = -1;

  private final ComputationalGraph graph;
  private final int[] infected;
  private final BitSet vanishes = new BitSet();

  /** A node's change is its scale times that of one variable: an infected row, or a later sum. */
  private final int[] variables;

  private final double[] scales;
  private final SparseMatrix sums = new SparseMatrix();

  FlowJacobian(ComputationalGraph graph, FlowSystem system) {
    this.graph = graph;
    infected = system.infected();
    variables = new int[graph.size()];
    scales = new double[graph.size()];
    // At arbitrary values, only what needs cases is zero without them.
    SplittableRandom random = new SplittableRandom(1);
    double[] state = random.doubles(system.size(), 0.1, 0.9).toArray();
    Arrays.stream(infected).forEach(i -> state[i] = 0);
    graph.evaluate(
        random.nextDouble(),
        random.doubles(system.model().parameters().size(), 0.1, 0.9).toArray(),
        state);
    for (int node = 0; node < graph.size(); node++) {
      vanishes.set(node, graph.value(node) == 0);
    }
  }

  /** Takes the slopes at a state, from the side of the cases where they have a value there. */
  void moveTo(double time, double[] parameters, double[] state) throws AnalysisFailure {
    double[] beside = state.clone();
    Arrays.stream(infected).forEach(i -> beside[i] += OneSidedDerivatives.FEW);
    if (!linearise(time, parameters, beside) && !linearise(time, parameters, state)) {
      throw new AnalysisFailure("undefined");
    }
  }

  private boolean linearise(double time, double[] parameters, double[] state) {
    graph.evaluate(time, parameters, state);
    sums.clear();
    Arrays.fill(variables, NONE);
    for (int row = 0; row < infected.length; row++) {
      variables[graph.node(Kind.COMPARTMENT, infected[row])] = row;
      scales[graph.node(Kind.COMPARTMENT, infected[row])] = 1;
    }
    for (int node = 0; node < graph.size(); node++) {
      chain(node);
    }
    double[] changes = changes(Vectors.filled(infected.length, 1));
    // A slope of 1 / FEW comes of dividing by the cases of an empty stratum.
    return IntStream.range(0, graph.flows())
        .allMatch(f -> Math.abs(change(f, changes)) < 1 / Math.sqrt(OneSidedDerivatives.FEW));
  }

  private void chain(int node) {
    int from = 0;
    int to = graph.arity(node);
    Op op = graph.op(node);
    if ((op == Op.MULTIPLY || op == Op.DIVIDE) && carries(graph.operand(node, 0))) {
      to = 1;
    } else if (op == Op.MULTIPLY && carries(graph.operand(node, 1))) {
      from = 1;
    }
    int terms = 0;
    for (int k = from; k < to; k++) {
      int operand = graph.operand(node, k);
      double slope = variables[operand] == NONE ? 0 : graph.slope(node, k);
      if (slope != 0 && ++terms == 1) {
        variables[node] = variables[operand];
        scales[node] = slope * scales[operand];
      } else if (slope != 0) {
        if (terms == 2) {
          sums.add(variables[node], scales[node]);
        }
        sums.add(variables[operand], slope * scales[operand]);
      }
    }
    if (terms > 1) {
      variables[node] = infected.length + sums.rows();
      scales[node] = 1;
      sums.endRow();
    }
  }

  private boolean carries(int node) {
    return vanishes.get(node) && variables[node] != NONE;
  }

  /** What some cases change each variable by. */
  double[] changes(double[] cases) {
    double[] changes = Arrays.copyOf(cases, infected.length + sums.rows());
    for (int row = 0; row < sums.rows(); row++) {
      changes[infected.length + row] = sums.rowTimes(row, changes);
    }
    return changes;
  }

  /** What those cases change a flow's rate by. */
  double change(int flow, double[] changes) {
    int node = graph.node(Kind.FLOW, flow);
    return variables[node] == NONE ? 0 : scales[node] * changes[variables[node]];
  }

  /** The slopes, by each infected row, of the sum of the flows' rates with these weights. */
  double[] slopes(double[] weights) {
    double[] adjoints = new double[infected.length + sums.rows()];
    for (int flow = 0; flow < weights.length; flow++) {
      int node = graph.node(Kind.FLOW, flow);
      if (variables[node] != NONE) {
        adjoints[variables[node]] += weights[flow] * scales[node];
      }
    }
    for (int row = sums.rows() - 1; row >= 0; row--) {
      sums.addRowTo(row, adjoints[infected.length + row], adjoints);
    }
    return Arrays.copyOf(adjoints, infected.length);
  }

  /** The slopes of one flow, at a cost that follows how many it has. */
  SortedMap<Integer, Double> slopes(int flow) {
    int node = graph.node(Kind.FLOW, flow);
    TreeMap<Integer, Double> slopes = new TreeMap<>();
    if (variables[node] != NONE) {
      slopes.put(variables[node], scales[node]);
    }
    while (!slopes.isEmpty() && slopes.lastKey() >= infected.length) {
      Map.Entry<Integer, Double> sum = slopes.pollLastEntry();
      sums.forEachIn(
          sum.getKey() - infected.length,
          (column, value) -> slopes.merge(column, value * sum.getValue(), Double::sum));
    }
    return slopes;
  }
}
