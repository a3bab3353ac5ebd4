package org.netrcd.sdp.internal.outages;

import java.math.BigInteger;
import java.util.stream.IntStream;
import org.netrcd.core.Distribution;
import org.netrcd.core.Network;
import org.netrcd.core.internal.paths.ListedDistribution;
import org.netrcd.core.internal.paths.PathCosts;
import org.netrcd.sdp.internal.certificate.Rate;
import org.netrcd.sdp.internal.certificate.SetSystem;
import org.netrcd.sdp.internal.losses.Losses;
import org.netrcd.sdp.internal.sparse.LinkGraph;
import org.netrcd.sdp.internal.spectrum.Spread;

/**
 * Finds the rates that a distribution keeps after outages. Like a {@link Scorer}'s, they are those
 * of one step that works, or would have worked but for the outage.
 */
public final class OutageScorer {
  private final Losses losses;
  private final SetSystem system;
  private final double[] weights;

  public OutageScorer(Distribution distribution, double[] lipschitz) {
    ListedDistribution listed = working(distribution);
    losses = Losses.of(listed.network(), listed.tau(), listed.paths());
    system = new SetSystem(listed.tau(), listed.paths(), lipschitz);
    weights = listed.probabilities();
  }

  /** Returns the steps that work, on the network without the links that never do. */
  private static ListedDistribution working(Distribution distribution) {
    Network network = distribution.network();
    Losses.requireFit(network);
    LinkGraph.requireFit(
        distribution.tau(),
        distribution.size().min(BigInteger.valueOf(Integer.MAX_VALUE)).longValue());
    ListedDistribution listed = ListedDistribution.copyOf(PathCosts.successes(distribution));
    if (!network.hasLinkReliabilities()) {
      return listed;
    }
    IntStream.Builder ends = IntStream.builder();
    for (int node = 0; node < network.size(); node++) {
      for (int k = 0; k < network.degree(node); k++) {
        int other = network.neighbour(node, k);
        if (node < other && network.linkReliability(node, other) > 0) {
          ends.add(node).add(other);
        }
      }
    }
    Network up = Network.of(network.ids(), ends.build().toArray());
    return new ListedDistribution(up, listed.tau(), listed.paths(), listed.probabilities());
  }

  public Losses losses() {
    return losses;
  }

  public Rate intact(Spread spread) {
    return system.rate(weights, spread, new double[spread.mass().length], OutageSystem.TOLERANCE);
  }

  /** Returns the worst outage. If there is none, it has the intact rate and the link -1. */
  public OutageSystem.Worst worst(Spread spread) {
    if (losses.harmful().length == 0) {
      int[] outages = losses.outages();
      return new OutageSystem.Worst(intact(spread), outages.length == 0 ? -1 : outages[0]);
    }
    OutageSystem outages = OutageSystem.forRates(losses, system, spread);
    EveryOutage.requireTime(losses, outages.secondsForWorst());
    return outages.worst(weights);
  }

  public EveryOutage.Rates all(Spread spread) {
    return EveryOutage.of(losses, system, spread, weights);
  }
}
