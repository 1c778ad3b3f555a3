package org.epibrote.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Just past each limit of docs/limits.md that needs no large file, the refusal states it. */
class LimitsTest {
  private static final String DECAY = "compartment S = 1\nS -> @ S\n";

  @TempDir private Path folder;

  @Test
  void expressions() throws IOException {
    assertThat(check("let x = " + "(".repeat(200) + "1" + ")".repeat(200))).contains("200 deep");
    assertThat(check("let x = 1" + " * S".repeat(1001))).contains("1,000 operations");
    String chainsInBrackets = "(".repeat(90) + "S" + (" * S".repeat(900) + ")").repeat(90);
    assertThat(check("let x = " + chainsInBrackets)).contains("1,000 operations");
  }

  @Test
  void theLongestChainRunsInEveryEngine() throws IOException {
    String rate = "S" + " / (1 + S)".repeat(998);
    Path model = write("m.epi", "compartment S = 1\ninfected S\nS -> @ " + rate);
    Outcome.of("run", model, "--method", "stiff").succeeded();
    Outcome.of("run", model, "--runs", 2, "--threads", 2).succeeded();
    Outcome.of("analyze", model).succeeded();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "run --method stiff",
        "run --method exact",
        "run --method tau",
        "analyze",
        "sensitivity --vary k --technique local",
        "optimize --control k --minimize total(S+k) --control-every 5"
      })
  void aChainOfThousandsOfDefinitionsOverflowsNoStack(String line) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "time days until 10\nparam k = 1 in 0..2\ncompartment S = 50\ninfected S\nlet a0 = S + 1\n");
    for (int i = 1; i <= 2400; i++) {
      text.append("let a%d = sqrt(a%d)\n".formatted(i, i - 1));
    }
    Path model = write("m.epi", text + "S -> @ k * S * a2400");
    Outcome.of(Stream.concat(Stream.of(line.split(" ")), Stream.of(model)).toArray()).succeeded();
  }

  @Test
  void strata() throws IOException {
    assertThat(check("index a = 1..1001\ncompartment X[i in a, j in a] = 1")).contains("1,000,000");
    assertThat(check("index a = 1..2237\nparam c[i in a, j in a] = 1")).contains("5,000,000");
  }

  @Test
  void tablesAndNetworks() throws IOException {
    Outcome.of("data", write("fits.csv", ("1" + ",1".repeat(19_999) + "\n").repeat(2))).succeeded();
    assertThat(Outcome.of("data", write("wide.csv", "1" + ",1".repeat(20_000))).refused())
        .contains("wide.csv:1:", "20,000 columns");
    assertThat(Outcome.of("network", "stats", write("g.net", "*Vertices 2000000000")).refused())
        .contains("g.net:", "network.too-large");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "run sir --runs 1000000001 | 1,000,000,000",
        "run sir --every 1e-6 --csv | 50,000,000",
        "run sir --method rk4 --step 1e-9 | 1,000,000,000",
        "sweep sir --vary b=0..1:10000001 | 10,000,000",
        "sweep sir --vary b=0..1:31623 --vary k=0..1:31623 | 1,000,000,000"
      })
  void options(String line, String limit) {
    assertThat(Outcome.of((Object[]) line.split(" ", -1)).refused()).contains(limit);
  }

  private String check(String more) throws IOException {
    return Outcome.of("check", write("m.epi", DECAY + more)).refused();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
