package org.netrcd.core.internal.descent;

import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.optimality.Digits;
import org.netrcd.core.internal.optimality.GapBound.Proof;
import org.netrcd.core.internal.optimality.Verdict;
import org.netrcd.core.internal.optimality.Verifier;
import org.netrcd.core.internal.problem.StoredProblem;

/** The best point of a run so far, what is proven of it, and when the run last made progress. */
final class Incumbent {
  /**
   * What is known of a point.
   *
   * @param excess the error in x over what six digits allow; 0 if they are not sought
   */
  record Examined(Proof proof, double excess) {
    /** A change for the worse counts too: an accelerated run can climb for long before it falls. */
    boolean differsFrom(Examined other) {
      return Math.abs(proof.objective() - other.proof.objective()) > 16 * proof.rounding()
          || Math.abs(proof.removable() - other.proof.removable())
              > MOVE * proof.removable() + proof.rounding()
          || (excess > 1 && Math.abs(excess - other.excess) > MOVE * excess);
    }

    Examined transfer(Snapshot snapshot) {
      double[] prices = proof.prices().clone();
      snapshot.numbers(prices);
      return new Examined(
          new Proof(
              snapshot.number(proof.objective()),
              snapshot.number(proof.gap()),
              snapshot.number(proof.rounding()),
              snapshot.number(proof.removable()),
              prices),
          snapshot.number(excess));
    }
  }

  /** A run has stalled if it goes this many times as long as it took to make its last progress. */
  private static final int PATIENCE = 8;

  /** A run is still moving if its errors change by this share from one check to the next. */
  private static final double MOVE = 1e-6;

  /**
   * Once the gap is proven, x alone gets less time: on flat tails it would creep on for good,
   * towards a minimiser that the cost cannot tell from its neighbours.
   */
  private static final int PATIENCE_FOR_DIGITS = 3;

  private static final int SHORTER_FOR_DIGITS = 5;

  private final StoredProblem problem;
  private final Verifier verifier;
  private final double tolerance;
  private final @Nullable Digits digits;
  private final Patience patience;
  private double[] point;
  private Examined best;
  private Examined latest;
  private double widestGap;
  private double markedExcess = Double.POSITIVE_INFINITY;
  private long lastProgress;
  private boolean moving = true;

  Incumbent(
      StoredProblem problem,
      double[] start,
      double tolerance,
      boolean seeksDigits,
      Patience patience) {
    this.tolerance = tolerance;
    this.problem = problem;
    verifier = new Verifier(problem);
    digits = seeksDigits ? new Digits(problem, start) : null;
    this.patience = patience;
    point = start;
    latest = examine(start, check(start).proof());
    best = latest;
  }

  private Examined examine(double[] z, Proof proof) {
    widestGap = Double.isFinite(proof.gap()) ? Math.max(widestGap, proof.removable()) : widestGap;
    return new Examined(proof, digits == null ? 0 : digits.excess(z, proof.prices()));
  }

  Verdict check(double[] z) {
    return verifier.check(problem.unweighted(z), tolerance);
  }

  /** Examines the run's point after so many steps, and keeps it if it is the best. */
  void offer(double[] z, long steps) {
    Verdict verdict = check(z);
    Examined previous = latest;
    latest = examine(z, verdict.proof());
    moving = latest.differsFrom(previous);
    if (!verdict.isFeasible()) {
      return;
    }
    Proof now = latest.proof();
    Proof before = best.proof();
    boolean lower = now.objective() < before.objective() - 16 * before.rounding();
    boolean noHigher = now.objective() <= before.objective() + 16 * before.rounding();
    boolean better = meetsTolerance(now) || lower || (noHigher && now.gap() <= before.gap());
    boolean progress = lower || now.gap() < 0.9 * before.gap();
    if (digits != null && (isProven() || isOnlyRoundingLeft())) {
      // The cost may no longer tell the points apart, so go by what no constant in it changes.
      boolean closer = now.removable() < 0.9 * before.removable();
      better =
          (meetsTolerance(now) || !isProven())
              && (closer || latest.excess() <= Math.max(1, best.excess()));
      progress = closer && before.removable() > tolerance * widestGap;
      if (latest.excess() < markedExcess / 2) {
        markedExcess = latest.excess();
        progress = true;
      }
    }
    lastProgress = progress ? steps : lastProgress;
    if (Double.isFinite(now.objective()) && better) {
      best = latest;
      point = z;
    }
  }

  /**
   * Examines the best point again, and returns whether it is feasible and has its recorded cost.
   */
  boolean recheck() {
    Proof recorded = best.proof();
    Verdict verdict = check(point);
    best = examine(point, verdict.proof());
    double change = Math.abs(verdict.proof().objective() - recorded.objective());
    return verdict.isFeasible() && change <= 16 * recorded.rounding();
  }

  private double wanted(Proof proof) {
    return proof.allowed(tolerance);
  }

  private boolean meetsTolerance(Proof proof) {
    return proof.meets(tolerance);
  }

  private boolean isOnlyRoundingLeft() {
    return best.proof().rounding() > wanted(best.proof())
        && best.proof().gap() < 1.5 * best.proof().rounding();
  }

  boolean isProven() {
    return meetsTolerance(best.proof());
  }

  boolean lacksDigits() {
    return best.excess() > 1;
  }

  boolean isStuck(long steps) {
    long leastPatience = moving ? patience.moving() : patience.still();
    if (isProven() && best.proof().removable() <= tolerance * widestGap) {
      return steps > PATIENCE_FOR_DIGITS * lastProgress + leastPatience / SHORTER_FOR_DIGITS;
    }
    return (isOnlyRoundingLeft() && !lacksDigits())
        || steps > PATIENCE * lastProgress + leastPatience;
  }

  boolean hasDiverged() {
    return !Double.isFinite(latest.proof().objective());
  }

  /** Returns the latest gap over the one wanted; a gap goes as the square of the error in x. */
  double gapRatio() {
    return Math.max(
        latest.proof().gap() / wanted(latest.proof()), latest.excess() * latest.excess());
  }

  Proof proof() {
    return best.proof();
  }

  /** Has the best point checked afresh, with no use of what the run has recorded of it. */
  Verdict verdict() {
    return Verifier.verify(problem, problem.unweighted(point), tolerance);
  }

  void transfer(Snapshot snapshot) {
    snapshot.numbers(point);
    best = best.transfer(snapshot);
    latest = latest.transfer(snapshot);
    widestGap = snapshot.number(widestGap);
    markedExcess = snapshot.number(markedExcess);
    lastProgress = snapshot.count(lastProgress);
  }
}
