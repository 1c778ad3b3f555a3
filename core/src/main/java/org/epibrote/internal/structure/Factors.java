package org.epibrote.internal.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Monomial;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.jspecify.annotations.Nullable;

/** Numbers the factors of monomials, so that the same function always gets the same number. */
final class Factors {
  /** Stands in for a factor that is zero for now, such as a vaccination rate that starts later. */
  private static final double SMALL = 1e-6;

  /** Breaks ties between equal values, always downwards, so that 1 - u is positive at u = 1. */
  private static final double TIE = 1e-9;

  private record Factor(Expr expr, double[] fingerprint, boolean ofState, double value) {}

  private final Model model;
  private final ModelValues sample;
  private final Fingerprints fingerprints;

  private final List<Factor> factors = new ArrayList<>();
  private final Map<Ref, Monomial> names = new HashMap<>();
  private final Map<Integer, Set<Ref>> compartments = new HashMap<>();
  private final Set<Integer> corrections = new HashSet<>();
  private final UnaryOperator<Expr> inliner;

  /** By the ratio of a fingerprint's two values, which a constant multiple does not change. */
  private final NavigableMap<Double, Integer> byShape = new TreeMap<>();

  /**
   * @param sample a state with something in every compartment
   * @param inliner replaces the names that are to be followed by their definitions
   */
  Factors(Model model, ModelValues sample, UnaryOperator<Expr> inliner) {
    this.model = model;
    this.sample = sample;
    this.inliner = inliner;
    this.fingerprints = new Fingerprints(inliner);
  }

  Model model() {
    return model;
  }

  Fingerprints fingerprints() {
    return fingerprints;
  }

  /** An expression as a multiple of one factor. */
  Monomial of(Expr expr) {
    if (expr instanceof Ref ref && names.containsKey(ref)) {
      return names.get(ref);
    }
    double[] print = fingerprints.of(expr);
    double shape = print[1] / print[0];
    if (Double.isFinite(shape) && !Fingerprints.isClose(shape, 1)) {
      double margin = Fingerprints.margin(shape);
      for (int k : byShape.subMap(shape - margin, true, shape + margin, true).values()) {
        double ratio = print[0] / factors.get(k).fingerprint[0];
        // Two names are two quantities, whatever chance has made of their fingerprints.
        if (!(expr instanceof Ref && factors.get(k).expr instanceof Ref)) {
          return Monomial.ofFactor(k).withNumber(Fingerprints.isClose(ratio, 1) ? 1 : ratio);
        }
      }
      byShape.put(shape, factors.size());
    } else if (Double.isFinite(print[0]) && !expr.holds(Contents.QUANTITY | Contents.CLOCK)) {
      return Monomial.of(sample.evaluate(expr));
    }
    factors.add(new Factor(expr, print, dependsOnState(expr), sample.evaluate(expr)));
    Monomial fresh = Monomial.ofFactor(factors.size() - 1);
    if (expr instanceof Ref ref) {
      names.put(ref, fresh);
    }
    return fresh;
  }

  /** The difference between an expression and what it is read as, which is zero in ordinary use. */
  Monomial correction(Expr written, Expr read) {
    Monomial factor = of(new Apply(Op.SUBTRACT, written, read));
    corrections.addAll(factor.powers().keySet());
    return factor;
  }

  boolean hasCorrection(Monomial monomial) {
    return !Collections.disjoint(corrections, monomial.powers().keySet());
  }

  Expr inlined(Expr expr) {
    return inliner.apply(expr);
  }

  boolean dependsOnState(Expr expr) {
    return inliner.apply(expr).holds(Contents.COMPARTMENT);
  }

  boolean isOfState(int factor) {
    return factors.get(factor).ofState;
  }

  /** The function of the state in a monomial, without its coefficient. */
  Monomial stateOf(Monomial monomial) {
    return monomial.keeping(this::isOfState).withNumber(1);
  }

  Expr expr(int factor) {
    return factors.get(factor).expr;
  }

  /** The value at the sample state. */
  double value(Expr expr) {
    return sample.evaluate(expr);
  }

  double value(Monomial monomial) {
    double product = monomial.number();
    for (Map.Entry<Integer, Integer> power : monomial.powers().entrySet()) {
      product *= Math.pow(factors.get(power.getKey()).value, power.getValue());
    }
    return product;
  }

  /** A value whose sign is the monomial's in ordinary use of the model; it is never zero. */
  double typical(Monomial monomial) {
    double product = monomial.number();
    for (Map.Entry<Integer, Integer> power : monomial.powers().entrySet()) {
      double value = factors.get(power.getKey()).value;
      value =
          value == 0 || !Double.isFinite(value) || corrections.contains(power.getKey())
              ? SMALL
              : value;
      value *= 1 - TIE * Fingerprints.arbitrary(power.getKey(), 0);
      product *= Math.pow(value, power.getValue());
    }
    return product;
  }

  /** The compartments that a monomial grows with. */
  Set<Ref> compartments(Monomial monomial) {
    Set<Ref> found = new TreeSet<>();
    monomial
        .powers()
        .forEach(
            (factor, power) -> {
              if (power > 0 && isOfState(factor)) {
                found.addAll(compartments.computeIfAbsent(factor, this::compartmentsIn));
              }
            });
    return found;
  }

  private Set<Ref> compartmentsIn(int factor) {
    Set<Ref> found = new HashSet<>(Trees.refs(inliner.apply(expr(factor))));
    found.removeIf(ref -> ref.kind() != Kind.COMPARTMENT);
    return found;
  }

  /** The compartment that a monomial is a multiple of; null if it is anything else. */
  @Nullable Ref soleCompartment(Monomial monomial) {
    return monomial.powers().size() == 1
            && monomial.powers().containsValue(1)
            && inlined(expr(monomial.powers().firstKey())) instanceof Ref ref
            && ref.kind() == Kind.COMPARTMENT
        ? ref
        : null;
  }

  /** A monomial with its constants first and its divisors last. */
  Expr write(Monomial monomial) {
    return write(monomial, Algebra.ONE);
  }

  private Expr write(Monomial monomial, Expr constant) {
    double inverse = 1 / monomial.number();
    boolean divides =
        inverse > 1
            && inverse == Math.rint(inverse)
            && (inverse >= 100 || Printer.print(new Num(monomial.number())).length() > 6);
    Expr result = Algebra.multiply(new Num(divides ? 1 : monomial.number()), constant);
    for (int turn = 0; turn < 4; turn++) {
      for (Map.Entry<Integer, Integer> power : monomial.powers().entrySet()) {
        if (turn == (power.getValue() > 0 ? 0 : 2) + (isOfState(power.getKey()) ? 1 : 0)) {
          Expr factor = Algebra.power(expr(power.getKey()), new Num(Math.abs(power.getValue())));
          result = turn < 2 ? Algebra.multiply(result, factor) : Algebra.divide(result, factor);
        }
      }
    }
    return divides ? Algebra.divide(result, new Num(inverse)) : result;
  }

  /** A sum, with what its terms share taken out. */
  Expr write(List<Monomial> sum) {
    if (sum.size() <= 1) {
      return sum.isEmpty() ? Algebra.ZERO : write(sum.get(0));
    }
    Monomial least = Monomial.commonFactor(sum);
    double size = Math.abs(sum.get(0).number());
    Monomial shared =
        least
            .keeping(factor -> sum.stream().allMatch(least.keeping(one -> one == factor)::divides))
            .withNumber(sum.stream().allMatch(term -> Math.abs(term.number()) == size) ? size : 1);
    List<Expr> added = new ArrayList<>();
    List<Expr> taken = new ArrayList<>();
    for (Monomial term : sum) {
      Monomial rest = term.over(shared).withNumber(term.number() / shared.number());
      (rest.number() > 0 ? added : taken).add(write(rest.withNumber(Math.abs(rest.number()))));
    }
    Expr bracket = Algebra.sum(added);
    for (Expr term : taken) {
      bracket = Algebra.subtract(bracket, term);
    }
    return dependsOnState(bracket)
        ? Algebra.multiply(write(shared), bracket)
        : write(shared, bracket);
  }
}
