package org.netrcd.agent.internal.protocol;

import org.netrcd.core.internal.admm.Proximal;
import org.netrcd.core.internal.problem.CostTable;
import org.netrcd.core.internal.problem.Model;

/**
 * One node's proximal step of ADMM, with prices on a {@link PriceScale}.
 *
 * <p>A part of the network may hold more than its nodes want, or less than their least shares. So
 * above the scale a node takes headroom, and below it a node gives up its least share. That keeps
 * prices bounded, however long such a state lasts.
 */
final class Response {
  private final PriceScale scale;
  private final CostTable cost;
  private final Proximal proximal;
  private final double min;
  private final double max;
  private final double cap;
  private final double headroom;

  /** The segment of the scale on which the last price lay. */
  private int segment;

  /**
   * Prepares the steps of a node.
   *
   * @param headroom what the node takes for each unit of price above the scale
   */
  Response(PriceScale scale, Model model, double cap, double headroom) {
    this.scale = scale;
    this.cap = cap;
    this.headroom = headroom;
    min = model.min().get(0);
    max = model.max().get(0);
    cost = model.costs();
    proximal = new Proximal(model, new double[] {min});
  }

  /**
   * Returns the price q at which the node's target is {@code rest - mass * q}.
   *
   * @param mass the sum of the penalties of the node's links, above 0
   */
  double price(double rest, double mass, double demand) {
    double most = Math.min(demand, max);
    double least = Math.min(min, most);
    double top = scale.top();
    double bottom = scale.price(0);
    if (rest - mass * top >= most) {
      return top + (rest - mass * top - most) / (mass + headroom);
    }
    if (rest - mass * bottom <= least) {
      return Math.min(rest / mass, bottom + (rest - mass * bottom - least) / (mass + least));
    }
    return Math.max((rest - most) / mass, Math.min(onScale(rest, mass), (rest - least) / mass));
  }

  /** Returns the least price at which the node takes all that it wants. */
  double saturation(double demand) {
    return scale.priceAt(cost.gradient(0, Math.min(Math.min(demand, max), cap)));
  }

  /** Returns whether a price lies above the scale. */
  boolean givesHeadroom(double price) {
    return price >= scale.top();
  }

  /** Returns the nearest price that a node could have at rest, so that no wild one lasts. */
  double plausible(double price) {
    return Math.max(scale.price(0) - 1, Math.min(price, scale.top() + cap / headroom));
  }

  /** Finds the segment of the scale on which the price lies, and takes the proximal step there. */
  private double onScale(double rest, double mass) {
    if (!liesAbove(segment, rest, mass) || liesAbove(segment + 1, rest, mass)) {
      segment = 0;
      for (int last = scale.corners() - 2; segment < last; ) {
        int middle = (segment + last + 1) >>> 1;
        if (liesAbove(middle, rest, mass)) {
          segment = middle;
        } else {
          last = middle - 1;
        }
      }
    }
    double from = scale.price(segment);
    double allocation = rest - mass * from;
    double x = proximal.step(0, allocation, scale.marginal(segment), scale.slope(segment) / mass);
    return Math.max(from, Math.min(from + (allocation - x) / mass, scale.price(segment + 1)));
  }

  /**
   * Returns whether a corner's price would leave the node with more than it takes at that price.
   */
  private boolean liesAbove(int corner, double rest, double mass) {
    double x = rest - mass * scale.price(corner);
    return x > max || (x > min && cost.gradient(0, x) > scale.marginal(corner));
  }
}
