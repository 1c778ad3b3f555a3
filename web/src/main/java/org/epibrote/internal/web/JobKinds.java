package org.epibrote.internal.web;

import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.epibrote.Conversion;
import org.epibrote.Networks;
import org.epibrote.Result;
import org.epibrote.internal.command.AnimateCommand;
import org.epibrote.internal.command.Commands;
import org.epibrote.internal.command.ModelOptions;
import org.epibrote.internal.command.NetworkGenerators;
import org.epibrote.internal.command.NetworkOptions;
import org.epibrote.internal.command.ResultCommand;
import org.epibrote.internal.option.Arguments;
import org.epibrote.internal.option.CommandSyntax;
import org.epibrote.internal.option.Options;

/**
 * The kinds of job: one for each command that gives a result or a file, under the last word of its
 * name.
 */
final class JobKinds {
  /** A command, ready to be called. */
  record Kind(CommandSyntax syntax, Function<RouteCall, JobOutput> work) {}

  private static final String GIF = "animation.gif";

  /** The file that a command writes. Here it is the name of a download, not a path. */
  private static final String TARGET = "target";

  private static final Pattern PLAIN_NAME =
      Pattern.compile("[\\w .-]{1,100}(?<!\\.gz)", Pattern.CASE_INSENSITIVE);

  private static final Map<Commands, ResultCommand<?>> COMMANDS = new EnumMap<>(Commands.class);

  /** In the order of the help. It is filled once, below. */
  static final Map<String, Kind> ALL = new LinkedHashMap<>();

  static {
    for (Commands entry : Commands.values()) {
      ResultCommand<?> command = entry.declare();
      COMMANDS.put(entry, command);
      add(entry.typed(), command.groups(), call -> run(command, call));
    }
    add("convert", List.of(reading("model"), ModelOptions.CHANGES), JobKinds::convert);
    add(
        "network build",
        List.of(reading("network"), NetworkOptions.LAYOUT, NetworkOptions.SELECTION),
        call -> export(NetworkOptions.load(call), call));
    Options<Void> target = new Options<Void>().operand(TARGET, "OUT", String.class);
    add(
        "network generate",
        List.of(NetworkGenerators.OPTIONS.without(TARGET), target),
        JobKinds::generate);
  }

  private JobKinds() {}

  static CommandSyntax syntax(String kind) {
    return Objects.requireNonNull(ALL.get(kind)).syntax();
  }

  static Result result(Commands command, RouteCall call) {
    return Objects.requireNonNull(COMMANDS.get(command)).result(call);
  }

  private static void add(
      String name, List<Options<?>> groups, Function<RouteCall, JobOutput> work) {
    CommandSyntax syntax = new CommandSyntax(name, groups);
    ALL.put(syntax.key(), new Kind(syntax, work));
  }

  private static Options<Void> reading(String file) {
    return new Options<Void>().input(file, "FILE").operand(TARGET, "OUT", String.class);
  }

  private static JobOutput run(ResultCommand<?> command, RouteCall call) {
    if (command instanceof AnimateCommand animate) {
      call.arguments().give(syntax("animate").find(AnimateCommand.TARGET).orElseThrow(), GIF);
      byte[] gif = animate.gif(call);
      return new JobOutput(call, null, Map.of(GIF, out -> out.write(gif)));
    }
    return new JobOutput(call, command.result(call), Map.of());
  }

  private static JobOutput convert(RouteCall call) {
    Conversion conversion = ModelOptions.load(call).convert(target(call));
    call.tell(conversion.warnings());
    return textFiles(Map.of(target(call), conversion.text()), call);
  }

  private static JobOutput generate(RouteCall call) {
    Arguments given = call.arguments();
    NetworkGenerators.check(given);
    long seed = given.value("seed", Long.class).orElseThrow(() -> JsonFields.wrong("seed"));
    return export(NetworkGenerators.generate(given, seed), call);
  }

  private static JobOutput export(Networks networks, RouteCall call) {
    call.tell(networks.warnings());
    return textFiles(networks.texts(target(call), call::tell), call);
  }

  private static String target(RouteCall call) {
    if (!PLAIN_NAME.matcher(call.text(TARGET)).matches()) {
      throw JsonFields.wrong(TARGET);
    }
    return call.text(TARGET);
  }

  private static JobOutput textFiles(Map<String, String> texts, RouteCall call) {
    Map<String, Result.Content> files = new LinkedHashMap<>();
    texts.forEach(
        (name, text) -> files.put(name, out -> out.write(text.getBytes(StandardCharsets.UTF_8))));
    return new JobOutput(call, null, files);
  }
}
