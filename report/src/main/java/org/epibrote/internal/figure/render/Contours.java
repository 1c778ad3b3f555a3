package org.epibrote.internal.figure.render;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.epibrote.internal.figure.Grid;

/** Finds where a grid crosses a level, by marching squares. */
final class Contours {

  private Contours() {}

  /** The straight pieces of a contour. Cells with a corner that is not finite have no pieces. */
  static List<Line2D.Double> at(Grid grid, double level) {
    List<Line2D.Double> pieces = new ArrayList<>();
    double[][] z = grid.values();
    for (int row = 0; row + 1 < z.length; row++) {
      for (int column = 0; column + 1 < z[row].length; column++) {
        double a = z[row][column];
        double b = z[row][column + 1];
        double c = z[row + 1][column + 1];
        double d = z[row + 1][column];
        boolean above = a > level;
        if (Double.isFinite(a + b + c + d)
            && (above != (b > level) || above != (c > level) || above != (d > level))) {
          cross(
              grid, row, column, new double[] {a - level, b - level, c - level, d - level}, pieces);
        }
      }
    }
    return pieces;
  }

  private static void cross(
      Grid grid, int row, int column, double[] over, List<Line2D.Double> pieces) {
    double[] x = {grid.x()[column], grid.x()[column + 1], grid.x()[column + 1], grid.x()[column]};
    double[] y = {grid.y()[row], grid.y()[row], grid.y()[row + 1], grid.y()[row + 1]};
    List<double[]> points = new ArrayList<>();
    for (int from = 0; from < 4; from++) {
      int to = (from + 1) % 4;
      if ((over[from] > 0) != (over[to] > 0)) {
        double share = over[from] / (over[from] - over[to]);
        points.add(
            new double[] {
              x[from] + share * (x[to] - x[from]), y[from] + share * (y[to] - y[from])
            });
      }
    }
    // At a saddle, the centre decides which two corners are joined.
    if (points.size() == 4 && (over[0] + over[1] + over[2] + over[3] > 0) != (over[0] > 0)) {
      Collections.rotate(points, 1);
    }
    for (int i = 0; i < points.size(); i += 2) {
      double[] start = points.get(i);
      double[] end = points.get(i + 1);
      pieces.add(new Line2D.Double(start[0], start[1], end[0], end[1]));
    }
  }
}
