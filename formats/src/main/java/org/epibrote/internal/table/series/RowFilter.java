package org.epibrote.internal.table.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.epibrote.internal.table.Column;
import org.epibrote.internal.table.Table;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.NumberCell;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Spelling;

/** Chooses the rows in which columns have given values. */
final class RowFilter {
  private static final int MAX_VALUES = 5000;

  private RowFilter() {}

  static int[] rows(Table table, Map<String, List<String>> where) {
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
