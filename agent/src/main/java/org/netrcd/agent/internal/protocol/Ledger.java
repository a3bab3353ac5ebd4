package org.netrcd.agent.internal.protocol;

/**
 * One node's accounts for one lease, in whole units. The cap rests on this class alone: a node
 * holds its base, plus what it has received, less what it has sent, and every grant is debited here
 * before the neighbour can learn of it.
 */
final class Ledger {
  /** A million times the cap. Totals stop there, so that nothing overflows. */
  private static final long MOST_GRANTED = 1L << 61;

  private final long[] capacities;
  private final long[] sent;
  private final long[] received;
  private final Promises promises = new Promises();
  private long holding;

  /** Opens the accounts, given the most that may be lent along each link. */
  Ledger(long base, long[] capacities) {
    this.capacities = capacities;
    sent = new long[capacities.length];
    received = new long[capacities.length];
    holding = base;
  }

  long holding() {
    return holding;
  }

  long sent(int link) {
    return sent[link];
  }

  /** Returns what has come in along a link, less what has gone out. */
  long inflow(int link) {
    return received[link] - sent[link];
  }

  /** Returns whether a neighbour that heeds the link's capacity can have granted this total. */
  boolean isPossible(int link, long total) {
    return total <= MOST_GRANTED && total - sent[link] <= capacities[link];
  }

  /** Takes note of a neighbour's total of grants. A repeat or an old total changes nothing. */
  void credit(int link, long total) {
    if (total > received[link]) {
      holding += total - received[link];
      received[link] = total;
    }
  }

  /** Returns what the node holds and has not promised. */
  long free(long now) {
    return holding - promises.largest(now);
  }

  /** Grants as much of an amount as is free, and as the link has room for. */
  void grant(int link, long wanted, long now) {
    long room = Math.min(capacities[link] + inflow(link), MOST_GRANTED - sent[link]);
    long amount = Math.min(wanted, Math.min(free(now), room));
    if (amount > 0) {
      sent[link] += amount;
      holding -= amount;
    }
  }

  /** Keeps an amount, which the node holds, from being granted before a time. */
  void reserve(long amount, long until) {
    promises.add(amount, until);
  }
}
