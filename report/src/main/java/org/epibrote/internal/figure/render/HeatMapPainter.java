package org.epibrote.internal.figure.render;

import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Grid;
import org.epibrote.internal.figure.HeatMap;
import org.epibrote.internal.figure.canvas.Box;
import org.epibrote.internal.figure.canvas.Colour;
import org.epibrote.internal.figure.canvas.Pen;
import org.epibrote.internal.figure.canvas.VectorPath;
import org.epibrote.internal.figure.plot.AxisScale;
import org.epibrote.internal.figure.plot.Extent;
import org.epibrote.internal.figure.plot.LabelPlacer;
import org.epibrote.internal.figure.plot.Page;
import org.epibrote.internal.figure.plot.Palette;
import org.epibrote.internal.figure.plot.PlotArea;
import org.epibrote.internal.figure.plot.Style;
import org.epibrote.internal.figure.plot.TextFitting;
import org.epibrote.internal.figure.plot.Tick;
import org.epibrote.internal.figure.plot.Ticks;
import org.epibrote.internal.text.Text;

/** Paints a {@link HeatMap} and its colour bar. */
final class HeatMapPainter {
  private static final int MAX_CELLS = 1000;
  private static final double PIXELS_PER_POINT = 2;
  private static final double BAR = 9;
  private static final double BAR_GAP = 7;
  private static final int MISSING = 0xd9d9d9;
  private static final int SHADES = 128;
  private static final int LABEL_TRIALS = 40;

  private final HeatMap map;
  private final Page page;
  private final Grid grid;
  private final Extent values;
  private final AxisScale z;

  HeatMapPainter(HeatMap map, Page page) {
    this.map = map;
    this.page = page;
    grid = Grids.ordered(map.grid(), map.x(), map.y(), MAX_CELLS);
    values = Grids.extent(map.grid(), map.z());
    z = values.full();
  }

  void paint(Box box) {
    double[] xEdges = Grids.edges(grid.x(), map.x());
    double[] yEdges = Grids.edges(grid.y(), map.y());
    AxisScale x = new Extent(map.x()).add(xEdges).tight();
    List<String> names = map.rowNames().stream().map(page::say).toList();
    AxisScale y =
        names.isEmpty()
            ? new Extent(map.y()).add(yEdges).tight()
            : AxisScale.ofRows(map.y().label(), names.size());
    double height = new PlotArea(page, box, x, y, names, 0).box().height();
    List<Tick> ticks = Ticks.stacked(z.over(height, 0), page.language());
    List<String> label = TextFitting.wrap(page.say(map.z().label()), Style.LABEL, height, 2);
    double bar = BAR_GAP + BAR + Style.TICK_LENGTH + 2 + Tick.widest(ticks);
    Box plot = box.inset(0, 0, bar + PlotArea.thickness(label), 0);
    PlotArea area = new PlotArea(page, plot, x, y, names, 0);

    paintCells(area, xEdges, yEdges);
    LabelPlacer placer = new LabelPlacer(area.box());
    List<Tick> lines = map.contours() ? contourLevels(height) : List.of();
    paintContours(area, placer, lines);
    area.paintAxes();
    paintBar(new Box(plot.right() + BAR_GAP, area.box().y(), BAR, area.box().height()), ticks);
    page.upright(label, plot.right() + bar + 3, area.box().centreY());
    if (values.isEmpty()) {
      page.sayEmpty(area.box());
    }
  }

  private void paintCells(PlotArea area, double[] xEdges, double[] yEdges) {
    int[] columns = cells(area.x(), xEdges);
    int[] rows = cells(area.y(), yEdges);
    int[][] colours = new int[grid.y().length][];
    Arrays.setAll(colours, row -> Arrays.stream(grid.values()[row]).mapToInt(this::rgb).toArray());
    int[] pixels = new int[columns.length * rows.length];
    for (int i = 0; i < rows.length; i++) {
      int row = rows[rows.length - 1 - i];
      for (int j = 0; j < columns.length; j++) {
        pixels[i * columns.length + j] =
            row < 0 || columns[j] < 0 ? Colour.WHITE.rgb() : colours[row][columns[j]];
      }
    }
    page.canvas().image(pixels, columns.length, area.box());
  }

  private int rgb(double value) {
    double share = z.within(value);
    return Double.isFinite(value) && !Double.isNaN(share) ? Palette.ramp(share).rgb() : MISSING;
  }

  /** The cell under each pixel along a scale, or -1. */
  private static int[] cells(AxisScale scale, double[] edges) {
    int[] cells = new int[(int) Math.ceil(scale.length() * PIXELS_PER_POINT)];
    int passed = 0;
    for (int i = 0; i < cells.length; i++) {
      while (passed < edges.length && scale.share(edges[passed]) <= (i + 0.5) / cells.length) {
        passed++;
      }
      cells[i] = passed == edges.length ? -1 : passed - 1;
    }
    return cells;
  }

  /** Round values, without those that a heavy contour already shows or that lie at an end. */
  private List<Tick> contourLevels(double height) {
    return Ticks.stacked(z.over(Math.max(height, 150), 0), page.language()).stream()
        .filter(tick -> z.share(tick.value()) > 1e-6 && z.share(tick.value()) < 1 - 1e-6)
        .filter(tick -> !map.levels().contains(tick.value()))
        .toList();
  }

  private void paintContours(PlotArea area, LabelPlacer placer, List<Tick> thin) {
    double[][] shares = new double[grid.y().length][];
    Arrays.setAll(shares, row -> Arrays.stream(grid.values()[row]).map(z::share).toArray());
    Grid placed =
        new Grid(
            Arrays.stream(grid.x()).map(area.x()::at).toArray(),
            Arrays.stream(grid.y()).map(area.y()::at).toArray(),
            shares);
    List<Tick> levels = new ArrayList<>();
    for (double level : map.levels()) {
      boolean percent = map.z().kind() == Axis.Kind.PERCENT;
      levels.add(
          new Tick(level, page.say(percent ? Text.percent(level, 4) : Text.number(level, 4))));
    }
    levels.addAll(thin);
    Map<Tick, List<Line2D.Double>> contours = new LinkedHashMap<>();
    for (Tick level : levels) {
      List<Line2D.Double> pieces = Contours.at(placed, z.share(level.value()));
      contours.put(level, pieces);
      VectorPath shape = new VectorPath();
      pieces.forEach(piece -> shape.moveTo(piece.x1, piece.y1).lineTo(piece.x2, piece.y2));
      Colour colour = z.share(level.value()) < 0.6 ? Colour.WHITE : Colour.INK;
      Pen pen = thin.contains(level) ? new Pen(colour.faded(0.8), 0.6) : new Pen(colour, 1.8);
      page.canvas().clipped(area.box(), () -> page.canvas().stroke(shape, pen));
    }

    for (Tick level : levels) {
      List<Box> places =
          new ArrayList<>(places(level, contours.getOrDefault(level, List.of()), area.box()));
      // A label that touched two contours could be read for either.
      contours.forEach(
          (other, pieces) ->
              places.removeIf(place -> !other.equals(level) && touches(place, pieces)));
      placer.label(page, level.label(), places, true);
    }
  }

  private static boolean touches(Box place, List<Line2D.Double> pieces) {
    return pieces.stream()
        .anyMatch(
            p ->
                place.contains(p.x1, p.y1) || place.contains((p.x1 + p.x2) / 2, (p.y1 + p.y2) / 2));
  }

  /** Places on a contour for its label, those nearest its middle first. */
  private static List<Box> places(Tick level, List<Line2D.Double> pieces, Box plot) {
    double x = pieces.stream().mapToDouble(Line2D::getX1).average().orElse(plot.centreX());
    double y = pieces.stream().mapToDouble(Line2D::getY1).average().orElse(plot.centreY());
    return IntStream.iterate(0, i -> i < pieces.size(), i -> i + 1 + pieces.size() / LABEL_TRIALS)
        .mapToObj(pieces::get)
        .map(p -> LabelPlacer.around(level.label(), (p.x1 + p.x2) / 2, (p.y1 + p.y2) / 2))
        .sorted(Comparator.comparingDouble(box -> Math.hypot(box.centreX() - x, box.centreY() - y)))
        .toList();
  }

  private void paintBar(Box bar, List<Tick> ticks) {
    int[] shades = new int[SHADES];
    Arrays.setAll(shades, i -> Palette.ramp(1 - (i + 0.5) / SHADES).rgb());
    page.canvas().image(shades, 1, bar);
    AxisScale scale = z.over(bar.bottom(), bar.y());
    VectorPath lines = VectorPath.of(bar);
    for (Tick tick : ticks) {
      double y = scale.at(tick.value());
      lines.moveTo(bar.right(), y).lineTo(bar.right() + Style.TICK_LENGTH, y);
      page.write(tick.label(), bar.right() + Style.TICK_LENGTH + 2, y, Style.TICK);
    }
    page.canvas().stroke(lines, Style.AXIS);
  }
}
