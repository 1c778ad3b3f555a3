package org.epibrote.internal.analysis.numerics;

import java.util.Arrays;
import java.util.function.BiConsumer;

/** A matrix in compressed sparse rows, filled one row after another. */
public final class SparseMatrix {
  /** Far more than a chain of stages needs; fast movement between places can need hundreds. */
  private static final int MAX_SWEEPS = 20_000;

  private int[] starts = new int[64];
  private int[] columns = new int[64];
  private double[] values = new double[64];
  private int rows;
  private int entries;

  public void clear() {
    rows = 0;
    entries = 0;
  }

  public int rows() {
    return rows;
  }

  /** Adds to the row that is being filled. */
  public void add(int column, double value) {
    if (entries == columns.length) {
      columns = Arrays.copyOf(columns, 2 * entries);
      values = Arrays.copyOf(values, 2 * entries);
    }
    columns[entries] = column;
    values[entries++] = value;
  }

  public void endRow() {
    if (++rows == starts.length) {
      starts = Arrays.copyOf(starts, 2 * rows);
    }
    starts[rows] = entries;
  }

  public double rowTimes(int row, double[] vector) {
    double sum = 0;
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      sum += values[k] * vector[columns[k]];
    }
    return sum;
  }

  public void addRowTo(int row, double factor, double[] sum) {
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      sum[columns[k]] += factor * values[k];
    }
  }

  public void forEachIn(int row, BiConsumer<Integer, Double> entry) {
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      entry.accept(columns[k], values[k]);
    }
  }

  /**
   * Solves by symmetric Gauss–Seidel sweeps, which converge for a nonsingular M-matrix.
   *
   * @return NaN throughout if they do not
   */
  public double[] solve(double[] diagonal, double[] right) {
    double[] x = new double[rows];
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      double change = 0;
      for (int k = 0; k < rows; k++) {
        int i = sweep % 2 == 0 ? k : rows - 1 - k;
        double step = (right[i] - rowTimes(i, x)) / diagonal[i];
        x[i] += step;
        change = Math.max(change, Math.abs(step));
      }
      if (!(change > 1e-15 * Vectors.maxAbs(x))) {
        return x;
      }
    }
    return Vectors.filled(rows, Double.NaN);
  }
}
