package org.epibrote.internal.expr;

import java.util.List;
import org.epibrote.internal.text.Place;
import org.jspecify.annotations.Nullable;

/**
 * An expression. The parser gives {@link Written} nodes for what still needs a model to be
 * understood; resolving replaces them all.
 *
 * <p>Subtrees are shared freely, so a pass over a tree should go through {@link Trees}, which
 * visits each node once.
 */
public sealed interface Expr {
  /** The subexpressions, in order. */
  default List<Expr> operands() {
    return List.of();
  }

  /**
   * What the node is built from, as it is kept: for a {@link SumLoop} its arguments, and not its
   * terms. A pass that needs only what lies below a sum is far quicker with these.
   */
  default List<Expr> parts() {
    List<Expr> operands = operands();
    return operands instanceof SumLoop loop ? loop.arguments() : operands;
  }

  /** The {@link Contents} of a resolved node and of all its parts. */
  default int contents() {
    return 0;
  }

  /** Whether it holds any of these {@link Contents}. */
  default boolean holds(int any) {
    return (contents() & any) != 0;
  }

  /** A number. */
  record Num(double value) implements Expr {}

  /** The clock, {@code t}. */
  record Time() implements Expr {
    @Override
    public int contents() {
      return Contents.CLOCK;
    }
  }

  /** An operator or a built-in function, with its operands. */
  record Apply(Op op, List<Expr> operands, int contents) implements Expr {
    public Apply(Op op, List<Expr> operands) {
      this(op, operands, Contents.of(op, operands));
    }

    public Apply(Op op, Expr... operands) {
      this(op, List.of(operands));
    }

    public Expr operand(int position) {
      return operands.get(position);
    }
  }

  /** The value of a curve of fixed points. */
  record Lookup(Expr argument, Curve curve, int contents) implements Expr {
    public Lookup(Expr argument, Curve curve) {
      this(argument, curve, argument.contents());
    }

    @Override
    public List<Expr> operands() {
      return List.of(argument);
    }
  }

  /**
   * An argument of a {@link SumLoop} with an element for each term, such as a row of a contact
   * matrix. It is found among {@link #parts} alone.
   */
  record Slice(List<Expr> operands, int contents) implements Expr {
    public Slice(List<Expr> operands) {
      this(operands, Contents.of(operands));
    }
  }

  /** What a name can stand for. A flow's name stands for its rate. */
  enum Kind {
    PARAMETER,
    COMPARTMENT,
    LET,
    FLOW
  }

  /** A quantity of a model, by its position among those of its kind. */
  record Ref(Kind kind, int index, Symbol symbol) implements Expr, Comparable<Ref> {
    @Override
    public int contents() {
      return Contents.of(kind);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Ref ref && kind == ref.kind && index == ref.index;
    }

    @Override
    public int hashCode() {
      return 4 * index + kind.ordinal();
    }

    @Override
    public int compareTo(Ref other) {
      return kind == other.kind ? Integer.compare(index, other.index) : kind.compareTo(other.kind);
    }

    @Override
    public String toString() {
      return symbol.toString();
    }
  }

  /** Syntax that does not outlive resolving. */
  sealed interface Written extends Expr {
    Place place();
  }

  /** {@code b}, or {@code contacts[a, j]}. */
  record Name(String name, List<Expr> subscripts, Place place) implements Written {
    public Name(String name, Place place) {
      this(name, List.of(), place);
    }

    @Override
    public List<Expr> operands() {
      return subscripts;
    }
  }

  /** A call that is no {@link Op}: {@code lookup}, {@code table}, {@code count} or a measure. */
  record Call(String function, List<Expr> operands, Place place) implements Written {}

  /** {@code a in age}, or {@code j in serotype if j != i}, in a subscript or a sum. */
  record Binder(String variable, Name index, @Nullable Expr filter, Place place)
      implements Written {}

  /** {@code sum(j in age, body)}. */
  record Sum(Binder binder, Expr body, Place place) implements Written {
    @Override
    public List<Expr> operands() {
      return List.of(body);
    }
  }

  /** {@code [1, 2, 3]}. */
  record Items(List<Expr> operands, Place place) implements Written {}

  /** A string, such as a file's name. */
  record Quoted(String text, Place place) implements Written {}
}
