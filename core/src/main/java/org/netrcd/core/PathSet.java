package org.netrcd.core;

import java.math.BigInteger;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.graphs.ConnectedComponents;
import org.netrcd.core.internal.paths.LinkData;
import org.netrcd.core.internal.paths.PathCosts;
import org.netrcd.core.internal.paths.PathLister;
import org.netrcd.core.internal.paths.Subsets;

/**
 * The paths on tau nodes of a network, one for each set of nodes: a step depends on the set alone.
 * With link data it is the one with the least cost over reliability. Where the paths are too many
 * to list, a design finds those it needs as it goes.
 */
public final class PathSet {
  private final Network network;
  private final int tau;
  private final int @Nullable [] paths;

  private PathSet(Network network, int tau, int @Nullable [] paths) {
    this.network = network;
    this.tau = tau;
    this.paths = paths;
  }

  /**
   * Finds the paths on tau nodes. Links that are down are left out of their network.
   *
   * @throws InputException if tau is out of range or the paths do not connect the network
   */
  public static PathSet of(Network whole, int tau) {
    Network network = LinkData.working(whole);
    int n = network.size();
    if (n < 2) {
      throw new InputException("a network needs at least 2 nodes, but this one has " + n);
    }
    if (tau < 2 || tau > n) {
      throw new InputException(
          "tau must be between 2 and " + n + ", the number of nodes, but it is " + tau);
    }
    if (network.isComplete() && !network.hasLinkData()) {
      return new PathSet(network, tau, null);
    }
    if (!network.isComplete()) {
      ConnectedComponents pieces = ConnectedComponents.of(network);
      if (pieces.count() > 1) {
        throw new InputException("the network is in " + pieces.describe(network));
      }
    }
    int[] paths = PathLister.list(network, tau);
    if (paths != null && tau > 2) {
      requireConnecting(network, tau, paths);
    }
    return new PathSet(network, tau, paths);
  }

  private static void requireConnecting(Network network, int tau, int[] paths) {
    if (paths.length == 0) {
      throw new InputException("no path in the network has " + tau + " nodes; use a smaller tau");
    }
    ConnectedComponents pieces = ConnectedComponents.of(network.size(), tau, paths);
    if (pieces.count() == 1) {
      return;
    }
    for (int node = 0; node < network.size(); node++) {
      if (pieces.sizeOf(node) == 1) {
        throw new InputException(
            "node '"
                + network.id(node)
                + "' lies on no path of "
                + tau
                + " nodes; use a smaller tau");
      }
    }
    throw new InputException(
        "the paths of " + tau + " nodes leave " + pieces.describe(network) + "; use a smaller tau");
  }

  /** Returns a path's cost: the sum of its links' costs, or 1 if they have none. */
  public static double cost(Network network, int... path) {
    return PathCosts.cost(network, path, 0, path.length);
  }

  /** Returns the chance that a step along a path works: the product of its links' reliabilities. */
  public static double reliability(Network network, int... path) {
    return PathCosts.reliability(network, path, 0, path.length);
  }

  /** Returns the network that the paths run through. */
  public Network network() {
    return network;
  }

  /** Returns the number of nodes on each path. */
  public int tau() {
    return tau;
  }

  /** Returns the number of paths, unless they were too many to count. */
  public Optional<BigInteger> count() {
    if (network.isComplete()) {
      return Optional.of(Subsets.count(network.size(), tau));
    }
    return paths == null ? Optional.empty() : Optional.of(BigInteger.valueOf(paths.length / tau));
  }

  /** Returns a fresh array of all paths, tau nodes in a row each, unless they are too many. */
  public Optional<int[]> toArray() {
    if (network.isComplete() && !network.hasLinkData()) {
      return Optional.ofNullable(PathLister.list(network, tau));
    }
    return paths == null ? Optional.empty() : Optional.of(paths.clone());
  }

  @Override
  public String toString() {
    return count().map(String::valueOf).orElse("uncounted") + " paths of " + tau + " nodes";
  }
}
