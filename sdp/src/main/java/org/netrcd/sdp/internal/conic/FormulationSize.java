package org.netrcd.sdp.internal.conic;

import java.util.Arrays;
import java.util.Locale;
import org.netrcd.core.InputException;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.ipm.Workload;

/**
 * How large a design's conic problem is, known before anything is allocated.
 *
 * @param order that of a semidefinite block
 * @param blocks how many of those there are: one for each outage, or else one
 * @param entries about how many there are in the grounded form
 */
record FormulationSize(
    long variables, long order, int blocks, long inequalities, double entries, double terms) {
  /** An entry's share of the builder, its sorting and the finished problem. */
  private static final double BYTES_PER_ENTRY = 72;

  /** The entries that a better conditioned form may add to even the smallest problem. */
  private static final double SPARE_ENTRIES = 5e6;

  static FormulationSize of(DesignProblem design) {
    long n = design.nodes();
    double tau = design.tau();
    boolean radius = design.goal().minimises();
    long nodeVariables = radius ? n : 0;
    double ofNodes = (radius && design.plainMean() ? 1 : 0.5) * n * n + 3.0 * n;
    long variables = design.setCount() + nodeVariables + (design.perRound() ? 1 : 0);
    long loadRows = design.perRound() ? n : 0;
    double ofLoads = design.perRound() ? n + tau * design.setCount() : 0;
    int blocks = Math.max(1, design.harmfulOutages().length);
    return new FormulationSize(
        variables,
        !radius ? n - 1 : design.plainMean() ? 2 * n - 1 : 2 * n - 2,
        blocks,
        variables + loadRows,
        blocks * ofNodes + ofLoads + design.setCount() * (blocks * tau * (tau + 1) / 2 + 1),
        design.setCount() * (tau - 1) * Math.sqrt(blocks) + nodeVariables);
  }

  Workload workload() {
    long[] orders = new long[blocks + 1];
    Arrays.fill(orders, order);
    orders[blocks] = -inequalities;
    return new Workload(variables, orders, entries, terms);
  }

  /** Returns how many more entries in each block are a fair price for better conditioning. */
  double spareEntries() {
    return Math.min(SPARE_ENTRIES + 2 * entries, entryLimit() - 2 * entries) / blocks;
  }

  void requireFit() {
    if (entries > entryLimit()) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "as a conic problem, this design has %.0f entries, and the limit in this much memory"
                  + " is %.0f; use the backend low-rank, which needs none",
              entries,
              entryLimit()));
    }
  }

  private static double entryLimit() {
    return Math.min(1e9, Runtime.getRuntime().maxMemory() / BYTES_PER_ENTRY / 2);
  }
}
