package org.netrcd.sdp.internal.contract;

import org.jspecify.annotations.Nullable;

/**
 * All that is needed to compute a bound again.
 *
 * @param source how the bound follows from the rest, as written in a certificate's file
 * @param embedding a row of {@code rank} coordinates for each node; empty if none is stored
 * @param prices pi at each node, with sum 1, for a design per round
 * @param outages the embedding of each outage, if that is the source
 */
public record Witness(
    String source,
    double[] embedding,
    int rank,
    double @Nullable [] prices,
    @Nullable OutageEmbedding outages) {
  public static final String EMBEDDING = "embedding";
  public static final String OUTAGES = "outages";

  /** The trace bound's embedding has a column for each node, and follows from L alone. */
  public static final Witness TRACE = new Witness("trace", new double[0], 0, null, null);

  /** So does the load bound's, per round. */
  public static final Witness LOAD = new Witness("load", new double[0], 0, null, null);

  public static Witness of(double[] embedding, int rank, double @Nullable [] prices) {
    return new Witness(EMBEDDING, embedding, rank, prices, null);
  }

  public static Witness of(OutageEmbedding outages, double @Nullable [] prices) {
    return new Witness(OUTAGES, new double[0], 0, prices, outages);
  }
}
