package org.epibrote.internal.document.latex;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.epibrote.internal.document.Greek;

/**
 * Text as LaTeX that prints it and does nothing else. A character that pdflatex has no glyph for is
 * shown by its code, as [U+4E2D].
 */
final class TexText {
  /** Letters that stay as they are, for whoever edits the file. */
  private static final String KEPT = "áéíóúüñÁÉÍÓÚÜÑ¿¡";

  /** After this many characters without a space, a word may break anywhere. */
  private static final int LONGEST_WORD = 20;

  private static final Map<Integer, String> TEXT =
      table(
          """
          \\ \\textbackslash{} { \\{ } \\} $ \\$ & \\& # \\# % \\% _ \\_ ^ \\textasciicircum{}
          ~ \\textasciitilde{} < \\textless{} > \\textgreater{} | \\textbar{} " \\textquotedbl{}
          ` \\textasciigrave{} [ {[} ] {]} * {*} – \\textendash{} — \\textemdash{} ‐ - ‑ -
          ‘ \\textquoteleft{} ’ \\textquoteright{} “ \\textquotedblleft{} ” \\textquotedblright{}
          « \\guillemotleft{} » \\guillemotright{} … \\dots{} § \\S{} ¶ \\P{} £ \\pounds{}
          € \\texteuro{} © \\copyright{} ® \\textregistered{} ‰ \\textperthousand{} † \\dag{}
          ß \\ss{} æ \\ae{} Æ \\AE{} œ \\oe{} Œ \\OE{} ø \\o{} Ø \\O{} ł \\l{} Ł \\L{} ı \\i{}
          ª \\textsuperscript{a} º \\textsuperscript{o} ο o ϊ \\"{\\i}
          Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Υ Y Χ X
          """);

  private static final Map<Integer, String> MATH =
      table(
          """
          − - × \\times · \\cdot ± \\pm ÷ \\div ≤ \\leq ≥ \\geq ≠ \\neq ≈ \\approx ∼ \\sim ≡ \\equiv
          ∞ \\infty ∈ \\in → \\rightarrow ← \\leftarrow ↔ \\leftrightarrow ⇒ \\Rightarrow ↑ \\uparrow
          ↓ \\downarrow ⟨ \\langle ⟩ \\rangle ∂ \\partial ∑ \\Sigma √ \\surd ∝ \\propto ∫ \\smallint
          ≪ \\ll ≫ \\gg ° ^\\circ ′ ' • \\bullet ✓ \\checkmark ℓ \\ell ∅ \\emptyset ∗ * ⁄ / ∆ \\Delta
          ⌊ \\lfloor ⌋ \\rfloor ⌈ \\lceil ⌉ \\rceil ε \\varepsilon ϵ \\epsilon φ \\varphi ϕ \\phi
          ς \\varsigma ϑ \\vartheta µ \\mu
          """);

  private static final Map<Integer, String> ACCENTS =
      table(
          """
          \u0300 \\` \u0301 \\' \u0302 \\^ \u0303 \\~ \u0304 \\= \u0306 \\u \u0307 \\. \u0308 \\"
          \u030A \\r \u030B \\H \u030C \\v \u0323 \\d \u0327 \\c \u0328 \\k
          """);

  private TexText() {}

  /** Running text, in which long words may break. */
  static String prose(String text) {
    // TeX would set an opening quote as a closing one, and part a number from its percent sign.
    String set = text.replaceAll("(?<![^\\s(])'(?=\\S)", "‘").replaceAll("(?<=\\d) %", "\u00a0%");
    StringBuilder out = new StringBuilder();
    for (String word : Normalizer.normalize(set, Normalizer.Form.NFC).split("(?<=\\s)", -1)) {
      out.append(escape(word, word.length() > LONGEST_WORD ? "\\seam{}" : ""));
    }
    return out.toString();
  }

  /** Text for a PDF's title or bookmarks, where commands that set type are of no use. */
  static String metadata(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : Normalizer.normalize(text, Normalizer.Form.NFKC).codePoints().toArray()) {
      if ("&#%_$".indexOf(c) >= 0) {
        out.append('\\').append((char) c);
      } else if (Character.isLetterOrDigit(c) || " .,;:()-+=/'?!¿¡".indexOf(c) >= 0) {
        out.append(
            c < 128 || KEPT.indexOf(c) >= 0 ? Character.toString(c) : "\\unichar{" + c + "}");
      } else {
        out.append(' ');
      }
    }
    return out.toString();
  }

  /** Text that stays on one line. */
  static String unbroken(String text) {
    return escape(Normalizer.normalize(text, Normalizer.Form.NFC), "");
  }

  /** Text in fixed width, with its spaces and straight quotes. */
  static String code(String text) {
    StringBuilder out = new StringBuilder();
    for (int c : Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().toArray()) {
      if (c == ' ') {
        out.append("\\ ");
      } else if (c == '\'') {
        out.append("\\textquotesingle{}");
      } else if ("\\{}_^~<>|\"$".indexOf(c) >= 0) {
        // The typewriter font has ASCII in its place, whatever the encoding.
        out.append("\\symbol{").append(c).append('}');
      } else {
        out.append(mathSymbol(c).isPresent() ? "\\cell{" + character(c) + "}" : character(c));
        out.append(joins(c) ? "{}" : "");
      }
    }
    return out.toString();
  }

  /** The command for a Greek letter or a sign, in math mode. */
  static Optional<String> mathSymbol(int c) {
    return Optional.ofNullable(MATH.get(c)).or(() -> Greek.name(c).map(name -> "\\" + name));
  }

  private static String escape(String text, String seam) {
    StringBuilder out = new StringBuilder();
    int[] letters = text.codePoints().toArray();
    for (int i = 0; i < letters.length; i++) {
      int c = letters[i];
      out.append(character(c));
      if (joins(c) && i + 1 < letters.length && letters[i + 1] == c) {
        out.append("{}");
      }
      if (!seam.isEmpty() && i + 2 < letters.length) {
        // The line break keeps TeX's input lines short, which its buffer needs.
        out.append(c == '_' || c == '/' ? "\\allowbreak%\n{}" : i % 4 == 3 ? seam + "%\n" : "");
      }
    }
    return out.toString();
  }

  /** Whether two of these in a row would make a ligature. */
  private static boolean joins(int c) {
    return c == '-' || c == ',' || c == '\'';
  }

  private static String character(int c) {
    if (TEXT.containsKey(c)) {
      return TEXT.get(c);
    }
    if ((c >= ' ' && c <= '~') || KEPT.indexOf(c) >= 0) {
      return Character.toString(c);
    }
    if (Character.isWhitespace(c)) {
      return " ";
    }
    if (Character.isSpaceChar(c)) {
      return "\\nobreakspace{}";
    }
    return mathSymbol(c)
        .map(symbol -> "\\ensuremath{" + symbol + "}")
        .or(() -> accented(c))
        .or(() -> compatible(c))
        .orElseGet(() -> "{[}U+%04X{]}".formatted(c));
  }

  private static Optional<String> accented(int c) {
    int[] parts =
        Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD).codePoints().toArray();
    if (parts.length < 2 || !Arrays.stream(parts).skip(1).allMatch(ACCENTS::containsKey)) {
      return Optional.empty();
    }
    if (Character.UnicodeScript.of(parts[0]) == Character.UnicodeScript.GREEK) {
      String accent = parts[1] == 0x301 ? "acute" : "ddot";
      return Optional.of("\\ensuremath{\\" + accent + "{\\text{" + character(parts[0]) + "}}}");
    }
    if (parts[0] > 'z') {
      return Optional.empty();
    }
    String letter = parts[0] == 'i' && parts[1] < 0x320 ? "\\i" : Character.toString(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      letter = ACCENTS.get(parts[i]) + "{" + letter + "}";
    }
    return Optional.of(letter);
  }

  /** Raised and lowered digits, ligatures and the like, by their plain forms. */
  private static Optional<String> compatible(int c) {
    String original = Character.toString(c);
    String plain = Normalizer.normalize(original, Normalizer.Form.NFKC);
    if (plain.equals(original)) {
      return Optional.empty();
    }
    String name = Objects.requireNonNullElse(Character.getName(c), "");
    String command =
        name.contains("SUBSCRIPT")
            ? "\\textsubscript"
            : name.contains("SUPERSCRIPT") || name.contains("MODIFIER") ? "\\textsuperscript" : "";
    return Optional.of(command + "{" + escape(plain, "") + "}");
  }

  private static Map<Integer, String> table(String pairs) {
    String[] words = pairs.strip().split("\\s+", -1);
    Map<Integer, String> table = new HashMap<>();
    for (int i = 0; i < words.length; i += 2) {
      table.put(words[i].codePointAt(0), words[i + 1]);
    }
    return Map.copyOf(table);
  }
}
