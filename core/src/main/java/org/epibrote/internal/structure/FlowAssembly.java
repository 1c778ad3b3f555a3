package org.epibrote.internal.structure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Num;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Monomial;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Flow.End;
import org.epibrote.internal.structure.TermPairing.Route;
import org.epibrote.internal.text.Place;
import org.jspecify.annotations.Nullable;

/** Writes paired terms as flows, in the author's own words wherever a flow is whole addends. */
final class FlowAssembly {
  /**
   * A flow that was read from terms.
   *
   * @param isIdle whether it is zero at the model's values, like what is left of a loss once the
   *     shares p and q = 1 - p are taken
   * @param mayReverse whether other values or states could make its rate negative
   */
  record Found(
      List<End> sources,
      List<End> targets,
      Expr rate,
      boolean isIdle,
      boolean mayReverse,
      Place place) {}

  private record Draft(Route route, List<Term> terms, List<End> sources, List<End> targets) {
    Draft(Route route, List<Term> terms) {
      this(route, terms, ends(route.source()), ends(route.target()));
    }

    private static List<End> ends(@Nullable Ref compartment) {
      return new ArrayList<>(compartment == null ? List.of() : List.of(new End(compartment, 1)));
    }
  }

  private final TermAlgebra algebra;
  private final TermPairing pairing;
  private final List<Draft> drafts = new ArrayList<>();

  /** The terms that are now a further end of another flow. */
  final Set<Monomial> absorbed = new HashSet<>();

  FlowAssembly(TermAlgebra algebra, TermPairing pairing, Map<Ref, Set<Ref>> stages) {
    this.algebra = algebra;
    this.pairing = pairing;
    List.copyOf(pairing.routes.keySet()).stream()
        .filter(Route::isTransfer)
        .forEach(this::takeReductions);
    pairing.routes.forEach(this::draft);
    Map<Monomial, List<Draft>> byState = new HashMap<>();
    for (Draft draft : drafts) {
      byState.computeIfAbsent(draft.terms.get(0).state(), k -> new ArrayList<>()).add(draft);
    }
    drafts.removeIf(draft -> !draft.route.isTransfer() && joinsOthers(draft, byState));
    stages.forEach((holder, its) -> drafts.forEach(draft -> follow(draft, holder, its)));
    drafts.sort(Comparator.comparingInt(FlowAssembly::position));
  }

  /** Flows are listed down the compartments: births first, then transfers, then deaths. */
  private static int position(Draft draft) {
    Ref source = draft.route.source();
    Ref target = draft.route.target();
    return source == null
        ? 3 * Objects.requireNonNull(target).index()
        : 3 * source.index() + (target == null ? 2 : 1);
  }

  /** In b S I (1 - V / N), the part with V is less infection, and no flow back from I to S. */
  private void takeReductions(Route route) {
    List<Term> forward = pairing.routes.getOrDefault(route, new ArrayList<>());
    List<Term> back = pairing.routes.getOrDefault(route.reversed(), new ArrayList<>());
    boolean backInfects =
        algebra.isInfected(Objects.requireNonNull(route.source()))
            && !algebra.isInfected(Objects.requireNonNull(route.target()));
    for (List<Term> like : Term.grouped(back, Term::state).values()) {
      Term some = like.get(0);
      boolean isHeld = algebra.factors.compartments(some.state()).contains(route.target());
      Predicate<Term> isRelated =
          term ->
              term.coefficient().isNumber()
                  || term.coefficient().sharesFactorWith(some.coefficient());
      boolean reduces =
          forward.stream()
              .filter(term -> TermAlgebra.isOfHigherOrder(some, term))
              .anyMatch(term -> !isHeld || (!backInfects && isRelated.test(term)));
      if (reduces) {
        back.removeAll(like);
        // The loser's own terms say the same, and may be a whole addend.
        forward.addAll(Term.negated(like));
      }
    }
  }

  /** Each whole addend that has a name is a flow of its own, so that it can be counted. */
  private void draft(Route route, List<Term> terms) {
    List<Term> rest = new ArrayList<>();
    List<Term> corrections = new ArrayList<>();
    terms.forEach(term -> (algebra.isCorrection(term) ? corrections : rest).add(term));
    List<Term> negative = rest.stream().filter(term -> !algebra.isGain(term)).toList();
    for (List<Term> own : Term.grouped(rest, Term::addend).values()) {
      boolean othersAreGains =
          negative.stream().allMatch(term -> term.addend() == own.get(0).addend());
      if (isWhole(own)
          && othersAreGains
          && (own.get(0).addend().isFlow || isNamed(own.get(0).addend().size))) {
        rest.removeIf(term -> term.addend() == own.get(0).addend());
        drafts.add(new Draft(route, own));
      }
    }
    Stream.of(rest, corrections)
        .filter(some -> !some.isEmpty())
        .forEach(some -> drafts.add(new Draft(route, some)));
  }

  static boolean isNamed(Expr rate) {
    return Trees.is(rate, Kind.LET) || Trees.is(rate, Kind.FLOW);
  }

  private static boolean isWhole(List<Term> own) {
    int sign = own.get(0).sign();
    return own.size() == own.get(0).addend().terms
        && sign != 0
        && own.stream().allMatch(term -> term.sign() == sign);
  }

  /**
   * Makes a birth or a death a further end of the flows that have its very rate: a tally of cases
   * rises with each infection, and a dose is used with each vaccination.
   */
  private boolean joinsOthers(Draft lone, Map<Monomial, List<Draft>> byState) {
    Ref target = lone.route.target();
    Ref own = target != null ? target : Objects.requireNonNull(lone.route.source());
    if (algebra.isInfected(own)
        || lone.terms.get(0).addend().isFlow
        || (target != null && !pairing.roles.isAccumulator(own))) {
      return false;
    }
    List<Draft> near = new ArrayList<>();
    for (Monomial state : Term.grouped(lone.terms, Term::state).keySet()) {
      near.addAll(byState.getOrDefault(state, List.of()));
    }
    near.removeIf(other -> !canCarry(other, own, target != null));
    List<List<Draft>> candidates = new ArrayList<>();
    near.forEach(other -> candidates.add(List.of(other)));
    candidates.add(near);
    for (List<Draft> some : candidates) {
      List<Term> theirs = some.stream().flatMap(other -> other.terms.stream()).toList();
      double count = Math.rint(algebra.typical(lone.terms) / algebra.typical(theirs));
      List<Term> multiple =
          theirs.stream()
              .map(term -> term.withNumber(count * term.coefficient().number()))
              .toList();
      if (count >= 1 && algebra.areEqual(lone.terms, multiple)) {
        some.forEach(
            other -> (target != null ? other.targets : other.sources).add(new End(own, count)));
        lone.terms.forEach(term -> absorbed.add(term.state()));
        return true;
      }
    }
    return false;
  }

  private boolean canCarry(Draft flow, Ref end, boolean isAccumulator) {
    Ref target = flow.route.target();
    return target != null
        && !end.equals(target)
        && !end.equals(flow.route.source())
        && (flow.route.isTransfer() || (isAccumulator && algebra.isInfected(target)));
  }

  /** A compartment gains and loses whatever its stages do together. */
  private static void follow(Draft draft, Ref holder, Set<Ref> stages) {
    boolean leaves = draft.route.source() != null && stages.contains(draft.route.source());
    boolean enters = draft.route.target() != null && stages.contains(draft.route.target());
    if (leaves != enters) {
      (enters ? draft.targets : draft.sources).add(new End(holder, 1));
    }
  }

  List<Found> flows() {
    List<Found> flows = new ArrayList<>();
    for (Draft draft : drafts) {
      Expr rate = rate(draft.terms);
      if (!Algebra.is(rate, 0)) {
        List<Term> net = Term.netted(draft.terms);
        boolean isCorrection = algebra.isCorrection(draft.terms.get(0));
        boolean isMixed = net.stream().anyMatch(term -> !algebra.isGain(term));
        // A share taken off a rate, as in (1 - u) b, leaves it positive, or else is an error.
        boolean isPlainShare =
            net.stream().allMatch(term -> term.sign() != 0)
                && Term.grouped(net, Term::state).size() == 1;
        flows.add(
            new Found(
                List.copyOf(draft.sources),
                List.copyOf(draft.targets),
                rate,
                isCorrection || (isMixed && isZero(net)),
                isCorrection || (isMixed && !isPlainShare),
                draft.terms.get(0).addend().place));
      }
    }
    return flows;
  }

  private boolean isZero(List<Term> sum) {
    double gross = algebra.value(sum.stream().filter(algebra::isGain).toList());
    boolean cancels = gross > 0 && Math.abs(algebra.value(sum)) <= Loss.ROUNDING * gross;
    return algebra.areEqual(sum, List.of())
        || (cancels
            && Term.grouped(sum, Term::state).size() == 1
            && sum.stream().anyMatch(term -> term.sign() == 0));
  }

  private Expr rate(List<Term> terms) {
    List<Expr> added = new ArrayList<>();
    List<Term> rest = new ArrayList<>();
    for (List<Term> own : Term.grouped(terms, Term::addend).values()) {
      Term.Addend addend = own.get(0).addend();
      if (isWhole(own) && addend.weight * own.get(0).sign() > 0) {
        added.add(Algebra.multiply(new Num(Math.abs(addend.weight)), addend.size));
      } else {
        rest.addAll(own);
      }
    }
    if (!rest.stream().allMatch(algebra::isGain)
        || (!rest.isEmpty() && Term.grouped(terms, Term::state).size() == 1)) {
      return algebra.write(terms);
    }
    added.add(algebra.write(rest));
    return Algebra.sum(added);
  }
}
