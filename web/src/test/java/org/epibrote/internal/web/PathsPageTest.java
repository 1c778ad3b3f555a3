package org.epibrote.internal.web;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;
import org.epibrote.internal.command.Commands;
import org.epibrote.internal.option.Option;
import org.junit.jupiter.api.Test;

/** Each of the user's questions, from its sample to its answer, with no barrier to access. */
class PathsPageTest extends OnPage {
  @Test
  void exploreAModel() throws IOException {
    page.navigate(server.address());
    assertThat(page.locator(".questions .card")).hasCount(4);
    scan();
    sample("SEIR");
    button("New cases").click();
    // b S I / N at the start.
    page.locator(".chart").press("ArrowLeft");
    assertThat(page.locator(".legend button")).hasText("New in E 5");
    page.getByLabel("The model starts on").fill("2024-02-28");
    page.mouse().move(0, 0);
    drop("body", "weeks.csv", "date,cases\n2024-03-06,70\n2024-03-13,140\n2024-03-20,700\n");
    assertThat(page.locator("#cases-view .report")).containsText("weeks.csv");
    tab("Simulate");
    menu("Data over the curves").selectOption("cases");
    assertThat(page.locator(".legend .observed")).isVisible();
    assertThat(page.locator(".clock")).containsText(Pattern.compile("(Feb|Nov) 2024"));
    button("Help").click();
    scan();

    tab("Analysis");
    named(AriaRole.CHECKBOX, "b").check();
    menu("Vary").fill("b=0.1..1");
    button("Analyse").click();
    assertThat(
            result().locator("figure:visible").filter(having("bifurcation|as b varies|Equilibria")))
        .not()
        .hasCount(0);
    scan();
    tab("Export");
    menu("Format").selectOption("model.xml");
    button("Make the file").first().click();
    Assertions.assertThat(download(button("Download model.xml"))).contains("<sbml");
  }

  @Test
  void iHaveCases() throws IOException {
    page.navigate(server.address());
    sample("weekly cases");
    assertThat(page.locator("#cases-view .report")).containsText("each of one week");
    scan();
    page.getByText("Next: are cases growing?").click();
    assertThat(result()).containsText("Rt");
    tab("Forecast and bulletin");
    Assertions.assertThat(download(button("Download the bulletin (PDF)"))).startsWith("%PDF");
    scan();

    drop(
        "#forecast-view",
        "towns.csv",
        "date,town,cases\n2024-01-01,A,1\n2024-01-01,B,2\n2024-01-02,A,1\n2024-01-02,B,2\n");
    Locator error = page.locator("#forecast-view .job .notice.error");
    assertThat(error).containsText("‘");
    assertThat(error).not().containsText("--");
    assertThat(page.locator("#forecast-view .named").first()).isVisible();
    // The sample's disease is not taken for that of the user's own file.
    assertThat(menu("Serial interval")).isEmpty();
  }

  @Test
  void chooseAControl() {
    page.navigate(server.address());
    sample("least vaccination");
    button("Find the best").click();
    // R0 = b μ (1 − γ1) / ((μ + γ2)(k + μ)) is 1 at γ2 = 0.225.
    assertThat(result()).containsText("0.225");
    scan();
    tab("Scenarios");
    assertThat(page.locator("#scenarios-view .result")).containsText("no_vaccine");
    scan();
  }

  @Test
  void iHaveAContactNetwork() throws IOException {
    page.navigate(server.address());
    sample("enrolments");
    assertThat(result()).containsText("400 people");
    scan();
    tab("Whom to immunise");
    box("Largest class").fill("15");
    type("Coverage", "0,12%");
    page.reload();
    Assertions.assertThat(download(button("Download the list of whom to immunise")).lines())
        .as("a header, and 12 %% of 400")
        .hasSize(49);
    scan();
    tab("Model on the network");
    sample("SEIR");
    type("Runs", "5");
    assertThat(result()).containsText("400");
  }

  @Test
  void severalNetworksAreComparedAndOneIsExported() throws IOException {
    page.navigate(server.address() + "#networks");
    page.locator(".drop-zone input")
        .setInputFiles(
            new FilePayload[] {
              csv("spring.csv", "student,class\na,x\nb,x\nc,x\n"),
              csv("autumn.csv", "student,class\nd,y\ne,y\nf,y\ng,y\n")
            });
    menu("Each row holds").selectOption("enrolment");
    page.reload();
    // People, and pairs in contact.
    assertThat(result()).containsText(Pattern.compile("spring\\s+3\\s+3\\s"));
    assertThat(result()).containsText(Pattern.compile("autumn\\s+4\\s+6\\s"));
    tab("Network files");
    menu("File to use here").selectOption("autumn.csv");
    menu("Format").first().selectOption("network.csv");
    button("Make the file").first().click();
    Assertions.assertThat(download(button("Download network.csv")).lines())
        .as("a header, and the pairs among four")
        .hasSize(7);
    scan();
  }

  @Test
  void everyCommandAndOptionHasItsControl() {
    page.navigate(server.address());
    sample("enrolments");
    assertThat(page.locator(".filled")).isVisible();
    tab("Fit to data");
    sample("boarding school");
    assertThat(named(AriaRole.CHECKBOX, "b")).isChecked();
    String script =
        """
        async () => {
          for (const tab of document.querySelectorAll(".tabs a")) {
            location.hash = tab.hash;
            dispatchEvent(new Event("hashchange"));
          }
          return [...document.querySelectorAll("[data-command], [data-reads]")].flatMap((form) =>
            ["", ...[...form.querySelectorAll("[data-option]")].map((each) => each.dataset.option)]
              .map((name) => `${form.dataset.command ?? form.dataset.reads} ${name}`));
        }""";
    List<Object> found = new ArrayList<>((List<?>) page.evaluate(script));
    List<String> wanted = new ArrayList<>();
    JobKinds.ALL.forEach(
        (kind, known) -> {
          wanted.add(kind + " ");
          for (var group : known.syntax().groups()) {
            String place = List.of("data", "network").contains(group.file()) ? group.file() : kind;
            group.all().stream()
                .filter(option -> !option.is(Option.Trait.TERMINAL_ONLY))
                .filter(option -> !option.is(Option.Trait.OPERAND))
                .filter(option -> !List.of("base", "scenario", "until").contains(option.name()))
                .forEach(option -> wanted.add(place + " " + option.name()));
          }
        });
    Assertions.assertThat(JobKinds.ALL)
        .hasSize(Commands.values().length + List.of("convert", "build", "generate").size());
    Assertions.assertThat(found).containsAll(wanted);
  }

  private static FilePayload csv(String name, String text) {
    return new FilePayload(name, "text/csv", text.getBytes(StandardCharsets.UTF_8));
  }

  private static Locator.FilterOptions having(String pattern) {
    return new Locator.FilterOptions()
        .setHasText(Pattern.compile(pattern, Pattern.CASE_INSENSITIVE));
  }
}
