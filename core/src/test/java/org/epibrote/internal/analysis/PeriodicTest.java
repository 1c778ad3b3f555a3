package org.epibrote.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epibrote.internal.analysis.longrun.FrozenModels;
import org.epibrote.internal.analysis.longrun.LimitSet;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.periodic.Floquet;
import org.epibrote.internal.analysis.periodic.PeriodicAnalysis;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.measure.Sampling;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.junit.jupiter.api.Test;

class PeriodicTest {
  /** With one infected compartment, R0 is the mean of SEASON over 0.2. */
  private static final String SIS =
      """
      time days until 3650
      param b = 1
      param next = 100
      compartment S = 0.99
      compartment I = 0.01
      infected I
      S -> I @ (SEASON) * S * I
      I -> S @ 0.2 * I
      """;

  /** Pulse vaccination (Shulgin, Stone and Agur, 1998). */
  private static final String PULSED =
      """
      time years until 20
      param p = 0.5 in 0..1
      param T = 2
      param n = 1
      compartment S = 0.06
      compartment I = 0.001
      compartment R = 0.939
      compartment Doses = 0
      infected I
      S' = 0.02 - 1800 * S * I - 0.02 * S
      I' = 1800 * S * I - 100.02 * I
      R' = 100 * I - 0.02 * R
      Doses' = 0
      """;

  private static Optional<Floquet> find(String text, OptionalDouble period) throws AnalysisFailure {
    return new PeriodicAnalysis(new ModelPoint(Models.read(text), OptionalDouble.empty()), period)
        .floquet();
  }

  private static Floquet floquet(String text) throws AnalysisFailure {
    return find(text, OptionalDouble.empty()).orElseThrow(() -> new AssertionError(text));
  }

  private static void expect(String text, double period, double r0) throws AnalysisFailure {
    Floquet floquet = floquet(text);
    assertThat(floquet.period()).as(text).isCloseTo(period, withinPercentage(1e-7));
    assertThat(floquet.r0()).as(text).isCloseTo(r0, withinPercentage(1e-4));
  }

  private static String sis(String season) {
    return SIS.replace("SEASON", season);
  }

  private static void refused(String text, String why) {
    assertThatThrownBy(() -> floquet(text).r0())
        .isInstanceOfSatisfying(
            AnalysisFailure.class,
            none -> assertThat(((Text.Message) none.reason()).key()).endsWith(why));
  }

  private static double pulsedR0(double p, double period) {
    double grown = Math.expm1(0.02 * period);
    return 1800 / 100.02 * (1 - p * grown / (0.02 * period * (grown + p)));
  }

  @Test
  void wavesHaveTheirPeriodHoweverTheyAreSpelt() throws AnalysisFailure {
    expect(sis("1 + 0.5 * sin(2 * pi * (t - 40) / 365)"), 365, 5);
    expect(sis("1 + cos(t / 10 + 3)"), 20 * Math.PI, 5);
    expect(sis("sin(pi * t / 365)^2"), 365, 2.5);
    expect(sis("abs(sin(pi * t / 365))"), 365, 10 / Math.PI);
    expect(sis("max(0, cos(2 * pi * t / 365))"), 365, 5 / Math.PI);
    expect(sis("1 + 0.3 * cos(2 * pi * t / 4) + 0.3 * cos(2 * pi * t / 6)"), 12, 5);
    expect(sis("(1 + 0.3 * cos(2 * pi * t / 7)) * (1 + 0.3 * cos(2 * pi * t / 365))"), 2555, 5);
  }

  @Test
  void stepsHaveTheirPeriodHoweverTheyAreSpelt() throws AnalysisFailure {
    for (String season :
        List.of(
            "if(mod(t, 365) < 73, 1, 0)",
            "t - 365 * floor(t / 365) < 73",
            "t / 365 < floor(t / 365) + 0.2",
            "mod(floor(t / 73), 5) == 2",
            "mod(floor(t), 365) >= 292",
            "sin(2 * pi * t / 365) > cos(0.2 * pi)",
            "t >= 500 and mod(t - 500, 365) < 73 and t <= 3650",
            "lookup(mod(t, 365), [[0, 0], [100, 0], [173, 1], [246, 0], [365, 0]])")) {
      expect(sis("1.5 * (" + season + ")"), 365, 1.5);
    }
    expect(sis("if(mod(t, 365) < 0.01, 3650, 0)"), 365, 0.5);
  }

  @Test
  void eventsCanMakeTheSeasons() throws AnalysisFailure {
    for (String events :
        List.of(
            "every 365 from 0: b = 1.5\nevery 365 from 73: b = 0",
            "when mod(t, 365) < 73: b = 1.5\nwhen mod(t, 365) >= 73: b = 0",
            "from next to next + 292: b = 0\nevery 365 from 400: next = next + 365")) {
      expect(sis("b").replace("b = 1", "b = 1.5") + events, 365, 1.5);
    }
    expect(sis("b") + "every 100: b = 1.4 - b", 200, 3.5);
  }

  @Test
  void aChangeThatHappensOnceIsLeftOutAndSaidToBe() throws AnalysisFailure {
    for (String text :
        List.of(
            sis("if(t < 100, 1, 0.5) * (1 + cos(2 * pi * t / 365))"),
            sis("b * (1 + cos(2 * pi * t / 365))") + "at 100: b = 0.5")) {
      expect(text, 365, 5);
      assertThat(floquet(text).remarks())
          .extracting(Problem::code)
          .containsExactly("periodic.partial");
    }
  }

  @Test
  void whatDoesNotRepeatHasNoPeriod() throws AnalysisFailure {
    for (String text :
        List.of(
            sis("exp(-t / 100)"),
            sis("if(t < 100, 1, 0.5)"),
            sis("1 + 0 * cos(t)"),
            sis("b") + "every 7 from 10 to 50: move 0.1 * I from I to S",
            sis("b") + "at 10: b = 0.5\nat 20: b = 0.5\nat 30: b = 0.5")) {
      assertThat(find(text, OptionalDouble.empty())).as(text).isEmpty();
    }
    refused(sis("2 + cos(t) + cos(sqrt(2) * t)"), "aperiodic");
    refused(sis("(1 + cos(t)) * exp(-t / 100)"), "aperiodic");
    refused(sis("1 + cos(t)") + "every 1: move 0.1 * I from I to S", "incommensurate");
    refused(sis("b") + "every 30: b = 0.9 * b", "drift");
    refused(sis("b") + "every 30: I = I + 0.001", "imports");
    refused(sis("1 + 2 * cos(t)"), "negative");
    refused(sis("1 + cos(t)") + "-> S @ 0.01 * S", "restless");
    refused(sis("1 + cos(t)").replace("0.2 * I", "0.2 * delay(I, 1)"), "delays");
  }

  @Test
  void aRoughPiDoesNotHideThePeriod() throws AnalysisFailure {
    for (String text :
        List.of(
            sis("(1 + 0.5 * sin(6.283 * t / 365)) + (mod(t, 365) < 73)"),
            sis("1.2 + 0.5 * sin(6.283 * t / 365)") + "every 365: move 1e-9 * I from I to S")) {
      expect(text, 365, 6);
      assertThat(floquet(text).remarks())
          .extracting(Problem::code)
          .containsExactly("periodic.near");
    }
  }

  @Test
  void casesThatTheSeasonsMustBringBackHaveNotDiedOut() {
    String text = sis("if(mod(t, 10000) < 5000, 0, 1)").replace("3650", "10000");
    Analysis analysis =
        new Analyser(Models.read(text), OptionalDouble.empty()).analyze(List.of(), null);
    assertThat(analysis.r0()).isCloseTo(2.5, within(1e-7));
    assertThat(analysis.limit()).isNotInstanceOf(LimitSet.Steady.class);
  }

  @Test
  void measlesComesEveryOtherYearOnceTheSeasonsAreStrong() {
    String measles =
        """
        time years until 20
        param e = 0.02
        compartment S = 0.06
        compartment E = 1e-4
        compartment I = 1e-4
        infected E, I
        let beta = 1241 * (1 + e * cos(2 * pi * t))
        S' = 0.02 - beta * S * I - 0.02 * S
        E' = beta * S * I - (365 / 8 + 0.02) * E
        I' = 365 / 8 * E - (365 / 5 + 0.02) * I
        """;
    Model model = Models.read(measles);
    for (double[] known : new double[][] {{0.02, 1}, {0.1, 2}}) {
      Analysis analysis =
          new Analyser(Models.set(model, "e", known[0]), OptionalDouble.empty())
              .analyze(List.of(), null);
      assertThat(((LimitSet.Cycle) analysis.limit()).period()).isEqualTo(known[1]);
    }
  }

  @Test
  void aSeasonalEpidemicThatBurnsOutEndsAndItsDelayKeepsItsStages() {
    String seir =
        """
        time days until 300
        compartment S = 9990
        compartment E = 0
        compartment stage = 0
        compartment I = 10
        compartment R = 0
        infected E, I
        let infecting = if(t < 90, 0.6, 0.5) * (1 + 0.5 * sin(t / 5)) * S * I / (S + E + I + R)
        S' = -infecting
        E' = infecting - stage / 4
        stage' = infecting - stage / 4
        I' = stage / 4 - I / 5
        R' = I / 5
        """;
    String plain =
        seir.replace("stage' = infecting - stage / 4", "stage' = 0").replace("stage / 4", "E / 4");
    Analysis staged =
        new Analyser(Models.read(seir), OptionalDouble.empty()).analyze(List.of(), null);
    double r0 = R0Measures.usual(Models.read(plain)).orElseThrow();
    assertThat(staged.r0()).isCloseTo(r0, within(1e-6));
    assertThat(staged.herdShare()).isCloseTo(1 - 1 / r0, within(1e-6));
    assertThat(staged.limit()).isInstanceOf(LimitSet.Steady.class);
  }

  @Test
  void aSeasonalRossModelNeedsItsPeopleImmuneForTheWholeRound() {
    Model model = Models.read(Models.ROSS.replace("a * ratio", "(1 + cos(t)) * a * ratio"));
    Analysis analysis = new Analyser(model, OptionalDouble.empty()).analyze(List.of(), null);
    Model thinned = Models.set(model, "ratio", 1.5 * (1 - analysis.herdShare()));
    assertThat(R0Measures.usual(thinned).orElseThrow()).isCloseTo(1, within(1e-6));
  }

  @Test
  void aGivenPeriodServesForATable() throws AnalysisFailure {
    assertThat(find(sis("t > 100 and t < 173"), OptionalDouble.of(365)).orElseThrow().r0())
        .isCloseTo(1, within(1e-7));
    String twice = sis("lookup(t, [[0, 0], [100, 1], [365, 0], [465, 1], [730, 0]])");
    Floquet floquet = find(twice, OptionalDouble.of(365)).orElseThrow();
    assertThat(floquet.r0()).isCloseTo(2.5, within(1e-7));
    assertThat(floquet.remarks()).isEmpty();
    assertThat(find(twice, OptionalDouble.of(300)).orElseThrow().remarks())
        .extracting(Problem::code)
        .containsExactly("periodic.given");
  }

  @Test
  void pulseVaccinationHasItsClosedFormHoweverItIsSpelt() throws AnalysisFailure {
    String move = ": move p * S from S to R\n";
    for (String events :
        List.of(
            "every T" + move,
            "every T from 5.3 to 20" + move,
            "every T: S = (1 - p) * S, R = R + p * S, Doses = Doses + p * S",
            "at n * T: n = n + 1, move p * S from S to R",
            "when t >= n * T: n = n + 1, move p * S from S to R",
            "when mod(t, T) > 1" + move,
            IntStream.rangeClosed(1, 10)
                .mapToObj(k -> "at " + 2 * k + move)
                .collect(Collectors.joining()))) {
      expect(PULSED + events, 2, pulsedR0(0.5, 2));
    }
    expect(PULSED + "every 4" + move + "every 4 from 2" + move, 4, pulsedR0(0.5, 2));
    expect(PULSED + "every 0.01" + move.replace("p *", "1e-5 *"), 0.01, pulsedR0(1e-5, 0.01));
    assertThat(floquet(PULSED + "every T" + move).growthRate())
        .isCloseTo(100.02 * (pulsedR0(0.5, 2) - 1), within(1e-5));
  }

  @Test
  void thresholdsCountThePulsesAndR0DoesNot() {
    Model model = Models.read(PULSED + "every T: move p * S from S to R");
    Analysis analysis =
        new Analyser(model, OptionalDouble.empty())
            .analyze(
                List.of(List.of(Models.ref(model, "p")), List.of(Models.ref(model, "T"))), null);
    assertThat(analysis.r0()).isCloseTo(1800 / 100.02, within(1e-10));
    assertThat(pulsedR0(analysis.thresholds().get(0).value(), 2)).isCloseTo(1, within(1e-7));
    assertThat(pulsedR0(0.5, analysis.thresholds().get(1).value())).isCloseTo(1, within(1e-7));
    assertThat(analysis.warnings()).extracting(Problem::code).contains("analysis.events");
  }

  @Test
  void pulsesOfTreatmentAndOfBirthsActOnTheCases() throws AnalysisFailure {
    String treated = sis("b") + "every 10: move 0.9 * I from I to S";
    expect(treated, 10, 1 / (0.2 - Math.log(0.1) / 10));
    assertThat(floquet(treated.replace("0.9", "1")).r0()).isZero();
    assertThat(floquet(treated.replace("0.9", "1")).growthRate()).isNegative().isInfinite();
    // With no contact, each case leaves exp(-2) of itself, and 10 times that born infected.
    expect(sis("b").replace("b = 1", "b = 0") + "every 10: I = I + 10 * I", 10, 10 / Math.expm1(2));
  }

  @Test
  void aPulseOfOneEulerStepMovesTheShareThatWasMeant() throws AnalysisFailure {
    for (String pulse : List.of("mod(t + 0.25, 10) < 0.5", "mod(t, 10) == 0")) {
      String text =
          sis("b") + "solver euler step 0.5 discrete\nI -> S @ if(" + pulse + ", 0.5 * I / 0.5, 0)";
      assertThat(floquet(text).growthRate())
          .isCloseTo((19 * Math.log(1.4) + Math.log(0.9)) / 10, within(1e-10));
    }
  }

  @Test
  void aPopulationThatStartsTinyFindsItsSeasonalCycle() throws AnalysisFailure {
    // Over a period of logistic growth, the mean of M is the mean rate of growth over the crowding.
    String mosquitoes =
        "compartment M = 1e-3\n-> M @ 0.1 * (1 + cos(2 * pi * t / 365)) * M\nM -> @ (0.098 + 1e-8 * M) * M";
    expect(sis("M / 1e6") + mosquitoes, 365, 1);
    expect(sis("M / 1e6") + mosquitoes.replace("0.098", "0.11"), 365, 0);
  }

  @Test
  void eachMeasureStandsInForTheOther() {
    Model seasonal = Models.read(sis("b * (1 + cos(t))"));
    Inputs half = new Inputs(List.of(Models.ref(seasonal, "b")), new double[] {0.5});
    for (Model model : List.of(seasonal, Models.read(sis("b")))) {
      for (String name : List.of("R0", "periodic_R0")) {
        assertThat(R0Measures.number(model, name).calculators().get().applyAsDouble(half))
            .isCloseTo(2.5, within(1e-7));
      }
    }
    assertThat(
            R0Measures.read(Models.read(sis("b") + "at 5: b = 0"), "test", List.of("R0"))
                .warnings())
        .extracting(Problem::code)
        .containsExactly("analysis.events");
  }

  /** Groups with a latent stage, seasons out of step, mosquitoes that vary, and pulses. */
  private static String randomModel(SplittableRandom random, int groups) {
    return """
        time days until 4000
        index g = 1..%d
        param scale = 1
        compartment S[a in g] = 1000
        compartment E[a in g] = 1e-100
        compartment I[a in g] = 0
        compartment R[a in g] = 0
        compartment M = 1
        infected E, I
        let season[a in g] = scale * %s * M * (1 + 0.9 * cos(2 * pi * t / 40 + a))
        [a in g]: S[a] -> E[a] @ season[a] * S[a] * sum(j in g, I[j] / (a + j)) / 1000
        [a in g]: E[a] -> I[a] @ %s * (1 + (mod(t, 20) < 7)) * E[a]
        [a in g]: I[a] -> R[a] @ %s * I[a]
        [a in g]: R[a] -> S[a] @ 0.05 * R[a]
        -> M @ (1 + sin(2 * pi * t / 40)) * 0.2 * M
        M -> @ 0.2 * M^2
        every 10 from 3: move 0.3 * S[1] from S[1] to R[1], move 0.4 * I[1] from I[1] to R[1]
        """
        .formatted(
            groups,
            random.nextDouble(0.05, 0.3),
            random.nextDouble(0.1, 2),
            random.nextDouble(0.05, 0.2));
  }

  private static double simulatedGrowth(Model model) {
    Sampling sampling = new Sampling(new double[] {801, 841}, List.of(model.infected().get(0)));
    double[] cases = FrozenModels.run(model, 841, sampling, 1e-10).series()[0];
    return Math.log(cases[1] / cases[0]) / 40;
  }

  @Test
  void aRunGrowsAtTheFloquetRateAndStopsGrowingOnceInfectionIsDividedByR0() throws AnalysisFailure {
    SplittableRandom random = new SplittableRandom(7);
    for (int groups : new int[] {1, 2, 3, 5}) {
      String text = randomModel(random, groups);
      Floquet floquet = floquet(text);
      Model model = Models.read(text);
      assertThat(floquet.period()).isEqualTo(40);
      assertThat(floquet.growthRate()).as(text).isCloseTo(simulatedGrowth(model), within(1e-7));
      assertThat(simulatedGrowth(Models.set(model, "scale", 1 / floquet.r0())))
          .as(text)
          .isCloseTo(0, within(1e-7));
    }
  }
}
