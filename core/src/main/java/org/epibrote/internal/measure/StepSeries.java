package org.epibrote.internal.measure;

import java.util.Arrays;
import org.epibrote.internal.event.Clock;

/**
 * The series of one run as steps: only some rows are written, and each holds until the next. A
 * small outbreak is long over for most of its rows. It is used again from run to run.
 */
public final class StepSeries {
  /** Added to a small whole number, it leaves that in the lowest bits, sooner than a cast does. */
  public static final double WHOLE_BITS = 0x1p52;

  private final double[] times;
  private final int columns;
  private final double start;

  /** Zero unless the times are regular. */
  private final double rowsPerTime;

  /** Row by row, with a spare one at the end. */
  private final double[] values;

  /** The rows at which the steps begin. */
  private final int[] rows;

  /** 1 for the rows that jumps have written. */
  private final byte[] marks;

  private final byte[] noMarks;

  private int size;

  public StepSeries(Sampling sampling, Clock clock) {
    times = sampling.times();
    columns = sampling.columns().size();
    start = clock.start();
    rowsPerTime = sampling.isRegular(clock) ? 1 / sampling.spacing() : 0;
    marks = new byte[times.length + 1];
    noMarks = marks.clone();
    values = new double[columns * marks.length];
    rows = new int[marks.length];
  }

  public void clear() {
    // Copying is quick at once, and filling only once it has been compiled.
    System.arraycopy(noMarks, 0, marks, 0, marks.length);
    size = 0;
  }

  /** The first row whose time is later than this one; past the last row if there is none. */
  public int rowAfter(double time) {
    if (rowsPerTime > 0 && time < times[times.length - 1]) {
      return Math.min(times.length - 1, regularRowAfter(time));
    }
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private int regularRowAfter(double time) {
    double passed = Math.floor((time - start) * rowsPerTime);
    return (int) Double.doubleToRawLongBits(passed + (WHOLE_BITS + 1));
  }

  /**
   * Begins a step at a later row than the last, or begins that again.
   *
   * @return where its columns go in the {@link #values}
   */
  public int stepAt(int row) {
    if (size == 0 || rows[size - 1] < row) {
      rows[size++] = row;
    }
    return row * columns;
  }

  /**
   * The same, and quicker, for the first row that shows a jump at this time. The times must be
   * regular, and {@link #listSteps} must follow the last such call.
   */
  public int stepAfter(double time) {
    int row = regularRowAfter(time);
    marks[row] = 1;
    return row * columns;
  }

  /** Takes in the steps of the jumps up to a time. */
  public void listSteps(double time) {
    int count = size;
    int end = Math.min(times.length - 1, regularRowAfter(time));

    for (int row = rows[count - 1] + 1; row <= end; row++) {
      // Without a branch, which the processor could not predict.
      rows[count] = row;
      count += marks[row];
    }
    size = count;
  }

  /** The live array of the columns, one row after another. */
  public double[] values() {
    return values;
  }

  /** How many steps there are. */
  public int size() {
    return size;
  }

  /** The row at which a step begins. */
  public int row(int step) {
    return rows[step];
  }

  /** Gives a column with all its rows. */
  public double[] expand(int column) {
    double[] all = new double[times.length];
    for (int step = 0; step < size; step++) {
      int end = step + 1 < size ? rows[step + 1] : all.length;
      Arrays.fill(all, rows[step], end, values[rows[step] * columns + column]);
    }
    return all;
  }
}
