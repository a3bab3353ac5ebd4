package org.netrcd.sdp.internal.outages;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.Vectors;

/**
 * The algebra of block-diagonal matrices with given orders. A matrix is one array that holds its
 * square blocks one after another, each by rows.
 */
final class Blocks {
  private final int[] orders;
  private final int[] start;

  /** With paths of two nodes every block is a number, and plain loops are far quicker. */
  private final boolean areScalars;

  Blocks(int[] orders) {
    this.orders = orders;
    start = new int[orders.length + 1];
    for (int e = 0; e < orders.length; e++) {
      start[e + 1] = start[e] + orders[e] * orders[e];
    }
    areScalars = start[orders.length] == orders.length;
  }

  int count() {
    return orders.length;
  }

  int order(int block) {
    return orders[block];
  }

  int start(int block) {
    return start[block];
  }

  int length() {
    return start[orders.length];
  }

  double[] times(double[] a, double[] b) {
    if (areScalars) {
      return Vectors.products(a, b);
    }
    double[] product = new double[a.length];
    for (int e = 0; e < orders.length; e++) {
      int n = orders[e];
      for (int row = start[e]; row < start[e + 1]; row += n) {
        for (int k = 0; k < n; k++) {
          Vectors.axpy(n, a[row + k], b, start[e] + k * n, product, row);
        }
      }
    }
    return product;
  }

  /** Returns the symmetric part of A B C. */
  double[] symmetricProduct(double[] a, double[] b, double[] c) {
    return symmetrised(times(times(a, b), c));
  }

  /** Replaces A by (A + A') / 2, and returns it. */
  double[] symmetrised(double[] a) {
    if (!areScalars) {
      double[] transposed = transposed(a);
      for (int at = 0; at < a.length; at++) {
        a[at] = (a[at] + transposed[at]) / 2;
      }
    }
    return a;
  }

  double[] transposed(double[] a) {
    double[] transposed = new double[a.length];
    for (int e = 0; e < orders.length; e++) {
      int n = orders[e];
      for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
          transposed[start[e] + j * n + i] = a[start[e] + i * n + j];
        }
      }
    }
    return transposed;
  }

  /** Replaces a block by its lower Cholesky factor; false if it is not positive definite. */
  boolean factorise(int block, double[] a) {
    int n = orders[block];
    for (int i = 0, row = start[block]; i < n; i++, row += n) {
      for (int j = 0, other = start[block]; j <= i; j++, other += n) {
        double rest = a[row + j];
        for (int k = 0; k < j; k++) {
          rest -= a[row + k] * a[other + k];
        }
        if (j == i && !(rest > 0 && rest < Double.POSITIVE_INFINITY)) {
          return false;
        }
        a[row + j] = j == i ? Math.sqrt(rest) : rest / a[other + j];
      }
      Arrays.fill(a, row + i + 1, row + n, 0);
    }
    return true;
  }

  /** Returns the lower Cholesky factor, or null if the matrix is not positive definite. */
  double @Nullable [] factor(double[] a) {
    double[] factor = a.clone();
    for (int e = 0; e < orders.length; e++) {
      if (!factorise(e, factor)) {
        return null;
      }
    }
    return factor;
  }

  /** Replaces a block L, which is lower triangular, by the inverse of L L'. */
  void invertFactor(int block, double[] a) {
    int n = orders[block];
    int at = start[block];
    for (int i = 0; i < n; i++) {
      double scale = 1 / a[at + i * n + i];
      for (int j = 0; j < i; j++) {
        double sum = 0;
        for (int k = j; k < i; k++) {
          sum -= a[at + i * n + k] * a[at + k * n + j];
        }
        a[at + i * n + j] = sum * scale;
      }
      a[at + i * n + i] = scale;
    }
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double sum = 0;
        for (int k = i; k < n; k++) {
          sum += a[at + k * n + i] * a[at + k * n + j];
        }
        a[at + i * n + j] = sum;
        a[at + j * n + i] = sum;
      }
    }
  }

  /** Returns the inverse of L L', given the factor L. */
  double[] inverseOfFactor(double[] factor) {
    double[] inverse = factor.clone();
    for (int e = 0; e < orders.length; e++) {
      invertFactor(e, inverse);
    }
    return inverse;
  }

  /** Returns log det(A) - log det(B) in one block, given both factors. */
  double logRatio(int block, double[] a, double[] b) {
    double ratio = 1;
    for (int at = start[block]; at < start[block + 1]; at += orders[block] + 1) {
      ratio *= a[at] / b[at];
    }
    return 2 * Math.log(ratio);
  }

  /** Returns each block times its own number. */
  double[] scaled(double[] a, double[] factors) {
    double[] scaled = a.clone();
    for (int e = 0; e < orders.length; e++) {
      Vectors.scale(start[e + 1] - start[e], factors[e], scaled, start[e]);
    }
    return scaled;
  }

  /** Returns the trace of A B in one block, for symmetric matrices. */
  double inner(int block, double[] a, double[] b) {
    return Vectors.dotUnrolled(start[block + 1] - start[block], a, start[block], b, start[block]);
  }
}
