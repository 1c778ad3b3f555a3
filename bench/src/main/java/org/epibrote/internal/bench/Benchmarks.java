package org.epibrote.internal.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;

/** The benchmarks. */
final class Benchmarks {
  private final Path root;
  private final Path work;
  private final IntFunction<Path> network;

  /**
   * @param network an enrolment file of so many times the usual size
   */
  Benchmarks(Path root, IntFunction<Path> network) {
    this.root = root;
    this.work = root.resolve("target/bench");
    this.network = network;
  }

  List<Benchmark> all() {
    String seir = root.resolve("bench/models/seir-3-ages.epi").toString();
    return List.of(
        rk4("sir", "sir", new Axis("b", 0.5, 2, 500), new Axis("k", 0.1, 0.6, 500), "peak(I)"),
        rk4(
            "dengue",
            "dengue-life-cycle",
            new Axis("α", 0.1, 0.4, 200),
            new Axis("μ_M", 0.05, 0.2, 100),
            "peak(H_I)"),
        rk4(
            "seir",
            seir,
            new Axis("q", 0.02, 0.06, 200),
            new Axis("gamma", 0.1, 0.3, 200),
            "peak(I)"),
        adaptive(),
        national("national", "run --measure final(R) --json", "final(R)", 1e-6),
        national("r0", "run --measure R0 --json", "R0", 1e-6),
        gillespie(),
        smallOutbreaks("small", "--json", Answers.under("final(R)")),
        smallOutbreaks("bands", "--csv", Answers.lastOf("R_mean")),
        national("tau", "run --method tau --seed 1 --measure final(R) --json", "final(R)", 1e-3),
        filter(),
        outbreaks(),
        statistics(),
        fit("fit-scipy", "SciPy", "/usr/bin/python3", "fit.py"),
        fit("fit-r", "R, deSolve", "Rscript", "fit.R"),
        control(),
        new Benchmark(
            "start",
            "R, deSolve",
            scale -> words("run sir --json"),
            List.of("Rscript", peer("sir.R")),
            Answers.under("final(S)"),
            1e-6,
            false));
  }

  private record Axis(String name, double low, double high, int count) {
    List<String> ours(int scale) {
      return List.of("--vary", name + "=" + low + ".." + high + ":" + count * scale);
    }

    List<String> theirs() {
      return words(low + " " + high + " " + count);
    }
  }

  private Benchmark rk4(String name, String model, Axis first, Axis second, String measure) {
    List<String> options = words("--method rk4 --step 0.05 --csv --measure " + measure);
    return new Benchmark(
        name,
        "Boost.odeint",
        scale -> join(List.of("sweep", model), first.ours(scale), second.ours(1), options),
        join(List.of(built("odeint"), name), first.theirs(), second.theirs()),
        Answers::byLine,
        1e-9,
        true);
  }

  private Benchmark adaptive() {
    Axis b = new Axis("b", 0.5, 2, 400);
    Axis k = new Axis("k", 0.1, 0.6, 250);
    return new Benchmark(
        "adaptive",
        "Boost.odeint Dopri5",
        scale -> join(words("sweep sir --csv --measure final(S)"), b.ours(scale), k.ours(1)),
        join(List.of(built("odeint"), "adaptive"), b.theirs(), k.theirs(), List.of("1e-9")),
        Answers::byLine,
        1e-6,
        true);
  }

  /** The peer's run is deterministic, whether or not ours is. */
  private Benchmark national(String name, String command, String measure, double tolerance) {
    String model = root.resolve("bench/models/national.epi").toString();
    return new Benchmark(
        name,
        "NumPy, SciPy",
        scale -> join(words(command), List.of(model)),
        List.of("/usr/bin/python3", peer("national.py"), name),
        Answers.under(measure),
        tolerance,
        false);
  }

  private Benchmark gillespie() {
    String run = "run sir --method exact --set N=1e6 --set I0=20 --set k=0.25 --until 1000";
    return new Benchmark(
        "gillespie",
        "C++, mt19937_64",
        scale -> words(run + " --seed 1 --measure final(R) --json --runs " + 200 * scale),
        List.of(built("gillespie"), "200", "1e6", "20"),
        Answers.under("final(R)"),
        // Five standard errors of the difference of two means of 200 runs.
        6e-4,
        true);
  }

  private Benchmark filter() {
    String model = root.resolve("bench/models/boarding-school-chance.epi").toString();
    String cases = root.resolve("examples/boarding-school/cases.csv").toString();
    return new Benchmark(
        "filter",
        "C++, mt19937_64",
        scale ->
            join(
                List.of("filter", model, cases),
                words("--method exact --seed 1 --json --particles " + 100_000 * scale)),
        List.of(built("filter"), cases, "100000"),
        // The first is that of all the rows together.
        Answers.under("logLikelihood").andThen(all -> Arrays.copyOf(all, 1)),
        // Five standard errors of the difference of two filters.
        1e-3,
        true);
  }

  /** The peer keeps no curves, whether or not we do. */
  private Benchmark smallOutbreaks(String name, String output, Function<String, double[]> answer) {
    String run = "run sir --method exact --set N=200 --set I0=1 --set k=0.25 --until 1000 --seed 1";
    return new Benchmark(
        name,
        "C++, mt19937_64",
        scale -> words(run + " --measure final(R) " + output + " --runs " + 500_000 * scale),
        List.of(built("gillespie"), "500000", "200", "1"),
        answer,
        // Five standard errors of the difference.
        0.01,
        true);
  }

  private Benchmark outbreaks() {
    String run = "run sir --set I0=1 --set k=0.25 --until 1000 --seed 1 --measure final(R) --json";
    String file = network.apply(1).toString();
    return new Benchmark(
        "outbreaks",
        "igraph sir",
        scale -> join(words(run + " --runs " + 2000 * scale), List.of("--network", file)),
        List.of(built("network"), "sir", file, "2000"),
        Answers.under("final(R)"),
        // Half of the outbreaks die out, so this is about four standard errors.
        0.13,
        true);
  }

  private Benchmark statistics() {
    return new Benchmark(
        "stats",
        "igraph",
        scale -> List.of("network", "stats", network.apply(scale).toString(), "--exact", "--json"),
        List.of(built("network"), "stats", network.apply(1).toString()),
        Answers.under("clustering", "diameter", "meanPath"),
        1e-9,
        true);
  }

  private Benchmark fit(String name, String peerName, String interpreter, String script) {
    String model = root.resolve("examples/boarding-school/model.epi").toString();
    String cases = root.resolve("examples/boarding-school/cases.csv").toString();
    return new Benchmark(
        name,
        peerName,
        scale -> join(List.of("fit", model, cases), words("--estimate b,k --json --threads 1")),
        List.of(interpreter, peer(script), cases),
        Answers.under("value", "low", "high"),
        1e-3,
        false);
  }

  private Benchmark control() {
    String model = root.resolve("bench/models/dengue-two-controls.epi").toString();
    String objective = "total(Ih) + 100 * total(protect^2) + 800 * total(spray^2)";
    return new Benchmark(
        "control",
        "SciPy sweep",
        scale ->
            List.of(
                "optimize", model, "--control", "protect,spray", "--minimize", objective, "--json"),
        List.of("/usr/bin/python3", peer("control.py")),
        // The first is the answer; the others are those of coarser grids and simpler policies.
        Answers.under("objective").andThen(all -> Arrays.copyOf(all, 1)),
        1e-4,
        false);
  }

  private String built(String program) {
    return work.resolve(program).toString();
  }

  private String peer(String script) {
    return root.resolve("bench/peers").resolve(script).toString();
  }

  private static List<String> words(String line) {
    return List.of(line.split(" ", -1));
  }

  @SafeVarargs
  private static List<String> join(List<String>... parts) {
    List<String> all = new ArrayList<>();
    for (List<String> part : parts) {
      all.addAll(part);
    }
    return all;
  }
}
