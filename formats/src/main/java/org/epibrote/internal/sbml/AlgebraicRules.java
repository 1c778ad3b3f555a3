package org.epibrote.internal.sbml;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Refusals;
import org.jspecify.annotations.Nullable;

/** Turns algebraic rules into assignment rules, where each is linear in the one unknown left. */
final class AlgebraicRules {
  /** A formula that must equal zero. */
  record Rule(Expr zero, Place place) {}

  /** {@code slope * x + rest}. */
  private record Line(Expr slope, Expr rest) {}

  private AlgebraicRules() {}

  static void solve(List<Rule> rules, SbmlSymbols symbols) {
    Set<Rule> left = Collections.newSetFromMap(new IdentityHashMap<>());
    left.addAll(rules);
    Map<SbmlSymbol, List<Rule>> waiting = new HashMap<>();
    for (Rule rule : rules) {
      unknowns(rule, symbols)
          .forEach(x -> waiting.computeIfAbsent(x, k -> new ArrayList<>()).add(rule));
    }
    Deque<Rule> queue = new ArrayDeque<>(rules);
    while (!queue.isEmpty()) {
      Rule rule = queue.pop();
      List<SbmlSymbol> unknowns = unknowns(rule, symbols);
      Line line = unknowns.size() == 1 ? line(rule.zero, unknowns.get(0).id) : null;
      if (line != null && !Algebra.is(line.slope, 0) && left.remove(rule)) {
        unknowns.get(0).assignmentRule = Algebra.divide(Algebra.negate(line.rest), line.slope);
        queue.addAll(waiting.getOrDefault(unknowns.get(0), List.of()));
      }
    }
    for (Rule rule : rules) {
      if (left.contains(rule)) {
        throw Refusals.unsupported(rule.place, "algebraicRule", "algebraic");
      }
    }
  }

  private static List<SbmlSymbol> unknowns(Rule rule, SbmlSymbols symbols) {
    return symbols.in(rule.zero).stream()
        .distinct()
        .filter(e -> !e.isDeclaredConstant() && e.assignmentRule == null && e.rateRule == null)
        .filter(e -> e.reactionTerms.isEmpty() && !e.isSetByEvent)
        .toList();
  }

  /** Null if the formula is not linear in x. */
  private static @Nullable Line line(Expr formula, String x) {
    if (formula instanceof Expr.Name name && name.name().equals(x)) {
      return new Line(Algebra.ONE, Algebra.ZERO);
    }
    List<Expr> slopes = new ArrayList<>();
    List<Expr> rests = new ArrayList<>();
    for (Expr operand : formula.operands()) {
      Line part = line(operand, x);
      if (part == null) {
        return null;
      }
      slopes.add(part.slope);
      rests.add(part.rest);
    }
    if (slopes.stream().allMatch(slope -> Algebra.is(slope, 0))) {
      return new Line(Algebra.ZERO, formula);
    }
    if (!(formula instanceof Expr.Apply node)) {
      return null;
    }
    Op op = node.op();
    if (op == Op.ADD || op == Op.SUBTRACT || op == Op.NEGATE) {
      return new Line(Algebra.apply(op, slopes), Algebra.apply(op, rests));
    }
    if ((op == Op.MULTIPLY || op == Op.DIVIDE) && Algebra.is(slopes.get(1), 0)) {
      return new Line(Algebra.apply(op, slopes.get(0), rests.get(1)), Algebra.apply(op, rests));
    }
    return op == Op.MULTIPLY && Algebra.is(slopes.get(0), 0)
        ? new Line(Algebra.multiply(rests.get(0), slopes.get(1)), Algebra.apply(op, rests))
        : null;
  }
}
