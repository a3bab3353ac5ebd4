package org.netrcd.sdp.internal.outages;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.contract.DesignProblem;

/**
 * The linear part of an outage design: minimise the spending, subject to A x at least 0. The
 * variables x are the weights, and per round then the period. The rows of A are the weights, and
 * per round then the period less each node's load.
 */
record LinearLimits(DesignProblem problem) {
  int variables() {
    return problem.setCount() + (problem.perRound() ? 1 : 0);
  }

  /** Returns a point that is strictly inside the limits. */
  double[] pointOf(double[] weights) {
    double[] x = Arrays.copyOf(weights, variables());
    Arrays.fill(x, weights.length, x.length, 2 * problem.spending(weights));
    return x;
  }

  double[] weights(double[] x) {
    return problem.perRound() ? Arrays.copyOf(x, problem.setCount()) : x;
  }

  /** Returns the gradient of the objective. */
  double[] costs() {
    double[] costs = new double[variables()];
    Arrays.fill(costs, problem.perRound() ? problem.setCount() : 0, costs.length, 1);
    return costs;
  }

  double[] times(double[] x) {
    int sets = problem.setCount();
    if (!problem.perRound()) {
      return x.clone();
    }
    double[] rows = Arrays.copyOf(x, sets + problem.nodes());
    double[] loads = problem.loads(x);
    for (int node = 0; node < loads.length; node++) {
      rows[sets + node] = x[sets] - loads[node];
    }
    return rows;
  }

  double[] transposedTimes(double[] rows) {
    return combine(rows, -1);
  }

  /** Returns the diagonal of A' diag(rows) A. */
  double[] diagonal(double[] rows) {
    return combine(rows, 1);
  }

  /** Returns the multipliers of the loads among those of all rows; null for a design per step. */
  double @Nullable [] prices(double[] rows) {
    return problem.perRound() ? Arrays.copyOfRange(rows, problem.setCount(), rows.length) : null;
  }

  private double[] combine(double[] rows, double loadSign) {
    double[] x = Arrays.copyOf(rows, variables());
    double[] prices = prices(rows);
    if (prices != null) {
      Vectors.axpy(problem.setCount(), loadSign, problem.sumsOverSets(prices), 0, x, 0);
      x[problem.setCount()] = Vectors.sum(prices);
    }
    return x;
  }
}
