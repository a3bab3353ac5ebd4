package org.netrcd.core;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.netrcd.core.internal.Curvature;
import org.netrcd.core.internal.formats.ProbabilitiesFile;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.paths.LinkData;
import org.netrcd.core.internal.paths.PathCosts;
import org.netrcd.core.internal.paths.PathLister;
import org.netrcd.core.internal.problem.StoredProblem;

/**
 * A problem and its probabilities after some links have gone down. The probabilities stay as they
 * are. A step whose nodes still lie on a path takes that path. Any other step is still drawn and
 * paid for, and changes nothing.
 *
 * <pre>{@code
 * DownLinks down = DownLinks.of(problem, distribution).and(a, b);
 * Solution solution = Rcd.with(down.distribution()).solve(down.problem());
 * }</pre>
 */
public final class DownLinks {
  private final Problem problem;
  private final Distribution distribution;

  private DownLinks(Problem given, Network network, Distribution weights) {
    StoredProblem stored = StoredProblem.of(given);
    problem =
        new StoredProblem(
            network,
            stored.components(),
            stored.given(),
            stored.weights(),
            stored.smoothing(),
            stored.start(),
            stored.radii(),
            stored.totals());
    distribution = LinkData.onto(network, weights);
  }

  /**
   * Takes as down the links that the probabilities use and the problem's network lacks. If links
   * have costs, each of these is taken to have the median cost.
   *
   * @throws InputException if the probabilities are for other nodes
   */
  public static DownLinks of(Problem problem, Distribution distribution) {
    Curvature.requireSameNodes(problem, distribution.network());
    Network network = problem.network();
    IntStream.Builder missing = IntStream.builder();
    if (!network.isComplete()) {
      distribution.forEach(
          (path, probability) -> {
            for (int k = 1; k < path.length; k++) {
              if (!network.linked(path[k - 1], path[k])) {
                missing.add(path[k - 1]).add(path[k]);
              }
            }
          });
    }
    return new DownLinks(problem, restored(network, missing.build().toArray()), distribution);
  }

  private static Network restored(Network network, int[] missing) {
    if (missing.length == 0) {
      return network;
    }
    int[] ends =
        IntStream.concat(Arrays.stream(PathLister.links(network)), Arrays.stream(missing))
            .toArray();
    Network whole = Network.of(network.ids(), ends);
    if (network.hasLinkCosts()) {
      double median = PathCosts.median(network, network::linkCost);
      whole = whole.withLinkCosts((a, b) -> network.linked(a, b) ? network.linkCost(a, b) : median);
    }
    return whole.withLinkFailures(
        (a, b) -> network.linked(a, b) ? network.linkReliability(a, b) : 0);
  }

  /**
   * Does as {@link #of} for a file that {@link Distributions#read} would refuse for its missing
   * links, and passes on a note that names them.
   */
  public static DownLinks read(Path path, Problem problem, Consumer<String> notes) {
    InputFile file = InputFile.open(path, notes);
    DownLinks down = of(problem, ProbabilitiesFile.readOnAnyLinks(file, problem.network()));
    Network network = down.problem.network();
    if (network.links() > problem.network().links()) {
      int[] ends = PathLister.links(network);
      List<String> missing = new ArrayList<>();
      for (int at = 0; at < ends.length; at += 2) {
        if (!problem.network().linked(ends[at], ends[at + 1])) {
          missing.add(network.id(ends[at]) + "," + network.id(ends[at + 1]));
        }
      }
      file.note(
          "took as down "
              + Messages.count(missing.size(), "link")
              + " that the network lacks"
              + (network.hasLinkCosts() ? ", at the median cost of the others: " : ": ")
              + Messages.listed(missing));
    }
    return down;
  }

  /**
   * Takes one more link down, between two nodes by their numbers.
   *
   * @throws InputException if no link joins them
   */
  public DownLinks and(int a, int b) {
    return new DownLinks(problem, problem.network().withLinkDown(a, b), distribution);
  }

  /** Returns the problem, on a network in which each link that is down has the reliability 0. */
  public Problem problem() {
    return problem;
  }

  /** Returns the probabilities, on that network. */
  public Distribution distribution() {
    return distribution;
  }

  /** Returns the probability of the steps whose nodes no longer lie on any path. */
  public double lostProbability() {
    double[] lost = {0};
    if (problem.network().hasLinksDown()) {
      distribution.forEach(
          (path, probability) ->
              lost[0] += PathSet.reliability(problem.network(), path) == 0 ? probability : 0);
    }
    return lost[0];
  }

  /**
   * Describes the pieces in which the other steps leave the network, if they do. Every rate is then
   * 0, and a descent refuses to start.
   */
  public Optional<String> pieces() {
    return PathCosts.piecesOfWorkingSteps(distribution);
  }

  /**
   * Returns this, so that a descent can be planned.
   *
   * @throws InputException if the steps that work leave {@link #pieces}
   */
  public DownLinks requireConnected() {
    PathCosts.requireConnectingSteps(distribution);
    return this;
  }

  @Override
  public String toString() {
    return "DownLinks[steps of probability " + lostProbability() + " are lost]";
  }
}
