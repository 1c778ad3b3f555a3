package org.epibrote.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.function.DoubleFunction;

/** Numbers as text: rounded for people, or exact for programs. */
public final class Numbers {
  /** Significant digits that results show, which is what the default solver vouches for. */
  public static final int DIGITS = 6;

  private static final double MAX_PLAIN = 1e15;
  private static final double SMALLEST_PLAIN = 1e-5;

  /** The last power of ten that a double holds exactly. */
  private static final int MAX_EXACT_POWER = 22;

  private Numbers() {}

  /** Text that reads back as the same double, with a decimal point in every locale. */
  public static String exact(double value) {
    return exact(value, Double::toString);
  }

  /**
   * @param digits a faster stand-in for {@link Double#toString}, for those who write millions
   */
  public static String exact(double value, DoubleFunction<String> digits) {
    if (value == Math.rint(value) && Math.abs(value) < MAX_PLAIN) {
      return Long.toString((long) value);
    }
    String text = digits.apply(value);
    int mark = text.indexOf('E');
    if (mark < 0) {
      return text;
    }
    if (isPlain(value) && Math.abs(value) > 1) {
      // Not a whole number, so it has more digits than its exponent.
      int point = text.indexOf('.');
      int moved = point + 1 + Integer.parseInt(text, mark + 1, text.length(), 10);
      StringBuilder plain = new StringBuilder(mark).append(text, 0, point);
      return plain.append(text, point + 1, moved).append('.').append(text, moved, mark).toString();
    }
    return isPlain(value)
        ? new BigDecimal(text).stripTrailingZeros().toPlainString()
        : text.replace(".0E", "E").replace('E', 'e');
  }

  /**
   * Rounds to {@code digits} significant digits, but never drops a digit of the whole part:
   * 7,899,990 people stay 7,899,990.
   */
  public static String readable(double value, int digits, Language language) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "-∞";
    }
    if (value == 0) {
      return "0";
    }
    boolean spanish = language.isSpanish();
    char point = spanish ? ',' : '.';
    BigDecimal full = BigDecimal.valueOf(value);
    if (!isPlain(value)) {
      BigDecimal rounded = full.round(new MathContext(digits));
      int exponent = rounded.precision() - rounded.scale() - 1;
      String mantissa = rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString();
      return mantissa.replace('.', point) + "e" + exponent;
    }
    int wholeDigits = full.precision() - full.scale();
    BigDecimal rounded = full.setScale(Math.max(0, digits - wholeDigits), RoundingMode.HALF_UP);
    String plain = rounded.abs().stripTrailingZeros().toPlainString();
    int end = plain.indexOf('.') < 0 ? plain.length() : plain.indexOf('.');
    StringBuilder out = new StringBuilder(plain.replace('.', point));
    // Spanish leaves four-digit numbers ungrouped.
    if (end > (spanish ? 4 : 3)) {
      for (int at = end - 3; at > 0; at -= 3) {
        out.insert(at, spanish ? '.' : ',');
      }
    }
    return value < 0 ? "-" + out : out.toString();
  }

  /** The nearest number of so many significant digits, 15 at most. */
  public static double rounded(double value, int digits) {
    double places = digits - 1 - Math.floor(Math.log10(Math.abs(value)));
    if (places >= 0 && places <= MAX_EXACT_POWER) {
      return Math.rint(value * Math.pow(10, places)) / Math.pow(10, places);
    }
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  private static boolean isPlain(double value) {
    return Math.abs(value) >= SMALLEST_PLAIN && Math.abs(value) < MAX_PLAIN;
  }
}
