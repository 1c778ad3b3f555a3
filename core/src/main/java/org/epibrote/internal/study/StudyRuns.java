package org.epibrote.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.epibrote.internal.batch.Batch;
import org.epibrote.internal.batch.BatchRunner;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Carries out a study's runs, and counts their failures and warnings. */
public final class StudyRuns {
  private static final int MAX_NAMED = 8;

  private final Experiment experiment;
  private final List<String> names;
  private final BatchRunner runner;
  private final RunProblems problems;

  /**
   * @param names how messages name each value of a point
   */
  public StudyRuns(Experiment experiment, List<String> names, BatchRunner runner) {
    this.experiment = experiment;
    this.names = names;
    this.runner = runner;
    this.problems = new RunProblems(experiment.measures().size());
  }

  /** Values in words: "b = 0.5 and k = 0.1". A NaN is left out. */
  public static Text where(List<String> names, double[] point) {
    return where(names, point, Text::number);
  }

  /** The same, with names and numbers as a report wants them. */
  public static Text where(List<?> names, double[] point, DoubleFunction<Text> number) {
    List<Text> parts = new ArrayList<>();
    for (int i = 0; i < point.length; i++) {
      if (!Double.isNaN(point[i])) {
        parts.add(Text.join(" = ", List.of(names.get(i), number.apply(point[i]))));
      }
    }
    if (parts.size() > MAX_NAMED) {
      return Text.join("", List.of(Text.all(parts.subList(0, MAX_NAMED)), "…"));
    }
    return parts.isEmpty() ? Text.of("study.own-values") : Text.all(parts);
  }

  /**
   * Hands over the responses in order.
   *
   * @throws ComputationFailed if no run of the study has finished so far
   */
  public void run(PointSet points, Consumer<Responses> sink) {
    run(new PointBatch(experiment, points), sink);
  }

  public void run(Batch<Responses> batch, Consumer<Responses> sink) {
    runner.run(
        batch,
        block -> {
          problems.merge(block.problems());

          sink.accept(block);
        });
    problems.check(point -> where(names, point));
  }

  /** The measures at each point. */
  public double[][] measure(double[][] points) {
    double[][] rows = new double[points.length][];
    run(
        new PointSet.Listed(points),
        block -> {
          for (int row = 0; row < block.size(); row++) {
            rows[(int) block.first() + row] = block.row(row);
          }
        });
    return rows;
  }

  public Model model() {
    return experiment.model();
  }

  public List<String> measures() {
    return experiment.measures();
  }

  public boolean isRandom() {
    return experiment.isRandom();
  }

  public long runsAtEachPoint() {
    return experiment.runs();
  }

  /** How many runs were made in all. */
  public long runs() {
    return problems.runs();
  }

  public long failed() {
    return problems.failed();
  }

  /** The engine and its settings, in words. */
  public Text method() {
    return problems.turnedStiff()
        ? Text.of("study.some-stiff", experiment.method())
        : experiment.method();
  }

  /**
   * @param consequence what the study does with a run that has no value
   */
  public List<Problem> warnings(Text consequence) {
    List<Problem> warnings = new ArrayList<>(experiment.warnings());
    Text applied = experiment.runs() > 1 ? Text.of("study.fate-mean") : consequence;
    warnings.addAll(problems.warnings(measures(), point -> where(names, point), applied));
    return warnings;
  }
}
