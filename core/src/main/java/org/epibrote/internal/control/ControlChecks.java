package org.epibrote.internal.control;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Expr.Apply;
import org.epibrote.internal.expr.Expr.Kind;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Probe;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/** Refuses, by name, what the adjoint equations of this package do not cover. */
final class ControlChecks {
  /** The derivatives of a well-mixed model grow with the square of its size. */
  private static final int MAX_COMPARTMENTS = 300;

  private final ControlProblem problem;
  private final Predicate<Expr> hasControl;

  private final Predicate<Expr> hasDelay;

  private ControlChecks(ControlProblem problem) {
    this.problem = problem;
    hasControl = Trees.containing(problem::isControl);
    hasDelay = Trees.containing(problem::isDelayed);
  }

  static void checkSize(Model model) {
    int size = model.compartments().size();
    if (size > MAX_COMPARTMENTS) {
      throw new BadInput(Problem.error("control.size.model", size, MAX_COMPARTMENTS));
    }
  }

  /**
   * @param shown the measures that are only reported
   */
  static void check(ControlProblem problem, Measures shown) {
    ControlChecks checks = new ControlChecks(problem);
    if (problem.model.heading().solver().discrete()) {
      throw new BadInput(Problem.error("control.model.discrete"));
    }
    problem.model.flows().forEach(flow -> checks.rate(flow.ref(), flow.place()));
    problem.model.equations().forEach(equation -> checks.rate(equation.rate(), equation.place()));
    problem.model.events().forEach(checks::event);
    problem.delays.forEach(checks::delay);
    checks.instants(shown);
    checks.goal();
    checks.used();
  }

  private static boolean jumps(Expr node) {
    return node instanceof Apply apply && apply.op().jumps();
  }

  /** The nodes of these expressions whose values jump. */
  static List<Expr> jumpsIn(List<Expr> expressions) {
    List<Expr> nodes = new ArrayList<>(expressions);
    nodes.removeIf(expr -> !expr.holds(Contents.JUMP));
    return Trees.nodes(nodes).stream().filter(ControlChecks::jumps).toList();
  }

  private void rate(Expr rate, Place place) {
    for (Expr node : jumpsIn(List.of(problem.lowered(rate)))) {
      if (hasControl.test(node)) {
        throw new BadInput(Problem.error("control.model.jump", Printer.print(node)).at(place));
      }
    }
  }

  private void delay(Apply call) {
    Set<Expr> assigned = new HashSet<>();
    for (Event event : problem.model.events()) {
      if (event instanceof Event.When) {
        throw refuse(event, "control.event.delay");
      }
      for (Action action : event.actions()) {
        if (action instanceof Action.Assignment set) {
          assigned.add(set.target());
        }
      }
    }
    Expr lag = problem.lowered(call.operand(1));
    if (lag.holds(Contents.COMPARTMENT | Contents.CLOCK)
        || Dependencies.reaching(
                problem.model,
                Set.of(Kind.PARAMETER),
                node -> node instanceof Ref && assigned.contains(node))
            .test(lag)
        || !(ModelValues.atStart(problem.model).evaluate(lag) > 0)
        || call.operands().stream().map(problem::lowered).anyMatch(hasDelay)) {
      throw new BadInput(Problem.error("control.model.delay", Printer.print(call)));
    }
    rate(call.operand(0), Place.NOWHERE);
  }

  private void event(Event event) {
    List<Expr> timing = new ArrayList<>(event.times());
    if (event instanceof Event.When when) {
      if (when.delay() != null) {
        throw refuse(event, "control.event.after");
      }
      timing.add(when.condition());
    }
    for (Expr expr : timing) {
      Expr lowered = problem.lowered(expr);
      if (hasControl.test(lowered)) {
        throw refuse(event, "control.event.time");
      }
      if (hasDelay.test(lowered)) {
        throw refuse(event, "control.event.delay");
      }
    }
    for (Action action : event.actions()) {
      rate(action.value(), event.place());
      if (hasDelay.test(problem.lowered(action.value()))) {
        throw refuse(event, "control.event.delay");
      }
      if (action instanceof Action.Assignment set && set.target().kind() == Kind.PARAMETER) {
        Expr value = problem.lowered(set.value());
        if (problem.isControlled(set.target())) {
          throw refuse(event, "control.event.control", set.target().toString());
        }
        if (value.holds(Contents.COMPARTMENT)
            || (event instanceof Event.When && value.holds(Contents.CLOCK))) {
          throw refuse(event, "control.event.parameter", set.target().toString());
        }
      }
    }
  }

  /** Outside total() and its kin, a control would be read at one arbitrary instant. */
  private void instants(Measures measures) {
    List<Expr> read = new ArrayList<>(measures.starts().stream().map(Probe::of).toList());
    measures.moments().forEach(moment -> read.add(moment.time()));
    for (Expr of : read) {
      if (hasControl.test(problem.lowered(of))) {
        throw new BadInput(Problem.error("control.measure.instant", Printer.print(of)));
      }
    }
  }

  private void goal() {
    Measures measures = problem.measures;
    if (measures.needPeakTimes()) {
      throw new BadInput(Problem.error("control.measure.peak-time"));
    }
    if (!measures.needRun()) {
      throw new BadInput(Problem.error("control.measure.constant", problem.goal.objective()));
    }
    for (String text : measures.names()) {
      Measures one = problem.read(List.of(text));
      List<Expr> probed = new ArrayList<>();
      Stream.of(one.totals(), one.peaks(), one.finals())
          .forEach(probes -> probes.forEach(probe -> probed.add(probe.of())));
      one.moments().forEach(moment -> probed.add(moment.of()));
      boolean inside =
          jumpsIn(probed).stream()
              .anyMatch(node -> problem.lowered(node).holds(Contents.COMPARTMENT));
      if (inside || (one.needRun() && one.formulas().get(0).holds(Contents.JUMP))) {
        throw new BadInput(Problem.error("control.measure.jump", text));
      }
      probed.forEach(of -> rate(of, Place.NOWHERE));
    }
  }

  private void used() {
    List<Expr> all = problem.rates();
    all.addAll(problem.sources());
    problem.readings().forEach(reading -> all.add(problem.lowered(reading.of())));
    for (Event event : problem.model.events()) {
      event.actions().forEach(action -> all.add(problem.lowered(action.value())));
    }
    Set<Expr> named = new HashSet<>(Trees.refs(Algebra.sum(all)));
    for (Control control : problem.controls) {
      if (!named.contains(problem.lowered(control.ref()))) {
        throw new BadInput(Problem.error("control.choice.idle", control.name()));
      }
    }
  }

  private static BadInput refuse(Event event, String key, Object... arguments) {
    return new BadInput(Problem.error(key, arguments).at(event.place()));
  }
}
