package org.netrcd.agent.internal.limiter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DemandEstimateTest {
  private long now;

  @Test
  void theGuessStandsUntilTheFirstCallAndThenTheCallersDecide() {
    DemandEstimate estimate = new DemandEstimate(1000, 36, 0);
    assertEquals(36 + 6, estimate.update(0, 100), 1e-9);
    assertEquals(36 + 6, estimate.update(5, 100), 1e-9);
    assertEquals(400 + 20, estimate.update(400 * 30, 130), 1e-6);
    assertEquals(400 / Math.E + 20 / Math.sqrt(Math.E), estimate.update(400 * 30, 131), 1e-6);
  }

  @Test
  void aStormOfRetriesIsSoonForgotten() {
    DemandEstimate estimate = new DemandEstimate(100, 0, 0);
    assertEquals(100, estimate.update(1e9, 1));
    assertTrue(estimate.update(1e9, 5) < 5);
  }

  /** When the cap is scarce, a modest node's share is exactly its estimate, a little late. */
  @ParameterizedTest
  @CsvSource({"0.2,0.88", "2,0.94", "20,0.99", "200,0.99"})
  void randomCallersAreServedByAShareThatEqualsTheEstimate(double rate, double served) {
    SplittableRandom random = new SplittableRandom(1);
    ShareBucket bucket = new ShareBucket(1000, 1, () -> now, () -> now);
    DemandEstimate estimate = new DemandEstimate(1000, rate, 0);
    double share = 0;
    double call = 0;
    for (int tick = 0; call * rate < 10_000; tick++) {
      now = tick * 100_000_000L;
      bucket.follow(share, now + 500_000_000);
      share = estimate.update(bucket.counts().asked(), tick / 10.0);
      for (; call < (tick + 1) / 10.0; call += random.nextExponential() / rate) {
        now = (long) (call * 1e9);
        bucket.tryAcquire(1);
      }
    }
    ShareBucket.Counts counts = bucket.counts();
    assertTrue((double) counts.admitted() >= served * counts.asked(), counts.toString());
  }
}
