package org.netrcd.sdp.internal.certificate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.sparse.LinkGraph;
import org.netrcd.sdp.internal.spectrum.Laplacian;

/**
 * A list of node sets, tau nodes in a row each, with their step matrices and their stretches.
 *
 * @param gains a factor on each set's step matrix, and so on its stretch; null if all are 1
 */
public record NodeSets(
    int tau, int[] sets, double @Nullable [] gains, double[] inverseLipschitz, LinkGraph graph) {
  public double gain(int set) {
    return gains == null ? 1 : gains[set];
  }

  private double[] gained(double[] values) {
    return gains == null ? values : Vectors.products(values, gains);
  }

  /** Returns some of the sets, over the same links. */
  public NodeSets only(int[] chosen) {
    int pairs = (int) LinkGraph.pairs(tau, 1);
    int[] nodes = new int[chosen.length * tau];
    int[] links = new int[chosen.length * pairs];
    for (int k = 0; k < chosen.length; k++) {
      System.arraycopy(sets, chosen[k] * tau, nodes, k * tau, tau);
      System.arraycopy(graph.linkOfPair(), chosen[k] * pairs, links, k * pairs, pairs);
    }
    double[] kept = gains == null ? null : Arrays.stream(chosen).mapToDouble(this::gain).toArray();
    return new NodeSets(
        tau, nodes, kept, inverseLipschitz, new LinkGraph(graph.nodes(), graph.ends(), links));
  }

  public Laplacian laplacian(double[] weights) {
    return Laplacian.ofSets(graph, tau, sets, inverseLipschitz, gained(weights));
  }

  public double[] stretches(double[] embedding, int rank) {
    // Where many sets share each link, it is quicker to measure the links once.
    return graph.linkOfPair().length > 4L * graph.links() && tau < 2 * rank
        ? sumsOverSets(alongLinks(embedding, embedding, rank)[1])
        : gained(Embeddings.stretches(tau, sets, inverseLipschitz, embedding, rank));
  }

  /**
   * Writes half the gradient of a set's stretch: for each of its nodes, u times the node's offset
   * from the set's u-weighted mean.
   */
  public void writePulls(int set, double[] y, int rank, double[] pull, int to) {
    double[] u = inverseLipschitz;
    double gain = gain(set);
    int from = set * tau;
    // Offsets are taken from the heaviest node, whose own pull would otherwise be lost to rounding.
    int origin = sets[from];
    double total = 0;
    for (int a = from; a < from + tau; a++) {
      total += u[sets[a]];
      origin = u[sets[a]] > u[origin] ? sets[a] : origin;
    }
    for (int c = 0; c < rank; c++) {
      double base = y[origin * rank + c];
      double mean = 0;
      for (int a = from; a < from + tau; a++) {
        mean += u[sets[a]] * (y[sets[a] * rank + c] - base);
      }
      mean /= total;
      for (int a = from; a < from + tau; a++) {
        pull[to + (a - from) * rank + c] =
            gain * u[sets[a]] * (y[sets[a] * rank + c] - base - mean);
      }
    }
  }

  /** Returns b and c such that moving t along a direction adds 2 b t + c t^2 to each stretch. */
  public double[][] stretchesAlong(double[] y, double[] direction, int rank) {
    double[][] links = alongLinks(y, direction, rank);
    return new double[][] {sumsOverSets(links[0]), sumsOverSets(links[1])};
  }

  /** Returns the same b and c for each link's squared length. */
  private double[][] alongLinks(double[] y, double[] direction, int rank) {
    int[] ends = graph.ends();
    double[] slopes = new double[graph.links()];
    double[] bends = new double[graph.links()];
    for (int link = 0; link < slopes.length; link++) {
      int a = ends[2 * link] * rank;
      int b = ends[2 * link + 1] * rank;
      double slope = 0;
      double bend = 0;
      for (int c = 0; c < rank; c++) {
        double move = direction[a + c] - direction[b + c];
        slope += move * (y[a + c] - y[b + c]);
        bend += move * move;
      }
      slopes[link] = slope;
      bends[link] = bend;
    }
    return new double[][] {slopes, bends};
  }

  /** Returns for each set the sum over its pairs of u_i u_j / sum(u) times their link's value. */
  public double[] sumsOverSets(double[] linkValues) {
    double[] sums = new double[sets.length / tau];
    int pair = 0;
    for (int s = 0; s < sums.length; s++) {
      double total = inverseLipschitz[sets[s * tau]];
      double sum = 0;
      for (int a = s * tau + 1; a < (s + 1) * tau; a++) {
        double row = 0;
        for (int b = s * tau; b < a; b++) {
          row += inverseLipschitz[sets[b]] * linkValues[graph.linkOfPair()[pair++]];
        }
        sum += inverseLipschitz[sets[a]] * row;
        total += inverseLipschitz[sets[a]];
      }
      sums[s] = sum / total;
    }
    return gained(sums);
  }
}
