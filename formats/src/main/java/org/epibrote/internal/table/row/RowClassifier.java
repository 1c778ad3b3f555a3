package org.epibrote.internal.table.row;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epibrote.internal.table.cell.Cells;

/** Which columns hold numbers or dates, and so which rows are data, headers, notes or totals. */
final class RowClassifier {
  private static final int WORDS_OF_A_PHRASE = 3;
  private static final int WORDS_OF_A_SENTENCE = 7;
  private static final Pattern NOTE =
      Pattern.compile(
          "(?iu)&|[*†].*|(notas?|notes?|fuentes?|fontes?|sources?|elaboración|elaborado por"
              + "|observaciones|observaç(ão|ões)|legenda|leyenda)"
              + " ?\\d*( ?[:.].*)?",
          Pattern.DOTALL);

  private final Separator separator;
  private final boolean[] holdsValues;
  private final int width;

  RowClassifier(List<Row> sample, Separator separator) {
    this.separator = separator;
    int widest = sample.stream().mapToInt(Row::width).max().orElse(0);
    int[] values = new int[widest];
    int[] texts = new int[widest];
    List<Row> withValues =
        sample.stream().filter(row -> row.cells().stream().anyMatch(Cells::isValue)).toList();
    for (Row row : withValues) {
      for (int c = 0; c < row.width(); c++) {
        if (Cells.isValue(row.cell(c))) {
          values[c]++;
        } else if (!Cells.isMissing(row.cell(c))) {
          texts[c]++;
        }
      }
    }
    // A date in a title does not make a table of names into one of values.
    boolean enough = withValues.size() >= Math.min(WORDS_OF_A_PHRASE, sample.size() / 10);
    holdsValues = new boolean[widest];
    for (int c = 0; c < widest; c++) {
      holdsValues[c] = enough && values[c] > 0 && values[c] >= texts[c];
    }
    width = commonest(hasValues() ? withValues : sample, Row::filled);
  }

  /** The greatest of the commonest. */
  static int commonest(List<Row> rows, ToIntFunction<Row> measure) {
    Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
    rows.forEach(row -> counts.merge(measure.applyAsInt(row), 1, Integer::sum));
    return counts.keySet().stream().max(Comparator.comparing(counts::get)).orElse(0);
  }

  boolean hasValues() {
    return IntStream.range(0, holdsValues.length).anyMatch(this::holdsValues);
  }

  boolean holdsValues(int column) {
    return column < holdsValues.length && holdsValues[column];
  }

  /** How many cells a row usually fills. */
  int width() {
    return width;
  }

  /** Whether the row fills enough cells to be more than a title. */
  boolean spans(Row row) {
    return row.filled() >= Math.max(Math.min(2, width), (width + 1) / 2);
  }

  /** How many of the row's cells are values where values are expected. */
  int values(Row row) {
    return count(row, Cells::isValue);
  }

  /** How many of the row's cells are words where values are expected. */
  int words(Row row) {
    return count(row, cell -> !Cells.isMissing(cell) && !Cells.isValue(cell));
  }

  private int count(Row row, Predicate<String> test) {
    return (int)
        IntStream.range(0, row.width())
            .filter(c -> holdsValues(c) && test.test(row.cell(c)))
            .count();
  }

  /** A footnote, a source or the title of a section. */
  boolean isNote(Row row) {
    int column = row.firstFilled();
    String first = row.cell(column);
    if (Cells.isDigit(first.charAt(0)) || Cells.isMissing(first) || Cells.isValue(first)) {
      return false;
    }
    if (!holdsValues(column) && values(row) > 0) {
      return false;
    }
    if (NOTE.matcher(first).matches()) {
      return true;
    }
    int words = separator == Separator.BLANKS ? row.width() : first.split(" +", -1).length;
    boolean alone = row.filled() == 1 && width > 1;
    return holdsValues(column)
        ? values(row) == 0 && (alone || words >= WORDS_OF_A_PHRASE)
        : alone && words >= WORDS_OF_A_SENTENCE;
  }

  /** Whether the row opens the notes under a table, as "Source:" does. */
  static boolean opensNotes(Row row) {
    return NOTE.matcher(row.cell(row.firstFilled())).matches();
  }

  static boolean startsWithTotal(Row row) {
    return Cells.isTotal(row.cell(row.firstFilled()));
  }
}
