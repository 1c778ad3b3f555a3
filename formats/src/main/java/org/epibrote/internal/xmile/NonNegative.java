package org.epibrote.internal.xmile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.stockflow.StockFlowModel;
import org.epibrote.internal.stockflow.StockFlowModel.Variable;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.translation.Digraph;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.Refusals;

/**
 * Keeps stocks from going below zero as the standard does, by limiting their outflows in the order
 * listed. As in Stella, together they take no more in a step than the stock holds and receives. An
 * inflow that turns negative drains the stock too, and is limited before them.
 */
final class NonNegative {
  private final List<Stock> stocks;
  private final Map<String, Variable> variables;
  private final Consumer<Problem> warnings;

  /** Whether each variable that has been looked at is sure not to be negative. */
  private final Map<String, Boolean> signs = new HashMap<>();

  /**
   * @param driven the keys of the flows that come off conveyors
   */
  NonNegative(
      List<Stock> stocks,
      Set<String> driven,
      Map<String, Variable> variables,
      Consumer<Problem> warnings) {
    this.stocks = stocks;
    this.variables = variables;
    this.warnings = warnings;
    driven.forEach(flow -> signs.put(flow, true));
    stocks.stream()
        .filter(Stock::nonNegative)
        .forEach(stock -> signs.put(Syntax.key(stock.name()), true));
  }

  /** Rewrites the flows among the variables. */
  void limit() {
    List<Stock> kept = stocks.stream().filter(Stock::nonNegative).toList();
    // The signs are those of the file's own equations, so they are settled before any is rewritten.
    kept.forEach(stock -> stock.inflows().forEach(this::neverNegative));
    refuseShared(kept);
    Set<String> circular = circular(needs(kept));
    for (Stock stock : kept) {
      limitInflows(stock, circular);
      limitOutflows(stock, circular);
    }
  }

  /** A flow has one value, so a limit for one of its stocks would hold for the other too. */
  private void refuseShared(List<Stock> kept) {
    Digraph<String> drained = new Digraph<>();
    Digraph<String> filled = new Digraph<>();
    for (Stock stock : stocks) {
      stock.outflows().forEach(flow -> drained.link(flow, stock.name()));
      stock.inflows().forEach(flow -> filled.link(flow, stock.name()));
    }
    Refusals refusals = new Refusals();
    for (Stock stock : kept) {
      refusals.each(stock.outflows(), flow -> requireAlone(stock, flow, drained));
      refusals.each(reversible(stock), flow -> requireAlone(stock, flow, filled));
    }
    refusals.conclude();
  }

  private void requireAlone(Stock stock, String flow, Digraph<String> users) {
    for (String other : users.successors(flow)) {
      if (!other.equals(stock.name())) {
        throw Refusals.unsupported(stock.place(), shown(flow), "shared-flow", stock.name(), other);
      }
    }
  }

  private String shown(String flow) {
    Variable variable = variables.get(flow);
    return variable == null ? flow : variable.name();
  }

  private List<String> reversible(Stock stock) {
    return stock.inflows().stream().filter(flow -> !neverNegative(flow)).toList();
  }

  /**
   * The inflows that count before a reversible one: all the others but reversible ones after it.
   */
  private List<String> before(String inflow, Stock stock) {
    List<String> reversible = reversible(stock);
    List<String> later = reversible.subList(reversible.indexOf(inflow), reversible.size());
    return stock.inflows().stream().filter(other -> !later.contains(other)).toList();
  }

  private void limitInflows(Stock stock, Set<String> circular) {
    for (String inflow : reversible(stock)) {
      List<String> others = new ArrayList<>(before(inflow, stock));
      others.removeIf(other -> circular.contains(inflow) && circular.contains(other));
      Expr room =
          new Expr.Apply(Op.MAX, Algebra.add(stock.perStep(), stock.total(others)), Algebra.ZERO);
      variables.computeIfPresent(
          inflow, (key, flow) -> bounded(flow, Op.MAX, Algebra.negate(room)));
      warnings.accept(
          Problem.note("exchange.differs.reversed", shown(inflow), stock.name()).at(stock.place()));
    }
  }

  private void limitOutflows(Stock stock, Set<String> circular) {
    Expr room = stock.perStep();
    for (String inflow : stock.inflows()) {
      // An inflow that waits for this stock's outflows cannot be known before them.
      if (circular.contains(inflow) && stock.outflows().stream().anyMatch(circular::contains)) {
        warnings.accept(
            Problem.note("exchange.differs.loop", stock.name(), inflow).at(stock.place()));
      } else {
        room = Algebra.add(room, new Expr.Name(inflow, stock.place()));
      }
    }
    for (String outflow : stock.outflows()) {
      Expr most = new Expr.Apply(Op.MAX, room, Algebra.ZERO);
      variables.computeIfPresent(outflow, (key, flow) -> bounded(flow, Op.MIN, most));
      room = Algebra.subtract(room, new Expr.Name(outflow, stock.place()));
    }
  }

  private boolean neverNegative(String key) {
    Boolean known = signs.putIfAbsent(key, false);
    if (known != null) {
      return known;
    }
    Variable variable = variables.get(key);
    boolean never =
        variable != null && variable.definitions().stream().allMatch(d -> neverNegative(d.value()));
    signs.put(key, never);
    return never;
  }

  /** By its form alone, and with the constants that the file gives. */
  private boolean neverNegative(Expr expr) {
    List<Expr> parts = expr.operands();
    if (expr instanceof Expr.Num number) {
      return number.value() >= 0;
    }
    if (expr instanceof Expr.Name name) {
      return Syntax.key(name.name()).equals("dt") || neverNegative(Syntax.key(name.name()));
    }
    String operation =
        expr instanceof Expr.Apply apply
            ? apply.op().symbol()
            : expr instanceof Expr.Call call ? call.function() : "+";
    return switch (operation) {
      case "+", "*", "/", "min", "sum", "safediv" -> parts.stream().allMatch(this::neverNegative);
      case "max" -> parts.stream().anyMatch(this::neverNegative);
      case "if" -> neverNegative(parts.get(1)) && neverNegative(parts.get(2));
      case "^" -> neverNegative(parts.get(0));
      case "exp", "abs", "sqrt" -> true;
      default -> false;
    };
  }

  /** The flow's own rate comes first, so that it gives the derivative where the two are equal. */
  static Variable bounded(Variable flow, Op op, Expr bound) {
    UnaryOperator<Expr> bounding = rate -> new Expr.Apply(op, rate, bound);
    return flow.map(
        d ->
            d.value() instanceof Expr.Items list
                ? Expressions.map(list, bounding)
                : bounding.apply(d.value()));
  }

  /** What each variable needs to be computed, if every inflow counted towards the limits. */
  private Map<String, Set<String>> needs(List<Stock> kept) {
    Map<String, Set<String>> needs = new HashMap<>();
    for (Variable variable : variables.values()) {
      Set<String> own = needs.computeIfAbsent(variable.key(), k -> new HashSet<>());
      for (StockFlowModel.Definition definition : variable.definitions()) {
        if (!Expressions.isCall(definition.value(), Syntax.INTEGRAL)) {
          Expressions.names(definition.value()).forEach(name -> own.add(Syntax.key(name)));
        }
      }
    }
    for (Stock stock : kept) {
      for (String inflow : reversible(stock)) {
        needs.computeIfAbsent(inflow, k -> new HashSet<>()).addAll(before(inflow, stock));
      }
      List<String> earlier = stock.inflows();
      for (String outflow : stock.outflows()) {
        needs.computeIfAbsent(outflow, k -> new HashSet<>()).addAll(earlier);
        earlier = List.of(outflow);
      }
    }
    return needs;
  }

  /** What lies on a circle of needs or between two: all that is left once loose ends are cut. */
  private static Set<String> circular(Map<String, Set<String>> needs) {
    Map<String, Set<String>> users = new HashMap<>();
    needs.keySet().forEach(key -> users.put(key, new HashSet<>()));
    needs.values().forEach(own -> own.retainAll(needs.keySet()));
    needs.forEach(
        (key, own) -> own.forEach(need -> Objects.requireNonNull(users.get(need)).add(key)));
    Deque<String> suspects = new ArrayDeque<>(needs.keySet());
    while (!suspects.isEmpty()) {
      String key = suspects.pop();
      Set<String> before = needs.get(key);
      Set<String> after = users.get(key);
      if (before != null && after != null && (before.isEmpty() || after.isEmpty())) {
        needs.remove(key);
        before.forEach(need -> Objects.requireNonNull(users.get(need)).remove(key));
        after.forEach(user -> Objects.requireNonNull(needs.get(user)).remove(key));
        suspects.addAll(before);
        suspects.addAll(after);
      }
    }
    return needs.keySet();
  }
}
