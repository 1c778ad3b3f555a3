package org.epibrote.internal.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.NumberCell;
import org.epibrote.internal.table.row.Row;
import org.epibrote.internal.table.row.Rows;

/** A square table with a row and a column for each person, named along its edges or not. */
final class AdjacencyTable {
  private static final int SMALLEST = 3;

  private final NetworkBuilder builder;
  private final int size;
  private final List<String> names;
  private final int labelColumns;

  private int person;

  private AdjacencyTable(NetworkBuilder builder, int size, List<String> names, int labelColumns) {
    this.builder = builder;
    this.size = size;
    this.names = names;
    this.labelColumns = labelColumns;
  }

  /** Whether a table that was taken for edges has as many rows as columns, and a zero diagonal. */
  static boolean isLikely(TableHead head) {
    List<Row> rows = head.data();
    int width = TableHead.usualWidth(rows);
    for (int skipped = 0; skipped < Math.min(2, rows.size()); skipped++) {
      List<Row> body = rows.subList(skipped, rows.size());
      for (int labels = 0; labels < 2; labels++) {
        int shift = labels;
        boolean square = body.size() == Math.min(width - labels, TableHead.SAMPLE - skipped);
        if (square
            && body.size() >= SMALLEST
            && IntStream.range(0, body.size())
                .allMatch(i -> NumberCell.value(body.get(i).cell(i + shift)) == 0)) {
          return true;
        }
      }
    }
    return false;
  }

  static void read(Rows rows, NetworkBuilder builder) {
    Row first = rows.next();
    Row second = rows.next();
    if (first == null || second == null) {
      throw builder.refusal(0, "graph.empty");
    }
    AdjacencyTable table = headedBy(first, second, builder);
    if (table.names.isEmpty()) {
      builder.declare(table.size);
      table.add(first);
    } else {
      table.names.forEach(name -> builder.declare(name, first.line()));
    }
    table.add(second);
    rows.forEachRemaining(table::add);
    if (table.person < table.size) {
      throw builder.refusal(0, "graph.row.square", table.size);
    }
  }

  private static AdjacencyTable headedBy(Row first, Row second, NetworkBuilder builder) {
    List<String> cells = first.cells();
    boolean word = !Cells.isValue(first.cell(0));
    if (word && second.cell(0).equals(first.cell(1))) {
      return new AdjacencyTable(builder, cells.size() - 1, cells.subList(1, cells.size()), 1);
    }
    // R leaves out the corner.
    if (second.width() == first.width() + 1 && second.cell(0).equals(first.cell(0))) {
      return new AdjacencyTable(builder, cells.size(), cells, 1);
    }
    boolean named = word && !first.cell(0).isEmpty();
    return new AdjacencyTable(builder, cells.size(), named ? cells : List.of(), 0);
  }

  private void add(Row row) {
    if (person == size
        || row.width() > size + labelColumns
        || (labelColumns > 0 && !row.cell(0).equals(names.get(person)))) {
      throw builder.refusal(row.line(), "graph.row.square", size);
    }
    for (int other = 0; other < size; other++) {
      String cell = row.cell(other + labelColumns);
      double weight = NumberCell.value(cell);
      if (other == person || cell.isEmpty() || weight == 0) {
        continue;
      }
      if (Double.isNaN(weight)) {
        throw builder.refusal(row.line(), "graph.row.number", Cells.shown(cell));
      }
      builder.matrixCell(person, other, cell, row.line());
    }
    person++;
  }
}
