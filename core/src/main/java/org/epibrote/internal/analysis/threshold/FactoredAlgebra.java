package org.epibrote.internal.analysis.threshold;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Monomial;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.text.Numbers;

/**
 * Rational algebra that keeps results as products of factors, as one writes R0 by hand. Equal
 * factors cancel, and a sum is multiplied out only after what its terms share has been taken out.
 */
final class FactoredAlgebra {
  private static final int MAX_TERMS = 60;

  private final Map<Object, Integer> numbers = new HashMap<>();
  private final List<Expr> factors = new ArrayList<>();
  private final Map<Integer, List<Monomial>> sums = new HashMap<>();
  private final ToDoubleFunction<Expr> valuation;

  /**
   * @param order names in the order in which products should show them
   * @param valuation gives present values, so that each sum is written with a positive one
   */
  FactoredAlgebra(List<Ref> order, ToDoubleFunction<Expr> valuation) {
    this.valuation = valuation;
    order.forEach(this::atom);
  }

  private Monomial atom(Expr expr) {
    return factor(expr instanceof Ref ? expr : Printer.print(expr), expr);
  }

  private Monomial factor(Object key, Expr expr) {
    if (numbers.putIfAbsent(key, factors.size()) == null) {
      factors.add(expr);
    }
    return Monomial.ofFactor(Objects.requireNonNull(numbers.get(key)));
  }

  /** An expression as a product, with some of its names replaced. */
  Monomial read(Expr expr, Map<Ref, Monomial> known) throws AnalysisFailure {
    if (expr instanceof Num number) {
      return Monomial.of(number.value());
    }
    if (expr.operands().isEmpty()) {
      return expr instanceof Ref ref && known.containsKey(ref) ? known.get(ref) : atom(expr);
    }
    List<Monomial> parts = new ArrayList<>();
    for (Expr operand : expr.operands()) {
      parts.add(read(operand, known));
    }
    Monomial a = parts.get(0);
    Monomial b = parts.get(parts.size() - 1);
    Op op = expr instanceof Apply apply ? apply.op() : null;
    if (op == Op.ADD) {
      return sum(parts);
    } else if (op == Op.SUBTRACT) {
      return sum(List.of(a, b.negated()));
    } else if (op == Op.NEGATE) {
      return a.negated();
    } else if (op == Op.MULTIPLY || op == Op.DIVIDE) {
      return op == Op.DIVIDE ? a.over(b) : a.times(b);
    } else if (op == Op.POWER && b.isNumber() && Math.abs(b.number()) == 2) {
      return a.to((int) b.number());
    }
    Expr whole =
        Algebra.simplified(Trees.withOperands(expr, parts.stream().map(this::write).toList()));
    return whole instanceof Num number ? Monomial.of(number.value()) : atom(whole);
  }

  Monomial sum(List<Monomial> all) throws AnalysisFailure {
    List<Monomial> parts = all.stream().filter(part -> !part.isZero()).toList();
    if (parts.size() <= 1) {
      return parts.isEmpty() ? Monomial.ZERO : parts.get(0);
    }
    Monomial shared = Monomial.commonFactor(parts);
    List<Monomial> expanded = new ArrayList<>();
    for (Monomial part : parts) {
      expanded.addAll(multipliedOut(part.over(shared)));
    }
    List<Monomial> terms = new ArrayList<>(Monomial.gathered(expanded));
    terms.sort(Comparator.comparing(Monomial::powers, FactoredAlgebra::compare));
    if (terms.size() <= 1) {
      return shared.times(sum(terms));
    }
    Monomial inner =
        Monomial.commonFactor(terms)
            .times(Monomial.of(valuation.applyAsDouble(write(terms)) < 0 ? -1 : 1));
    terms.replaceAll(term -> term.over(inner));
    Monomial sum = factor(terms, write(terms));
    sums.put(sum.powers().firstKey(), terms);
    return shared.times(inner).times(sum);
  }

  private static int compare(SortedMap<Integer, Integer> a, SortedMap<Integer, Integer> b) {
    int order =
        Arrays.compare(a.keySet().toArray(new Integer[0]), b.keySet().toArray(new Integer[0]));
    return order != 0
        ? order
        : Arrays.compare(a.values().toArray(new Integer[0]), b.values().toArray(new Integer[0]));
  }

  private List<Monomial> multipliedOut(Monomial product) throws AnalysisFailure {
    List<Monomial> terms = List.of(Monomial.of(product.number()));
    for (Map.Entry<Integer, Integer> factor : product.powers().entrySet()) {
      Monomial alone = Monomial.ofFactor(factor.getKey());
      for (int k = 0; k < factor.getValue(); k++) {
        List<Monomial> longer = new ArrayList<>();
        for (Monomial addend : sums.getOrDefault(factor.getKey(), List.of(alone))) {
          terms.forEach(term -> longer.add(term.times(addend)));
        }
        if (longer.size() > MAX_TERMS) {
          throw new AnalysisFailure("long");
        }
        terms = longer;
      }
    }
    return terms;
  }

  Expr write(Monomial product) {
    if (!Double.isFinite(product.number())) {
      return new Num(product.number());
    }
    double inverse = 1 / Math.abs(product.number());
    boolean divides = inverse > 100 && Math.abs(inverse - Math.rint(inverse)) < 1e-12 * inverse;
    double rounded = Numbers.rounded(product.number(), 12);
    Expr above = new Num(divides ? Math.signum(rounded) : rounded);
    Expr below = new Num(divides ? Math.rint(inverse) : 1);
    for (Map.Entry<Integer, Integer> factor : product.powers().entrySet()) {
      Expr power =
          Algebra.power(factors.get(factor.getKey()), new Num(Math.abs(factor.getValue())));
      if (factor.getValue() > 0) {
        above = Algebra.multiply(above, power);
      } else {
        below = Algebra.multiply(below, power);
      }
    }
    return Algebra.divide(above, below);
  }

  private Expr write(List<Monomial> terms) {
    Expr sum =
        Algebra.sum(terms.stream().filter(term -> term.number() > 0).map(this::write).toList());
    for (Monomial term : terms) {
      sum = term.number() < 0 ? Algebra.subtract(sum, write(term.negated())) : sum;
    }
    return sum;
  }
}
