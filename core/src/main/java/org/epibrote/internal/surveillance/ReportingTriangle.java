package org.epibrote.internal.surveillance;

import java.util.Arrays;

/**
 * How much of a period's cases is known after each delay, by the chain-ladder method on a line
 * list's dates of onset and of report.
 *
 * <p>Delays are counted in whole periods back from the last report, so that each earlier period is
 * seen just as the last one is now, even in the middle of a week. Each step from one delay to the
 * next is measured only on periods that are old enough to show it, which allows for the long delays
 * that recent cases cannot have had yet.
 */
public final class ReportingTriangle {
  /** Longer delays are taken to be typing errors in a date. */
  private static final int LONGEST_DAYS = 182;

  /** Each step is measured on this many periods, so that a change in reporting shows in time. */
  private static final int RECENT_DAYS = 56;

  private static final int RECENT_PERIODS = 12;

  /** With fewer cases, a step's share would err by more than a tenth. */
  private static final int ENOUGH_CASES = 100;

  /** For each period and delay, the cases known by then. */
  private final double[][] known;

  private final int recent;
  private final double[] share;
  private final double[] variance;

  private ReportingTriangle(double[][] known, int longest, int recent) {
    this.known = known;
    this.recent = recent;
    share = new double[longest + 1];
    variance = new double[longest + 1];
    share[longest] = 1;
    for (int delay = longest - 1; delay >= 0; delay--) {
      measureStep(delay);
    }
    for (int delay = 0; delay < longest; delay++) {
      variance[delay] += overdispersion(delay);
    }
  }

  /**
   * @param size the periods of the grid, of which the last holds the latest onset
   * @param today the day of the last report in the whole file
   */
  public static ReportingTriangle of(PeriodGrid grid, int size, LineList list, double today) {
    double[] onsets = list.onsets();
    double[] reports = list.reports();
    Frequency frequency = grid.frequency();
    int longest = (int) Math.min(size - 1, Math.ceil(LONGEST_DAYS / frequency.days()));
    double[] ends = new double[size + longest];
    Arrays.setAll(ends, period -> (double) grid.end(period).toEpochDay());
    double ahead = today - ends[size - 1];
    double[][] known = new double[size][longest + 1];
    for (int i = 0; i < onsets.length; i++) {
      int period = atOrAfter(ends, onsets[i]);
      int delay = Math.max(0, atOrAfter(ends, reports[i] - ahead) - period);
      if (onsets[i] <= reports[i] && reports[i] <= today && period < size && delay <= longest) {
        known[period][delay] += list.cases()[i];
      }
    }
    for (double[] row : known) {
      for (int delay = 1; delay <= longest; delay++) {
        row[delay] += row[delay - 1];
      }
    }
    return new ReportingTriangle(
        known, longest, frequency == Frequency.DAILY ? RECENT_DAYS : RECENT_PERIODS);
  }

  /** Whether it rests on enough cases to be preferred to the delays of all places together. */
  public boolean isWellMeasured() {
    double cases = 0;
    for (int period = Math.max(0, known.length - 1 - recent); period < known.length - 1; period++) {
      cases += known[period][share.length - 1];
    }
    return cases >= ENOUGH_CASES;
  }

  /** Whether cases are still being added to the oldest period, so that longer delays are unseen. */
  public boolean isCutShort() {
    return share.length == known.length && share(known.length / 2) < 0.9;
  }

  /** The share of a period's cases that is known when it is this many periods before the last. */
  double share(int age) {
    return share[Math.min(age, share.length - 1)];
  }

  /** The variance of that share's logarithm, for one period. */
  double variance(int age) {
    return variance[Math.min(age, share.length - 1)];
  }

  private void measureStep(int delay) {
    double before = 0;
    double after = 0;
    int last = known.length - 2 - delay;
    for (int p = last; p >= 0 && (p > last - recent || after < ENOUGH_CASES); p--) {
      before += known[p][delay];
      after += known[p][delay + 1];
    }
    share[delay] = share[delay + 1] * (after == 0 ? 1 : before / after);
    // Greenwood's formula.
    variance[delay] = variance[delay + 1] + (before == 0 ? 0 : 1 / before - 1 / after);
  }

  /**
   * How much the share differs between periods beyond chance, as after a holiday: the excess of
   * Pearson's statistic, by the method of moments.
   */
  private double overdispersion(int delay) {
    double excess = 0;
    double weight = 0;
    int periods = 0;
    int last = known.length - 2 - delay;
    for (int p = last; p >= 0 && p > last - recent; p--) {
      int age = Math.min(known.length - 1 - p, share.length - 1);
      double cases = known[p][age];
      if (cases > 1 && share[age] > 0) {
        double chance = share[delay] / share[age];
        double miss = known[p][delay] - cases * chance;
        excess += miss * miss / cases - chance * (1 - chance);
        weight += (cases - 1) * chance * chance;
        periods++;
      }
    }
    // The share was fitted to these same periods, and is now used for one more.
    return periods < 2 || weight == 0
        ? 0
        : Math.max(0, excess / weight) * (periods + 1) / (periods - 1);
  }

  private static int atOrAfter(double[] ends, double day) {
    int found = Arrays.binarySearch(ends, day);
    return found >= 0 ? found : -found - 1;
  }
}
