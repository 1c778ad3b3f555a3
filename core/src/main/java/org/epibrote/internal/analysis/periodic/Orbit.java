package org.epibrote.internal.analysis.periodic;

import java.util.Arrays;

/**
 * The periodic disease-free state at some times.
 *
 * @param states for each time; an accumulator, which need not repeat, is NaN
 * @param parameters those in force at each time
 */
public record Orbit(double[] times, double[][] states, double[][] parameters) {
  /** The points at these positions, under other times. */
  Orbit reordered(int[] order, double[] otherTimes) {
    return new Orbit(
        otherTimes,
        Arrays.stream(order).mapToObj(k -> states[k]).toArray(double[][]::new),
        Arrays.stream(order).mapToObj(k -> parameters[k]).toArray(double[][]::new));
  }

  /** The state at one of the times, with its accumulators at zero. */
  double[] definedState(int position) {
    return Arrays.stream(states[position]).map(size -> Double.isNaN(size) ? 0 : size).toArray();
  }

  /** One compartment at each of the times. */
  public double[] of(int compartment) {
    return Arrays.stream(states).mapToDouble(state -> state[compartment]).toArray();
  }

  /** The mean of a value for each of the times, by the trapezoidal rule. */
  public double mean(double[] values) {
    double sum = 0;
    for (int k = 1; k < times.length; k++) {
      sum += (times[k] - times[k - 1]) * (values[k] + values[k - 1]) / 2;
    }
    return sum / (times[times.length - 1] - times[0]);
  }
}
