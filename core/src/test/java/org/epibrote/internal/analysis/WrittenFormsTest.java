package org.epibrote.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.epibrote.internal.model.Flow;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.structure.FlowStructure;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.junit.jupiter.api.Test;

/** Models as papers write them, against their closed forms. */
class WrittenFormsTest {
  /** The parameters and the compartments are lists such as {@code b=0.5, g=0.2}. */
  private static Model model(String parameters, String compartments, String rest) {
    return Models.read(
        declared("param", parameters) + declared("compartment", compartments) + rest);
  }

  private static String declared(String keyword, String list) {
    return list.isEmpty() ? "" : keyword + " " + list.replace(", ", "\n" + keyword + " ") + "\n";
  }

  private static Analysis analyze(String parameters, String compartments, String rest) {
    return new Analyser(model(parameters, compartments, rest), OptionalDouble.empty())
        .analyze(List.of(), null);
  }

  private static List<String> arrows(Analysis analysis) {
    return analysis.structure().activeFlows().stream().map(Flow::name).toList();
  }

  private static String warnings(Analysis analysis) {
    return analysis.warnings().stream()
        .map(each -> each.describe(Language.ENGLISH))
        .collect(Collectors.joining());
  }

  @Test
  void aBareExitRateIsWarnedOfWithBothReadings() {
    Analysis analysis =
        analyze(
            "L=10, mu=0.01, b=0.0005, s=0.2, g=0.1, k1=0.21, k2=g+mu",
            "S=990, E=0, I=10, R=0",
            """
            infected E,I
            S' = L-b*S*I-mu*S
            E' = b*S*I-k1*E
            I' = s*E-k2*I
            R' = g*I-mu*R
            """);
    assertThat(analysis.r0()).isCloseTo(10 * 0.0005 * 0.2 / (0.01 * 0.21 * 0.11), within(1e-9));
    assertThat(warnings(analysis)).contains("s * E", "4.329", "2.081", "continuous I");
    assertThat(R0Measures.notes(analysis.model()))
        .extracting(Problem::code)
        .containsExactly("analysis.reading");
  }

  @Test
  void sheddingAtTheRateOfRecoveryIsStillShedding() {
    Analysis analysis =
        analyze(
            "bi=0.25, bw=0.5, g=0.25, xi=0.25",
            "S=0.99, I=0.01, W=0, R=0",
            """
            infected I,W
            S' = -bi*S*I-bw*S*W
            I' = bi*S*I+bw*S*W-g*I
            W' = xi*(I-W)
            R' = g*I
            """);
    assertThat(analysis.r0()).isCloseTo(2, within(1e-9));
    assertThat(analysis.warnings()).isEmpty();
    assertThat(arrows(analysis)).contains("-> W", "I -> R");
    assertThat(analysis.transmission().typeReproduction().isReservoir()).isTrue();
  }

  @Test
  void aBurstOfVirionsIsNoShareOfTheDyingCells() {
    Analysis analysis =
        analyze(
            "l=1e4, d=0.01, b=2e-7, de=0.5, n=100, c=3",
            "T=1e6, I=0, V=10",
            """
            infected I,V
            T' = l-d*T-b*T*V
            I' = b*T*V-de*I
            V' = n*de*I-c*V-b*T*V
            """);
    assertThat(analysis.r0()).isCloseTo(2.5, within(1e-9));
    assertThat(analysis.warnings()).isEmpty();
    assertThat(arrows(analysis)).contains("T -> I", "-> V");
  }

  @Test
  void netGrowthInWaterStaysALossAndIsWarnedOf() {
    Analysis analysis =
        analyze(
            "n=0.0001, H=10000, a=1, K=1e6, r=0.2, nb=0.1, mb=0.43, e=10",
            "S=9999, I=1, B=0",
            """
            infected I,B
            S' = n*(H-S)-a*B/(K+B)*S
            I' = a*B/(K+B)*S-r*I
            B' = B*(nb-mb)+e*I
            """);
    assertThat(analysis.r0()).isCloseTo(Math.sqrt(1e4 * 10 / (1e6 * 0.2 * 0.33)), within(1e-9));
    assertThat(warnings(analysis)).contains("nb * B");
  }

  @Test
  void flowsWrittenApartAreTransfersForR0ButNotForRandomRuns() {
    Analysis analysis =
        analyze(
            "b=0.6, s=0.2, g=0.2, p=0.3",
            "S=999, E=1, I=0, A=0, R=0",
            """
            infected E,I,A
            S-> @ b*S*(I+A)/1000
            ->E @ b*S*(I+A)/1000
            E-> @ s*E
            ->I @ p*s*E
            ->A @ (1-p)*s*E
            I-> @ g*I
            A-> @ g*A
            ->R @ g*(I+A)
            """);
    assertThat(analysis.r0()).isCloseTo(3, within(1e-9));
    assertThat(analysis.warnings()).isEmpty();
    assertThat(arrows(analysis)).contains("S -> E", "E -> A");
    assertThat(FlowStructure.ofEquations(analysis.model()).jumpProcess())
        .isSameAs(analysis.model());
  }

  @Test
  void aNetRateWrittenAsOneFlowIsTakenAsWritten() {
    Analysis analysis =
        analyze(
            "",
            "",
            Models.SIR
                + "compartment B = 0\ninfected B\nparam c = 0.1\n-> B @ I\nB -> @ (k - c) * B\nS -> I @ S * B / N");
    assertThat(analysis.warnings()).isEmpty();
  }

  @Test
  void aNamedNetRateIsSplit() {
    Analysis analysis =
        analyze(
            "b=0.5, g=0.2, r=b-g, N=1000",
            "I=1",
            """
            infected I
            I' = r*I-b*I^2/N
            """);
    assertThat(analysis.r0()).isCloseTo(2.5, within(1e-9));
  }

  @Test
  void oneEquationInBareNumbers() {
    Analysis analysis =
        analyze(
            "",
            "I=1",
            """
            infected I
            I' = 0.5*I*(1-I/1000)-0.2*I
            """);
    assertThat(analysis.r0()).isCloseTo(2.5, within(1e-9));
  }

  @Test
  void aContactRateBelowTheRecoveryRateIsNoShareOfIt() {
    Analysis analysis =
        analyze(
            "R=0.8, g=0.2, s=0.3",
            "E=0, I=0.001, Q=0",
            """
            infected E,I
            E' = R*g*I-R*g*I*(E+I+Q)-s*E
            I' = s*E-g*I
            Q' = g*I
            """);
    assertThat(analysis.r0()).isCloseTo(0.8, within(1e-9));
    assertThat(analysis.warnings()).isEmpty();
  }

  @Test
  void equalBareNumbersInTwoPopulationsAreACoincidence() {
    Analysis analysis =
        analyze(
            "",
            "x=0.01, y=0.01",
            """
            infected x,y
            x' = 0.45*y*(1-x)-0.2*x
            y' = 0.2*x*(1-y)-0.1*y
            """);
    assertThat(analysis.r0()).isCloseTo(Math.sqrt(4.5), within(1e-9));
    assertThat(analysis.warnings()).isEmpty();
  }

  @Test
  void aFactorThatLowersContactIsNoFlowBack() {
    Analysis analysis =
        analyze(
            "b=0.5, g=0.2, u=0.5, K=100",
            "S=990, I=10, R=0, M=20",
            """
            infected I
            S' = -b*S*I*(1-u*M/K)/1000
            I' = (b*S*(1-u*M/K)/1000-g)*I
            R' = g*I
            M' = 0
            """);
    assertThat(analysis.r0()).isCloseTo(2.25, within(1e-9));
    assertThat(arrows(analysis)).containsExactly("S -> I", "I -> R");
  }

  @Test
  void aSmoothedCountOfCasesIsNoGeneration() {
    Analysis analysis =
        analyze(
            "b=0.6, g=0.2",
            "S=990, I=10, R=0, X=10",
            """
            infected I
            S->I @ b*S*X/1000
            I->R @ g*I
            X' = (I-X)/4
            """);
    assertThat(analysis.r0()).isCloseTo(3, within(1e-9));
    assertThat(analysis.warnings()).isEmpty();
  }

  @Test
  void theStagesOfADelayBelongToTheirCompartment() {
    Analysis analysis =
        analyze(
            "b=0.6",
            "S=990, I=10, R=0, s1=0, s2=0",
            """
            infected I
            inf: S->I @ b*S*I/1000
            rec: I->R @ s2/2.5
            s1' = inf-s1/2.5
            s2' = s1/2.5-s2/2.5
            """);
    assertThat(analysis.r0()).isCloseTo(3, within(1e-9));
    assertThat(arrows(analysis)).contains("S -> s1 + I", "s2 + I -> R");
  }

  @Test
  void fixedPeriodsCountByTheirLength() {
    Analysis analysis =
        analyze(
            "b=0.4, D=5",
            "S=9990, E=0, I=10, R=0",
            """
            infected E,I
            let inf = b*S*I/10000
            let on = delay(inf,3,0)
            S' = -inf
            E' = inf-on
            I' = on-delay(on,D,0)
            R' = delay(on,D,0)
            """);
    assertThat(analysis.r0()).isCloseTo(2, within(1e-9));
  }

  @Test
  void aRunThatContradictsR0IsReported() {
    Analysis analysis =
        analyze(
            "b=0.6, g=0.2",
            "S=9990, I=10, R=0",
            """
            infected I
            S->I @ if(I>=1,b*S*I/10000,0)
            I->R @ g*I
            """);
    assertThat(analysis.r0()).isCloseTo(0, within(1e-9));
    assertThat(analysis.isContradicted()).isTrue();
    assertThat(R0Measures.notes(analysis.model()))
        .extracting(Problem::code)
        .containsExactly("analysis.disagree");
  }

  @Test
  void eachStrainHasItsOwnNumbers() {
    Analysis analysis =
        analyze(
            "b1=0.5, b2=0.3, g=0.1, mu=0.01, a=0.05",
            "S=998, I1=1, I2=1, R=0",
            """
            infected I1,I2
            S' = mu*1000-b1*S*I1/1000-b2*S*I2/1000-mu*S
            I1' = b1*S*I1/1000-(g+mu+a)*I1-0.4*b2*I1*I2/1000
            I2' = b2*S*I2/1000-(g+mu)*I2+0.4*b2*I1*I2/1000
            R' = g*(I1+I2)-mu*R
            """);
    assertThat(analysis.r0()).isCloseTo(3.125, within(1e-9));
    // Where the first strain is endemic alone, S = 320 and I1 = 42.5.
    Strain second = analysis.strains().get(1);
    assertThat(second.r0()).isCloseTo(0.3 / 0.11, within(1e-9));
    assertThat(second.invasion()).isCloseTo(0.3 * (0.32 + 0.4 * 0.0425) / 0.11, within(1e-9));
  }

  @Test
  void talliesAndDosesMoveWithTheirFlows() {
    Analysis analysis =
        analyze(
            "b=0.5, g=0.2, s=0.3, p=0.4, v=0.01",
            "S=990, E=0, I=10, A=0, R=0, C=0, Doses=500",
            """
            infected E,I,A
            let N = S+E+I+A+R
            S' = -b*S*(I+A)/N-v*S
            E' = b*S*(I+A)/N-s*E
            I' = p*s*E-g*I
            A' = (1-p)*s*E-g*A
            R' = g*(I+A)+v*S
            C' = s*E
            Doses' = -2*v*S
            """);
    assertThat(arrows(analysis)).contains("E -> I + C", "E -> A + C", "S + 2 Doses -> R");
  }

  @Test
  void onlyARealImbalanceIsWarnedOf() {
    Model sharesAboveOne =
        model(
            "b=0.5, g=0.2, s=0.3, p=0.7, q=0.4",
            "S=990, E=0, I=10, A=0, R=0",
            """
            infected E,I,A
            S' = -b*S*(I+A)/1000
            E' = b*S*(I+A)/1000-s*E
            I' = p*s*E-g*I
            A' = q*s*E-g*A
            R' = g*(I+A)
            """);
    assertThat(FlowStructure.imbalance(sharesAboveOne)).isPresent();
    Model contactsUndividedInOnePlace =
        model(
            "b=0.5, g=0.2, mu=0.01, N=1000",
            "S=990, I=10, R=0",
            """
            infected I
            S' = mu*N-b*S*I/N-mu*S
            I' = b*S*I-(g+mu)*I
            R' = g*I-mu*R
            """);
    assertThat(FlowStructure.imbalance(contactsUndividedInOnePlace)).isPresent();
    Model balanced =
        model(
            "L=10, mu=0.01, b=0.5, g=0.2, al=0.05",
            "S=980, I=10, R=10, N=1000",
            """
            infected I
            S' = L-b*S*I/N-mu*S
            I' = b*S*I/N-(g+mu+al)*I
            R' = g*I-mu*R
            N' = L-mu*N-al*I
            """);
    assertThat(FlowStructure.imbalance(balanced)).isEmpty();
  }
}
