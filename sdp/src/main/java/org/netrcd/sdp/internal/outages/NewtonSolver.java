package org.netrcd.sdp.internal.outages;

import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.netrcd.sdp.internal.dense.Dense;
import org.netrcd.sdp.internal.dense.Panel;
import org.netrcd.sdp.internal.dense.Squares;
import org.netrcd.sdp.internal.dense.Triangular;
import org.netrcd.sdp.internal.krylov.ConjugateGradients;

/**
 * Solves a sequence of Newton systems that are known only by their products, by conjugate
 * gradients. It starts with a diagonal preconditioner. Where the matrix fits in memory and the
 * iterations grow too many, it forms the matrix column by column, and its factor then serves as the
 * preconditioner until that too is out of date.
 */
final class NewtonSolver {
  /** No system gets more predicted time than this, either to iterate or to form the matrix. */
  private static final double MOST_SECONDS = 12;

  private static final int MOST_ITERATIONS = 3_000;

  /** With a fresh factor, further iterations only correct rounding. */
  private static final int FRESH_ITERATIONS = 10;

  private final int n;
  private final double productSeconds;
  private final BooleanSupplier stop;
  private final boolean matrixFits;
  private double @Nullable [] factor;
  private double seconds;

  NewtonSolver(int variables, double productSeconds, BooleanSupplier stop) {
    n = variables;
    this.productSeconds = productSeconds;
    this.stop = stop;
    matrixFits =
        16.0 * n * n < 0.3 * Runtime.getRuntime().maxMemory() && secondsToForm() < MOST_SECONDS;
  }

  /** Returns the predicted time of all the work so far. */
  double seconds() {
    return seconds;
  }

  private double secondsToForm() {
    return n * productSeconds + (double) n * n * n / 6e10;
  }

  /**
   * Returns an x with A x near b. However early it stops, x is a direction of descent.
   *
   * @param suffices whether a residual is small enough
   */
  double[] solve(
      UnaryOperator<double[]> matrix,
      Supplier<double[]> diagonal,
      double[] b,
      Predicate<double[]> suffices) {
    double[] x = new double[n];
    double[] residual = b.clone();
    BooleanSupplier isDone = () -> suffices.test(residual) || stop.getAsBoolean();
    UnaryOperator<double[]> preconditioner =
        factor == null ? ConjugateGradients.jacobi(diagonal.get()) : inverse(factor);
    double allowed = matrixFits ? secondsToForm() / 2 : MOST_SECONDS;
    int most = (int) Math.min(MOST_ITERATIONS, 1 + allowed / iterationSeconds());
    if (iterate(new ConjugateGradients(matrix, preconditioner, x, residual), most, isDone)
        || !matrixFits) {
      return x;
    }
    factor = null;
    double[] fresh = form(matrix);
    if (fresh != null) {
      factor = fresh;
      iterate(
          new ConjugateGradients(matrix, inverse(fresh), x, residual), FRESH_ITERATIONS, isDone);
    }
    return x;
  }

  private double iterationSeconds() {
    return productSeconds + (factor == null ? 0 : 4e-10 * n * n);
  }

  private boolean iterate(ConjugateGradients solver, int most, BooleanSupplier isDone) {
    for (int k = 0; k < most; k++) {
      seconds += iterationSeconds();
      if (!solver.step()) {
        return false;
      }
      if (isDone.getAsBoolean()) {
        return true;
      }
    }
    return false;
  }

  private static UnaryOperator<double[]> inverse(double[] factor) {
    return residual -> {
      double[] solution = residual.clone();
      Triangular.solveCholesky(factor, solution);
      return solution;
    };
  }

  /** Returns the matrix's Cholesky factor; null if it is stopped or finds none. */
  private double @Nullable [] form(UnaryOperator<double[]> matrix) {
    seconds += secondsToForm();
    double[] entries = new double[n * n];
    for (int column = 0; column < n; column++) {
      if (stop.getAsBoolean()) {
        return null;
      }
      double[] unit = new double[n];
      unit[column] = 1;
      System.arraycopy(matrix.apply(unit), 0, entries, column * n, n);
    }
    Squares.symmetrise(n, 1, entries);
    Dense dense = Dense.forWork((double) n * n * n, note -> {});
    double[] root = new double[n * n];
    // Rounding can leave the matrix slightly indefinite.
    for (double ridge = 1e-14; ridge < 1e3; ridge *= 100) {
      System.arraycopy(entries, 0, root, 0, root.length);
      for (int at = 0; at < root.length; at += n + 1) {
        root[at] = Math.abs(root[at]) * (1 + ridge);
      }
      if (dense.cholesky(n, Panel.of(root, n))) {
        return root;
      }
    }
    return null;
  }
}
