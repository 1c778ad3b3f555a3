package org.epibrote.internal.network;

import java.util.Arrays;
import org.epibrote.internal.batch.Cancellation;
import org.jspecify.annotations.Nullable;

/** Pairs of numbers as they are read or generated: two people, or a person and a group. */
public final class PairList {
  private static final int FIRST_CAPACITY = 16;

  private final boolean weighted;
  private int[] firsts = new int[FIRST_CAPACITY];
  private int[] seconds = new int[FIRST_CAPACITY];
  private float[] weights;
  private int size;

  public PairList(boolean weighted) {
    this.weighted = weighted;
    weights = new float[weighted ? FIRST_CAPACITY : 0];
  }

  public void add(int first, int second) {
    add(first, second, 1);
  }

  public void add(int first, int second, float weight) {
    if (size == firsts.length) {
      Cancellation.check();
      NetworkLimits.edgesFit(size);
      int capacity = size + size / 2;
      firsts = Arrays.copyOf(firsts, capacity);
      seconds = Arrays.copyOf(seconds, capacity);
      weights = Arrays.copyOf(weights, weighted ? capacity : 0);
    }
    if (weighted) {
      weights[size] = weight;
    }
    firsts[size] = first;
    seconds[size++] = second;
  }

  public int size() {
    return size;
  }

  /** How many pairs join a person to themselves. */
  public int loops() {
    int loops = 0;
    for (int i = 0; i < size; i++) {
      loops += firsts[i] == seconds[i] ? 1 : 0;
    }
    return loops;
  }

  /**
   * The pairs as contacts. Loops are dropped, and repeats become one edge with their weights' sum.
   */
  public Network asContacts(NodeIds nodeIds) {
    int[] starts = new int[nodeIds.size() + 1];
    for (int i = 0; i < size; i++) {
      starts[Math.min(firsts[i], seconds[i]) + 1] += firsts[i] == seconds[i] ? 0 : 1;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] higher = new int[starts[nodeIds.size()]];
    float[] sorted = weighted ? new float[higher.length] : null;
    for (int i = 0; i < size; i++) {
      if (firsts[i] != seconds[i]) {
        int at = next[Math.min(firsts[i], seconds[i])]++;
        higher[at] = Math.max(firsts[i], seconds[i]);
        if (sorted != null) {
          sorted[at] = weights[i];
        }
      }
    }
    return new Network(
        nodeIds, Adjacency.of(new Rows(starts, higher, sorted), weighted), null, null);
  }

  /** The pairs as a person and a group each. Groups that nobody is in are left out. */
  public Groups asEnrolments(int people) {
    int groups = 0;
    for (int i = 0; i < size; i++) {
      groups = Math.max(groups, seconds[i] + 1);
    }
    int[][] members = Groups.gather(groups, seconds, firsts, size);
    return new Groups(
        people,
        Arrays.stream(members)
            .filter(group -> group.length > 0)
            .map(PairList::sortedOnce)
            .toArray(int[][]::new));
  }

  private static int[] sortedOnce(int[] values) {
    Arrays.sort(values);
    int kept = 1;
    for (int i = 1; i < values.length; i++) {
      if (values[i] != values[kept - 1]) {
        values[kept++] = values[i];
      }
    }
    return Arrays.copyOf(values, kept);
  }

  private record Rows(int[] starts, int[] higher, float @Nullable [] weights) implements Pairs {
    @Override
    public int people() {
      return starts.length - 1;
    }

    @Override
    public void above(int person, Visitor visitor) {
      visitor.meet(person, higher, weights, starts[person], starts[person + 1]);
    }
  }
}
