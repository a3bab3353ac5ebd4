package org.netrcd.sdp.internal.outages;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Distribution;
import org.netrcd.core.Network;
import org.netrcd.core.internal.paths.LinkData;
import org.netrcd.core.internal.paths.ListedDistribution;
import org.netrcd.core.internal.paths.PathCosts;
import org.netrcd.sdp.internal.certificate.Rate;
import org.netrcd.sdp.internal.certificate.Scorer;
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

  /** Where no outage takes a set away, this scores the sets, which may be too many to list. */
  private final @Nullable Scorer unlisted;

  public OutageScorer(Distribution distribution, double[] lipschitz) {
    Network network = distribution.network();
    Losses.requireFit(network);
    boolean isUnlisted =
        !(distribution instanceof ListedDistribution)
            && Losses.areNone(network, distribution.tau());
    unlisted = isUnlisted ? Scorer.of(distribution, lipschitz) : null;
    ListedDistribution listed =
        isUnlisted
            ? new ListedDistribution(network, distribution.tau(), new int[0], new double[0])
            : working(distribution);
    losses = Losses.of(listed.network(), listed.tau(), listed.paths());
    system = new SetSystem(listed.tau(), listed.paths(), lipschitz);
    weights = listed.probabilities();
  }

  /** Returns the steps that work, on the network without the links that never do. */
  private static ListedDistribution working(Distribution distribution) {
    Network network = distribution.network();
    LinkGraph.requireFit(
        distribution.tau(),
        distribution.size().min(BigInteger.valueOf(Integer.MAX_VALUE)).longValue());
    ListedDistribution listed = ListedDistribution.copyOf(PathCosts.successes(distribution));
    return new ListedDistribution(
        LinkData.working(network), listed.tau(), listed.paths(), listed.probabilities());
  }

  public Losses losses() {
    return losses;
  }

  public Rate intact(Spread spread) {
    return unlisted != null
        ? unlisted.rate(spread)
        : system.rate(weights, spread, new double[spread.mass().length], 1e-12);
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
    return EveryOutage.of(losses, system, spread, weights, intact(spread));
  }
}
