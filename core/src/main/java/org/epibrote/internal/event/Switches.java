package org.epibrote.internal.event;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.epibrote.internal.compile.Tape;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Curve;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Lookup;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.MathFunction;
import org.epibrote.internal.expr.Trees;
import org.jspecify.annotations.Nullable;

/**
 * The places where expressions jump or turn a corner as the clock runs, whatever the state:
 * conditions on {@code t}, {@code floor}, {@code mod}, {@code min}, the points of a lookup.
 */
public final class Switches {
  /** A quantity that changes at each break: its own value, or the piece of a curve it is on. */
  record Switch(Tape tape, @Nullable Curve curve, int[] parameters) {}

  final List<Switch> all = new ArrayList<>();
  private boolean readsClock;
  private boolean jumpsWithState;

  /**
   * @param expressions inlined ones
   * @param parameterCount parameters past this count are an engine's, and vary like the state
   */
  public Switches(List<? extends Expr> expressions, int parameterCount) {
    // A tape costs more than this search, and most large models have nothing to find.

    List<Expr> searched = new ArrayList<>(expressions);
    searched.removeIf(expr -> !expr.holds(Contents.CLOCK | Contents.JUMP));
    Tape tape = Tape.withLoops(searched);
    boolean[] timed = new boolean[tape.size()];
    boolean[] stateful = new boolean[tape.size()];
    for (int i = 0; i < tape.size(); i++) {
      Expr node = tape.node(i);
      timed[i] = node instanceof Expr.Time;
      stateful[i] =
          node instanceof Ref ref
              && (ref.kind() != Kind.PARAMETER || ref.index() >= parameterCount);
      for (int operand : tape.operands(i)) {
        timed[i] |= timed[operand];
        stateful[i] |= stateful[operand];
      }
      readsClock |= timed[i];
      if (timed[i] && !stateful[i]) {
        add(node);
      }
      jumpsWithState |= stateful[i] && node instanceof Apply apply && apply.op().jumps();
    }
  }

  /**
   * Reads compartments as the parameters from a position on. While the state stands still, as it
   * does between jumps, conditions on it are then switches too.
   */
  public static UnaryOperator<Expr> freezing(int firstParameter) {
    return Trees.rewriting(
        node ->
            node instanceof Ref ref && ref.kind() == Kind.COMPARTMENT
                ? new Ref(Kind.PARAMETER, firstParameter + ref.index(), ref.symbol())
                : node);
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  /** Whether any of the expressions depends on {@code t}. */
  public boolean readsClock() {
    return readsClock;
  }

  /** Whether any of them can also jump because the state moves. */
  public boolean jumpsWithState() {
    return jumpsWithState;
  }

  private void add(Expr node) {
    if (node instanceof Lookup lookup) {
      add(lookup.argument(), lookup.curve());
    } else if (node instanceof Apply apply) {
      MathFunction math = apply.op().math();
      Expr piece = math != null ? math.piece(apply) : apply.op().isComparison() ? node : null;
      if (piece != null) {
        add(piece, null);
      }
    }
  }

  private void add(Expr quantity, @Nullable Curve curve) {
    int[] parameters = Trees.refs(quantity).stream().mapToInt(Ref::index).toArray();
    all.add(new Switch(Tape.of(List.of(quantity)), curve, parameters));
  }
}
