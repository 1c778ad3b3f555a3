package org.epibrote.internal.structure;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Flow.End;

/**
 * Which compartments carry infection, and which flows are new infections. Beside those on the
 * {@code infected} line, infection is carried by whatever lies on its way from one case to the
 * next: the stages of a delay, or a smoothed count of cases.
 */
public final class InfectionStructure {

  private final Set<Ref> infected;
  private final Set<Ref> implied = new TreeSet<>();
  private final Set<Ref> signals = new HashSet<>();
  private final UnaryOperator<Expr> inliner;
  private final List<Flow> flows;

  InfectionStructure(FlowStructure structure) {

    flows = structure.activeFlows();
    inliner = structure.inliner();
    infected = new HashSet<>(structure.model().infected());
    structure
        .delayStages()
        .forEach(
            (holder, stages) -> infected.addAll(infected.contains(holder) ? stages : Set.of()));
    if (!infected.isEmpty()) {
      findCarriers();
    }
  }

  public boolean isInfected(Ref compartment) {
    return infected.contains(compartment);
  }

  /** Those that carry infection although neither they nor their compartment are listed. */
  public Set<Ref> implied() {
    return implied;
  }

  /** Whether a flow brings anyone into the infected compartments and takes nobody out of them. */
  public boolean isNewInfection(Flow flow) {
    boolean gains = false;
    for (End end : flow.changes()) {
      if (isInfected(end.compartment())) {
        if (end.count() < 0) {
          return false;
        }
        // A signal that only follows the cases is no generation of its own.
        gains |=
            !signals.contains(end.compartment()) || !infected.containsAll(compartmentsIn(flow));
      }
    }
    return gains;
  }

  private Set<Ref> compartmentsIn(Flow flow) {
    Set<Ref> found = new HashSet<>(Trees.refs(inliner.apply(flow.ref())));
    found.removeIf(ref -> ref.kind() != Kind.COMPARTMENT);
    return found;
  }

  /**
   * Starts from all that feeds the infected while they are empty, and from what feeds that in turn.
   * It then drops whatever is not itself empty without infection, or is a stop on the way back from
   * recovery, which is relapse.
   */
  private void findCarriers() {
    Set<Ref> candidates = new HashSet<>();
    Deque<Ref> waiting = new ArrayDeque<>(infected);
    Map<Ref, List<Flow>> inflows = new HashMap<>();
    Map<Ref, List<Flow>> outflows = new HashMap<>();
    for (Flow flow : flows) {
      for (End end : flow.changes()) {
        (end.count() > 0 ? inflows : outflows)
            .computeIfAbsent(end.compartment(), k -> new ArrayList<>())
            .add(flow);
      }
    }
    Predicate<Flow> needsCases = stopsWithout(infected);
    while (!waiting.isEmpty()) {
      for (Flow flow : inflows.getOrDefault(waiting.pop(), List.of())) {
        for (Ref ref : needsCases.test(flow) ? Set.<Ref>of() : compartmentsIn(flow)) {
          if (!infected.contains(ref) && inflows.containsKey(ref) && candidates.add(ref)) {
            waiting.add(ref);
          }
        }
      }
    }
    candidates.removeIf(
        ref ->
            outflows.getOrDefault(ref, List.of()).stream().anyMatch(flow -> isContact(flow, ref)));
    boolean dropped = !candidates.isEmpty();
    while (dropped) {
      Set<Ref> all = new HashSet<>(infected);
      all.addAll(candidates);
      Predicate<Flow> stops = stopsWithout(all);
      dropped =
          candidates.removeIf(
              ref ->
                  !inflows.getOrDefault(ref, List.of()).stream().allMatch(stops)
                      || isOnCycle(ref, all, outflows));
    }
    for (Ref ref : candidates) {
      if (inflows.getOrDefault(ref, List.of()).stream()
          .allMatch(flow -> flow.sources().isEmpty())) {
        signals.add(ref);
      }
    }
    implied.addAll(candidates);
    infected.addAll(candidates);
  }

  /** Whether a flow takes people from a compartment because of others, as infection does. */
  private boolean isContact(Flow flow, Ref source) {
    return flow.targets().stream().anyMatch(end -> !end.compartment().equals(source))
        && compartmentsIn(flow).stream()
            .anyMatch(ref -> !ref.equals(source) && stopsWithout(Set.of(ref)).test(flow));
  }

  /** Tells whether a flow's rate is zero while some compartments are empty. */
  private Predicate<Flow> stopsWithout(Set<Ref> empty) {
    UnaryOperator<Expr> emptied =
        Trees.rewriting(
            node -> {
              boolean isZero =
                  (node instanceof Ref ref && empty.contains(ref))
                      || (Trees.is(node, Op.DELAY) && Algebra.is(node.operands().get(0), 0))
                      // No rate is meant to be negative, so the lesser of one and zero is zero.
                      || (Trees.is(node, Op.MIN)
                          && node.operands().stream().anyMatch(part -> Algebra.is(part, 0)));
              return isZero ? Algebra.ZERO : Algebra.simplified(node);
            });
    return flow -> Algebra.is(emptied.apply(inliner.apply(flow.ref())), 0);
  }

  /** Whether those who leave a compartment can come back to it without leaving {@code among}. */
  private static boolean isOnCycle(Ref start, Set<Ref> among, Map<Ref, List<Flow>> outflows) {
    Set<Ref> seen = new HashSet<>();
    Deque<Ref> waiting = new ArrayDeque<>(List.of(start));
    while (!waiting.isEmpty() && !seen.contains(start)) {
      for (Flow flow : outflows.getOrDefault(waiting.pop(), List.of())) {
        for (End end : flow.changes()) {
          if (end.count() > 0 && among.contains(end.compartment()) && seen.add(end.compartment())) {
            waiting.add(end.compartment());
          }
        }
      }
    }
    return seen.contains(start);
  }
}
