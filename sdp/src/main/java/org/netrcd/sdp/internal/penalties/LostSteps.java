package org.netrcd.sdp.internal.penalties;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.netrcd.core.Distribution;
import org.netrcd.core.Network;
import org.netrcd.core.internal.Sums;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.admm.LinkDesign;
import org.netrcd.core.internal.admm.Penalties;
import org.netrcd.core.internal.paths.ListedDistribution;
import org.netrcd.core.internal.paths.PathCosts;

/** Gives links that are down their place in a design for ADMM: they are drawn, and do nothing. */
public final class LostSteps {
  /**
   * A link's penalty ties its ends to its last price, which never changes once it is down. So it
   * gets this share of the least penalty, which vanishes in rounding.
   */
  private static final double NO_PENALTY = 1e-100;

  private LostSteps() {}

  /**
   * Designs for the links that are up, and then adds the others with the probabilities they had.
   *
   * @throws org.netrcd.core.InputException if the links that are up leave the network in pieces
   */
  public static LinkDesign around(Distribution given, Function<Distribution, LinkDesign> designer) {
    Network network = given.network();
    if (!network.hasLinksDown()) {
      return designer.apply(given);
    }
    PathCosts.requireConnectingSteps(given);
    ListedDistribution all = ListedDistribution.copyOf(given);
    double[] reliabilities = PathCosts.reliabilities(all);
    int[] lost =
        IntStream.range(0, reliabilities.length).filter(k -> reliabilities[k] == 0).toArray();
    double[] working = all.probabilities().clone();
    Arrays.stream(lost).forEach(k -> working[k] = 0);
    LinkDesign design = designer.apply(ListedDistribution.of(network, 2, all.paths(), working));
    int kept = design.rule().shares().length;
    int[] ends = Arrays.copyOf(design.distribution().paths(), 2 * (kept + lost.length));
    double[] probabilities = Arrays.copyOf(design.distribution().probabilities(), ends.length / 2);
    double[] shares = Arrays.copyOf(design.rule().shares(), probabilities.length);
    double[] relaxations = Arrays.copyOf(design.rule().relaxations(), probabilities.length);
    double least = Arrays.stream(design.rule().shares()).min().orElseThrow();
    double success = Sums.of(working);
    Vectors.scale(probabilities, success);
    for (int k = 0; k < lost.length; k++) {
      System.arraycopy(all.paths(), 2 * lost[k], ends, 2 * (kept + k), 2);
      probabilities[kept + k] = all.probabilities()[lost[k]];
      shares[kept + k] = Math.max(Double.MIN_NORMAL, NO_PENALTY * least);
      relaxations[kept + k] = relaxations[0];
    }
    Penalties rule = design.rule();
    return new LinkDesign(
        new ListedDistribution(network, 2, ends, probabilities),
        design.components(),
        new Penalties(
            shares, relaxations, rule.scales(), rule.window() / success, rule.delay() / success));
  }
}
