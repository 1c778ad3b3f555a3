package org.epibrote.internal.model;

import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/** The order in which a model's quantities can be computed at the start. */
public final class Dependencies {
  private static final byte OPEN = 1;
  private static final byte DONE = 2;

  /** Nodes with this many parts, such as the rows of a matrix, are often shared by strata. */
  private static final int WIDE = 8;

  /** A definition of more nodes may be an inlined one, whose subtrees are shared. */
  private static final int SMALL = 64;

  /**
   * @param wide the wide nodes of its definition
   */
  private record Visit(Ref ref, Iterator<Ref> needs, List<Expr> wide) {}

  /** An order without cycles, and the model that it was found for. */
  private record Found(Model model, List<Ref> order) {
    /** Whether another model has the very same quantities and definitions. */
    boolean isOf(Model other) {
      boolean same = true;
      for (Kind kind : Kind.values()) {
        List<? extends Quantity> mine = model.quantities(kind);
        List<? extends Quantity> theirs = other.quantities(kind);
        same &= mine.size() == theirs.size();
        for (int i = 0; same && mine != theirs && i < mine.size(); i++) {
          same =
              mine.get(i).ref() == theirs.get(i).ref()
                  && mine.get(i).definition() == theirs.get(i).definition();
        }
      }
      return same;
    }
  }

  /** Reading a model and starting a run ask for one order six times over. */
  private static volatile WeakReference<@Nullable Found> latest = new WeakReference<>(null);

  private final Model model;
  private final Consumer<Problem> cycles;
  private final byte[][] marks = new byte[Kind.values().length][];
  private final List<Ref> order = new ArrayList<>();

  /** Wide nodes whose quantities are all in the order. */
  private final Set<Expr> settled = Collections.newSetFromMap(new IdentityHashMap<>());

  /** A stack of our own, because chains of definitions can be thousands long. */
  private final Deque<Visit> path = new ArrayDeque<>();

  private int opened;
  private boolean hasCycles;

  private Dependencies(Model model, Consumer<Problem> cycles) {
    this.model = model;
    this.cycles = cycles;
    for (Kind kind : Kind.values()) {
      marks[kind.ordinal()] = new byte[model.quantities(kind).size()];
    }
  }

  /** Every quantity, after those that its definition names. Refuses a circle of definitions. */
  public static List<Ref> order(Model model) {
    return order(
        model,
        circle -> {
          throw new BadInput(circle);
        });
  }

  /** The same, but tells {@code cycles} of each circle and goes on. */
  public static List<Ref> order(Model model, Consumer<Problem> cycles) {

    Found known = latest.get();
    if (known != null && known.isOf(model)) {
      latest = new WeakReference<>(new Found(model, known.order));
      return known.order;
    }
    Dependencies search = new Dependencies(model, cycles);
    for (Kind kind : Kind.values()) {
      for (Quantity quantity : model.quantities(kind)) {
        search.from(quantity.ref());
      }
    }
    List<Ref> order = Collections.unmodifiableList(search.order);
    if (!search.hasCycles) {
      latest = new WeakReference<>(new Found(model, order));
    }
    return order;
  }

  /**
   * Tells whether an expression holds any of these {@link Contents}, itself or through the lets and
   * flows that it names. The model's definitions are read only if that is still in doubt.
   */
  public static Predicate<Expr> reaching(Model model, int contents) {
    return new Predicate<>() {
      private @Nullable Predicate<Expr> throughDefinitions;

      @Override
      public boolean test(Expr expr) {
        if (expr.holds(contents) || !expr.holds(Contents.LET | Contents.FLOW)) {
          return expr.holds(contents);
        }
        if (throughDefinitions == null) {
          throughDefinitions = reaching(model, node -> node.holds(contents));
        }
        return throughDefinitions.test(expr);
      }
    };
  }

  /** The same, for any node that passes {@code test}. */
  public static Predicate<Expr> reaching(Model model, Predicate<Expr> test) {
    return reaching(model, EnumSet.of(Kind.LET, Kind.FLOW), test);
  }

  /** The same, through the definitions of these kinds of quantity. */
  public static Predicate<Expr> reaching(Model model, Set<Kind> through, Predicate<Expr> test) {
    Set<Ref> reaching = new HashSet<>();
    Predicate<Expr> holds =
        Trees.containing(
            node -> test.test(node) || (node instanceof Ref ref && reaching.contains(ref)));
    for (Ref ref : order(model, circle -> {})) {
      if (through.contains(ref.kind()) && holds.test(model.quantity(ref).definition())) {
        reaching.add(ref);
      }
    }
    return holds;
  }

  private void from(Ref root) {
    if (mark(root) != 0) {
      return;
    }
    open(root);
    while (!path.isEmpty()) {
      Visit visit = path.getLast();
      if (visit.needs.hasNext()) {
        Ref needed = visit.needs.next();
        if (mark(needed) == OPEN) {
          report(needed);
        } else if (mark(needed) == 0) {
          open(needed);
        }
      } else {
        close(path.removeLast().ref, visit.wide);
      }
    }
  }

  private void close(Ref ref, List<Expr> wide) {
    marks[ref.kind().ordinal()][ref.index()] = DONE;
    if (!wide.isEmpty()) {
      settled.addAll(wide);
    }
    order.add(ref);
  }

  private byte mark(Ref ref) {
    return marks[ref.kind().ordinal()][ref.index()];
  }

  private void open(Ref ref) {
    marks[ref.kind().ordinal()][ref.index()] = OPEN;
    Expr definition = model.quantity(ref).definition();
    List<Ref> needs = new ArrayList<>();
    List<Expr> wide = new ArrayList<>();
    opened = 0;
    gather(definition, needs, wide);
    if (needs.isEmpty() && opened <= SMALL) {
      close(ref, wide);
      return;
    }
    // Each is to be listed once, or a cycle through it would be reported twice.
    Iterable<Ref> all =
        opened > SMALL
            ? Trees.refs(definition)
            : needs.size() > 1 ? new LinkedHashSet<>(needs) : needs;
    path.addLast(new Visit(ref, all.iterator(), wide));
  }

  /** Lists what a small definition still needs. It gives up on a large one. */
  private void gather(Expr node, List<Ref> needs, List<Expr> wide) {
    if (node instanceof Ref ref) {
      if (mark(ref) != DONE) {
        needs.add(ref);
      }
      return;
    }
    List<Expr> parts = node.holds(Contents.QUANTITY) ? node.parts() : List.of();
    if (parts.size() >= WIDE) {
      if (!settled.contains(node)) {
        wide.add(node);
        for (Ref ref : Trees.refs(node)) {
          gather(ref, needs, wide);
        }
      }
    } else if (!parts.isEmpty() && opened++ <= SMALL) {
      for (int i = 0; i < parts.size(); i++) {
        gather(parts.get(i), needs, wide);
      }
    }
  }

  private void report(Ref start) {
    hasCycles = true;
    List<String> names = new ArrayList<>();
    for (Visit visit : path) {
      if (!names.isEmpty() || visit.ref.equals(start)) {
        names.add(visit.ref.toString());
      }
    }
    names.add(start.toString());
    cycles.accept(
        Problem.error("lang.circle", String.join(" → ", names)).at(model.quantity(start).place()));
  }
}
