package org.epibrote.internal.cli.terminal;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.epibrote.Execution;
import org.epibrote.Notice;
import org.epibrote.Spark;
import org.epibrote.internal.command.CommandCall;
import org.epibrote.internal.option.Arguments;
import org.epibrote.internal.option.CommandSyntax;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.ShellLine;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Where a command speaks: results on standard output, and all else on standard error. */
public final class Terminal implements CommandCall {
  private static final Pattern CLOSED_PIPE = Pattern.compile("(?i)pipe|tubería|canalización");

  private final CommandLine line;
  private final Writer out;
  private final PrintWriter err;
  private final ProgressBar bar;
  private final Set<String> told = new HashSet<>();
  private @Nullable String outputFailure;
  private @Nullable Spark spark;
  private @Nullable Arguments arguments;

  public Terminal(CommandLine line, OutputStream out, OutputStream err) {
    this.line = line;
    this.out = new BufferedWriter(new OutputStreamWriter(new Watched(out), StandardCharsets.UTF_8));
    this.err = new PrintWriter(new OutputStreamWriter(err, StandardCharsets.UTF_8), true);
    this.bar = new ProgressBar(this.err, line.language());
  }

  public Language language() {
    return line.language();
  }

  /** The language, if the line names one. */
  public Optional<Language> askedLanguage() {
    return line.asked();
  }

  /** Reads the words that follow the command's name. */
  public void read(CommandSyntax syntax) {
    List<String> words = line.words();
    arguments = ArgumentParser.parse(syntax, words.subList(syntax.words().size(), words.size()));
    for (Problem warning : arguments.ambiguousNumbers()) {
      tell(warning);
    }
  }

  @Override
  public Arguments arguments() {
    return Objects.requireNonNull(arguments);
  }

  @Override
  public Use use() {
    return arguments().has("json") && !arguments().has("out") ? Use.JSON_ONLY : Use.PRINTED;
  }

  @Override
  public Locale locale() {
    return language().locale();
  }

  /** What the user typed, without absolute paths, for a report to quote. */
  String commandLine() {
    return ShellLine.portable(line.typed());
  }

  /** Standard output, which is flushed when the command ends. */
  public Writer out() {
    return out;
  }

  /** A line on standard output, at once. */
  public void print(Text words) throws IOException {
    out.write(Summary.printable(words.in(language())) + "\n");
    out.flush();
  }

  /** With a progress bar, and any connection to Spark, which lasts until {@link #disconnect}. */
  @Override
  public Execution execution() {
    // Under spark-submit, the master is the one that it was given.
    String master =
        arguments().value("spark", String.class).orElse(System.getProperty("spark.master"));
    if (master != null && spark == null) {
      spark = Spark.at(master);
    }
    Execution execution = Execution.local().onProgress(bar);
    return spark == null ? execution : execution.on(spark);
  }

  /** Whether the user named a master, and the command had no work for it. */
  public boolean leftSparkIdle() {
    return spark != null && !spark.wasUsed();
  }

  public void disconnect() {
    if (spark != null) {
      spark.close();
    }
  }

  /** Errors, warnings and notes. One that has been told already is not told again. */
  @Override
  public void tell(List<Notice> notices) {
    notices.forEach(notice -> tell(notice.describe(locale())));
  }

  @Override
  public void tell(Problem problem) {
    tell(problem.describe(language()));
  }

  public void trace(Throwable cause) {
    cause.printStackTrace(err);
    err.flush();
  }

  /** Why standard output could not be written, if it could not. */
  public Optional<String> outputFailure() {
    return Optional.ofNullable(outputFailure);
  }

  public boolean isPipeClosed() {
    return outputFailure != null && CLOSED_PIPE.matcher(outputFailure).find();
  }

  private void tell(String message) {
    if (told.add(message)) {
      bar.clear();
      err.println(Summary.printable(message));
    }
  }

  /** Keeps the bar out of the results, and remembers a failure however it is wrapped later. */
  private final class Watched extends OutputStream {
    private final OutputStream target;

    Watched(OutputStream target) {
      this.target = target;
    }

    @Override
    public void write(int one) throws IOException {
      write(new byte[] {(byte) one}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      bar.clear();
      try {
        target.write(bytes, from, length);
      } catch (IOException e) {
        outputFailure = String.valueOf(e.getMessage());
        throw e;
      }
    }
  }
}
