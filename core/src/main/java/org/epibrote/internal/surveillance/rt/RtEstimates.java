package org.epibrote.internal.surveillance.rt;

import java.util.List;
import java.util.Optional;
import org.epibrote.internal.surveillance.CountSeries;
import org.epibrote.internal.text.Problem;

/**
 * The reproduction number of one series through time.
 *
 * @param periods the length of a window, in the series' periods
 * @param windows in order of time; at least one
 * @param trend what the last window says
 * @param widened the last window's limits with all the noise allowed for, if they change the trend
 */
public record RtEstimates(
    CountSeries series,
    SerialInterval interval,
    int periods,
    List<Window> windows,
    Trend trend,
    Optional<Limits> widened,
    List<Problem> problems) {

  /** Why an estimate should not be relied on. */
  public enum Caution {
    NONE,
    /** Too few cases, in the window or before it. */
    FEW_CASES,
    /** The cases that caused these may be from before the first row. */
    EARLY,
    /** Most of the window, or of the cases before it, is missing. */
    GAPS,
    /** Its last counts look as if their reports were still coming in. */
    UNFINISHED,
    /** The values are not counts, so the limits mean nothing. */
    RATES
  }

  /** Growing and falling mean that the 95 % limits leave out 1. */
  public enum Trend {
    GROWING,
    FALLING,
    UNCLEAR,
    UNKNOWN
  }

  /** 95 % limits. */
  public record Limits(double low, double high) {}

  /**
   * The posterior of Rt over a window.
   *
   * @param period the window's last
   * @param aboveOne the chance that Rt is above 1
   * @param cases those reported in the window
   */
  public record Window(
      int period,
      double mean,
      double low,
      double high,
      double aboveOne,
      double cases,
      Caution caution) {}

  public Window latest() {
    return windows.get(windows.size() - 1);
  }

  /** The days in which cases double under this R, or halve if it is below 1. */
  public double doublingOrHalving(double reproduction) {
    return Math.log(2) / Math.abs(interval.growthRate(reproduction));
  }
}
