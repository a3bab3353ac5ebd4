package org.netrcd.core.internal.optimality;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.Sum;
import org.netrcd.core.InputException;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.problem.Column;
import org.netrcd.core.internal.problem.Model;
import org.netrcd.core.internal.problem.Require;
import org.netrcd.core.internal.problem.StoredProblem;

/** Refuses the problems that can be seen beforehand to have no solution. */
public final class Solvability {
  /** A total may lie beyond a sum of limits by this share of their sizes: decimals are rounded. */
  static final double MARGIN = 1e-14;

  private Solvability() {}

  /** Throws unless the nodes have costs, the totals can be met and the cost may have a floor. */
  public static StoredProblem require(Problem given) {
    StoredProblem problem = StoredProblem.of(given);
    problem.requireCosts();
    for (int k = 0; k < problem.dimension(); k++) {
      requireReachable(problem, k);
      PriceRange prices = PriceRange.of(problem.plain(), k);
      if (prices.isEmpty()) {
        throw new InputException(
            "the problem has no minimum: the cost keeps falling "
                + trade(problem, prices)
                + "; give them a min and a max, or a curved cost");
      }
    }
    return problem;
  }

  /** Warns if the cost is bounded below, but only tends to that bound. */
  public static Optional<String> caveat(Problem given) {
    StoredProblem problem = StoredProblem.of(given);
    return IntStream.range(0, problem.dimension())
        .mapToObj(k -> PriceRange.of(problem.plain(), k))
        .filter(PriceRange::isOnlyApproached)
        .findFirst()
        .map(
            prices ->
                "no x attains the least cost, which is only approached "
                    + trade(problem, prices)
                    + "; the gap is measured from that limit, and may close slowly");
  }

  private static String trade(StoredProblem problem, PriceRange prices) {
    return "as more is moved from "
        + problem.name(prices.floorEntry())
        + " to "
        + problem.name(prices.ceilingEntry());
  }

  private static void requireReachable(StoredProblem problem, int component) {
    Model model = problem.plain();
    double total = problem.total(component);
    Limit least = Limit.of(model, model.min(), component);
    Limit most = Limit.of(model, model.max(), component);
    if (total < least.sum - least.rounding || total > most.sum + most.rounding) {
      throw new InputException(
          "the total "
              + Require.text(total)
              + (problem.components().isEmpty()
                  ? ""
                  : " of component '" + problem.components().get(component) + "'")
              + " cannot be met: the bounds allow totals from "
              + least.text()
              + " to "
              + most.text());
    }
  }

  /** A sum of bounds, and how far rounding may have put it from the sum that the user meant. */
  private record Limit(double sum, double rounding) {
    static Limit of(Model model, Column bounds, int component) {
      Sum sum = Sum.of(0);
      double size = 0;
      for (int entry = component; entry < model.entries(); entry += model.dimension()) {
        sum.add(bounds.get(entry));
        size += Math.abs(bounds.get(entry));
      }
      return new Limit(model.reduction().sum(sum), MARGIN * model.reduction().sum(size));
    }

    String text() {
      return Double.isFinite(sum)
          ? Require.text(new BigDecimal(sum).round(new MathContext(15)).doubleValue())
          : sum < 0 ? "-infinity" : "infinity";
    }
  }
}
