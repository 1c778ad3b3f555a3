package org.epibrote.internal.graph;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epibrote.internal.table.cell.Cells;
import org.jspecify.annotations.Nullable;

/** Reads GML: keys with values, where a value may be a bracketed list of more. */
final class GmlReader {
  private static final Pattern ENTITY = Pattern.compile("&#(\\d{1,5}|10[0-9]{4}|1[1-9][0-9]{4});");

  private final GraphTokenizer words;
  private final NetworkBuilder builder;

  /** The lists that are open, from the outermost in. */
  private final List<String> path = new ArrayList<>();

  /** The values of the node or edge that is open. */
  private final Map<String, String> fields = new HashMap<>();

  private @Nullable String key;
  private int graphs;

  private GmlReader(GraphTokenizer words, NetworkBuilder builder) {
    this.words = words;
    this.builder = builder;
  }

  static void read(Reader text, NetworkBuilder builder) throws IOException {
    GraphTokenizer words = new GraphTokenizer(text, builder, '#');
    GmlReader gml = new GmlReader(words, builder);
    for (List<String> line = words.next(); !line.isEmpty(); line = words.next()) {
      line.forEach(gml::take);
    }
    if (!gml.path.isEmpty() || gml.graphs == 0) {
      throw words.refusal("graph.syntax.gml");
    }
  }

  private void take(String word) {
    if (word.equals("]") && key == null && !path.isEmpty()) {
      close(path.remove(path.size() - 1));
    } else if (word.equals("]")
        || (key == null && !Character.isJavaIdentifierStart(word.charAt(0)))) {
      throw words.refusal("graph.syntax.word", Cells.shown(word));
    } else if (key == null) {
      key = word.toLowerCase(Locale.ROOT);
    } else {
      if (word.equals("[")) {
        open(key);
      } else if (path.size() == 2) {
        fields.put(key, GraphTokenizer.unquoted(word));
      }
      key = null;
    }
  }

  private void open(String list) {
    if (path.isEmpty() && list.equals("graph") && ++graphs > 1) {
      throw words.refusal("graph.syntax.several");
    }
    if (path.size() == 1) {
      fields.clear();
    }
    path.add(list);
  }

  private void close(String list) {
    int line = words.line();
    if (path.size() == 1 && list.equals("node")) {
      String label = fields.getOrDefault("label", fields.getOrDefault("name", ""));
      int node = builder.declare(field(list, "id"), line);
      builder.label(node, unescaped(label));
      builder.modes.put(node, fields.getOrDefault("bipartite", ""));
    } else if (path.size() == 1 && list.equals("edge")) {
      int source = builder.end(field(list, "source"), line);
      int target = builder.end(field(list, "target"), line);
      builder.contact(
          source, target, fields.getOrDefault("weight", fields.getOrDefault("value", "")), line);
    }
  }

  private String field(String list, String name) {
    String value = fields.get(name);
    if (value == null) {
      throw words.refusal("graph.syntax.missing", list, name);
    }
    return value;
  }

  private static String unescaped(String text) {
    return ENTITY
        .matcher(text.replace("&quot;", "\"").replace("&amp;", "&#38;"))
        .replaceAll(
            code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1)))));
  }
}
