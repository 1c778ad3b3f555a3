package org.epibrote.internal.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.epibrote.internal.cli.terminal.OutputOptions;
import org.epibrote.internal.cli.terminal.Terminal;
import org.epibrote.internal.command.ResultCommand;
import org.epibrote.internal.option.Arguments;
import org.epibrote.internal.option.Options;

/** What a command does in the terminal, and the options that it takes there. */
record TerminalCommand(Action action, List<Options<?>> groups) {
  interface Action {
    void run(Arguments given, Terminal terminal) throws IOException;
  }

  /** A command that gives a result, with the options that say how to show it. */
  static TerminalCommand showing(ResultCommand<?> command) {
    List<Options<?>> groups = new ArrayList<>(command.groups());
    groups.add(OutputOptions.OUTPUT);
    return new TerminalCommand((given, terminal) -> OutputOptions.show(command, terminal), groups);
  }
}
