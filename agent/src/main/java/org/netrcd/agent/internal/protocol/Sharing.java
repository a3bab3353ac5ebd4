package org.netrcd.agent.internal.protocol;

/** The rule by which the cap is shared, as each node's response to a price. */
public interface Sharing {
  /** A node's proximal step. One thread at a time may use it. */
  interface Response {
    /**
     * Returns the price q at which the node's target is {@code rest - mass * q}.
     *
     * @param mass the sum of the penalties of the node's links, above 0
     * @param near the last price, from which a search may start
     */
    double price(double rest, double mass, double demand, double near);
  }

  Response response(int node);

  /** Returns how far the sum of the targets is expected to move for a unit of price. */
  double slope();

  /** Returns the price that a node starts with. */
  double firstPrice();

  /** Returns what each node would use if one place shared out the cap, given what each wants. */
  double[] fairShares(double[] wanted);
}
