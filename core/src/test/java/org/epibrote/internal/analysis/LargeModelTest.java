package org.epibrote.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.system.IterativeNextGeneration;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.expr.Expr.Ref;
import org.epibrote.internal.model.Inputs;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.model.ModelValues;
import org.junit.jupiter.api.Test;

/** Models whose matrices are used by iteration, against the dense matrices and closed forms. */
class LargeModelTest {
  private static final String PLACES =
      """
      index place = 1..PLACES
      param b = 0.6 in 0..2
      param g = 0.2
      param mu = 0.01
      param n[p in place] = 1000 + 10 * p
      param own[p in place] = 1 + 0.3 * sin(p)
      compartment S[p in place] = n[p] - 1
      compartment E[p in place] = 0
      compartment I[p in place] = 1
      compartment R[p in place] = 0
      infected E, I
      let N[p in place] = S[p] + E[p] + I[p] + R[p]
      infection[p in place]: S[p] -> E[p] @ max(0, b * S[p] * (own[p] * I[p] / N[p] + 0.05 * sum(r in place, own[r] * I[r] / N[r]) / 25))
      onset[p in place]: E[p] -> I[p] @ E[p] / 3
      recovery[p in place]: I[p] -> R[p] @ g * I[p]
      up[p in place if p > 1]: I[p] -> I[p - 1] @ 0.05 * I[p]
      down[p in place if p > 1]: I[p - 1] -> I[p] @ 0.03 * I[p - 1]
      """;

  private static Analysis analyze(Model model, List<List<Ref>> thresholds) {
    return new Analyser(model, OptionalDouble.empty()).analyze(thresholds, null);
  }

  @Test
  void iterationAgreesWithTheDenseMatrices() throws AnalysisFailure {
    ModelPoint point =
        new ModelPoint(Models.read(PLACES.replace("PLACES", "25")), OptionalDouble.empty());
    IterativeNextGeneration large =
        point.iterative().at(0, point.parameters(), point.diseaseFreeState());
    assertThat(large.radius(1e-11)).isCloseTo(point.r0(), within(1e-9));
    assertThat(large.growthRate()).isCloseTo(point.growthRate(), within(1e-9));
    double[] during = new Random(1).doubles(100, 1, 500).toArray();
    assertThat(large.at(0, point.parameters(), during).radius(1e-11))
        .isCloseTo(point.reproductionNumber(0, point.parameters(), during, 0), within(1e-9));
  }

  @Test
  void elasticitiesMatchDifferencesAndTheThresholdIsWhereR0IsOne() {
    Model model = Models.read(PLACES.replace("PLACES", "160").replaceAll("/ N\\[.]", "/ 2000"));
    Analysis analysis = analyze(model, List.of(List.of(Models.ref(model, "b"))));
    assertThat(analysis.thresholds().get(0).value()).isCloseTo(0.6 / analysis.r0(), within(1e-8));
    ReproductionNumbers numbers = new ReproductionNumbers(model);
    double[] values = ModelValues.atStart(model).parameters();
    for (String name : List.of("b", "g", "n[158]", "own[158]")) {
      Ref ref =
          model.parameters().stream()
              .filter(each -> each.name().equals(name))
              .findAny()
              .orElseThrow()
              .ref();
      double up =
          numbers.basic(new Inputs(List.of(ref), new double[] {values[ref.index()] * 1.0001}));
      double down =
          numbers.basic(new Inputs(List.of(ref), new double[] {values[ref.index()] * 0.9999}));
      assertThat(analysis.elasticities().get(name))
          .as(name)
          .isNotZero()
          .isCloseTo((up - down) / 2e-4 / analysis.r0(), within(1e-5));
    }
  }

  @Test
  void aVectorModelSettlesAndGivesBothNumbers() {
    Model model =
        Models.read(
            """
            index place = 1..220
            param a = 0.3
            param d = 0.1
            compartment S[p in place] = 999
            compartment I[p in place] = 1
            compartment R[p in place] = 0
            compartment M[p in place] = 100
            compartment V[p in place] = 0
            infected I, V
            infection[p in place]: S[p] -> I[p] @ a * S[p] * V[p] / 1000
            recovery[p in place]: I[p] -> R[p] @ 0.2 * I[p]
            hatching[p in place]: -> M[p] @ p
            biting[p in place]: M[p] -> V[p] @ a * M[p] * I[p] / 1000
            dying[p in place]: M[p] -> @ d * M[p]
            clearing[p in place]: V[p] -> @ d * V[p]
            """);
    Analysis analysis = analyze(model, List.of());
    // The last place has 2,200 mosquitoes.
    assertThat(analysis.personToPerson()).isCloseTo(0.09 * 2.2 / 0.02, within(1e-7));
    assertThat(analysis.r0()).isCloseTo(Math.sqrt(9.9), within(1e-7));
    assertThat(analysis.elasticities().get("d")).isCloseTo(-1, within(1e-5));
    assertThat(analysis.herdShare()).isCloseTo(1 - 1 / 9.9, within(1e-7));
  }

  private static final String AGES_IN_PLACES =
      """
      index age = 1..AGES
      index place = 1..PLACES
      param c[a in age, j in age] = 1.2 / AGES
      compartment S[a in age, p in place] = 999
      compartment I[a in age, p in place] = 1
      compartment R[a in age, p in place] = 0
      infected I
      [a in age, p in place]: S[a, p] -> I[a, p] @ RATE
      [a in age, p in place]: I[a, p] -> R[a, p] @ 0.3 * I[a, p]
      """;

  private static Model agesInPlaces(int ages, int places, String rate) {
    return Models.read(
        AGES_IN_PLACES
            .replace("AGES", "" + ages)
            .replace("PLACES", "" + places)
            .replace("RATE", rate));
  }

  /** R0 is 4. The sums are loops, with the susceptible outside them, inside, and in head counts. */
  @Test
  void herdImmunityHasItsClosedFormHoweverALargeSumIsSpelt() {
    String total = "(S[j, p] + I[j, p] + R[j, p])";
    for (String rate :
        List.of(
            "S[a, p] * sum(j in age, c[a, j] * I[j, p] / " + total + ")",
            "sum(j in age, c[a, j] * S[a, p] * I[j, p] / " + total + ")",
            "sum(j in age, c[a, j] * I[j, p] * S[j, p] / (S[j, p] + I[a, p] + R[j, p]))",
            "30 * S[a, p] * sum(j in age, c[a, j] * I[j, p]) / sum(j in age, " + total + ")")) {
      Analysis analysis = analyze(agesInPlaces(30, 12, rate), List.of());
      assertThat(analysis.herdShare()).as(rate).isCloseTo(0.75, within(1e-9));
    }
    String squared = "sum(j in age, c[a, j] * I[j, p] * (S[a, p] / 1000)^2)";
    assertThat(analyze(agesInPlaces(30, 12, squared), List.of()).herdShare())
        .isCloseTo(0.5, within(1e-9));
  }

  @Test
  void herdImmunityIsSolvedForInSomeOfThousandsOfCompartments() {
    Model model = agesInPlaces(10, 140, "sum(j in age, c[a, j] * S[a, p] * I[j, p] / 1000)");
    List<Ref> nineAges = model.family("S").orElseThrow().members().subList(0, 9 * 140);
    Analysis analysis =
        new Analyser(model, OptionalDouble.empty()).immunising(nineAges).analyze(List.of(), null);
    // 4 (1 - 0.9 v) = 1
    assertThat(analysis.herdShare()).isCloseTo(0.75 / 0.9, within(1e-9));
  }

  @Test
  void placesThatTieHaveElasticitiesOnlyForWhatTheyShare() {
    String text =
        """
        index place = 1..PLACES
        param g = 0.2
        param b[p in place] = if(p < 3, 0.5, 0.3)
        compartment S[p in place] = 1
        compartment I[p in place] = 0
        infected I
        [p in place]: S[p] -> I[p] @ b[p] * S[p] * I[p]
        [p in place]: I[p] -> @ g * I[p]
        """;
    for (String places : List.of("3", "301")) {
      Analysis analysis = analyze(Models.read(text.replace("PLACES", places)), List.of());
      assertThat(analysis.elasticities().get("g")).isCloseTo(-1, within(1e-7));
      assertThat(analysis.elasticities().get("b[1]")).isNaN();
      assertThat(analysis.elasticities().get("b[2]")).isNaN();
      assertThat(analysis.elasticities().get("b[3]")).isZero();
    }
  }
}
