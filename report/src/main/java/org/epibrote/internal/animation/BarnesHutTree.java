package org.epibrote.internal.animation;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Barnes–Hut approximation of the repulsion between many points, each falling off as one over
 * the distance. Far groups act from their centres, so a force costs the logarithm of the number of
 * points.
 */
final class BarnesHutTree {
  /** The square of the largest ratio of a group's size to its distance at which it acts as one. */
  private static final double OPENING = 0.7;

  private static final double SOFTENING = 1e-3;

  private final Group root;

  /** Some points; a single one has no halves. */
  private record Group(
      double x, double y, int count, double size, @Nullable Group low, @Nullable Group high) {}

  BarnesHutTree(double[] x, double[] y) {
    root = group(x, y, IntStream.range(0, x.length).toArray(), 0, x.length);
  }

  /** Sets {@code force} to the push at a place. A point at that very place does not push. */
  void on(double x, double y, double[] force) {
    Arrays.fill(force, 0);
    push(root, x, y, force);
  }

  private static void push(Group group, double x, double y, double[] force) {
    double dx = x - group.x();
    double dy = y - group.y();
    double square = dx * dx + dy * dy;
    Group low = group.low();
    Group high = group.high();
    if (low == null || high == null || group.size() * group.size() < OPENING * square) {
      double strength = group.count() / (square + SOFTENING);
      force[0] += strength * dx;
      force[1] += strength * dy;
    } else {
      push(low, x, y, force);
      push(high, x, y, force);
    }
  }

  private static Group group(double[] x, double[] y, int[] points, int from, int to) {
    DoubleSummaryStatistics across = summary(x, points, from, to);
    DoubleSummaryStatistics up = summary(y, points, from, to);
    double width = across.getMax() - across.getMin();
    double height = up.getMax() - up.getMin();
    double centreX = across.getAverage();
    double centreY = up.getAverage();
    int middle =
        width > height
            ? partition(x, centreX, points, from, to)
            : partition(y, centreY, points, from, to);
    if (middle == from || middle == to) {
      return new Group(centreX, centreY, to - from, 0, null, null);
    }
    Group low = group(x, y, points, from, middle);
    Group high = group(x, y, points, middle, to);
    return new Group(centreX, centreY, to - from, Math.max(width, height), low, high);
  }

  private static DoubleSummaryStatistics summary(double[] values, int[] points, int from, int to) {
    DoubleSummaryStatistics summary = new DoubleSummaryStatistics();
    for (int i = from; i < to; i++) {
      summary.accept(values[points[i]]);
    }
    return summary;
  }

  /** Moves the points below {@code limit} to the front, and returns where they end. */
  private static int partition(double[] values, double limit, int[] points, int from, int to) {
    int end = from;
    for (int i = from; i < to; i++) {
      int point = points[i];
      if (values[point] < limit) {
        points[i] = points[end];
        points[end++] = point;
      }
    }
    return end;
  }
}
