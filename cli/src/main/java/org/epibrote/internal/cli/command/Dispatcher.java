package org.epibrote.internal.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.cli.help.Help;
import org.epibrote.internal.cli.terminal.CommandLine;
import org.epibrote.internal.cli.terminal.Terminal;
import org.epibrote.internal.command.Commands;
import org.epibrote.internal.option.CommandSyntax;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/** Finds the command that a line names, and runs it or shows its help. */
public final class Dispatcher {
  /** In the order of the help, which is that in which a newcomer needs them. */
  private static final List<String> NAMES = new ArrayList<>(List.of("serve", "models"));

  static {
    for (Commands command : Commands.values()) {
      NAMES.add(command.typed());
    }
    NAMES.addAll(List.of("network build", "network generate", "convert", "explain", "completion"));
  }

  private Dispatcher() {}

  /** What each command takes in the terminal. */
  public static List<CommandSyntax> syntaxes() {
    return NAMES.stream().map(name -> new CommandSyntax(name, declare(name).groups())).toList();
  }

  public static void dispatch(CommandLine line, Terminal terminal) throws IOException {
    String name = find(line.words());
    if (name == null) {
      terminal.out().write(new Help(terminal.language()).overview(meant(line.words())));
      return;
    }
    TerminalCommand command = declare(name);
    CommandSyntax syntax = new CommandSyntax(name, command.groups());
    if (line.help()) {
      terminal.out().write(new Help(terminal.language()).page(syntax));
    } else {
      terminal.read(syntax);
      command.action().run(terminal.arguments(), terminal);
    }
  }

  private static TerminalCommand declare(String name) {
    return switch (name) {
      case "serve" -> ServeCommand.declare();
      case "models" -> ReferenceCommands.models();
      case "network build" -> FileCommands.build();
      case "network generate" -> FileCommands.generate();
      case "convert" -> FileCommands.convert();
      case "explain" -> ReferenceCommands.explain();
      case "completion" -> ReferenceCommands.completion();
      default -> TerminalCommand.showing(Commands.named(name).declare());
    };
  }

  /** The name of the command that starts the line. */
  private static @Nullable String find(List<String> line) {
    for (String name : NAMES) {
      List<String> words = words(name);
      if (line.size() >= words.size() && line.subList(0, words.size()).equals(words)) {
        return name;
      }
    }
    return null;
  }

  private static List<String> words(String name) {
    return List.of(name.split(" ", -1));
  }

  /**
   * The commands to list for a line that names none: all, or those that share its first word.
   *
   * @throws BadInput if the line holds a word that is no command
   */
  private static List<String> meant(List<String> line) {
    List<String> family =
        NAMES.stream()
            .filter(name -> line.isEmpty() || words(name).get(0).equals(line.get(0)))
            .toList();
    if (!family.isEmpty() && line.size() <= 1) {
      return family;
    }
    int length = family.isEmpty() ? 1 : 2;
    String typed = String.join(" ", line.subList(0, length));
    List<String> known =
        (family.isEmpty() ? NAMES : family)
            .stream().map(n -> String.join(" ", words(n).subList(0, length))).distinct().toList();
    throw new BadInput(
        Spelling.nearest(typed, known)
            .map(near -> Problem.error("cli.usage.command.near", typed, near))
            .orElse(Problem.error("cli.usage.command", typed, Text.any(known))));
  }
}
