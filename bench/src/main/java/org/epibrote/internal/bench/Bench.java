package org.epibrote.internal.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Runs the {@link Benchmarks}, and prints a Markdown table. It fails if any answers disagree. */
public final class Bench {
  private final Path root;
  private final Path work;

  private Bench(Path root) {
    this.root = root;
    this.work = root.resolve("target/bench");
  }

  /** Takes the project's folder, then the options of {@code bench/run}. */
  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    List<String> words = new ArrayList<>(List.of(arguments));
    Bench bench = new Bench(Path.of(words.remove(0)));
    boolean scaling = words.remove("--scaling");
    int at = words.indexOf("--network");
    Path given = at < 0 ? null : Path.of(words.remove(at + 1));
    words.remove("--network");
    List<Benchmark> all =
        new Benchmarks(
                bench.root, scale -> given != null && scale == 1 ? given : bench.synthetic(scale))
            .all();
    List<String> names = all.stream().map(Benchmark::name).toList();
    if (!names.containsAll(words)) {
      System.err.println("The jobs are: " + String.join(" ", names));
      System.exit(2);
    }
    List<Benchmark> benchmarks =
        all.stream()
            .filter(benchmark -> words.isEmpty() || words.contains(benchmark.name()))
            .toList();
    if (scaling) {
      bench.scale(benchmarks);
    } else if (!bench.compare(benchmarks)) {
      System.exit(1);
    }
  }

  private boolean compare(List<Benchmark> benchmarks) {
    System.out.println(
        "| Job | Peer | Warm: ours, peer | Ratio | Whole: ours, peer | Ratio | Answers differ by |");
    System.out.println("|---|---|---|---|---|---|---|");
    boolean allAgree = true;
    for (Benchmark benchmark : benchmarks) {
      List<Timing> both = Timing.best(List.of(benchmark.peer(), launch(benchmark, 1, 1)), work);
      Timing peer = both.get(0);
      Timing ours = both.get(1);
      double warm = warm(benchmark.arguments(1, 1));
      double difference =
          Answers.difference(
              benchmark.answer().apply(ours.output()), Answers.byLine(peer.output()));
      boolean agree = difference <= benchmark.tolerance();
      allAgree &= agree;
      System.out.printf(
          "| %s | %s | %.3g s, %.3g s | %.1f× | %.3g s, %.3g s | %.1f× | %.0e%s |%n",
          benchmark.name(),
          benchmark.peerName(),
          warm,
          peer.inside(),
          peer.inside() / warm,
          ours.whole(),
          peer.whole(),
          peer.whole() / ours.whole(),
          difference,
          agree ? "" : " DISAGREE");
    }
    return allAgree;
  }

  private void scale(List<Benchmark> benchmarks) {
    System.out.println("| Job | Usual size | Ten times | Ten times, two threads | Gain |");
    System.out.println("|---|---|---|---|---|");
    for (Benchmark benchmark : benchmarks) {
      if (benchmark.isBatch()) {
        List<Timing> all =
            Timing.best(
                List.of(
                    launch(benchmark, 1, 1), launch(benchmark, 10, 1), launch(benchmark, 10, 2)),
                work);
        Timing usual = all.get(0);
        Timing large = all.get(1);
        Timing two = all.get(2);
        System.out.printf(
            "| %s | %.3g s, %.0f MB | %.3g s, %.0f MB | %.3g s, %.0f MB | %.2f× |%n",
            benchmark.name(),
            usual.whole(),
            usual.megabytes(),
            large.whole(),
            large.megabytes(),
            two.whole(),
            two.megabytes(),
            large.whole() / two.whole());
      }
    }
  }

  private List<String> launch(Benchmark benchmark, int scale, int threads) {
    List<String> command = new ArrayList<>(List.of(root.resolve("epibrote").toString()));
    command.addAll(benchmark.arguments(scale, threads));
    return command;
  }

  private double warm(List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                WarmRun.class.getName()));
    command.addAll(arguments);
    return Timing.once(command, work).inside();
  }

  /** Synthetic enrolments with the size and mean degree of the Toronto set tre-s-92. */
  private Path synthetic(int scale) {
    Path file = work.resolve("synthetic-" + scale + ".stu");
    if (!Files.exists(file)) {
      String nodes = Integer.toString(4360 * scale);
      Timing.once(
          List.of(
              root.resolve("epibrote").toString(),
              "network",
              "generate",
              "enrolment",
              file.toString(),
              "--nodes",
              nodes,
              "--degree",
              "381",
              "--seed",
              "1"),
          work);
    }
    return file;
  }
}
