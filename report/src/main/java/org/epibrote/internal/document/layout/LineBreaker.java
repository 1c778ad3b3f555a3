package org.epibrote.internal.document.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epibrote.internal.document.Phrase;
import org.epibrote.internal.figure.canvas.Font;
import org.epibrote.internal.figure.canvas.Typeface;
import org.epibrote.internal.text.Language;

/** Breaks phrases into lines. */
public record LineBreaker(Language language, Font font) {
  /** A space before a percent sign is no place to break. */
  private static final Pattern WORD = Pattern.compile("\\S*(?: %\\S*)?\\s*");

  /** Words in one font, or a piece of a formula. */
  private record Atom(String words, Font font, TypesetBox ink) {
    static Atom of(String words, Font font) {
      return new Atom(words, font, TypesetBox.of(words.stripTrailing(), font));
    }

    double space() {
      return words.endsWith(" ") ? font.width(" ") : 0;
    }
  }

  /** The lines of a phrase, none wider than {@code width}. An empty phrase has one blank line. */
  public List<TypesetBox> lines(Phrase phrase, double width) {
    List<TypesetBox> lines = new ArrayList<>();
    List<Atom> line = new ArrayList<>();
    double used = 0;
    for (List<Atom> word : words(phrase, width)) {
      double more = width(word);
      if (!line.isEmpty() && used + more > width + 1e-6) {
        lines.add(joined(line).within(width));
        line = new ArrayList<>();
        used = 0;
      }
      line.addAll(word);
      used += more + word.get(word.size() - 1).space();
    }
    lines.add(joined(line).within(width));
    return lines;
  }

  /** The width of the phrase on one line. */
  public double width(Phrase phrase) {
    return lines(phrase, Double.POSITIVE_INFINITY).get(0).width();
  }

  /** The width of the widest part that would stay whole on lines of {@code width}. */
  double narrowest(Phrase phrase, double width) {
    return words(phrase, width).stream().mapToDouble(LineBreaker::width).max().orElse(0);
  }

  /** The atoms, in groups that no line break divides. */
  private List<List<Atom>> words(Phrase phrase, double width) {
    List<List<Atom>> words = new ArrayList<>();
    boolean glued = false;
    for (Phrase.Span span : phrase.spans()) {
      for (Atom atom : atoms(span, width)) {
        if (!glued) {
          words.add(new ArrayList<>());
        }
        words.get(words.size() - 1).add(atom);
        glued = false;
      }
      glued = !words.isEmpty() && last(words.get(words.size() - 1)).space() == 0;
    }
    return words;
  }

  private List<Atom> atoms(Phrase.Span span, double width) {
    if (span instanceof Phrase.Inline inline) {
      Typesetter type = new Typesetter(language, font.size(), false);
      return FormulaBreaker.of(inline.notation(), type, width).stream()
          .map(piece -> new Atom("", font, type.set(piece)))
          .toList();
    }
    return span instanceof Phrase.Code code
        ? atoms(code.text(), font.face(Typeface.MONO), width)
        : atoms(((Phrase.Plain) span).text().in(language), font, width);
  }

  private static List<Atom> atoms(String text, Font font, double width) {
    List<Atom> atoms = new ArrayList<>();
    Matcher word = WORD.matcher(text.replaceAll("\\s+", " "));
    while (word.find() && !word.group().isEmpty()) {
      Atom whole = Atom.of(word.group(), font);
      atoms.addAll(whole.ink.width() <= width + 1e-6 ? List.of(whole) : cut(whole, width));
    }
    return atoms;
  }

  /** A word too long for a line, cut after an underscore, a hyphen or a slash if possible. */
  private static List<Atom> cut(Atom word, double width) {
    List<Atom> parts = new ArrayList<>();
    String text = word.words;
    int start = 0;
    int lastBreak = 0;
    double used = 0;
    for (int at = 0; at < text.stripTrailing().length(); at = text.offsetByCodePoints(at, 1)) {
      double more = word.font.width(Character.toString(text.codePointAt(at)));
      if (used + more > width && at > start) {
        int end = lastBreak > start ? lastBreak : at;
        parts.add(Atom.of(text.substring(start, end), word.font));
        used = word.font.width(text.substring(end, at));
        start = end;
      }
      used += more;
      lastBreak = "_-/\\".indexOf(text.charAt(at)) >= 0 ? at + 1 : lastBreak;
    }
    parts.add(Atom.of(text.substring(start), word.font));
    return parts;
  }

  /** Words of one font become one run, so that they are copied from a PDF with their spaces. */
  private TypesetBox joined(List<Atom> atoms) {
    List<TypesetBox> runs = new ArrayList<>(List.of(TypesetBox.of("", font)));
    StringBuilder run = new StringBuilder();
    for (int i = 0; i < atoms.size(); i++) {
      Atom atom = atoms.get(i);
      boolean isLast = i == atoms.size() - 1;
      run.append(isLast ? atom.words.stripTrailing() : atom.words);
      if (atom.words.isEmpty()) {
        runs.add(atom.ink);
      } else if (isLast
          || atoms.get(i + 1).words.isEmpty()
          || !atoms.get(i + 1).font.equals(atom.font)) {
        runs.add(TypesetBox.of(run.toString(), atom.font));
        run.setLength(0);
      }
    }
    return TypesetBox.row(runs);
  }

  private static double width(List<Atom> word) {
    return word.stream().mapToDouble(atom -> atom.ink.width()).sum();
  }

  private static Atom last(List<Atom> word) {
    return word.get(word.size() - 1);
  }
}
