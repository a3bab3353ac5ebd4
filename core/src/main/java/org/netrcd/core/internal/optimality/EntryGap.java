package org.netrcd.core.internal.optimality;

import org.netrcd.core.internal.problem.CostTable;
import org.netrcd.core.internal.problem.CostTable.Kind;
import org.netrcd.core.internal.problem.Generator;
import org.netrcd.core.internal.problem.LogisticCost;
import org.netrcd.core.internal.problem.Model;
import org.netrcd.core.internal.problem.PooledGenerators;
import org.netrcd.core.internal.problem.QuadraticCost;

/**
 * Bounds how much one entry could gain at a price q: the most that {@code f(w) - q w} falls from w
 * = z, within the limits. It works from gradients, so no two large values are subtracted.
 */
final class EntryGap {
  static final double ROUNDING = 0x1p-51;

  /** Past this ratio of L to sigma, a walk downhill is worth its gradients. */
  static final double LOOSE = 64;

  private static final int LONGEST_WALK = 400;

  private EntryGap() {}

  static double of(Model model, int entry, double z, double gradient, double price) {
    CostTable costs = model.costs();
    PooledGenerators plant = costs.pooled(entry);
    if (plant != null) {
      return pooled(plant, z, price);
    }
    double lipschitz = costs.lipschitz(entry);
    if (lipschitz == 0 && PriceRange.sameSlope(gradient, price)) {
      return 0;
    }
    if (costs.kind(entry) == Kind.QUADRATIC) {
      return quadratic(
          costs.quadratic(entry), model.min().get(entry), model.max().get(entry), z, price);
    }
    double error = gradientError(costs, entry, gradient);
    double down = along(model, entry, z, -1, gradient - price + error, price);
    double up = along(model, entry, z, 1, price - gradient + error, price);
    double gain = Math.max(down, up);
    if (costs.kind(entry) == Kind.LOGISTIC && costs.sigma(entry) == 0 && lipschitz > 0) {
      return Math.min(gain, softplus(costs.logistic(entry), z, price));
    }
    return gain;
  }

  /**
   * Takes the price from c1 first, since a tiny curvature would magnify the gradient's rounding.
   */
  private static double quadratic(
      QuadraticCost cost, double min, double max, double z, double price) {
    double linear = cost.c1() - price;
    double curved = cost.sigma() * z;
    double error = ROUNDING * (Math.abs(linear) + Math.abs(curved));
    return Math.max(
        underParabola(linear + curved + error, cost.sigma(), z - min),
        underParabola(error - (linear + curved), cost.sigma(), max - z));
  }

  private static double pooled(PooledGenerators pool, double z, double price) {
    double[] shares = pool.split(z);
    double gain = 0;
    for (int k = 0; k < shares.length; k++) {
      Generator unit = pool.generators().get(k);
      gain += quadratic(unit.cost(), unit.min(), unit.max(), shares[k], price);
      // The generators' costs are rounded before they are added, and may cancel.
      gain += 4 * ROUNDING * Math.abs(shares[k] * unit.cost().gradient(shares[k]));
    }
    return gain;
  }

  /**
   * Returns the most that a function falls within some room, given its slope and least curvature.
   */
  static double underParabola(double slope, double sigma, double room) {
    if (slope <= 0) {
      return 0;
    }
    return slope < sigma * room ? slope * slope / (2 * sigma) : room * (slope - fall(sigma, room));
  }

  private static double fall(double sigma, double room) {
    return sigma == 0 ? 0 : sigma * room / 2;
  }

  /**
   * Walks downhill in growing strides. By convexity each stride falls no more than its first slope
   * says, and nothing is left to gain once the slope turns.
   */
  private static double along(
      Model model, int entry, double z, int direction, double firstSlope, double price) {
    CostTable costs = model.costs();
    double wall = (direction > 0 ? model.max() : model.min()).get(entry);
    double sigma = costs.sigma(entry);
    double best = underParabola(firstSlope, sigma, Math.abs(wall - z));
    if (best == 0 || sigma * LOOSE >= costs.lipschitz(entry)) {
      return best;
    }
    double at = z;
    double slope = firstSlope;
    double fallen = 0;
    double stride = Math.max(slope / costs.lipschitz(entry), Math.ulp(z));
    for (int k = 0; k < LONGEST_WALK && 2 * fallen < best; k++, stride *= 2) {
      double next = model.clip(entry, at + direction * stride);
      fallen += slope * Math.abs(next - at);
      at = next;
      double gradient = costs.gradient(entry, at);
      slope = direction * (price - gradient) + gradientError(costs, entry, gradient);
      if (!Double.isFinite(slope)) {
        break;
      }
      best = Math.min(best, fallen + underParabola(slope, sigma, Math.abs(wall - at)));
    }
    return best;
  }

  /** Bounds the rounding in a logistic gradient. A user's gradient is taken as exact. */
  private static double gradientError(CostTable costs, int entry, double gradient) {
    return costs.kind(entry) == Kind.LOGISTIC
        ? 4 * ROUNDING * (Math.abs(gradient) + Math.abs(costs.logistic(entry).b()))
        : 0;
  }

  /** With a = 0 the gain is a relative entropy, finite even where the slope never turns. */
  private static double softplus(LogisticCost cost, double z, double price) {
    double share = price / cost.b();
    if (!(share >= 0 && share <= 1)) {
      return Double.POSITIVE_INFINITY;
    }
    double t = cost.b() * (z - cost.d());
    double cross = share * LogisticCost.softplus(-t) + (1 - share) * LogisticCost.softplus(t);
    double entropy = share > 0 && share < 1 ? entropy(share) : 0;
    return cross - entropy + 8 * ROUNDING * (cross + 1);
  }

  private static double entropy(double share) {
    return -share * StrictMath.log(share) - (1 - share) * StrictMath.log1p(-share);
  }
}
