package org.epibrote.internal.table.series;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.epibrote.internal.data.Dating;
import org.epibrote.internal.data.TimeAxis;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.table.time.Timeline;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Problem;

/**
 * Puts a table's times on a model's clock.
 *
 * @param time gives the model time of a time of the table
 */
record ModelClock(DoubleUnaryOperator time, Optional<Dating> dating, List<Problem> problems) {

  /**
   * @param origin the start of the first row's period, on the table's clock
   */
  static ModelClock of(
      Heading heading, Timeline timeline, double origin, DataOptions options, String file) {
    OptionalDouble unit = Dating.daysIn(heading.timeUnit());
    LocalDate start = options.settings().orNull(DataOptions.START);
    boolean dated = timeline.axis().dated();
    if (unit.isEmpty() && (dated || start != null)) {
      throw BadInput.at(Place.of(file), "table.time.unit", heading.timeUnit());
    }
    if (!dated) {
      Optional<Dating> dating =
          Optional.ofNullable(start)
              .map(day -> new Dating(day, heading.start(), unit.orElseThrow()));
      return ofNumbers(heading, timeline, origin, dating, Place.of(file));
    }
    double first = start != null ? (double) start.toEpochDay() : origin;
    double days = unit.orElseThrow();
    double midnight = Math.floor(first);
    Dating dating =
        new Dating(
            LocalDate.ofEpochDay((long) midnight),
            heading.start() - (first - midnight) / days,
            days);
    return new ModelClock(dating::time, Optional.of(dating), List.of());
  }

  private static ModelClock ofNumbers(
      Heading heading, Timeline timeline, double origin, Optional<Dating> dating, Place file) {
    String column = timeline.column().name();
    double own = timeline.column().daysPerNumber().orElse(Double.NaN);
    double ratio = own / Dating.daysIn(heading.timeUnit()).orElse(Double.NaN);
    boolean periods =
        Stream.of(TimeAxis.Unit.values()).anyMatch(unit -> unit.days() == own && own > 1);
    List<Problem> problems = new ArrayList<>();
    if (ratio < 1 || ratio > 1) {
      problems.add(
          periods
              ? Problem.warning("table.time.converted", column, heading.timeUnit(), ratio).at(file)
              : Problem.warning("table.time.other-unit", column, heading.timeUnit()).at(file));
    }
    double scale = periods && !Double.isNaN(ratio) ? ratio : 1;
    // Week 40 of a year is not 40 weeks into the epidemic, unless the model says when it starts.
    double shift = timeline.calendar() && heading.start() == 0 ? origin : 0;
    String first = timeline.axis().label(timeline.times()[0]);
    if (shift != 0) {
      problems.add(Problem.note("table.note.calendar", column, first).at(file));
    } else if (timeline.anchor() == Timeline.Anchor.END
        && periods
        && heading.start() == 0
        && origin > 0) {
      problems.add(Problem.warning("table.time.late", column, first, origin * scale).at(file));
    }
    return new ModelClock(number -> (number - shift) * scale, dating, problems);
  }
}
