package org.netrcd.agent.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.netrcd.agent.Event;
import org.netrcd.agent.internal.protocol.Nanos;
import org.netrcd.agent.internal.protocol.Node;
import org.netrcd.agent.internal.protocol.Promise;
import org.netrcd.agent.internal.protocol.Terms;
import org.netrcd.core.Costs;
import org.netrcd.core.Member;
import org.netrcd.core.Network;

/**
 * A random cluster under a random schedule of the worst that the protocol allows. After every tick
 * and every arrival it adds up what applications may use, and compares that with no tolerance.
 */
public final class HostileRun {
  private static final long LEASE = Nanos.SECOND;
  private static final int LEASES = 10;

  private record Action(long time, Runnable run) {}

  private final Random random;
  private final int size;
  private final double cap;
  private final long skew;

  /** Each node's parent in a spanning tree, which has a lower number. */
  private final int[] parents;

  private final boolean isTree;
  private final Terms terms;
  private final Simulator simulator;
  private final List<List<Promise>> promises = new ArrayList<>();
  private final List<Action> actions = new ArrayList<>();
  private double mostBorrowed;

  private HostileRun(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    size = 2 + random.nextInt(7);
    cap = Math.pow(10, 12 * random.nextDouble() - 4);
    skew = List.of(0L, LEASE / 50, LEASE / 8, LEASE / 4).get(random.nextInt(4));
    parents = new int[size];
    isTree = random.nextBoolean();
    terms = new Terms(network(), members(), cap, LEASE / (8 + random.nextInt(16)), LEASE, skew);
    long delay = List.of(0L, LEASE / 30, LEASE / 4, 3 * LEASE / 2).get(random.nextInt(4));
    double loss = 0.5 * random.nextDouble() * random.nextInt(2);
    simulator = new Simulator(terms, new Conditions(loss, 0.2, delay, 0, seed));
    for (int node = 0; node < size; node++) {
      promises.add(new ArrayList<>());
    }
    plan();
  }

  /** Returns the first broken limit in the run with this seed, or null. */
  public static String violation(long seed) {
    return new HostileRun(seed).run();
  }

  /** Returns the most that some node held above its base, over the cap. */
  static double mostBorrowed(long seed) {
    HostileRun run = new HostileRun(seed);
    run.run();
    return run.mostBorrowed;
  }

  private Network network() {
    List<Integer> ends = new ArrayList<>();
    for (int node = 1; node < size; node++) {
      parents[node] = random.nextInt(node);
      ends.addAll(List.of(node, parents[node]));
      if (!isTree) {
        ends.addAll(List.of(node, random.nextInt(size)));
      }
    }
    Network network =
        Network.of(
            IntStream.range(0, size).mapToObj(HostileRun::id).toList(),
            ends.stream().mapToInt(end -> end).toArray());
    return isTree || random.nextBoolean()
        ? network.withLinkCapacities((a, b) -> cap * (0.02 + random.nextDouble()))
        : network;
  }

  private static String id(int node) {
    return "n" + node;
  }

  private List<Member> members() {
    boolean costs = random.nextInt(4) == 0;
    int kindOfBases = random.nextInt(3);
    double[] parts = new double[size];
    Arrays.setAll(
        parts,
        node -> kindOfBases == 0 ? 1 : kindOfBases == 1 ? random.nextDouble() : node == 0 ? 1 : 0);
    List<Member> members = new ArrayList<>();
    for (double part : parts) {
      Member member =
          costs
              ? Member.PLAIN.withCost(
                  Costs.quadratic(random.nextInt(2) / cap, random.nextDouble(), 0))
              : Member.PLAIN.withWeight(Math.pow(10, 2 * random.nextDouble()));
      members.add(member.withDemand(demand()).withBase(cap * part / Arrays.stream(parts).sum()));
    }
    return members;
  }

  private double demand() {
    return List.of(0.0, 0.0, cap * random.nextDouble(), cap, Double.POSITIVE_INFINITY)
        .get(random.nextInt(5));
  }

  private void plan() {
    for (int count = 0; count < 6 * LEASES; count++) {
      int node = random.nextInt(size);
      at(anyTime(), () -> simulator.apply(Event.demand(0, id(node), demand())));
      at(anyTime(), () -> promise(node));
      at(anyTime(), () -> simulator.setClock(node, worstOffset()));
    }
    for (int count = random.nextInt(4); count > 0; count--) {
      int node = 1 + random.nextInt(size - 1);
      long time = anyTime();
      at(time, () -> simulator.apply(Event.cut(0, id(node), id(parents[node]))));
      at(time + upTo(3 * LEASE), () -> simulator.apply(Event.heal(0, id(node), id(parents[node]))));
    }
    for (int count = random.nextInt(3); count > 0; count--) {
      int node = random.nextInt(size);
      long time = anyTime();
      at(time, () -> simulator.apply(Event.crash(0, id(node))));
      at(time + upTo(LEASE), () -> simulator.restart(node, worstOffset()));
    }
    // The hardest restart: fast clocks have lent in a lease that a slow one will not know of.
    int node = random.nextInt(size);
    long edge = LEASE * (1 + random.nextInt(LEASES / 2));
    at(edge - skew, () -> IntStream.range(0, size).forEach(each -> simulator.setClock(each, skew)));
    at(edge + random.nextInt(2) * skew - 1 - upTo(skew / 4), () -> simulator.restart(node, -skew));
    for (long end = LEASE; end <= LEASES * LEASE; end += LEASE) {
      for (long time : List.of(end - skew - 1, end - 1, end, end + skew - 1, end + skew)) {
        at(time, () -> {});
      }
    }
    actions.sort(Comparator.comparingLong(Action::time));
  }

  private void at(long time, Runnable run) {
    actions.add(new Action(time, run));
  }

  private long upTo(long most) {
    return random.nextLong(most + 1);
  }

  /** Half of all times are within twice the skew of a lease's edge. */
  private long anyTime() {
    return random.nextBoolean()
        ? upTo(LEASES * LEASE)
        : LEASE * (1 + random.nextInt(LEASES)) - 2 * skew + upTo(4 * skew);
  }

  private long worstOffset() {
    return random.nextBoolean() ? skew : -skew;
  }

  private void promise(int node) {
    Node agent = simulator.node(node);
    long length = random.nextInt(8) == 0 ? Long.MAX_VALUE : upTo(LEASE / 2);
    if (agent != null) {
      promises.get(node).add(agent.promise(simulator.clock(node), length));
    }
  }

  private String run() {
    for (Action action : actions) {
      for (boolean more = true; more; ) {
        more = simulator.step(action.time());
        if (!more) {
          action.run().run();
        }
        String violation = check();
        if (violation != null) {
          return violation + " at " + Nanos.text(simulator.now());
        }
      }
    }
    return null;
  }

  private String check() {
    double[] shares = new double[size];
    double[] usable = new double[size];
    double[] bases = new double[size];
    for (int node = 0; node < size; node++) {
      shares[node] = simulator.node(node) == null ? 0 : simulator.share(node);
      if (!(shares[node] >= 0)) {
        return "a share is " + shares[node];
      }
      // A promise outlives its node, and its holder's clock may be slow.
      promises.get(node).removeIf(promise -> promise.until() < simulator.now() - skew);
      usable[node] = shares[node];
      for (Promise promise : promises.get(node)) {
        usable[node] = Math.max(usable[node], promise.share());
      }
      bases[node] = terms.base(node);
      mostBorrowed = Math.max(mostBorrowed, (shares[node] - bases[node]) / cap);
    }
    for (int node = size - 1; node > 0; node--) {
      shares[parents[node]] += shares[node];
      usable[parents[node]] += usable[node];
      bases[parents[node]] += bases[node];
    }
    if (usable[0] > cap) {
      return (shares[0] > cap ? "the shares" : "the promises") + " pass the cap";
    }
    for (int node = 1; isTree && node < size; node++) {
      double borrowed = usable[node] - bases[node];
      double restBorrowed = usable[0] - bases[0] - borrowed;
      if (Math.max(borrowed, restBorrowed) > terms.network().linkCapacity(node, parents[node])) {
        return "a subtree passes its capacity";
      }
    }
    return null;
  }
}
