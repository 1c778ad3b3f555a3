package org.epibrote.internal.stochastic.run;

/**
 * A binary tree of weights and their partial sums, for drawing one in proportion to its weight.
 * Changing one takes logarithmic time, and no error builds up.
 */
public final class SumTree {
  /** Node n holds the sum of nodes 2n and 2n + 1. The weights begin at {@link #firstLeaf}. */
  private final double[] sums;

  public final int firstLeaf;

  /** How far into its weight the last mark that was looked for lies. */
  public double remainder;

  public SumTree(int size) {
    firstLeaf = size <= 2 ? 2 : 2 * Integer.highestOneBit(size - 1);
    sums = new double[2 * firstLeaf];
  }

  public double total() {
    return sums[1];
  }

  /** The position of the weight in which a mark from zero to the total lies. */
  public int find(double uniform) {
    int node = 1;
    double rest = uniform;
    do {
      // Without a branch, which the processor could only guess at.
      double before = sums[2 * node];
      long right = ~Double.doubleToRawLongBits(rest - before) >> 63;
      rest -= Double.longBitsToDouble(Double.doubleToRawLongBits(before) & right);
      node = 2 * node - (int) right;
    } while (node < firstLeaf);
    remainder = rest;
    return node - firstLeaf;
  }

  public void set(int position, double weight) {
    int node = firstLeaf + position;
    double sum = weight;
    for (; node > 1; node >>= 1) {
      sums[node] = sum;
      sum += sums[node ^ 1];
    }
    sums[1] = sum;
  }
}
