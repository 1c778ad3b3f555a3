package org.epibrote.internal.network.immunisation;

import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Things in falling order of a score.
 *
 * @param tieEnds for each position in {@code order}, the first later one with a lower score
 */
record ScoreOrder(int[] order, int[] tieEnds) {
  /** Takes people in this order, and those who tie at random. */
  void pick(int count, UniformRandomProvider random, NodeSet chosen) {
    for (int at = 0; chosen.size() < count; at = tieEnds[at]) {
      chosen.fillFrom(order, at, tieEnds[at], count, random);
    }
  }

  static ScoreOrder of(int count, IntToDoubleFunction score) {
    int[] order =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(item -> -score.applyAsDouble(item)))
            .mapToInt(Integer::intValue)
            .toArray();
    int[] tieEnds = new int[count];
    for (int at = count - 1; at >= 0; at--) {
      boolean tied =
          at + 1 < count && score.applyAsDouble(order[at]) == score.applyAsDouble(order[at + 1]);
      tieEnds[at] = tied ? tieEnds[at + 1] : at + 1;
    }
    return new ScoreOrder(order, tieEnds);
  }
}
