package org.netrcd.core.internal.descent;

import java.math.BigInteger;
import java.util.stream.DoubleStream;
import org.netrcd.core.Distribution;
import org.netrcd.core.internal.paths.PathCosts;

/**
 * How many steps a run may take with no progress before it has stalled.
 *
 * @param moving while its point still changes, however slowly
 * @param still once it does not
 */
public record Patience(long moving, long still) {
  private static final long STEPS = 50_000_000;
  private static final int LEAST_EPOCHS = 5_000;

  /** Times N^3, which is about the number of steps in which a change crosses a path of N nodes. */
  private static final int CROSSINGS = 4_000;

  /** Nothing may change until a rare path is drawn, so each is given time for this many draws. */
  private static final int DRAWS = 20;

  /** More paths than this are not gone through, and get the longest patience. */
  private static final BigInteger MOST_PATHS = BigInteger.valueOf(10_000);

  public static Patience of(Distribution distribution) {
    if (distribution.size().compareTo(MOST_PATHS) > 0) {
      return of(distribution.network().size(), STEPS);
    }
    DoubleStream.Builder rates = DoubleStream.builder();
    distribution.forEach(
        (path, probability) ->
            rates.add(
                probability * PathCosts.reliability(distribution.network(), path, 0, path.length)));
    return of(distribution.network().size(), longestWait(rates.build()));
  }

  /** Returns the patience on a network whose rarest path is drawn once in so many steps. */
  public static Patience of(long nodes, double longestWait) {
    long moving = Math.max(STEPS, LEAST_EPOCHS * nodes);
    double still = (double) CROSSINGS * nodes * nodes * nodes + DRAWS * longestWait;
    return new Patience(moving, (long) Math.min((double) moving, still));
  }

  /** Returns the mean steps between draws of the rarest path, of those that are worth the wait. */
  public static double longestWait(DoubleStream rates) {
    return rates.map(rate -> 1 / rate).filter(wait -> wait <= STEPS).max().orElse(0);
  }
}
