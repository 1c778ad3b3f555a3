package org.epibrote.internal.sbml;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.translation.CompartmentMarks;
import org.epibrote.internal.translation.Declaration;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.ModelDraft;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.translation.Translation;
import org.epibrote.internal.xml.XmlElement;
import org.jspecify.annotations.Nullable;

/** Reads an SBML model. */
public final class SbmlReader {
  /** SBML says nothing of when a run ends. */
  private static final double END = 100;

  /** Our element in a species' annotation, the place that SBML keeps for each tool's own data. */
  static final String MARKS = "epibrote";

  /** The length of each unit of time; the year is Julian. */
  static final Map<String, Integer> SECONDS =
      Map.ofEntries(
          Map.entry("seconds", 1),
          Map.entry("minutes", 60),
          Map.entry("hours", 3600),
          Map.entry("days", 86_400),
          Map.entry("weeks", 604_800),
          Map.entry("years", 31_557_600));

  private final XmlElement model;
  private final MathReader math;
  private final SbmlSymbols symbols;
  private final EventReader events;
  private final List<Reaction> reactions = new ArrayList<>();
  private final List<AlgebraicRules.Rule> algebraic = new ArrayList<>();
  private final Refusals refusals = new Refusals();
  private final ModelDraft draft;

  private SbmlReader(XmlElement model, boolean dropsUnitSizes) {
    symbols = new SbmlSymbols(dropsUnitSizes);
    events = new EventReader(symbols);
    this.model = model;
    this.math = new MathReader(model);
    this.draft = new ModelDraft(model.place().file(), symbols.names);
  }

  /** Throws {@code BadInput} with all that cannot be read or carried over. */
  public static Translation read(XmlElement root) {
    if (!List.of("2", "3").contains(root.attribute("level"))) {
      throw Refusals.unsupported(root.place(), "SBML", "level", root.attribute("level"));
    }
    for (String key : new TreeSet<>(root.attributes().keySet())) {
      if (key.endsWith(":required") && root.flag(key, false)) {
        throw Refusals.unsupported(root.place(), "SBML", "package", key.replace(":required", ""));
      }
    }
    XmlElement model = root.required("model");
    // Sizes of 1 are clutter in a text, but the model keeps them, so that they can be set.
    SbmlReader reader = new SbmlReader(model, false);
    Translation whole = reader.translation();
    boolean hasUnitSizes =
        reader.symbols.all().stream().anyMatch(SbmlSymbol::isUnitCompartment)
            && !reader.symbols.all().stream().allMatch(SbmlSymbol::isUnitCompartment);
    return hasUnitSizes ? whole.shownAs(new SbmlReader(model, true).translation()) : whole;
  }

  private void collect() {
    for (XmlElement child : model.children()) {
      // Early files of hierarchical models do not mark their package as required.
      if (child.name().equals("listOfSubmodels")) {
        throw Refusals.unsupported(child.place(), "SBML", "package", "comp");
      }
    }
    model.all("listOfCompartments", "compartment").forEach(symbols::add);
    model.all("listOfSpecies", "species").forEach(symbols::add);
    model.all("listOfParameters", "parameter").forEach(symbols::add);
    model.all("listOfReactions", "reaction").forEach(r -> reactions.add(new Reaction(r, symbols)));
    for (String tag : List.of("listOfInitialAssignments", "listOfRules")) {
      for (XmlElement list : model.all(tag)) {
        refusals.each(list.children(), r -> math.read(r).ifPresent(formula -> rule(r, formula)));
      }
    }
    refusals.each(model.all("listOfEvents", "event"), event -> events.read(event, math));
    refusals.each(reactions, reaction -> reaction.read(math, model));
    refusals.conclude();
    AlgebraicRules.solve(algebraic, symbols);
    for (XmlElement constraint : model.all("listOfConstraints", "constraint")) {
      draft.warn(Problem.warning("exchange.differs.constraint").at(constraint.place()));
    }
  }

  private void rule(XmlElement rule, Expr formula) {
    switch (rule.name()) {
      case "algebraicRule" -> algebraic.add(new AlgebraicRules.Rule(formula, rule.place()));
      case "initialAssignment" -> symbols.named(rule, "symbol").initialAssignment = formula;
      case "assignmentRule" -> unruled(rule).assignmentRule = formula;
      case "rateRule" -> unruled(rule).rateRule = formula;
      default -> throw Refusals.unsupported(rule.place(), "SBML", "element", rule.name());
    }
  }

  private SbmlSymbol unruled(XmlElement rule) {
    SbmlSymbol symbol = symbols.named(rule, "variable");
    if (symbol.assignmentRule != null || symbol.rateRule != null) {
      throw rule.refusal("exchange.name.twice", symbol.id);
    }
    return symbol;
  }

  private Translation translation() {
    collect();
    draft.title(model.attribute(model.attribute("name").isEmpty() ? "id" : "name"));
    draft.clock(timeUnit(), 0, END, model.place());
    refusals.each(reactions, reaction -> reaction.write(draft));
    events.write(draft, refusals);
    List<SbmlSymbol> valueless = new ArrayList<>();
    for (SbmlSymbol symbol : symbols.all()) {
      if (!symbol.is("reaction")) {
        refusals.attempt(() -> declare(symbol, valueless));
      }
    }
    refusals.each(valueless, this::requireUnused);
    refusals.conclude();
    return draft.finish();
  }

  private void requireUnused(SbmlSymbol valueless) {
    if (symbols.isUsed(valueless) || !valueless.isFixed()) {
      throw valueless.element.refusal("exchange.file.value", valueless.id);
    }
  }

  private void declare(SbmlSymbol symbol, List<SbmlSymbol> valueless) {
    Expr.Kind kind = symbol.kind();
    Expr formula = symbol.definition() != null ? symbol.definition() : start(symbol);
    if (formula == null) {
      valueless.add(symbol);
      return;
    }
    if (symbols.isDropped(symbol)) {
      return;
    }
    Expr value = givesAmount(symbol) ? amount(symbol) : symbols.stored(symbol, formula);
    if (kind == Expr.Kind.PARAMETER && formula instanceof Expr.Num n && Double.isNaN(n.value())) {
      kind = Expr.Kind.LET;
    } else if (kind == Expr.Kind.PARAMETER
        && !(value instanceof Expr.Num)
        && !(symbols.isFixed(formula) && symbols.sizeIsFixed(symbol))) {
      value = Expressions.call("initial", value);
    }
    Expr.Name concentration = symbols.concentration(symbol);
    Expr.Name name = concentration == null ? symbol.ours() : concentration;
    draft.declare(new Declaration(kind, name, value, null, symbol.description()));
    if (kind == Expr.Kind.COMPARTMENT) {

      boolean isSize = symbol.is("compartment") || concentration != null;
      draft.mark(
          name.name(),
          new CompartmentMarks(
              isMarked(symbol, "infected"), isSize || isMarked(symbol, "continuous")));
    }
    if (symbol.rateRule != null) {
      draft.equation(name, change(symbol, symbol.rateRule));
    }
    if (concentration != null) {
      Expr amount =
          Algebra.multiply(concentration, symbols.named(symbol.element, "compartment").ours());
      draft.declare(new Declaration(Expr.Kind.LET, symbol.ours(), amount));
    }
  }

  private static boolean isMarked(SbmlSymbol species, String mark) {
    return species.element.all("annotation").stream()
        .flatMap(annotation -> annotation.children().stream())
        .anyMatch(child -> child.name().equals(MARKS) && child.flag(mark, false));
  }

  /**
   * The amount of a species also changes with its compartment, if the rule is for a concentration.
   */
  private Expr change(SbmlSymbol symbol, Expr rule) {
    SbmlSymbol size = symbols.divisor(symbol);
    Expr growth = size == null || size.rateRule == null ? Algebra.ZERO : size.rateRule;
    return Algebra.add(
        symbols.stored(symbol, rule), symbols.meaning(Algebra.multiply(symbol.symbol(), growth)));
  }

  private boolean givesAmount(SbmlSymbol symbol) {
    return symbol.definition() == null
        && symbols.concentration(symbol) == null
        && symbol.element.has("initialAmount");
  }

  private static Expr amount(SbmlSymbol species) {
    return Expressions.number(species.element.number(species.element.attribute("initialAmount")));
  }

  /** The value of a symbol at the start; null if the file gives none. */
  private @Nullable Expr start(SbmlSymbol symbol) {
    XmlElement element = symbol.element;

    SbmlSymbol divisor = symbols.divisor(symbol);
    if (element.has("initialAmount")) {
      return divisor == null ? amount(symbol) : Algebra.divide(amount(symbol), divisor.symbol());
    }
    for (String key : List.of("initialConcentration", "size", "value", "stoichiometry")) {
      if (element.has(key)) {
        Expr given = Expressions.number(element.number(element.attribute(key)));
        return symbol.is("species") && divisor == null
            ? Algebra.multiply(given, symbols.named(element, "compartment").symbol())
            : given;
      }
    }
    if (symbol.is("compartment")
        && symbols.all().stream().anyMatch(e -> symbols.divisor(e) == symbol)) {
      draft.warn(Problem.warning("exchange.differs.size", symbol.id).at(element.place()));
    }
    return symbol.is("compartment") ? Algebra.ONE : null;
  }

  private String timeUnit() {
    String id = model.attribute("timeUnits").isEmpty() ? "time" : model.attribute("timeUnits");
    for (XmlElement definition : model.all("listOfUnitDefinitions", "unitDefinition")) {
      List<XmlElement> units = definition.all("listOfUnits", "unit");
      if (definition.attribute("id").equals(id) && units.size() == 1) {
        XmlElement unit = units.get(0);
        double seconds = unit.number("multiplier", 1);
        if (unit.attribute("kind").equals("second") && unit.attribute("scale").matches("0?")) {
          for (Map.Entry<String, Integer> known : SECONDS.entrySet()) {
            id = known.getValue() == seconds ? known.getKey() : id;
          }
        }
      }
    }
    return id.equals("time") ? "" : id;
  }
}
