package org.epibrote.internal.present.diagram;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.epibrote.internal.figure.canvas.Box;
import org.epibrote.internal.figure.canvas.Canvas;
import org.epibrote.internal.figure.canvas.Colour;
import org.epibrote.internal.figure.canvas.Pen;
import org.epibrote.internal.figure.canvas.VectorPath;

/** Dashed arrows from infected nodes to the infections that they cause elsewhere. */
final class InfluenceArrows {
  private static final double CLEARANCE = 2;
  private static final double LONGEST = 190;

  private final List<Rectangle2D.Double> obstacles;
  private final List<Line2D.Double> lines = new ArrayList<>();
  private boolean clean = true;

  InfluenceArrows(List<Box> obstacles) {
    this.obstacles =
        obstacles.stream()
            .map(box -> box.grown(CLEARANCE))
            .map(box -> new Rectangle2D.Double(box.x(), box.y(), box.width(), box.height()))
            .toList();
  }

  /** Takes the shortest straight line, from a corner of the node, that meets nothing. */
  void add(Box node, Box rate) {
    Box from = node.grown(CLEARANCE + 0.5);
    Box to = rate.grown(CLEARANCE + 1);
    List<Line2D.Double> choices = new ArrayList<>();
    for (double x : new double[] {from.x(), from.right()}) {
      for (double y : new double[] {from.y(), from.bottom()}) {
        choices.add(new Line2D.Double(x, y, to.centreX(), to.y()));
        choices.add(new Line2D.Double(x, y, to.centreX(), to.bottom()));
      }
    }
    choices.stream()
        .filter(line -> length(line) <= LONGEST && obstacles.stream().noneMatch(line::intersects))
        .min(Comparator.comparingDouble(InfluenceArrows::length))
        .ifPresentOrElse(lines::add, () -> clean = false);
  }

  /** All are shown or none, since a missing one would read as no influence. */
  boolean areShown() {
    return clean && !lines.isEmpty();
  }

  void paint(Canvas canvas) {
    for (Line2D.Double line : areShown() ? lines : List.<Line2D.Double>of()) {
      canvas.line(line.x1, line.y1, line.x2, line.y2, new Pen(Colour.GREY, 0.7, 3, 2.5));
      canvas.fill(
          VectorPath.arrowhead(line.x2, line.y2, line.x2 - line.x1, line.y2 - line.y1, 5),
          Colour.GREY);
    }
  }

  private static double length(Line2D line) {
    return line.getP1().distance(line.getP2());
  }
}
