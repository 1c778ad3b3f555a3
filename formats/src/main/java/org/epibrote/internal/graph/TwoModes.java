package org.epibrote.internal.graph;

import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epibrote.internal.file.UserFile;
import org.epibrote.internal.network.Network;

/**
 * What a file says about having two kinds of node, such as people and their groups. Read as edges,
 * its groups would count as people.
 */
final class TwoModes {
  private static final int SAMPLE = 4096;

  /** KONECT's first line is "% bip"; other collections write the word in a comment. */
  private static final Pattern DECLARED =
      Pattern.compile(
          "(?im)^[%#]+\\s*(bip\\b|.*(?<!non-|non |not |no |not a |no es )\\bbipartit[eao]\\b)");

  private final BitSet sided = new BitSet();
  private final BitSet groups = new BitSet();

  /** Whether a comment at the top of a text file says that it is bipartite. */
  static boolean isDeclaredIn(UserFile file) {
    // Without its zero bytes, UTF-16 reads as ASCII does.
    String head =
        new String(file.head(SAMPLE), StandardCharsets.ISO_8859_1)
            .replaceAll("^[\\x80-\\xff]+|\\x00", "");
    return DECLARED.matcher(head).find();
  }

  /** Puts a node on the first side, which is people, or on the second. */
  void put(int node, boolean isGroup) {
    sided.set(node);
    groups.set(node, isGroup);
  }

  /** Takes an attribute's value: NetworkX writes 0 and 1, and igraph false and true. */
  void put(int node, String side) {
    if (side.strip().matches("(?i)[01](\\.0)?|true|false")) {
      put(node, side.strip().matches("(?i)1.*|true"));
    }
  }

  /** Whether every node has a side, and every edge joins the two. */
  boolean divide(Network network) {
    if (sided.cardinality() < network.nodes() || groups.isEmpty() || groups.equals(sided)) {
      return false;
    }
    return IntStream.range(0, network.nodes())
        .allMatch(
            node ->
                IntStream.range(network.start(node), network.end(node))
                    .allMatch(at -> groups.get(node) != groups.get(network.contact(at))));
  }

  /** Copies the network's first side as people, each in the groups that it has edges to. */
  void enrol(Network network, NetworkBuilder builder) {
    for (int node : IntStream.range(0, network.nodes()).filter(i -> !groups.get(i)).toArray()) {
      int person = builder.person(network.id(node));
      for (int at = network.start(node); at < network.end(node); at++) {
        builder.enrol(person, Integer.toString(network.contact(at)));
      }
    }
  }
}
