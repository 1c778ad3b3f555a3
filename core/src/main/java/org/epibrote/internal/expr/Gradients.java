package org.epibrote.internal.expr;

import static org.epibrote.internal.expr.Algebra.ONE;
import static org.epibrote.internal.expr.Algebra.ZERO;
import static org.epibrote.internal.expr.Algebra.apply;
import static org.epibrote.internal.expr.Algebra.choose;
import static org.epibrote.internal.expr.Algebra.divide;
import static org.epibrote.internal.expr.Algebra.multiply;
import static org.epibrote.internal.expr.Algebra.negate;
import static org.epibrote.internal.expr.Algebra.power;
import static org.epibrote.internal.expr.Algebra.subtract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Lookup;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;

/**
 * Exact partial derivatives with respect to many variables at once. Only those that can differ from
 * zero are built, and they share subtrees with each other and with the expression.
 *
 * <p>Steps (comparisons, {@code floor}) have derivative zero, and a corner takes the slope of the
 * branch that its value comes from. Replace {@code delay} and inline {@code let}s first.
 */
public final class Gradients extends Fold<SortedMap<Ref, Expr>> {
  private final Predicate<Ref> isVariable;

  public Gradients(Predicate<Ref> isVariable) {
    this.isVariable = isVariable;
  }

  /** The derivative by each variable that {@code expr} depends on. */
  @Override
  protected SortedMap<Ref, Expr> combine(Expr expr) {
    if (expr instanceof Ref ref && isVariable.test(ref)) {
      return new TreeMap<>(Map.of(ref, ONE));
    }
    return expr.operands().isEmpty()
        ? Collections.emptySortedMap()
        : Collections.unmodifiableSortedMap(chainRule(expr));
  }

  @Override
  protected List<Expr> children(Expr node) {
    return node.operands();
  }

  public Expr of(Expr expr, Ref variable) {
    return of(expr).getOrDefault(variable, ZERO);
  }

  private SortedMap<Ref, Expr> chainRule(Expr node) {
    Map<Ref, List<Expr>> terms = new TreeMap<>();
    for (int i = 0; i < node.operands().size(); i++) {
      SortedMap<Ref, Expr> inner = of(node.operands().get(i));
      if (!inner.isEmpty()) {
        UnaryOperator<Expr> outer = share(node, i);
        for (Map.Entry<Ref, Expr> entry : inner.entrySet()) {
          terms
              .computeIfAbsent(entry.getKey(), k -> new ArrayList<>(2))
              .add(outer.apply(entry.getValue()));
        }
      }
    }
    SortedMap<Ref, Expr> gradient = new TreeMap<>();
    for (Map.Entry<Ref, List<Expr>> entry : terms.entrySet()) {
      Expr total = Algebra.sum(entry.getValue());
      if (!Algebra.is(total, 0)) {
        gradient.put(entry.getKey(), total);
      }
    }
    return gradient;
  }

  /** Turns the derivative of the operand at {@code position} into its share of the node's. */
  static UnaryOperator<Expr> share(Expr node, int position) {
    return node instanceof Lookup lookup ? times(slope(lookup)) : through((Apply) node, position);
  }

  private static UnaryOperator<Expr> through(Apply node, int position) {
    Expr a = node.operand(0);
    Expr b = node.operand(node.operands().size() - 1);
    boolean first = position == 0;
    return switch (node.op()) {
      case ADD -> times(ONE);
      case SUBTRACT -> first ? times(ONE) : Algebra::negate;
      case NEGATE -> Algebra::negate;
      case MULTIPLY -> first ? d -> multiply(d, b) : times(a);
      case DIVIDE -> first ? over(b) : times(negate(divide(node, b)));
      case POWER -> times(first ? multiply(b, power(a, subtract(b, ONE))) : byExponent(node));
      case IF -> first ? times(ZERO) : when(a, position == 1);
      case OR, AND, NOT, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> times(ZERO);
      case DELAY, COUNT -> throw new IllegalArgumentException(Printer.print(node));
      default -> Objects.requireNonNull(node.op().math()).slopes.get(position).of(a, node);
    };
  }

  /** a^b log a, which tends to 0 with a. */
  private static Expr byExponent(Apply power) {
    Expr base = power.operand(0);
    return choose(apply(Op.EQUAL, base, ZERO), ZERO, multiply(power, apply(Op.LOG, base)));
  }

  static UnaryOperator<Expr> over(Expr divisor) {
    return d -> divide(d, divisor);
  }

  static UnaryOperator<Expr> times(Expr factor) {
    return d -> multiply(factor, d);
  }

  // A branch that is not taken may be undefined, so it is chosen away rather than multiplied by 0.
  static UnaryOperator<Expr> when(Expr condition, boolean holds) {
    return d -> holds ? choose(condition, d, ZERO) : choose(condition, ZERO, d);
  }

  private static Expr slope(Lookup lookup) {
    return slope(lookup, 0, lookup.curve().size());
  }

  /** A binary search over the pieces from {@code low} to {@code high}. */
  private static Expr slope(Lookup lookup, int low, int high) {
    if (low == high) {
      return new Num(lookup.curve().slope(low));
    }
    int middle = (low + high) / 2;
    Expr before = apply(Op.LESS, lookup.argument(), new Num(lookup.curve().x(middle)));
    return choose(before, slope(lookup, low, middle), slope(lookup, middle + 1, high));
  }
}
