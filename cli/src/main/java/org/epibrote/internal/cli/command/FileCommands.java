package org.epibrote.internal.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.epibrote.Conversion;
import org.epibrote.NetworkFiles;
import org.epibrote.Networks;
import org.epibrote.internal.batch.RandomStreams;
import org.epibrote.internal.cli.terminal.Terminal;
import org.epibrote.internal.command.ModelOptions;
import org.epibrote.internal.command.NetworkGenerators;
import org.epibrote.internal.command.NetworkOptions;
import org.epibrote.internal.io.AtomicFile;
import org.epibrote.internal.option.Arguments;
import org.epibrote.internal.option.Options;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The commands whose only outcome is a file. */
final class FileCommands {
  private FileCommands() {}

  /** {@code convert}: writes a model in another tool's format, or in ours. */
  static TerminalCommand convert() {
    return new TerminalCommand(
        FileCommands::writeModel,
        List.of(
            new Options<Void>().input("model", "IN").operand("target", "OUT", Path.class),
            ModelOptions.CHANGES));
  }

  private static void writeModel(Arguments given, Terminal terminal) throws IOException {
    Path file = given.operand("target", Path.class);
    Conversion conversion = ModelOptions.load(terminal).convert(file.toString());
    conversion.write(file);
    terminal.tell(conversion.warnings());
    terminal.print(Text.of("cli.converted", file));
  }

  /** {@code network build}: writes a network in another format. */
  static TerminalCommand build() {
    return new TerminalCommand(
        FileCommands::copyNetwork,
        List.of(
            new Options<Void>().input("network", "FILE").operand("target", "OUT", Path.class),
            NetworkOptions.LAYOUT,
            NetworkOptions.SELECTION));
  }

  private static void copyNetwork(Arguments given, Terminal terminal) {
    Networks networks = NetworkOptions.load(terminal);
    terminal.tell(networks.warnings());
    terminal.tell(networks.write(given.operand("target", Path.class)));
  }

  /** {@code network generate}: writes a random network, or synthetic enrolments. */
  static TerminalCommand generate() {
    return new TerminalCommand(
        FileCommands::writeRandomNetwork, List.of(NetworkGenerators.OPTIONS));
  }

  private static void writeRandomNetwork(Arguments given, Terminal terminal) {
    NetworkGenerators.check(given);
    Path target = given.operand("target", Path.class);
    Path like = given.value("like", Path.class).orElse(null);
    long seed = given.value("seed", Long.class).orElseGet(RandomStreams::drawSeed);
    Networks networks =
        like == null ? NetworkGenerators.generate(given, seed) : withDegreesOf(like, target, seed);
    terminal.tell(networks.warnings());
    terminal.tell(networks.write(target));
    terminal.tell(Problem.note("netcli.seed", Long.toString(seed)));
  }

  private static Networks withDegreesOf(Path file, Path target, long seed) {
    AtomicFile.protect(List.of(file), target);
    Networks original = NetworkFiles.of(file).read();
    return Networks.configuration(original.degrees(original.names().get(0)), seed);
  }
}
