package org.epibrote.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private static final Path SCHOOL = Path.of("../examples/boarding-school");

  @TempDir Path folder;

  @Test
  void theExampleIsDrawnOverItsObservations() {
    String summary =
        Outcome.of(
                "run",
                SCHOOL.resolve("model.epi"),
                "--data",
                SCHOOL.resolve("cases.csv"),
                "--phase",
                "S,I",
                "--out",
                folder)
            .succeeded();
    assertThat(summary).contains("The highest observation of in_bed is 298, on day 6 (1978-01-27)");
    assertThat(folder.toFile().list())
        .contains(
            "summary.json", "series.csv", "curves.svg", "curves.png", "phase.svg", "plane.svg");
    assertThat(folder.resolve("summary.json")).content().contains("\"format\": 1", "\"peak(I)\"");
    assertThat(folder.resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .containsSubsequence(
            "<h2>Findings", "<h2>Results", "<h2>Methods", "<h2>Appendix A. The model")
        .contains(
            "I (in bed), observed",
            "Dormand–Prince",
            "Run time",
            "epibrote --lang en run",
            "poisson(I)");
  }

  @Test
  void spanishChangesTheSummaryButNotTheNumbersOfPrograms() {
    assertThat(Outcome.of("run", "sir", "--lang", "es").succeeded())
        .contains("497.890 el día 74,4");
    assertThat(Outcome.of("run", "sir", "--lang", "es", "--csv").succeeded())
        .isEqualTo(Outcome.of("run", "sir", "--csv").succeeded());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--every 0 | --every",
        "--every 1e-9 --csv | limit",
        "--method rk5 | rk4",
        "--method rk4 --step 0 | step",
        "--measure peak(J) | J",
        "--phase S | S,I",
        "--phase S,J | --phase",
        "--threads 0 | threads",
        "--data nowhere.csv | nowhere.csv"
      })
  void aWrongOptionIsRefused(String options, String says) {
    assertThat(Outcome.of((Object[]) ("run sir " + options).split(" ")).refused()).contains(says);
  }

  @Test
  void aRunThatFailsWritesNothing() throws IOException {
    Path model =
        Files.writeString(folder.resolve("m.epi"), "compartment Growth = 1\nGrowth' = Growth^2");
    Outcome outcome = Outcome.of("run", model, "--out", folder.resolve("results"));
    assertThat(outcome.status()).isEqualTo(3);
    assertThat(outcome.err()).contains("Growth").doesNotContain("\tat ");
    assertThat(folder.toFile().list()).containsExactly("m.epi");
  }
}
