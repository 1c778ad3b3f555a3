package org.epibrote.internal.table.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.NumberCell;
import org.epibrote.internal.table.time.TimeColumn;
import org.epibrote.internal.table.time.TimeColumnFinder;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Spelling;

/**
 * A table with its time in rows, and the rows that were chosen.
 *
 * @param source the table as the file has it
 * @param turned whether the source is wide
 * @param onlySeries the column of values, if a wide table gave just one
 * @param conditions the columns by which rows were chosen
 */
record LongTable(
    Table source,
    Table table,
    Optional<TimeColumn> time,
    int[] rows,
    boolean turned,
    Optional<Column> onlySeries,
    List<Column> conditions) {
  /** A round limit on the distinct cells whose match is remembered. */
  private static final int MAX_VALUES = 5000;

  static LongTable of(Table source, DataOptions options) {
    return of(source, options, options.get(DataOptions.SUM) || options.get(DataOptions.REPLICATES));
  }

  /**
   * @param stacked whether the rows of a wide table go into one column, rather than one each
   */
  static LongTable of(Table source, DataOptions options, boolean stacked) {
    Map<String, List<String>> where = options.get(DataOptions.WHERE);
    String typed = options.get(DataOptions.TIME);
    Optional<WideTable> wide = WideTable.of(source);
    // A name that only the turned table has, such as "date", asks for it to be turned.
    boolean namesTheHeaders =
        wide.isPresent()
            && !typed.isEmpty()
            && !typed.matches(".*[,+].*")
            && source.find(typed).isEmpty();
    Optional<TimeColumn> time =
        namesTheHeaders ? Optional.empty() : new TimeColumnFinder(source).find(typed);
    int[] rows = chosenRows(source, where);
    boolean oneSeries = options.get(DataOptions.ONE_SERIES) && !options.has(DataOptions.COLUMNS);
    if (oneSeries && wide.isPresent() && time.isPresent() && wide.get().isYearsBeside(time.get())) {
      Table years = wide.get().stacked(rows);
      Column period = years.column(time.get().column().name());
      TimeColumn joined = new TimeColumn(time.get().kind(), period, years.columns().get(0), null);
      return turned(source, years, Optional.of(joined), true);
    }
    if (wide.isEmpty()
        || (time.isPresent() && !wide.get().outweighs(time.get(), !typed.isEmpty()))) {
      List<Column> conditions = where.keySet().stream().map(source::column).toList();
      return new LongTable(source, source, time, rows, false, Optional.empty(), conditions);
    }
    Table table = stacked ? wide.get().stacked(rows) : wide.get().turned(rows);
    Optional<TimeColumn> headers = new TimeColumnFinder(table).find(namesTheHeaders ? typed : "1");
    return turned(source, table, headers, stacked || table.columns().size() == 2);
  }

  private static LongTable turned(
      Table source, Table table, Optional<TimeColumn> time, boolean single) {
    Optional<Column> only = single ? Optional.of(table.columns().get(1)) : Optional.empty();
    return new LongTable(source, table, time, table.allRows(), true, only, List.of());
  }

  /** The column of this name. The only series of a wide table goes by any. */
  Column column(String name) {
    return table.find(name).or(() -> onlySeries).orElseGet(() -> table.column(name));
  }

  /** The rows in which columns have given values. */
  private static int[] chosenRows(Table table, Map<String, List<String>> where) {
    int[] rows = table.allRows();
    for (Map.Entry<String, List<String>> condition : where.entrySet()) {
      Column column = table.column(condition.getKey());
      BitSet kept = new BitSet();
      for (String value : condition.getValue()) {
        Arrays.stream(matching(table, column, rows, value)).forEach(kept::set);
      }
      rows = kept.stream().toArray();
    }
    return rows;
  }

  /** Letter case and accents do not count: one place is often typed in several ways. */
  private static int[] matching(Table table, Column column, int[] rows, String value) {
    String wanted = comparable(Cells.clean(value));
    Map<String, Boolean> seen = new LinkedHashMap<>();
    IntPredicate matches =
        row -> {
          String cell = column.cell(row);
          Boolean known = seen.get(cell);
          boolean same = known != null ? known : comparable(cell).equals(wanted);
          if (seen.size() < MAX_VALUES) {
            seen.put(cell, same);
          }
          return same;
        };
    int[] found = Arrays.stream(rows).filter(matches).toArray();
    if (found.length > 0) {
      return found;
    }
    throw Spelling.nearest(value, seen.keySet())
        .map(near -> table.refusal("table.where.near", column.name(), value, near))
        .orElseGet(
            () -> table.refusal("table.where", column.name(), value, Cells.listed(seen.keySet())));
  }

  private static String comparable(String cell) {
    NumberCell number = NumberCell.of(cell);
    return number != null && number.withPoint() == number.withComma()
        ? Numbers.exact(number.withPoint())
        : Spelling.folded(cell);
  }
}
