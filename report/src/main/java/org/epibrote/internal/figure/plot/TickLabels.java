package org.epibrote.internal.figure.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.figure.Axis;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Text;

/** Writes the numbers of one axis alike, in the reader's format. */
public final class TickLabels {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final int ALL_DIGITS = 15;

  private TickLabels() {}

  /** Evenly spaced values, all with the decimals of their step. */
  static List<Tick> even(List<BigDecimal> values, Axis.Kind kind, Language language) {
    int shift = kind == Axis.Kind.PERCENT ? 2 : 0;
    double largest =
        values.stream()
            .mapToDouble(value -> value.scaleByPowerOfTen(shift).abs().doubleValue())
            .max()
            .orElse(0);
    boolean plain = largest >= 1e-3 && largest < 1e9;
    List<Tick> ticks = new ArrayList<>();
    for (BigDecimal value : values) {
      BigDecimal shown = value.scaleByPowerOfTen(shift);
      String label = plain ? plain(shown, language) : scientific(shown, language);
      if (kind == Axis.Kind.PERCENT) {
        label = Text.of("text.percent", label).in(language);
      } else if (kind == Axis.Kind.WHOLE && largest < 1e4 && value.scale() <= 0) {
        label = value.toPlainString();
      }
      ticks.add(new Tick(value.doubleValue(), label.replace('-', '−')));
    }
    return ticks;
  }

  /** The values of a logarithmic axis. */
  static List<Tick> uneven(List<BigDecimal> values, Language language) {
    boolean plain =
        values.stream().allMatch(v -> v.doubleValue() >= 1e-4 && v.doubleValue() <= 1e6);
    return values.stream()
        .map(v -> new Tick(v.doubleValue(), plain ? plain(v, language) : scientific(v, language)))
        .toList();
  }

  private static String plain(BigDecimal value, Language language) {
    if (value.signum() == 0) {
      return "0";
    }
    String digits = value.abs().toPlainString();
    int point = digits.indexOf('.');
    String whole = Numbers.readable(Math.floor(value.abs().doubleValue()), ALL_DIGITS, language);
    String separator = language.isSpanish() ? "," : ".";
    return (value.signum() < 0 ? "-" : "")
        + whole
        + (point < 0 ? "" : separator + digits.substring(point + 1));
  }

  private static String scientific(BigDecimal value, Language language) {
    int exponent = value.precision() - value.scale() - 1;
    String mantissa = plain(value.scaleByPowerOfTen(-exponent).stripTrailingZeros(), language);
    if (value.signum() == 0 || exponent == 0) {
      return mantissa;
    }
    return (mantissa.equals("1") ? "10" : mantissa + "×10") + raised(Integer.toString(exponent));
  }

  /** A whole number in superscripts. */
  public static String raised(String digits) {
    StringBuilder out = new StringBuilder();
    digits.chars().forEach(c -> out.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
    return out.toString();
  }
}
