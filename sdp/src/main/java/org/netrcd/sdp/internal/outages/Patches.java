package org.netrcd.sdp.internal.outages;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.netrcd.sdp.internal.certificate.NodeSets;
import org.netrcd.sdp.internal.losses.Losses;
import org.netrcd.sdp.internal.sparse.LinkGraph;

/**
 * The nodes that the loss of each of some links touches: its ends, and those of the sets that it
 * takes away. They are the link's <em>patch</em>.
 *
 * <p>Let K be the expected step less t times the spread, and positive definite. Let S be its Schur
 * complement on a patch, and D the lost sets' part of it. The rate after that outage exceeds t just
 * if S - D is positive definite, and S follows from the resistances within the patch. For tau = 2
 * the test is that the link's conductance times its resistance is below 1.
 *
 * <p>A patch's matrices leave out its first node. Together they make one matrix of {@link Blocks}.
 */
final class Patches {
  /** What each pair of nodes in a patch or a lost set takes of the heap, at most. */
  private static final double BYTES_PER_PAIR = 400;

  final int[] links;
  final Blocks blocks;

  /** The sets over a graph that also links every two nodes of a patch. */
  final NodeSets sets;

  private final int[][] nodes;

  /** The graph's link for each pair (a, b) of a patch, with b below a, ordered by a and then b. */
  private final int[] linkOfPair;

  private final int[] pairStart;

  /** A lost set adds its weight times a coefficient to the conductance of each of its pairs. */
  private final int[] termSet;

  private final int[] termPair;
  private final double[] termCoefficient;

  /** Returns null if the patches would crowd the heap, as around a hub when tau is above 2. */
  static @Nullable Patches of(NodeSets sets, Losses losses, int[] links) {
    int tau = sets.tau();
    int[][] nodes = new int[links.length][];
    long pairs = 0;
    long terms = 0;
    for (int e = 0; e < links.length; e++) {
      int[] lost = losses.lostSets(links[e]);
      int[] ends = {losses.source(links[e]), losses.target(links[e])};
      nodes[e] = tau == 2 ? ends : members(sets, ends, lost);
      pairs += LinkGraph.pairs(nodes[e].length, 1);
      terms += LinkGraph.pairs(tau, lost.length);
      if (BYTES_PER_PAIR * (pairs + terms / 20.0)
          > Math.min(2e10, (double) Runtime.getRuntime().maxMemory())) {
        return null;
      }
    }
    return new Patches(sets, losses, links, nodes, (int) terms);
  }

  private static int[] members(NodeSets sets, int[] ends, int[] lost) {
    int tau = sets.tau();
    IntStream others =
        Arrays.stream(lost).flatMap(set -> Arrays.stream(sets.sets(), set * tau, (set + 1) * tau));
    return IntStream.concat(Arrays.stream(ends), others).distinct().toArray();
  }

  private Patches(NodeSets plain, Losses losses, int[] links, int[][] nodes, int terms) {
    this.links = links;
    this.nodes = nodes;
    blocks = new Blocks(Arrays.stream(nodes).mapToInt(patch -> patch.length - 1).toArray());
    pairStart = new int[links.length + 1];
    for (int e = 0; e < links.length; e++) {
      pairStart[e + 1] = pairStart[e] + (int) LinkGraph.pairs(nodes[e].length, 1);
    }
    LinkGraph own = plain.graph();
    int[] ends = Arrays.copyOf(own.ends(), 2 * (own.links() + pairStart[links.length]));
    int at = 2 * own.links();
    for (int[] patch : nodes) {
      for (int a = 1; a < patch.length; a++) {
        for (int b = 0; b < a; b++) {
          ends[at++] = patch[a];
          ends[at++] = patch[b];
        }
      }
    }
    LinkGraph all = LinkGraph.of(own.nodes(), 2, ends);
    linkOfPair = Arrays.copyOfRange(all.linkOfPair(), own.links(), ends.length / 2);
    int[] ofSets = Arrays.stream(own.linkOfPair()).map(link -> all.linkOfPair()[link]).toArray();
    sets =
        new NodeSets(
            plain.tau(),
            plain.sets(),
            plain.gains(),
            plain.inverseLipschitz(),
            new LinkGraph(own.nodes(), all.ends(), ofSets));
    termSet = new int[terms];
    termPair = new int[terms];
    termCoefficient = new double[terms];
    listTerms(losses);
  }

  private void listTerms(Losses losses) {
    int tau = sets.tau();
    int[] members = sets.sets();
    double[] u = sets.inverseLipschitz();
    int[] place = new int[u.length];
    int term = 0;
    for (int e = 0; e < links.length; e++) {
      for (int k = 0; k < nodes[e].length; k++) {
        place[nodes[e][k]] = k;
      }
      for (int set : losses.lostSets(links[e])) {
        double total = 0;
        for (int a = set * tau; a < (set + 1) * tau; a++) {
          total += u[members[a]];
        }
        for (int a = set * tau + 1; a < (set + 1) * tau; a++) {
          for (int b = set * tau; b < a; b++, term++) {
            int high = Math.max(place[members[a]], place[members[b]]);
            int low = Math.min(place[members[a]], place[members[b]]);
            termSet[term] = set;
            termPair[term] = pairStart[e] + high * (high - 1) / 2 + low;
            termCoefficient[term] = sets.gain(set) * (u[members[a]] / total) * u[members[b]];
          }
        }
      }
    }
  }

  int[] nodes(int patch) {
    return nodes[patch];
  }

  /** Predicts the time of one product of two matrices of blocks. */
  double productSeconds() {
    double seconds = 0;
    for (int e = 0; e < links.length; e++) {
      double order = blocks.order(e);
      seconds += order * order * (2e-9 + 1.5e-10 * order);
    }
    return seconds;
  }

  /** Returns the inverses of the Schur complements, given the resistances of the graph's links. */
  double[] inverses(double[] resistances) {
    double[] matrix = new double[blocks.length()];
    for (int e = 0; e < links.length; e++) {
      int n = blocks.order(e);
      int at = blocks.start(e);
      for (int a = 0, pair = pairStart[e]; a < n; a++) {
        double own = resistances[linkOfPair[pair++]];
        matrix[at + a * n + a] = own;
        for (int b = 0; b < a; b++) {
          double entry = (own + matrix[at + b * n + b] - resistances[linkOfPair[pair++]]) / 2;
          matrix[at + a * n + b] = entry;
          matrix[at + b * n + a] = entry;
        }
      }
    }
    return matrix;
  }

  /** Returns the conductances of the graph's links whose Laplacian is the sum of some blocks. */
  double[] conductances(double[] matrix) {
    double[] conductance = new double[sets.graph().links()];
    for (int e = 0; e < links.length; e++) {
      int n = blocks.order(e);
      for (int a = 0, pair = pairStart[e], row = blocks.start(e); a < n; a++, row += n) {
        double sum = 0;
        for (int b = 0; b < n; b++) {
          sum += matrix[row + b];
        }
        conductance[linkOfPair[pair++]] += sum;
        for (int b = 0; b < a; b++) {
          conductance[linkOfPair[pair++]] -= matrix[row + b];
        }
      }
    }
    return conductance;
  }

  /** Returns D: in each patch, the part of the expected step that the outage takes away. */
  double[] lost(double[] weights) {
    double[] ofPairs = new double[linkOfPair.length];
    for (int term = 0; term < termSet.length; term++) {
      ofPairs[termPair[term]] += termCoefficient[term] * weights[termSet[term]];
    }
    double[] matrix = new double[blocks.length()];
    for (int e = 0; e < links.length; e++) {
      int n = blocks.order(e);
      int at = blocks.start(e);
      for (int a = 0, pair = pairStart[e]; a < n; a++) {
        matrix[at + a * n + a] += ofPairs[pair++];
        for (int b = 0; b < a; b++, pair++) {
          matrix[at + a * n + a] += ofPairs[pair];
          matrix[at + b * n + b] += ofPairs[pair];
          matrix[at + a * n + b] = -ofPairs[pair];
          matrix[at + b * n + a] = -ofPairs[pair];
        }
      }
    }
    return matrix;
  }

  /** Returns the gradient, in the weights, of the inner product of {@link #lost} with a matrix. */
  double[] lostGradient(double[] matrix) {
    double[] ofPairs = new double[linkOfPair.length];
    for (int e = 0; e < links.length; e++) {
      int n = blocks.order(e);
      int at = blocks.start(e);
      for (int a = 0, pair = pairStart[e]; a < n; a++) {
        double own = matrix[at + a * n + a];
        ofPairs[pair++] = own;
        for (int b = 0; b < a; b++) {
          ofPairs[pair++] = own + matrix[at + b * n + b] - 2 * matrix[at + a * n + b];
        }
      }
    }
    double[] gradient = new double[sets.sets().length / sets.tau()];
    for (int term = 0; term < termSet.length; term++) {
      gradient[termSet[term]] += termCoefficient[term] * ofPairs[termPair[term]];
    }
    return gradient;
  }
}
