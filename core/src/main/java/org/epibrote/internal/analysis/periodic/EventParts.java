package org.epibrote.internal.analysis.periodic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Event;

/** What events read and change. */
final class EventParts {
  private EventParts() {}

  static List<Ref> changed(Action action) {
    return action instanceof Action.Move move
        ? List.of(move.source(), move.target())
        : List.of(((Action.Assignment) action).target());
  }

  static List<Ref> changed(Event event) {
    return event.actions().stream().flatMap(action -> changed(action).stream()).toList();
  }

  static boolean setsParameter(Action action) {
    return changed(action).get(0).kind() == Expr.Kind.PARAMETER;
  }

  /** The parameters that keep a value which one of the events gave them; a window's do not. */
  static List<Ref> assignedParameters(List<Event> events) {
    return events.stream()
        .filter(event -> !(event instanceof Event.Window))
        .flatMap(event -> changed(event).stream())
        .filter(ref -> ref.kind() == Expr.Kind.PARAMETER)
        .distinct()
        .toList();
  }

  /** The right sides of the actions that change compartments. */
  static List<Expr> amounts(List<Event> events) {
    return events.stream()
        .flatMap(event -> event.actions().stream())
        .filter(action -> !setsParameter(action))
        .map(Action::value)
        .toList();
  }

  /** The expressions that decide when an event fires. */
  static List<Expr> timing(Event event) {
    if (event instanceof Event.Every every) {
      return List.of(every.period(), every.from());
    }
    return event instanceof Event.When when ? List.of(when.condition()) : event.times();
  }

  /** Equal for events that do the same thing. */
  static String effect(Event event) {
    StringBuilder effect = new StringBuilder(event.getClass().getSimpleName());
    for (Action action : event.actions()) {
      effect.append(changed(action)).append(Printer.print(action.value()));
    }
    return effect.toString();
  }

  /**
   * An event fit for a run that starts in mid-cycle and has no end: it goes on for ever, and a
   * condition that already holds does not fire it.
   *
   * @param rewrite for the amounts by which it changes compartments
   */
  static Event continued(Event event, UnaryOperator<Expr> rewrite) {
    List<Action> actions = new ArrayList<>();
    for (Action action : event.actions()) {
      if (action instanceof Action.Move move) {
        actions.add(new Action.Move(rewrite.apply(move.value()), move.source(), move.target()));
      } else if (setsParameter(action)) {
        actions.add(action);
      } else {
        actions.add(new Action.Assignment(changed(action).get(0), rewrite.apply(action.value())));
      }
    }
    if (event instanceof Event.Every every) {
      return new Event.Every(
          every.period(), every.from(), null, actions, every.text(), every.place());
    } else if (event instanceof Event.When when) {
      return new Event.When(when.condition(), true, null, actions, when.text(), when.place());
    } else if (event instanceof Event.At at) {
      return new Event.At(at.time(), actions, at.text(), at.place());
    }
    return event;
  }
}
