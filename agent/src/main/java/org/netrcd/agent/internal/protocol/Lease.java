package org.netrcd.agent.internal.protocol;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One node's part in one lease: it grants towards its {@link Targets}, through its {@link Ledger}.
 */
final class Lease {
  /**
   * While a lease is this far off, as a part of its length, a node that owes only a little pays it
   * from its own target. Else a flow round a cycle stays owed, and draws the last of any surplus
   * away from the nodes that lack it.
   */
  private static final double FAR_OFF = 0.4;

  /** What counts as a little, as a part of the target. */
  private static final double LENT_AHEAD = 0.1;

  /**
   * A link claims at most this many times what is spare. Else the last of a surplus would keep
   * going round a cycle on which much is owed, past the node that lacks it.
   */
  private static final double LARGEST_CLAIM = 4;

  /**
   * A grant to a neighbour that has gone is lost, so one goes only to a neighbour that has spoken
   * of this lease within so many periods.
   */
  private static final int TRUSTED_PERIODS = 5;

  private final Terms terms;
  private final long number;
  private final Ledger ledger;
  private final Targets targets;

  /** What the last message along each link said. */
  private final double[] toldWaves;

  private final long[] toldGrants;

  /** When each neighbour last spoke of this lease. */
  private final long[] heard;

  /** Opens a lease, with the targets of the one before as a start. */
  Lease(Terms terms, int node, long number, @Nullable Lease before, long now) {
    this.terms = terms;
    this.number = number;
    long[] capacities = Arrays.stream(terms.capacities(node)).mapToLong(terms::units).toArray();
    ledger = new Ledger(terms.baseUnits(node), capacities);
    targets = new Targets(terms, node, ledger, now);
    if (before != null) {
      targets.follow(before.targets, number % terms.leasesAcross() == 0);
    }
    toldWaves = new double[capacities.length];
    toldGrants = new long[capacities.length];
    heard = new long[capacities.length];
    Arrays.fill(heard, Long.MIN_VALUE);
  }

  Ledger ledger() {
    return ledger;
  }

  Targets targets() {
    return targets;
  }

  /** Returns the part of its holding that the node does not mean to pass on. */
  long kept() {
    return Math.min(ledger.holding(), terms.units(Math.max(0, targets.holding())));
  }

  /** Shares what the node holds above its target among the links, by what each is owed. */
  void grant(long now) {
    double owed = 0;
    for (int link = 0; link < toldGrants.length; link++) {
      owed += owed(link, now);
    }
    boolean farOff = (double) (number * terms.lease() - now) > FAR_OFF * (double) terms.lease();
    boolean ahead = farOff && owed < LENT_AHEAD * targets.holding();
    double spare =
        terms.amount(Math.min(ledger.free(now), ledger.holding() - (ahead ? 0 : kept())));
    double claims = 0;
    for (int link = 0; owed > 0 && spare > 0 && link < toldGrants.length; link++) {
      claims += Math.min(owed(link, now), LARGEST_CLAIM * spare);
    }
    for (int link = 0; claims > 0 && link < toldGrants.length; link++) {
      double claim = Math.min(owed(link, now), LARGEST_CLAIM * spare);
      ledger.grant(link, terms.units(claim * Math.min(1, spare / claims)), now);
    }
  }

  /** Returns how far the grants along a link are behind its target flow, if it may grant. */
  private double owed(int link, long now) {
    boolean heardLately = heard[link] >= now - TRUSTED_PERIODS * terms.period();
    return heardLately ? Math.max(0, terms.amount(ledger.inflow(link)) - targets.inflow(link)) : 0;
  }

  /** Returns how much has changed that the neighbour has not been told. */
  double news(int link) {
    return Math.abs(targets.wave(link) - toldWaves[link])
        + terms.amount(ledger.sent(link) - toldGrants[link]);
  }

  /** Returns what to tell a neighbour, which is then no longer news. */
  Message.Entry tell(int link) {
    toldWaves[link] = targets.wave(link);
    toldGrants[link] = ledger.sent(link);
    return new Message.Entry(
        number, ledger.sent(link), targets.inflow(link), targets.price(), targets.saturation());
  }

  void receive(int link, Message.Entry entry, long now) {
    heard[link] = now;
    ledger.credit(link, entry.granted());
    targets.receive(link, entry, now);
  }
}
