package org.epibrote.internal.fit.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.fit.likelihood.FitPoint;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.likelihood.LikelihoodTerms.Term;
import org.epibrote.internal.fit.likelihood.ObservationNoise;
import org.epibrote.internal.fit.likelihood.Unknown;

/**
 * Differentiates the expected observations by the unknowns, by forward differences. It remembers
 * the step that suited each unknown, so it serves one search.
 */
public final class FitDerivatives {
  /** The relative change to aim for: still linear, yet far above the solver's error. */
  private static final double TARGET_CHANGE = 1e-5;

  /** With a loose solver, the change aimed for is this many times its tolerance instead. */
  private static final double ABOVE_TOLERANCE = 200;

  /** A step within this factor of the ideal one is not worth another run. */
  private static final double STEP_LEEWAY = 30;

  private static final double MIN_STEP = 1e-10;
  private static final double MAX_STEP = 1e-2;

  private final Likelihood.Evaluator evaluator;
  private final Term[] terms;
  private final List<Unknown> unknowns;
  private final double targetChange;
  private final double[] steps;

  public FitDerivatives(Likelihood.Evaluator evaluator) {
    this.evaluator = evaluator;
    terms = evaluator.likelihood().terms;
    unknowns = evaluator.likelihood().unknowns;
    steps = new double[unknowns.size()];
    targetChange =
        Math.min(
            MAX_STEP,
            Math.max(
                TARGET_CHANGE, ABOVE_TOLERANCE * evaluator.likelihood().plan.settings().rtol()));
    Arrays.fill(steps, targetChange);
  }

  /** The expected information at a point. */
  public double[][] information(FitPoint point) {
    return around(point, -1, true).curvature();
  }

  /**
   * The log-likelihood around a point, as Fisher scoring sees it.
   *
   * @param fixed an unknown to leave out, or -1
   * @param expected whether the curvature is the expected information, or else one for a search
   */
  QuadraticModel around(FitPoint point, int fixed, boolean expected) {
    int size = steps.length;
    List<double[]> places = new ArrayList<>();
    for (int j = 0; j < size; j++) {
      if (j != fixed) {
        places.add(moved(point.at(), j, steps[j]));
      }
    }
    Iterator<FitPoint> firstTries = evaluator.atEach(places).iterator();
    FitPoint[] near = new FitPoint[size];
    for (int j = 0; j < size; j++) {
      near[j] = j == fixed ? point : neighbour(point, j, firstTries.next());
    }
    QuadraticModel sum = QuadraticModel.zero(size);
    double[] byMean = new double[size];
    double[] byDispersion = new double[size];
    for (int i = 0; i < terms.length; i++) {
      double mean = point.means()[i];
      double dispersion = point.dispersions()[i];
      boolean dispersions = false;
      for (int j = 0; j < size; j++) {
        double step = near[j].at()[j] - point.at()[j];
        byMean[j] = step == 0 ? 0 : (near[j].means()[i] - mean) / step;
        byDispersion[j] = step == 0 ? 0 : (near[j].dispersions()[i] - dispersion) / step;
        dispersions |= byDispersion[j] != 0;
      }
      ObservationNoise noise = terms[i].noise();
      double observed = terms[i].observed();
      sum.add(
          byMean,
          (observed - mean) / noise.variance(mean, dispersion),
          noise.meanWeight(expected ? mean : observed, mean, dispersion));
      if (dispersions) {
        sum.add(
            byDispersion,
            noise.dispersionScore(observed, mean, dispersion),
            noise.dispersionWeight(mean, dispersion));
      }
    }
    return sum;
  }

  /** The gradient of a function whose value at the point is known. */
  public double[] gradient(ToDoubleFunction<double[]> function, double[] at, double value) {
    double[] gradient = new double[at.length];
    for (int j = 0; j < at.length; j++) {
      double[] moved = moved(at, j, targetChange);
      double slope = (function.applyAsDouble(moved) - value) / (moved[j] - at[j]);
      gradient[j] = Double.isFinite(slope) ? slope : 0;
    }
    return gradient;
  }

  /** A point close by along one unknown, or the point itself if the model runs at none. */
  private FitPoint neighbour(FitPoint point, int j, FitPoint firstTry) {
    for (int attempt = 0; ; attempt++) {
      FitPoint near = attempt == 0 ? firstTry : evaluator.at(moved(point.at(), j, steps[j]));
      near = near.isPossible() ? near : evaluator.at(moved(point.at(), j, -steps[j]));
      if (!near.isPossible()) {
        return point;
      }
      double change = change(point, near);
      double better = Math.max(MIN_STEP, Math.min(MAX_STEP, steps[j] * targetChange / change));
      boolean suits = better < STEP_LEEWAY * steps[j] && steps[j] < STEP_LEEWAY * better;
      if (suits || attempt == 2) {
        return near;
      }
      steps[j] = better;
    }
  }

  private double[] moved(double[] at, int j, double by) {
    Unknown unknown = unknowns.get(j);
    double[] moved = at.clone();
    moved[j] = unknown.clamp(unknown.clamp(at[j] + by) == at[j] + by ? at[j] + by : at[j] - by);
    return moved;
  }

  private double change(FitPoint from, FitPoint to) {
    double most = 0;
    for (int i = 0; i < terms.length; i++) {
      double mean = Math.abs(to.means()[i] - from.means()[i]);
      double dispersion = Math.abs(to.dispersions()[i] - from.dispersions()[i]);
      double least = terms[i].noise() == ObservationNoise.COUNTS ? 1 : terms[i].typical() / 100;
      most = Math.max(most, mean / (Math.abs(from.means()[i]) + least));
      most =
          Math.max(
              most,
              dispersion == 0 ? 0 : dispersion / (to.dispersions()[i] + from.dispersions()[i]));
    }
    return most;
  }
}
