package org.netrcd.core.internal.paths;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Network;

/**
 * Lists one path for each set of tau nodes that some path visits, by depth-first search.
 *
 * <p>A path without chords is the only one through its nodes, so it needs no memory. Paths with
 * chords are remembered by their set and last node, which keeps a clique from costing tau! per set.
 */
public final class PathLister {
  /** The most paths listed for tau above 2. */
  public static final int MAX_PATHS = 2_000_000;

  /** Under a heap of about 1 GiB or less, the search gives up before it would run out. */
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  private static final int MAX_ENTRIES = (int) Math.min(32_000_000, HEAP / 32);
  private static final int MAX_REMEMBERED = (int) Math.min(3_000_000, HEAP / 256);
  private static final long MAX_STEPS = 200_000_000;

  private final Network network;
  private final int tau;
  private final int[] path;
  private final int[] tried;
  private final boolean[] chorded;
  private final boolean[] onPath;
  private final SetFingerprints seen = new SetFingerprints();
  private int[] listed = new int[0];
  private int entries;
  private long steps;

  private PathLister(Network network, int tau) {
    this.network = network;
    this.tau = tau;
    path = new int[tau];
    tried = new int[tau];
    chorded = new boolean[tau];
    onPath = new boolean[network.size()];
  }

  /** Returns the paths, tau nodes in a row each, or null if they are too many to list and order. */
  public static int @Nullable [] list(Network network, int tau) {
    int[] paths = inAnyOrder(network, tau);
    return paths != null && BestOrder.apply(network, tau, paths, MAX_STEPS) ? paths : null;
  }

  private static int @Nullable [] inAnyOrder(Network network, int tau) {
    if (network.isComplete() && !(tau == 2 && network.hasLinkData())) {
      return subsets(network.size(), tau);
    }
    if (tau == 2) {
      return links(network);
    }
    PathLister lister = new PathLister(network, tau);
    for (int first = 0; first < network.size(); first++) {
      if (!lister.searchFrom(first)) {
        return lister.hasOnlySet() ? Arrays.copyOf(lister.listed, tau) : null;
      }
    }
    return Arrays.copyOf(lister.listed, lister.entries);
  }

  private static int @Nullable [] subsets(int n, int tau) {
    double count = Subsets.count(n, tau).doubleValue();
    if (count > MAX_PATHS || count * tau > MAX_ENTRIES) {
      return null;
    }
    int[] paths = new int[(int) (count * tau)];
    int[] at = {0};
    Subsets.forEach(
        n,
        tau,
        set -> {
          System.arraycopy(set, 0, paths, at[0], tau);
          at[0] += tau;
        });
    return paths;
  }

  /** Returns the two nodes of each link, the lower first. */
  public static int[] links(Network network) {
    int[] ends = new int[(int) (2 * network.links())];
    int at = 0;
    for (int i = 0; i < network.size(); i++) {
      for (int k = 0; k < network.degree(i); k++) {
        int j = network.neighbour(i, k);
        if (i < j) {
          ends[at++] = i;
          ends[at++] = j;
        }
      }
    }
    return ends;
  }

  /** Lists the paths that start at a node; false once the search should end. */
  private boolean searchFrom(int first) {
    int depth = 0;
    enter(first, 0);
    while (depth >= 0) {
      int last = path[depth];
      if (depth == tau - 1 || tried[depth] == network.degree(last)) {
        onPath[last] = false;
        seen.toggle(last);
        depth--;
        continue;
      }
      int next = network.neighbour(last, tried[depth]++);
      if (++steps > MAX_STEPS || seen.size() > MAX_REMEMBERED) {
        return false;
      }
      if (onPath[next]) {
        continue;
      }
      enter(next, ++depth);
      if (depth < tau - 1) {
        if (chorded[depth] && !seen.add(next)) {
          tried[depth] = network.degree(next);
        }
      } else if ((chorded[depth] ? seen.add(-1) : first < next) && !keep()) {
        return false;
      }
    }
    return true;
  }

  private void enter(int node, int depth) {
    path[depth] = node;
    tried[depth] = 0;
    chorded[depth] = depth > 1 && (chorded[depth - 1] || hasChord(node, depth));
    onPath[node] = true;
    seen.toggle(node);
  }

  private boolean hasChord(int node, int depth) {
    if (depth < network.degree(node)) {
      for (int k = 0; k < depth - 1; k++) {
        if (network.linked(node, path[k])) {
          return true;
        }
      }
      return false;
    }
    for (int k = 0; k < network.degree(node); k++) {
      int other = network.neighbour(node, k);
      if (onPath[other] && other != path[depth - 1]) {
        return true;
      }
    }
    return false;
  }

  private boolean keep() {
    if (entries / tau >= MAX_PATHS || entries + tau > MAX_ENTRIES) {
      return false;
    }
    if (entries + tau > listed.length) {
      listed = Arrays.copyOf(listed, Math.min(MAX_ENTRIES, 2 * (entries + tau)));
    }
    System.arraycopy(path, 0, listed, entries, tau);
    entries += tau;
    return !hasOnlySet();
  }

  /** Paths through all the nodes share one set, so the first is the last. */
  private boolean hasOnlySet() {
    return tau == network.size() && entries > 0;
  }
}
