package org.netrcd.agent.internal.protocol;

import java.math.BigDecimal;

/** Times in whole nanoseconds, so that the edge of a lease is the same for every node. */
public final class Nanos {
  public static final long SECOND = 1_000_000_000;

  private Nanos() {}

  public static long of(double seconds) {
    return Math.round(seconds * SECOND);
  }

  public static double seconds(long nanos) {
    return (double) nanos / SECOND;
  }

  /** Words a time for a message, as in "0.25 s". */
  public static String text(long nanos) {
    return BigDecimal.valueOf(nanos, 9).stripTrailingZeros().toPlainString() + " s";
  }
}
