package org.epibrote.internal.workbook;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Writes a workbook's stored numbers and dates as text that can be read in only one way. */
public final class CellText {
  /** Day 0 of spreadsheets, for dates after February 1900. */
  public static final LocalDate ORIGIN = LocalDate.of(1899, 12, 30);

  private static final LocalDate ORIGIN_1904 = LocalDate.of(1904, 1, 1);
  private static final double SECONDS_A_DAY = 86_400;
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  /** The serial number of 31 December 9999. */
  private static final double LAST_DAY = 2_958_465;

  /**
   * Quoted text, a colour or locale, an escaped sign, and padding as wide as or filled with a sign.
   */
  private static final Pattern LITERALS =
      Pattern.compile("(?i)\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|standard|estándar");

  private final boolean from1904;
  private final Map<String, Boolean> dateFormats = new HashMap<>();

  CellText(boolean from1904) {
    this.from1904 = from1904;
  }

  /**
   * @param formatId the number of its format, of which 14 to 17 and 22 are built-in dates
   */
  String of(double number, int formatId, @Nullable String format) {
    if (number < 1 || number > LAST_DAY || !isDate(formatId, format)) {
      return number(number);
    }
    LocalDateTime moment =
        (from1904 ? ORIGIN_1904 : ORIGIN)
            .atStartOfDay()
            .plusSeconds(Math.round(number * SECONDS_A_DAY));
    return moment.toString().replace("T00:00", moment.getSecond() == 0 ? "" : "T00:00");
  }

  static String number(double number) {
    BigDecimal shown = BigDecimal.valueOf(number).round(SHOWN_DIGITS).stripTrailingZeros();
    // With a fourth decimal, 1.234 cannot pass for a thousand and more.
    return shown.scale() == 3 ? shown.toPlainString() + "0" : Numbers.exact(shown.doubleValue());
  }

  /**
   * For a message: "a, b and c", or "a, b, c and 7 more" if they are the first of {@code total}.
   */
  public static Text firstOf(Collection<String> items, int total) {
    return total > items.size()
        ? Text.of("table.word.more", Text.join(", ", items), total - items.size())
        : Text.all(items);
  }

  private boolean isDate(int id, @Nullable String format) {
    return (id >= 14 && id <= 17)
        || id == 22
        || (format != null
            && dateFormats.computeIfAbsent(
                format, f -> LITERALS.matcher(f).replaceAll("").matches("(?i).*(d|y|mmm).*")));
  }
}
