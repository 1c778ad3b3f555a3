package org.epibrote.internal.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Decides which columns of a table hold the network, or refuses if that is unclear. */
final class ColumnChoice {
  /** The share of values that two columns of people have in common at least, and others at most. */
  private static final double ALIKE = 0.2;

  private static final double UNLIKE = 0.05;

  /** Headers that mean a time in a log of contacts, although in other tables they may not. */
  private static final Pattern INSTANT =
      Pattern.compile(
          "(?i)(t|ts|epoch|unix|datetime|start|end|begin|stop|onset|terminus|inicio|fin|t_?(start|end))\\d?");

  private static final Pattern SURNAME = Pattern.compile("(?i)apellido|surname|last|family");

  /** What tells the two sides' headers apart, as in h1, m1, h2, m2. */
  private static final Pattern SIDE =
      Pattern.compile(
          "\\b([abij]|source|target|from|to|origen|destino|ego|alter|src|dst|de|del|of|contacto?)\\b");

  /**
   * The columns to read. Several may name one person together.
   *
   * @param second the other person, or the group
   * @param weight -1 if there is none
   */
  record Columns(List<Integer> first, List<Integer> second, int weight) {}

  private final UserFile file;
  private final TableHead head;
  private final ReadOptions options;
  private final int by;
  private final List<Integer> free = new ArrayList<>();

  ColumnChoice(UserFile file, TableHead head, ReadOptions options) {
    this.file = file;
    this.head = head;
    this.options = options;
    by = options.by().isEmpty() ? -1 : find(options.by());
    for (int column = 0; column < head.names().size(); column++) {
      boolean isRowNumber =
          column == 0 && head.names().size() > 2 && head.names().get(0).matches("#?");
      if (column != by && !isRowNumber) {
        free.add(column);
      }
    }
  }

  /** The column that splits the table into networks, or -1. */
  int by() {
    return by;
  }

  Columns columns(RowKind layout) {
    if (!options.columns().isEmpty()) {
      return given(layout);
    }
    if (options.layout() == null) {
      requireEdges();
    }
    return layout == RowKind.ENROLMENT ? enrolment() : people(layout);
  }

  private Columns given(RowKind layout) {
    List<List<Integer>> given = options.columns().stream().map(this::joined).distinct().toList();
    if (given.size() >= 2 && layout == RowKind.ENROLMENT) {
      return new Columns(given.get(0), given.stream().skip(1).flatMap(List::stream).toList(), -1);
    }
    if (given.size() < 2 || given.size() > 3 || (given.size() == 3 && given.get(2).size() > 1)) {
      throw file.refusal("graph.column.count");
    }
    return new Columns(given.get(0), given.get(1), given.size() == 3 ? given.get(2).get(0) : -1);
  }

  /** {@code name+surname}, unless a column has that very name. */
  private List<Integer> joined(String written) {
    return written.contains("+") && !head.names().contains(written.strip())
        ? Stream.of(written.split("\\+", -1)).map(this::find).toList()
        : List.of(find(written));
  }

  /** The column that would be the weight if weights were kept, although nothing says that it is. */
  int unnamedWeight(Columns columns) {
    int last = Math.max(Collections.max(columns.first), Collections.max(columns.second));
    return free.stream()
        .filter(c -> c > last && head.role(c) != ColumnRole.TIME)
        .findFirst()
        .orElse(-1);
  }

  /** Whether the header leaves no doubt that the two columns are people. */
  boolean namesEnds() {
    return !having(ColumnRole.SOURCE).isEmpty() || having(ColumnRole.PERSON).size() > 1;
  }

  private void requireEdges() {
    if (head.ragged()) {
      throw unclear("ragged");
    } else if (namesEnds() || free.size() < 2) {
      return;
    } else if (!having(ColumnRole.GROUP).isEmpty()) {
      throw unclear("groups");
    } else if (free.size() > 2
        && (head.role(free.get(0)) == ColumnRole.TIME || startsWithTimes())) {
      throw unclear("times");
    }
  }

  private boolean startsWithTimes() {
    List<Integer> rest = new ArrayList<>(free);
    rest.removeAll(having(ColumnRole.TIME));
    return rest.size() > 2
        && overlap(rest.get(0), rest.get(1)) < UNLIKE
        && (overlap(rest.get(1), rest.get(2)) > ALIKE
            || (rest.size() > 3 && arePeople(rest.get(2), rest.get(3))));
  }

  BadInput unclear(String reason) {
    return file.refusal("graph.layout", Text.of("graph.reason." + reason), RowKind.choices());
  }

  private double overlap(int one, int other) {
    Set<String> first = values(one);
    Set<String> all = values(other);
    double shared = all.stream().filter(first::contains).toList().size();
    all.addAll(first);
    return shared / all.size();
  }

  private Set<String> values(int column) {
    return new HashSet<>(head.cells(column));
  }

  /** Whether two columns draw on the same values, but nobody meets themselves. */
  private boolean arePeople(int one, int other) {
    long loops = head.data().stream().filter(row -> row.cell(one).equals(row.cell(other))).count();
    return overlap(one, other) > ALIKE && loops <= UNLIKE * head.data().size();
  }

  private Columns enrolment() {
    List<Integer> groups = having(ColumnRole.GROUP);
    List<Integer> people =
        having(ColumnRole.PERSON).isEmpty() ? having(ColumnRole.NAME) : having(ColumnRole.PERSON);
    if (free.size() == 2
        || (head.header().isEmpty() && TwoModes.isDeclaredIn(file) && free.size() > 2)) {
      boolean groupFirst = groups.equals(free.subList(0, 1)) || people.equals(free.subList(1, 2));
      return new Columns(
          List.of(free.get(groupFirst ? 1 : 0)), List.of(free.get(groupFirst ? 0 : 1)), -1);
    }
    if (groups.size() != 1 || !(people.size() == 1 || arePartsOfAName(people))) {
      throw file.refusal("graph.column.enrolment", Cells.listed(head.names()));
    }
    return new Columns(people, groups, -1);
  }

  /** A name and its surnames, but not the student's name and the teacher's. */
  private boolean arePartsOfAName(List<Integer> columns) {
    return !columns.isEmpty()
        && columns.stream().allMatch(c -> head.role(c) == ColumnRole.NAME)
        && columns.stream().filter(c -> !SURNAME.matcher(head.names().get(c)).find()).count() == 1;
  }

  private Columns people(RowKind layout) {
    List<Integer> rest = new ArrayList<>(free);
    boolean timed = rest.removeAll(having(ColumnRole.TIME));
    rest.removeAll(having(ColumnRole.WEIGHT));
    List<Integer> instants =
        rest.stream().filter(c -> INSTANT.matcher(head.names().get(c)).matches()).toList();
    // Headers such as s and t, or start and end, may name the two people themselves.
    boolean areEnds = rest.size() == 2 && overlap(rest.get(0), rest.get(1)) > 0;
    if (layout == RowKind.CONTACTS && !areEnds) {
      timed |= rest.removeAll(instants);
    }
    boolean startsWithSeconds =
        layout == RowKind.CONTACTS
            && !timed
            && !free.isEmpty()
            && head.role(free.get(0)) == ColumnRole.WEIGHT;
    Columns ends =
        ends(rest, layout == RowKind.CONTACTS && !timed && !startsWithSeconds ? 1 : 0, layout);
    // In a log, "seconds" in front of the people is when they met, and not for how long.
    boolean keeps = (options.weighted() && !startsWithSeconds) || layout == RowKind.EDGES;
    int named =
        having(ColumnRole.WEIGHT).stream()
            .filter(c -> keeps || c > ends.first.get(0))
            .findFirst()
            .orElse(-1);
    boolean guesses = named < 0 && options.weighted() && layout == RowKind.EDGES;
    return new Columns(ends.first, ends.second, guesses ? unnamedWeight(ends) : named);
  }

  /**
   * @param rest the columns that could hold people
   * @param skipped how many of them are taken for times, if nothing says otherwise
   */
  private Columns ends(List<Integer> rest, int skipped, RowKind layout) {
    if (having(ColumnRole.SOURCE).size() == 1 && having(ColumnRole.TARGET).size() == 1) {
      return new Columns(having(ColumnRole.SOURCE), having(ColumnRole.TARGET), -1);
    }
    List<Integer> ids = having(ColumnRole.PERSON);
    if (ids.size() == 2) {
      return new Columns(ids.subList(0, 1), ids.subList(1, 2), -1);
    }
    if (rest.size() < skipped + 2) {
      throw file.refusal("graph.layout.narrow", layout.word(), RowKind.choices());
    }
    Columns halves = halves(rest.subList(skipped, rest.size()));
    if (halves != null) {
      return halves;
    }
    int first = skipped;
    if (layout == RowKind.CONTACTS && overlap(rest.get(first), rest.get(first + 1)) <= ALIKE) {
      // The start of one contact may be the end of another, but people recur more than times do.
      first =
          IntStream.range(0, rest.size() - 1)
              .filter(i -> arePeople(rest.get(i), rest.get(i + 1)))
              .boxed()
              .min(
                  Comparator.comparingInt(
                      i -> values(rest.get(i)).size() + values(rest.get(i + 1)).size()))
              .orElse(first);
    }
    return new Columns(rest.subList(first, first + 1), rest.subList(first + 1, first + 2), -1);
  }

  /**
   * The two people of a table that has several columns for one and then the same for the other;
   * null for any other table. Only the parts of a name are sure to belong together.
   */
  private @Nullable Columns halves(List<Integer> rest) {
    List<String> stems = rest.stream().map(this::stem).toList();
    int size = stems.subList(1, stems.size()).indexOf(stems.get(0)) + 1;
    if (size < 2
        || 2 * size > rest.size()
        || stems.subList(1, size).contains("")
        || !stems.subList(0, size).equals(stems.subList(size, 2 * size))) {
      return null;
    }
    List<Integer> first = rest.subList(0, size);
    List<Integer> second = rest.subList(size, 2 * size);
    if (!stems.subList(0, size).stream()
        .allMatch(stem -> ColumnRole.of(stem) == ColumnRole.NAME || stem.matches("first|last"))) {
      String whole = written(first) + "," + written(second);
      String part = written(first.subList(0, 1)) + "," + written(second.subList(0, 1));
      throw file.refusal("graph.column.halves", whole, part);
    }
    return new Columns(first, second, -1);
  }

  private String stem(int column) {
    return SIDE.matcher(String.join(" ", ColumnRole.words(head.names().get(column))))
        .replaceAll("")
        .strip();
  }

  /** As a user would name them. */
  String written(List<Integer> columns) {
    return columns.stream().map(head.names()::get).collect(Collectors.joining("+"));
  }

  private List<Integer> having(ColumnRole role) {
    return free.stream().filter(column -> head.role(column) == role).toList();
  }

  private int find(String name) {
    int column = Headers.find(head.names(), name);
    if (column < 0) {
      throw file.refusal("graph.column.unknown", name, Cells.listed(head.names()));
    }
    return column;
  }
}
