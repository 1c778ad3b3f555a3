package org.epibrote.internal.file;

import java.nio.CharBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Place;

/**
 * Notices text that was read as Windows-1252 and is in another code page. No file says which, so it
 * is refused: a guess would garble names, and could merge or split the people that they name.
 */
final class CodePageCheck {
  /** A round limit: after this many bytes that are not UTF-8 have made sense, the rest will. */
  private static final int MAX_INSPECTED = 1000;

  private static final int EXCERPT_REACH = 12;

  /** Beyond ASCII, and not a sign that Western text puts around its words. */
  private static final String INNER = "[\u0080-\u07ff\u2000-\u2122\ufffd&&[^\u00a0¡¿«»“”‘’…–—•·]]";

  private static final Pattern GARBLED =
      Pattern.compile(
          String.join(
              "|",
              // Whole words of Cyrillic, Greek or an Asian script.
              INNER + "[^\\p{ASCII}\u00a0]{1,40}" + INNER,
              // The same, where some of the bytes happen to be UTF-8.
              "[À-ÿ][\u0500-\u1dff\u3000-\ud7ff]|[\u0500-\u1dff\u3000-\ud7ff][À-ÿ]",
              // The accents of DOS and of the classic Macintosh, and Japanese kana.
              "(?<=\\p{Ll})[‡Ž¡¢£¥]|(?<=\\p{L})[‚¤]|[ƒ‚¤‡](?=\\p{L})",
              "(?<=i)—(?=n\\b)|(?<=\\b(?:[Aa]|[Nn]i))–(?=os?\\b)|(?<=\\b[Dd])’(?=as?\\b)"));

  private final String file;
  private int line = 1;
  private int nonUtf8;
  private int garbled;

  CodePageCheck(String file) {
    this.file = file;
  }

  /**
   * Takes the next stretch of the text. Throws {@link BadInput} if over a third of its bytes so far
   * that were not UTF-8 make no sense.
   *
   * @param straysInText how many of its characters were read as Windows-1252
   */
  void inspect(CharBuffer text, int straysInText) {
    if (nonUtf8 >= MAX_INSPECTED) {
      return;
    }
    nonUtf8 += straysInText;
    int first = -1;
    for (Matcher found = GARBLED.matcher(text); straysInText > 0 && found.find(); ) {
      first = first < 0 ? found.start() : first;
      garbled += found.end() - found.start();
    }
    if (first >= 0 && 3 * garbled > nonUtf8) {
      String before = text.subSequence(Math.max(0, first - EXCERPT_REACH), first).toString();
      String after =
          text.subSequence(first, Math.min(text.length(), first + EXCERPT_REACH)).toString();
      String word =
          before.replaceFirst("(?s).*[^\\p{L}]", "")
              + after.replaceFirst("(?s)[\\s\\p{Cntrl},;\"].*", "");
      throw BadInput.at(Place.of(file, line + lineEnds(text, first)), "file.encoding", word);
    }
    line += lineEnds(text, text.length());
  }

  private static int lineEnds(CharBuffer text, int end) {
    int count = 0;
    char previous = ' ';
    for (int i = 0; i < end; i++) {
      char next = text.get(i);
      count += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
      previous = next;
    }
    return count;
  }
}
