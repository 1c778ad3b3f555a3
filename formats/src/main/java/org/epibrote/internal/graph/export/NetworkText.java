package org.epibrote.internal.graph.export;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.network.Groups;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.table.cell.Cells;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;

/**
 * A network as the text of each format.
 *
 * @param lost hears of what the format cannot hold
 */
record NetworkText(Network network, Writer out, Consumer<Problem> lost) {
  private interface NodeLine {
    String of(int node);
  }

  private interface EdgeLine {
    /** The weight is empty if the network has none. */
    String of(int lower, int higher, String weight);
  }

  /** Each id is written twice: igraph looks for {@code name}, and Gephi shows {@code label}. */
  void graphMl() throws IOException {
    out.write(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="name" for="node" attr.name="name" attr.type="string"/>
        <key id="label" for="node" attr.name="label" attr.type="string"/>
        """);
    if (network.isWeighted()) {
      out.write("<key id=\"weight\" for=\"edge\" attr.name=\"weight\" attr.type=\"double\"/>\n");
    }
    out.write("<graph edgedefault=\"undirected\">\n");
    nodes(
        node -> {
          String id = escaped(node);
          String data = "<data key=\"name\">" + id + "</data><data key=\"label\">" + id + "</data>";
          return "<node id=\"n" + node + "\">" + data + "</node>";
        });
    edges(
        (a, b, weight) -> {
          String edge = "<edge source=\"n" + a + "\" target=\"n" + b + "\"";
          return edge
              + (weight.isEmpty() ? "/>" : "><data key=\"weight\">" + weight + "</data></edge>");
        });
    out.write("</graph>\n</graphml>\n");
  }

  void gexf() throws IOException {
    out.write(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">
        <graph mode="static" defaultedgetype="undirected">
        <nodes>
        """);
    nodes(node -> "<node id=\"" + node + "\" label=\"" + escaped(node) + "\"/>");
    out.write("</nodes>\n<edges>\n");
    edges(
        (a, b, weight) -> {
          String ends = "\" source=\"" + a + "\" target=\"" + b;
          return "<edge id=\"" + a + "-" + b + ends + after("\" weight=\"", weight) + "\"/>";
        });
    out.write("</edges>\n</graph>\n</gexf>\n");
  }

  void gml() throws IOException {
    out.write("graph [\n  directed 0\n");
    nodes(node -> "  node [ id " + node + " label \"" + escaped(node) + "\" ]");
    edges(
        (a, b, weight) ->
            "  edge [ source " + a + " target " + b + after(" weight ", weight) + " ]");
    out.write("]\n");
  }

  void pajek() throws IOException {
    out.write("*Vertices " + network.nodes() + "\n");
    String[] labels = plainIds("[\"\\p{Cc}]");
    nodes(node -> (node + 1) + " \"" + labels[node] + "\"");
    out.write("*Edges\n");
    edges((a, b, weight) -> (a + 1) + " " + (b + 1) + after(" ", weight));
  }

  void matrixMarket() throws IOException {
    warnOfNumbering();
    String field = network.isWeighted() ? "real" : "pattern";
    out.write("%%MatrixMarket matrix coordinate " + field + " symmetric\n");
    out.write(network.nodes() + " " + network.nodes() + " " + network.edges() + "\n");
    edges((a, b, weight) -> (b + 1) + " " + (a + 1) + after(" ", weight));
  }

  void enrolmentRows() throws IOException {
    Groups groups =
        network
            .groups()
            .orElseThrow(
                () -> new BadInput(Problem.error("network.no-groups.write", network.name())));
    warnOfNumbering();
    int[][] groupsOf = groups.byPerson();
    nodes(
        node ->
            groupsOf[node].length == 0
                ? "-"
                : Arrays.stream(groupsOf[node])
                    .mapToObj(group -> Integer.toString(group + 1))
                    .collect(Collectors.joining(" ")));
  }

  /** With the header that Gephi looks for. */
  void table(String separator) throws IOException {
    out.write(
        "Source" + separator + "Target" + (network.isWeighted() ? separator + "Weight\n" : "\n"));
    // A spreadsheet would run a cell that starts with one of these signs as a formula.
    String[] cells = plainIds("^[=+@#%]|^-(?!\\d+$)|\\p{Cc}");
    for (int node = 0; node < cells.length; node++) {
      if (cells[node].chars().anyMatch(c -> ",;|\"".indexOf(c) >= 0)) {
        cells[node] = "\"" + cells[node].replace("\"", "\"\"") + "\"";
      }
    }
    pairs(cells, separator);
  }

  /** Without a header or quotes, as igraph reads it. */
  void edgeList() throws IOException {
    pairs(plainIds("^[#%]|[\\s\\h\\p{Cc}\",;|]"), " ");
  }

  private void pairs(String[] names, String separator) throws IOException {
    if (network.isolated() > 0) {
      lost.accept(Problem.warning("graph.write.isolated", network.isolated()));
    }
    edges((a, b, weight) -> names[a] + separator + names[b] + after(separator, weight));
  }

  /** The identifiers with an underscore for whatever the format cannot hold, and still distinct. */
  private String[] plainIds(String forbidden) {
    Pattern pattern = Pattern.compile(forbidden);
    String[] ids = new String[network.nodes()];
    Arrays.setAll(ids, network::id);
    Set<String> taken = new HashSet<>(Arrays.asList(ids));
    String example = "";
    for (int node = 0; node < ids.length; node++) {
      if (pattern.matcher(ids[node]).find()) {
        ids[node] = pattern.matcher(ids[node]).replaceAll("_");
        while (!taken.add(ids[node])) {
          ids[node] += "_";
        }
        example = ids[node];
      }
    }
    if (!example.isEmpty()) {
      lost.accept(Problem.warning("graph.write.renamed", Cells.shown(example)));
    }
    return ids;
  }

  private void warnOfNumbering() {
    if (IntStream.range(0, network.nodes())
        .anyMatch(i -> !network.id(i).equals(Integer.toString(i + 1)))) {
      lost.accept(Problem.warning("graph.write.numbered"));
    }
  }

  /** In ASCII with numeric references, which XML and GML both read. */
  private String escaped(int node) {
    StringBuilder text = new StringBuilder();
    for (int c : network.id(node).codePoints().toArray()) {
      if (c < ' ' || c == 0xfffe || c == 0xffff) {
        text.append(' ');
      } else if (c > '~' || "<>&\"".indexOf(c) >= 0) {
        text.append("&#").append(c).append(';');
      } else {
        text.append((char) c);
      }
    }
    return text.toString();
  }

  private static String after(String prefix, String weight) {
    return weight.isEmpty() ? "" : prefix + weight;
  }

  private void nodes(NodeLine line) throws IOException {
    for (int node = 0; node < network.nodes(); node++) {
      out.append(line.of(node)).append('\n');
    }
  }

  private void edges(EdgeLine line) throws IOException {
    for (int node = 0; node < network.nodes(); node++) {
      Cancellation.check();
      for (int at = network.firstAbove(node); at < network.end(node); at++) {
        String weight = network.isWeighted() ? Float.toString(network.weight(node, at)) : "";
        out.append(line.of(node, network.contact(at), weight)).append('\n');
      }
    }
  }
}
