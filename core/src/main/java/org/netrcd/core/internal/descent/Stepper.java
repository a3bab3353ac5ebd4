package org.netrcd.core.internal.descent;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Acceleration;
import org.netrcd.core.Distribution;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.graphs.ConnectedComponents;
import org.netrcd.core.internal.optimality.Balance;
import org.netrcd.core.internal.optimality.Solvability;
import org.netrcd.core.internal.paths.AcceleratedPaths;
import org.netrcd.core.internal.paths.Coupling;
import org.netrcd.core.internal.paths.ListedDistribution;
import org.netrcd.core.internal.paths.StepSource;
import org.netrcd.core.internal.problem.Model;
import org.netrcd.core.internal.problem.StoredProblem;

/**
 * One seeded run of the descent, with no stopping rule. Its state depends only on the seed and the
 * number of steps taken. Arrays are indexed by {@code node * dimension + component}. It needs
 * closing only if it was given more than one thread.
 */
public final class Stepper implements AutoCloseable {
  /** Asks for threads wherever they are measured to help. */
  public static final int AUTOMATIC = 0;

  public static final int MAX_THREADS = 1024;

  private static final int EPOCHS_BETWEEN_REBALANCING = 64;
  private static final int FEWEST_NODES_TO_TRY_THREADS = 20_000;
  private static final int MOST_THREADS_TRIED = 4;

  /** A constant theta's scale falls by at most exp(-2) to this power before it is reset. */
  private static final double LONGEST_DECAY = 100;

  private final StoredProblem problem;
  private final int tau;
  private final NodeStates states;
  private final StepRule rule;
  private final @Nullable Multipliers multipliers;
  private final Runner runner;
  private final boolean startMoved;

  /** The most steps between two upkeeps, where the momentum does not set their pace. */
  private long longestPeriod;

  private @Nullable Momentum momentum;
  private long steps;

  /** Starts a run of the paper's steps on the calling thread alone. */
  public static Stepper of(Problem problem, Distribution distribution, long seed) {
    return of(problem, distribution, null, seed, 1);
  }

  /** Starts an accelerated run on the calling thread alone. */
  public static Stepper of(Problem problem, Acceleration acceleration, long seed) {
    return of(problem, acceleration.distribution(), acceleration, seed, 1);
  }

  /** Starts a run on a network that is held whole; it is plain if there is no acceleration. */
  public static Stepper of(
      Problem given,
      Distribution distribution,
      @Nullable Acceleration acceleration,
      long seed,
      int threads) {
    StoredProblem problem = StoredProblem.of(given);
    requireFitting(distribution, problem.network());
    AcceleratedPaths paths = acceleration == null ? null : AcceleratedPaths.of(acceleration);
    if (paths != null) {
      paths.requireSuits(problem);
    }
    StepSource source = StepSource.of(distribution, paths == null ? null : paths.gains(), seed);
    int tau = distribution.tau();
    return new Stepper(
        problem,
        tau,
        paths == null ? null : paths.coupling(),
        rule -> runner(problem.plain(), rule, source, tau, threads));
  }

  /**
   * Starts a run on a block of nodes, whole or {@link StoredProblem#asPart a part}.
   *
   * @param coupling null for the paper's steps
   */
  public Stepper(
      Problem given, int tau, @Nullable Coupling coupling, Function<StepRule, Runner> newRunner) {
    StoredProblem solvable = Solvability.require(given);
    problem = coupling == null ? solvable : coupling.applyTo(solvable);
    this.tau = tau;
    double[] start = Balance.start(problem);
    startMoved = Balance.departsFromGivenStart(problem, start);
    states = NodeStates.of(problem.smoothing(), start);
    long nodes = problem.plain().allNodes();
    long period = Math.max(1 << 20, EPOCHS_BETWEEN_REBALANCING * nodes);
    boolean bounded = problem.plain().hasBounds();
    if (coupling == null) {
      rule = new PlainRule(states);
      momentum = bounded ? new Extrapolation(states, nodes, tau) : null;
      longestPeriod = bounded ? Long.MAX_VALUE : period;
    } else {
      boolean falling = coupling.form() != Coupling.Form.STRONGLY_CONVEX;
      AcceleratedRule accelerated = new AcceleratedRule(states, tau, coupling.theta(), falling);
      rule = accelerated;
      momentum =
          falling
              ? new Restarts(states, accelerated, coupling, nodes, tau)
              : new AdaptiveTheta(problem, states, accelerated, coupling.theta(), tau);
      longestPeriod =
          falling
              ? Long.MAX_VALUE
              : (long) Math.min((double) period, LONGEST_DECAY / coupling.theta());
    }
    multipliers =
        bounded
            ? new Multipliers(
                (AugmentedStates) states, problem.smoothing(), Objects.requireNonNull(momentum))
            : null;
    rule.resume();
    runner = newRunner.apply(rule);
  }

  /** Refuses probabilities that are of another network, or that leave it in pieces. */
  public static void requireFitting(Distribution distribution, Network network) {
    if (!isWithin(distribution.network(), network)) {
      throw new InputException("the problem and the probabilities belong to different networks");
    }
    if (distribution instanceof ListedDistribution listed) {
      ConnectedComponents pieces =
          ConnectedComponents.of(network.size(), listed.tau(), listed.paths());
      if (pieces.count() > 1) {
        throw new InputException("the probabilities leave " + pieces.describe(network));
      }
    }
  }

  /** Returns whether a network has the nodes of another, and only links that the other has. */
  @SuppressWarnings("ReferenceEquality") // The usual case, which needs no pass over the links.
  private static boolean isWithin(Network part, Network whole) {
    if (part == whole) {
      return true;
    }
    boolean within = part.ids().equals(whole.ids());
    for (int node = 0; node < part.size() && within && !whole.isComplete(); node++) {
      for (int k = 0; k < part.degree(node) && within; k++) {
        within = whole.linked(node, part.neighbour(node, k));
      }
    }
    return within;
  }

  private static Runner runner(
      Model model, StepRule rule, StepSource source, int tau, int threads) {
    if (threads > 1) {
      return new ParallelRunner(rule, source, model.nodes(), tau, threads);
    }
    Runner serial = new SerialRunner(rule, source, tau);
    int cores = Math.min(MOST_THREADS_TRIED, Runtime.getRuntime().availableProcessors());
    // A user's cost is called from other threads only if the user asks for them.
    boolean mayHelp =
        cores > 1 && model.nodes() >= FEWEST_NODES_TO_TRY_THREADS && model.costs().allBuiltIn();
    return threads == AUTOMATIC && mayHelp
        ? new RacingRunner(
            serial, () -> new ParallelRunner(rule, source, model.nodes(), tau, cores))
        : serial;
  }

  /** Takes more steps. */
  public void advance(long count) {
    for (long end = steps + count; steps < end; ) {
      long push = momentum == null ? Long.MAX_VALUE : momentum.due(steps);
      long due = Math.min(push, Momentum.every(longestPeriod, steps));
      runner.run(steps, Math.min(end, due));
      steps = Math.min(end, due);
      if (steps == due) {
        upkeep(due == push);
      }
    }
  }

  private void upkeep(boolean pushes) {
    rule.settle(steps);
    if (multipliers != null) {
      multipliers.upkeep();
    } else if (momentum != null && pushes) {
      double[] prices = new double[states.dimension];
      states.updatePrices(prices);
      momentum.push(prices);
    }
    states.rebalance(problem.totals());
    rule.resume();
  }

  /**
   * Puts back at once what a start far from the answer has rounded away from the totals. The next
   * regular upkeep may be a million steps off, and until then the steps solve another problem.
   */
  void correctDrift() {
    if (multipliers == null && states.haveDrifted(rule.values(steps), problem.totals())) {
      upkeep(false);
    }
  }

  /** Adds momentum to steps that have none, from here on. */
  void addMomentum() {
    if (momentum == null && rule instanceof PlainRule) {
      momentum = new Extrapolation(states, problem.plain().allNodes(), tau);
      longestPeriod = Long.MAX_VALUE;
    }
  }

  /** Saves or restores everything but the runner's draws. */
  void transfer(Snapshot snapshot) {
    steps = snapshot.count(steps);
    states.transfer(snapshot);
    rule.transfer(snapshot);
    if (snapshot.flag(momentum != null)) {
      addMomentum();
    }
    if (momentum != null) {
      momentum.transfer(snapshot);
    }
    if (multipliers != null) {
      multipliers.transfer(snapshot);
    }
  }

  public long steps() {
    return steps;
  }

  /** Returns the current x, which keeps the limits and the totals. */
  public double[] x() {
    return problem.unweighted(point());
  }

  /** Returns f at {@link #x}. */
  public double objective() {
    return problem.plain().objective(point());
  }

  /** Returns the gradient of f at {@link #x}. */
  public double[] gradients() {
    return problem.weights().isUsed() || multipliers != null || !(rule instanceof PlainRule)
        ? problem.given().gradient(x())
        : states.column(NodeStates.GRADIENT);
  }

  boolean hasMultipliers() {
    return multipliers != null;
  }

  boolean startMoved() {
    return startMoved;
  }

  /** Returns the current z, with what rounding has lost since the last upkeep put back. */
  double[] balancedPoint() {
    double[] point = point();
    if (multipliers == null) {
      states.rebalance(point, problem.totals());
    }
    return point;
  }

  /** Returns the current z = weight * x: with bounds, the nodes' outputs brought into balance. */
  private double[] point() {
    if (multipliers == null) {
      return rule.values(steps);
    }
    AugmentedStates augmented = (AugmentedStates) states;
    double[] outputs = augmented.outputs(rule.values(steps));
    Balance.restore(problem.plain(), augmented.penalty(), outputs, problem.totals());
    return outputs;
  }

  @Override
  public void close() {
    runner.close();
  }
}
