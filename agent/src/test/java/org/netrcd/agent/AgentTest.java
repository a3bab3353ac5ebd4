package org.netrcd.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.netrcd.agent.Loopback.CAP;
import static org.netrcd.agent.Loopback.QUICK;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netrcd.core.InputException;
import org.netrcd.core.Member;
import org.netrcd.core.Network;

/** Agents with real clocks and sockets. */
class AgentTest {
  private static final Network PAIR = Network.of(List.of("a", "b"), 0, 1);

  private final Loopback net = new Loopback();
  @TempDir Path folder;

  @AfterEach
  void stop() {
    net.close();
  }

  private void awaitShare(Agent agent, double share) {
    net.await(
        "a share of " + share, () -> Math.abs(agent.share(Duration.ZERO).amount() - share) < 1);
  }

  @Test
  void sharesBecomeFairOverTlsAndAgainAfterARestart() throws Exception {
    Path tls = new TestAuthority(folder).issue("a", "b", "c");
    Cluster cluster = net.path("a", "b", "c");
    Agent a = net.start(cluster, "a", settings -> settings.tls(tls));
    Agent b = net.start(cluster, "b", settings -> settings.tls(tls));
    Agent c = net.start(cluster, "c", settings -> settings.tls(tls));
    a.setDemand(1000);
    b.setDemand(20);
    c.setDemand(60);
    awaitShare(a, CAP - 20 - 60);
    awaitShare(c, 60);
    assertEquals(0, Loopback.refused(b, "certificate"));

    b.close();
    awaitShare(a, CAP / 3);
    assertEquals(List.of(), a.linked());
    Instant restart = Instant.now();
    Agent again = net.start(cluster, "b", settings -> settings.tls(tls));
    assertTrue(again.readyAt().isAfter(restart.plus(QUICK.lease())));
    awaitShare(a, CAP - 60);
    net.await("both links", () -> again.linked().equals(List.of("a", "c")));
    assertTrue(net.notes("a: lost the link to 'b'") > 0);
  }

  @Test
  void limitersFollowTheirCallersAndKeepTheBound() {
    double burst = 0.05;
    Cluster cluster = net.path("a", "b", "c");
    UnaryOperator<Agent.Builder> settings = agent -> agent.burst(Duration.ofMillis(50));
    List<Agent> agents =
        Stream.of("a", "b", "c").map(id -> net.start(cluster, id, settings)).toList();
    // A call is admitted at some instant between these two times.
    List<long[]> admitted = new ArrayList<>();
    for (Agent busy : List.of(agents.get(0), agents.get(2))) {
      int before = admitted.size();
      net.await(
          "the callers' agent to hold more than its base, and to admit them",
          () -> {
            for (int call = 0; call < 20; call++) {
              long start = System.nanoTime();
              if (busy.limiter().tryAcquire()) {
                admitted.add(new long[] {start, System.nanoTime()});
              }
            }
            return admitted.size() > before + 100
                && busy.share(Duration.ZERO).amount() > 0.45 * CAP;
          });
    }
    for (int first = 0; first < admitted.size(); first++) {
      for (int last = first; last < admitted.size(); last++) {
        double seconds = (double) (admitted.get(last)[1] - admitted.get(first)[0]) / 1e9;
        assertTrue(last - first + 1 <= CAP * (seconds + burst) + 3);
      }
    }
  }

  /** A promise that reaches far into the next lease could hold little more than the base. */
  @Test
  void theUsualPromiseIsASmallPartOfAShortLease() {
    Instant until = net.start(net.path("a", "b"), "a").share().until();
    assertFalse(until.isAfter(Instant.now().plus(Loopback.QUICK.lease().dividedBy(5))));
  }

  @Test
  void aClosedAgentAdmitsAndPromisesNothing() {
    Agent alone = net.start(net.path("a", "b"), "a");
    net.await("a permit", alone.limiter()::tryAcquire);
    alone.close();
    assertFalse(alone.limiter().tryAcquire());
    assertEquals(0, alone.share().amount());
  }

  @Test
  void aSetDemandStandsUntilEstimationIsAskedFor() {
    Agent agent = net.start(net.path("a", "b"), "a");
    agent.setDemand(7);
    assertThrows(InputException.class, () -> agent.setDemand(Double.NaN));
    assertThrows(InputException.class, () -> agent.setDemand(-1));
    assertThrows(InputException.class, () -> agent.limiter().tryAcquire(0));
    assertEquals(2, Loopback.refused(agent, "demand"));
    net.await("a permit", agent.limiter()::tryAcquire);
    assertFalse(agent.limiter().tryAcquire(Long.MAX_VALUE));
    assertEquals(7, agent.demand());
    agent.estimateDemand();
    assertEquals(CAP, agent.demand());
  }

  @ParameterizedTest
  @CsvSource({"cap,cap is", "lease,lease is", "bases,bases differ", "network,network differs"})
  void agentsWithOtherSettingsRefuseEachOtherAndSayWhyOnce(String setting, String words) {
    List<Member> uneven = List.of(net.member("a").withBase(100), net.member("b").withBase(200));
    Cluster other =
        switch (setting) {
          case "cap" -> net.cluster(PAIR, CAP + 1, QUICK);
          case "lease" -> net.cluster(PAIR, CAP, Timing.ofSeconds(0.02, 0.5, 0.005));
          case "bases" -> Cluster.of(PAIR, uneven, CAP, QUICK);
          default -> net.path("a", "b", "c");
        };
    assertRefuseEachOther(net.start(other, "b"), "settings", words);
  }

  @Test
  void soDoAgentsWhoseClocksAreFarApart() {
    Agent late =
        net.start(
            net.path("a", "b"),
            "b",
            settings -> settings.clock(() -> (System.currentTimeMillis() - 60_000) * 1_000_000));
    assertRefuseEachOther(late, "clock", "clock");
  }

  private void assertRefuseEachOther(Agent b, String reason, String words) {
    Agent a = net.start(net.path("a", "b"), "a");
    net.awaitRefusals(a, reason, 3);
    net.awaitRefusals(b, reason, 3);
    assertEquals(1, net.notes("a: refusing 'b': .*" + words));
    assertEquals(1, net.notes("b: refusing 'a': .*" + words));
    assertEquals(List.of(), a.linked());
    assertEquals(List.of(), b.linked());
  }

  @Test
  void aCallerThatIsNoNeighbourIsRefusedAndToldWhy() {
    Agent c = net.start(net.path("a", "b", "c"), "c");
    net.start(net.path("a", "c"), "a");
    net.awaitNote("a: 'c' refuses this agent: 'a' is no neighbour of 'c'");
    assertEquals(1, net.notes("c: refusing a caller: 'a' is no neighbour"));
    assertTrue(Loopback.refused(c, "stranger") > 0);
  }

  @Test
  void anAgentAtAnotherNodesAddressIsFoundOut() {
    Cluster cluster = net.path("b", "a", "c");
    net.start(cluster, "c", settings -> settings.listen("127.0.0.1:" + net.port("b")));
    net.start(net.path("a", "b"), "a");
    net.awaitNote("a: 'b' refuses this agent: 'a' wants 'b', but the agent at this address is 'c'");
  }

  @Test
  void keysOfOtherAlgorithmsServeToo() throws Exception {
    TestAuthority authority = new TestAuthority(folder);
    authority.issueWithKey("a", "Ed25519");
    Path tls = authority.issueWithKey("b", "RSA");
    Cluster cluster = net.path("a", "b");
    net.start(cluster, "b", agent -> agent.tls(tls));
    Agent a = net.start(cluster, "a", agent -> agent.tls(tls));
    net.await("a link", () -> a.linked().contains("b"));
  }

  @ParameterizedTest
  @CsvSource({"a,a: refusing 'b': it does not use TLS", "b,a: waiting for 'b'.*does it use TLS"})
  void tlsAtOneEndAloneIsExplained(String secured, String note) throws Exception {
    Path tls = new TestAuthority(folder).issue(secured);
    Cluster cluster = net.path("a", "b");
    Agent b = net.start(cluster, "b", agent -> secured.equals("b") ? agent.tls(tls) : agent);
    net.start(cluster, "a", agent -> secured.equals("a") ? agent.tls(tls) : agent);
    net.awaitNote(note);
    net.awaitRefusals(b, "handshake", 1);
  }

  @Test
  void badAddressesAreRefusedAndLeaveNoPortTaken() {
    Cluster cluster = net.path("a", "b");
    String taken = net.start(cluster, "a", agent -> agent.http("127.0.0.1:0")).httpAddress().get();
    assertRefused(Agent.of(cluster, "a"), "neighbours on 127.0.0.1:", "port is in use");
    assertRefused(Agent.of(cluster, "b").http(taken), "HTTP on " + taken, "port is in use");
    assertRefused(Agent.of(cluster, "b").http("0.0.0.0:0"), "no authentication");
    assertRefused(Agent.of(cluster, "b").http("8080"), "HOST:PORT", "'8080'");
    assertRefused(Agent.of(cluster, "b").listen("127.0.0.1:65536"), "HOST:PORT");
    assertRefused(Agent.of(cluster, "z"), "no node 'z'");
    Cluster homeless = Cluster.of(PAIR, List.of(Member.PLAIN, net.member("b")), CAP, QUICK);
    assertRefused(Agent.of(homeless, "b"), "node 'a' has no address");
    assertThrows(InputException.class, Agent.of(cluster, "b")::start);
    net.start(cluster, "b");
    net.awaitNote("a: linked to 'b'");
  }

  private static void assertRefused(Agent.Builder agent, String... words) {
    String message = assertThrows(InputException.class, agent.plaintext()::start).getMessage();
    assertTrue(Stream.of(words).allMatch(message::contains), message);
  }
}
