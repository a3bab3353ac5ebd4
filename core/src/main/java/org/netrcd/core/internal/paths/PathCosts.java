package org.netrcd.core.internal.paths;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.netrcd.core.Distribution;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.graphs.ConnectedComponents;

/** What a network's links make of a path, which is tau nodes of an array from some index on. */
public final class PathCosts {
  private PathCosts() {}

  /** Returns the sum of the links' costs, or 1 for the whole path if the links have none. */
  public static double cost(Network network, int[] paths, int from, int tau) {
    if (!network.hasLinkCosts()) {
      return 1;
    }
    double sum = 0;
    for (int at = from + 1; at < from + tau; at++) {
      sum += network.linkCost(paths[at - 1], paths[at]);
    }
    return sum;
  }

  /** Returns the chance that every link works. */
  public static double reliability(Network network, int[] paths, int from, int tau) {
    double product = 1;
    for (int at = from + 1; at < from + tau; at++) {
      product *= network.linkReliability(paths[at - 1], paths[at]);
    }
    return product;
  }

  /** Returns each listed path's chance to work. */
  public static double[] reliabilities(ListedDistribution listed) {
    int tau = listed.tau();
    double[] chances = new double[listed.probabilities().length];
    Arrays.setAll(chances, s -> reliability(listed.network(), listed.paths(), s * tau, tau));
    return chances;
  }

  /** Returns each listed path's chance to be drawn and to work. */
  public static double[] successRates(ListedDistribution listed) {
    return Vectors.products(listed.probabilities(), reliabilities(listed));
  }

  /** Returns the reliability over the cost: the successful steps for a unit spent. */
  public static double gain(Network network, int[] paths, int from, int tau) {
    return reliability(network, paths, from, tau) / cost(network, paths, from, tau);
  }

  /** Returns a gain that no path of tau nodes exceeds, with no search for paths. */
  public static double mostGain(Network network, int tau) {
    if (!network.hasLinkData()) {
      return 1;
    }
    int[] ends = PathLister.links(network);
    if (tau == 2) {
      return ofLinks(ends, at -> gain(network, ends, at, 2)).max().orElseThrow();
    }
    // At best, a path has the cheapest links and the surest ones.
    double cost = ofLinks(ends, at -> cost(network, ends, at, 2)).sorted().limit(tau - 1L).sum();
    double reliability =
        ofLinks(ends, at -> reliability(network, ends, at, 2))
            .sorted()
            .skip(Math.max(0, ends.length / 2 - (tau - 1)))
            .reduce(1, (a, b) -> a * b);
    return network.hasLinkCosts() ? reliability / cost : reliability;
  }

  private static DoubleStream ofLinks(int[] ends, IntToDoubleFunction value) {
    return IntStream.range(0, ends.length / 2).mapToDouble(link -> value.applyAsDouble(2 * link));
  }

  /** Returns the chance that a step works. */
  public static double successRate(Distribution distribution) {
    Network network = distribution.network();
    if (!network.hasLinkReliabilities()) {
      return 1;
    }
    double[] sum = {0};
    distribution.forEach((path, p) -> sum[0] += p * reliability(network, path, 0, path.length));
    return sum[0];
  }

  /** Returns the distribution of the steps that work. */
  public static Distribution successes(Distribution distribution) {
    Network network = distribution.network();
    if (!network.hasLinkReliabilities()) {
      return distribution;
    }
    ListedDistribution listed = ListedDistribution.copyOf(distribution);
    return ListedDistribution.of(network, listed.tau(), listed.paths(), successRates(listed));
  }

  /** Describes the pieces in which links that are down leave the other steps, if they do. */
  public static Optional<String> piecesOfWorkingSteps(Distribution distribution) {
    Network network = distribution.network();
    if (!network.hasLinksDown()) {
      return Optional.empty();
    }
    int[] paths = ListedDistribution.copyOf(successes(distribution)).paths();
    ConnectedComponents pieces = ConnectedComponents.of(network.size(), distribution.tau(), paths);
    return pieces.count() > 1 ? Optional.of(pieces.describe(network)) : Optional.empty();
  }

  /** Refuses probabilities on which no descent could converge, because of links that are down. */
  public static void requireConnectingSteps(Distribution distribution) {
    Optional<String> pieces = piecesOfWorkingSteps(distribution);
    if (pieces.isPresent()) {
      throw new InputException(
          "with those links down, no descent on these probabilities can reach the optimum: the steps"
              + " that still work leave the network in "
              + pieces.get());
    }
  }

  /** Returns the median of a number over a network's links, the upper one of two. */
  public static double median(Network network, Network.LinkValues values) {
    int[] ends = PathLister.links(network);
    return ofLinks(ends, at -> values.of(ends[at], ends[at + 1]))
        .sorted()
        .skip(ends.length / 4)
        .findFirst()
        .orElse(1);
  }
}
