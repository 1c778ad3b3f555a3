package org.epibrote.internal.sbml;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Digraph;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.Namer;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.xml.XmlElement;
import org.jspecify.annotations.Nullable;

/** The symbols of an SBML model, and what their formulas mean in the model language. */
final class SbmlSymbols {
  final Namer names = Namer.forLanguage();
  private final Map<String, SbmlSymbol> byId = new LinkedHashMap<>();

  /**
   * Species whose concentration is the state, because no formula gives their compartment's growth.
   */
  private final Map<SbmlSymbol, Expr.Name> concentrations = new HashMap<>();

  /** The ids that formulas have named. */
  private final Set<String> used = new HashSet<>();

  private final boolean dropsUnitSizes;

  SbmlSymbols(boolean dropsUnitSizes) {
    this.dropsUnitSizes = dropsUnitSizes;
  }

  boolean isDropped(SbmlSymbol symbol) {
    return dropsUnitSizes && symbol.isUnitCompartment();
  }

  /** Its value in our text. */
  private Expr value(SbmlSymbol symbol) {
    return isDropped(symbol) ? Algebra.ONE : symbol.ours();
  }

  /** Adds an element under its own id. */
  SbmlSymbol add(XmlElement element) {
    String id = element.attribute("id");
    if (id.isEmpty()) {
      throw element.refusal("exchange.file.missing", "id");
    }
    return add(id, id, element);
  }

  SbmlSymbol add(String id, String wanted, XmlElement element) {
    String name = names.fresh(wanted.matches("[A-Za-z_]\\w*") ? wanted : Namer.identifier(wanted));
    SbmlSymbol symbol = new SbmlSymbol(id, name, element);
    if (byId.put(id, symbol) != null) {
      throw element.refusal("exchange.name.twice", wanted);
    }
    return symbol;
  }

  Collection<SbmlSymbol> all() {
    return byId.values();
  }

  SbmlSymbol get(String id, Place place) {
    SbmlSymbol symbol = byId.get(id);
    if (symbol == null) {
      throw BadInput.at(place, "exchange.name", id, "SBML");
    }
    return symbol;
  }

  /** The symbol that an attribute names. */
  SbmlSymbol named(XmlElement element, String attribute) {
    return get(element.attribute(attribute), element.place());
  }

  /** The symbols that a formula names. */
  List<SbmlSymbol> in(Expr formula) {
    return Expressions.namesIn(formula).map(name -> get(name.name(), name.place())).toList();
  }

  /** The symbols that a formula reads, itself or through assignment rules and concentrations. */
  Set<SbmlSymbol> dependencies(Expr formula) {
    return Digraph.reachable(in(formula), symbol -> inputs(symbol, symbol.assignmentRule));
  }

  /** What a symbol's definition names, and the compartment that divides it. */
  private List<SbmlSymbol> inputs(SbmlSymbol symbol, @Nullable Expr definition) {
    Stream<SbmlSymbol> named = definition == null ? Stream.empty() : in(definition).stream();
    return Stream.concat(named, Stream.ofNullable(divisor(symbol))).toList();
  }

  boolean isUsed(SbmlSymbol symbol) {
    return used.contains(symbol.id);
  }

  /** The compartment whose size divides a species in formulas; null if it stands for its amount. */
  @Nullable SbmlSymbol divisor(SbmlSymbol symbol) {
    if (!symbol.is("species") || symbol.element.flag("hasOnlySubstanceUnits", false)) {
      return null;
    }
    SbmlSymbol compartment = named(symbol.element, "compartment");
    boolean isPoint = compartment.element.attribute("spatialDimensions").matches("0(\\.0*)?");
    return isPoint ? null : compartment;
  }

  /** The compartment that holds a species' concentration, if it has one. */
  Expr.@Nullable Name concentration(SbmlSymbol species) {
    SbmlSymbol size = divisor(species);
    if (size == null || species.rateRule == null || size.assignmentRule == null) {
      return null;
    }
    return concentrations.computeIfAbsent(
        species, s -> new Expr.Name(names.fresh(s.name + "_concentration"), s.element.place()));
  }

  /** What our quantity must be for a symbol to have this value. */
  Expr stored(SbmlSymbol symbol, Expr value) {
    SbmlSymbol size = divisor(symbol);
    return size == null || concentration(symbol) != null
        ? meaning(value)
        : Algebra.multiply(meaning(value), value(size));
  }

  /** A formula in the model language. */
  Expr meaning(Expr formula) {
    if (formula instanceof Expr.Name name) {
      SbmlSymbol symbol = get(name.name(), name.place());
      used.add(symbol.id);
      SbmlSymbol size = divisor(symbol);
      Expr concentration = concentration(symbol);
      return size == null
          ? value(symbol)
          : concentration != null ? concentration : Algebra.divide(symbol.ours(), value(size));
    }
    if (formula instanceof Expr.Call call && call.function().equals(MathReader.RATE_OF)) {
      if (!(call.operands().get(0) instanceof Expr.Name name)) {
        throw BadInput.at(call.place(), "exchange.syntax", MathReader.RATE_OF);
      }
      return meaning(rateOf(get(name.name(), name.place()), call.place()));
    }
    if (formula instanceof Expr.Call call
        && call.function().equals("delay")
        && readsTime(call.operands().get(0))) {
      throw Refusals.unsupported(call.place(), "delay", "past-time");
    }
    return withoutOnes(Expressions.map(formula, this::meaning));
  }

  /** Drops the factors that compartments of size 1 leave behind. */
  private static Expr withoutOnes(Expr node) {
    boolean isProduct = Trees.is(node, Op.MULTIPLY);
    if ((isProduct || Trees.is(node, Op.DIVIDE)) && Algebra.is(node.operands().get(1), 1)) {
      return node.operands().get(0);
    }
    return isProduct && Algebra.is(node.operands().get(0), 1) ? node.operands().get(1) : node;
  }

  private Expr rateOf(SbmlSymbol symbol, Place place) {
    if (symbol.assignmentRule != null) {
      throw Refusals.unsupported(place, symbol.id, "function", MathReader.RATE_OF);
    }
    if (symbol.rateRule != null) {
      return symbol.rateRule;
    }
    Expr amount = Algebra.sum(symbol.reactionTerms);
    SbmlSymbol size = divisor(symbol);
    if (size == null) {
      return amount;
    }
    Expr dilution = Algebra.multiply(symbol.symbol(), rateOf(size, place));
    return Algebra.divide(Algebra.subtract(amount, dilution), size.symbol());
  }

  /** Before the start our history stands still, while SBML's clock runs and its rates are zero. */
  private boolean readsTime(Expr formula) {
    Predicate<Expr> timed =
        Trees.containing(n -> n instanceof Expr.Time || Expressions.isCall(n, MathReader.RATE_OF));
    return timed.test(formula)
        || Digraph.reachable(in(formula), s -> inputs(s, s.definition())).stream()
            .map(SbmlSymbol::definition)
            .anyMatch(definition -> definition != null && timed.test(definition));
  }

  /** Whether a formula keeps one value throughout a run. */
  boolean isFixed(Expr formula) {
    return !Trees.containing(n -> n instanceof Expr.Time || Expressions.isCall(n, "delay"))
            .test(formula)
        && in(formula).stream().allMatch(e -> e.isFixed() && sizeIsFixed(e));
  }

  boolean sizeIsFixed(SbmlSymbol symbol) {
    SbmlSymbol size = divisor(symbol);
    return size == null || size.isFixed();
  }
}
