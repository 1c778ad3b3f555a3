package org.epibrote.internal.expr;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Expr.Slice;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a large sum, kept as one body over a few arguments. Term {@code k} is the body with
 * element {@code k} of each {@link Slice}, and with the other arguments as they are. The strata of
 * a statement share the body and the slices, so a product of matrices takes the room of the
 * matrices and not that of its terms.
 *
 * <p>It is the list of operands of an ordinary addition, and spells the terms out when they are
 * first asked for. A pass that knows nothing of loops is therefore right, and only slower.
 */
public final class SumLoop extends AbstractList<Expr> implements RandomAccess {
  private final Expr body;
  private final List<Expr> arguments;
  private final int size;
  private @Nullable List<Expr> terms;

  private SumLoop(Expr body, List<Expr> arguments, int size) {
    this.body = body;
    this.arguments = List.copyOf(arguments);
    this.size = size;
  }

  /**
   * @param body numbers, {@link #argument}s, and operations that a loop {@link #mayHold}
   * @param size the length of every slice, two or more
   */
  public static Expr sum(Expr body, List<Expr> arguments, int size) {
    return new Apply(Op.ADD, new SumLoop(body, arguments, size));
  }

  /** Null unless the node is a sum that is kept as a loop. */
  public static @Nullable SumLoop of(Expr node) {
    return node instanceof Apply apply && apply.operands() instanceof SumLoop loop ? loop : null;
  }

  /** What stands for an argument in a body. */
  public static Ref argument(int position) {
    return new Ref(Kind.LET, position, new Symbol("argument" + position));
  }

  /**
   * Only smooth arithmetic and the choice of a branch go into a body. Comparisons, corners and
   * delays stay in the slices, where the passes that look for them see them.
   */
  public static boolean mayHold(Op op) {
    return switch (op) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, NEGATE, POWER, IF -> true;
      default -> op.math() != null && op.math().isSmooth();
    };
  }

  /** One object for all the strata of a statement. */
  public Expr body() {
    return body;
  }

  public List<Expr> arguments() {
    return arguments;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public synchronized Expr get(int term) {
    if (terms == null) {
      terms = new ArrayList<>(size);
      for (int k = 0; k < size; k++) {
        terms.add(spell(body, k));
      }
    }
    return terms.get(term);
  }

  /** What an argument of the body stands for in one term. */
  Expr element(Ref argument, int term) {
    Expr given = arguments.get(argument.index());
    return given instanceof Slice slice ? slice.operands().get(term) : given;
  }

  /** A number if every term is one, and else the sum as it is. */
  Expr simplified() {
    if (isZero(body)) {
      return Algebra.ZERO;
    }
    double total = 0;
    for (int k = 0; k < size; k++) {
      if (!(spell(body, k) instanceof Num term)) {
        return new Apply(Op.ADD, this);
      }
      total += term.value();
    }
    return new Num(total);
  }

  /** Whether a part of the body plainly vanishes in every term, as it does with no one infected. */
  private boolean isZero(Expr node) {
    if (node instanceof Ref argument) {
      Expr given = arguments.get(argument.index());
      return given.contents() == 0
          && (given instanceof Slice ? given.operands() : List.of(given))
              .stream().allMatch(element -> Algebra.is(element, 0));
    }
    return Trees.is(node, Op.MULTIPLY)
        ? isZero(node.operands().get(0)) || isZero(node.operands().get(1))
        : Trees.is(node, Op.DIVIDE) && isZero(node.operands().get(0));
  }

  private Expr spell(Expr node, int term) {
    if (!(node instanceof Apply apply)) {
      return node instanceof Ref argument ? element(argument, term) : node;
    }
    Expr[] operands = new Expr[apply.operands().size()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = spell(apply.operand(i), term);
    }
    return Algebra.apply(apply.op(), operands);
  }
}
