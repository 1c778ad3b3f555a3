package org.epibrote.internal.ode.system;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.epibrote.internal.compile.Code;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Symbol;
import org.epibrote.internal.expr.Trees;

/**
 * A model's delays, each replaced by a slot after the parameters that {@code DelayedValues} fills.
 * Those with one lag form a group, and are looked up together.
 */
public final class Delays {
  /** Delays of one lag, nested equally deep. */
  static final class Group {
    final Expr lag;
    final int depth;
    final List<Expr> quantities = new ArrayList<>();
    final List<Expr> initialValues = new ArrayList<>();
    final List<Integer> slots = new ArrayList<>();

    private Group(Expr lag, int depth) {
      this.lag = lag;
      this.depth = depth;
    }
  }

  /**
   * A group, compiled.
   *
   * @param inner the groups that must be looked up first to compute its quantities in the past
   * @param compartments what it takes to compute them, inner lags included
   */
  public record CompiledGroup(
      Expr lag,
      int depth,
      Code lagCode,
      Code quantityCode,
      Code initialCode,
      int[] slots,
      int[] inner,
      int[] compartments,
      int[] parameters) {}

  private record Key(Expr lag, int depth) {}

  private final int firstSlot;
  private final Map<Key, Group> groups = new LinkedHashMap<>();
  private final List<Group> owners = new ArrayList<>();
  private final UnaryOperator<Expr> lowering = Trees.rewriting(Contents.DELAY, this::replace);
  private final List<CompiledGroup> compiled = new ArrayList<>();

  Delays(int parameterCount) {
    this.firstSlot = parameterCount;
  }

  Expr lower(Expr inlined) {
    return lowering.apply(inlined);
  }

  public boolean isEmpty() {
    return owners.isEmpty();
  }

  public int slotCount() {
    return owners.size();
  }

  /** Shallowest first, so that a group comes after those that it needs. */
  public List<CompiledGroup> groups() {
    return compiled;
  }

  /** Every lag and delayed quantity. */
  List<Expr> expressions() {
    List<Expr> all = new ArrayList<>();
    for (Group group : groups.values()) {
      all.add(group.lag);
      all.addAll(group.quantities);
    }
    return all;
  }

  private Expr replace(Expr node) {
    if (!Trees.is(node, Op.DELAY)) {
      return node;
    }
    List<Expr> operands = node.operands();
    Expr lag = operands.get(1);
    int depth = 1;
    for (Ref ref : Trees.refs(node)) {
      depth = isSlot(ref) ? Math.max(depth, owner(ref).depth + 1) : depth;
    }
    Group group = groups.computeIfAbsent(new Key(lag, depth), key -> new Group(lag, key.depth));
    Ref slot = new Ref(Kind.PARAMETER, firstSlot + owners.size(), new Symbol("delay"));
    owners.add(group);
    group.quantities.add(operands.get(0));
    group.initialValues.add(operands.get(operands.size() > 2 ? 2 : 0));
    group.slots.add(slot.index());
    return Algebra.choose(Algebra.apply(Op.EQUAL, lag, Algebra.ZERO), operands.get(0), slot);
  }

  /** Call it once, after every expression has been lowered. */
  void compile() {
    List<Group> order = new ArrayList<>(groups.values());
    order.sort((a, b) -> a.depth - b.depth);
    for (Group group : order) {
      Set<Ref> named = new TreeSet<>();
      Set<Group> inner = new HashSet<>();
      gather(group.quantities, named, inner);
      compiled.add(
          new CompiledGroup(
              group.lag,
              group.depth,
              Code.of(List.of(group.lag)),
              Code.of(group.quantities),
              Code.interpreted(group.initialValues),
              group.slots.stream().mapToInt(Integer::intValue).toArray(),
              inner.stream().mapToInt(order::indexOf).sorted().toArray(),
              indices(named, Kind.COMPARTMENT),
              indices(named, Kind.PARAMETER)));
    }
  }

  private void gather(List<Expr> expressions, Set<Ref> named, Set<Group> inner) {
    for (Expr node : Trees.nodes(expressions)) {
      if (node instanceof Ref ref) {
        if (!isSlot(ref)) {
          named.add(ref);
        } else if (inner.add(owner(ref))) {
          gather(List.of(owner(ref).lag), named, inner);
        }
      }
    }
  }

  private static int[] indices(Set<Ref> refs, Kind kind) {
    return refs.stream().filter(ref -> ref.kind() == kind).mapToInt(Ref::index).toArray();
  }

  boolean isSlot(Expr node) {
    return node instanceof Ref ref && ref.kind() == Kind.PARAMETER && ref.index() >= firstSlot;
  }

  private Group owner(Ref slot) {
    return owners.get(slot.index() - firstSlot);
  }
}
