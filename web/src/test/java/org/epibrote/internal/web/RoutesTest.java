package org.epibrote.internal.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipInputStream;
import org.epibrote.Model;
import org.epibrote.internal.option.Option;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoutesTest {
  @AutoClose private static final Client CLIENT = new Client();

  private static Map<String, Object> sis(double b) {
    Map<String, Object> model = new HashMap<>(Client.builtIn("sis"));
    model.put("settings", Map.of("b", b, "k", 0.2, "N", 1000));
    model.put("until", 400);
    return model;
  }

  @Test
  void aBaseValueLiesUnderTheScenarioAndASettingOverIt() {
    String text = "param b = 4\ncompartment X = 0\n-> X @ b\nscenario half { b = b / 2 }";
    Map<String, Object> model = new HashMap<>(Client.model(text));
    model.putAll(Map.of("scenario", "half", "base", Map.of("b", 6)));
    JsonFields run = CLIENT.post("curves", Map.of("model", model));
    assertThat(Client.number(run.objects("curves").get(0), "peak")).isCloseTo(300, within(1e-9));
    assertThat(Client.number(run.objects("base").get(0), "value")).isEqualTo(6);
    assertThat(CLIENT.job("compare", Map.of("model", model)).text("command"))
        .contains("--base b=6");
    model.put("settings", Map.of("b", 1));
    run = CLIENT.post("curves", Map.of("model", model));
    assertThat(Client.number(run.objects("curves").get(0), "peak")).isCloseTo(100, within(1e-9));
    assertThat(run.objects("warnings").get(0).text("message"))
        .contains("half")
        .doesNotContain("--");
  }

  @Test
  void theCurvesAndTheEndemicStateAgreeWithTheClosedForm() {
    JsonFields run = CLIENT.post("curves", Map.of("model", sis(0.8)));
    assertThat(Client.number(run, "R0")).isCloseTo(4, within(1e-9));
    assertThat(Client.number(run.objects("curves").get(1), "peak")).isCloseTo(750, within(1e-3));
    JsonFields endemic =
        CLIENT.post("endemic", Map.of("model", sis(0.8))).objects("equilibria").get(1);
    assertThat(Client.number(endemic.object("state"), "I")).isCloseTo(750, within(1e-6));
  }

  @Test
  void everyBuiltInModelHasCurvesADiagramAndEquations() {
    for (String name : Model.builtInNames()) {
      Map<String, ?> body = Map.of("model", Client.builtIn(name));
      assertThat(CLIENT.post("curves", body).objects("curves")).as(name).hasSizeGreaterThan(1);
      assertThat(CLIENT.post("model", body).text("diagram")).as(name).startsWith("<svg");
      assertThat(CLIENT.post("model", body).text("equations")).as(name).contains("<math");
    }
  }

  @Test
  void anErrorComesWithItsPlaceInTheLanguageAskedFor() {
    JsonFields answer =
        CLIENT.post(
            "model?lang=es", Map.of("model", Client.model("compartment I = 1\nI -> @ gama * I")));
    JsonFields error = answer.objects("errors").get(0);
    assertThat(List.of(error.scalar("line"), error.scalar("column"), error.scalar("length")))
        .containsExactly("2", "8", "4");
    assertThat(error.text("message")).contains("gama").doesNotContain("unknown");
  }

  @Test
  void settingsAreWrittenIntoTheText() {
    Model revised = Model.parse(CLIENT.post("text", Map.of("model", sis(0.8))).text("text"));
    assertThat(revised.value("b")).isEqualTo(0.8);
    assertThat(revised.text()).startsWith("#");
  }

  @Test
  void aJobGivesItsCommandAndEachOfItsFiles() throws IOException {
    JsonFields job = CLIENT.job("run", Map.of("model", sis(0.8)));
    assertThat(job.text("command"))
        .startsWith("epibrote run sis --set")
        .contains("--set b=0.8", "--until 400");
    String files = "api/jobs/" + job.text("id") + "/";
    assertThat(new String(CLIENT.get(files + "report.html").body(), StandardCharsets.UTF_8))
        .contains("--set b=0.8");
    List<String> names = new ArrayList<>(List.of("results.zip"));
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(CLIENT.get(files + "results.zip").body()))) {
      for (var entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        names.add(entry.getName());
      }
    }
    assertThat(names)
        .containsExactlyInAnyOrderElementsOf(job.scalars("files"))
        .contains("report.tex", "report.pdf");
    assertThat(CLIENT.get(files + "other.csv").statusCode()).isEqualTo(404);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{",
        "{}",
        "{\"model\": 3}",
        "{\"model\": {\"name\": \"a\", \"text\": 1}}"
      })
  void aMalformedRequestIsRefusedWithItsReason(String body) {
    var response = CLIENT.send("POST", "api/curves", body.getBytes(StandardCharsets.UTF_8));
    assertThat(response.statusCode()).isEqualTo(400);
    assertThat(Client.code(JsonFields.read(response.body()))).isEqualTo("web.request");
  }

  @Test
  void aJobTakesTheOptionsOfItsCommand() {
    Map<String, Object> sweep =
        new HashMap<>(
            Map.of("model", sis(0.8), "vary", "k=0.2,0.4", "measure", List.of("final(I)")));
    assertThat(CLIENT.job("sweep", sweep).text("command")).doesNotContain("--runs");
    sweep.putAll(Map.of("runs", 20, "seed", 1L << 40));
    JsonFields job = CLIENT.job("sweep", sweep);
    assertThat(job.text("command")).contains("--runs 20", "--seed 1099511627776");
    assertThat(codes(job)).contains("chance.picked");

    JsonFields threshold =
        CLIENT.job("analyze", Map.of("model", sis(0.8), "threshold", List.of("b")));
    assertThat(Client.number(threshold.object("result").object("thresholds"), "b"))
        .isCloseTo(0.2, within(1e-6));
  }

  @Test
  void everyOptionThatSuitsABrowserIsAField() {
    JobKinds.ALL.forEach(
        (kind, known) -> {
          for (Option option : known.syntax().options()) {
            // No option takes a list of lists, so a route that reads the field refuses this.
            Map<String, ?> body = Map.of(option.name(), List.of(List.of()));
            String message = CLIENT.job(kind, body).objects("errors").get(0).text("message");
            assertThat(message.contains("'" + option.name() + "'"))
                .as("%s %s", kind, option.name())
                .isNotEqualTo(option.is(Option.Trait.TERMINAL_ONLY));
          }
        });
  }

  @Test
  void aFieldThatIsNotTakenGetsAWarning(@TempDir Path folder) {
    Map<String, Object> model = sis(0.8);
    model.put("untill", 5);
    JsonFields curves = CLIENT.post("curves", Map.of("model", model, "colour", "red", "empty", ""));
    assertThat(curves.objects("warnings"))
        .extracting(warning -> warning.text("message"))
        .containsExactlyInAnyOrder(
            "the field 'untill' is not known here, and was ignored; did you mean 'until'?",
            "the field 'colour' is not known here, and was ignored");

    CLIENT.upload("ring", "a,b\nb,c\nc,d\nd,a\n");
    Path list = folder.resolve("list.csv");
    JsonFields job =
        CLIENT.job(
            "immunize",
            Map.of(
                "network",
                Map.of("name", "ring.csv", "id", "ring"),
                "beta",
                0.1,
                "coverage",
                List.of(0, 0.25),
                "list",
                list.toString()));
    assertThat(codes(job)).contains("web.field");
    assertThat(job.text("command")).contains("--coverage 0,0.25").doesNotContain("--list");
    assertThat(list).doesNotExist();
  }

  @Test
  void aPairNeedsNoQuotingAndSeveralModelsAreAList() {
    CLIENT.upload("odd", "t,a=b,n\n1,x,3\n1,y,50\n2,x,4\n");
    JsonFields read =
        CLIENT.post(
            "data",
            Map.of("data", Map.of("name", "odd.csv", "id", "odd", "where", Map.of("a=b", "x"))));
    assertThat(Client.number(read.object("result").object("sums"), "n")).isEqualTo(7);

    JsonFields both =
        CLIENT.job(
            "compare",
            Map.of("model", List.of(Client.builtIn("sir"), Client.builtIn("sis")), "until", 10));
    assertThat(both.text("command")).isEqualTo("epibrote compare sir sis --until 10 --out results");
  }

  @Test
  void aMessageNamesAFieldAndNotAFlag() {
    JsonFields error =
        CLIENT.job("run", Map.of("model", sis(0.8), "run-number", 2)).objects("errors").get(0);
    assertThat(error.text("message")).contains("‘Only run number’", "‘Seed’").doesNotContain("--");
    JsonFields measure =
        CLIENT.job("run", Map.of("model", sis(0.8), "measure", "peak(Q)")).objects("errors").get(0);
    assertThat(measure.text("field")).isEqualTo("measure");
  }

  private static List<String> codes(JsonFields answer) {
    return answer.objects("warnings").stream().map(warning -> warning.text("code")).toList();
  }

  @Test
  void theManualListsEveryRoute() throws IOException {
    String manual = Files.readString(Path.of("../docs/web.md"));
    LiveRoutes.ROUTES
        .keySet()
        .forEach(route -> assertThat(manual).contains("`POST /api/" + route + "`"));
  }
}
