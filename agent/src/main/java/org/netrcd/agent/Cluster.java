package org.netrcd.agent;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.netrcd.agent.internal.protocol.Terms;
import org.netrcd.core.InputException;
import org.netrcd.core.Member;
import org.netrcd.core.Membership;
import org.netrcd.core.Network;
import org.netrcd.core.ProblemReader;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.problem.Require;

/**
 * The settings that all the agents of one cap share: the network, its members, the cap and the
 * timing. It is immutable. Bad input is an {@link InputException}.
 *
 * <pre>{@code
 * ProblemReader files = ProblemReader.of("ring").nodes(Path.of("services.csv"));
 * Cluster cluster = Cluster.read(files, 500, Timing.STANDARD);
 * }</pre>
 */
public final class Cluster {
  private final Network network;
  private final Terms terms;

  private Cluster(Membership members, double cap, Timing timing) {
    network = members.network();
    terms =
        new Terms(
            network,
            members.members(),
            checked(cap),
            timing.period().toNanos(),
            timing.lease().toNanos(),
            timing.skew().toNanos());
  }

  /** Describes a cluster with one member for each node of a network, in its order. */
  public static Cluster of(Network network, List<Member> members, double cap, Timing timing) {
    return new Cluster(new Membership(network, members), cap, timing);
  }

  /** Reads a cluster as {@link ProblemReader#readMembers} does. */
  public static Cluster read(ProblemReader files, double cap, Timing timing) {
    checked(cap);
    Membership members = files.readMembers();
    try {
      return new Cluster(members, cap, timing);
    } catch (InputException e) {
      List<Path> inputs = files.inputs();
      throw new InputException(inputs.get(inputs.size() - 1) + ": " + e.getMessage(), e);
    }
  }

  private static double checked(double cap) {
    return Require.check(cap >= 1e-100 && cap <= 1e100, "the cap", "from 1e-100 to 1e100", cap);
  }

  /** Returns the network, with any capacities of its links. */
  public Network network() {
    return network;
  }

  /** Returns the member with this id. */
  public Member member(String id) {
    return terms.member(terms.node(id));
  }

  /** Returns the most that the shares ever add up to. */
  public double cap() {
    return terms.cap();
  }

  /** Returns the period, the lease and the skew. */
  public Timing timing() {
    return new Timing(
        Duration.ofNanos(terms.period()),
        Duration.ofNanos(terms.lease()),
        Duration.ofNanos(terms.skew()));
  }

  Terms terms() {
    return terms;
  }

  @Override
  public String toString() {
    return "Cluster["
        + Messages.count(network.size(), "node")
        + ", a cap of "
        + Require.text(cap())
        + "]";
  }
}
