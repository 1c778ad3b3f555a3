package org.epibrote.internal.present;

import java.util.List;
import java.util.Optional;
import org.epibrote.internal.data.DataSheet;
import org.epibrote.internal.data.Dating;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** A model's clock in words: "days", "Time (days)", "on day 74.4". */
public final class TimeWords {
  private static final int DIGITS = 4;
  private static final int YEAR_DIGITS = 6;

  private TimeWords() {}

  /** The unit, translated if it is a common one. */
  public static Text unit(Heading heading) {
    String known = known(heading);
    return known.isEmpty()
        ? Text.literal(heading.timeUnit())
        : Text.of("report-time.unit." + known);
  }

  /** A length of time, to follow "every": "2 years", or "year". */
  public static Text interval(Heading heading, double length) {
    return length == 1 && !known(heading).isEmpty()
        ? Text.of("report-time.one." + known(heading))
        : Text.join(" ", List.of(length, unit(heading)));
  }

  /** The label of a time axis. */
  public static Text label(Heading heading) {
    return Text.of("report-time.axis", unit(heading));
  }

  public static Axis axis(Heading heading) {
    return axis(heading, Optional.empty());
  }

  /** A time axis: with dates if {@code dating} is present. */
  public static Axis axis(Heading heading, Optional<Dating> dating) {
    if (dating.isPresent()) {
      return Axis.calendar(
          Text.of("report-time.date"), dating.get().date(0), dating.get().daysPerUnit());
    }
    boolean manyYears = known(heading).equals("year") && heading.end() - heading.start() >= 5;
    return manyYears ? Axis.whole(label(heading)) : Axis.linear(label(heading));
  }

  /** A moment, to go in a sentence: "on day 74.4", "in week 3", "at t = 2". */
  public static Text when(Heading heading, double time) {
    String known = known(heading);
    return Text.of(
        "report-time.when." + (known.isEmpty() ? "other" : known), number(heading, time));
  }

  /** A moment by its date, if there is one. */
  public static Text when(Heading heading, Optional<Dating> dating, double time) {
    return dating.isPresent()
        ? Text.of("report-time.when.date", date(dating.get(), time))
        : when(heading, time);
  }

  /** A time as a number. Years are not grouped in thousands. */
  public static Text number(Heading heading, double time) {
    if (known(heading).equals("year") && Math.abs(time) >= 1000) {
      return new Text.Fixed(
          Numbers.readable(time, YEAR_DIGITS, Language.ENGLISH).replace(",", ""),
          Numbers.readable(time, YEAR_DIGITS, Language.SPANISH));
    }
    return Text.number(time, Math.abs(time) < 10 ? DIGITS - 1 : DIGITS);
  }

  private static String known(Heading heading) {
    return switch (Spelling.folded(heading.timeUnit())) {
      case "hour", "hours", "hora", "horas" -> "hour";
      case "day", "days", "dia", "dias" -> "day";
      case "week", "weeks", "semana", "semanas" -> "week";
      case "month", "months", "mes", "meses" -> "month";
      case "year", "years", "ano", "anos" -> "year";
      default -> "";
    };
  }

  /** With the time of day only for a model that counts in less than days. */
  public static String date(Dating dating, double time) {
    return dating.daysPerUnit() < 1
        ? DataSheet.Field.iso(dating.epochDay(time))
        : dating.date(time).toString();
  }
}
