package org.epibrote.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * A column read as numbers or as dates.
 *
 * @param values NaN where a cell is missing or cannot be read
 * @param problems errors for the first cells that cannot be read, and notes on how others were
 * @param unsettled whether the column can be read in two ways, so that there are no values
 */
public record ColumnValues(double[] values, List<Problem> problems, boolean unsettled) {
  private static final int MAX_NAMED = 10;

  static ColumnValues unsettled(int size, Problem question) {
    double[] none = new double[size];
    Arrays.fill(none, Double.NaN);
    return new ColumnValues(none, List.of(question), true);
  }

  /**
   * @param reader gives NaN for a cell that it cannot read
   * @param key of the message for such a cell, which takes the cell and the column's name
   */
  public static ColumnValues of(
      Table table, Column column, int[] rows, ToDoubleFunction<String> reader, String key) {
    double[] values = new double[rows.length];
    List<Problem> problems = new ArrayList<>();
    int unread = 0;
    for (int i = 0; i < rows.length; i++) {
      Cancellation.check();
      String cell = column.cell(rows[i]);
      boolean missing = Cells.isMissing(cell);
      values[i] = missing ? Double.NaN : reader.applyAsDouble(cell);
      if (!missing && Double.isNaN(values[i]) && unread++ < MAX_NAMED) {
        problems.add(
            Problem.error(key, Cells.shown(cell), column.name()).at(table.place(column, rows[i])));
      }
    }
    if (unread > MAX_NAMED) {
      problems.add(
          Problem.error("table.cell.more", unread - MAX_NAMED, column.name()).at(table.place()));
    }
    return new ColumnValues(values, problems, false);
  }

  public ColumnValues and(Problem problem) {
    return new ColumnValues(
        values, Stream.concat(problems.stream(), Stream.of(problem)).toList(), unsettled);
  }

  /** Throws {@link BadInput} if the column can be read in two ways. */
  public ColumnValues settled() {
    if (unsettled) {
      throw new BadInput(problems);
    }
    return this;
  }

  /** The values, or {@link BadInput} if any cell cannot be read. */
  public double[] checked() {
    if (problems.stream().anyMatch(Problem::isError)) {
      throw new BadInput(problems);
    }
    return values;
  }
}
