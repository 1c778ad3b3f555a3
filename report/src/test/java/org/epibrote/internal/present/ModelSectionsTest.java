package org.epibrote.internal.present;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epibrote.internal.present.SampleReports.model;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epibrote.internal.document.Document;
import org.epibrote.internal.document.html.HtmlReport;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Text;
import org.junit.jupiter.api.Test;

class ModelSectionsTest {
  private static final String AGES =
      """
      index age = 1..85
      param gamma = 0.2 "recovery rate"
      compartment S[a in age] = 100 * a
      compartment I[a in age] = 1
      compartment R[a in age] = 0
      infection[a in age]: S[a] -> I[a] @ S[a] * sum(j in age, I[j])
      recovery[a in age]: I[a] -> R[a] @ gamma * I[a]
      scenario faster {
        gamma = 0.75
        at 70: gamma = 0.125
      }
      """;

  @Test
  void strataStayInIndexedForm() {
    Model model = model(AGES);
    assertThat(model.compartments()).hasSize(255);
    assertThat(ModelSections.equations(model)).hasSize(3);
    assertThat(words(model)).contains("100 … 8,500", "the same in all 85 strata");
  }

  @Test
  void valuesAndEventsAreThoseOfTheRun() {
    Model model = model(AGES);
    assertThat(words(model)).contains("γ gamma 0.2 recovery rate").doesNotContain("Events");
    assertThat(words(model.under(model.scenarios().get(0))))
        .contains("γ gamma 0.75", "At t = 70 γ becomes 0.125");
  }

  @Test
  void computedValuesAreRoundedAndTypedOnesAreNot() {
    Model model =
        model(
            """
            param a = 1.868239812345
            param b = 0.1234567
            param c = 1 / (70 * 365)
            compartment X = 100000 / 7
            """);
    assertThat(words(model)).contains("a 1.868 ", "b 0.1234567 ", "c 0.0000391 ", "X 14,286 ");
  }

  @Test
  void aMatrixKeepsItsRowsAndColumns() {
    Model model =
        model(
            """
            index g = x, y, z
            param c[g, g] = [[1, 2, 3], [4, 5, 6], [7, 8, 9]]
            compartment X = c[x, y]
            """);
    assertThat(words(model)).contains("g x y z x 1 2 3 y 4 5 6 z 7 8 9");
  }

  @Test
  void aFlowThatAFormulaNamesIsDefined() {
    Model model = model("compartment X = 1\nloss: X -> @ 3 * X\nlet twice = 2 * loss");
    assertThat(words(model)).contains("twice = 2 · loss", "loss = 3 X");
  }

  @Test
  void aModelWithoutCompartmentsHasNoDiagram() {
    Model model = model("let x = t");
    assertThat(ModelSections.diagramSvg(model, Language.ENGLISH)).isEmpty();
    assertThat(words(model)).contains("x = t").doesNotContain("too many");
  }

  @Test
  void aModelTooLargeToDrawSaysSo() {
    String text =
        IntStream.range(0, 70)
            .mapToObj(i -> "compartment " + "x".repeat(i + 1) + " = 1")
            .collect(Collectors.joining("\n"));
    assertThat(words(model(text))).contains("too many compartments");
  }

  private static String words(Model model) {
    Document document = ModelSections.report(model, Text.EMPTY, List.of());
    return HtmlReport.of(document, Language.ENGLISH).replaceAll("(<[^>]*>|\\s)+", " ");
  }
}
