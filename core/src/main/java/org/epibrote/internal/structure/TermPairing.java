package org.epibrote.internal.structure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Monomial;
import org.epibrote.internal.model.Flow;
import org.jspecify.annotations.Nullable;

/**
 * Decides where each term leads. Among the terms with one dependence on the state, a gain is a
 * transfer if it is all or a share of another compartment's loss. What is left is a birth or a
 * death.
 */
final class TermPairing {
  /** Where some terms lead. A birth has no source, a death no target. */
  record Route(@Nullable Ref source, @Nullable Ref target) {
    boolean isTransfer() {
      return source != null && target != null;
    }

    Route reversed() {
      return new Route(target, source);
    }
  }

  /** Each route's rate, as a sum of terms. */
  final Map<Route, List<Term>> routes = new LinkedHashMap<>();

  final List<Ambiguity> ambiguities = new ArrayList<>();
  final Set<Loss> losses = new LinkedHashSet<>();
  final CompartmentRoles roles;

  /** The gains that the text does not show to come from any loss, though some were guessed to. */
  final List<List<Term>> unmatched = new ArrayList<>();

  /** The terms that the text shows to be transfers. */
  int matched;

  /** The terms that have one dependence on the state. */
  private record Group(Monomial state, List<Loss> losses, List<List<Term>> gains) {}

  private final TermAlgebra algebra;
  private final SelfGains selfGains;
  private final Set<String> reversed;
  private final Set<@Nullable Ref> entered = new HashSet<>();
  private final List<Group> groups = new ArrayList<>();

  /** For each compartment, the losses so far that nobody gains. */
  private final Map<Ref, List<Loss>> unclaimed = new HashMap<>();

  /**
   * @param written the flows that are left as they were written
   * @param reversed the {@linkplain Ambiguity#key ambiguities} to be decided the other way
   */
  TermPairing(TermAlgebra algebra, List<Term> terms, List<Flow> written, Set<String> reversed) {
    this.algebra = algebra;
    this.reversed = reversed;
    roles = new CompartmentRoles(algebra, terms, written);
    selfGains = new SelfGains(algebra, roles);
    Births births = new Births(algebra, terms);
    Term.grouped(births.births, Term::compartment).values().forEach(this::birth);
    Term.grouped(births.others, Term::state)
        .forEach((state, like) -> groups.add(group(state, like)));
    // Higher orders go first, because an unclaimed b I² shows that b I is b I (1 - I), a contact.
    groups.sort(Comparator.comparingInt(group -> -order(group.state)));
    groups.forEach(this::survey);
    groups.forEach(this::pair);
    groups.forEach(this::guess);
    groups.forEach(group -> group.gains.forEach(this::birth));
    losses.forEach(this::close);
  }

  private static int order(Monomial state) {
    return state.powers().values().stream().mapToInt(Math::abs).sum();
  }

  private Group group(Monomial state, List<Term> like) {
    Group group = new Group(state, new ArrayList<>(), new ArrayList<>());
    for (List<Term> own : Term.grouped(like, Term::compartment).values()) {
      List<Term> net = new ArrayList<>(own);
      if (algebra.isPerCapita(own.get(0))) {
        List<Term> apart = own.stream().filter(term -> selfGains.standsApart(term, own)).toList();
        net.removeAll(apart);
        apart.forEach(term -> group.gains.add(List.of(term)));
      }
      net = Term.netted(net);
      boolean hasLoss = net.stream().anyMatch(term -> !algebra.isGain(term));
      if (hasLoss && (algebra.typical(net) < 0 || algebra.isPerCapita(own.get(0)))) {
        group.losses.add(new Loss(algebra, net));
      } else if (hasLoss) {
        group.gains.add(net);
      } else {
        net.forEach(term -> group.gains.add(List.of(term)));
      }
    }
    // A contact takes from the healthy, though it may use up virions at the same rate.
    group.losses.sort(
        Comparator.comparing((Loss loss) -> !loss.holdsItsCompartment())
            .thenComparing(loss -> algebra.isInfected(loss.compartment)));
    losses.addAll(group.losses);
    return group;
  }

  private void survey(Group group) {
    for (Loss loss : group.losses) {
      roles.noteLoss(loss);
      for (List<Term> gain : gainsOfOthers(group, loss)) {
        loss.claim(gain).ifPresent(claim -> roles.noteShare(loss, gain, claim.isExact()));
      }
    }
  }

  private static List<List<Term>> gainsOfOthers(Group group, Loss loss) {
    return group.gains.stream().filter(gain -> !target(gain).equals(loss.compartment)).toList();
  }

  private static Ref target(List<Term> gain) {
    return gain.get(0).compartment();
  }

  /** What gains a term, in the order in which gains are matched to a loss. */
  private enum Receiver {
    INDIVIDUALS,
    ACCUMULATOR,
    OTHER
  }

  private Receiver receiver(List<Term> gain) {
    if (roles.isAccumulator(target(gain))) {
      return Receiver.ACCUMULATOR;
    }
    return roles.mayHoldIndividuals(target(gain)) ? Receiver.INDIVIDUALS : Receiver.OTHER;
  }

  private void pair(Group group) {
    // Among equal tallies the name decides, not the order of lines: R and D come before C.
    group.gains.sort(
        Comparator.comparing((List<Term> gain) -> target(gain).symbol().name()).reversed());
    BiPredicate<Loss, Loss.Claim> exact =
        (loss, claim) -> claim.isExact() && loss.hasRoomFor(claim);
    takeSaturatedGains(group, true);
    takeSaturatedSelfGains(group);
    match(group, group.losses, Receiver.INDIVIDUALS, exact);
    takeSaturatedGains(group, false);
    match(group, group.losses, Receiver.INDIVIDUALS, Loss::hasRoomFor);
    match(group, group.losses, Receiver.ACCUMULATOR, exact);
    match(group, group.losses, Receiver.ACCUMULATOR, Loss::hasRoomFor);
    match(group, group.losses, Receiver.OTHER, exact);
    for (Loss loss : group.losses) {
      matchByValue(group, loss);
      // Shares that add up to more than the whole are still transfers; the imbalance is warned of.
      match(group, List.of(loss), Receiver.INDIVIDUALS, (overdrawn, claim) -> !claim.isExact());
      if (loss.gained.isEmpty() && !loss.isPerCapita()) {
        unclaimed.computeIfAbsent(loss.compartment, k -> new ArrayList<>()).add(loss);
      }
    }
  }

  private void match(
      Group group, List<Loss> among, Receiver receiver, BiPredicate<Loss, Loss.Claim> accepts) {
    for (Loss loss : among) {
      for (List<Term> gain : gainsOfOthers(group, loss)) {
        Optional<Loss.Claim> claim =
            receiver(gain) == receiver ? loss.claim(gain) : Optional.empty();
        if (claim.isPresent() && accepts.test(loss, claim.get())) {
          loss.give(gain, claim.get());
          transfer(group, loss, gain);
        }
      }
    }
  }

  /** Gains whose values add up to what is left of a loss, or of one part of it. */
  private void matchByValue(Group group, Loss loss) {
    List<Predicate<Monomial>> choices = new ArrayList<>();
    choices.add(part -> true);
    choices.add(part -> !roles.isBackgroundMortality(part, loss.compartment));
    loss.parts().forEach(one -> choices.add(one::equals));
    for (Predicate<Monomial> among : choices) {
      List<List<Term>> gains = new ArrayList<>(gainsOfOthers(group, loss));
      List<List<List<Term>>> candidates = new ArrayList<>();
      // Several shares that make a whole are no coincidence, whatever holds them.
      candidates.add(gains.size() > 1 ? gains : List.of());
      List<List<Term>> likely =
          gains.stream().filter(gain -> receiver(gain) != Receiver.OTHER).toList();
      candidates.add(likely);
      candidates.add(
          gains.stream().filter(gain -> receiver(gain) == Receiver.INDIVIDUALS).toList());
      likely.forEach(gain -> candidates.add(List.of(gain)));
      double room = loss.left(among);
      for (List<List<Term>> some : candidates) {
        double sum = some.stream().mapToDouble(loss::size).sum();
        if (sum != 0 && Math.abs(sum - room) <= Loss.ROUNDING * Math.abs(sum)) {
          for (List<Term> gain : some) {
            loss.give(gain, among);
            transfer(group, loss, gain);
          }
          break;
        }
      }
    }
  }

  private void transfer(Group group, Loss loss, List<Term> gain) {
    group.gains.remove(gain);
    matched += algebra.isCorrection(gain.get(0)) ? 0 : gain.size();
    roles.noteTransfer(loss.compartment);
    add(new Route(loss.compartment, target(gain)), gain);
  }

  /** Makes one birth of a gain and of the higher losses that level it off, as in b I (1 - I). */
  private void takeSaturatedGains(Group group, boolean bareNumbers) {
    for (List<Term> gain : List.copyOf(group.gains)) {
      if (gain.get(0).coefficient().isNumber() == bareNumbers && takeSaturation(gain.get(0))) {
        group.gains.remove(gain);
        birth(gain);
      }
    }
  }

  /** The same for the gains that were netted into a loss per head. */
  private void takeSaturatedSelfGains(Group group) {
    for (ListIterator<Loss> each = group.losses.listIterator(); each.hasNext(); ) {
      Loss loss = each.next();
      List<Term> saturated =
          loss.terms.stream()
              .filter(term -> loss.isPerCapita() && algebra.isGain(term) && takeSaturation(term))
              .toList();
      if (!saturated.isEmpty()) {
        List<Term> gains = SelfGains.withMultiples(saturated, loss.terms);
        birth(gains);
        losses.remove(loss);
        each.remove();
        List<Term> rest = loss.terms.stream().filter(term -> !gains.contains(term)).toList();
        if (!rest.isEmpty()) {
          Loss left = new Loss(algebra, rest);
          each.add(left);
          losses.add(left);
        }
      }
    }
  }

  private boolean takeSaturation(Term gain) {
    boolean found = false;
    for (Loss loss : unclaimed.getOrDefault(gain.compartment(), List.of())) {
      if (loss.terms.stream().anyMatch(term -> selfGains.saturates(term, gain))) {
        found = true;
        if (losses.remove(loss)) {
          birth(loss.terms);
        }
      }
    }
    return found;
  }

  /**
   * Reads the gains that fit in what is left of a loss, though the text does not tie them to it.
   */
  private void guess(Group group) {
    for (List<Term> gain : List.copyOf(group.gains)) {
      if (group.gains.contains(gain)) {
        Loss origin =
            group.losses.stream().filter(loss -> isTransfer(loss, gain)).findFirst().orElse(null);
        if (origin == null || origin.claim(gain).isEmpty()) {
          unmatched.add(gain);
        }
        if (origin != null) {
          origin.give(gain, available(origin));
          group.gains.remove(gain);
          add(new Route(origin.compartment, target(gain)), gain);
        }
      }
    }
  }

  private Predicate<Monomial> available(Loss loss) {
    return part ->
        !roles.isBackgroundMortality(part, loss.compartment)
            || (part.isNumber() && !loss.isPerCapita());
  }

  private boolean isTransfer(Loss loss, List<Term> gain) {
    Ref source = loss.compartment;
    Ref target = target(gain);
    double share = loss.size(gain) / loss.left(available(loss));
    boolean fits = share > 0 && share <= 1 + Loss.ROUNDING;
    boolean areCounts = !algebra.isContinuous(target) && !algebra.isContinuous(source);
    if (!fits || !areCounts || source.equals(target) || !loss.holdsItsCompartment()) {
      return false;
    }
    boolean isShare = loss.claim(gain).isPresent();
    boolean isWrittenAsBirth = gain.get(0).addend().isFlow;
    if (!algebra.isInfected(target)) {
      boolean needsASource =
          roles.isAccumulator(target)
              ? !roles.hasTransferOut(source)
              : roles.holdsIndividuals(target);
      return isShare || (loss.isPerCapita() && needsASource && !isWrittenAsBirth);
    }
    boolean mayHoldIndividuals = roles.mayHoldIndividuals(target);
    if (!algebra.isInfected(source)) {
      return mayHoldIndividuals && (isShare || !isWrittenAsBirth);
    }
    boolean isReservoir = !mayHoldIndividuals && (roles.hasTransferOut(source) || isWrittenAsBirth);
    boolean isShedding =
        !roles.holdsIndividuals(target) && (roles.hasBackgroundMortality(source) || isReservoir);
    return (!isShedding || isShare) && decide(source, gain, mayHoldIndividuals && !isShedding);
  }

  /** Records an ambiguity, and gives the reading that is in force. */
  private boolean decide(Ref source, List<Term> gain, boolean isMovement) {
    boolean chosen = isMovement != reversed.contains(Ambiguity.key(source, target(gain)));
    ambiguities.add(
        new Ambiguity(
            source, target(gain), algebra.write(gain), chosen, gain.get(0).addend().place));
    return chosen;
  }

  /** What nobody gains is a death, but for the gains that a compartment has from itself. */
  private void close(Loss loss) {
    List<Term> rest = new ArrayList<>(loss.remainder());
    if (loss.isPerCapita()) {
      List<Term> written = rest.stream().filter(term -> term.sign() != 0).toList();
      List<Term> gains =
          written.stream().filter(term -> algebra.isGain(term) && isBirth(term, loss)).toList();
      List<Term> all = SelfGains.withMultiples(gains, written);
      birth(all);
      rest.removeAll(all);
    }
    add(new Route(loss.compartment, null), Term.negated(rest));
  }

  private boolean isBirth(Term selfGain, Loss loss) {
    boolean hasOtherInflow =
        roles.hasTransferIn(loss.compartment) || entered.contains(loss.compartment);
    return switch (selfGains.meaning(selfGain, loss, hasOtherInflow)) {
      case BIRTH -> true;
      case SLOWER_LOSS -> false;
      case AMBIGUOUS -> !decide(loss.compartment, List.of(selfGain), true);
    };
  }

  private void birth(List<Term> terms) {
    if (!terms.isEmpty()) {
      add(new Route(null, target(terms)), terms);
    }
  }

  private void add(Route route, List<Term> terms) {
    if (!terms.isEmpty()) {
      entered.add(route.target);
      routes.computeIfAbsent(route, k -> new ArrayList<>()).addAll(terms);
    }
  }
}
