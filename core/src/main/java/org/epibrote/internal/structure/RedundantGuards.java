package org.epibrote.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Monomial;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Model;

/**
 * Removes the guards that cannot bind while no compartment is negative: {@code max(0, b S I)},
 * {@code if(I > 0, g I, 0)}, {@code min(I / dt, g I)}. A network needs rates without them.
 */
public final class RedundantGuards {
  /** Enough terms for any guard that is written by hand. */
  private static final long MAX_TERMS = 20_000;

  private final Factors factors;
  private final Expansion expansion;

  private RedundantGuards(Model model) {
    factors = new TermAlgebra(model).factors;
    expansion = new Expansion(factors, false, Set.of(), MAX_TERMS);
  }

  /** A model with the same rates wherever no compartment is negative. */
  public static Model without(Model model) {
    UnaryOperator<Expr> plain = Trees.rewriting(new RedundantGuards(model)::opened);
    return model.withRatesRewritten(plain);
  }

  private Expr opened(Expr node) {
    if (!factors.dependsOnState(node)) {
      return node;
    }
    List<Expr> parts = node.operands();
    if (Trees.is(node, Op.IF) && parts.get(0) instanceof Apply test && test.op().isComparison()) {
      return withoutTest(test, parts.get(1), parts.get(2)).orElse(node);
    } else if (Trees.is(node, Op.MIN) || Trees.is(node, Op.MAX) || Trees.is(node, Op.ABS)) {
      return onCoefficients((Apply) node).orElse(node);
    }
    return node;
  }

  /** The branch for X > 0, if the other is zero and that branch is zero at X = 0 as well. */
  private Optional<Expr> withoutTest(Apply test, Expr then, Expr otherwise) {
    boolean holds = test.op() == Op.GREATER || test.op() == Op.UNEQUAL;
    boolean fails = test.op() == Op.AT_MOST || test.op() == Op.EQUAL;
    Expr live = holds ? then : otherwise;
    if ((holds || fails)
        && Trees.is(test.operand(0), Kind.COMPARTMENT)
        && Algebra.is(test.operand(1), 0)
        && Algebra.is(holds ? otherwise : then, 0)) {
      Monomial compartment = factors.of(test.operand(0));
      return expansion.of(live).stream().allMatch(compartment::divides)
          ? Optional.of(live)
          : Optional.empty();
    }
    return Optional.empty();
  }

  /** Takes a factor that every branch has, and that is never negative, out of the guard. */
  private Optional<Expr> onCoefficients(Apply guard) {
    Map<Monomial, List<List<Monomial>>> byState = expansion.coefficients(guard.operands());
    // A sum of several such terms is never negative either, if no coefficient is.
    boolean onlyAgainstZero =
        guard.op() != Op.MIN
            && guard.operands().stream().filter(part -> !Algebra.is(part, 0)).count() == 1;
    List<Expr> terms = new ArrayList<>();
    for (Map.Entry<Monomial, List<List<Monomial>>> like : byState.entrySet()) {
      List<Expr> coefficients = like.getValue().stream().map(factors::write).toList();
      boolean isPositive =
          onlyAgainstZero && coefficients.stream().allMatch(each -> factors.value(each) >= 0);
      if (!isNeverNegative(like.getKey()) || (byState.size() > 1 && !isPositive)) {
        return Optional.empty();
      }
      terms.add(
          Algebra.multiply(Algebra.apply(guard.op(), coefficients), factors.write(like.getKey())));
    }
    return Optional.of(Algebra.sum(terms));
  }

  private boolean isNeverNegative(Monomial state) {
    return state.powers().keySet().stream()
        .flatMap(factor -> Trees.nodes(List.of(factors.inlined(factors.expr(factor)))).stream())
        .allMatch(node -> Trees.is(node, Kind.COMPARTMENT) || Trees.is(node, Op.ADD));
  }
}
