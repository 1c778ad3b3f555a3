package org.epibrote.internal.ode.system;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.ProductFactor;
import org.epibrote.internal.expr.SumLoop;
import org.epibrote.internal.expr.Trees;

/**
 * Gathers the parameters of each product in a rate, so that {@code b * S * I / N} becomes {@code (b
 * / N) * S * I}. That takes the division out of the solver's critical path, and out of the lanes
 * altogether. It changes only rounding, and so stays out of differences and conditions, where an
 * exact zero could depend on that.
 */
public final class ProductRegrouping {
  private static final int MAX_DEPTH = 40;

  private final Predicate<Expr> varies;
  private final IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();

  public ProductRegrouping(Predicate<Expr> varies) {
    this.varies = varies;
  }

  public Expr regroup(Expr derivative) {
    return regroup(derivative, true, 0);
  }

  private Expr regroup(Expr node, boolean outermost, int depth) {
    if (!(node instanceof Apply apply) || depth > MAX_DEPTH || !varies.test(node)) {
      return node;
    }
    Op op = apply.op();
    if ((op == Op.SUBTRACT && !outermost) || SumLoop.of(node) != null) {
      return node;
    }
    Expr known = done.get(node);
    if (known == null) {
      known =
          switch (op) {
            case ADD, NEGATE, SUBTRACT -> sum(apply, outermost, depth);
            case MULTIPLY, DIVIDE -> product(node, depth);
            default -> node;
          };
      done.put(node, known);
    }
    return known;
  }

  private Expr sum(Apply node, boolean outermost, int depth) {
    Expr[] terms = new Expr[node.operands().size()];
    boolean changed = false;
    for (int i = 0; i < terms.length; i++) {
      terms[i] = regroup(node.operand(i), outermost, depth + 1);
      changed |= terms[i] != node.operand(i);
    }
    return changed ? new Apply(node.op(), terms) : node;
  }

  private Expr product(Expr node, int depth) {
    List<ProductFactor> factors = new ArrayList<>();
    flatten(node, factors, 0);
    List<ProductFactor> constants =
        factors.stream().filter(factor -> !varies.test(factor.expr())).toList();
    // One divisor alone stays a divisor: X / 10 is often exact where X * 0.1 is not.
    boolean gathers = constants.size() > 1;
    boolean hasSums = false;
    List<ProductFactor> ordered = new ArrayList<>(gathers ? constants : List.of());
    for (ProductFactor factor : factors) {
      boolean moves = varies.test(factor.expr());
      if (moves && Trees.is(factor.expr(), Op.ADD)) {
        hasSums = true;
        ordered.add(new ProductFactor(regroup(factor.expr(), false, depth + 1), factor.divides()));
      } else if (moves || !gathers) {
        ordered.add(factor);
      }
    }
    return gathers || hasSums ? ProductFactor.product(ordered) : node;
  }

  private void flatten(Expr node, List<ProductFactor> factors, int depth) {
    boolean divides = Trees.is(node, Op.DIVIDE);
    if ((divides || Trees.is(node, Op.MULTIPLY))
        && depth + factors.size() < MAX_DEPTH
        && varies.test(node)) {
      flatten(node.operands().get(0), factors, depth + 1);
      if (divides) {
        factors.add(new ProductFactor(node.operands().get(1), true));
      } else {
        flatten(node.operands().get(1), factors, depth + 1);
      }
    } else {
      factors.add(new ProductFactor(node, false));
    }
  }
}
