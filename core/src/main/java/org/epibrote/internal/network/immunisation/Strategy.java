package org.epibrote.internal.network.immunisation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.epibrote.internal.network.Network;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Spelling;
import org.epibrote.internal.text.Text;

/** A way to choose whom to immunise. Ties fall at random. */
public enum Strategy {
  RANDOM,
  /** Those with most contacts first or, with weights, those with the largest sum of them. */
  DEGREE,
  /** A random contact of a random person, until there are enough (Cohen and others, 2003). */
  NEIGHBOUR,
  /** The members of the largest groups first. */
  GROUPS,
  /** Like {@link #DEGREE}, but counting only contacts who are not yet immunised. */
  ADAPTIVE;

  /** Reads a name as it is typed. */
  public static Strategy named(String word) {
    return among(List.of(values()), word);
  }

  public static Strategy among(List<Strategy> choices, String word) {
    String plain = Spelling.folded(word.strip()).replace("neighbor", "neighbour");
    List<String> words = choices.stream().map(Strategy::word).toList();
    if (!words.contains(plain)) {
      throw new BadInput(Problem.error("network.value.strategy", word, Text.any(words)));
    }
    return choices.get(words.indexOf(plain));
  }

  /** All those that can be tried on every one of the networks. */
  static List<Strategy> suiting(List<Network> networks) {
    boolean grouped = networks.stream().allMatch(network -> network.groups().isPresent());
    return Arrays.stream(values()).filter(strategy -> grouped || strategy != GROUPS).toList();
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * @param most the most people that will be asked for
   */
  Picker picker(Network network, int most, long seed) {
    return switch (this) {
      case RANDOM -> (count, random, chosen) -> chosen.fillAtRandom(count, random);
      case DEGREE -> ScoreOrder.of(network.nodes(), network::strength)::pick;
      case NEIGHBOUR -> new AcquaintancePicker(network);
      case GROUPS -> new GroupPicker(network);
      case ADAPTIVE -> new AdaptiveDegreePicker(network, most, seed);
    };
  }
}
