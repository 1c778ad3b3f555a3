package org.epibrote.internal.model;

import java.util.List;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.text.Place;
import org.jspecify.annotations.Nullable;

/** Something that happens during a run. Its times depend on parameters at most. */
public sealed interface Event {
  List<? extends Action> actions();

  /** The statement as written, on one line. */
  String text();

  Place place();

  /** The expressions that set its times; none for a {@code when}. */
  default List<Expr> times() {
    if (this instanceof Every every) {
      return List.of(every.period, every.from, every.to == null ? every.from : every.to);
    }
    return this instanceof At at
        ? List.of(at.time)
        : this instanceof Window window ? List.of(window.from, window.to) : List.of();
  }

  /** {@code at 70: ...}. */
  record At(Expr time, List<Action> actions, String text, Place place) implements Event {}

  /** {@code from 20 to 50: ...}. It assigns parameters only. */
  record Window(Expr from, Expr to, List<Action.Assignment> actions, String text, Place place)
      implements Event {}

  /** {@code every 30 from 10 to 200: ...}. */
  record Every(
      Expr period, Expr from, @Nullable Expr to, List<Action> actions, String text, Place place)
      implements Event {}

  /**
   * {@code when I > 1000 anew after 7: ...}.
   *
   * @param anew whether a condition that holds at the start must first cease to
   * @param delay how long the actions wait, with their right sides already computed
   */
  record When(
      Expr condition,
      boolean anew,
      @Nullable Expr delay,
      List<Action> actions,
      String text,
      Place place)
      implements Event {}
}
