package org.epibrote.internal.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.epibrote.internal.analysis.equilibria.EquilibriumProblem;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Problem;

/** Computes a model's reproduction numbers again and again. It serves one thread. */
public final class ReproductionNumbers {
  /** Enough for a number that is only drawn or rounded. */
  private static final double SHOWN = 1e-5;

  private final ModelPoint point;

  public ReproductionNumbers(Model model) {
    point = new ModelPoint(model);
  }

  /** Whether the model names its infected, and is small enough to be asked in passing. */
  public static boolean isQuick(Model model) {
    return !model.infected().isEmpty()
        && model.compartments().size() <= EquilibriumProblem.MAX_COMPARTMENTS;
  }

  /** Why there is no R0 at the model's own values, as an error; empty if there is one. */
  public Optional<Problem> whyNoR0() {
    try {
      point.setInputs(Inputs.NONE);
      point.r0();
      return Optional.empty();
    } catch (AnalysisFailure failure) {
      return Optional.of(Problem.error("analysis.r0", failure.reason()));
    }
  }

  /** R0 with the starting parameters, before any event; NaN where there is none. */
  public double basic(Inputs inputs) {
    point.setInputs(inputs);
    return AnalysisFailure.orNaN(point::r0);
  }

  /** How fast a few cases grow at the model's own values; NaN where that cannot be told. */
  public double growthRate() {
    point.setInputs(Inputs.NONE);
    return AnalysisFailure.orNaN(point::growthRate);
  }

  /** The cases that one case would cause if things stayed as they are; NaN where undefined. */
  public double effective(double time, double[] parameters, double[] state) {
    double[] present = new double[point.system().size()];
    Arrays.setAll(present, i -> Math.max(0, state[i]));
    return effective(point, time, parameters, present);
  }

  static double effective(ModelPoint point, double time, double[] parameters, double[] state) {
    return AnalysisFailure.orNaN(() -> point.reproductionNumber(time, parameters, state, SHOWN));
  }
}
