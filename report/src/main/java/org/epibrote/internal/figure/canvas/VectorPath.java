package org.epibrote.internal.figure.canvas;

import java.awt.Shape;
import java.awt.geom.Path2D;

/** An outline of straight and curved pieces, built up in place. */
public final class VectorPath {
  /** How far along its tangents a cubic's controls lie when it follows a quarter circle. */
  private static final double ARC = 0.5522847498;

  private final Path2D path = new Path2D.Double();

  public static VectorPath of(Box box) {
    return new VectorPath().add(box);
  }

  public static VectorPath circle(double x, double y, double radius) {
    return new VectorPath().addCircle(x, y, radius);
  }

  public static VectorPath rounded(Box box, double radius) {
    double r = Math.min(radius, Math.min(box.width(), box.height()) / 2);
    double c = r * (1 - ARC);
    double left = box.x();
    double top = box.y();
    double right = box.right();
    double bottom = box.bottom();
    return new VectorPath()
        .moveTo(left + r, top)
        .lineTo(right - r, top)
        .curveTo(right - c, top, right, top + c, right, top + r)
        .lineTo(right, bottom - r)
        .curveTo(right, bottom - c, right - c, bottom, right - r, bottom)
        .lineTo(left + r, bottom)
        .curveTo(left + c, bottom, left, bottom - c, left, bottom - r)
        .lineTo(left, top + r)
        .curveTo(left, top + c, left + c, top, left + r, top)
        .close();
  }

  /** An arrowhead with its tip at (x, y), pointing along (dx, dy). */
  public static VectorPath arrowhead(double x, double y, double dx, double dy, double length) {
    double scale = length / Math.max(Math.hypot(dx, dy), Double.MIN_NORMAL * length);
    double ux = dx * scale;
    double uy = dy * scale;
    return new VectorPath()
        .moveTo(x, y)
        .lineTo(x - ux - 0.4 * uy, y - uy + 0.4 * ux)
        .lineTo(x - ux + 0.4 * uy, y - uy - 0.4 * ux)
        .close();
  }

  public VectorPath moveTo(double x, double y) {
    path.moveTo(x, y);
    return this;
  }

  public VectorPath lineTo(double x, double y) {
    path.lineTo(x, y);
    return this;
  }

  /** A cubic Bézier curve to (x, y). */
  public VectorPath curveTo(double x1, double y1, double x2, double y2, double x, double y) {
    path.curveTo(x1, y1, x2, y2, x, y);
    return this;
  }

  public VectorPath close() {
    path.closePath();
    return this;
  }

  public VectorPath add(Box box) {
    return moveTo(box.x(), box.y())
        .lineTo(box.right(), box.y())
        .lineTo(box.right(), box.bottom())
        .lineTo(box.x(), box.bottom())
        .close();
  }

  public VectorPath addCircle(double x, double y, double r) {
    double c = r * ARC;
    return moveTo(x + r, y)
        .curveTo(x + r, y + c, x + c, y + r, x, y + r)
        .curveTo(x - c, y + r, x - r, y + c, x - r, y)
        .curveTo(x - r, y - c, x - c, y - r, x, y - r)
        .curveTo(x + c, y - r, x + r, y - c, x + r, y)
        .close();
  }

  public boolean isEmpty() {
    return path.getCurrentPoint() == null;
  }

  Shape shape() {
    return path;
  }
}
