package org.epibrote.internal.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.table.row.Row;
import org.epibrote.internal.table.row.Rows;
import org.epibrote.internal.table.row.Separator;

/**
 * The first rows of a table, sorted into titles, which are dropped, a header and data.
 *
 * @param header the columns' names; empty if there is no header
 * @param width how many cells a row of data may have
 * @param ragged whether many rows have more cells than that
 */
record TableHead(List<String> header, List<Row> data, int width, boolean ragged) {
  static final int SAMPLE = 500;
  private static final int MAX_TITLES = 12;

  private static final String DATE =
      "(\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?|\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}|\\d\\d?/\\d\\d?/\\d\\d)";
  private static final String HOUR =
      "\\d\\d?:\\d\\d(:\\d\\d([.,]\\d+)?)?( ?[A-Za-z. ]{1,5}|[-+][\\d:]{2,5})?";
  private static final Pattern MOMENT = Pattern.compile(DATE + "([ T,]+" + HOUR + ")?|" + HOUR);

  static TableHead read(Rows rows, ReadOptions options) {
    List<Row> sample = rows.next(SAMPLE);
    List<String> named = new ArrayList<>(options.columns());
    named.add(options.by());
    named.removeIf(name -> name.matches("\\d*"));
    int width = usualWidth(sample);
    for (int at = 0; at < Math.min(sample.size(), MAX_TITLES); at++) {
      Row row = sample.get(at);
      List<Row> below = sample.subList(at + 1, sample.size());
      boolean full = row.width() >= Math.max(2, width - 1);
      // A title in a file divided by blanks looks like a wide header, but the real one follows.
      boolean headerFollows =
          !below.isEmpty()
              && row.width() != width
              && isHeader(below.get(0), below.subList(1, below.size()), named);
      if (full && !headerFollows && isHeader(row, below, named)) {
        return withHeader(row.cells(), below);
      }
      boolean mayBeTitle = rows.separator() == Separator.BLANKS && !Cells.isValue(row.cell(0));
      if (row.width() == width && !mayBeTitle) {
        break;
      }
    }
    List<String> comment = rows.leadingComment().map(Row::cells).orElse(List.of());
    if (comment.size() == width
        && comment.stream().allMatch(c -> ColumnRole.of(c) != ColumnRole.UNKNOWN)) {
      return withHeader(comment, sample);
    }
    // NetworkX ends each row with a dictionary, which blanks cut into any number of cells.
    boolean free = sample.stream().anyMatch(row -> row.cell(2).startsWith("{"));
    boolean ragged =
        4 * sample.stream().filter(row -> row.width() > width).count() > sample.size() + 3;
    return new TableHead(
        List.of(), sample, free || ragged ? Integer.MAX_VALUE : width, ragged && !free);
  }

  private static TableHead withHeader(List<String> names, List<Row> data) {
    List<String> header = new ArrayList<>(names);
    if (!data.isEmpty() && data.stream().allMatch(row -> row.width() == names.size() + 1)) {
      // R gives its column of row numbers no name; any other such column is taken to be the last.
      boolean numbered =
          IntStream.range(0, data.size())
              .allMatch(i -> data.get(i).cell(0).equals(Integer.toString(i + 1)));
      header.add(numbered ? 0 : names.size(), "");
    }
    return new TableHead(header, data, header.size(), false);
  }

  /** The commonest width of two or more; of several, the narrowest. */
  static int usualWidth(List<Row> rows) {
    Map<Integer, Integer> counts = new TreeMap<>();
    rows.forEach(row -> counts.merge(Math.max(2, row.width()), 1, Integer::sum));
    return counts.keySet().stream().max(Comparator.comparing(counts::get)).orElse(2);
  }

  private static boolean isHeader(Row row, List<Row> below, List<String> named) {
    if (!named.isEmpty() && named.stream().allMatch(name -> Headers.find(row.cells(), name) >= 0)) {
      return true;
    }
    if (row.cells().stream().anyMatch(Cells::isValue)) {
      return false;
    }
    List<Row> data = below.stream().filter(other -> !other.cells().equals(row.cells())).toList();
    boolean recurs =
        data.stream()
            .flatMap(other -> other.cells().stream())
            .anyMatch(cell -> !cell.isEmpty() && row.cells().contains(cell));
    return !recurs
        && IntStream.range(0, row.width())
            .anyMatch(column -> names(row.cell(column), data, column));
  }

  /** Whether a cell is of another kind than those under it, or a word for a kind of column. */
  private static boolean names(String cell, List<Row> below, int column) {
    List<String> cells =
        below.stream().map(row -> row.cell(column)).filter(c -> !c.isEmpty()).toList();
    if (cells.size() > 1
        && (cells.stream().allMatch(Cells::isValue)
            || (!Cells.hasDigit(cell) && cells.stream().allMatch(Cells::hasDigit)))) {
      return true;
    }
    ColumnRole role = ColumnRole.of(cell);
    // "Group" heads a column even of "Group A" and "Group B"; "Group A" does not.
    boolean bare = ColumnRole.words(cell).size() == 1 && !Cells.hasDigit(cell);
    return role != ColumnRole.UNKNOWN
        && (bare
            || cells.stream().limit(MAX_TITLES).noneMatch(other -> ColumnRole.of(other) == role));
  }

  /** The columns' names, which without a header are their numbers. */
  List<String> names() {
    return header.isEmpty()
        ? IntStream.rangeClosed(1, usualWidth(data)).mapToObj(Integer::toString).toList()
        : header;
  }

  List<String> cells(int column) {
    return data.stream().map(row -> row.cell(column)).toList();
  }

  /** A column of dates or of hours is a time, whatever its header says. */
  ColumnRole role(int column) {
    if (data.stream().allMatch(row -> MOMENT.matcher(row.cell(column)).matches())) {
      return ColumnRole.TIME;
    }
    return header.isEmpty() ? ColumnRole.UNKNOWN : ColumnRole.of(header.get(column));
  }
}
