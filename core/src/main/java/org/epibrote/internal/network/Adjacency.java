package org.epibrote.internal.network;

import java.util.Arrays;
import org.epibrote.internal.batch.Cancellation;
import org.jspecify.annotations.Nullable;

/** Everyone's contacts, in ascending order: those of {@code i} begin at {@code starts[i]}. */
record Adjacency(int[] starts, int[] contacts, @Nullable EdgeWeights weights) {

  static Adjacency of(Pairs pairs, boolean weighted) {
    Builder builder = new Builder(pairs, NetworkLimits.mostEdges());
    NetworkLimits.edgesFit((double) builder.edges);
    return builder.fill(weighted);
  }

  /** The number of distinct pairs, or some number above {@code limit} if there are more. */
  static long countEdges(Pairs pairs, long limit) {
    return new Builder(pairs, limit).edges;
  }

  /**
   * Turns pairs into sorted lists of contacts without repeats. It counts first and then fills, so
   * it needs no memory for edges beyond the result, and filling in order of person does the
   * sorting.
   */
  private static final class Builder {
    private final Pairs pairs;
    private final int people;
    private final int[] below;
    private final int[] above;
    private long edges;

    /** Counts each person's distinct contacts, until there are more than {@code limit} edges. */
    private Builder(Pairs pairs, long limit) {
      this.pairs = pairs;
      people = pairs.people();
      below = new int[people];
      above = new int[people];
      int[] lastMet = new int[people];
      Arrays.fill(lastMet, -1);
      Pairs.Visitor counter =
          (person, others, weights, from, to) -> {
            int found = 0;
            for (int i = from; i < to; i++) {
              int other = others[i];
              if (lastMet[other] != person) {
                lastMet[other] = person;
                below[other]++;
                found++;
              }
            }
            above[person] += found;
          };
      for (int person = 0; person < people && edges <= limit; person++) {
        Cancellation.check();
        pairs.above(person, counter);
        edges += above[person];
      }
    }

    private Adjacency fill(boolean weighted) {
      int[] starts = new int[people + 1];
      int[] weightStarts = new int[people + 1];
      for (int person = 0; person < people; person++) {
        starts[person + 1] = starts[person] + below[person] + above[person];
        weightStarts[person + 1] = weightStarts[person] + below[person];
      }
      int[] contacts = new int[starts[people]];
      float[] sums = new float[weighted ? (int) edges : 0];
      int[] next = Arrays.copyOf(starts, people);
      int[] lastMet = new int[people];
      Arrays.fill(lastMet, -1);
      Pairs.Visitor filler =
          (person, others, weights, from, to) -> {
            for (int i = from; i < to; i++) {
              int other = others[i];
              if (lastMet[other] != person) {
                lastMet[other] = person;
                contacts[next[other]++] = person;
              }
              if (weighted) {
                int rank = next[other] - 1 - starts[other];
                sums[weightStarts[other] + rank] += weights == null ? 1 : weights[i];
              }
            }
          };
      for (int person = 0; person < people; person++) {
        Cancellation.check();
        pairs.above(person, filler);
      }
      for (int person = 0; person < people; person++) {
        mirror(person, contacts, starts[person], next);
      }
      return new Adjacency(
          starts,
          contacts,
          weighted ? new EdgeWeights(weightStarts, sums, starts, contacts) : null);
    }

    /** Adds a person to the lists of their contacts with lower numbers. */
    private void mirror(int person, int[] contacts, int start, int[] next) {
      for (int at = start; at < start + below[person]; at++) {
        contacts[next[contacts[at]]++] = person;
      }
    }
  }
}
