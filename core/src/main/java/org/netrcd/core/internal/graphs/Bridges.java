package org.netrcd.core.internal.graphs;

import java.util.Arrays;

/** Finds the links that lie on no cycle, by one depth-first search (Tarjan 1974). */
public final class Bridges {
  private Bridges() {}

  /**
   * Returns for each link the number of nodes on the smaller side of its loss; 0 if it is no
   * bridge.
   *
   * @param ends the two nodes of each link; links may be parallel, and need not connect the nodes
   */
  public static int[] cutOff(int nodes, int[] ends) {
    int[] nextEnd = new int[ends.length];
    int[] unseenEnd = new int[nodes];
    Arrays.fill(unseenEnd, -1);
    for (int end = 0; end < ends.length; end++) {
      nextEnd[end] = unseenEnd[ends[end]];
      unseenEnd[ends[end]] = end;
    }
    int[] cutOff = new int[ends.length / 2];
    // Nodes are numbered from 1 as they are reached, so a subtree is a run of numbers.
    int[] number = new int[nodes];
    int[] lowest = new int[nodes];
    int[] parentEnd = new int[nodes];
    int[] found = new int[nodes];
    int reached = 0;
    for (int root = 0; root < nodes; root++) {
      if (number[root] > 0) {
        continue;
      }
      number[root] = ++reached;
      parentEnd[root] = -1;
      int count = 0;
      for (int node = root; node != root || unseenEnd[root] >= 0; ) {
        int end = unseenEnd[node];
        if (end < 0) {
          int parent = ends[parentEnd[node]];
          if (lowest[node] == number[node]) {
            found[count++] = parentEnd[node] / 2;
            cutOff[parentEnd[node] / 2] = reached - number[node] + 1;
          }
          lowest[parent] = Math.min(lowest[parent], lowest[node]);
          node = parent;
          continue;
        }
        unseenEnd[node] = nextEnd[end];
        int other = ends[end ^ 1];
        if (number[other] == 0) {
          number[other] = ++reached;
          lowest[other] = reached;
          parentEnd[other] = end;
          node = other;
        } else if ((end ^ 1) != parentEnd[node]) {
          lowest[node] = Math.min(lowest[node], number[other]);
        }
      }
      int size = reached - number[root] + 1;
      for (int k = 0; k < count; k++) {
        cutOff[found[k]] = Math.min(cutOff[found[k]], size - cutOff[found[k]]);
      }
    }
    return cutOff;
  }
}
