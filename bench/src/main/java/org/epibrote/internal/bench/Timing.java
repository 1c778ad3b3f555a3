package org.epibrote.internal.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one process took.
 *
 * @param whole seconds from its start to its end
 * @param inside the seconds that it says its work took, or NaN
 * @param megabytes its peak resident memory
 */
record Timing(double whole, double inside, double megabytes, String output) {
  private static final int MAX_TRIES = 15;
  private static final double ENOUGH_SECONDS = 12;

  /**
   * For each command, the best of several tries, or of fewer if they are long. The commands take
   * turns, so that a slow spell of the machine falls on all of them.
   */
  static List<Timing> best(List<List<String>> commands, Path work) {
    List<Timing> best =
        new ArrayList<>(commands.stream().map(command -> once(command, work)).toList());
    for (int tries = 1; tries < MAX_TRIES; tries++) {
      for (int k = 0; k < best.size(); k++) {
        if (tries * best.get(k).whole < ENOUGH_SECONDS) {
          best.set(k, best.get(k).better(once(commands.get(k), work)));
        }
      }
    }
    return best;
  }

  private Timing better(Timing other) {
    return new Timing(
        Math.min(whole, other.whole),
        Math.min(inside, other.inside),
        Math.min(megabytes, other.megabytes),
        output);
  }

  static Timing once(List<String> command, Path work) {
    List<String> timed = new ArrayList<>(List.of("/usr/bin/time", "-f", "kilobytes %M"));
    timed.addAll(command);
    Path out = work.resolve("out.txt");
    Path err = work.resolve("err.txt");
    ProcessBuilder process =
        new ProcessBuilder(timed).redirectOutput(out.toFile()).redirectError(err.toFile());
    try {
      long start = System.nanoTime();
      int status = process.start().waitFor();
      double whole = (System.nanoTime() - start) / 1e9;
      String said = Files.readString(err);
      if (status != 0) {
        throw new IllegalStateException(String.join(" ", command) + " failed:\n" + said);
      }
      return new Timing(
          whole, figure(said, "seconds"), figure(said, "kilobytes") / 1024, Files.readString(out));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private static double figure(String text, String label) {
    Matcher line = Pattern.compile("(?m)^" + label + " (\\S+)").matcher(text);
    return line.find() ? Double.parseDouble(line.group(1)) : Double.NaN;
  }
}
