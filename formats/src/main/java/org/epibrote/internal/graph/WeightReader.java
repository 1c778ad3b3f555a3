package org.epibrote.internal.graph;

import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.NumberCell;
import org.jspecify.annotations.Nullable;

/**
 * Reads the weights of one network, and refuses {@code 1.200} unless the others show what it means.
 */
final class WeightReader {
  /** Round limits that keep weights, and their sums, within the range of a float. */
  private static final double LIGHTEST = 1e-30;

  private static final double HEAVIEST = 1e25;

  private record Written(String text, int line) {}

  private final UserFile file;
  private boolean decimalPoints;
  private boolean decimalCommas;
  private boolean wholes;
  private @Nullable Written ambiguousComma;
  private @Nullable Written ambiguousPoint;

  WeightReader(UserFile file) {
    this.file = file;
  }

  /** Takes a doubtful mark for a decimal one, until {@link #confirm}. */
  float read(String text, int line) {
    NumberCell cell = NumberCell.of(text);
    if (cell == null) {
      throw file.refusal(line, "graph.weight", Cells.shown(text));
    }
    double value = cell.either();
    if (!cell.isAmbiguous()) {
      decimalPoints |= Double.isNaN(cell.withComma());
      decimalCommas |= Double.isNaN(cell.withPoint());
      wholes |= text.indexOf('.') < 0;
    } else if (cell.withComma() < value) {
      value = cell.withComma();
      ambiguousComma = ambiguousComma == null ? new Written(text, line) : ambiguousComma;
    } else if (ambiguousPoint == null
        || (text.endsWith("0") && !ambiguousPoint.text.endsWith("0"))) {
      ambiguousPoint = new Written(text, line);
    }
    if (value < 0 || value > HEAVIEST) {
      throw file.refusal(line, "graph.weight", Cells.shown(text));
    }
    return value < LIGHTEST ? 0 : (float) value;
  }

  /** Throws {@code BadInput} if a mark that was taken for decimal may stand for thousands. */
  void confirm() {
    if (ambiguousComma != null && (decimalPoints || !decimalCommas)) {
      throw file.refusal(ambiguousComma.line, "graph.weight.ambiguous", ambiguousComma.text);
    }
    // Whoever writes 870 bare would write 1.2, not 1.200.
    if (ambiguousPoint != null
        && !decimalPoints
        && (decimalCommas || (wholes && ambiguousPoint.text.endsWith("0")))) {
      throw file.refusal(ambiguousPoint.line, "graph.weight.ambiguous", ambiguousPoint.text);
    }
  }
}
