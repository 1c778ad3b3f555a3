package org.epibrote.internal.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** Work is not lost: not to other work, a new release or another computer. */
class KeptWorkPageTest extends OnPage {
  @Test
  void aWrittenModelOutlastsAnyNumberOfMovedSliders() throws IOException {
    open("mine.epi", "param k = 2\ncompartment X = 0\nX' = k\n");
    type("Until (days)", "30");
    assertThat(readout("peak")).hasText("60");
    Assertions.assertThat(download(button("Save"))).contains("time days until 30");
    page.evaluate(
        """
        async () => {
          const { session } = await import("/state/session.js");
          const { open } = await import("/state/work.js");
          session.models.forEach(({ name, text }) => open({ name, text, until: 5 }));
        }""");
    tab("Gallery");
    button("mine.epi").click();
    assertThat(readout("peak")).hasText("60");
  }

  @Test
  void aStudyOpensOnAnotherComputerInItsLanguage() throws IOException {
    page.navigate(server.address() + "#fit");
    sample("boarding school");
    type("N", "800");
    assertThat(page.getByLabel("k").and(page.locator(":checked"))).isVisible();
    type("Forecast this far", "3");
    assertThat(button("Apply the estimates")).isVisible();
    String study =
        new String(
            download(button("Save study")).getBytes(StandardCharsets.ISO_8859_1),
            StandardCharsets.UTF_8);

    closeWindow();
    window = Browser.window(1280, 800, "es-CO");
    page = Browser.page(window, server.address(), faults);
    open("later.epistudy", study.replace("\"version\": 1", "\"version\": 2"));
    assertThat(page.locator("dialog")).containsText("versión posterior");
    open("cut.epistudy", study.substring(0, study.length() - 50));
    assertThat(page.locator("dialog")).containsText("dañado");
    open("renamed.json", study);
    assertThat(button("Aplicar las estimaciones")).isVisible();
    assertThat(box("N")).hasValue("800");
    assertThat(box("Pronosticar este lapso")).hasValue("3");
    assertThat(result().locator("details")).hasCount(0);
  }

  /** The file was saved by release 0.2.0. Never change it: every later release must open it. */
  @Test
  void aStudyOfTheFirstFormatOpensWhole() throws IOException {
    try (InputStream study = getClass().getResourceAsStream("/version-1.epistudy")) {
      open("lluvia.epistudy", new String(study.readAllBytes(), StandardCharsets.UTF_8));
    }
    // The slider's 3, halved by the scenario, times the table's 2, for 10 days.
    assertThat(readout("peak")).hasText("30");
    assertThat(page).hasTitle("Año de lluvias · epibrote");
    tab("Rt");
    assertThat(menu("Serial interval")).hasValue("influenza");
    assertThat(result()).containsText("350 cases");
    tab("Vulnerability");
    assertThat(result()).containsText(Pattern.compile("spring\\s+3\\s+3\\s"));
    assertThat(result()).containsText(Pattern.compile("autumn\\s+4\\s+6\\s"));
  }

  @Test
  void whatTheFirstReleaseKeptStillOpens() {
    page.addInitScript(
        """
        {
          const work = (name, k) => ({ name, text: "param k = 1\\ncompartment X = 0\\nX' = k\\n",
            tables: [], settings: { k }, scenario: "", until: 10 });
          localStorage.work = JSON.stringify(work("now", 2));
          localStorage.earlier = JSON.stringify([work("before", 3)]);
          localStorage.choices = JSON.stringify({ "chance runs": 37 });
        }""");
    page.navigate(server.address() + "#chance");
    assertThat(box("Runs")).hasValue("37");
    assertThat(box("k")).hasValue("2");
    tab("Gallery");
    button("before.epi · k = 3").click();
    assertThat(readout("peak")).hasText("30");
  }
}
