package org.epibrote.internal.xmile;

import static org.epibrote.internal.expr.Algebra.ONE;
import static org.epibrote.internal.expr.Algebra.ZERO;
import static org.epibrote.internal.expr.Algebra.divide;
import static org.epibrote.internal.expr.Algebra.multiply;
import static org.epibrote.internal.expr.Algebra.subtract;
import static org.epibrote.internal.translation.Expressions.number;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.stockflow.ConstantValues;
import org.epibrote.internal.stockflow.StockFlowModel.Definition;
import org.epibrote.internal.stockflow.StockFlowModel.Variable;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.xml.XmlElement;

/**
 * A conveyor as Stella computes it: a row of slats, one for each step of its transit time, that
 * each pass all they hold to the next. Under Euler's method that is a chain of stocks which empty
 * at the rate 1/DT, so the slats become stocks, and the conveyor stays as their sum.
 */
final class Conveyor {
  /** As for the stages of a delay. A longer belt becomes a fixed delay, if it has no leak. */
  private static final int MAX_SLATS = 1000;

  private static final double ROUNDING = 1e-6;

  /**
   * An outflow along the way.
   *
   * @param fraction the name of the share that leaks: of all that enters, or in each unit of time
   * @param from where on the belt the leak starts, from 0 to 1
   */
  record Leak(String flow, String fraction, double from, double to) {}

  private final Stock stock;
  private final XmlElement belt;
  private final UnaryOperator<Expr> resolver;
  private final Map<String, Variable> variables;
  private final List<Leak> leaks;
  private final boolean exponential;

  /** How many slats each element has. */
  private final Map<List<String>, Integer> lengths = new LinkedHashMap<>();

  /**
   * @param resolver gives the variables of the belt's formulas their full names
   * @param variables the model's, which get the conveyor's equations
   */
  Conveyor(
      Stock stock,
      XmlElement belt,
      UnaryOperator<Expr> resolver,
      List<Leak> leaks,
      Map<String, Variable> variables) {
    this.stock = stock;
    this.belt = belt;
    this.resolver = resolver;
    this.leaks = leaks;
    this.variables = variables;
    this.exponential = belt.flag("exponential_leak", false);
    if (belt.flag("discrete", false)) {
      throw refusal("conveyor", "discrete");
    }
    if (formula("arrest").filter(arrest -> !Algebra.is(arrest, 0)).isPresent()) {
      throw refusal("conveyor", "<arrest>");
    }
    if (stock.outflows().size() != leaks.size() + 1) {
      throw refusal("conveyor-outflows");
    }
    if (leaks.stream().map(leak -> List.of(leak.from, leak.to)).distinct().count() > 1) {
      throw refusal("conveyor-zone");
    }
  }

  private BadInput refusal(String feature, Object... details) {
    return Refusals.unsupported(belt.place(), stock.name(), feature, details);
  }

  private Optional<Expr> formula(String tag) {
    return belt.first(tag).flatMap(XmileEquations::formula).map(resolver);
  }

  private Variable variable(String name) {
    Variable variable = variables.get(Syntax.key(name));
    if (variable == null) {
      throw BadInput.at(stock.place(), "exchange.name", name, stock.name());
    }
    return variable;
  }

  /**
   * @param fixed computes what settles the number of slats, which then cannot be set
   * @param free computes what is only checked
   * @param driven the flows that come off conveyors, which nothing holds back
   */
  void build(
      ConstantValues fixed, ConstantValues free, Set<String> driven, Consumer<Problem> warnings) {
    layOut(fixed, free, warnings);
    admit(driven);
  }

  private void layOut(ConstantValues fixed, ConstantValues free, Consumer<Problem> warnings) {
    Variable own = variable(stock.name());
    if (own.definitions().stream()
        .anyMatch(d -> d.value().operands().get(1) instanceof Expr.Items)) {
      throw refusal("conveyor-list");
    }
    measure(fixed, warnings);
    checkLeaks(free);
    List<String> leaking = leaks.stream().map(Leak::flow).toList();
    String exit =
        stock.outflows().stream().filter(f -> !leaking.contains(f)).findAny().orElseThrow();
    int longest = Collections.max(lengths.values());
    if (longest > MAX_SLATS && !leaks.isEmpty()) {
      throw refusal("conveyor-long", MAX_SLATS);
    } else if (longest > MAX_SLATS) {
      double step = fixed.step();
      define(variable(exit), n -> delayed(number(n * step)));
      return;
    }
    if (!leaks.isEmpty()) {
      add(entry(), n -> call("init", divide(name(stock.name()), sum(n, j -> kept(j, n)))));
    }
    for (int slat = 1; slat <= longest; slat++) {
      int j = slat;
      add(slat(j), n -> call(Syntax.INTEGRAL, change(j, n), start(j, n)));
    }
    define(variable(exit), n -> passed(n, n));
    for (Leak leak : leaks) {
      define(variable(leak.flow), n -> sum(n, j -> leaked(name(leak.fraction), j, n)));
    }
    warnings.accept(
        Problem.note("exchange.differs.conveyor", stock.name(), longest).at(belt.place()));
  }

  private void measure(ConstantValues constants, Consumer<Problem> warnings) {
    Expr time = formula("len").orElseThrow(() -> belt.refusal("exchange.file.missing", "<len>"));
    Map<List<String>, Double> times = constants.of(time, variable(stock.name()));
    if (times.isEmpty() || !times.values().stream().allMatch(t -> t > 0 && Double.isFinite(t))) {
      throw refusal("conveyor-time");
    }
    double step = constants.step();
    times.forEach(
        (cell, transit) -> {
          int slats = (int) Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(transit / step)));
          lengths.put(cell, slats);
          if (Math.abs(transit / step - slats) > ROUNDING) {
            warnings.accept(
                Problem.warning("exchange.differs.transit", stock.name(), slats * step)
                    .at(belt.place()));
          }
        });
  }

  private void checkLeaks(ConstantValues constants) {
    for (Leak leak : leaks) {
      for (int n : lengths.values()) {
        boolean onSlats =
            Stream.of(leak.from * n, leak.to * n)
                .allMatch(at -> Math.abs(at - Math.rint(at)) < ROUNDING);
        if (!onSlats || !(leak.from >= 0 && leak.from < leak.to && leak.to <= 1)) {
          throw refusal("conveyor-zone");
        }
      }
    }
    if (!exponential && !leaks.isEmpty()) {
      Collection<Double> totals = constants.of(fractions(), variable(stock.name())).values();
      if (totals.isEmpty() || !totals.stream().allMatch(total -> total >= 0 && total <= 1)) {
        throw refusal("conveyor-leak");
      }
    }
  }

  /** Limits the inflows, in the order listed, to what the belt has room for. */
  private void admit(Set<String> driven) {
    List<Expr> rooms = new ArrayList<>();
    limit("in_limit").ifPresent(rooms::add);
    limit("capacity")
        .map(most -> divide(subtract(most, name(stock.name())), stock.step()))
        .ifPresent(free -> rooms.add(Algebra.add(free, stock.total(stock.outflows()))));
    for (int i = 0; i < stock.inflows().size(); i++) {
      String inflow = stock.inflows().get(i);
      if (driven.contains(inflow) && !rooms.isEmpty()) {
        throw refusal("conveyor-limit", inflow);
      }
      Expr taken = stock.total(stock.inflows().subList(0, i));
      for (Expr room : rooms) {
        Expr most = Algebra.apply(Op.MAX, subtract(room, taken), ZERO);
        variables.put(inflow, NonNegative.bounded(variable(inflow), Op.MIN, most));
      }
    }
  }

  private Optional<Expr> limit(String tag) {
    return formula(tag)
        .filter(f -> !(f instanceof Expr.Name name && Syntax.key(name.name()).equals("inf")));
  }

  private Expr delayed(Expr time) {
    return call("delay", stock.total(stock.inflows()), time, divide(name(stock.name()), time));
  }

  private Expr change(int j, int n) {
    Expr arriving = j == 1 ? stock.total(stock.inflows()) : passed(j - 1, n);
    return subtract(j > n ? ZERO : arriving, divide(name(slat(j)), stock.step()));
  }

  /** The belt starts as a steady inflow would have filled it. */
  private Expr start(int j, int n) {
    Expr even = divide(name(stock.name()), number(n));
    return j > n ? ZERO : leaks.isEmpty() ? even : multiply(name(entry()), kept(j, n));
  }

  private Expr passed(int j, int n) {
    return subtract(divide(name(slat(j)), stock.step()), leaked(fractions(), j, n));
  }

  /** A linear leak takes the same amount from a batch at each slat, and so a growing share. */
  private Expr leaked(Expr fraction, int j, int n) {
    int before = leaking(j, n);
    if (leaking(j + 1, n) == before) {
      return ZERO;
    }
    Expr rate = multiply(fraction, name(slat(j)));
    Expr left = subtract(number(leaking(n + 1, n)), multiply(number(before), fractions()));
    return exponential ? rate : divide(rate, multiply(left, stock.step()));
  }

  /** The share of a batch that reaches a slat. */
  private Expr kept(int j, int n) {
    double before = leaking(j, n);
    return exponential
        ? Algebra.power(subtract(ONE, multiply(fractions(), stock.step())), number(before))
        : subtract(ONE, multiply(number(before / leaking(n + 1, n)), fractions()));
  }

  /** How many of the slats before this one leak. */
  private int leaking(int j, int n) {
    if (leaks.isEmpty()) {
      return 0;
    }
    long first = Math.round(leaks.get(0).from * n);
    return (int) Math.max(0, Math.min(j - 1, Math.round(leaks.get(0).to * n)) - first);
  }

  private Expr fractions() {
    return Algebra.sum(leaks.stream().map(leak -> name(leak.fraction)).toList());
  }

  private static Expr sum(int n, IntFunction<Expr> term) {
    return Algebra.sum(IntStream.rangeClosed(1, n).mapToObj(term).toList());
  }

  /** The sign keeps it apart from the file's own names, and becomes an underscore in ours. */
  private String slat(int j) {
    return stock.name() + "#slat" + j;
  }

  private String entry() {
    return stock.name() + "#first batch";
  }

  private Expr name(String name) {
    return new Expr.Name(name, stock.place());
  }

  private Expr call(String function, Expr... arguments) {
    return new Expr.Call(function, List.of(arguments), belt.place());
  }

  private void add(String name, IntFunction<Expr> equation) {
    define(new Variable(name, variable(stock.name()).dimensions(), List.of(), null, ""), equation);
  }

  /**
   * @param equation by the number of slats, which may differ between the elements of an array
   */
  private void define(Variable variable, IntFunction<Expr> equation) {
    List<Definition> definitions = new ArrayList<>();
    if (Set.copyOf(lengths.values()).size() == 1) {
      Expr value = equation.apply(lengths.values().iterator().next());
      definitions.add(new Definition(variable.dimensions(), value, belt.place()));
    } else {
      lengths.forEach(
          (cell, n) -> definitions.add(new Definition(cell, equation.apply(n), belt.place())));
    }
    variables.put(variable.key(), variable.withDefinitions(definitions));
  }
}
