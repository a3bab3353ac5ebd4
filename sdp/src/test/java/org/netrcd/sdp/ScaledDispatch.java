package org.netrcd.sdp;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.netrcd.core.Costs;
import org.netrcd.core.Networks;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemBuilder;

/**
 * A random problem with quadratic and linear costs whose numbers are of very unequal sizes, and its
 * least cost in 300-digit arithmetic. Nothing here uses netrcd's own sums.
 */
record ScaledDispatch(String shape, List<Unit> units, double total) {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final MathContext DIGITS = new MathContext(300);
  private static final BigDecimal NEGLIGIBLE = new BigDecimal("1e-200");

  /** Which numbers are far from 1. */
  enum Scales {
    /** Upper limits from 1e6 to 1e30, as other solvers spell "none". */
    UPPER_LIMITS,
    BOTH_LIMITS,
    /** Weights from 1e-6 to 1e6, of either sign. */
    WEIGHTS,
    /** Curvatures from 1e-30 to 1e30. */
    CURVATURES,
    /** The same, and no limits. */
    UNBOUNDED,
    /** Limits, weights and curvatures, each from 1e-30 to 1e30. */
    ALL
  }

  record Unit(double c2, double c1, double weight, double min, double max) {}

  static ScaledDispatch random(Scales scales, long seed, int mostNodes) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = random.nextInt(2, mostNodes + 1);
    String shape =
        List.of("path", "star", "complete", "ring").get(random.nextInt(nodes < 3 ? 3 : 4));
    List<Unit> units = new ArrayList<>();
    BigDecimal total = BigDecimal.ZERO;
    for (int node = 0; node < nodes; node++) {
      Unit unit = unit(scales, random);
      units.add(unit);
      double from = Math.max(unit.min, Math.min(0, unit.max));
      double x = from + Math.min(unit.max - from, 20) * random.nextInt(1, 8) / 8;
      total = total.add(exact(unit.weight).multiply(exact(x)));
    }
    return new ScaledDispatch(shape, units, total.doubleValue());
  }

  private static Unit unit(Scales scales, SplittableRandom random) {
    double c2 = random.nextBoolean() ? 0 : random.nextInt(1, 5) / 4.0;
    double c1 = random.nextInt(4) == 0 ? 0 : random.nextInt(1, 41);
    double min = random.nextBoolean() ? 0 : random.nextInt(5);
    double max = min + random.nextInt(1, 33);
    double far = random.nextInt(3) == 0 ? max : Math.pow(10, random.nextInt(6, 31));
    double sign = random.nextInt(4) == 0 ? -1 : 1;
    return switch (scales) {
      case UPPER_LIMITS -> new Unit(c2, c1, 1, min, far);
      case BOTH_LIMITS -> new Unit(c2, c1, 1, random.nextInt(3) == 0 ? -far : min, far);
      case WEIGHTS -> new Unit(c2, c1, sign * spread(random, 6), min, max);
      case CURVATURES ->
          new Unit(c2 * spread(random, 30), c1, 1, min, random.nextInt(3) == 0 ? NONE : max);
      case UNBOUNDED -> new Unit((c2 + 0.25) * spread(random, 30), c1, 1, -NONE, NONE);
      case ALL -> {
        double low = random.nextInt(4) == 0 ? -spread(random, 30) : 0;
        yield new Unit(
            c2 * spread(random, 30), c1, sign * spread(random, 30), low, spread(random, 30));
      }
    };
  }

  /** Returns 1 for half of the draws, and else a power of ten. */
  private static double spread(SplittableRandom random, int decades) {
    return random.nextBoolean() ? 1 : Math.pow(10, random.nextInt(-decades, decades + 1));
  }

  Problem problem() {
    List<String> ids = IntStream.range(0, units.size()).mapToObj(node -> "n" + node).toList();
    ProblemBuilder builder = Problem.builder(Networks.shape(shape, ids, 0)).total(total);
    for (int node = 0; node < units.size(); node++) {
      Unit unit = units.get(node);
      builder.cost(node, Costs.quadratic(unit.c2, unit.c1, 0));
      builder.weight(node, unit.weight).bounds(node, unit.min, unit.max);
    }
    return builder.build();
  }

  boolean keepsLimits(double[] x) {
    return IntStream.range(0, x.length)
        .allMatch(node -> x[node] >= units.get(node).min && x[node] <= units.get(node).max);
  }

  double residual(double[] x) {
    BigDecimal off = exact(-total);
    for (int node = 0; node < x.length; node++) {
      off = off.add(exact(units.get(node).weight).multiply(exact(x[node])));
    }
    return off.abs().doubleValue();
  }

  /** Returns the sum of the sizes of the constraint's terms. */
  double volume(double[] x) {
    return IntStream.range(0, x.length)
        .mapToDouble(node -> Math.abs(units.get(node).weight * x[node]))
        .sum();
  }

  BigDecimal cost(double[] x) {
    return IntStream.range(0, x.length)
        .mapToObj(node -> value(units.get(node), exact(units.get(node).c1), exact(x[node])))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /**
   * Returns the least cost, as the highest value of the dual function. That function is made of
   * parabolas, so its top is where two of them meet, or at the top of one.
   */
  BigDecimal optimum() {
    List<BigDecimal> corners = new ArrayList<>(List.of(BigDecimal.ZERO));
    for (Unit unit : units) {
      for (double x : new double[] {unit.min, 0, unit.max}) {
        if (Double.isFinite(x)) {
          BigDecimal slope = exact(2 * unit.c2).multiply(exact(x)).add(exact(unit.c1));
          corners.add(slope.divide(exact(unit.weight), DIGITS));
        }
      }
    }
    List<BigDecimal> prices = new ArrayList<>(corners);
    for (BigDecimal corner : corners) {
      prices.add(top(corner.add(NEGLIGIBLE.movePointRight(50))));
      prices.add(top(corner.subtract(NEGLIGIBLE.movePointRight(50))));
    }
    return prices.stream()
        .map(this::dual)
        .filter(Objects::nonNull)
        .max(BigDecimal::compareTo)
        .orElseThrow();
  }

  /** Returns the price at the top of the parabola that the dual function follows at a price. */
  private BigDecimal top(BigDecimal price) {
    BigDecimal lacking = exact(total);
    BigDecimal give = BigDecimal.ZERO;
    for (Unit unit : units) {
      BigDecimal x = response(unit, price);
      if (x == null) {
        return price;
      }
      lacking = lacking.subtract(exact(unit.weight).multiply(x));
      if (unit.c2 > 0 && !isAt(x, unit.min) && !isAt(x, unit.max)) {
        give = give.add(exact(unit.weight).pow(2).divide(exact(2 * unit.c2), DIGITS));
      }
    }
    return give.signum() == 0 ? price : price.add(lacking.divide(give, DIGITS));
  }

  /** Returns the dual function's value, or null if that is minus infinity. */
  private BigDecimal dual(BigDecimal price) {
    BigDecimal sum = price.multiply(exact(total));
    for (Unit unit : units) {
      BigDecimal x = response(unit, price);
      if (x == null) {
        return null;
      }
      sum = sum.add(value(unit, netSlope(unit, price), x));
    }
    return sum;
  }

  /** Returns a unit's best x at a price, or null if it has none. */
  private static BigDecimal response(Unit unit, BigDecimal price) {
    BigDecimal slope = netSlope(unit, price);
    if (unit.c2 == 0 && slope.abs().compareTo(NEGLIGIBLE) > 0) {
      double limit = slope.signum() > 0 ? unit.min : unit.max;
      return Double.isFinite(limit) ? exact(limit) : null;
    }
    BigDecimal x = unit.c2 == 0 ? BigDecimal.ZERO : slope.divide(exact(-2 * unit.c2), DIGITS);
    x = Double.isFinite(unit.min) ? x.max(exact(unit.min)) : x;
    return Double.isFinite(unit.max) ? x.min(exact(unit.max)) : x;
  }

  private static BigDecimal netSlope(Unit unit, BigDecimal price) {
    return exact(unit.c1).subtract(price.multiply(exact(unit.weight)));
  }

  private static BigDecimal value(Unit unit, BigDecimal slope, BigDecimal x) {
    return exact(unit.c2).multiply(x).add(slope).multiply(x);
  }

  private static boolean isAt(BigDecimal x, double limit) {
    return Double.isFinite(limit) && x.compareTo(exact(limit)) == 0;
  }

  private static BigDecimal exact(double value) {
    return new BigDecimal(value);
  }
}
