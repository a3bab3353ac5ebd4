package org.netrcd.agent.internal.protocol;

import java.util.Arrays;
import org.netrcd.core.Network;
import org.netrcd.core.internal.Vectors;

/**
 * The links' penalties and pace. Every node derives the same ones from the network and the cap.
 *
 * <p>A penalty is the flow that a unit of difference in price sets going. A high one moves shares
 * quickly, but makes prices sluggish. So a link gets a low one, by how many shortest paths cross
 * it, plus a part of the flow that it carries at the time. The power 2/3 is that of the solver's
 * ADMM, and the factors were fitted on meshes, trees, rings and grids. {@code SimulationSuite}
 * compares this with equal links.
 */
final class LinkDesign {
  /** The penalties add up to this times the cap, for each link between two typical nodes. */
  private static final double PER_HOP = 0.15;

  private static final double PER_FLOW = 0.7;

  /** The best factor for equal penalties, which have no part that follows the flow. */
  private static final double EQUAL_PER_HOP = 0.2;

  /** Shortest paths are counted from all nodes, or from as many as take this many visits. */
  private static final long MOST_VISITS = 20_000_000;

  private final boolean equal;
  private final double cap;

  /** By node, then by neighbour. */
  private final double[][] penalties;

  private int mostHops = 1;

  /**
   * Designs the links.
   *
   * @param equal whether all links get one fixed penalty and period, as a baseline
   */
  LinkDesign(Network network, double cap, boolean equal) {
    this.equal = equal;
    this.cap = cap;
    penalties = crossings(network);
    double hops = Math.max(1, sum(penalties) / 2);
    double floor = 0.1 * hops / (double) network.links();
    for (double[] row : penalties) {
      Arrays.setAll(row, k -> equal ? 1 : StrictMath.pow(floor + row[k], 2.0 / 3));
    }
    double factor = (equal ? EQUAL_PER_HOP : PER_HOP) * hops * cap / (sum(penalties) / 2);
    for (double[] row : penalties) {
      Vectors.scale(row, factor);
    }
  }

  private static double sum(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).sum();
  }

  /** Returns the part of all shortest paths that cross each link, by Brandes's method (2001). */
  private double[][] crossings(Network network) {
    int size = network.size();
    double[][] outward = new double[size][];
    Arrays.setAll(outward, node -> new double[network.degree(node)]);
    long sources = Math.min(size, MOST_VISITS / (2 * network.links() + 1) + 1);
    for (long sample = 0; sample < sources && !network.isComplete(); sample++) {
      mostHops =
          Math.max(mostHops, addPathsFrom((int) (sample * size / sources), network, outward));
    }
    // Neighbours come in rising order, so this meets each node's links in their order too.
    int[] met = new int[size];
    for (int node = 0; node < size; node++) {
      for (int k = met[node]; k < network.degree(node); k++) {
        int other = network.neighbour(node, k);
        double both = outward[node][k] + outward[other][met[other]];
        outward[node][k] = both / (double) (sources * (size - 1));
        outward[other][met[other]++] = outward[node][k];
      }
    }
    return outward;
  }

  /** Adds the shortest paths from one node, and returns the links on the longest of them. */
  private static int addPathsFrom(int source, Network network, double[][] outward) {
    int[] order = new int[network.size()];
    int[] depths = new int[order.length];
    double[] paths = new double[order.length];
    order[0] = source;
    depths[source] = 1;
    paths[source] = 1;
    for (int head = 0, tail = 1; head < tail; head++) {
      int node = order[head];
      for (int k = 0; k < network.degree(node); k++) {
        int other = network.neighbour(node, k);
        if (depths[other] == 0) {
          depths[other] = depths[node] + 1;
          order[tail++] = other;
        }
        if (depths[other] == depths[node] + 1) {
          paths[other] = Math.min(paths[other] + paths[node], Double.MAX_VALUE);
        }
      }
    }
    double[] beyond = new double[order.length];
    for (int at = order.length - 1; at >= 0; at--) {
      int node = order[at];
      for (int k = 0; k < network.degree(node); k++) {
        int other = network.neighbour(node, k);
        if (depths[other] == depths[node] + 1) {
          double part = paths[node] / paths[other] * (1 + beyond[other]);
          outward[node][k] += part;
          beyond[node] += part;
        }
      }
    }
    return depths[order[order.length - 1]] - 1;
  }

  /** Returns the links on the longest of the shortest paths that were counted. */
  int mostHops() {
    return mostHops;
  }

  /** Returns the penalty of a node's k-th link while it carries a flow. */
  double penalty(int node, int k, double flow) {
    return penalties[node][k] + (equal ? 0 : PER_FLOW * Math.min(Math.abs(flow), cap));
  }

  /** Returns the pace of one end of a link, from a time on. */
  Pace pace(long period, long now) {
    return equal ? Pace.steady(period, now) : Pace.followingNews(period, now);
  }
}
