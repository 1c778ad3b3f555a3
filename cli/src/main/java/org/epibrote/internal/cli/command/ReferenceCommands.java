package org.epibrote.internal.cli.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.epibrote.Model;
import org.epibrote.Notice;
import org.epibrote.internal.cli.help.Completion;
import org.epibrote.internal.cli.help.Help;
import org.epibrote.internal.cli.terminal.Terminal;
import org.epibrote.internal.option.Arguments;
import org.epibrote.internal.option.Options;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.output.Summary;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/** The commands that print what the program already knows. */
final class ReferenceCommands {
  enum Shell {
    BASH,
    ZSH,
    FISH
  }

  private ReferenceCommands() {}

  /** {@code models}: lists the built-in models, or prints one. */
  static TerminalCommand models() {
    return new TerminalCommand(
        ReferenceCommands::showModels,
        List.of(
            new Options<Void>()
                .operand("name", "NAME", String.class)
                .optional()
                .plain("json", "", Boolean.class)));
  }

  private static void showModels(Arguments given, Terminal terminal) throws IOException {
    String name = given.value("name", String.class).orElse(null);
    if (given.has("json")) {
      List<String> names = name == null ? Model.builtInNames() : List.of(name);
      Map<String, Model> models = new LinkedHashMap<>();
      names.forEach(each -> models.put(each, Model.builtIn(each)));
      Json.write(terminal.out(), terminal.language(), out -> list(models, terminal.locale(), out));
    } else if (name != null) {
      terminal.out().write(Model.builtIn(name).text());
    } else {
      List<List<String>> rows = new ArrayList<>();
      for (String each : Model.builtInNames()) {
        rows.add(List.of(each, Model.builtIn(each).title(terminal.locale())));
      }
      Summary summary = new Summary(terminal.language()).heading(Text.of("cli.models.heading"));
      terminal
          .out()
          .write(summary.table(List.of(), rows).line(Text.of("cli.models.next")).toString());
    }
  }

  private static void list(Map<String, Model> models, Locale locale, Json out) {
    out.objects(
        "models",
        models.entrySet(),
        model ->
            out.field("name", model.getKey())
                .field("title", model.getValue().title(locale))
                .field("text", model.getValue().text()));
  }

  /** {@code explain}: says more about an error or a warning. */
  static TerminalCommand explain() {
    return new TerminalCommand(
        ReferenceCommands::showExplanation,
        List.of(new Options<Void>().operand("code", "CODE", String.class)));
  }

  private static void showExplanation(Arguments given, Terminal terminal) throws IOException {
    String code = given.operand("code", String.class);
    // Messages show the code in brackets, and people copy those too.
    String bare = code.replaceAll("[\\[\\]\\s]", "").toLowerCase(Locale.ROOT);
    String account =
        Notice.explain(bare, terminal.locale())
            .orElseThrow(() -> new BadInput(Problem.error("cli.value.code", code)));
    terminal.print(Text.literal(Help.wrap(account, 0)));
  }

  /** {@code completion}: prints a script that makes a shell complete commands and options. */
  static TerminalCommand completion() {
    return new TerminalCommand(
        ReferenceCommands::printScript,
        List.of(new Options<Void>().operand("shell", "SHELL", Shell.class)));
  }

  private static void printScript(Arguments given, Terminal terminal) throws IOException {
    Completion completion = new Completion(Dispatcher.syntaxes());
    String script =
        switch (given.operand("shell", Shell.class)) {
          case BASH -> completion.bash();
          case ZSH -> "autoload -U +X bashcompinit && bashcompinit\n" + completion.bash();
          case FISH -> completion.fish(terminal.language());
        };
    terminal.out().write(script);
  }
}
