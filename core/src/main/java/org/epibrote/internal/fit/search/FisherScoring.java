package org.epibrote.internal.fit.search;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.fit.likelihood.Cholesky;
import org.epibrote.internal.fit.likelihood.FitPoint;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.likelihood.Unknown;
import org.jspecify.annotations.Nullable;

/**
 * Maximises the log-likelihood by Fisher scoring with Levenberg–Marquardt damping, which takes a
 * few runs for each unknown. Where the surface has kinks, as for the time of an event, it falls
 * back on Nelder–Mead.
 */
public final class FisherScoring {
  /** Gains in log-likelihood too small to pursue: when comparing starts, and at the end. */
  public static final double COARSE_TOLERANCE = 1e-2;

  public static final double FINE_TOLERANCE = 1e-6;

  private static final int MAX_STEPS = 150;
  private static final int MAX_TRIES = 16;
  private static final double MIN_DAMPING = 1e-5;

  /** A predicted gain this large that no step achieves is taken for a kink. */
  private static final double KINK_GAIN = 1e-3;

  /** A quadratic penalty that holds a function of the unknowns near a target. */
  public record Penalty(ToDoubleFunction<double[]> function, double target, double error) {}

  /** Where a search ended, and whether it converged there. */
  public record Maximum(FitPoint point, boolean converged) {}

  /** A point, the penalised function's value there, and the log-likelihood less the penalty. */
  private record Iterate(FitPoint point, double constrained, double objective) {}

  private final Likelihood.Evaluator evaluator;
  private final Likelihood likelihood;
  private final FitDerivatives derivatives;
  private final int fixed;
  private final @Nullable Penalty penalty;
  private Iterate best;
  private QuadraticModel quadratic;
  private double damping = MIN_DAMPING;

  /**
   * @param fixed an unknown that stays as it starts, or -1
   */
  public FisherScoring(
      Likelihood.Evaluator evaluator, double[] start, int fixed, @Nullable Penalty penalty) {
    this.evaluator = evaluator;
    this.likelihood = evaluator.likelihood();
    this.derivatives = new FitDerivatives(evaluator);
    this.fixed = fixed;
    this.penalty = penalty;
    this.quadratic = QuadraticModel.zero(start.length);
    this.best = evaluate(start);
  }

  public FisherScoring(Likelihood.Evaluator evaluator, double[] start) {
    this(evaluator, start, -1, null);
  }

  /** Starts from here instead, if it is higher. A fixed unknown keeps its value. */
  public FisherScoring orFrom(double[] other) {
    double[] start = other.clone();
    if (fixed >= 0) {
      start[fixed] = best.point.at()[fixed];
    }
    visit(start);
    return this;
  }

  public Maximum maximise(double tolerance) {
    if (best.objective == Double.NEGATIVE_INFINITY) {
      return new Maximum(FitPoint.impossible(best.point.at()), false);
    }
    double predicted = iterate(tolerance);
    if (predicted < KINK_GAIN || tolerance >= COARSE_TOLERANCE) {
      return new Maximum(best.point, predicted < Math.max(KINK_GAIN, tolerance));
    }
    boolean settled = NelderMead.maximise(this::visit, best.point.at(), simplexSteps(), tolerance);
    return new Maximum(best.point, settled);
  }

  /** Takes steps while they gain, and returns the gain that was still predicted at the end. */
  private double iterate(double tolerance) {
    double predicted = 0;
    int slow = 0;
    for (int steps = 0; steps < MAX_STEPS && slow < 3; steps++) {
      quadratic = derivatives.around(best.point, fixed, false);
      if (penalty != null) {
        double weight = 1 / (penalty.error * penalty.error);
        quadratic.add(
            derivatives.gradient(penalty.function, best.point.at(), best.constrained),
            (penalty.target - best.constrained) * weight,
            weight);
      }
      predicted =
          Math.abs(
              quadratic.predictedGain(
                  quadratic.step(best.point.at(), likelihood.unknowns, MIN_DAMPING)));
      double before = best.objective;
      if (!(predicted >= tolerance) || !advance(tolerance)) {
        break;
      }
      slow = best.objective - before < tolerance ? slow + 1 : 0;
    }
    return predicted;
  }

  private boolean advance(double tolerance) {
    Iterate from = best;
    for (int tries = 0; tries < MAX_TRIES; tries++) {
      double[] step = quadratic.step(from.point.at(), likelihood.unknowns, damping);
      double[] to = from.point.at().clone();
      Arrays.setAll(to, j -> to[j] + step[j]);
      double predicted = quadratic.predictedGain(step);
      double gain = visit(to) - from.objective;
      // About the damping that would halve this step.
      double halving =
          Math.abs(Cholesky.dot(quadratic.gradient(), step)) / Cholesky.dot(step, step);
      if (gain > 0.6 * predicted && gain > 0) {
        damping = Math.max(MIN_DAMPING, damping / 6);
      } else if (!(gain > 0.25 * predicted && gain > 0)) {
        damping = Double.isFinite(halving) ? Math.max(3 * damping, halving) : 10 * damping;
      }
      if (gain > 0 || Math.abs(predicted) < tolerance / 10) {
        return gain > 0;
      }
    }
    return false;
  }

  private double[] simplexSteps() {
    double[] steps = new double[likelihood.size()];
    for (int j = 0; j < steps.length; j++) {
      Unknown unknown = likelihood.unknowns.get(j);
      double size = Math.min(unknown.width() / 4, 1 / Math.sqrt(quadratic.curvature()[j][j] + 25));
      steps[j] = j == fixed ? 0 : best.point.at()[j] + size > unknown.upper() ? -size : size;
    }
    return steps;
  }

  /** The objective at a point, which becomes the best if it is. */
  private double visit(double[] at) {
    Iterate here = evaluate(at);
    best = here.objective > best.objective ? here : best;
    return here.objective;
  }

  private Iterate evaluate(double[] at) {
    FitPoint point = evaluator.at(likelihood.clamp(at));
    if (penalty == null || !point.isPossible()) {
      return new Iterate(point, Double.NaN, point.logLikelihood());
    }
    double constrained = penalty.function.applyAsDouble(point.at());
    double deviation = (constrained - penalty.target) / penalty.error;
    double objective = point.logLikelihood() - deviation * deviation / 2;
    return new Iterate(
        point, constrained, Double.isNaN(objective) ? Double.NEGATIVE_INFINITY : objective);
  }
}
