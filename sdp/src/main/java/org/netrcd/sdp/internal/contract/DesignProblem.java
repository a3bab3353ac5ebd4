package org.netrcd.sdp.internal.contract;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Budget;
import org.netrcd.core.Distribution;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.Curvature;
import org.netrcd.core.internal.Sums;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.paths.ListedDistribution;
import org.netrcd.core.internal.paths.Metropolis;
import org.netrcd.core.internal.paths.PathLister;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.internal.losses.Losses;
import org.netrcd.sdp.internal.sparse.LinkGraph;
import org.netrcd.sdp.internal.spectrum.Spread;

/**
 * One design problem in arrays. Its variables are the weights: what is spent on each set, which is
 * its probability times its cost. The expected step is the sum of weight times gain times G_S, and
 * the budget limits the sum of the weights, or per round their sum at each node.
 *
 * @param sets the node sets to choose among, tau nodes in a row each; they connect all nodes
 * @param costs null if every cost and gain is 1
 * @param losses if the worst outage counts, the sets that each takes away; otherwise null
 * @param lipschitz L at each node
 * @param nodeData the masses d of the spread (1 for lambda2, 1/sigma for the sigma goals), or R for
 *     the radius goals
 */
public record DesignProblem(
    Goal goal,
    Budget budget,
    int tau,
    int[] sets,
    @Nullable SetCosts costs,
    @Nullable Losses losses,
    double[] lipschitz,
    double[] nodeData) {
  /** States a design per step in which every set costs 1. */
  public DesignProblem(Goal goal, int tau, int[] sets, double[] lipschitz, double[] nodeData) {
    this(goal, Budget.STEP, tau, sets, null, null, lipschitz, nodeData);
  }

  /** States a goal over every path, which must be few enough to list. */
  public static DesignProblem of(Problem problem, PathSet paths, Goal goal, Budget budget) {
    DesignProblem nodes = withoutSets(problem, paths.tau(), goal).per(budget);
    return nodes.withSets(
        paths.network(),
        paths
            .toArray()
            .orElseThrow(
                () ->
                    new InputException(
                        "there are too many paths to write the whole problem (the limit is "
                            + PathLister.MAX_PATHS
                            + "); use a smaller tau")));
  }

  /** States a goal with no sets yet, and checks that the node data allow it. */
  public static DesignProblem withoutSets(Problem problem, int tau, Goal goal) {
    Curvature curvature = Curvature.of(problem);
    double[] data = Vectors.filled(problem.network().size(), 1);
    if (goal.minimises()) {
      if (!curvature.hasRadii()) {
        throw new InputException(
            "the rule "
                + goal.label()
                + " needs each node's radius, in a column R of the nodes file");
      }
      data = curvature.radius();
    } else if (goal != Goal.LAMBDA2) {
      int flat = curvature.firstFlatNode();
      if (flat >= 0) {
        throw new InputException(
            "the rule "
                + goal.label()
                + " needs sigma > 0 at every node, but node '"
                + problem.network().id(flat)
                + "' has sigma = 0; use the rule lambda2");
      }
      data = Vectors.reciprocals(curvature.sigma());
    }
    return new DesignProblem(goal, tau, new int[0], curvature.lipschitz(), data);
  }

  public DesignProblem per(Budget other) {
    return new DesignProblem(goal, other, tau, sets, costs, losses, lipschitz, nodeData);
  }

  /** Returns the same goal for the worst outage of a network, whose paths the sets must all be. */
  public DesignProblem withOutages(Network network) {
    return new DesignProblem(
        goal, budget, tau, sets, costs, Losses.ofAllPaths(network, tau, sets), lipschitz, nodeData);
  }

  /** Returns the outages that take some set away; none unless the worst outage counts. */
  public int[] harmfulOutages() {
    return losses == null ? new int[0] : losses.harmful();
  }

  /** Returns the spread of a goal that is a rate. */
  public Spread spread() {
    return new Spread(nodeData, plainMean());
  }

  /** Returns the same goal over these paths of a network. */
  public DesignProblem withSets(Network network, int[] paths) {
    return new DesignProblem(
        goal,
        budget,
        tau,
        paths,
        network.hasLinkData() ? SetCosts.of(network, tau, paths) : null,
        null,
        lipschitz,
        nodeData);
  }

  /** Returns the intact problem with its nodes in another order; the sets keep theirs. */
  public DesignProblem renumbered(int[] order) {
    int[] place = LinkGraph.inverse(order);
    return new DesignProblem(
        goal,
        budget,
        tau,
        Arrays.stream(sets).map(node -> place[node]).toArray(),
        costs,
        null,
        Arrays.stream(order).mapToDouble(node -> lipschitz[node]).toArray(),
        Arrays.stream(order).mapToDouble(node -> nodeData[node]).toArray());
  }

  public boolean perRound() {
    return budget == Budget.ROUND;
  }

  /** Returns each set's gain, or null if all are 1. */
  public double @Nullable [] gains() {
    return costs == null ? null : costs.gain();
  }

  public double gain(int set) {
    return costs == null ? 1 : costs.gain()[set];
  }

  /** Returns how much of the budget some weights use. */
  public double spending(double[] weights) {
    return perRound() ? Vectors.max(loads(weights)) : Vectors.sum(weights);
  }

  /** Returns the weights scaled to spend 1. */
  public double[] normalised(double[] weights) {
    double[] shares = Sums.normalised(weights);
    if (perRound()) {
      Vectors.scale(shares, 1 / spending(shares));
    }
    return shares;
  }

  /** Per round, divides each weight by the largest load on its set, so that no load exceeds 1. */
  public void balance(double[] weights) {
    if (!perRound()) {
      return;
    }
    double[] loads = loads(weights);
    for (int s = 0, at = 0; at < sets.length; s++) {
      double most = Double.MIN_NORMAL;
      for (int end = at + tau; at < end; at++) {
        most = Math.max(most, loads[sets[at]]);
      }
      weights[s] /= most;
    }
  }

  /** Returns for each node the sum of its sets' weights. */
  public double[] loads(double[] weights) {
    double[] loads = new double[nodes()];
    for (int s = 0, at = 0; at < sets.length; s++) {
      for (int end = at + tau; at < end; at++) {
        loads[sets[at]] += weights[s];
      }
    }
    return loads;
  }

  /** Returns for each set the sum of its nodes' values. */
  public double[] sumsOverSets(double[] values) {
    double[] sums = new double[setCount()];
    for (int s = 0, at = 0; at < sets.length; s++) {
      for (int end = at + tau; at < end; at++) {
        sums[s] += values[sets[at]];
      }
    }
    return sums;
  }

  /**
   * Returns weights to start from, with no eigenvalue in them: all 1 in a plain design per step.
   */
  public double[] roughWeights() {
    double[] weights =
        perRound() ? Metropolis.weights(nodes(), tau, sets) : Vectors.filled(setCount(), 1);
    // Links in series are best paid in proportion to the square root of their resistance.
    Arrays.setAll(weights, s -> weights[s] / Math.sqrt(gain(s)));
    return weights;
  }

  /** Returns the weights of some probabilities, which may have any scale. */
  public double[] weightsOf(double[] probabilities) {
    return costs == null ? probabilities : Vectors.products(probabilities, costs.cost());
  }

  /** Returns the probabilities that spend in proportion to some weights. */
  public Distribution distribution(Network network, double[] weights) {
    double[] steps =
        costs == null ? weights : Vectors.products(weights, Vectors.reciprocals(costs.cost()));
    return ListedDistribution.of(network, tau, sets, steps);
  }

  /** Turns a cost, which is always minimised, into the goal's value, or a value into its cost. */
  public double valueOf(double cost) {
    return goal.minimises() ? cost : 1 / cost;
  }

  /** Returns the cost of a design whose rate is t against these masses (1/nu for radius goals). */
  public double cost(double t, double[] mass) {
    return (goal.minimises() ? Vectors.dot(nodeData, Vectors.reciprocals(mass), nodeData) : 1) / t;
  }

  public int nodes() {
    return lipschitz.length;
  }

  public int setCount() {
    return sets.length / tau;
  }

  /** Returns whether the spread is taken about the plain mean, A(d), rather than B(d). */
  public boolean plainMean() {
    return goal == Goal.SIGMA || goal == Goal.RADIUS;
  }
}
