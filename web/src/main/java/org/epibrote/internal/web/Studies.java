package org.epibrote.internal.web;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.epibrote.Result;
import org.epibrote.SweepResult;
import org.epibrote.internal.command.AnimateCommand;
import org.epibrote.internal.command.Commands;
import org.epibrote.internal.command.ResultCommand;
import org.epibrote.internal.option.Arguments;
import org.epibrote.internal.option.CommandSyntax;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.ShellLine;

/**
 * The kinds of job: one for each command that gives a result or a file, under the last word of its
 * name.
 */
final class Studies {
  private static final String GIF = "animation.gif";

  /** A command, ready to be called. */
  record Kind(CommandSyntax syntax, Function<RouteCall, JobOutput> work) {}

  /** A sweep with more columns than this is for a program to read, and gets no report. */
  private static final int MAX_REPORTED_COLUMNS = 20;

  private static final Map<String, ResultCommand<?>> COMMANDS = new LinkedHashMap<>();

  static final Map<String, Kind> KINDS = kinds();

  private Studies() {}

  private static JobOutput run(ResultCommand<?> command, CommandSyntax syntax, RouteCall call) {
    Arguments given = call.arguments();
    if (command instanceof AnimateCommand animate) {
      given.give(syntax.find(AnimateCommand.TARGET).orElseThrow(), GIF);
      byte[] gif = animate.gif(call);
      return new JobOutput(
          ShellLine.of(given.words()),
          (out, language) -> call.writeWarnings(List.of(), language, out),
          locale -> Map.of(GIF, out -> out.write(gif)));
    }
    Result result = command.result(call);
    List<String> words = new ArrayList<>(given.words());
    words.addAll(List.of("--out", "results"));
    return JobOutput.of(
        result, ShellLine.of(words), (out, language) -> view(result, call, language, out));
  }

  private static void view(Result result, RouteCall call, Language language, Json out) {
    if (result instanceof SweepResult sweep) {
      out.field("columns", sweep.columns()).array("rows", () -> sweep.forEachRow(out::value));
    } else {
      out.field("result", Results.json(result, language));
    }
    if (!(result instanceof SweepResult sweep) || sweep.columns().size() <= MAX_REPORTED_COLUMNS) {
      out.field("html", result.html(language.locale()));
    }
    call.writeWarnings(result.warnings(), language, out);
  }

  private static Map<String, Kind> kinds() {
    Map<String, Kind> kinds = new LinkedHashMap<>();
    for (Commands entry : Commands.values()) {
      ResultCommand<?> command = entry.declare();
      CommandSyntax syntax = new CommandSyntax(entry.typed(), command.groups());
      COMMANDS.put(syntax.key(), command);
      kinds.put(syntax.key(), new Kind(syntax, call -> run(command, syntax, call)));
    }
    Exports.KINDS.forEach(kind -> kinds.put(kind.syntax().key(), kind));
    return Collections.unmodifiableMap(kinds);
  }

  static ResultCommand<?> command(String name) {
    return Objects.requireNonNull(COMMANDS.get(name));
  }

  static Kind kind(String name) {
    return Objects.requireNonNull(KINDS.get(name));
  }
}
