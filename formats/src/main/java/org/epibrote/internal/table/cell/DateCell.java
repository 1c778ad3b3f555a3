package org.epibrote.internal.table.cell;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epibrote.internal.data.WeekCalendar;
import org.epibrote.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A cell that is a date in at least one order of day and month. A week or a month stands for its
 * last day, when its count is complete. A time zone is ignored: the date is the one written.
 *
 * @param dayFirst days since 1 January 1970 if the day comes first, or NaN if it then is no date
 * @param monthFirst the same if the month comes first
 */
public record DateCell(double dayFirst, double monthFirst, Span span) {
  /** How long a time the cell names. */
  public enum Span {
    DAY,
    ISO_WEEK,
    EPIDEMIOLOGICAL_WEEK,
    MONTH
  }

  private static final int SHORTEST = 6;
  private static final int LONGEST = 60;
  private static final int FIRST_YEAR = 1500;
  private static final int LAST_YEAR = 2200;
  private static final int CENTURY_TURN = 50;
  private static final Pattern CLOCK =
      Pattern.compile(
          "[t ,]+(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)? ?(?:([ap])\\.? ?m\\.?)?"
              + " ?(?:z|utc|gmt)? ?(?:[+-]\\d\\d(?::?\\d\\d)?)?$");
  private static final List<String> MONTHS =
      List.of(
          "january enero janeiro",
          "february febrero fevereiro",
          "march marzo marco",
          "april abril",
          "may mayo maio",
          "june junio junho",
          "july julio julho",
          "august agosto",
          "september septiembre setiembre setembro",
          "october octubre outubro",
          "november noviembre novembro",
          "december diciembre dezembro");
  private static final Set<String> FILLERS =
      Set.of(
          ("de del of st nd rd th o monday tuesday wednesday thursday friday saturday sunday mon tue"
                  + " wed thu fri sat sun lunes martes miercoles jueves viernes sabado domingo lun"
                  + " mie jue vie sab dom segunda terca quarta quinta sexta feira")
              .split(" "));

  public static @Nullable DateCell of(String cell) {
    if (cell.length() < SHORTEST || cell.length() > LONGEST || !Cells.hasDigit(cell)) {
      return null;
    }
    String text = Cells.ordinary(cell).toLowerCase(Locale.ROOT);
    double clock = 0;
    if (text.indexOf(':') >= 0) {
      Matcher time = CLOCK.matcher(text);
      if (!time.find()) {
        return null;
      }
      clock = fractionOfDay(time);
      text = text.substring(0, time.start());
    }
    DateCell day = fromParts(text);
    return day == null
            || (Double.isNaN(day.dayFirst + clock) && Double.isNaN(day.monthFirst + clock))
        ? null
        : new DateCell(day.dayFirst + clock, day.monthFirst + clock, day.span);
  }

  public double with(DateOrder order) {
    return order == DateOrder.DAY_FIRST ? dayFirst : monthFirst;
  }

  public boolean isAmbiguous() {
    return dayFirst < monthFirst || dayFirst > monthFirst;
  }

  /** Days since 1 January 1970, or NaN if there is no such date. */
  public static double day(int year, int month, int day) {
    boolean exists =
        isYear(year)
            && month >= 1
            && month <= 12
            && day >= 1
            && day <= Month.of(month).length(Year.isLeap(year));
    return exists ? (double) LocalDate.of(year, month, day).toEpochDay() : Double.NaN;
  }

  public static double endOfWeek(WeekCalendar rule, int year, int week) {
    LocalDate end = isYear(year) ? rule.end(year, week) : null;
    return end == null ? Double.NaN : (double) end.toEpochDay();
  }

  public static double endOfMonth(int year, int month) {
    double first = day(year, month, 1);
    return Double.isNaN(first) ? first : first + YearMonth.of(year, month).lengthOfMonth() - 1;
  }

  /**
   * From 1, for a month's name in English, Spanish or Portuguese, or its first three letters or
   * more; else 0.
   */
  static int month(String word) {
    for (int i = 0; i < MONTHS.size() && word.length() >= 3; i++) {
      if (MONTHS.get(i).startsWith(word) || MONTHS.get(i).contains(" " + word)) {
        return i + 1;
      }
    }
    return 0;
  }

  public static boolean isYear(double year) {
    return year >= FIRST_YEAR && year <= LAST_YEAR;
  }

  private static double fractionOfDay(Matcher time) {
    int hour = Integer.parseInt(time.group(1));
    int minute = Integer.parseInt(time.group(2));
    int second = time.group(3) == null ? 0 : Integer.parseInt(time.group(3));
    if (time.group(4) != null) {
      hour = hour % 12 + (time.group(4).equals("p") ? 12 : 0);
    }
    return hour < 24 && minute < 60 && second < 60
        ? (3600 * hour + 60 * minute + second) / 86_400.0
        : Double.NaN;
  }

  /** Splits into runs of digits and of letters. */
  private static @Nullable DateCell fromParts(String text) {
    List<String> numbers = new ArrayList<>(3);
    String word = "";
    for (int at = 0, end; at < text.length(); at = end) {
      char first = text.charAt(at);
      end = at + 1;
      while (end < text.length() && sameKind(first, text.charAt(end))) {
        end++;
      }
      if (Cells.isDigit(first) && end - at <= 4) {
        numbers.add(text.substring(at, end));
      } else if (Character.isLetter(first)) {
        String plain = Spelling.plain(text.substring(at, end));
        // A first "mar" gives way to a month after it: it was Tuesday.
        if (!FILLERS.contains(plain) && !word.isEmpty() && !word.equals("mar")) {
          return null;
        }
        word = FILLERS.contains(plain) ? word : plain;
      } else if (" -/.,_".indexOf(first) < 0) {
        return null;
      }
    }
    return word.isEmpty() ? numeric(numbers, text) : named(numbers, word);
  }

  private static boolean sameKind(char a, char b) {
    return Cells.isDigit(a) ? Cells.isDigit(b) : Character.isLetter(a) && Character.isLetter(b);
  }

  private static @Nullable DateCell numeric(List<String> parts, String text) {
    if (parts.size() < 2 || parts.size() > 3 || text.indexOf(',') >= 0 || text.indexOf(' ') >= 0) {
      return null;
    }
    int a = Integer.parseInt(parts.get(0));
    int b = Integer.parseInt(parts.get(1));
    if (parts.size() == 2) {
      return text.indexOf('.') >= 0
          ? null
          : one(isYear(a) ? endOfMonth(a, b) : endOfMonth(b, a), Span.MONTH);
    }
    if (parts.get(0).length() == 4) {
      return one(day(a, b, Integer.parseInt(parts.get(2))), Span.DAY);
    }
    int year = year(parts.get(2));
    return new DateCell(day(year, b, a), day(year, a, b), Span.DAY);
  }

  private static @Nullable DateCell named(List<String> parts, String word) {
    int month = month(word);
    if (parts.size() == 1 && month > 0) {
      // "22-Jan" has no year, and "Jan-22" may have none.
      return one(endOfMonth(Integer.parseInt(parts.get(0)), month), Span.MONTH);
    }
    if (parts.size() != 2) {
      return null;
    }
    boolean yearFirst = parts.get(0).length() == 4;
    int year = year(parts.get(yearFirst ? 0 : 1));
    int other = Integer.parseInt(parts.get(yearFirst ? 1 : 0));
    if (month > 0) {
      return one(day(year, month, other), Span.DAY);
    }
    if (!yearFirst && parts.get(1).length() != 4) {
      return null;
    }
    if (word.equals("w")) {
      return one(endOfWeek(WeekCalendar.ISO, year, other), Span.ISO_WEEK);
    }
    return PeriodCell.WEEK_WORDS.contains(word)
        ? one(endOfWeek(WeekCalendar.EPIDEMIOLOGICAL, year, other), Span.EPIDEMIOLOGICAL_WEEK)
        : null;
  }

  /** Two digits are a year from 1950 to 2049. */
  public static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() != 2 ? year : year + (year < CENTURY_TURN ? 2000 : 1900);
  }

  private static DateCell one(double day, Span span) {
    return new DateCell(day, day, span);
  }
}
