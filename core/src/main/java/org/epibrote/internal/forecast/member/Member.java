package org.epibrote.internal.forecast.member;

import java.util.Arrays;
import java.util.List;

/**
 * One method of the ensemble.
 *
 * @param name in JSON, and in the key {@code report-forecast.member.NAME}
 * @param priorWeight against the other members, before the series has shown which do best
 */
public record Member(String name, double priorWeight, Predictor predictor) {
  /** It meets the periods one at a time, so it cannot look ahead. */
  public interface Predictor {
    /**
     * Learns from the newest period of the history, and forecasts. Called once for each period.
     *
     * @param logRates to fill with the log of the expected rate, one period ahead first; NaN where
     *     the member has nothing to say
     */
    void forecast(SeriesHistory history, double[] logRates);
  }

  /** The members that need no model, for one series. */
  public static List<Member> usual() {
    return List.of(
        new Member("level", 0.05, Member::persistence),
        new Member("growth", 0.3, Member::dampedGrowth),
        new Member("depletion", 0.5, new Depletion()),
        new Member("season", 3.5, new SeasonalRegression()),
        new Member("analogues", 1, new Analogues()));
  }

  /** The present level holds. It gains weight where trends and seasons have misled. */
  private static void persistence(SeriesHistory history, double[] logRates) {
    Arrays.fill(logRates, history.level());
  }

  /** The present growth goes on, and fades. */
  private static void dampedGrowth(SeriesHistory history, double[] logRates) {
    Arrays.setAll(logRates, i -> history.level() + history.trend().change(i + 1));
  }
}
