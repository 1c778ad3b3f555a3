package org.epibrote.internal.exchange;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epibrote.internal.expr.Expr;
import org.epibrote.internal.expr.Printer;
import org.epibrote.internal.model.Family;
import org.epibrote.internal.model.Heading;
import org.epibrote.internal.model.Model;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.translation.ModelDraft;
import org.epibrote.internal.translation.Namer;

/** A model's own text, with the end and the infected compartments that the user has given. */
final class EditedText {
  private static final Pattern CLOCK =
      Pattern.compile("(?m)^[ \\t]*time[ \\t]+[\\p{L}_\"][^\\n#]*");
  private static final Pattern INFECTED =
      Pattern.compile("(?m)^[ \\t]*infected[ \\t]+[\\p{L}_](?:,\\s*+|[^\\n#])*+");
  private static final Pattern LAST_COMPARTMENT =
      Pattern.compile("(?m)^compartment .*\\n(?=\\n|\\z)");

  private EditedText() {}

  /** Refuses other changes, which belong in the text itself. */
  static String of(Model original, Model model) {
    if (!original.parameters().equals(model.parameters())
        || !original.compartments().equals(model.compartments())
        || !original.events().equals(model.events())
        || !original.heading().solver().equals(model.heading().solver())) {
      throw new BadInput(Problem.error("exchange.export.changes"));
    }
    String text = original.outline().text();
    Heading heading = model.heading();
    if (heading.end() != original.heading().end()) {
      boolean isWord = Namer.identifier(heading.timeUnit()).equals(heading.timeUnit());
      String unit = isWord ? heading.timeUnit() : Printer.quote(heading.timeUnit());
      text = replaced(text, CLOCK, ModelDraft.clockStatement(unit, heading.start(), heading.end()));
    }
    if (!model.infected().equals(original.infected())) {
      text = replaced(text, INFECTED, "infected " + String.join(", ", names(model)));
    }
    return text;
  }

  private static List<String> names(Model model) {
    Set<Expr.Ref> infected = Set.copyOf(model.infected());
    List<String> names = new ArrayList<>();
    for (Family family : model.families().values()) {
      List<Expr.Ref> members = family.members().stream().filter(infected::contains).toList();
      if (!members.isEmpty() && members.size() == family.members().size()) {
        names.add(family.name());
      } else {
        for (Expr.Ref member : members) {
          List<String> strata = member.symbol().strata().stream().map(Printer::quote).toList();
          names.add(family.name() + "[" + String.join(", ", strata) + "]");
        }
      }
    }
    return names;
  }

  /** Puts a statement where the first of its kind stood, or else after the compartments. */
  private static String replaced(String text, Pattern kind, String statement) {
    Matcher found = kind.matcher(text);
    if (found.find()) {
      return text.substring(0, found.start())
          + statement
          + kind.matcher(text.substring(found.end())).replaceAll("");
    }
    String whole = text.endsWith("\n") ? text : text + "\n";
    Matcher last = LAST_COMPARTMENT.matcher(whole);
    int at =
        last.find() && !last.group().matches("(?s).*[-+*/,(\\[]\\s*") ? last.end() : whole.length();
    return whole.substring(0, at) + statement + "\n" + whole.substring(at);
  }
}
