package org.epibrote.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.epibrote.Data;
import org.epibrote.FitResult;
import org.epibrote.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Models of format 1 keep their meaning, and results of format 1 their keys. */
class FormatPromiseTest {
  private static final Path SAMPLES = Promises.FOLDER.resolve("format-1");

  /** Each line starts with the name that its keys are stored under. */
  private static final List<String> RESULTS =
      List.of(
          "run run sii --scenario decisiones --measure peak(Infectados)",
          "runs run sir --set N=100 --runs 20 --seed 1 --measure final(R)",
          "check check @flows.epi --set k=2",
          "analyze analyze sir-vital --threshold b --vary b=0.1..1:5",
          "compare compare @flows.epi --scenarios half --measure final(I)",
          "sweep sweep sir --vary b=0.5,1 --measure peak(I)",
          "local sensitivity sir --vary b --technique local --measure R0",
          "prcc sensitivity sir --vary b --vary k=0.2..1 --samples 40 --seed 1 --measure R0",
          "sobol sensitivity sir --vary b --technique sobol --samples 64 --seed 1 --measure R0",
          "optimize optimize sir --vary b --maximize b --subject-to R0<=1 --seed 1 --measure R0",
          "control optimize @amounts.epi --control u --minimize total(Water+u^2) --subject-to total(u)<=0.2",
          "costs compare @flows.epi --scenarios half --cost total(birth) --effect final(I)",
          "cases compare @flows.epi --scenarios half --cases @rates.csv --measure final(I)",
          "periodic analyze dengue-seasonal",
          "filter filter @amounts.epi @observed.csv --particles 200 --seed 1",
          "rt rt @synthetic-weeks.csv --serial-interval 14,5 --seed 1",
          "forecast forecast @synthetic-weeks.csv --backtest --seed 1",
          "data data @observed.csv",
          "fit fit @observed.epi @observed.csv --estimate rate --mcmc 400 --forecast 2 --seed 1",
          "stats network stats @classes.stu",
          "immunize network immunize @classes.stu --beta 0.2 --coverage 0,0.5 --runs 5 --seed 1");

  /** The values come from the closed forms beside them, never from this program. */
  @ParameterizedTest(name = "{0} {1}: {2}")
  @CsvFileSource(resources = "/promises/format-1/values.csv", numLinesToSkip = 1)
  void aStoredModelKeepsItsMeaning(String file, String scenario, String measure, double value) {
    Model model = Model.load(SAMPLES.resolve(file));
    Model chosen = scenario == null ? model : model.scenario(scenario);
    assertThat(chosen.simulation().measure(measure).run().measure(measure))
        .isCloseTo(value, within(1e-6 * Math.abs(value)));
  }

  @Test
  void storedObservationsKeepTheirLikelihood() {
    FitResult fit =
        Model.load(SAMPLES.resolve("observed.epi"))
            .fit(Data.load(SAMPLES.resolve("observed.csv")))
            .estimate("rate")
            .run();
    // The sum of SciPy's poisson, nbinom and norm log-densities at the best rate, 20 / 4.
    assertThat(fit.logLikelihood()).isCloseTo(-20.841287640, within(1e-6));
  }

  @Test
  void resultsKeepTheirKeys() throws IOException {
    Set<String> keys = new TreeSet<>();
    for (String line : RESULTS) {
      String[] words = (line + " --json").split(" ");
      Object[] arguments =
          Stream.of(words)
              .skip(1)
              .map(word -> word.startsWith("@") ? SAMPLES.resolve(word.substring(1)) : word)
              .toArray();
      keys(Outcome.of(arguments).succeeded()).forEach(key -> keys.add(words[0] + " " + key));
    }
    // Which commands happen to warn here is no promise.
    keys.removeIf(key -> key.contains(" /warnings/") && !key.startsWith("check "));
    Promises.assertKept("summary-keys.txt", keys);
  }

  @Test
  void theSavedSummaryIsThatDocumentAndNamesItsFormat(@TempDir Path folder) throws IOException {
    String printed = Outcome.of("run", "sir", "--json", "--out", folder).succeeded();
    String saved = Files.readString(folder.resolve("summary.json"));
    assertThat(saved).containsPattern("\"format\" ?: ?1,");
    assertThat(keys(saved)).containsAll(keys(printed));
  }

  /** The path and the type of each value, with {@code *} for any place in a list. */
  private static Set<String> keys(String json) throws IOException {
    Set<String> keys = new TreeSet<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
          String path = parser.getParsingContext().pathAsPointer().toString();
          String type = token.isNumeric() ? "number" : token.isBoolean() ? "boolean" : "text";
          keys.add(path.replaceAll("/\\d+(?=/|$)", "/*") + " " + type);
        }
      }
    }
    return keys;
  }
}
