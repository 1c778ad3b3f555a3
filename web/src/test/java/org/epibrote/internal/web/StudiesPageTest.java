package org.epibrote.internal.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.options.AriaRole;
import java.io.IOException;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** The views that start jobs. */
class StudiesPageTest extends OnPage {
  private static final String DECAY =
      "param k = 0.1 in 0..0.4\nparam N = 100 in 0..200\ncompartment I = N\nout: I -> @ k * I\ntime days until 10\n";

  @Test
  void randomRunsGiveBandsAndALongJobCanBeCancelled() {
    choose("sir");
    type("N", "500");
    tab("Chance");
    button("Run at random").click();
    assertThat(result()).containsText("200 runs");
    assertThat(result().locator("figure > svg").first()).isVisible();
    page.reload();
    assertThat(result()).containsText("200 runs");
    type("N", "2000");
    assertThat(page.locator(".job")).containsText("has changed since");

    box("Runs").fill("1000000");
    button("Run at random").click();
    assertThat(page.locator("progress[value]")).isVisible();
    page.waitForRequest(
        request -> request.method().equals("DELETE"), () -> button("Cancel").click());
    assertThat(page.locator(".job")).containsText("Cancelled.");
  }

  @Test
  void theHeatMapFollowsItsTimeSliderAndParametersAreRanked() throws IOException {
    open("decay.epi", DECAY);
    assertThat(readout("peak")).hasText("100");
    tab("Heat map");
    button("Draw the map").click();
    page.locator(".heat-map .area").press("ArrowRight");
    page.locator(".time input").fill("50");
    // 100 exp(-0.21 * 10)
    assertThat(page.locator(".reading")).hasText("k = 0.21 · N = 100 · I = 12.25");
    page.locator(".time input").fill("0");
    assertThat(page.locator(".reading")).containsText("I = 100");
    button("Download…").click();
    Assertions.assertThat(download(page.locator("dialog button:has-text('.csv')").first()))
        .contains("k,N,");
    page.keyboard().press("Escape");

    tab("Sensitivity");
    menu("Outcome").fill("final(I)");
    button("Rank them").click();
    assertThat(result().locator("tbody tr:has(td:text-is('k'))").first())
        .containsText(Pattern.compile("[-−]1"));
  }

  @Test
  void aColumnChosenForRtCanBeFittedToo() {
    open("decay.epi", DECAY);
    assertThat(readout("peak")).isVisible();
    tab("Rt");
    StringBuilder cases = new StringBuilder("date,dengue,zika\n");
    for (int day = 1; day <= 20; day++) {
      cases.append("2024-03-%02d,5,%d\n".formatted(day, Math.round(100 * Math.exp(-0.2 * day))));
    }
    drop("#rt-view", "two.csv", cases.toString());
    assertThat(page.locator("#rt-view .sheet")).containsText("Rows: 20");
    menu("Serial interval").fill("influenza");
    button("Estimate Rt").click();
    assertThat(page.locator("#rt-view .named")).containsText("Column of cases");
    menu("Column of cases").fill("cases=zika");
    menu("Column of cases").press("Tab");
    assertThat(result()).containsText("falling");
    tab("Fit to data");
    assertThat(named(AriaRole.CHECKBOX, "k")).isChecked();
    menu("‘cases’ counts").selectOption("I");
    button("Fit").click();
    button("Apply the estimates").click();
    assertThat(box("k")).hasValue(Pattern.compile("^0\\.(19|20)"));
  }

  @Test
  void theLastColumnOfAWideFileIsReadMatchedFittedAndApplied() {
    StringBuilder cases = new StringBuilder("fecha");
    for (int column = 1; column <= 15; column++) {
      cases.append(";sala ").append(column);
    }
    cases.append(";en cama\n");
    for (int day = 1; day <= 14; day++) {
      cases.append(
          "%02d/03/2024%s;%d\n"
              .formatted(day, ";3".repeat(15), Math.round(150_000 * Math.exp(-0.25 * day))));
    }
    open("decay.epi", DECAY.replace("100 in 0..200", "1e5 in 0..1e6"));
    assertThat(readout("peak")).isVisible();
    tab("Fit to data");
    drop("#fit-view", "casos.csv", cases.toString());
    assertThat(page.locator("#fit-view .report")).containsText("Rows: 14");
    assertThat(named(AriaRole.CHECKBOX, "k")).isChecked();
    assertThat(named(AriaRole.CHECKBOX, "N")).not().isChecked();
    named(AriaRole.CHECKBOX, "N").check();
    menu("Column to fit").selectOption("en cama");
    button("Use this column").click();
    menu("‘en cama’ counts").selectOption("I");
    button("Fit").click();
    button("Apply the estimates").click();
    assertThat(box("k")).hasValue(Pattern.compile("^0\\.2(5|5000.*|4999.*)$"));
    assertThat(box("N")).hasValue(Pattern.compile("^1(5000|4999)\\d$"));

    named(AriaRole.CHECKBOX, "Allow for noisy counts (negative binomial)").check();
    button("Fit").click();
    assertThat(result()).containsText("dispersion");
    assertThat(slider("dispersion")).isVisible();
  }
}
