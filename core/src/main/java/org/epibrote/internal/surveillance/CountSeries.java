package org.epibrote.internal.surveillance;

import java.io.Serializable;
import java.util.Arrays;

/**
 * New cases in consecutive periods.
 *
 * @param name the place or group, or else the header of the column
 * @param counts one for each period of the grid from 0; never negative, and NaN where it is missing
 */
public record CountSeries(String name, PeriodGrid grid, double[] counts) implements Serializable {
  public int size() {
    return counts.length;
  }

  public Frequency frequency() {
    return grid.frequency();
  }

  /** The series as it stood after its first {@code periods}. */
  public CountSeries first(int periods) {
    return new CountSeries(name, grid, Arrays.copyOf(counts, periods));
  }

  /** How many periods have a count. */
  public int observed() {
    return (int) Arrays.stream(counts).filter(count -> !Double.isNaN(count)).count();
  }

  public double total() {
    return Arrays.stream(counts).filter(count -> !Double.isNaN(count)).sum();
  }
}
