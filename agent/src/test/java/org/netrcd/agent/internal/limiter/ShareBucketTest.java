package org.netrcd.agent.internal.limiter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShareBucketTest {
  private static final long SECOND = 1_000_000_000;

  private long now;
  private long slept;

  private ShareBucket bucket(double cap, double burst) {
    return new ShareBucket(cap, burst, () -> now + slept, () -> now);
  }

  private static long drain(ShareBucket bucket) {
    long taken = 0;
    for (long permits = 1L << 40; permits > 0; permits /= 2) {
      taken += bucket.tryAcquire(permits) ? permits : 0;
    }
    return taken;
  }

  /**
   * Buckets take any part of the cap that no unexpired promise covers. Some stall past their
   * promises, and callers let them fill and then take everything.
   */
  @Property(tries = 150, seed = "21")
  void noWindowAdmitsMoreThanTheCapAndTheBurst(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int agents = random.nextInt(1, 6);
    double cap = Math.pow(10, random.nextDouble(0, 7));
    double burst = random.nextInt(3) * random.nextDouble();
    ShareBucket[] buckets = new ShareBucket[agents];
    Arrays.setAll(buckets, agent -> bucket(cap, burst));
    double[] shares = new double[agents];
    long[] ends = new long[agents];
    double excess = 0;
    for (int step = 0; step < 400; step++) {
      long elapsed = random.nextLong(SECOND / (random.nextInt(20) == 0 ? 1 : 20));
      now += elapsed;
      int agent = random.nextInt(agents);
      double free = cap;
      for (int other = 0; other < agents; other++) {
        free -= other != agent && ends[other] > now ? shares[other] : 0;
      }
      shares[agent] = Math.max(0, free) * Math.min(1, random.nextInt(4) * random.nextDouble());
      ends[agent] = now + random.nextLong(SECOND);
      buckets[agent].follow(shares[agent], ends[agent]);
      // The most by which any window that ends now has passed the cap.
      excess = Math.max(0, excess - cap * (double) elapsed / SECOND);
      if (random.nextInt(15) == 0) {
        excess += (double) Arrays.stream(buckets).mapToLong(ShareBucketTest::drain).sum();
      }
      assertTrue(excess <= cap * burst + agents + 1e-6, excess + " at step " + step);
    }
  }

  @Test
  void theBoundIsReached() {
    ShareBucket[] buckets = {bucket(100, 0.5), bucket(100, 0.5)};
    buckets[0].follow(80, 9 * SECOND);
    buckets[1].follow(20, 9 * SECOND);
    now += 5 * SECOND;
    assertEquals(100 / 2 + 2, drain(buckets[0]) + drain(buckets[1]));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.013, 0.7, 33.3, 1e6, 4e11})
  void keenCallersGetTheWholeShareThoughItKeepsChanging(double share) {
    ShareBucket bucket = bucket(3 * share, 1);
    long admitted = 0;
    for (int step = 0; step < 10_000; step++) {
      bucket.follow(share * (step % 2 == 0 ? 0.5 : 1.5), now + SECOND);
      now += SECOND / 10;
      admitted += drain(bucket);
    }
    assertEquals(1000 * share, (double) admitted, 1 + 1e-3 * share);
  }

  @Test
  void aLapsedPromiseAdmitsNothingAndLeavesNothingSaved() {
    ShareBucket bucket = bucket(100, 1);
    bucket.follow(50, SECOND);
    now = SECOND - 1;
    assertTrue(bucket.tryAcquire(1));
    now = SECOND;
    assertFalse(bucket.tryAcquire(1));
    now = 60 * SECOND;
    bucket.follow(50, now + SECOND);
    now += SECOND / 10;
    assertEquals(5, drain(bucket));
    assertEquals(1, bucket.counts().lapses());
  }

  @Test
  void aPromiseLapsesWhileTheMachineSleeps() {
    ShareBucket bucket = bucket(100, 1);
    bucket.follow(50, SECOND);
    now = SECOND / 2;
    slept = 60 * SECOND;
    assertEquals(0, drain(bucket));
  }

  @Test
  void aShareThatFallsGivesUpWhatItSaved() {
    ShareBucket bucket = bucket(100, 1);
    bucket.follow(100, 9 * SECOND);
    now = 2 * SECOND;
    bucket.follow(0, 9 * SECOND);
    assertEquals(1, drain(bucket));
    now = 8 * SECOND;
    assertEquals(0, drain(bucket));
  }
}
