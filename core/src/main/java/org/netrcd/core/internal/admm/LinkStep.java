package org.netrcd.core.internal.admm;

/**
 * The step of asynchronous relaxed ADMM on a link (Bastianello, Carli, Schenato and Todescato
 * 2021), for the solver and for live agents. The link has a penalty c, a relaxation a and a price.
 * Its two ends take their {@link Proximal} steps and tell each other their prices q. Then {@code a
 * c (q2 - q1)} passes from the second's allocation to the first's, and the link's price moves
 * {@code 2 a} of the way to the mean of the two.
 */
public final class LinkStep {
  private LinkStep() {}

  /** Returns what passes to the first end from the second, given their prices. */
  public static double flow(double relaxation, double penalty, double first, double second) {
    return relaxation * penalty * (second - first);
  }

  /**
   * Does the same on a link with a capacity, which bounds the flow that the two ends agree on.
   *
   * @param before what has passed to the first end so far
   */
  public static double flow(
      double relaxation,
      double penalty,
      double first,
      double second,
      double before,
      double capacity) {
    double agreed = before + penalty * (second - first);
    double excess = agreed - Math.max(-capacity, Math.min(agreed, capacity));
    return flow(relaxation, penalty, first, second) - 2 * relaxation * excess;
  }

  /** Returns how far the link's price rises. */
  public static double rise(double relaxation, double linkPrice, double first, double second) {
    return relaxation * ((first - linkPrice) + (second - linkPrice));
  }
}
