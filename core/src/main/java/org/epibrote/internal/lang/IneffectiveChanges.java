package org.epibrote.internal.lang;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.Scenario;
import org.epibrote.internal.text.Problem;

/** Warns of a scenario's value, or an event, that has no effect on the run. */
public final class IneffectiveChanges {
  /** How a value is given, which decides whether it goes under a scenario or over it. */
  public enum Layer {
    BASE,
    SET,
    VARY,
    ESTIMATE
  }

  private IneffectiveChanges() {}

  /**
   * What a scenario loses to these values: its own for the same names, and its hold on a parameter
   * that was defined from them. A value such as {@code b = 2 * b} builds on it, and takes nothing.
   *
   * @param model the model before it is given the values
   */
  public static List<Problem> overridden(
      Model model, Scenario scenario, List<Action.Assignment> values, Layer layer) {
    Set<Ref> own = new HashSet<>();
    scenario.values().forEach(value -> own.add(value.target()));
    Set<Problem> problems = new LinkedHashSet<>();
    for (Action.Assignment value : own.isEmpty() ? List.<Action.Assignment>of() : values) {
      Ref target = value.target();
      Set<Ref> kept = reached(model, Trees.refs(value.value()));
      if (own.contains(target)) {
        if (layer != Layer.BASE && !kept.contains(target)) {
          String key =
              switch (layer) {
                case VARY -> "lang.override.vary";
                case ESTIMATE -> "lang.override.estimate";
                default -> "lang.override.set";
              };
          problems.add(Problem.warning(key, name(target), scenario.name()));
        }
      } else if (target.kind() == Kind.PARAMETER) {
        for (Ref lost : reached(model, List.of(target))) {
          if (own.contains(lost) && !kept.contains(lost)) {
            problems.add(
                Problem.warning(
                    "lang.override.derived", name(target), scenario.name(), name(lost)));
          }
        }
      }
    }
    return problems.stream().map(problem -> problem.at(scenario.place())).toList();
  }

  /** The same for the scenario in force, when a study gives these quantities numbers. */
  public static List<Problem> overridden(Model model, List<Ref> targets, Layer layer) {
    List<Action.Assignment> values =
        targets.stream().map(target -> new Action.Assignment(target, Algebra.ZERO)).toList();
    return model.scenario().map(s -> overridden(model, s, values, layer)).orElse(List.of());
  }

  /** The events that set a parameter which is read only for the starting values. */
  static List<Problem> lateEvents(Model model) {
    Set<Event> events = new LinkedHashSet<>(model.events());
    model.scenarios().forEach(scenario -> events.addAll(scenario.events()));
    if (events.isEmpty()) {
      return List.of();
    }
    List<Ref> starts = new ArrayList<>();
    model.compartments().forEach(each -> starts.addAll(Trees.refs(each.definition())));
    model.parameters().stream()
        .filter(Parameter::initial)
        .forEach(each -> starts.addAll(Trees.refs(each.definition())));
    Set<Ref> early = reached(model, starts);
    early.removeAll(reached(model, readDuringRun(model, events, early)));
    Set<Problem> problems = new LinkedHashSet<>();
    for (Event event : events) {
      for (Action action : event.actions()) {
        if (action instanceof Action.Assignment set
            && set.target().kind() == Kind.PARAMETER
            && early.contains(set.target())) {
          problems.add(Problem.warning("lang.start-only", name(set.target())).at(event.place()));
        }
      }
    }
    return List.copyOf(problems);
  }

  /** A let that gives no starting value is read if only as a column of the results. */
  private static Set<Ref> readDuringRun(Model model, Set<Event> events, Set<Ref> early) {
    List<Expr> read = new ArrayList<>();
    model.flows().forEach(flow -> read.add(flow.ref()));
    model.equations().forEach(equation -> read.add(equation.rate()));
    model.drifts().forEach(drift -> read.addAll(List.of(drift.size(), drift.back())));
    model.observations().forEach(observation -> read.addAll(observation.arguments()));
    model.lets().stream().filter(let -> !early.contains(let.ref())).forEach(l -> read.add(l.ref()));
    Set<Ref> refs = new HashSet<>();
    for (Event event : events) {
      read.addAll(event.times());
      if (event instanceof Event.When when) {
        read.add(when.condition());
        read.add(when.delay() == null ? when.condition() : when.delay());
      }
      for (Action action : event.actions()) {
        Ref target = action instanceof Action.Assignment set ? set.target() : null;
        Trees.refs(action.value()).stream().filter(ref -> !ref.equals(target)).forEach(refs::add);
      }
    }
    read.forEach(expr -> refs.addAll(Trees.refs(expr)));
    return refs;
  }

  /** These quantities, and those that they follow as a run goes on. */
  private static Set<Ref> reached(Model model, Collection<Ref> roots) {
    Set<Ref> found = new LinkedHashSet<>();
    for (Deque<Ref> pending = new ArrayDeque<>(roots); !pending.isEmpty(); ) {
      Ref ref = pending.pop();
      boolean follows =
          ref.kind() != Kind.COMPARTMENT
              && !(model.quantity(ref) instanceof Parameter parameter && parameter.initial());
      if (found.add(ref) && follows) {
        pending.addAll(Trees.refs(model.quantity(ref).definition()));
      }
    }
    return found;
  }

  /** Without its strata, so that a family gets one warning. */
  private static String name(Ref ref) {
    return ref.symbol().name();
  }
}
