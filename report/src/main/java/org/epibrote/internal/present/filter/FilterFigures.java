package org.epibrote.internal.present.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.data.Observations;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.fit.filter.Band;
import org.epibrote.internal.fit.filter.Expectation;
import org.epibrote.internal.fit.filter.FilterPaths;
import org.epibrote.internal.fit.filter.Filtering;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.text.Text;

/** The figures of a particle filter. */
final class FilterFigures {
  private static final int MAX_PANELS = 12;

  private final Filtering filtering;
  private final FilterPaths paths;
  private final Observations data;
  private final double[] times;
  private final Axis time;
  private final ModelWords words;

  FilterFigures(Filtering filtering) {
    this.filtering = filtering;
    paths = filtering.paths().get();
    data = filtering.plan().data();
    times = filtering.times();
    words = new ModelWords(filtering.plan().model());
    time = TimeWords.axis(filtering.plan().model().heading(), data.dating());
  }

  /** The most telling first. */
  List<CaptionedFigure> all() {
    List<CaptionedFigure> all = new ArrayList<>();
    int compartments = filtering.plan().model().compartments().size();
    if (!paths.reproduction().isEmpty()) {
      LineChart.Builder chart =
          path(
              Text.of("report-filter.reproduction"),
              paths.reproduction(),
              paths.smoothedReproduction());
      add(all, "reproduction", Stream.of(chart.reference(Text.EMPTY, 1).build()));
    }
    add(
        all,
        "drift",
        IntStream.range(compartments, filtering.states().size()).mapToObj(this::state));
    add(all, "predictions", IntStream.range(0, data.series().size()).mapToObj(this::predictions));
    add(all, "states", IntStream.range(0, compartments).mapToObj(this::state));
    if (filtering.particles() > 1) {
      double[] effective = each(filtering.rows(), Filtering.FilteredRow::effectiveParticles);
      Axis axis = Axis.linear(Text.of("report-filter.effective")).from(0);
      add(
          all,
          "particles",
          Stream.of(LineChart.of(time, axis).line(Text.EMPTY, times, effective).build()));
    }
    return all;
  }

  private static void add(List<CaptionedFigure> all, String name, Stream<Figure> charts) {
    Text caption = Text.of("report-filter.caption." + name, FilterPaths.LAG);
    all.addAll(CaptionedFigure.ofPanels(name, charts.toList(), MAX_PANELS, caption));
  }

  private Figure predictions(int series) {
    List<Expectation> rows = List.of(paths.predicted()[series]);
    Observations.Series seen = data.series().get(series);
    Text name = Text.of("report-filter.legend.predicted");
    return LineChart.of(
            time, Axis.linear(words.series(seen, filtering.plan().observed().get(series))))
        .band(
            name,
            data.times(),
            each(rows, one -> one.observation().low()),
            each(rows, one -> one.observation().high()),
            0)
        .add(Series.line(name, data.times(), each(rows, Expectation::expected)).colour(0))
        .add(
            Series.points(Text.of("report-filter.legend.data"), data.times(), seen.values())
                .colour(Series.INK))
        .build();
  }

  private Figure state(int column) {
    return path(
            words.label(filtering.states().get(column).toString()),
            filtering.rows().stream().map(row -> row.states().get(column)).toList(),
            paths.smoothed().stream().map(row -> row.get(column)).toList())
        .build();
  }

  private LineChart.Builder path(Text label, List<Band> filtered, List<Band> smoothed) {
    Text name = Text.of("report-filter.legend.smoothed");
    return LineChart.of(time, Axis.linear(label))
        .band(name, times, each(smoothed, Band::low), each(smoothed, Band::high), 0)
        .add(Series.line(name, times, each(smoothed, Band::mean)).colour(0))
        .add(
            Series.line(Text.of("report-filter.legend.filtered"), times, each(filtered, Band::mean))
                .colour(1)
                .dashed());
  }

  private static <T> double[] each(List<T> rows, ToDoubleFunction<T> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
