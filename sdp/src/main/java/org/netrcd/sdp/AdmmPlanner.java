package org.netrcd.sdp;

import org.jspecify.annotations.Nullable;
import org.netrcd.core.Distribution;
import org.netrcd.core.Network;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemBuilder;
import org.netrcd.core.internal.Sums;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.admm.LinkDesign;
import org.netrcd.core.internal.admm.Slopes;
import org.netrcd.core.internal.descent.Scheme;
import org.netrcd.core.internal.paths.LinkData;
import org.netrcd.core.internal.paths.ListedDistribution;
import org.netrcd.core.internal.paths.NodeShareDistribution;
import org.netrcd.sdp.internal.acceleration.Formula;
import org.netrcd.sdp.internal.design.TreeDesign;
import org.netrcd.sdp.internal.penalties.LostSteps;
import org.netrcd.sdp.internal.penalties.PenaltyDesign;
import org.netrcd.sdp.internal.penalties.Thinning;
import org.netrcd.sdp.internal.sparse.LinkGraph;

/**
 * Plans ADMM on links: it finds weights for the nodes' slopes, thins them, and derives the rest.
 */
final class AdmmPlanner {
  /**
   * A finer design is no quicker to run: it starves links that only its slowest modes can spare.
   */
  private static final double GAP = 0.1;

  /** ADMM's prices travel as waves, so its epochs grow with the longest way across the network. */
  private static final double LEAST_EPOCHS = 30;

  private static final double EPOCHS_PER_LINK_ACROSS = 2.5;
  private static final double WITH_BOUNDS = 2;

  private final Problem problem;
  private final Designer designer;
  private final Slopes slopes;
  private final Problem constants;

  private AdmmPlanner(Problem problem, Designer designer) {
    this.problem = problem;
    this.designer = designer;
    slopes = Slopes.of(problem);
    constants = constants(problem, slopes);
  }

  /** Returns the epochs to a gap of 1e-9, by a formula fitted to the benchmarks' networks. */
  static double predictedEpochs(Problem problem) {
    Network network = problem.network();
    int across = 1;
    if (!network.isComplete()) {
      across =
          LinkGraph.of(network.size(), 2, PathSet.of(network, 2).toArray().orElseThrow())
              .diameter();
    }
    return (LEAST_EPOCHS + EPOCHS_PER_LINK_ACROSS * across)
        * (problem.hasBounds() ? WITH_BOUNDS : 1);
  }

  /**
   * Plans along a network's links.
   *
   * @param rule gives the weights; null for the better of a tree and a {@code sigma-tight} design
   * @param keepsGap whether the user wants a design to the designer's own gap
   */
  static Plan plan(
      Problem problem, PathSet paths, @Nullable Rule rule, Designer designer, boolean keepsGap) {
    LinkDesign.requirePairs(paths.tau());
    AdmmPlanner planner = new AdmmPlanner(problem, keepsGap ? designer : designer.gap(GAP));
    boolean isFree = rule == null && !keepsGap && designer.isPlain();
    Candidate tree = isFree ? planner.onTree(paths) : null;
    if (tree != null && !Formula.isQuickToDesign(paths)) {
      return planner.finish(tree);
    }
    Candidate designed = planner.byRule(rule == null ? Rule.of(Goal.SIGMA_TIGHT) : rule, paths);
    return planner.finish(tree != null && tree.period() < designed.period() ? tree : designed);
  }

  /** Plans with given probabilities as the weights. */
  static Plan plan(Problem problem, Distribution weights, Designer designer) {
    LinkDesign.requirePairs(weights.tau());
    Scheme.requireFitting(weights, problem.network());
    AdmmPlanner planner = new AdmmPlanner(problem, designer);
    return planner.finish(new Candidate(null, LostSteps.around(weights, planner::onGiven)));
  }

  private LinkDesign onGiven(Distribution weights) {
    ListedDistribution found = Thinning.withoutRareLinks(weights);
    ListedDistribution links = Thinning.isDense(found) ? Thinning.sparse(found) : found;
    return candidate(null, weights.network(), links).design();
  }

  /**
   * Draws go as the cube root of a link's weight, so it pays to gather flows on few links. A tree
   * of shortest paths does that, and takes no time. Returns null if there is none to be had.
   */
  private @Nullable Candidate onTree(PathSet paths) {
    Network network = paths.network();
    PathSet links = paths;
    if (network.isComplete() && !network.hasLinkData() && !Formula.isQuickToDesign(paths)) {
      Distribution bySlope =
          new NodeShareDistribution(network, 2, Sums.normalised(slopes.relative()));
      links = only(Thinning.withoutRareLinks(bySlope));
    }
    Distribution tree = TreeDesign.of(constants, links).orElse(null);
    if (tree == null) {
      return null;
    }
    Choice choice = Rule.of(TreeDesign.NAME, (same, its) -> tree).apply(constants, paths, designer);
    return candidate(choice, network, ListedDistribution.copyOf(tree));
  }

  private Candidate byRule(Rule rule, PathSet paths) {
    Choice choice = rule.apply(constants, paths, designer);
    if (designer.survivesOutages()) {
      // Thinning would drop the rare links, which are the detours.
      return candidate(choice, paths.network(), ListedDistribution.copyOf(choice.distribution()));
    }
    ListedDistribution found = Thinning.withoutRareLinks(choice.distribution());
    if (Thinning.isDense(found)) {
      choice = rule.apply(constants, only(Thinning.sparse(found)), designer);
      found = Thinning.withoutRareLinks(choice.distribution());
    }
    return candidate(choice, paths.network(), found);
  }

  /** Returns the links that a distribution uses, with their costs and reliabilities. */
  private static PathSet only(ListedDistribution links) {
    PathSet sparse = PathSet.of(Network.of(links.network().ids(), links.paths()), 2);
    return LinkData.shared(Problem.builder(links.network()).build(), sparse);
  }

  private Candidate candidate(@Nullable Choice choice, Network network, ListedDistribution links) {
    ListedDistribution weights =
        new ListedDistribution(network, 2, links.paths(), links.probabilities());
    return new Candidate(choice, PenaltyDesign.of(problem, slopes, weights, designer.budget()));
  }

  private record Candidate(@Nullable Choice choice, LinkDesign design) {
    /** Returns what the steps cost during the slowest wave, but for a constant factor. */
    double period() {
      return design.rule().window() * design.distribution().cost();
    }
  }

  private Plan finish(Candidate best) {
    return new Plan(problem, best.choice(), best.design(), designer.budget(), designer.elapsed());
  }

  /** Returns the constants that a proximal step feels: 1 / slope for sigma, and one L for all. */
  private static Problem constants(Problem problem, Slopes slopes) {
    double[] sigma = Vectors.reciprocals(slopes.relative());
    double lipschitz = Vectors.max(sigma);
    ProblemBuilder builder = Problem.builder(problem.network());
    for (int node = 0; node < sigma.length; node++) {
      builder.constants(node, lipschitz, sigma[node]);
      if (!Double.isNaN(problem.radius(node))) {
        builder.radius(node, problem.radius(node));
      }
    }
    return builder.build();
  }
}
