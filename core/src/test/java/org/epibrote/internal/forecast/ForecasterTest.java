package org.epibrote.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.epibrote.internal.forecast.SyntheticCounts.draw;
import static org.epibrote.internal.forecast.SyntheticCounts.forecast;
import static org.epibrote.internal.forecast.SyntheticCounts.season;
import static org.epibrote.internal.surveillance.Frequency.DAILY;
import static org.epibrote.internal.surveillance.Frequency.MONTHLY;
import static org.epibrote.internal.surveillance.Frequency.WEEKLY;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.epibrote.internal.forecast.Backtest.Score;
import org.epibrote.internal.forecast.Backtest.Trial;
import org.epibrote.internal.forecast.Forecast.Step;
import org.epibrote.internal.surveillance.CaseCounts;
import org.epibrote.internal.surveillance.CountSeries;
import org.epibrote.internal.surveillance.Frequency;
import org.epibrote.internal.surveillance.Nowcast;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ForecasterTest {
  @ParameterizedTest
  @EnumSource(Frequency.class)
  void theRecordIsWhatTheEarlierRowsAloneWouldHaveGiven(Frequency frequency) {
    CountSeries series =
        draw(frequency, 170, 0.4, 1, t -> 60 * season(t, frequency, 1) * (t % 7 == 2 ? 0.5 : 1));
    series.counts()[40] = Double.NaN;
    List<Trial> trials = forecast(series, 3).backtest().trials();
    for (int origin : new int[] {4, 9, 41, 75, 120, 165}) {
      List<Step> then = forecast(series.first(origin + 1), 3).steps();
      List<Trial> recorded = trials.stream().filter(one -> one.origin() == origin).toList();
      assertThat(recorded).hasSize(3);
      for (Trial trial : recorded) {
        Step step = then.get(trial.lead() - 1);
        assertThat(trial.observed()).isEqualTo(series.counts()[step.period()]);
        assertThat(trial.score().wis())
            .isEqualTo(QuantileLevels.score(step.quantiles(), trial.observed()));
      }
    }
  }

  @Test
  void laterCountsChangeNoEarlierScoreOfTheBaselineEither() {
    CountSeries series = draw(WEEKLY, 80, 0.4, 2, t -> 30);
    CountSeries changed = series.first(80);
    Arrays.fill(changed.counts(), 60, 80, 5000);
    assertThat(before(60, changed)).isNotEmpty().isEqualTo(before(60, series));
  }

  private static List<Trial> before(int period, CountSeries series) {
    return forecast(series, 4).backtest().trials().stream()
        .filter(one -> one.origin() + one.lead() < period)
        .toList();
  }

  @Test
  void aStepDoesNotDependOnHowManyFollowIt() {
    CountSeries series = draw(WEEKLY, 120, 0.4, 3, t -> 30);
    assertThat(forecast(series, 9).steps().get(1).quantiles())
        .isEqualTo(forecast(series, 2).steps().get(1).quantiles());
  }

  @ParameterizedTest
  @EnumSource(Frequency.class)
  void bandsHoldAsOftenAsTheySayEvenWithGaps(Frequency frequency) {
    Score score = Score.NONE;
    for (int seed = 0; seed < 5; seed++) {
      CountSeries series = draw(frequency, 260, 0.3, seed, t -> 500 * season(t, frequency, 0.8));
      new Random(seed).ints(25, 1, 259).forEach(gap -> series.counts()[gap] = Double.NaN);
      score = score.plus(forecast(series, 4).backtest().overall());
    }
    assertThat(score.coverage95()).isBetween(0.92, 0.98);
    assertThat(score.coverage50()).isBetween(0.43, 0.6);
    assertThat(score.relative()).isLessThan(1);
  }

  @Test
  void smallCountsAreForecastAlmostAsWellAsByTheirTrueLaw() {
    for (double mean : new double[] {0.1, 0.7, 4}) {
      Backtest backtest = forecast(draw(WEEKLY, 400, 0, 5, t -> mean), 2).backtest();
      double[] truth = new CountDistribution(mean, 1e-6, 0).quantiles();
      double best =
          backtest.trials().stream()
              .mapToDouble(t -> QuantileLevels.score(truth, t.observed()))
              .sum();
      assertThat(backtest.overall().wis() / best).isBetween(0.98, 1.12);
      assertThat(backtest.overall().coverage95()).isGreaterThan(0.95);
    }
  }

  @Test
  void tenRowsGiveWideBandsAndACaution() {
    int held = 0;
    for (int seed = 0; seed < 100; seed++) {
      double growth = 0.003 * (seed - 40);
      double start = seed % 2 == 0 ? 8 : 300;
      CountSeries series = draw(WEEKLY, 14, 0.5, seed, t -> start * Math.exp(growth * t));
      Forecast forecast = forecast(series.first(10), 4);
      assertThat(forecast.warnings()).extracting(Problem::code).contains("forecast.short");
      for (Step step : forecast.steps()) {
        double came = series.counts()[step.period()];
        held += step.low() <= came && came <= step.high() ? 1 : 0;
      }
    }
    assertThat(held / 400.0).isBetween(0.9, 0.99);
  }

  @Test
  void weekdaysKeepTheirSharesEvenIfOneReportsNothing() {
    double[] shares = {1.6, 1.3, 1.2, 1.2, 1.1, 0.6, 0};
    Forecast forecast = forecast(draw(DAILY, 140, 0, 6, t -> 400 * shares[t % 7]), 14);
    for (Step step : forecast.steps()) {
      assertThat(step.median()).isCloseTo(400 * shares[step.period() % 7], within(30.0));
    }
    assertThat(forecast.backtest().overall().relative()).isLessThan(0.3);
  }

  @Test
  void theSeasonKeepsItsPlaceThroughYearsOf53Weeks() {
    // Four weeks on is the steepest rise of the 21st year; 52-week years would be 3.7 weeks out.
    int weeks = (int) (20.75 * WEEKLY.perYear());
    Step step =
        forecast(draw(WEEKLY, weeks, 0, 7, t -> 2000 * season(t, WEEKLY, 2)), 8).steps().get(7);
    assertThat(step.median() / (2000 * season(step.period(), WEEKLY, 2))).isBetween(0.93, 1.07);
  }

  @Test
  void aWeekThatDipsEveryYearIsExpectedTo() {
    int dip = 10 + (int) Math.round(5 * WEEKLY.perYear());
    CountSeries series =
        draw(WEEKLY, dip, 0.05, 8, t -> (t + 42.7) % WEEKLY.perYear() < 1 ? 400 : 1000);
    List<Step> steps = forecast(series, 2).steps();
    assertThat(steps.get(0).median() / steps.get(1).median()).isBetween(0.35, 0.6);
  }

  @Test
  void februaryIsShorter() {
    CountSeries calendar = SyntheticCounts.of(MONTHLY);
    List<Step> steps =
        forecast(draw(MONTHLY, 36, 0, 9, t -> 1000 * calendar.grid().days(t)), 2).steps();
    assertThat(steps.get(1).median() / steps.get(0).median()).isCloseTo(28 / 31.0, within(0.03));
  }

  @Test
  void steadyGrowthIsFollowed() {
    Step step = forecast(draw(WEEKLY, 20, 0, 10, t -> 50 * Math.exp(0.25 * t)), 2).steps().get(1);
    double truth = 50 * Math.exp(0.25 * step.period());
    assertThat(truth).isBetween(step.low(), step.high());
    assertThat(step.median() / truth).isBetween(0.85, 1.1);
  }

  @Test
  void tenDaysOfAFastOutbreakShowItsGrowth() {
    // With no noise, since noise rightly makes the forecaster doubt so short a rise.
    CountSeries series = SyntheticCounts.of(DAILY, 20, 24, 30, 36, 45, 54, 66, 81, 99, 121);
    Step step = forecast(series, 4).steps().get(3);
    double truth = 20 * Math.exp(0.2 * step.period());
    assertThat(truth).isBetween(step.low(), step.high());
    assertThat(step.median() / truth).isBetween(0.7, 1.3);
  }

  @Test
  void anySeriesGivesOrderedWholeQuantiles() {
    Random random = new Random(11);
    double[] odd = {0, 0, 0, 0, 1, 2, 40, 1e6, 1e12, Double.NaN};
    for (int i = 0; i < 90; i++) {
      double[] counts = new double[12 + random.nextInt(70)];
      int kinds = 1 + random.nextInt(odd.length);
      for (int t = 1; t < counts.length; t++) {
        counts[t] = t > 5 && random.nextBoolean() ? counts[t - 1] : odd[random.nextInt(kinds)];
      }
      Arrays.fill(counts, 0, 5, i % 3);
      Forecast forecast = forecast(SyntheticCounts.of(Frequency.values()[i % 3], counts), 6);
      for (Step step : forecast.steps()) {
        assertThat(step.quantiles()).isSorted();
        assertThat(Arrays.stream(step.quantiles()))
            .allMatch(q -> q >= 0 && q == Math.rint(q) && Double.isFinite(q));
      }
    }
  }

  @Test
  void aForecastCanTravelFromACluster() throws IOException, ClassNotFoundException {
    CountSeries series = draw(WEEKLY, 15, 0.1, 12, t -> 200);
    List<Nowcast> late = List.of(new Nowcast(14, 100, 0.5, 0.01, 200, 150, 250));
    Forecast made = forecast(new CaseCounts(series, 0, 0, late, false, List.of()), 2);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(made);
    }
    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .usingRecursiveComparison()
        .isEqualTo(made);
  }

  @Test
  void incompletePeriodsAreLeftOutAndEstimated() {
    CountSeries series = draw(WEEKLY, 60, 0.1, 12, t -> 200);
    series.counts()[58] = 900;
    series.counts()[59] = 20;
    Forecast late = forecast(new CaseCounts(series, 2, 0, List.of(), false, List.of()), 3);
    List<Step> cut = forecast(series.first(58), 5).steps();
    assertThat(late.incomplete()).extracting(Step::horizon).containsExactly(-1, 0);
    assertThat(late.incomplete().get(0).low()).isEqualTo(900);
    assertThat(late.incomplete().get(0).high()).isGreaterThan(1000);
    assertThat(late.incomplete().get(1).quantiles()).isEqualTo(cut.get(1).quantiles());
    assertThat(late.steps()).extracting(Step::horizon).containsExactly(1, 2, 3);
    assertThat(late.steps().get(0).quantiles()).isEqualTo(cut.get(2).quantiles());
  }

  @Test
  void ratesAreNotTakenForSmallCounts() {
    CountSeries series = draw(WEEKLY, 200, 0.3, 13, t -> 150);
    Arrays.setAll(series.counts(), t -> series.counts()[t] / 7300);
    Forecast forecast = forecast(new CaseCounts(series, 0, 0, List.of(), true, List.of()), 4);
    assertThat(forecast.steps().get(0).median()).isBetween(0.01, 0.04);
    assertThat(forecast.backtest().overall().coverage95()).isBetween(0.9, 0.99);
  }

  @Test
  void tooFewCountsAndTooLongAReachAreRefused() {
    assertThatThrownBy(() -> forecast(SyntheticCounts.of(WEEKLY, 3, 4, Double.NaN, 5, 6), 4))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("too few counts");
    CountSeries series = draw(WEEKLY, 60, 0, 14, t -> 9);
    assertThatThrownBy(
            () -> forecast(new CaseCounts(series, 1, 0, List.of(), false, List.of()), 60))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("61 periods");
  }

  @Test
  void followsAnOutbreakThatRisesAndEndsWithinWeeks() {
    for (int seed = 1; seed <= 5; seed++) {
      CountSeries days = draw(Frequency.DAILY, 15, 0.05, seed, t -> 900 / Math.cosh(0.8 * (t - 7)));
      double[] next = forecast(days, 1).steps().get(0).quantiles();
      // The next day's mean is 3; taking the wave for noise gave a median of dozens.
      assertThat(next[QuantileLevels.MEDIAN]).isBetween(1.0, 10.0);
      assertThat(next[QuantileLevels.HIGH_95]).isLessThan(60);
    }
  }
}
