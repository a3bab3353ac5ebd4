package org.netrcd.sdp.internal.suggest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.netrcd.core.Network;
import org.netrcd.core.PathSet;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.certificate.NodeSets;
import org.netrcd.sdp.internal.certificate.Prices;
import org.netrcd.sdp.internal.certificate.SetSystem;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.contract.SetCosts;
import org.netrcd.sdp.internal.dense.SmallEigen;
import org.netrcd.sdp.internal.sparse.LinkGraph;
import org.netrcd.sdp.internal.spectrum.Laplacian;
import org.netrcd.sdp.internal.spectrum.Modes;
import org.netrcd.sdp.internal.spectrum.Spread;

/**
 * A bound on the rate after any K links, wherever they go and however little they cost.
 *
 * <p>Take an embedding whose r > K columns are orthonormal in the spread. Project it along the K
 * directions in which the new links lie. Those links then have length 0, no other distance grows,
 * and a spread of r - K is left. So the rate is at most the largest stretch of an old path over r -
 * K. A mixture of such embeddings proves the largest of its mean stretches, and multiplicative
 * weights on the paths lead to a good mixture.
 *
 * <p>For tau > 2, a path through a new link is stretched by its old links, at most tau - 2 of them.
 * By Cauchy and Schwarz its stretch is at most their number squared, times the largest of {@code h
 * |d|^2}. Here d is an old link's length, and {@code h = U V / (U + V)}, where U and V are the sums
 * of 1/L on its two sides. So each old link enters as one more limit, with the worst h it can have.
 */
final class SubspaceBound {
  /** More links need more modes than are worth computing, for a bound that says little. */
  private static final int MOST_LINKS = 40;

  private static final int MOST_ROUNDS = 120;
  private static final int LEAST_ROUNDS = 20;

  /** The rounds times the nodes times the square of the modes: about a second. */
  private static final double WORK = 3e8;

  private static final double FIRST_POWER = 6;
  private static final double LAST_POWER = 18;

  /**
   * A slack set keeps most of its weight in a round. One that lost it at once would be stretched
   * far by the next modes, and spoil the mean.
   */
  private static final double DAMPING = 3;

  /** Covers the rounding of the stretches and the spread. */
  private static final double MARGIN = 1 + 1e-9;

  /** Sets of nodes whose stretches are limited, with their weights and their mean stretches. */
  private record Limits(DesignProblem problem, NodeSets sets, double[] weights, double[] mean) {}

  private final DesignProblem goal;
  private final int links;
  private final SetSystem system;
  private final List<Limits> limits = new ArrayList<>();
  private final Spread spread;

  /** Per round, the nodes' prices, with sum 1, and their mean on the scale of the stretches. */
  private final double[] prices;

  private final double[] meanPrices;

  private SubspaceBound(DesignProblem goal, List<DesignProblem> problems, int links) {
    this.goal = goal;
    this.links = links;
    int n = goal.nodes();
    spread = new Spread(goal.nodeData(), goal.plainMean());
    prices = Vectors.filled(n, 1.0 / n);
    meanPrices = new double[n];
    List<LinkGraph> graphs =
        problems.stream().map(p -> LinkGraph.of(n, p.tau(), p.sets())).toList();
    int[] pairs = graphs.stream().flatMapToInt(graph -> Arrays.stream(graph.ends())).toArray();
    system = new SetSystem(2, pairs, goal.lipschitz());
    LinkGraph whole = system.graph();
    double[] u = Vectors.reciprocals(goal.lipschitz());
    for (int k = 0; k < problems.size(); k++) {
      DesignProblem problem = problems.get(k);
      int offset = k == 0 ? 0 : graphs.get(0).links();
      int[] linkOfPair =
          Arrays.stream(graphs.get(k).linkOfPair())
              .map(l -> whole.linkOfPair()[offset + l])
              .toArray();
      LinkGraph shared = new LinkGraph(n, whole.ends(), linkOfPair);
      NodeSets sets = new NodeSets(problem.tau(), problem.sets(), problem.gains(), u, shared);
      limits.add(new Limits(problem, sets, problem.roughWeights(), new double[problem.setCount()]));
    }
  }

  /** Returns the bound for so many links; it is infinite if they are too many. */
  static double of(DesignProblem goal, Candidates candidates, int links, BooleanSupplier stop) {
    if (links > MOST_LINKS || links >= goal.nodes() - 1) {
      return Double.POSITIVE_INFINITY;
    }
    Network network = candidates.network();
    List<DesignProblem> problems = new ArrayList<>();
    PathSet.of(network, goal.tau())
        .toArray()
        .filter(paths -> LinkGraph.pairs(goal.tau(), paths.length / goal.tau()) <= WORK / 10)
        .ifPresent(paths -> problems.add(goal.withSets(network, paths)));
    if (goal.tau() > 2 || problems.isEmpty()) {
      // Where the old paths are too many to list, the limits on the links must cover them too.
      problems.add(oldLinks(goal, candidates, goal.tau() - (problems.isEmpty() ? 1 : 2)));
    }
    return MARGIN * new SubspaceBound(goal, problems, links).improve(stop);
  }

  /** Returns the old links, with gains that make them cover paths with so many old links. */
  private static DesignProblem oldLinks(DesignProblem goal, Candidates candidates, int most) {
    int others = goal.tau() - 2;
    double[] u = Vectors.reciprocals(goal.lipschitz());
    double[] sorted = u.clone();
    Arrays.sort(sorted);
    double[] heaviest = new double[others + 1];
    for (int k = 1; k <= others; k++) {
      heaviest[k] = heaviest[k - 1] + sorted[sorted.length - k];
    }
    Network network = candidates.network();
    double rest = network.hasLinkCosts() ? others * candidates.leastCost() : 0;
    int[] ends = candidates.ends(List.of());
    double[] gains = new double[ends.length / 2];
    for (int link = 0; link < gains.length; link++) {
      int a = ends[2 * link];
      int b = ends[2 * link + 1];
      double worst = 0;
      for (int left = 0; left <= others; left++) {
        worst = Math.max(worst, inSeries(u[a] + heaviest[left], u[b] + heaviest[others - left]));
      }
      double gain = network.linkReliability(a, b) / (network.linkCost(a, b) + rest);
      gains[link] = gain * most * most * worst / inSeries(u[a], u[b]);
    }
    SetCosts costs = new SetCosts(Vectors.filled(gains.length, 1), gains);
    return new DesignProblem(
        goal.goal(), goal.budget(), 2, ends, costs, null, goal.lipschitz(), goal.nodeData());
  }

  private static double inSeries(double one, double other) {
    return 1 / (1 / one + 1 / other);
  }

  private double improve(BooleanSupplier stop) {
    int wanted = Math.min(goal.nodes() - 1, 3 * links + 10);
    double work = (double) goal.nodes() * wanted * wanted;
    for (Limits some : limits) {
      work += (double) some.sets().graph().linkOfPair().length * wanted;
    }
    double rounds = Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, WORK / work));
    double[][] vectors = new double[0][];
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < rounds && !(round > 0 && stop.getAsBoolean()); round++) {
      Modes modes = SlowModes.of(system, stepMatrix(), spread, vectors, wanted, stop);
      vectors = modes.vectors();
      int rank = vectors.length;
      if (rank <= links) {
        break;
      }
      double[][] columns = faded(modes, FIRST_POWER + (LAST_POWER - FIRST_POWER) * round / rounds);
      double left = spreadLeft(columns);
      if (!(left > 0)) {
        break;
      }
      double[] y = Vectors.rows(columns);
      Vectors.scale(y, 1 / Math.sqrt(left));
      update(limits.stream().map(some -> some.sets().stretches(y, rank)).toList(), round);
      double bound = provenByMean();
      best = bound < best ? bound : best;
    }
    return best;
  }

  private Laplacian stepMatrix() {
    double[] conductance = new double[system.graph().links()];
    for (Limits some : limits) {
      Vectors.axpy(1, some.sets().laplacian(some.weights()).conductance(), conductance);
    }
    return new Laplacian(system.graph(), conductance);
  }

  /**
   * The best embedding for some weights has the r modes with the least sum of values over r - K,
   * which are those with values below that ratio. A sharp cut would make the weights oscillate, so
   * the modes near it fade out by a power of their values.
   */
  private double[][] faded(Modes modes, double power) {
    double[] values = modes.values();
    int rank = links + 1;
    double sum = Arrays.stream(values, 0, rank).sum();
    while (rank < values.length && values[rank] * (rank - links) < sum) {
      sum += values[rank++];
    }
    double cut = sum / (rank - links);
    double[][] columns = new double[values.length][];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = modes.vectors()[k].clone();
      Vectors.scale(
          columns[k], 1 / Math.sqrt(1 + Math.pow(values[Math.max(k, links)] / cut, power)));
    }
    return columns;
  }

  /** Returns the least spread after K directions are lost, without trusting the eigensolver. */
  private double spreadLeft(double[][] columns) {
    int rank = columns.length;
    double[][] products = new double[rank][rank];
    for (int k = 0; k < rank; k++) {
      spread.centre(columns[k]);
      for (int j = 0; j <= k; j++) {
        products[k][j] = spread.dot(columns[k], columns[j]);
      }
    }
    return Arrays.stream(SmallEigen.of(products, rank).values(), 0, rank - links).sum();
  }

  /** Adds stretches to the mean, and moves weight to the tautest sets and price to busy nodes. */
  private void update(List<double[]> stretches, int round) {
    double share = 4.0 / (round + 4);
    double step = 1 / Math.sqrt(1 + round / 50.0);
    double energy = 0;
    double spent = 0;
    List<double[]> allowed = new ArrayList<>();
    for (int k = 0; k < limits.size(); k++) {
      Limits some = limits.get(k);
      allowed.add(
          goal.perRound()
              ? some.problem().sumsOverSets(prices)
              : Vectors.filled(some.weights().length, 1));
      energy += Vectors.dot(some.weights(), stretches.get(k));
      spent += Vectors.dot(some.weights(), allowed.get(k));
      Vectors.scale(some.mean(), 1 - share);
      Vectors.axpy(share, stretches.get(k), some.mean());
    }
    Vectors.scale(meanPrices, 1 - share);
    Vectors.axpy(share * energy / spent, prices, meanPrices);
    double[] loads = new double[prices.length];
    for (int k = 0; k < limits.size(); k++) {
      double[] weights = limits.get(k).weights();
      for (int s = 0; s < weights.length; s++) {
        double tautness = stretches.get(k)[s] / allowed.get(k)[s] * spent / energy;
        weights[s] = Math.max(1e-12, weights[s] / spent * damped(tautness, step));
      }
      Vectors.axpy(1, limits.get(k).problem().loads(weights), loads);
    }
    if (goal.perRound()) {
      double mean = Vectors.dot(prices, loads);
      Arrays.setAll(prices, i -> Math.max(1e-9, prices[i] * damped(loads[i] / mean, step)));
      Vectors.scale(prices, 1 / Vectors.sum(prices));
      for (Limits some : limits) {
        Vectors.scale(some.weights(), 1 / mean);
      }
    }
  }

  private static double damped(double ratio, double step) {
    return Math.pow((ratio + DAMPING) / (1 + DAMPING), step);
  }

  private double provenByMean() {
    if (!goal.perRound()) {
      return limits.stream().mapToDouble(some -> Vectors.max(some.mean())).max().orElseThrow();
    }
    // The larger of each node's prices under the two kinds of limit covers both.
    double[] covering = new double[prices.length];
    for (Limits some : limits) {
      double[] fitted =
          Objects.requireNonNull(Prices.fitted(some.problem(), some.mean(), meanPrices, 1e-3));
      double scale = Prices.tautest(some.problem(), some.mean(), fitted);
      Arrays.setAll(covering, i -> Math.max(covering[i], scale * fitted[i]));
    }
    return Vectors.sum(covering);
  }
}
