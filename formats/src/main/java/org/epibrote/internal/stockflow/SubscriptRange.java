package org.epibrote.internal.stockflow;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epibrote.internal.stockflow.syntax.Syntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.SizeBudget;

/** A subscript range, with its elements known by their keys. */
public final class SubscriptRange {
  final StockFlowModel.Dimension dimension;
  final String key;
  final List<String> elements;
  private final Map<String, Integer> positions = new HashMap<>();

  SubscriptRange(StockFlowModel.Dimension dimension) {
    this.dimension = dimension;
    this.key = Syntax.key(dimension.name());
    this.elements = dimension.elements().stream().map(Syntax::key).toList();
    for (String element : elements) {
      if (positions.put(element, positions.size()) != null) {
        throw BadInput.at(dimension.place(), "exchange.name.twice", element);
      }
    }
  }

  int size() {
    return elements.size();
  }

  /** From 0; -1 for an element of another range. */
  int position(String element) {
    return positions.getOrDefault(element, -1);
  }

  boolean has(String element) {
    return positions.containsKey(element);
  }

  boolean covers(SubscriptRange other) {
    return other == this || positions.keySet().containsAll(other.elements);
  }

  /** Every combination of one element from each list, the last changing fastest. */
  public static List<List<String>> product(
      List<List<String>> lists, SizeBudget budget, Place place) {
    List<List<String>> cells = List.of(List.of());
    for (List<String> list : lists) {
      budget.spend((long) cells.size() * list.size(), place);
      List<List<String>> longer = new ArrayList<>();
      for (List<String> cell : cells) {
        for (String element : list) {
          longer.add(Stream.concat(cell.stream(), Stream.of(element)).toList());
        }
      }
      cells = longer;
    }
    return cells;
  }
}
