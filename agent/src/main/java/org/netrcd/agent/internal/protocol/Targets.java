package org.netrcd.agent.internal.protocol;

import java.util.Arrays;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.admm.LinkStep;

/**
 * What one node aims to hold in one lease, and the flows that would bring that about. It is the
 * node's side of ADMM on links, with each message in place of a step that both ends take at once.
 * It may be wrong at any time without harm to the cap.
 *
 * <p>The end of a link keeps one number, {@code v = inflow + penalty * price}. The flow along a
 * silent link counts as fixed at what the ledger shows, so each side of a partition shares what it
 * really holds. That differs from lease to lease, which is why each has targets of its own.
 */
final class Targets {
  private static final double RELAXATION = 0.9;

  /** The memory of the running means, as a part of a lease. */
  private static final double MEMORY = 1.0 / 3;

  /**
   * ADMM never removes a flow round a cycle, but the ledger carries out little of one. So each
   * lease starts this much nearer to the flows that were granted in the one before.
   */
  private static final double TOWARDS_GRANTED = 0.1;

  /** A neighbour counts as silent after this many periods: seven quiet messages lost in a row. */
  private static final int SILENT_PERIODS = 14;

  private final Terms terms;
  private final int node;
  private final Ledger ledger;
  private final Response response;
  private final double[] capacities;
  private final double[] penalties;

  /** The number v of each link; NaN while the neighbour is silent. */
  private final double[] ends;

  private final long[] heard;
  private double price;
  private double target;
  private final double[] meanInflows;
  private double meanPrice;
  private long stepped;
  private double firstPrice;

  /** The least price at which every node has all that it wants, as far as this one has heard. */
  private double saturation = Double.NEGATIVE_INFINITY;

  Targets(Terms terms, int node, Ledger ledger, long now) {
    this.terms = terms;
    this.node = node;
    this.ledger = ledger;
    response = terms.sharing().response(node);
    capacities = terms.capacities(node);
    penalties = new double[capacities.length];
    Arrays.setAll(penalties, link -> terms.design().penalty(node, link, 0));
    ends = Vectors.filled(capacities.length, Double.NaN);
    meanInflows = new double[capacities.length];
    stepped = now;
    heard = new long[capacities.length];
  }

  /**
   * Starts from the recent means of the lease before. Such a restart damps the slow swings that
   * ADMM has where costs are linear, or where nearly all nodes are at a bound.
   *
   * <p>Above the saturation price no target depends on the price. Where demands pass the cap by
   * very little, a falling price would take minutes to cross that range, so it skips it.
   *
   * @param allHeard whether every node's saturation price has had time to get here; they are then
   *     gathered afresh, since demands fall too
   */
  void follow(Targets before, boolean allHeard) {
    price = response.plausible(before.meanPrice);
    if (!allHeard) {
      saturation = before.saturation;
    } else if (price < before.firstPrice && !response.givesHeadroom(price)) {
      price = Math.min(price, before.saturation);
    }
    firstPrice = price;
    meanPrice = price;
    for (int link = 0; link < ends.length; link++) {
      double mean = Math.max(-terms.cap(), Math.min(before.meanInflows[link], terms.cap()));
      meanInflows[link] = mean + TOWARDS_GRANTED * (before.granted(link) - mean);
      if (before.isLive(link)) {
        penalties[link] = terms.design().penalty(node, link, meanInflows[link]);
        ends[link] = meanInflows[link] + penalties[link] * price;
        heard[link] = before.heard[link];
      }
    }
  }

  private boolean isLive(int link) {
    return !Double.isNaN(ends[link]);
  }

  private double granted(int link) {
    return terms.amount(ledger.inflow(link));
  }

  double price() {
    return price;
  }

  double saturation() {
    return saturation;
  }

  /** Returns what the node aims to hold, as of its last step. */
  double holding() {
    return target;
  }

  /** Returns the flow into the node that it aims at along a link. */
  double inflow(int link) {
    return isLive(link) ? ends[link] - penalties[link] * price : granted(link);
  }

  /** Returns the one number of a message that a neighbour's step depends on, bar a capacity. */
  double wave(int link) {
    return inflow(link) - penalties[link] * price;
  }

  /** Takes the node's proximal step. */
  void step(double demand, long now) {
    saturation = Math.max(saturation, response.saturation(demand));
    double rest = terms.base(node);
    double mass = 0;
    for (int link = 0; link < ends.length; link++) {
      if (now - heard[link] > SILENT_PERIODS * terms.period()) {
        ends[link] = Double.NaN;
      }
      rest += isLive(link) ? ends[link] : granted(link);
      mass += isLive(link) ? penalties[link] : 0;
    }
    if (mass > 0) {
      price = response.price(rest, mass, demand);
      target = rest - mass * price;
    } else {
      // A node that is alone keeps what it holds, and its price moves towards the one for that.
      price = response.price(rest + terms.meanShare() * price, terms.meanShare(), demand);
      target = rest;
    }
    double weight = Math.min(1, (double) (now - stepped) / (MEMORY * (double) terms.lease()));
    stepped = now;
    meanPrice += weight * (price - meanPrice);
    for (int link = 0; link < ends.length; link++) {
      meanInflows[link] += weight * (inflow(link) - meanInflows[link]);
    }
  }

  /**
   * Takes this end's half of a link's step. The two ends' penalties differ while their flows do,
   * which leaves the fixed point as it is.
   */
  void receive(int link, Message.Entry entry, long now) {
    saturation = Math.max(saturation, entry.saturation());
    double theirInflow = entry.flow();
    double theirPrice = entry.price();
    double inflow = inflow(link);
    double penalty = terms.design().penalty(node, link, (inflow - theirInflow) / 2);
    double own = inflow + penalty * price;
    double theirs = theirInflow + penalty * theirPrice;
    double flow =
        LinkStep.flow(RELAXATION, penalty, price, theirPrice, (own - theirs) / 2, capacities[link]);
    double rise = LinkStep.rise(RELAXATION, (own + theirs) / (2 * penalty), price, theirPrice);
    ends[link] = own + flow + penalty * rise;
    penalties[link] = penalty;
    heard[link] = now;
  }
}
