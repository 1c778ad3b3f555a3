package org.epibrote.internal.present.surveillance;

import java.time.LocalDate;
import java.util.stream.IntStream;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.surveillance.Frequency;
import org.epibrote.internal.surveillance.PeriodGrid;
import org.epibrote.internal.text.Text;

/** Periods in sentences, tables and charts. */
final class PeriodWords {
  private PeriodWords() {}

  /** "week 12 of 2024, ending 23 March", "23 March 2024", "March 2024" or "day 21". */
  static Text name(PeriodGrid grid, int period) {
    if (!grid.isDated()) {
      return Text.of("report-bulletin.numbered." + grid.unit().key(), label(grid, period));
    }
    LocalDate end = grid.end(period);
    String day = String.valueOf(end.getDayOfMonth());
    Text month = Text.of("report-bulletin.month." + end.getMonthValue());
    String year = String.valueOf(grid.year(period));
    return switch (grid.frequency()) {
      case DAILY -> Text.of("report-bulletin.period.daily", day, month, year);
      case WEEKLY ->
          Text.of("report-bulletin.period.weekly", grid.ofYear(period), year, day, month);
      case MONTHLY -> Text.of("report-bulletin.period.monthly", month, year);
    };
  }

  /** The name with its preposition: "in March 2024", "on day 21". */
  static Text when(PeriodGrid grid, int period) {
    Frequency unit = grid.isDated() ? grid.frequency() : grid.unit();
    return unit != grid.frequency()
        ? Text.of("report-bulletin.when.week-to", label(grid, period))
        : Text.of(
            "report-bulletin.when." + unit.key() + (grid.isDated() ? "" : "-numbered"),
            name(grid, period));
  }

  /** As in the file, for a table. */
  static String label(PeriodGrid grid, int period) {
    return grid.label(period).toString();
  }

  /** "Day", "Week" or "Month". */
  static Text heading(PeriodGrid grid) {
    return Text.of(
        "report-bulletin.head." + (grid.isDated() ? grid.frequency() : grid.unit()).key());
  }

  /** An axis for {@link #positions}. */
  static Axis axis(PeriodGrid grid) {
    return grid.isDated()
        ? Axis.calendar(Text.EMPTY, LocalDate.EPOCH, 1)
        : Axis.whole(heading(grid));
  }

  /** An axis of cases per day, week or month. */
  static Axis casesAxis(Frequency frequency) {
    return Axis.linear(Text.of("report-bulletin.axis." + frequency.key())).from(0);
  }

  static double[] positions(PeriodGrid grid, int from, int to) {
    return IntStream.range(from, to).mapToDouble(grid::position).toArray();
  }

  /** The first of the periods that a chart of the recent past shows. */
  static int recentFrom(Frequency frequency, int size) {
    int shown =
        switch (frequency) {
          case DAILY -> 120;
          case WEEKLY -> 52;
          case MONTHLY -> 36;
        };
    return Math.max(0, size - shown);
  }

  /** "1 case" or "23 cases". */
  static Text cases(double count) {
    return count == 1
        ? Text.of("report-bulletin.case")
        : Text.of("report-bulletin.cases", Text.number(count, 4));
  }
}
