package org.epibrote.internal.ensemble;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.epibrote.internal.batch.Batch;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.Simulator;
import org.epibrote.internal.measure.StepSimulator;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * What some runs gave, reduced. Failed runs are counted and left out of every sample. The ensembles
 * of consecutive blocks merge, in order, into that of all the runs.
 */
public final class Ensemble implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_REMEMBERED = 20;

  /** A kind of problem: the first run that met it, numbered from 0, and how many did. */
  private record ProblemCount(Problem problem, long firstRun, long runs) implements Serializable {
    boolean isLike(ProblemCount other) {
      return problem.message().key().equals(other.problem.message().key())
          && problem.place().equals(other.problem.place());
    }
  }

  private final EnsemblePlan plan;
  private final SampleStatistics[] measures;

  /** Empty until a value comes that the {@link #counts} do not take, or they are read. */
  private SampleStatistics[] cells = {};

  private final StepCounts counts;
  private final ArrayList<ProblemCount> failures = new ArrayList<>();
  private final ArrayList<ProblemCount> warnings = new ArrayList<>();
  private long finished;
  private long failed;
  private long steps;

  /** An ensemble of no runs yet. */
  public Ensemble(EnsemblePlan plan) {
    this.plan = plan;
    measures = new SampleStatistics[plan.measures()];
    Arrays.setAll(measures, k -> new SampleStatistics(EnsemblePlan.EXACT_RUNS));
    counts = new StepCounts(plan);
  }

  /**
   * Carries out a batch of this plan, and merges its blocks.
   *
   * @throws ComputationFailed if every run fails
   */
  public static Ensemble gather(EnsemblePlan plan, Batch<Ensemble> batch, BatchRunner runner) {
    Ensemble all = new Ensemble(plan);
    runner.run(batch, all::merge);
    if (all.finished == 0) {
      throw new ComputationFailed(all.failures.get(0).problem);
    }
    all.settle();
    return all;
  }

  /** Makes and adds the runs from one number up to another. */
  void add(Simulator simulator, Inputs inputs, long from, long to) {
    Map<Integer, List<double[]>> curves = new HashMap<>();
    StepSimulator stepping = simulator instanceof StepSimulator able ? able : null;
    for (long number = from; number < to; number++) {
      Outcome outcome;
      try {
        outcome =
            stepping == null
                ? simulator.run(inputs, plan.seed(), number)
                : stepping.runInSteps(inputs, plan.seed(), number);
      } catch (ComputationFailed e) {
        failed++;
        note(failures, new ProblemCount(e.problems().get(0), number, 1), MAX_REMEMBERED);
        continue;
      }
      addMeasures(number, outcome);
      for (int column = 0; column < plan.columns(); column++) {
        if (stepping == null || !counts.add(stepping.steps(), column)) {
          curves
              .computeIfAbsent(column, key -> new ArrayList<>())
              .add(stepping == null ? outcome.series()[column] : stepping.steps().expand(column));
        }
      }
    }
    curves.forEach(this::addCurves);
  }

  private void addMeasures(long number, Outcome outcome) {
    finished++;
    steps += outcome.steps();
    for (Problem warning : outcome.warnings()) {
      note(warnings, new ProblemCount(warning, number, 1), MAX_REMEMBERED);
    }
    for (int k = 0; k < measures.length; k++) {
      measures[k].add(outcome.measures()[k]);
    }
  }

  /** One sample at a time, so that its table stays in the processor's cache. */
  private void addCurves(int column, List<double[]> curves) {
    for (int time = 0; time < plan.times(); time++) {
      SampleStatistics cell = cells()[column * plan.times() + time];
      for (double[] curve : curves) {
        cell.add(curve[time]);
      }
    }
  }

  private SampleStatistics[] cells() {
    if (cells.length < plan.cells()) {
      cells = new SampleStatistics[plan.cells()];
      int capacity = plan.cellCapacity();
      Arrays.setAll(cells, k -> new SampleStatistics(capacity));
    }
    return cells;
  }

  /** The cells, with the counts moved into them. No runs can be added afterwards. */
  private synchronized SampleStatistics[] settle() {
    boolean allCounted = cells.length == 0 && counts.changingRows() > 0;
    int rows = allCounted ? counts.changingRows() : plan.times();
    SampleStatistics[] all = cells();
    counts.drain(rows, (cell, value, runs) -> all[cell].add(value, runs));
    // Once every outbreak is over, the rows share one sample, which is summarised once.
    for (int first = 0; allCounted && first < all.length; first += plan.times()) {
      Arrays.fill(all, first + rows, first + plan.times(), all[first + rows - 1]);
    }
    return all;
  }

  /** Adds the runs that follow these. */
  public void merge(Ensemble later) {
    take(later, SampleStatistics::merge, MAX_REMEMBERED);
  }

  /**
   * Packs the runs that follow these with them. The pack is good only for merging, which gives to
   * the last bit what merging its blocks one by one would.
   */
  Ensemble followedBy(Ensemble later) {
    take(later, SampleStatistics::append, Integer.MAX_VALUE);
    return this;
  }

  private void take(
      Ensemble later, BiConsumer<SampleStatistics, SampleStatistics> how, int remembered) {
    for (int k = 0; k < measures.length; k++) {
      how.accept(measures[k], later.measures[k]);
    }
    for (int k = 0; k < later.cells.length; k++) {
      how.accept(cells()[k], later.cells[k]);
    }
    counts.merge(later.counts);
    later.failures.forEach(incident -> note(failures, incident, remembered));
    later.warnings.forEach(incident -> note(warnings, incident, remembered));
    finished += later.finished;
    failed += later.failed;
    steps += later.steps;
  }

  private static void note(List<ProblemCount> known, ProblemCount incident, int remembered) {
    for (int i = 0; i < known.size(); i++) {
      ProblemCount old = known.get(i);
      if (old.isLike(incident)) {
        known.set(i, new ProblemCount(old.problem, old.firstRun, old.runs + incident.runs));
        return;
      }
    }
    if (known.size() < remembered) {
      known.add(incident);
    }
  }

  public long failed() {
    return failed;
  }

  /** The steps or jumps of all the finished runs. */
  public long steps() {
    return steps;
  }

  /** By its position in the request. */
  public SampleStatistics measure(int position) {
    return measures[position];
  }

  /** One column of the request's sampling at one of its times. */
  public SampleStatistics cell(int column, int time) {
    return settle()[column * plan.times() + time];
  }

  /** The largest relative error that a quantile may have; zero if all are exact. */
  public double quantileError() {
    return Stream.concat(Arrays.stream(measures), Arrays.stream(settle()))
        .mapToDouble(SampleStatistics::quantileError)
        .max()
        .orElse(0);
  }

  /**
   * All that a reader of the means must be told. Runs are numbered from 1 here.
   *
   * @param names the names of the first measures, or of all
   */
  public List<Problem> warnings(List<String> names) {
    List<Problem> all = new ArrayList<>();
    long runs = finished + failed;
    for (ProblemCount failure : failures) {
      all.add(summary("ensemble.failed", failure, runs));
    }
    for (ProblemCount warning : warnings) {
      boolean plain =
          warning.runs == finished || warning.problem.severity() == Problem.Severity.NOTE;
      all.add(plain ? warning.problem : summary("ensemble.some", warning, runs));
    }
    for (int k = 0; k < names.size(); k++) {
      if (measures[k].undefined() > 0) {
        all.add(Problem.warning("ensemble.undefined", names.get(k), measures[k].undefined(), runs));
      }
    }
    long gaps = Arrays.stream(settle()).filter(c -> c.undefined() > 0 && c.size() > 0).count();
    if (gaps > 0) {
      all.add(Problem.warning("ensemble.undefined.series", gaps));
    }
    if (quantileError() > 0) {
      all.add(Problem.note("ensemble.approximate", Text.percent(quantileError(), 2)));
    }
    return all;
  }

  private static Problem summary(String key, ProblemCount incident, long runs) {
    String first = Long.toString(incident.firstRun + 1);
    return Problem.warning(key, incident.runs, runs, first, incident.problem.message())
        .at(incident.problem.place());
  }
}
