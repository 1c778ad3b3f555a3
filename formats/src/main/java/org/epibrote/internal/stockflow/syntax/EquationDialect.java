package org.epibrote.internal.stockflow.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epibrote.internal.stockflow.syntax.EquationTokens.Category;
import org.epibrote.internal.stockflow.syntax.EquationTokens.Token;
import org.epibrote.internal.text.Place;
import org.epibrote.internal.text.Spelling;

/** The two ways to write equations. */
public enum EquationDialect {
  /** Names hold spaces, keywords stand between colons, and {@code :NOT:} binds loosely. */
  VENSIM(
      "[\\p{L}_\\P{ASCII}](?:[ \\t]*+[\\w$'&%\\P{ASCII}]++)*+",
      ":(?:and|or|not|na|except|macro|end of macro|is|the condition|test input|implies|raw"
          + "|interpolate|hold backward|look forward):"),

  /** Names hold no spaces unless quoted, and keywords are plain words. */
  XMILE(
      "[\\p{L}_\\P{ASCII}][\\w$.\\P{ASCII}]*+",
      "(?:and|or|not|mod|if|then|else)(?![\\w$.\\P{ASCII}])");

  private final Pattern token;

  EquationDialect(String name, String keyword) {
    token =
        Pattern.compile(
            "(?<blank>[\\s\\u00a0\\x1a]++|\\{[^}]*+})"
                + "|(?<keyword>(?i)"
                + keyword
                + ")"
                + "|(?<number>(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)"
                + "|(?<name>"
                + name
                + ")"
                + "|\"(?<quoted>(?:[^\"\\\\]++|\\\\.)*+)\""
                + "|'(?<string>[^']*+)'"
                + "|//|<->|->|<=|>=|<>|==|:=|.",
            Pattern.DOTALL);
  }

  /** Where a stretch of a text lies in the user's file. */
  public interface Locator {
    Place place(int offset, int length);
  }

  /** Cuts the text between two offsets into tokens. */
  public EquationTokens scan(String text, int from, int to, Locator locator) {
    List<Token> tokens = new ArrayList<>();
    Matcher found = token.matcher(text).region(from, to);
    int end = from;
    while (found.find()) {
      if (found.start("blank") < 0) {
        end = found.end();
        tokens.add(token(found, locator.place(found.start(), end - found.start())));
      }
    }
    tokens.add(new Token(Category.END, "", locator.place(end, 1)));
    return new EquationTokens(tokens);
  }

  private Token token(Matcher found, Place place) {
    String text = found.group();
    if (found.start("keyword") >= 0) {
      return new Token(Category.SIGN, text.replace(":", "").toLowerCase(Locale.ROOT), place);
    } else if (found.start("quoted") >= 0) {
      return new Token(Category.NAME, unescaped(found.group("quoted")), place);
    }
    for (Category category : List.of(Category.NUMBER, Category.NAME, Category.STRING)) {
      if (found.start(Spelling.word(category)) >= 0) {
        return new Token(category, text, place);
      }
    }
    return new Token(Category.SIGN, text, place);
  }

  /** One of our names as it must stand in an equation. */
  public String written(String name) {
    return name.startsWith("_") || name.endsWith("_") ? '"' + name + '"' : name;
  }

  /** A name as it reads without its escapes. In XMILE, {@code \n} counts as a space. */
  public String unescaped(String name) {
    String plain = name.replace("\\\"", "\"");
    return this == XMILE ? plain.replace("\\n", " ").replace("\\\\", "\\") : plain;
  }
}
