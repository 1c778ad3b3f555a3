package org.epibrote.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epibrote.internal.data.WeekCalendar;
import org.epibrote.internal.table.cell.DateCell;
import org.epibrote.internal.table.cell.DateOrder;
import org.epibrote.internal.table.cell.Headers;
import org.epibrote.internal.table.cell.NumberCell;
import org.epibrote.internal.table.cell.PeriodCell;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.workbook.CellText;

/** Reads a column of dates, be they written out or stored as numbers. */
public final class DateColumn {
  public static final Set<String> DATE_WORDS =
      Set.of("date", "fecha", "fec", "dt", "timestamp", "datetime");

  private static final double SECONDS_A_DAY = 86_400;

  /** A way to store dates as numbers, known by the column's name and by where they all lie. */
  private enum Code {
    /** 1927 to 2064. */
    SPREADSHEET(10_000, 60_000),
    YEAR_WEEK(1900_01, 2100_53),
    YEAR_MONTH_DAY(1900_01_01, 2100_12_31),
    SECONDS(3e8, 4e9),
    MILLISECONDS(3e11, 4e12);

    private final double least;
    private final double greatest;

    Code(double least, double greatest) {
      this.least = least;
      this.greatest = greatest;
    }

    boolean fits(Column column) {
      ColumnProfile profile = column.profile();
      // "Data" is a date in Portuguese, but anything in English, so only the plainest code counts.
      boolean mayBeDates = this == YEAR_MONTH_DAY && column.isCalled(Set.of("data"));
      boolean called =
          this == YEAR_WEEK
              ? column.isCalled(PeriodCell.WEEK_WORDS)
              : column.isCalled(DATE_WORDS) || isCalledDay(column) || mayBeDates;
      return called
          && profile.numbers > 0
          && profile.least >= least
          && profile.greatest <= greatest;
    }

    double day(double code) {
      int digits = (int) code;
      return switch (this) {
        case SPREADSHEET -> CellText.ORIGIN.toEpochDay() + code;
        case YEAR_WEEK ->
            DateCell.endOfWeek(WeekCalendar.EPIDEMIOLOGICAL, digits / 100, digits % 100);
        case YEAR_MONTH_DAY -> DateCell.day(digits / 10_000, digits / 100 % 100, digits % 100);
        case SECONDS -> code / SECONDS_A_DAY;
        case MILLISECONDS -> code / (1000 * SECONDS_A_DAY);
      };
    }
  }

  private DateColumn() {}

  public static boolean holdsDates(Column column) {
    return column.profile().isDates() || (column.profile().isNumbers() && code(column).isPresent());
  }

  public static boolean isCalledDay(Column column) {
    return List.of("day", "dia").contains(Headers.key(column.name()));
  }

  private static Optional<Code> code(Column column) {
    return Arrays.stream(Code.values()).filter(code -> code.fits(column)).findFirst();
  }

  static ColumnValues read(Table table, Column column, int[] rows) {
    ColumnProfile profile = column.profile();
    Optional<DateOrder> shown = Optional.ofNullable(table.options().dates()).or(profile::order);
    if (shown.isEmpty() && profile.ambiguousDate >= 0) {
      String key = profile.dayFirstOnly > 0 ? "table.dates.mixed" : "table.dates";
      return ColumnValues.unsettled(
          rows.length,
          Problem.error(key, column.cell(profile.ambiguousDate), column.name())
              .at(table.place(profile.ambiguousDate)));
    }
    DateOrder order =
        shown.orElse(
            profile.monthFirstOnly > profile.dayFirstOnly
                ? DateOrder.MONTH_FIRST
                : DateOrder.DAY_FIRST);
    Optional<Code> code = code(column);
    ColumnValues reading =
        ColumnValues.of(table, column, rows, cell -> day(cell, order, code), "table.cell.date");
    DateCell.Span span =
        code.equals(Optional.of(Code.YEAR_WEEK))
            ? DateCell.Span.EPIDEMIOLOGICAL_WEEK
            : profile.span;
    if (span != DateCell.Span.DAY) {
      return reading.and(spanNote(table, span));
    }
    return code.isEmpty()
        ? reading
        : reading.and(Problem.note("table.note.coded", column.name()).at(table.place()));
  }

  /** Says which day stands for a week or a month. */
  public static Problem spanNote(Table table, DateCell.Span span) {
    return Problem.note("table.note." + Spelling.word(span)).at(table.place());
  }

  private static double day(String cell, DateOrder order, Optional<Code> code) {
    double number = NumberCell.value(cell);
    if (!Double.isNaN(number)) {
      return code.isPresent() ? code.get().day(number) : Double.NaN;
    }
    DateCell date = DateCell.of(cell);
    return date == null ? Double.NaN : date.with(order);
  }
}
