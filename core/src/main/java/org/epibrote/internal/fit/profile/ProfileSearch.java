package org.epibrote.internal.fit.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epibrote.internal.fit.likelihood.Cholesky;
import org.epibrote.internal.fit.likelihood.FitPoint;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.jspecify.annotations.Nullable;

/**
 * Follows one side of a profile likelihood out to its 95 % limit, by predictor–corrector steps and
 * then false position. It works with the root of the deviance (twice the drop in log-likelihood),
 * which is nearly linear.
 */
final class ProfileSearch {
  /** The gain in log-likelihood at which the search at one point of the profile stops. */
  private static final double TOLERANCE = 1e-4;

  /** The 97.5 % point of the normal distribution. */
  static final double Z_975 = 1.959963984540054;

  private static final double LIMIT_TOLERANCE = 0.01;

  /** The rise in the root that a step aims for, so that about three steps reach the limit. */
  private static final double ROOT_STEP = 0.7;

  private static final double MAX_FIRST_STEP = 0.3;
  private static final double MAX_STEP = 1.5;
  private static final double MIN_BRACKET = 1e-3;

  /** A gain in log-likelihood well above the searches' tolerance, and so no rounding. */
  private static final double MIN_IMPROVEMENT = 0.005;

  /** A penalised quantity that ends this far short of its target can go no further. */
  private static final double MAX_SHORTFALL = 0.2;

  private static final int MAX_POINTS = 60;

  /**
   * A point of the profile.
   *
   * @param value the quantity on its working scale, which a penalty leaves a little short of the
   *     target
   */
  record ProfilePoint(double target, double value, double root, FitPoint point) {}

  /**
   * One side.
   *
   * @param limit on the working scale; NaN if the likelihood does not fall that far
   * @param last where the search ended
   */
  record Side(List<ProfilePoint> points, double limit, FitPoint last) {}

  private final Likelihood.Evaluator evaluator;
  private final ProfiledQuantity quantity;
  private final FitPoint best;
  private final int sign;
  private final double error;
  private final List<ProfilePoint> points = new ArrayList<>();
  private double[] tangent;
  private double step;
  private ProfilePoint inner;
  private @Nullable ProfilePoint outer;
  private double bracket;
  private boolean retried;

  /**
   * @param covariance a bounded estimate of that of the unknowns
   * @param sign -1 for the lower limit and 1 for the upper
   */
  ProfileSearch(
      Likelihood.Evaluator evaluator,
      ProfiledQuantity quantity,
      FitPoint best,
      double[][] covariance,
      int sign) {
    this.evaluator = evaluator;
    this.quantity = quantity;
    this.best = best;
    this.sign = sign;
    double[] gradient = quantity.gradient();
    double[] along =
        Arrays.stream(covariance).mapToDouble(row -> Cholesky.dot(row, gradient)).toArray();
    double variance = Cholesky.dot(gradient, along);
    error = Math.sqrt(variance);
    tangent = Arrays.stream(along).map(part -> part / variance).toArray();
    step = Math.min(MAX_FIRST_STEP, ROOT_STEP * error);
    double centre = quantity.valueAt(best.at());
    inner = new ProfilePoint(centre, centre, 0, best);
  }

  /** Goes on from a point that lies beyond the limit found before, and yet is likely enough. */
  Side resume(Side before, FitPoint beyond) {
    double value = quantity.valueAt(beyond.at());
    inner = new ProfilePoint(value, value, root(beyond, best), beyond);
    points.addAll(before.points);
    points.add(inner);
    return search();
  }

  /** Whether a point is clearly inside the 95 % region. */
  static boolean isLikely(FitPoint point, FitPoint best) {
    return root(point, best) < Z_975 - 2 * LIMIT_TOLERANCE;
  }

  private static double root(FitPoint point, FitPoint best) {
    return Math.sqrt(2 * Math.max(0, best.logLikelihood() - point.logLikelihood()));
  }

  /** Whether a search stopped because it came upon a point above the supposed best. */
  static boolean beats(FitPoint point, FitPoint best) {
    return point.logLikelihood() > best.logLikelihood() + MIN_IMPROVEMENT;
  }

  Side search() {
    for (int count = 0; count < MAX_POINTS && error > 0; count++) {
      double target = nextTarget();
      if (target == inner.target) {
        break;
      }
      ProfilePoint visited = visit(target);
      if (beats(visited.point, best)) {
        return new Side(points, Double.NaN, visited.point);
      }
      if (Math.abs(visited.root - Z_975) < LIMIT_TOLERANCE) {
        points.add(visited);
        double share = (Z_975 - inner.root) / (visited.root - inner.root);
        double limit =
            inner.value + Math.max(0, Math.min(2, share)) * (visited.value - inner.value);
        return new Side(points, limit, visited.point);
      }
      if (visited.root < Z_975) {
        moveOutTo(visited);
      } else {
        bracket = outer == null ? Math.abs(target - inner.target) : bracket;
        outer = visited;
      }
      if (outer == null && Math.abs(visited.value - target) > MAX_SHORTFALL) {
        break;
      }
      if (outer != null
          && Math.abs(outer.target - inner.target) < MIN_BRACKET * bracket
          && !retryFromNearby(outer)) {
        break;
      }
    }
    // At a jump the limit is the edge; where the model merely stops running, there is none.
    boolean isDiscontinuous = outer != null && outer.point.isPossible();
    return new Side(points, isDiscontinuous ? inner.value : Double.NaN, inner.point);
  }

  /** A distant start may have stopped short and looked like a jump, so it is tried from nearby. */
  private boolean retryFromNearby(ProfilePoint doubted) {
    ProfilePoint again = visit(doubted.target);
    if (again.root < Z_975) {
      outer = null;
      moveOutTo(again);
      step = bracket / 4;
      return true;
    }
    boolean first = !retried && again.root < doubted.root - LIMIT_TOLERANCE;
    retried = true;
    outer = again;
    return first;
  }

  private double nextTarget() {
    if (outer == null) {
      return quantity.clamp(inner.target + sign * step);
    }
    double share = outer.root < 2 * Z_975 ? (Z_975 - inner.root) / (outer.root - inner.root) : 0.4;
    // If the outer end is doubtful, shares near 0 would creep towards it for ever.
    double least = Math.abs(outer.target - inner.target) < 0.99 * bracket ? 0.25 : 0.02;
    return inner.target + Math.max(least, Math.min(0.98, share)) * (outer.target - inner.target);
  }

  private ProfilePoint visit(double target) {
    double[] from = inner.point.at();
    double[] ahead = new double[from.length];
    Arrays.setAll(ahead, j -> from[j] + tangent[j] * (target - inner.target));
    FitPoint point =
        quantity.searchAt(evaluator, ahead, target, error).orFrom(from).maximise(TOLERANCE).point();
    return new ProfilePoint(
        target,
        point.isPossible() ? quantity.valueAt(point.at()) : target,
        root(point, best),
        point);
  }

  private void moveOutTo(ProfilePoint visited) {
    double moved = visited.target - inner.target;
    double[] from = inner.point.at();
    tangent =
        IntStream.range(0, from.length)
            .mapToDouble(j -> (visited.point.at()[j] - from[j]) / moved)
            .toArray();
    double slope = Math.max(0, visited.root - inner.root) / Math.abs(moved);
    double rise = Math.min(ROOT_STEP, Z_975 - visited.root);
    step = Math.min(rise / slope, Math.min(MAX_STEP, 2.5 * Math.abs(moved)));
    points.add(visited);
    inner = visited;
  }
}
