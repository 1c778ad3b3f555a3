package org.epibrote.internal.analysis.system;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.epibrote.internal.analysis.numerics.ExpressionValues;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Gradients;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.SumLoop;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A model's definitions as arrays of operations, for automatic differentiation with numbers rather
 * than with expressions (Griewank and Walther, Evaluating Derivatives). A pass over it costs in
 * proportion to the model's arithmetic. It serves one thread.
 */
final class ComputationalGraph {
  /** Null for a node that is given its value, or that looks up a curve. */
  private @Nullable Op[] ops = new Op[1024];

  private int[] starts = new int[1025];
  private int[] operands = new int[1024];
  private double[] values = new double[1024];
  private int size;
  private final Map<Integer, Curve> curves = new HashMap<>();
  private final IdentityHashMap<Expr, int[]> slices = new IdentityHashMap<>();
  private final int[][] named = new int[Kind.values().length][];
  private final int clock;
  private final Map<Op, ExpressionValues> slopesOf = new HashMap<>();

  /**
   * @param atStart whether parameters and compartments follow their definitions, or are given
   */
  ComputationalGraph(Model model, boolean atStart) {
    clock = node(null, new int[0]);
    for (Kind kind : Kind.values()) {
      named[kind.ordinal()] = new int[model.quantities(kind).size()];
    }
    Set<Ref> needed = new HashSet<>();
    List<Ref> order = Dependencies.order(model);
    for (int k = order.size() - 1; k >= 0 && atStart; k--) {
      Ref ref = order.get(k);
      if (isValue(ref) || needed.contains(ref)) {
        needed.addAll(Trees.refs(model.quantity(ref).definition()));
      }
    }
    for (Ref ref : order) {
      if (!atStart && isValue(ref)) {
        named[ref.kind().ordinal()][ref.index()] = node(null, new int[0]);
      } else if (!atStart || isValue(ref) || needed.contains(ref)) {
        int definition = add(model.quantity(ref).definition());
        // A node of its own keeps its derivative apart from that of a name that it merely repeats.
        named[ref.kind().ordinal()][ref.index()] = node(Op.ADD, new int[] {definition});
      }
    }
  }

  private static boolean isValue(Ref ref) {
    return ref.kind() == Kind.PARAMETER || ref.kind() == Kind.COMPARTMENT;
  }

  private int add(Expr expr) {
    if (expr instanceof Ref ref) {
      return node(ref.kind(), ref.index());
    } else if (expr instanceof Expr.Time) {
      return clock;
    } else if (Trees.is(expr, Op.DELAY)) {
      return add(expr.operands().get(0));
    }
    SumLoop loop = SumLoop.of(expr);
    if (loop != null) {
      int[][] arguments = loop.arguments().stream().map(this::elements).toArray(int[][]::new);
      int[] terms = new int[loop.size()];
      Arrays.setAll(terms, term -> addTerm(loop.body(), arguments, term));
      return node(Op.ADD, terms);
    }
    List<Expr> parts = expr.operands();
    int[] inputs = new int[parts.size()];
    for (int k = 0; k < inputs.length; k++) {
      inputs[k] = add(parts.get(k));
    }
    Op op = expr instanceof Apply apply ? apply.op() : null;
    while (inputs.length > 2 && op != Op.ADD && op != Op.IF) {
      inputs[1] = node(op, Arrays.copyOf(inputs, 2));
      inputs = Arrays.copyOfRange(inputs, 1, inputs.length);
    }
    int node = node(op, inputs);
    if (expr instanceof Num number) {
      values[node] = number.value();
    } else if (expr instanceof Expr.Lookup lookup) {
      curves.put(node, lookup.curve());
    }
    return node;
  }

  /** The nodes of an argument of a loop. Sums that share a slice share its nodes. */
  private int[] elements(Expr argument) {
    int[] nodes = slices.get(argument);
    if (nodes == null) {
      nodes =
          argument instanceof Expr.Slice
              ? argument.operands().stream().mapToInt(this::add).toArray()
              : new int[] {add(argument)};
      slices.put(argument, nodes);
    }
    return nodes;
  }

  private int addTerm(Expr body, int[][] arguments, int term) {
    if (body instanceof Ref argument) {
      int[] nodes = arguments[argument.index()];
      return nodes[nodes.length == 1 ? 0 : term];
    } else if (!(body instanceof Apply)) {
      return elements(body)[0];
    }
    int[] inputs = new int[body.operands().size()];
    for (int k = 0; k < inputs.length; k++) {
      inputs[k] = addTerm(body.operands().get(k), arguments, term);
    }
    return node(((Apply) body).op(), inputs);
  }

  private int node(@Nullable Op op, int[] inputs) {
    if (size == ops.length) {
      ops = Arrays.copyOf(ops, size + size / 2);
      values = Arrays.copyOf(values, ops.length);
      starts = Arrays.copyOf(starts, ops.length + 1);
    }
    int end = starts[size] + inputs.length;
    operands = end > operands.length ? Arrays.copyOf(operands, end + end / 2) : operands;
    System.arraycopy(inputs, 0, operands, starts[size], inputs.length);
    ops[size] = op;
    starts[size + 1] = end;
    return size++;
  }

  int size() {
    return size;
  }

  int flows() {
    return named[Kind.FLOW.ordinal()].length;
  }

  int node(Kind kind, int index) {
    return named[kind.ordinal()][index];
  }

  /** Copies a number for each quantity of a kind into an array over the nodes. */
  void put(Kind kind, double[] numbers, double[] byNode) {
    for (int k = 0; k < Math.min(numbers.length, named[kind.ordinal()].length); k++) {
      byNode[node(kind, k)] = numbers[k];
    }
  }

  double[] get(Kind kind, double[] byNode) {
    return Vectors.select(byNode, named[kind.ordinal()]);
  }

  @Nullable Op op(int node) {
    return ops[node];
  }

  int arity(int node) {
    return starts[node + 1] - starts[node];
  }

  int operand(int node, int position) {
    return operands[starts[node] + position];
  }

  double value(int node) {
    return values[node];
  }

  /** Computes every node. The arrays are for those that are given, and may be empty if none is. */
  void evaluate(double time, double[] parameters, double[] state) {
    values[clock] = time;
    put(Kind.PARAMETER, parameters, values);
    put(Kind.COMPARTMENT, state, values);
    for (int node = 0; node < size; node++) {
      int first = starts[node];
      int end = starts[node + 1];
      if (end > first) {
        Op op = ops[node];
        double value = values[operands[first]];
        if (op == Op.ADD) {
          for (int k = first + 1; k < end; k++) {
            value += values[operands[k]];
          }
        } else if (op == Op.IF) {
          value = values[operands[value != 0 ? first + 1 : first + 2]];
        } else {
          value = op == null ? curve(node).at(value) : op.apply(value, values[operands[end - 1]]);
        }
        values[node] = value;
      }
    }
  }

  private Curve curve(int node) {
    return Objects.requireNonNull(curves.get(node));
  }

  /** The derivative of a node by one of its operands, at the values last computed. */
  double slope(int node, int position) {
    Op op = ops[node];
    double a = values[operands[starts[node]]];
    double b = values[operands[starts[node + 1] - 1]];
    if (op == Op.ADD) {
      return 1;
    } else if (op == Op.MULTIPLY) {
      return position == 0 ? b : a;
    } else if (op == Op.DIVIDE) {
      return position == 0 ? 1 / b : -values[node] / b;
    } else if (op == Op.IF) {
      return position == (a != 0 ? 1 : 2) ? 1 : 0;
    } else if (op == null) {
      return curve(node).slope(curve(node).piece(a));
    }
    ExpressionValues slopes = slopesOf.computeIfAbsent(op, ComputationalGraph::slopes);
    slopes.compute(0, new double[0], new double[] {a, b});
    return slopes.result(position);
  }

  private static ExpressionValues slopes(Op op) {
    List<Ref> inputs =
        IntStream.range(0, op.arity())
            .mapToObj(k -> new Ref(Kind.COMPARTMENT, k, new Symbol("#" + k)))
            .toList();
    Expr node = new Apply(op, List.<Expr>copyOf(inputs));
    Gradients gradients = new Gradients(ref -> true);
    return new ExpressionValues(inputs.stream().map(input -> gradients.of(node, input)).toList());
  }

  /** Reverse mode: turns the weight of each node in some sum into the sum's derivative by it. */
  void backPropagate(double[] adjoints) {
    for (int node = size - 1; node >= 0; node--) {
      for (int k = 0; adjoints[node] != 0 && k < arity(node); k++) {
        adjoints[operand(node, k)] += adjoints[node] * slope(node, k);
      }
    }
  }
}
