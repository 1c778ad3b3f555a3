package org.epibrote.internal.stockflow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.stockflow.StockFlowModel.Clock;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.CompartmentMarks;
import org.epibrote.internal.translation.Declaration;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.translation.SizeBudget;
import org.epibrote.internal.translation.Translation;

/** Translates a stock-and-flow model variable by variable, then puts the statements together. */
final class ModelTranslator {
  private final StockFlowModel model;
  private final TranslationContext context;
  private final Fragment fragment = new Fragment();

  /** The variable behind each declaration that is no helper. */
  private final Map<String, StockFlowModel.Variable> sources = new HashMap<>();

  ModelTranslator(StockFlowModel model) {
    this.model = model;
    this.context = new TranslationContext(model);
  }

  Translation translation() {
    Refusals refusals = new Refusals();
    model.warnings().forEach(context.draft::warn);
    context.draft.title(model.title());
    refusals.attempt(this::clock);
    for (VariableShape shape : context.shapes()) {
      if (!Syntax.isTable(shape.first().value())) {
        sources.put(context.nameOf(shape), shape.variable);
        refusals.attempt(() -> fragment.addAll(variable(shape)));
      }
    }
    refusals.conclude();
    fragment.declarations.replaceAll(this::described);
    fragment.declarations.addAll(0, context.shared.values());
    SizeBudget size = new SizeBudget();
    fragment.declarations.forEach(d -> size.spend(d.value(), d.name().place()));
    fragment.balances().forEach(b -> size.spend(b.net(), b.compartment().place()));
    StartingValues.separate(fragment, context.names);
    markCompartments();
    context.axes.declare(context.draft);
    return new StockArrows(fragment).write(context.draft);
  }

  private void markCompartments() {
    Map<String, CompartmentMarks> given = new HashMap<>();
    sources.forEach((name, source) -> given.put(name, CompartmentMarks.in(source.description())));
    Set<String> signals =
        Signals.in(
            fragment, given.values().stream().anyMatch(m -> !m.equals(CompartmentMarks.NONE)));
    for (Declaration line : fragment.declarations) {
      String name = line.name().name();
      if (line.kind() == Expr.Kind.COMPARTMENT) {
        CompartmentMarks own = given.getOrDefault(name, CompartmentMarks.NONE);
        context.draft.mark(
            name, new CompartmentMarks(own.infected(), own.continuous() || signals.contains(name)));
      }
    }
  }

  private void clock() {
    Clock clock = model.clock();
    ExpressionTranslator translator = new ExpressionTranslator(context);
    double start = context.setting(Clock::start, translator);
    double stop = context.setting(Clock::stop, translator);
    double step = context.setting(Clock::step, translator);
    double every = context.setting(Clock::every, translator);
    context.draft.clock(clock.unit(), start, stop, clock.place());
    context.draft.solver(clock.method(), step, Math.max(step, every), clock.place());
  }

  /** Keeps a subscripted equation in indexed form if it can, and else spells it out. */
  private Fragment variable(VariableShape shape) {
    Expr value = shape.first().value();
    List<Expr> parts = shape.isStock() ? value.operands() : List.of(value);
    boolean listed = parts.stream().anyMatch(part -> part instanceof Expr.Items);
    if (!shape.isUniform() || listed) {
      return byElement(shape);
    }
    try {
      return indexed(shape);
    } catch (Scope.NeedsElements e) {
      return byElement(shape);
    }
  }

  private Fragment indexed(VariableShape shape) {
    ExpressionTranslator translator = new ExpressionTranslator(context);
    Scope scope = Scope.of(shape.variable.name(), Scope.Mode.INDEXED);
    for (SubscriptRange axis : shape.axes) {
      scope = scope.withNext(context.indexed(scope.nextRole(axis), axis));
    }
    Expr.Name name = new Expr.Name(context.nameOf(shape), scope.binders(), shape.variable.place());
    Expr value = shape.first().value();
    if (shape.isStock()) {
      translator.declare(Expr.Kind.COMPARTMENT, name, stock(name, value, scope, translator));
    } else {
      Expr translated = translator.equation(value, name.name(), scope);
      if (translator.fragment.declarations.stream()
          .noneMatch(d -> d.name().name().equals(name.name()))) {
        translator.declare(Expr.Kind.LET, name, translated);
      }
    }
    return translator.fragment;
  }

  private Fragment byElement(VariableShape shape) {
    ExpressionTranslator translator = new ExpressionTranslator(context);
    Place place = shape.variable.place();
    List<Expr> values = new ArrayList<>();

    boolean isStock = shape.isStock();
    for (List<String> cell : context.cells(shape.axes, place)) {
      Scope scope = context.scope(shape, cell, Scope.Mode.BY_ELEMENT);
      if (isStock) {
        List<Expr> strata = cell.stream().map(context.axes::stratum).toList();
        Expr.Name name =
            new Expr.Name(context.nameOf(shape), strata, shape.definition(cell).place());
        values.add(stock(name, shape.value(cell), scope, translator));
      } else {
        values.add(translator.translate(shape.value(cell), scope));
      }
    }
    for (int depth = shape.axes.size() - 1; depth >= 0; depth--) {
      values = rows(values, shape.axes.get(depth).size());
    }
    List<Expr> indices = shape.axes.stream().<Expr>map(context.axes::index).toList();
    Expr.Name name = new Expr.Name(context.nameOf(shape), indices, place);
    translator.declare(isStock ? Expr.Kind.COMPARTMENT : Expr.Kind.LET, name, values.get(0));
    return translator.fragment;
  }

  private static List<Expr> rows(List<Expr> items, int length) {
    List<Expr> rows = new ArrayList<>();
    for (int i = 0; i < items.size(); i += length) {
      rows.add(new Expr.Items(items.subList(i, i + length), Place.NOWHERE));
    }
    return rows;
  }

  /** Notes a stock's net flow, and gives its starting value. */
  private static Expr stock(
      Expr.Name name, Expr integral, Scope scope, ExpressionTranslator translator) {
    BuiltinCall call = new BuiltinCall(translator, (Expr.Call) integral, scope, "");
    call.expect(2, 2);
    translator.fragment.stocks.add(new Fragment.Balance(name, call.get(0)));
    return call.get(1);
  }

  /** Gives a variable its description and range, and makes it a parameter if it is constant. */
  private Declaration described(Declaration line) {
    StockFlowModel.Variable source = sources.get(line.name().name());
    if (source == null) {
      return line;
    }
    boolean free =
        !context.constancy.varies(source.key()) && !context.pinned.contains(source.key());
    Expr.Kind kind = line.kind() == Expr.Kind.LET && free ? Expr.Kind.PARAMETER : line.kind();
    String description = CompartmentMarks.without(source.description());
    return new Declaration(kind, line.name(), line.value(), source.range(), description);
  }
}
