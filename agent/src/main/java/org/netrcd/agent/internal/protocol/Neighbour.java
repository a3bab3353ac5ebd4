package org.netrcd.agent.internal.protocol;

import org.jspecify.annotations.Nullable;
import org.netrcd.agent.internal.protocol.Refusal.Reason;

/** What a node knows of one neighbour apart from any lease, and the checks on its messages. */
final class Neighbour {
  /** No price comes near this, nor any flow near this times the cap. */
  private static final double ABSURD = 1e9;

  private static final Refusal OVERTAKEN =
      new Refusal(Reason.STALE, "its message is a repeat, or a later one came first");

  private static final Refusal HELD_UP =
      new Refusal(Reason.STALE, "its message is more than a lease old");

  final String id;

  /** The neighbour's place among the node's own. */
  final int link;

  final Pace pace;

  private final Terms terms;
  private long lastSentAt = Long.MIN_VALUE;
  private long clockLead;

  Neighbour(Terms terms, String id, int link, long now) {
    this.terms = terms;
    this.id = id;
    this.link = link;
    pace = terms.design().pace(terms.period(), now);
  }

  /** Returns how far ahead the neighbour's clock was last seen to be, if too far; else 0. */
  long clockLead() {
    return clockLead;
  }

  /** Returns why a message from this neighbour must not be taken, or else takes note of it. */
  @Nullable Refusal check(Message message, Leases leases, long now) {
    if (!terms.fingerprint().equals(message.fingerprint())) {
      return new Refusal(Reason.SETTINGS, terms.fingerprint().differences(message.fingerprint()));
    }
    // A clock that is behind looks like a slow network, so only its owner can tell, and says so.
    clockLead = message.sentAt() > now + 2 * terms.skew() ? message.sentAt() - now : 0;
    if (clockLead != 0) {
      return clocksDiffer(clockLead, "ahead of");
    }
    if (message.clockLead() > 0) {
      return clocksDiffer(message.clockLead(), "behind");
    }
    String fault = fault(message, leases);
    if (fault != null) {
      return new Refusal(Reason.MALFORMED, "its message has " + fault);
    }
    if (message.sentAt() <= lastSentAt) {
      return OVERTAKEN;
    }
    if (message.sentAt() < now - terms.lease() - 2 * terms.skew()) {
      return HELD_UP;
    }
    lastSentAt = message.sentAt();
    return null;
  }

  private Refusal clocksDiffer(long by, String side) {
    return new Refusal(
        Reason.CLOCK,
        "its clock is at least "
            + Nanos.text(by - by % (Nanos.SECOND / 1000))
            + " "
            + side
            + " this one, but with a skew of "
            + Nanos.text(terms.skew())
            + " two clocks differ by at most "
            + Nanos.text(2 * terms.skew()));
  }

  private @Nullable String fault(Message message, Leases leases) {
    if (message.clockLead() < 0) {
      return "a negative lead of a clock";
    }
    long current = terms.leaseAt(message.sentAt());
    long least = current;
    for (Message.Entry entry : message.entries()) {
      if (entry.lease() < least || entry.lease() >= current + Message.MOST_ENTRIES) {
        return "the lease " + entry.lease() + " out of turn, as it was sent in lease " + current;
      }
      least = entry.lease() + 1;
      if (!(Math.abs(entry.price()) <= ABSURD)) {
        return "the price " + entry.price();
      }
      if (!(Math.abs(entry.saturation()) <= ABSURD)) {
        return "the saturation price " + entry.saturation();
      }
      if (!(Math.abs(entry.flow()) <= ABSURD * terms.cap())) {
        return "the flow " + entry.flow();
      }
      if (entry.granted() < 0) {
        return "a negative grant";
      }
      Lease lease = leases.get(entry.lease());
      if (lease != null && !lease.ledger().isPossible(link, entry.granted())) {
        return "a grant above the cap, or above the link's capacity";
      }
    }
    return null;
  }
}
