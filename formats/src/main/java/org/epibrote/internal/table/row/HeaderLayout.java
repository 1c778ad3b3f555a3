package org.epibrote.internal.table.row;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.DateCell;
import org.epibrote.internal.table.cell.NumberCell;

/**
 * Where a table starts among the first rows of its file, and what its columns are called.
 *
 * @param header absent if the file has none
 * @param above how many of the rows are titles above the table
 * @param start the position of the first row of data
 */
record HeaderLayout(Optional<Row> header, int above, int start) {
  /** More rows of values than this are a table, not details of the export. */
  private static final int MAX_DETAILS = 8;

  private static final Pattern UNIT =
      Pattern.compile(
          "(?iu)|[(\\[].*[)\\]]|[-–%#]|n[º°]?|mm|°c|count|people|persons|personas|número"
              + "|(1 ?/|per |por ).*|[dmya/-]{8,10}");

  static HeaderLayout of(List<Row> rows, RowClassifier classifier, Optional<Row> comment) {
    if (!classifier.hasValues()) {
      int first = first(rows, row -> row.filled() >= classifier.width());
      return new HeaderLayout(Optional.of(rows.get(first)), first, first + 1);
    }
    int at = rowOfWords(rows, classifier);
    if (at >= 0) {
      return stacked(rows, classifier, at);
    }
    int first = first(rows, row -> classifier.values(row) > 0);
    if (namesWithNumbers(rows.get(first), classifier)) {
      return new HeaderLayout(Optional.of(rows.get(first)), first, first + 1);
    }
    Optional<Row> named =
        comment.filter(
            row ->
                row.width() == classifier.width()
                    && classifier.values(row) == 0
                    && row.cells().stream().noneMatch(cell -> cell.contains(":")));
    return new HeaderLayout(named, first, first);
  }

  private static int first(List<Row> rows, Predicate<Row> test) {
    return IntStream.range(0, rows.size())
        .filter(i -> test.test(rows.get(i)))
        .findFirst()
        .orElse(0);
  }

  private static boolean isAllWords(Row row, RowClassifier classifier) {
    return classifier.spans(row) && classifier.values(row) == 0 && classifier.words(row) > 0;
  }

  /** The last row of words that has the bulk of the values below it, or -1. */
  private static int rowOfWords(List<Row> rows, RowClassifier classifier) {
    long below = rows.stream().filter(row -> classifier.values(row) > 0).count();
    int above = 0;
    int chosen = -1;
    for (int i = 0; i < rows.size() && above <= MAX_DETAILS && below > above; i++) {
      Row row = rows.get(i);
      if (classifier.values(row) > 0) {
        below--;
        above += classifier.words(row) == 0 ? 1 : 0;
      } else if (isAllWords(row, classifier)
          && (chosen < 0 || !row.cells().equals(rows.get(chosen).cells()))
          && (above == 0 || chosen == i - 1 || isSetApart(rows.get(i - 1), row, chosen < 0))) {
        chosen = i;
      }
    }
    return chosen;
  }

  private static boolean isSetApart(Row before, Row row, boolean first) {
    return row.line() > before.line() + 1 || (first && before.width() < row.width());
  }

  /** A header may have a row of units below it, or a row of groups above it. */
  private static HeaderLayout stacked(List<Row> rows, RowClassifier classifier, int at) {
    Row lower = rows.get(at);
    if (at > 0
        && rows.get(at - 1).line() + 1 == lower.line()
        && isAllWords(rows.get(at - 1), classifier)) {
      Row upper = rows.get(at - 1);
      if (isUnits(lower)
          || (upper.filled() >= classifier.width() && lower.filled() < classifier.width())) {
        return new HeaderLayout(Optional.of(upper), at - 1, at + 1);
      }
      if (lower.filled() < classifier.width()
          || lower.filled() > Set.copyOf(lower.cells()).size()) {
        return new HeaderLayout(Optional.of(merged(upper, lower)), at - 1, at + 1);
      }
    }
    Row next = rows.get(at + 1);
    boolean units = classifier.values(next) == 0 && isUnits(next);
    return new HeaderLayout(Optional.of(lower), at, at + (units ? 2 : 1));
  }

  private static boolean isUnits(Row row) {
    return row.cells().stream().allMatch(cell -> UNIT.matcher(cell).matches());
  }

  /**
   * A name that is absent or repeated takes that of its group, whose merged cell starts leftwards.
   */
  static Row merged(Row upper, Row lower) {
    String[] names = new String[Math.max(upper.width(), lower.width())];
    String group = "";
    for (int c = 0; c < names.length; c++) {
      group = upper.cell(c).isEmpty() ? group : upper.cell(c);
      String own = lower.cell(c);
      boolean repeated = Collections.frequency(lower.cells(), own) > 1;
      names[c] = own.isEmpty() ? upper.cell(c) : repeated ? group + " " + own : own;
    }
    return Row.of(lower.line(), names);
  }

  /** Headers such as "week, 2019, 2020", or the ages over a contact matrix. */
  private static boolean namesWithNumbers(Row row, RowClassifier classifier) {
    int words = classifier.words(row);
    if (words > 0) {
      return words > classifier.values(row) || !Cells.isValue(row.cell(row.firstFilled()));
    }
    if (row.width() <= 2 || Cells.isValue(row.cell(0))) {
      return false;
    }
    boolean rising = true;
    boolean years = true;
    double before = Double.NaN;
    for (String cell : row.cells().subList(1, row.width())) {
      NumberCell number = NumberCell.of(cell);
      double value = number == null ? Double.NaN : number.withPoint();
      rising &= value == Math.rint(value) && !(value <= before);
      years &= DateCell.isYear(value) && (Double.isNaN(before) || value == before + 1);
      before = value;
    }
    return years || (rising && row.cell(0).isEmpty());
  }
}
