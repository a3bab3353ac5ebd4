package org.netrcd.sdp.internal.losses;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.netrcd.core.internal.graphs.Bridges;
import org.netrcd.core.internal.graphs.ConnectedComponents;
import org.netrcd.sdp.internal.sparse.LinkGraph;

/**
 * Finds the outages that leave some sets in pieces, all in about linear time. The outages are
 * halved again and again. Within a half, the sets that none of its outages takes away are joined in
 * a union-find, which is undone on the way back.
 */
final class Disconnections {
  /**
   * A set is no use as a detour if it is this much rarer than any that the intact network needs.
   */
  private static final double NEGLIGIBLE = 0.01;

  private final int tau;
  private final int[] sets;
  private final int[] outages;

  /** For each set, the places in {@code outages} of those that take it away, in rising order. */
  private final int[] takenBy;

  private final int[] takenStart;
  private final int[] parent;
  private final int[] size;
  private final int[] joined;
  private int joins;
  private final int[] cutOff;

  private Disconnections(Losses losses, int nodes, int tau, int[] sets) {
    this.tau = tau;
    this.sets = sets;
    outages = losses.harmful();
    int[] lost = Arrays.stream(outages).flatMap(e -> Arrays.stream(losses.lostSets(e))).toArray();
    int[] places =
        IntStream.range(0, outages.length)
            .flatMap(k -> Arrays.stream(losses.lostSets(outages[k])).map(set -> k))
            .toArray();
    takenStart = new int[sets.length / tau + 1];
    takenBy = Arrays.stream(LinkGraph.group(lost, takenStart)).map(at -> places[at]).toArray();
    parent = IntStream.range(0, nodes).toArray();
    size = new int[nodes];
    Arrays.fill(size, 1);
    joined = new int[nodes];
    cutOff = new int[losses.links()];
  }

  /** See {@link Losses#nodesCutOff}. */
  static int[] of(Losses losses, int nodes, int tau, int[] sets, IntPredicate counts) {
    int[] counted = IntStream.range(0, sets.length / tau).filter(counts).toArray();
    if (tau == 2) {
      return ofLinks(losses, nodes, sets, counted);
    }
    Disconnections search = new Disconnections(losses, nodes, tau, sets);
    if (search.outages.length > 0) {
      search.visit(0, search.outages.length, counted, 1);
    }
    return search.cutOff;
  }

  private static int[] ofLinks(Losses losses, int nodes, int[] sets, int[] counted) {
    int[] ends = new int[2 * counted.length];
    Arrays.setAll(ends, end -> sets[2 * counted[end / 2] + end % 2]);
    int[] sides = Bridges.cutOff(nodes, ends);
    int[] cutOff = new int[losses.links()];
    for (int k = 0; k < sides.length; k++) {
      int link = losses.link(ends[2 * k], ends[2 * k + 1]);
      cutOff[link] = losses.cutOff(link) == 0 ? sides[k] : 0;
    }
    return cutOff;
  }

  /**
   * Returns the least probability that counts as a detour. A solver leaves a trace of probability
   * on every set, which would otherwise hide every disconnection.
   */
  static double leastUseful(int nodes, int tau, int[] sets, double[] probabilities) {
    int[] ranks = new int[probabilities.length];
    Arrays.setAll(ranks, set -> -Math.min(0, Math.getExponent(probabilities[set])));
    ConnectedComponents pieces = new ConnectedComponents(nodes);
    for (int set : LinkGraph.group(ranks, new int[2 + Double.MAX_EXPONENT])) {
      for (int at = set * tau + 1; at < (set + 1) * tau; at++) {
        pieces.join(sets[at - 1], sets[at]);
      }
      if (pieces.count() == 1) {
        return NEGLIGIBLE * Math.scalb(1.0, -ranks[set]);
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private void visit(int from, int to, int[] open, int largestBefore) {
    int before = joins;
    int largest = largestBefore;
    int[] taken = new int[open.length];
    int count = 0;
    for (int set : open) {
      if (isTaken(set, from, to)) {
        taken[count++] = set;
      } else {
        for (int at = set * tau + 1; at < (set + 1) * tau; at++) {
          largest = Math.max(largest, join(sets[at - 1], sets[at]));
        }
      }
    }
    if (to - from == 1) {
      cutOff[outages[from]] = parent.length - largest;
    } else if (largest < parent.length) {
      taken = Arrays.copyOf(taken, count);
      visit(from, (from + to) >>> 1, taken, largest);
      visit((from + to) >>> 1, to, taken, largest);
    }
    while (joins > before) {
      int node = joined[--joins];
      size[parent[node]] -= size[node];
      parent[node] = node;
    }
  }

  private boolean isTaken(int set, int from, int to) {
    for (int at = takenStart[set]; at < takenStart[set + 1]; at++) {
      if (takenBy[at] >= from) {
        return takenBy[at] < to;
      }
    }
    return false;
  }

  /** Joins two nodes' pieces, and returns the size of the result. */
  private int join(int a, int b) {
    int one = root(a);
    int other = root(b);
    int large = size[one] >= size[other] ? one : other;
    if (one != other) {
      int small = one + other - large;
      parent[small] = large;
      size[large] += size[small];
      joined[joins++] = small;
    }
    return size[large];
  }

  private int root(int node) {
    int root = node;
    while (parent[root] != root) {
      root = parent[root];
    }
    return root;
  }
}
