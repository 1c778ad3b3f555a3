package org.epibrote.internal.table;

import java.util.Optional;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.table.cell.DateCell;
import org.epibrote.internal.table.cell.DateOrder;
import org.epibrote.internal.table.cell.DecimalMark;
import org.epibrote.internal.table.cell.NumberCell;

/** What one pass over a column finds: the evidence by which its cells are then read. */
public final class ColumnProfile {
  private static final int LONGEST_EXACT = 15;

  int numbers;
  private int dates;
  private int words;
  double least = Double.POSITIVE_INFINITY;
  double greatest = Double.NEGATIVE_INFINITY;

  /** Numbers that can be read with only one of the decimal marks. */
  int pointOnly;

  private int commaOnly;

  /** Numbers written as bare digits, other than 0. */
  int wholes;

  double greatestWhole;

  /** The first row with a number such as 1.234, or -1. */
  int ambiguousNumber = -1;

  int ambiguousNumbers;

  /** Whether such a number ends in 0, which a writer of bare digits would drop from decimals. */
  boolean ambiguousEndsInZero;

  /** Whether some cell is a code, such as 079603, which would lose digits as a number. */
  private boolean hasCodes;

  int dayFirstOnly;
  int monthFirstOnly;

  /** The first row with a date such as 01/02/2020, or -1. */
  int ambiguousDate = -1;

  DateCell.Span span = DateCell.Span.DAY;

  ColumnProfile(Column column) {
    for (int row = 0; row < column.size(); row++) {
      Cancellation.check();
      String cell = column.cell(row);
      if (Cells.isMissing(cell)) {
        continue;
      }
      NumberCell number = NumberCell.of(cell);
      DateCell date = number == null ? DateCell.of(cell) : null;
      if (number != null) {
        count(number, cell, row);
      } else if (date != null) {
        count(date, row);
      } else {
        words++;
      }
    }
  }

  private void count(NumberCell number, String cell, int row) {
    numbers++;
    hasCodes |=
        (cell.length() > LONGEST_EXACT || (cell.length() > 2 && cell.charAt(0) == '0'))
            && cell.chars().allMatch(Character::isDigit);
    double value = number.either();
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
    if (Double.isNaN(number.withComma())) {
      pointOnly++;
    } else if (Double.isNaN(number.withPoint())) {
      commaOnly++;
    } else if (number.isAmbiguous()) {
      ambiguousNumber = ambiguousNumber < 0 ? row : ambiguousNumber;
      ambiguousNumbers++;
      ambiguousEndsInZero |= cell.endsWith("0");
    } else if (value != 0) {
      wholes++;
      greatestWhole = Math.max(greatestWhole, Math.abs(value));
    }
  }

  private void count(DateCell date, int row) {
    dates++;
    span = date.span();
    if (Double.isNaN(date.monthFirst())) {
      dayFirstOnly++;
    } else if (Double.isNaN(date.dayFirst())) {
      monthFirstOnly++;
    } else if (date.isAmbiguous() && ambiguousDate < 0) {
      ambiguousDate = row;
    }
  }

  /** The least and the greatest of its numbers. */
  public double least() {
    return least;
  }

  public double greatest() {
    return greatest;
  }

  /** Whether it holds quantities, or nothing at all, rather than words or codes. */
  public boolean isQuantities() {
    return !hasCodes && (words == 0 || isNumbers());
  }

  public boolean hasWords() {
    return words > 0;
  }

  boolean isOnlyWords() {
    return words > 0 && numbers == 0;
  }

  public boolean isWords() {
    return words > 0 && !isNumbers() && !isDates();
  }

  public boolean isDates() {
    return dates > 0 && dates >= words && dates >= numbers;
  }

  public boolean isNumbers() {
    return numbers > 0 && numbers >= words && numbers > dates;
  }

  /** The decimal mark, if cells show one and none shows the other. */
  Optional<DecimalMark> mark() {
    return (pointOnly > 0) == (commaOnly > 0)
        ? Optional.empty()
        : Optional.of(pointOnly > 0 ? DecimalMark.POINT : DecimalMark.COMMA);
  }

  /** The order of day and month, if cells show one and none shows the other. */
  Optional<DateOrder> order() {
    return (dayFirstOnly > 0) == (monthFirstOnly > 0)
        ? Optional.empty()
        : Optional.of(dayFirstOnly > 0 ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
  }
}
