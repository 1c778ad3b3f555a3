package org.epibrote.internal.surveillance.rt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.surveillance.Frequency;
import org.epibrote.internal.surveillance.GammaLaw;
import org.epibrote.internal.surveillance.PeriodGrid;
import org.epibrote.internal.surveillance.Synthetic;
import org.epibrote.internal.surveillance.rt.RtEstimates.Caution;
import org.epibrote.internal.surveillance.rt.RtEstimates.Trend;
import org.epibrote.internal.surveillance.rt.RtEstimates.Window;
import org.epibrote.internal.text.BadInput;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RtEstimatorTest {
  private static final SerialInterval FLU = SerialInterval.of(Disease.INFLUENZA);

  private static RtEstimates estimate(Frequency frequency, SerialInterval by, double... counts) {
    return RtEstimator.estimate(CaseCounts.of(Synthetic.series(frequency, counts)), by, 7);
  }

  @Test
  void influenzasIntervalIsTheOneThatEpiEstimPrints() {
    assertThat(Arrays.copyOf(FLU.weights(), 8))
        .containsExactly(
            new double[] {0, 0.233, 0.359, 0.198, 0.103, 0.053, 0.027, 0.014}, within(6e-4));
  }

  @ParameterizedTest
  @CsvSource({"1.01,0.01", "1.5,3", "2.6,1.5", "16,5", "14,0.01", "365,100"})
  void sharingMassLinearlyKeepsTheTotalAndTheMean(double mean, double sd) {
    SerialInterval interval = SerialInterval.of(mean, sd);
    double[] weights = interval.weights();
    assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-6));
    assertThat(IntStream.range(0, weights.length).mapToDouble(k -> k * weights[k]).sum())
        .isCloseTo(mean, withinPercentage(1e-3));
    for (double r : new double[] {0.3, 0.99, 1, 1.4, 8}) {
      double rate = interval.growthRate(r);
      assertThat(
              IntStream.range(0, weights.length)
                  .mapToDouble(k -> r * weights[k] * Math.exp(-rate * k))
                  .sum())
          .isCloseTo(1, within(1e-5));
    }
  }

  @Test
  void gammaQuantilesAgreeWithTheLibrarys() {
    for (double shape : new double[] {0.05, 0.5, 1, 2.5, 40, 9999, 10_001, 3e6}) {
      for (double level : new double[] {0.025, 0.5, 0.975}) {
        GammaLaw law = new GammaLaw(shape, 3);
        double x = law.quantile(level);
        assertThat(new GammaDistribution(shape, 1 / 3.0).cumulativeProbability(x))
            .isCloseTo(level, within(2e-6));
        assertThat(law.below(x)).isCloseTo(level, within(1e-9));
      }
    }
  }

  @Test
  void casesThatDoubleEachWeekAreSaidTo() {
    double[] daily = IntStream.range(0, 60).mapToDouble(d -> 1e4 * Math.pow(2, d / 7.0)).toArray();
    RtEstimates found = estimate(Frequency.DAILY, FLU, daily);
    assertThat(found.windows().get(0).period()).isEqualTo(7);
    assertThat(found.windows().get(0).caution()).isEqualTo(Caution.EARLY);
    assertThat(found.trend()).isEqualTo(Trend.GROWING);
    assertThat(found.doublingOrHalving(found.latest().mean())).isCloseTo(7, within(1e-3));
  }

  @Test
  void theLimitsHoldTheTruthNineteenTimesInTwenty() {
    int held = 0;
    for (int run = 0; run < 400; run++) {
      UniformRandomProvider random = RandomStreams.of(1, run);
      double[] daily = new double[25];
      daily[0] = 60;
      for (int day = 1; day < daily.length; day++) {
        daily[day] = Synthetic.poisson(random, 1.1 * FLU.infectiousness(daily, day));
      }
      Window last = estimate(Frequency.DAILY, FLU, daily).latest();
      held += last.low() < 1.1 && 1.1 < last.high() ? 1 : 0;
    }
    assertThat(held).isBetween(368, 392);
  }

  @ParameterizedTest
  @CsvSource({"2,1", "2.6,1.5", "6.1,4.2", "16,5"})
  void weeklyCountsGiveRBeforeAndAfterAChange(double mean, double sd) {
    SerialInterval interval = SerialInterval.of(mean, sd);
    double[] daily = renewal(interval, 210, 1e4, day -> day < 105 ? 1.15 : 0.9);
    for (Window window : estimate(Frequency.WEEKLY, interval, byWeek(daily)).windows()) {
      if (window.caution() == Caution.NONE && window.period() > 4) {
        assertThat(window.mean()).isCloseTo(window.period() < 15 ? 1.15 : 0.9, withinPercentage(2));
      }
    }
  }

  @Test
  void monthlyCountsServeForASlowDiseaseAlone() {
    SerialInterval dengue = SerialInterval.of(Disease.DENGUE);
    double[] daily = renewal(dengue, 365, 1e3, day -> 1.2);
    PeriodGrid grid = Synthetic.series(Frequency.MONTHLY).grid();
    double[] months = new double[12];
    Arrays.setAll(
        months,
        m ->
            Arrays.stream(daily, grid.start(m).getDayOfYear() - 1, grid.end(m).getDayOfYear())
                .sum());
    assertThat(estimate(Frequency.MONTHLY, dengue, months).latest().mean())
        .isCloseTo(1.2, withinPercentage(1));
    assertThatThrownBy(() -> estimate(Frequency.MONTHLY, FLU, months))
        .hasMessageContaining("rt.monthly");
  }

  @Test
  void missingDaysWidenTheLimitsAndLeaveTheMean() {
    double[] daily = renewal(FLU, 50, 100, day -> 1.2);
    Window whole = estimate(Frequency.DAILY, FLU, daily.clone()).latest();
    daily[41] = daily[45] = daily[46] = Double.NaN;
    Window gapped = estimate(Frequency.DAILY, FLU, daily).latest();
    assertThat(gapped.mean()).isCloseTo(1.2, withinPercentage(0.1));
    assertThat(gapped.high() - gapped.low()).isGreaterThan(1.1 * (whole.high() - whole.low()));
    Arrays.fill(daily, 35, 49, Double.NaN);
    RtEstimates broken = estimate(Frequency.DAILY, FLU, daily);
    assertThat(broken.latest().caution()).isEqualTo(Caution.GAPS);
    assertThat(broken.windows()).extracting(Window::period).doesNotContain(41, 48);
  }

  @Test
  void fewCasesAndAReturnAfterNoneGiveNoTrend() {
    double[] daily = new double[60];
    Arrays.fill(daily, 1);
    assertThat(estimate(Frequency.DAILY, FLU, daily).trend()).isEqualTo(Trend.UNKNOWN);
    Arrays.fill(daily, 10, 59, 0);
    daily[59] = 30;
    assertThat(estimate(Frequency.DAILY, FLU, daily).latest().caution())
        .isEqualTo(Caution.FEW_CASES);
  }

  @Test
  void noiseBeyondPoissonsIsNotCalledGrowth() {
    double[] weeks = IntStream.range(0, 20).mapToDouble(w -> w % 2 == 0 ? 4000 : 5000).toArray();
    RtEstimates found = estimate(Frequency.WEEKLY, SerialInterval.of(Disease.DENGUE), weeks);
    assertThat(found.latest().low()).isGreaterThan(1);
    assertThat(found.trend()).isEqualTo(Trend.UNCLEAR);
    assertThat(found.widened().orElseThrow().low()).isLessThan(1);
  }

  @Test
  void refusesTooFewDaysAndImpossibleIntervals() {
    assertThatThrownBy(() -> estimate(Frequency.DAILY, FLU, 1, 2, 3, 4, 5, 6, 7))
        .hasMessageContaining("rt.short");
    assertThatThrownBy(() -> SerialInterval.of(1, 1)).isInstanceOf(BadInput.class);
    assertThatThrownBy(() -> SerialInterval.of(4, Double.NaN)).isInstanceOf(BadInput.class);
    assertThat(Disease.named(" Sarampión")).isEqualTo(Disease.MEASLES);
  }

  /** A renewal process with no noise, which starts from a steady {@code level} a day. */
  private static double[] renewal(
      SerialInterval interval, int days, double level, IntToDoubleFunction r) {
    int before = interval.weights().length;
    double[] daily = new double[before + days];
    for (int day = 0; day < daily.length; day++) {
      daily[day] =
          day < before
              ? level
              : r.applyAsDouble(day - before) * interval.infectiousness(daily, day);
    }
    return Arrays.copyOfRange(daily, before, daily.length);
  }

  private static double[] byWeek(double[] daily) {
    double[] weeks = new double[daily.length / 7];
    Arrays.setAll(weeks, week -> Arrays.stream(daily, 7 * week, 7 * week + 7).sum());
    return weeks;
  }
}
