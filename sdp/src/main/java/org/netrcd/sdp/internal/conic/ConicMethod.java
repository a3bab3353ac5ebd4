package org.netrcd.sdp.internal.conic;

import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.io.Limits;
import org.netrcd.sdp.conic.BackendException;
import org.netrcd.sdp.conic.ConicBackend;
import org.netrcd.sdp.conic.ConicSettings;
import org.netrcd.sdp.conic.ConicSolution;
import org.netrcd.sdp.conic.ConicSolution.Status;
import org.netrcd.sdp.internal.contract.Candidate;
import org.netrcd.sdp.internal.contract.DesignMethod;
import org.netrcd.sdp.internal.contract.DesignMethod.Slice;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.contract.Standing;
import org.netrcd.sdp.internal.dense.Dense;
import org.netrcd.sdp.internal.ipm.InteriorPointBackend;
import org.netrcd.sdp.internal.ipm.Stop;
import org.netrcd.sdp.internal.ipm.Workload;

/**
 * Designs with a conic backend. A backend cannot be resumed, so each slice is one whole solve. If
 * the certificate falls short, the next slice solves again, rescaled and to a tighter gap.
 */
public final class ConicMethod implements DesignMethod {
  private static final int MOST_ATTEMPTS = 3;
  private static final double TIGHTENING = 0.1;
  private static final double FINEST_GAP = 1e-13;
  private static final double HEAP_SHARE = 0.6;

  /** An early dual matrix has full rank, and a user who has stopped would wait for its factor. */
  private static final int HURRIED_RANK = 64;

  private final DesignProblem design;
  private final ConicBackend backend;
  private final Standing standing;
  private final DoubleSupplier allowance;
  private @Nullable Candidate latest;

  /** Reads the last solution again with all its columns, in case the faint ones mattered. */
  private @Nullable Supplier<Candidate> fuller;

  private Status status = Status.STALLED;
  private int attempts;
  private double aim;
  private double gapBefore = Double.POSITIVE_INFINITY;

  /**
   * Checks that the backend can take the design.
   *
   * @param allowance the seconds that a solve may take from now on
   * @throws InputException if the problem would not fit in memory
   * @throws BackendException if the backend is missing
   */
  public ConicMethod(
      DesignProblem design, ConicBackend backend, Standing standing, DoubleSupplier allowance) {
    this.design = design;
    this.backend = backend;
    this.standing = standing;
    // The built-in backend asks the stop flag often enough to need no clock of its own.
    this.allowance =
        backend instanceof InteriorPointBackend ? () -> Double.POSITIVE_INFINITY : allowance;
    // A radius value is the square of the objective, which doubles its gap.
    aim = 0.4 * standing.wantedGap();
    if (backend instanceof InteriorPointBackend) {
      Workload workload = workload(design);
      workload.requireFit("use the backend low-rank");
      Dense.prepare(workload.flops());
    } else {
      requireUsable(backend, design);
    }
  }

  /** Refuses before the problem is formulated, which can take minutes and all the memory. */
  private static void requireUsable(ConicBackend backend, DesignProblem design) {
    ConicBackend.Availability found = backend.availability();
    if (!found.available()) {
      throw new BackendException(found.detail());
    }
    // Any general solver holds about the same dense matrices as the built-in one.
    double bytes = (double) bytesNeeded(design);
    if (!Limits.fitsInMemory(bytes)) {
      String matrices = backend.name() + "'s dense matrices for " + design.nodes() + " nodes";
      throw new InputException(
          (bytes >= (double) Long.MAX_VALUE
                  ? matrices + " are too large for any memory; "
                  : Limits.memory(matrices, bytes) + ", or ")
              + "use the backend low-rank");
    }
  }

  /** Returns the heap that the built-in backend needs; {@code Long.MAX_VALUE} if none would do. */
  public static long bytesNeeded(DesignProblem design) {
    return workload(design).heapBytes();
  }

  /**
   * Returns the time that the built-in backend takes on two cores, within a factor of about 2;
   * infinite if it would crowd the heap.
   */
  public static double secondsEstimate(DesignProblem design) {
    return bytesNeeded(design) < HEAP_SHARE * Runtime.getRuntime().maxMemory()
        ? workload(design).seconds()
        : Double.POSITIVE_INFINITY;
  }

  private static Workload workload(DesignProblem design) {
    return FormulationSize.of(design).workload();
  }

  /**
   * {@inheritDoc}
   *
   * @throws BackendException if the backend gives no answer
   */
  @Override
  public Slice advance() {
    try {
      Runnable checkpoint = Stop.checkpoint(limits());
      if (attempts == 0) {
        return attempt(Formulation.of(design, checkpoint));
      }
      Candidate whole = fuller == null ? null : fuller.get();
      fuller = null;
      boolean isNew = whole != null && latest != null && whole.columns() > latest.columns();
      return isNew ? new Slice(0, whole, false) : retry(checkpoint);
    } catch (Stop whileFormulating) {
      return Slice.LAST;
    }
  }

  private Slice retry(Runnable checkpoint) {
    double gap = latest == null ? Double.POSITIVE_INFINITY : standing.gap();
    if (attempts < MOST_ATTEMPTS
        && (attempts == 1 || gap < gapBefore / 2)
        && !wasStopped(status)
        && status != Status.ITERATION_LIMIT) {
      gapBefore = gap;
      aim *= TIGHTENING;
      try {
        return attempt(Formulation.around(design, latest, checkpoint));
      } catch (BackendException | InputException e) {
        standing.note("a second, more accurate solve failed: " + e.getMessage());
      }
    }
    if (latest == null && !wasStopped(status)) {
      throw new BackendException(
          backend.name()
              + " ended as "
              + status.label()
              + " with no usable answer, though the design problem has one; try the backend auto");
    }
    return Slice.LAST;
  }

  private static boolean wasStopped(Status status) {
    return status == Status.TIME_LIMIT || status == Status.INTERRUPTED;
  }

  private ConicSettings limits() {
    return ConicSettings.standard()
        .withSecondsLeft(allowance.getAsDouble())
        .withStop(standing::shouldStop);
  }

  private Slice attempt(Formulation formulation) {
    attempts++;
    ConicSettings settings =
        limits()
            .withGap(Math.max(aim, FINEST_GAP))
            .withNotes(standing::note)
            .withProgress(
                now -> {
                  if (now.primalValue() > 0 && now.dualValue() > 0) {
                    standing.estimate(
                        formulation.ruleValue(now.primalValue()),
                        formulation.ruleValue(now.dualValue()));
                  }
                });
    ConicSolution solution = backend.solve(formulation.problem(), settings);
    status = solution.status();
    if (!isUsable(solution)) {
      return Slice.SET_UP;
    }
    int mostRank = wasStopped(status) ? HURRIED_RANK : Integer.MAX_VALUE;
    latest = formulation.candidate(solution, aim / 20, mostRank);
    fuller = () -> formulation.candidate(solution, 0, mostRank);
    return new Slice(0, latest, false);
  }

  private static boolean isUsable(ConicSolution solution) {
    return switch (solution.status()) {
      case PRIMAL_INFEASIBLE, DUAL_INFEASIBLE, INFEASIBLE -> false;
      default -> solution.hasIterate() && Vectors.allFinite(solution.x());
    };
  }
}
