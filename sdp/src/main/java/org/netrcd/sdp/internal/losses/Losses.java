package org.netrcd.sdp.internal.losses;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.internal.graphs.Bridges;
import org.netrcd.core.internal.graphs.ConnectedComponents;
import org.netrcd.core.internal.paths.Detours;
import org.netrcd.core.internal.paths.PathLister;
import org.netrcd.sdp.internal.sparse.LinkGraph;

/**
 * Which sets each link's loss takes away: those whose nodes then lie on no path. Links are numbered
 * in the order of their ends.
 *
 * <p>A link whose loss leaves even all the network's paths in pieces counts as a bridge, since no
 * design helps there. Up to tau = 3 these are just the network's own bridges. Every other link is
 * an <em>outage</em>, and only outages take sets away.
 */
public final class Losses {
  /**
   * Beyond this, the network is mostly a complete one, whose links were never meant to be listed.
   */
  private static final long MOST_LINKS = 20_000_000;

  private final Network network;
  private final int tau;
  private final int[] sets;
  private final int[] ends;
  private final int[] firstLink;
  private final int[] cutOff;

  /** The sets that link e takes away are {@code lost[lostStart[e]]} up to the next start. */
  private final int[] lostStart;

  private final int[] lost;

  /** Takes all the paths of a network. */
  public static Losses ofAllPaths(Network network, int tau, int[] paths) {
    Losses losses = new Losses(network, tau, paths, null);
    if (tau <= 3) {
      return losses;
    }
    int[] cutOff = losses.cutOff.clone();
    int[] byPaths = losses.nodesCutOff(set -> true);
    Arrays.setAll(cutOff, link -> Math.max(cutOff[link], byPaths[link]));
    return Arrays.equals(cutOff, losses.cutOff) ? losses : new Losses(network, tau, paths, cutOff);
  }

  /** Takes some paths, such as those that a distribution uses. */
  public static Losses of(Network network, int tau, int[] paths) {
    Losses losses = new Losses(network, tau, paths, null);
    if (tau <= 3 || Arrays.stream(losses.nodesCutOff(set -> true)).allMatch(count -> count == 0)) {
      return losses;
    }
    int[] all = PathLister.list(network, tau);
    return all == null || ConnectedComponents.of(network.size(), tau, all).count() > 1
        ? losses
        : new Losses(network, tau, paths, ofAllPaths(network, tau, all).cutOff);
  }

  /** Returns whether a network's links are few enough to go through. */
  public static boolean fit(Network network) {
    return network.links() <= MOST_LINKS;
  }

  public static void requireFit(Network network) {
    if (!fit(network)) {
      throw new InputException(
          "the network has "
              + network.links()
              + " links, and the limit for outages is "
              + MOST_LINKS);
    }
  }

  private Losses(Network network, int tau, int[] sets, int @Nullable [] knownCutOff) {
    requireFit(network);
    this.network = network;
    this.tau = tau;
    this.sets = sets;
    ends = new int[2 * (int) network.links()];
    firstLink = new int[network.size() + 1];
    for (int node = 0, at = 0; node < network.size(); node++) {
      for (int k = 0; k < network.degree(node); k++) {
        if (network.neighbour(node, k) > node) {
          ends[at++] = node;
          ends[at++] = network.neighbour(node, k);
        }
      }
      firstLink[node + 1] = at / 2;
    }
    cutOff = knownCutOff == null ? Bridges.cutOff(network.size(), ends) : knownCutOff;
    // Each link of each path has a slot, filed under the last key if the set can do without it.
    int[] keys = new int[sets.length / tau * (tau - 1)];
    for (int slot = 0; slot < keys.length; slot++) {
      int from = slot / (tau - 1) * tau;
      int a = sets[from + slot % (tau - 1)];
      int b = sets[from + slot % (tau - 1) + 1];
      int link = link(a, b);
      keys[slot] = cutOff[link] == 0 && !hasDetour(from, a, b) ? link : links();
    }
    lostStart = new int[links() + 2];
    lost = LinkGraph.group(keys, lostStart);
    Arrays.setAll(lost, at -> lost[at] / (tau - 1));
  }

  private boolean hasDetour(int from, int a, int b) {
    return tau > 2
        && Detours.exist(
            network,
            Arrays.copyOfRange(sets, from, from + tau),
            (i, j) -> (i == a && j == b) || (i == b && j == a));
  }

  /** Returns the number of the link between two nodes, or -1 if there is none. */
  public int link(int a, int b) {
    int low = firstLink[Math.min(a, b)];
    int high = firstLink[Math.min(a, b) + 1];
    while (low < high) {
      int middle = (low + high) >>> 1;
      int sign = Integer.compare(ends[2 * middle + 1], Math.max(a, b));
      if (sign == 0) {
        return middle;
      }
      low = sign < 0 ? middle + 1 : low;
      high = sign < 0 ? high : middle;
    }
    return -1;
  }

  public int links() {
    return ends.length / 2;
  }

  public int source(int link) {
    return ends[2 * link];
  }

  public int target(int link) {
    return ends[2 * link + 1];
  }

  /** Returns how many nodes a bridge cuts off from the largest piece; 0 for an outage. */
  public int cutOff(int link) {
    return cutOff[link];
  }

  /** Returns the links that are no bridges. */
  public int[] outages() {
    return IntStream.range(0, links()).filter(link -> cutOff[link] == 0).toArray();
  }

  /** Returns the outages that take some set away. */
  public int[] harmful() {
    return IntStream.range(0, links())
        .filter(link -> lostStart[link] < lostStart[link + 1])
        .toArray();
  }

  /** Returns the sets that a link's loss takes away, in rising order. */
  public int[] lostSets(int link) {
    return Arrays.copyOfRange(lost, lostStart[link], lostStart[link + 1]);
  }

  /** Returns the sets' weights after a link's loss. */
  public double[] without(int link, double[] weights) {
    double[] left = weights.clone();
    for (int set : lostSets(link)) {
      left[set] = 0;
    }
    return left;
  }

  /**
   * Returns for each outage how many nodes the surviving sets leave outside their largest piece.
   * Only the sets that pass a test count, and those must connect the intact network.
   */
  public int[] nodesCutOff(IntPredicate counts) {
    return Disconnections.of(this, network.size(), tau, sets, counts);
  }

  /**
   * Counts the outages that leave the sets in pieces, or joined by negligible probabilities alone.
   */
  public int disconnecting(double[] probabilities) {
    double least = Disconnections.leastUseful(network.size(), tau, sets, probabilities);
    return Double.isInfinite(least)
        ? outages().length
        : (int)
            Arrays.stream(nodesCutOff(set -> probabilities[set] >= least))
                .filter(count -> count > 0)
                .count();
  }
}
