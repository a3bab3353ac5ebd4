package org.netrcd.sdp.internal.suggest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Network;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.Certificate;
import org.netrcd.sdp.internal.certificate.Embeddings;
import org.netrcd.sdp.internal.contract.DesignProblem;

/**
 * The embeddings of the designs made so far, as upper bounds on the rate after links that have not
 * been tried.
 *
 * <p>An embedding of spread 1 bounds the rate of any network by the largest stretch of its paths.
 * Its own design's bound covers the old paths, so only those through a new link are measured. Per
 * round, a path that is stretched beyond its nodes' prices adds the excess to the price of the new
 * link's end, and the bound is the sum of the prices. Two embeddings side by side are one too, and
 * often prove more than either.
 */
final class EmbeddingBounds {
  /** With more paths through a link, a design is about as quick as its bound. */
  private static final int MOST_PATHS = 5_000;

  /** The embeddings are kept up to this many numbers in all. */
  private static final long MOST_ENTRIES = 20_000_000;

  /** Per round, the prices add up to the bound. */
  private record Stored(double[] y, int rank, double bound, double @Nullable [] prices) {}

  /** Paths, tau nodes in a row each, with their reliability over cost. */
  private record Paths(int[] nodes, double[] gains) {}

  private final DesignProblem goal;
  private final Candidates candidates;
  private final double[] inverseLipschitz;
  private final List<Stored> stored = new ArrayList<>();
  private long entries;

  EmbeddingBounds(DesignProblem goal, Candidates candidates) {
    this.goal = goal;
    this.candidates = candidates;
    inverseLipschitz = Vectors.reciprocals(goal.lipschitz());
  }

  /** Keeps the embedding of a design for the network with any links added, if it has one. */
  void add(Certificate certificate) {
    double[][] points = certificate.embedding().orElse(null);
    if (points == null || entries > MOST_ENTRIES) {
      return;
    }
    int rank = points[0].length;
    double[] y = Arrays.stream(points).flatMapToDouble(Arrays::stream).toArray();
    Vectors.scale(y, 1 / Math.sqrt(Embeddings.reach(goal, y, rank)));
    double[] prices = certificate.pi().orElse(null);
    if (prices != null) {
      Vectors.scale(prices, certificate.bound());
    }
    stored.add(new Stored(y, rank, certificate.bound(), prices));
    entries += y.length;
  }

  /**
   * Returns a rate that no design exceeds once these links are added; it may be infinite.
   *
   * @param enough any bound this low will do
   */
  double of(List<NewLink> links, double enough) {
    List<Paths> through = new ArrayList<>();
    for (NewLink link : links) {
      Paths paths = new Walk(links).through(link);
      if (paths == null) {
        return Double.POSITIVE_INFINITY;
      }
      through.add(paths);
    }
    // Each embedding proves its level for all links but the last, which adds any positive excess.
    double[] level = new double[stored.size()];
    double[] excess = new double[level.length];
    double least = Double.POSITIVE_INFINITY;
    int best = -1;
    for (int k = level.length - 1; k >= 0 && least > enough; k--) {
      Stored embedding = stored.get(k);
      level[k] = embedding.bound();
      for (Paths paths : through) {
        level[k] += Math.max(0, excess[k]);
        excess[k] = excess(embedding, level[k], paths);
      }
      if (level[k] + Math.max(0, excess[k]) < least) {
        least = level[k] + Math.max(0, excess[k]);
        best = k;
      }
    }
    for (int turn = 0; turn < 3 && best >= 0 && least > enough; turn++) {
      int one = best;
      best = -1;
      for (int k = 0; k < level.length; k++) {
        if ((excess[k] > 0) != (excess[one] > 0)) {
          double share = excess[one] / (excess[one] - excess[k]);
          double mixed = share * level[k] + (1 - share) * level[one];
          best = mixed < least ? k : best;
          least = mixed < least ? mixed : least;
        }
      }
    }
    return least;
  }

  /** Returns the most by which a path's stretch exceeds the level or, per round, its prices. */
  private double excess(Stored embedding, double level, Paths paths) {
    int tau = goal.tau();
    double[] stretch =
        Embeddings.stretches(tau, paths.nodes(), inverseLipschitz, embedding.y(), embedding.rank());
    double[] prices = embedding.prices();
    double most = -level;
    for (int s = 0; s < stretch.length; s++) {
      double limit = prices == null ? level : 0;
      for (int at = s * tau; prices != null && at < (s + 1) * tau; at++) {
        limit += prices[paths.nodes()[at]];
      }
      most = Math.max(most, paths.gains()[s] * stretch[s] - limit);
    }
    return most;
  }

  /** Lists the paths through a link, in the network with some links added. */
  private final class Walk {
    private final List<NewLink> added;
    private final int tau = goal.tau();

    /** The path grows from the middle of this array, first leftwards and then rightwards. */
    private final int[] path = new int[2 * tau];

    private final IntStream.Builder nodes = IntStream.builder();
    private final DoubleStream.Builder gains = DoubleStream.builder();
    private int steps;

    Walk(List<NewLink> added) {
      this.added = added;
    }

    @Nullable Paths through(NewLink link) {
      path[tau - 1] = link.a();
      path[tau] = link.b();
      grow(tau - 1, tau);
      return steps > MOST_PATHS
          ? null
          : new Paths(nodes.build().toArray(), gains.build().toArray());
    }

    private void grow(int first, int last) {
      if (++steps > MOST_PATHS) {
        return;
      }
      if (last - first + 1 == tau) {
        keep(first, last);
        return;
      }
      if (last == tau) {
        for (int next : freeNeighbours(path[first], first, last)) {
          path[first - 1] = next;
          grow(first - 1, last);
        }
      }
      for (int next : freeNeighbours(path[last], first, last)) {
        path[last + 1] = next;
        grow(first, last + 1);
      }
    }

    private int[] freeNeighbours(int node, int first, int last) {
      Network network = candidates.network();
      return IntStream.concat(
              IntStream.range(0, network.degree(node)).map(k -> network.neighbour(node, k)),
              added.stream()
                  .filter(link -> link.a() == node || link.b() == node)
                  .mapToInt(link -> link.a() + link.b() - node))
          .filter(next -> Arrays.stream(path, first, last + 1).noneMatch(on -> on == next))
          .toArray();
    }

    private void keep(int first, int last) {
      double cost = 0;
      double reliability = 1;
      nodes.add(path[first]);
      for (int at = first + 1; at <= last; at++) {
        nodes.add(path[at]);
        cost += candidates.cost(path[at - 1], path[at]);
        reliability *= candidates.reliability(path[at - 1], path[at]);
      }
      gains.add(candidates.network().hasLinkCosts() ? reliability / cost : reliability);
    }
  }
}
