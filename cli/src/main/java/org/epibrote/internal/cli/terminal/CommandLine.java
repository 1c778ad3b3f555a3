package org.epibrote.internal.cli.terminal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Language;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * A command line, with the options that every command takes set apart. They are read first and
 * anywhere in the line, so that even a usage error comes in the user's language.
 *
 * @param typed every argument
 * @param words the arguments that are left for the command, its name first
 * @param tag what followed {@code --lang}, or null
 */
public record CommandLine(
    List<String> typed,
    List<String> words,
    @Nullable String tag,
    boolean debug,
    boolean help,
    boolean version) {
  /** The options that every command takes. */
  public static final List<String> COMMON_FLAGS = List.of("--lang", "--debug", "--help");

  private static final String LANG = "--lang";

  public static CommandLine of(List<String> typed) {
    List<String> words = new ArrayList<>();
    String tag = null;
    boolean debug = false;
    boolean help = false;
    boolean version = false;
    Iterator<String> rest = typed.iterator();
    while (rest.hasNext()) {
      String word = rest.next();
      if (word.equals("--")) {
        words.add(word);
        while (rest.hasNext()) {
          words.add(rest.next());
        }
      } else if (word.equals(LANG)) {
        tag = rest.hasNext() ? rest.next() : "";
      } else if (word.startsWith(LANG + "=")) {
        tag = word.substring(LANG.length() + 1);
      } else if (word.equals("--debug")) {
        debug = true;
      } else if (word.equals("--help")
          || word.equals("-h")
          || (word.equals("help") && words.isEmpty())) {
        help = true;
      } else if (word.equals("--version") || word.equals("-V")) {
        version = true;
      } else {
        words.add(word);
      }
    }
    return new CommandLine(typed, words, tag, debug, help, version);
  }

  Language language() {
    return asked().orElse(Language.of(Locale.getDefault()));
  }

  /** Refuses a language that the catalogue is not written in. */
  public void check() {
    if (tag != null && asked().isEmpty()) {
      throw new BadInput(
          Problem.error("cli.value.choice", LANG, tag, Text.any(List.of("en", "es"))));
    }
  }

  Optional<Language> asked() {
    for (Language language : Language.values()) {
      if (tag != null && language.tag().equalsIgnoreCase(tag.split("[-_]", 2)[0])) {
        return Optional.of(language);
      }
    }
    return Optional.empty();
  }
}
