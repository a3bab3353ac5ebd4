package org.netrcd.core.internal.paths;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.netrcd.core.Network;
import org.netrcd.core.internal.graphs.ConnectedComponents;

/** Decides whether some nodes still lie on one path once links between them are down. */
public final class Detours {
  /** Says whether the link between two linked nodes is down. */
  @FunctionalInterface
  public interface Down {
    boolean test(int a, int b);
  }

  private final boolean[][] linked;
  private final BitSet visited = new BitSet();

  /** The visited nodes, with the last of them in the upper bits, from which no path goes on. */
  private final Set<BitSet> deadEnds = new HashSet<>();

  private Detours(boolean[][] linked) {
    this.linked = linked;
  }

  /** Returns whether some path visits just these nodes, by links that are up. */
  public static boolean exist(Network network, int[] nodes, Down down) {
    int n = nodes.length;
    boolean[][] linked = new boolean[n][n];
    ConnectedComponents pieces = new ConnectedComponents(n);
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < a; b++) {
        if (network.linked(nodes[a], nodes[b]) && !down.test(nodes[a], nodes[b])) {
          linked[a][b] = true;
          linked[b][a] = true;
          pieces.join(a, b);
        }
      }
    }
    if (pieces.count() > 1) {
      return false;
    }
    Detours search = new Detours(linked);
    for (int first = 0; first < n; first++) {
      if (search.goesOnFrom(first, 1)) {
        return true;
      }
    }
    return false;
  }

  private boolean goesOnFrom(int last, int length) {
    if (length == linked.length) {
      return true;
    }
    visited.set(last);
    BitSet state = (BitSet) visited.clone();
    state.set(linked.length + last);
    if (deadEnds.add(state)) {
      for (int next = 0; next < linked.length; next++) {
        if (linked[last][next] && !visited.get(next) && goesOnFrom(next, length + 1)) {
          return true;
        }
      }
    }
    visited.clear(last);
    return false;
  }
}
