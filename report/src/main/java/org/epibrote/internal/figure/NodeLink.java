package org.epibrote.internal.figure;

/**
 * A network whose nodes have places. The drawing is scaled to fit, keeping its proportions.
 *
 * @param links the two ends of each link, one pair after another
 * @param allLinks how many links there are, of which {@code links} may be a sample
 * @param group for each node, its place in the palette
 */
public record NodeLink(double[] x, double[] y, int[] links, int allLinks, int[] group)
    implements Figure {

  /** More links than this are one grey mass, so only a sample of them is drawn. */
  public static final int MAX_LINKS = 4000;

  /** A network with all its nodes alike. */
  public static NodeLink of(double[] x, double[] y, int[] links, int allLinks) {
    return new NodeLink(x, y, links, allLinks, new int[x.length]);
  }

  public NodeLink grouped(int[] groupOfNode) {
    return new NodeLink(x, y, links, allLinks, groupOfNode);
  }
}
