package org.netrcd.sdp.internal.outages;

import java.util.Arrays;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.certificate.Prices;
import org.netrcd.sdp.internal.contract.DesignProblem;

/**
 * Primal-dual interior-point steps towards the least spending at which every {@link Margins margin}
 * is positive definite. Every iterate is a design, and its multipliers give a bound.
 *
 * <p>Most of the barrier's weight goes to each outage in proportion to its share of the bound. With
 * equal weights, the few outages that matter would have margins so thin that their curvature cuts
 * every step short: a grid of 1,354 nodes then takes ten times the steps.
 */
final class BarrierPath {
  /** The share of the barrier's weight that follows the multipliers; the rest is spread evenly. */
  private static final double WEIGHTED = 0.7;

  private static final double SHRINK = 0.2;

  /** In one step a weight, and a multiplier, loses at most these shares of itself. */
  private static final double MOST_FALL = 0.7;

  private static final double TO_BOUNDARY = 0.9;

  /** A step must keep this share of every margin, and of every node's spare load. */
  private static final double KEPT = 0.05;

  /** An iterate is centred if its decrement and its gap are below these times the barrier's. */
  private static final double CENTRED_DECREMENT = 0.3;

  private static final double CENTRED_GAP = 3;

  /**
   * A Newton system's residual is an error in the stretches, which may be this share of the gap.
   */
  private static final double RESIDUAL = 0.2;

  private static final int PROBES = 8;
  private static final double BACKTRACK = 0.7;
  private static final double SHORTEST_STEP = 1e-6;

  /** The work of a step apart from its Newton system, in products with the Hessian. */
  static final int OTHER_PRODUCTS = 12;

  /**
   * An iterate, with all that its bound is made from.
   *
   * @param floor the bound on the spending that the multipliers should prove
   * @param spreads each patch's share of that bound, but for a common factor
   */
  record Point(
      double[] weights,
      double spending,
      double floor,
      double[] multipliers,
      double[] schur,
      double[] spreads,
      double @Nullable [] prices) {}

  private final DesignProblem problem;
  private final LinearLimits limits;
  private final Blocks blocks;
  private final Margins margins;
  private final NewtonSolver solver;
  private final SplitMix64 random = new SplitMix64(1L);
  private final double[] costs;

  private double[] x;
  private double[] multipliers;
  private final double[] rowMultipliers;

  /** The barrier's whole weight, which is the gap at the centre, and that of each of its terms. */
  private double barrier;

  private double rowWeight;
  private final double[] patchWeights;

  private double[] stretches = new double[0];
  private Point point;
  private boolean isCentred;

  /** Starts from weights to which the margins have been moved. */
  BarrierPath(
      DesignProblem problem,
      Blocks blocks,
      Margins margins,
      double[] weights,
      NewtonSolver solver) {
    this.problem = problem;
    this.blocks = blocks;
    this.margins = margins;
    this.solver = solver;
    limits = new LinearLimits(problem);
    costs = limits.costs();
    x = limits.pointOf(weights);
    rowMultipliers = Vectors.reciprocals(limits.times(x));
    barrier = Vectors.dot(costs, x) / 2;
    rowWeight = barrier / (rowMultipliers.length + blocks.count());
    patchWeights = new double[blocks.count()];
    Arrays.setAll(patchWeights, e -> rowWeight / blocks.order(e));
    Vectors.scale(rowMultipliers, rowWeight);
    multipliers = blocks.scaled(blocks.inverseOfFactor(margins.factor), patchWeights);
    point = measure();
  }

  Point point() {
    return point;
  }

  /**
   * Takes a step, and returns false if none could be found.
   *
   * @param leastGap the relative gap below which the barrier is not shrunk
   */
  boolean step(double leastGap) {
    if (isCentred) {
      barrier = Math.min(barrier, Math.max(SHRINK * barrier, leastGap * point.spending()));
    }
    shareBarrier();
    double[] rows = limits.times(x);
    double[] inverse = blocks.inverseOfFactor(margins.factor);
    double[] targets = blocks.scaled(inverse, patchWeights);
    double[] rowTargets = Vectors.reciprocals(rows);
    double[] rowScales = Vectors.products(rowMultipliers, rowTargets);
    Vectors.scale(rowTargets, rowWeight);
    double[] descent = limits.transposedTimes(rowTargets);
    Vectors.axpy(-1, costs, descent);
    Vectors.axpy(stretches.length, 1, margins.stretches(targets), 0, descent, 0);
    margins.stretches(multipliers);

    double[] direction =
        solver.solve(
            v -> hessianTimes(v, inverse, rowScales),
            () -> hessianDiagonal(inverse, rowScales),
            descent,
            this::isSmall);
    double[] change = margins.change(limits.weights(direction));
    double[] rowChange = limits.times(direction);
    double decrement = Vectors.dot(descent, direction);
    double length = search(direction, rows, decrement);

    Vectors.axpy(-1, blocks.symmetricProduct(multipliers, change, inverse), targets);
    Vectors.axpy(-1, Vectors.products(rowScales, rowChange), rowTargets);
    moveMultipliers(targets, rowTargets);
    point = measure();
    isCentred =
        length > 0.3
            && decrement < CENTRED_DECREMENT * barrier
            && point.spending() - point.floor() < CENTRED_GAP * barrier;
    return length > 0;
  }

  private void shareBarrier() {
    double[] spreads = point.spreads();
    double perSpread = WEIGHTED * barrier / Vectors.sum(spreads);
    rowWeight = (1 - WEIGHTED) * barrier / (rowMultipliers.length + blocks.count());
    Arrays.setAll(patchWeights, e -> (rowWeight + perSpread * spreads[e]) / blocks.order(e));
  }

  private Point measure() {
    double[] weights = limits.weights(x);
    stretches = margins.stretches(multipliers);
    // A margin has degree 1 in the weights and the rate together, which gives its slope in the
    // rate.
    double[] slopes = margins.change(weights);
    Vectors.axpy(-1, margins.margin, slopes);
    double[] spreads = new double[blocks.count()];
    Arrays.setAll(spreads, e -> Math.max(0, blocks.inner(e, multipliers, slopes)));
    double[] clipped = Arrays.stream(stretches).map(stretch -> Math.max(0, stretch)).toArray();
    double[] prices = limits.prices(rowMultipliers);
    double tautest = Prices.tautest(problem, clipped, Prices.fitted(problem, clipped, prices, 0));
    return new Point(
        weights,
        problem.spending(weights),
        Vectors.sum(spreads) / tautest,
        multipliers,
        margins.schur,
        spreads,
        prices);
  }

  /** A set may be stretched less than the tautest by its multiplier, which so allows more error. */
  private boolean isSmall(double[] residual) {
    double unit = problem.perRound() ? (double) problem.tau() / problem.nodes() : 1;
    double gap = unit * barrier / point.spending();
    for (int set = 0; set < problem.setCount(); set++) {
      if (Math.abs(residual[set]) > RESIDUAL * (gap + rowMultipliers[set])) {
        return false;
      }
    }
    return true;
  }

  private double[] hessianTimes(double[] direction, double[] inverse, double[] rowScales) {
    double[] change = margins.change(limits.weights(direction));
    double[] multiplierChange = blocks.symmetricProduct(multipliers, change, inverse);
    Vectors.scale(multiplierChange, -1);
    double[] product = limits.transposedTimes(Vectors.products(rowScales, limits.times(direction)));
    Vectors.axpy(stretches.length, -1, margins.stretchChange(multiplierChange), 0, product, 0);
    return product;
  }

  /** Estimates the diagonal: the margins' curvature by a formula, and their barrier by probes. */
  private double[] hessianDiagonal(double[] inverse, double[] rowScales) {
    double[] diagonal = limits.diagonal(rowScales);
    double[] resistances = margins.resistances();
    for (int set = 0; set < stretches.length; set++) {
      diagonal[set] += 2 * Math.abs(stretches[set] * resistances[set]) / (problem.tau() - 1);
    }
    double[] left = blocks.factor(multipliers);
    double[] right = blocks.factor(inverse);
    for (int probe = 0; probe < PROBES && left != null && right != null; probe++) {
      double[] signs = new double[blocks.length()];
      Arrays.setAll(signs, at -> random.nextBoolean() ? 1 : -1);
      double[] sample =
          margins.stretches(blocks.symmetricProduct(left, signs, blocks.transposed(right)));
      for (int set = 0; set < sample.length; set++) {
        diagonal[set] += sample[set] * sample[set] / PROBES;
      }
    }
    margins.stretches(multipliers);
    return diagonal;
  }

  /** Moves along a direction so far that the barrier function falls enough, and returns how far. */
  private double search(double[] direction, double[] rows, double decrement) {
    double[] before = margins.factor;
    for (double length = 1; length > SHORTEST_STEP && decrement > 0; length *= BACKTRACK) {
      // Each weight stops short of 0 on its own, so that a few small ones do not hold back the
      // rest.
      double[] trial = x.clone();
      double rise = 0;
      for (int k = 0; k < trial.length; k++) {
        double move = Math.max(length * direction[k], -MOST_FALL * x[k]);
        trial[k] += move;
        rise += costs[k] * move;
      }
      double[] trialRows = limits.times(trial);
      boolean isInside = true;
      for (int row = 0; row < rows.length; row++) {
        isInside &= trialRows[row] > KEPT * rows[row];
        rise -= rowWeight * Math.log(trialRows[row] / rows[row]);
      }
      if (!isInside || !margins.moveTo(limits.weights(trial))) {
        continue;
      }
      boolean keepsMargins = true;
      for (int e = 0; e < patchWeights.length; e++) {
        double ratio = blocks.logRatio(e, margins.factor, before);
        rise -= patchWeights[e] * ratio;
        keepsMargins &= ratio > blocks.order(e) * Math.log(KEPT);
      }
      // Next to the centre, the fall is smaller than the rounding in the margins.
      if (keepsMargins && (rise < -0.01 * length * decrement || decrement < 1e-4 * barrier)) {
        x = trial;
        return length;
      }
    }
    margins.moveTo(limits.weights(x));
    return 0;
  }

  /** Moves each multiplier towards its Newton estimate, as far as it stays well inside its cone. */
  private void moveMultipliers(double[] targets, double[] rowTargets) {
    Arrays.setAll(
        rowMultipliers, row -> Math.max(rowTargets[row], (1 - TO_BOUNDARY) * rowMultipliers[row]));
    Vectors.axpy(-1, multipliers, targets);
    multipliers = multipliers.clone();
    double[] trial = new double[targets.length];
    for (int e = 0; e < blocks.count(); e++) {
      int from = blocks.start(e);
      int size = blocks.start(e + 1) - from;
      for (double step = 1; step > SHORTEST_STEP; step *= BACKTRACK) {
        System.arraycopy(multipliers, from, trial, from, size);
        Vectors.axpy(size, step / TO_BOUNDARY, targets, from, trial, from);
        if (blocks.factorise(e, trial)) {
          Vectors.axpy(size, step, targets, from, multipliers, from);
          break;
        }
      }
    }
  }
}
