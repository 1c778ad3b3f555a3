package org.epibrote.internal.analysis.periodic;

import org.epibrote.internal.analysis.numerics.Vectors;

/**
 * What one step or one event does to a few cases: the matrix s G + R or its exponential, where G
 * holds the new infections and s scales them. Only the entries that are not zero are kept.
 */
record Propagator(boolean isExponential, int[] rows, int[] columns, double[] gains, double[] rest) {
  /** The largest norm for one Taylor series. No term cancels, so it need not be small. */
  private static final double LONGEST_SERIES = 20;

  private static final double NEGLIGIBLE = 1e-15;

  static Propagator of(boolean isExponential, double[][] gains, double[][] rest) {
    int size = gains.length;
    int[] kept =
        Vectors.where(
            size * size, k -> gains[k / size][k % size] != 0 || rest[k / size][k % size] != 0);
    Propagator made = withRoom(isExponential, kept.length);
    for (int e = 0; e < kept.length; e++) {
      int row = kept[e] / size;
      int column = kept[e] % size;
      made.set(e, row, column, gains[row][column], rest[row][column]);
    }
    return made;
  }

  private static Propagator withRoom(boolean isExponential, int count) {
    return new Propagator(
        isExponential, new int[count], new int[count], new double[count], new double[count]);
  }

  private void set(int entry, int row, int column, double gain, double other) {
    rows[entry] = row;
    columns[entry] = column;
    gains[entry] = gain;
    rest[entry] = other;
  }

  /**
   * The same among some compartments, each counted in a unit of its own.
   *
   * @param places each compartment's new position, or −1 to leave it out
   */
  Propagator among(int[] places, double[] units) {
    int[] kept = Vectors.where(rows.length, e -> places[rows[e]] >= 0 && places[columns[e]] >= 0);
    Propagator made = withRoom(isExponential, kept.length);
    for (int k = 0; k < kept.length; k++) {
      int e = kept[k];
      double factor = units[columns[e]] / units[rows[e]];
      made.set(k, places[rows[e]], places[columns[e]], gains[e] * factor, rest[e] * factor);
    }
    return made;
  }

  /** Carries each vector through, in place and normalised; returns the log of the common factor. */
  double apply(double scale, double[][] vectors) {
    double[] entries = new double[rows.length];
    double[] diagonal = new double[vectors[0].length];
    for (int e = 0; e < entries.length; e++) {
      double entry = scale * gains[e] + rest[e];
      if (rows[e] == columns[e]) {
        diagonal[rows[e]] = entry;
      } else {
        entries[e] = entry;
      }
    }
    if (isExponential) {
      return exponential(entries, diagonal, vectors);
    }
    for (int v = 0; v < vectors.length; v++) {
      double[] image = new double[diagonal.length];
      multiply(entries, diagonal, vectors[v], 1, image);
      vectors[v] = image;
    }
    return Monodromy.normalise(vectors);
  }

  /**
   * By uniformisation: shifted so that no entry is negative, the series has no cancellation however
   * stiff the rates. Where that would be long, by scaling and squaring.
   */
  private double exponential(double[] entries, double[] diagonal, double[][] vectors) {
    int size = diagonal.length;
    double shift = Double.POSITIVE_INFINITY;
    for (double entry : diagonal) {
      shift = Math.min(shift, entry);
    }
    double[] sums = new double[size];
    for (int e = 0; e < entries.length; e++) {
      sums[columns[e]] += Math.abs(entries[e]);
    }
    double norm = 0;
    for (int i = 0; i < size; i++) {
      diagonal[i] -= shift;
      norm = Math.max(norm, sums[i] + diagonal[i]);
    }
    if (!Double.isFinite(norm)) {
      return Double.NaN;
    }
    int halvings = Math.max(0, Math.getExponent(norm) + 1);
    double seriesWork = 3 * norm * vectors.length * (entries.length + size);
    if (seriesWork <= size * (16.0 * (entries.length + size) + (double) halvings * size * size)) {
      int pieces = (int) Math.ceil(norm / LONGEST_SERIES);
      for (int piece = 0; piece < pieces; piece++) {
        shift += series(entries, diagonal, 1.0 / pieces, norm / pieces, vectors);
      }
      return shift;
    }
    double[][] images = Monodromy.identity(size);
    double log = series(entries, diagonal, Math.scalb(1.0, -halvings), 1, images);
    for (int k = 0; k < halvings; k++) {
      images = Monodromy.product(images, images);
      log = 2 * log + Monodromy.normalise(images);
    }
    System.arraycopy(Monodromy.product(vectors, images), 0, vectors, 0, vectors.length);
    return shift + log + Monodromy.normalise(vectors);
  }

  private double series(
      double[] entries, double[] diagonal, double share, double norm, double[][] vectors) {
    double[] term = new double[diagonal.length];
    double[] next = new double[diagonal.length];
    for (double[] sum : vectors) {
      System.arraycopy(sum, 0, term, 0, term.length);
      boolean matters = true;
      for (int order = 1; matters; order++) {
        multiply(entries, diagonal, term, share / order, next);
        double largestTerm = 0;
        double largestSum = 0;
        for (int i = 0; i < term.length; i++) {
          term[i] = next[i];
          sum[i] += next[i];
          largestTerm = Math.max(largestTerm, Math.abs(next[i]));
          largestSum = Math.max(largestSum, Math.abs(sum[i]));
        }
        matters = order < norm || largestTerm > NEGLIGIBLE * largestSum;
      }
    }
    return Monodromy.normalise(vectors);
  }

  private void multiply(
      double[] entries, double[] diagonal, double[] vector, double factor, double[] image) {
    for (int i = 0; i < image.length; i++) {
      image[i] = factor * diagonal[i] * vector[i];
    }
    for (int e = 0; e < entries.length; e++) {
      image[rows[e]] += factor * entries[e] * vector[columns[e]];
    }
  }
}
