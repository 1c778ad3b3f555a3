package org.epibrote.internal.analysis.periodic;

import java.math.BigDecimal;
import org.epibrote.internal.text.Numbers;

/** Arithmetic on periods. Zero is the period of a constant, and NaN that of what never repeats. */
final class PeriodArithmetic {
  /** Periods that agree to this share differ only by rounding. */
  private static final double SAME = 1e-9;

  /** Enough for weeks beside years of 365.25 days, which repeat together after 28 years. */
  private static final int MAX_CYCLES = 30;

  private PeriodArithmetic() {}

  /**
   * The least common multiple, unless it is over 30 times the longer period. Failing that, of two
   * that {@linkplain #nearlyDivides nearly agree}, the rounder; or else NaN.
   */
  static double common(double a, double b) {
    double longer = Math.max(a, b);
    double shorter = Math.min(a, b);
    if (shorter == 0) {
      return longer;
    }
    for (int cycles = 1; cycles <= MAX_CYCLES; cycles++) {
      if (divides(shorter, cycles * longer, SAME)) {
        return cycles * longer;
      }
    }
    if (!nearlyDivides(shorter, longer)) {
      return Double.NaN;
    }
    double multiple = shorter * Math.rint(longer / shorter);
    return digits(shorter) < digits(longer) ? multiple : longer;
  }

  /** Whether they differ by no more than writing 3.14 for π, or 365 for 365.25, would make them. */
  static boolean nearlyDivides(double part, double whole) {
    return divides(part, whole, Math.min(0.02, 1e-3 * whole / part));
  }

  static boolean divides(double part, double whole) {
    return divides(part, whole, SAME);
  }

  private static int digits(double period) {
    return BigDecimal.valueOf(tidy(period)).stripTrailingZeros().precision();
  }

  /** Whether {@code whole} is a multiple of {@code part}, to within this share of a part. */
  private static boolean divides(double part, double whole, double share) {
    double count = whole / part;
    return count > 0.5 && Math.abs(count - Math.rint(count)) <= share + 1e-13 * count;
  }

  /** Without the rounding of 2π / (2π / 365). */
  static double tidy(double period) {
    return Numbers.rounded(period, 12);
  }
}
