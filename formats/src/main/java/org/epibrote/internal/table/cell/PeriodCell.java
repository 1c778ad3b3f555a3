package org.epibrote.internal.table.cell;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epibrote.internal.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A cell that names a week or a month, with or without its year. Whether 2020-09 is a week or a
 * month depends on its header, so the caller says which it expects.
 *
 * @param year 0 if the cell has none
 * @param named whether a word in the cell shows what it is, as in "SE 5" or "ene-24"
 * @param iso whether it is marked as an ISO week
 */
public record PeriodCell(int year, int number, boolean named, boolean iso) {
  /** What a week is called in cells and headers, in English, Spanish and Portuguese. */
  public static final Set<String> WEEK_WORDS =
      words(
          "s se sem semana semanas sepi semepi semanaepi nsemana semanaepidemiologica week weeks wk"
              + " ew epiweek epiwk weekofyear weeknum weeknumber isoweek mmwrweek yearweek");

  public static final int MAX_WEEKS = 53;
  private static final int LONGEST = 50;
  private static final Set<String> FILLERS =
      words("de del of epi epid epidemiologica epidemiological n no nro a o ano anio year");
  private static final Set<String> BEFORE_A_YEAR = words("x ano anio year");
  private static final Pattern PART = Pattern.compile("[a-z]+|\\d+");
  private static final Pattern SIGNS = Pattern.compile("[a-z\\d ./_,'°*()-]+");

  /** A whole number as a spreadsheet or pandas may write it: 5.0, or a year as 2.024. */
  private static final Pattern FORMATTED_WHOLE =
      Pattern.compile("^(\\d+)[.,]0$|^([12])[.,](\\d{3})$");

  /** The runs of letters and of digits in a cell. */
  private record Parts(List<String> words, List<String> numbers) {
    List<String> withoutFillers() {
      return words.stream().filter(word -> !FILLERS.contains(word)).toList();
    }
  }

  public static Set<String> words(String spaced) {
    return Set.of(spaced.split(" "));
  }

  /** Reads 5, SE 5, Semana 05, W05, 2024-05, 5/2024, 202405, 2024-W05 and the like. */
  public static @Nullable PeriodCell week(String cell) {
    Parts parts = parts(cell);
    if (parts == null) {
      return null;
    }
    List<String> words = parts.withoutFillers();
    boolean iso = words.equals(List.of("w"));
    if (!iso && !WEEK_WORDS.containsAll(words)) {
      return null;
    }
    List<String> numbers = parts.numbers;
    // "SE 5/24" has a year, but "SE 5-24" may be a span of weeks.
    if (!words.isEmpty() && numbers.size() == 2 && cell.matches(".*\\d ?/ ?\\d\\d")) {
      numbers = List.of(numbers.get(0), String.valueOf(DateCell.year(numbers.get(1))));
    }
    return numbered(numbers, MAX_WEEKS, !words.isEmpty(), iso);
  }

  /** Reads 2, febrero, fev, feb-24, Feb 2024, 2024-02, 202402 and the like. */
  public static @Nullable PeriodCell month(String cell) {
    Parts parts = parts(cell);
    if (parts == null) {
      return null;
    }
    List<String> words = parts.withoutFillers();
    if (words.isEmpty()) {
      return numbered(parts.numbers, 12, false, false);
    }
    int month = words.size() == 1 ? DateCell.month(words.get(0)) : 0;
    if (month == 0 || parts.numbers.size() > 1) {
      return null;
    }
    if (parts.numbers.isEmpty()) {
      return new PeriodCell(0, month, true, false);
    }
    String digits = parts.numbers.get(0);
    boolean numberFirst = Cells.isDigit(cell.charAt(0)) && digits.length() <= 2;
    if (numberFirst && Integer.parseInt(digits) == month) {
      return new PeriodCell(0, month, true, false);
    }
    int year = DateCell.year(digits);
    return numberFirst || !DateCell.isYear(year) ? null : new PeriodCell(year, month, true, false);
  }

  /** The year of a cell that holds nothing else, as 2024, 2024* or "Año 2024" do; or else 0. */
  public static int yearOf(String cell) {
    double number = NumberCell.value(cell);
    if (DateCell.isYear(number) && number % 1 == 0) {
      return (int) number;
    }
    Parts parts = parts(Headers.withoutUnit(cell));
    if (parts == null || parts.numbers.size() != 1 || !BEFORE_A_YEAR.containsAll(parts.words)) {
      return 0;
    }
    int year = Integer.parseInt(parts.numbers.get(0));
    return DateCell.isYear(year) ? year : 0;
  }

  /**
   * Whether cells such as "Jan-22" are months of years. They might be days with no year, but then
   * the number would change more often than the month.
   */
  public static boolean areMonths(List<PeriodCell> cells) {
    long years = cells.stream().map(PeriodCell::year).distinct().count();
    return cells.stream().map(PeriodCell::number).distinct().count() > Math.min(years - 1, 11);
  }

  private static @Nullable PeriodCell numbered(
      List<String> numbers, int most, boolean named, boolean iso) {
    int year = 0;
    int number = 0;
    if (numbers.size() == 1) {
      int value = Integer.parseInt(numbers.get(0));
      boolean coded = numbers.get(0).length() == 6;
      year = coded ? value / 100 : 0;
      number = coded ? value % 100 : value;
    } else if (numbers.size() == 2) {
      int first = numbers.get(0).length() == 4 ? 0 : 1;
      year = Math.max(1, Integer.parseInt(numbers.get(first)));
      number = Integer.parseInt(numbers.get(1 - first));
    }
    boolean valid = number >= 1 && number <= most && (year == 0 || DateCell.isYear(year));
    return valid ? new PeriodCell(year, number, named, iso) : null;
  }

  private static @Nullable Parts parts(String cell) {
    if (cell.isEmpty() || cell.length() > LONGEST || cell.charAt(0) == '-') {
      return null;
    }
    String text =
        FORMATTED_WHOLE.matcher(Spelling.folded(Cells.ordinary(cell))).replaceFirst("$1$2$3");
    if (!SIGNS.matcher(text).matches()) {
      return null;
    }
    Parts parts = new Parts(new ArrayList<>(), new ArrayList<>());
    for (Matcher found = PART.matcher(text); found.find(); ) {
      String part = found.group();
      boolean digits = Cells.isDigit(part.charAt(0));
      if (digits && part.length() > 6) {
        return null;
      }
      (digits ? parts.numbers : parts.words).add(part);
    }
    return parts;
  }
}
