package org.epibrote.internal.lang;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.epibrote.internal.expr.Contents;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Op;
import org.epibrote.internal.expr.Trees;
import org.epibrote.internal.lang.syntax.Diagnostics;
import org.epibrote.internal.model.Dependencies;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Family;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.epibrote.internal.model.Scenario;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/** Warns of what is legal in a model but probably a mistake. */
final class ModelLint {
  /** Each rate may need every let of the model, so checking all could take quadratic time. */
  private static final int MAX_CHECKED = 300;

  private ModelLint() {}

  static void find(Model model, ModelValues values, Set<String> used, Diagnostics diagnostics) {
    if (diagnostics.hasErrors()) {
      return;
    }
    for (Family family : model.families().values()) {
      if (family.kind() == Expr.Kind.PARAMETER && !used.contains(family.name())) {
        diagnostics.add(Problem.warning("lang.unused", family.name()).at(family.place()));
      }
    }
    emptySources(model, values, diagnostics);
    equalities(model, diagnostics);
    FlowStructure.imbalance(model).ifPresent(diagnostics::add);
  }

  /** Empties each flow's source in a state where every other compartment holds something. */
  private static void emptySources(Model model, ModelValues values, Diagnostics diagnostics) {
    double[] state = values.state().clone();
    double largest = 0;
    for (double value : state) {
      largest = Math.max(largest, Math.abs(value));
    }
    for (int i = 0; i < state.length; i++) {
      state[i] = state[i] != 0 ? state[i] : largest == 0 ? 1 : largest / 8;
    }
    Place checked = null;
    int left = MAX_CHECKED;
    Set<Expr.Ref> holders = null;
    for (Flow flow : model.flows()) {
      // One stratum speaks for its statement, which keeps this linear in the size of the file.
      if (flow.place() == checked) {
        continue;
      }
      checked = flow.place();
      if (left-- == 0) {
        return;
      }
      for (Flow.End change : flow.changes()) {
        int i = change.compartment().index();
        double held = state[i];
        state[i] = 0;
        values.moveTo(model.heading().start(), state);
        if (change.count() < 0 && values.evaluate(flow.definition()) > 1e-12 * Math.abs(held)) {
          // A compartment that is the sum of a delay's stages is empty only when they are.
          holders =
              holders == null ? FlowStructure.ofEquations(model).delayStages().keySet() : holders;
          if (!holders.contains(change.compartment())) {
            diagnostics.add(
                Problem.warning("lang.empty-source", change.compartment()).at(flow.place()));
          }
        }
        state[i] = held;
      }
    }
  }

  /** A continuous quantity passes through a value without ever being equal to it. */
  private static void equalities(Model model, Diagnostics diagnostics) {
    List<Event> events = new ArrayList<>(model.events());
    for (Scenario scenario : model.scenarios()) {
      events.addAll(scenario.events());
    }
    for (Event event : events) {
      if (event instanceof Event.When when
          && Trees.is(when.condition(), Op.EQUAL)
          && Dependencies.reaching(model, Contents.COMPARTMENT).test(when.condition())) {
        diagnostics.add(Problem.warning("lang.never.equal").at(event.place()));
      }
    }
  }
}
