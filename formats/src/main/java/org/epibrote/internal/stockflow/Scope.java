package org.epibrote.internal.stockflow;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.translation.Expressions;
import org.jspecify.annotations.Nullable;

/**
 * Where an expression is being translated.
 *
 * @param owner the variable whose equation it is, as the file names it
 * @param slots what each range stands for, by its role: its key, marked if summed over or repeated
 * @param locals the inputs and variables of the macro that is being spelt out
 */
record Scope(String owner, Map<String, Slot> slots, Map<String, Expr> locals, Mode mode) {

  /** How far an expression is spelt out. */
  enum Mode {
    /** Ranges become index variables. */
    INDEXED,
    /** Ranges become single elements. */
    BY_ELEMENT,
    /** The same, and data variables give way to their series. */
    DATA,
    /** Names give way to their starting values. */
    NUMERIC
  }

  /** A range that stands for one element, or else for an index variable. */
  record Slot(SubscriptRange axis, @Nullable String element, Expr.@Nullable Binder binder) {
    /** The element, where an index variable will not do. */
    String fixed() {
      if (element == null) {
        throw new NeedsElements();
      }
      return element;
    }
  }

  /** An equation cannot be kept in indexed form, and must be spelt out element by element. */
  static final class NeedsElements extends RuntimeException {
    private static final long serialVersionUID = 1;

    NeedsElements() {
      super(null, null, false, false);
    }
  }

  /** Marks the role of a range that is summed over. */
  static final String SUMMED = "!";

  /** Marks the role of a range that a variable has for the second time. */
  static final String AGAIN = "'";

  static Scope of(String owner, Mode mode) {
    return new Scope(owner, Map.of(), Map.of(), mode);
  }

  boolean indexed() {
    return mode == Mode.INDEXED;
  }

  boolean numeric() {
    return mode == Mode.NUMERIC;
  }

  Scope with(String role, Slot slot) {
    Map<String, Slot> more = new LinkedHashMap<>(slots);
    more.put(role, slot);
    return new Scope(owner, more, locals, mode);
  }

  /** Binds the next range on the left of an equation. */
  Scope withNext(Slot slot) {
    return with(nextRole(slot.axis), slot);
  }

  String nextRole(SubscriptRange axis) {
    String role = axis.key;
    while (slots.containsKey(role)) {
      role += AGAIN;
    }
    return role;
  }

  Scope withLocals(Map<String, Expr> others) {
    return new Scope(owner, slots, others, mode);
  }

  Scope in(Mode other) {
    return new Scope(owner, slots, locals, other);
  }

  /** The index variables in force, as a declaration introduces them. */
  List<Expr> binders() {
    return slots.values().stream().<Expr>map(Slot::binder).filter(Objects::nonNull).toList();
  }

  /** How an expression names what was declared with binders for subscripts. */
  static Expr.Name use(Expr.Name declared) {
    return (Expr.Name)
        Expressions.map(
            declared, s -> s instanceof Expr.Binder b ? Expressions.name(b.variable()) : s);
  }
}
