package org.epibrote.internal.table.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.ColumnValues;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.cell.DateCell;
import org.epibrote.internal.text.Problem;

/** Reads the times of rows from dates, and sets aside the placeholders for unknown ones. */
final class DateTimes {
  /** What registers write for an unknown date: a program's first day, or the last of all. */
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "(0|(0000|0001|1800|1900|1901|1970)[-/]0[01][-/]0[01]|1899[-/]12[-/]3[01]|(2999|9999)[-/]\\d\\d[-/]\\d\\d"
              + "|0?[01][-/]0?[01][-/](0000|1800|1900|1901|1970)|(3[01][-/]12|12[-/]3[01])[-/]1899"
              + "|\\d\\d[-/]\\d\\d[-/](2999|9999)|19000101|99999999)([ T].*)?");

  private static final Pattern RANGE =
      Pattern.compile(
          "(?iu)(?:del? |from )?(.{6,30}?)(?: (?:-|–|a|al|to|até) |(?<=-\\d\\d)/)(.{6,30})");

  /** A date this many days from every other is a slip or a placeholder. */
  private static final double FAR = 5 * 365.25;

  private DateTimes() {}

  /** The two dates of a cell such as "07/01/2024 al 13/01/2024". */
  static Optional<List<String>> sides(String cell) {
    Matcher range = RANGE.matcher(cell);
    return range.matches()
            && DateCell.of(range.group(1)) != null
            && DateCell.of(range.group(2)) != null
        ? Optional.of(List.of(range.group(1), range.group(2)))
        : Optional.empty();
  }

  static RowTimes read(Table table, TimeColumn time, int[] rows) {
    if (time.kind() == TimeColumn.Kind.RANGES) {
      return ranges(table, time, rows);
    }
    Column column = time.column();
    BitSet suspects = new BitSet();
    Matcher placeholder = PLACEHOLDER.matcher("");
    Arrays.stream(rows)
        .filter(row -> placeholder.reset(column.cell(row)).matches())
        .forEach(suspects::set);
    ColumnValues read =
        table
            .dates(column, Arrays.stream(rows).filter(row -> !suspects.get(row)).toArray())
            .settled();
    List<Problem> problems = new ArrayList<>(read.problems());
    double[] known = Arrays.stream(read.values()).filter(Double::isFinite).sorted().toArray();
    double[] suspected = table.dates(column, suspects.stream().toArray()).values();
    double[] times = new double[rows.length];
    List<Integer> unknown = new ArrayList<>();
    for (int i = 0, plain = 0, suspect = 0; i < rows.length; i++) {
      times[i] = suspects.get(rows[i]) ? suspected[suspect++] : read.values()[plain++];
      // A series may well pass through 1 January 1970.
      if (suspects.get(rows[i]) && !isNear(times[i], known)) {
        times[i] = Double.NaN;
        unknown.add(rows[i]);
      }
    }
    if (!unknown.isEmpty()) {
      int row = unknown.get(0);
      problems.add(
          Problem.warning("table.placeholder", column.cell(row), column.name(), unknown.size())
              .at(table.place(row)));
    }
    double outlier = outlier(known);
    for (int i = 0; i < rows.length; i++) {
      if (times[i] == outlier) {
        problems.add(
            Problem.warning("table.placeholder.far", column.cell(rows[i]), column.name())
                .at(table.place(rows[i])));
        break;
      }
    }
    return new RowTimes(rows, times, new double[0], true, null, false, problems);
  }

  private static boolean isNear(double day, double[] sorted) {
    return sorted.length == 0
        ? !Double.isNaN(day)
        : day > sorted[0] - FAR && day < sorted[sorted.length - 1] + FAR;
  }

  /** The first or the last date, if it lies further from the others than they span; else NaN. */
  private static double outlier(double[] sorted) {
    int last = sorted.length - 1;
    for (int i = 0; i < last && last > 1; i++) {
      double gap = sorted[i + 1] - sorted[i];
      if (gap > FAR && 2 * gap > sorted[last] - sorted[0]) {
        return 2 * i < last ? sorted[0] : sorted[last];
      }
    }
    return Double.NaN;
  }

  private static RowTimes ranges(Table table, TimeColumn time, int[] rows) {
    Column start = time.partner();
    ColumnValues firsts =
        table.dates(start != null ? start : side(time.column(), 0), rows).settled();
    ColumnValues lasts =
        table.dates(start != null ? time.column() : side(time.column(), 1), rows).settled();
    List<Problem> problems = new ArrayList<>(firsts.problems());
    lasts.problems().stream().filter(p -> !firsts.problems().contains(p)).forEach(problems::add);
    double[] ends = Arrays.stream(lasts.values()).map(Math::floor).toArray();
    double[] starts = Arrays.stream(firsts.values()).map(Math::floor).toArray();
    Set<Double> allEnds = Arrays.stream(ends).boxed().collect(Collectors.toSet());
    // Some files end each period on the day that starts the next.
    boolean shared =
        IntStream.range(0, rows.length)
            .anyMatch(i -> starts[i] < ends[i] && allEnds.contains(starts[i]));
    for (int i = 0; i < rows.length; i++) {
      if (starts[i] > ends[i] && problems.stream().noneMatch(Problem::isError)) {
        problems.add(Problem.error("table.time.reversed").at(table.place(rows[i])));
      }
      starts[i] -= shared ? 0 : 1;
    }
    return new RowTimes(rows, ends, starts, true, null, false, problems);
  }

  private static Column side(Column ranges, int which) {
    return ranges.map(cell -> sides(cell).map(both -> both.get(which)).orElse(cell));
  }
}
