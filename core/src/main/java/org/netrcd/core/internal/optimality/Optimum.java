package org.netrcd.core.internal.optimality;

import org.apache.commons.numbers.core.Sum;
import org.netrcd.core.InputException;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.problem.Column;
import org.netrcd.core.internal.problem.CostTable;
import org.netrcd.core.internal.problem.Model;
import org.netrcd.core.internal.problem.StoredProblem;

/**
 * A problem's optimum to rounding, by bisection on the price. It takes no step along any path, so
 * it is the yardstick that comparisons hold the descent to. Each entry needs a cost of its own.
 */
public record Optimum(double objective, double[] x, double[] prices) {
  /** A response beyond this counts as infinite. */
  private static final double FAR = 1e100;

  public static Optimum of(Problem problem) {
    double[] prices = new double[problem.dimension()];
    double[] x = StoredProblem.of(problem).unweighted(weighted(problem, prices));
    return new Optimum(problem.objective(x), x, prices);
  }

  /** Returns the optimal z = weight * x, and fills in the prices. */
  public static double[] weighted(Problem given, double[] prices) {
    StoredProblem problem = Solvability.require(given);
    Model model = problem.plain();
    for (int node = 0; node < model.nodes(); node++) {
      if (model.costs().block(node) != null) {
        throw new InputException("bisection on the price needs one cost for each component");
      }
    }
    double[] z = Balance.start(problem);
    double[] gradient = model.gradient(z);
    Column low = new Column(z.length, Double.NaN);
    Column high = new Column(z.length, Double.NaN);

    for (int k = 0; k < prices.length; k++) {
      prices[k] = price(model, gradient, k, problem.total(k), low, high);
    }
    // Between two neighbouring prices, whatever meets the total is optimal.
    Model optimal = model.within(low, high);
    for (int entry = 0; entry < z.length; entry++) {
      z[entry] = optimal.clip(entry, z[entry]);
    }
    Balance.restore(optimal, problem.smoothing().penalty(), z, problem.totals());
    return z;
  }

  /**
   * Finds one component's price, and leaves the responses just below it and at it in low and high.
   */
  private static double price(
      Model model, double[] gradient, int component, double total, Column low, Column high) {
    int dimension = model.dimension();
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int entry = component; entry < gradient.length; entry += dimension) {
      least = Math.min(least, gradient[entry]);
      most = Math.max(most, gradient[entry]);
      low.set(entry, model.min().get(entry));
      high.set(entry, model.max().get(entry));
    }
    double[] responses = new double[gradient.length];
    PriceRange range = PriceRange.of(model, component);
    double price =
        Bisection.least(
            range.clamp(least),
            range.clamp(most),
            q -> {
              Sum surplus = Sum.of(-total);
              for (int entry = component; entry < responses.length; entry += dimension) {
                responses[entry] = response(model.costs(), entry, q, low, high);
                surplus.add(responses[entry]);
              }
              if (Double.isNaN(surplus.getAsDouble())) {
                throw new InputException("the problem has no minimum");
              }
              Column narrowed = surplus.getAsDouble() >= 0 ? high : low;
              for (int entry = component; entry < responses.length; entry += dimension) {
                narrowed.set(entry, responses[entry]);
              }
              return surplus.getAsDouble() >= 0;
            });
    double margin = Math.max(PriceRange.SAME_SLOPE * Math.abs(price), 1 / FAR);
    for (int entry = component; entry < gradient.length; entry += dimension) {
      low.set(entry, response(model.costs(), entry, price - margin, low, high));
      high.set(entry, response(model.costs(), entry, price + margin, low, high));
    }
    return price;
  }

  /** Returns where an entry's marginal cost first passes the price, between its low and high. */
  private static double response(
      CostTable costs, int entry, double price, Column low, Column high) {
    double from = Math.min(Math.max(low.get(entry), -FAR), high.get(entry));
    double to = Math.max(Math.min(high.get(entry), FAR), low.get(entry));
    if (low.get(entry) >= high.get(entry) || costs.gradient(entry, from) > price) {
      return low.get(entry);
    }
    if (costs.gradient(entry, to) <= price) {
      return high.get(entry);
    }
    return Bisection.least(from, to, x -> costs.gradient(entry, x) > price);
  }
}
