package org.netrcd.core;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.descent.Descent;
import org.netrcd.core.internal.descent.Patience;
import org.netrcd.core.internal.descent.Stepper;
import org.netrcd.core.internal.optimality.Solvability;
import org.netrcd.core.internal.problem.Require;
import org.netrcd.core.internal.problem.StoredProblem;

/**
 * Necoara, Nesterov and Glineur's random coordinate descent: draw a path, and let its nodes trade
 * until their quadratic upper models agree on a price. A step costs tau gradients and keeps the
 * total. Instances are immutable; each setting returns a new one.
 *
 * <p>Given a {@link Distribution}, on smooth, strongly convex costs the steps are exactly the
 * paper's. With bounds, and after 10,000 epochs on a cost with flat tails, the nodes also add
 * momentum about every 8 epochs, a heuristic that the paper's rates do not cover. Given an {@link
 * Acceleration}, every step is accelerated instead.
 *
 * <pre>{@code
 * Solution solution = Rcd.with(distribution).tolerance(1e-9).solve(problem);
 * }</pre>
 */
public final class Rcd {
  /** The most threads that a run can use. */
  public static final int MAX_THREADS = Stepper.MAX_THREADS;

  private final Distribution distribution;
  private final @Nullable Acceleration acceleration;
  private double tolerance = Descent.SIX_DIGITS;
  private double maxEpochs = Descent.DEFAULT_EPOCHS;
  private long seed;
  private int threads = Stepper.AUTOMATIC;
  private BooleanSupplier stop = () -> false;
  private Consumer<Progress> progress = unused -> {};
  private @Nullable Consumer<Progress> trace;

  private Rcd(Distribution distribution, @Nullable Acceleration acceleration) {
    this.acceleration = acceleration;
    this.distribution = distribution;
  }

  /** Returns a descent that draws its paths from this distribution. */
  public static Rcd with(Distribution distribution) {
    return new Rcd(distribution, null);
  }

  /** Returns an accelerated descent, for problems with the L and sigma that this was made for. */
  public static Rcd with(Acceleration acceleration) {
    return new Rcd(acceleration.distribution(), acceleration);
  }

  /**
   * Makes the checks of {@link #solve} that need no distribution, so that no design is wasted, and
   * passes on a note if the least cost is only approached.
   */
  public static void check(Problem problem, Consumer<String> notes) {
    Solvability.caveat(Solvability.require(problem)).ifPresent(notes);
  }

  /**
   * Stops once f(x) - f* is proven at most {@code tolerance * max(1, |f(x)|)}. By default a run
   * proves 1e-9, and goes on until x has six digits, wherever the optimum is unique and rounding
   * allows.
   */
  public Rcd tolerance(double tolerance) {
    Rcd changed = copy();
    changed.tolerance = Require.notNegative("the tolerance", tolerance);
    return changed;
  }

  /**
   * Gives up after this many epochs of N steps; 1e8 by default. With tolerance 0, a smaller limit
   * is run in full, however little the gap still shrinks.
   */
  public Rcd maxEpochs(double epochs) {
    Rcd changed = copy();
    changed.maxEpochs = Require.check(epochs >= 0, "the limit on epochs", "0 or more", epochs);
    return changed;
  }

  /** Seeds the draws; 0 by default. The same seed gives the same bits, on any number of threads. */
  public Rcd seed(long seed) {
    Rcd changed = copy();
    changed.seed = seed;
    return changed;
  }

  /**
   * Runs steps on disjoint paths on this many threads. By default, a run on built-in costs times
   * both ways and uses threads while they help, and your own costs stay on the calling thread.
   */
  public Rcd threads(int threads) {
    int most = MAX_THREADS;
    Require.check(threads >= 1 && threads <= most, "threads", "from 1 to " + most, threads);
    Rcd changed = copy();
    changed.threads = threads;
    return changed;
  }

  /** Ends the run, with its best point, soon after the condition turns true and stays so. */
  public Rcd stopWhen(BooleanSupplier condition) {
    Rcd changed = copy();
    changed.stop = condition;
    return changed;
  }

  /** Reports the best point so far at each stopping check, which costs nothing extra. */
  public Rcd onProgress(Consumer<Progress> listener) {
    Rcd changed = copy();
    changed.progress = listener;
    return changed;
  }

  /**
   * Reports enough points to draw the run: each epoch at first, then every 5% of the steps so far.
   * Each point costs a check, and none changes the result.
   */
  public Rcd trace(Consumer<Progress> listener) {
    Rcd changed = copy();
    changed.trace = listener;
    return changed;
  }

  /**
   * Minimises the problem.
   *
   * @throws InputException if it has no costs, a total that its bounds cannot meet, costs that can
   *     be seen to have no minimum, or another network than the distribution's
   */
  public Solution solve(Problem problem) {
    StoredProblem stored = StoredProblem.of(problem);
    Descent.Settings settings = new Descent.Settings(tolerance, maxEpochs, stop, progress, trace);
    try (Stepper stepper = Stepper.of(stored, distribution, acceleration, seed, threads)) {
      Descent descent = new Descent(stored, stepper, Patience.of(distribution), settings);
      return new Solution(stored, descent.run());
    }
  }

  private Rcd copy() {
    Rcd copy = new Rcd(distribution, acceleration);
    copy.tolerance = tolerance;
    copy.maxEpochs = maxEpochs;
    copy.seed = seed;
    copy.threads = threads;
    copy.stop = stop;
    copy.progress = progress;
    copy.trace = trace;
    return copy;
  }
}
