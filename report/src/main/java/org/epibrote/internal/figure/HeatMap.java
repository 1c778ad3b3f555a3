package org.epibrote.internal.figure;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.text.Text;

/**
 * A grid of values shown as colours, with a colour bar.
 *
 * @param z the label, kind and range of the colour bar
 * @param rowNames names of the rows from top to bottom, or none where rows are numbers
 * @param contours whether to draw contours at round values
 * @param levels values whose contours stand out, such as R0 = 1
 */
public record HeatMap(
    Text title,
    Axis x,
    Axis y,
    Axis z,
    Grid grid,
    List<Text> rowNames,
    boolean contours,
    List<Double> levels)
    implements Figure {

  public static HeatMap of(Axis x, Axis y, Axis z, Grid grid) {
    return new HeatMap(Text.EMPTY, x, y, z, grid, List.of(), false, List.of());
  }

  /** A map with a named row for each of {@code values}, the first at the top. */
  public static HeatMap ofRows(
      Axis x, Text rowsLabel, Axis z, double[] columns, List<Text> names, double[][] values) {
    double[] rows = IntStream.range(0, names.size()).mapToDouble(i -> -i).toArray();
    Grid grid = new Grid(columns, rows, values);
    Axis y = Axis.linear(rowsLabel);
    return new HeatMap(Text.EMPTY, x, y, z, grid, List.copyOf(names), false, List.of());
  }

  public HeatMap title(Text heading) {
    return new HeatMap(heading, x, y, z, grid, rowNames, contours, levels);
  }

  public HeatMap withContours() {
    return new HeatMap(title, x, y, z, grid, rowNames, true, levels);
  }

  /** Adds a heavy contour at one value. */
  public HeatMap level(double value) {
    List<Double> more = Stream.concat(levels.stream(), Stream.of(value)).toList();
    return new HeatMap(title, x, y, z, grid, rowNames, contours, more);
  }
}
