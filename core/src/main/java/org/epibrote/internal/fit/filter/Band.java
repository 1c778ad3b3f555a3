package org.epibrote.internal.fit.filter;

import java.util.Arrays;
import org.hipparchus.util.KthSelector;

/** The mean of a sample, and the ends of its central 95 %. */
public record Band(double mean, double low, double high) {
  public static final Band UNKNOWN = new Band(Double.NaN, Double.NaN, Double.NaN);

  /** Leaves out what is not finite, and reorders the sample. */
  static Band of(double[] sample) {
    int size = 0;
    double sum = 0;
    boolean small = true;
    for (double value : sample) {
      if (Double.isFinite(value)) {
        sample[size++] = value;
        sum += value;
        small &= value >= 0 && value < sample.length && value == (int) value;
      }
    }
    if (small && size > 0) {
      return ofCounts(sample, size, sum / size);
    }
    if (size == 0) {
      return UNKNOWN;
    }
    double[] finite = size == sample.length ? sample : Arrays.copyOf(sample, size);
    KthSelector selector = new KthSelector();
    return new Band(
        sum / size,
        selector.select(finite, null, (int) (0.025 * size)),
        selector.select(finite, null, (int) (0.975 * size)));
  }

  /** Tallying small whole numbers is several times quicker than selecting among them. */
  private static Band ofCounts(double[] sample, int size, double mean) {
    int[] times = new int[sample.length];
    for (int i = 0; i < size; i++) {
      times[(int) sample[i]]++;
    }
    int low = 0;
    int high = 0;
    for (int below = times[0]; below <= (int) (0.975 * size); below += times[high]) {
      low += below <= (int) (0.025 * size) ? 1 : 0;
      high++;
    }
    return new Band(mean, low, high);
  }

  /** A mean that differs from all its sample by rounding alone becomes their value. */
  Band withMean(double better) {
    return new Band(
        low == high && Math.abs(better - low) < 1e-9 * Math.abs(low) ? low : better, low, high);
  }
}
