package org.epibrote.internal.stockflow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.stockflow.Fragment.Balance;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Declaration;
import org.epibrote.internal.translation.Digraph;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.ModelDraft;
import org.epibrote.internal.translation.Translation;

/**
 * Writes stocks with arrows where that is only a tidier way to say the same. A stock is an equation
 * over the file's rates, and {@link FlowStructure} alone says what flows those make. A stock gets
 * arrows if each of its flows there is one of the file's named rates, between the stocks that name
 * it.
 */
final class StockArrows {
  /** A named rate, and the stocks whose equations subtract it and add it. */
  private record Pipe(
      List<Expr> binders, Expr.Name rate, List<Expr.Name> drained, List<Expr.Name> filled) {
    Stream<String> stocks() {
      return Stream.concat(drained.stream(), filled.stream()).map(Expr.Name::name);
    }

    List<String> ends() {
      return Stream.concat(
              drained.stream().map(s -> end(s.name(), -1)),
              filled.stream().map(s -> end(s.name(), 1)))
          .sorted()
          .toList();
    }
  }

  private final Fragment fragment;
  private final Map<String, Pipe> pipes = new LinkedHashMap<>();

  /** The stocks that stay equations, by name. */
  private final Set<String> equations = new HashSet<>();

  StockArrows(Fragment fragment) {
    this.fragment = fragment;
    for (Balance stock : fragment.stocks) {
      if (!Expressions.terms(stock.net()).stream()
          .allMatch(term -> term.size() instanceof Expr.Name)) {
        equations.add(stock.name());
      }
    }
    fragment.stocks.stream().filter(stock -> !isEquation(stock)).forEach(this::addPipes);
  }

  private boolean isEquation(Balance stock) {
    return equations.contains(stock.name());
  }

  private void addPipes(Balance stock) {
    List<Expr> binders =
        stock.compartment().subscripts().stream().filter(s -> s instanceof Expr.Binder).toList();
    for (Expressions.Term term : Expressions.terms(stock.net())) {
      Expr.Name rate = (Expr.Name) term.size();
      Pipe pipe =
          pipes.computeIfAbsent(
              key(binders, rate),
              k -> new Pipe(binders, rate, new ArrayList<>(), new ArrayList<>()));
      (term.negative() ? pipe.drained : pipe.filled).add(stock.compartment());
    }
  }

  private static String key(List<Expr> binders, Expr rate) {
    return Printer.print(new Expr.Items(binders, Place.NOWHERE)) + Printer.print(rate);
  }

  private static String end(String stock, double count) {
    return stock + " " + count;
  }

  /** Finishes a draft that has all but the model's variables. */
  Translation write(ModelDraft draft) {
    ModelDraft plain = draft.copy();
    fragment.balances().forEach(stock -> equation(stock, plain));
    fragment.declarations.forEach(plain::declare);
    Translation asEquations = plain.finish();
    if (pipes.isEmpty()) {
      return asEquations;
    }
    keepEquations(FlowStructure.ofEquations(asEquations.read().model()));
    Map<String, Declaration> declarations = new LinkedHashMap<>();
    fragment.declarations.forEach(line -> declarations.put(line.name().name(), line));
    for (Pipe pipe : pipes.values()) {
      if (pipe.stocks().noneMatch(equations::contains)) {
        draft.flow(flow(pipe, declarations), ends(pipe.drained), ends(pipe.filled));
      }
    }
    fragment.stocks.stream().filter(this::isEquation).forEach(stock -> equation(stock, draft));
    fragment.equations.forEach(stock -> equation(stock, draft));
    declarations.values().forEach(draft::declare);
    return draft.finish();
  }

  private static void equation(Balance stock, ModelDraft draft) {
    if (!Algebra.is(stock.net(), 0)) {
      draft.equation(stock.compartment(), stock.net());
    }
  }

  private void keepEquations(FlowStructure structure) {
    Set<Expr.Ref> stages = new HashSet<>();
    structure.delayStages().values().forEach(stages::addAll);
    Set<List<Object>> laid = new HashSet<>();
    pipes.values().forEach(pipe -> laid.add(List.of(pipe.rate.name(), pipe.ends())));
    for (Flow flow : structure.activeFlows()) {
      // A delay's stages keep their equations, which are read together with their stock's arrows.
      List<Flow.End> ends =
          flow.changes().stream().filter(end -> !stages.contains(end.compartment())).toList();
      List<String> named =
          ends.stream().map(e -> end(e.compartment().symbol().name(), e.count())).sorted().toList();
      if (!(flow.definition() instanceof Expr.Ref rate
          && laid.contains(List.of(rate.symbol().name(), named)))) {
        ends.forEach(end -> equations.add(end.compartment().symbol().name()));
      }
    }
    // A compartment has arrows or an equation, so an equation passes to all that share its pipes.
    Digraph<String> joined = new Digraph<>();
    for (Pipe pipe : pipes.values()) {
      List<String> stocks = pipe.stocks().toList();
      for (int i = 0; i < stocks.size(); i++) {
        joined.link(stocks.get(i), stocks.get((i + 1) % stocks.size()));
      }
    }
    equations.addAll(joined.reachable(equations));
  }

  /** The let that a pipe names becomes the flow itself, if their strata agree. */
  private static Declaration flow(Pipe pipe, Map<String, Declaration> declarations) {
    Declaration let = declarations.get(pipe.rate.name());
    if (let != null
        && let.kind() == Expr.Kind.LET
        && !(let.value() instanceof Expr.Items)
        && key(let.name().subscripts(), Scope.use(let.name()))
            .equals(key(pipe.binders, pipe.rate))) {
      declarations.remove(pipe.rate.name());
      return let;
    }
    Place place = (pipe.filled.isEmpty() ? pipe.drained : pipe.filled).get(0).place();
    return new Declaration(Expr.Kind.FLOW, new Expr.Name("", pipe.binders, place), pipe.rate);
  }

  private static List<ModelDraft.End> ends(List<Expr.Name> stocks) {
    return stocks.stream().map(stock -> new ModelDraft.End(Scope.use(stock), 1)).toList();
  }
}
