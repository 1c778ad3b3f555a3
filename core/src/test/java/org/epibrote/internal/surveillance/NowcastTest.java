package org.epibrote.internal.surveillance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.surveillance.rt.Disease;
import org.epibrote.internal.surveillance.rt.RtEstimator;
import org.epibrote.internal.surveillance.rt.SerialInterval;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NowcastTest {
  private static final int RUNS = 200;
  private static final double GROWTH = 0.01;

  /** A synthetic line list, as it stood on its last day, and its counts once all are reported. */
  private record Snapshot(CountSeries series, List<Nowcast> nowcasts, double[] truth) {
    CaseCounts counts() {
      return new CaseCounts(series, Nowcast.tooEarly(nowcasts), 0, nowcasts, false, List.of());
    }
  }

  private static Snapshot snapshot(Frequency frequency, int days, double unevenness, int run) {
    UniformRandomProvider random = RandomStreams.of(7, run);
    PeriodGrid grid = Synthetic.series(frequency).grid();
    int length = (int) frequency.days();
    int size = (days + length - 1) / length;
    double first = (double) grid.start(0).toEpochDay();
    double[] truth = new double[size];
    double[] reported = new double[size];
    DoubleStream.Builder onsets = DoubleStream.builder();
    DoubleStream.Builder reports = DoubleStream.builder();
    double meanDelay = 0;
    for (int day = 0; day < size * length; day++) {
      if (day % length == 0) {
        meanDelay = 4 * (1 + unevenness * (2 * random.nextDouble() - 1));
      }
      for (int n = Synthetic.poisson(random, 10 * Math.exp(GROWTH * day)); n > 0; n--) {
        double report = day + Math.floor(-meanDelay * Math.log(1 - random.nextDouble()));
        truth[day / length]++;
        if (report < days) {
          reported[day / length]++;
          onsets.add(first + day);
          reports.add(first + report);
        }
      }
    }
    double[] ones =
        DoubleStream.generate(() -> 1).limit((long) DoubleStream.of(reported).sum()).toArray();
    LineList list = new LineList(onsets.build().toArray(), reports.build().toArray(), ones);
    ReportingTriangle delays = ReportingTriangle.of(grid, size, list, first + days - 1);
    CountSeries series = Synthetic.series(frequency, reported);
    return new Snapshot(series, Nowcast.of(series, 0, delays), truth);
  }

  @ParameterizedTest
  @CsvSource({"DAILY,140,0,2", "WEEKLY,140,0,1", "WEEKLY,138,0,1", "WEEKLY,140,0.6,1"})
  void theEstimateIsUnbiasedAndItsLimitsHold(
      Frequency frequency, int days, double unevenness, int fromEnd) {
    int held = 0;
    double estimated = 0;
    double truth = 0;
    for (int run = 0; run < RUNS; run++) {
      Snapshot snapshot = snapshot(frequency, days, unevenness, run);
      int period = snapshot.series().size() - fromEnd;
      Nowcast late = snapshot.counts().late(period).orElseThrow();
      double count = snapshot.truth()[period];
      held += late.low() <= count && count <= late.high() ? 1 : 0;
      estimated += late.median();
      truth += count;
    }
    assertThat(estimated / truth).isCloseTo(1, within(0.04));
    assertThat((double) held / RUNS).isBetween(0.9, 0.99);
  }

  @ParameterizedTest
  @CsvSource({"DAILY", "WEEKLY"})
  void rtShowsNoFalseFall(Frequency frequency) {
    SerialInterval interval = SerialInterval.of(Disease.COVID);
    double corrected = 0;
    double naive = 0;
    int runs = 40;
    for (int run = 0; run < runs; run++) {
      Snapshot snapshot = snapshot(frequency, 140, 0, run);
      corrected += RtEstimator.estimate(snapshot.counts(), interval, 7).latest().mean() / runs;
      naive +=
          RtEstimator.estimate(CaseCounts.of(snapshot.series()), interval, 7).latest().mean()
              / runs;
    }
    assertThat(interval.growthRate(corrected)).isCloseTo(GROWTH, within(0.005));
    assertThat(naive).isLessThan(0.85);
  }
}
