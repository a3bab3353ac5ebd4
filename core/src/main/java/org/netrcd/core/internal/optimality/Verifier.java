package org.netrcd.core.internal.optimality;

import org.apache.commons.numbers.core.Sum;
import org.netrcd.core.internal.optimality.GapBound.Proof;
import org.netrcd.core.internal.problem.Model;
import org.netrcd.core.internal.problem.PooledGenerators;
import org.netrcd.core.internal.problem.StoredProblem;

/**
 * Checks a point as the user will get it: its limits, its totals and its gap. It is given only the
 * problem and x, so no fault in a method can make it accept a wrong answer.
 */
public final class Verifier {
  /**
   * The residual that rounding explains, as a share of the sum of |weight * x|. It is twice the
   * margin by which {@link Solvability} lets a total lie beyond the sum of the limits.
   */
  private static final double ROUNDING = 2 * Solvability.MARGIN;

  private final StoredProblem problem;
  private final Model given;
  private final GapBound bound;

  public Verifier(StoredProblem problem) {
    this.problem = problem;
    given = problem.given();
    bound = new GapBound(problem);
  }

  /**
   * Checks a run's result, sparing no effort to bound its gap. All parts of a network call this
   * together.
   *
   * @param tolerance on the gap, relative to max(1, |f(x)|)
   */
  public static Verdict verify(StoredProblem problem, double[] x, double tolerance) {
    Verifier verifier = new Verifier(problem);
    Verdict verdict = verifier.check(x, tolerance);
    return Double.isFinite(verdict.proof().gap())
        ? verdict
        : verifier.check(x, tolerance, Double.POSITIVE_INFINITY);
  }

  /** Checks a point during a run. A gap that is sure to miss the tolerance may be left infinite. */
  public Verdict check(double[] x, double tolerance) {
    return check(x, tolerance, tolerance);
  }

  private Verdict check(double[] x, double tolerance, double widestSought) {
    double[] residuals = new double[problem.dimension()];
    double worst = 0;
    boolean feasible = true;
    for (int k = 0; k < residuals.length; k++) {
      Totals totals = totals(x, k);
      residuals[k] = totals.residual();
      worst = Math.max(worst, totals.residual());
      feasible &= totals.areFeasible();
    }
    Proof proof = bound.at(x, residuals, widestSought);
    return new Verdict(x, worst, feasible, feasible ? proof : proof.withNoBound(), tolerance);
  }

  /**
   * One component's sums over the network.
   *
   * @param allowed the residual that rounding explains
   * @param outside how many entries are beyond their limits, or NaN
   */
  private record Totals(double residual, double allowed, double outside) {
    boolean areFeasible() {
      return outside == 0 && Double.isFinite(allowed) && residual <= allowed + Double.MIN_NORMAL;
    }
  }

  private Totals totals(double[] x, int component) {
    Sum excess = given.reduction().startingAt(-problem.total(component));
    boolean weighted = problem.weights().isUsed();
    double lostInPools = 0;
    double allowed = 0;
    double outside = 0;
    for (int entry = component; entry < x.length; entry += problem.dimension()) {
      double weight = problem.weights().get(entry);
      if (weighted) {
        excess.addProduct(weight, x[entry]);
      } else {
        excess.add(x[entry]);
      }
      double size = Math.abs(x[entry]);
      // A bus is costed and written by generator, so their outputs must add up to its own.
      PooledGenerators pool = given.costs().pooled(entry);
      if (pool != null) {
        Sum lost = Sum.of(-x[entry]);
        for (double share : pool.split(x[entry])) {
          lost.add(share);
          size += Math.abs(share);
        }
        lostInPools += Math.abs(weight * lost.getAsDouble());
      }
      allowed += Math.abs(weight) * (ROUNDING * size);
      outside += x[entry] >= given.min().get(entry) && x[entry] <= given.max().get(entry) ? 0 : 1;
    }
    double[] sums = given.reduction().sums(lostInPools, allowed, outside);
    return new Totals(Math.abs(given.reduction().sum(excess)) + sums[0], sums[1], sums[2]);
  }
}
