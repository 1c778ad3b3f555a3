package org.epibrote.internal.event;

import java.util.Arrays;

/** Detects Zeno behaviour: conditional events that have begun to fire without end. */
final class ZenoDetector {
  /** What a firing shows. */
  enum Verdict {
    NONE,
    /** The gaps close in on one instant, after which the condition may simply hold. */
    CLOSING,
    CROWDED
  }

  /** This many firings within a thousandth of the run. */
  private static final int MAX_BURST = 10_000;

  /** Or this many gaps in a row, each clearly shorter than the last, that have all but closed. */
  private static final int SHRINKING = 4;

  /** The gaps still to come, as a share of the run, below which they count as closed. */
  private static final double CLOSED = 1e-5;

  private final Clock clock;
  private final double[] lastTimes;
  private final double[] lastGaps;
  private final int[] shrinking;
  private int burst;
  private double burstStart;

  ZenoDetector(Clock clock, int eventCount) {
    this.clock = clock;
    lastTimes = new double[eventCount];
    lastGaps = new double[eventCount];
    shrinking = new int[eventCount];
  }

  void start() {
    Arrays.fill(lastTimes, Double.NaN);
    burst = 0;
    burstStart = clock.start();
  }

  /**
   * Hears of a firing, and tells whether it shows that there will be no last one.
   *
   * @param onCrossing whether a continuous change caused it; random jumps close in by chance
   */
  Verdict follows(int event, double now, boolean onCrossing) {
    double gap = now - lastTimes[event];
    shrinking[event] = onCrossing && gap < 0.999 * lastGaps[event] ? shrinking[event] + 1 : 0;
    // At this ratio, all the gaps still to come add up to so much.
    double rest = gap * gap / (lastGaps[event] - gap);
    lastTimes[event] = now;
    lastGaps[event] = gap;
    boolean closing = shrinking[event] >= SHRINKING && rest < CLOSED * clock.span();
    Verdict verdict = closing ? Verdict.CLOSING : Verdict.NONE;
    if (++burst < MAX_BURST) {
      return verdict;
    }
    boolean crowded = now - burstStart < clock.span() / 1000;
    burst = 0;
    burstStart = now;
    return crowded ? Verdict.CROWDED : verdict;
  }
}
