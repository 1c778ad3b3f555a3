package org.epibrote.internal.stochastic.direct;

import org.epibrote.internal.batch.RandomStreams;

/**
 * Random numbers as pure functions of a counter, by SplitMix64 (Steele, Lea and Flood, 2014). An
 * inner loop keeps the whole generator in one register, and can draw the same number again.
 */
public final class SplitMix {
  /** What the counter gains from one number to the next. */
  static final long STEP = RandomStreams.GOLDEN_RATIO;

  private static final int PIECES = 256;
  private static final double LOG_TWO = StrictMath.log(2);

  // For each piece of the range from a half to 1: one over its upper end, and the logarithm of
  // that.
  private static final double[] INVERSES = new double[PIECES];
  private static final double[] LOGARITHMS = new double[PIECES];

  static {
    for (int piece = 0; piece < PIECES; piece++) {
      INVERSES[piece] = 2.0 * PIECES / (PIECES + piece + 1);
      LOGARITHMS[piece] = StrictMath.log(INVERSES[piece]);
    }
  }

  private SplitMix() {}

  /** Between 0 and 1, and neither. */
  public static double uniform(long counter) {
    long bits = RandomStreams.mix(counter);
    return Double.longBitsToDouble(bits >>> 12 | 0x3ff0000000000000L) - (1 - 0x1p-53);
  }

  /**
   * Exponential with mean 1, and never zero. The logarithm comes from a table and four terms of its
   * series, which is right to 2e-13 and, unlike Java's own or a ziggurat, needs no call or branch.
   */
  public static double exponential(long counter) {
    long bits = Double.doubleToRawLongBits(uniform(counter));
    int halvings = 1022 - (int) (bits >>> 52);
    int piece = (int) (bits >>> 44) & (PIECES - 1);
    double fraction = Double.longBitsToDouble((bits & 0xfffffffffffffL) | 0x3fe0000000000000L);
    double gap = 1 - fraction * INVERSES[piece];
    double series = gap + gap * gap * (0.5 + gap * (1.0 / 3 + gap * 0.25));
    return halvings * LOG_TWO + LOGARITHMS[piece] + series;
  }
}
