package org.epibrote.internal.study.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.batch.PartFolder;
import org.epibrote.internal.measure.Measures;
import org.epibrote.internal.measure.StudyModel;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.study.Experiment;
import org.epibrote.internal.study.ParameterGrid;
import org.epibrote.internal.study.Responses;
import org.epibrote.internal.study.StudyRequest;
import org.epibrote.internal.study.StudyRuns;
import org.epibrote.internal.study.Variation;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Measures at every point of a grid. The runs are made when their results are first asked for.
 * Results that fit in a fixed share of memory are kept; others are computed again for each reader.
 */
public final class Sweep {
  public static final long MAX_POINTS = 1_000_000_000;

  private static final long MAX_BYTES_KEPT = 128L << 20;

  /** How many values a bare range gets, when one, two, three or more things vary. */
  private static final int[] DEFAULT_COUNTS = {101, 41, 11, 5};

  /** The whole sweep in brief, and how its runs went. */
  public record Totals(SweepSummary overview, StudyRuns log, double seconds) {}

  private final ParameterGrid grid;
  private final Experiment experiment;
  private final BatchRunner runner;
  private final List<Problem> rangeWarnings = new ArrayList<>();
  private @Nullable Totals totals;
  private List<Responses> kept = List.of();

  /**
   * @param request of {@link StudyRequest}'s settings
   * @throws BadInput if any of it does not fit the model
   */
  public Sweep(
      StudyModel subject,
      Optional<ParameterTable> cases,
      Settings request,
      long seed,
      BatchRunner runner) {
    List<String> varied = request.get(StudyRequest.VARY);
    Model model = subject.model();
    List<Variation> all = new ArrayList<>();
    List<ParameterGrid.Dimension> dimensions = new ArrayList<>();
    if (cases.isPresent()) {
      all.addAll(cases.get().columns(model));
      List<String> names = all.stream().map(Variation::name).toList();
      double[][] columns = all.stream().map(Variation::values).toArray(double[][]::new);
      dimensions.add(new ParameterGrid.Dimension(names, columns, cases.get().labels(), true));
    } else if (varied.isEmpty()) {
      throw new BadInput(Problem.error("study.nothing.sweep"));
    }
    for (Variation variation : Variation.read(model, varied)) {
      int count = DEFAULT_COUNTS[Math.min(varied.size(), DEFAULT_COUNTS.length) - 1];
      dimensions.add(ParameterGrid.Dimension.of(variation.name(), variation.valuesOr(count)));
      all.add(variation);
    }
    Variation.checkDistinct(model, all);
    double size =
        dimensions.stream().mapToDouble(ParameterGrid.Dimension::size).reduce(1, (a, b) -> a * b);
    if (size > MAX_POINTS) {
      throw new BadInput(Problem.error("study.size.sweep", size, MAX_POINTS));
    }
    all.forEach(variation -> rangeWarnings.addAll(variation.warnings(model)));
    this.grid = new ParameterGrid(List.copyOf(dimensions));
    this.runner = runner;
    this.experiment =
        Experiment.varying(
            subject, all, columns(model, request.get(Measures.MEASURE)), grid.size(), seed);
  }

  /** A varied value has its column already. */
  private List<String> columns(Model model, List<String> typed) {
    List<String> measures = Experiment.measuresOrDefault(model, typed);
    List<String> others = measures.stream().filter(m -> !grid.names().contains(m)).toList();
    return others.isEmpty() ? measures : others;
  }

  public ParameterGrid grid() {
    return grid;
  }

  public List<String> measures() {
    return experiment.measures();
  }

  public boolean isRandom() {
    return experiment.isRandom();
  }

  /** Whether each point is the mean of several runs. */
  public boolean hasSpread() {
    return experiment.runs() > 1;
  }

  /** Whether the results stay in memory once they are computed. */
  public boolean isKept() {
    long bytes = grid.size() * measures().size() * Double.BYTES * (hasSpread() ? 2 : 1);
    long blocks = grid.size() / experiment.blockSize(grid.size());
    long room = Math.min(MAX_BYTES_KEPT, Runtime.getRuntime().maxMemory() / 4);
    return bytes + blocks * 256 <= room;
  }

  /**
   * Hands over every point's results in order, as they come.
   *
   * @throws ComputationFailed at the end, if no run finished
   */
  public synchronized void forEach(Consumer<Responses> sink) {
    if (kept.isEmpty()) {
      totals = compute(sink);
    } else {
      kept.forEach(sink);
    }
  }

  /** Makes the runs, unless they have been made. */
  public synchronized Totals totals() {
    if (totals == null) {
      totals = compute(block -> {});
    }
    return totals;
  }

  public List<Problem> warnings() {
    return warnings(totals().log());
  }

  public SweepTable table() {
    return new SweepTable(grid, measures(), hasSpread());
  }

  /**
   * Makes the runs, and has whoever makes them write their rows.
   *
   * @throws ComputationFailed if no run finished
   */
  public Written writeTo(PartFolder folder) {
    PartBatch batch = new PartBatch(experiment, table(), folder);
    StudyRuns log = new StudyRuns(experiment, grid.names(), runner);
    log.run(batch, notes -> {});
    folder.publish(batch.parts());
    return new Written(table(), batch.parts(), log, warnings(log));
  }

  private List<Problem> warnings(StudyRuns log) {
    List<Problem> warnings = new ArrayList<>(rangeWarnings);
    warnings.addAll(log.warnings(Text.of("study.fate-sweep")));
    return warnings;
  }

  private Totals compute(Consumer<Responses> sink) {
    long started = System.nanoTime();
    SweepSummary overview = new SweepSummary(grid, measures().size());
    StudyRuns log = new StudyRuns(experiment, grid.names(), runner);
    List<Responses> blocks = new ArrayList<>();
    boolean keep = isKept();
    log.run(
        grid,
        block -> {
          overview.add(block);
          if (keep) {
            blocks.add(block);
          }
          sink.accept(block);
        });
    kept = blocks;
    return new Totals(overview, log, (System.nanoTime() - started) / 1e9);
  }

  /** A sweep whose rows are in files, and not in this machine's memory. */
  public record Written(SweepTable table, long files, StudyRuns log, List<Problem> warnings) {}
}
