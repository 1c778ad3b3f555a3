package org.epibrote.internal.analysis.longrun;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Range;

/**
 * The second half of a long run.
 *
 * @param series for each compartment, its value at each time
 * @param parameters those that events can change, at the end
 * @param infections the new infections of the whole run; NaN if they are not counted
 */
record RunTail(double[] times, double[][] series, Inputs parameters, double infections) {
  /** A forced cycle is sought among this many multiples of the forcing's period. */
  private static final int MAX_MULTIPLES = 12;

  /**
   * Uneven times, so that no cycle can hide by keeping step with them.
   *
   * @param forcing a period whose last few multiples before the end are sampled too; or NaN
   */
  static double[] times(double start, double end, int count, double forcing) {
    double[] times = new double[count];
    for (int k = 0; k < count - 1; k++) {
      times[k] = start + (end - start) * (1 + (k + 0.9 * (0.6180339887 * k * k % 1)) / count) / 2;
    }
    times[count - 1] = end;
    DoubleStream multiples =
        IntStream.rangeClosed(1, 2 * MAX_MULTIPLES)
            .mapToDouble(k -> end - k * forcing)
            .filter(time -> time > times[0]);
    return DoubleStream.concat(Arrays.stream(times), multiples).sorted().distinct().toArray();
  }

  /** The least multiple of the forcing's period after which these compartments repeat; or NaN. */
  double lockedPeriod(int[] compartments, double forcing) {
    double end = times[times.length - 1];
    int[] multiples =
        IntStream.rangeClosed(0, 2 * MAX_MULTIPLES)
            .map(k -> Arrays.binarySearch(times, end - k * forcing))
            .takeWhile(sample -> sample >= 0)
            .toArray();
    for (int multiple = 1; 2 * multiple < multiples.length; multiple++) {
      int shift = multiple;
      // What is dying out has no say.
      if (Arrays.stream(compartments)
          .allMatch(i -> trend(i) < 0.5 || repeats(i, multiples, shift))) {
        return multiple * forcing;
      }
    }
    return Double.NaN;
  }

  /** To a share of its own size: between waves, only the few cases tell the years apart. */
  private boolean repeats(int compartment, int[] samples, int shift) {
    double[] y = series[compartment];
    double noise = 1e-12 * magnitude(compartment, true);
    return IntStream.range(shift, samples.length)
        .allMatch(
            k ->
                Math.abs(y[samples[k]] - y[samples[k - shift]])
                    <= 1e-3 * Math.abs(y[samples[k]]) + noise);
  }

  double[] state(int sample) {
    double[] state = new double[series.length];
    Arrays.setAll(state, i -> series[i][sample]);
    return state;
  }

  double[] end() {
    return state(times.length - 1);
  }

  /** The extremes of a compartment in the earlier or the later half of the tail. */
  Range range(int compartment, boolean later) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    int half = times.length / 2;
    for (int k = later ? half : 0; k < (later ? times.length : half); k++) {
      low = Math.min(low, series[compartment][k]);
      high = Math.max(high, series[compartment][k]);
    }
    return new Range(low, high);
  }

  /** How far a compartment moves in the earlier or the later half. */
  double amplitude(int compartment, boolean later) {
    Range range = range(compartment, later);
    return range.high() - range.low();
  }

  /** How far it is from zero, at most, in the earlier or the later half. */
  double magnitude(int compartment, boolean later) {
    Range range = range(compartment, later);
    return Math.max(-range.low(), range.high());
  }

  /** Its greatest value in the later half, over that in the earlier. */
  double trend(int compartment) {
    return range(compartment, true).high() / range(compartment, false).high();
  }

  /** The times at which a compartment rises through the middle of its later range. */
  List<Double> upCrossings(int compartment) {
    Range range = range(compartment, true);
    double middle = (range.low() + range.high()) / 2;
    double[] y = series[compartment];
    List<Double> upCrossings = new ArrayList<>();
    for (int k = 1; k < times.length; k++) {
      if (y[k - 1] < middle && y[k] >= middle) {
        double share = (middle - y[k - 1]) / (y[k] - y[k - 1]);
        upCrossings.add(times[k - 1] + share * (times[k] - times[k - 1]));
      }
    }
    return upCrossings;
  }

  /** The time between a compartment's rises, if it is regular and well sampled; otherwise NaN. */
  double period(int compartment) {
    List<Double> upCrossings = upCrossings(compartment);
    if (upCrossings.size() < 3 || upCrossings.size() > times.length / 8) {
      return Double.NaN;
    }
    double period =
        (upCrossings.get(upCrossings.size() - 1) - upCrossings.get(0)) / (upCrossings.size() - 1);
    double slack = 0.01 * period + 3 * (times[times.length - 1] - times[0]) / times.length;
    for (int k = 1; k < upCrossings.size(); k++) {
      if (Math.abs(upCrossings.get(k) - upCrossings.get(k - 1) - period) > slack) {
        return Double.NaN;
      }
    }
    return period;
  }
}
