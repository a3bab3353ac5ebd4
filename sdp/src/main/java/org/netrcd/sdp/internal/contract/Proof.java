package org.netrcd.sdp.internal.contract;

import org.jspecify.annotations.Nullable;
import org.netrcd.core.Budget;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.conic.BackendException;

/**
 * A certificate in arrays: its two claims, and what each is computed from.
 *
 * @param outages whether the value and the bound are those of the worst outage
 * @param confirmed whether a factorisation or a closed form proves the value
 * @param nu under the radius goals, scaled so that the expected step is at least the spread
 */
public record Proof(
    Goal goal,
    Budget budget,
    int tau,
    boolean outages,
    double value,
    boolean confirmed,
    double @Nullable [] nu,
    double bound,
    Witness witness) {

  /** Rounding can put a value this far beyond its bound, relatively. */
  private static final double ROUNDING = 1e-9;

  /**
   * Returns this proof, unless its value beats its bound. One of the two is then wrong, and nothing
   * shows which.
   */
  public Proof checked() {
    if ((goal.minimises() ? bound / value : value / bound) > 1 + ROUNDING) {
      throw new BackendException(
          "the value "
              + value
              + " beats the bound "
              + bound
              + ", so one of them is wrong; rounding can do that where L, sigma, R or the link"
              + " data span too many orders of magnitude");
    }
    return this;
  }
}
