package org.epibrote.internal.analysis.numerics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Small operations on arrays of numbers, and on sets of their positions. */
public final class Vectors {
  private Vectors() {}

  /** The largest absolute value; NaN if there is one. */
  public static double maxAbs(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** A zero in {@code a} hides an infinite or undefined entry of {@code b}. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] == 0 ? 0 : a[i] * b[i];
    }
    return sum;
  }

  public static double[] filled(int size, double value) {
    double[] filled = new double[size];
    Arrays.fill(filled, value);
    return filled;
  }

  public static double[] scaled(double[] vector, double factor) {
    double[] scaled = new double[vector.length];
    addTo(scaled, factor, vector);
    return scaled;
  }

  /** Adds a multiple of a vector to {@code sum}. */
  public static void addTo(double[] sum, double factor, double[] vector) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * vector[i];
    }
  }

  /** The sum of the first vectors, each times its weight. */
  public static double[] combination(double[] weights, double[][] vectors) {
    double[] sum = new double[vectors[0].length];
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] != 0) {
        addTo(sum, weights[k], vectors[k]);
      }
    }
    return sum;
  }

  public static double[] product(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = dot(matrix[i], vector);
    }
    return product;
  }

  /** A multiple of the identity matrix, less a square matrix. */
  public static double[][] identityLess(double multiple, double[][] matrix) {
    double[][] difference = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      difference[i][i] = multiple;
      addTo(difference[i], -1, matrix[i]);
    }
    return difference;
  }

  /** The positions below {@code size} in rising order of a key; ties keep their order. */
  public static int[] sortedBy(int size, ToDoubleFunction<Integer> key) {
    return IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingDouble(key))
        .mapToInt(i -> i)
        .toArray();
  }

  public static double sum(double[] values, int[] positions) {
    double sum = 0;
    for (int i : positions) {
      sum += values[i];
    }
    return sum;
  }

  public static double[] select(double[] values, int[] positions) {
    double[] selected = new double[positions.length];
    for (int i = 0; i < selected.length; i++) {
      selected[i] = values[positions[i]];
    }
    return selected;
  }

  public static int[] select(int[] values, int[] positions) {
    int[] selected = new int[positions.length];
    for (int i = 0; i < selected.length; i++) {
      selected[i] = values[positions[i]];
    }
    return selected;
  }

  public static double[][] select(double[][] matrix, int[] rows, int[] columns) {
    double[][] select = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      select[i] = select(matrix[rows[i]], columns);
    }
    return select;
  }

  public static boolean isFinite(double[][] matrix) {
    for (double[] row : matrix) {
      if (!Double.isFinite(maxAbs(row))) {
        return false;
      }
    }
    return true;
  }

  /** The positions below {@code size} that pass a test. */
  public static int[] where(int size, IntPredicate test) {
    int[] found = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (test.test(i)) {
        found[count++] = i;
      }
    }
    return count == size ? found : Arrays.copyOf(found, count);
  }

  /**
   * Marks every position that a chain of nonzero entries links to a marked one.
   *
   * @param upstream whether to mark those that affect the marked, or those that the marked affect
   */
  public static int[] reachable(double[][] matrix, boolean[] marked, boolean upstream) {
    int[] first = where(marked.length, i -> marked[i]);
    int[] queue = Arrays.copyOf(first, marked.length);
    int end = first.length;
    for (int next = 0; next < end; next++) {
      int i = queue[next];
      for (int j = 0; j < marked.length; j++) {
        if (!marked[j] && (upstream ? matrix[i][j] : matrix[j][i]) != 0) {
          marked[j] = true;
          queue[end++] = j;
        }
      }
    }
    return where(marked.length, i -> marked[i]);
  }

  /** The sets of positions that all affect one another: a matrix's irreducible blocks. */
  public static List<int[]> irreducibleBlocks(double[][] matrix) {
    int size = matrix.length;
    BitSet[] reach = new BitSet[size];
    for (int i = 0; i < size; i++) {
      reach[i] = new BitSet(size);
      for (int j = 0; j < size; j++) {
        reach[i].set(j, i == j || matrix[i][j] != 0);
      }
    }
    for (int k = 0; k < size; k++) {
      for (BitSet from : reach) {
        if (from.get(k)) {
          from.or(reach[k]);
        }
      }
    }
    List<int[]> blocks = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      int member = i;
      int[] block = where(size, j -> reach[member].get(j) && reach[j].get(member));
      if (block[0] == i) {
        blocks.add(block);
      }
    }
    return blocks;
  }
}
