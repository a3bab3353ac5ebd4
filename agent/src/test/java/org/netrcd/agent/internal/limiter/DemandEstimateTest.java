package org.netrcd.agent.internal.limiter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandEstimateTest {
  private long now;

  private static Requests singles(double calls) {
    return new Requests(calls, calls > 0 ? 1 : 0);
  }

  @Test
  void theGuessStandsUntilTheFirstCallAndThenTheCallersDecide() {
    DemandEstimate estimate = new DemandEstimate(1000, 1, 36, 0);
    assertEquals(36, estimate.update(singles(0), 100), 1e-9);
    assertEquals(36 + 6, estimate.update(singles(5), 100), 1e-9);
    assertEquals(400 + 20, estimate.update(singles(400 * 30 - 5), 130), 1e-6);
    assertEquals(400 / Math.E + 20 / Math.sqrt(Math.E), estimate.update(singles(0), 131), 1e-6);
  }

  @Test
  void aStormOfRetriesIsSoonForgotten() {
    DemandEstimate estimate = new DemandEstimate(100, 1, 0, 0);
    assertEquals(100, estimate.update(singles(1e9), 1));
    assertTrue(estimate.update(singles(0), 5) < 5);
  }

  @Test
  void anAbsurdCallLeavesNoMark() {
    ShareBucket bucket = new ShareBucket(100, 1, () -> now, () -> now);
    DemandEstimate estimate = new DemandEstimate(100, 1, 0, 0);
    bucket.tryAcquire(Long.MAX_VALUE);
    double demand = 0;
    for (int second = 1; second <= 14; second++) {
      bucket.tryAcquire(1);
      demand = estimate.update(bucket.takeRequests(), second);
    }
    assertEquals(1 + 1, demand, 1e-2);
  }

  @ParameterizedTest
  @CsvSource({"20,3,1", "10,2,1", "50,14,0.5", "2,5,1"})
  void rareCallsForManyPermitsAreServedAfterTheFirst(long permits, int gap, double burst) {
    ShareBucket bucket = new ShareBucket(1000, burst, () -> now, () -> now);
    DemandEstimate estimate = new DemandEstimate(1000, burst, 0, 0);
    double share = 0;
    for (int tick = 0; tick < 1000; tick++) {
      now = tick * 100_000_000L;
      if (tick < 600 && tick % (10 * gap) == 0) {
        assertEquals(tick > 0, bucket.tryAcquire(permits), "tick " + tick);
      }
      share = estimate.update(bucket.takeRequests(), tick / 10.0);
      bucket.follow(share, now + 500_000_000);
    }
    assertEquals(0, share, 1e-3, "the share is given back in the end");
  }

  /** When the cap is scarce, a modest node's share is exactly its estimate, a little late. */
  @ParameterizedTest
  @CsvSource({"0.2,0.88", "2,0.94", "20,0.99", "200,0.99"})
  void randomCallersAreServedByAShareThatEqualsTheEstimate(double rate, double served) {
    SplittableRandom random = new SplittableRandom(1);
    ShareBucket bucket = new ShareBucket(1000, 1, () -> now, () -> now);
    DemandEstimate estimate = new DemandEstimate(1000, 1, rate, 0);
    double share = 0;
    double call = 0;
    for (int tick = 0; call * rate < 10_000; tick++) {
      now = tick * 100_000_000L;
      bucket.follow(share, now + 500_000_000);
      share = estimate.update(bucket.takeRequests(), tick / 10.0);
      for (; call < (tick + 1) / 10.0; call += random.nextExponential() / rate) {
        now = (long) (call * 1e9);
        bucket.tryAcquire(1);
      }
    }
    ShareBucket.Counts counts = bucket.counts();
    assertTrue(
        (double) counts.admitted() >= served * (double) (counts.admitted() + counts.denied()),
        counts.toString());
  }
}
