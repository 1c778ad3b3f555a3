package org.epibrote.internal.table;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.epibrote.internal.table.cell.DecimalMark;
import org.epibrote.internal.table.cell.NumberCell;
import org.epibrote.internal.table.row.Separator;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/** Settles whether 1.234 is a little over one or over a thousand, and reads a column that way. */
final class NumberColumn {
  /** Whole numbers this large, beside others of three "decimals", suggest a column of counts. */
  private static final int HUNDREDS = 100;

  /** From here on, even Spanish writers who leave four digits bare would mark thousands. */
  private static final int ALWAYS_GROUPED = 10_000;

  /** This many whole numbers for each doubtful one show a column of counts, whatever the habit. */
  private static final int WHOLES_OF_COUNTS = 3;

  private NumberColumn() {}

  static ColumnValues read(Table table, Column column, int[] rows) {
    ColumnProfile profile = column.profile();
    Optional<DecimalMark> shown = Optional.ofNullable(table.options().decimal()).or(profile::mark);
    // Columns typed by several hands mix 38.2 and 38,2, and neither is in doubt.
    if (shown.isPresent() || profile.ambiguousNumber < 0) {
      return read(table, column, rows, shown);
    }
    String example = column.cell(profile.ambiguousNumber);
    Place place = table.place(column, profile.ambiguousNumber);
    DecimalMark asDecimal = example.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT;
    Optional<DecimalMark> inferred =
        profile.pointOnly > 0
            ? Optional.empty()
            : restOfFile(table).or(() -> byHabit(table.separator(), profile, asDecimal));
    if (inferred.isEmpty()) {
      return ColumnValues.unsettled(
          rows.length, Problem.error("table.decimal", example, column.name()).at(place));
    }
    ColumnValues reading = read(table, column, rows, inferred);
    if (inferred.get() == DecimalMark.POINT && asDecimal == DecimalMark.POINT) {
      return reading;
    }
    String key = inferred.get() == asDecimal ? "table.note.decimals" : "table.note.thousands";
    return reading.and(Problem.note(key, example, column.name()).at(place));
  }

  /** With no mark given, each cell takes the one that makes it a number. */
  private static ColumnValues read(
      Table table, Column column, int[] rows, Optional<DecimalMark> mark) {
    return ColumnValues.of(table, column, rows, cell -> value(cell, mark), "table.cell.number");
  }

  private static double value(String cell, Optional<DecimalMark> mark) {
    NumberCell number = NumberCell.of(cell);
    return number == null ? Double.NaN : mark.isEmpty() ? number.either() : number.with(mark.get());
  }

  /**
   * The mark that the other columns agree on. A workbook's true numbers say nothing of its text.
   */
  private static Optional<DecimalMark> restOfFile(Table table) {
    Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
    for (Column other : table.columns()) {
      if (table.separator() != Separator.CELLS && other.profile().isNumbers()) {
        other.profile().mark().ifPresent(marks::add);
      }
    }
    return marks.size() == 1 ? marks.stream().findFirst() : Optional.empty();
  }

  /**
   * Two habits give a hint: commas between cells go with decimal points, and semicolons with
   * decimal commas; and 870, 990, 1.120 are counts. Where the hints clash or are absent, there is
   * no answer.
   */
  private static Optional<DecimalMark> byHabit(
      Separator separator, ColumnProfile profile, DecimalMark asDecimal) {
    // Measurements to three places are seldom whole, and counts always are.
    if (profile.greatestWhole >= HUNDREDS
        && profile.wholes >= WHOLES_OF_COUNTS * Math.max(2, profile.ambiguousNumbers)) {
      return Optional.of(asDecimal.other());
    }
    boolean counts = profile.greatestWhole >= HUNDREDS && profile.greatestWhole < ALWAYS_GROUPED;
    boolean usualDecimal =
        asDecimal == DecimalMark.POINT
            ? separator == Separator.COMMA
                || separator == Separator.BLANKS
                || separator == Separator.NONE
            : separator == Separator.SEMICOLON;
    if (!counts) {
      return usualDecimal ? Optional.of(asDecimal) : Optional.empty();
    }
    boolean several = profile.wholes > 1;
    boolean sure =
        usualDecimal
            ? several && profile.ambiguousEndsInZero
            : several || profile.ambiguousEndsInZero;
    return sure ? Optional.of(asDecimal.other()) : Optional.empty();
  }
}
