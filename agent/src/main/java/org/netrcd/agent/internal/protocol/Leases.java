package org.netrcd.agent.internal.protocol;

import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The leases that one node has open: the previous one, the current one and the next. */
final class Leases {
  private final Terms terms;
  private final int node;

  /** The first lease that the node takes part in. */
  private final long first;

  private long number = Long.MIN_VALUE;
  private @Nullable Lease previous;
  private @Nullable Lease current;
  private @Nullable Lease next;

  Leases(Terms terms, int node, long first) {
    this.terms = terms;
    this.node = node;
    this.first = first;
  }

  long first() {
    return first;
  }

  /** Opens the leases that a time reaches, and forgets the older ones. Time never goes back. */
  void advance(long now, double demand) {
    long reached = terms.leaseAt(now);
    for (long fresh = Math.max(number + 2, reached - 1); fresh <= reached + 1; fresh++) {
      previous = current;
      current = next;
      next = fresh < first ? null : new Lease(terms, node, fresh, current, now);
      if (next != null) {
        next.targets().step(demand, now);
      }
    }
    number = reached;
  }

  /** Returns a lease by its number; null if it is not open, or if the node sits it out. */
  @Nullable Lease get(long wanted) {
    return wanted == number
        ? current
        : wanted == number + 1 ? next : wanted == number - 1 ? previous : null;
  }

  @Nullable Lease current() {
    return current;
  }

  @Nullable Lease next() {
    return next;
  }

  /**
   * Returns the least of some number over the leases from one time to another; 0 if one is shut.
   */
  long least(long from, long to, ToLongFunction<Lease> units) {
    long least = Long.MAX_VALUE;
    for (long at = terms.leaseAt(from); at <= terms.leaseAt(to); at++) {
      Lease lease = get(at);
      least = Math.min(least, lease == null ? 0 : units.applyAsLong(lease));
    }
    return least;
  }
}
