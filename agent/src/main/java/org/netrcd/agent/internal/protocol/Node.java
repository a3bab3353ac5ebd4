package org.netrcd.agent.internal.protocol;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.internal.protocol.Refusal.Reason;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.problem.Require;

/**
 * One agent, as a deterministic state machine. Its caller supplies the clock, as nanoseconds since
 * 1970, carries its messages, and lets one thread in at a time. Call {@link #tick} whenever {@link
 * #due} has come, which is at least once a period; any other call may bring that time forward.
 *
 * <p>If every clock is within the skew of true time, the shares of all nodes never add up to more
 * than the cap, and nor do their promises that have not expired.
 */
public final class Node {
  private static final int MOST_TICKS_A_PERIOD = 4;

  /** News of the next lease counts for less, since there is time to pass it on. */
  private static final double URGENCY_OF_NEXT = 0.25;

  private final Terms terms;
  private final int node;
  private final String id;
  private final Map<String, Neighbour> neighbours = new LinkedHashMap<>();
  private Leases leases;
  private double demand;

  /** The latest time that the node was given. That is as near true time as the clock itself is. */
  private long clock;

  private long soonest;
  private long due;

  private Node(Terms terms, String id, long now, long firstLease) {
    this.terms = terms;
    this.id = id;
    node = terms.node(id);
    demand = terms.member(node).demand();
    begin(now, firstLease);
  }

  /**
   * Starts a node. It cannot know what it lent or promised in an earlier life, so it holds nothing
   * in this lease and the next.
   */
  public static Node start(Terms terms, String id, long now) {
    return new Node(terms, id, now, firstSafeLease(terms, now));
  }

  /** Starts a node that holds its base at once. Only a simulation can know that this is safe. */
  public static Node neverRunBefore(Terms terms, String id, long now) {
    return new Node(terms, id, now, terms.leaseAt(now) - 1);
  }

  /** The clock of an earlier life may have been ahead of this one by twice the skew. */
  private static long firstSafeLease(Terms terms, long now) {
    return terms.leaseAt(now + 2 * terms.skew()) + 2;
  }

  private void begin(long now, long firstLease) {
    leases = new Leases(terms, node, firstLease);
    leases.advance(now, demand);
    clock = now;
    soonest = now;
    due = now;
    Network network = terms.network();
    for (int link = 0; link < network.degree(node); link++) {
      String other = network.id(network.neighbour(node, link));
      neighbours.put(other, new Neighbour(terms, other, link, now));
    }
  }

  private void advance(long now) {
    if (now < clock - terms.lease()) {
      // The clock was wrong and has been set back. Waiting for it to catch up could take years.
      begin(now, firstSafeLease(terms, now));
    } else if (now > clock) {
      clock = now;
      leases.advance(clock, demand);
    }
  }

  /** Returns the time from which the node may hold a share. */
  public long readyAt() {
    return leases.first() * terms.lease() + terms.skew();
  }

  public double demand() {
    return demand;
  }

  /**
   * Sets what the node wants; infinity is all that it can get.
   *
   * @throws InputException if that is negative or NaN; the node then keeps its demand
   */
  public void demand(double value) {
    demand = Require.check(value >= 0, "the demand", "0 or more", value);
    due = Math.min(due, soonest);
  }

  /** Returns the time of the next {@link #tick}. */
  public long due() {
    return due;
  }

  /** Moves the node's targets, grants towards them, and hands over the messages that are due. */
  public void tick(long now, Consumer<Message> outbox) {
    advance(now);
    if (clock < due) {
      return;
    }
    Lease current = leases.current();
    Lease next = leases.next();
    update(current);
    update(next);
    soonest = clock + terms.period() / MOST_TICKS_A_PERIOD;
    due = clock + terms.period();
    for (Neighbour to : neighbours.values()) {
      double news = Math.max(news(current, to), URGENCY_OF_NEXT * news(next, to));
      if (to.pace.take(clock, news / terms.meanShare())) {
        List<Message.Entry> entries =
            next == null
                ? List.of()
                : current == null
                    ? List.of(next.tell(to.link))
                    : List.of(current.tell(to.link), next.tell(to.link));
        outbox.accept(new Message(id, to.id, terms.fingerprint(), clock, to.clockLead(), entries));
      }
      due = Math.min(due, Math.max(to.pace.due(), soonest));
    }
  }

  private void update(@Nullable Lease lease) {
    if (lease != null) {
      lease.targets().step(demand, clock);
      lease.grant(clock);
    }
  }

  private static double news(@Nullable Lease lease, Neighbour to) {
    return lease == null ? 0 : lease.news(to.link);
  }

  /** Takes a message, or says why not. A refused message changes no share and no target. */
  public Optional<Refusal> receive(Message message, long now) {
    advance(now);
    Neighbour from = neighbours.get(message.from());
    if (from == null || !id.equals(message.to())) {
      String detail =
          from == null
              ? "it is no neighbour of " + Messages.quoted(id)
              : "its message is for " + Messages.quoted(message.to()) + ", so an address is wrong";
      return Optional.of(new Refusal(Reason.STRANGER, detail));
    }
    Refusal refusal = from.check(message, leases, clock);
    if (refusal != null) {
      return Optional.of(refusal);
    }
    for (Message.Entry entry : message.entries()) {
      Lease lease = leases.get(entry.lease());
      if (lease != null) {
        lease.receive(from.link, entry, clock);
      }
    }
    due = Math.min(due, soonest);
    return Optional.empty();
  }

  /**
   * Returns what the node holds now, up to its max; the next {@link #tick} may lower it. Near the
   * end of a lease, true time may lie in either of two, so it is the lesser holding.
   */
  public double share(long now) {
    advance(now);
    long skew = terms.skew();
    return shareOf(leases.least(clock - skew, clock + skew, lease -> lease.ledger().holding()));
  }

  private double shareOf(long units) {
    return terms.amount(Math.min(units, terms.units(terms.member(node).max())));
  }

  /**
   * Promises the share that the node means to keep, for so many nanoseconds or until the next lease
   * ends. A longer promise makes the node slower to give up a share that it no longer needs.
   */
  public Promise promise(long now, long length) {
    advance(now);
    long skew = terms.skew();
    long longest = (terms.leaseAt(clock) + 2) * terms.lease() - skew - 1 - clock;
    long until = clock + Math.max(0, Math.min(length, longest));
    double share = shareOf(leases.least(clock - skew, until + skew, Lease::kept));
    for (long number = terms.leaseAt(clock); number <= terms.leaseAt(until + skew); number++) {
      Lease lease = leases.get(number);
      if (lease != null) {
        // The clock of whoever holds the promise may be behind this one by twice the skew.
        lease.ledger().reserve(terms.units(share), until + 2 * skew);
      }
    }
    return new Promise(share, until, price());
  }

  /**
   * Returns the node's price, as {@link Sharing#shown}. Unless a link is full, all come to agree.
   */
  public double price() {
    Lease lease = leases.current();
    return terms.sharing().shown(lease == null ? 0 : lease.targets().price());
  }
}
