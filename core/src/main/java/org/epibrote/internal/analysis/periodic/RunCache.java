package org.epibrote.internal.analysis.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.ode.OdeEngine;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.text.ComputationFailed;

/** Runs models over stretches of time, and keeps the latest engines. It serves one thread. */
final class RunCache {
  /** Enough for a period map and for every grid of one refinement. */
  private static final int KEPT = 16;

  /** Tighter than a run's, since a slow disease-free state magnifies the error of one period. */
  private static final double RTOL = 1e-11;

  private record Entry(
      Model model, double from, double[] times, boolean inSteps, Simulator simulator) {}

  private final List<Entry> entries = new ArrayList<>();

  /**
   * A run that ends at the last of the times. Its series are the compartments and then, if the
   * model has events, the parameters.
   *
   * @param inSteps whether to take the model's own Euler steps
   */
  Outcome run(Model model, double from, double[] times, boolean inSteps, Inputs inputs)
      throws AnalysisFailure {
    Cancellation.check();
    try {
      return simulator(model, from, times, inSteps).run(inputs);
    } catch (ComputationFailed failure) {
      throw AnalysisFailure.periodic("solver", failure.problems().get(0).message());
    }
  }

  private Simulator simulator(Model model, double from, double[] times, boolean inSteps) {
    for (Entry entry : entries) {
      if (entry.model == model
          && entry.from == from
          && entry.inSteps == inSteps
          && Arrays.equals(entry.times, times)) {
        return entry.simulator;
      }
    }
    Model stretch = model.withHeading(model.heading().between(from, times[times.length - 1]));
    List<Expr> columns = new ArrayList<>();
    model.compartments().forEach(compartment -> columns.add(compartment.ref()));
    if (!model.events().isEmpty()) {
      model.parameters().forEach(parameter -> columns.add(parameter.ref()));
    }
    OdeSettings settings =
        inSteps
            ? OdeSettings.of(stretch.heading(), Method.EULER, null, null, null)
            : new OdeSettings(Method.AUTO, Double.POSITIVE_INFINITY, RTOL, Double.NaN);
    RunRequest request = new RunRequest(Measures.NONE, new Sampling(times, columns));
    Simulator simulator = new OdeEngine(stretch, settings, request).newSimulator();
    if (entries.size() == KEPT) {
      entries.remove(0);
    }
    entries.add(new Entry(model, from, times, inSteps, simulator));
    return simulator;
  }
}
