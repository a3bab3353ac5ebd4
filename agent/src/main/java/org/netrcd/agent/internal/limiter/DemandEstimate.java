package org.netrcd.agent.internal.limiter;

/**
 * The rate that a limiter's callers want, from the permits that they asked for, whether or not they
 * got them. It is an exponential moving average, plus its square root as headroom. That is the
 * standard deviation of a second's random calls; a bucket that fills at their mean rate denies
 * many.
 */
public final class DemandEstimate {
  private static final double MEMORY_SECONDS = 1;

  private final double cap;
  private double rate;
  private double asked;
  private double time;

  /** Starts from a guess of the rate, at a time in seconds of a steady clock. */
  public DemandEstimate(double cap, double guess, double time) {
    this.cap = cap;
    this.rate = Math.min(guess, cap);
    this.time = time;
  }

  /**
   * Returns the demand, given all the permits that have been asked for up to a time. The guess
   * stands until the first call of the limiter.
   */
  public double update(double asked, double time) {
    double elapsed = time - this.time;
    if (elapsed > 0) {
      if (asked > 0) {
        rate += -Math.expm1(-elapsed / MEMORY_SECONDS) * ((asked - this.asked) / elapsed - rate);
        // Callers that retry in a tight loop would otherwise be remembered long after they stop.
        rate = Math.min(rate, cap);
      }
      this.asked = asked;
      this.time = time;
    }
    return Math.min(rate + Math.sqrt(rate), cap);
  }
}
