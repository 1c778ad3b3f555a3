package org.epibrote.internal.stockflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.stockflow.Scope.Slot;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.Refusals;
import org.jspecify.annotations.Nullable;

/** Works out which elements the subscripts of a name pick. */
final class Subscripts {
  private final TranslationContext context;
  private final SubscriptRanges axes;
  private final ExpressionTranslator translator;

  Subscripts(TranslationContext context, ExpressionTranslator translator) {
    this.context = context;
    this.axes = context.axes;
    this.translator = translator;
  }

  /** A slot for each of the variable's ranges; empty if a number lies outside its range. */
  Optional<List<Slot>> pick(Expr.Name name, VariableShape shape, Scope scope) {
    List<Slot> slots = new ArrayList<>();
    List<String> roles = new ArrayList<>();
    List<Expr> subscripts = written(name, shape);
    for (int i = 0; i < subscripts.size(); i++) {
      Expr subscript = subscripts.get(i);
      SubscriptRange own = shape.axes.get(i);
      SubscriptRange range = range(subscript, own);
      Slot slot =
          range == null
              ? element(subscript, own, scope, name)
              : bound(range, role(range, subscript, roles), name, scope);
      if (slot == null) {
        return Optional.empty();
      }
      if ((slot.element() != null || !own.covers(slot.axis())) && !own.has(slot.fixed())) {
        throw BadInput.at(name.place(), "exchange.name.element", name.name(), slot.fixed());
      }
      slots.add(slot);
    }
    return Optional.of(slots);
  }

  /** A name without subscripts has its own ranges. */
  private static List<Expr> written(Expr.Name name, VariableShape shape) {
    if (name.subscripts().isEmpty()) {
      return shape.axes.stream().<Expr>map(axis -> Expressions.name(axis.key)).toList();
    }
    if (name.subscripts().size() != shape.axes.size()) {
      throw BadInput.at(name.place(), "exchange.name.subscripts", name.name(), shape.axes.size());
    }
    return name.subscripts();
  }

  private @Nullable SubscriptRange range(Expr subscript, SubscriptRange own) {
    if (Expressions.isCall(subscript, Syntax.EACH)) {
      return subscript.operands().isEmpty() ? own : range(subscript.operands().get(0), own);
    }
    return subscript instanceof Expr.Name name && !own.has(Syntax.key(name.name()))
        ? axes.find(name.name())
        : null;
  }

  private static String role(SubscriptRange range, Expr subscript, List<String> earlier) {
    boolean summed = Expressions.isCall(subscript, Syntax.EACH);
    String role = range.key + (summed ? Scope.SUMMED : "");
    // Vensim's x[a!, a!] is a diagonal; XMILE's x[*, *] is the whole matrix.
    while (earlier.contains(role) && !(summed && !subscript.operands().isEmpty())) {
      role += Scope.AGAIN;
    }
    earlier.add(role);
    return role;
  }

  private Slot bound(SubscriptRange range, String role, Expr.Name name, Scope scope) {
    String summed = role.replace(range.key, range.key + Scope.SUMMED);
    String once = role.contains(Scope.SUMMED) ? role : range.key;
    for (String candidate : List.of(role, summed, once)) {
      Slot slot = scope.slots().get(candidate);
      if (slot != null) {
        return slot;
      }
    }
    Slot mapped = role.contains(Scope.SUMMED) ? null : mapped(range, scope);
    if (mapped == null) {
      throw BadInput.at(name.place(), "exchange.name.range", name.name(), range.dimension.name());
    }
    return mapped;
  }

  /** The element that answers to that of another range, through a declared mapping. */
  private @Nullable Slot mapped(SubscriptRange range, Scope scope) {
    for (Map.Entry<String, List<String>> mapping : range.dimension.mappings().entrySet()) {
      Slot other = scope.slots().get(mapping.getKey());
      if (other != null
          && other.axis().elements.equals(range.elements)
          && mapping.getValue().equals(other.axis().dimension.elements())) {
        return other;
      }
      for (int i = 0; other != null && i < Math.min(range.size(), mapping.getValue().size()); i++) {
        if (axes.elements(mapping.getValue().get(i), range.dimension.place())
            .contains(other.fixed())) {
          return new Slot(range, range.elements.get(i), null);
        }
      }
    }
    return null;
  }

  private @Nullable Slot element(Expr subscript, SubscriptRange own, Scope scope, Expr.Name owner) {
    if (subscript instanceof Expr.Name name && name.subscripts().isEmpty()) {
      String key = Syntax.key(name.name());
      String unqualified = key.substring(key.indexOf('.') + 1);
      if (own.has(key) || own.has(unqualified)) {
        return new Slot(own, own.has(key) ? key : unqualified, null);
      }
      if (context.shape(key) == null) {
        throw BadInput.at(name.place(), "exchange.name.element", owner.name(), name.name());
      }
    }
    if (!context.constancy.isConstant(subscript, scope)) {
      throw Refusals.unsupported(owner.place(), scope.owner(), "moving-subscript");
    }
    double number = translator.atStart(subscript, scope, owner.place());
    if (number != Math.rint(number)) {
      throw BadInput.at(owner.place(), "exchange.name.element", owner.name(), number);
    }
    return number >= 1 && number <= own.size()
        ? new Slot(own, own.elements.get((int) number - 1), null)
        : null;
  }

  /** Adds, by role, the ranges that a sum over {@code expr} runs through. */
  void summed(Expr expr, Scope scope, Map<String, SubscriptRange> into) {
    VariableShape shape =
        expr instanceof Expr.Name name ? context.shape(Syntax.key(name.name())) : null;
    if (shape != null && expr instanceof Expr.Name name) {
      List<String> roles = new ArrayList<>();
      List<Expr> subscripts = written(name, shape);
      for (int i = 0; i < subscripts.size(); i++) {
        SubscriptRange range = range(subscripts.get(i), shape.axes.get(i));
        if (range == null) {
          continue;
        }
        String role = role(range, subscripts.get(i), roles);
        boolean isBound = scope.slots().containsKey(range.key);
        if (role.contains(Scope.SUMMED)) {
          into.put(role, range);
        } else if (isBound && name.subscripts().isEmpty()) {
          throw Refusals.unsupported(name.place(), scope.owner(), "bare-array", name.name());
        } else if (!isBound && range.dimension.mappings().isEmpty()) {
          into.put(role.replace(range.key, range.key + Scope.SUMMED), range);
        }
      }
    } else if (!isAggregate(expr)) {
      expr.operands().forEach(operand -> summed(operand, scope, into));
    }
  }

  private static boolean isAggregate(Expr expr) {
    return expr instanceof Expr.Call call
        && (call.function().equals("vector select")
            || (call.operands().size() == 1
                && List.of("sum", "prod", "vmin", "vmax", "min", "max", "mean", "size")
                    .contains(call.function())));
  }

  /** A range's name in arithmetic: the number of its element. */
  Expr number(Expr.Name name, SubscriptRange range, Scope scope) {
    Slot slot = bound(range, range.key, name, scope);
    Expr.Binder binder = slot.binder();
    boolean numberedAlike =
        binder != null
            && IntStream.range(0, slot.axis().size())
                .allMatch(i -> context.number(slot.axis(), slot.axis().elements.get(i)) == i + 1);
    return binder != null && numberedAlike && !scope.numeric()
        ? Expressions.name(binder.variable())
        : Expressions.number(context.number(slot.axis(), slot.fixed()));
  }
}
