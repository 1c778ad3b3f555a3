package org.epibrote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTest {
  private static final String DECAY =
      "time days until 10\ncompartment X = 100\nout: X -> @ 0.3 * X\n";
  private static final String AGES =
      """
      index age = young, old
      param k[age] = [0.1, 0.5]
      compartment I[a in age] = 10
      compartment R[a in age] = 0
      infected I
      cure[a in age]: I[a] -> R[a] @ k[a] * I[a]
      """;

  @TempDir Path folder;

  @Test
  void curvesLeftForLaterChangeNothingThatIsShown() {
    for (String name : List.of("sir", "seir-ages", "sii")) {
      Simulation simulation = Model.builtIn(name).simulation();
      Run later = simulation.curvesLater().run();
      assertThat(later.measures()).isEqualTo(simulation.run().measures());
      assertThat(later.summary(Locale.ENGLISH)).isEqualTo(simulation.run().summary(Locale.ENGLISH));
    }
  }

  @Test
  void thePeakOfSirIsTheClosedForm() {
    double threshold = 7.9e6 * (1.0 / 3) / 0.8;
    double peak = 7.9e6 - threshold * (1 + Math.log((7.9e6 - 10) / threshold));
    assertThat(Model.load("sir").set("b", 0.8).run().measures().get("peak(I)"))
        .isCloseTo(peak, withinPercentage(1e-4));
  }

  @Test
  void seriesAndMeasuresThatWereNotAskedForCanBeRead() {
    Run run = Model.parse(DECAY).simulation().measure("final(X)").every(4).run();
    assertThat(run.measures()).containsOnlyKeys("final(X)");
    assertThat(run.times()).containsExactly(0, 4, 8, 10);
    assertThat(run.series("out")[1]).isCloseTo(30 * Math.exp(-1.2), withinPercentage(1e-4));
    assertThat(run.series("X")[3]).isEqualTo(run.measure("final(X)"));
    assertThat(run.measure("total(out)"))
        .isCloseTo(100 - 100 * Math.exp(-3), withinPercentage(1e-4));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sir | 100 | I (infected) peaks at 497,890 on day 74.4",
        "sir | 30 | still rising",
        "sis | 300 | levels off at about 2,633,333"
      })
  void theSummarySaysWhatHappened(String name, double end, String sentence) {
    assertThat(Model.load(name).until(end).run().toString()).contains(sentence);
  }

  @Test
  void strataAreSummedUnlessAskedFor() {
    Simulation simulation = Model.parse(AGES).simulation();
    assertThat(simulation.run().toString()).doesNotContain("I[old]").contains("goes from 20");
    assertThat(simulation.strata().run().toString()).contains("I[old]");
    assertThat(simulation.allColumns().run().csv())
        .startsWith("t,I[young],I[old],R[young],R[old],k[young],k[old],cure[young],cure[old]\n");
  }

  @Test
  void strataThatAreTooManyToListAreSaidToBe() {
    Model model = Model.parse("index p = 1..50\ncompartment X[i in p] = 1");
    assertThat(model.simulation().strata().run().toString()).contains("too many");
  }

  @Test
  void aMeasureWithNoValueIsNullAndWarnedOf() {
    Run run = Model.parse(DECAY).simulation().measure("1 / (0 * final(X))").run();
    assertThat(run.json()).contains("final(X))\": null");
    assertThat(run.warnings()).extracting(Notice::code).containsExactly("simulation.undefined");
  }

  @Test
  void observedCountsAreSetBesideThePassagesSinceTheRowBefore() throws IOException {
    byte[] table = "day,out\n2,40\n5,30\n12,1\n".getBytes(StandardCharsets.UTF_8);
    Run run = Model.parse(DECAY).simulation().beside(Data.load("d.csv", table)).run();
    run.save(Output.to(folder).reports());
    List<String> rows = Files.readAllLines(folder.resolve("observed.csv"));
    assertThat(Double.parseDouble(rows.get(2).replace("5,,out,30,", "")))
        .isCloseTo(100 * (Math.exp(-0.6) - Math.exp(-1.5)), withinPercentage(1e-4));
    assertThat(rows.get(3)).isEqualTo("12,,out,1,");
    assertThat(run.warnings()).extracting(Notice::code).contains("simulation.outside");
  }

  @Test
  void aSolutionThatBlowsUpIsAFailedComputation() {
    assertThatThrownBy(Model.parse("compartment X = 1\nX' = X^2")::run)
        .isInstanceOf(ComputationException.class);
  }
}
