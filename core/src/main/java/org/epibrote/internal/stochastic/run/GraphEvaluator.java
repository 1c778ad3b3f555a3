package org.epibrote.internal.stochastic.run;

import org.epibrote.internal.compile.Interpreter;
import org.epibrote.internal.compile.Tape;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Lookup;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.stochastic.process.DependencyGraph;

/**
 * Computes the expressions of a {@link DependencyGraph} one at a time, from the live state of a
 * run.
 */
public final class GraphEvaluator {
  private static final int ENTRY = 0;
  private static final int PRODUCT = 1;
  private static final int RATIO = 2;
  private static final int SUM = 3;
  private static final int OTHER = 4;

  private final DependencyGraph graph;
  private final double[] state;
  private final double[] parameters;
  private final Drift drift;
  private final double[] values;

  /** For each node, what it is, then its entry or its two operands. */
  private final int[] code;

  public GraphEvaluator(DependencyGraph graph, JumpState run) {
    this.graph = graph;
    state = run.state;
    parameters = run.parameters;
    drift = run.drift;
    Tape tape = graph.tape;
    values = new double[tape.size()];
    code = new int[3 * tape.size()];
    for (int i = 0; i < tape.size(); i++) {
      int[] operands = tape.operands(i);
      code[3 * i] = graph.entry(i) >= 0 ? ENTRY : operands.length == 2 ? kind(tape.node(i)) : OTHER;
      code[3 * i + 1] = operands.length == 2 ? operands[0] : graph.entry(i);
      code[3 * i + 2] = operands.length == 2 ? operands[1] : 0;
    }
  }

  private static int kind(Expr binary) {
    return switch (((Apply) binary).op()) {
      case MULTIPLY -> PRODUCT;
      case DIVIDE -> RATIO;
      case ADD -> SUM;
      default -> OTHER;
    };
  }

  /** Takes in the parameters, which may have changed. */
  public void restart() {
    compute(graph.fixed, 0);
  }

  public double read(int expression, double time) {
    compute(graph.nodesOf[expression], time);
    return values[graph.node(expression)];
  }

  /** The value of a node that depends on parameters at most. */
  public double fixed(int node) {
    return values[node];
  }

  private void compute(int[] nodes, double time) {
    for (int node : nodes) {
      int a = code[3 * node + 1];
      values[node] =
          switch (code[3 * node]) {
            case ENTRY -> state[a];
            case PRODUCT -> values[a] * values[code[3 * node + 2]];
            case RATIO -> values[a] / values[code[3 * node + 2]];
            case SUM -> values[a] + values[code[3 * node + 2]];
            default -> other(node, time);
          };
    }
  }

  private double other(int position, double time) {
    Expr node = graph.tape.node(position);
    int[] operands = graph.tape.operands(position);
    if (node instanceof Apply apply) {
      return Interpreter.apply(apply.op(), operands, values);
    } else if (node instanceof Lookup lookup) {
      return lookup.curve().at(values[operands[0]]);
    } else if (node instanceof Ref ref) {
      return ref.kind() == Expr.Kind.PARAMETER
          ? parameters[ref.index()]
          : drift.value(ref.index(), time);
    }
    return node instanceof Num number ? number.value() : time;
  }
}
