package org.epibrote.internal.table.row;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epibrote.internal.table.cell.Cells;

/**
 * A row as it stands in the file.
 *
 * @param line where it starts, from 1
 * @param cells without quotes and outer blanks; empty cells at the end are left out
 * @param written how many cells the file has here, those empty ones included
 */
public record Row(int line, List<String> cells, int written) {
  /** Takes over the array. */
  static Row of(int line, String[] cells) {
    int width = 0;
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Cells.clean(cells[i]);
      width = cells[i].isEmpty() ? width : i + 1;
    }
    String[] kept = width == cells.length ? cells : Arrays.copyOf(cells, width);
    return new Row(line, Arrays.asList(kept), cells.length);
  }

  public int width() {
    return cells.size();
  }

  /** Empty beyond the row's end. */
  public String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The same row with other names in its cells. */
  Row renamed(IntFunction<String> names) {
    return of(line, IntStream.range(0, width()).mapToObj(names).toArray(String[]::new));
  }

  int filled() {
    return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
  }

  int firstFilled() {
    int column = 0;
    while (column < cells.size() && cells.get(column).isEmpty()) {
      column++;
    }
    return column;
  }
}
