package org.netrcd.sdp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netrcd.core.Budget;
import org.netrcd.core.Distribution;
import org.netrcd.core.Distributions;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.Networks;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.graphs.ConnectedComponents;

class OutagesTest {
  private static final Goal[] RATES = {Goal.LAMBDA2, Goal.SIGMA, Goal.SIGMA_TIGHT};

  /**
   * Returns random weights on the paths. About a share of those that close a cycle are left out.
   */
  private static Distribution random(PathSet paths, double leftOut, Random random) {
    int tau = paths.tau();
    int[] all = paths.toArray().orElseThrow();
    ConnectedComponents pieces = new ConnectedComponents(paths.network().size());
    int[][] kept =
        IntStream.range(0, all.length / tau)
            .mapToObj(s -> Arrays.copyOfRange(all, s * tau, (s + 1) * tau))
            .filter(
                path ->
                    Arrays.stream(path).map(node -> pieces.join(node, path[0]) ? 1 : 0).sum() > 0
                        || random.nextDouble() >= leftOut)
            .toArray(int[][]::new);
    return Distributions.of(paths.network(), kept, random.doubles(kept.length, 0.1, 1).toArray());
  }

  @Property(tries = 40, seed = "1")
  void everyRateIsThatOfBruteForce(@ForAll @IntRange(max = 9999) int seed, @ForAll Budget budget) {
    Random random = new Random(seed * 7919L);
    Network plain = Spectra.sparse(6 + random.nextInt(8), 2 + random.nextInt(8), seed);
    Network network = random.nextBoolean() ? plain : Instances.withLinkData(plain, seed);
    Problem problem = Instances.problem(network, 3, seed);
    Goal goal = RATES[random.nextInt(3)];
    Distribution distribution = random(PathSet.of(network, 2 + random.nextInt(2)), 0.5, random);
    Map<List<String>, Double> expected = OutageOracle.rates(problem, distribution, goal, budget);

    Outages outages = Outages.of(problem, distribution, goal, budget);
    Optional<Outages.Outage> quick = outages.worst();
    double previous = 0;
    for (Outages.Outage outage : outages.all()) {
      double rate = expected.remove(List.of(outage.source(), outage.target()));
      assertEquals(rate, outage.rate(), 1e-8 * rate);
      assertTrue(outage.rate() >= previous);
      previous = outage.rate();
    }
    for (Outages.Bridge bridge : outages.bridges()) {
      assertEquals(0, expected.remove(List.of(bridge.source(), bridge.target())));
    }
    assertEquals(Map.of(), expected);
    quick.ifPresent(
        worst -> assertEquals(outages.all().get(0).rate(), worst.rate(), 1e-9 * worst.rate()));
    assertEquals(
        outages.all().stream().filter(outage -> outage.rate() == 0).count(),
        Outages.disconnecting(distribution));
  }

  /** These have too many outages to take one by one, so their rates are interpolated. */
  @ParameterizedTest
  @CsvSource({"2, 1500, SIGMA_TIGHT", "2, 1500, SIGMA", "3, 700, LAMBDA2"})
  void interpolatedRatesAreThoseOfTheSurvivingPaths(int tau, int nodes, Goal goal) {
    Network network = Networks.shape("grid:7", Instances.ids(nodes), 0);
    Problem problem = Instances.problem(network, 3, 5);
    Distribution distribution = random(PathSet.of(network, tau), 0, new Random(2));
    List<Outages.Outage> all = Outages.of(problem, distribution, goal, Budget.STEP).all();

    for (int k = all.size() - 1; k >= 0; k -= all.size() / 12) {
      int[] link = {network.indexOf(all.get(k).source()), network.indexOf(all.get(k).target())};
      List<int[]> paths = new ArrayList<>();
      DoubleStream.Builder weights = DoubleStream.builder();
      distribution.forEach(
          (path, probability) -> {
            if (OutageOracle.survives(network, path, link)) {
              paths.add(path.clone());
              weights.add(probability);
            }
          });
      double[] left = weights.build().toArray();
      Score score = Score.of(problem, Distributions.of(network, paths.toArray(int[][]::new), left));
      double rate =
          goal == Goal.LAMBDA2
              ? score.lambda2()
              : (goal == Goal.SIGMA ? score.sigma() : score.sigmaTight()).orElseThrow();
      assertEquals(rate * Arrays.stream(left).sum(), all.get(k).rate(), 1e-9 * rate);
    }
  }

  /** At this rate a pivot of the ring's factorisation is exactly 0. */
  @Test
  void aRingBecomesAPath() {
    int n = 1200;
    Network ring = Networks.shape("ring", Instances.ids(n), 0);
    Outages outages =
        Outages.of(
            Problem.builder(ring).build(),
            Distributions.uniform(PathSet.of(ring, 2)),
            Goal.LAMBDA2,
            Budget.STEP);
    double path = 2 * Math.pow(Math.sin(Math.PI / (2 * n)), 2) / n;

    assertEquals(path, outages.worst().orElseThrow().rate(), 1e-8 * path);
    assertEquals(n, outages.all().size());
    outages.all().forEach(outage -> assertEquals(path, outage.rate(), 1e-8 * path));
  }

  @Test
  void bridgesAreListedApartWithTheNodesThatTheyCutOff() {
    Network network = Instances.network(7, 0, 1, 1, 2, 2, 3, 3, 0, 3, 4, 4, 5, 0, 6);
    Outages outages =
        Outages.of(
            Problem.builder(network).build(),
            Distributions.uniform(PathSet.of(network, 2)),
            Goal.LAMBDA2,
            Budget.STEP);

    assertEquals(
        List.of(
            new Outages.Bridge("3", "4", 2),
            new Outages.Bridge("0", "6", 1),
            new Outages.Bridge("4", "5", 1)),
        outages.bridges());
    assertEquals(4, outages.all().size());
  }

  /** Without the link from 1 to 2, this triangle with a spur is a star, which has no long path. */
  @Test
  void aLinkThatEveryLongPathNeedsCountsAsABridge() {
    Network network = Instances.network(4, 0, 1, 0, 2, 1, 2, 0, 3);
    Distribution only = Distributions.uniform(PathSet.of(network, 4));
    Outages outages = Outages.of(Problem.builder(network).build(), only, Goal.LAMBDA2, Budget.STEP);

    assertEquals(
        List.of(new Outages.Bridge("1", "2", 3), new Outages.Bridge("0", "3", 1)),
        outages.bridges());
    assertEquals(outages.intact(), outages.worst().orElseThrow().rate());
    assertEquals(0, Outages.disconnecting(only));
  }

  @Test
  void aTraceOfProbabilityIsNoDetour() {
    Network ring = Networks.shape("ring", Instances.ids(4), 0);
    int[][] links = {{0, 1}, {1, 2}, {2, 3}, {3, 0}};

    assertEquals(
        3, Outages.disconnecting(Distributions.of(ring, links, new double[] {1, 1, 1, 1e-7})));
    assertEquals(
        0, Outages.disconnecting(Distributions.of(ring, links, new double[] {1, 1, 1, 0.05})));
  }

  @Test
  void aRadiusIsRefusedByName() {
    Network ring = Networks.shape("ring", Instances.ids(4), 0);
    Distribution uniform = Distributions.uniform(PathSet.of(ring, 2));
    Problem problem = Instances.problem(ring, 1, 1);

    assertTrue(
        assertThrows(
                InputException.class, () -> Outages.of(problem, uniform, Goal.RADIUS, Budget.STEP))
            .getMessage()
            .contains("radius"));
  }
}
