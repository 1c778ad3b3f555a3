package org.epibrote.internal.cli.startup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.epibrote.internal.cli.Main;

/**
 * Calls the common commands once, so that {@link ClassArchive} can archive the libraries' classes
 * that they load. Classes that are left out still work; they only load more slowly.
 */
final class Rehearsal {
  /** Each must be quick. {@code DIR} stands for a scratch folder. */
  static final List<String> LINES =
      List.of(
          "--help",
          "models",
          "check sii --set contagio=3",
          "run sir",
          "run sir --method rk4 --step 0.5 --measure peak(I) --json",
          "run sir --method stiff --every 10 --all --csv",
          "run sii --scenario decisiones --out DIR --report html,pdf,tex",
          "run sii --data DIR/series.csv",
          "analyze sii --threshold contagio",
          "compare sii",
          "run seir-ages",
          "analyze dengue-sir-si",
          "fit sii DIR/series.csv --estimate contagio --observe Inmunes~normal(Inmunes,9000)",
          "fit DIR/model.epi DIR/cases.csv --estimate b,k --json",
          "filter DIR/model.epi DIR/cases.csv --method exact --particles 1000 --json",
          "rt DIR/cases.csv --serial-interval 2,1 --window 2",
          "forecast DIR/cases.csv",
          "sweep sir --vary b=0.5..2:130 --method rk4 --step 0.005 --measure peak(I) --csv",
          "optimize sir --control b=0.3..0.5 --minimize total(I/N+(b-0.5)^2) --json",
          "run sir --set N=500 --runs 20 --seed 1",
          "network generate watts-strogatz DIR/ring.csv --nodes 60 --degree 6",
          "network stats DIR/ring.csv",
          "network immunize DIR/ring.csv --runs 5",
          "run sir --network DIR/ring.csv --set I0=1 --runs 5 --seed 1");

  private static final String MODEL =
      """
      time days until 8
      param b = 1
      param k = 0.3
      compartment S = 500
      compartment I = 1
      infected I
      S -> I @ b * S * I / 500
      I -> @ k * I
      observe ill ~ poisson(I)
      """;

  /** Illustrative counts, by date, and uneven enough to draw a warning. */
  private static final String CASES =
      """
      date,ill
      2020-03-01,2
      2020-03-02,30
      2020-03-03,9
      2020-03-04,95
      2020-03-05,40
      2020-03-06,160
      """;

  private Rehearsal() {}

  /** Takes the scratch folder. */
  public static void main(String[] arguments) throws IOException {
    System.setProperty("java.awt.headless", "true");
    prepare(Path.of(arguments[0]));
    for (String line : LINES) {
      Main.run(words(line, Path.of(arguments[0])), System.out, System.err);
    }
  }

  static void prepare(Path folder) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("model.epi"), MODEL);
    Files.writeString(folder.resolve("cases.csv"), CASES);
  }

  static List<String> words(String line, Path folder) {
    return Stream.of(line.split(" ")).map(word -> word.replace("DIR", folder.toString())).toList();
  }
}
