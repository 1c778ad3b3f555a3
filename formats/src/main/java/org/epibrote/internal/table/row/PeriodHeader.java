package org.epibrote.internal.table.row;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.DateCell;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.table.cell.NumberCell;
import org.epibrote.internal.table.cell.PeriodCell;
import org.epibrote.internal.workbook.CellText;

/**
 * Finds the header of a wide table, whose cells are dates, weeks, months or years and so look like
 * data. A year written once above its weeks or months is joined to each of them.
 */
final class PeriodHeader {
  private static final int MAX_ROWS_ABOVE = 30;
  private static final int ROWS_CHECKED = 20;

  /** Fewer numbers in sequence than this may be data. */
  private static final int SHORTEST_RUN = 3;

  /** The days from 2009 to 2036 in a spreadsheet. */
  private static final Pattern SERIAL = Pattern.compile("4\\d{4}");

  private PeriodHeader() {}

  static Optional<HeaderLayout> find(List<Row> rows, RowClassifier classifier) {
    int full = 0;
    for (int at = 0; at < Math.min(MAX_ROWS_ABOVE, rows.size() - 1) && full < 2; at++) {
      Row row = rows.get(at);
      if (!classifier.spans(row)) {
        continue;
      }
      Row named = withSerialsAsDates(withWeeksNamed(rows, at));
      int[] periods = periodColumns(named);
      boolean underAHeader = full > 0 && !hasRepeats(rows.get(at - 1));
      if (!underAHeader && periods.length >= 2 && standOverNumbers(rows, at, periods)) {
        return Optional.of(layout(rows, at, named, periods));
      }
      full += row.filled() >= classifier.width() ? 1 : 0;
    }
    return Optional.empty();
  }

  private static boolean hasRepeats(Row row) {
    return Set.copyOf(row.cells()).size() < row.width();
  }

  private static IntStream steps(int[] values) {
    return IntStream.range(1, values.length).map(i -> values[i] - values[i - 1]);
  }

  private static int[] periodColumns(Row row) {
    int[] named = IntStream.range(0, row.width()).filter(c -> isPeriod(row.cell(c))).toArray();
    if (named.length >= 2) {
      return named;
    }
    int[] years =
        IntStream.range(0, row.width()).filter(c -> PeriodCell.yearOf(row.cell(c)) > 0).toArray();
    boolean inSequence =
        steps(Arrays.stream(years).map(c -> PeriodCell.yearOf(row.cell(c))).toArray())
            .allMatch(step -> Math.abs(step) == 1);
    boolean enough = years.length >= SHORTEST_RUN || Cells.isTotal(row.cell(row.width() - 1));
    return inSequence && enough && years.length > 0 && years[0] > 0 ? years : new int[0];
  }

  private static boolean isPeriod(String cell) {
    PeriodCell week = PeriodCell.week(cell);
    PeriodCell month = PeriodCell.month(cell);
    return (NumberCell.of(cell) == null && DateCell.of(cell) != null)
        || (week != null && (week.named() || week.year() > 0))
        || (month != null && month.named());
  }

  /** Numbers in sequence are weeks if the row itself, or one above it, speaks of weeks. */
  private static Row withWeeksNamed(List<Row> rows, int at) {
    Row row = rows.get(at);
    boolean speaksOfWeeks =
        rows.subList(0, at + 1).stream()
            .flatMap(above -> above.cells().stream())
            .flatMap(cell -> Headers.words(cell).stream())
            .anyMatch(word -> word.length() > 3 && PeriodCell.WEEK_WORDS.contains(word));
    int[] numbers = row.cells().stream().mapToInt(PeriodHeader::bareWeek).toArray();
    int[] weeks = Arrays.stream(numbers).filter(number -> number > 0).toArray();
    boolean inSequence =
        IntStream.range(1, weeks.length)
            .allMatch(i -> weeks[i] == weeks[i - 1] + 1 || (weeks[i] == 1 && weeks[i - 1] >= 52));
    boolean wholeYear = weeks.length >= 52 && weeks[0] == 1 && !row.cells().contains("54");
    if (!(speaksOfWeeks || wholeYear)
        || !inSequence
        || weeks.length < SHORTEST_RUN
        || numbers[0] > 0) {
      return row;
    }
    return row.renamed(c -> numbers[c] > 0 ? "SE " + numbers[c] : row.cell(c));
  }

  /**
   * Dates lose their format in some exports: they are then serial numbers a day or a week apart.
   */
  private static Row withSerialsAsDates(Row row) {
    int[] serials =
        row.cells().stream()
            .filter(SERIAL.asMatchPredicate())
            .mapToInt(Integer::parseInt)
            .toArray();
    int[] steps = steps(serials).distinct().toArray();
    if (serials.length < SHORTEST_RUN
        || steps.length > 1
        || (steps[0] != 1 && steps[0] != 7)
        || Cells.isValue(row.cell(0))) {
      return row;
    }
    return row.renamed(c -> asDate(row.cell(c)));
  }

  private static String asDate(String cell) {
    return SERIAL.matcher(cell).matches()
        ? CellText.ORIGIN.plusDays(Long.parseLong(cell)).toString()
        : cell;
  }

  private static int bareWeek(String cell) {
    PeriodCell week = PeriodCell.week(cell);
    return week == null || week.named() || week.year() > 0 ? 0 : week.number();
  }

  private static boolean standOverNumbers(List<Row> rows, int at, int[] periods) {
    List<Row> below = rows.subList(at + 1, Math.min(rows.size(), at + 1 + ROWS_CHECKED));
    if (Arrays.stream(periods).anyMatch(c -> isText(below.get(0).cell(c)))
        || periodColumns(withWeeksNamed(rows, at + 1)).length > periods.length) {
      return false;
    }
    List<String> cells =
        below.stream().flatMap(row -> Arrays.stream(periods).mapToObj(row::cell)).toList();
    return cells.stream().filter(cell -> NumberCell.of(cell) != null).count()
        > cells.stream().filter(PeriodHeader::isText).count();
  }

  private static boolean isText(String cell) {
    return !Cells.isMissing(cell) && NumberCell.of(cell) == null;
  }

  private static HeaderLayout layout(List<Row> rows, int at, Row header, int[] periods) {
    Row upper = rows.get(Math.max(0, at - 1));
    if (upper.line() + 1 != header.line() || upper.width() <= periods[0]) {
      return new HeaderLayout(Optional.of(header), at, at + 1);
    }
    Row merged = HeaderLayout.merged(upper, header);
    String[] names = merged.cells().toArray(new String[0]);
    int year = 0;
    for (int c : periods) {
      year = upper.cell(c).isEmpty() ? year : PeriodCell.yearOf(upper.cell(c));
      if (year > 0 && DateCell.of(header.cell(c)) == null) {
        names[c] = header.cell(c) + " " + year;
      }
    }
    return new HeaderLayout(Optional.of(Row.of(header.line(), names)), at - 1, at + 1);
  }
}
