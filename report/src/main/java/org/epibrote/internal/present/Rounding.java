package org.epibrote.internal.present;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.epibrote.internal.text.Numbers;
import org.epibrote.internal.text.Text;

/** How many digits a result is shown with. JSON and CSV keep them all. */
public final class Rounding {
  private static final int FIGURES = 3;

  /** An interval is known to two figures at best. */
  private static final int INTERVAL_FIGURES = 2;

  private static final int MAX_DECIMALS = 6;

  private Rounding() {}

  /** Three figures, or the whole part if that is longer. */
  public static Text figures(double value) {
    return Text.number(value, FIGURES);
  }

  /** The same for a reproduction number, with more if it would pass for the threshold of 1. */
  public static Text reproduction(double value) {
    return Text.number(value, Math.abs(value - 1) < 0.005 ? Numbers.DIGITS : FIGURES);
  }

  /** Always two decimals, so that 1.00 is not taken for exactly 1 and a column lines up. */
  public static Text hundredths(double value) {
    if (!Double.isFinite(value)) {
      return figures(value);
    }
    long hundredths = Math.abs(Math.round(100 * value));
    String fraction = String.valueOf(100 + hundredths % 100).substring(1);
    String sign = value < 0 && hundredths > 0 ? "-" : "";
    return Text.join(
        "",
        List.of(sign, whole(Math.floor(hundredths / 100.0)), new Text.Fixed(".", ","), fraction));
  }

  /** A share in three figures, with more where they would round a near miss up to the whole. */
  public static Text percent(double share) {
    return Text.percent(share, Math.abs(share) > 0.9995 && Math.abs(share) < 1 ? 5 : 3);
  }

  public static Text whole(double value) {
    return Text.number(Math.rint(value), FIGURES);
  }

  /**
   * An estimate and its two limits, rounded at the second figure of the distance to the nearer
   * limit: 1.694 (1.52 to 1.9012) gives 1.69, 1.52 and 1.90. A missing limit is NaN.
   */
  public static List<Text> estimate(double value, double low, double high) {
    double reach = Double.POSITIVE_INFINITY;
    for (double arm : new double[] {value - low, high - value}) {
      reach = arm > 0 ? Math.min(reach, arm) : reach;
    }
    if (!Double.isFinite(reach)) {
      return List.of(figures(value), figures(low), figures(high));
    }
    int decimals = INTERVAL_FIGURES - 1 - (int) Math.floor(Math.log10(reach));
    return List.of(fixed(value, decimals), fixed(low, decimals), fixed(high, decimals));
  }

  /** With its trailing zeros. A small limit keeps a figure, so that it does not pass for zero. */
  private static Text fixed(double value, int decimals) {
    if (!Double.isFinite(value) || value == 0) {
      return figures(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    if (rounded.signum() == 0) {
      return Text.number(value, 1);
    }
    Text plain = Text.number(rounded.doubleValue(), Math.min(rounded.precision(), Numbers.DIGITS));
    int kept = Math.max(0, rounded.stripTrailingZeros().scale());
    if (kept >= decimals
        || decimals > MAX_DECIMALS
        || rounded.precision() > Numbers.DIGITS
        || Math.abs(value) < 1e-4) {
      return plain;
    }
    String zeros = "0".repeat(decimals - kept);
    return Text.join(
        "", List.of(plain, kept > 0 ? zeros : new Text.Fixed("." + zeros, "," + zeros)));
  }
}
