package org.netrcd.agent;

import org.netrcd.agent.internal.limiter.ShareBucket;
import org.netrcd.core.InputException;

/**
 * A rate limiter that follows an agent's share, in permits a second. Any thread may call it, and it
 * never waits for the network. It admits nothing while the agent is stalled or closed.
 *
 * <p>In any T seconds, the limiters of all N agents together admit at most {@code cap (T + burst) +
 * N} permits, where {@code burst} is the longest that any was given by {@link Agent.Builder#burst}.
 */
public final class Limiter {
  private final ShareBucket bucket;

  Limiter(ShareBucket bucket) {
    this.bucket = bucket;
  }

  /** Takes one permit if there is one. */
  public boolean tryAcquire() {
    return bucket.tryAcquire(1);
  }

  /** Takes all these permits or none. The limiter saves up at most {@code 1 + burst share}. */
  public boolean tryAcquire(long permits) {
    if (permits < 1) {
      throw new InputException("the permits must be 1 or more, but they are " + permits);
    }
    return bucket.tryAcquire(permits);
  }
}
