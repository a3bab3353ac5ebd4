package org.netrcd.core.internal.paths;

import org.jspecify.annotations.Nullable;
import org.netrcd.core.Distribution;

/** A seeded stream of steps, one at each tick of the clock. */
@FunctionalInterface
public interface StepSource {
  /**
   * Draws the steps of the {@code count} ticks after a time, and returns how many it wrote: those
   * that fail are left out. The stream is the same however it is cut into calls.
   */
  int draw(Steps steps, long time, int count);

  /** Returns the steps of a distribution; with no gains, they have no times either. */
  static StepSource of(Distribution distribution, @Nullable Gains gains, long seed) {
    if (!distribution.network().hasLinkReliabilities()) {
      return new GainSource(distribution, gains, new double[0], seed);
    }
    PathCosts.requireConnectingSteps(distribution);
    ListedDistribution listed = ListedDistribution.copyOf(distribution);
    return new GainSource(listed, gains, PathCosts.reliabilities(listed), seed);
  }
}
