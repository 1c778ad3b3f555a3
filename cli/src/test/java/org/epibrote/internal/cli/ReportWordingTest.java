package org.epibrote.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a report says must be true for a reader who has nothing else. */
class ReportWordingTest {
  @TempDir Path folder;

  private String report(String command, Object... more) throws IOException {
    List<Object> words = new ArrayList<>(List.of(command.split(" ")));
    words.addAll(List.of(more));
    words.addAll(List.of("--out", folder.resolve("out")));
    Outcome.of(words.toArray()).succeeded();
    return Files.readString(folder.resolve("out/report.html"));
  }

  @Test
  void aSobolShareIsShownBetweenZeroAndOne() throws IOException {
    String report =
        report(
            "sensitivity sir --vary b=0.5..1 --vary k=0.1..0.4 --technique sobol --samples 64 --seed 1");
    assertThat(folder.resolve("out/summary.json"))
        .content()
        .containsPattern("\"totalHigh\": 1\\.\\d");
    assertThat(report)
        .contains("to 1.00)")
        .doesNotContainPattern("to 1\\.(?!00)\\d\\d\\)|\\(-0\\.");
  }

  @Test
  void anImperfectVaccineIsNotCalledPerfect() throws IOException {
    Path network =
        Files.writeString(folder.resolve("ring.csv"), "from,to\na,b\nb,c\nc,a\nc,d\nd,a\n");
    assertThat(
            report(
                "network immunize", network, "--beta", "0.2", "--runs", "5", "--efficacy", "0.5"))
        .contains("of doses give immunity")
        .doesNotContain("perfect");
  }

  @Test
  void aNamedSerialIntervalIsAmongTheReferences() throws IOException {
    Path counts =
        Files.writeString(
            folder.resolve("c.csv"),
            "day,cases\n"
                + IntStream.range(1, 30)
                    .mapToObj(day -> day + "," + (20 + day % 5) + "\n")
                    .reduce("", String::concat));
    assertThat(report("rt", counts, "--serial-interval", "influenza")).contains("Nature 437:209");
  }
}
