package org.netrcd.sdp.internal.contract;

import org.jspecify.annotations.Nullable;

/**
 * What a method proposes, trusted in nothing. The weights, nu and the embedding may each have any
 * positive scale.
 *
 * @param weights what is spent on each set: its probability times its cost; negative ones are
 *     clipped
 * @param nu one for each node under the radius goals, otherwise null
 * @param embedding a row of {@code rank} coordinates for each node, row after row, about any centre
 * @param prices per round, pi at each node, so that each set's stretch is about the sum on it or
 *     less; if null, the certifier fits its own
 * @param mode a guess at the weights' slowest mode; if null, the embedding's longest column
 * @param outages for the worst outage, what takes the embedding's place
 */
public record Candidate(
    double[] weights,
    double @Nullable [] nu,
    double[] embedding,
    int rank,
    double @Nullable [] prices,
    double @Nullable [] mode,
    @Nullable OutageEmbedding outages)
    implements Offer {
  public static Candidate ofOutages(
      double[] weights, OutageEmbedding outages, double @Nullable [] prices) {
    return new Candidate(weights, null, new double[0], 0, prices, null, outages);
  }

  public Candidate(
      double[] weights,
      double @Nullable [] nu,
      double[] embedding,
      int rank,
      double @Nullable [] prices,
      double @Nullable [] mode) {
    this(weights, nu, embedding, rank, prices, mode, null);
  }

  /** Returns how many columns its embedding has, of either kind. */
  public int columns() {
    return outages == null ? rank : outages.columns().size();
  }

  public Candidate(double[] weights, double @Nullable [] nu, double[] embedding, int rank) {
    this(weights, nu, embedding, rank, null, null);
  }
}
