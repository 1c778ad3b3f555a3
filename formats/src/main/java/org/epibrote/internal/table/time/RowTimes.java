package org.epibrote.internal.table.time;

import java.util.List;
import org.epibrote.internal.data.TimeAxis;
import org.epibrote.internal.table.ColumnValues;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.text.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The times of some rows as they were read, in the file's order.
 *
 * @param times NaN for a row that has none
 * @param starts of the rows' periods, if the file gives them; else empty
 * @param unit what each row covers, if its cells say so
 * @param calendar whether the times are numbers of weeks or months in a year that is not given
 */
record RowTimes(
    int[] rows,
    double[] times,
    double[] starts,
    boolean dated,
    TimeAxis.@Nullable Unit unit,
    boolean calendar,
    List<Problem> problems) {

  static RowTimes read(Table table, TimeColumn time, int[] rows) {
    return switch (time.kind()) {
      case NUMBERS -> {
        ColumnValues read = table.numbers(time.column(), rows).settled();
        yield new RowTimes(rows, read.values(), new double[0], false, null, false, read.problems());
      }
      case DATES, STARTS, RANGES -> DateTimes.read(table, time, rows);
      case WEEKS, MONTHS -> new NumberedTimes(table, time).read(rows);
    };
  }
}
