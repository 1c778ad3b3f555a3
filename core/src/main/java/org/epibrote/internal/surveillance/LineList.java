package org.epibrote.internal.surveillance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epibrote.internal.text.Problem;

/**
 * The dates of onset and of report of single cases, each in days since 1 January 1970.
 *
 * @param reports NaN where there is none
 * @param cases how many each row stands for
 */
public record LineList(double[] onsets, double[] reports, double[] cases) {
  /** A last date of report that stands this far from all others is a typing error. */
  private static final int STRAY_DAYS = 60;

  /** The most dates, as a share of all, that can be such errors. */
  private static final double MAX_STRAYS = 0.01;

  /** The latest date of report that is no typing error; NaN if no case has one. */
  public double today() {
    double[] sorted = Arrays.stream(reports).filter(Double::isFinite).sorted().toArray();
    int last = sorted.length - 1;
    for (int i = last; i > 0 && sorted.length - i <= Math.max(1, MAX_STRAYS * sorted.length); i--) {
      last = sorted[i] - sorted[i - 1] > STRAY_DAYS ? i - 1 : last;
    }
    return last < 0 ? Double.NaN : sorted[last];
  }

  public ReportingTriangle delays(Spacing spacing, double today) {
    return ReportingTriangle.of(spacing.grid(), spacing.size(), this, today);
  }

  /** Warnings for the cases that say nothing of delays. */
  public List<Problem> problems(double today) {
    List<Problem> problems = new ArrayList<>();
    long early = IntStream.range(0, onsets.length).filter(i -> reports[i] < onsets[i]).count();
    long missing = Arrays.stream(reports).filter(report -> !(report <= today)).count();
    if (early > 0) {
      problems.add(Problem.warning("counts.delays.order", early));
    }
    if (missing > 0) {
      problems.add(Problem.warning("counts.delays.missing", missing));
    }
    return problems;
  }
}
