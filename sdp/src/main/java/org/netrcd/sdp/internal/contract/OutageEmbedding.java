package org.netrcd.sdp.internal.contract;

import java.util.List;

/**
 * The dual side of a design that survives outages: an embedding for each outage, column by column.
 *
 * <p>Written out, that would take a number for each node and link. So a column may instead list a
 * few currents. Its coordinates are then the potentials z with (G - M) z = currents, where G is the
 * Laplacian of some conductances and M is the goal's spread.
 *
 * @param pairs the two nodes of each conductance; empty if the columns list coordinates
 */
public record OutageEmbedding(int[] pairs, double[] conductances, List<Column> columns) {
  /**
   * One column of the embedding for the loss of the link from a source to a target.
   *
   * @param values a current or a coordinate for each of the nodes; other nodes have 0
   */
  public record Column(int source, int target, int[] nodes, double[] values) {}

  public OutageEmbedding withFirst(int count) {
    return new OutageEmbedding(pairs, conductances, columns.subList(0, count));
  }
}
