package org.epibrote.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Place;

/**
 * Movement from sources to targets. Its definition is its total rate. A flow with no name of its
 * own goes by its arrow, {@code S -> I}.
 */
public record Flow(
    Ref ref, boolean named, List<End> sources, List<End> targets, Expr definition, Place place)
    implements Quantity {

  /** A compartment, and how many of it one passage of the flow involves. */
  public record End(Ref compartment, double count) {}

  public Flow withRate(Expr rate) {
    return new Flow(ref, named, sources, targets, rate, place);
  }

  /** A flow that only names its rate, and moves nobody. */
  public Flow withoutEnds() {
    return new Flow(ref, named, List.of(), List.of(), definition, place);
  }

  /** What one passage adds to each compartment, or takes from it; none with a count of zero. */
  public List<End> changes() {
    if (sources.size() == 1 && targets.size() == 1) {
      // Most flows are so, and a large model asks this of each many times.
      End from = new End(sources.get(0).compartment, -sources.get(0).count);
      End to = targets.get(0);
      int order = from.compartment.compareTo(to.compartment);
      if (order != 0 && from.count != 0 && to.count != 0) {
        return order < 0 ? List.of(from, to) : List.of(to, from);
      }
    }
    Map<Ref, Double> net = new TreeMap<>();
    for (End source : sources) {
      net.put(source.compartment, net.getOrDefault(source.compartment, 0.0) - source.count);
    }
    for (End target : targets) {
      net.put(target.compartment, net.getOrDefault(target.compartment, 0.0) + target.count);
    }
    List<End> changes = new ArrayList<>();
    for (Map.Entry<Ref, Double> change : net.entrySet()) {
      if (change.getValue() != 0) {
        changes.add(new End(change.getKey(), change.getValue()));
      }
    }
    return changes;
  }

  /** {@code S + 2 Doses -> V}. */
  public static String arrow(List<End> sources, List<End> targets) {
    return (side(sources) + " -> " + side(targets)).strip();
  }

  private static String side(List<End> ends) {
    List<String> parts = new ArrayList<>();
    for (End end : ends) {
      parts.add((end.count == 1 ? "" : Numbers.exact(end.count) + " ") + end.compartment);
    }
    return String.join(" + ", parts);
  }
}
