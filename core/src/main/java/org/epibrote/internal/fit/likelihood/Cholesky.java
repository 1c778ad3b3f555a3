package org.epibrote.internal.fit.likelihood;

import java.util.Arrays;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;

/** The Cholesky factor L of a small symmetric matrix, for the inner loops of a fit. */
public final class Cholesky {
  /**
   * A pivot lost to rounding keeps this share of its diagonal, so flat directions stay solvable.
   */
  private static final double MIN_PIVOT = 1e-13;

  private final double[][] lower;

  public Cholesky(double[][] matrix) {
    lower = new double[matrix.length][];
    for (int i = 0; i < lower.length; i++) {
      lower[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        lower[i][j] =
            i > j ? rest / lower[j][j] : Math.sqrt(Math.max(rest, MIN_PIVOT * matrix[i][i]));
      }
    }
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** A normal draw around a point. Its covariance is the matrix times the square of the scale. */
  public double[] draw(double[] centre, double scale, NormalizedGaussianSampler normal) {
    double[] white = new double[lower.length];
    Arrays.setAll(white, i -> scale * normal.sample());
    double[] point = new double[lower.length];
    Arrays.setAll(point, i -> dot(lower[i], white) + centre[i]);
    return point;
  }

  /** A point's offset from a centre, in coordinates in which the matrix is the identity. */
  public double[] whiten(double[] point, double[] centre) {
    double[] offset = new double[lower.length];
    Arrays.setAll(offset, i -> point[i] - centre[i]);
    return forwardSolve(offset);
  }

  /** The x for which L x is the vector. */
  public double[] forwardSolve(double[] vector) {
    double[] x = new double[lower.length];
    for (int i = 0; i < lower.length; i++) {
      x[i] = (vector[i] - dot(lower[i], x)) / lower[i][i];
    }
    return x;
  }

  public double[] solve(double[] vector) {
    double[] x = forwardSolve(vector);
    for (int i = lower.length - 1; i >= 0; i--) {
      for (int k = i + 1; k < lower.length; k++) {
        x[i] -= lower[k][i] * x[k];
      }
      x[i] /= lower[i][i];
    }
    return x;
  }

  public double[][] inverse() {
    double[][] inverse = new double[lower.length][];
    for (int i = 0; i < lower.length; i++) {
      double[] unit = new double[lower.length];
      unit[i] = 1;
      inverse[i] = solve(unit);
    }
    return inverse;
  }

  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < lower.length; i++) {
      sum += 2 * Math.log(lower[i][i]);
    }
    return sum;
  }
}
