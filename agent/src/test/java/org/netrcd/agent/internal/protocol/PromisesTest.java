package org.netrcd.agent.internal.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PromisesTest {
  /** With at most 12 different ends ahead nothing is merged, and the answer is exact. */
  @Property(tries = 200, seed = "1")
  void theLargestIsThatOfAPlainListOrErrsUpwards(@ForAll long seed, @ForAll boolean few) {
    Random random = new Random(seed);
    Promises promises = new Promises();
    List<long[]> all = new ArrayList<>();
    for (long now = 0; now < 200; now++) {
      long length = random.nextInt(few ? 12 : 300);
      long[] promise = {few ? random.nextInt(9) : 1000 - length - now, now + length};
      promises.add(promise[0], promise[1]);
      all.add(promise);
      long time = now;
      long expected = all.stream().filter(p -> p[1] >= time).mapToLong(p -> p[0]).max().orElse(0);
      long found = promises.largest(now);
      assertTrue(few ? found == expected : found >= expected, found + " for " + expected);
    }
    assertEquals(0, promises.largest(500));
  }
}
