package org.epibrote.internal.analysis.numerics;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/** Brent's method for a function that is costly, and may have no value. It remembers its values. */
public final class RootFinder {
  /** Brent's method may take the square of the 52 halvings that exhaust a double. */
  private static final int MAX_EVALUATIONS = 3_000;

  private final DoubleUnaryOperator function;
  private final Map<Double, Double> known = new HashMap<>();

  public RootFinder(DoubleUnaryOperator function) {
    this.function = function;
  }

  public double at(double x) {
    return known.computeIfAbsent(x, function::applyAsDouble);
  }

  /** A root between two points of opposite sign; NaN if the search meets one with no value. */
  public double between(double a, double b, double accuracy) {
    // A zero stops the solver there.
    double root =
        new BrentSolver(1e-15, accuracy, 0)
            .solve(
                MAX_EVALUATIONS,
                x -> Double.isNaN(at(x)) ? 0 : at(x),
                Math.min(a, b),
                Math.max(a, b));
    return Double.isNaN(at(root)) ? Double.NaN : root;
  }
}
