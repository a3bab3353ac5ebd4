package org.netrcd.agent.internal.limiter;

import io.github.bucket4j.Bandwidth;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.BucketConfiguration;
import io.github.bucket4j.TimeMeter;
import io.github.bucket4j.TokensInheritanceStrategy;
import io.github.bucket4j.local.SynchronizationStrategy;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * A token bucket that fills at the rate of a promised share, and only while the promise lasts.
 *
 * <p>With a share of r it holds at most {@code 1 + burst r} permits, and it is emptied when a
 * promise lapses. What it admits in a window is at most what it held at the start, plus the
 * integral of r. The promises of N agents never add up to more than the cap, so in any T seconds
 * they admit at most {@code cap (T + burst) + N} permits.
 */
public final class ShareBucket {
  /** Bucket4j counts whole tokens, and adds at most one in a nanosecond. */
  private static final double MOST_TOKENS_A_SECOND = 1e9;

  private static final double MOST_TOKENS_A_PERMIT = 1e12;

  private final double tokensPerPermit;
  private final double burst;
  private final double mostSaved;
  private final LongSupplier wallClock;
  private final LongSupplier steadyClock;
  private final Bucket bucket;

  /** Bucket4j sees the time that was read before the promise was checked, and no later one. */
  private long now;

  private long until = Long.MIN_VALUE;
  private long tokensPerSecond;
  private long admitted;
  private long denied;
  private double asked;
  private long largest;
  private long lapses;

  /**
   * Makes an empty bucket. Promises end by the wall clock, which also runs while a machine sleeps;
   * tokens are added by the steady one. Both count nanoseconds.
   */
  public ShareBucket(double cap, double burst, LongSupplier wallClock, LongSupplier steadyClock) {
    this.tokensPerPermit = Math.min(MOST_TOKENS_A_PERMIT, MOST_TOKENS_A_SECOND / cap);
    this.burst = burst;
    mostSaved = 1 + burst * cap;
    this.wallClock = wallClock;
    this.steadyClock = steadyClock;
    now = steadyClock.getAsLong();
    bucket =
        Bucket.builder()
            .addLimit(bandwidth(0))
            .withCustomTimePrecision(new LastReading())
            .withSynchronizationStrategy(SynchronizationStrategy.NONE)
            .build();
  }

  /** Fills at {@code share} permits a second from now until a time of the wall clock. */
  public synchronized void follow(double share, long until) {
    boolean lapsed = hasLapsed();
    long rate = (long) Math.max(0, Math.min(MOST_TOKENS_A_SECOND, share * tokensPerPermit));
    if (lapsed && tokensPerSecond > 0) {
      lapses++;
    }
    if (lapsed || rate != tokensPerSecond) {
      bucket.replaceConfiguration(
          BucketConfiguration.builder().addLimit(bandwidth(rate)).build(),
          lapsed ? TokensInheritanceStrategy.RESET : TokensInheritanceStrategy.AS_IS);
    }
    tokensPerSecond = rate;
    this.until = until;
  }

  /** Takes this many permits if they are there and the promise still holds. */
  public synchronized boolean tryAcquire(long permits) {
    asked += (double) permits;
    if (permits > largest && (double) permits <= mostSaved) {
      largest = permits;
    }
    if (!hasLapsed() && bucket.tryConsume((long) Math.ceil((double) permits * tokensPerPermit))) {
      admitted++;
      return true;
    }
    denied++;
    return false;
  }

  /** Returns what was asked for since the last call of this method. */
  public synchronized Requests takeRequests() {
    Requests requests = new Requests(asked, largest);
    asked = 0;
    largest = 0;
    return requests;
  }

  /** Returns the counts since the start. */
  public synchronized Counts counts() {
    return new Counts(admitted, denied, lapses);
  }

  /**
   * What a bucket has seen.
   *
   * @param admitted the calls that got their permits
   * @param denied the calls that did not
   * @param lapses how often a positive share ran out before it was renewed
   */
  public record Counts(long admitted, long denied, long lapses) {}

  private boolean hasLapsed() {
    now = steadyClock.getAsLong();
    return wallClock.getAsLong() >= until;
  }

  private Bandwidth bandwidth(long rate) {
    long capacity = (long) Math.ceil(tokensPerPermit) + (long) (burst * (double) rate);
    // Bucket4j has no rate of zero, so a token in a century stands for it.
    Duration period = rate == 0 ? Duration.ofDays(36_500) : Duration.ofSeconds(1);
    return Bandwidth.builder()
        .capacity(capacity)
        .refillGreedy(Math.max(1, rate), period)
        .initialTokens(0)
        .build();
  }

  private final class LastReading implements TimeMeter {
    @Override
    public long currentTimeNanos() {
      return now;
    }

    @Override
    public boolean isWallClockBased() {
      return false;
    }
  }
}
