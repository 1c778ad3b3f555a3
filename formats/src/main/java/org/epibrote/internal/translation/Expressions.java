package org.epibrote.internal.translation;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.text.Place;

/** Builds and takes apart expressions that are still as written, with names in them. */
public final class Expressions {
  /** An addend without its sign. */
  public record Term(boolean negative, Expr size) {}

  private Expressions() {}

  public static Expr number(double value) {
    return new Expr.Num(value);
  }

  public static Expr.Name name(String name) {
    return new Expr.Name(name, Place.NOWHERE);
  }

  public static Expr.Call call(String function, Expr... operands) {
    return new Expr.Call(function, List.of(operands), Place.NOWHERE);
  }

  public static boolean isCall(Expr expr, String function) {
    return expr instanceof Expr.Call call && call.function().equals(function);
  }

  public static Expr point(double x, double y) {
    return new Expr.Items(List.of(number(x), number(y)), Place.NOWHERE);
  }

  /** Joins operands from left to right; {@code none} stands for no operands. */
  public static Expr joined(Op op, List<Expr> operands, double none) {
    if (op == Op.ADD && operands.size() > 1) {
      return new Expr.Apply(op, List.copyOf(operands));
    }
    return operands.stream().reduce((a, b) -> new Expr.Apply(op, a, b)).orElse(number(none));
  }

  /** The whole part of a number, towards zero. */
  public static Expr truncated(Expr x) {
    Expr negative = Algebra.apply(Op.LESS, x, Algebra.ZERO);
    return Algebra.choose(negative, Algebra.apply(Op.CEIL, x), Algebra.apply(Op.FLOOR, x));
  }

  /** The remainder with the sign of the dividend, as in C. */
  public static Expr remainder(Expr a, Expr b) {
    Expr size = Algebra.apply(Op.MOD, Algebra.apply(Op.ABS, a), Algebra.apply(Op.ABS, b));
    return Algebra.choose(Algebra.apply(Op.LESS, a, Algebra.ZERO), Algebra.negate(size), size);
  }

  public static Expr logarithm(Expr x, Expr base) {
    return Algebra.is(base, 10)
        ? new Expr.Apply(Op.LOG10, x)
        : new Expr.Apply(Op.DIVIDE, new Expr.Apply(Op.LOG, x), new Expr.Apply(Op.LOG, base));
  }

  public static Expr cosh(Expr x) {
    Expr both = Algebra.add(Algebra.apply(Op.EXP, x), Algebra.apply(Op.EXP, Algebra.negate(x)));
    return Algebra.divide(both, number(2));
  }

  /**
   * The logarithm of the gamma function for x above 0, to 1e-10: Stirling's series at x + 6, and
   * back down by the recurrence.
   */
  public static Expr logGamma(Expr x) {
    int shift = 6;
    Expr z = Algebra.add(x, number(shift));
    Expr main = Algebra.multiply(Algebra.subtract(z, number(0.5)), Algebra.apply(Op.LOG, z));
    List<Expr> terms =
        new ArrayList<>(List.of(Algebra.subtract(main, z), number(Math.log(2 * Math.PI) / 2)));
    int[] divisors = {12, -360, 1260, -1680};
    for (int k = 0; k < divisors.length; k++) {
      terms.add(Algebra.divide(Algebra.power(z, number(-2 * k - 1)), number(divisors[k])));
    }
    Expr rising = Algebra.ONE;
    for (int k = 1; k < shift; k++) {
      rising = Algebra.multiply(rising, Algebra.add(x, number(k)));
    }
    Expr steps = Algebra.add(Algebra.apply(Op.LOG, x), Algebra.apply(Op.LOG, rising));
    return Algebra.subtract(Algebra.sum(terms), steps);
  }

  /** A node like {@code expr}, with each operand or subscript changed. */
  public static Expr map(Expr expr, UnaryOperator<Expr> change) {
    if (expr.operands().isEmpty()) {
      return expr;
    }
    List<Expr> operands = new ArrayList<>();
    for (Expr operand : expr.operands()) {
      operands.add(change.apply(operand));
    }
    if (expr instanceof Expr.Name name) {
      return new Expr.Name(name.name(), operands, name.place());
    }
    if (expr instanceof Expr.Call call) {
      return new Expr.Call(call.function(), operands, call.place());
    }
    if (expr instanceof Expr.Sum sum) {
      return new Expr.Sum(sum.binder(), operands.get(0), sum.place());
    }
    return expr instanceof Expr.Items items
        ? new Expr.Items(operands, items.place())
        : Trees.withOperands(expr, operands);
  }

  /** A number-valued formula for formats that keep numbers and truths apart, as we do not. */
  public static Expr typed(Expr expr) {
    if (isTruth(expr)) {
      return new Expr.Apply(Op.IF, typedAsTruth(expr), Algebra.ONE, Algebra.ZERO);
    }
    if (expr instanceof Expr.Apply a && a.op() == Op.IF) {
      return new Expr.Apply(
          Op.IF, typedAsTruth(a.operand(0)), typed(a.operand(1)), typed(a.operand(2)));
    }
    return map(expr, Expressions::typed);
  }

  /** The same for a condition. */
  public static Expr typedAsTruth(Expr expr) {
    if (!isTruth(expr)) {
      return new Expr.Apply(Op.UNEQUAL, typed(expr), Algebra.ZERO);
    }
    return map(
        expr,
        ((Expr.Apply) expr).op().isComparison() ? Expressions::typed : Expressions::typedAsTruth);
  }

  private static boolean isTruth(Expr expr) {
    return expr instanceof Expr.Apply a
        && a.op().precedence().compareTo(Op.Precedence.COMPARISON) <= 0;
  }

  /** The names that an expression holds, subscripts included. */
  public static Set<String> names(Expr expr) {
    Set<String> names = new LinkedHashSet<>();
    namesIn(expr).forEach(name -> names.add(name.name()));
    return names;
  }

  /** The same with their places, and with repeats. */
  public static Stream<Expr.Name> namesIn(Expr expr) {
    return Trees.nodes(List.of(expr)).stream()
        .filter(Expr.Name.class::isInstance)
        .map(Expr.Name.class::cast);
  }

  /** The addends of an expression, other than zero. */
  public static List<Term> terms(Expr expr) {
    List<Term> terms = new ArrayList<>();
    split(expr, false, terms);
    return terms;
  }

  private static void split(Expr expr, boolean negative, List<Term> into) {
    boolean subtracts = Trees.is(expr, Op.SUBTRACT);
    if (subtracts || Trees.is(expr, Op.ADD) || Trees.is(expr, Op.NEGATE)) {
      for (int i = 0; i < expr.operands().size(); i++) {
        boolean turns = Trees.is(expr, Op.NEGATE) || (subtracts && i == 1);
        split(expr.operands().get(i), negative != turns, into);
      }
    } else if (!Algebra.is(expr, 0)) {
      Term term = unsigned(expr);
      into.add(new Term(negative != term.negative, term.size));
    }
  }

  /** Finds the sign at the front of a product such as {@code -b * S * I}. */
  private static Term unsigned(Expr expr) {
    if (Trees.is(expr, Op.NEGATE)) {
      return new Term(true, expr.operands().get(0));
    }
    if (expr instanceof Expr.Apply a && (a.op() == Op.MULTIPLY || a.op() == Op.DIVIDE)) {
      Term first = unsigned(a.operand(0));
      return new Term(first.negative, new Expr.Apply(a.op(), first.size, a.operand(1)));
    }
    return new Term(false, expr);
  }
}
