package org.epibrote.internal.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Lookup;
import org.epibrote.internal.expr.Expr.Ref;

/** Passes over expressions that visit a shared subtree only once. */
public final class Trees {
  private static final int ALL = -1;

  private Trees() {}

  /** Every distinct node, operands before the nodes that use them. Loops are spelt out. */
  public static List<Expr> nodes(Collection<? extends Expr> roots) {
    return distinct(roots, Expr::operands);
  }

  /** The same, but loops stay whole, so the arithmetic in their bodies is not listed. */
  public static List<Expr> parts(Collection<? extends Expr> roots) {
    return distinct(roots, Expr::parts);
  }

  private static List<Expr> distinct(
      Collection<? extends Expr> roots, Function<Expr, List<Expr>> children) {
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Expr> order = new ArrayList<>();
    for (Expr root : roots) {
      postOrder(
          root,
          children,
          seen,
          node -> {
            seen.add(node);
            order.add(node);
          });
    }
    return order;
  }

  /**
   * Visits the nodes that are not {@code done}, operands first; a visit must make its node done.
   * The stack is our own, because inlined chains of definitions can be thousands deep.
   */
  public static void postOrder(Expr root, Set<Expr> done, Consumer<Expr> visit) {
    postOrder(root, Expr::operands, done, visit);
  }

  /** The same, over the nodes that {@code children} gives, such as {@link Expr#parts}. */
  public static void postOrder(
      Expr root, Function<Expr, List<Expr>> children, Set<Expr> done, Consumer<Expr> visit) {
    Deque<Expr> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Expr node = pending.element();
      int waiting = pending.size();
      if (!done.contains(node)) {
        List<Expr> operands = children.apply(node);
        for (int i = operands.size() - 1; i >= 0; i--) {
          if (!done.contains(operands.get(i))) {
            pending.push(operands.get(i));
          }
        }
        if (pending.size() > waiting) {
          continue;
        }
        visit.accept(node);
      }
      pending.pop();
    }
  }

  /** The quantities named in {@code root} itself, in order of appearance. */
  public static Set<Ref> refs(Expr root) {
    if (root instanceof Expr.Num) {
      return Set.of();
    }
    Set<Ref> refs = new LinkedHashSet<>();
    // Not nodes(), which would remember each leaf too: this runs for every definition, many times.
    Set<Expr> opened = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Expr> pending = new ArrayDeque<>();
    pending.push(root);
    while (!pending.isEmpty()) {
      Expr node = pending.pop();
      if (node instanceof Ref ref) {
        refs.add(ref);
      } else if (!(node instanceof Expr.Num) && opened.add(node)) {
        List<Expr> operands = node.parts();
        for (int i = operands.size() - 1; i >= 0; i--) {
          pending.push(operands.get(i));
        }
      }
    }
    return refs;
  }

  public static boolean is(Expr node, Op op) {
    return node instanceof Apply apply && apply.op() == op;
  }

  public static boolean is(Expr node, Expr.Kind kind) {
    return node instanceof Ref ref && ref.kind() == kind;
  }

  /**
   * Tells whether a tree holds a node that passes {@code test}, where {@link Expr#holds} cannot. It
   * remembers what it has seen. The body of a {@link SumLoop} is not tested.
   */
  public static Predicate<Expr> containing(Predicate<Expr> test) {
    return new Fold<Boolean>() {
          @Override
          protected Boolean combine(Expr node) {
            boolean found = false;
            List<Expr> parts = node.parts();
            for (int i = 0; i < parts.size() && !found; i++) {
              found = of(parts.get(i));
            }
            return found || (!(node instanceof Expr.Slice) && test.test(node));
          }
        }
        ::of;
  }

  /**
   * Rebuilds resolved trees from the leaves up, passing each node through {@code rule}. It
   * remembers what it has seen, so what was shared stays shared. A {@link SumLoop} keeps its body:
   * the rule is given the elements of its arguments, and then the whole sum.
   */
  public static UnaryOperator<Expr> rewriting(UnaryOperator<Expr> rule) {
    return rewriting(ALL, rule);
  }

  /** The same, but passes over the subtrees that hold none of these {@link Contents}. */
  public static UnaryOperator<Expr> rewriting(int contents, UnaryOperator<Expr> rule) {
    Fold<Expr> fold =
        new Fold<>() {
          @Override
          protected Expr combine(Expr node) {
            if (contents != ALL && !node.holds(contents)) {
              return node;
            }
            List<Expr> parts = node.parts();
            Expr[] changed = null;
            for (int i = 0; i < parts.size(); i++) {
              Expr part = parts.get(i);
              Expr rewritten = contents == ALL || part.holds(contents) ? of(part) : part;
              if (rewritten != part) {
                changed = changed == null ? parts.toArray(new Expr[0]) : changed;
                changed[i] = rewritten;
              }
            }
            Expr rebuilt = changed == null ? node : withParts(node, List.of(changed));
            return node instanceof Expr.Slice ? rebuilt : rule.apply(rebuilt);
          }
        };
    return root -> contents == ALL || root.holds(contents) ? fold.of(root) : root;
  }

  /**
   * Passes each largest part that holds none of these {@link Contents}, but for a number, through
   * {@code naming}, so that it can be computed once.
   */
  public static UnaryOperator<Expr> hoisting(int moving, UnaryOperator<Expr> naming) {
    IdentityHashMap<Expr, Expr> names = new IdentityHashMap<>();
    UnaryOperator<Expr> hoist =
        part ->
            part.holds(moving) || part instanceof Expr.Num
                ? part
                : names.computeIfAbsent(part, naming);
    UnaryOperator<Expr> inside =
        rewriting(
            moving,
            node ->
                node.parts().isEmpty()
                    ? node
                    : withOperands(node, node.operands().stream().map(hoist).toList()));
    return root -> hoist.apply(inside.apply(root));
  }

  /** A resolved node like {@code node}, over other operands. */
  public static Expr withOperands(Expr node, List<Expr> operands) {
    return node instanceof Lookup lookup
        ? new Lookup(operands.get(0), lookup.curve())
        : new Apply(((Apply) node).op(), List.copyOf(operands));
  }

  /** A resolved node like {@code node}, over other {@linkplain Expr#parts parts}. */
  public static Expr withParts(Expr node, List<Expr> parts) {
    SumLoop loop = SumLoop.of(node);
    if (loop != null) {
      return SumLoop.sum(loop.body(), parts, loop.size());
    }
    return node instanceof Expr.Slice ? new Expr.Slice(parts) : withOperands(node, parts);
  }
}
