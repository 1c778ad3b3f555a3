package org.epibrote.internal.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.row.Row;
import org.epibrote.internal.table.row.Rows;
import org.epibrote.internal.table.row.Separator;
import org.epibrote.internal.text.Problem;

/** Reads edge lists, contact logs and enrolments. */
final class NetworkTableReader {
  /** A round limit: fewer rows than this cannot show that they are enrolments. */
  private static final int MIN_ENROLMENTS = 6;

  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private final UserFile file;
  private final TableHead head;
  private final RowKind layout;
  private final boolean weighted;
  private final int by;
  private final ColumnChoice choice;
  private final ColumnChoice.Columns columns;

  /** A column that may hold weights although none are kept, or -1; and its rows with a 0. */
  private final int possibleWeight;

  private long zeros;
  private final Map<String, NetworkBuilder> builders = new HashMap<>();
  private final String stem;

  // Who has stood in the first column, and who in the second.
  private final BitSet firsts = new BitSet();
  private final BitSet seconds = new BitSet();
  private long rowCount;

  private NetworkTableReader(
      UserFile file, TableHead head, RowKind layout, ColumnChoice choice, boolean weighted) {
    this.file = file;
    this.head = head;
    this.layout = layout;
    this.weighted = weighted;
    stem = file.stem();
    by = choice.by();
    this.choice = choice;
    columns = choice.columns(layout);
    int next = layout == RowKind.EDGES && columns.weight() < 0 ? choice.unnamedWeight(columns) : -1;
    possibleWeight = next >= 0 && head.cells(next).stream().allMatch(Cells::isValue) ? next : -1;
  }

  static List<NetworkBuilder> read(UserFile file, ReadOptions options, Consumer<Problem> notes) {
    RowKind usual = file.extension().equals("stu") ? RowKind.ENROLMENT_ROWS : RowKind.EDGES;
    RowKind layout = Objects.requireNonNullElse(options.layout(), usual);
    if (options.layout() == RowKind.ENROLMENT_ROWS || layout == RowKind.MATRIX) {
      refuseIncidence(file, options, layout);
    }
    try (Rows rows = Rows.open(file, options.sheet())) {
      rows.notes().forEach(notes);
      if (layout == RowKind.ENROLMENT_ROWS || layout == RowKind.MATRIX) {
        return List.of(personPerLine(rows, layout, wholeFile(file, layout, options)));
      }
      TableHead head = TableHead.read(rows, options);
      if (head.data().isEmpty()) {
        throw file.refusal("graph.empty");
      }
      requireLayout(file, head, options);
      if (layout == RowKind.INCIDENCE
          || (layout == RowKind.ENROLMENT
              && !options.namesColumns()
              && new IncidenceTable(head).isLikely())) {
        NetworkBuilder builder = wholeFile(file, layout, options);
        IncidenceTable table = new IncidenceTable(head);
        table.read(rows, builder);
        notes.accept(Problem.note("graph.column.incidence", table.groups()).at(file.place()));
        return List.of(builder);
      }
      ColumnChoice choice = new ColumnChoice(file, head, options);
      return new NetworkTableReader(file, head, layout, choice, options.weighted())
          .builders(rows, options, notes);
    }
  }

  /** Refuses what is plainly no list of edges, unless the user has said how to read it. */
  private static void requireLayout(UserFile file, TableHead head, ReadOptions options) {
    if (head.data().get(0).cell(0).matches("(?i)<\\?xml.*|\\*vertices")) {
      throw file.refusal("graph.layout.extension");
    }
    if (options.layout() == null && TwoModes.isDeclaredIn(file)) {
      throw file.refusal("graph.layout.bipartite");
    }
    if (options.layout() == null && options.columns().isEmpty()) {
      IncidenceTable incidence = new IncidenceTable(head);
      if (AdjacencyTable.isLikely(head) && !incidence.namesBothSides()) {
        throw file.refusal("graph.layout.matrix");
      } else if (incidence.isLikely()) {
        throw file.refusal("graph.layout.incidence");
      }
    }
  }

  /** As lists of groups, its marks would put everyone in the groups 0 and 1. */
  private static void refuseIncidence(UserFile file, ReadOptions options, RowKind layout) {
    try (Rows rows = Rows.open(file, options.sheet())) {
      TableHead head = TableHead.read(rows, options);
      IncidenceTable table = head.data().isEmpty() ? null : new IncidenceTable(head);
      if (table != null && (layout == RowKind.MATRIX ? table.namesBothSides() : table.isLikely())) {
        throw file.refusal("graph.layout.incidence");
      }
    }
  }

  private List<NetworkBuilder> builders(Rows rows, ReadOptions options, Consumer<Problem> notes) {
    // Where no cell holds a blank, a row with blanks in place of its tabs has only one reading.
    boolean blanksDivide =
        rows.separator() == Separator.TAB
            && head.data().stream()
                .filter(row -> row.width() > 1)
                .flatMap(row -> row.cells().stream())
                .noneMatch(cell -> cell.contains(" "));
    Consumer<Row> take = row -> add(blanksDivide && row.width() == 1 ? cutAtBlanks(row) : row);
    head.data().forEach(take);
    rows.forEachRemaining(take);
    if (options.layout() == null && !choice.namesEnds() && looksLikeEnrolments()) {
      throw choice.unclear("apart");
    }
    if (builders.isEmpty()) {
      throw file.refusal("graph.empty");
    }
    describe(note -> notes.accept(note.at(file.place())));
    builders.values().forEach(builder -> builder.warnOfSpellings(notes));
    return builders.values().stream()
        .sorted(Comparator.comparing(NetworkTableReader::sortKey))
        .toList();
  }

  private static Row cutAtBlanks(Row row) {
    List<String> cells = List.of(row.cell(0).split(" +", -1));
    return new Row(row.line(), cells, cells.size());
  }

  /** For the layouts that have no columns to choose. */
  private static NetworkBuilder wholeFile(UserFile file, RowKind layout, ReadOptions options) {
    if (options.namesColumns()) {
      throw file.refusal("graph.column.none");
    }
    return new NetworkBuilder(file, file.stem(), layout, options.weighted());
  }

  /** Enrolments in this form give no identifiers, so people go by the number of their line. */
  private static NetworkBuilder personPerLine(Rows rows, RowKind layout, NetworkBuilder builder) {
    if (layout == RowKind.MATRIX) {
      AdjacencyTable.read(rows, builder);
      return builder;
    }
    for (Row row = rows.next(); row != null; row = rows.next()) {
      int person = builder.person(Integer.toString(row.line()));
      for (String group : row.cells()) {
        if (!isBlank(group)) {
          builder.enrol(person, group);
        }
      }
    }
    return builder;
  }

  private void add(Row row) {
    if (row.cells().equals(head.header())) {
      // Files that were joined end to end repeat their header.
      return;
    }
    if (row.width() > head.width()) {
      throw file.refusal(row.line(), "graph.row.wide", row.width(), head.width());
    }
    NetworkBuilder builder =
        builders.computeIfAbsent(
            by < 0 ? stem : cell(row, by),
            name -> new NetworkBuilder(file, name, layout, weighted));
    int person = builder.person(name(row, columns.first()));
    if (layout == RowKind.ENROLMENT) {
      StringJoiner group = new StringJoiner("\t");
      columns.second().forEach(column -> group.add(cell(row, column)));
      builder.enrol(person, group.toString());
      return;
    }
    int other = builder.person(name(row, columns.second()));
    int weight = columns.weight();
    String written = weight < 0 ? "" : weighted ? cell(row, weight) : row.cell(weight);
    builder.contact(person, other, written, row.line());
    zeros += possibleWeight >= 0 && NetworkBuilder.isZero(row.cell(possibleWeight)) ? 1 : 0;
    firsts.set(person);
    seconds.set(other);
    rowCount++;
  }

  /** A part may be missing, as a second surname often is, but not all of them. */
  private String name(Row row, List<Integer> parts) {
    String name =
        parts.size() == 1
            ? ""
            : parts.stream()
                .map(row::cell)
                .filter(part -> !isBlank(part))
                .collect(Collectors.joining(" "));
    return name.isEmpty() ? cell(row, parts.get(0)) : name;
  }

  private String cell(Row row, int column) {
    String cell = row.cell(column);
    if (isBlank(cell)) {
      String shown = Cells.shown(String.join(" ", row.cells()));
      throw file.refusal(row.line(), "graph.row.empty", head.names().get(column), shown);
    }
    return cell;
  }

  /** Everyone with "NA" for a class would otherwise share one. SD and ND are real codes too. */
  private static boolean isBlank(String cell) {
    boolean isSheetError = cell.startsWith("#") && (cell.endsWith("!") || cell.endsWith("?"));
    return (isSheetError || Cells.isMissing(cell))
        && !cell.equalsIgnoreCase("sd")
        && !cell.equalsIgnoreCase("nd");
  }

  /** Nobody is in both columns, and one of them repeats a few values, as classes would. */
  private boolean looksLikeEnrolments() {
    int fewer = Math.min(firsts.cardinality(), seconds.cardinality());
    return !firsts.intersects(seconds)
        && fewer > 1
        && rowCount >= Math.max(MIN_ENROLMENTS, 2L * fewer);
  }

  /** Says which columns were read, where the file left a choice, and what may have been misread. */
  private void describe(Consumer<Problem> notes) {
    List<String> read = new ArrayList<>(List.of(choice.written(columns.first())));
    if (layout == RowKind.ENROLMENT) {
      columns.second().forEach(column -> read.add(head.names().get(column)));
    } else {
      read.add(choice.written(columns.second()));
    }
    if (columns.weight() >= 0 && weighted) {
      read.add(head.names().get(columns.weight()));
    }
    if (head.names().size() > read.size() + (by < 0 ? 0 : 1) + (layout == RowKind.CONTACTS ? 1 : 0)
        || (!head.header().isEmpty() && head.role(columns.first().get(0)) == ColumnRole.UNKNOWN)) {
      notes.accept(Problem.note("graph.column.used", Cells.listed(read)));
    }
    if (zeros > 0) {
      notes.accept(Problem.warning("graph.weight.zeros", zeros, head.names().get(possibleWeight)));
    }
    if (firsts.intersects(seconds) && TwoModes.isDeclaredIn(file)) {
      notes.accept(Problem.warning("graph.layout.sides"));
    }
  }

  /** Puts term 9 before term 10. */
  private static String sortKey(NetworkBuilder builder) {
    return DIGITS
        .matcher(builder.name())
        .replaceAll(run -> "0".repeat(Math.max(0, 20 - run.group().length())) + run.group());
  }
}
