package org.epibrote.internal.animation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epibrote.internal.expr.Algebra;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.Guide;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.present.EventGuides;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.present.run.RunFigures;
import org.epibrote.internal.simulation.CurveGroups;
import org.epibrote.internal.simulation.RepeatableRun;
import org.epibrote.internal.simulation.SingleRun;
import org.epibrote.internal.simulation.TrackedQuantity;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The animations of one run: its curves, or its phase diagram beside each compartment. */
public final class RunAnimations {
  /** More than a chart has pixels across, so that an event's jump looks upright. */
  private static final int POINTS = 2001;

  private static final int MAX_GROUPS = 4;

  private final Model model;
  private final List<Problem> warnings = new ArrayList<>();
  private final List<TrackedQuantity> tracks;
  private final double[] frames;
  private final double[] times;
  private final double[][] series;
  private final List<Guide> events;

  private RunAnimations(RepeatableRun replay, AnimationPlan plan) {
    model = replay.model();
    tracks = plan.tracks(model, warnings);
    frames = plan.times(model.heading());
    times = plan.finerTimes(model.heading(), POINTS);
    List<Expr> columns = new ArrayList<>(tracks.stream().map(TrackedQuantity::value).toList());
    if (plan.view() == View.PANELS) {
      List<Expr> rates = model.derivatives();
      for (TrackedQuantity track : tracks) {
        columns.add(Algebra.sum(track.members().stream().map(m -> rates.get(m.index())).toList()));
      }
    }
    Outcome outcome = replay.run(new RunRequest(Measures.NONE, new Sampling(times, columns)));
    series = outcome.series();
    events = EventGuides.of(outcome.occurrences(), model.heading().end());
    warnings.addAll(outcome.warnings());
  }

  /**
   * Makes the run.
   *
   * @throws ComputationFailed if it cannot be finished
   */
  public static FrameSequence of(RepeatableRun replay, AnimationPlan plan) {
    if (plan.view() == View.PANELS && replay.model().compartments().isEmpty()) {
      throw new BadInput(Problem.error("animate.option.compartments", plan.view().word()));
    }
    RunAnimations run = new RunAnimations(replay, plan);
    return plan.view() == View.PANELS ? run.panels() : run.curves();
  }

  /** Groups of different sizes, such as people and mosquitoes, get a chart each. */
  private FrameSequence curves() {
    List<SingleRun.Curve> curves = IntStream.range(0, tracks.size()).mapToObj(this::curve).toList();
    List<List<SingleRun.Curve>> groups = CurveGroups.of(model, curves);
    List<LineChart> charts = new ArrayList<>();
    for (List<SingleRun.Curve> group : groups.size() > MAX_GROUPS ? List.of(curves) : groups) {
      LineChart.Builder chart = overTime(RunFigures.amount(model, group), events);
      for (SingleRun.Curve curve : group) {
        TrackedQuantity track = curve.track();
        chart.add(Series.line(track.label(), times, curve.values()).colour(tracks.indexOf(track)));
      }
      charts.add(chart.build());
    }
    return animation(charts, charts.size() > 2 ? 2 : 1, 520, charts.size() > 1 ? 420 : 310);
  }

  private FrameSequence panels() {
    Axis slope = Axis.linear(Text.literal("dX/dt"));
    LineChart.Builder phase = LineChart.of(Axis.linear(Text.of("animation.size-axis")), slope);
    List<Guide> unlabelled = events.stream().map(RunAnimations::unlabelled).toList();
    List<LineChart> charts = new ArrayList<>();
    for (int i = 0; i < tracks.size(); i++) {
      TrackedQuantity track = tracks.get(i);
      phase.add(
          Series.line(Text.literal(track.name()), series[i], series[tracks.size() + i]).colour(i));
      Series curve = Series.line(Text.EMPTY, times, series[i]).colour(i);
      charts.add(overTime(track.label(), unlabelled).add(curve).build());
    }
    charts.add(0, phase.reference(Text.EMPTY, 0).build());
    int columns = charts.size() > 4 ? 3 : 2;
    return animation(
        charts,
        columns,
        columns == 3 ? 680 : 540,
        185 * Math.ceil((double) charts.size() / columns));
  }

  private FrameSequence animation(
      List<LineChart> charts, int columns, double width, double height) {
    List<PartialChart> partial =
        charts.stream().map(chart -> new PartialChart(chart, times)).toList();
    IntFunction<Figure> scenes =
        i -> Panels.of(columns, partial.stream().map(chart -> chart.at(frames[i])).toList());
    return new FrameSequence(model.heading(), frames, width, height, scenes, warnings);
  }

  private SingleRun.Curve curve(int track) {
    double[] values = series[track];
    int peak = 0;
    for (int i = 1; i < values.length; i++) {
      peak = values[i] > values[peak] ? i : peak;
    }
    return new SingleRun.Curve(tracks.get(track), values, values[peak], times[peak]);
  }

  private LineChart.Builder overTime(Text label, List<Guide> guides) {
    return LineChart.of(TimeWords.axis(model.heading()), Axis.linear(label)).guides(guides);
  }

  /** A small panel has no room for the events' labels. */
  private static Guide unlabelled(Guide guide) {
    if (guide instanceof Guide.Window window) {
      return new Guide.Window(Text.EMPTY, window.from(), window.to());
    }
    return guide instanceof Guide.Moment moment ? new Guide.Moment(Text.EMPTY, moment.x()) : guide;
  }
}
