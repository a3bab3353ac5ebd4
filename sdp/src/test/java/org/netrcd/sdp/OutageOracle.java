package org.netrcd.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.netrcd.core.Budget;
import org.netrcd.core.Distribution;
import org.netrcd.core.Distributions;
import org.netrcd.core.Network;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.graphs.ConnectedComponents;

/** Rates after outages by brute force: every order of a set's nodes, and dense eigenvalues. */
final class OutageOracle {
  private OutageOracle() {}

  /** Returns the rate after each link's loss, per unit of the budget; the bridges too. */
  static Map<List<String>, Double> rates(
      Problem problem, Distribution distribution, Goal goal, Budget budget) {
    Network network = distribution.network();
    Map<List<String>, Double> rates = new HashMap<>();
    for (int[] link : links(network)) {
      rates.put(
          List.of(network.id(link[0]), network.id(link[1])),
          rate(problem, distribution, goal, link) / budget.spending(distribution));
    }
    return rates;
  }

  static List<int[]> links(Network network) {
    List<int[]> links = new ArrayList<>();
    for (int a = 0; a < network.size(); a++) {
      for (int b = a + 1; b < network.size(); b++) {
        if (network.linked(a, b)) {
          links.add(new int[] {a, b});
        }
      }
    }
    return links;
  }

  static double rate(Problem problem, Distribution distribution, Goal goal, int[] link) {
    Network network = distribution.network();
    List<int[]> paths = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    ConnectedComponents pieces = new ConnectedComponents(network.size());
    distribution.forEach(
        (path, probability) -> {
          if (survives(network, path, link)) {
            paths.add(path.clone());
            weights.add(probability * PathSet.reliability(network, path));
            Arrays.stream(path).forEach(node -> pieces.join(node, path[0]));
          }
        });
    if (pieces.count() > 1) {
      return 0;
    }
    double[] left = weights.stream().mapToDouble(weight -> weight).toArray();
    Distribution surviving = Distributions.of(network, paths.toArray(int[][]::new), left);
    return Arrays.stream(left).sum() * Instances.denseRate(problem, surviving, goal);
  }

  static boolean survives(Network network, int[] set, int[] link) {
    return goesOn(network, -1, Arrays.stream(set).boxed().toList(), link);
  }

  private static boolean goesOn(Network network, int last, List<Integer> rest, int[] link) {
    for (int next : rest) {
      boolean isLost =
          Math.min(last, next) == Math.min(link[0], link[1])
              && Math.max(last, next) == Math.max(link[0], link[1]);
      if ((last < 0 || (network.linked(last, next) && !isLost))
          && goesOn(network, next, rest.stream().filter(node -> node != next).toList(), link)) {
        return true;
      }
    }
    return rest.isEmpty();
  }

  /** Returns the least rate after the loss of a link without which all the paths stay connected. */
  static double worst(Problem problem, Distribution distribution, Goal goal, Budget budget) {
    Distribution all =
        Distributions.uniform(PathSet.of(distribution.network(), distribution.tau()));
    return links(distribution.network()).stream()
            .filter(link -> rate(problem, all, goal, link) > 0)
            .mapToDouble(link -> rate(problem, distribution, goal, link))
            .min()
            .orElseGet(() -> rate(problem, distribution, goal, new int[] {-2, -2}))
        / budget.spending(distribution);
  }
}
