package org.epibrote.internal.structure;

import java.util.List;
import org.epibrote.internal.expr.Monomial;

/**
 * Tells what a compartment's gain in proportion to itself is: the birth in {@code q b I - b I}, the
 * contact in {@code b I (1 - I)}, or only the lower mortality in {@code -(1 - u) d I}.
 */
record SelfGains(TermAlgebra algebra, CompartmentRoles roles) {
  enum Meaning {
    BIRTH,
    SLOWER_LOSS,
    AMBIGUOUS
  }

  /** Whether a term is a gain that must not be netted against its compartment's losses per head. */
  boolean standsApart(Term term, List<Term> perCapita) {
    if (!algebra.isGain(term) || term.addend().isFlow) {
      return algebra.isGain(term) && term.addend().weight > 0;
    }
    List<Term> ofAddend =
        perCapita.stream().filter(other -> other.addend() == term.addend()).toList();
    boolean addendGains = algebra.value(ofAddend) > Loss.ROUNDING * term.coefficient().number();
    // In I * (0.1 * (1 - I) - 0.2), the addend is a loss and yet holds a contact.
    boolean holdsContact =
        term.addend().terms > ofAddend.size() && algebra.isInfected(term.compartment());
    return term.coefficient().isNumber() && (addendGains || holdsContact);
  }

  /** Whether a loss of higher order levels a gain off, as b I² does to b I. */
  boolean saturates(Term loss, Term gain) {
    boolean isLogistic =
        algebra.isPerCapita(gain) && algebra.factors.compartments(loss.state()).size() == 1;
    boolean isInfection =
        gain.coefficient().isNumber()
            && algebra.isInfected(gain.compartment())
            && (!algebra.holdsItsCompartment(loss) || isLogistic);
    boolean areRelated =
        isInfection
            || loss.addend() == gain.addend()
            || loss.coefficient().sharesFactorWith(gain.coefficient());
    return areRelated
        && !algebra.isGain(loss)
        && !gain.state().isNumber()
        && TermAlgebra.isOfHigherOrder(loss, gain);
  }

  /** Some gains, and the terms among {@code all} that take a share off them: b - u b. */
  static List<Term> withMultiples(List<Term> gains, List<Term> all) {
    return all.stream()
        .filter(term -> gains.stream().anyMatch(gain -> isMultiple(term, gain)))
        .toList();
  }

  private static boolean isMultiple(Term term, Term gain) {
    return gain == term
        || (!gain.coefficient().isNumber() && gain.coefficient().divides(term.coefficient()));
  }

  /** For a gain that is left in a loss per head once the transfers are taken out. */
  Meaning meaning(Term gain, Loss loss, boolean hasOtherInflow) {
    if (algebra.factors.hasCorrection(gain.coefficient())) {
      return Meaning.BIRTH;
    }
    List<Monomial> coefficient = algebra.coefficient(List.of(gain));
    boolean isWrittenAsDeath = gain.addend().isFlow && gain.addend().weight < 0;
    if (isWrittenAsDeath || !coefficient.stream().allMatch(term -> survivesNetting(term, loss))) {
      return Meaning.SLOWER_LOSS;
    }
    for (Monomial part : loss.parts()) {
      if (hasOtherInflow && isShareOf(part, coefficient)) {
        boolean replacesDeaths =
            gain.addend().isGain && roles.isBackgroundMortality(part, loss.compartment);
        return replacesDeaths ? Meaning.BIRTH : Meaning.SLOWER_LOSS;
      }
    }
    boolean slowsATransfer =
        loss.gained.stream()
            .filter(term -> !algebra.isGain(term))
            .anyMatch(term -> algebra.coefficient(List.of(term.negated())).equals(coefficient));
    if (slowsATransfer) {
      return Meaning.SLOWER_LOSS;
    }
    boolean mayBeEither =
        !gain.addend().isGain && algebra.isInfected(loss.compartment) && hasOtherInflow;
    return mayBeEither ? Meaning.AMBIGUOUS : Meaning.BIRTH;
  }

  private static boolean survivesNetting(Monomial gain, Loss loss) {
    return loss.parts().stream()
        .anyMatch(part -> part.powers().equals(gain.powers()) && part.number() * gain.number() < 0);
  }

  private boolean isShareOf(Monomial part, List<Monomial> coefficient) {
    Factors values = algebra.primitives();
    return !part.isNumber()
        && values.typical(part) > 0
        && coefficient.stream()
            .allMatch(term -> part.divides(term) && values.value(term.over(part)) <= 1);
  }
}
