package org.epibrote.internal.network.immunisation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.batch.ThreadRunner;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.network.Samples;
import org.epibrote.internal.network.SyntheticEnrolments;
import org.epibrote.internal.network.immunisation.ImmunisationPlan.ByBeta;
import org.epibrote.internal.network.immunisation.ImmunisationPlan.ByR0;
import org.epibrote.internal.network.structure.EpidemicThreshold;
import org.epibrote.internal.network.structure.InfectiousPeriod;
import org.epibrote.internal.text.BadInput;
import org.junit.jupiter.api.Test;

class ImmunisationTest {
  private static final InfectiousPeriod WEEK = InfectiousPeriod.WEEK;
  private static final Network SCHOOL = SyntheticEnrolments.generate(400, 50, 1);

  @Test
  void aPairIsInfectedWithTheTransmissibility() {
    Network pair = Samples.edges(2, 0, 1);
    assertThat(2 * unchecked(pair, new ByBeta(0.1), WEEK).epidemicMean() - 1)
        .isCloseTo(1 - Math.pow(0.9, 7), within(0.015));
    assertThat(
            2 * unchecked(pair, new ByBeta(0.1), new InfectiousPeriod(7, true)).epidemicMean() - 1)
        .isCloseTo(0.1 / (1 - 0.9 * 6 / 7), within(0.015));
    assertThat(unchecked(pair, new ByBeta(0), WEEK).epidemicMean()).isEqualTo(0.5);
    assertThat(unchecked(pair, new ByBeta(1), WEEK).epidemicMean()).isEqualTo(1);
  }

  @Test
  void aCompleteNetworkMeetsTheFinalSizeRelation() {
    // 0.7968 solves z = 1 - exp(-2 z), and is also the chance of a major outbreak.
    CoverageOutcome outcome = unchecked(Samples.complete(300), new ByR0(2), WEEK);
    assertThat(outcome.majorMean()).isCloseTo(0.7968, within(0.005));
    assertThat(outcome.majorFraction()).isCloseTo(0.7968, within(0.015));
  }

  @Test
  void aHeavierContactCountsAsSeveral() {
    double light = 1 - Math.pow(0.9, 7 * 0.5);
    double heavy = 1 - Math.pow(0.9, 7 * 1.5);
    Network star = Samples.star(1, 3);
    assertThat(3 * unchecked(star, new ByBeta(0.1), WEEK).epidemicMean())
        .isCloseTo(1 + 2 * (light + heavy + light * heavy) / 3, within(0.025));
    EpidemicThreshold threshold = new EpidemicThreshold(star, WEEK);
    assertThat(threshold.r0(0.1)).isCloseTo(light * heavy / (light + heavy), within(1e-12));
    assertThat(threshold.beta(threshold.r0(0.1))).isCloseTo(0.1, within(1e-9));
  }

  @Test
  void anR0ThatOnlyVeryLightContactsCouldGiveIsOutOfReach() {
    EpidemicThreshold threshold = new EpidemicThreshold(Samples.star(1e6f, 1, 1, 1, 1), WEEK);
    assertThat(threshold.largestR0()).isLessThan(0.1);
    assertThat(threshold.beta(1)).isNaN();
  }

  @Test
  void everyStrategyTakesExactlyTheNumberAskedForEvenOfPeopleWithoutContacts() {
    Network network = Samples.groups(9, new int[] {0, 1, 2, 3}, new int[] {3, 4}, new int[] {5});
    for (Strategy strategy : Strategy.values()) {
      for (int count = 0; count <= 9; count++) {
        assertThat(pick(strategy, network, count, 1)).hasSize(count).doesNotHaveDuplicates();
      }
    }
    assertThat(pick(Strategy.GROUPS, network, 4, 1)).containsExactlyInAnyOrder(0, 1, 2, 3);
    assertThat(pick(Strategy.NEIGHBOUR, network, 5, 1)).containsExactlyInAnyOrder(0, 1, 2, 3, 4);
    assertThat(IntStream.range(0, 50).map(run -> pick(Strategy.DEGREE, network, 2, run)[1]))
        .containsOnly(0, 1, 2);
  }

  @Test
  void theHubOfAStarIsNamedByEveryoneElse() {
    Network star = Samples.star(1, 1, 1, 1);
    long named =
        IntStream.range(0, 4000)
            .filter(run -> pick(Strategy.NEIGHBOUR, star, 1, run)[0] == 0)
            .count();
    assertThat(named / 4000.0).isCloseTo(0.8, within(0.025));
  }

  @Test
  void recomputingDegreesMovesOnFromAThinnedGroup() {
    Network network = Samples.groups(9, new int[] {0, 1, 2, 3, 4}, new int[] {5, 6, 7, 8});
    assertThat(Arrays.stream(pick(Strategy.ADAPTIVE, network, 3, 1)).filter(i -> i > 4)).hasSize(1);
  }

  @Test
  void targetedStrategiesStopMajorOutbreaksThatRandomOnesDoNot() {
    Immunisation study = study(SCHOOL, List.of(), 2);
    assertThat(study.ranking()).startsWith(Strategy.ADAPTIVE).hasSize(5);
    assertThat(study.closeToBest()).doesNotContain(Strategy.RANDOM);
    assertThat(study.arms().get(0).stoppingCoverage(Strategy.ADAPTIVE)).isEqualTo(0.4);
    assertThat(study.arms().get(0).stoppingCoverage(Strategy.RANDOM)).isEqualTo(1);
  }

  @Test
  void aCellDependsNeitherOnThreadsNorOnTheOtherCells() {
    assertThat(study(SCHOOL, List.of(Strategy.GROUPS), 1).arms().get(0).outcomes())
        .isEqualTo(study(SCHOOL, List.of(), 3).arms().get(0).under(Strategy.GROUPS));
  }

  @Test
  void aCapKeepsTheDiseaseAndLowersR0() {
    Immunisation.NetworkOutcomes whole = study(SCHOOL, List.of(Strategy.RANDOM), 1).arms().get(0);
    Immunisation.NetworkOutcomes capped =
        study(SCHOOL.capped(10), List.of(Strategy.RANDOM), 1).arms().get(0);
    assertThat(capped.beta()).isEqualTo(whole.beta());
    assertThat(whole.r0()).isCloseTo(2, within(1e-12));
    assertThat(capped.r0()).isLessThan(1.5);
  }

  @Test
  void anImperfectVaccineAtRandomIsALowerCoverage() {
    CoverageOutcome imperfect = random(List.of(0.5), 4000, 0.8, 0.5).get(0);
    CoverageOutcome perfect = random(List.of(0.2), 4000, 1, 1).get(0);
    double error = 4 * Math.hypot(imperfect.sd(), perfect.sd()) / Math.sqrt(4000);
    assertThat(imperfect.epidemicMean()).isCloseTo(perfect.epidemicMean(), within(error));
    assertThat(imperfect.epidemicMean() + imperfect.susceptibleMean())
        .isCloseTo(0.8, within(0.005));
  }

  @Test
  void moreCoverageNeverSeemsToRaiseInfections() {
    assertThat(random(List.of(0.0, 0.02, 0.04, 0.06, 0.08, 0.1, 0.12), 1000, 1, 1))
        .isSortedAccordingTo(Comparator.comparingDouble(outcome -> -outcome.epidemicMean()));
  }

  private static List<CoverageOutcome> random(
      List<Double> coverages, int runs, double uptake, double efficacy) {
    ImmunisationPlan plan =
        new ImmunisationPlan(
            new ByR0(2), WEEK, List.of(Strategy.RANDOM), coverages, runs, uptake, efficacy);
    return Immunisation.study(List.of(SCHOOL), plan, 1, new ThreadRunner(1))
        .arms()
        .get(0)
        .outcomes();
  }

  @Test
  void anUnreachableR0IsRefusedWithTheLargest() {
    assertThatThrownBy(() -> unchecked(Samples.complete(5), new ByR0(4), WEEK))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("would be 3;");
  }

  @Test
  void aBatchRebuiltFromItsSerialisedPartsGivesTheSameBlocks() throws Exception {
    TrialDesign design =
        new TrialDesign(0.01, 1, WEEK, List.of(Strategy.values()), List.of(0.1), 70, 1, 5);
    assertThat(copy(new TrialBatch(copy(SCHOOL), copy(design)).newWorker().run(50, 300)))
        .usingRecursiveComparison()
        .isEqualTo(new TrialBatch(SCHOOL, design).newWorker().run(50, 300));
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private static int[] pick(Strategy strategy, Network network, int count, int run) {
    NodeSet chosen = new NodeSet(network.nodes());
    strategy.picker(network, count, run).pick(count, RandomStreams.of(1, run), chosen);
    return chosen.toArray();
  }

  private static Immunisation study(Network network, List<Strategy> strategies, int threads) {
    ImmunisationPlan plan =
        new ImmunisationPlan(new ByR0(2), WEEK, strategies, List.of(0.0, 0.4, 1.0), 1000, 1, 1);
    return Immunisation.study(List.of(network), plan, 1, new ThreadRunner(threads));
  }

  private static CoverageOutcome unchecked(
      Network network, ImmunisationPlan.Contagiousness contagiousness, InfectiousPeriod period) {
    ImmunisationPlan plan =
        new ImmunisationPlan(
            contagiousness, period, List.of(Strategy.RANDOM), List.of(0.0), 20_000, 1, 1);
    return Immunisation.study(List.of(network), plan, 1, new ThreadRunner(1))
        .arms()
        .get(0)
        .outcomes()
        .get(0);
  }
}
