package org.epibrote.internal.figure.render;

import org.epibrote.internal.figure.BarChart;
import org.epibrote.internal.figure.CustomFigure;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.HeatMap;
import org.epibrote.internal.figure.Histogram;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.NodeLink;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.Surface;
import org.epibrote.internal.figure.canvas.Box;
import org.epibrote.internal.figure.canvas.Canvas;
import org.epibrote.internal.figure.canvas.Colour;
import org.epibrote.internal.figure.canvas.Drawing;
import org.epibrote.internal.figure.canvas.VectorPath;
import org.epibrote.internal.figure.plot.Page;
import org.epibrote.internal.figure.plot.Style;
import org.epibrote.internal.text.Language;

/** Turns figures into drawings and files. */
public final class FigureRenderer {
  /** The width of the text on a page, in points. */
  private static final double WIDTH = 468;

  private static final double HEIGHT = 290;
  private static final double MARGIN = 6;

  /** On paper a chart is lower, so that three fit a page, or one under a page's findings. */
  private static final double PRINTED_CHART = 215;

  private static final double PRINTED_TALLEST = 520;

  private FigureRenderer() {}

  /** The figure at its natural size: as wide as a page's text, unless it draws itself. */
  public static Drawing draw(Figure figure, Language reader) {
    Language language = reader.forReport();
    if (figure instanceof CustomFigure custom) {
      return custom.layout().apply(language);
    }
    double height = height(figure, WIDTH, language) + Page.headingHeight(figure, language, WIDTH);
    return draw(figure, language, WIDTH, height);
  }

  /** The figure laid out to fill a given size, in points. Text keeps its size. */
  public static Drawing draw(Figure figure, Language language, double width, double height) {
    Box whole = new Box(0, 0, width, height);
    return new Drawing(
        width,
        height,
        canvas -> {
          canvas.fill(VectorPath.of(whole), Colour.WHITE);
          Page page = new Page(canvas, language.forReport());
          paint(figure, page, page.heading(figure, whole.grown(-MARGIN), Style.TITLE));
        });
  }

  /** The figure at the size that it has on a report's page. */
  public static Drawing printed(Figure figure, Language language) {
    Drawing natural = draw(figure, language);
    if (figure instanceof CustomFigure) {
      return natural;
    }
    double most =
        figure instanceof LineChart || figure instanceof Histogram
            ? PRINTED_CHART
            : PRINTED_TALLEST;
    if (figure instanceof Panels panels && panels.columns() > 1) {
      most = Math.min(most, Math.max(PRINTED_CHART, 0.85 * natural.height()));
    }
    return draw(figure, language, WIDTH, Math.min(natural.height(), most));
  }

  /** The chart with its axes fixed where its data put them, for drawing parts of it alike. */
  public static LineChart withFixedAxes(LineChart chart) {
    return LinePainter.withFixedAxes(chart);
  }

  /** The height that suits a figure of this width, without its heading. */
  static double height(Figure figure, double width, Language language) {
    if (figure instanceof BarChart bars) {
      return BarsPainter.height(bars);
    } else if (figure instanceof Panels panels) {
      return PanelsPainter.height(panels, width, language);
    } else if (figure instanceof Surface || figure instanceof NodeLink) {
      return 0.75 * width;
    }
    return HEIGHT * Math.pow(width / WIDTH, 0.8);
  }

  static void paint(Figure figure, Page page, Box box) {
    if (figure instanceof LineChart chart) {
      LinePainter painter = new LinePainter(chart, page);
      painter.paint(painter.legend().paint(page, box), 0);
    } else if (figure instanceof HeatMap map) {
      new HeatMapPainter(map, page).paint(box);
    } else if (figure instanceof BarChart bars) {
      BarsPainter.paint(bars, page, box);
    } else if (figure instanceof Histogram histogram) {
      HistogramPainter.paint(histogram, page, box);
    } else if (figure instanceof Surface surface) {
      new SurfacePainter(surface, page, box).paint();
    } else if (figure instanceof NodeLink network) {
      NodeLinkPainter.paint(network, page, box);
    } else if (figure instanceof Panels panels) {
      PanelsPainter.paint(panels, page, box);
    } else {
      fit(((CustomFigure) figure).layout().apply(page.language()), page.canvas(), box);
    }
  }

  private static void fit(Drawing drawing, Canvas canvas, Box box) {
    double scale =
        Math.min(1, Math.min(box.width() / drawing.width(), box.height() / drawing.height()));
    canvas.placed(
        box.centreX() - scale * drawing.width() / 2,
        box.centreY() - scale * drawing.height() / 2,
        scale,
        () -> drawing.paint(canvas));
  }
}
