package org.netrcd.core.internal.descent;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Progress;
import org.netrcd.core.internal.Reduction;
import org.netrcd.core.internal.optimality.Digits;
import org.netrcd.core.internal.optimality.GapBound.Proof;
import org.netrcd.core.internal.optimality.Verdict;
import org.netrcd.core.internal.optimality.Verdict.Ending;
import org.netrcd.core.internal.problem.StoredProblem;

/** Advances a run from check to check until its gap is proven small or something else ends it. */
public final class Descent {
  /**
   * When to stop, and whom to tell.
   *
   * @param tolerance on the relative gap, or {@link #SIX_DIGITS}
   */
  public record Settings(
      double tolerance,
      double maxEpochs,
      BooleanSupplier stop,
      Consumer<Progress> progress,
      @Nullable Consumer<Progress> trace) {}

  /** The best point of a run, and how the run ended. */
  public record Outcome(
      Verdict verdict,
      Ending ending,
      long steps,
      double seconds,
      boolean startMoved,
      boolean lacksDigits) {}

  public static final double DEFAULT_EPOCHS = 1e8;

  /** In place of a tolerance: the gap must meet the default one, and x must have six digits. */
  public static final double SIX_DIGITS = -1;

  public static final double DEFAULT_TOLERANCE = 1e-9;

  /** On a flat tail plain steps close the gap only as 1/k, so after this long they get momentum. */
  private static final long PLAIN_EPOCHS = 10_000;

  private static final long FIRST_SLICE = 256;

  /** Parts must cut a run at the same steps, so their slices cannot follow a clock. */
  private static final long EPOCHS_IN_SHARED_SLICE = 32;

  private static final long POLL_NANOS = 20_000_000;
  private static final int TRACE_POINTS_PER_FOLD = 20;

  private final Stepper stepper;
  private final Settings settings;
  private final Incumbent best;
  private final long nodes;
  private final Reduction network;
  private final CheckSchedule schedule;
  private final boolean flatTails;
  private final long started = System.nanoTime();
  private long nextCheck;
  private long traced = -1;
  private long slice;

  public Descent(StoredProblem problem, Stepper stepper, Patience patience, Settings settings) {
    this.stepper = stepper;
    this.settings = settings;
    nodes = problem.plain().allNodes();
    network = problem.plain().reduction();
    schedule = new CheckSchedule(nodes, stepper.hasMultipliers());
    flatTails = network.any(problem.plain().costs().hasFlatTails());
    slice = network.parts() == 1 ? FIRST_SLICE : EPOCHS_IN_SHARED_SLICE * nodes;
    boolean byDefault = settings.tolerance() == SIX_DIGITS;
    best =
        new Incumbent(
            problem,
            stepper.balancedPoint(),
            byDefault ? DEFAULT_TOLERANCE : settings.tolerance(),
            byDefault && !Digits.isUndefined(problem.plain()),
            patience);
    if (best.hasDiverged()) {
      throw new InputException(
          "the cost at the start is not finite; rescale the costs, or give x0");
    }
  }

  /** Saves the run, from its stop condition, or restores it, before {@link #run}. */
  public void transfer(Snapshot snapshot) {
    stepper.transfer(snapshot);
    schedule.transfer(snapshot);
    best.transfer(snapshot);
    nextCheck = snapshot.count(nextCheck);
  }

  /**
   * Checks a restored run whose records cannot be trusted, and returns whether it is of this
   * problem.
   */
  public boolean recheck() {
    return best.recheck();
  }

  public Outcome run() {
    long limit = (long) Math.ceil(settings.maxEpochs() * nodes);
    trace(best.proof());
    Ending ending = stepper.steps() < nextCheck ? null : ending(limit);
    while (ending == null) {
      if (stepper.steps() >= nextCheck) {
        planNextCheck();
      }
      advanceTo(Math.min(limit, nextCheck));
      best.offer(stepper.balancedPoint(), stepper.steps());
      ending = ending(limit);
    }
    Verdict verdict = best.verdict();
    trace(verdict.proof());
    double seconds = (System.nanoTime() - started) / 1e9;
    return new Outcome(
        verdict, ending, stepper.steps(), seconds, stepper.startMoved(), best.lacksDigits());
  }

  private void planNextCheck() {
    settings.progress().accept(progress(best.proof()));
    stepper.correctDrift();
    if (stepper.steps() >= PLAIN_EPOCHS * nodes && flatTails) {
      stepper.addMomentum();
    }
    nextCheck = schedule.next(stepper.steps(), best.gapRatio());
  }

  private @Nullable Ending ending(long limit) {
    if (best.isProven() && !best.lacksDigits()) {
      return Ending.FINISHED;
    }
    boolean runInFull = settings.tolerance() == 0 && settings.maxEpochs() < DEFAULT_EPOCHS;
    if ((best.isStuck(stepper.steps()) && !runInFull) || best.hasDiverged()) {
      return Ending.FINISHED;
    }
    if (stepper.steps() >= limit) {
      return Ending.EPOCH_LIMIT;
    }
    return isStopped() ? Ending.INTERRUPTED : null;
  }

  private boolean isStopped() {
    return network.any(settings.stop().getAsBoolean());
  }

  /** Steps in slices short enough that a request to stop is seen at once. */
  private void advanceTo(long target) {
    while (stepper.steps() < target && !isStopped()) {
      long due = settings.trace() == null ? Long.MAX_VALUE : nextTrace();
      if (stepper.steps() == due) {
        trace(best.check(stepper.balancedPoint()).proof());
        continue;
      }
      long count = Math.min(slice, Math.min(target, due) - stepper.steps());
      long before = System.nanoTime();
      stepper.advance(count);
      if (network.parts() == 1 && count == slice && System.nanoTime() - before < POLL_NANOS) {
        slice *= 2;
      }
    }
  }

  /** Every epoch at first, then evenly on a logarithmic axis. */
  private long nextTrace() {
    return traced + Math.max(1, traced / nodes / TRACE_POINTS_PER_FOLD) * nodes;
  }

  private void trace(Proof proof) {
    if (settings.trace() != null && stepper.steps() > traced) {
      traced = stepper.steps();
      settings.trace().accept(progress(proof));
    }
  }

  private Progress progress(Proof proof) {
    long steps = stepper.steps();
    return new Progress(steps, (double) steps / nodes, proof.objective(), proof.gap());
  }
}
