package org.epibrote.internal.forecast;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The forecaster's record on a series: what it would have said at earlier periods, from the counts
 * up to then alone, against what came.
 *
 * @param byLead one period ahead first
 * @param trials in order of origin and lead; empty unless they were asked for
 * @param detailed whether they were
 */
public record Backtest(List<Score> byLead, List<Trial> trials, boolean detailed)
    implements Serializable {
  /** With fewer origins than this, a record is mostly luck. */
  private static final int MIN_ORIGINS = 10;

  /**
   * One past forecast.
   *
   * @param origin the last period that it knew
   * @param score of this forecast alone
   */
  public record Trial(
      int origin,
      int lead,
      double observed,
      double median,
      double low,
      double high,
      double low50,
      double high50,
      Score score)
      implements Serializable {

    static Trial of(int origin, int lead, double observed, double[] ours, double[] flat) {
      double low = ours[QuantileLevels.LOW_95];
      double high = ours[QuantileLevels.HIGH_95];
      double low50 = ours[QuantileLevels.LOW_50];
      double high50 = ours[QuantileLevels.HIGH_50];
      Score score =
          new Score(
              1,
              QuantileLevels.score(ours, observed),
              QuantileLevels.score(flat, observed),
              QuantileLevels.logScore(ours, observed),
              QuantileLevels.logScore(flat, observed),
              low50 <= observed && observed <= high50 ? 1 : 0,
              low <= observed && observed <= high ? 1 : 0);
      return new Trial(
          origin, lead, observed, ours[QuantileLevels.MEDIAN], low, high, low50, high50, score);
    }
  }

  /**
   * Sums over some forecasts. A ratio is NaN if there are none.
   *
   * @param wis their weighted interval scores; lower is better
   * @param logWis the same for log(1 + cases)
   * @param held50 how many of the counts fell in the 50 % band, its edges included
   */
  public record Score(
      int forecasts,
      double wis,
      double baselineWis,
      double logWis,
      double baselineLogWis,
      int held50,
      int held95)
      implements Serializable {
    static final Score NONE = new Score(0, 0, 0, 0, 0, 0, 0);

    Score plus(Score other) {
      return new Score(
          forecasts + other.forecasts,
          wis + other.wis,
          baselineWis + other.baselineWis,
          logWis + other.logWis,
          baselineLogWis + other.baselineLogWis,
          held50 + other.held50,
          held95 + other.held95);
    }

    /** Against the flat baseline: under 1 is better than it. */
    public double relative() {
      return wis / baselineWis;
    }

    public double relativeLog() {
      return logWis / baselineLogWis;
    }

    public boolean beatsBaseline() {
      return wis < baselineWis;
    }

    public double coverage50() {
      return (double) held50 / forecasts;
    }

    public double coverage95() {
      return (double) held95 / forecasts;
    }
  }

  /** Of trials in any order. */
  static Backtest of(List<Trial> trials, int leads, boolean keepTrials) {
    List<Score> scores = new ArrayList<>(Collections.nCopies(leads, Score.NONE));
    for (Trial trial : trials) {
      scores.set(trial.lead() - 1, scores.get(trial.lead() - 1).plus(trial.score()));
    }
    return new Backtest(
        List.copyOf(scores), keepTrials ? List.copyOf(trials) : List.of(), keepTrials);
  }

  public Score overall() {
    return byLead.stream().reduce(Score.NONE, Score::plus);
  }

  /** From how many periods a forecast was scored. */
  public int origins() {
    return byLead.stream().mapToInt(Score::forecasts).max().orElse(0);
  }

  public boolean isShort() {
    return origins() < MIN_ORIGINS;
  }
}
