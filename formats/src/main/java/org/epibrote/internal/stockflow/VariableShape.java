package org.epibrote.internal.stockflow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.stockflow.StockFlowModel.Definition;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.translation.SizeBudget;
import org.jspecify.annotations.Nullable;

/** The ranges of a variable, and which of its definitions serves each element. */
final class VariableShape {
  final StockFlowModel.Variable variable;
  final List<SubscriptRange> axes = new ArrayList<>();
  private final SubscriptRanges all;
  private final Map<List<String>, Definition> cells = new HashMap<>();

  VariableShape(StockFlowModel.Variable variable, SubscriptRanges all, SizeBudget budget) {
    this.variable = variable;
    this.all = all;
    if (isUniform()) {
      first().subscripts().forEach(range -> axes.add(Objects.requireNonNull(all.find(range))));
      return;
    }
    List<Set<String>> used = new ArrayList<>();
    first().subscripts().forEach(s -> used.add(new LinkedHashSet<>()));
    for (Definition definition : variable.definitions()) {
      spread(definition, used, budget);
    }
    double size = 1;
    for (int i = 0; i < used.size(); i++) {
      SubscriptRange declared =
          variable.dimensions().isEmpty() ? null : all.find(variable.dimensions().get(i));
      axes.add(
          declared != null
              ? declared
              : all.holding(used.get(i), variable.name(), variable.place()));
      size *= used.get(i).containsAll(axes.get(i).elements) ? axes.get(i).size() : 0;
    }
    if (size != cells.size() || cells.isEmpty()) {
      throw Refusals.unsupported(variable.place(), variable.name(), "holes");
    }
  }

  private void spread(Definition definition, List<Set<String>> used, SizeBudget budget) {
    Place place = definition.place();
    if (definition.subscripts().size() != used.size()) {
      throw BadInput.at(place, "exchange.name.subscripts", variable.name(), used.size());
    }
    Set<List<String>> excepted = new HashSet<>();
    definition.except().forEach(subscripts -> excepted.addAll(expand(subscripts, budget, place)));
    for (List<String> cell : expand(definition.subscripts(), budget, place)) {
      if (!excepted.contains(cell)) {
        if (cells.put(cell, definition) != null) {
          throw BadInput.at(place, "exchange.name.twice", variable.name());
        }
        for (int i = 0; i < cell.size(); i++) {
          used.get(i).add(cell.get(i));
        }
      }
    }
  }

  private List<List<String>> expand(List<String> subscripts, SizeBudget budget, Place place) {
    return SubscriptRange.product(
        subscripts.stream().map(s -> all.elements(s, place)).toList(), budget, place);
  }

  Definition first() {
    return variable.definitions().get(0);
  }

  /** Whether one definition, over whole ranges, serves every element. */
  boolean isUniform() {
    return variable.definitions().size() == 1
        && first().except().isEmpty()
        && first().subscripts().stream().allMatch(s -> all.find(s) != null);
  }

  boolean isStock() {
    return variable.definitions().stream()
        .allMatch(d -> Expressions.isCall(d.value(), Syntax.INTEGRAL));
  }

  Definition definition(List<String> cell) {
    return cells.getOrDefault(cell, first());
  }

  /** The ranges that the definition of an element may name: null where it names one element. */
  @Nullable SubscriptRange range(List<String> cell, int position) {
    return variable.dimensions().isEmpty()
        ? all.find(definition(cell).subscripts().get(position))
        : axes.get(position);
  }

  /** The expression of one element, picked from its definition's list if that is one. */
  Expr value(List<String> cell) {
    Definition definition = definition(cell);
    return picked(definition.value(), definition, cell);
  }

  private Expr picked(Expr value, Definition definition, List<String> cell) {
    if (Expressions.isCall(value, Syntax.INTEGRAL)) {
      return Expressions.map(value, operand -> picked(operand, definition, cell));
    }
    if (!(value instanceof Expr.Items list)) {
      return value;
    }
    long size = 1;
    long position = 0;
    for (int i = 0; i < cell.size(); i++) {
      SubscriptRange axis = all.find(definition.subscripts().get(i));
      if (axis != null) {
        size *= axis.size();
        position = position * axis.size() + axis.position(cell.get(i));
      }
    }
    if (size != list.operands().size()) {
      throw BadInput.at(
          list.place(), "exchange.syntax.list", variable.name(), size, list.operands().size());
    }
    return list.operands().get((int) position);
  }
}
