package org.epibrote.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.cli.command.Dispatcher;
import org.epibrote.internal.option.CommandSyntax;
import org.epibrote.internal.text.ShellLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"en", "es"})
  void everyCommandHasHelpWithExamples(String language) {
    String overview = Outcome.of("--help", "--lang", language).succeeded();
    for (CommandSyntax entry : Dispatcher.syntaxes()) {
      assertThat(overview).contains("  " + entry.command() + " ");
      List<String> line = new ArrayList<>(entry.words());
      line.addAll(List.of("--help", "--lang=" + language));
      assertThat(Outcome.of(line.toArray()).succeeded())
          .contains("\n  epibrote " + entry.command());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "chek sir | did you mean 'check'?",
        "check | MODEL is missing",
        "check sir --untill 3 | did you mean '--until'?",
        "check sir --until | --until needs a value",
        "check sir --until --json | --until needs a value",
        "check sir --until 0,5 | such as 0.5",
        "check sir --until NaN | not 'NaN'",
        "check sir --until 1 --until 2 | more than once",
        "check sir --until -1 | -1",
        "check sir b=1 | --set b=1",
        "check sir --json --csv | not both",
        "check sir --report pdf | --out DIR",
        "check sir --out x --report doc | html, pdf or tex",
        "check sir --lang fr | en or es",
        "check sir --lang es --nada | opción desconocida",
        "check sir --json=maybe | true or false",
        "check sir -x | unknown option '-x'",
        "check -- --json | '--json'",
        "check sir sii | one argument too many",
        "run sir --seed 1e999999999 | a whole number",
        "run sir --seed=1.5 | a whole number",
        "run sir --start 2024-02-30 | year-month-day",
        "completion csh | bash, zsh or fish",
        "check sirr | did you mean",
        "models nothing | seir",
        "explain no.such | no.such"
      })
  void aWrongLineIsRefusedWithTheFix(String line, String says) {
    assertThat(Outcome.of((Object[]) line.split(" ")).refused()).contains(says);
  }

  @Test
  void helpNamesTheNetworkBeforeTheOptionsThatReadIt() {
    assertThat(Outcome.of("run", "--help").succeeded())
        .containsSubsequence("\n  --network FILE", "\n  --as LAYOUT");
  }

  @Test
  void aPrintedModelCanBeChecked() throws IOException {
    Path copy = Files.writeString(folder.resolve("mío.epi"), Outcome.of("models", "sir").out());
    assertThat(Outcome.of("check", copy, "--set", "b=1/4").succeeded()).contains("0.25");
  }

  @Test
  void checkWarnsOfTheEditorsTwoSlips() throws IOException {
    String text = "compartment S = 999\ncompartment I = 1\nS -> I @ S * I / 2\nI -> @ I / 10";
    Path model = Files.writeString(folder.resolve("m.epi"), text);
    assertThat(Outcome.of("check", model).err()).contains("infected I [analysis.unmarked]");
    assertThat(Outcome.of("check", model, "--infected", "I").err()).contains("analysis.undivided");
    assertThat(Outcome.of("check", "sir").err()).isEmpty();
  }

  @Test
  void anErrorsCodeCanBeExplained() throws IOException {
    Path model = Files.writeString(folder.resolve("m.epi"), "compartment I = 1\nI -> @ k * I");
    assertThat(Outcome.of("check", model).refused()).contains("m.epi:2:8", "[lang.unknown-name]");
    assertThat(Outcome.of("explain", "[lang.unknown-name]").succeeded()).contains("declared");
  }

  @Test
  void aPointThatMayMarkThousandsIsWarnedOf() {
    Outcome outcome = Outcome.of("run", "sir", "--set", "N=50", "--runs", "2.000", "--json");
    assertThat(outcome.succeeded()).contains("\"runs\": 2,");
    assertThat(outcome.err()).contains("--runs: warning: '2.000' is read as 2;", "write 2_000");
    assertThat(Outcome.of("check", "sir", "--until", "2.500").err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"4,7|true", "7,4|false", "4;7|false", "4.0,7|false"})
  void aSerialIntervalThatMayBeOneDecimalIsWarnedOf(String typed, boolean warned) {
    Outcome outcome =
        Outcome.of("rt", "../examples/boarding-school/cases.csv", "--serial-interval", typed);
    outcome.succeeded();
    assertThat(outcome.err().contains("a mean of 4 days and a standard deviation of 7"))
        .isEqualTo(warned);
  }

  @Test
  void aWarningIsToldOnceAndListedInJson() {
    Outcome outcome = Outcome.of("check", "sir", "--set", "b=9", "--json");
    assertThat(outcome.succeeded()).contains("\"code\": \"lang.range\"");
    assertThat(outcome.err()).containsOnlyOnce("[lang.range]");
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 0, false", "No space left on device, 3, true"})
  void outputThatFailsEndsCleanly(String reason, int status, boolean told) {
    OutputStream failing =
        new OutputStream() {
          @Override
          public void write(int one) throws IOException {
            throw new IOException(reason);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(Main.run(List.of("check", "sir", "--json"), failing, err)).isEqualTo(status);
    assertThat(err.toString(StandardCharsets.UTF_8).contains(reason)).isEqualTo(told);
  }

  @Test
  void theQuotedLineSurvivesAShell() {
    assertThat(ShellLine.portable(List.of("run", "año.epi", "peak(I)", "it's", "")))
        .isEqualTo("epibrote run año.epi 'peak(I)' 'it'\\''s' ''");
  }
}
