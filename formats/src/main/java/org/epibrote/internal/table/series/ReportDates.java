package org.epibrote.internal.table.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epibrote.internal.surveillance.CountOptions;
import org.epibrote.internal.surveillance.LineList;
import org.epibrote.internal.surveillance.ReportingTriangle;
import org.epibrote.internal.surveillance.Spacing;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.DateColumn;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.time.HeaderWords;
import org.epibrote.internal.table.time.Timeline;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/** A line list's dates of report, and the delays that they show. */
final class ReportDates {
  private final Column column;
  private final Spacing spacing;
  private final LineList cases;
  private final double today;
  private final ReportingTriangle pooled;
  private final String file;

  private ReportDates(CaseData data, Column column, Spacing spacing) {
    this.column = column;
    this.spacing = spacing;
    file = data.table().file();
    cases = lineList(data);
    today = cases.today();
    pooled = cases.delays(spacing, today);
  }

  /** Empty unless the rows are counted by their onset and have a date of report too. */
  static Optional<ReportDates> of(CaseData data, CountOptions options, Spacing spacing) {
    boolean counted = data.options().addsRows() && spacing.grid().isDated();
    if (!counted && !options.reportDate().isEmpty()) {
      throw data.table().refusal("counts.delays.list");
    }
    return column(data, options)
        .filter(column -> counted)
        .map(column -> new ReportDates(data, column, spacing))
        .filter(dates -> !Double.isNaN(dates.today));
  }

  /** The one that the user named, or else, if the time is an onset, one headed as a report's. */
  static Optional<Column> column(CaseData data, CountOptions options) {
    Table table = data.table();
    List<Column> time = data.timeline().column().parts();
    if (!options.reportDate().isEmpty()) {
      Column named = table.column(options.reportDate());
      if (time.contains(named) || !DateColumn.holdsDates(named)) {
        throw BadInput.at(table.headerPlace(), "counts.delays.column", named.name());
      }
      return Optional.of(named);
    }
    List<Column> dates =
        table.columns().stream()
            .filter(c -> DateColumn.holdsDates(c) && !time.contains(c))
            .toList();
    return Stream.concat(
            dates.stream().filter(HeaderWords.REPORT::in),
            dates.stream().filter(HeaderWords.ENTRY::in))
        .findFirst()
        .filter(found -> time.stream().anyMatch(HeaderWords.ONSET::in));
  }

  String name() {
    return column.name();
  }

  /** Those of all the cases. */
  ReportingTriangle delays() {
    return pooled;
  }

  /** Those of one place, or of all if it has too few cases. */
  ReportingTriangle delays(CaseData part) {
    ReportingTriangle own = lineList(part).delays(spacing, today);
    return own.isWellMeasured() ? own : pooled;
  }

  List<Problem> problems() {
    List<Problem> problems = new ArrayList<>(cases.problems(today));
    if (pooled.isCutShort()) {
      problems.add(Problem.warning("counts.delays.short"));
    }
    problems.replaceAll(problem -> problem.at(Place.of(file)));
    return problems;
  }

  private LineList lineList(CaseData data) {
    Timeline timeline = data.timeline();
    int[] rows = Arrays.copyOf(timeline.rows(), timeline.timed());
    double[] weights = new double[rows.length];
    Arrays.fill(weights, 1);
    if (!data.isLineList()) {
      data.caseColumn()
          .map(counts -> data.numbers(counts, rows).values())
          .ifPresent(counts -> Arrays.setAll(weights, i -> counts[i] > 0 ? counts[i] : 0));
    }
    double[] reports = data.table().dates(column, rows).settled().values();
    return new LineList(
        Arrays.stream(timeline.times(), 0, rows.length).map(Math::floor).toArray(),
        Arrays.stream(reports).map(Math::floor).toArray(),
        weights);
  }
}
