package org.netrcd.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netrcd.core.Central;
import org.netrcd.core.Cost;
import org.netrcd.core.Costs;
import org.netrcd.core.InputException;
import org.netrcd.core.Member;
import org.netrcd.core.Network;
import org.netrcd.core.Networks;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemBuilder;
import org.netrcd.core.ProblemReader;

/** On a quiet network, every share comes within 1e-3 of the mean share of the ideal, and stays. */
class ConvergenceTest {
  private static final List<String> SHAPES =
      List.of("ring", "path", "star", "complete", "grid:3", "barbell", "geometric");

  private static Network network(int size, Random random) {
    List<String> ids = IntStream.range(0, size).mapToObj(node -> "n" + node).toList();
    return Networks.shape(SHAPES.get(random.nextInt(SHAPES.size())), ids, random.nextLong());
  }

  private static double decades(int count, Random random) {
    return Math.pow(10, count * (random.nextDouble() - 0.5));
  }

  /** Checks every moment of the last two leases. Headroom above a demand is not counted. */
  private static void assertReaches(double[] expected, Cluster cluster, double seconds) {
    double tolerance = 1e-3 * cluster.cap() / expected.length;
    Simulation.of(cluster)
        .delay(0.04)
        .run(
            seconds,
            moment -> {
              for (int node = 0; moment.time() > seconds - 10 && node < expected.length; node++) {
                double used = Math.min(moment.share(node), moment.demand(node));
                assertEquals(expected[node], used, tolerance, "node " + node);
              }
            });
  }

  /** Gives each node its part by weight, or its demand if that is less, and shares out the rest. */
  private static double[] waterFilling(List<Member> members, double cap) {
    double[] shares = new double[members.size()];
    List<Integer> open = new ArrayList<>(IntStream.range(0, shares.length).boxed().toList());
    open.sort(
        Comparator.comparing(node -> members.get(node).demand() / members.get(node).weight()));
    while (!open.isEmpty()) {
      double weights = open.stream().mapToDouble(node -> members.get(node).weight()).sum();
      int node = open.remove(0);
      shares[node] =
          Math.min(members.get(node).demand(), cap * members.get(node).weight() / weights);
      cap -= shares[node];
    }
    return shares;
  }

  private static double[] central(Network network, List<Member> members, double cap) {
    ProblemBuilder problem = Problem.builder(network).total(cap);
    for (int node = 0; node < members.size(); node++) {
      Member member = members.get(node);
      problem.cost(node, member.cost().orElseThrow()).bounds(node, member.min(), member.max());
    }
    return Central.solve(problem.build()).x();
  }

  @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
  void demandsReachWaterFilling(@ForAll long seed) {
    Random random = new Random(seed);
    Network network = network(4 + random.nextInt(12), random);
    double cap = decades(24, random);
    int spread = 3 * random.nextInt(4);
    List<Member> members = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      double demand =
          random.nextInt(5) == 0 ? 0 : cap / network.size() * decades(2 + spread, random);
      members.add(Member.PLAIN.withDemand(demand).withWeight(decades(spread, random)));
    }
    assertReaches(
        waterFilling(members, cap), Cluster.of(network, members, cap, Timing.STANDARD), 130);
  }

  @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
  void costsReachTheCentralOptimum(@ForAll long seed) {
    Random random = new Random(seed);
    Network network = network(4 + random.nextInt(12), random);
    double cap = decades(12, random);
    double mean = cap / network.size();
    double price = decades(12, random);
    int spread = 4 * random.nextInt(3);
    List<Member> members = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      double curvature = price / mean * decades(spread, random);
      double slope = price * decades(spread, random) * random.nextGaussian();
      Cost cost =
          switch (random.nextInt(4)) {
            case 0 -> Costs.quadratic(0, slope, 0);
            case 1 -> Costs.logistic(curvature, slope, mean * random.nextGaussian(), mean);
            default -> Costs.quadratic(curvature, slope, 0);
          };
      double min = random.nextInt(2) * mean * random.nextDouble();
      double max =
          random.nextBoolean() ? Double.POSITIVE_INFINITY : mean * (1 + 3 * random.nextDouble());
      members.add(Member.PLAIN.withCost(cost).withBounds(min, max));
    }
    Cluster cluster = Cluster.of(network, members, cap, Timing.STANDARD);
    assertReaches(central(network, members, cap), cluster, 120);
  }

  @Test
  @Tag("slow")
  void soDoAThousandMoreOfEach() {
    List<String> failures = new ArrayList<>();
    for (long seed = 0; seed < 2000; seed++) {
      try {
        if (seed % 2 == 0) {
          demandsReachWaterFilling(seed * 0x9E3779B97F4A7C15L);
        } else {
          costsReachTheCentralOptimum(seed * 0x9E3779B97F4A7C15L);
        }
      } catch (AssertionError | InputException e) {
        failures.add("\nseed " + seed + ": " + e.getMessage());
      }
    }
    assertEquals(List.of(), failures);
  }

  @ParameterizedTest
  @CsvSource({"case30, 283.4", "case24, 2850", "case200, 1475.69"})
  void realGeneratorsReachTheLeastCost(String name, double total) {
    ProblemReader files =
        ProblemReader.of("regular:4").nodes(SharedFiles.file("dispatch/" + name + ".nodes.csv"));
    Problem problem = files.read().withTotal(total);
    assertReaches(Central.solve(problem).x(), Cluster.read(files, total, Timing.STANDARD), 90);
  }

  @Test
  void aPiecewiseLinearCostStopsAtItsKink() {
    Cost kinked = Costs.piecewiseLinear(new double[] {0, 4, 10}, new double[] {0, 4, 64});
    List<Member> members =
        List.of(Member.PLAIN.withCost(kinked), Member.PLAIN.withCost(Costs.quadratic(0.5, 0, 0)));
    Network pair = Network.complete(List.of("a", "b"));
    assertReaches(new double[] {4, 6}, Cluster.of(pair, members, 10, Timing.STANDARD), 40);
  }

  @Test
  void aDemandLimitsANodeThatHasACost() {
    Member cheap = Member.PLAIN.withCost(Costs.quadratic(0, 1, 0));
    Member dear = Member.PLAIN.withCost(Costs.quadratic(0, 2, 0));
    Network pair = Network.complete(List.of("a", "b"));
    Cluster cluster = Cluster.of(pair, List.of(cheap.withDemand(7), dear), 10, Timing.STANDARD);
    assertReaches(new double[] {7, 3}, cluster, 40);
  }

  /** The price starts far above the level at which the largest demand gives way. */
  @Test
  void demandsThatComeToPassTheCapByVeryLittleAreSettledToo() {
    List<Member> members =
        IntStream.rangeClosed(1, 20).mapToObj(node -> Member.PLAIN.withDemand(node)).toList();
    List<String> ids = IntStream.range(0, 20).mapToObj(node -> "n" + node).toList();
    Cluster cluster =
        Cluster.of(Networks.shape("regular:4", ids, 0), members, 209.9, Timing.STANDARD);
    Simulation.of(cluster)
        .events(List.of(Event.demand(0, "n18", 0), Event.demand(20, "n18", 19)))
        .run(
            60,
            moment -> {
              for (int node = 0; moment.time() > 50 && node < 20; node++) {
                assertEquals(Math.min(node + 1, 19.9), moment.share(node), 0.01);
              }
            });
  }

  /** Only the far end is short of its demand, and news of that takes several leases to cross. */
  @Test
  void aLongPathSettlesThoughMostNodesHaveAllTheyWant() {
    List<Member> members = new ArrayList<>(Collections.nCopies(60, Member.PLAIN.withDemand(1)));
    members.set(0, Member.PLAIN.withDemand(100));
    List<String> ids = IntStream.range(0, 60).mapToObj(node -> "n" + node).toList();
    Cluster cluster = Cluster.of(Networks.shape("path", ids, 0), members, 100, Timing.STANDARD);
    assertReaches(waterFilling(members, 100), cluster, 200);
  }

  /** The price must climb a long way before the light nodes take what the heavy one leaves. */
  @Test
  void aVeryHeavyWeightActsAsAPriority() {
    Member light = Member.PLAIN.withDemand(50);
    List<Member> members =
        List.of(Member.PLAIN.withDemand(97).withWeight(1e9), light, light.withWeight(2));
    Network ring = Network.complete(List.of("a", "b", "c"));
    assertReaches(new double[] {97, 1, 2}, Cluster.of(ring, members, 100, Timing.STANDARD), 130);
  }

  @Test
  void boundsComeBeforeWeights() {
    Member greedy = Member.PLAIN.withDemand(100);
    List<Member> members =
        List.of(
            greedy.withBounds(50, 60),
            greedy.withBounds(0, 5),
            greedy,
            greedy.withWeight(2),
            Member.PLAIN.withDemand(3).withBounds(10, 20));
    Network ring = Networks.shape("ring", List.of("a", "b", "c", "d", "e"), 0);
    assertReaches(
        new double[] {50, 5, 14, 28, 3}, Cluster.of(ring, members, 100, Timing.STANDARD), 40);
  }

  /** The south panel's 30 go 1 : 1 : 2 by weight, and the north's chargers split the other 30. */
  @Test
  void nestedCapacitiesShareEachLevelFairly() {
    ProblemReader files =
        ProblemReader.of(SharedFiles.ROOT.resolve("data/site.edges.csv"))
            .nodes(SharedFiles.ROOT.resolve("data/site.nodes.csv"))
            .columns(Map.of("demand", "22.0"))
            .linkCapacity("kw");
    double[] expected = {0, 0, 0, 10, 10, 10, 7.5, 7.5, 15};
    assertReaches(expected, Cluster.read(files, 60, Timing.STANDARD), 40);
  }

  /** Prices would run away for as long as the cut lasts, were they not bounded. */
  @Test
  void costsRecoverAtOnceFromALongPartitionThatNoPriceCouldBalance() {
    Member small = Member.PLAIN.withCost(Costs.quadratic(1, 0, 0)).withBounds(0, 1);
    Member large = Member.PLAIN.withCost(Costs.quadratic(1, 0, 0)).withBounds(8, 20);
    Network path = Networks.shape("path", List.of("a", "b", "c", "d"), 0);
    Cluster cluster = Cluster.of(path, List.of(small, small, large, large), 20, Timing.STANDARD);
    double[] expected = {1, 1, 9, 9};
    Simulation.of(cluster)
        .events(List.of(Event.cut(0, "b", "c"), Event.heal(1000, "b", "c")))
        .run(
            1020,
            moment -> {
              for (int node = 0; moment.time() > 1010 && node < 4; node++) {
                assertEquals(expected[node], moment.share(node), 5e-3);
              }
              assertTrue(moment.share(0) <= 1);
            });
  }
}
