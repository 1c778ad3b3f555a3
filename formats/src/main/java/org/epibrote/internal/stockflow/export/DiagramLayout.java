package org.epibrote.internal.stockflow.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epibrote.internal.stockflow.export.StockFlowDiagram.Pipe;

/**
 * Places a diagram on the page. Stocks that pipes connect share a row, with longer pipes in lanes
 * above it and clouds below it; the auxiliaries follow in a grid.
 */
public final class DiagramLayout {
  private static final int MARGIN = 100;
  private static final int STOCK_GAP = 220;
  private static final int CLOUD_GAP = 140;
  private static final int LANE = 50;
  private static final int AUXILIARY_GAP = 150;
  private static final int AUXILIARY_ROW = 70;
  private static final int AUXILIARIES_IN_ROW = 6;
  private static final int HALF_WIDTH = 22;
  private static final int HALF_HEIGHT = 17;

  /** In pixels, with y growing downwards. */
  public record Point(int x, int y) {}

  private final StockFlowDiagram diagram;
  private final Map<String, Point> centres = new HashMap<>();
  private final Map<String, List<Point>> routes = new HashMap<>();

  /** Where each stock stands in its row. */
  private final int[] xs;

  private int bottom = MARGIN;

  public DiagramLayout(StockFlowDiagram diagram) {
    this.diagram = diagram;
    xs = new int[diagram.stocks().size()];
    int[] group = IntStream.range(0, diagram.stocks().size()).toArray();
    for (Pipe pipe : diagram.pipes()) {
      if (!pipe.hasCloud()) {
        group[root(group, pipe.source())] = root(group, pipe.target());
      }
    }
    Map<Integer, List<Integer>> rows = new LinkedHashMap<>();
    for (int stock = 0; stock < group.length; stock++) {
      rows.computeIfAbsent(root(group, stock), k -> new ArrayList<>()).add(stock);
    }
    Map<Integer, List<Pipe>> pipes =
        diagram.pipes().stream().collect(Collectors.groupingBy(p -> root(group, p.stock())));
    rows.forEach((key, stocks) -> row(stocks, pipes.getOrDefault(key, List.of())));
    List<String> rest = new ArrayList<>();
    diagram.auxiliaries().forEach(node -> rest.add(node.name()));
    rest.addAll(diagram.tables().keySet());
    for (int i = 0; i < rest.size(); i++) {
      int x = MARGIN + i % AUXILIARIES_IN_ROW * AUXILIARY_GAP;
      centres.put(rest.get(i), new Point(x, bottom + i / AUXILIARIES_IN_ROW * AUXILIARY_ROW));
    }
  }

  private static int root(int[] group, int stock) {
    int at = stock;
    while (group[at] != at) {
      group[at] = group[group[at]];
      at = group[at];
    }
    return at;
  }

  private void row(List<Integer> stocks, List<Pipe> pipes) {
    IntStream.range(0, stocks.size()).forEach(i -> xs[stocks.get(i)] = MARGIN + i * STOCK_GAP);
    Set<Integer> gaps = new HashSet<>();
    List<Pipe> straight = new ArrayList<>();
    List<Pipe> arching = new ArrayList<>();
    for (Pipe pipe : pipes.stream().filter(p -> !p.hasCloud()).toList()) {
      int from = xs[pipe.source()];
      int to = xs[pipe.target()];
      boolean fits = Math.abs(to - from) == STOCK_GAP && gaps.add(Math.min(from, to));
      (fits ? straight : arching).add(pipe);
    }
    arching.sort(Comparator.comparingInt(p -> Math.abs(xs[p.source()] - xs[p.target()])));
    int y = bottom + arching.size() * LANE;
    stocks.forEach(i -> centres.put(diagram.stocks().get(i).node().name(), new Point(xs[i], y)));
    for (Pipe pipe : straight) {
      int side = Integer.signum(xs[pipe.target()] - xs[pipe.source()]) * HALF_WIDTH;
      lay(pipe, new Point(xs[pipe.source()] + side, y), new Point(xs[pipe.target()] - side, y));
    }
    for (int i = 0; i < arching.size(); i++) {
      Pipe pipe = arching.get(i);
      Point from = new Point(xs[pipe.source()] + offset(i), y - HALF_HEIGHT);
      Point to = new Point(xs[pipe.target()] + offset(i), from.y);
      int lane = from.y - (i + 1) * LANE;
      lay(pipe, from, new Point(from.x, lane), new Point(to.x, lane), to);
    }
    bottom = y + 2 * LANE + LANE * clouds(pipes, y);
  }

  /** Lays the pipes that end in a cloud, and tells how many lanes they take. */
  private int clouds(List<Pipe> pipes, int y) {
    Map<Integer, Integer> lanes = new HashMap<>();
    for (Pipe pipe : pipes.stream().filter(Pipe::hasCloud).toList()) {
      int stock = pipe.stock();
      int depth = lanes.merge(stock, 1, Integer::sum);
      Point stockEnd = new Point(xs[stock] - offset(depth - 1), y + HALF_HEIGHT);
      Point corner = new Point(stockEnd.x, stockEnd.y + depth * LANE);
      Point cloud = new Point(corner.x + CLOUD_GAP, corner.y);
      boolean fills = pipe.target() == stock;
      lay(pipe, fills ? cloud : stockEnd, corner, fills ? stockEnd : cloud);
    }
    return lanes.values().stream().max(Integer::compare).orElse(0);
  }

  /** Keeps pipes that meet the same side of a stock apart. */
  private static int offset(int lane) {
    return lane % 5 * 8 - 16;
  }

  /** The valve sits in the middle of the level stretch. */
  private void lay(Pipe pipe, Point... route) {
    routes.put(pipe.node().name(), List.of(route));
    int level = route[0].y == route[1].y ? 0 : 1;
    Point valve = new Point((route[level].x + route[level + 1].x) / 2, route[level].y);
    centres.put(pipe.node().name(), valve);
  }

  /** Where a stock, a valve, an auxiliary or a table stands. */
  public Point centre(String name) {
    return Objects.requireNonNull(centres.get(name));
  }

  /** A pipe's corners, from its source to its target. */
  public List<Point> route(Pipe pipe) {
    return Objects.requireNonNull(routes.get(pipe.node().name()));
  }
}
