package org.netrcd.sdp.internal.losses;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;

/**
 * Finds the links of a path that its nodes cannot do without: those that every path through just
 * these nodes uses. That can take exponential time, so all the searches share a limit.
 */
final class Detours {
  private final Network network;
  private final int tau;
  private final boolean[][] linked;
  private final BitSet visited = new BitSet();

  /** The visited nodes, with the last of them in the upper bits, from which no path goes on. */
  private final Set<BitSet> deadEnds = new HashSet<>();

  private long stepsLeft;

  Detours(Network network, int tau, long mostSteps) {
    this.network = network;
    this.tau = tau;
    linked = new boolean[tau][tau];
    stepsLeft = mostSteps;
  }

  /**
   * Returns for each link of the path that starts at an index whether it is needed.
   *
   * @throws InputException once the limit is reached
   */
  boolean[] needed(int[] paths, int from) {
    boolean[] needed = new boolean[tau - 1];
    Arrays.fill(needed, true);
    // Only a link that a chord spans lies on a cycle.
    boolean[] spanned = new boolean[tau - 1];
    for (int a = 1; a < tau; a++) {
      for (int b = 0; b < a; b++) {
        setLinked(a, b, b == a - 1 || network.linked(paths[from + a], paths[from + b]));
        if (b < a - 1 && linked[a][b]) {
          Arrays.fill(spanned, b, a, true);
        }
      }
    }
    for (int k = 0; k < needed.length; k++) {
      if (spanned[k]) {
        setLinked(k, k + 1, false);
        needed[k] = !hasPath();
        setLinked(k, k + 1, true);
      }
    }
    return needed;
  }

  private void setLinked(int a, int b, boolean isLinked) {
    linked[a][b] = isLinked;
    linked[b][a] = isLinked;
  }

  /** A node with one neighbour can only end a path, which settles where to start. */
  private boolean hasPath() {
    int[] leaves = IntStream.range(0, tau).filter(this::isLeaf).toArray();
    deadEnds.clear();
    visited.clear();
    return leaves.length == 0
        ? IntStream.range(0, tau).anyMatch(first -> goesOnFrom(first, 1))
        : leaves.length <= 2 && goesOnFrom(leaves[0], 1);
  }

  private boolean isLeaf(int node) {
    int neighbours = 0;
    for (boolean isLinked : linked[node]) {
      neighbours += isLinked ? 1 : 0;
    }
    return neighbours == 1;
  }

  private boolean goesOnFrom(int last, int length) {
    if (length == tau) {
      return true;
    }
    if (--stepsLeft < 0) {
      throw new InputException(
          "paths of "
              + tau
              + " nodes have too many orders to tell which survive an outage; use a smaller tau");
    }
    visited.set(last);
    BitSet state = (BitSet) visited.clone();
    state.set(tau + last);
    if (deadEnds.add(state)) {
      for (int next = 0; next < tau; next++) {
        if (linked[last][next] && !visited.get(next) && goesOnFrom(next, length + 1)) {
          return true;
        }
      }
    }
    visited.clear(last);
    return false;
  }
}
