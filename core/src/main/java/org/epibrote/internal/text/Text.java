package org.epibrote.internal.text;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** Words for a user, put into a language only when they are shown. */
public sealed interface Text extends Serializable {
  Text EMPTY = new Fixed("", "");

  /** The words in {@code language}, as plain text. */
  String in(Language language);

  /**
   * A message of the catalogue. An argument that is a {@code Text} is translated, a number takes
   * the language's format, and anything else stands as it is; so pass a year or a line as a string.
   */
  static Message of(String key, Object... arguments) {
    List<Text> texts = new ArrayList<>();
    for (Object argument : arguments) {
      texts.add(from(argument));
    }
    return new Message(key, List.copyOf(texts));
  }

  /** The user's own words, or a symbol: the same in every language. */
  static Text literal(String words) {
    return new Fixed(words, words);
  }

  /** A setting, by the name of its option, for each front end to word. */
  static Text setting(String name) {
    return new SettingName(name);
  }

  /** Something that is typed one way, as {@code peak(I)}, and that a report puts in words. */
  static Text term(String typed, Text words) {
    return new Term(literal(typed), words);
  }

  /** A number to six significant digits. */
  static Text number(double value) {
    return new Amount(value, Numbers.DIGITS);
  }

  static Text number(double value, int digits) {
    return new Amount(value, digits);
  }

  /** A share of 1 as a percentage: "57 %". */
  static Text percent(double share, int digits) {
    return of("text.percent", number(100 * share, digits));
  }

  /** "a, b and c". */
  static Text all(Collection<?> items) {
    return listed(items, "text.and");
  }

  /** "a, b or c". */
  static Text any(Collection<?> items) {
    return listed(items, "text.or");
  }

  static Text join(String separator, Collection<?> items) {
    return new Joined(separator, items.stream().map(Text::from).toList());
  }

  private static Text listed(Collection<?> items, String conjunction) {
    List<?> list = List.copyOf(items);
    int last = list.size() - 1;
    return last < 1
        ? join("", list)
        : of(conjunction, join(", ", list.subList(0, last)), list.get(last));
  }

  private static Text from(Object value) {
    if (value instanceof Text text) {
      return text;
    }
    return value instanceof Number n ? number(n.doubleValue()) : literal(value.toString());
  }

  /** A key of the catalogue with its arguments. Its words may name a setting, as {&#64;until}. */
  record Message(String key, List<Text> arguments) implements Text {
    @Override
    public String in(Language language) {
      String pattern =
          Catalogue.find(key, language)
              .orElseThrow(() -> new IllegalStateException("not in the catalogue: " + key));
      if (language.inReport()) {
        pattern = pattern.replace("R0", "R₀");
      }
      StringBuilder out = new StringBuilder();
      for (int i = 0; i < pattern.length(); i++) {
        if (pattern.charAt(i) == '{'
            && pattern.startsWith("}", i + 2)
            && Character.isDigit(pattern.charAt(i + 1))) {
          append(out, arguments.get(pattern.charAt(i + 1) - '0').in(language), language);
          i += 2;
        } else if (pattern.startsWith("{@", i)) {
          int end = pattern.indexOf('}', i);
          append(out, setting(pattern.substring(i + 2, end)).in(language), language);
          i = end;
        } else {
          out.append(pattern.charAt(i));
        }
      }
      return out.toString();
    }

    private static void append(StringBuilder out, String words, Language language) {
      if (language.isSpanish()) {
        SpanishJoins.append(out, words);
      } else {
        out.append(words);
      }
    }
  }

  /** What is typed, in the terminal and in JSON; words, in a report or a figure. */
  record Term(Text typed, Text words) implements Text {
    @Override
    public String in(Language language) {
      return (language.inReport() ? words : typed).in(language);
    }
  }

  /**
   * A flag in the terminal, and words in a report. On the page, the label of its control, or else a
   * route's field.
   */
  record SettingName(String name) implements Text {
    @Override
    public String in(Language language) {
      if (!language.onPage()) {
        return language.inReport()
            ? of("text.option", name).in(language)
            : Place.ofSetting(name).file();
      }
      return of("text.field", Catalogue.find("page.field." + name, language).orElse(name))
          .in(language);
    }
  }

  /** Words from outside the catalogue, such as a description in a model file. */
  record Fixed(String english, String spanish) implements Text {
    @Override
    public String in(Language language) {
      return language.isSpanish() ? spanish : english;
    }
  }

  /** Words that take work to find, and are found only if they are shown. */
  record Computed(Function<Language, String> words) implements Text {
    @Override
    public String in(Language language) {
      return words.apply(language);
    }
  }

  /** A number, in the reader's format. */
  record Amount(double value, int digits) implements Text {
    @Override
    public String in(Language language) {
      return Numbers.readable(value, digits, language);
    }
  }

  /** Several texts in a row. */
  record Joined(String separator, List<Text> parts) implements Text {
    @Override
    public String in(Language language) {
      return String.join(separator, parts.stream().map(part -> part.in(language)).toList());
    }
  }
}
