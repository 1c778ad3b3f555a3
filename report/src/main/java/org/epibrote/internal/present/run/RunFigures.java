package org.epibrote.internal.present.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.document.CaptionedFigure;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.Guide;
import org.epibrote.internal.figure.HeatMap;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Mark;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.present.EventGuides;
import org.epibrote.internal.present.MeasureRounding;
import org.epibrote.internal.present.ModelWords;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.simulation.CurveGroups;
import org.epibrote.internal.simulation.DataOverlay;
import org.epibrote.internal.simulation.EffectiveReproduction;
import org.epibrote.internal.simulation.PlotSeries;
import org.epibrote.internal.simulation.RunPlan;
import org.epibrote.internal.simulation.SingleRun;
import org.epibrote.internal.simulation.TrackedQuantity;
import org.epibrote.internal.text.Text;

/** The figures of one run. A compartment keeps its colour in all of them. */
public final class RunFigures {
  private static final int MAX_CURVES = 10;
  private static final int MAX_PANELS = 9;

  /** With more compartments, the reproduction number is computed at fewer times. */
  private static final int FINELY_UP_TO = 30;

  /** Below this share of their panel's height, the infected get a figure of their own. */
  private static final double TOO_LOW = 0.2;

  private final SingleRun run;
  private final Optional<DataOverlay> overlay;
  private final Optional<SingleRun> wellMixed;
  private final PlotSeries plotted;
  private final ModelWords words;
  private final Axis time;
  private final List<Guide> events;
  private final List<List<SingleRun.Curve>> groups = new ArrayList<>();
  private final Map<String, Integer> colours = new HashMap<>();

  RunFigures(SingleRun run, Optional<DataOverlay> overlay, Optional<SingleRun> wellMixed) {
    this.wellMixed = wellMixed;
    this.run = run;
    this.overlay = overlay;
    this.plotted = new PlotSeries(run);
    this.words = new ModelWords(run.model());
    Heading heading = run.model().heading();
    this.time = TimeWords.axis(heading, overlay.flatMap(data -> data.observations().dating()));
    this.events = EventGuides.of(run.occurrences(), heading.end());
    for (List<SingleRun.Curve> group : CurveGroups.of(run.model(), plotted.totals())) {
      for (int from = 0; from < group.size(); from += MAX_CURVES) {
        groups.add(group.subList(from, Math.min(group.size(), from + MAX_CURVES)));
      }
    }
    groups.forEach(group -> group.forEach(one -> colours.put(one.track().name(), colours.size())));
  }

  List<CaptionedFigure> all() {
    List<CaptionedFigure> all = new ArrayList<>();
    Text caption =
        Text.of(groups.size() > 1 ? "report-run.figure.groups" : "report-run.figure.curves");
    caption =
        run.steadyStates().isEmpty() ? caption : Text.of("report-analysis.figure.steady", caption);
    add(all, "curves", groups.stream().map(this::curves).toList(), caption);
    overlay.ifPresent(
        data -> add(all, "observed", observed(data), Text.of("report-run.figure.observed")));
    add(all, "infected", infected(), Text.of("report-run.figure.infected"));
    add(all, "reproduction", reproduction(), Text.of("report-analysis.figure.effective"));
    add(all, "strata", strata(), Text.of("report-run.figure.strata"));
    add(all, "phase", phases(), Text.of("report-run.figure.phase"));
    List<RunPlan.Plane> planes = run.plan().planes();
    PlaneEquilibria equilibria =
        planes.isEmpty() || run.model().compartments().isEmpty() ? null : new PlaneEquilibria(run);
    for (int i = 0; i < planes.size(); i++) {
      RunPlan.Plane plane = planes.get(i);
      List<Mark> marks = equilibria == null ? List.of() : equilibria.on(plane);
      Text about = Text.of("report-run.figure.plane", label(plane.y()), label(plane.x()));
      about = marks.isEmpty() ? about : Text.of("report-analysis.figure.marked", about);
      add(all, i == 0 ? "plane" : "plane-" + (i + 1), List.of(plane(plane, marks)), about);
    }
    return all;
  }

  private static void add(
      List<CaptionedFigure> all, String name, List<Figure> panels, Text caption) {
    all.addAll(CaptionedFigure.ofPanels(name, panels, MAX_PANELS, caption));
  }

  private Series dotted(SingleRun mixed, TrackedQuantity track) {
    double[] times = plotted.times();
    double[] values = mixed.read(new Sampling(times, List.of(Algebra.sum(track.members()))))[0];
    Text name =
        track.infected() ? Text.of("contagion.well-mixed", words.symbol(track.name())) : Text.EMPTY;
    return Series.line(name, times, values).colour(colour(track)).pattern(Series.Pattern.DOTTED);
  }

  private Figure curves(List<SingleRun.Curve> group) {
    LineChart.Builder chart = overTime(amount(run.model(), group));
    boolean markAll = run.model().infected().isEmpty();
    for (SingleRun.Curve curve : group) {
      TrackedQuantity track = curve.track();
      chart.add(line(words.label(track), track.name()).colour(colour(track)));
      wellMixed.ifPresent(mixed -> chart.add(dotted(mixed, track)));
      run.steadyStates()
          .ifPresent(
              steady ->
                  chart.add(
                      Series.steps(Text.EMPTY, steady.times(), steady.of(track.members()))
                          .colour(colour(track))
                          .dashed()));
      if (curve.hasPeak() && (markAll || track.infected())) {
        chart.add(peak(curve));
      }
      for (DataOverlay.Pair pair : overlay.map(DataOverlay::pairs).orElse(List.of())) {
        if (pair.observes(track) || (pair.mean().isEmpty() && curve == RunFindings.main(run))) {
          // A lone series is black, so that the peak's mark is not taken for one of its points.
          boolean lone = overlay.orElseThrow().pairs().size() == 1;
          int own = pair.mean().isEmpty() ? Series.AUTOMATIC : colour(track);
          chart.add(points(pair).colour(lone ? Series.INK : own));
        }
      }
    }
    return chart.build();
  }

  private List<Figure> infected() {
    List<Figure> panels = new ArrayList<>();
    boolean tooLow = false;
    for (List<SingleRun.Curve> group : groups) {
      List<SingleRun.Curve> infected = group.stream().filter(p -> p.track().infected()).toList();
      if (!infected.isEmpty()) {
        panels.add(curves(infected));
        tooLow |= CurveGroups.size(infected) < TOO_LOW * CurveGroups.size(group);
      }
    }
    return tooLow ? panels : List.of();
  }

  /** A panel for each series that the model has a counterpart of. */
  private List<Figure> observed(DataOverlay data) {
    List<Figure> panels = new ArrayList<>();
    for (DataOverlay.Pair pair : data.pairs()) {
      if (pair.mean().isPresent()) {
        Text name = Text.of("report-run.model");
        Series model = Series.line(name, data.observations().times(), pair.expected());
        if (!pair.isCount()) {
          Sampling fine = new Sampling(plotted.times(), List.of(pair.mean().get()));
          model = Series.line(name, fine.times(), run.read(fine)[0]);
        }
        LineChart.Builder chart = overTime(words.series(pair.observed().header(), pair.mean()));
        panels.add(chart.add(model).add(points(pair).colour(Series.INK)).build());
      }
    }
    return panels;
  }

  private List<Figure> strata() {
    List<Figure> panels = new ArrayList<>();
    for (SingleRun.Curve total :
        run.plan().asks(RunPlan.STRATA) ? plotted.totals() : List.<SingleRun.Curve>of()) {
      List<TrackedQuantity> strata = total.track().strata();
      if (strata.isEmpty() || !strata.stream().allMatch(one -> plotted.has(one.name()))) {
        continue;
      }
      List<Text> names = strata.stream().map(RunFigures::stratum).toList();
      if (strata.size() <= MAX_CURVES) {
        LineChart.Builder chart = overTime(words.label(total.track()));
        IntStream.range(0, names.size())
            .forEach(i -> chart.add(line(names.get(i), strata.get(i).name())));
        panels.add(chart.build());
      } else {
        double[][] rows =
            strata.stream().map(s -> plotted.values(s.name())).toArray(double[][]::new);
        Axis level = Axis.linear(words.label(total.track()));
        panels.add(HeatMap.ofRows(time, Text.EMPTY, level, plotted.times(), names, rows));
      }
    }
    return panels;
  }

  private List<Figure> phases() {
    List<Figure> panels = new ArrayList<>();
    for (SingleRun.Curve total : plotted.totals()) {
      TrackedQuantity track = total.track();
      Optional<double[]> rates = plotted.rates(track.name());
      if (rates.isPresent()) {
        Axis slope = Axis.linear(Text.join("", List.of("d", words.symbol(track.name()), "/dt")));
        panels.add(
            LineChart.of(Axis.linear(words.label(track)), slope)
                .add(path(plotted.values(track.name()), rates.get()).colour(colour(track)))
                .reference(Text.EMPTY, 0)
                .build());
      }
    }
    return panels;
  }

  private Figure plane(RunPlan.Plane plane, List<Mark> equilibria) {
    double[] x = plotted.values(plane.x());
    double[] y = plotted.values(plane.y());
    LineChart.Builder chart =
        LineChart.of(Axis.linear(label(plane.x())), Axis.linear(label(plane.y())))
            .add(path(x, y))
            .add(Mark.dot(Text.of("report-run.column.start"), x[0], y[0]));
    equilibria.forEach(chart::add);
    return chart.build();
  }

  private List<Figure> reproduction() {
    double[] times =
        EffectiveReproduction.times(
            run,
            run.model().compartments().size() > FINELY_UP_TO
                ? run.outlineTimes()
                : plotted.times());
    // The equations give the well-mixed number, which a network does not follow.
    return EffectiveReproduction.of(run, times).stream()
        .filter(numbers -> wellMixed.isEmpty())
        .<Figure>map(
            numbers ->
                overTime(Text.of("report-analysis.axis.effective"))
                    .line(Text.EMPTY, times, numbers)
                    .reference(Text.of("report-analysis.balance"), 1)
                    .build())
        .toList();
  }

  private LineChart.Builder overTime(Text label) {
    return LineChart.of(time, Axis.linear(label)).guides(events);
  }

  /** Only an epidemic model with more than a share in it surely counts individuals. */
  public static Text amount(Model model, List<SingleRun.Curve> group) {
    if (group.size() == 1) {
      return new ModelWords(model).label(group.get(0).track());
    }
    boolean counts = !model.infected().isEmpty() && CurveGroups.size(group) > 2;
    return Text.of(counts ? "report-run.individuals" : "report-run.value");
  }

  private Mark peak(SingleRun.Curve curve) {
    Text when =
        TimeWords.when(
            run.model().heading(),
            overlay.flatMap(data -> data.observations().dating()),
            curve.peakTime());
    Text label =
        Text.of(
            "report-run.mark",
            new MeasureRounding(run.model()).amount(curve.track().name(), curve.peak()),
            when);
    return Mark.dot(label, curve.peakTime(), curve.peak()).colour(colour(curve.track()));
  }

  private Series line(Text label, String name) {
    return Series.line(label, plotted.times(), plotted.values(name));
  }

  private Series points(DataOverlay.Pair pair) {
    Text name = Text.of("report-run.points", words.series(pair.observed().header(), pair.mean()));
    return Series.points(
        name, overlay.orElseThrow().observations().times(), pair.observed().values());
  }

  private static Series path(double[] x, double[] y) {
    return Series.line(Text.EMPTY, x, y).pattern(Series.Pattern.DIRECTED);
  }

  private static Text stratum(TrackedQuantity track) {
    return Text.literal(String.join(", ", track.members().get(0).symbol().strata()));
  }

  private Text label(String typed) {
    return plotted.totals().stream()
        .map(SingleRun.Curve::track)
        .filter(track -> track.name().equals(typed))
        .map(words::label)
        .findFirst()
        .orElse(words.symbol(typed));
  }

  private int colour(TrackedQuantity track) {
    return colours.getOrDefault(track.name(), Series.AUTOMATIC);
  }
}
