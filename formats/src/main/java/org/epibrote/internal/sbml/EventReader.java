package org.epibrote.internal.sbml;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.translation.Declaration;
import org.epibrote.internal.translation.Expressions;
import org.epibrote.internal.translation.ModelDraft;
import org.epibrote.internal.translation.Namer;
import org.epibrote.internal.translation.Refusals;
import org.epibrote.internal.xml.XmlElement;
import org.jspecify.annotations.Nullable;

/** SBML's events, as {@code at} and {@code when} statements. */
final class EventReader {
  /** The time of an event that is not pending. */
  private static final Expr NEVER = Expressions.number(1e300);

  /**
   * @param delay null if it has none, or one of 0
   */
  private record Parsed(
      XmlElement element,
      XmlElement trigger,
      Expr condition,
      @Nullable Expr delay,
      @Nullable Expr priority,
      Map<SbmlSymbol, Expr> assignments) {
    String id() {
      return element.attribute("id").isEmpty() ? "event" : element.attribute("id");
    }

    boolean usesTriggerValues() {
      return element.flag("useValuesFromTriggerTime", true);
    }

    BadInput refusal(String feature) {
      return Refusals.unsupported(element.place(), id(), feature);
    }
  }

  private final SbmlSymbols symbols;
  private final List<Parsed> events = new ArrayList<>();

  /** The events that assign each symbol, and those that need its value as it was before. */
  private final Map<SbmlSymbol, List<Parsed>> setters = new HashMap<>();

  private final Map<SbmlSymbol, List<Parsed>> readers = new HashMap<>();

  EventReader(SbmlSymbols symbols) {
    this.symbols = symbols;
  }

  /** An event with no trigger or no assignment does nothing, and is dropped. */
  void read(XmlElement event, MathReader math) {
    Function<String, Optional<Expr>> part = tag -> event.first(tag).flatMap(math::read);
    Map<SbmlSymbol, Expr> assignments = new LinkedHashMap<>();
    for (XmlElement assignment : event.all("listOfEventAssignments", "eventAssignment")) {
      math.read(assignment)
          .ifPresent(value -> assignments.put(symbols.named(assignment, "variable"), value));
    }
    Expr condition = part.apply("trigger").orElse(null);
    if (condition == null || assignments.isEmpty()) {
      return;
    }
    assignments.keySet().forEach(target -> target.isSetByEvent = true);
    Expr delay = part.apply("delay").filter(wait -> !Algebra.is(folded(wait), 0)).orElse(null);
    Expr priority = part.apply("priority").map(EventReader::folded).orElse(null);
    XmlElement trigger = event.required("trigger");
    events.add(new Parsed(event, trigger, withClockFirst(condition), delay, priority, assignments));
  }

  private static Expr folded(Expr formula) {
    return Algebra.simplified(Expressions.map(formula, EventReader::folded));
  }

  /** Turns {@code a < time} into {@code time > a}. */
  private static Expr withClockFirst(Expr condition) {
    // Each comparison stands opposite its mirror image.
    List<Op> orders = List.of(Op.LESS, Op.AT_MOST, Op.AT_LEAST, Op.GREATER);
    int at = condition instanceof Expr.Apply test ? orders.indexOf(test.op()) : -1;
    return at >= 0 && condition.operands().get(1) instanceof Expr.Time
        ? new Expr.Apply(
            orders.get(orders.size() - 1 - at), Algebra.TIME, condition.operands().get(0))
        : Expressions.map(condition, EventReader::withClockFirst);
  }

  void write(ModelDraft draft, Refusals refusals) {
    refusals.attempt(this::sortByPriority);
    for (Parsed event : events) {
      List<Expr> early = new ArrayList<>(List.of(event.condition));
      early.addAll(event.usesTriggerValues() ? event.assignments.values() : List.of());
      early.addAll(event.delay == null ? List.of() : List.of(event.delay));
      early.stream()
          .flatMap(formula -> symbols.dependencies(formula).stream())
          .distinct()
          .forEach(read -> readers.computeIfAbsent(read, k -> new ArrayList<>()).add(event));
      for (SbmlSymbol set : event.assignments.keySet()) {
        setters.computeIfAbsent(set, k -> new ArrayList<>()).add(event);
      }
    }
    // An event that waits acts after those that do not, so priorities need all to wait or none.
    boolean allWait = isRanked() && events.stream().anyMatch(e -> e.delay != null || disturbs(e));
    refusals.each(events, event -> write(event, allWait || disturbs(event), draft));
  }

  private boolean isRanked() {
    return events.size() > 1 && events.stream().anyMatch(event -> event.priority != null);
  }

  /**
   * SBML notes all the events of an instant before it applies any. That matters if this one changes
   * what another notes, and then a wait of zero makes ours do the same.
   */
  private boolean disturbs(Parsed event) {
    return event.assignments.keySet().stream()
        .flatMap(set -> readers.getOrDefault(set, List.of()).stream())
        .anyMatch(other -> mayMeet(event, other));
  }

  /** Whether two events could be set off at one instant. */
  private boolean mayMeet(Parsed one, Parsed other) {
    double first = fixedTime(one);
    double second = fixedTime(other);
    boolean apart = first > 0 && second > 0 && first != second;
    return one.element != other.element && !apart;
  }

  /** When an event with no delay acts, if its trigger gives that as a number; or else 0. */
  private double fixedTime(Parsed event) {
    return event.delay == null ? triggerTime(event) : 0;
  }

  private static double triggerTime(Parsed event) {
    return isDeadline(event.condition) && event.condition.operands().get(1) instanceof Expr.Num n
        ? n.value()
        : 0;
  }

  /** Events at one time go in the order of the file, so fixed priorities can set that order. */
  private void sortByPriority() {
    if (events.size() < 2) {
      return;
    }
    Set<Double> seen = new HashSet<>();
    for (Parsed event : events) {
      if (event.priority != null
          && !(event.priority instanceof Expr.Num n && seen.add(n.value()))) {
        throw event.refusal("priority");
      }
    }
    events.sort(
        Comparator.comparingDouble(
            e -> e.priority instanceof Expr.Num n ? -n.value() : Double.POSITIVE_INFINITY));
  }

  private void write(Parsed event, boolean waits, ModelDraft draft) {
    Place place = event.element.place();
    Expr wait = event.delay == null && waits ? Algebra.ZERO : event.delay;
    boolean canLapse = !event.trigger.flag("persistent", true) && !staysTrue(event.condition);
    if (canLapse && (event.delay == null ? readsOthers(event.condition, event) : isRanked())) {
      throw event.refusal("persistent");
    }
    double time = triggerTime(event);
    if (wait == null && time > 0 && Trees.is(event.condition, Op.AT_LEAST)) {
      draft.event("at " + Numbers.exact(time), actions(event), place);
      return;
    }
    String when =
        "when "
            + draft.print(symbols.meaning(event.condition), place)
            + (time <= 0 && event.trigger.flag("initialValue", true) ? " anew" : "");
    if (wait == null) {
      draft.event(when, actions(event), place);
    } else if (canLapse && event.delay != null) {
      writeLapsing(event, when, symbols.meaning(wait), draft);
    } else {
      writeWaiting(event, when + " after " + draft.print(symbols.meaning(wait), place), draft);
    }
  }

  /** Our events compute their values when they are set off, so late values take a second event. */
  private void writeWaiting(Parsed event, String occasion, ModelDraft draft) {
    Place place = event.element.place();
    Map<String, Expr> actions = actions(event);
    if (event.usesTriggerValues()
        || event.assignments.values().stream().allMatch(symbols::isFixed)) {
      draft.event(occasion, actions, place);
      return;
    }
    String due = helper(event, "due", Algebra.ZERO, draft);
    draft.event(occasion, Map.of(due, Algebra.ONE), place);
    actions.put(due, Algebra.ZERO);
    draft.event("when " + due + " > 0", actions, place);
  }

  /**
   * An event that is called off if its trigger fails during the delay. It cannot be set off again
   * without that, so one parameter is enough to hold the time at which it is due.
   */
  private void writeLapsing(Parsed event, String occasion, Expr delay, ModelDraft draft) {
    Place place = event.element.place();
    String due = helper(event, "due", NEVER, draft);
    Map<String, Expr> noted = new LinkedHashMap<>(Map.of(due, Algebra.add(Algebra.TIME, delay)));
    Map<String, Expr> actions = actions(event);
    if (event.usesTriggerValues()
        && !event.assignments.values().stream().allMatch(symbols::isFixed)) {
      actions.replaceAll(
          (target, value) -> {
            String kept = helper(event, target, Algebra.ZERO, draft);
            noted.put(kept, value);
            return Expressions.name(kept);
          });
    }
    actions.put(due, NEVER);
    Expr fails = new Expr.Apply(Op.NOT, symbols.meaning(event.condition));
    draft.event(occasion, noted, place);
    draft.event("when t >= " + due, actions, place);
    draft.event("when " + draft.print(fails, place) + " anew", Map.of(due, NEVER), place);
  }

  private String helper(Parsed event, String role, Expr start, ModelDraft draft) {
    String name = symbols.names.fresh(Namer.identifier(event.id() + " " + role));
    draft.declare(
        new Declaration(Expr.Kind.PARAMETER, new Expr.Name(name, event.element.place()), start));
    return name;
  }

  /** Whether a condition is that the clock has passed something. */
  private static boolean isDeadline(Expr condition) {
    return (Trees.is(condition, Op.AT_LEAST) || Trees.is(condition, Op.GREATER))
        && condition.operands().get(0) instanceof Expr.Time;
  }

  /** Whether a condition holds for good once it holds. */
  private boolean staysTrue(Expr condition) {
    if (Trees.is(condition, Op.AND) || Trees.is(condition, Op.OR)) {
      return condition.operands().stream().allMatch(this::staysTrue);
    }
    return symbols.isFixed(isDeadline(condition) ? condition.operands().get(1) : condition);
  }

  /** Whether some other event of the same instant could change the value of a formula. */
  private boolean readsOthers(Expr formula, Parsed event) {
    return symbols.dependencies(formula).stream()
        .flatMap(read -> setters.getOrDefault(read, List.of()).stream())
        .anyMatch(other -> mayMeet(event, other));
  }

  /** A concentration counts in the size that its compartment has just before the event acts. */
  private boolean isUnsettled(SbmlSymbol size, Parsed event) {
    if (event.delay != null) {
      return !size.isFixed();
    }
    return readsOthers(size.symbol(), event)
        || (size.assignmentRule != null
            && !Collections.disjoint(
                symbols.dependencies(size.symbol()), event.assignments.keySet()));
  }

  private Map<String, Expr> actions(Parsed event) {
    Map<String, Expr> actions = new LinkedHashMap<>();
    event.assignments.forEach(
        (target, value) -> {
          SbmlSymbol size = symbols.divisor(target);
          Expr.Name concentration = symbols.concentration(target);
          if (size != null && concentration == null && isUnsettled(size, event)) {
            throw event.refusal("resized");
          }
          actions.put(
              concentration == null ? target.name : concentration.name(),
              symbols.stored(target, value));
        });
    return actions;
  }
}
