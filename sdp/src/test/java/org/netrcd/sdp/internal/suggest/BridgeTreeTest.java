package org.netrcd.sdp.internal.suggest;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.netrcd.core.Network;
import org.netrcd.core.internal.graphs.Bridges;
import org.netrcd.sdp.Instances;

class BridgeTreeTest {
  /** Returns what each bridge cuts off, the most first. */
  private static int[] bridges(int n, int[] ends) {
    return Arrays.stream(Bridges.cutOff(n, ends))
        .filter(c -> c > 0)
        .map(c -> -c)
        .sorted()
        .map(c -> -c)
        .toArray();
  }

  private static int[] links(int n, Random random) {
    IntStream.Builder ends = IntStream.builder();
    for (int node = 1; node < n; node++) {
      ends.add(node).add(random.nextBoolean() ? node - 1 : random.nextInt(node));
    }
    random.ints(2L * random.nextInt(4), 0, n).forEach(ends);
    return ends.build().toArray();
  }

  @Property(tries = 100, seed = "23")
  void theBestLinksLeaveTheMildestBridges(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 5 + random.nextInt(12);
    Candidates all = new Candidates(Instances.network(n, links(n, random)), null, note -> {});
    int[] mildest =
        all.listed().stream()
            .map(link -> bridges(n, all.ends(List.of(link))))
            .min(Arrays::compare)
            .orElseThrow();

    List<NewLink> best = new BridgeTree(n, all.ends(List.of())).bestLinks(all);

    assertEquals(bridges(n, all.ends(List.of())).length == 0, best.isEmpty());
    best.forEach(link -> assertArrayEquals(mildest, bridges(n, all.ends(List.of(link)))));
  }

  @Property(tries = 4, seed = "24")
  void unlistedPairsGiveTheSameBridgesAsListedOnes(@ForAll long seed) {
    int n = 330;
    Network network = Instances.network(n, links(n, new Random(seed)));
    Candidates unlisted = new Candidates(network, null, note -> {});
    Candidates listed = new Candidates(network, Network.complete(network.ids()), note -> {});
    BridgeTree tree = new BridgeTree(n, listed.ends(List.of()));

    int[] mildest = bridges(n, listed.ends(tree.bestLinks(listed).subList(0, 1)));

    assertFalse(tree.bestLinks(unlisted).isEmpty());
    tree.bestLinks(unlisted)
        .forEach(link -> assertArrayEquals(mildest, bridges(n, listed.ends(List.of(link)))));
  }
}
