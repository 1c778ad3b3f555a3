package org.epibrote.internal.graph;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.NumberCell;
import org.epibrote.internal.table.row.Row;
import org.epibrote.internal.table.row.Rows;

/** A table with a row for each person and a column for each group, and a mark where they meet. */
final class IncidenceTable {
  private static final Pattern PRESENT =
      Pattern.compile("(?iu)1([.,]0+)?|x|s[ií]|yes|true|verdadero|✓");
  private static final Pattern ABSENT = Pattern.compile("(?i)(0([.,]0+)?|-|no|false|falso)?");
  private static final Pattern TOTAL = Pattern.compile("(?i)total(es)?\\b.*|suma?");
  private static final int MIN_ROWS = 3;

  private final List<String> header;
  private final List<Row> sample;
  private final int width;

  /** How many columns at the left name the person. */
  private final int labels;

  private final BitSet groups = new BitSet();

  IncidenceTable(TableHead head) {
    List<Row> rows = head.data();
    // Groups may have numbers for names, and then their row is not known as a header.
    boolean startsWithHeader =
        head.header().isEmpty()
            && nonMarks(rows.get(0)) > 1
            && rows.stream()
                .skip(1)
                .filter(row -> !TOTAL.matcher(row.cell(0)).matches())
                .allMatch(row -> nonMarks(row) < rows.get(0).width() - 1);
    this.header = startsWithHeader ? rows.get(0).cells() : head.header();
    this.sample = rows.stream().skip(startsWithHeader ? 1 : 0).filter(this::isPerson).toList();
    this.width = Math.max(header.size(), sample.stream().mapToInt(Row::width).max().orElse(0));
    int named = holdsMarks(0) ? 0 : 1;
    while (named > 0 && named < width && holdsWords(named)) {
      named++;
    }
    this.labels = named;
    IntStream.range(labels, width)
        .filter(column -> column >= header.size() || !TOTAL.matcher(header.get(column)).matches())
        .forEach(groups::set);
  }

  private static boolean isMark(String cell) {
    return PRESENT.matcher(cell).matches() || ABSENT.matcher(cell).matches();
  }

  /** How many cells after the first are not marks. */
  private static long nonMarks(Row row) {
    return row.cells().stream().skip(1).filter(cell -> !isMark(cell)).count();
  }

  private boolean isPerson(Row row) {
    return !TOTAL.matcher(row.cell(0)).matches() && !row.cells().equals(header);
  }

  private boolean holdsMarks(int column) {
    return sample.stream().allMatch(row -> isMark(row.cell(column)));
  }

  private boolean holdsWords(int column) {
    Stream<String> cells = sample.stream().map(row -> row.cell(column));
    return 2 * cells.filter(cell -> !isMark(cell) && !Cells.isValue(cell)).count() > sample.size();
  }

  /** Whether the table is marks and nothing else, beside names that differ from row to row. */
  boolean isLikely() {
    // Edges among people numbered from 0, with weights of 1, can start with two columns of marks.
    boolean couldBeEdges =
        header.isEmpty() && width <= 3 && (labels == 0 ? width < 3 : !holdsWords(0));
    boolean namesEnds =
        header.stream()
            .skip(labels)
            .map(ColumnRole::of)
            .anyMatch(role -> role == ColumnRole.TARGET || role == ColumnRole.WEIGHT);
    return !couldBeEdges
        && !namesEnds
        && groups.cardinality() >= 2
        && sample.size() >= MIN_ROWS
        && groups.stream().allMatch(this::holdsMarks)
        && sample.stream().map(this::name).distinct().count() == sample.size()
        && !namesPeopleTwice();
  }

  /** Whether people have names, and are not those of the columns as in an adjacency matrix. */
  boolean namesBothSides() {
    return labels > 0 && !header.isEmpty() && isLikely();
  }

  private boolean namesPeopleTwice() {
    return labels == 1
        && sample.stream().filter(row -> header.contains(row.cell(0))).count() == sample.size();
  }

  int groups() {
    return groups.cardinality();
  }

  /** Without names, people go by the number of their line. */
  private String name(Row row) {
    return labels == 0
        ? Integer.toString(row.line())
        : IntStream.range(0, labels).mapToObj(row::cell).collect(Collectors.joining(" ")).strip();
  }

  /**
   * @param rest the rows after those of the head
   */
  void read(Rows rest, NetworkBuilder builder) {
    sample.forEach(row -> add(row, builder));
    rest.forEachRemaining(row -> add(row, builder));
  }

  private void add(Row row, NetworkBuilder builder) {
    if (!isPerson(row)) {
      return;
    }
    if (row.width() > width && !header.isEmpty()) {
      throw builder.refusal(row.line(), "graph.row.wide", row.width(), width);
    }
    if (name(row).isEmpty()) {
      throw builder.refusal(
          row.line(), "graph.row.empty", 1, Cells.shown(String.join(" ", row.cells())));
    }
    int person = builder.person(name(row));
    for (int column = labels; column < row.width(); column++) {
      String cell = row.cell(column);
      if ((column < width && !groups.get(column)) || ABSENT.matcher(cell).matches()) {
        continue;
      }

      if (!PRESENT.matcher(cell).matches() && !(NumberCell.value(cell) >= 0)) {
        throw builder.refusal(row.line(), "graph.row.number", Cells.shown(cell));
      }
      builder.enrol(person, Integer.toString(column));
    }
  }
}
