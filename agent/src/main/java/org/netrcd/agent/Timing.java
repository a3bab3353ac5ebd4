package org.netrcd.agent;

import java.time.Duration;
import org.netrcd.agent.internal.protocol.Nanos;
import org.netrcd.core.InputException;
import org.netrcd.core.internal.problem.Require;

/**
 * The times that all the agents of a cluster agree on.
 *
 * @param period the mean time between a node's messages to one neighbour
 * @param lease how long a grant lasts; a node that starts holds nothing for up to two leases
 * @param skew how far any clock may be from true time
 */
public record Timing(Duration period, Duration lease, Duration skew) {
  private static final double SHORTEST_PERIOD = 0.001;
  private static final double LONGEST = 86_400;

  /** A period of 0.1 s, a lease of 5 s and a skew of 0.05 s. */
  public static final Timing STANDARD = ofSeconds(0.1, 5, 0.05);

  /** Refuses times with which the protocol cannot work, with an {@link InputException}. */
  public Timing {
    check(seconds(period), seconds(lease), seconds(skew));
  }

  /** Takes the three times in seconds. */
  public static Timing ofSeconds(double period, double lease, double skew) {
    check(period, lease, skew);
    return new Timing(
        Duration.ofNanos(Nanos.of(period)),
        Duration.ofNanos(Nanos.of(lease)),
        Duration.ofNanos(Nanos.of(skew)));
  }

  private static void check(double period, double lease, double skew) {
    Require.check(period >= SHORTEST_PERIOD, "the period", "at least 0.001 s", period);
    Require.check(skew >= 0, "the skew", "0 or more", skew);
    Require.check(lease <= LONGEST, "the lease", "at most a day, 86400 s", lease);
    Require.check(
        lease >= 2 * period,
        "the lease",
        "at least two periods, " + Require.text(2 * period) + " s",
        lease);
    Require.check(
        lease >= 4 * skew,
        "the lease",
        "at least four times the skew, " + Require.text(4 * skew) + " s",
        lease);
  }

  private static double seconds(Duration time) {
    return (double) time.toSeconds() + Nanos.seconds(time.toNanosPart());
  }
}
