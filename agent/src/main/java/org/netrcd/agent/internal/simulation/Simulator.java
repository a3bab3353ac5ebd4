package org.netrcd.agent.internal.simulation;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.Event;
import org.netrcd.agent.internal.protocol.Message;
import org.netrcd.agent.internal.protocol.Node;
import org.netrcd.agent.internal.protocol.Terms;
import org.netrcd.core.internal.graphs.LinkShares;

/**
 * Runs the nodes of a cluster in simulated time, one tick or one arrival after another. True time
 * is in nanoseconds from 0, and each node's clock is off by up to the skew.
 */
public final class Simulator {
  /** The arrival of a message at a node or, with none, its tick. Ties go by the serial number. */
  private record Happening(long time, long serial, int node, @Nullable Message message)
      implements Comparable<Happening> {
    @Override
    public int compareTo(Happening other) {
      return time != other.time
          ? Long.compare(time, other.time)
          : Long.compare(serial, other.serial);
    }
  }

  private final Terms terms;
  private final Conditions conditions;
  private final UniformRandomProvider random;
  private final PriorityQueue<Happening> queue = new PriorityQueue<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final Set<Long> cuts = new HashSet<>();
  private final Consumer<Message> outbox = this::send;

  /** Null for a node that is down. */
  private final @Nullable Node[] nodes;

  private final double[] demands;
  private final long[] offsets;

  /** When each node's next tick is queued for. Its other ticks in the queue are out of date. */
  private final long[] ticks;

  private final double[] promised;
  private long now;
  private long serial;
  private long messages;
  private int acting;

  /** Starts every node at time 0, with its base. */
  public Simulator(Terms terms, Conditions conditions) {
    this.terms = terms;
    this.conditions = conditions;
    random = new SplitMix64(conditions.seed());
    nodes = new Node[terms.network().size()];
    demands = new double[nodes.length];
    offsets = new long[nodes.length];
    ticks = new long[nodes.length];
    promised = new double[nodes.length];
    for (int node = 0; node < nodes.length; node++) {
      numbers.put(terms.network().id(node), node);
      demands[node] = terms.member(node).demand();
      start(node, randomOffset(), true);
    }
  }

  private long randomOffset() {
    return random.nextLong(-terms.skew(), terms.skew() + 1);
  }

  /** Starts a node afresh, with a clock that is off by so many nanoseconds. */
  void restart(int node, long offset) {
    start(node, offset, false);
  }

  private void start(int node, long offset, boolean first) {
    String id = terms.network().id(node);
    offsets[node] = offset;
    Node started =
        first ? Node.neverRunBefore(terms, id, clock(node)) : Node.start(terms, id, clock(node));
    started.demand(demands[node]);
    nodes[node] = started;
    promised[node] = 0;
    ticks[node] = Long.MAX_VALUE;
    schedule(node, started);
  }

  /** Lets an event happen now, whatever its own time. */
  public void apply(Event event) {
    int node = terms.node(event.node());
    switch (event.kind()) {
      case DEMAND -> setDemand(node, event.value());
      case CRASH -> nodes[node] = null;
      case RESTART -> restart(node, randomOffset());
      case CUT -> cuts.add(LinkShares.key(node, terms.node(event.other())));
      case HEAL -> cuts.remove(LinkShares.key(node, terms.node(event.other())));
    }
  }

  private void setDemand(int node, double demand) {
    demands[node] = demand;
    Node agent = nodes[node];
    if (agent != null) {
      agent.demand(demand);
      schedule(node, agent);
    }
  }

  /** Runs all that happens up to a time, which is then the present. */
  public void runUntil(long time) {
    while (step(time)) {}
  }

  /** Runs the next tick or arrival. If none comes by a time, moves there and returns false. */
  boolean step(long until) {
    if (queue.isEmpty() || queue.element().time() > until) {
      now = until;
      return false;
    }
    Happening next = queue.remove();
    now = next.time();
    acting = next.node();
    Node node = nodes[acting];
    if (node == null) {
      return true;
    }
    if (next.message() != null) {
      node.receive(next.message(), clock(acting));
    } else if (ticks[acting] == now) {
      ticks[acting] = Long.MAX_VALUE;
      node.tick(clock(acting), outbox);
      if (conditions.promise() > 0) {
        promised[acting] = node.promise(clock(acting), conditions.promise()).share();
      }
    }
    schedule(acting, node);
    return true;
  }

  private void schedule(int node, Node agent) {
    long due = Math.max(now, agent.due() - offsets[node]);
    if (due < ticks[node]) {
      ticks[node] = due;
      queue.add(new Happening(due, serial++, node, null));
    }
  }

  private void send(Message message) {
    messages++;
    int to = Objects.requireNonNull(numbers.get(message.to()));
    if (random.nextDouble() < conditions.loss()
        || (!cuts.isEmpty() && cuts.contains(LinkShares.key(acting, to)))) {
      return;
    }
    deliver(to, message);
    if (conditions.repeats() > 0 && random.nextDouble() < conditions.repeats()) {
      deliver(to, message);
    }
  }

  private void deliver(int to, Message message) {
    long delay = (long) (random.nextDouble() * (double) conditions.delay());
    queue.add(new Happening(now + delay, serial++, to, message));
  }

  /** Returns what an application may use at a node now; NaN if the node is down. */
  public double share(int node) {
    Node agent = nodes[node];
    if (agent == null) {
      return Double.NaN;
    }
    return conditions.promise() > 0 ? promised[node] : agent.share(clock(node));
  }

  /** Returns what each node wants, up to its max; the cap for no limit, and 0 if it is down. */
  public double[] wanted() {
    double[] wanted = new double[nodes.length];
    for (int node = 0; node < nodes.length; node++) {
      double most = nodes[node] == null ? 0 : Math.min(demands[node], terms.member(node).max());
      wanted[node] = Double.isFinite(most) ? most : terms.cap();
    }
    return wanted;
  }

  /** Returns how many messages were sent, lost or not. */
  public long messages() {
    return messages;
  }

  long now() {
    return now;
  }

  @Nullable Node node(int node) {
    return nodes[node];
  }

  long clock(int node) {
    return now + offsets[node];
  }

  /** Steps a node's clock, to be off by so many nanoseconds. */
  void setClock(int node, long offset) {
    offsets[node] = offset;
  }
}
