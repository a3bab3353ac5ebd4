package org.netrcd.agent.internal.limiter;

/**
 * The rate that a limiter's callers want, from the permits that they asked for, whether or not they
 * got them. It is an exponential moving average, plus its square root as headroom. That is the
 * standard deviation of a second's random calls; a bucket that fills at their mean rate denies
 * many.
 *
 * <p>A bucket's size follows its share. So after a call for several permits, the demand stays high
 * enough for the bucket to hold that many, however low the mean rate is.
 */
public final class DemandEstimate {
  private static final double MEMORY_SECONDS = 1;

  /** A large call is remembered for one to two such windows. */
  private static final double WINDOW_SECONDS = 15;

  private final double cap;
  private final double burst;
  private final double guess;
  private boolean called;
  private double rate;
  private double uncounted;
  private double time;
  private double windowStart;
  private long largest;
  private long largestBefore;

  /** Starts from a guess of the rate, at a time in seconds of a steady clock. */
  public DemandEstimate(double cap, double burst, double guess, double time) {
    this.cap = cap;
    this.burst = burst;
    this.guess = guess;
    this.time = time;
    rate = Math.min(guess, cap);
    windowStart = time;
  }

  /**
   * Returns the demand, given the requests since the last update. The guess stands until the first
   * call of the limiter.
   */
  public double update(Requests requests, double now) {
    called |= requests.permits() > 0;
    uncounted += requests.permits();
    double elapsed = now - time;
    if (called && elapsed > 0) {
      rate += -Math.expm1(-elapsed / MEMORY_SECONDS) * (uncounted / elapsed - rate);
      // Callers that retry in a tight loop would otherwise be remembered long after they stop.
      rate = Math.min(rate, cap);
      uncounted = 0;
    }
    time = now;
    if (now - windowStart >= WINDOW_SECONDS) {
      windowStart = now;
      largestBefore = largest;
      largest = 0;
    }
    largest = Math.max(largest, requests.largest());
    long batch = Math.max(largest, largestBefore);
    double forBatch = batch > 1 ? (double) batch / burst : 0;
    return called ? Math.min(Math.max(rate + Math.sqrt(rate), forBatch), cap) : guess;
  }
}
