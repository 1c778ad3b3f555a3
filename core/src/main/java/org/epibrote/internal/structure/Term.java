package org.epibrote.internal.structure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Monomial;
import org.epibrote.internal.text.Place;

/**
 * One term of a compartment's rate of change: a coefficient times a function of the state.
 *
 * @param addend what it was multiplied out from
 * @param sign 1 if it is as that addend gave it, -1 if it is negated, and 0 if it is neither
 */
record Term(Ref compartment, Monomial state, Monomial coefficient, Addend addend, int sign) {
  /** One addend of an equation as its author wrote it, or one end of a flow. It has an identity. */
  static final class Addend {
    /** The addend is {@code weight} times this. */
    final Expr size;

    final double weight;

    /** Whether the author wrote it as a flow. */
    final boolean isFlow;

    final Place place;

    /** The terms that it was multiplied out into. */
    final int terms;

    final boolean isGain;

    Addend(Expr size, double weight, boolean isFlow, Place place, int terms, boolean isGain) {
      this.size = size;
      this.weight = weight;
      this.isFlow = isFlow;
      this.place = place;
      this.terms = terms;
      this.isGain = isGain;
    }
  }

  Monomial product() {
    return coefficient.times(state);
  }

  Term negated() {
    return new Term(compartment, state, coefficient.negated(), addend, -sign);
  }

  /** The same term in the equation of another compartment, which did not write it. */
  Term movedTo(Ref other) {
    return new Term(other, state, coefficient, addend, 0);
  }

  Term withNumber(double number) {
    return new Term(compartment, state, coefficient.withNumber(number), addend, 0);
  }

  static List<Term> negated(List<Term> terms) {
    return terms.stream().map(Term::negated).toList();
  }

  /** The same sum, with like terms of opposite signs added up. The others stay as written. */
  static List<Term> netted(List<Term> terms) {
    List<Term> net = new ArrayList<>();
    for (List<Term> group :
        grouped(terms, term -> List.of(term.state, term.coefficient.withNumber(1))).values()) {
      if (group.stream().map(term -> term.coefficient.number() > 0).distinct().count() == 1) {
        net.addAll(group);
      } else {
        Monomial.gathered(group.stream().map(Term::coefficient).toList())
            .forEach(sum -> net.add(group.get(0).withNumber(sum.number())));
      }
    }
    return net;
  }

  /** Some terms by a key, in the order in which the keys first come. */
  static <K> Map<K, List<Term>> grouped(Collection<Term> terms, Function<Term, K> key) {
    Map<K, List<Term>> groups = new LinkedHashMap<>();
    terms.forEach(
        term -> groups.computeIfAbsent(key.apply(term), k -> new ArrayList<>()).add(term));
    return groups;
  }
}
