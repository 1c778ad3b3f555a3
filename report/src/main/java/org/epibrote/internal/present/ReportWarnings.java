package org.epibrote.internal.present;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.epibrote.internal.text.Catalogue;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;

/**
 * Warnings as a report words them, for a reader who has no command line. A message gives its cause
 * and then, after a semicolon, its fix. A fix that names an option or a command is left out, unless
 * the message has a second wording under {@code report-warning.KEY}.
 */
public final class ReportWarnings {
  /** Comes once for each measure, which is its first argument. */
  public static final String WIDE_INTERVALS = "study.wide";

  private ReportWarnings() {}

  public static List<Problem> of(List<Problem> problems) {
    List<Problem> wide =
        problems.stream().filter(one -> one.message().key().equals(WIDE_INTERVALS)).toList();
    List<Problem> worded = new ArrayList<>();
    for (Problem problem : problems) {
      Text.Message message = problem.message();
      if (wide.indexOf(problem) > 0) {
        continue;
      }
      if (wide.contains(problem)) {
        Text measures =
            Text.all(wide.stream().map(one -> one.message().arguments().get(0)).toList());
        message = new Text.Message(message.key(), List.of(measures, message.arguments().get(1)));
      }
      worded.add(new Problem(problem.severity(), problem.place(), reworded(message)));
    }
    return worded;
  }

  /** The problem with its first argument, which is something typed, in a report's words. */
  public static Problem withSubject(Problem problem, Function<String, Text> words) {
    List<Text> arguments = new ArrayList<>(problem.message().arguments());
    arguments.set(0, words.apply(arguments.get(0).in(Language.ENGLISH)));
    return new Problem(
        problem.severity(),
        problem.place(),
        new Text.Message(problem.message().key(), List.copyOf(arguments)));
  }

  private static Text.Message reworded(Text.Message message) {
    String second = "report-warning." + message.key();
    Text.Message whole =
        new Text.Message(
            Catalogue.find(second, Language.ENGLISH).isPresent() ? second : message.key(),
            message.arguments().stream()
                .map(part -> part instanceof Text.Message inner ? reworded(inner) : part)
                .toList());
    return clausesOfAdvice(whole, Language.ENGLISH) == 0
        ? whole
        : Text.of(
            "report-warning.cause",
            new Text.Term(whole, new Text.Computed(language -> cause(whole, language))));
  }

  private static String cause(Text.Message message, Language language) {
    String words = message.in(language);
    for (int left = clausesOfAdvice(message, language); left > 0; left--) {
      words = words.substring(0, words.lastIndexOf("; "));
    }
    return words;
  }

  /**
   * How many clauses there are from the first, after the cause, that names an option or a command.
   */
  private static int clausesOfAdvice(Text.Message message, Language language) {
    String[] clauses = Catalogue.find(message.key(), language).orElse("").split("; ", -1);
    for (int i = 1; i < clauses.length; i++) {
      if (clauses[i].contains("{@") || clauses[i].contains("'epibrote ")) {
        return clauses.length - i;
      }
    }
    return 0;
  }
}
