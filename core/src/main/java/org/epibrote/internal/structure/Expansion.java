package org.epibrote.internal.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Monomial;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.SumLoop;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Quantity;

/** Multiplies an expression out into monomials, following its definitions. Nothing is cancelled. */
final class Expansion {
  /** Beyond this a product of sums stays whole: its terms would cost more than they tell. */
  private static final int MAX_TERMS = 64;

  /** Keeps the recursion within any thread's stack; deeper parts stay whole. */
  private static final int DEEPEST = 150;

  /** A higher power stays whole, as a function would. */
  private static final int HIGHEST_POWER = 4;

  private final Factors factors;
  private final boolean followsParameters;
  private final Set<Integer> opened;
  private final IdentityHashMap<Expr, Monomial> products = new IdentityHashMap<>();
  private final Map<Integer, List<Monomial>> sums = new HashMap<>();
  private final Map<Integer, Monomial> divisors = new HashMap<>();
  private long budget;
  private int depth;

  /**
   * @param opened guards to be read as the branch that they take, and parameters as their
   *     definitions, each with a {@linkplain Factors#correction correction}
   * @param budget how many terms may be made before all sums stay whole
   */
  Expansion(Factors factors, boolean followsParameters, Set<Integer> opened, long budget) {
    this.factors = factors;
    this.followsParameters = followsParameters;
    this.opened = opened;
    this.budget = budget;
  }

  boolean isExhausted() {
    return budget < 0;
  }

  List<Monomial> of(Expr expr) {
    return multipliedOut(product(expr));
  }

  /** The branch that a guard takes at the sample state; empty if the expression is no guard. */
  static Optional<Expr> branchTaken(Expr expr, Factors factors) {
    List<Expr> parts = expr.operands();
    if (Trees.is(expr, Op.IF)) {
      return Optional.of(parts.get(factors.value(parts.get(0)) != 0 ? 1 : 2));
    } else if (Trees.is(expr, Op.ABS)) {
      return Optional.of(
          factors.value(parts.get(0)) < 0 ? Algebra.negate(parts.get(0)) : parts.get(0));
    } else if (Trees.is(expr, Op.MIN) || Trees.is(expr, Op.MAX)) {
      double value = factors.value(expr);
      // A tie goes to the branch that says something of the state.
      return parts.stream()
          .filter(part -> factors.value(part) == value)
          .max(Comparator.comparing(factors::dependsOnState));
    }
    return expr instanceof Apply test && test.op().isComparison()
        ? Optional.of(new Num(factors.value(expr)))
        : Optional.empty();
  }

  /** Whether it is a guard less the branch that it takes, as an export writes a correction. */
  static boolean isCorrection(Expr expr, Factors factors) {
    return Trees.is(expr, Op.SUBTRACT)
        && branchTaken(expr.operands().get(0), factors)
            .filter(branch -> factors.fingerprints().same(branch, expr.operands().get(1)))
            .isPresent();
  }

  private List<Monomial> multipliedOut(Monomial product) {
    List<Monomial> terms = List.of(product);
    for (Map.Entry<Integer, Integer> power : product.powers().entrySet()) {
      List<Monomial> sum = sums.get(power.getKey());
      for (int k = 0; sum != null && k < power.getValue(); k++) {
        int count = terms.size() * sum.size();
        // A long sum times constants costs no more than it did to write.
        boolean isLinear =
            product.keeping(factors::isOfState).powers().equals(Map.of(power.getKey(), 1));
        if ((count > MAX_TERMS && !isLinear) || isExhausted()) {
          break;
        }
        budget -= count;
        List<Monomial> longer = new ArrayList<>();
        for (Monomial term : terms) {
          Monomial rest = term.over(Monomial.ofFactor(power.getKey()));
          sum.forEach(addend -> longer.add(rest.times(addend)));
        }
        terms = longer;
      }
    }
    return terms.stream().filter(term -> !term.isZero()).toList();
  }

  /** An expression as one monomial, in which each sum is a factor, so that equal ones cancel. */
  private Monomial product(Expr expr) {
    Monomial product = products.get(expr);
    if (product == null) {
      depth++;
      product = depth > DEEPEST ? factors.of(expr) : read(expr);
      depth--;
      products.put(expr, product);
    }
    return product;
  }

  private Monomial read(Expr expr) {
    if (expr instanceof Num number) {
      return Monomial.of(number.value());
    } else if (expr instanceof Ref ref
        && isFollowed(factors.model().quantity(ref), followsParameters)) {
      Expr definition = factors.model().quantity(ref).definition();
      if (Trees.is(definition, Op.ADD)) {
        // A total that stays whole is then written by its name.
        factors.of(ref);
      }
      return product(definition);
    } else if (!(expr instanceof Apply node)) {
      return whole(expr);
    } else if (isCorrection(node, factors)) {
      return factors.correction(node.operand(0), node.operand(1));
    } else if (node.op() == Op.ADD || node.op() == Op.SUBTRACT) {
      if (SumLoop.of(node) != null) {
        budget -= node.operands().size();
        if (isExhausted()) {
          return whole(node);
        }
      }
      List<Monomial> terms = new ArrayList<>();
      for (int i = 0; i < node.operands().size(); i++) {
        boolean isTaken = i > 0 && node.op() == Op.SUBTRACT;
        of(node.operand(i)).forEach(term -> terms.add(isTaken ? term.negated() : term));
      }
      return sum(node, terms);
    }
    return operation((Apply) expr);
  }

  private Monomial operation(Apply node) {
    Expr first = node.operand(0);
    Expr last = node.operand(node.operands().size() - 1);
    if (node.op() == Op.NEGATE) {
      return product(first).negated();
    } else if (node.op() == Op.MULTIPLY) {
      return product(first).times(product(last));
    } else if (node.op() == Op.DIVIDE && !product(last).isZero()) {
      return quotient(product(first), product(last));
    } else if (node.op() == Op.POWER && product(last).isNumber() && !product(first).isZero()) {
      double exponent = product(last).number();
      int size = (int) Math.abs(exponent);
      if (size == Math.abs(exponent) && size > 0 && size <= HIGHEST_POWER) {
        Monomial power = product(first).to(size);
        return exponent > 0 ? power : quotient(Monomial.of(1), power);
      }
    } else if (node.op() == Op.IF
        && !factors.dependsOnState(first)
        && factors.dependsOnState(node)) {
      return choice(node);
    }
    return whole(node);
  }

  /** A definition is followed unless it is a plain value. */
  static boolean isFollowed(Quantity quantity, boolean parameters) {
    return quantity instanceof Parameter parameter
        ? parameters && !parameter.initial() && !Trees.refs(parameter.definition()).isEmpty()
        : !(quantity instanceof Compartment);
  }

  private Monomial whole(Expr expr) {
    Monomial factor = factors.of(expr);
    if (Collections.disjoint(opened, factor.powers().keySet())) {
      return factor;
    }
    Expr read =
        expr instanceof Ref ref
            ? factors.model().quantity(ref).definition()
            : branchTaken(expr, factors).orElse(expr);
    if (read == expr) {
      return factor;
    }
    List<Monomial> terms = new ArrayList<>(of(read));
    terms.add(factors.correction(expr, read));
    return sum(expr, terms);
  }

  private Monomial sum(Expr expr, List<Monomial> terms) {
    if (terms.stream().allMatch(Monomial::isNumber)) {
      return Monomial.of(terms.stream().mapToDouble(Monomial::number).sum());
    } else if (terms.size() == 1) {
      return terms.get(0);
    }
    Monomial factor = factors.of(expr);
    if (!factor.isNumber()) {
      Monomial scale = Monomial.of(1 / factor.number());
      sums.putIfAbsent(factor.powers().firstKey(), terms.stream().map(scale::times).toList());
    }
    return factor;
  }

  /** Divides by each sum in its lowest terms, so that 1 + I / K and K + I give the same factor. */
  private Monomial quotient(Monomial dividend, Monomial divisor) {
    Monomial result = dividend.over(divisor);
    for (Map.Entry<Integer, Integer> power : Map.copyOf(result.powers()).entrySet()) {
      List<Monomial> sum = sums.get(power.getKey());
      if (sum != null && power.getValue() < 0) {
        Monomial factor = Monomial.ofFactor(power.getKey());
        Monomial lowest = divisors.computeIfAbsent(power.getKey(), k -> lowestTerms(factor, sum));
        result = result.times(lowest.over(factor).to(power.getValue()));
      }
    }
    return result;
  }

  private Monomial lowestTerms(Monomial factor, List<Monomial> sum) {
    Monomial shared = Monomial.commonFactor(sum);
    if (shared.isNumber() || factors.hasCorrection(shared) || sum.size() > MAX_TERMS) {
      return factor;
    }
    // Only what cannot be zero is taken out, since the sum may be defined where that is not.
    Monomial safe =
        shared.keeping(k -> !factors.isOfState(k) && factors.value(Monomial.ofFactor(k)) != 0);
    return safe.times(
        factors.of(factors.write(sum.stream().map(term -> term.over(safe)).toList())));
  }

  /** For each function of the state in some expressions, the terms of its coefficient in each. */
  Map<Monomial, List<List<Monomial>>> coefficients(List<Expr> branches) {
    Map<Monomial, List<List<Monomial>>> byState = new LinkedHashMap<>();
    Function<Monomial, List<List<Monomial>>> none =
        state -> Stream.<List<Monomial>>generate(ArrayList::new).limit(branches.size()).toList();
    for (int k = 0; k < branches.size(); k++) {
      for (Monomial term : of(branches.get(k))) {
        Monomial state = factors.stateOf(term);
        byState.computeIfAbsent(state, none).get(k).add(term.over(state));
      }
    }
    return byState;
  }

  /** A choice that does not depend on the state is a choice between coefficients. */
  private Monomial choice(Apply node) {
    Map<Monomial, List<List<Monomial>>> byState = coefficients(node.operands().subList(1, 3));
    List<Monomial> terms = new ArrayList<>();
    byState.forEach(
        (state, branches) -> {
          List<Monomial> both = new ArrayList<>(branches.get(0));
          both.removeIf(term -> !branches.get(1).remove(term));
          both.forEach(branches.get(0)::remove);
          both.forEach(term -> terms.add(term.times(state)));
          List<Monomial> differing = new ArrayList<>(branches.get(0));
          differing.addAll(branches.get(1));
          if (!differing.isEmpty()) {
            // The sign stays outside, so that it is known even while the other branch gives zero.
            Monomial sign =
                Monomial.of(Math.signum(differing.stream().mapToDouble(factors::typical).sum()));
            List<Expr> sizes =
                branches.stream()
                    .map(b -> factors.write(b.stream().map(sign::times).toList()))
                    .toList();
            terms.add(
                sign.times(factors.of(Algebra.choose(node.operand(0), sizes.get(0), sizes.get(1))))
                    .times(state));
          }
        });
    return sum(node, terms);
  }
}
