package org.netrcd.agent.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.netrcd.core.internal.problem.CostTable;
import org.netrcd.core.internal.problem.Model;

/**
 * The scale on which nodes exchange prices: a rising broken line from a price to a marginal cost.
 * Any such line has the same optimum, since equal prices are then equal marginal costs.
 *
 * <p>The price of a marginal cost is the logarithm of what all nodes would take at it, over the
 * cap. So the sum of the targets moves by about the cap for each unit of price, whatever the units
 * and the spread of the weights or costs, and one rule for the penalties suits them all.
 */
final class PriceScale {
  /** The narrowest step, so that a price can tell two corners apart. */
  private static final double LEAST_STEP = 1e-9;

  /** Each corner takes a sum over all nodes, so a large network makes do with some of them. */
  private static final int MOST_CORNERS = 4000;

  private static final int PIECES_OF_A_CURVE = 16;

  /** No piece of a cost is halved below this part of the cap. */
  private static final double FINEST = 1e-5;

  private final double[] prices;
  private final double[] marginals;

  private PriceScale(double[] prices, double[] marginals) {
    this.prices = prices;
    this.marginals = marginals;
  }

  /** Returns the scale of some costs, each of one node and within its bounds. */
  static PriceScale of(List<Model> costs, double cap) {
    List<Piece> pieces = new ArrayList<>();
    costs.forEach(cost -> cut(cost, cap, pieces));
    double least = costs.stream().mapToDouble(cost -> cost.min().get(0)).sum();
    double[] all =
        pieces.stream()
            .flatMapToDouble(piece -> DoubleStream.of(piece.from() + 0.0, piece.to() + 0.0))
            .sorted()
            .distinct()
            .toArray();
    // Beyond the outer corners every node is at a bound, even one whose cost is linear.
    double margin = Math.max(Math.abs(all[0]), Math.abs(all[all.length - 1])) + Double.MIN_NORMAL;
    double[] marginals = new double[Math.min(all.length, MOST_CORNERS) + 2];
    for (int corner = 1; corner < marginals.length - 1; corner++) {
      long at = (corner - 1L) * (all.length - 1) / Math.max(1, marginals.length - 3);
      marginals[corner] = all[(int) at];
    }
    marginals[0] = all[0] - margin;
    marginals[marginals.length - 1] = all[all.length - 1] + margin;
    double[] prices = new double[marginals.length];
    for (int corner = 0; corner < prices.length; corner++) {
      double taken = least;
      for (Piece piece : pieces) {
        taken += piece.takenAt(marginals[corner]);
      }
      double price = taken < cap ? taken / cap - 1 : StrictMath.log(taken / cap);
      prices[corner] = corner == 0 ? price : Math.max(price, prices[corner - 1] + LEAST_STEP);
    }
    return new PriceScale(prices, marginals);
  }

  /** A range of a node's x, over which its marginal cost is taken to rise in a straight line. */
  private record Piece(double width, double from, double to) {
    double takenAt(double marginal) {
      if (marginal < from || marginal > to) {
        return marginal < from ? 0 : width;
      }
      return from == to ? width / 2 : width * ((marginal - from) / (to - from));
    }
  }

  /**
   * Cuts a cost into pieces that double in width, since most shares are a small part of the cap.
   */
  private static void cut(Model cost, double cap, List<Piece> pieces) {
    double min = cost.min().get(0);
    double range = Math.max(0, Math.min(cost.max().get(0), cap) - min);
    double from = min;
    for (int halvings = PIECES_OF_A_CURVE - 1; halvings >= 0; halvings--) {
      double to = min + Math.scalb(range, -halvings);
      straighten(cost.costs(), from, to, FINEST * cap, pieces);
      from = to;
    }
  }

  /** Adds a range of x as one piece, or by halves if the marginal cost bends within it. */
  private static void straighten(
      CostTable cost, double from, double to, double finest, List<Piece> pieces) {
    double first = cost.gradient(0, from);
    double last = Math.max(first, cost.gradient(0, to));
    double middle = (from + to) / 2;
    double bend = Math.abs(cost.gradient(0, middle) - (first + last) / 2);
    if (to - from > finest && bend > (last - first) / 4 + Math.ulp(last)) {
      straighten(cost, from, middle, finest, pieces);
      straighten(cost, middle, to, finest, pieces);
    } else {
      pieces.add(new Piece(to - from, first, last));
    }
  }

  int corners() {
    return prices.length;
  }

  double price(int corner) {
    return prices[corner];
  }

  /** Returns the highest price on the scale. Above it, nodes take headroom. */
  double top() {
    return prices[prices.length - 1];
  }

  double marginal(int corner) {
    return marginals[corner];
  }

  /** Returns the rise in marginal cost for a unit of price, from a corner to the next. */
  double slope(int corner) {
    return (marginals[corner + 1] - marginals[corner]) / (prices[corner + 1] - prices[corner]);
  }

  /** Returns the corner at which the segment that is nearest to a value starts. */
  private static int segment(double[] corners, double value) {
    int found = Arrays.binarySearch(corners, value);
    return Math.max(0, Math.min(found >= 0 ? found : -found - 2, corners.length - 2));
  }

  /** Returns the price of a marginal cost, or that of the nearer end if the cost is beyond it. */
  double priceAt(double marginal) {
    int corner = segment(marginals, marginal);
    double part = (marginal - marginals[corner]) / (marginals[corner + 1] - marginals[corner]);
    return prices[corner] + Math.max(0, Math.min(part, 1)) * (prices[corner + 1] - prices[corner]);
  }

  /** Returns the marginal cost of a price, or that of the nearer end if the price is beyond it. */
  double marginalAt(double price) {
    int corner = segment(prices, price);
    double within = Math.max(prices[0], Math.min(price, top()));
    return marginals[corner] + slope(corner) * (within - prices[corner]);
  }
}
