package org.netrcd.mpi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.NativeLibrary;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.netrcd.core.Distribution;
import org.netrcd.core.Distributions;
import org.netrcd.core.Networks;
import org.netrcd.core.Partition;
import org.netrcd.core.PathSet;

class MetisTest {
  private static Distribution uniform(String shape, int nodes) {
    List<String> ids = IntStream.range(0, nodes).mapToObj(Integer::toString).toList();
    return Distributions.uniform(PathSet.of(Networks.shape(shape, ids, 0), 2));
  }

  private static Metis metis() {
    assumeTrue(Metis.find().isPresent(), "needs METIS (on Debian, the package libmetis5)");
    return Metis.find().orElseThrow();
  }

  @Test
  void aGridIsCutNearlyAlongItsMiddleLines() {
    Distribution grid = uniform("grid:40", 1600);
    Partition quarters = Partition.balanced(grid, 4, metis());
    assertTrue(quarters.crossingShare(grid) * (double) grid.network().links() <= 1.3 * 80);
    for (double share : quarters.stepShares(grid)) {
      assertEquals(0.26, share, 0.01);
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void sigtermNeverGoesToMetis() {
    Metis metis = metis();
    Distribution grid = uniform("grid:100", 10_000);
    long java = sigtermHandler();
    CompletableFuture<Partition> split =
        CompletableFuture.supplyAsync(() -> Partition.balanced(grid, 32, metis));
    while (!split.isDone()) {
      // For a moment as METIS returns it is 0, the default action.
      long handler = sigtermHandler();
      assertTrue(handler == java || handler == 0);
    }
    assertEquals(32, split.join().parts());
    assertEquals(java, sigtermHandler());
  }

  private static long sigtermHandler() {
    long[] action = new long[64];
    NativeLibrary.getProcess().getFunction("sigaction").invokeInt(new Object[] {15, null, action});
    return action[0];
  }

  @Test
  void aHubOrATinyNetworkStillFillsEveryPart() {
    assertEquals(8, Partition.balanced(uniform("star", 50), 8, metis()).parts());
    assertEquals(5, Partition.balanced(uniform("path", 5), 5, metis()).parts());
  }
}
