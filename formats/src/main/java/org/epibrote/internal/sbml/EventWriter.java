package org.epibrote.internal.sbml;

import static org.epibrote.internal.xml.XmlTag.tag;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.FlatModel;
import org.epibrote.internal.translation.ParameterSchedules;
import org.epibrote.internal.xml.XmlTag;

/** Writes our events as SBML's. */
final class EventWriter {
  /** The parameters that repeated events need, with their starting values. */
  final Map<String, Double> counters = new LinkedHashMap<>();

  private final FlatModel flat;
  private final Model model;
  private final ParameterSchedules schedules;
  private final MathWriter math;

  EventWriter(FlatModel flat, ParameterSchedules schedules, MathWriter math) {

    this.flat = flat;
    this.model = flat.model();
    this.schedules = schedules;
    this.math = math;
  }

  /**
   * Empty if rules take care of all that the event does.
   *
   * @param priority keeps the order of the file among events of one instant
   */
  Optional<XmlTag> write(Event event, int priority) {
    Map<String, Expr> assignments = assignments(event);
    if (assignments.isEmpty()) {
      return Optional.empty();
    }
    Expr trigger = trigger(event, assignments);
    Event.When when = event instanceof Event.When w ? w : null;
    Expr wait = when == null ? null : when.delay();
    Place place = event.place();
    XmlTag element =
        tag("event").with("name", event.text()).with("useValuesFromTriggerTime", wait != null);
    element.add(
        math.condition("trigger", trigger, place)
            .with("initialValue", when != null && when.anew())
            .with("persistent", true));
    if (model.events().size() > 1) {
      element.add(math.value("priority", Expressions.number(priority), place));
    }
    if (wait != null) {
      element.add(math.value("delay", wait, place));
    }
    XmlTag list = tag("listOfEventAssignments");
    assignments.forEach(
        (id, value) -> list.add(math.value("eventAssignment", value, place).with("variable", id)));
    return Optional.of(element.add(list));
  }

  /** A repeated event counts its own occasions in a parameter. */
  private Expr trigger(Event event, Map<String, Expr> assignments) {
    if (event instanceof Event.At at) {
      return schedules.time(at.time(), at) < model.heading().start()
          ? Algebra.ZERO
          : ParameterSchedules.reached(at.time());
    }
    if (!(event instanceof Event.Every every)) {
      return ((Event.When) event).condition();
    }
    double period = schedules.time(every.period(), every);
    double missed =
        Math.ceil((model.heading().start() - schedules.time(every.from(), every)) / period);
    Expr.Name count = Expressions.name(flat.fresh("occasions"));
    counters.put(count.name(), Math.max(0, missed));
    assignments.put(count.name(), Algebra.add(count, Algebra.ONE));
    Expr next = Algebra.add(every.from(), Algebra.multiply(count, every.period()));
    Expr to = every.to();
    if (to == null) {
      return ParameterSchedules.reached(next);
    }
    Expr last = Algebra.add(to, Expressions.number(1e-12 * Math.abs(schedules.time(to, every))));
    return new Expr.Apply(
        Op.AND, ParameterSchedules.reached(next), new Expr.Apply(Op.AT_MOST, next, last));
  }

  /** Leaves out the parameters that have windows, which rules take care of. */
  private Map<String, Expr> assignments(Event event) {
    Map<String, Expr> assignments = new LinkedHashMap<>();
    Set<Expr.Ref> moved = new HashSet<>();
    for (Action action : event.actions()) {
      boolean clash = false;
      if (action instanceof Action.Move move) {
        Expr available = new Expr.Apply(Op.MIN, move.value(), move.source());
        Expr amount = new Expr.Apply(Op.MAX, available, Algebra.ZERO);
        Expr left =
            assignments.put(flat.name(move.source()), Algebra.subtract(move.source(), amount));
        Expr got = assignments.put(flat.name(move.target()), Algebra.add(move.target(), amount));
        clash = left != null || got != null || (event instanceof Event.When w && w.delay() != null);
        moved.addAll(List.of(move.source(), move.target()));
      } else if (action instanceof Action.Assignment set && !schedules.hasWindow(set.target())) {
        assignments.put(flat.name(set.target()), set.value());
        clash = moved.contains(set.target());
      }
      if (clash) {
        throw flat.refusal(event.place(), "moves");
      }
    }
    return assignments;
  }
}
