package org.epibrote.internal.present.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.ensemble.SampleStatistics;
import org.epibrote.internal.ensemble.SampleSummary;
import org.epibrote.internal.event.Occurrence;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.Guide;
import org.epibrote.internal.figure.Histogram;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.model.Event;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.present.EventGuides;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.simulation.DataOverlay;
import org.epibrote.internal.simulation.EnsembleRun;
import org.epibrote.internal.simulation.SingleRun;
import org.epibrote.internal.simulation.TrackedQuantity;
import org.epibrote.internal.text.Text;

/** The figures of many runs: fan charts, and histograms of what differs between them. */
final class EnsembleFigures {
  private static final int MAX_FANS = 9;
  private static final int MAX_HISTOGRAMS = 6;

  private final EnsembleRun runs;
  private final Optional<SingleRun> deterministic;
  private final Optional<DataOverlay> overlay;
  private final Axis time;
  private final ModelWords words;
  private final List<Guide> events;

  EnsembleFigures(
      EnsembleRun runs, Optional<SingleRun> deterministic, Optional<DataOverlay> overlay) {
    this.runs = runs;
    this.deterministic = deterministic;
    this.overlay = overlay;
    words = new ModelWords(runs.model());
    Heading heading = runs.model().heading();
    time = TimeWords.axis(heading, overlay.flatMap(data -> data.observations().dating()));
    // A condition is met at another time in each run.
    List<Occurrence> timed =
        deterministic.map(SingleRun::occurrences).orElse(List.of()).stream()
            .filter(occurrence -> !(occurrence.event() instanceof Event.When))
            .toList();
    events = EventGuides.of(timed, heading.end());
  }

  List<CaptionedFigure> all() {
    List<CaptionedFigure> all = new ArrayList<>();
    List<Integer> infected = new ArrayList<>();
    List<Integer> others = new ArrayList<>();
    for (int k = 0; k < runs.tracks().size(); k++) {
      (runs.tracks().get(k).infected() ? infected : others).add(k);
    }
    add(all, "fan", (infected.isEmpty() ? others : infected).stream().map(this::fan).toList());
    overlay.ifPresent(data -> add(all, "observed", observed(data)));
    runs.outbreak()
        .ifPresent(
            outbreak ->
                add(
                    all,
                    "final-sizes",
                    List.of(histogram(Text.of("report-ensemble.cases"), outbreak.size()))));
    add(all, "others", infected.isEmpty() ? List.of() : others.stream().map(this::fan).toList());
    List<Figure> measures = new ArrayList<>();
    runs.samples()
        .forEach(
            (name, sample) -> {
              if (sample.sd() > 0 && measures.size() < MAX_HISTOGRAMS) {
                measures.add(histogram(words.heading(name), sample));
              }
            });
    add(all, "measures", measures);
    return all;
  }

  /** Where nine in ten runs are, for one of the tracks. */
  static Series band(Text name, EnsembleRun runs, String track) {
    int column = runs.tracks().stream().map(TrackedQuantity::name).toList().indexOf(track);
    EnsembleRun.Bands bands = runs.outline();
    return Series.band(
        name,
        bands.times(),
        bands.values(column, SampleSummary::q05),
        bands.values(column, SampleSummary::q95));
  }

  private static void add(List<CaptionedFigure> all, String name, List<Figure> panels) {
    all.addAll(
        CaptionedFigure.ofPanels(
            name, panels, MAX_FANS, Text.of("report-ensemble.figure-" + name)));
  }

  private Figure fan(int column) {
    TrackedQuantity track = runs.tracks().get(column);
    LineChart.Builder chart = bands(words.label(track), runs.outline(), column);
    for (SingleRun.Curve curve : deterministic.map(SingleRun::curves).orElse(List.of())) {
      if (curve.track().name().equals(track.name())) {
        Text name = Text.of("report-ensemble.deterministic");
        double[] times = deterministic.orElseThrow().outlineTimes();
        chart.add(Series.line(name, times, curve.values()).colour(Series.INK).dashed());
      }
    }
    return chart.build();
  }

  private LineChart.Builder bands(Text label, EnsembleRun.Bands bands, int column) {
    double[] times = bands.times();
    Function<ToDoubleFunction<SampleSummary>, double[]> part = of -> bands.values(column, of);
    Text median = Text.of("report-ensemble.median");
    Text mean = Text.of("report-ensemble.column-mean");
    return LineChart.of(time, Axis.linear(label))
        .guides(events)
        .band(median, times, part.apply(SampleSummary::q05), part.apply(SampleSummary::q95), 0)
        .band(median, times, part.apply(SampleSummary::q25), part.apply(SampleSummary::q75), 0)
        .add(Series.line(median, times, part.apply(SampleSummary::q50)).colour(0))
        .add(Series.line(mean, times, part.apply(SampleSummary::mean)).colour(1));
  }

  private List<Figure> observed(DataOverlay data) {
    List<Figure> panels = new ArrayList<>();
    Text name = Text.of("report-ensemble.observed");
    for (DataOverlay.Pair pair : data.pairs()) {
      if (pair.mean().isPresent()) {
        Series points = Series.points(name, data.observations().times(), pair.observed().values());
        Text label = words.series(pair.observed().header(), pair.mean());
        panels.add(
            bands(label, runs.expected(data, pair), 0).add(points.colour(Series.INK)).build());
      }
    }
    return panels;
  }

  private static Figure histogram(Text label, SampleStatistics sample) {
    double[] values = sample.values();
    double[] weights = Arrays.stream(values).map(sample::count).toArray();
    return Histogram.of(
        Axis.linear(label), Axis.linear(Text.of("report-ensemble.runs")), values, weights);
  }
}
