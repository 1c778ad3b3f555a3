package org.epibrote.internal.table.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.epibrote.internal.data.CaseSeries;
import org.epibrote.internal.data.DataSheet;
import org.epibrote.internal.data.DataSheet.Content;
import org.epibrote.internal.data.DataSheet.Field;
import org.epibrote.internal.data.TimeAxis;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.ColumnValues;
import org.epibrote.internal.table.DateColumn;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.time.HeaderWords;
import org.epibrote.internal.table.time.TimeColumn;
import org.epibrote.internal.table.time.Timeline;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** Reads every column of some case data, to show how it was understood. */
final class SheetBuilder {
  private final CaseData data;
  private final Table table;
  private final List<Field> fields = new ArrayList<>();
  private final Set<Problem> problems = new LinkedHashSet<>();

  SheetBuilder(CaseData data) {
    this.data = data;
    this.table = data.table();
  }

  DataSheet build() {
    data.problems().forEach(this::addAsWarning);
    if (data.options().addsRows()) {
      return sums();
    }
    if (data.form().time().isEmpty()) {
      int[] rows = data.form().rows();
      table.columns().forEach(column -> fields.add(field(column, rows)));
      return sheet(rows.length, Optional.empty(), Text.EMPTY, new BitSet());
    }
    Timeline timeline = data.timeline();
    TimeColumn time = timeline.column();
    int[] rows = timeline.rows();
    if (!data.options().get(DataOptions.REPLICATES)) {
      timeline.repeat(table).ifPresent(this::addAsWarning);
    }
    if (time.isJoined()) {
      fields.add(timeField(timeline.axis(), timeline.times(), row -> ""));
    }
    for (Column column : table.columns()) {
      boolean isTime = !time.isJoined() && column.equals(time.column());
      fields.add(
          isTime
              ? timeField(timeline.axis(), timeline.times(), words(column, rows))
              : field(column, rows));
    }
    BitSet totals = data.totals().positions();
    Optional<Column> caseColumn = data.caseColumn();
    Map<String, Double> cases = new LinkedHashMap<>();
    for (int c = 0; c < table.columns().size(); c++) {
      Column column = table.columns().get(c);
      Field field = fields.get(c + (time.isJoined() ? 1 : 0));
      boolean counts = HeaderWords.isCases(column) || data.form().onlySeries().isPresent();
      if (data.isCumulative(column) || (counts && caseColumn.equals(Optional.of(column)))) {
        cases.put(column.name(), field.sumWithout(totals));
      }
    }
    return sheet(rows.length, Optional.of(time.name()), ReadingSummary.ofRows(data, cases), totals);
  }

  private DataSheet sums() {
    List<CaseSeries> series = new ArrayList<>();
    data.summed().forEach((name, column) -> series.add(data.series(name, column)));
    if (data.isLineList()) {
      series.add(data.counted(CaseData.CASES));
    } else if (series.isEmpty()) {
      throw BadInput.at(table.headerPlace(), "table.column.no-numbers");
    }
    CaseSeries first = series.get(0);
    double[] times = first.entries().stream().mapToDouble(CaseSeries.Entry::written).toArray();
    fields.add(timeField(first.axis(), times, row -> ""));
    for (CaseSeries one : series) {
      one.problems().forEach(this::addAsWarning);
      fields.add(new Field(one.name(), Content.NUMBERS, one.values(), row -> ""));
    }
    return sheet(
        times.length,
        Optional.of(first.axis().column()),
        ReadingSummary.of(data, series, List.of()),
        new BitSet());
  }

  private DataSheet sheet(int rows, Optional<String> time, Text description, BitSet totals) {
    List<Problem> all = List.copyOf(problems);
    return new DataSheet(
        table.file(), table.format(), rows, fields, time, description, totals, all);
  }

  private static Field timeField(TimeAxis axis, double[] times, IntFunction<String> words) {
    return new Field(axis.column(), axis.dated() ? Content.DATES : Content.NUMBERS, times, words);
  }

  private static IntFunction<String> words(Column column, int[] rows) {
    return row -> Cells.isMissing(column.cell(rows[row])) ? "" : column.cell(rows[row]);
  }

  private Field field(Column column, int[] rows) {
    IntFunction<String> words = words(column, rows);
    Optional<String> renamed =
        data.renamed().keySet().stream()
            .filter(n -> column.equals(data.renamed().get(n)))
            .findFirst();
    String name = renamed.orElse(column.name());
    if (data.isCumulative(column)) {
      CaseSeries series = data.series(name, column);
      series.problems().forEach(this::addAsWarning);
      double[] rises = Arrays.copyOf(series.values(), rows.length);
      Arrays.fill(rises, series.entries().size(), rows.length, Double.NaN);
      // A running total that has no rise is not a cell that could not be read.
      IntFunction<String> unread = row -> Cells.isValue(words.apply(row)) ? "" : words.apply(row);
      return new Field(name, Content.NUMBERS, rises, unread);
    }
    if (DateColumn.holdsDates(column)) {
      return new Field(name, Content.DATES, values(table.dates(column, rows)), words);
    }
    if (column.profile().isQuantities() || renamed.isPresent()) {
      return new Field(name, Content.NUMBERS, values(data.numbers(column, rows)), words);
    }
    // Among words, NA may be Navarre or Namibia.
    return new Field(name, Content.WORDS, new double[0], row -> column.cell(rows[row]));
  }

  private double[] values(ColumnValues read) {
    read.settled().problems().forEach(this::addAsWarning);
    return read.values();
  }

  private void addAsWarning(Problem problem) {
    problems.add(
        problem.isError()
            ? new Problem(Problem.Severity.WARNING, problem.place(), problem.message())
            : problem);
  }
}
