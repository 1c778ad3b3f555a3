package org.epibrote.internal.stockflow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Evaluator;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.stockflow.Scope.Slot;
import org.epibrote.internal.stockflow.syntax.EquationDialect;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Declaration;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.Namer;
import org.epibrote.internal.translation.Refusals;
import org.jspecify.annotations.Nullable;

/**
 * Turns expressions into the model language. Functions with a memory leave compartments and
 * parameters of their own among the {@link #fragment}.
 */
final class ExpressionTranslator {
  final TranslationContext context;
  final Fragment fragment = new Fragment();
  final Subscripts subscripts;

  /** The call that makes up a whole equation may give its result the variable's own name. */
  private @Nullable Expr whole;

  private String wholeName = "";
  private final Set<String> open = new HashSet<>();

  ExpressionTranslator(TranslationContext context) {
    this.context = context;
    this.subscripts = new Subscripts(context, this);
  }

  /** Translates an equation that is declared under {@code name}, with the scope's binders. */
  Expr equation(Expr value, String name, Scope scope) {
    whole = value;
    wholeName = name;
    return translate(value, scope);
  }

  Expr translate(Expr expr, Scope scope) {
    if (expr instanceof Expr.Written written) {
      context.budget.spend(1, written.place());
    }
    if (expr instanceof Expr.Name name) {
      return name(name, scope);
    }
    if (expr instanceof Expr.Call call) {
      return call(call, scope);
    }
    if (expr instanceof Expr.Items list) {
      throw BadInput.at(
          list.place(), "exchange.syntax.list", scope.owner(), 1, list.operands().size());
    }
    if (expr instanceof Expr.Quoted string) {
      throw BadInput.at(string.place(), "exchange.syntax", string.text());
    }
    return Expressions.map(expr, operand -> translate(operand, scope));
  }

  /** The number that an expression starts at. */
  double atStart(Expr expr, Scope scope, Place place) {
    Expr numbers = translate(expr, scope.in(Scope.Mode.NUMERIC));
    context.budget.spend(numbers, place);
    if (Trees.containing(node -> node instanceof Expr.Written || Trees.is(node, Op.DELAY))
        .test(numbers)) {
      throw Refusals.unsupported(place, scope.owner(), "not-a-number");
    }
    return Evaluator.constant(numbers);
  }

  private Expr name(Expr.Name name, Scope scope) {
    name.subscripts().stream()
        .filter(subscript -> Expressions.isCall(subscript, Syntax.UNREAD))
        .forEach(subscript -> translate(subscript, scope));
    String key = Syntax.key(name.name());
    Expr local = scope.locals().get(key);
    if (local != null) {
      return local;
    }
    VariableShape shape = context.shape(key);
    if (shape != null) {
      return subscripts
          .pick(name, shape, scope)
          .map(slots -> variable(name, shape, slots, scope))
          .orElse(Algebra.ZERO);
    }
    Builtin builtin = context.model.builtins().get(key);
    if (builtin != null && builtin.least() == 0) {
      return call(new Expr.Call(key, List.of(), name.place()), scope);
    }
    SubscriptRange range = context.axes.find(key);
    if (range != null) {
      return subscripts.number(name, range, scope);
    }
    return element(key, name, scope);
  }

  /** An element in arithmetic: plain in Vensim, and after its range's name in XMILE. */
  private Expr element(String key, Expr.Name name, Scope scope) {
    int dot = key.indexOf('.');
    SubscriptRange range = dot < 0 ? null : context.axes.find(key.substring(0, dot));
    if (range != null && range.has(key.substring(dot + 1))) {
      return Expressions.number(range.position(key.substring(dot + 1)) + 1);
    }
    if (context.axes.isElement(key) && context.model.dialect() == EquationDialect.VENSIM) {
      return Expressions.number(context.axes.number(key));
    }
    throw BadInput.at(name.place(), "exchange.name", name.name(), scope.owner());
  }

  private Expr variable(Expr.Name name, VariableShape shape, List<Slot> slots, Scope scope) {
    if (Syntax.isTable(shape.first().value())) {
      throw BadInput.at(name.place(), "exchange.name.table", name.name());
    }
    if (scope.numeric() || scope.mode() == Scope.Mode.DATA) {
      List<String> cell = slots.stream().map(Slot::fixed).toList();
      if (scope.numeric()) {
        context.pinned.add(Syntax.key(name.name()));
      }
      if (scope.numeric() || Expressions.isCall(shape.value(cell), Syntax.SERIES)) {
        Scope own = context.scope(shape, cell, scope.mode());
        return entering(name.name() + cell, name.place(), () -> translate(shape.value(cell), own));
      }
    }
    List<Expr> picked = new ArrayList<>();
    for (Slot slot : slots) {
      Expr.Binder binder = slot.binder();
      picked.add(
          binder == null
              ? context.axes.stratum(slot.fixed())
              : Expressions.name(binder.variable()));
    }
    return new Expr.Name(context.nameOf(shape), picked, name.place());
  }

  /** Spells out a definition, unless it is already being spelt out. */
  Expr entering(String definition, Place place, Supplier<Expr> work) {
    if (!open.add(definition)) {
      throw BadInput.at(place, "exchange.name.circle", definition.replace("[]", ""));
    }
    Expr result = work.get();
    open.remove(definition);
    return result;
  }

  private Expr call(Expr.Call call, Scope scope) {
    List<Expr> arguments = call.operands();
    if (call.function().equals(Syntax.LOOKUP)) {
      return Syntax.lookup(
          translate(arguments.get(0), scope), table(arguments.get(1), call, scope));
    }
    if (call.function().equals(Syntax.OUTER)) {
      return translate(arguments.get(0), scope.withLocals(Map.of()));
    }
    if (call.function().equals(Syntax.UNREAD) && arguments.get(0) instanceof Expr.Quoted written) {
      throw Refusals.unsupported(call.place(), scope.owner(), "notation", written.text());
    }
    VariableShape shape = context.shape(call.function());
    if (shape != null && arguments.size() == 1 && tableOf(shape.first().value()) != null) {
      Expr name = new Expr.Name(shape.variable.name(), call.place());
      return Syntax.lookup(translate(arguments.get(0), scope), table(name, call, scope));
    }
    BuiltinCall invocation = new BuiltinCall(this, call, scope, call == whole ? wholeName : "");
    StockFlowModel.Macro macro = context.macros.get(call.function());
    if (macro != null) {
      invocation.expect(macro.inputs().size(), macro.inputs().size());
      return macro(macro, invocation, scope);
    }
    Builtin builtin = context.model.builtins().get(call.function());
    if (builtin == null) {
      throw invocation.refusal("function");
    }
    invocation.expect(builtin.least(), builtin.most());
    return builtin.meaning().apply(invocation);
  }

  /** The points of a table that is given in place or by name. */
  Expr table(Expr given, Expr.Call call, Scope scope) {
    Expr table = tableOf(given);
    if (given instanceof Expr.Name name) {
      VariableShape shape = context.shape(Syntax.key(name.name()));
      Optional<List<Slot>> slots =
          shape == null ? Optional.empty() : subscripts.pick(name, shape, scope);
      if (shape != null && slots.isPresent()) {
        table = tableOf(shape.value(slots.get().stream().map(Slot::fixed).toList()));
      }
    }
    if (table == null) {
      throw BadInput.at(call.place(), "exchange.name.no-table", scope.owner());
    }
    return table;
  }

  private static @Nullable Expr tableOf(Expr value) {
    Expr inner = Expressions.isCall(value, Syntax.LOOKUP) ? value.operands().get(1) : value;
    return Syntax.isTable(inner) ? inner : null;
  }

  /** Each call gets its own copy of the macro's variables. */
  private Expr macro(StockFlowModel.Macro macro, BuiltinCall call, Scope scope) {
    Map<String, Expr> locals = new HashMap<>();
    for (int i = 0; i < call.size(); i++) {
      locals.put(Syntax.key(macro.inputs().get(i)), call.get(i));
    }
    List<Expr.Name> copies = new ArrayList<>();
    for (StockFlowModel.Variable variable : macro.variables()) {
      if (variable.definitions().size() > 1
          || !variable.definitions().get(0).subscripts().isEmpty()) {
        throw call.refusal("macro");
      }
      copies.add(call.helper(Namer.letters(variable.name())));
      locals.put(variable.key(), Scope.use(copies.get(copies.size() - 1)));
    }
    Expr result = locals.get(Syntax.key(macro.name()));
    if (result == null) {
      throw call.refusal("macro");
    }
    return entering(
        macro.name(),
        call.place(),
        () -> {
          for (int i = 0; i < copies.size(); i++) {
            Expr value = macro.variables().get(i).definitions().get(0).value();
            declare(Expr.Kind.LET, copies.get(i), translate(value, scope.withLocals(locals)));
          }
          return result;
        });
  }

  void declare(Expr.Kind kind, Expr.Name name, Expr value) {
    fragment.declarations.add(new Declaration(kind, name, value));
  }
}
