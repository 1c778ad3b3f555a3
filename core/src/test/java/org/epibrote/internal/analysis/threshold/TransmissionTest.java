package org.epibrote.internal.analysis.threshold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.epibrote.internal.analysis.Models;
import org.epibrote.internal.analysis.equilibria.BifurcationDiagram;
import org.epibrote.internal.analysis.equilibria.Continuation;
import org.epibrote.internal.analysis.numerics.AnalysisFailure;
import org.epibrote.internal.analysis.system.ModelPoint;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.model.Model;
import org.junit.jupiter.api.Test;

class TransmissionTest {
  private static ModelPoint point(String text) {
    return new ModelPoint(Models.read(text), OptionalDouble.empty());
  }

  private static BifurcationDiagram.Varied varied(Model model, String name, double... values) {
    return new BifurcationDiagram.Varied(name, List.of(Models.ref(model, name)), values);
  }

  private static String formula(String text) {
    return Printer.print(R0Formula.of(point(text)).orElseThrow().expr());
  }

  @Test
  void formulasReadAsTheyAreWrittenByHand() {
    assertThat(formula(Models.SIR)).isEqualTo("b / k");
    assertThat(formula(Models.SII)).isEqualTo("contagion / recovery");
    assertThat(formula(Models.VACCINATION)).isEqualTo("b * mu * (1 - p) / ((mu + v) * (k + mu))");
    assertThat(formula(Models.ROSS)).isEqualTo("sqrt(a^2 * ratio / (d * g))");
  }

  @Test
  void aDiseaseFreeStateThatIsNotSolvedStandsInTheFormulaByName() {
    Transmission.Formula formula =
        R0Formula.of(point(Models.SIR + "S -> R @ 0.3 * S\nR -> S @ 0.1 * R")).orElseThrow();
    assertThat(Printer.print(formula.expr())).isEqualTo("b * S / (k * N)");
    assertThat(formula.unsolved().values().iterator().next()).isCloseTo(1_975_000, within(1e-5));
  }

  @Test
  void elasticitiesPassThroughTheDiseaseFreeState() throws AnalysisFailure {
    assertThat(Elasticities.of(point(Models.VACCINATION)))
        .containsExactly(
            new double[] {1, -0.1 / 0.16, 1 - 0.6 - 0.06 / 0.16, -0.05 / 0.95, -0.4}, within(1e-8));
    assertThat(Elasticities.of(point(Models.SIR)))
        .containsExactly(new double[] {1, -1, 0}, within(1e-9));
    assertThat(Elasticities.of(point(Models.ROSS)))
        .containsExactly(new double[] {1, 0.5, -0.5, -0.5}, within(1e-9));
  }

  @Test
  void aParameterDefinedFromOthersFollowsThem() throws AnalysisFailure {
    String model = "param r = 2\n" + Models.SIR.replace("b = 0.5", "b = r * k");
    assertThat(Elasticities.of(point(model)))
        .containsExactly(new double[] {1, 1, 0, 0}, within(1e-9));
  }

  @Test
  void aValueKeptFromTheStartFollowsWhatItWasMadeOf() throws AnalysisFailure {
    String model =
        """
        param b = 0.5
        param I0 = 100
        param N = initial(S + I)
        compartment S = 900
        compartment I = I0
        infected I
        S -> I @ b * S * I / N
        I -> @ I / 5
        """;
    assertThat(Elasticities.of(point(model)))
        .containsExactly(new double[] {1, 0, -1}, within(1e-6));
  }

  @Test
  void strainsThatTieHaveNoElasticitiesOfTheirOwn() throws AnalysisFailure {
    String model =
        """
        param a = 0.3
        param b = 0.3
        param k = 0.1
        compartment S = 1
        compartment A = 0
        compartment B = 0
        infected A, B
        S -> A @ a * S * A
        S -> B @ b * S * B
        A -> @ k * A
        B -> @ k * B
        """;
    double[] found = Elasticities.of(point(model));
    assertThat(found[0]).isNaN();
    assertThat(found[2]).isCloseTo(-1, within(1e-8));
  }

  @Test
  void personToPersonIsTheSquareOfR0PerGeneration() throws AnalysisFailure {
    assertThat(HostVector.typeReproduction(point(Models.ROSS)).orElseThrow().number())
        .isCloseTo(0.09 * 1.5 / 0.02, within(1e-12));
    assertThat(HostVector.typeReproduction(point(Models.SIR))).isEmpty();
  }

  @Test
  void vectorsBornInfectedLengthenTheChain() throws AnalysisFailure {
    assertThat(
            HostVector.typeReproduction(
                    point(
                        Models.ROSS
                            .replace("m, h", "h, m")
                            .replace("- d * m", "- d * m + 0.02 * m * (1 - m)")))
                .orElseThrow()
                .number())
        .isCloseTo(0.09 * 1.5 / 0.02 / (1 - 0.2), within(1e-12));
  }

  @Test
  void withRelapseTheThresholdIsNotWhereR0IsOne() {
    ModelPoint point = point(Models.SII);
    Threshold threshold =
        new ThresholdSearch(
                point, List.of(Models.ref(point.model(), "contagion")), point::growthSign)
            .find();
    assertThat(threshold.crossings()).hasSize(1);
    assertThat(threshold.value()).isCloseTo(0.1 / 3, within(1e-13));
    assertThat(point.relapses()).hasSize(1);
  }

  @Test
  void aDelaySlowsGrowthAndLeavesR0Alone() throws AnalysisFailure {
    ModelPoint point = point(Models.SIR.replace("S * I", "S * delay(I, 4)"));
    double rate = point.growthRate();
    assertThat(point.r0()).isCloseTo(1.5, within(1e-13));
    assertThat(0.5 * Math.exp(-4 * rate) - 1.0 / 3).isCloseTo(rate, within(1e-11));
  }

  @Test
  void theDiagramOfABackwardBifurcationHasAFoldAndAnExchange() throws AnalysisFailure {
    ModelPoint point = point(Models.BACKWARD);
    Model model = point.model();

    BifurcationDiagram diagram =
        Continuation.over(
            point,
            varied(model, "b", IntStream.rangeClosed(0, 40).mapToDouble(k -> k / 99.0).toArray()));
    assertThat(diagram.branches()).hasSize(3);
    assertThat(diagram.bifurcations().stream().map(BifurcationDiagram.Bifurcation::kind))
        .containsExactly(BifurcationDiagram.Kind.FOLD, BifurcationDiagram.Kind.EXCHANGE);
    // Where the discriminant (10 - 478 b)² - 400 b (2.2 - 10 b) vanishes.
    double fold = (10_440 + Math.sqrt(10_440.0 * 10_440 - 400 * 232_484)) / (2 * 232_484);
    assertThat(diagram.bifurcations().get(0).point().value()).isCloseTo(fold, within(1e-8));
    assertThat(diagram.bifurcations().get(1).point().value()).isCloseTo(0.22, within(1e-8));
  }

  @Test
  void theDiagramFindsWhereADelayStartsCycles() throws AnalysisFailure {
    ModelPoint point = point("param lag = 1\ncompartment x = 0.5\nx' = x * (1 - delay(x, lag))");
    BifurcationDiagram diagram = Continuation.over(point, varied(point.model(), "lag", 1, 2, 3));
    assertThat(diagram.bifurcations()).hasSize(1);
    assertThat(diagram.bifurcations().get(0).kind()).isEqualTo(BifurcationDiagram.Kind.HOPF);
    assertThat(diagram.bifurcations().get(0).point().value()).isCloseTo(Math.PI / 2, within(1e-7));
  }

  @Test
  void aThresholdIsFoundJustShortOfWhereTheModelStopsMakingSense() {
    ModelPoint point =
        point(
            """
            param p = 0.5
            compartment S = 999
            compartment I = 1
            compartment R = 0
            infected I
            -> S @ 10 * (1 - p)
            -> R @ 10 * p
            S -> I @ 2 * S * I / 1000
            I -> R @ 0.09 * I
            S -> @ 0.01 * S
            I -> @ 0.01 * I
            R -> @ 0.01 * R
            """);
    Threshold threshold =
        new ThresholdSearch(point, List.of(Models.ref(point.model(), "p")), point::growthSign)
            .find();
    assertThat(threshold.value()).isCloseTo(1 - 1 / 20.0, within(1e-9));
  }

  @Test
  void birthsThatReplaceDeathsLeaveMosquitoesFreeToSettle() throws AnalysisFailure {
    ModelPoint point =
        point(
            """
            compartment S = 990
            compartment I = 10
            compartment R = 0
            compartment X = 50
            compartment Y = 0
            infected I, Y
            let N = S + I + R
            -> S @ 0.01 * N
            S -> I @ 0.3 * Y * S / N
            I -> R @ 0.19 * I
            S -> @ 0.01 * S
            I -> @ 0.01 * I
            R -> @ 0.01 * R
            -> X @ 0.5 * (X + Y) * (1 - (X + Y) / 2500)
            X -> Y @ 0.3 * X * I / N
            X -> @ 0.1 * X
            Y -> @ 0.1 * Y
            """);
    assertThat(point.r0()).isCloseTo(Math.sqrt(0.3 / 0.1 * 0.3 * 2 / 0.2), within(1e-9));
  }

  @Test
  void aThresholdIsTheEndOfAStretchWhereR0IsExactlyOne() {
    ModelPoint point =
        point(
            Models.SIR
                .replace("b * S * I / N", "k * max(1, b - 0.01) * I * S / N")
                .replace("1/3", "0.25")
                .replace("7_900_000", "1024"));
    Threshold threshold =
        new ThresholdSearch(point, List.of(Models.ref(point.model(), "b")), point::growthSign)
            .find();
    assertThat(threshold.value()).isCloseTo(1.01, within(1e-12));
  }
}
