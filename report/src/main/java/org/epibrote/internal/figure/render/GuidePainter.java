package org.epibrote.internal.figure.render;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epibrote.internal.figure.Guide;
import org.epibrote.internal.figure.canvas.Box;
import org.epibrote.internal.figure.canvas.Colour;
import org.epibrote.internal.figure.canvas.Pen;
import org.epibrote.internal.figure.canvas.VectorPath;
import org.epibrote.internal.figure.plot.AxisScale;
import org.epibrote.internal.figure.plot.Extent;
import org.epibrote.internal.figure.plot.LabelPlacer;
import org.epibrote.internal.figure.plot.Page;
import org.epibrote.internal.figure.plot.PlotArea;
import org.epibrote.internal.figure.plot.Style;
import org.epibrote.internal.figure.plot.TextFitting;

/**
 * Paints events, windows and reference lines. The labels of the first two stand like flags in a
 * strip above the plot, where they cover no data.
 */
record GuidePainter(List<Guide> guides, Page page) {
  private static final int MAX_ROWS = 4;
  private static final int MAX_FLAGS = 40;
  private static final double SHORTEST_FLAG = 55;
  private static final int MANY_GUIDES = 20;
  private static final double ROW = Style.NOTE.leading() + 1;
  private static final Colour SHADE = Colour.of(0x8c96a3).faded(0.17);

  private record Flag(String words, Box label, Box pole) {}

  /** Stretches the vertical axis to the reference lines. */
  static void addLevels(List<Guide> guides, Extent y) {
    for (Guide guide : guides) {
      if (guide instanceof Guide.Level level) {
        y.add(level.y());
      }
    }
  }

  /** Lays a plot out in what the flags leave of the box. */
  PlotArea area(Box box, AxisScale x, AxisScale y, double leastLeft) {
    PlotArea area = new PlotArea(page, box, x, y, List.of(), leastLeft);
    // A lower plot may have other ticks, and so another width, which moves the flags.
    for (int pass = 0; pass < MAX_ROWS; pass++) {
      double top = flags(area).stream().mapToDouble(f -> f.label().y()).min().orElse(box.y());
      if (top >= box.y() - 0.01) {
        break;
      }
      double strip = area.box().y() - top - Style.TICK.size() / 2;
      area = new PlotArea(page, box.inset(0, strip, 0, 0), x, y, List.of(), leastLeft);
    }
    return area;
  }

  void paintWindows(PlotArea area) {
    VectorPath windows = new VectorPath();
    for (Guide guide : guides) {
      if (guide instanceof Guide.Window window) {
        double from = area.x().within(window.from());
        double to = area.x().within(window.to());
        if (to > from) {
          windows.add(Box.between(from, area.box().y(), to, area.box().bottom()));
        }
      }
    }
    page.canvas().fill(windows, SHADE);
  }

  void paintLines(PlotArea area, LabelPlacer placer) {
    Box box = area.box();
    VectorPath moments = new VectorPath();
    Set<Long> drawn = new HashSet<>();
    for (Guide guide : guides) {
      if (guide instanceof Guide.Moment moment && area.x().covers(moment.x())) {
        double x = area.x().at(moment.x());
        if (drawn.add(Math.round(x))) {
          moments.moveTo(x, box.y()).lineTo(x, box.bottom());
          placer.ink(x, box.y(), x, box.bottom());
        }
      } else if (guide instanceof Guide.Level level && area.y().covers(level.y())) {
        double y = area.y().at(level.y());
        page.canvas().line(box.x(), y, box.right(), y, Style.GUIDE);
        placer.ink(box.x(), y, box.right(), y);
      }
    }
    page.canvas()
        .stroke(
            moments,
            drawn.size() > MANY_GUIDES ? new Pen(Colour.GREY.faded(0.3), 0.4) : Style.GUIDE);
  }

  void paintLabels(PlotArea area, LabelPlacer placer) {
    for (Flag flag : flags(area)) {
      Box pole = flag.pole();
      page.canvas().line(pole.x(), pole.y(), pole.x(), pole.bottom(), new Pen(Colour.GREY, 0.7));
      page.write(
          flag.words(), flag.label().centreX(), flag.label().centreY(), Style.NOTE.centred());
    }
    for (Guide guide : guides) {
      if (guide instanceof Guide.Level level && area.y().covers(level.y())) {
        label(level, area, placer);
      }
    }
  }

  private void label(Guide.Level level, PlotArea area, LabelPlacer placer) {
    Box box = area.box();
    String words = TextFitting.shorten(page.say(level.label()), Style.NOTE, 0.8 * box.width());
    double half = LabelPlacer.around(words, 0, 0).width() / 2 + 1;
    List<Box> places = new ArrayList<>();
    for (int step = 0; step <= 8 && !words.isBlank(); step++) {
      double x = box.right() - half - (box.width() - 2 * half) * step / 8;
      places.add(LabelPlacer.around(words, x, area.y().at(level.y()) - ROW / 2 - 2));
      places.add(LabelPlacer.around(words, x, area.y().at(level.y()) + ROW / 2 + 2));
    }
    placer.label(page, words, places, false);
  }

  /** Each distinct label at its first place. Going leftwards, no pole crosses an earlier flag. */
  private List<Flag> flags(PlotArea area) {
    Map<String, Double> starts = new LinkedHashMap<>();
    for (Guide guide : guides) {
      double x = start(guide, area.x());
      if (!Double.isNaN(x) && starts.size() < MAX_FLAGS) {
        starts.merge(page.say(guide.label()), x, Math::min);
      }
    }
    starts.keySet().removeIf(String::isBlank);
    List<Map.Entry<String, Double>> leftwards = new ArrayList<>(starts.entrySet());
    leftwards.sort(Map.Entry.<String, Double>comparingByValue().reversed());
    List<Flag> most = List.of();
    // Long labels are shortened before any is left out.
    for (int parts = 2; parts <= 5 && most.size() < starts.size(); parts++) {
      double width = Math.max(SHORTEST_FLAG, area.box().width() / parts - 6);
      List<Flag> flags = new ArrayList<>();
      for (Map.Entry<String, Double> start : leftwards) {
        placeFlag(
            TextFitting.shorten(start.getKey(), Style.NOTE, width),
            start.getValue(),
            area.box(),
            flags);
      }
      most = flags.size() > most.size() ? flags : most;
    }
    return most;
  }

  private static double start(Guide guide, AxisScale x) {
    if (guide instanceof Guide.Moment moment && x.covers(moment.x())) {
      return x.at(moment.x());
    }
    return guide instanceof Guide.Window window && x.within(window.to()) > x.within(window.from())
        ? x.within(window.from())
        : Double.NaN;
  }

  private static void placeFlag(String words, double x, Box plot, List<Flag> flags) {
    double half = LabelPlacer.around(words, 0, 0).width() / 2 + 1;
    for (int row = 0; row < MAX_ROWS; row++) {
      for (double centre : new double[] {x + half, x - half}) {
        Box box = LabelPlacer.around(words, centre, plot.y() - (row + 0.5) * ROW - 1);
        Box pole = Box.between(x, box.y() + 1, x, plot.y());
        boolean clear =
            flags.stream()
                .noneMatch(
                    f ->
                        f.label().overlaps(box)
                            || f.label().overlaps(pole)
                            || f.pole().overlaps(box));
        if (clear && box.x() >= plot.x() && box.right() <= plot.right()) {
          flags.add(new Flag(words, box, pole));
          return;
        }
      }
    }
  }
}
