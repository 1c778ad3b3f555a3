package org.epibrote.internal.animation;

import java.util.Arrays;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Mark;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.figure.render.FigureRenderer;
import org.epibrote.internal.text.Text;

/** Draws a chart bit by bit, on the axes that the whole of it needs. */
final class PartialChart {
  private final LineChart whole;
  private final double[] times;

  /**
   * @param times when each series reaches each of its points
   */
  PartialChart(LineChart chart, double[] times) {
    this.whole = FigureRenderer.withFixedAxes(chart);
    this.times = times;
  }

  /** The chart up to a time, with a dot at the head of each curve. */
  LineChart at(double time) {
    int found = Arrays.binarySearch(times, time);
    int count = found >= 0 ? found + 1 : -found - 1;
    LineChart.Builder chart =
        LineChart.of(whole.x(), whole.y()).title(whole.title()).guides(whole.guides());
    for (Series series : whole.series()) {
      double[] x = Arrays.copyOf(series.x(), count);
      double[] y = Arrays.copyOf(series.y(), count);
      chart.add(Series.line(series.name(), x, y).colour(series.colour()));
      chart.add(Mark.dot(Text.EMPTY, x[count - 1], y[count - 1]).colour(series.colour()));
    }
    return chart.build();
  }
}
