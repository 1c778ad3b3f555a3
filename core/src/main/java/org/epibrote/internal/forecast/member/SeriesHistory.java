package org.epibrote.internal.forecast.member;

import org.epibrote.internal.surveillance.Frequency;
import org.epibrote.internal.surveillance.PeriodGrid;

/**
 * What is known of a series at one moment: its counts so far, and the level that each showed when
 * it was new. A count is its period's exposure times a rate, and a level is the log of a rate.
 */
public final class SeriesHistory {
  /** How far back the long and the recent means reach, in weeks. */
  private static final double LONG_WEEKS = 200;

  private static final double RECENT_WEEKS = 13;

  /** The mean of a saturation, by which it is centred. */
  private static final double MEAN_SATURATION = 0.3;

  private final PeriodGrid grid;
  private final Frequency frequency;
  private final Trend trend;
  private final WeekdayPattern weekdays = new WeekdayPattern();
  private final HolidayPattern holidays;
  private final double[] counts;
  private final double[] levels;
  private int now = -1;
  private int observed;
  private double exposure;
  private double season;
  private double meanLevel;
  private double meanRate;
  private double meanSquare;
  private double recentRate;

  /**
   * @param periods how many will be added
   * @param leads how many periods ahead are forecast
   */
  public SeriesHistory(PeriodGrid grid, int periods, int leads) {
    this.grid = grid;
    frequency = grid.frequency();
    trend = new Trend(weeks(), leads);
    holidays = new HolidayPattern(periods);
    counts = new double[periods];
    levels = new double[periods];
  }

  /** Adds a period, whose count may be NaN unless it is the first. */
  public void add(double count) {
    exposure = exposure(1);
    counts[++now] = count;
    season = 2 * Math.PI * grid.yearPhase(now);
    trend.add(count, exposure);
    levels[now] = trend.level();
    if (frequency == Frequency.DAILY) {
      weekdays.learn(counts, now);
    } else if (frequency == Frequency.WEEKLY) {
      holidays.learn(counts, now);
    }
    if (!Double.isNaN(count)) {
      observed++;
      double rate = Math.exp(level());
      double share = Math.max(1.0 / observed, weeks() / LONG_WEEKS);
      meanLevel += share * (level() - meanLevel);
      meanRate += share * (rate - meanRate);
      meanSquare += share * (rate * rate - meanSquare);
      recentRate += Math.max(1.0 / observed, weeks() / RECENT_WEEKS) * (rate - recentRate);
    }
  }

  /** The number of the newest period, from 0. */
  int now() {
    return now;
  }

  /** How many periods have had a count. */
  public int observed() {
    return observed;
  }

  /** The length of a period, in weeks. */
  public double weeks() {
    return frequency.days() / Frequency.WEEKLY.days();
  }

  /** How long the series has run. */
  double years() {
    return now / frequency.perYear();
  }

  /** The time of year, as an angle. */
  double season() {
    return season;
  }

  /** The count of a period up to now; NaN if it is missing. */
  double count(int period) {
    return counts[period];
  }

  boolean hasCount(int period) {
    return period >= 0 && !Double.isNaN(counts[period]);
  }

  /** The exposure of the newest period, as it was reckoned before its count was known. */
  double exposure() {
    return exposure;
  }

  /** The exposure of a coming period: 1, but for weekdays, holidays and the lengths of months. */
  public double exposure(int lead) {
    return switch (frequency) {
      case DAILY -> weekdays.factor(now + lead);
      case WEEKLY -> holidays.factor(now + lead);
      case MONTHLY -> grid.days(now + lead) / frequency.days();
    };
  }

  public Trend trend() {
    return trend;
  }

  public double level() {
    return levels[now];
  }

  double level(int period) {
    return levels[period];
  }

  /** The periods in a step: one, but a week's in a daily series. */
  public int step() {
    return frequency == Frequency.DAILY ? 7 : 1;
  }

  /** The mean weekly growth in the level between two moments, each so many steps ago. */
  double growth(int from, int to) {
    double rise = levels[Math.max(0, now - to * step())] - levels[Math.max(0, now - from * step())];
    return rise / ((from - to) * step() * weeks());
  }

  /** How far the level stands above its long mean. */
  public double excess() {
    return level() - meanLevel;
  }

  /**
   * The rate against that of a typical outbreak: a sign that susceptibles are being used up. It
   * runs from about -0.3 in quiet times to 0.7 in an outbreak far larger than any before.
   */
  public double saturation() {
    return saturation(Math.exp(level()));
  }

  private double saturation(double rate) {
    return rate / (rate + meanSquare / meanRate) - MEAN_SATURATION;
  }

  /** The same for the last three months. */
  double recentSaturation() {
    return saturation(recentRate);
  }
}
