package org.epibrote.internal.web;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epibrote.Model;
import org.epibrote.internal.load.BuiltIns;
import org.epibrote.internal.option.CommandSyntax;
import org.epibrote.internal.option.InputFile;
import org.epibrote.internal.option.Option;
import org.epibrote.internal.option.Options;
import org.epibrote.internal.output.Json;
import org.epibrote.internal.text.Catalogue;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Text;

/** What the page needs before it can show anything: its texts, the commands and the models. */
final class StartRoute {
  private static final Pattern FLAG = Pattern.compile("(?<![\\w-])--([a-z][a-z\\d-]*)");
  private static final Map<Class<?>, String> TYPES =
      Map.of(
          Boolean.class, "switch",
          Double.class, "number",
          Integer.class, "whole",
          Long.class, "whole",
          LocalDate.class, "date",
          InputFile.class, "file");

  private StartRoute() {}

  static void write(HttpCall call, ServerLimits limits, Json out) {
    out.field("texts", Catalogue.area("page", Language.of(call.locale())));
    out.field("largestUpload", limits.upload()).field("functions", BuiltIns.functions());
    out.objects(
        "commands", JobKinds.ALL.values(), kind -> command(kind.syntax(), call.language(), out));
    out.objects(
        "models",
        Model.builtInNames(),
        name -> {
          Model model = Model.builtIn(name);
          out.field("name", name).field("title", model.title(call.locale()));
          out.field("text", model.text());
        });
  }

  /** A command's declaration, from which the page builds its form. */
  private static void command(CommandSyntax syntax, Language language, Json out) {
    out.field("kind", syntax.key()).field("summary", CommandSyntax.summary(syntax.command()));
    out.array(
        "options", () -> syntax.groups().forEach(group -> options(syntax, group, language, out)));
  }

  private static void options(CommandSyntax syntax, Options<?> group, Language language, Json out) {
    for (Option option : group.all()) {
      if (!option.is(Option.Trait.TERMINAL_ONLY)) {
        out.object(
            () ->
                out.field("name", option.name())
                    .field("symbol", option.label())
                    .field("type", TYPES.getOrDefault(option.type(), "text"))
                    .field("choices", option.isSwitch() ? List.of() : option.choices())
                    .field(
                        "required",
                        option.is(Option.Trait.OPERAND) && !option.is(Option.Trait.OPTIONAL))
                    .field("repeatable", option.is(Option.Trait.REPEATABLE))
                    .field("shared", syntax.groups().indexOf(group) > 0)
                    .field("reads", group.file())
                    .field("help", withLabels(syntax.help(option).in(language), language)));
      }
    }
  }

  /** The help is written for the terminal, and is the one text that may spell a flag. */
  private static String withLabels(String help, Language language) {
    return FLAG.matcher(help)
        .replaceAll(flag -> Matcher.quoteReplacement(Text.setting(flag.group(1)).in(language)));
  }
}
