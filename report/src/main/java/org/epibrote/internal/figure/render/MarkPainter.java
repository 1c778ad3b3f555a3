package org.epibrote.internal.figure.render;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.epibrote.internal.figure.Mark;
import org.epibrote.internal.figure.canvas.Box;
import org.epibrote.internal.figure.canvas.Canvas;
import org.epibrote.internal.figure.canvas.Colour;
import org.epibrote.internal.figure.canvas.Pen;
import org.epibrote.internal.figure.canvas.VectorPath;
import org.epibrote.internal.figure.plot.LabelPlacer;
import org.epibrote.internal.figure.plot.Page;
import org.epibrote.internal.figure.plot.PlotArea;
import org.epibrote.internal.figure.plot.Style;
import org.epibrote.internal.figure.plot.TextFitting;

/** Paints marked points, and finds places for their labels. */
final class MarkPainter {
  private static final int MAX_LABELS = 12;

  /** Where a label may lie from its point, the best first. */
  private static final int[][] DIRECTIONS = {
    {0, -1}, {1, -1}, {-1, -1}, {1, 0}, {-1, 0}, {1, 1}, {-1, 1}, {0, 1}
  };

  private static final double[] DISTANCES = {4.5, 9};

  private MarkPainter() {}

  static void paint(
      List<Mark> marks, IntFunction<Colour> colours, Page page, PlotArea area, LabelPlacer placer) {

    List<Mark> shown = marks.stream().filter(mark -> area.covers(mark.x(), mark.y())).toList();
    for (Mark mark : shown) {
      double x = area.x().at(mark.x());
      double y = area.y().at(mark.y());
      symbol(page.canvas(), mark.symbol(), colours.apply(mark.colour()), x, y);
      placer.take(new Box(x, y, 0, 0).grown(3.5));
    }
    List<Mark> labelled =
        shown.stream().filter(m -> !page.say(m.label()).isBlank()).limit(MAX_LABELS).toList();
    for (Mark mark : labelled) {
      String words =
          TextFitting.shorten(page.say(mark.label()), Style.NOTE, 0.9 * area.box().width());
      List<Box> places = places(words, area.x().at(mark.x()), area.y().at(mark.y()), area.box());
      placer.label(page, words, places, false);
    }
  }

  static void symbol(Canvas canvas, Mark.Symbol symbol, Colour colour, double x, double y) {
    VectorPath shape =
        switch (symbol) {
          case DOT -> VectorPath.circle(x, y, 2.5);
          case STABLE -> VectorPath.circle(x, y, 3.6);
          case UNSTABLE -> VectorPath.circle(x, y, 3.1);
          case BEST ->
              new VectorPath()
                  .moveTo(x, y - 4.5)
                  .lineTo(x + 4.5, y)
                  .lineTo(x, y + 4.5)
                  .lineTo(x - 4.5, y)
                  .close();
        };
    canvas.stroke(shape, new Pen(Colour.WHITE, 1.4));
    canvas.fill(shape, symbol == Mark.Symbol.UNSTABLE ? Colour.WHITE : colour);
    if (symbol == Mark.Symbol.UNSTABLE) {
      canvas.stroke(shape, new Pen(colour, 1.1));
    }
  }

  private static List<Box> places(String words, double x, double y, Box area) {
    Box size = LabelPlacer.around(words, x, y);
    double half = size.width() / 2;
    List<Box> places = new ArrayList<>();
    for (double distance : DISTANCES) {
      for (int[] way : DIRECTIONS) {
        double centre = x + way[0] * (half + distance);
        if (way[0] == 0) {
          centre = Math.max(area.x() + half + 1, Math.min(area.right() - half - 1, x));
        }
        places.add(LabelPlacer.around(words, centre, y + way[1] * (size.height() / 2 + distance)));
      }
    }
    return places;
  }
}
