package org.epibrote.internal.animation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.epibrote.internal.batch.Cancellation;
import org.epibrote.internal.figure.NodeLink;
import org.epibrote.internal.network.Network;

/**
 * A force-directed layout of a network. Everyone repels everyone, is drawn to the centre, and is
 * drawn to the mean place of their contacts, which makes the picture independent of how dense the
 * network is. The same network always gets the same places.
 */
final class ForceLayout {

  /** The strengths of the two pulls. They have no source, and affect only the picture. */
  private static final double TO_CONTACTS = 14;

  private static final double TO_CENTRE = 1;
  private static final int MAX_STEPS = 300;
  private static final int MIN_STEPS = 40;
  private static final int NODE_STEPS = 600_000;

  /** A person with more contacts than this is drawn to an evenly spaced sample of them. */
  private static final int MAX_CONTACTS = 48;

  private final Network network;
  private final double[] x;
  private final double[] y;

  private ForceLayout(Network network) {
    this.network = network;
    SplittableRandom random = new SplittableRandom(1);
    double side = Math.sqrt(network.nodes());
    x = random.doubles(network.nodes(), -side, side).toArray();
    y = random.doubles(network.nodes(), -side, side).toArray();
  }

  static NodeLink of(Network network) {
    ForceLayout layout = new ForceLayout(network);
    int steps = Math.max(MIN_STEPS, Math.min(MAX_STEPS, NODE_STEPS / network.nodes()));
    for (int step = 0; step < steps; step++) {
      Cancellation.check();
      double left = 1 - (double) step / steps;
      layout.move(0.05 + 0.2 * Math.sqrt(network.nodes()) * left * left * left);
    }
    layout.pullInOutliers();
    return NodeLink.of(layout.x, layout.y, layout.links(), network.edges());
  }

  private void move(double farthest) {
    BarnesHutTree repulsion = new BarnesHutTree(x, y);
    double[] force = new double[2];
    for (int node = 0; node < x.length; node++) {
      repulsion.on(x[node], y[node], force);
      int degree = network.degree(node);
      int sampled = Math.min(degree, MAX_CONTACTS);
      for (int i = 0; i < sampled; i++) {
        int other = network.contact(network.start(node) + (int) ((long) i * degree / sampled));
        force[0] += TO_CONTACTS * (x[other] - x[node]) / sampled;
        force[1] += TO_CONTACTS * (y[other] - y[node]) / sampled;
      }
      double gravity = degree == 0 ? TO_CONTACTS / 4 : TO_CENTRE;
      double dx = (force[0] - gravity * x[node]) / TO_CONTACTS;
      double dy = (force[1] - gravity * y[node]) / TO_CONTACTS;
      double share = Math.min(1, farthest / Math.sqrt(dx * dx + dy * dy));
      x[node] += share * dx;
      y[node] += share * dy;
    }
  }

  /** Small loose parts drift far out, and would leave the rest of the network a speck. */
  private void pullInOutliers() {
    double[] radii =
        IntStream.range(0, x.length).mapToDouble(i -> Math.hypot(x[i], y[i])).toArray();
    double rim = Arrays.stream(radii).sorted().skip(x.length * 9L / 10).findFirst().orElse(0);
    for (int node = 0; node < x.length; node++) {
      if (radii[node] > rim) {
        double pulled = rim * (1 + 0.3 * Math.tanh((radii[node] / rim - 1) / 0.3));
        x[node] *= pulled / radii[node];
        y[node] *= pulled / radii[node];
      }
    }
  }

  /** All the links, or an evenly spaced sample of as many as are drawn. */
  private int[] links() {
    int wanted = Math.min(network.edges(), NodeLink.MAX_LINKS);
    int[] ends = new int[2 * wanted];
    int taken = 0;
    long seen = 0;
    for (int node = 0; node < x.length; node++) {
      for (int position = network.firstAbove(node); position < network.end(node); position++) {
        if (++seen * wanted / network.edges() > taken) {
          ends[2 * taken] = node;
          ends[2 * taken++ + 1] = network.contact(position);
        }
      }
    }
    return ends;
  }
}
