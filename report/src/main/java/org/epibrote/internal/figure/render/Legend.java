package org.epibrote.internal.figure.render;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.figure.Mark;
import org.epibrote.internal.figure.canvas.Box;
import org.epibrote.internal.figure.canvas.Canvas;
import org.epibrote.internal.figure.canvas.Colour;
import org.epibrote.internal.figure.canvas.Pen;
import org.epibrote.internal.figure.canvas.VectorPath;
import org.epibrote.internal.figure.plot.Page;
import org.epibrote.internal.figure.plot.Style;
import org.epibrote.internal.figure.plot.TextFitting;
import org.epibrote.internal.text.Text;

/** The key to a figure. It has rows of its own above the data, and so never covers any. */
record Legend(List<Entry> entries) {
  static final double SWATCH = 16;

  private static final double GAP = 4;
  private static final double BETWEEN = 12;
  private static final double ROW = 12.5;
  private static final double MAX_OF_HEIGHT = 0.25;

  /** A name, and the samples that are painted over each other beside it. */
  record Entry(String name, List<Swatch> swatches) {}

  /** A small sample of how something is drawn. */
  interface Swatch {
    /** Paints about the point (x, y), at most {@link Legend#SWATCH} wide. */
    void paint(Canvas canvas, double x, double y);
  }

  /** A patch of colour. */
  record Patch(Colour colour) implements Swatch {
    @Override
    public void paint(Canvas canvas, double x, double y) {
      canvas.fill(VectorPath.of(new Box(x - SWATCH / 2, y - 4, SWATCH, 8)), colour);
    }
  }

  /** A piece of line. */
  record Stroke(Pen pen) implements Swatch {
    @Override
    public void paint(Canvas canvas, double x, double y) {
      canvas.line(x - SWATCH / 2, y, x + SWATCH / 2, y, pen);
    }
  }

  /** The symbol of a point. */
  record Point(Mark.Symbol symbol, Colour colour) implements Swatch {
    @Override
    public void paint(Canvas canvas, double x, double y) {
      MarkPainter.symbol(canvas, symbol, colour, x, y);
    }
  }

  private record Cell(Entry entry, double x, int row) {}

  /** Paints at the top of the box, and returns the room that is left. */
  Box paint(Page page, Box box) {
    if (entries.isEmpty()) {
      return box;
    }
    int mostRows = (int) Math.max(2, Math.min(6, MAX_OF_HEIGHT * box.height() / ROW));
    List<Cell> cells = flow(entries, box.width(), box.width());
    if (rows(cells) > mostRows) {
      cells = flow(entries, box.width(), (box.width() - BETWEEN) / 2 - 1);
    }
    for (int shown = Math.min(entries.size() - 1, 12); rows(cells) > mostRows; shown--) {
      cells = flow(sample(shown, page), box.width(), (box.width() - BETWEEN) / 2 - 1);
    }
    for (Cell cell : cells) {
      double x = box.x() + cell.x();
      double y = box.y() + (cell.row() + 0.5) * ROW;
      cell.entry().swatches().forEach(swatch -> swatch.paint(page.canvas(), x + SWATCH / 2, y));
      page.write(cell.entry().name(), x + indent(cell.entry()), y, Style.LEGEND);
    }
    return box.inset(0, rows(cells) * ROW + GAP, 0, 0);
  }

  /** Evenly spaced entries, which explain a ramp of colours, and a remark that there are more. */
  private List<Entry> sample(int shown, Page page) {
    List<Entry> some = new ArrayList<>();
    for (int i = 0; i < shown; i++) {
      some.add(entries.get(i * (entries.size() - 1) / Math.max(1, shown - 1)));
    }
    some.add(new Entry(page.say(Text.of("figure.some-series", shown, entries.size())), List.of()));
    return some;
  }

  private static List<Cell> flow(List<Entry> entries, double width, double widestEntry) {
    List<Cell> cells = new ArrayList<>();
    double x = 0;
    int row = 0;
    for (Entry entry : entries) {
      String name = TextFitting.shorten(entry.name(), Style.LEGEND, widestEntry - indent(entry));
      double needed = indent(entry) + Style.LEGEND.width(name);
      if (x > 0 && x + needed > width) {
        x = 0;
        row++;
      }
      cells.add(new Cell(new Entry(name, entry.swatches()), x, row));
      x += needed + BETWEEN;
    }
    return cells;
  }

  private static double indent(Entry entry) {
    return entry.swatches().isEmpty() ? 0 : SWATCH + GAP;
  }

  private static int rows(List<Cell> cells) {
    return cells.get(cells.size() - 1).row() + 1;
  }
}
