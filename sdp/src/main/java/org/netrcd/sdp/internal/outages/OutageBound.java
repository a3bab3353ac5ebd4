package org.netrcd.sdp.internal.outages;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.certificate.Embeddings;
import org.netrcd.sdp.internal.certificate.SetSystem;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.contract.OutageEmbedding;
import org.netrcd.sdp.internal.contract.OutageEmbedding.Column;
import org.netrcd.sdp.internal.dense.Parallel;
import org.netrcd.sdp.internal.losses.Losses;
import org.netrcd.sdp.internal.sparse.Analysis;
import org.netrcd.sdp.internal.sparse.LinkGraph;
import org.netrcd.sdp.internal.sparse.SignedResistances;

/**
 * The two sums that bound the worst outage's rate: an {@link OutageEmbedding}'s spread, and each
 * set's stretch over the outages that it survives. Both are measured on the coordinates, so an
 * error in solving for those can only weaken the bound.
 *
 * @param used the columns that were measured before time ran out
 */
public record OutageBound(double reach, double[] stretch, OutageEmbedding used) {
  private static final int PANEL = 8;

  /** Panels are measured this many at a time, which fixes the order of the sums on any machine. */
  private static final int BATCH = 8;

  /** Predicts the time that {@link #of} takes for each column. */
  static double secondsPerColumn(DesignProblem problem, Analysis analysis) {
    return 4e-9 * problem.nodes() + 1e-9 * problem.sets().length + 5e-11 * analysis.bytesAt(1);
  }

  /**
   * Measures an embedding on all the sets of a design.
   *
   * @throws InputException if its conductances are too entangled to factorise
   */
  public static OutageBound of(
      DesignProblem problem, OutageEmbedding embedding, BooleanSupplier stop) {
    SignedResistances network =
        embedding.pairs().length == 0 ? null : factorise(problem, embedding);
    List<Column> columns = embedding.columns();
    double[] stretch = new double[problem.setCount()];
    double reach = 0;
    int done = 0;
    while (done < columns.size() && (done == 0 || !stop.getAsBoolean())) {
      List<Column> batch = columns.subList(done, Math.min(columns.size(), done + BATCH * PANEL));
      OutageBound[] parts = new OutageBound[(batch.size() + PANEL - 1) / PANEL];
      Parallel.forEach(
          parts.length,
          k -> {
            List<Column> panel = batch.subList(k * PANEL, Math.min(batch.size(), (k + 1) * PANEL));
            double[] y = coordinates(problem.nodes(), panel, network);
            parts[k] =
                new OutageBound(
                    Embeddings.reach(problem, y, panel.size()),
                    stretches(problem, panel, y),
                    embedding);
          });
      for (OutageBound part : parts) {
        reach += part.reach;
        Vectors.axpy(1, part.stretch, stretch);
      }
      done += batch.size();
    }
    Arrays.setAll(stretch, set -> problem.gain(set) * stretch[set]);
    // Below this, squares that underflowed could have been a large share of a stretch.
    boolean isMeasurable = Vectors.max(stretch) > 1e-250 && reach > 1e-250;
    return new OutageBound(isMeasurable ? reach : 0, stretch, embedding.withFirst(done));
  }

  private static SignedResistances factorise(DesignProblem problem, OutageEmbedding embedding) {
    LinkGraph graph = LinkGraph.of(problem.nodes(), 2, embedding.pairs());
    double[] conductances = new double[graph.links()];
    for (int pair = 0; pair < embedding.conductances().length; pair++) {
      conductances[graph.linkOfPair()[pair]] += embedding.conductances()[pair];
    }
    Analysis analysis = Analysis.of(graph, SetSystem.MAX_FLOPS);
    if (analysis == null || !OutageSystem.fits(analysis)) {
      throw new InputException("the certificate's conductances are too entangled to factorise");
    }
    Slack slack = new Slack(analysis, problem.spread(), SignedResistances.VALUE);
    slack.factorise(conductances, 1);
    return slack.network;
  }

  private static double[] coordinates(
      int nodes, List<Column> panel, @Nullable SignedResistances network) {
    int rank = panel.size();
    double[] y = new double[nodes * rank];
    for (int c = 0; c < rank; c++) {
      Column column = panel.get(c);
      for (int k = 0; k < column.nodes().length; k++) {
        y[column.nodes()[k] * rank + c] += column.values()[k];
      }
    }
    if (network != null) {
      network.solve(y, rank);
    }
    // A far centre would swamp the mean that the spread is taken about.
    for (int at = y.length - rank; at >= 0; at -= rank) {
      for (int c = 0; c < rank; c++) {
        y[at + c] -= y[c];
      }
    }
    return y;
  }

  private static double[] stretches(DesignProblem problem, List<Column> panel, double[] y) {
    int tau = problem.tau();
    int rank = panel.size();
    double[] u = Vectors.reciprocals(problem.lipschitz());
    double[] stretch = Embeddings.stretches(tau, problem.sets(), u, y, rank);
    Losses losses = Objects.requireNonNull(problem.losses());
    int[][] lost = new int[rank][];
    Arrays.setAll(
        lost, c -> losses.lostSets(losses.link(panel.get(c).source(), panel.get(c).target())));
    // A lost set is measured again without those columns, since a difference could lose its digits.
    int[] own = IntStream.range(0, tau).toArray();
    double[] ownU = new double[tau];
    double[] ownY = new double[tau * rank];
    for (int set : Arrays.stream(lost).flatMapToInt(Arrays::stream).distinct().toArray()) {
      for (int a = 0; a < tau; a++) {
        int node = problem.sets()[set * tau + a];
        ownU[a] = u[node];
        for (int c = 0; c < rank; c++) {
          ownY[a * rank + c] = Arrays.binarySearch(lost[c], set) >= 0 ? 0 : y[node * rank + c];
        }
      }
      stretch[set] = Embeddings.stretches(tau, own, ownU, ownY, rank)[0];
    }
    return stretch;
  }
}
