package org.epibrote.internal.sbml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.translation.Declaration;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.ModelDraft;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.xml.XmlElement;

/** One reaction, and the flows that it becomes. */
final class Reaction {
  /** A species that the reaction changes, by {@code count} for each unit of its extent. */
  private record Change(SbmlSymbol species, Expr count) {}

  final SbmlSymbol symbol;
  private final SbmlSymbols symbols;
  private final Map<String, Expr> locals = new HashMap<>();
  private final IdentityHashMap<XmlElement, SbmlSymbol> references = new IdentityHashMap<>();
  private final List<Change> changes = new ArrayList<>();

  /** Declares the reaction, its local parameters and its named stoichiometries. */
  Reaction(XmlElement element, SbmlSymbols symbols) {
    this.symbols = symbols;
    this.symbol = symbols.add(element);
    for (XmlElement reference : participants("listOfReactants", "listOfProducts")) {
      if (reference.has("id")) {
        references.put(reference, symbols.add(reference));
      }
    }
  }

  private List<XmlElement> participants(String... lists) {
    return Stream.of(lists)
        .flatMap(list -> symbol.element.all(list, "speciesReference").stream())
        .toList();
  }

  /** Reads the rate and the stoichiometry, once the rules and events are known. */
  void read(MathReader math, XmlElement model) {
    XmlElement element = symbol.element;
    if (element.flag("fast", false)) {
      throw Refusals.unsupported(element.place(), symbol.id, "fast");
    }
    XmlElement law = element.first("kineticLaw").orElse(element);
    List<XmlElement> declared = new ArrayList<>(law.all("listOfParameters", "parameter"));
    declared.addAll(law.all("listOfLocalParameters", "localParameter"));
    for (XmlElement local : declared) {
      String id = local.attribute("id");
      locals.put(id, symbols.add(symbol.id + "." + id, symbol.name + "_" + id, local).symbol());
    }
    symbol.assignmentRule =
        math.read(law, locals)
            .orElseThrow(() -> element.refusal("exchange.file.equation", symbol.id));
    participants("listOfReactants").forEach(reference -> change(reference, -1, math, model));
    participants("listOfProducts").forEach(reference -> change(reference, 1, math, model));
  }

  private void change(XmlElement reference, int sign, MathReader math, XmlElement model) {
    SbmlSymbol species = symbols.named(reference, "species");
    Expr count = Algebra.multiply(Expressions.number(sign), stoichiometry(reference, math));
    if (!species.reacts()) {
      return;
    }
    if (species.assignmentRule != null || species.rateRule != null) {
      throw reference.refusal("exchange.name.twice", species.id);
    }
    XmlElement converter =
        species.element.attribute("conversionFactor").isEmpty() ? model : species.element;
    if (converter.has("conversionFactor")) {
      count = Algebra.multiply(count, symbols.named(converter, "conversionFactor").symbol());
    }
    changes.add(new Change(species, count));
    species.reactionTerms.add(Algebra.multiply(count, symbol.symbol()));
  }

  private Expr stoichiometry(XmlElement reference, MathReader math) {

    Expr count =
        reference
            .first("stoichiometryMath")
            .flatMap(math::read)
            .orElse(Expressions.number(reference.number("stoichiometry", 1)));
    SbmlSymbol named = references.get(reference);
    if (named == null) {
      return count;
    }
    boolean isFree =
        !reference.flag("constant", true) || !named.isFixed() || named.initialAssignment != null;
    if (isFree) {
      return named.symbol();
    }
    named.assignmentRule = count;
    return count;
  }

  /**
   * Writes one flow for the net changes that are plain numbers, so that {@code S + I -> 2 I} reads
   * {@code S -> I}, and one more for each change that is a formula.
   */
  void write(ModelDraft draft) {
    Map<SbmlSymbol, Double> net = new LinkedHashMap<>();
    for (Change change : changes) {
      if (change.count instanceof Expr.Num n && Double.isFinite(n.value())) {
        net.merge(change.species, n.value(), Double::sum);
      }
    }
    Expr rate = symbols.meaning(Objects.requireNonNull(symbol.assignmentRule));
    Declaration flow =
        new Declaration(Expr.Kind.LET, symbol.ours(), rate, null, symbol.description());
    if (net.values().stream().allMatch(count -> count == 0)) {
      draft.declare(flow);
    } else {
      draft.flow(flow, ends(net, -1), ends(net, 1));
    }
    for (Change change : changes) {
      if (!(change.count instanceof Expr.Num n && Double.isFinite(n.value()))) {
        List<Expressions.Term> terms = Expressions.terms(change.count);
        boolean drains = terms.size() == 1 && terms.get(0).negative();
        Expr share =
            Algebra.multiply(
                symbols.meaning(drains ? terms.get(0).size() : change.count), symbol.ours());
        List<ModelDraft.End> end = List.of(new ModelDraft.End(change.species.ours(), 1));
        Declaration part =
            new Declaration(Expr.Kind.FLOW, new Expr.Name("", symbol.element.place()), share);
        draft.flow(part, drains ? end : List.of(), drains ? List.of() : end);
      }
    }
  }

  private static List<ModelDraft.End> ends(Map<SbmlSymbol, Double> net, int sign) {
    return net.entrySet().stream()
        .filter(entry -> sign * entry.getValue() > 0)
        .map(entry -> new ModelDraft.End(entry.getKey().ours(), sign * entry.getValue()))
        .toList();
  }
}
