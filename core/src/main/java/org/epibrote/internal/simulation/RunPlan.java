package org.epibrote.internal.simulation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.setting.Setting;
import org.epibrote.internal.setting.Settings;
import org.jspecify.annotations.Nullable;

/** What a user asks of one run. */
public record RunPlan(Settings request) implements Serializable {

  public static final Setting<Double> EVERY = new Setting<>("every");

  /** Whether the series also hold parameters, lets and the rates of named flows. */
  public static final Setting<Boolean> ALL = new Setting<>("all", false);

  /** Whether the summary and the figures show each stratum beside the totals. */
  public static final Setting<Boolean> STRATA = new Setting<>("strata", false);

  public static final Setting<List<Plane>> PHASE = new Setting<>("phase", List.of());

  /** Whether to find the steady state that each stretch of the run leads to. */
  public static final Setting<Boolean> EQUILIBRIA = new Setting<>("equilibria", false);

  /** Whether runs keep no curves until someone asks for them. */
  public static final Setting<Boolean> CURVES_LATER = new Setting<>("curves-later", false);

  /** A phase plane: one expression drawn against another. */
  public record Plane(String x, String y) implements Serializable {}

  public boolean asks(Setting<Boolean> choice) {
    return request.get(choice);
  }

  /** As typed, each once; none for the usual ones. */
  public List<String> measures() {
    return List.copyOf(new LinkedHashSet<>(request.get(Measures.MEASURE)));
  }

  /** The spacing of the series, or null for the model's own. */
  public @Nullable Double every() {
    return request.orNull(EVERY);
  }

  public List<Plane> planes() {
    return List.copyOf(new LinkedHashSet<>(request.get(PHASE)));
  }

  /** The columns of the series, after the time. */
  public List<Ref> columns(Model model) {
    boolean all = asks(ALL);
    List<Ref> columns = new ArrayList<>();
    model.compartments().forEach(compartment -> columns.add(compartment.ref()));
    if (all) {
      model.parameters().forEach(parameter -> columns.add(parameter.ref()));
    }
    if (all || model.compartments().isEmpty()) {
      model.lets().forEach(let -> columns.add(let.ref()));
    }
    if (all) {
      model.flows().stream().filter(Flow::named).forEach(flow -> columns.add(flow.ref()));
    }
    return columns;
  }
}
