package org.netrcd.core.internal.optimality;

import org.netrcd.core.Solution.Status;
import org.netrcd.core.internal.optimality.GapBound.Proof;

/**
 * What the {@link Verifier} found at a point. Only it can make a verdict, and only a verdict can
 * give a solution the status {@code SOLVED}.
 */
public final class Verdict {
  /** Why a method ended. None of these claims that its point is good. */
  public enum Ending {
    /** It saw nothing more to gain. */
    FINISHED,
    EPOCH_LIMIT,
    INTERRUPTED
  }

  private final double[] x;
  private final double residual;
  private final boolean feasible;
  private final Proof proof;
  private final double tolerance;

  Verdict(double[] x, double residual, boolean feasible, Proof proof, double tolerance) {
    this.x = x;
    this.residual = residual;
    this.feasible = feasible;
    this.proof = proof;
    this.tolerance = tolerance;
  }

  /** Returns the point that was checked, for reading only. */
  public double[] x() {
    return x;
  }

  /** Returns how far the sum of weight * x is from its total, at worst over the components. */
  public double residual() {
    return residual;
  }

  /** Returns whether x keeps its limits exactly, and its totals to rounding. */
  public boolean isFeasible() {
    return feasible;
  }

  /** Returns the cost and the gap; the gap of a point that is not feasible is infinite. */
  public Proof proof() {
    return proof;
  }

  /** Returns the status of a run that ended at this point. */
  public Status status(Ending ending) {
    boolean solved = feasible && proof.meets(tolerance);
    return switch (ending) {
      case FINISHED -> solved ? Status.SOLVED : Status.STALLED;
      case EPOCH_LIMIT -> solved ? Status.SOLVED : Status.EPOCH_LIMIT;
      case INTERRUPTED -> Status.INTERRUPTED;
    };
  }
}
