package org.epibrote.internal.document.layout;

import java.util.ArrayList;
import java.util.List;

/** Text in fixed width, as the lines of a page. */
public final class CodeListing {
  private static final String HANG = "    ";

  private CodeListing() {}

  /** A line that is too long goes on, indented, after its last space or comma that fits. */
  public static List<String> lines(String text, int columns) {
    List<String> lines = new ArrayList<>();
    for (String line : text.replace("\uFEFF", "").stripTrailing().lines().toList()) {
      int[] letters = line.replace("\t", HANG).stripTrailing().codePoints().toArray();
      String indent = "";
      int start = 0;
      while (letters.length - start > columns - indent.length()) {
        int limit = start + columns - indent.length();
        int end = limit;
        while (end > start + columns / 2 && !allowsBreak(letters[end - 1])) {
          end--;
        }
        end = allowsBreak(letters[end - 1]) ? end : limit;
        lines.add(indent + new String(letters, start, end - start));
        indent = HANG;
        start = end;
      }
      lines.add(indent + new String(letters, start, letters.length - start));
    }
    return lines;
  }

  private static boolean allowsBreak(int letter) {
    return letter == ' ' || letter == ',';
  }
}
