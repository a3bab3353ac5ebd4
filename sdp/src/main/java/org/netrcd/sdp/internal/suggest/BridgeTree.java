package org.netrcd.sdp.internal.suggest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.netrcd.core.internal.graphs.Bridges;
import org.netrcd.core.internal.graphs.ConnectedComponents;

/**
 * The tree that a network's bridges form between its pieces without bridges. A new link puts on a
 * cycle just the bridges between its two ends. The root is the piece from which each bridge leads
 * to its smaller side, so the number of nodes that a bridge cuts off falls with its depth.
 */
final class BridgeTree {
  /** Of the equally good ends of a link on a large network, about this many are considered. */
  private static final int MOST_ENDS = 150;

  private final ConnectedComponents pieces;
  private final int root;

  /** A piece goes by one of its nodes. These hold its parent, and what their bridge cuts off. */
  private final int[] parent;

  private final int[] cutOff;
  private final Map<Integer, List<Integer>> children = new HashMap<>();

  /** Takes the two nodes of each link of a connected network. */
  BridgeTree(int nodes, int[] ends) {
    int[] lost = Bridges.cutOff(nodes, ends);
    pieces = new ConnectedComponents(nodes);
    List<Integer> bridges = new ArrayList<>();
    for (int link = 0; link < lost.length; link++) {
      if (lost[link] == 0) {
        pieces.join(ends[2 * link], ends[2 * link + 1]);
      } else {
        bridges.add(link);
      }
    }
    int[] unplaced = new int[nodes];
    for (int link : bridges) {
      unplaced[pieces.root(ends[2 * link])]++;
      unplaced[pieces.root(ends[2 * link + 1])]++;
    }
    parent = new int[nodes];
    cutOff = new int[nodes];
    int[] below = new int[nodes];
    Arrays.setAll(below, pieces::sizeOf);
    int top = pieces.root(0);
    // From the smallest up, each bridge is the last that is left at the piece which it cuts off.
    bridges.sort(Comparator.comparingInt(link -> lost[link]));
    for (int link : bridges) {
      int one = pieces.root(ends[2 * link]);
      int other = pieces.root(ends[2 * link + 1]);
      int child = unplaced[one] == 1 && below[one] == lost[link] ? one : other;
      top = one + other - child;
      parent[child] = top;
      cutOff[child] = lost[link];
      below[top] += lost[link];
      unplaced[top]--;
      children.computeIfAbsent(top, piece -> new ArrayList<>()).add(child);
    }
    root = top;
  }

  /**
   * Returns the candidates that remove the worst bridge that any removes, and among those the next
   * worst, and so on; none if no candidate removes a bridge.
   */
  List<NewLink> bestLinks(Candidates candidates) {
    List<NewLink> listed = candidates.listed();
    List<NewLink> best = new ArrayList<>();
    int[] most = {0};
    for (NewLink link : listed == null ? betweenDeepest(candidates) : listed) {
      int[] removed = removedBy(link);
      int order = Arrays.compare(removed, most);
      if (order > 0) {
        best.clear();
        most = removed;
      }
      if (order >= 0) {
        best.add(link);
      }
    }
    return best;
  }

  /** Returns what each bridge between a link's ends cuts off, the most first. */
  private int[] removedBy(NewLink link) {
    IntStream.Builder removed = IntStream.builder();
    int one = pieces.root(link.a());
    int other = pieces.root(link.b());
    while (one != other) {
      if (other == root || (one != root && cutOff[one] <= cutOff[other])) {
        removed.add(-cutOff[one]);
        one = parent[one];
      } else {
        removed.add(-cutOff[other]);
        other = parent[other];
      }
    }
    return removed.build().sorted().map(size -> -size).toArray();
  }

  /** The best links of all join the ends of the two worst branches of the root. */
  private List<NewLink> betweenDeepest(Candidates candidates) {
    List<Integer> branches = new ArrayList<>(children.getOrDefault(root, List.of()));
    if (branches.isEmpty()) {
      return List.of();
    }
    List<Integer> first = deepest(branches);
    int branch = first.get(0);
    while (parent[branch] != root) {
      branch = parent[branch];
    }
    branches.remove(Integer.valueOf(branch));
    int[] seconds = someNodesOf(branches.isEmpty() ? List.of(root) : deepest(branches));
    return Arrays.stream(someNodesOf(first))
        .boxed()
        .flatMap(a -> Arrays.stream(seconds).mapToObj(b -> NewLink.between(a, b)))
        .filter(link -> candidates.contains(link.a(), link.b()))
        .distinct()
        .toList();
  }

  /** Follows the bridges that cut off the most, from some branches down to their ends. */
  private List<Integer> deepest(List<Integer> branches) {
    List<Integer> worst = List.of();
    for (List<Integer> level = branches; !level.isEmpty(); ) {
      int most = level.stream().mapToInt(piece -> cutOff[piece]).max().orElseThrow();
      worst = level.stream().filter(piece -> cutOff[piece] == most).toList();
      level = worst.stream().flatMap(p -> children.getOrDefault(p, List.of()).stream()).toList();
    }
    return worst;
  }

  private int[] someNodesOf(List<Integer> chosen) {
    Set<Integer> wanted = new HashSet<>(chosen);
    int[] nodes =
        IntStream.range(0, parent.length).filter(i -> wanted.contains(pieces.root(i))).toArray();
    int stride = 1 + nodes.length / MOST_ENDS;
    return IntStream.range(0, nodes.length)
        .filter(k -> k % stride == 0 || nodes[k] == chosen.get(0))
        .map(k -> nodes[k])
        .toArray();
  }
}
