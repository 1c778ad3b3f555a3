package org.epibrote.internal.xmile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.stockflow.ConstantValues;
import org.epibrote.internal.stockflow.StockFlowModel;
import org.epibrote.internal.stockflow.StockFlowModel.Clock;
import org.epibrote.internal.stockflow.StockFlowModel.Dimension;
import org.epibrote.internal.stockflow.StockFlowModel.Variable;
import org.epibrote.internal.stockflow.syntax.EquationDialect;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.translation.SizeBudget;
import org.epibrote.internal.translation.Translation;
import org.epibrote.internal.xml.XmlElement;
import org.jspecify.annotations.Nullable;

/** Reads an XMILE model. */
public final class XmileReader {
  /** Children of a variable that change how it behaves in ways that have no counterpart. */
  private static final List<String> DISCRETE =
      List.of("queue", "oven", "leak_integers", "overflow", "multiplier", "cycle_time", "init_eqn");

  /** What can be carried over for a whole array, but not for one of its elements. */
  private static final List<String> ARRAY_WIDE =
      List.of("inflow", "outflow", "non_negative", "conveyor", "leak");

  private final XmlElement root;
  private final Refusals refusals = new Refusals();
  private final Modules modules;
  private final List<Dimension> dimensions;
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final List<Stock> stocks = new ArrayList<>();
  private final Map<Stock, Namespace.Member> conveyors = new LinkedHashMap<>();
  private final Map<String, Conveyor.Leak> leaks = new HashMap<>();
  private final List<Problem> warnings = new ArrayList<>();

  /** The keys of the dimensions and of their elements. */
  private final Set<String> labels = new HashSet<>();

  /** The keys of the flows that come off conveyors, and of those that go onto them. */
  private final Set<String> driven = new HashSet<>();

  private final Set<String> loaded = new HashSet<>();

  private XmileReader(XmlElement root) {
    this.root = root;
    this.modules = new Modules(root, refusals);
    this.dimensions = root.all("dimensions", "dim").stream().map(XmileReader::dimension).toList();
    for (Dimension dimension : dimensions) {
      labels.add(Syntax.key(dimension.name()));
      dimension.elements().forEach(element -> labels.add(Syntax.key(element)));
    }
  }

  /** Throws {@code BadInput} with all that cannot be read or carried over. */
  public static Translation read(XmlElement root) {
    return new XmileReader(root).stockFlowModel().translate();
  }

  private StockFlowModel stockFlowModel() {
    for (XmlElement source : root.all("data", "import")) {
      if (source.flag("enabled", true)) {
        refusals.attempt(() -> refuse(source, source.attribute("resource"), "data"));
      }
    }
    refusals.each(modules.members(), this::noteStock);
    refusals.each(modules.members(), this::variable);
    refusals.conclude();
    Clock clock = clock();
    Set<String> pinned = conveyors.isEmpty() ? Set.of() : buildConveyors(model(clock, Set.of()));
    new NonNegative(stocks, driven, variables, warnings::add).limit();
    return model(clock, pinned);
  }

  private StockFlowModel model(Clock clock, Set<String> pinned) {
    Optional<XmlElement> header = root.first("header");
    boolean stella =
        header.map(h -> h.textOf("vendor")).orElse("").toLowerCase(Locale.ROOT).contains("isee");
    return new StockFlowModel(
        root.place().file(),
        EquationDialect.XMILE,
        header.map(h -> h.textOf("name")).orElse(""),
        clock,
        dimensions,
        List.copyOf(variables.values()),
        List.of(),
        XmileFunctions.table(stella),
        pinned,
        warnings);
  }

  /** Gives the keys of the constants that settle their lengths. */
  private Set<String> buildConveyors(StockFlowModel draft) {
    ConstantValues fixed = new ConstantValues(draft);
    ConstantValues free = new ConstantValues(draft);
    refusals.each(
        conveyors.entrySet(),
        e -> conveyor(e.getKey(), e.getValue(), draft).build(fixed, free, driven, warnings::add));
    refusals.conclude();
    return fixed.read();
  }

  private Conveyor conveyor(Stock stock, Namespace.Member member, StockFlowModel draft) {
    XmlElement belt = member.element().required("conveyor");
    if (draft.clock().method() != Method.EULER) {
      throw Refusals.unsupported(belt.place(), stock.name(), "needs-euler", "<conveyor>");
    }
    List<Conveyor.Leak> own =
        stock.outflows().stream().map(leaks::get).filter(Objects::nonNull).toList();
    return new Conveyor(stock, belt, f -> member.home().resolved(f, labels), own, variables);
  }

  private static void refuse(XmlElement element, String owner, String feature) {
    throw Refusals.unsupported(element.place(), owner, feature, element.name());
  }

  private void noteStock(Namespace.Member member) {
    XmlElement element = member.element();
    if (!element.name().equals("stock") || !Namespace.source(member).equals(member)) {
      return;
    }
    boolean isConveyor = element.first("conveyor").isPresent();
    Stock stock =
        new Stock(
            member.name(),
            flows(member, "inflow").stream().map(flow -> Syntax.key(flow.name())).toList(),
            flows(member, "outflow").stream().map(flow -> Syntax.key(flow.name())).toList(),
            !isConveyor && isNonNegative(member),
            element.place());
    stocks.add(stock);
    if (isConveyor) {
      conveyors.put(stock, member);
      driven.addAll(stock.outflows());
      loaded.addAll(stock.inflows());
    }
  }

  private void variable(Namespace.Member member) {
    XmlElement element = member.element();
    String key = member.key();
    Namespace.Member source = Namespace.source(member);
    if (!source.equals(member)) {
      // Equations that use a connected table are given the table itself.
      if (!source.element().name().equals("gf")) {
        add(defined(member, source.element(), new Expr.Name(source.name(), element.place())));
      }
      return;
    }
    requireSupported(member);
    if (driven.contains(key)) {
      element.first("leak").ifPresent(leak -> leak(member, leak));
      // Its equation is the conveyor's to give; until then it only has to change with time.
      add(defined(member, element, new Expr.Call("time", List.of(), element.place())));
    } else if (element.name().equals("stock")) {
      add(stock(member, written(member)));
    } else {
      Variable variable = written(member);
      boolean oneWay =
          element.name().equals("flow") && (isNonNegative(member) || loaded.contains(key));
      add(oneWay ? NonNegative.bounded(variable, Op.MAX, Algebra.ZERO) : variable);
    }
  }

  private void requireSupported(Namespace.Member member) {
    XmlElement element = member.element();
    String name = member.name();
    if (!List.of("stock", "flow", "aux", "gf").contains(element.name())) {
      refuse(element, name, "element");
    }
    if (!element.attribute("isee:spreadflow").matches("|beginning")
        && loaded.contains(member.key())) {
      throw Refusals.unsupported(element.place(), name, "conveyor", "isee:spreadflow");
    }
    for (XmlElement child : element.children()) {
      if (DISCRETE.contains(child.name())
          || (child.name().equals("leak") && !driven.contains(member.key()))) {
        refuse(child, name, "element");
      }
      for (XmlElement part :
          child.name().equals("element") ? child.children() : List.<XmlElement>of()) {
        if (DISCRETE.contains(part.name()) || ARRAY_WIDE.contains(part.name())) {
          refuse(part, name, "per-element");
        }
      }
    }
  }

  private void add(Variable variable) {
    if (variables.put(variable.key(), variable) != null) {
      throw BadInput.at(variable.place(), "exchange.name.twice", variable.name());
    }
  }

  /**
   * The standard puts the fraction inside the mark of a leak, and Stella in the flow's equation.
   */
  private void leak(Namespace.Member flow, XmlElement mark) {
    XmlElement element = flow.element();
    String name = flow.name() + "#fraction";
    Variable fraction =
        XmileEquations.formula(mark)
            .map(value -> defined(flow, element, flow.home().resolved(value, labels)))
            .orElseGet(() -> written(flow));
    add(new Variable(name, fraction.dimensions(), fraction.definitions(), null, ""));
    double from = element.number("leak_start", 0);
    double to = element.number("leak_end", 1);
    leaks.put(flow.key(), new Conveyor.Leak(flow.key(), name, from, to));
  }

  /** A variable with the equations that the file gives it. */
  private Variable written(Namespace.Member member) {
    XmlElement element = member.element();
    List<String> ranges = dimensions(element);
    List<StockFlowModel.Definition> definitions = XmileEquations.definitions(element, ranges);
    return new Variable(member.name(), ranges, definitions, range(element), description(element))
        .map(d -> member.home().resolved(d.value(), labels));
  }

  /** A variable with one equation, and the dimensions of {@code shape}. */
  private static Variable defined(Namespace.Member member, XmlElement shape, Expr value) {
    XmlElement element = member.element();
    List<String> dimensions = dimensions(shape);
    List<StockFlowModel.Definition> only =
        List.of(new StockFlowModel.Definition(dimensions, value, element.place()));
    return new Variable(member.name(), dimensions, only, null, description(element));
  }

  private static List<String> dimensions(XmlElement variable) {
    return variable.all("dimensions", "dim").stream().map(XmileEquations::name).toList();
  }

  private static String description(XmlElement variable) {
    String units = variable.textOf("units");
    return (variable.textOf("doc") + (units.isEmpty() ? "" : " [" + units + "]")).strip();
  }

  private static Variable stock(Namespace.Member member, Variable starting) {
    Expr gained = Algebra.sum(flows(member, "inflow"));
    Expr net =
        flows(member, "outflow").stream().<Expr>map(flow -> flow).reduce(gained, Algebra::subtract);
    return starting.map(d -> new Expr.Call(Syntax.INTEGRAL, List.of(net, d.value()), d.place()));
  }

  private static List<Expr.Name> flows(Namespace.Member stock, String side) {
    return stock.element().all(side).stream()
        .map(
            flow ->
                new Expr.Name(stock.home().flow(XmileEquations.name(flow.text())), flow.place()))
        .toList();
  }

  /** The variable's own word, or else that of its model's or the file's behaviour. */
  private boolean isNonNegative(Namespace.Member member) {
    List<XmlElement> holders = new ArrayList<>(List.of(member.element()));
    for (XmlElement owner : List.of(member.home().model, root)) {
      holders.addAll(owner.all("behavior", member.element().name()));
      holders.addAll(owner.all("behavior"));
    }
    return holders.stream()
        .flatMap(holder -> holder.all("non_negative").stream())
        .findFirst()
        .map(mark -> !mark.text().equalsIgnoreCase("false"))
        .orElse(false);
  }

  private static @Nullable Range range(XmlElement variable) {
    XmlElement range = variable.first("range").orElse(null);
    double low = range == null ? Double.NaN : range.number("min", Double.NaN);
    double high = range == null ? Double.NaN : range.number("max", Double.NaN);
    return low < high && Double.isFinite(high - low) ? new Range(low, high) : null;
  }

  private static Dimension dimension(XmlElement dim) {
    List<String> elements = dim.all("elem").stream().map(XmileEquations::name).toList();
    if (elements.isEmpty()) {
      long size = (long) Math.max(1, dim.number(dim.attribute("size")));
      new SizeBudget().spend(size, dim.place());
      elements = LongStream.rangeClosed(1, size).mapToObj(Long::toString).toList();
    }
    return new Dimension(XmileEquations.name(dim), elements, Map.of(), dim.place());
  }

  private Clock clock() {
    XmlElement specs = modules.main.first("sim_specs").orElseGet(() -> root.required("sim_specs"));
    XmlElement dt = specs.first("dt").orElse(null);
    double step = dt == null ? 1 : dt.flag("reciprocal", false) ? 1 / dt.number() : dt.number();
    return new Clock(
        specs.attribute("time_units"),
        Expressions.number(specs.required("start").number()),
        Expressions.number(specs.required("stop").number()),
        Expressions.number(step),
        Expressions.number(specs.number("isee:save_interval", step)),
        method(specs),
        specs.place());
  }

  /** The standard lets RK4 stand in for the methods that a tool lacks; adaptive ones stay so. */
  private Method method(XmlElement specs) {
    String wanted = specs.attribute("method").replaceFirst(",.*", "").strip();
    if (wanted.isEmpty() || wanted.equalsIgnoreCase("euler")) {
      return Method.EULER;
    }
    if (wanted.toLowerCase(Locale.ROOT).matches("cycle.?time")) {
      throw Refusals.unsupported(specs.place(), wanted, "element", specs.name());
    }
    Method method = wanted.matches("(?i)rk45|gear|.*auto") ? Method.AUTO : Method.RK4;
    if (!wanted.equalsIgnoreCase("rk4")) {
      warnings.add(
          Problem.warning("exchange.differs.method", wanted, method.word()).at(specs.place()));
    }
    return method;
  }
}
