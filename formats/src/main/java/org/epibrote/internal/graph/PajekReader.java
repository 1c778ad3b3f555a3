package org.epibrote.internal.graph;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.epibrote.internal.table.cell.Cells;

/** Reads Pajek's format: numbered vertices, then edges or arcs as pairs, lists or a matrix. */
final class PajekReader {
  private final GraphTokenizer words;
  private final NetworkBuilder builder;
  private String section = "";
  private int people = -1;
  private int firstMode;
  private long matrixCell;

  private PajekReader(GraphTokenizer words, NetworkBuilder builder) {
    this.words = words;
    this.builder = builder;
  }

  static void read(Reader text, NetworkBuilder builder) throws IOException {
    GraphTokenizer words = new GraphTokenizer(text, builder, '%');
    PajekReader pajek = new PajekReader(words, builder);
    for (List<String> line = words.next(); !line.isEmpty(); line = words.next()) {
      if (line.get(0).startsWith("*")) {
        pajek.begin(line);
      } else {
        pajek.take(line);
      }
    }
    long cells = (long) pajek.height() * pajek.width();
    if (pajek.matrixCell % Math.max(1, cells) != 0) {
      throw words.refusal("graph.syntax.count", cells, pajek.matrixCell);
    }
  }

  private void begin(List<String> line) {
    section = line.get(0).toLowerCase(Locale.ROOT).replace("arcs", "edges");
    if (section.equals("*vertices")) {
      if (people >= 0) {
        throw words.refusal("graph.syntax.several");
      }
      people = words.whole(line, 1, 0, Integer.MAX_VALUE);
      builder.declare(people);
      // A second number says how many of the vertices, from the first on, are of the first mode.
      if (line.size() > 2 && line.get(2).matches("\\d+")) {
        firstMode = words.whole(line, 2, 0, people);
        IntStream.range(0, people).forEach(node -> builder.modes.put(node, node >= firstMode));
      }
    }
  }

  private void take(List<String> line) {
    switch (people < 0 ? "" : section) {
      case "*vertices" ->
          builder.label(
              person(line, 0), line.size() > 1 ? GraphTokenizer.unquoted(line.get(1)) : "");
      case "*edges" -> {
        // The weight is optional, and drawing attributes such as "c Blue" may follow.
        boolean weighs = line.size() > 2 && !Character.isLetter(line.get(2).charAt(0));
        builder.contact(person(line, 0), person(line, 1), weighs ? line.get(2) : "", words.line());
      }
      case "*edgeslist" -> {
        for (int i = 1; i < line.size(); i++) {
          builder.contact(person(line, 0), person(line, i), "", words.line());
        }
      }
      case "*matrix" -> line.forEach(this::matrixEntry);
      default -> throw words.refusal("graph.syntax.pajek");
    }
  }

  private void matrixEntry(String entry) {
    if (people == 0 || !Cells.isValue(entry)) {
      throw words.refusal("graph.syntax.word", Cells.shown(entry));
    }
    if (!entry.matches("[-+0.]+")) {
      int row = (int) (matrixCell / width() % height());
      builder.matrixCell(row, people - width() + (int) (matrixCell % width()), entry, words.line());
    }
    matrixCell++;
  }

  /** The matrix of two modes has the first down and the second across. */
  private int height() {
    return firstMode == 0 ? people : firstMode;
  }

  private int width() {
    return firstMode == people ? people : people - firstMode;
  }

  private int person(List<String> line, int position) {
    return words.whole(line, position, 1, people) - 1;
  }
}
