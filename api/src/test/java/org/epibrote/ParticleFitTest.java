package org.epibrote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epibrote.Synthetic.codes;
import static org.epibrote.Synthetic.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import org.epibrote.internal.batch.Poisson;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.batch.ThreadRunner;
import org.epibrote.internal.fit.likelihood.FitPlan;
import org.epibrote.internal.fit.likelihood.FitRequest;
import org.epibrote.internal.fit.likelihood.Likelihood;
import org.epibrote.internal.fit.noisy.ParticleLikelihood;
import org.epibrote.internal.model.Method;
import org.epibrote.internal.ode.system.OdeSettings;
import org.epibrote.internal.setting.Settings;
import org.epibrote.internal.table.series.ModelObservations;
import org.junit.jupiter.api.Test;

class ParticleFitTest {
  private static final FitStudy SMALL =
      Model.parse(MasterEquation.MODEL)
          .method("exact")
          .fit(series(MasterEquation.SEEN))
          .estimate("b");

  /** For a closer look, give {@code -Depibrote.outbreaks=200}. */
  private static final int OUTBREAKS = Integer.getInteger("epibrote.outbreaks", 12);

  private static Execution seed(long seed) {
    return Execution.local().seed(seed);
  }

  @Test
  void estimateLimitsAndPosteriorAreThoseOfTheMasterEquation() {
    double best = Double.NEGATIVE_INFINITY;
    double mass = 0;
    double moment = 0;
    for (double b = 0.075; b < 4; b += 0.05) {
      double value = new MasterEquation(b).logLikelihood;
      best = Math.max(best, value);
      mass += Math.exp(value);
      moment += b * Math.exp(value);
    }
    FitResult fit = SMALL.mcmc(2000).run(seed(1));
    FitResult.Estimate b = fit.estimates().get("b");
    assertThat(best - new MasterEquation(b.value()).logLikelihood).isLessThan(0.05);
    assertThat(best - new MasterEquation(b.low()).logLikelihood).isCloseTo(1.92, within(0.3));
    assertThat(best - new MasterEquation(b.high()).logLikelihood).isCloseTo(1.92, within(0.3));
    assertThat(fit.estimates().get("R0").high()).isCloseTo(b.high() / 0.4, withinPercentage(1));
    assertThat(Arrays.stream(fit.posterior().get("b")).average().orElseThrow())
        .isCloseTo(moment / mass, withinPercentage(5));
  }

  @Test
  void aForecastIsTheSameOnAnyThreadsAndAScenarioThatChangesNothingAvertsNothing() {
    FitStudy study = SMALL.forecast(5, "same", "stop");
    String json = study.run(seed(2).threads(1)).json();
    assertThat(study.run(seed(2).threads(3)).json()).isEqualTo(json);
    assertThat(json.replaceAll("\\s", ""))
        .contains(
            "{\"scenario\":\"same\",\"series\":null,\"mean\":0,\"median\":0,\"low\":0,\"high\":0}")
        .containsPattern(
            "\"stop\",\"series\":null,\"mean\":[0-9.]+,\"median\":\\d+,\"low\":0,\"high\":[1-9]");
  }

  @Test
  void aForecastGoesOnFromWhereTheDriftHasLed() {
    Model model =
        Model.parse(
            "param m = 10 in 1..100\ndrift m by 0.2\ncompartment X = 0\narrive: -> X @ m\nobserve y ~ poisson(count(arrive))");
    String[] ahead =
        model
            .fit(series(10, 13, 16, 21, 26, 34, 42, 52, 64, 80))
            .estimate("m")
            .forecast(1)
            .run(seed(1))
            .csv()
            .lines()
            .toList()
            .get(1)
            .split(",", -1);
    assertThat(Double.parseDouble(ahead[3])).isBetween(72.0, 86.0);
  }

  @Test
  void aPriorThatNamesAnUnknownLeavesThatOneItsOwnPrior() {
    // The data say nothing, so a stays uniform although the range cuts the prior of b unevenly.
    Model model =
        Model.parse(
            """
    param a = 1 in 0..4
    param b = 1 in 0..30
    prior b ~ normal(a - 2, 1)
    compartment X = 0
    observe y ~ normal(0, 1)
    """);
    double[] a =
        model.fit(series(0, 0)).estimate("a,b").mcmc(20_000).run(seed(1)).posterior().get("a");
    assertThat(Arrays.stream(a).average().orElseThrow()).isCloseTo(2, within(0.1));
    Model circle = Model.parse(model.text() + "prior a ~ normal(b, 1)");
    assertThatThrownBy(() -> circle.fit(series(0, 0)).estimate("a,b").mcmc(100).run())
        .hasMessageContaining("circle");
  }

  @Test
  void limitsCoverTheTruthOfChancyOutbreaksWhereThoseOfTheEquationsDoNot() {
    Model model =
        Model.parse(
            """
    param b = 1.5 in 0.02..10
    compartment S = 92
    compartment I = 8
    infection: S -> I @ b * S * I / 100
    I -> @ 0.4 * I
    observe y ~ poisson(count(infection) + 0.05)
    """);
    int chancy = 0;
    int steady = 0;
    for (int run = 0; run < OUTBREAKS; run++) {
      Data data = series(outbreak(RandomStreams.of(20, run)));
      chancy +=
          covers(model.method("exact").fit(data).estimate("b").run(seed(run).threads(1))) ? 1 : 0;
      steady += covers(model.fit(data).estimate("b").run(seed(run).threads(1))) ? 1 : 0;
    }
    if (OUTBREAKS > 12) {
      System.out.printf(
          "Of %d outbreaks, filters cover %d and equations %d%n", OUTBREAKS, chancy, steady);
    }
    assertThat(chancy / (double) OUTBREAKS)
        .isCloseTo(0.95, within(2.5 * Math.sqrt(0.95 * 0.05 / OUTBREAKS)));
    assertThat(steady).isLessThan(OUTBREAKS * 3 / 4);
  }

  private static boolean covers(FitResult fit) {
    FitResult.Estimate b = fit.estimates().get("b");
    return !(b.low() > 0.9 || b.high() < 0.9);
  }

  /** Twelve days of reports from Gillespie's method with b = 0.9. Early fade-outs are kept. */
  private static double[] outbreak(UniformRandomProvider random) {
    double[] cases = new double[12];
    double s = 92;
    double i = 8;
    for (double t = 0; i > 0; ) {
      double infection = 0.9 * s * i / 100;
      double total = infection + 0.4 * i;
      t -= Math.log(1 - random.nextDouble()) / total;
      if (t >= cases.length) {
        break;
      }
      int infects = random.nextDouble() * total < infection ? 1 : 0;
      cases[(int) t] += infects;
      s -= infects;
      i += 2 * infects - 1;
    }
    return Arrays.stream(cases).map(count -> Poisson.draw(random, count + 0.05)).toArray();
  }

  @Test
  void aModelThatDriftsCanBeAMemberOfTheForecast() {
    Model model =
        Model.parse(
            "param m = 20\ndrift m by 0.1\ncompartment X = 0\narrive: -> X @ m\nobserve y ~ poisson(count(arrive))");
    ForecastResult forecast =
        series(20, 24, 19, 25, 28, 31, 27, 33, 35, 30, 36, 34)
            .counts()
            .forecast()
            .model(model)
            .run();
    assertThat(forecast.json()).contains("\"model\"");
    assertThat(codes(forecast)).doesNotContain("lang.drift", "forecast.model");
  }

  @Test
  void valuesAtWhichAnOpenPopulationExplodesAreNotFiltered() {
    Model model =
        Model.parse(
            "param b = 0.5\ncompartment I = 3\nbirth: -> I @ b * I\nobserve y ~ poisson(count(birth))");
    Data data = series(2, 3);
    FitPlan plan =
        new FitRequest(
                model.setup().model(),
                Settings.NONE
                    .adding(FitRequest.ESTIMATE, List.of("b"))
                    .with(FitRequest.METHOD, Method.EXACT))
            .plan(
                OdeSettings.AUTO,
                ModelObservations.of(
                        data.read(), model.setup().model().heading(), List.of("y"), name -> true)
                    .observations());
    ParticleLikelihood estimator = new ParticleLikelihood(plan, 1, new ThreadRunner(1));
    Likelihood likelihood = estimator.likelihood;
    DoubleUnaryOperator at =
        b ->
            estimator.once(
                new double[] {likelihood.unknowns.get(0).scale().working(b)},
                100,
                estimator.nextStream(),
                -100);
    assertThat(at.applyAsDouble(0.6)).isFinite();
    assertThat(at.applyAsDouble(40)).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @Test
  void ofTwoUnknownsThatOnlyMultiplyJustTheProductHasLimits() {
    Model model =
        Model.parse(
            "param b = 0.5\nparam c = 1\ncompartment I = 3\nbirth: -> I @ b * c * I\nI -> @ 0.3 * I\nobserve y ~ poisson(count(birth) + 0.1)");
    FitResult fit =
        model
            .method("exact")
            .fit(series(2, 1, 4, 3, 6, 8, 7, 13, 15, 22))
            .estimate("b,c")
            .measure("b*c")
            .run(seed(1));
    assertThat(codes(fit)).contains("fit.confounded");
    assertThat(fit.estimates().get("b").low()).isNaN();
    assertThat(fit.estimates().get("b").high()).isNaN();
    assertThat(fit.estimates().get("b*c").low()).isBetween(0.3, 0.5);
  }
}
