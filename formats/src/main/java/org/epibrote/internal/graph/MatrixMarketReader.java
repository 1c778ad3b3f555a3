package org.epibrote.internal.graph;

import java.io.IOException;
import java.io.Reader;
import java.util.List;

/**
 * Reads a Matrix Market file in coordinate form, where each entry is a contact. The rows and
 * columns of a matrix that is not square are different nodes.
 */
final class MatrixMarketReader {
  private MatrixMarketReader() {}

  /**
   * @param twoModes whether they are different nodes even if it is square
   */
  static void read(Reader text, NetworkBuilder builder, boolean twoModes) throws IOException {
    GraphTokenizer words = new GraphTokenizer(text, builder, '%');
    List<String> size = words.next();
    if (size.size() != 3) {
      throw words.refusal("graph.syntax.matrix");
    }
    int people = words.whole(size, 0, 0, Integer.MAX_VALUE / 2);
    int columns = words.whole(size, 1, 0, Integer.MAX_VALUE / 2);
    int promised = words.whole(size, 2, 0, Integer.MAX_VALUE);
    int shift = twoModes || columns != people ? people : 0;
    builder.declare(shift + columns);
    for (int node = 0; shift > 0 && node < shift + columns; node++) {
      builder.modes.put(node, node >= shift);
    }
    long found = 0;
    for (List<String> entry = words.next(); !entry.isEmpty(); entry = words.next()) {
      int row = words.whole(entry, 0, 1, people);
      int column = words.whole(entry, 1, 1, columns);
      builder.contact(
          row - 1, shift + column - 1, entry.size() > 2 ? entry.get(2) : "", words.line());
      found++;
    }
    if (found != promised) {
      throw words.refusal("graph.syntax.count", promised, found);
    }
  }
}
