package org.netrcd.sdp.internal.sparse;

import java.util.Arrays;

/**
 * The entries of a graph's factor, column by column, with a border of further nodes that are linked
 * to all the others. Nodes are named by their position in the elimination order, the border last.
 */
final class BorderedPattern {
  /** A column holds a node's links to later nodes, and so ends with the border. */
  final int[] start;

  final int[] rows;

  /** For a column's rows i and j, i before j, lists the entry that joins them, ordered by i. */
  final int[] joins;

  final int[] joinStart;
  final int[] entryOfLink;

  private final int nodes;

  BorderedPattern(Analysis analysis, int border) {
    nodes = analysis.order.length;
    start = new int[nodes + border + 1];
    joinStart = new int[nodes + border];
    rows = listRows(analysis, border);
    joins = listJoins(analysis);
    entryOfLink = new int[analysis.linkEnd.length];
    for (int s = 0; s < analysis.fronts(); s++) {
      for (int k = analysis.first[s]; k < analysis.first[s + 1]; k++) {
        for (int at = analysis.linkStart[k]; at < analysis.linkStart[k + 1]; at++) {
          entryOfLink[analysis.linkEnd[at] >> 1] =
              start[k] + analysis.linkRow[at] - (k - analysis.first[s]) - 1;
        }
      }
    }
  }

  private int[] listRows(Analysis analysis, int border) {
    for (int s = 0; s < analysis.fronts(); s++) {
      for (int k = analysis.first[s]; k < analysis.first[s + 1]; k++) {
        start[k + 1] = start[k] + analysis.height(s) - 2 - (k - analysis.first[s]) + border;
      }
    }
    for (int k = nodes; k < nodes + border; k++) {
      start[k + 1] = start[k] + nodes + border - k - 1;
    }
    int[] listed = new int[start[nodes + border]];
    for (int s = 0; s < analysis.fronts(); s++) {
      for (int k = analysis.first[s]; k < analysis.first[s + 1]; k++) {
        int from = analysis.rowStart[s] + k - analysis.first[s] + 1;
        System.arraycopy(analysis.rows, from, listed, start[k], start[k + 1] - start[k] - border);
      }
    }
    for (int k = 0; k < nodes + border; k++) {
      for (int row = Math.max(nodes, k + 1); row < nodes + border; row++) {
        listed[start[k + 1] - (nodes + border - row)] = row;
      }
    }
    return listed;
  }

  /** The later columns of a front have the tail of the first one's rows, and so of its joins. */
  private int[] listJoins(Analysis analysis) {
    int[] firstColumns = Arrays.copyOf(analysis.first, analysis.fronts() + 2);
    firstColumns[analysis.fronts() + 1] = joinStart.length;
    long count = 0;
    for (int s = 0; s + 1 < firstColumns.length; s++) {
      count += LinkGraph.pairs(start[firstColumns[s] + 1] - start[firstColumns[s]], 1);
    }
    int[] listed = new int[Math.toIntExact(count)];
    int to = 0;
    for (int s = 0; s + 1 < firstColumns.length; s++) {
      int column = firstColumns[s];
      for (int i = start[column], k = column; i < start[column + 1]; i++, k++) {
        if (k < firstColumns[s + 1]) {
          joinStart[k] = to;
        }
        int entry = start[rows[i]];
        for (int j = i + 1; j < start[column + 1]; j++) {
          entry = Arrays.binarySearch(rows, entry, start[rows[i] + 1], rows[j]);
          listed[to++] = entry;
        }
      }
    }
    return listed;
  }
}
