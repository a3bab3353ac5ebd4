package org.netrcd.sdp;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.netrcd.core.Budget;
import org.netrcd.core.Distribution;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.Curvature;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.contract.Proof;
import org.netrcd.sdp.internal.design.CertificateFile;
import org.netrcd.sdp.internal.spectrum.RandomisedBound;

/**
 * How good a design is, with the proof, computed apart from the method that found it.
 *
 * <p>A rate comes from the probabilities alone. A radius value comes from them and {@link #nu}, so
 * the probabilities may achieve a smaller one with another nu. The bound comes from an {@link
 * #embedding} of the nodes, which is feasible for the dual of Sun, Boyd, Xiao and Diaconis (2006).
 * {@link Recheck} computes both again from a file.
 */
public final class Certificate {
  private final Proof proof;
  private final List<String> ids;
  private final double squaredRadii;
  private final double spending;

  Certificate(Proof proof, Problem problem, Distribution distribution) {
    spending = proof.budget().spending(distribution);
    this.proof = proof;
    ids = problem.network().ids();
    double[] radii = Curvature.of(problem).radius();
    squaredRadii = Vectors.dot(radii, radii);
  }

  /** Returns what the value and the bound measure. */
  public Goal goal() {
    return proof.goal();
  }

  /** Returns what they are relative to. */
  public Budget budget() {
    return proof.budget();
  }

  /** Returns whether the value and the bound are those of the worst outage. */
  public boolean coversOutages() {
    return proof.outages();
  }

  /** Returns what the probabilities achieve: a rate, or under a radius goal a squared radius. */
  public double value() {
    return proof.value();
  }

  /** Returns a value that no probabilities beat. */
  public double bound() {
    return proof.bound();
  }

  /**
   * Returns where the bound comes from: {@code embedding} if {@link #embedding} is all it needs, or
   * {@code trace} for the one that puts node i at sqrt(L_i) on an axis of its own; per round also
   * {@code load}, which counts what each node must trade. Under {@code outages} there is an
   * embedding for each outage, which only the certificate's file holds.
   */
  public String source() {
    return proof.witness().source();
  }

  /**
   * Returns a point for each node, at the scale of {@link Problem#lipschitz}, if the bound comes
   * from a stored embedding. Its scale and its centre do not matter.
   */
  public Optional<double[][]> embedding() {
    int rank = proof.witness().rank();
    double[] y = proof.witness().embedding();
    if (rank == 0) {
      return Optional.empty();
    }
    double[][] points = new double[ids.size()][];
    Arrays.setAll(points, i -> Arrays.copyOfRange(y, i * rank, (i + 1) * rank));
    return Optional.of(points);
  }

  /**
   * Returns each node's nu under a radius goal. The expected step is at least the spread with
   * masses 1/nu, and the value is the sum of nu R^2 times what a step spends of the budget.
   */
  public Optional<double[]> nu() {
    return Optional.ofNullable(proof.nu()).map(double[]::clone);
  }

  /**
   * Returns each node's price pi, with sum 1, if the bound is per round and from an embedding. The
   * nodes with a high price are those whose load limits the design.
   */
  public Optional<double[]> pi() {
    return Optional.ofNullable(proof.witness().prices()).map(double[]::clone);
  }

  /**
   * Writes the claims and their proof as CSV, whole or not at all.
   *
   * @throws org.netrcd.core.InputException if the file cannot be written
   */
  public void write(Path path) {
    try (OutputFiles files = new OutputFiles()) {
      write(path, files);
      files.commit();
    }
  }

  /** Drafts that file among others. */
  public void write(Path path, OutputFiles files) {
    files.table(path, csv -> CertificateFile.write(proof, ids, csv));
  }

  /** Returns the difference between value and bound, relative to the larger. */
  public double gap() {
    return 1 - Math.min(value(), bound()) / Math.max(value(), bound());
  }

  /**
   * Returns whether the value is proven. Where no factorisation fitted, it is a randomised bound
   * instead; {@link #bound} is always proven.
   */
  public boolean isConfirmed() {
    return proof.confirmed();
  }

  /** Returns at most the probability that the value is too good: 0 if it is confirmed. */
  public double failureProbability() {
    return isConfirmed() ? 0 : RandomisedBound.FAILURE_PROBABILITY;
  }

  /** Returns in words the bound that follows on E f - f* after k steps, whatever the budget. */
  public String guarantee() {
    double value = goal().minimises() ? value() / spending : value() * spending;
    String bounded =
        switch (goal()) {
          case SIGMA, SIGMA_TIGHT -> "(1 - " + figure(value * (1 - 1e-4)) + ")^k (f(x0) - f*)";
          case RADIUS, RADIUS_TIGHT -> figure(2 * value * (1 + 1e-4)) + " / k";
          case LAMBDA2 ->
              Double.isNaN(squaredRadii)
                  ? figure(2 / value * (1 + 1e-4)) + " sum(R^2) / k"
                  : figure(2 * squaredRadii / value * (1 + 1e-4)) + " / k";
        };
    return "E f(x_k) - f* <= "
        + bounded
        + (coversOutages() ? ", also with any one link down that is no bridge" : "")
        + (isConfirmed() ? "" : " (not confirmed)");
  }

  /** Five digits; callers move the number first, so that rounding never overstates a guarantee. */
  private static String figure(double number) {
    return String.format(Locale.ROOT, "%.4e", number);
  }

  @Override
  public String toString() {
    return goal().label()
        + " "
        + value()
        + (budget() == Budget.ROUND ? " per round" : "")
        + (coversOutages() ? " after the worst outage" : "")
        + ", bound "
        + bound()
        + ", gap "
        + gap();
  }
}
