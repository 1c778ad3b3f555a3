package org.epibrote.internal.stockflow;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.stockflow.StockFlowModel.Dimension;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.ModelDraft;
import org.epibrote.internal.translation.Namer;
import org.jspecify.annotations.Nullable;

/** A model's subscript ranges, and their names as indices and strata. */
final class SubscriptRanges {
  private final Namer names;
  private final Map<String, SubscriptRange> byKey = new LinkedHashMap<>();
  private final Map<Set<String>, SubscriptRange> byElements = new HashMap<>();

  /** The largest range that holds each element, which numbers it in Vensim. */
  private final Map<String, SubscriptRange> families = new HashMap<>();

  private final Map<String, String> labels = new HashMap<>();
  private final Map<SubscriptRange, String> indices = new LinkedHashMap<>();

  private final Map<String, String> variables = new HashMap<>();

  /** Create it once the model's variables have their names. */
  SubscriptRanges(List<Dimension> dimensions, Namer names) {
    this.names = names;
    Namer strata = Namer.forLanguage();
    for (Dimension dimension : dimensions) {
      SubscriptRange axis = new SubscriptRange(dimension);
      if (byKey.put(axis.key, axis) != null) {
        throw BadInput.at(dimension.place(), "exchange.name.twice", dimension.name());
      }
      byElements.putIfAbsent(Set.copyOf(axis.elements), axis);
      for (int i = 0; i < axis.size(); i++) {
        String written = dimension.elements().get(i);
        labels.computeIfAbsent(axis.elements.get(i), e -> strata.fresh(Namer.letters(written)));
        families.merge(axis.elements.get(i), axis, (a, b) -> b.size() > a.size() ? b : a);
      }
    }
    // An index or its variable must not hide a stratum.
    labels.values().forEach(names::reserve);
  }

  @Nullable SubscriptRange find(String name) {
    return byKey.get(Syntax.key(name));
  }

  boolean isElement(String key) {
    return labels.containsKey(key);
  }

  /** The elements that a subscript on the left of an equation stands for. */
  List<String> elements(String subscript, Place place) {
    SubscriptRange axis = find(subscript);
    if (axis == null && !isElement(Syntax.key(subscript))) {
      throw BadInput.at(place, "exchange.name.subscript", subscript);
    }
    return axis == null ? List.of(Syntax.key(subscript)) : axis.elements;
  }

  /** A range with just these elements; a new one if the model declares none. */
  SubscriptRange holding(Set<String> elements, String owner, Place place) {
    Dimension added = new Dimension(owner + " strata", List.copyOf(elements), Map.of(), place);
    return byElements.computeIfAbsent(elements, e -> new SubscriptRange(added));
  }

  /** What an element counts as in arithmetic: its position in the whole range, from 1. */
  int number(String element) {
    return Objects.requireNonNull(families.get(element)).position(element) + 1;
  }

  Expr stratum(String element) {
    String label = Objects.requireNonNull(labels.get(element));
    return Namer.identifier(label).equals(label)
        ? Expressions.name(label)
        : new Expr.Quoted(label, Place.NOWHERE);
  }

  Expr.Name index(SubscriptRange axis) {
    return Expressions.name(
        indices.computeIfAbsent(axis, a -> names.fresh(Namer.identifier(a.dimension.name()))));
  }

  /** A short index variable, the same in every statement that uses the range in this role. */
  String variable(String role, SubscriptRange axis) {
    return variables.computeIfAbsent(role, r -> freshVariable(axis));
  }

  private String freshVariable(SubscriptRange axis) {
    String first = index(axis).name().toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "") + "i";
    Stream<String> letters = Stream.of(first.substring(0, 1), "i", "j", "k", "m", "n");
    return names.fresh(letters.filter(v -> !names.isTaken(v)).findFirst().orElse("i"));
  }

  /** Declares the indices that have been asked for. */
  void declare(ModelDraft draft) {
    indices.forEach(
        (axis, name) ->
            draft.index(
                name, axis.elements.stream().map(this::stratum).toList(), axis.dimension.place()));
  }
}
