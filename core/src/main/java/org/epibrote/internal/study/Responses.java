package org.epibrote.internal.study;

import java.io.Serializable;
import java.util.Arrays;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunAttempt;
import org.hipparchus.stat.descriptive.StatisticalSummary;
import org.jspecify.annotations.Nullable;

/** The measures at consecutive points. Where there is none, its value is NaN. */
public final class Responses implements Serializable {
  private static final long serialVersionUID = 1;

  private final long first;
  private final int size;
  private final int width;
  private final double[] values;
  private final double[] deviations;
  private final RunProblems problems;
  private long @Nullable [] failed;

  public Responses(long first, int size, int width, boolean spread) {
    this.first = first;
    this.size = size;
    this.width = width;
    values = new double[size * width];
    deviations = new double[spread ? values.length : 0];
    problems = new RunProblems(width);
  }

  /** The number of the first point. */
  public long first() {
    return first;
  }

  public int size() {
    return size;
  }

  /** A measure, or its mean over the point's runs. */
  public double value(int row, int measure) {
    return values[row * width + measure];
  }

  /** The standard deviation over the point's runs, if there are several. */
  public double deviation(int row, int measure) {
    return deviations[row * width + measure];
  }

  /** How many of the point's runs could not be finished. */
  public long failed(int row) {
    return failed == null ? 0 : failed[row];
  }

  public double[] row(int row) {
    return Arrays.copyOfRange(values, row * width, (row + 1) * width);
  }

  RunProblems problems() {
    return problems;
  }

  /** Takes a point's only run. */
  void set(int row, double[] point, RunAttempt trial) {
    if (note(row, point, trial)) {
      System.arraycopy(((Outcome) trial).measures(), 0, values, row * width, width);
    } else {
      Arrays.fill(values, row * width, (row + 1) * width, Double.NaN);
    }
  }

  /** Takes one measure over a point's runs. */
  void set(int row, int measure, StatisticalSummary runs) {
    values[row * width + measure] = runs.getMean();
    deviations[row * width + measure] = runs.getN() < 2 ? Double.NaN : runs.getStandardDeviation();
  }

  /** Counts what went wrong in the runs of a later block. */
  public void noteAll(Responses later) {
    problems.merge(later.problems);
  }

  /** Counts what went wrong in a run, and says whether it finished. */
  boolean note(int row, double[] point, RunAttempt trial) {
    problems.add(point, trial);
    if (trial instanceof Outcome) {
      return true;
    }
    if (failed == null) {
      failed = new long[size];
    }
    failed[row]++;
    return false;
  }
}
