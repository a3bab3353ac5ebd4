package org.netrcd.core.internal.optimality;

import org.netrcd.core.BlockCost;
import org.netrcd.core.internal.problem.CostTable;
import org.netrcd.core.internal.problem.Model;
import org.netrcd.core.internal.problem.StoredProblem;

/**
 * Proves a bound on f(x) - f* by weak duality: at any price q, it is at most the sum of what each
 * node could gain by trading alone at q, plus q times the imbalance.
 */
public final class GapBound {
  /**
   * What is known of a point.
   *
   * @param gap the bound, infinite if none was found
   * @param rounding the part of the gap that only allows for rounding, and that no step removes
   * @param removable the rest of the gap, which no constant in the costs changes
   */
  public record Proof(
      double objective, double gap, double rounding, double removable, double[] prices) {
    /** Returns the gap that a relative tolerance allows. */
    public double allowed(double tolerance) {
      return tolerance * Math.max(1, Math.abs(objective));
    }

    public boolean meets(double tolerance) {
      return Double.isFinite(objective) && Double.isFinite(gap) && gap <= allowed(tolerance);
    }

    Proof withNoBound() {
      double none = Double.POSITIVE_INFINITY;
      return new Proof(objective, none, rounding, none, prices);
    }
  }

  private static final int PRICES_TRIED = 3;

  /** The estimated price is the one to report, unless another cuts the bound by this factor. */
  private static final double WORTHWHILE = 2;

  private final StoredProblem problem;
  private final Model model;
  private final PriceRange[] ranges;

  GapBound(StoredProblem problem) {
    this.problem = problem;
    model = problem.plain();
    ranges = new PriceRange[model.dimension()];
    for (int k = 0; k < ranges.length; k++) {
      ranges[k] = PriceRange.of(model, k);
    }
  }

  /**
   * Examines an x within the limits, given how far it misses each total. The costly search for a
   * block cost's bound is left out while the gap is sure to be above {@code tolerance * max(1,
   * |f|)}.
   */
  Proof at(double[] x, double[] residuals, double tolerance) {
    Model.Value value = problem.given().value(x);
    double[] z = problem.weighted(x);
    double objective = value.sum();
    double[] gradient = model.gradient(z);
    double[] prices = new double[ranges.length];
    double gap = 0;
    double rounding = EntryGap.ROUNDING * Math.max(Math.abs(objective), value.size());
    for (int k = 0; k < prices.length; k++) {
      prices[k] = ranges[k].clamp(PriceEstimate.of(model, z, gradient, k));
      gap += separableGain(z, gradient, prices, k);
      rounding += Math.abs(prices[k]) * residuals[k] + weightingError(x, gradient, prices[k], k);
    }
    gap += blockGain(z, gradient, prices, tolerance * Math.max(1, Math.abs(objective)));
    // The factor covers the rounding in a sum of that many positive terms.
    gap *= 1 + (model.allNodes() * prices.length + 16) * EntryGap.ROUNDING;
    gap = Double.isNaN(gap + rounding) ? Double.POSITIVE_INFINITY : gap;
    return new Proof(
        objective, Double.isInfinite(gap) ? gap : gap + rounding, rounding, gap, prices);
  }

  /** Bounds the cost of rounding weight * x, which only an entry between its limits has. */
  private double weightingError(double[] x, double[] gradient, double price, int component) {
    Model given = problem.given();
    double error = 0;
    for (int entry = component;
        entry < x.length && problem.weights().isUsed();
        entry += ranges.length) {
      if (x[entry] > given.min().get(entry) && x[entry] < given.max().get(entry)) {
        double slope = Math.max(Math.abs(price), Math.abs(gradient[entry]));
        error += EntryGap.ROUNDING * slope * Math.abs(problem.weights().get(entry) * x[entry]);
      }
    }
    return model.reduction().sum(error);
  }

  /**
   * Adds the gains of a component's entries at its price, or at a better price, which it stores. A
   * cost that is straight, or nearly so, gains hugely at any price but its own slope, however
   * close. So where one entry has most of the gain, its slope is tried next.
   */
  private double separableGain(double[] z, double[] gradient, double[] prices, int component) {
    double price = prices[component];
    double least = Double.POSITIVE_INFINITY;
    for (int attempt = 0; attempt < PRICES_TRIED; attempt++) {
      Gains gains = gains(z, gradient, component, price);
      if (gains.sum() < least / WORTHWHILE) {
        least = gains.sum();
        prices[component] = price;
      }
      double next = ranges[component].clamp(gains.preferredPrice());
      if (gains.largest() < gains.sum() / WORTHWHILE || next == price) {
        break;
      }
      price = next;
    }
    return least;
  }

  /**
   * What the whole network's entries of one component could gain at a price.
   *
   * @param largest the most that one entry gains
   * @param preferredPrice the price that would suit that entry
   */
  private record Gains(double sum, double largest, double preferredPrice) {}

  private Gains gains(double[] z, double[] gradient, int component, double price) {
    double sum = 0;
    double largest = 0;
    double preferred = price;
    for (int entry = component; entry < z.length && Double.isFinite(sum); entry += ranges.length) {
      if (model.costs().kind(entry) != CostTable.Kind.BLOCK) {
        double gain = EntryGap.of(model, entry, z[entry], gradient[entry], price);
        sum += gain;
        if (!(gain <= largest)) {
          largest = gain;
          preferred = preferredPrice(entry, gradient[entry], price);
        }
      }
    }
    Gains all = new Gains(0, 0, price);
    for (double[] part : model.reduction().gather(sum, largest, preferred)) {
      all =
          part[1] <= all.largest()
              ? new Gains(all.sum() + part[0], all.largest(), all.preferredPrice())
              : new Gains(all.sum() + part[0], part[1], part[2]);
    }
    return all;
  }

  /**
   * Returns an entry's slope; or, for a price that its slope never reaches, the nearest it tends
   * to.
   */
  private double preferredPrice(int entry, double gradient, double price) {
    CostTable costs = model.costs();
    if (costs.kind(entry) != CostTable.Kind.LOGISTIC || costs.sigma(entry) > 0) {
      return gradient;
    }
    double b = costs.logistic(entry).b();
    double nearest = Math.max(Math.min(0, b), Math.min(price, Math.max(0, b)));
    return nearest == price ? gradient : nearest;
  }

  private double blockGain(double[] z, double[] gradient, double[] prices, double wanted) {
    CostTable costs = model.costs();
    double atLeast = 0;
    for (int node = 0; node < model.nodes(); node++) {
      if (costs.block(node) != null) {
        atLeast += underParabola(node, costs.lipschitz(node * prices.length), z, gradient, prices);
      }
    }
    atLeast = model.reduction().sum(atLeast);
    double gain = 0;
    for (int node = 0; node < model.nodes() && Double.isFinite(gain); node++) {
      BlockCost cost = costs.block(node);
      if (cost != null) {
        int first = node * prices.length;
        double own = underParabola(node, costs.sigma(first), z, gradient, prices);
        if (atLeast <= wanted && costs.sigma(first) * EntryGap.LOOSE < costs.lipschitz(first)) {
          own = Math.min(own, new BlockGap(model, cost, first, z, prices).bound());
        }
        gain += own;
      }
    }
    return model.reduction().sum(gain);
  }

  private double underParabola(
      int node, double curvature, double[] z, double[] gradient, double[] prices) {
    double gain = 0;
    for (int k = 0; k < prices.length; k++) {
      int entry = node * prices.length + k;
      double slope = gradient[entry] - prices[k];
      double wall = (slope > 0 ? model.min() : model.max()).get(entry);
      gain += EntryGap.underParabola(Math.abs(slope), curvature, Math.abs(wall - z[entry]));
    }
    return gain;
  }
}
