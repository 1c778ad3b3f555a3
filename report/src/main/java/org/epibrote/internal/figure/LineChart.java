package org.epibrote.internal.figure;

import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.text.Text;

/** Curves, points and bands over two axes. */
public record LineChart(
    Text title, Axis x, Axis y, List<Series> series, List<Mark> marks, List<Guide> guides)
    implements Figure {

  public LineChart {
    series = List.copyOf(series);
    marks = List.copyOf(marks);
    guides = List.copyOf(guides);
  }

  public static Builder of(Axis x, Axis y) {
    return new Builder(x, y);
  }

  /** Gathers the parts of a chart. */
  public static final class Builder {
    private final Axis x;
    private final Axis y;
    private final List<Series> series = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();
    private final List<Guide> guides = new ArrayList<>();
    private Text title = Text.EMPTY;

    private Builder(Axis x, Axis y) {
      this.x = x;
      this.y = y;
    }

    public Builder title(Text heading) {
      title = heading;
      return this;
    }

    public Builder add(Series one) {
      series.add(one);
      return this;
    }

    public Builder add(Mark mark) {
      marks.add(mark);
      return this;
    }

    public Builder add(Guide guide) {
      guides.add(guide);
      return this;
    }

    public Builder line(Text name, double[] xs, double[] ys) {
      return add(Series.line(name, xs, ys));
    }

    public Builder guides(List<Guide> more) {
      guides.addAll(more);
      return this;
    }

    public Builder band(Text name, double[] xs, double[] low, double[] high, int colour) {
      return add(Series.band(name, xs, low, high).colour(colour));
    }

    public Builder reference(Text label, double level) {
      return add(new Guide.Level(label, level));
    }

    public LineChart build() {
      return new LineChart(title, x, y, series, marks, guides);
    }
  }
}
