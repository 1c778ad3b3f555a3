package org.epibrote.internal.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Monomial;

/**
 * Sets aside the terms that are births, before they can be paired with the deaths that they
 * replace: {@code mu * N} holds {@code mu * I}, but nobody passes from I to S by it.
 */
final class Births {
  /** Each is a birth into its compartment, or, if negative, a reduction of such births. */
  final List<Term> births = new ArrayList<>();

  final List<Term> others = new ArrayList<>();

  private final TermAlgebra algebra;
  private final Set<Term> found = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Births in proportion to a population: the rate per head, and who the parents are. */
  private record Fertility(Monomial rate, Set<Monomial> parents) {}

  Births(TermAlgebra algebra, List<Term> terms) {
    this.algebra = algebra;
    Map<Ref, List<Term>> equations = Term.grouped(terms, Term::compartment);
    Map<Monomial, Set<Fertility>> byParent = new HashMap<>();
    for (List<Term> own : equations.values()) {
      for (Fertility fertility : fertilities(own, equations)) {
        fertility.parents.forEach(
            parent -> byParent.computeIfAbsent(parent, k -> new LinkedHashSet<>()).add(fertility));
      }
    }
    for (List<Term> own : equations.values()) {
      List<Term> linear = own.stream().filter(this::isLinear).toList();
      linear.stream()
          .flatMap(term -> byParent.getOrDefault(term.state(), Set.of()).stream())
          .distinct()
          .forEach(fertility -> markBirths(linear, fertility));
      markReductions(own);
    }
    markDiverted(terms);
    terms.forEach(term -> (found.contains(term) ? births : others).add(term));
  }

  /** A compartment that gains at one rate from itself and from others does so by births. */
  private List<Fertility> fertilities(List<Term> own, Map<Ref, List<Term>> equations) {
    List<Fertility> fertilities = new ArrayList<>();
    for (Term self : own) {
      if (self.addend().isGain && algebra.isPerCapita(self) && algebra.isGain(self)) {
        List<Term> alike =
            own.stream()
                .filter(term -> term.coefficient().equals(self.coefficient()) && isLinear(term))
                .toList();
        Set<Monomial> parents = Term.grouped(alike, Term::state).keySet();
        boolean isCancelled =
            own.stream()
                .anyMatch(
                    term ->
                        !algebra.isPerCapita(term)
                            && parents.contains(term.state())
                            && term.coefficient().equals(self.coefficient().negated()));
        // In migration, each gains from all the others in turn.
        boolean isMutual =
            alike.stream()
                .flatMap(term -> algebra.factors.compartments(term.state()).stream())
                .allMatch(parent -> holds(equations.getOrDefault(parent, List.of()), self));
        if (!isCancelled && !isMutual) {
          fertilities.add(new Fertility(self.coefficient(), Set.copyOf(parents)));
        }
      }
    }
    return fertilities;
  }

  private static boolean holds(List<Term> equation, Term wanted) {
    return equation.stream()
        .anyMatch(
            term ->
                term.state().equals(wanted.state())
                    && term.coefficient().equals(wanted.coefficient()));
  }

  private boolean isLinear(Term term) {
    return algebra.factors.soleCompartment(term.state()) != null;
  }

  /** Marks each share of the births, such as that of the newborn who are vaccinated. */
  private void markBirths(List<Term> candidates, Fertility fertility) {
    boolean hasBirths = false;
    for (List<Term> alike : Term.grouped(candidates, Term::coefficient).values()) {
      if (Term.grouped(alike, Term::state).keySet().containsAll(fertility.parents)) {
        Monomial rate = alike.get(0).coefficient();
        hasBirths |= rate.equals(fertility.rate);
        if (rate.equals(fertility.rate)
            || rate.sharesFactorWith(fertility.rate)
            || rate.isNumber()) {
          Term.grouped(alike, Term::state).values().forEach(same -> found.add(same.get(0)));
        }
      }
    }
    if (!hasBirths || fertility.rate.isNumber()) {
      return;
    }
    for (Term term : candidates) {
      // Infected parents may have another share of healthy children.
      if (fertility.rate.divides(term.coefficient())
          && algebra.isGain(term)
          && !fertility.parents.contains(term.state())) {
        found.add(term);
      }
    }
  }

  /** A loss that does not grow with its compartment, like that of b * (1 - q * I), cuts births. */
  private void markReductions(List<Term> own) {
    Map<Monomial, List<Term>> byState = Term.grouped(own, Term::state);
    for (Term loss : own) {
      if (algebra.isGain(loss) || algebra.holdsItsCompartment(loss)) {
        continue;
      }
      List<Term> like = byState.getOrDefault(loss.state(), List.of());
      if (algebra.typical(like) > 0 && like.stream().noneMatch(found::contains)) {
        continue;
      }
      for (Term birth : own) {
        if (isReducedBy(birth, loss)) {
          found.add(birth);
          own.stream().filter(term -> isPartOf(loss, term)).forEach(found::add);
        }
      }
    }
  }

  private boolean isReducedBy(Term birth, Term loss) {
    boolean isBirth = algebra.isGain(birth) && (found.contains(birth) || birth.state().isNumber());
    boolean areRelated =
        loss.addend() == birth.addend() || loss.coefficient().sharesFactorWith(birth.coefficient());
    boolean isAlike = found.contains(birth) && loss.state().equals(birth.state());
    return isBirth && areRelated && (isAlike || TermAlgebra.isOfHigherOrder(loss, birth));
  }

  private boolean isPartOf(Term reduction, Term term) {
    boolean areRelated = term.addend() == reduction.addend() || !reduction.coefficient().isNumber();
    return term.coefficient().powers().equals(reduction.coefficient().powers())
        && (term == reduction || (areRelated && !algebra.isPerCapita(term)));
  }

  /** What one compartment's births are cut by, another's gain of the same size is born there. */
  private void markDiverted(List<Term> terms) {
    Set<Monomial> cuts = new HashSet<>();
    for (List<Term> own : Term.grouped(found, Term::compartment).values()) {
      Term.netted(own).stream()
          .filter(term -> !algebra.isGain(term))
          .forEach(term -> cuts.add(term.product().negated()));
    }
    Set<Ref> reduced = Term.grouped(found, Term::compartment).keySet();
    terms.stream()
        .filter(term -> cuts.contains(term.product()) && !reduced.contains(term.compartment()))
        .forEach(found::add);
  }
}
