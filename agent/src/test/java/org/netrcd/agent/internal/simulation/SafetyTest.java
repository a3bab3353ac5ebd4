package org.netrcd.agent.internal.simulation;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SafetyTest {
  @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
  void sharesAndPromisesStayWithinTheCapAndEverySubtreeWithinItsCapacity(@ForAll long seed) {
    assertNull(HostileRun.violation(seed));
  }

  @Test
  @Tag("slow")
  void theyDoSoInTwentyThousandRuns() {
    for (long seed = 0; seed < 20_000; seed++) {
      assertNull(HostileRun.violation(seed), "seed " + seed);
    }
  }

  /** Agents that never lent anything would be safe too. */
  @Test
  void mostOfThoseRunsLendALot() {
    assertTrue(LongStream.range(0, 40).filter(s -> HostileRun.mostBorrowed(s) > 0.1).count() >= 30);
  }
}
