package org.epibrote.internal.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/** The reading of a model's equations, and of some of its flows, from their terms. */
final class TermReading {
  /** Guards inside guards, as Stella writes them for a stock that may not be negative. */
  private static final int MAX_NESTED_GUARDS = 3;

  /** The written flows whose terms were read, and which {@link #flows} replace. */
  final List<Flow> replaced;

  final Map<Ref, Set<Ref>> stages;
  final TermPairing pairing;
  private final TermAlgebra algebra;
  private final FlowAssembly assembly;

  private TermReading(
      TermAlgebra algebra, List<Flow> asked, Set<Integer> opened, Set<String> reversed) {
    this.algebra = algebra;
    List<Flow> all = algebra.model.flows();
    boolean mayHaveStages =
        !algebra.model.equations().isEmpty()
            || all.stream().anyMatch(flow -> flow.changes().size() > 2);
    DelayStages found =
        new DelayStages(algebra, algebra.terms(mayHaveStages ? all : asked, opened));
    Set<Ref> involved = new HashSet<>(found.stages.keySet());
    found.stages.values().forEach(involved::addAll);
    Set<Flow> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
    chosen.addAll(asked);
    // A stage's equation and its compartment's flows are the same jumps, so they are read together.
    all.stream()
        .filter(
            flow -> flow.changes().stream().anyMatch(end -> involved.contains(end.compartment())))
        .forEach(chosen::add);
    replaced = all.stream().filter(chosen::contains).toList();
    if (mayHaveStages && replaced.size() < all.size()) {
      found = new DelayStages(algebra, algebra.terms(replaced, opened));
    }
    stages = found.stages;
    pairing =
        new TermPairing(
            algebra,
            found.terms(),
            all.stream().filter(flow -> !chosen.contains(flow)).toList(),
            reversed);
    assembly = new FlowAssembly(algebra, pairing, stages);
  }

  /**
   * Reads the terms as they stand. If that leaves guards or differences unpaired, it looks inside
   * them, and keeps what it finds if that explains more.
   */
  static TermReading of(Model model, List<Flow> asked, Set<String> reversed) {
    TermAlgebra algebra = new TermAlgebra(model);

    Set<Integer> opened = new HashSet<>();
    TermReading best = new TermReading(algebra, asked, Set.of(), reversed);
    TermReading last = best;
    for (int round = 0; round < MAX_NESTED_GUARDS && opened.addAll(last.closedFactors()); round++) {
      last = new TermReading(algebra, asked, Set.copyOf(opened), reversed);
      best = last.explained() > best.explained() ? last : best;
    }
    return best;
  }

  /** The guards, and the parameters defined as differences, in the terms that are no transfers. */
  private Set<Integer> closedFactors() {
    Set<Integer> closed = new HashSet<>();
    List<Term> loose = new ArrayList<>();
    pairing.unmatched.forEach(loose::addAll);
    pairing.routes.forEach((route, terms) -> loose.addAll(route.isTransfer() ? List.of() : terms));
    for (Term term : loose) {
      for (int factor : term.product().powers().keySet()) {
        Expr expr = algebra.factors.expr(factor);
        boolean isNetRate =
            expr instanceof Ref ref
                && algebra.isPerCapita(term)
                && algebra.isInfected(term.compartment())
                && ref.kind() == Kind.PARAMETER
                && Expansion.isFollowed(algebra.model.quantity(ref), true)
                && TermAlgebra.isDifference(algebra.model.quantity(ref).definition());
        if (isNetRate
            || (algebra.factors.isOfState(factor)
                && Expansion.branchTaken(expr, algebra.factors).isPresent())) {
          closed.add(factor);
        }
      }
    }
    return closed;
  }

  /** The terms found to be transfers, and the infected compartments with a way in and a way out. */
  private long explained() {
    Set<@Nullable Ref> entered = new HashSet<>();
    Set<@Nullable Ref> left = new HashSet<>();
    pairing.routes.forEach(
        (route, terms) -> {
          if (!terms.stream().allMatch(algebra::isCorrection)) {
            entered.add(route.target());
            if (terms.stream().anyMatch(this::isFirstOrder)) {
              left.add(route.source());
            }
          }
        });
    entered.retainAll(left);
    return pairing.matched
        + stages.size()
        + entered.stream().filter(ref -> ref != null && algebra.isInfected(ref)).count();
  }

  private boolean isFirstOrder(Term term) {
    return algebra.factors.compartments(term.state()).size() == 1
        && term.state().powers().values().stream().allMatch(power -> power <= 1);
  }

  /** Whether it says no more than the flows that were read did. */
  boolean isAsWritten() {
    return algebra.model.equations().isEmpty()
        && stages.isEmpty()
        && pairing.routes.entrySet().stream()
            .allMatch(each -> isAsWritten(each.getKey(), each.getValue()));
  }

  private static boolean isAsWritten(TermPairing.Route route, List<Term> terms) {
    boolean isBirth = route.source() == null;
    return !route.isTransfer()
        && terms.stream().allMatch(term -> (term.addend().weight > 0) == isBirth);
  }

  /** One for each pair of names, whatever their strata. */
  List<Ambiguity> ambiguities() {
    Set<String> seen = new HashSet<>();
    return pairing.ambiguities.stream().filter(each -> seen.add(each.key())).toList();
  }

  List<FlowAssembly.Found> flows() {
    return assembly.flows();
  }

  Optional<Problem> imbalance() {
    return Imbalance.of(algebra, pairing, assembly);
  }
}
