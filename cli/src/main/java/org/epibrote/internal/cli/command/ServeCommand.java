package org.epibrote.internal.cli.command;

import java.io.IOException;
import java.net.BindException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.epibrote.internal.cli.terminal.Terminal;
import org.epibrote.internal.option.Arguments;
import org.epibrote.internal.option.Options;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.epibrote.internal.web.Workbench;

/** {@code serve}: starts the workbench, and opens its page. */
final class ServeCommand {
  /** A browser keeps saved work by port, so the usual one is always tried first. */
  private static final int DEFAULT_PORT = 8737;

  private static final int LAST_PORT = 65_535;

  private ServeCommand() {}

  static TerminalCommand declare() {
    return new TerminalCommand(
        ServeCommand::serve,
        List.of(
            new Options<Void>()
                .plain("port", "N", Integer.class)
                .plain("no-open", "", Boolean.class)));
  }

  private static void serve(Arguments given, Terminal terminal) throws IOException {
    try (Workbench workbench = start(given, terminal)) {
      terminal.print(Text.of("serve.ready", workbench.address()));
      terminal.out().flush();
      if (!given.has("no-open")) {
        open(workbench.address(), terminal);
      }
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      terminal.tell(Problem.note("serve.stopped"));
    }
  }

  private static Workbench start(Arguments given, Terminal terminal) throws IOException {
    int wanted = given.value("port", Integer.class).orElse(DEFAULT_PORT);
    if (wanted < 0 || wanted > LAST_PORT) {
      throw new BadInput(Problem.error("serve.port.range", Integer.toString(wanted)));
    }
    try {
      return Workbench.start(wanted, terminal.askedLanguage(), terminal::trace);
    } catch (BindException e) {
      if (given.has("port")) {
        throw new BadInput(Problem.error("serve.port.taken", Integer.toString(wanted)));
      }
      terminal.tell(Problem.note("serve.port.other", Integer.toString(wanted)));
      return Workbench.start(0, terminal.askedLanguage(), terminal::trace);
    }
  }

  private static void open(String address, Terminal terminal) {
    String system = System.getProperty("os.name", "");
    List<String> opener =
        system.startsWith("Windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", address)
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address);
    try {
      new ProcessBuilder(opener)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException e) {
      terminal.tell(Problem.note("serve.no-browser"));
    }
  }
}
