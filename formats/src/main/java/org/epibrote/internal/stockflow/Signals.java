package org.epibrote.internal.stockflow;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.translation.Declaration;
import org.epibrote.internal.translation.Digraph;
import org.epibrote.internal.translation.Expressions;

/**
 * Tells which compartments hold a signal rather than a count, so that random runs do not move them
 * in whole units. Neither format says so. Smooths and trends are signals; so is a stock that only
 * closes the gap to a goal, and a material delay that neither takes nor gives a stock's flow.
 */
final class Signals {
  private final Fragment fragment;
  private final Map<String, Expr> lets = new HashMap<>();

  /** The compartments, and all that is computed from them. */
  private final Set<String> stateful;

  private Signals(Fragment fragment) {
    this.fragment = fragment;
    Digraph<String> users = new Digraph<>();
    List<String> compartments = new ArrayList<>();
    for (Declaration line : fragment.declarations) {
      String name = line.name().name();
      if (line.kind() == Expr.Kind.COMPARTMENT) {
        compartments.add(name);
      } else if (line.kind() == Expr.Kind.LET) {
        lets.put(name, line.value());
        Expressions.names(line.value()).forEach(need -> users.link(need, name));
      }
    }
    stateful = users.reachable(compartments);
  }

  /**
   * @param marked whether the file itself says which of its stocks are signals, as our exports do
   */
  static Set<String> in(Fragment fragment, boolean marked) {
    Signals signals = new Signals(fragment);
    Set<String> found = new HashSet<>(fragment.signals);
    if (!marked) {
      found.addAll(signals.smoothsWrittenAsStocks());
    }
    Set<String> material = new HashSet<>();
    Set<String> others = new HashSet<>(found);
    fragment.cascades.forEach(cascade -> others.addAll(cascade.stages()));
    fragment
        .balances()
        .filter(balance -> !others.contains(balance.name()))
        .forEach(balance -> signals.carried(balance.net(), material));
    found.addAll(signals.delaysOfInformation(material));
    return found;
  }

  private Set<String> smoothsWrittenAsStocks() {
    Digraph<String> served = new Digraph<>();
    for (Fragment.Balance stock : fragment.stocks) {
      Expressions.names(stock.net()).forEach(name -> served.link(name, stock.name()));
    }
    Set<String> smooths = new HashSet<>();
    Set<String> counts = new HashSet<>();
    for (Fragment.Balance stock : fragment.stocks) {
      boolean passesOn =
          Expressions.terms(stock.net()).stream()
              .map(Expressions.Term::size)
              .anyMatch(
                  e -> e instanceof Expr.Name flow && served.successors(flow.name()).size() > 1);
      (!passesOn && closesGap(stock) ? smooths : counts).add(stock.name());
    }
    smooths.removeAll(counts);
    return smooths;
  }

  /** Whether all of a stock's net flow is (goal - stock) / time, or an outflow of the reverse. */
  private boolean closesGap(Fragment.Balance stock) {
    boolean drains = Trees.is(stock.net(), Op.NEGATE);
    Expr net = followed(drains ? stock.net().operands().get(0) : stock.net());
    Expr gap = Trees.is(net, Op.DIVIDE) ? followed(net.operands().get(0)) : Algebra.ZERO;
    return Trees.is(gap, Op.SUBTRACT)
        && gap.operands().get(drains ? 0 : 1) instanceof Expr.Name level
        && level.name().equals(stock.name());
  }

  /** What a let stands for; any other expression stays. */
  private Expr followed(Expr expr) {
    return expr instanceof Expr.Name name ? lets.getOrDefault(name.name(), expr) : expr;
  }

  /**
   * @param material what the stocks' flows are made of; it grows by what delays of flows take in
   */
  private Set<String> delaysOfInformation(Set<String> material) {
    Set<String> flows = new HashSet<>(material);
    flows.removeIf(name -> !lets.containsKey(name) || !stateful.contains(name));
    List<Fragment.Cascade> left = new ArrayList<>(fragment.cascades);
    for (boolean changed = true; changed; ) {
      changed = left.removeIf(cascade -> carriesCounts(cascade, material, flows));
    }
    return left.stream().flatMap(cascade -> cascade.stages().stream()).collect(Collectors.toSet());
  }

  private boolean carriesCounts(Fragment.Cascade delay, Set<String> material, Set<String> flows) {
    Set<String> input = carried(delay.input(), new HashSet<>());
    boolean counts =
        !Collections.disjoint(material, delay.stages()) || !Collections.disjoint(flows, input);
    material.addAll(counts ? input : Set.of());
    return counts;
  }

  /** Adds the names that an amount is a sum or a share of, as opposed to those that modify it. */
  private Set<String> carried(Expr amount, Set<String> into) {
    Deque<Expr> queue = new ArrayDeque<>(List.of(amount));
    while (!queue.isEmpty()) {
      Expr expr = queue.pop();
      if (!(expr instanceof Expr.Name name)) {
        queue.addAll(parts(expr));
      } else if (into.add(name.name()) && lets.containsKey(name.name())) {
        queue.add(followed(name));
      }
    }
    return into;
  }

  private List<Expr> parts(Expr expr) {
    List<Expr> all = expr.operands();
    if (!(expr instanceof Expr.Apply node)) {
      return expr instanceof Expr.Call ? List.of() : all;
    }
    return switch (node.op()) {
      case ADD, SUBTRACT, NEGATE, MIN, MAX -> all;
      case DIVIDE, DELAY -> all.subList(0, 1);
      case IF -> all.subList(1, 3);
      case MULTIPLY -> {
        List<Expr> moving =
            all.stream()
                .filter(f -> !Collections.disjoint(stateful, Expressions.names(f)))
                .toList();
        yield moving.size() == 1 ? moving : List.of();
      }
      default -> List.of();
    };
  }
}
