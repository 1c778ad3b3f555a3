package org.epibrote.internal.fit.likelihood;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.measure.Engine;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.ode.OdeEngine;
import org.epibrote.internal.text.Problem;

/** A number that follows from the unknowns, such as R0. Threads share it. */
public record DerivedQuantity(
    Likelihood likelihood, String name, Engine engine, List<Problem> warnings) {
  /** About how many runs its limits take, by which the engine chooses how to compile. */
  private static final long EXPECTED_RUNS = 200;

  /** Those of the plan's measures that have a value at a point. */
  public static List<DerivedQuantity> withValueAt(double[] at, Likelihood likelihood) {
    return likelihood.plan.measures().stream()
        .map(measure -> of(likelihood, measure))
        .filter(quantity -> Double.isFinite(quantity.newFunction().applyAsDouble(at)))
        .toList();
  }

  private static DerivedQuantity of(Likelihood likelihood, Measures measure) {
    RunRequest request = new RunRequest(measure, Sampling.NONE, EXPECTED_RUNS);
    Engine engine = new OdeEngine(likelihood.plan.model(), likelihood.plan.settings(), request);
    return new DerivedQuantity(likelihood, measure.names().get(0), engine, measure.warnings());
  }

  /** Its natural value at a point, or NaN where it has none. For one thread. */
  public ToDoubleFunction<double[]> newFunction() {
    Simulator simulator = engine.newSimulator();
    return at ->
        simulator.attempt(likelihood.inputs(at), 0, 0) instanceof Outcome outcome
            ? outcome.measures()[0]
            : Double.NaN;
  }
}
