package org.netrcd.core.internal.graphs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import org.netrcd.core.Network;
import org.netrcd.core.internal.io.Messages;

/** The connected pieces that nodes form as they are joined: a union-find. */
public final class ConnectedComponents {
  private static final int MOST_NAMED = 10;

  /** A node's parent, or minus the size of its piece at a root. */
  private final int[] parent;

  private int count;

  public ConnectedComponents(int nodes) {
    parent = new int[nodes];
    Arrays.fill(parent, -1);
    count = nodes;
  }

  public static ConnectedComponents of(Network network) {
    ConnectedComponents pieces = new ConnectedComponents(network.size());
    for (int i = 0; i < network.size() && pieces.count > 1; i++) {
      for (int k = 0; k < network.degree(i); k++) {
        pieces.join(i, network.neighbour(i, k));
      }
    }
    return pieces;
  }

  /** Returns the pieces left when the nodes of each path, tau in a row, are joined. */
  public static ConnectedComponents of(int nodes, int tau, int[] paths) {
    ConnectedComponents pieces = new ConnectedComponents(nodes);
    for (int at = 0; at < paths.length && pieces.count > 1; at += tau) {
      for (int k = 1; k < tau; k++) {
        pieces.join(paths[at], paths[at + k]);
      }
    }
    return pieces;
  }

  /** Joins two nodes, and returns whether they were apart. */
  public boolean join(int a, int b) {
    int rootA = root(a);
    int rootB = root(b);
    if (rootA == rootB) {
      return false;
    }
    int large = parent[rootA] <= parent[rootB] ? rootA : rootB;
    int small = rootA + rootB - large;
    parent[large] += parent[small];
    parent[small] = large;
    count--;
    return true;
  }

  /** Returns the node that stands for this node's piece. */
  public int root(int node) {
    int at = node;
    while (parent[at] >= 0) {
      at = parent[at];
    }
    return at;
  }

  /** Returns the root of the largest piece; of equal ones, that with the first node. */
  public int largest() {
    int largest = 0;
    for (int node = 1; node < parent.length; node++) {
      largest = sizeOf(node) > sizeOf(largest) ? node : largest;
    }
    return root(largest);
  }

  public int sizeOf(int node) {
    return -parent[root(node)];
  }

  public int count() {
    return count;
  }

  /** Returns the sizes of the pieces, the largest first. */
  public List<Integer> sizes() {
    return Arrays.stream(parent).filter(size -> size < 0).sorted().mapToObj(size -> -size).toList();
  }

  /** Words the pieces for a message: how many, their sizes and a node of each small one. */
  public String describe(Network network) {
    List<Integer> roots = new ArrayList<>();
    for (int i = 0; i < parent.length; i++) {
      if (parent[i] < 0) {
        roots.add(i);
      }
    }
    roots.sort(Comparator.comparingInt(root -> parent[root]));
    StringJoiner text = new StringJoiner(", ", count + " pieces: ", "");
    text.add(Messages.count(sizeOf(roots.get(0)), "node"));
    for (int root : roots.subList(1, Math.min(count, MOST_NAMED + 1))) {
      int size = sizeOf(root);
      text.add(
          size + (size == 1 ? " node" : " nodes") + " with " + Messages.quoted(network.id(root)));
    }
    if (count > MOST_NAMED + 1) {
      text.add("and " + (count - MOST_NAMED - 1) + " more");
    }
    return text.toString();
  }
}
