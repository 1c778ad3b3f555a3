package org.epibrote.internal.stockflow;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.epibrote.internal.expr.Evaluator;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.stockflow.syntax.EquationDialect;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Declaration;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.ModelDraft;
import org.epibrote.internal.translation.Namer;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.translation.SizeBudget;
import org.jspecify.annotations.Nullable;

/** What the translation of one model knows about its variables, and what it has found out. */
final class TranslationContext {
  final StockFlowModel model;
  final Namer names = Namer.forLanguage();
  final SizeBudget budget = new SizeBudget();
  final ModelDraft draft;
  final SubscriptRanges axes;
  final ConstantAnalysis constancy;

  /** Constants that settle the model's structure or clock, and so cannot be set afterwards. */
  final Set<String> pinned = new HashSet<>();

  /** Lets that many equations share, such as the time step, by the name that they wanted. */
  final Map<String, Declaration> shared = new LinkedHashMap<>();

  final Map<String, StockFlowModel.Macro> macros = new HashMap<>();

  private final Map<String, String> ownNames = new HashMap<>();
  private final Map<String, VariableShape> shapes = new LinkedHashMap<>();

  TranslationContext(StockFlowModel model) {
    this.model = model;
    this.draft = new ModelDraft(model.file(), names);
    this.constancy = new ConstantAnalysis(model);
    pinned.addAll(model.pinned());
    model.macros().forEach(macro -> macros.put(Syntax.key(macro.name()), macro));
    Refusals refusals = new Refusals();
    for (StockFlowModel.Variable variable : model.variables()) {
      String name = names.fresh(Namer.identifier(variable.name()));
      if (ownNames.put(variable.key(), name) != null) {
        throw BadInput.at(variable.place(), "exchange.name.twice", variable.name());
      }
    }
    this.axes = new SubscriptRanges(model.dimensions(), names);
    refusals.each(model.variables(), v -> shapes.put(v.key(), new VariableShape(v, axes, budget)));
    refusals.conclude();
  }

  Collection<VariableShape> shapes() {
    return shapes.values();
  }

  @Nullable VariableShape shape(String key) {
    return shapes.get(key);
  }

  /** A variable's name in the model language. */
  String nameOf(VariableShape shape) {
    return Objects.requireNonNull(ownNames.get(shape.variable.key()));
  }

  /** What an element counts as in arithmetic. XMILE numbers each range on its own. */
  int number(SubscriptRange range, String element) {
    return model.dialect() == EquationDialect.VENSIM
        ? axes.number(element)
        : range.position(element) + 1;
  }

  /** The scope of one element's definition. */
  Scope scope(VariableShape shape, List<String> cell, Scope.Mode mode) {
    Scope scope = Scope.of(shape.variable.name(), mode);
    for (int i = 0; i < cell.size(); i++) {
      SubscriptRange range = shape.range(cell, i);
      scope = range == null ? scope : scope.withNext(new Scope.Slot(range, cell.get(i), null));
    }
    return scope;
  }

  /** Every combination of one element from each range. */
  List<List<String>> cells(List<SubscriptRange> ranges, Place place) {
    return SubscriptRange.product(ranges.stream().map(r -> r.elements).toList(), budget, place);
  }

  /** A range as an index variable. */
  Scope.Slot indexed(String role, SubscriptRange axis) {
    Expr.Binder binder =
        new Expr.Binder(axes.variable(role, axis), axes.index(axis), null, Place.NOWHERE);
    return new Scope.Slot(axis, null, binder);
  }

  /** The value of one of the time settings. */
  double setting(Function<StockFlowModel.Clock, Expr> which, ExpressionTranslator translator) {
    Expr written = which.apply(model.clock());
    Place place = model.clock().place();
    Scope scope = Scope.of(Printer.print(written), Scope.Mode.NUMERIC);
    if (!constancy.isConstant(written, scope)) {
      throw Refusals.unsupported(place, scope.owner(), "clock");
    }
    Supplier<Expr> value = () -> Expressions.number(translator.atStart(written, scope, place));
    return Evaluator.constant(translator.entering(scope.owner(), place, value));
  }

  Expr share(String wanted, Expr value) {
    if (!shared.containsKey(wanted)) {
      Expr.Name name = new Expr.Name(names.fresh(wanted), model.clock().place());
      shared.put(wanted, new Declaration(Expr.Kind.LET, name, value));
    }
    return shared.get(wanted).name();
  }
}
