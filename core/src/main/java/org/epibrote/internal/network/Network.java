package org.epibrote.internal.network;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epibrote.internal.text.BadInput;
import org.epibrote.internal.text.Problem;
import org.epibrote.internal.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * People and their contacts: simple, undirected and immutable.
 *
 * <p>Each person's contacts lie in ascending order in one shared array, from {@link #start} to
 * {@link #end}. An edge takes 8 bytes, or 12 with its weight.
 */
public final class Network implements Serializable {
  private static final long serialVersionUID = 1;

  private final NodeIds nodeIds;
  private final int[] starts;
  private final int[] contacts;
  private final @Nullable EdgeWeights weights;
  private final @Nullable Groups groups;
  private final transient @Nullable Network uncapped;

  Network(
      NodeIds nodeIds, Adjacency adjacency, @Nullable Groups groups, @Nullable Network uncapped) {
    this.nodeIds = nodeIds;
    this.starts = adjacency.starts();
    this.contacts = adjacency.contacts();
    this.weights = adjacency.weights();
    this.groups = groups;
    this.uncapped = uncapped;
  }

  /** People who share a group are in contact. A weight is the number of groups that they share. */
  public static Network of(NodeIds nodeIds, Groups groups, boolean weighted) {
    return new Network(nodeIds, Adjacency.of(groups.pairs(), weighted), groups, null);
  }

  public String name() {
    return nodeIds.name();
  }

  public Network named(String name) {
    NodeIds renamed = new NodeIds(name, nodes(), nodeIds.ids());
    return new Network(renamed, new Adjacency(starts, contacts, weights), groups, uncapped);
  }

  /** What the user's file calls a person. */
  public String id(int node) {
    return nodeIds.id(node);
  }

  public int nodes() {
    return starts.length - 1;
  }

  public int edges() {
    return contacts.length / 2;
  }

  public int degree(int node) {
    return starts[node + 1] - starts[node];
  }

  /** The position of a person's first contact. */
  public int start(int node) {
    return starts[node];
  }

  /** The position after a person's last contact. */
  public int end(int node) {
    return starts[node + 1];
  }

  public int contact(int position) {
    return contacts[position];
  }

  /** The position of a person's first contact with a higher number than their own. */
  public int firstAbove(int node) {
    return -Arrays.binarySearch(contacts, starts[node], starts[node + 1], node) - 1;
  }

  public boolean isWeighted() {
    return weights != null;
  }

  /** The weight of the contact of {@code node} at {@code position}; 1 without weights. */
  public float weight(int node, int position) {
    if (weights == null) {
      return 1;
    }
    int other = contacts[position];
    return other < node
        ? weights.of(node, position - starts[node])
        : weights.of(
            other,
            Arrays.binarySearch(contacts, starts[other], starts[other + 1], node) - starts[other]);
  }

  /** The sum of a person's weights, which without weights is their degree. */
  public double strength(int node) {
    return weights == null ? degree(node) : weights.strength(node);
  }

  /** The largest of a person's weights. */
  public double heaviest(int node) {
    return weights == null ? 1 : weights.heaviest(node);
  }

  public double meanWeight() {
    return weights == null ? 1 : weights.mean();
  }

  public double meanDegree() {
    return (double) contacts.length / nodes();
  }

  public double meanSquareDegree() {
    long sum = 0;
    for (int node = 0; node < nodes(); node++) {
      sum += (long) degree(node) * degree(node);
    }
    return (double) sum / nodes();
  }

  /** How many people have no contact. */
  public int isolated() {
    return (int) IntStream.range(0, nodes()).filter(node -> degree(node) == 0).count();
  }

  /** The classes that the contacts come from, if the network was built from enrolments. */
  public Optional<Groups> groups() {
    return Optional.ofNullable(groups);
  }

  /** The same people, with every group of more than {@code cap} split into smaller ones. */
  public Network capped(int cap) {
    if (groups == null) {
      throw new BadInput(Problem.error("network.no-groups.cap", name()));
    }
    NetworkLimits.atLeast(Text.setting("cap"), cap, 1);
    Groups smaller = groups.capped(cap);
    return new Network(
        nodeIds, Adjacency.of(smaller.pairs(), isWeighted()), smaller, uncapped().orElse(this));
  }

  /** The network before its groups were {@linkplain #capped capped}, if they were. */
  public Optional<Network> uncapped() {
    return Optional.ofNullable(uncapped);
  }
}
