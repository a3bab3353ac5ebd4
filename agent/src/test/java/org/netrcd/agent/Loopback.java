package org.netrcd.agent;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.netrcd.agent.internal.protocol.Fingerprint;
import org.netrcd.core.Member;
import org.netrcd.core.Network;
import org.netrcd.core.Networks;

/** Real agents on free loopback ports, which end with the test. */
public final class Loopback implements AutoCloseable {
  public static final double CAP = 300;
  public static final Timing QUICK = Timing.ofSeconds(0.02, 0.25, 0.005);

  private final Map<String, Integer> ports = new HashMap<>();
  private final List<Agent> agents = new ArrayList<>();
  private final List<String> notes = new CopyOnWriteArrayList<>();

  /** Returns a node's port, which was free when it was first asked for. */
  public int port(String id) {
    while (!ports.containsKey(id)) {
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        if (!ports.containsValue(free.getLocalPort())) {
          ports.put(id, free.getLocalPort());
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return ports.get(id);
  }

  public Member member(String id) {
    return Member.PLAIN.withAddress("127.0.0.1:" + port(id));
  }

  /** Returns a cluster of these nodes in a row. */
  public Cluster path(String... ids) {
    return cluster(Networks.shape("path", List.of(ids), 0), CAP, QUICK);
  }

  public Cluster cluster(Network network, double cap, Timing timing) {
    return Cluster.of(network, network.ids().stream().map(this::member).toList(), cap, timing);
  }

  public static Fingerprint fingerprint(Cluster cluster) {
    return cluster.terms().fingerprint();
  }

  public Agent start(Cluster cluster, String id) {
    return start(cluster, id, builder -> builder);
  }

  /** Starts an agent, in plain text unless the settings say otherwise. */
  public Agent start(Cluster cluster, String id, UnaryOperator<Agent.Builder> settings) {
    Agent.Builder builder = Agent.of(cluster, id).plaintext().notes(n -> notes.add(id + ": " + n));
    Agent agent = settings.apply(builder).start();
    agents.add(agent);
    return agent;
  }

  /**
   * Counts the notes that match a pattern, each of which starts with its agent's id and a colon.
   */
  public long notes(String pattern) {
    return notes.stream().filter(note -> note.matches(pattern + ".*")).count();
  }

  public void awaitNote(String pattern) {
    await("a note like " + pattern, () -> notes(pattern) > 0);
  }

  public void awaitRefusals(Agent agent, String reason, int count) {
    await(count + " refused as " + reason, () -> refused(agent, reason) >= count);
  }

  /** Waits far longer than it should take, so that a busy machine fails no test. */
  public void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + Duration.ofSeconds(45).toNanos();
    while (!condition.getAsBoolean()) {
      assertTrue(System.nanoTime() < deadline, () -> "waited in vain for " + what + "; " + notes);
      LockSupport.parkNanos(2_000_000);
    }
  }

  public static double refused(Agent agent, String reason) {
    return refused(agent.metrics(), reason);
  }

  public static double refused(String metrics, String reason) {
    return metric(metrics, "netrcd_refused_total{reason=\"" + reason + "\"}");
  }

  public static double metric(String metrics, String name) {
    String line = metrics.lines().filter(l -> l.startsWith(name + " ")).findFirst().orElseThrow();
    return Double.parseDouble(line.substring(name.length()));
  }

  @Override
  public void close() {
    agents.forEach(Agent::close);
  }
}
