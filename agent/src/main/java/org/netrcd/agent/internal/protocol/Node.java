package org.netrcd.agent.internal.protocol;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.internal.protocol.Refusal.Reason;
import org.netrcd.core.internal.problem.Require;

/**
 * One agent, as a deterministic state machine. Its caller supplies the clock, as nanoseconds since
 * 1970, carries its messages, and lets one thread in at a time. Call {@link #tick} whenever {@link
 * #due} has come; any other call may bring that time forward.
 *
 * <p>If every clock is within the skew of true time, the shares of all nodes never add up to more
 * than the cap, and nor do their promises that have not expired.
 */
public final class Node {
  private final Terms terms;
  private final int node;
  private final String id;
  private final Links links;
  private final long[] lastSentAt;
  private final long[] clockLeads;

  /** The previous lease, the current one and the next; null for one that the node sits out. */
  private final @Nullable Lease[] leases = new Lease[3];

  private Pace[] paces; private long ticked;
  private long current;
  private long firstLease;
  private long clock;
  private long due;
  private double demand;

  private Node(Terms terms, String id, long now, boolean mayHaveLent) {
    this.terms = terms;
    this.id = id;
    node = terms.node(id);
    links = new Links(terms, node);
    lastSentAt = new long[links.count()];
    paces = new Pace[links.count()];
    clockLeads = new long[links.count()];
    demand = terms.member(node).demand();
    begin(now, mayHaveLent);
  }

  /**
   * Starts a node. It cannot know what it lent or promised in an earlier life, so it holds nothing
   * in this lease and the next.
   */
  public static Node start(Terms terms, String id, long now) {
    return new Node(terms, id, now, true);
  }

  /** Starts a node that holds its base at once. Only a simulation can know that this is safe. */
  public static Node neverRunBefore(Terms terms, String id, long now) {
    return new Node(terms, id, now, false);
  }

  private void begin(long now, boolean mayHaveLent) {
    // The clock of an earlier life may have been ahead of this one by twice the skew.
    firstLease = mayHaveLent ? terms.leaseAt(now + 2 * terms.skew()) + 2 : Long.MIN_VALUE;
    Arrays.fill(leases, null);
    Arrays.fill(lastSentAt, Long.MIN_VALUE);
    current = Long.MIN_VALUE;
    clock = now;
    due = now;
    ticked = now - terms.period();
    Arrays.setAll(paces, link -> new Pace((long) (terms.period() / (X.rate == null ? 1 : X.rate.of(id, links.neighbours.get(link)))), now));
    advance(now);
  }

  /** Returns the time at which the node first holds anything. */
  public long readyAt() {
    return firstLease == Long.MIN_VALUE
        ? Long.MIN_VALUE
        : firstLease * terms.lease() + terms.skew();
  }

  /** Moves the node's own time, which never goes back, and opens the leases that it reaches. */
  private void advance(long now) {
    if (now < clock - 2 * terms.skew() - terms.lease()) {
      begin(now, true);
      return;
    }
    clock = Math.max(clock, now);
    long reached = terms.leaseAt(clock);
    for (long number = Math.max(current + 2, reached - 1); number <= reached + 1; number++) {
      Lease before = leases[2];
      Lease opened = null;
      if (number >= firstLease) {
        opened = new Lease(terms, node, links, number, 0);
        if (before != null) {
          opened.follow(before);
        }
        opened.settle(demand, clock);
      }
      leases[0] = leases[1];
      leases[1] = before;
      leases[2] = opened;
    }
    current = reached;
  }

  private @Nullable Lease lease(long number) {
    return number >= current - 1 && number <= current + 1
        ? leases[(int) (number - current + 1)]
        : null;
  }

  public double demand() {
    return demand;
  }

  /**
   * Sets what the node wants.
   *
   * @throws InputException if that is negative or NaN; the node then keeps its demand
   */
  public void demand(double value) {
    demand = Require.check(value >= 0, "the demand", "0 or more", value);
    due = Math.min(due, soon());
  }

  /** Returns the time of the next {@link #tick}. */
  public long due() {
    return due;
  }

  /** Hands over the messages that are due, if any are. */
  public void tick(long now, Consumer<Message> outbox) {
    advance(now);
    if (clock < due) {
      return;
    }
    for (int at = 1; at < leases.length; at++) {
      Lease lease = leases[at];
      if (lease != null) {
        lease.settle(demand, clock);
        lease.grant(clock);
      }
    }
    ticked = clock;
    due = clock + terms.period();
    for (int link = 0; link < links.count(); link++) {
      double news = 0;
      for (int at = 1; at < 3; at++) if (leases[at] != null) news = Math.max(news, leases[at].news(link) * (at == 2 ? X.i : 1));
      if (paces[link].take(clock, news * terms.network().size() / terms.cap())) {
        for (int at = 1; at < 3; at++) if (leases[at] != null) leases[at].told(link);
        outbox.accept(message(link));
      }
      due = Math.min(due, Math.max(paces[link].heartbeat(), soon()));
    }
  }

  private long soon() { return ticked + (long) (terms.period() / X.mode); }

  private Message message(int link) {
    Lease now = leases[1];
    Lease next = leases[2];
    List<Message.Entry> entries =
        next == null
            ? List.of()
            : now == null ? List.of(next.entry(link)) : List.of(now.entry(link), next.entry(link));
    return new Message(
        id, links.neighbours.get(link), terms.fingerprint(), clock, clockLeads[link], entries);
  }

  /** Takes a message, or says why not. A refused message changes no share. */
  public Optional<Refusal> receive(Message message, long now) {
    advance(now);
    int link = links.to(message.from());
    if (link < 0) {
      return Optional.of(new Refusal(Reason.STRANGER, "no neighbour"));
    }
    if (!terms.fingerprint().equals(message.fingerprint())) {
      return Optional.of(
          new Refusal(Reason.SETTINGS, terms.fingerprint().differences(message.fingerprint())));
    }
    if (message.sentAt() <= lastSentAt[link]) {
      return Optional.of(new Refusal(Reason.STALE, "overtaken"));
    }
    lastSentAt[link] = message.sentAt();
    for (Message.Entry entry : message.entries()) {
      Lease lease = lease(entry.lease());
      if (lease != null) {
        lease.receive(link, entry, clock);
      }
    }
    due = Math.min(due, soon());
    return Optional.empty();
  }

  /** Returns what the node holds now. The next {@link #tick} may lower it. */
  public double share(long now) {
    advance(now);
    long units = Long.MAX_VALUE;
    long last = terms.leaseAt(clock + terms.skew());
    for (long number = terms.leaseAt(clock - terms.skew()); number <= last; number++) {
      Lease lease = lease(number);
      units = Math.min(units, lease == null ? 0 : lease.ledger.holding());
    }
    return Math.min(terms.amount(units), terms.member(node).max());
  }

  /**
   * Promises the share that the node means to keep, for so many nanoseconds or until the next lease
   * ends. A longer promise makes the node slower to give up a share that it no longer needs.
   */
  public Promise promise(long now, long length) {
    advance(now);
    long skew = terms.skew();
    long until = clock + Math.min(length, (current + 2) * terms.lease() - skew - 1 - clock);
    long first = terms.leaseAt(clock - skew);
    long last = terms.leaseAt(until + skew);
    long units = terms.units(terms.member(node).max());
    for (long number = first; number <= last; number++) {
      Lease lease = lease(number);
      units = Math.min(units, lease == null ? 0 : lease.kept());
    }
    for (long number = first; units > 0 && number <= last; number++) {
      // The reader's clock may be behind this one by twice the skew.
      Objects.requireNonNull(lease(number)).ledger.reserve(units, until + 2 * skew);
    }
    return new Promise(terms.amount(units), until, price());
  }

  /** Returns the node's price, which all nodes come to agree on unless a link is full. */
  public double price() {
    Lease lease = leases[1];
    return lease == null ? 0 : lease.price();
  }
}
