package org.epibrote.internal.analysis.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.batch.Cancellation;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;

/**
 * Eigenvalues by the real Schur form, found block by block so that those which the structure fixes
 * come out exact.
 */
public final class EigenSolver {

  /** Power iteration that has not converged by then gives way to the Schur form. */
  private static final int POWER_STEPS = 300;

  /** A larger matrix is likely to have strata, so it is shifted from the first attempt. */
  private static final int UNSHIFTED_UP_TO = 40;

  /** For each attempt at the Schur form, the relative size of an entry that counts as zero. */
  private static final double[] NEGLIGIBLE = {1e-15, 1e-15, 1e-12};

  private EigenSolver() {}

  /** The largest real part first. */
  public static List<Eigenvalue> of(double[][] matrix) throws AnalysisFailure {
    if (!Vectors.isFinite(matrix)) {
      throw new AnalysisFailure("undefined");
    }
    List<Eigenvalue> found = new ArrayList<>();
    for (int[] block : Vectors.irreducibleBlocks(matrix)) {
      Cancellation.check();
      double[][] part = Vectors.select(matrix, block, block);
      double[][] t = block.length <= 2 ? part : schur(balanced(part));
      int i = 0;
      while (i < t.length) {
        if (i + 1 < t.length && t[i + 1][i] != 0) {
          found.addAll(pair(t[i][i], t[i][i + 1], t[i + 1][i], t[i + 1][i + 1]));
          i += 2;
        } else {
          found.add(new Eigenvalue(t[i][i] + 0.0, 0));
          i++;
        }
      }
    }
    found.sort((a, b) -> Double.compare(b.real(), a.real()));
    return found;
  }

  private static List<Eigenvalue> pair(double a, double b, double c, double d) {
    double mean = (a + d) / 2;
    double discriminant = (a - d) * (a - d) / 4 + b * c;
    double root = Math.sqrt(Math.abs(discriminant));
    if (discriminant < 0) {
      return List.of(new Eigenvalue(mean, root), new Eigenvalue(mean, -root));
    }
    double larger = mean + Math.copySign(root, mean);
    double smaller = larger == 0 ? 0 : (a * d - b * c) / larger;
    return List.of(new Eigenvalue(larger, 0), new Eigenvalue(smaller + 0.0, 0));
  }

  /** A matrix with the same eigenvalues, in blocks of one or two along its diagonal. */
  private static double[][] schur(double[][] matrix) throws AnalysisFailure {
    double largest = Arrays.stream(matrix).mapToDouble(Vectors::maxAbs).max().orElse(1);
    // Strata give clusters of equal eigenvalues, which do not separate at zero without a shift.
    for (int attempt = matrix.length > UNSHIFTED_UP_TO ? 1 : 0;
        attempt < NEGLIGIBLE.length;
        attempt++) {
      try {
        return schur(matrix, largest, attempt == 0 ? 0 : 2 * largest, NEGLIGIBLE[attempt]);
      } catch (MathRuntimeException stalled) {
        // The next attempt asks for less.
      }
    }
    throw new AnalysisFailure("eigenvalues");
  }

  private static double[][] schur(
      double[][] matrix, double largest, double shift, double negligible) {
    RealMatrix shifted = new Array2DRowRealMatrix(matrix);
    for (int i = 0; i < matrix.length; i++) {
      shifted.addToEntry(i, i, shift);
    }
    // Hipparchus skips steps whose entries are below its tolerance, so they are scaled up.
    double factor = Math.scalb(1.0, 100 - Math.getExponent(largest));
    double[][] t =
        new SchurTransformer(shifted.scalarMultiply(factor), negligible)
            .getT()
            .scalarMultiply(1 / factor)
            .getData();
    for (int i = 1; i < t.length; i++) {
      // What the iteration left below the diagonal as negligible must not pass for a block.
      if (t[i][i - 1] * t[i - 1][i] >= -Math.pow(t[i][i] - t[i - 1][i - 1], 2) / 4
          || Math.abs(t[i][i - 1])
              <= 2 * negligible * (Math.abs(t[i][i]) + Math.abs(t[i - 1][i - 1]))) {
        t[i][i - 1] = 0;
      }
    }
    for (int i = 0; i < t.length; i++) {
      t[i][i] -= shift;
    }
    return t;
  }

  /** Evens out rows and columns, which differ by the ratios of the compartments' sizes. */
  private static double[][] balanced(double[][] matrix) {
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int i = 0; i < matrix.length; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < matrix.length; j++) {
          row += j == i ? 0 : Math.abs(matrix[i][j]);
          column += j == i ? 0 : Math.abs(matrix[j][i]);
        }
        double factor = Math.scalb(1.0, (Math.getExponent(row) - Math.getExponent(column)) / 2);
        if (column * factor + row / factor < 0.9 * (row + column)) {
          changed = true;
          for (int j = 0; j < matrix.length; j++) {
            matrix[i][j] /= factor;
            matrix[j][i] *= factor;
          }
        }
      }
    }
    return matrix;
  }

  /** The spectral radius of a matrix with no negative entry. */
  public static double radius(double[][] k) throws AnalysisFailure {
    if (k.length <= 1) {
      return k.length == 0 ? 0 : k[0][0];
    }
    if (k.length == 2) {
      return pair(k[0][0], k[0][1], k[1][0], k[1][1]).get(0).real();
    }
    double radius = 0;
    for (int[] block : Vectors.irreducibleBlocks(k)) {
      double[][] part = Vectors.select(k, block, block);
      radius = Math.max(radius, block.length <= 2 ? radius(part) : perronRoot(part));
    }
    return radius;
  }

  /** Power iteration, shifted against cycles. The least and greatest ratios enclose the root. */
  private static double perronRoot(double[][] k) throws AnalysisFailure {
    double[] vector = Vectors.filled(k.length, 1);
    for (int step = 0; step < POWER_STEPS; step++) {
      double[] image = Vectors.product(k, vector);
      double low = Double.POSITIVE_INFINITY;
      double high = 0;
      for (int i = 0; i < k.length; i++) {

        low = Math.min(low, image[i] / vector[i]);
        high = Math.max(high, image[i] / vector[i]);
      }
      if (high - low <= 1e-13 * high) {
        return (low + high) / 2;
      }
      double guess = Math.sqrt(low * high);
      for (int i = 0; i < k.length; i++) {
        vector[i] = (2 * image[i] / guess + vector[i]) / 3;
      }
    }
    return of(k).get(0).real();
  }
}
