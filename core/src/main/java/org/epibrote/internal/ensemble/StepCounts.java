package org.epibrote.internal.ensemble;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import org.epibrote.internal.measure.StepSeries;

/**
 * How many runs had each small whole number in each cell of the series. A cell holds only how its
 * counts differ from those of the row before, so a run costs as much as its steps, however many
 * rows they span. A block of runs is too small to repay a table, and just lists its steps for the
 * merge.
 */
final class StepCounts implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int[] NONE = {};
  private static final long ZERO_BITS = Double.doubleToRawLongBits(StepSeries.WHOLE_BITS);

  /** The steps in one part of the list: few enough to stay in the nearest cache. */
  private static final int PART = 2048;

  /** Takes how many runs had a value in a cell. */
  interface Sink {
    void add(int cell, int value, int runs);
  }

  private final int columns;
  private final int times;
  private final int limit;
  private final int valueBits;

  /** For each step of each column of each run: its cell, above the bits of its value. */
  private int[] list = NONE;

  private int length;

  /** The earlier parts of that list. A list that grew would be copied again and again. */
  private final ArrayList<int[]> filled = new ArrayList<>();

  /** No value reaches the one, and no cell the other. Here, cells are numbered row by row. */
  private int valueBound;

  private int cellBound;

  /** For each cell: a place for the runs that had no value before, and one for each value. */
  private int[] differences = NONE;

  private int width = 1;

  StepCounts(EnsemblePlan plan) {
    columns = plan.columns();
    times = plan.times();
    limit = plan.countLimit();
    valueBits = Integer.SIZE - Integer.numberOfLeadingZeros(limit);
  }

  /** Adds a column of a run, unless it has a value that is no small whole number. */
  boolean add(StepSeries steps, int column) {
    int size = steps.size();
    if (length + size > list.length) {
      filled.add(Arrays.copyOf(list, length));
      list = size > list.length ? new int[Math.max(PART, 2 * size)] : list;
      length = 0;
    }
    int at = length;
    int before = limit;
    int largest = 0;
    double[] values = steps.values();
    for (int step = 0; step < size; step++) {
      int cell = steps.row(step) * columns + column;
      double shifted = values[cell] + StepSeries.WHOLE_BITS;
      long whole = Double.doubleToRawLongBits(shifted) - ZERO_BITS;
      if (whole < 0 || whole >= limit || shifted - StepSeries.WHOLE_BITS != values[cell]) {
        return false;
      }
      int value = (int) whole;
      list[at] = (cell << valueBits) | value;
      // Keeps the step only if the value changed, without a branch.
      at += -(value ^ before) >>> 31;
      before = value;
      largest = Math.max(largest, value);
    }
    if (at > length) {
      valueBound = Math.max(valueBound, largest + 1);
      cellBound = Math.max(cellBound, (list[at - 1] >> valueBits) + 1);
    }
    length = at;
    return true;
  }

  void merge(StepCounts other) {
    valueBound = Math.max(valueBound, other.valueBound);
    cellBound = Math.max(cellBound, other.cellBound);
    countListed(other);
    for (int cell = 0; other.differences.length > 0 && cell < other.cellBound; cell++) {
      for (int place = 1; place <= other.valueBound; place++) {
        differences[cell * width + place] += other.difference(cell, place);
      }
    }
  }

  /** How many rows there are before the counts stay as they are for good. */
  int changingRows() {
    return (cellBound + columns - 1) / Math.max(1, columns);
  }

  /** Hands over the counts of the first rows, and is then empty. */
  void drain(int rows, Sink sink) {
    if (valueBound == 0) {
      return;
    }
    countListed(this);
    for (int column = 0; column < columns; column++) {
      int[] runs = new int[valueBound];
      for (int row = 0; row < rows; row++) {
        for (int value = 0; value < runs.length; value++) {
          runs[value] += difference(row * columns + column, value + 1);
          if (runs[value] > 0) {
            sink.add(column * times + row, value, runs[value]);
          }
        }
      }
    }
    differences = NONE;
    filled.clear();
    length = 0;
    valueBound = 0;
    cellBound = 0;
  }

  private int difference(int cell, int place) {
    return place < width && cell * width < differences.length
        ? differences[cell * width + place]
        : 0;
  }

  private void countListed(StepCounts source) {
    makeRoom();
    for (int[] part : source.filled) {
      count(part, part.length);
    }
    count(source.list, source.length);
  }

  private void count(int[] steps, int end) {
    int before = -1;
    for (int at = 0; at < end; at++) {
      int cell = steps[at] >> valueBits;
      int value = steps[at] - (cell << valueBits);
      // In the first row, a run comes from no value: from −1.
      before |= (cell - columns) >> 31;
      differences[cell * width + 1 + value]++;
      differences[cell * width + 1 + before]--;
      before = value;
    }
  }

  private void makeRoom() {
    int cells = differences.length / width;
    if (valueBound < width && cellBound <= cells) {
      return;
    }
    int wider = valueBound < width ? width : 1 + Math.min(limit, valueBound + valueBound / 8);
    int more = cellBound <= cells ? cells : Math.min(columns * times, cellBound + cellBound / 4);
    int[] table = new int[more * wider];
    for (int cell = 0; cell < cells; cell++) {
      System.arraycopy(differences, cell * width, table, cell * wider, width);
    }
    differences = table;
    width = wider;
  }
}
