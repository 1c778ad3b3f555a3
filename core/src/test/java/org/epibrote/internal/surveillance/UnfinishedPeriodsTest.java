package org.epibrote.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.RandomStreams;
import org.junit.jupiter.api.Test;

class UnfinishedPeriodsTest {
  private static int count(Frequency frequency, double... counts) {
    return UnfinishedPeriods.count(Synthetic.series(frequency, counts));
  }

  @Test
  void noticesAHalvedCountAndRarelyAWholeOne() {
    int falseAlarms = 0;
    int noticed = 0;
    for (int run = 0; run < 500; run++) {
      UniformRandomProvider random = RandomStreams.of(3, run);
      double[] weeks = new double[30 + run % 52];
      Arrays.setAll(weeks, w -> Synthetic.poisson(random, 300 * Math.exp(Math.sin(w / 8.3))));
      falseAlarms += count(Frequency.WEEKLY, weeks) > 0 ? 1 : 0;
      weeks[weeks.length - 1] /= 2;
      noticed += count(Frequency.WEEKLY, weeks) > 0 ? 1 : 0;
    }
    assertThat(falseAlarms).isLessThan(10);
    assertThat(noticed).isGreaterThan(450);
  }

  @Test
  void smallCountsRarelyRaiseAnAlarm() {
    int alarms = 0;
    for (int run = 0; run < 500; run++) {
      UniformRandomProvider random = RandomStreams.of(4, run);
      double mean = 1 + run % 20;
      double[] weeks = new double[30];
      Arrays.setAll(weeks, w -> Synthetic.poisson(random, mean));
      alarms += count(Frequency.WEEKLY, weeks) > 0 ? 1 : 0;
    }
    assertThat(alarms).isLessThan(10);
  }

  @Test
  void aSteadyFallAndAQuietSundayAreNoAlarm() {
    assertThat(count(Frequency.WEEKLY, 6400, 3200, 1600, 800, 400)).isZero();
    double[] days = new double[28];
    Arrays.setAll(days, day -> day % 7 == 6 ? 100 : 1000);
    assertThat(count(Frequency.DAILY, days)).isZero();
  }

  @Test
  void theEndOfAQuickOutbreakIsNoAlarmWhateverItsLength() {
    for (int length = 12; length <= 30; length++) {
      double middle = 0.45 * length;
      double[] days = new double[length];
      Arrays.setAll(days, day -> Math.rint(3000 / Math.cosh(4.5 * (day - middle) / middle)));
      assertThat(count(Frequency.DAILY, days)).as("%d days", length).isZero();
    }
  }

  @Test
  void noticesAShortDayInAShortSeriesAndInALongOne() {
    for (int length : new int[] {10, 15, 20, 21, 40}) {
      double[] days = new double[length];
      Arrays.setAll(days, day -> day == length - 1 ? 150 : 500 + 10 * day);
      assertThat(count(Frequency.DAILY, days)).as("%d days", length).isOne();
    }
  }

  @Test
  void countsTheZerosOfPeriodsStillToCome() {
    assertThat(count(Frequency.WEEKLY, 90, 100, 110, 120, 0, 0, 0)).isEqualTo(3);
    assertThat(count(Frequency.WEEKLY, 12, 10, 9, 9, 0, 0, 0)).isZero();
  }

  @Test
  void countsEarlierPeriodsThatAreShortToo() {
    assertThat(count(Frequency.WEEKLY, 900, 950, 1000, 980, 1010, 600, 120)).isEqualTo(2);
  }
}
