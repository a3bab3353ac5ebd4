package org.netrcd.agent.internal.protocol;

import java.util.Arrays;
import org.netrcd.core.internal.admm.LinkStep;

/**
 * One node's part in one lease: ADMM sets targets for the node and its links, and the node grants
 * towards them through its {@link Ledger}, which is safe whatever the targets are.
 *
 * <p>Each lease has targets of its own, since a silent link leaves each lease with a different
 * flow. That flow then counts as fixed, so each side of a partition shares what it really holds.
 */
final class Lease {
  final long number;
  final Ledger ledger;

  private final Terms terms;
  private final Links links;
  private final Response response;
  private final double base;

  /** ADMM's number v for each link; NaN while the neighbour is silent. */
  private final double[] waves;

  private final double[] penalties;
  private final long[] heard;
  private double price;
  private double target;

  Lease(Terms terms, int node, Links links, long number, double price) {
    this.terms = terms;
    this.links = links;
    this.number = number;
    this.price = price;
    response = terms.sharing().response(node);
    base = terms.base(node);
    ledger = new Ledger(terms.baseUnits(node), links.capacities);
    waves = new double[links.count()];
    Arrays.fill(waves, Double.NaN);
    penalties = links.penalties.clone();
    toldW = new double[links.count()]; toldG = new double[links.count()];
    heard = new long[links.count()];
  }

  /** Starts from the targets of the lease before. */
  void follow(Lease before) {
    System.arraycopy(before.waves, 0, waves, 0, waves.length);
    System.arraycopy(before.heard, 0, heard, 0, heard.length);
    price = before.price;
    System.arraycopy(before.penalties, 0, penalties, 0, heard.length);
    for (int l = 0; l < waves.length; l++) waves[l] += X.k * (terms.amount(before.ledger.inflow(l)) - (waves[l] - penalties[l] * price));
  }

  double price() {
    return price;
  }

  private boolean isLive(int link) {
    return !Double.isNaN(waves[link]);
  }

  /** Takes the node's proximal step. */
  void settle(double demand, long now) {
    double rest = base;
    double mass = 0;
    for (int link = 0; link < waves.length; link++) {
      if (isLive(link) && now - heard[link] > links.silence * (number > terms.leaseAt(now) ? 2 : 1)) {
        waves[link] = Double.NaN;
      }
      rest += isLive(link) ? waves[link] : terms.amount(ledger.inflow(link));
      mass += isLive(link) ? penalties[link] : 0;
    }
    if (mass > 0) {
      price = response.price(rest, mass, demand);
      target = rest - mass * price;
    } else {
      // A node that is alone keeps what it holds, and moves its price towards the one for that.
      price = response.price(rest + terms.penalty() * price, terms.penalty(), demand);
      target = rest;
    }
  }

  /** Returns the number v of a link, which for a silent one is that of its flow so far. */
  private double wave(int link) {
    return isLive(link)
        ? waves[link]
        : terms.amount(ledger.inflow(link)) + penalties[link] * price;
  }

  /** Takes the step of ADMM at this end of a link, and credits the neighbour's grants. */
  void receive(int link, Message.Entry entry, long now) {
    ledger.credit(link, entry.granted());
    double own = wave(link);
    double carried = Math.abs(entry.wave() - entry.penalty() * entry.price() - (own - penalties[link] * price)) / 2;
    double penalty = links.penalties[link] + X.a * carried;
    penalty = penalties[link] + 1 * (penalty - penalties[link]);
    own += (penalty - penalties[link]) * price;
    penalties[link] = penalty;
    double theirs = entry.wave() + (penalty - entry.penalty()) * entry.price();
    double flow =
        LinkStep.flow(
            X.relax, penalty, price, entry.price(), (own - theirs) / 2, links.limits[link]);
    double rise = LinkStep.rise(X.relax, (own + theirs) / (2 * penalty), price, entry.price());
    waves[link] = own + flow + penalty * rise;
    heard[link] = now;
  }

  /** Returns how far the grants along a link are behind its target flow. */
  private double owed(int link) {
    double inflow = waves[link] - penalties[link] * price;
    return isLive(link) ? Math.max(0, terms.amount(ledger.inflow(link)) - inflow) : 0;
  }

  /** Shares what the node holds above its target among the links, by what each is owed. */
  void grant(long now) {
    double spare = terms.amount(Math.min(ledger.free(now), ledger.holding() - (X.j > 0 && number * terms.lease() - now > X.j * terms.lease() ? (long) (kept() * (1 - X.b)) : kept())));
    double owed = 0;
    for (int link = 0; spare > 0 && link < waves.length; link++) {
      owed += owed(link);
    }
    for (int link = 0; owed > 0 && link < waves.length; link++) {
      ledger.grant(link, terms.units(owed(link) * Math.min(1, spare / owed)), now);
    }
  }

  /** Returns the part of its holding that the node does not mean to pass on. */
  long kept() {
    return Math.min(ledger.holding(), terms.units(Math.max(0, target)));
  }

  double[] toldW, toldG;
  double news(int link) {
    return Math.abs(wave(link) - 2 * penalties[link] * price - toldW[link]) + X.h * (terms.amount(ledger.sent(link)) - toldG[link]);
  }
  void told(int link) { toldW[link] = wave(link) - 2 * penalties[link] * price; toldG[link] = terms.amount(ledger.sent(link)); }

  Message.Entry entry(int link) {
    return new Message.Entry(number, ledger.sent(link), wave(link), price, penalties[link]);
  }
}
