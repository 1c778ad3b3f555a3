package org.epibrote.internal.structure;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Monomial;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Flow.End;

/**
 * What the whole model suggests that each compartment holds. It decides which gain is matched to a
 * loss first, and how a gain is read when its own algebra does not say.
 */
final class CompartmentRoles {
  /** The last resort: the usual names of water, bacteria, virions and other reservoirs. */
  private static final Pattern RESERVOIR =
      Pattern.compile(
          "[WBVPCZwbvpcz](_?[a-zA-Z0-9])?|(?i:(water|agua|env|ambi|bact|vir|vibr|path|pat[oó]g|reserv|conc|fomit|spor|espor|larva).*)");

  private final TermAlgebra algebra;
  private final Set<Ref> read = new HashSet<>();
  private final Set<Ref> joined = new HashSet<>();
  private final Set<Ref> entered = new HashSet<>();
  private final Set<Ref> leaving = new HashSet<>();

  private final Map<Ref, List<Monomial>> ownExits = new HashMap<>();

  /** For each rate of loss per head, the compartments that have it. */
  private final Map<Monomial, Set<Ref>> exits = new HashMap<>();

  CompartmentRoles(TermAlgebra algebra, List<Term> terms, List<Flow> written) {
    this.algebra = algebra;
    Term.grouped(terms, Term::state)
        .keySet()
        .forEach(state -> read.addAll(algebra.factors.compartments(state)));
    for (Flow flow : written) {
      List<End> changes = flow.changes();
      if (changes.stream().anyMatch(end -> end.count() > 0)
          && changes.stream().anyMatch(end -> end.count() < 0)) {
        changes.forEach(end -> (end.count() < 0 ? leaving : entered).add(end.compartment()));
        changes.stream().filter(end -> end.count() < 0).forEach(end -> read.add(end.compartment()));
      }
    }
    joined.addAll(leaving);
    joined.addAll(entered);
  }

  void noteLoss(Loss loss) {
    if (loss.isPerCapita()) {
      ownExits.put(loss.compartment, loss.parts());
      loss.parts()
          .forEach(part -> exits.computeIfAbsent(part, k -> new HashSet<>()).add(loss.compartment));
    }
  }

  /** Takes note that a gain is a share of a loss. Equal bare numbers may be a coincidence. */
  void noteShare(Loss loss, List<Term> gain, boolean isExact) {
    joined.add(loss.compartment);
    boolean mayBeCoincidence = loss.isPerCapita() && gain.get(0).coefficient().isNumber();
    if (isExact && !mayBeCoincidence) {
      joined.add(gain.get(0).compartment());
    }
  }

  void noteTransfer(Ref source) {
    leaving.add(source);
  }

  /** Whether a flow that stays as it was written leads into it. */
  boolean hasTransferIn(Ref compartment) {
    return entered.contains(compartment);
  }

  boolean hasTransferOut(Ref compartment) {
    return leaving.contains(compartment);
  }

  /** Whether nothing grows with it, as with a count of deaths or of all cases so far. */
  boolean isAccumulator(Ref compartment) {
    return !read.contains(compartment) && !algebra.isInfected(compartment);
  }

  /** Whether a rate of loss is the mortality that uninfected compartments have too. */
  boolean isBackgroundMortality(Monomial part, Ref compartment) {
    Set<Ref> all = exits.getOrDefault(part, Set.of());
    return all.stream()
        .anyMatch(
            other ->
                !other.symbol().name().equals(compartment.symbol().name())
                    && !algebra.isInfected(other));
  }

  boolean hasBackgroundMortality(Ref compartment) {
    return ownExits.getOrDefault(compartment, List.of()).stream()
        .anyMatch(part -> !part.isNumber() && isBackgroundMortality(part, compartment));
  }

  /** Whether individuals are seen to enter it, leave it or die in it as they do elsewhere. */
  boolean holdsIndividuals(Ref compartment) {
    return !algebra.isContinuous(compartment)
        && (joined.contains(compartment) || hasBackgroundMortality(compartment));
  }

  boolean mayHoldIndividuals(Ref compartment) {
    return holdsIndividuals(compartment)
        || (algebra.isInfected(compartment)
            && !algebra.isContinuous(compartment)
            && !RESERVOIR.matcher(compartment.symbol().name()).matches());
  }
}
