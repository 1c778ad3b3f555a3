package org.epibrote.internal.animation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.Batch;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.figure.Figure;
import org.epibrote.internal.figure.Grid;
import org.epibrote.internal.figure.HeatMap;
import org.epibrote.internal.figure.LineChart;
import org.epibrote.internal.figure.Panels;
import org.epibrote.internal.figure.Series;
import org.epibrote.internal.figure.Surface;
import org.epibrote.internal.measure.Engine;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunAttempt;
import org.epibrote.internal.measure.RunRequest;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.present.TimeWords;
import org.epibrote.internal.simulation.RepeatableRun;
import org.epibrote.internal.simulation.TrackedQuantity;
import org.epibrote.internal.study.Variation;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The animation of each compartment over two parameters, as surfaces or as contour maps. */
public final class GridAnimation {
  private static final int DEFAULT_VALUES = 30;
  private static final int MAX_VALUES = 200;
  private static final int POINTS = 401;

  /** 96 MB. */
  private static final double MAX_KEPT = 1.2e7;

  private final Model model;
  private final View view;
  private final Set<Problem> warnings = new LinkedHashSet<>();
  private final List<Variation> varied;
  private final List<TrackedQuantity> tracks;
  private final double[] times;
  private final double[] x;
  private final double[] y;

  /** By track, frame, row and column; NaN where a run failed. */
  private final double[][][][] values;

  private final List<Axis> heights = new ArrayList<>();
  private int runs;
  private int failures;
  private Optional<Problem> firstFailure = Optional.empty();
  private Text firstFailedAt = Text.EMPTY;

  private GridAnimation(Model model, AnimationPlan plan) {
    this.model = model;
    view = plan.view();
    varied = Variation.read(model, plan.varied());
    varied.forEach(variation -> warnings.addAll(variation.warnings(model)));
    tracks = plan.tracks(model, warnings);
    times = plan.times(model.heading());
    x = positions(varied.get(0));
    y = positions(varied.get(1));
    double kept = (double) tracks.size() * times.length * x.length * y.length;
    if (kept > MAX_KEPT) {
      throw new BadInput(Problem.error("animate.large.values", kept, MAX_KEPT));
    }
    values = new double[tracks.size()][times.length][y.length][x.length];
  }

  /**
   * Makes a run for each pair of values.
   *
   * @throws ComputationFailed if none can be finished
   */
  public static FrameSequence of(RepeatableRun replay, AnimationPlan plan, BatchRunner runner) {
    GridAnimation grid = new GridAnimation(replay.model(), plan);
    grid.solve(replay, runner);
    int count = grid.tracks.size();
    int columns = count > 4 ? 3 : count > 1 ? 2 : 1;
    double width = columns == 3 ? 740 : columns == 2 ? 580 : 480;
    double height = count == 1 ? 340 : 215 * Math.ceil((double) count / columns);
    Optional<PartialChart> spare =
        count % columns == 0 ? Optional.empty() : grid.middleRun(replay, plan);
    IntFunction<Figure> scenes =
        frame -> {
          List<Figure> panels = new ArrayList<>();
          IntStream.range(0, count).forEach(track -> panels.add(grid.panel(track, frame)));
          spare.ifPresent(curves -> panels.add(curves.at(grid.times[frame])));
          return Panels.of(columns, panels);
        };
    return new FrameSequence(
        grid.model.heading(), grid.times, width, height, scenes, List.copyOf(grid.warnings));
  }

  private static double[] positions(Variation variation) {
    double[] positions = variation.valuesOr(DEFAULT_VALUES);
    if (positions.length < 2 || positions.length > MAX_VALUES) {
      throw new BadInput(
          Problem.error("animate.option.values", variation.name(), positions.length, MAX_VALUES));
    }
    return positions;
  }

  private void solve(RepeatableRun replay, BatchRunner runner) {
    Sampling sampling = new Sampling(times, tracks.stream().map(TrackedQuantity::value).toList());
    Engine engine =
        replay.engines().apply(new RunRequest(Measures.NONE, sampling, (long) x.length * y.length));
    runner.run(new Rows(engine, varied, x, y), row -> row.forEach(this::keep));
    if (failures == runs) {
      throw new ComputationFailed(firstFailure.orElseThrow());
    }
    firstFailure.ifPresent(
        first ->
            warnings.add(
                Problem.warning("animate.failed", failures, runs, firstFailedAt, first.message())));
    for (double[][][] frames : values) {
      DoubleSummaryStatistics all =
          Arrays.stream(frames)
              .flatMap(Arrays::stream)
              .flatMapToDouble(Arrays::stream)
              .filter(Double::isFinite)
              .summaryStatistics();
      // A compartment that comes near zero is measured from zero, whatever the solver's last digit.
      boolean fromZero = all.getMin() > -1e-6 * all.getMax() && all.getMin() < 0.2 * all.getMax();
      heights.add(Axis.linear(Text.EMPTY).range(fromZero ? 0 : all.getMin(), all.getMax()));
    }
  }

  /** Runs come in order: x changes fastest. */
  private void keep(RunAttempt attempt) {
    int row = runs / x.length;
    int column = runs++ % x.length;
    for (int track = 0; track < tracks.size(); track++) {
      for (int frame = 0; frame < times.length; frame++) {
        values[track][frame][row][column] =
            attempt instanceof Outcome outcome ? outcome.series()[track][frame] : Double.NaN;
      }
    }
    if (attempt instanceof Outcome outcome) {
      // Each run would word the same warning with other numbers.
      outcome.warnings().stream()
          .filter(
              warning -> warnings.stream().noneMatch(known -> known.code().equals(warning.code())))
          .forEachOrdered(warnings::add);
    } else if (failures++ == 0) {
      firstFailure = Optional.of(((RunAttempt.Failed) attempt).problem());
      firstFailedAt = point(column, row);
    }
  }

  private Text point(int column, int row) {
    return Text.all(List.of(setting(0, x[column]), setting(1, y[row])));
  }

  private Text setting(int variation, double value) {
    return Text.join(" = ", List.of(varied.get(variation).name(), Text.number(value, 4)));
  }

  /** The curves of the run in the middle of the grid, for a panel that would be empty. */
  private Optional<PartialChart> middleRun(RepeatableRun replay, AnimationPlan plan) {
    int column = x.length / 2;
    int row = y.length / 2;
    double[] fine = plan.finerTimes(model.heading(), POINTS);
    Sampling sampling = new Sampling(fine, tracks.stream().map(TrackedQuantity::value).toList());
    Simulator simulator =
        replay.engines().apply(new RunRequest(Measures.NONE, sampling)).newSimulator();
    RunAttempt attempt = simulator.attempt(Variation.inputs(varied, x[column], y[row]), 0, 0);
    if (!(attempt instanceof Outcome outcome)) {
      return Optional.empty();
    }
    Axis time = TimeWords.axis(model.heading());
    LineChart.Builder chart = LineChart.of(time, Axis.linear(Text.EMPTY)).title(point(column, row));
    for (int track = 0; track < tracks.size(); track++) {
      Text name = Text.literal(tracks.get(track).name());
      chart.add(Series.line(name, fine, outcome.series()[track]).colour(track));
    }
    return Optional.of(new PartialChart(chart.build(), fine));
  }

  private Figure panel(int track, int frame) {
    Axis across = Axis.linear(Text.literal(varied.get(0).name()));
    Axis up = Axis.linear(Text.literal(varied.get(1).name()));
    Grid grid = new Grid(x, y, values[track][frame]);
    Text title = tracks.get(track).label();
    return view == View.SURFACE
        ? Surface.of(across, up, heights.get(track), grid).title(title)
        : HeatMap.of(across, up, heights.get(track), grid).withContours().title(title);
  }

  /** The grid's runs, a row to a block. */
  private record Rows(Engine engine, List<Variation> varied, double[] x, double[] y)
      implements Batch<List<RunAttempt>> {
    @Override
    public long size() {
      return (long) x.length * y.length;
    }

    @Override
    public int blockSize() {
      return x.length;
    }

    @Override
    public Worker<List<RunAttempt>> newWorker() {
      Simulator simulator = engine.newSimulator();
      return (from, to) -> {
        double row = y[(int) (from / x.length)];
        List<Inputs> inputs =
            Arrays.stream(x).mapToObj(v -> Variation.inputs(varied, v, row)).toList();
        return simulator.runAll(inputs, 0, from);
      };
    }
  }
}
