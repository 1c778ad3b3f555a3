package org.epibrote.internal.figure.render;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.NodeLink;
import org.epibrote.internal.figure.canvas.Box;
import org.epibrote.internal.figure.canvas.Canvas;
import org.epibrote.internal.figure.canvas.Colour;
import org.epibrote.internal.figure.canvas.Pen;
import org.epibrote.internal.figure.canvas.VectorPath;
import org.epibrote.internal.figure.plot.AxisScale;
import org.epibrote.internal.figure.plot.Extent;
import org.epibrote.internal.figure.plot.Page;
import org.epibrote.internal.figure.plot.Palette;
import org.epibrote.internal.text.Text;

/** Paints a {@link NodeLink}. */
final class NodeLinkPainter {
  /** Links darken each other only if they are in different strokes. */
  private static final int LINKS_PER_STROKE = 50;

  private NodeLinkPainter() {}

  static void paint(NodeLink network, Page page, Box whole) {
    Box box = whole;
    int drawn = Math.min(network.links().length / 2, NodeLink.MAX_LINKS);
    if (drawn < network.allLinks()) {
      box = page.footnote(Text.of("figure.some-links", drawn, network.allLinks()), box);
    }
    int nodes = network.x().length;
    double side = Math.min(box.width(), box.height());
    double radius = Math.max(0.6, Math.min(5, 0.2 * side / Math.sqrt(nodes)));
    box = box.grown(-radius - 1);
    AxisScale across = new Extent(Axis.linear(Text.EMPTY)).add(network.x()).tight();
    AxisScale up = new Extent(Axis.linear(Text.EMPTY)).add(network.y()).tight();
    double width = across.max() - across.min();
    double height = up.max() - up.min();
    double half = Math.min(box.width() / width, box.height() / height) / 2;
    AxisScale xs = across.over(box.centreX() - half * width, box.centreX() + half * width);
    AxisScale ys = up.over(box.centreY() + half * height, box.centreY() - half * height);
    double[] x = Arrays.stream(network.x()).map(xs::at).toArray();
    double[] y = Arrays.stream(network.y()).map(ys::at).toArray();
    paintLinks(network.links(), x, y, page.canvas());
    paintNodes(network.group(), x, y, radius, page.canvas());
  }

  private static void paintLinks(int[] ends, double[] x, double[] y, Canvas canvas) {
    int links = ends.length / 2;
    int drawn = Math.min(links, NodeLink.MAX_LINKS);
    Pen pen =
        new Pen(Colour.GREY.faded(Math.min(0.6, 12 / Math.sqrt(drawn))), drawn > 500 ? 0.35 : 0.6);
    for (int first = 0; first < drawn; first += LINKS_PER_STROKE) {
      VectorPath shape = new VectorPath();
      for (int i = first; i < Math.min(drawn, first + LINKS_PER_STROKE); i++) {
        int link = (int) ((long) i * links / drawn);
        int a = ends[2 * link];
        int b = ends[2 * link + 1];
        if (!Double.isNaN(x[a] + y[a] + x[b] + y[b])) {
          shape.moveTo(x[a], y[a]).lineTo(x[b], y[b]);
        }
      }
      canvas.stroke(shape, pen);
    }
  }

  /** Smaller groups lie on top, so that a few cases show among many others. */
  private static void paintNodes(
      int[] group, double[] x, double[] y, double radius, Canvas canvas) {
    Map<Integer, List<Integer>> members = new TreeMap<>();
    for (int node = 0; node < x.length; node++) {
      if (!Double.isNaN(x[node] + y[node])) {
        members.computeIfAbsent(group[node], key -> new ArrayList<>()).add(node);
      }
    }
    List<List<Integer>> groups = new ArrayList<>(members.values());
    groups.sort(Comparator.comparingInt(nodes -> -nodes.size()));
    for (List<Integer> nodes : groups) {
      VectorPath dots = new VectorPath();
      nodes.forEach(node -> dots.addCircle(x[node], y[node], radius));
      canvas.fill(dots, Palette.colour(group[nodes.get(0)]));
    }
  }
}
