package org.epibrote.internal.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.network.Groups;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.network.NetworkLimits;
import org.epibrote.internal.network.NodeIds;
import org.epibrote.internal.network.PairList;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.NumberCell;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;

/** A network while it is being read. People are numbered in the order in which they appear. */
final class NetworkBuilder {

  private static final Pattern ZERO =
      Pattern.compile("\\s*[-+]?(0+[.,]?0*|[.,]0+)([eE][-+]?\\d+)?\\s*");

  private static final Pattern PADDING = Pattern.compile("^0+(?=\\d+$)|(?<=\\d)\\.0+$");
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  final TwoModes modes = new TwoModes();

  private final UserFile file;
  private final String name;
  private final RowKind layout;
  private final boolean weighted;
  private final PairList pairs;
  private final WeightReader weights;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Map<String, Integer> groups = new HashMap<>();
  private final List<String> ids = new ArrayList<>();
  private final Map<Integer, String> labels = new HashMap<>();

  /** The line of the first edge to name each node that is not declared yet. */
  private final Map<String, Integer> undeclared = new LinkedHashMap<>();

  private final Map<Long, Double> aboveDiagonal = new HashMap<>();
  private int weightless;

  NetworkBuilder(UserFile file, String name, RowKind layout, boolean weighted) {
    this.file = file;
    this.name = name;
    this.layout = layout;
    this.weighted = weighted;
    this.weights = new WeightReader(file);
    this.pairs = new PairList(weighted && !layout.hasGroups());
  }

  int person(String id) {
    Integer known = numbers.get(id);
    if (known != null) {
      return known;
    }
    NetworkLimits.peopleFit(ids.size() + 1L);
    numbers.put(id, ids.size());
    ids.add(id);
    return ids.size() - 1;
  }

  /** A node of a graph file. */
  int declare(String id, int line) {
    if (numbers.containsKey(id) && undeclared.remove(id) == null) {
      throw refusal(line, "graph.node.twice", Cells.shown(id));
    }
    return person(id);
  }

  /** Nodes numbered from 1. */
  void declare(int count) {
    NetworkLimits.peopleFit(count);
    for (int node = 1; node <= count; node++) {
      person(Integer.toString(node));
    }
  }

  /** An end of an edge in a graph file, which must declare it sooner or later. */
  int end(String id, int line) {
    if (!numbers.containsKey(id)) {
      undeclared.put(id, line);
    }
    return person(id);
  }

  /** Labels stand in for identifiers if everyone has a different one. */
  void label(int person, String label) {
    if (!label.isBlank()) {
      labels.put(person, label.strip());
    }
  }

  /**
   * A weight of 0 is no contact, also where weights are not kept.
   *
   * @param weight as written; empty for 1
   */
  void contact(int one, int other, String weight, int line) {
    add(one, other, weight(weight, line));
  }

  /** A contact whose weight is given for each of several periods. */
  void contact(int one, int other, List<String> periods, int line) {
    add(one, other, (float) periods.stream().mapToDouble(weight -> weight(weight, line)).sum());
  }

  /**
   * A cell of an adjacency matrix, read row by row. An equal mirror image is not a second contact.
   */
  void matrixCell(int row, int column, String cell, int line) {
    Double weight = NumberCell.value(cell);
    if (column > row) {
      aboveDiagonal.put((long) row * ids.size() + column, weight);
    }
    if (column >= row || !weight.equals(aboveDiagonal.remove((long) column * ids.size() + row))) {
      contact(row, column, cell, line);
    }
  }

  static boolean isZero(String weight) {
    return !weight.isEmpty() && ZERO.matcher(weight).matches();
  }

  private float weight(String written, int line) {
    if (weighted && !written.isEmpty()) {
      return weights.read(written.strip(), line);
    }
    return isZero(written) ? 0 : 1;
  }

  private void add(int one, int other, float value) {
    if (value == 0) {
      weightless++;
    } else {
      pairs.add(one, other, value);
    }
  }

  void enrol(int person, String group) {
    pairs.add(person, groups.computeIfAbsent(group, key -> groups.size()));
  }

  BadInput refusal(int line, String key, Object... arguments) {
    return file.refusal(line, key, arguments);
  }

  /** A table declares nobody, so a slip in an identifier makes one more person. */
  void warnOfSpellings(Consumer<Problem> notes) {
    nearDuplicates(numbers.keySet(), "graph.spelling.people")
        .ifPresent(warning -> notes.accept(warning.at(file.place())));
  }

  String name() {
    return name;
  }

  Network finish(Consumer<Problem> notes) {
    if (!undeclared.isEmpty()) {
      Map.Entry<String, Integer> first = undeclared.entrySet().iterator().next();
      throw refusal(first.getValue(), "graph.node.unknown", Cells.shown(first.getKey()));
    }
    if (ids.isEmpty()) {
      throw refusal(0, "graph.empty");
    }
    weights.confirm();
    if (new HashSet<>(labels.values()).size() == ids.size()) {
      labels.forEach(ids::set);
    }
    Consumer<Problem> placed = note -> notes.accept(note.at(file.place()));
    NodeIds nodeIds = NodeIds.of(name, ids);
    Network network = layout.hasGroups() ? enrolments(nodeIds, placed) : contacts(nodeIds, placed);
    if (weighted
        && weightless == 0
        && IntStream.range(0, ids.size()).allMatch(i -> network.strength(i) == network.degree(i))) {
      placed.accept(Problem.warning("graph.weight.none", name));
    }
    return network;
  }

  private Network enrolments(NodeIds nodeIds, Consumer<Problem> notes) {
    nearDuplicates(groups.keySet(), "graph.spelling").ifPresent(notes);
    Groups classes = pairs.asEnrolments(ids.size());
    if (pairs.size() > classes.enrolments()) {
      notes.accept(
          Problem.note("graph.dropped.enrolments", name, pairs.size() - classes.enrolments()));
    }
    return Network.of(nodeIds, classes, weighted);
  }

  private Network contacts(NodeIds nodeIds, Consumer<Problem> notes) {
    Network network = pairs.asContacts(nodeIds);
    int loops = pairs.loops();
    int repeats = pairs.size() - loops - network.edges();
    if (loops + repeats > 0) {
      String key = weighted ? "graph.dropped.summed" : "graph.dropped";
      notes.accept(Problem.note(key, name, loops, repeats));
    }
    if (weightless > 0) {
      notes.accept(Problem.note("graph.dropped.weightless", name, weightless));
    }
    return network;
  }

  /**
   * A warning with this key if two names were probably meant as one: José and JOSE, or 007, 7 and
   * 7.0.
   */
  private static Optional<Problem> nearDuplicates(Set<String> names, String key) {
    Map<String, String> respelt = new HashMap<>();
    for (String name : names) {
      String plain = plain(name);
      if (!plain.equals(name)) {
        String other = names.contains(plain) ? plain : respelt.put(plain, name);
        if (other != null) {
          return Optional.of(Problem.warning(key, Cells.shown(other), Cells.shown(name)));
        }
      }
    }
    return Optional.empty();
  }

  private static String plain(String name) {
    if (!name.startsWith("0") && name.chars().allMatch(Character::isDigit)) {
      return name;
    }
    return BLANKS.matcher(PADDING.matcher(Spelling.folded(name)).replaceAll("")).replaceAll(" ");
  }
}
