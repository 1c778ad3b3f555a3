package org.epibrote.internal.ensemble;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values that one number took over many runs. Samples of separate runs merge. */
public final class SampleStatistics implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double[] NONE = {};
  private static final int SUMS = 4;

  private final ValueCounts seen;
  private long size;
  private long undefined;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;

  // Sums are taken about the first value, so that a small spread about a large mean survives.
  private double origin;
  private double sum;
  private double squares;

  /** Size, origin, sum and squares of each appended sample. Rounding forbids adding them early. */
  private double[] appended = NONE;

  private int appendedLength;
  private transient @Nullable SampleSummary spread;

  /**
   * @param capacity how many distinct values are kept exactly
   */
  SampleStatistics(int capacity) {
    seen = new ValueCounts(capacity);
  }

  void add(double value) {
    add(value, 1);
  }

  /** Adds a value that so many runs gave. */
  void add(double value, int runs) {
    if (!Double.isFinite(value)) {
      undefined += runs;
      return;
    }
    if (size == 0) {
      origin = value;
    }
    size += runs;
    double offset = value - origin;
    sum += offset * runs;
    squares += offset * offset * runs;
    if (value < least) {
      least = value;
    }
    if (value > most) {
      most = value;
    }
    seen.add(value, runs);
  }

  void merge(SampleStatistics other) {
    mergeValues(other);
    addSums(other.size, other.origin, other.sum, other.squares);
    double[] more = other.appended;
    for (int at = 0; at < other.appendedLength; at += SUMS) {
      addSums((long) more[at], more[at + 1], more[at + 2], more[at + 3]);
    }
  }

  /** Merges what does not depend on order, and keeps the sums for a later {@link #merge}. */
  void append(SampleStatistics other) {
    mergeValues(other);
    int length = appendedLength + SUMS + other.appendedLength;
    if (length > appended.length) {
      appended = Arrays.copyOf(appended, length + length / 4);
    }
    double[] sums = {(double) other.size, other.origin, other.sum, other.squares};
    System.arraycopy(sums, 0, appended, appendedLength, SUMS);
    System.arraycopy(other.appended, 0, appended, appendedLength + SUMS, other.appendedLength);
    appendedLength = length;
  }

  private void mergeValues(SampleStatistics other) {
    undefined += other.undefined;
    least = Math.min(least, other.least);
    most = Math.max(most, other.most);
    seen.merge(other.seen);
  }

  private void addSums(long count, double about, double offsets, double squaredOffsets) {
    if (count == 0) {
      return;
    }
    if (size == 0) {
      origin = about;
    }
    double shift = about - origin;
    sum += offsets + shift * count;
    squares += squaredOffsets + shift * (2 * offsets + shift * count);
    size += count;
  }

  /** How many runs gave a finite value. Only these are summarised. */
  public long size() {
    return size;
  }

  /** How many runs gave an infinite or undefined value. */
  public long undefined() {
    return undefined;
  }

  public double mean() {
    return size > 0 && sum == 0 ? origin : (origin * size + sum) / size;
  }

  /** The standard deviation, with n − 1 in the denominator. */
  public double sd() {
    return size < 2 ? Double.NaN : Math.sqrt(Math.max(0, squares - sum * sum / size) / (size - 1));
  }

  /** The standard error of the mean. */
  public double standardError() {
    return sd() / Math.sqrt((double) size);
  }

  /** The relative error that quantiles may have; zero if they are exact. */
  public double quantileError() {
    return seen.error();
  }

  /** The distinct values, rising. */
  public double[] values() {
    return seen.values();
  }

  /** How many runs gave one of the {@link #values}. */
  public int count(double value) {
    return seen.count(value);
  }

  /** Quantiles at rising shares, linear between neighbours as in R and NumPy. */
  public double[] quantiles(double... shares) {
    double[] quantiles = new double[shares.length];
    if (size == 0) {
      Arrays.fill(quantiles, Double.NaN);
      return quantiles;
    }
    double[] values = seen.values();
    int at = 0;
    long passed = seen.count(values[0]);
    for (int k = 0; k < shares.length; k++) {
      double rank = shares[k] * (size - 1);
      long below = (long) rank;
      while (passed <= below) {
        passed += seen.count(values[++at]);
      }
      double next = passed > below + 1 || at + 1 == values.length ? values[at] : values[at + 1];
      double quantile = values[at] + (rank - below) * (next - values[at]);
      quantiles[k] = Math.max(least, Math.min(most, quantile));
    }
    return quantiles;
  }

  /** Computed once, so all the values must have been added. */
  public SampleSummary spread() {
    if (spread == null) {
      double[] q = quantiles(0.05, 0.25, 0.5, 0.75, 0.95);
      spread = new SampleSummary(mean(), sd(), q[0], q[1], q[2], q[3], q[4]);
    }
    return spread;
  }
}
