package org.epibrote.internal.present.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.BarChart;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.Grid;
import org.epibrote.internal.figure.HeatMap;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.study.ParameterGrid;
import org.epibrote.internal.study.sweep.Sweep;
import org.epibrote.internal.study.sweep.SweepSummary;
import org.epibrote.internal.text.Text;

/** A figure for each measure of a sweep, of the kind that suits what was varied. */
final class SweepFigures {
  /** A dimension with no more levels than this is drawn as that many curves. */
  private static final int MAX_CURVES = 6;

  private static final int MAX_BARS = 30;
  private static final int MAX_MARKED = 25;

  private final List<ParameterGrid.Dimension> dimensions;
  private final List<String> measures;
  private final SweepSummary overview;
  private final Model model;
  private final ModelWords words;

  SweepFigures(Sweep sweep) {
    dimensions = sweep.grid().dimensions();
    measures = sweep.measures();
    overview = sweep.totals().overview();
    model = sweep.totals().log().model();
    words = new ModelWords(model);
  }

  List<CaptionedFigure> all() {
    List<CaptionedFigure> all = new ArrayList<>();
    for (String measure : words.byImportance(measures)) {
      int m = measures.indexOf(measure);
      if (m < SweepSummary.MAX_DRAWN && overview.least(m).isPresent()) {
        all.add(of(m));
      }
    }
    return all;
  }

  private CaptionedFigure of(int measure) {
    String name = measures.get(measure);
    Text over =
        Text.all(
            IntStream.range(0, dimensions.size())
                .mapToObj(d -> isTabled(d) ? Text.of("report-sweep.by-case") : name(d))
                .toList());
    if (dimensions.size() > 2) {
      List<Figure> panels =
          IntStream.range(0, dimensions.size()).mapToObj(d -> profile(d, measure)).toList();
      return new CaptionedFigure(
          name, Panels.of(panels), Text.of("report-sweep.figure.profiles", words.subject(name)));
    }
    if (dimensions.size() == 2 && !isFew(0) && !isFew(1)) {
      return new CaptionedFigure(
          name, map(measure), Text.of("report-sweep.figure.map", words.subject(name), over));
    }
    boolean alongSecond = dimensions.size() == 2 && isFew(0) && (isTabled(0) || size(0) < size(1));
    boolean isBars = dimensions.size() == 1 && isTabled(0) && size(0) <= MAX_BARS;
    Figure figure = isBars ? bars(measure) : curves(measure, alongSecond ? 1 : 0);
    return new CaptionedFigure(
        name, figure, Text.of("report-sweep.figure.curves", words.subject(name), over));
  }

  private Figure bars(int measure) {
    List<Text> names = IntStream.range(0, size(0)).mapToObj(level -> label(0, level)).toList();
    double[] values =
        IntStream.range(0, size(0))
            .mapToDouble(level -> overview.cell(measure, level, 0))
            .toArray();
    return BarChart.of(measured(measure), names).add(Text.EMPTY, values);
  }

  /** Along one dimension, with a curve for each level of the other if there is one. */
  private Figure curves(int measure, int along) {
    LineChart.Builder chart = LineChart.of(axis(along), measured(measure));
    int other = 1 - along;
    int count = dimensions.size() == 1 ? 1 : size(other);
    for (int k = 0; k < count; k++) {
      double[] y = new double[overview.shown(along).length];
      for (int i = 0; i < y.length; i++) {
        y[i] = along == 0 ? overview.cell(measure, i, k) : overview.cell(measure, k, i);
      }
      chart.add(series(dimensions.size() == 1 ? Text.EMPTY : label(other, k), along, y));
    }
    if (crossesThreshold(measure)) {
      chart.reference(words.symbol("R0 = 1"), 1);
    }
    return chart.build();
  }

  private Figure map(int measure) {
    double[] x = positions(0);
    double[] y = positions(1);
    double[][] values = new double[y.length][x.length];
    for (int row = 0; row < y.length; row++) {
      for (int column = 0; column < x.length; column++) {
        values[row][column] = overview.cell(measure, column, row);
      }
    }
    HeatMap map = HeatMap.of(axis(0), axis(1), measured(measure), new Grid(x, y, values));
    map = isTabled(0) ? map : map.withContours();
    return crossesThreshold(measure) && !isTabled(0) ? map.level(1) : map;
  }

  private Figure profile(int dimension, int measure) {
    SweepSummary.Marginal profile = overview.marginal(dimension, measure);
    double[] x = rising(dimension, positions(dimension));
    double[] low = rising(dimension, profile.least());
    double[] high = rising(dimension, profile.greatest());
    return LineChart.of(axis(dimension), measured(measure))
        .band(Text.EMPTY, x, low, high, 0)
        .add(series(Text.EMPTY, dimension, profile.mean()).colour(0))
        .build();
  }

  private Series series(Text name, int dimension, double[] values) {
    double[] x = rising(dimension, positions(dimension));
    double[] y = rising(dimension, values);
    if (isTabled(dimension)) {
      return Series.points(name, x, y);
    }
    Series line = Series.line(name, x, y);
    return x.length <= MAX_MARKED ? line.pattern(Series.Pattern.MARKED) : line;
  }

  /** In the order of the dimension's values, which a list may give in any order. */
  private double[] rising(int dimension, double[] values) {
    double[] x = positions(dimension);
    return IntStream.range(0, x.length)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> x[i]))
        .mapToDouble(i -> values[i])
        .toArray();
  }

  private double[] positions(int dimension) {
    double[] values = dimensions.get(dimension).columns()[0];
    return Arrays.stream(overview.shown(dimension))
        .mapToDouble(level -> isTabled(dimension) ? level + 1 : values[level])
        .toArray();
  }

  private boolean crossesThreshold(int measure) {
    return measures.get(measure).equals("R0")
        && overview.least(measure).orElseThrow().value() < 1
        && overview.greatest(measure).orElseThrow().value() > 1;
  }

  private Text label(int dimension, int level) {
    ParameterGrid.Dimension own = dimensions.get(dimension);
    if (!own.labels().isEmpty()) {
      return Text.literal(own.labels().get(level));
    }
    return own.tabled()
        ? Text.of("report-sweep.case.number", level + 1)
        : words.point(own.names(), new double[] {own.columns()[0][level]});
  }

  private Text name(int dimension) {
    return isTabled(dimension)
        ? Text.of("report-sweep.case")
        : words.label(dimensions.get(dimension).names().get(0));
  }

  private Axis axis(int dimension) {
    return isTabled(dimension)
        ? Axis.whole(name(dimension))
        : StudyParts.axis(model, dimensions.get(dimension).names().get(0));
  }

  private Axis measured(int measure) {
    return Axis.linear(words.heading(measures.get(measure)));
  }

  private boolean isFew(int dimension) {
    return size(dimension) <= MAX_CURVES;
  }

  private boolean isTabled(int dimension) {
    return dimensions.get(dimension).tabled();
  }

  private int size(int dimension) {
    return dimensions.get(dimension).size();
  }
}
