package org.netrcd.sdp;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Distribution;

/** Designed path probabilities, with the proof of how good they are. */
public final class Design {
  /** How a design ended. In every case it holds the best probabilities found and their true gap. */
  public enum Status {
    /** The certified gap is within the one asked for. */
    OPTIMAL,
    /** The gap appears to be met, but the matrix was too large to confirm the value. */
    UNCONFIRMED,
    /** Time ran out. */
    TIME_LIMIT,
    /** The caller asked to stop. */
    INTERRUPTED,
    /** No method that fits could close the gap further. */
    STALLED
  }

  private final Goal goal;
  private final Distribution distribution;
  private final Certificate certificate;
  private final Outages.@Nullable Outage worstOutage;
  private final Status status;
  private final String backend;
  private final double seconds;

  Design(
      Goal goal,
      Distribution distribution,
      Certificate certificate,
      Outages.@Nullable Outage worstOutage,
      Status status,
      String backend,
      double seconds) {
    this.goal = goal;
    this.distribution = distribution;
    this.certificate = certificate;
    this.worstOutage = worstOutage;
    this.status = status;
    this.backend = backend;
    this.seconds = seconds;
  }

  /** Returns what was optimised. */
  public Goal goal() {
    return goal;
  }

  /** Returns the probabilities. */
  public Distribution distribution() {
    return distribution;
  }

  /** Returns their value, the bound and the gap. */
  public Certificate certificate() {
    return certificate;
  }

  /**
   * Returns the outage whose rate is the value, if the design is {@link Designer#outages for
   * outages} and some outage takes a path away.
   */
  public Optional<Outages.Outage> worstOutage() {
    return Optional.ofNullable(worstOutage);
  }

  /** Returns how the design ended. */
  public Status status() {
    return status;
  }

  /**
   * Returns where the probabilities came from; never {@code auto}. It is {@code uniform} or {@code
   * metropolis} if no method found better ones, except that a method which met the gap keeps the
   * credit. Otherwise it is the backend that was asked for, and under {@code auto} one of {@code
   * low-rank}, {@code interior-point}, {@code closed-form}, {@code proportional-fit} and {@code
   * shortest-path-tree}.
   */
  public String backend() {
    return backend;
  }

  /** Returns the time taken, the certificate included. */
  public double seconds() {
    return seconds;
  }

  @Override
  public String toString() {
    return status + " design by " + backend + ": " + certificate;
  }
}
