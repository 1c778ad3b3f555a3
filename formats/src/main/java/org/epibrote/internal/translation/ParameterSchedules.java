package org.epibrote.internal.translation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Quantity;
import org.jspecify.annotations.Nullable;

/** A model's timed events as step functions of time for its parameters, where that is possible. */
public final class ParameterSchedules {
  private record Change(Event event, Expr value) {}

  private final FlatModel flat;
  private final Model model;
  private final ModelValues values;
  private final Map<Expr.Ref, List<Change>> changes = new HashMap<>();

  /** What can have another value later than at the start. */
  private final Set<Expr.Ref> moving = new HashSet<>();

  private final Predicate<Expr> moves =
      Trees.containing(
          node -> node instanceof Expr.Time || Trees.is(node, Op.DELAY) || moving.contains(node));

  public ParameterSchedules(FlatModel flat) {
    this.flat = flat;
    this.model = flat.model();
    this.values = ModelValues.atStart(model);
    for (Event event : model.events()) {
      for (Action action : event.actions()) {
        if (action instanceof Action.Assignment set) {
          Change change = new Change(event, set.value());
          changes.computeIfAbsent(set.target(), k -> new ArrayList<>()).add(change);
        }
      }
    }
    for (Expr.Ref ref : Dependencies.order(model)) {
      Quantity quantity = model.quantity(ref);
      boolean follows = !(quantity instanceof Parameter p && p.initial());
      if (ref.kind() == Expr.Kind.COMPARTMENT
          || isAssigned(ref)
          || (follows && moves.test(quantity.definition()))) {
        moving.add(ref);
      }
    }
  }

  public boolean moves(Expr expr) {
    return moves.test(expr);
  }

  public boolean isAssigned(Expr.Ref ref) {
    return changes.containsKey(ref);
  }

  public boolean hasWindow(Expr.Ref parameter) {
    return changes.getOrDefault(parameter, List.of()).stream()
        .anyMatch(c -> c.event instanceof Event.Window);
  }

  /** The value of an event's time, which nothing may move. */
  public double time(Expr time, Event event) {
    if (moves(time)) {
      throw flat.refusal(event.place(), "moving");
    }
    return values.evaluate(time);
  }

  /**
   * A parameter as a function of time. Refuses events other than {@code at} and {@code from}.
   *
   * @param base stands for its value without events
   */
  public Expr schedule(Parameter parameter, Expr base) {
    List<Change> own = new ArrayList<>(changes.getOrDefault(parameter.ref(), List.of()));
    own.sort(Comparator.comparingDouble(this::start));
    own.removeIf(c -> c.event instanceof Event.At && start(c) < model.heading().start());
    if (!own.isEmpty()
        && start(own.get(0)) <= model.heading().start()
        && startsOthers(parameter.ref())) {
      throw flat.refusal(own.get(0).event.place(), "at-start");
    }
    boolean selfKnown = (parameter.initial() || !moves(parameter.definition())) && areApart(own);
    Expr schedule = base;
    Expr latest = base;
    for (Change change : own) {
      if (change.event instanceof Event.At at) {
        latest = value(change, parameter, selfKnown ? latest : null);
        schedule = new Expr.Apply(Op.IF, reached(at.time()), latest, schedule);
      }
    }
    for (Change change : own) {
      if (change.event instanceof Event.Window window) {
        Expr early = new Expr.Apply(Op.LESS, Algebra.TIME, window.to());
        Expr open = new Expr.Apply(Op.AND, reached(window.from()), early);
        Expr value = value(change, parameter, selfKnown ? base : null);
        schedule = new Expr.Apply(Op.IF, open, value, schedule);
      }
    }
    return schedule;
  }

  public static Expr reached(Expr time) {
    return new Expr.Apply(Op.AT_LEAST, Algebra.TIME, time);
  }

  private double start(Change change) {
    if (change.event instanceof Event.Window window) {
      time(window.to(), window);
      return time(window.from(), window);
    }
    if (change.event instanceof Event.At at) {
      return time(at.time(), at);
    }
    throw flat.refusal(change.event.place(), "mixed");
  }

  /** Whether the changes are all {@code at} events, or all windows that do not overlap. */
  private boolean areApart(List<Change> own) {
    double closed = Double.NEGATIVE_INFINITY;
    for (Change change : own) {
      if (!(change.event instanceof Event.Window window) || start(change) < closed) {
        return own.stream().allMatch(c -> c.event instanceof Event.At);
      }
      closed = time(window.to(), window);
    }
    return true;
  }

  /** Starting values are computed before any event, but a function of time has no such before. */
  private boolean startsOthers(Expr.Ref parameter) {
    Set<Expr.Ref> reaching = new HashSet<>(Set.of(parameter));
    for (Expr.Ref ref : Dependencies.order(model)) {
      Quantity quantity = model.quantity(ref);
      if (!Collections.disjoint(Trees.refs(quantity.definition()), reaching)) {
        if (quantity instanceof Compartment || (quantity instanceof Parameter p && p.initial())) {
          return true;
        }
        reaching.add(ref);
      }
    }
    return false;
  }

  /**
   * @param before what the parameter holds when the change comes, if that is known
   */
  private Expr value(Change change, Parameter parameter, @Nullable Expr before) {
    UnaryOperator<Expr> without =
        Trees.rewriting(n -> before != null && parameter.ref().equals(n) ? Algebra.ONE : n);
    if (moves(without.apply(change.value))) {
      throw flat.refusal(change.event.place(), "moving");
    }
    return Trees.rewriting(n -> before != null && parameter.ref().equals(n) ? before : n)
        .apply(change.value);
  }
}
