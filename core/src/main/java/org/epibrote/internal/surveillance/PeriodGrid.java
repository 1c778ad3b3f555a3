package org.epibrote.internal.surveillance;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;

/**
 * Consecutive days, weeks or months, numbered from 0. Every method also takes periods past the last
 * one, which follow the calendar, so a year of 53 weeks needs no special case.
 */
public final class PeriodGrid implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int WEEK = 7;

  private final Frequency frequency;
  private final boolean dated;
  private final long[] labels;
  private final int stride;
  private final int daysToEnd;

  private PeriodGrid(Frequency frequency, boolean dated, long[] labels, int stride, int daysToEnd) {
    this.stride = stride;
    this.frequency = frequency;
    this.dated = dated;
    this.labels = labels;
    this.daysToEnd = daysToEnd;
  }

  /**
   * Periods of the calendar.
   *
   * @param labels each period's date as in the file, in days since 1 January 1970. Weeks may be a
   *     day or two longer than seven, as in files that start each year on 1 January
   * @param daysToEnd the days from a week's label to its last day
   */
  public static PeriodGrid dated(Frequency frequency, long[] labels, int daysToEnd) {
    boolean weekly = frequency == Frequency.WEEKLY;
    return new PeriodGrid(
        frequency, true, labels.clone(), weekly ? WEEK : 1, weekly ? daysToEnd : 0);
  }

  /** Periods of the calendar, the first of which ends on this date. */
  public static PeriodGrid endingFrom(Frequency frequency, LocalDate firstEnd) {
    return dated(frequency, new long[] {firstEnd.toEpochDay()}, 0);
  }

  /** Periods with a number and no date. */
  public static PeriodGrid numbered(Frequency frequency, long first) {
    return new PeriodGrid(frequency, false, new long[] {first}, 1, 0);
  }

  /** Weeks that are known by the number of a day: 7, 14, 21. */
  static PeriodGrid weeksByDay(long first) {
    return new PeriodGrid(Frequency.WEEKLY, false, new long[] {first}, WEEK, 0);
  }

  /** What the labels count if they are numbers. */
  public Frequency unit() {
    return stride == WEEK ? Frequency.DAILY : frequency;
  }

  public Frequency frequency() {
    return frequency;
  }

  public boolean isDated() {
    return dated;
  }

  /** The same periods, with the one at {@code first} numbered 0. */
  public PeriodGrid from(int first) {
    long[] rest = new long[Math.max(1, labels.length - first)];
    Arrays.setAll(rest, i -> position(first + i));
    return new PeriodGrid(frequency, dated, rest, stride, daysToEnd);
  }

  /** The period as the file names it: a {@link LocalDate} or a {@link Long}. */
  public Object label(int period) {
    return dated ? LocalDate.ofEpochDay(position(period)) : (Object) position(period);
  }

  /** The label as a number, for the axis of a chart: days since 1 January 1970 if it is a date. */
  public long position(int period) {
    int known = Math.max(0, Math.min(period, labels.length - 1));
    long beyond = (long) period - known;
    if (!dated || frequency != Frequency.MONTHLY || beyond == 0) {
      return labels[known] + stride * beyond;
    }
    LocalDate date = LocalDate.ofEpochDay(labels[known]);
    LocalDate moved = date.plusMonths(beyond);
    return (date.equals(monthEnd(date)) ? monthEnd(moved) : moved).toEpochDay();
  }

  /** The period's last day. Numbered periods are laid from 1970 on, so that lengths still hold. */
  public LocalDate end(int period) {
    long label = position(period);
    if (dated) {
      LocalDate date = LocalDate.ofEpochDay(label + daysToEnd);
      return frequency == Frequency.MONTHLY ? monthEnd(date) : date;
    }
    return frequency == Frequency.MONTHLY
        ? monthEnd(LocalDate.EPOCH.plusMonths(label - 1))
        : LocalDate.ofEpochDay(label * (long) unit().days() - 1);
  }

  public LocalDate start(int period) {
    return end(period - 1).plusDays(1);
  }

  public int days(int period) {
    return (int) (end(period).toEpochDay() - end(period - 1).toEpochDay());
  }

  /** The year of the period. A week belongs to the year that holds four of its days. */
  public int year(int period) {
    return middle(period).getYear();
  }

  /** The day, week or month of that year, from 1. */
  public int ofYear(int period) {
    LocalDate middle = middle(period);
    return switch (frequency) {
      case DAILY -> middle.getDayOfYear();
      case WEEKLY -> (middle.getDayOfYear() - 1) / WEEK + 1;
      case MONTHLY -> middle.getMonthValue();
    };
  }

  /** How far through its year the middle of the period lies, from 0 to 1. */
  public double yearPhase(int period) {
    LocalDate middle = middle(period);
    return (middle.getDayOfYear() - 0.5) / middle.lengthOfYear();
  }

  private LocalDate middle(int period) {
    return end(period).minusDays((long) frequency.days() / 2);
  }

  private static LocalDate monthEnd(LocalDate date) {
    return date.with(TemporalAdjusters.lastDayOfMonth());
  }
}
