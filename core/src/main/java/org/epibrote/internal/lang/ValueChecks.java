package org.epibrote.internal.lang;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.lang.syntax.Diagnostics;
import org.epibrote.internal.model.Compartment;
import org.epibrote.internal.model.Equation;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.ParameterDrift;
import org.epibrote.internal.model.Quantity;
import org.epibrote.internal.model.Range;
import org.epibrote.internal.model.Scenario;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/** Checks a model's values at the start: parameters, starting values, lags and event times. */
public final class ValueChecks {
  private final Model model;
  private final ModelValues values;
  private final List<Problem> problems = new ArrayList<>();

  private ValueChecks(Model model, ModelValues values) {
    this.model = model;
    this.values = values;
  }

  /**
   * The warnings about a model as it is about to be used, after any scenario and settings.
   *
   * @throws BadInput if a value cannot be used at all
   */
  public static List<Problem> check(Model model) {
    Diagnostics diagnostics = new Diagnostics();
    problems(model, ModelValues.atStart(model)).forEach(diagnostics::add);
    IneffectiveChanges.lateEvents(model).forEach(diagnostics::add);
    return diagnostics.conclude();
  }

  static List<Problem> problems(Model model, ModelValues values) {
    ValueChecks checks = new ValueChecks(model, values);
    checks.parameters();
    checks.compartments();
    checks.lags();
    model.drifts().forEach(checks::drift);
    model.events().forEach(checks::event);
    for (Scenario scenario : model.scenarios()) {
      // A scenario's own values may move its events, so only a plain one can be judged here.
      if (scenario.values().isEmpty()) {
        scenario.events().forEach(checks::period);
      }
    }
    return checks.problems;
  }

  private void parameters() {
    for (Parameter parameter : model.parameters()) {
      double value = values.evaluate(parameter.ref());
      Range range = parameter.range();
      if (Double.isNaN(value)) {
        add(Problem.error("lang.value.undefined", parameter.name(), value), parameter.place());
      } else if (range != null && !range.contains(value)) {
        add(
            Problem.warning("lang.range", parameter.name(), value, range.low(), range.high()),
            parameter.place());
      }
    }
  }

  private void compartments() {
    for (Compartment compartment : model.compartments()) {
      double value = values.evaluate(compartment.ref());
      if (!Double.isFinite(value)) {
        add(Problem.error("lang.value.undefined", compartment.name(), value), compartment.place());
      } else if (value < 0) {
        add(Problem.warning("lang.value.negative", compartment.name(), value), compartment.place());
      }
    }
  }

  private void drift(ParameterDrift drift) {
    double size = values.evaluate(drift.size());
    double back = values.evaluate(drift.back());
    if (!(size >= 0 && Double.isFinite(size))) {
      add(Problem.error("lang.drift.size", size), drift.place());
    } else if (!(back >= 0 && back <= 1)) {
      add(Problem.error("lang.drift.back", back), drift.place());
    }
  }

  private void lags() {
    for (Expr.Kind kind : List.of(Expr.Kind.LET, Expr.Kind.FLOW)) {
      for (Quantity quantity : model.quantities(kind)) {
        lags(quantity.definition(), quantity.place());
      }
    }
    for (Equation equation : model.equations()) {
      lags(equation.rate(), equation.place());
    }
  }

  private void lags(Expr expr, Place place) {
    if (!expr.holds(Contents.DELAY)) {
      return;
    }
    if (Trees.is(expr, Op.DELAY)) {
      double lag = values.evaluate(expr.operands().get(1));
      if (!(lag >= 0)) {
        add(Problem.error("lang.delay.negative", lag), place);
      }
    }
    for (Expr operand : expr.parts()) {
      lags(operand, place);
    }
  }

  private void event(Event event) {
    period(event);
    double start = model.heading().start();
    if (event instanceof Event.At at && values.evaluate(at.time()) < start) {
      add(Problem.warning("lang.never.early", values.evaluate(at.time()), start), event.place());
    } else if (event instanceof Event.Window w
        && values.evaluate(w.to()) < values.evaluate(w.from())) {
      add(
          Problem.warning("lang.never.window", values.evaluate(w.from()), values.evaluate(w.to())),
          event.place());
    }
  }

  private void period(Event event) {
    if (event instanceof Event.Every every && !(values.evaluate(every.period()) > 0)) {
      add(
          Problem.error("lang.time.positive", "every", values.evaluate(every.period())),
          event.place());
    }
  }

  private void add(Problem problem, Place place) {
    problems.add(problem.at(place));
  }
}
