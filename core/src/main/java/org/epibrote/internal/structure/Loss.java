package org.epibrote.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Monomial;
import org.epibrote.internal.expr.Trees;

/** What one compartment loses in proportion to one function of the state, and who has gained it. */
final class Loss {
  /** Shares such as 0.1, 0.2 and 0.7 add up to 1 only within rounding. */
  static final double ROUNDING = 1e-9;

  final Ref compartment;

  /** With their signs as in the equation. */
  final List<Term> terms;

  final List<Term> gained = new ArrayList<>();

  private final TermAlgebra algebra;
  private final List<Monomial> parts;

  /** The share of each part that no gain has taken. */
  private final double[] left;

  /**
   * What a gain would take of each part.
   *
   * @param isExact whether it is made of those parts themselves, and not of multiples of them
   */
  record Claim(double[] shares, boolean isExact) {}

  Loss(TermAlgebra algebra, List<Term> terms) {
    this.algebra = algebra;
    this.compartment = terms.get(0).compartment();
    this.terms = new ArrayList<>(terms);
    parts = algebra.coefficient(Term.negated(terms));
    left = new double[parts.size()];
    Arrays.fill(left, 1);
  }

  List<Monomial> parts() {
    return parts;
  }

  /** Whether it is a constant times its own compartment. */
  boolean isPerCapita() {
    return algebra.isPerCapita(terms.get(0));
  }

  boolean holdsItsCompartment() {
    return algebra.holdsItsCompartment(terms.get(0));
  }

  /** Empty unless the text shows the gain to be a share, of at most all, of some parts. */
  Optional<Claim> claim(List<Term> gain) {
    double[] shares = new double[parts.size()];
    boolean isExact = true;
    List<Monomial> coefficient = algebra.coefficient(gain);
    for (Monomial term : coefficient) {
      int best = -1;
      for (int k = 0; k < parts.size(); k++) {
        Monomial part = parts.get(k);
        boolean fits = part.isNumber() ? isShareOfNumber(term, gain) : part.divides(term);
        if (fits && (best < 0 || parts.get(best).powers().size() < part.powers().size())) {
          best = k;
        }
      }
      if (best < 0) {
        return Optional.empty();
      }
      Monomial share = term.over(parts.get(best));
      shares[best] += algebra.primitives().value(share);
      isExact &= share.isNumber();
    }
    boolean areShares =
        Arrays.stream(shares).allMatch(share -> share > -ROUNDING && share < 1 + ROUNDING);
    return areShares && (!coefficient.isEmpty() || algebra.areEqual(gain, Term.negated(terms)))
        ? Optional.of(new Claim(shares, isExact))
        : Optional.empty();
  }

  /**
   * Any rate is a multiple of a bare number. So it must show that number, as {@code f * I / 5}
   * does, or be written with the very expression of the loss in it, as {@code 0.7 * leaving} is.
   */
  private boolean isShareOfNumber(Monomial term, List<Term> gain) {
    for (Term loss : terms) {
      if (loss.coefficient().isNumber() && !algebra.isGain(loss)) {
        if (Fingerprints.isClose(Math.abs(term.number()), -loss.coefficient().number())) {
          return true;
        }
        Expr written = algebra.factors.write(loss.product().negated());
        for (Expr node : Trees.nodes(List.of(algebra.factors.inlined(gain.get(0).addend().size)))) {
          if (!node.operands().isEmpty() && algebra.factors.fingerprints().same(node, written)) {
            return true;
          }
        }
      }
    }
    return term.isNumber()
        && parts.stream()
            .anyMatch(
                part -> part.isNumber() && Fingerprints.isClose(part.number(), term.number()));
  }

  boolean hasRoomFor(Claim claim) {
    return IntStream.range(0, left.length).allMatch(k -> claim.shares[k] <= left[k] + ROUNDING);
  }

  void give(List<Term> gain, Claim claim) {
    Arrays.setAll(left, k -> left[k] - claim.shares[k]);
    gained.addAll(gain);
  }

  /** Gives a gain that only its value ties to some parts, in proportion to what is left of them. */
  void give(List<Term> gain, Predicate<Monomial> among) {
    double room = left(among);
    double share = room == 0 ? 0 : size(gain) / room;
    Arrays.setAll(left, k -> among.test(parts.get(k)) ? left[k] * (1 - share) : left[k]);
    gained.addAll(gain);
  }

  /** The value of a gain's coefficient. */
  double size(List<Term> gain) {
    return gain.stream().mapToDouble(term -> algebra.factors.value(term.coefficient())).sum();
  }

  /** The value of what is left of some parts. */
  double left(Predicate<Monomial> among) {
    return IntStream.range(0, left.length)
        .filter(k -> among.test(parts.get(k)))
        .mapToDouble(k -> left[k] * algebra.primitives().value(parts.get(k)))
        .sum();
  }

  boolean isOverdrawn() {
    return Arrays.stream(left).anyMatch(share -> share < -ROUNDING);
  }

  /** What nobody has gained, with its signs as in the equation. */
  List<Term> remainder() {
    List<Term> rest = new ArrayList<>(terms);
    gained.forEach(gain -> rest.add(gain.movedTo(compartment)));
    return Term.netted(rest);
  }
}
