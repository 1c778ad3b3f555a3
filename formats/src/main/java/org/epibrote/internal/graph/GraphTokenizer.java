package org.epibrote.internal.graph;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.text.BadInput;

/**
 * The lines of a graph file, cut into words. A quoted text is one word, and keeps its first quote.
 */
final class GraphTokenizer {
  private static final Pattern WORD =
      Pattern.compile("(\"[^\"]*+)\"?|([\\[\\]]|[^\\s\\h\\[\\]\"]++)");

  private final BufferedReader in;
  private final NetworkBuilder builder;
  private final char comment;
  private int line;

  GraphTokenizer(Reader text, NetworkBuilder builder, char comment) {
    this.in = new BufferedReader(text);
    this.builder = builder;
    this.comment = comment;
  }

  /** The words of the next line that has any and is no comment; none at the end of the file. */
  List<String> next() throws IOException {
    List<String> words = new ArrayList<>();
    while (words.isEmpty()) {
      String text = in.readLine();
      if (text == null) {
        break;
      }
      line++;
      for (Matcher word = WORD.matcher(text);
          word.find() && text.charAt(word.start()) != comment; ) {
        words.add(word.group(word.group(1) == null ? 2 : 1));
      }
    }
    return words;
  }

  static String unquoted(String word) {
    return word.startsWith("\"") ? word.substring(1) : word;
  }

  int line() {
    return line;
  }

  /** An error at the line that was read last. */
  BadInput refusal(String key, Object... arguments) {
    return builder.refusal(line, key, arguments);
  }

  /** The word at {@code position} as a whole number from {@code lowest} to {@code highest}. */
  int whole(List<String> words, int position, int lowest, int highest) {
    String word = position < words.size() ? words.get(position) : "";
    boolean digits =
        !word.isEmpty() && word.length() <= 10 && word.chars().allMatch(c -> c >= '0' && c <= '9');
    long value = digits ? Long.parseLong(word) : -1;
    if (value < lowest || value > highest) {
      String shown = Cells.shown(String.join(" ", words));
      throw refusal("graph.syntax.whole", position + 1, lowest, highest, shown);
    }
    return (int) value;
  }
}
