package org.netrcd.core;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.netrcd.core.internal.Curvature;
import org.netrcd.core.internal.Sums;
import org.netrcd.core.internal.formats.GraphMlFile;
import org.netrcd.core.internal.formats.ProbabilitiesFile;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.paths.ListedDistribution;
import org.netrcd.core.internal.paths.Metropolis;
import org.netrcd.core.internal.paths.NodeShareDistribution;
import org.netrcd.core.internal.paths.PathList;
import org.netrcd.core.internal.paths.PathLister;
import org.netrcd.core.internal.problem.Require;

/** The probability rules that need no design, and probability files. */
public final class Distributions {
  private Distributions() {}

  /**
   * Picks each of these paths in proportion to its weight. The arrays are copied.
   *
   * @param paths the nodes of each path in path order; all have the same number, which is tau
   * @throws InputException unless the weights are 0 or more, each path follows the links, no set of
   *     nodes occurs twice, and the paths of positive weight connect the network
   */
  public static Distribution of(Network network, int[][] paths, double[] weights) {
    if (paths.length == 0 || paths.length != weights.length) {
      throw new InputException(
          "each path needs one weight, but there are "
              + Messages.count(paths.length, "path")
              + " and "
              + Messages.count(weights.length, "weight"));
    }
    int tau = paths[0].length;
    Require.within("the number of nodes on a path", tau, 2, network.size());
    PathList list = new PathList(network, tau, "at index");
    for (int s = 0; s < paths.length; s++) {
      try {
        Require.check(paths[s].length == tau, "its length", "the first's, " + tau, paths[s].length);
        for (int node : paths[s]) {
          Require.within("a node's number", node, 0, network.size() - 1);
        }
        list.add(paths[s], Require.notNegative("its weight", weights[s]), s);
      } catch (InputException e) {
        throw new InputException("the path at index " + s + ": " + e.getMessage(), e);
      }
    }
    Require.positive("the sum of the weights", Sums.of(weights));
    return list.distribution();
  }

  /** Gives every path the same probability. */
  public static Distribution uniform(PathSet paths) {
    double[] ones = new double[paths.network().size()];
    Arrays.fill(ones, 1);
    return bySum(paths, ones);
  }

  /** Picks a path in proportion to the sum of 1/L over its nodes. */
  public static Distribution lipschitz(Problem problem, PathSet paths) {
    return power(problem, paths, -1);
  }

  /** Picks a path in proportion to the sum of L to the power alpha over its nodes. */
  public static Distribution power(Problem problem, PathSet paths, double alpha) {
    if (!Double.isFinite(alpha)) {
      throw new InputException("the power must be a finite number, but it is " + alpha);
    }
    Curvature.requireSameNodes(problem, paths.network());
    double[] weights = Curvature.of(problem).lipschitz();
    double heaviest = weights[0];
    for (double lipschitz : weights) {
      heaviest = alpha > 0 ? Math.max(heaviest, lipschitz) : Math.min(heaviest, lipschitz);
    }
    for (int i = 0; i < weights.length; i++) {
      // Relative to the heaviest node nothing overflows; the floor keeps every path possible.
      weights[i] = Math.max(StrictMath.pow(weights[i] / heaviest, alpha), 1e-250);
    }
    return bySum(paths, weights);
  }

  /**
   * Picks a path in inverse proportion to the most paths that any of its nodes lies on. For tau = 2
   * these are the Metropolis weights, scaled to sum to 1.
   */
  public static Distribution metropolis(PathSet paths) {
    if (paths.network().isComplete()) {
      return uniform(paths);
    }
    int tau = paths.tau();
    int[] listed = paths.toArray().orElseThrow(() -> tooMany(tau));
    return ListedDistribution.of(
        paths.network(), tau, listed, Metropolis.weights(paths.network().size(), tau, listed));
  }

  /**
   * Reads a {@code node1,...,nodeTAU,probability} file. A sum that is off by rounding alone is
   * scaled to 1.
   *
   * @throws InputException unless the rows are a distribution over paths that connect the network
   */
  public static Distribution read(Path path, Network network) {
    return read(path, network, note -> {});
  }

  /** Does as {@link #read(Path, Network)}, and passes on a note for what it scales or assumes. */
  public static Distribution read(Path path, Network network, Consumer<String> notes) {
    return read(path, network, notes, Setting::spelled);
  }

  /** Does the same, with your own names for the settings that a refusal advises. */
  public static Distribution read(
      Path path, Network network, Consumer<String> notes, Setting.Names names) {
    return ProbabilitiesFile.read(InputFile.open(path, notes).naming(names), network);
  }

  /**
   * Writes a file that {@link #read} gives back exactly or, to a name that ends in {@code
   * .graphml}, does as {@link #writeGraphMl}. An existing file is replaced whole or not at all.
   *
   * @throws InputException if the file cannot be written, or the paths are too many to list
   */
  public static void write(Distribution distribution, Path path) {
    try (OutputFiles files = new OutputFiles()) {
      write(distribution, path, files);
      files.commit();
    }
  }

  /** Does as {@link #write(Distribution, Path)}, as one of several files committed together. */
  public static void write(Distribution distribution, Path path, OutputFiles files) {
    if (GraphMlFile.isNamedBy(path)) {
      writeGraphMl(distribution, path, files);
    } else {
      ProbabilitiesFile.write(distribution, path, files);
    }
  }

  /**
   * Drafts the network as GraphML. Each link has the attributes {@code probability} and {@code
   * weight}: the chance that a step's path runs along it.
   */
  public static void writeGraphMl(Distribution distribution, Path path, OutputFiles files) {
    GraphMlFile.write(distribution, path, files);
  }

  private static Distribution bySum(PathSet paths, double[] nodeWeights) {
    Network network = paths.network();
    int tau = paths.tau();
    if (network.isComplete() && !network.hasLinkData()) {
      return new NodeShareDistribution(network, tau, Sums.normalised(nodeWeights));
    }
    int[] listed = paths.toArray().orElseThrow(() -> tooMany(tau));
    double[] weights = new double[listed.length / tau];
    for (int at = 0; at < listed.length; at++) {
      weights[at / tau] += nodeWeights[listed[at]];
    }
    return ListedDistribution.of(network, tau, listed, weights);
  }

  private static InputException tooMany(int tau) {
    return new InputException(
        "this rule needs a list of all paths of "
            + tau
            + " nodes, and the search for them passed its limit ("
            + PathLister.MAX_PATHS
            + " paths, fewer if they are long or the heap is small); use a smaller tau, or a designed rule such as lambda2");
  }
}
