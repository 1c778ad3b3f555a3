package org.epibrote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalysisTest {
  private final Model sii = Model.builtIn("sii");

  @Test
  void theSummarySaysItInSentencesFirst() {
    AnalysisResult result = sii.analyze().threshold("contagio").run();
    assertThat(result.summary(Locale.ENGLISH))
        .contains("The infection stays.\nMost end in Infectados: 283,340, 57")
        .contains("R0 = contagio / (recuperación + letalidad)");
    assertThat(result.thresholds().get("contagio")).isCloseTo(0.1 / 3, within(1e-12));
    assertThat(result.predominant()).contains("Infectados");
    assertThat(result.equilibria().stream().map(e -> e.stable().orElseThrow()))
        .containsExactly(false, true);
  }

  @Test
  void whatCannotBeComputedIsNullAndTheRestIsGiven() {
    AnalysisResult result = sii.set("vacunación", 0.03).analyze().threshold("contagio").run();
    assertThat(result.r0()).isNaN();
    assertThat(result.json())
        .contains("\"R0\": null", "\"contagio\": null", "no disease-free state");
    assertThat(result.limit().get("Infectados")).isCloseTo(281_126.118797, within(1e-5));
  }

  @Test
  void aVectorModelGivesBothNumbers() {
    String shares =
        """
        compartment I_v = 0.01
        compartment I_h = 0
        infected I_v, I_h
        I_v' = 0.3 * I_h * (1 - I_v) - 0.1 * I_v
        I_h' = 0.4 * I_v * (1 - I_h) - 0.2 * I_h
        """;
    String immune = "compartment R = 0\nR' = 0.2 * I_h - 0.01 * R";
    AnalysisResult result = Model.parse(shares + immune).analyze().run();
    assertThat(result.personToPerson()).isCloseTo(6, within(1e-10));
    assertThat(result.r0()).isCloseTo(Math.sqrt(6), within(1e-10));
    assertThat(result.toString()).contains("from host (I_h) to vector (I_v)", "person-to-person");
    // Nothing in these equations tells people from mosquitoes, so the summary must not claim to.
    assertThat(Model.parse(shares).analyze().run().toString()).doesNotContain("host (");
  }

  @Test
  void theDiagramIsTheMainTableAndAFigure(@TempDir Path folder) {
    AnalysisResult result = sii.analyze().vary("contagio=0..0.2:11").run();
    assertThat(result.csv()).startsWith("branch,contagio,kind,stable").contains("0.2,endemic,true");
    result.save(Output.to(folder).language(Locale.forLanguageTag("es")));
    assertThat(folder.resolve("bifurcation.svg"))
        .content(StandardCharsets.UTF_8)
        .contains("inestable");
  }

  @Test
  void wrongRequestsAreRefused() {
    assertThatThrownBy(() -> sii.analyze().at(-1).run()).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> sii.analyze().threshold("contagi").run())
        .hasMessageContaining("contagio");
    assertThatThrownBy(() -> sii.analyze().vary("contagio=0.5").run())
        .hasMessageContaining("range");
  }

  @Test
  void r0IsAMeasureAndAUsualOneWhereThereIsOne() {
    assertThat(sii.simulation().run().measures().get("R0")).isCloseTo(6, within(1e-12));
    assertThat(sii.simulation().run().measure("2 * R0")).isCloseTo(12, within(1e-12));
    Run without = sii.set("vacunación", 0.03).simulation().run();
    assertThat(without.measures()).doesNotContainKey("R0");
    assertThatThrownBy(() -> without.measure("R0")).hasMessageContaining("no disease-free state");
  }

  /** Morilla and Donado-Campos, figure 5. */
  @Test
  void eachDecisionLeadsToItsSteadyState(@TempDir Path folder) {
    Run run =
        sii.scenario("decisiones")
            .simulation()
            .equilibria()
            .phasePlane("Susceptibles", "Infectados")
            .run();
    assertThat(run.toString()).containsSubsequence("283,340", "275,007", "250,006");
    run.save(folder);
    assertThat(folder.resolve("plane.svg"))
        .content(StandardCharsets.UTF_8)
        .contains("Stable equilibrium");
    assertThat(folder.resolve("reproduction.svg")).exists();
  }

  @Test
  void theSummaryOfThousandsOfStrataNamesWhomToImmuniseOnce() {
    Model model =
        Model.parse(
            """
        index g = 1..1500
        compartment S[g] = 100
        compartment I[g] = 0
        infected I
        S[i in g] -> I[i] @ 0.5 * S[i] * sum(j in g, I[j]) / 150000
        I[i in g] -> @ 0.125 * I[i]
        """);
    assertThat(model.analyze().immunize("S").run().summary(Locale.ENGLISH))
        .containsPattern("75.% of those in S must be immune");
  }
}
