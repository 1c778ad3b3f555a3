package org.epibrote.internal.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.epibrote.internal.measure.Outcome;
import org.epibrote.internal.measure.RunAttempt;
import org.epibrote.internal.text.ComputationFailed;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Counts the failures and warnings of many runs, and keeps the first point at which each arose. */
final class RunProblems implements Serializable {
  private static final long serialVersionUID = 1;

  private record ProblemCount(Problem problem, double[] point, long count) implements Serializable {
    ProblemCount plus(ProblemCount later) {
      return new ProblemCount(problem, point, count + later.count);
    }
  }

  private final long[] undefined;
  private final LinkedHashMap<String, ProblemCount> warningCounts = new LinkedHashMap<>();
  private @Nullable ProblemCount failures;
  private long runs;
  private boolean turnedStiff;

  RunProblems(int measures) {
    undefined = new long[measures];
  }

  void add(double[] point, RunAttempt trial) {
    runs++;
    if (trial instanceof Outcome outcome) {
      turnedStiff |= !Double.isNaN(outcome.stiffFrom());
      for (int m = 0; m < undefined.length; m++) {
        undefined[m] += Double.isFinite(outcome.measures()[m]) ? 0 : 1;
      }
      if (!outcome.warnings().isEmpty()) {
        Map<String, Problem> kinds = new LinkedHashMap<>();
        outcome.warnings().forEach(one -> kinds.putIfAbsent(kind(one), one));
        kinds.forEach((kind, one) -> count(kind, new ProblemCount(one, point, 1)));
      }
    } else {
      fail(new ProblemCount(((RunAttempt.Failed) trial).problem(), point, 1));
    }
  }

  void merge(RunProblems later) {
    runs += later.runs;
    turnedStiff |= later.turnedStiff;
    Arrays.setAll(undefined, m -> undefined[m] + later.undefined[m]);
    later.warningCounts.forEach(this::count);
    if (later.failures != null) {
      fail(later.failures);
    }
  }

  /** Whether some run turned to the stiff solver. */
  boolean turnedStiff() {
    return turnedStiff;
  }

  long runs() {
    return runs;
  }

  long failed() {
    return failures == null ? 0 : failures.count();
  }

  /**
   * @throws ComputationFailed if no run finished
   */
  void check(Function<double[], Text> where) {
    if (failures != null && failures.count() == runs) {
      Problem cause = failures.problem();
      throw new ComputationFailed(
          Problem.error("study.failed.all", runs, where.apply(failures.point()), cause.message())
              .at(cause.place()));
    }
  }

  /**
   * @param consequence what the study does with a run that fails
   */
  List<Problem> warnings(List<String> measures, Function<double[], Text> where, Text consequence) {
    List<Problem> warnings = new ArrayList<>();
    if (failures != null) {
      warnings.add(summary("study.failed", failures, where, consequence));
    }
    warningCounts
        .values()
        .forEach(counted -> warnings.add(summary("study.some", counted, where, consequence)));
    for (int m = 0; m < undefined.length; m++) {
      if (undefined[m] > 0) {
        warnings.add(
            Problem.warning("study.undefined", measures.get(m), undefined[m], runs, consequence));
      }
    }
    return warnings;
  }

  private Problem summary(
      String key, ProblemCount counted, Function<double[], Text> where, Text consequence) {
    Problem first = counted.problem();
    Text at = where.apply(counted.point());
    Text.Message message = Text.of(key, counted.count(), runs, at, first.message(), consequence);
    return new Problem(
        first.isError() ? Problem.Severity.WARNING : first.severity(), first.place(), message);
  }

  private void count(String kind, ProblemCount more) {
    warningCounts.merge(kind, more, ProblemCount::plus);
  }

  private void fail(ProblemCount more) {
    failures = failures == null ? more : failures.plus(more);
  }

  private static String kind(Problem problem) {
    return problem.message().key() + problem.place().line();
  }
}
