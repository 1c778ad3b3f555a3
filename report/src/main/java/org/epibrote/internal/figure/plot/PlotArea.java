package org.epibrote.internal.figure.plot;

import java.util.List;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.canvas.Box;
import org.epibrote.internal.figure.canvas.VectorPath;

/** The rectangle that holds a chart's data, with the two axes around it. */
public final class PlotArea {
  private static final double GAP = 3;
  private static final double TO_LABEL = Style.TICK_LENGTH + 2;
  private static final double MAX_FOR_NAMES = 0.38;

  private final Page page;
  private final Box outer;
  private final Box box;
  private final AxisScale x;
  private final AxisScale y;
  private final List<Tick> xTicks;
  private final List<Tick> yTicks;
  private final List<String> xLabel;
  private final List<String> yLabel;
  private final boolean namedRows;

  /**
   * Lays the axes out inside {@code outer}.
   *
   * @param rowNames the labels of the vertical axis, if it is a {@link AxisScale#ofRows}
   * @param leastLeft the least margin on the left, which lines up charts in a column
   */
  public PlotArea(
      Page page,
      Box outer,
      AxisScale across,
      AxisScale up,
      List<String> rowNames,
      double leastLeft) {
    this.page = page;
    this.outer = outer;
    namedRows = !rowNames.isEmpty();
    xLabel =
        TextFitting.wrap(page.say(across.axis().label()), Style.LABEL, 0.72 * outer.width(), 2);
    int tickLines = across.axis().kind() == Axis.Kind.CALENDAR ? 2 : 1;
    double below = TO_LABEL + tickLines * Style.TICK.leading() + thickness(xLabel);
    Box tall = outer.inset(0, Style.TICK.size() / 2, 0, below);
    y = up.over(tall.bottom(), tall.y());
    yLabel = TextFitting.wrap(page.say(up.axis().label()), Style.LABEL, tall.height(), 3);
    yTicks =
        namedRows
            ? Ticks.named(rowNames, y, MAX_FOR_NAMES * outer.width())
            : Ticks.stacked(y, page.language());
    double left = Math.max(leastLeft, thickness(yLabel) + Tick.widest(yTicks) + TO_LABEL);
    AxisScale rough = across.over(outer.x() + left, outer.right() - GAP);
    xTicks = Ticks.across(rough, page.language());
    double right = GAP;
    for (Tick tick : xTicks) {
      left = Math.max(left, tick.width() / 2 - (rough.at(tick.value()) - rough.from()));
      right = Math.max(right, tick.width() / 2 - (rough.to() - rough.at(tick.value())) + 1);
    }
    box = tall.inset(left, 0, right, 0);
    x = across.over(box.x(), box.right());
  }

  public Box box() {
    return box;
  }

  public AxisScale x() {
    return x;
  }

  public AxisScale y() {
    return y;
  }

  public boolean covers(double xValue, double yValue) {
    return x.covers(xValue) && y.covers(yValue);
  }

  /** Faint lines at the ticks of the axis along which values are read. */
  public void paintGrid() {
    VectorPath grid = new VectorPath();
    for (Tick tick : namedRows ? xTicks : yTicks) {
      if (namedRows) {
        grid.moveTo(x.at(tick.value()), box.y()).lineTo(x.at(tick.value()), box.bottom());
      } else {
        grid.moveTo(box.x(), y.at(tick.value())).lineTo(box.right(), y.at(tick.value()));
      }
    }
    page.canvas().stroke(grid, Style.GRID);
  }

  public void paintAxes() {
    VectorPath lines = new VectorPath().moveTo(box.x(), box.y());
    lines.lineTo(box.x(), box.bottom()).lineTo(box.right(), box.bottom());
    for (Tick tick : xTicks) {
      double at = x.at(tick.value());
      lines.moveTo(at, box.bottom()).lineTo(at, box.bottom() + Style.TICK_LENGTH);
      page.lines(
          List.of(tick.label(), tick.below()), at, box.bottom() + TO_LABEL, Style.TICK.centred());
    }
    for (Tick tick : yTicks) {
      double at = y.at(tick.value());
      lines.moveTo(box.x(), at).lineTo(box.x() - Style.TICK_LENGTH, at);
      double half = tick.below().isEmpty() ? 0 : Style.TICK.size() / 2;
      page.write(tick.label(), box.x() - TO_LABEL, at - half, Style.TICK.ending());
      if (half > 0) {
        page.write(tick.below(), box.x() - TO_LABEL, at + half, Style.TICK.ending());
      }
    }
    page.canvas().stroke(lines, Style.AXIS);
    double centre =
        Math.min(box.centreX(), outer.right() - TextFitting.widest(xLabel, Style.LABEL) / 2);
    page.lines(xLabel, centre, outer.bottom() - thickness(xLabel) + GAP, Style.LABEL.centred());
    page.upright(yLabel, outer.x(), box.centreY());
  }

  /** The room that an axis label takes beside the ticks. */
  public static double thickness(List<String> label) {
    return label.isEmpty() ? 0 : label.size() * Style.LABEL.leading() + GAP;
  }
}
