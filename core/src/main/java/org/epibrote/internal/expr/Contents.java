package org.epibrote.internal.expr;

import java.util.List;

/**
 * The sorts of node that a resolved expression can hold, as bits. Each node keeps those of its
 * whole tree, so that a question about a large model, or a pass over it, can leave most of the tree
 * unvisited.
 */
public final class Contents {
  public static final int PARAMETER = of(Expr.Kind.PARAMETER);
  public static final int COMPARTMENT = of(Expr.Kind.COMPARTMENT);
  public static final int LET = of(Expr.Kind.LET);
  public static final int FLOW = of(Expr.Kind.FLOW);
  public static final int QUANTITY = PARAMETER | COMPARTMENT | LET | FLOW;
  public static final int CLOCK = 1 << 4;
  public static final int DELAY = 1 << 5;
  public static final int COUNT = 1 << 6;

  /** A comparison, or a function such as {@code floor} whose value jumps. */
  public static final int JUMP = 1 << 7;

  private Contents() {}

  static int of(Expr.Kind kind) {
    return 1 << kind.ordinal();
  }

  static int of(Op op, List<Expr> operands) {
    int own = op == Op.DELAY ? DELAY : op == Op.COUNT ? COUNT : op.jumps() ? JUMP : 0;
    return own | of(operands instanceof SumLoop loop ? loop.arguments() : operands);
  }

  static int of(List<Expr> parts) {
    int all = 0;
    for (int i = 0; i < parts.size(); i++) {
      all |= parts.get(i).contents();
    }
    return all;
  }
}
