package org.epibrote.internal.analysis.numerics;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.epibrote.internal.batch.Cancellation;

/**
 * Finds the rightmost eigenvalue of a matrix that is known only by its products, where that
 * eigenvalue is real, as by Perron and Frobenius. It is Arnoldi's method with explicit restarts
 * (Saad, Numerical Methods for Large Eigenvalue Problems).
 */
public final class Arnoldi {
  /** Enough to part the close eigenvalues of weakly coupled places; memory grows with it. */
  private static final int MAX_BASIS = 48;

  // Round numbers: each check solves a dense eigenproblem.
  private static final int CHECK_EVERY = 8;
  private static final int MAX_RESTARTS = 100;

  /** An eigenvalue, and its eigenvector with length 1 and a positive sum. */
  public record Eigenpair(double value, double[] vector) {}

  private Arnoldi() {}

  /**
   * @param start must have some of the eigenvector in it; any positive vector has
   * @param tolerance of the residual, relative to the size of the products
   */
  public static Eigenpair rightmost(
      UnaryOperator<double[]> product, double[] start, double tolerance) throws AnalysisFailure {
    double[] guess = start;
    for (int restart = 0; restart < MAX_RESTARTS; restart++) {
      double[][] basis = new double[MAX_BASIS][];
      basis[0] = unit(guess);
      double[][] hessenberg = new double[MAX_BASIS][MAX_BASIS];
      double size = 0;
      for (int j = 0; j < MAX_BASIS; j++) {
        Cancellation.check();
        double[] next = product.apply(basis[j]);
        size = Math.max(size, length(next));
        if (!Double.isFinite(size)) {
          throw new AnalysisFailure("undefined");
        }
        orthogonalise(next, basis, hessenberg, j);
        double rest = length(next);
        if (j == 0 || (j + 1) % CHECK_EVERY == 0 || rest <= tolerance * size) {
          int[] used = Vectors.where(j + 1, k -> true);
          Eigenpair small = dense(Vectors.select(hessenberg, used, used), size);
          guess = Vectors.combination(small.vector, basis);
          if (rest * Math.abs(small.vector[j]) <= tolerance * size) {
            boolean isNegative = Arrays.stream(guess).sum() < 0;
            return new Eigenpair(small.value, Vectors.scaled(guess, isNegative ? -1 : 1));
          }
        }
        if (j + 1 < MAX_BASIS) {
          hessenberg[j + 1][j] = rest;
          basis[j + 1] = unit(next);
        }
      }
    }
    throw new AnalysisFailure("eigenvalues");
  }

  /** Modified Gram–Schmidt, twice, which is enough for orthogonality to rounding. */
  private static void orthogonalise(
      double[] vector, double[][] basis, double[][] hessenberg, int column) {
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k <= column; k++) {
        double share = dot(basis[k], vector);
        hessenberg[k][column] += share;
        Vectors.addTo(vector, -share, basis[k]);
      }
    }
  }

  /** In four sums, which the processor can add side by side. */
  private static double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return first + second + third + fourth;
  }

  /** The vector comes from inverse iteration, with a shift just right of the value. */
  private static Eigenpair dense(double[][] matrix, double size) throws AnalysisFailure {
    double value = EigenSolver.of(matrix).get(0).real();
    double[] vector = Vectors.filled(matrix.length, 1);
    if (matrix.length > 1) {
      for (int i = 0; i < matrix.length; i++) {
        matrix[i][i] -= value + 1e-12 * size;
      }
      RowReduction shifted = new RowReduction(matrix, matrix.length, 0);
      vector = unit(shifted.solve(unit(shifted.solve(vector))));
    }
    return new Eigenpair(value, vector);
  }

  private static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  private static double[] unit(double[] vector) {
    return Vectors.scaled(vector, 1 / length(vector));
  }
}
