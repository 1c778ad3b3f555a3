package org.epibrote.internal.fit.profile;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.fit.likelihood.DerivedQuantity;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.likelihood.Unknown;
import org.epibrote.internal.fit.likelihood.WorkingScale;
import org.epibrote.internal.fit.search.FisherScoring;
import org.epibrote.internal.fit.search.FitDerivatives;

/**
 * The quantity of a profile likelihood: it is held at chosen values while the likelihood is
 * maximised over everything else.
 */
sealed interface ProfiledQuantity {
  /** The quantity at a point, on its working scale. */
  double valueAt(double[] at);

  double natural(double working);

  /** The nearest working value that the quantity may be asked to take. */
  double clamp(double target);

  /** How the quantity changes with each unknown, near the best point. */
  double[] gradient();

  /**
   * A search from a point that holds the quantity at the target, or next to it.
   *
   * @param error the quantity's standard error
   */
  FisherScoring searchAt(
      Likelihood.Evaluator evaluator, double[] start, double target, double error);

  /** An unknown, which is held exactly at the target. */
  record Fixed(List<Unknown> unknowns, int index) implements ProfiledQuantity {
    @Override
    public double valueAt(double[] at) {
      return at[index];
    }

    @Override
    public double natural(double working) {
      return unknowns.get(index).natural(working);
    }

    @Override
    public double clamp(double target) {
      return unknowns.get(index).clamp(target);
    }

    @Override
    public double[] gradient() {
      double[] unit = new double[unknowns.size()];
      unit[index] = 1;
      return unit;
    }

    @Override
    public FisherScoring searchAt(
        Likelihood.Evaluator evaluator, double[] start, double target, double error) {
      double[] held = start.clone();
      held[index] = target;
      return new FisherScoring(evaluator, held, index, null);
    }
  }

  /**
   * A function of the unknowns, held near the target by a quadratic penalty. Wherever the penalty
   * leaves it, no point with the same value has a higher likelihood, so the point lies exactly on
   * the profile.
   */
  record Penalised(
      ToDoubleFunction<double[]> function, WorkingScale scale, double centre, double[] gradient)
      implements ProfiledQuantity {
    private static final double MAX_LOG_RATIO = Math.log(1e6);
    private static final double MAX_PENALTY_WIDTH = 0.01;

    static Penalised of(DerivedQuantity derived, Likelihood.Evaluator evaluator, double[] best) {
      ToDoubleFunction<double[]> natural = derived.newFunction();
      double value = natural.applyAsDouble(best);
      WorkingScale scale = new WorkingScale(value == 0 ? 1 : Math.abs(value) / 100);
      ToDoubleFunction<double[]> working = at -> scale.working(natural.applyAsDouble(at));
      double centre = scale.working(value);
      return new Penalised(
          working, scale, centre, new FitDerivatives(evaluator).gradient(working, best, centre));
    }

    @Override
    public double valueAt(double[] at) {
      return function.applyAsDouble(at);
    }

    @Override
    public double natural(double working) {
      return scale.natural(working);
    }

    @Override
    public double clamp(double target) {
      return Math.max(centre - MAX_LOG_RATIO, Math.min(centre + MAX_LOG_RATIO, target));
    }

    @Override
    public FisherScoring searchAt(
        Likelihood.Evaluator evaluator, double[] start, double target, double error) {
      double width = Math.min(MAX_PENALTY_WIDTH, error / 5);
      return new FisherScoring(
          evaluator, start, -1, new FisherScoring.Penalty(function, target, width));
    }
  }
}
