package org.netrcd.sdp.internal.design;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Distribution;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.Sums;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.paths.PathCosts;
import org.netrcd.sdp.internal.certificate.Embeddings;
import org.netrcd.sdp.internal.certificate.LoadBound;
import org.netrcd.sdp.internal.certificate.Prices;
import org.netrcd.sdp.internal.certificate.Rate;
import org.netrcd.sdp.internal.certificate.Scorer;
import org.netrcd.sdp.internal.certificate.TraceBound;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.contract.OutageEmbedding;
import org.netrcd.sdp.internal.contract.Proof;
import org.netrcd.sdp.internal.contract.Witness;
import org.netrcd.sdp.internal.outages.OutageBound;
import org.netrcd.sdp.internal.outages.OutageScorer;
import org.netrcd.sdp.internal.search.BallBound;
import org.netrcd.sdp.internal.search.FullSearch;
import org.netrcd.sdp.internal.search.PathMeasure;
import org.netrcd.sdp.internal.spectrum.Spread;

/** Computes both sides of a certificate afresh, and trusts neither of its claims. */
public final class Rechecker {
  private Rechecker() {}

  /** Returns the value and the bound that follow from a proof's data, for these probabilities. */
  public static Proof run(Proof claimed, Problem problem, Distribution distribution) {
    DesignProblem nodes =
        DesignProblem.withoutSets(problem, claimed.tau(), claimed.goal()).per(claimed.budget());
    double[] nu = claimed.nu();
    double[] mass = nu == null ? nodes.nodeData() : Vectors.reciprocals(nu);
    double successRate = PathCosts.successRate(distribution);
    double spending = claimed.budget().spending(distribution);
    double claimedRate = nodes.cost(successRate, mass) * spending / nodes.valueOf(claimed.value());
    Spread spread = new Spread(mass, nodes.plainMean());
    Rate rate =
        (claimed.outages() && (claimed.tau() == 2 || !distribution.network().isComplete())
                ? new OutageScorer(distribution, nodes.lipschitz()).worst(spread).rate()
                : Scorer.of(PathCosts.successes(distribution), nodes.lipschitz())
                    .rate(spread, claimedRate))
            .times(successRate);
    double cost = nodes.cost(rate.value(), mass) * spending;
    if (nu != null) {
      nu = nu.clone();
      Vectors.scale(nu, 1 / rate.value());
    }
    double floor = floor(claimed.witness(), nodes, distribution.network());
    return new Proof(
            claimed.goal(),
            claimed.budget(),
            claimed.tau(),
            claimed.outages(),
            nodes.valueOf(cost),
            rate.confirmed(),
            nu,
            nodes.valueOf(Double.isFinite(floor) ? floor * Incumbent.BOUND_MARGIN : 0),
            claimed.witness())
        .checked();
  }

  private static double floor(Witness witness, DesignProblem nodes, Network network) {
    if (witness.source().equals(Witness.EMBEDDING)) {
      Witness plain = standardised(witness);
      return Embeddings.reach(nodes, plain.embedding(), plain.rank())
          / tautest(plain, nodes, network);
    }
    if (witness.outages() != null) {
      return outageFloor(witness.outages(), witness.prices(), nodes, network);
    }
    if (witness.source().equals(Witness.TRACE.source())) {
      return TraceBound.of(nodes).floor(nodes, network);
    }
    if (witness.source().equals(Witness.LOAD.source()) && nodes.perRound()) {
      return LoadBound.floor(nodes, network);
    }
    throw new InputException(
        "there is no kind of bound called " + Messages.quoted(witness.source()));
  }

  private static double outageFloor(
      OutageEmbedding embedding, double @Nullable [] prices, DesignProblem nodes, Network network) {
    int[] paths =
        PathSet.of(network, nodes.tau())
            .toArray()
            .orElseThrow(
                () -> new InputException("the paths are too many to check a bound on outages"));
    DesignProblem problem = nodes.withSets(network, paths).withOutages(network);
    OutageBound sums = OutageBound.of(problem, embedding, () -> false);
    return sums.reach()
        / Prices.tautest(problem, sums.stretch(), prices == null ? null : Sums.normalised(prices));
  }

  /**
   * A file may have any scale and centre. This gives the prices the sum 1, and moves and scales the
   * points exactly, so that no square overflows and no offset swamps a mean.
   */
  private static Witness standardised(Witness witness) {
    int rank = witness.rank();
    double[] y = witness.embedding().clone();
    double largest = 0;
    for (int c = 0; c < rank; c++) {
      DoubleSummaryStatistics axis = Arrays.stream(Vectors.column(y, rank, c)).summaryStatistics();
      // Numbers within a factor of 2 of each other subtract without rounding.
      double offset =
          axis.getMax() - axis.getMin() < Math.min(Math.abs(axis.getMin()), Math.abs(axis.getMax()))
              ? axis.getMin()
              : 0;
      for (int at = c; at < y.length; at += rank) {
        y[at] -= offset;
        largest = Math.max(largest, Math.abs(y[at]));
      }
    }
    Vectors.scale(y, Math.scalb(1.0, -Math.getExponent(largest)));
    double[] prices = witness.prices();
    return Witness.of(y, rank, prices == null ? null : Sums.normalised(prices));
  }

  /** Returns at least the largest stretch of any path, relative to its limit. */
  private static double tautest(Witness witness, DesignProblem nodes, Network network) {
    int tau = nodes.tau();
    double[] u = Vectors.reciprocals(nodes.lipschitz());
    Optional<int[]> listed = PathSet.of(network, tau).toArray();
    if (listed.isEmpty()) {
      PathMeasure measure = new PathMeasure(network, tau, u, witness);
      double most = new FullSearch(measure, 0, () -> false).run();
      return Double.isFinite(most) ? most : BallBound.of(measure);
    }
    DesignProblem problem = nodes.withSets(network, listed.get());
    double[] stretch =
        Embeddings.stretches(tau, problem.sets(), u, witness.embedding(), witness.rank());
    double[] gains = problem.gains();
    return Prices.tautest(
        problem, gains == null ? stretch : Vectors.products(stretch, gains), witness.prices());
  }
}
