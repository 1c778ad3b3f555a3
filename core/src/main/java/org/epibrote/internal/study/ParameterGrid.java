package org.epibrote.internal.study;

import java.io.Serializable;
import java.util.List;

/** Every combination of the levels of some dimensions. The first dimension changes slowest. */
public record ParameterGrid(List<Dimension> dimensions) implements PointSet {
  /**
   * Values that change together: those of one parameter, or the rows of a table.
   *
   * @param columns for each name, its value at each level
   * @param labels a name for each level, or none
   * @param tabled whether the levels are rows of a table, and so lie on no scale
   */
  public record Dimension(
      List<String> names, double[][] columns, List<String> labels, boolean tabled)
      implements Serializable {
    public static Dimension of(String name, double[] levels) {
      return new Dimension(List.of(name), new double[][] {levels}, List.of(), false);
    }

    public int size() {
      return columns[0].length;
    }
  }

  @Override
  public long size() {
    long size = 1;
    for (Dimension dimension : dimensions) {
      size *= dimension.size();
    }
    return size;
  }

  /** The name of each value of a point. */
  public List<String> names() {
    return dimensions.stream().flatMap(dimension -> dimension.names().stream()).toList();
  }

  /** The labels of the first dimension, which is the only one that may have any. */
  public List<String> labels() {
    return dimensions.get(0).labels();
  }

  /** Each dimension's level at a point. */
  public int[] levels(long index) {
    int[] levels = new int[dimensions.size()];
    long rest = index;
    for (int d = levels.length - 1; d >= 0; d--) {
      levels[d] = (int) (rest % dimensions.get(d).size());
      rest /= dimensions.get(d).size();
    }
    return levels;
  }

  /** Moves {@code levels} on to the next point. */
  public void advance(int[] levels) {
    for (int d = levels.length - 1; d >= 0 && ++levels[d] == dimensions.get(d).size(); d--) {
      levels[d] = 0;
    }
  }

  @Override
  public double[][] between(long from, long to) {
    double[][] points = new double[(int) (to - from)][];
    int width = names().size();
    int[] levels = levels(from);
    for (int row = 0; row < points.length; row++) {
      double[] point = new double[width];
      int at = 0;
      for (int d = 0; d < levels.length; d++) {
        for (double[] column : dimensions.get(d).columns()) {
          point[at++] = column[levels[d]];
        }
      }
      points[row] = point;
      advance(levels);
    }
    return points;
  }

  public double[] point(long index) {
    return between(index, index + 1)[0];
  }
}
