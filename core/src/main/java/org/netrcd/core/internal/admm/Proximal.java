package org.netrcd.core.internal.admm;

import java.util.Objects;
import org.netrcd.core.BlockCost;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.problem.CostTable;
import org.netrcd.core.internal.problem.CostTable.Kind;
import org.netrcd.core.internal.problem.Exponential;
import org.netrcd.core.internal.problem.LogisticCost;
import org.netrcd.core.internal.problem.Model;

/**
 * The nodes of ADMM and their proximal steps, in z = weight * x. An entry holds an allocation u and
 * a multiplier m, and its output minimises {@code f(z) - m z + rho (z - u)^2 / 2} within its
 * limits. Its price is then {@code m + rho (u - z)}. Only this class knows the costs.
 */
public final class Proximal {
  static final int STRIDE = 8;
  static final int ALLOCATION = 0;
  static final int MULTIPLIER = 1;

  /** 1 over the sum of the penalties of the node's links. */
  static final int RHO = 2;

  /** The last output, from which an iterative step starts. */
  private static final int OUTPUT = 3;

  /** A built-in cost's four numbers, which share a cache line with the rest. */
  private static final int COST = 4;

  private static final byte QUADRATIC = 0;
  private static final byte LOGISTIC = 1;
  private static final byte POOL = 2;
  private static final byte SCALAR = 3;
  private static final byte BLOCK = 4;

  /** An inexact output may be off by this share of its move, which leaves fixed points exact. */
  private static final double INEXACT = 1e-3;

  /** The same for a block, where each digit takes many gradients. */
  private static final double INEXACT_BLOCK = 0.05;

  /** The third derivative of log(1 + exp(t)) is at most twice this. */
  private static final double HALF_THIRD_DERIVATIVE = 0.05;

  /** Beyond this |t|, the slope of log(1 + exp(t)) is constant to nine digits. */
  private static final double TAIL = 20;

  private static final int MOST_ITERATIONS = 200;

  final double[] data;
  final int dimension;
  private final Model model;
  private final byte[] kinds;

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<double[][]> scratch;

  public Proximal(Model model, double[] start) {
    this.model = model;
    dimension = model.dimension();
    data = new double[STRIDE * start.length];
    kinds = new byte[start.length];
    scratch = ThreadLocal.withInitial(() -> new double[3][model.dimension()]);
    CostTable costs = model.costs();
    for (int entry = 0; entry < start.length; entry++) {
      data[STRIDE * entry + ALLOCATION] = start[entry];
      data[STRIDE * entry + OUTPUT] = start[entry];
      double min = model.min().get(entry);
      double max = model.max().get(entry);
      Kind kind = costs.kind(entry);
      if (kind == Kind.BLOCK) {
        kinds[entry] = BLOCK;
      } else if (kind == Kind.QUADRATIC) {
        store(entry, QUADRATIC, costs.lipschitz(entry), costs.quadratic(entry).c1(), min, max);
      } else if (kind == Kind.LOGISTIC && !model.isBounded(entry)) {
        LogisticCost f = costs.logistic(entry);
        store(entry, LOGISTIC, f.a(), f.b(), f.c(), f.d());
      } else {
        store(
            entry,
            costs.pooled(entry) == null ? SCALAR : POOL,
            costs.lipschitz(entry),
            costs.sigma(entry),
            min,
            max);
      }
    }
  }

  private void store(int entry, byte kind, double... numbers) {
    kinds[entry] = kind;
    System.arraycopy(numbers, 0, data, STRIDE * entry + COST, numbers.length);
  }

  /** Takes a node's proximal step, and writes its prices from a place in an array. */
  void prices(int node, double[] out, int first) {
    int entry = node * dimension;
    if (kinds[entry] == BLOCK) {
      double[] z = block(node);
      for (int k = 0; k < dimension; k++) {
        out[first + k] = settle(STRIDE * (entry + k), z[k]);
      }
    } else {
      for (int k = 0; k < dimension; k++) {
        out[first + k] = price(entry + k);
      }
    }
  }

  /** Takes the proximal step of an entry that is no part of a longer block. */
  double price(int entry) {
    int at = STRIDE * entry;
    return kinds[entry] == QUADRATIC ? quadratic(at) : settle(at, output(entry));
  }

  /** Takes the same step for a caller that keeps u, m and rho itself, and returns the output. */
  public double step(int entry, double allocation, double multiplier, double rho) {
    int at = STRIDE * entry;
    data[at + ALLOCATION] = allocation;
    data[at + MULTIPLIER] = multiplier;
    data[at + RHO] = rho;
    price(entry);
    return data[at + OUTPUT];
  }

  /**
   * Returns the price. Between the limits that is the marginal cost, as u - z may be all rounding.
   */
  private double quadratic(int at) {
    double[] d = data;
    double curvature = d[at + COST];
    double slope = d[at + COST + 1];
    double min = d[at + COST + 2];
    double max = d[at + COST + 3];
    double u = d[at + ALLOCATION];
    double m = d[at + MULTIPLIER];
    double rho = d[at + RHO];
    double z = (m - slope + rho * u) / (curvature + rho);
    d[at + OUTPUT] = Math.max(min, Math.min(z, max));
    return Math.max(m + rho * (u - max), Math.min(slope + curvature * z, m + rho * (u - min)));
  }

  private double settle(int at, double z) {
    data[at + OUTPUT] = z;
    return data[at + MULTIPLIER] + data[at + RHO] * (data[at + ALLOCATION] - z);
  }

  /** Returns each entry's output as of its node's last step. */
  double[] outputs() {
    return Vectors.column(data, STRIDE, OUTPUT);
  }

  private double output(int entry) {
    double[] d = data;
    int at = STRIDE * entry;
    double u = d[at + ALLOCATION];
    double m = d[at + MULTIPLIER];
    double rho = d[at + RHO];
    byte kind = kinds[entry];

    if (kind == LOGISTIC) {
      return logistic(at, u, m, rho);
    }
    if (kind == POOL) {
      return Objects.requireNonNull(model.costs().pooled(entry)).output(u, m, rho);
    }
    return kind == SCALAR ? scalar(entry, u, m, rho) : block(entry)[0];
  }

  /** Newton's method inside a bracket. Its error is known, so one step mostly suffices. */
  private double logistic(int at, double u, double m, double rho) {
    double a = data[at + COST];
    double b = data[at + COST + 1];
    double z = data[at + OUTPUT];
    double third = HALF_THIRD_DERIVATIVE * Math.abs(b * b * b);
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (int iteration = 1; iteration < MOST_ITERATIONS; iteration++) {
      double t = b * (data[at + COST + 3] - z);
      double rising = b / (1 + Exponential.of(t));
      double miss = a * (z - data[at + COST + 2]) + rising - m + rho * (z - u);
      double step = miss / (a + rho + rising * (b - rising));
      boolean straight = Math.abs(t) > Math.abs(b * step) + TAIL;
      if (straight || third * Math.abs(step) <= INEXACT * (a + rho) || z - step == z) {
        return z - step;
      }
      double furthest = z - miss / (a + rho);
      low = miss > 0 ? Math.max(low, furthest) : z;
      high = miss > 0 ? z : Math.min(high, furthest);
      z = z - step >= low && z - step <= high && iteration % 4 != 0 ? z - step : (low + high) / 2;
    }
    return z;
  }

  /** The secant method inside a bracket, for a cost of which only the gradient is known. */
  private double scalar(int entry, double u, double m, double rho) {
    int at = STRIDE * entry;
    double most = data[at + COST] + rho;
    double least = data[at + COST + 1] + rho;
    double start = data[at + OUTPUT];
    double low = data[at + COST + 2];
    double high = data[at + COST + 3];
    double z = start;
    double slope = most;
    double before = Double.NaN;
    double missBefore = 0;
    for (int iteration = 1; iteration < MOST_ITERATIONS; iteration++) {
      double miss = model.costs().gradient(entry, z) - m + rho * (z - u);
      // The root lies between the steps for the largest and the least curvature.
      double near = z - miss / most;
      double far = z - miss / least;
      double newLow = Math.min(high, Math.max(low, Math.min(near, far)));
      high = Math.max(newLow, Math.min(high, Math.max(near, far)));
      low = newLow;
      if (iteration > 1) {
        slope = Math.max(least, Math.min((miss - missBefore) / (z - before), most));
      }
      double next =
          iteration % 4 == 0 ? (low + high) / 2 : Math.max(low, Math.min(z - miss / slope, high));
      if (!(high - low > INEXACT * Math.abs(next - start)) || next == z) {
        return next;
      }
      before = z;
      missBefore = miss;
      z = next;
    }
    return z;
  }

  /**
   * Nesterov's projected gradient method, from the last output, for a block cost. The array is
   * reused.
   */
  private double[] block(int node) {
    int first = node * dimension;
    BlockCost cost = Objects.requireNonNull(model.costs().block(node));
    double lipschitz = model.costs().lipschitz(first);
    double[][] arrays = scratch.get();
    double[] z = arrays[0];
    double ratio = 1;
    for (int k = 0; k < dimension; k++) {
      int at = STRIDE * (first + k);
      z[k] = data[at + OUTPUT];
      ratio =
          Math.min(
              ratio, (model.costs().sigma(first) + data[at + RHO]) / (lipschitz + data[at + RHO]));
    }
    double momentum = (1 - Math.sqrt(ratio)) / (1 + Math.sqrt(ratio));
    double[] ahead = arrays[1];
    double[] gradient = arrays[2];
    System.arraycopy(z, 0, ahead, 0, dimension);
    for (double left = MOST_ITERATIONS / Math.sqrt(Math.max(ratio, 1e-6)); left > 0; left--) {
      cost.gradient(ahead, gradient);
      double stepped = 0;
      double moved = 0;
      for (int k = 0; k < dimension; k++) {
        int at = STRIDE * (first + k);
        double rho = data[at + RHO];
        double miss =
            gradient[k] - data[at + MULTIPLIER] + rho * (ahead[k] - data[at + ALLOCATION]);
        double next = model.clip(first + k, ahead[k] - miss / (lipschitz + rho));
        stepped = Math.max(stepped, Math.abs(next - ahead[k]) - 4 * Math.ulp(next));
        moved = Math.max(moved, Math.abs(next - data[at + OUTPUT]));
        ahead[k] = next + momentum * (next - z[k]);
        z[k] = next;
      }
      if (!(stepped > INEXACT_BLOCK * ratio * moved)) {
        break;
      }
    }
    return z;
  }

  double[] allocations() {
    return Vectors.column(data, STRIDE, ALLOCATION);
  }

  void allocate(int entry, double amount) {
    data[STRIDE * entry + ALLOCATION] += amount;
  }
}
