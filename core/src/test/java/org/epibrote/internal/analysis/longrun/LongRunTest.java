package org.epibrote.internal.analysis.longrun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalDouble;
import org.epibrote.internal.analysis.Analyser;
import org.epibrote.internal.analysis.Analysis;
import org.epibrote.internal.analysis.Models;
import org.epibrote.internal.analysis.system.Equilibrium;
import org.junit.jupiter.api.Test;

class LongRunTest {
  private static final String SIRS = Models.SIR + "R -> S @ R / 100\n";

  private static LimitSet limit(String text) {
    return new LongRun(Models.read(text), OptionalDouble.empty()).follow(null);
  }

  private static double[] rest(String text) {
    return ((LimitSet.Steady) limit(text)).state();
  }

  /** The root of ln(S0 / S) = R0 (N - S) / N. */
  private static double survivors(double r0) {
    double s = 0;
    for (int i = 0; i < 100_000; i++) {
      s = (7_900_000 - 10) * Math.exp(-r0 * (1 - s / 7_900_000));
    }
    return s;
  }

  @Test
  void anEpidemicThatBurnsOutObeysTheFinalSizeRelation() {
    for (double r0 : new double[] {0.5, 1, 1.02, 1.5, 12}) {
      LimitSet.Steady rest =
          (LimitSet.Steady) limit(Models.SIR.replace("b = 0.5", "b = k * " + r0));
      assertThat(rest.state()[0])
          .as("R0 = %s", r0)
          .isCloseTo(survivors(r0), withinPercentage(1e-4));
      assertThat(rest.state()[1]).isZero();
      assertThat(rest.infections()).isCloseTo(7_899_990 - survivors(r0), withinPercentage(1e-3));
    }
  }

  @Test
  void aSlowStartIsNoEnd() {
    String model = Models.SIR.replace("I = 10", "I = 1e-60").replace("N - 10", "N");
    assertThat(rest(model)[2]).isGreaterThan(4e6);
  }

  @Test
  void theStartDecidesBetweenTwoStableStates() {
    assertThat(rest(Models.BACKWARD)[1]).isCloseTo(3.7479827771, within(1e-9));
    assertThat(rest(Models.BACKWARD.replace("I = 0.1", "I = 0.01")))
        .containsExactly(new double[] {10, 0}, within(1e-10));
  }

  @Test
  void aLateEventCountsUnlessTheParametersAreHeldBeforeIt() {
    String model = SIRS + "at 5000: b = 1\nfrom 10 to 20: k = 0.25";
    assertThat(rest(model)[0]).isCloseTo(7.9e6 / 3, within(1e-3));
    Analysis held =
        new Analyser(Models.read(model), OptionalDouble.of(10)).analyze(List.of(), null);
    assertThat(held.r0()).isCloseTo(2, within(1e-12));
    assertThat(((LimitSet.Steady) held.limit()).state()[0]).isCloseTo(7.9e6 / 2, within(1e-3));
  }

  @Test
  void seasonsGiveACycleAndNoEquilibriaUntilTheClockIsHeld() {
    String model = SIRS.replace("b * S", "b * (1 + 0.1 * cos(2 * pi * t / 365)) * S");
    Analysis free =
        new Analyser(Models.read(model), OptionalDouble.empty()).analyze(List.of(), null);
    assertThat(((LimitSet.Cycle) free.limit()).period()).isCloseTo(365, within(1.0));
    assertThat(free.r0()).isCloseTo(1.5, within(1e-8));
    assertThat(free.equilibria()).isEmpty();
    Analysis held =
        new Analyser(Models.read(model), OptionalDouble.of(182.5)).analyze(List.of(), null);
    assertThat(held.r0()).isCloseTo(1.35, within(1e-12));
    assertThat(((LimitSet.Steady) held.limit()).state()[0]).isCloseTo(7.9e6 / 1.35, within(1e-3));
  }

  @Test
  void wavesThatFadeSlowlyAreNoCycle() {
    String model = Models.SIR.replace("b = 0.5", "b = 1") + "R -> S @ R / 3000";
    assertThat(rest(model)[0]).isCloseTo(7.9e6 / 3, within(1e-3));
  }

  @Test
  void aTroughTooDeepToRepresentIsNotCalledTheEnd() {
    String model =
        Models.SIR.replace("b = 0.5", "b = 2").replace("1/3", "1") + "R -> S @ R / 30000";
    assertThat(limit(model)).isInstanceOf(LimitSet.Unknown.class);
  }

  @Test
  void growthIsToldFromACountThatGrows() {
    assertThat(limit(Models.SIR + "-> S @ 0.01 * S + 0.01 * R"))
        .isInstanceOf(LimitSet.Growth.class);
    double[] counted = rest(SIRS + "compartment Cases = 0\n-> Cases @ infection");
    assertThat(counted[0]).isCloseTo(7.9e6 / 1.5, within(1e-3));
    assertThat(counted[3]).isInfinite();
  }

  @Test
  void immunityOfFixedLengthHoldsItsPeople() {
    String model = Models.SIR.replace("I -> R", "cure: I -> R") + "R -> S @ delay(cure, 6, 0)";
    Analysis analysis =
        new Analyser(Models.read(model), OptionalDouble.empty()).analyze(List.of(), null);
    assertThat(analysis.equilibria()).hasSize(2);
    assertThat(analysis.equilibria().get(1).state()[1])
        .isCloseTo(7.9e6 / 9, withinPercentage(1e-4));
    assertThat(analysis.warnings())
        .anyMatch(w -> w.message().key().equals("analysis.missing.others"));
  }

  @Test
  void anEpidemicWithAFixedInfectiousPeriodObeysTheFinalSizeRelation() {
    for (double r0 : new double[] {0.5, 2, 12}) {
      String model =
          Models.SIR.replace("b = 0.5", "b = " + r0 / 5).replace("k * I", "delay(infection, 5, 0)");
      LimitSet.Steady rest = (LimitSet.Steady) limit(model + "at 5: move 10 from I to R");
      assertThat(rest.state()[1]).isZero();
      assertThat(rest.infections()).isCloseTo(7_899_990 - survivors(r0), withinPercentage(1e-3));
    }
  }

  @Test
  void startingCasesThatNoDelayLetsOutAreNotTakenForRounding() {
    String model = Models.SIR.replace("b = 0.5", "b = 1e-9").replace("I = 10", "I = 0.1");
    LimitSet limit = limit(model.replace("k * I", "delay(infection, 5, 0)"));
    assertThat(limit instanceof LimitSet.Steady rest && rest.state()[1] == 0).isFalse();
  }

  @Test
  void manyAlikeStrataHaveTheirStabilityJudged() {
    String model =
        """
        index g = 1..40
        compartment S[a in g] = 999
        compartment I[a in g] = 1
        compartment R[a in g] = 0
        infected I
        let force = sum(j in g, I[j]) / 40_000
        spread[a in g]: S[a] -> I[a] @ 0.5 * force * S[a]
        cure[a in g]: I[a] -> R[a] @ 0.2 * I[a]
        wane[a in g]: R[a] -> S[a] @ R[a] / 300
        """;
    List<Equilibrium> found = new Analyser(Models.read(model), OptionalDouble.empty()).equilibria();
    assertThat(found.stream().map(e -> e.isStable().orElseThrow())).containsExactly(false, true);
    assertThat(found.get(1).state()[0]).isCloseTo(400, within(1e-7));
  }

  @Test
  void aHugeModelGetsItsR0AndAReasonForTheRest() {
    String model =
        """
        index g = 1..800
        compartment S[a in g] = 999
        compartment I[a in g] = 1
        compartment R[a in g] = 0
        infected I
        spread[a in g]: S[a] -> I[a] @ a / 1e6 * S[a] * I[a]
        cure[a in g]: I[a] -> R[a] @ 0.2 * I[a]
        """;
    Analysis analysis =
        new Analyser(Models.read(model), OptionalDouble.empty()).analyze(List.of(), null);
    assertThat(analysis.r0()).isCloseTo(4, within(1e-12));
    assertThat(analysis.warnings().stream().map(w -> w.message().key()))
        .contains("analysis.missing.equilibria", "analysis.missing.limit");
  }
}
