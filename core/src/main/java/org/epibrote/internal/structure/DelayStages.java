package org.epibrote.internal.structure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Monomial;
import org.jspecify.annotations.Nullable;

/**
 * Finds the compartments whose people are also held in the stages of a material delay. Vensim's
 * {@code E' = infection - DELAY3(infection, T)} is such a one: it rises and falls with the sum of
 * three stages, so it counts the same people over again.
 */
final class DelayStages {
  /** For each such compartment, its stages. */
  final Map<Ref, Set<Ref>> stages = new TreeMap<>();

  private final TermAlgebra algebra;
  private final Map<Ref, List<Term>> byCompartment;

  DelayStages(TermAlgebra algebra, List<Term> terms) {
    this.algebra = algebra;
    byCompartment = Term.grouped(terms, Term::compartment);
    for (Ref holder : List.copyOf(byCompartment.keySet())) {
      search(holder);
    }
  }

  /** The terms, less those that a compartment has only on behalf of its stages. */
  List<Term> terms() {
    return byCompartment.values().stream().flatMap(List::stream).toList();
  }

  private List<Term> termsOf(Ref compartment) {
    return byCompartment.getOrDefault(compartment, List.of());
  }

  /** Takes away one stage's equation after another, from the last back to the first. */
  private void search(Ref holder) {
    Set<Monomial> own = Term.grouped(termsOf(holder), Term::state).keySet();
    List<Term> rest = termsOf(holder);
    Set<Ref> found = new TreeSet<>();
    for (Ref stage = next(holder, rest, found); stage != null; stage = next(holder, rest, found)) {
      found.add(stage);
      rest = new ArrayList<>(rest);
      for (Term term : termsOf(stage)) {
        rest.add(term.negated().movedTo(holder));
      }
      rest = Term.netted(rest);
    }
    boolean sharesAnInflow =
        rest.stream().filter(algebra::isGain).count()
            < termsOf(holder).stream().filter(algebra::isGain).count();
    if (!found.isEmpty()
        && sharesAnInflow
        && rest.stream().allMatch(term -> own.contains(term.state()))) {
      stages.put(holder, found);
      byCompartment.put(holder, rest);
    }
  }

  /** A compartment that loses just what these terms lose in proportion to it. */
  private @Nullable Ref next(Ref holder, List<Term> terms, Set<Ref> found) {
    for (List<Term> like : Term.grouped(terms, Term::state).values()) {
      Monomial state = like.get(0).state();
      if (algebra.typical(like) < 0 && !algebra.holdsItsCompartment(like.get(0))) {
        for (Ref stage : algebra.factors.compartments(state)) {
          List<Term> its =
              termsOf(stage).stream().filter(term -> term.state().equals(state)).toList();
          if (!found.contains(stage) && !stage.equals(holder) && algebra.areEqual(like, its)) {
            return stage;
          }
        }
      }
    }
    return null;
  }
}
