package org.epibrote.internal.analysis.periodic;

import java.util.Arrays;
import java.util.List;
import org.epibrote.internal.analysis.numerics.Vectors;
import org.epibrote.internal.batch.Cancellation;

/**
 * What one period does to a few cases. Its spectral radius is the leading Floquet multiplier, kept
 * as a logarithm because a season can multiply cases by more than a number can hold.
 */
final class Monodromy {
  /** Up to this size the whole matrix costs less than power iteration. */
  private static final int SMALL = 4;

  /** One for each bit of a double, after which the norm no longer shows. */
  private static final int SQUARINGS = 52;

  /** A round number: the units need only be roughly right. */
  private static final int BALANCING_SWEEPS = 6;

  private final List<Propagator> propagators;
  private final int size;
  private final double[] leading;

  private Monodromy(List<Propagator> propagators, int size) {
    this.propagators = propagators;
    this.size = size;
    leading = Vectors.filled(size, 1);
  }

  /**
   * @param infectiousOnly whether to leave out the compartments from which no infection can follow
   */
  static Monodromy of(List<Propagator> propagators, int size, boolean infectiousOnly) {
    double[][] links = new double[size][size];
    boolean[] kept = new boolean[size];
    Arrays.fill(kept, !infectiousOnly);
    for (Propagator one : propagators) {
      for (int e = 0; e < one.rows().length; e++) {
        links[one.rows()[e]][one.columns()[e]] +=
            Math.abs(one.gains()[e]) + Math.abs(one.rest()[e]);
        kept[one.columns()[e]] |= one.gains()[e] != 0;
      }
    }
    Vectors.reachable(links, kept, true);
    int[] places = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      places[i] = kept[i] ? count++ : -1;
    }
    double[] units = units(links);
    return new Monodromy(propagators.stream().map(one -> one.among(places, units)).toList(), count);
  }

  /** Osborne's balancing: people and pathogens are counted in units that make their links alike. */
  private static double[] units(double[][] links) {
    double[] units = Vectors.filled(links.length, 1);
    for (int sweep = 0; sweep < BALANCING_SWEEPS; sweep++) {
      for (int i = 0; i < units.length; i++) {
        double in = 0;
        double out = 0;
        for (int j = 0; j < units.length; j++) {
          in += j == i ? 0 : links[i][j] * units[j];
          out += j == i ? 0 : links[j][i] / units[j];
        }
        units[i] = in > 0 && out > 0 ? Math.sqrt(in / out) : units[i];
      }
    }
    return units;
  }

  /** The logarithm of the leading multiplier, with new infections multiplied by {@code scale}. */
  double logMultiplier(double scale) {
    if (size == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    // The last leading vector is nearly this one, but must not lack a strain that now leads.
    Arrays.setAll(leading, i -> Math.abs(leading[i]) + 1e-3);
    for (int turn = 0; size > SMALL && turn < size; turn++) {
      double[][] vector = {leading.clone()};
      double log = carry(scale, vector);
      double change = 0;
      for (int i = 0; i < size; i++) {
        change = Math.max(change, Math.abs(vector[0][i] - leading[i]));
        leading[i] = vector[0][i];
      }
      if (change < 1e-11) {
        return log;
      }
    }
    double[][] images = identity(size);
    return carry(scale, images) + logRadius(images);
  }

  private double carry(double scale, double[][] vectors) {
    Cancellation.check();
    double log = 0;
    for (Propagator one : propagators) {
      log += one.apply(scale, vectors);
    }
    return log;
  }

  /** The logarithm of a spectral radius, as the limit of the n-th root of the n-th power's norm. */
  static double logRadius(double[][] matrix) {
    double[][] power = product(matrix, identity(matrix.length));
    double log = normalise(power);
    for (int k = 1; k <= SQUARINGS; k++) {
      power = product(power, power);
      log += Math.scalb(normalise(power), -k);
    }
    return log;
  }

  /** Divides by the largest entry, and returns its logarithm. */
  static double normalise(double[][] matrix) {
    double largest = 0;
    for (double[] row : matrix) {
      largest = Math.max(largest, Vectors.maxAbs(row));
    }
    for (double[] row : matrix) {
      for (int j = 0; j < row.length && largest > 0; j++) {
        row[j] /= largest;
      }
    }
    return Math.log(largest);
  }

  static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int i = 0; i < size; i++) {
      identity[i][i] = 1;
    }
    return identity;
  }

  static double[][] product(double[][] a, double[][] b) {
    double[][] product = new double[a.length][];
    Arrays.setAll(product, i -> Vectors.combination(a[i], b));
    return product;
  }
}
