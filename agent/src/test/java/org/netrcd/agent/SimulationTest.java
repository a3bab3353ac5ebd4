package org.netrcd.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netrcd.core.InputException;
import org.netrcd.core.Member;
import org.netrcd.core.Network;
import org.netrcd.core.Networks;
import org.netrcd.core.ProblemReader;

class SimulationTest {
  private static Cluster cluster(String shape, double cap, double... demands) {
    List<String> ids = IntStream.range(0, demands.length).mapToObj(node -> "n" + node).toList();
    List<Member> members = Arrays.stream(demands).mapToObj(Member.PLAIN::withDemand).toList();
    return Cluster.of(Networks.shape(shape, ids, 0), members, cap, Timing.STANDARD);
  }

  private static Simulation lossy(Cluster cluster) {
    return Simulation.of(cluster).loss(0.1).delay(0.04);
  }

  /** The last figures are the use of an even split, as computed by an independent script. */
  @ParameterizedTest
  @CsvSource({"skewed-mesh, 600, 0.96, 0.524", "skewed-tree, 600, 0.93, 0.567"})
  void theScenariosReachTheirTargets(String name, int seconds, double target, double even) {
    SimulationResult result = scenario(name).run(seconds);
    assertEquals(1, result.peakLoad());
    assertTrue(result.use() >= target, result.toString());
    assertEquals(even, result.evenUse(), 1e-3);
  }

  @Test
  @Tag("slow")
  void soDoesAnHourOfDrifting() {
    theScenariosReachTheirTargets("drifting", 3600, 0.99, 0.892);
  }

  private static Simulation scenario(String name) {
    Path folder = SharedFiles.file("scenarios/" + name);
    ProblemReader files =
        ProblemReader.of(folder.resolve("edges.csv")).nodes(folder.resolve("nodes.csv"));
    Cluster cluster = Cluster.read(files, 500, Timing.STANDARD);
    return lossy(cluster)
        .events(Event.read(folder.resolve("events.csv"), cluster.network(), note -> {}));
  }

  @Test
  void theDesignBeatsEqualLinksWithFewerMessages() {
    SimulationResult designed = scenario("skewed-tree").run(200);
    SimulationResult equal = scenario("skewed-tree").equalLinks(true).run(200);
    assertTrue(designed.messages() <= equal.messages(), designed + " against " + equal);
    assertTrue(designed.shortfall() < 0.9 * equal.shortfall(), designed + " against " + equal);
  }

  /** The others all want more than the mean, or one wants everything, or much is spare. */
  @ParameterizedTest
  @CsvSource({"20, 20, 11.111", "1, 500, 228.5", "1, 1, 400", "8, 8, 148"})
  void aNodeHasNineTenthsOfItsNewShareTwoSecondsAfterAJump(double most, double one, double fair) {
    double[] demands = new double[45];
    Arrays.fill(demands, most);
    demands[0] = 0.5;
    demands[1] = one;
    for (double jump : new double[] {16.3, 19.9}) {
      lossy(cluster("regular:4", 500, demands))
          .events(List.of(Event.demand(jump, "n0", 400)))
          .run(
              jump + 10,
              at ->
                  assertTrue(at.time() < jump + 2 || at.share(0) >= 0.9 * fair, at.time() + " s"));
    }
  }

  @Test
  void aThousandNodesShareFairly() {
    double[] demands = new Random(1).doubles(1000, 0, 30).toArray();
    SimulationResult result = lossy(cluster("regular:4", 10_000, demands)).run(5);
    assertEquals(1, result.peakLoad());
    assertTrue(result.shortfall() < 0.25 * result.evenShortfall(), result.toString());
  }

  /** With every message lost, each node keeps its base of 10. Fair shares are 2, 12 and 16. */
  @Test
  void theMeasuresFollowTheirDefinitions() {
    SimulationResult result = Simulation.of(cluster("path", 30, 2, 12, 50)).loss(1).run(10);
    assertEquals(1, result.peakLoad());
    assertEquals(22.0 / 30, result.use(), 1e-12);
    assertEquals(8.0 / 30, result.shortfall(), 1e-12);
    assertEquals(22.0 / 30, result.evenUse(), 1e-12);
  }

  @Test
  void aNodeThatIsDownHasNoDemandAndItsBaseGoesUnused() {
    List<Moment> moments = new ArrayList<>();
    Simulation.of(cluster("ring", 30, 50, 50, 50))
        .events(List.of(Event.restart(21, "n0"), Event.crash(1, "n0"), Event.demand(5, "n0", 4)))
        .run(40, moments::add);
    assertEquals(400, moments.size());
    Moment down = moments.get(200);
    assertFalse(down.isUp(0));
    assertEquals(15, down.fairShare(1), 1e-9);
    assertEquals(10, down.share(1), 1e-3);
    assertEquals(0, moments.get(299).share(0));
    assertEquals(13, moments.get(399).share(1), 1e-3);
  }

  @Test
  void eachSideOfAPartitionSharesWhatItHolds() {
    List<Moment> moments = new ArrayList<>();
    Simulation.of(cluster("path", 40, 0, 0, 50, 0))
        .events(
            List.of(
                Event.cut(20.5, "n1", "n2"),
                Event.demand(22, "n3", 50),
                Event.heal(40, "n2", "n1")))
        .run(50, moments::add);
    assertEquals(20, moments.get(249).share(3), 0.1);
    assertEquals(10, moments.get(390).share(3), 0.01);
    assertEquals(20, moments.get(499).share(3), 0.01);
  }

  @Test
  void delaysOfManyPeriodsOnlySlowItDown() {
    List<Moment> moments = new ArrayList<>();
    lossy(cluster("ring", 40, 1, 2, 50, 50)).delay(0.8).repeats(0.5).run(90, moments::add);
    assertEquals(18.5, moments.get(899).share(3), 0.01);
  }

  @Test
  void aSeedGivesOneResult() {
    Simulation simulation = lossy(cluster("ring", 40, 1, 2, 50, 50)).repeats(0.1);
    assertEquals(simulation.seed(1).run(20), simulation.seed(1).run(20));
    assertNotEquals(simulation.seed(1).run(20), simulation.seed(2).run(20));
  }

  @Test
  void oneNodeHasTheCapAndNoDemandIsNoShortfall() {
    Cluster alone = Cluster.of(Network.of(List.of("a")), List.of(Member.PLAIN), 7, Timing.STANDARD);
    assertEquals(new SimulationResult(1, 1, 0, 1, 0, 0), Simulation.of(alone).run(20));
  }

  @Test
  void badSettingsAreRefused() {
    Simulation simulation = Simulation.of(cluster("path", 30, 1, 2, 3));
    for (Executable bad :
        List.<Executable>of(
            () -> simulation.loss(1.5),
            () -> simulation.repeats(-1),
            () -> simulation.delay(Double.NaN),
            () -> simulation.promise(-1),
            () -> simulation.run(0),
            () -> simulation.run(Double.POSITIVE_INFINITY),
            () -> simulation.events(List.of(Event.crash(1, "n9"))),
            () -> simulation.events(List.of(Event.cut(1, "n0", "n2"))),
            () -> Event.demand(1, "n0", Double.NaN),
            () -> Event.crash(-1, "n0"),
            () -> Timing.ofSeconds(0, 5, 0),
            () -> Timing.ofSeconds(1, 1, 0),
            () -> Timing.ofSeconds(0.1, 5, 2),
            () -> cluster("path", 0, 1, 2),
            () -> cluster("path", Double.NaN, 1, 2))) {
      assertThrows(InputException.class, bad);
    }
  }
}
