package org.netrcd.core.internal.paths;

import java.util.Optional;
import java.util.stream.IntStream;
import org.netrcd.core.Distribution;
import org.netrcd.core.Network;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.Curvature;

/**
 * Joins a problem to paths that may come from another {@link Network} object with the same nodes.
 * Link costs and reliabilities that only the problem's network has are copied to the paths'.
 */
public final class LinkData {
  private LinkData() {}

  /** Returns a network without its links that are down. */
  public static Network working(Network network) {
    if (!network.hasLinksDown()) {
      return network;
    }
    IntStream.Builder ends = IntStream.builder();
    for (int node = 0; node < network.size(); node++) {
      for (int k = 0; k < network.degree(node); k++) {
        int other = network.neighbour(node, k);
        if (node < other && network.linkReliability(node, other) > 0) {
          ends.add(node).add(other);
        }
      }
    }
    Network up =
        Network.of(network.ids(), ends.build().toArray())
            .withLinkReliabilities(network::linkReliability);
    return network.hasLinkCosts() ? up.withLinkCosts(network::linkCost) : up;
  }

  public static PathSet shared(Problem problem, PathSet paths) {
    return merged(problem, paths.network())
        .map(network -> PathSet.of(network, paths.tau()))
        .orElse(paths);
  }

  public static Distribution shared(Problem problem, Distribution distribution) {
    return merged(problem, distribution.network())
        .map(network -> onto(network, distribution))
        .orElse(distribution);
  }

  /**
   * Moves probabilities to a network that has all their links. A set whose path has a link down
   * gets its best other path, if it has one.
   */
  @SuppressWarnings("ReferenceEquality") // The usual case, which needs no list of the paths.
  public static Distribution onto(Network network, Distribution distribution) {
    if (network == distribution.network()) {
      return distribution;
    }
    ListedDistribution listed = ListedDistribution.copyOf(distribution);
    int tau = listed.tau();
    int[] paths = listed.paths();
    if (tau > 2 && network.hasLinksDown()) {
      paths = paths.clone();
      BestOrder.avoidLinksDown(network, tau, paths);
    }
    return new ListedDistribution(network, tau, paths, listed.probabilities());
  }

  /** Returns the network with the data that it lacks, if it lacks any. */
  private static Optional<Network> merged(Problem problem, Network network) {
    Curvature.requireSameNodes(problem, network);
    Network source = problem.network();
    if (source.hasLinksDown() && usesLinksDown(network, source)) {
      return Optional.of(source);
    }
    boolean costs = source.hasLinkCosts() && !network.hasLinkCosts();
    boolean failures = source.hasLinkReliabilities() && !network.hasLinkReliabilities();
    Network merged = costs ? network.withLinkCosts(source::linkCost) : network;
    merged = failures ? merged.withLinkReliabilities(source::linkReliability) : merged;
    return costs || failures ? Optional.of(merged) : Optional.empty();
  }

  /** Returns whether a network takes for working a link that is down in another. */
  private static boolean usesLinksDown(Network network, Network source) {
    int[] ends = PathLister.links(source);
    for (int at = 0; at < ends.length; at += 2) {
      int a = ends[at];
      int b = ends[at + 1];
      if (source.linkReliability(a, b) == 0
          && network.linked(a, b)
          && network.linkReliability(a, b) > 0) {
        return true;
      }
    }
    return false;
  }
}
