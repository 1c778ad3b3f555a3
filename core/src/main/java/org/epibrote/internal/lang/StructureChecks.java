package org.epibrote.internal.lang;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.lang.syntax.Diagnostics;
import org.epibrote.internal.model.Action;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.Parameter;
import org.epibrote.internal.model.ParameterDrift;
import org.epibrote.internal.model.Prior;
import org.epibrote.internal.model.Scenario;
import org.epibrote.internal.text.Place;

/** Checks that what must stay fixed during a run depends on neither the clock nor the state. */
final class StructureChecks {
  private StructureChecks() {}

  static void check(Model model, Diagnostics diagnostics) {
    Predicate<Expr> varies = varying(model);
    for (Parameter parameter : model.parameters()) {
      if (!parameter.initial() && varies.test(parameter.definition())) {
        diagnostics.error(parameter.place(), "lang.constant.parameter", parameter.name());
      }
    }
    for (Prior prior : model.priors()) {
      if (prior.arguments().stream().anyMatch(varies)) {
        diagnostics.error(prior.place(), "lang.constant.prior");
      }
    }
    for (ParameterDrift drift : model.drifts()) {
      if (varies.test(drift.size()) || varies.test(drift.back())) {
        diagnostics.error(drift.place(), "lang.constant.drift");
      }
    }
    List<Event> events = new ArrayList<>(model.events());
    for (Scenario scenario : model.scenarios()) {
      events.addAll(scenario.events());
      checkValues(model, scenario.values(), scenario.place(), diagnostics);
    }
    for (Event event : events) {
      if (event.times().stream().anyMatch(varies)) {
        diagnostics.error(event.place(), "lang.constant.event-time");
      }
    }
  }

  /** Checks values that are to replace the model's own from the start. */
  static void checkValues(
      Model model, List<Action.Assignment> values, Place place, Diagnostics diagnostics) {
    if (values.isEmpty()) {
      return;
    }
    Predicate<Expr> varies = varying(model);
    for (Action.Assignment value : values) {
      if (value.target().kind() == Expr.Kind.PARAMETER && varies.test(value.value())) {
        diagnostics.error(place, "lang.constant.parameter", value.target());
      }
    }
    if (!diagnostics.hasErrors()) {
      Dependencies.order(model.with(values), circle -> diagnostics.add(circle.at(place)));
    }
  }

  private static Predicate<Expr> varying(Model model) {
    return Dependencies.reaching(model, Contents.CLOCK | Contents.COMPARTMENT | Contents.DELAY);
  }
}
