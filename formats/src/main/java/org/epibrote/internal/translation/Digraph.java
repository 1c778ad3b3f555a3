package org.epibrote.internal.translation;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** A directed graph, such as the one from each variable to those that use it. */
public final class Digraph<T> {
  private final Map<T, Set<T>> edges = new HashMap<>();

  public void link(T from, T to) {
    edges.computeIfAbsent(from, key -> new LinkedHashSet<>()).add(to);
  }

  public Set<T> successors(T node) {
    return edges.getOrDefault(node, Set.of());
  }

  /** These nodes, and all that a path leads to from them. */
  public Set<T> reachable(Collection<T> starts) {
    return reachable(starts, this::successors);
  }

  /** The same for any function that gives a node's successors, by breadth-first search. */
  public static <T> Set<T> reachable(Collection<T> starts, Function<T, Collection<T>> successors) {
    Set<T> found = new HashSet<>(starts);
    for (Deque<T> queue = new ArrayDeque<>(found); !queue.isEmpty(); ) {
      successors.apply(queue.pop()).stream().filter(found::add).forEach(queue::add);
    }
    return found;
  }
}
