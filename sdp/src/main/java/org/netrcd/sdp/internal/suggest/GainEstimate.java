package org.netrcd.sdp.internal.suggest;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.netrcd.core.Distribution;
import org.netrcd.core.Network;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.paths.ListedDistribution;
import org.netrcd.core.internal.paths.PathCosts;
import org.netrcd.sdp.internal.certificate.SetSystem;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.sparse.Analysis;
import org.netrcd.sdp.internal.sparse.BlockLdl;
import org.netrcd.sdp.internal.spectrum.Laplacian;
import org.netrcd.sdp.internal.spectrum.Modes;
import org.netrcd.sdp.internal.spectrum.Spread;

/**
 * Ranks the candidates by what they would add to a design whose other probabilities stay in
 * proportion. It proves nothing, and only decides which links get a redesign.
 *
 * <p>A link's stretch is its gain to first order, but it favours leaves, through which little can
 * flow. So the link is given a finite conductance c. By Sherman and Morrison that takes {@code z z'
 * / (1/c + R)} from the inverse of the step matrix, where R is the effective resistance between its
 * ends and z is the potential of a unit current. The estimate is the Frobenius norm of that inverse
 * over the slowest modes, since an optimal design's least eigenvalue is multiple and no one link
 * would move it.
 */
final class GainEstimate {
  private static final int MODES = 8;

  /** Random potentials stand for the resistance in all the other modes. */
  private static final int SAMPLES = 32;

  /** The conductances that are tried, as multiples of 1/R. */
  private static final double[] STRENGTHS = {0.1, 0.3, 1, 3, 10, 30};

  /** On a large network, each end that is examined brings this many partners. */
  private static final int PARTNERS = 20;

  private static final int MOST_ENDS = 60;

  private record Scored(NewLink link, double slowness) {}

  private final DesignProblem goal;
  private final Candidates candidates;
  private final Network network;
  private final double[] values;

  /** For each node, its place in each mode. */
  private final double[][] modes;

  /** For each node, its random potentials; none if no factorisation is cheap. */
  private final double[][] potentials;

  private final double[] diagonal;
  private final double squaredNorm;

  GainEstimate(
      DesignProblem goal, Candidates candidates, Distribution design, BooleanSupplier stop) {
    this.goal = goal;
    this.candidates = candidates;
    ListedDistribution listed = ListedDistribution.copyOf(design);
    SetSystem system = new SetSystem(listed.tau(), listed.paths(), goal.lipschitz());
    network = design.network();
    Laplacian matrix = system.laplacian(evenedWeights(listed));
    Spread spread = new Spread(goal.nodeData(), goal.plainMean());
    Modes slow = SlowModes.of(system, matrix, spread, new double[0][], MODES, stop);
    values = slow.values();
    modes = byNode(slow.vectors());
    potentials = byNode(potentials(system, matrix, spread, slow));
    diagonal = matrix.diagonal();
    squaredNorm = Arrays.stream(values).map(value -> 1 / (value * value)).sum();
  }

  /**
   * Spreads half the budget evenly. An optimal design starves the paths that would lead to a new
   * link, and a redesign would feed them.
   */
  private double[] evenedWeights(ListedDistribution design) {
    int tau = design.tau();
    double[] weights = PathCosts.successRates(design);
    double even = design.cost() / weights.length;
    Arrays.setAll(
        weights, s -> weights[s] + even * PathCosts.gain(network, design.paths(), s * tau, tau));
    Vectors.scale(weights, 0.5 / goal.budget().spending(design));
    return weights;
  }

  private double[][] byNode(double[][] vectors) {
    double[][] rows = new double[goal.nodes()][vectors.length];
    for (int node = 0; node < rows.length; node++) {
      for (int k = 0; k < vectors.length; k++) {
        rows[node][k] = vectors[k][node];
      }
    }
    return rows;
  }

  /**
   * Returns vectors whose squared differences between two nodes add up to about the resistance
   * between them (Spielman and Srivastava 2011), less the slowest modes' part of it.
   */
  private static double[][] potentials(
      SetSystem system, Laplacian matrix, Spread spread, Modes slow) {
    Analysis analysis = system.analysis();
    if (analysis == null || system.cheapSolver() == null) {
      return new double[0][];
    }
    int nodes = matrix.graph().nodes();
    BlockLdl factor = BlockLdl.ofRowSums(analysis);
    double[] entries = matrix.conductance().clone();
    Vectors.scale(entries, -1);
    if (factor.factorise(entries, new double[nodes]) != 1) {
      return new double[0][];
    }
    UniformRandomProvider random = new SplitMix64(3L);
    int[] ends = matrix.graph().ends();
    double[][] samples = new double[SAMPLES][nodes];
    for (double[] sample : samples) {
      for (int link = 0; link < entries.length; link++) {
        double current =
            Math.sqrt(matrix.conductance()[link] / SAMPLES) * (random.nextBoolean() ? 1 : -1);
        sample[ends[2 * link]] += current;
        sample[ends[2 * link + 1]] -= current;
      }
      factor.solve(sample);
      spread.centre(sample);
      for (double[] mode : slow.vectors()) {
        Vectors.axpy(-spread.dot(mode, sample), mode, sample);
      }
    }
    return samples;
  }

  /** Returns those of some links that the design's network lacks, the most promising first. */
  List<NewLink> ranked(Collection<NewLink> links) {
    return links.stream()
        .filter(link -> !network.linked(link.a(), link.b()))
        .map(link -> new Scored(link, slowness(link.a(), link.b())))
        .sorted(Comparator.comparingDouble(Scored::slowness))
        .map(Scored::link)
        .toList();
  }

  /**
   * Returns the candidates, the most promising first. Where they are not listed, it starts from the
   * extreme nodes of each mode, and takes each node's best partners and then theirs.
   */
  List<NewLink> shortlist() {
    List<NewLink> listed = candidates.listed();
    if (listed != null) {
      return ranked(listed);
    }
    Set<Integer> examined = new HashSet<>();
    Set<NewLink> found = new LinkedHashSet<>();
    for (int k = 0; k < values.length; k++) {
      int mode = k;
      Comparator<Integer> alongMode = Comparator.comparingDouble(node -> modes[node][mode]);
      List<Integer> nodes = IntStream.range(0, goal.nodes()).boxed().toList();
      for (int end :
          List.of(Collections.min(nodes, alongMode), Collections.max(nodes, alongMode))) {
        if (examined.add(end)) {
          found.addAll(bestFrom(end));
        }
      }
    }
    for (int end = 0; found.isEmpty(); end++) {
      found.addAll(bestFrom(end));
    }
    while (examined.size() < MOST_ENDS) {
      OptionalInt next =
          Arrays.stream(NewLink.ends(ranked(found)))
              .filter(end -> !examined.contains(end))
              .findFirst();
      if (next.isEmpty()) {
        break;
      }
      examined.add(next.getAsInt());
      found.addAll(bestFrom(next.getAsInt()));
    }
    return ranked(found);
  }

  private List<NewLink> bestFrom(int end) {
    PriorityQueue<Scored> best =
        new PriorityQueue<>(Comparator.comparingDouble(Scored::slowness).reversed());
    for (int other = 0; other < goal.nodes(); other++) {
      if (other != end && !network.linked(end, other)) {
        double slowness = slowness(end, other);
        if (best.size() < PARTNERS || slowness < best.element().slowness()) {
          best.add(new Scored(NewLink.between(end, other), slowness));
        }
        if (best.size() > PARTNERS) {
          best.remove();
        }
      }
    }
    return best.stream().map(Scored::link).toList();
  }

  /** Returns about 1 over the rate with a link, at the best of its conductances. */
  private double slowness(int a, int b) {
    // With d the link's length in each mode, these are the sums of d^2 over powers of the values.
    double resistance = potentials[a].length == 0 ? 1 / diagonal[a] + 1 / diagonal[b] : 0;
    double second = 0;
    double third = 0;
    for (int k = 0; k < values.length; k++) {
      double length = modes[a][k] - modes[b][k];
      double term = length * length / values[k];
      resistance += term;
      second += term / values[k];
      third += term / (values[k] * values[k]);
    }
    for (int k = 0; k < potentials[a].length; k++) {
      double drop = potentials[a][k] - potentials[b][k];
      resistance += drop * drop;
    }
    double price =
        (goal.lipschitz()[a] + goal.lipschitz()[b])
            * candidates.cost(a, b)
            / candidates.reliability(a, b)
            * (goal.perRound() ? 2.0 / goal.nodes() : 1);
    double least = Double.POSITIVE_INFINITY;
    for (double strength : STRENGTHS) {
      double share = strength / (1 + strength) / resistance;
      double left = squaredNorm - 2 * share * third + share * share * second * second;
      least = Math.min(least, (1 + price * strength / resistance) * Math.sqrt(Math.max(0, left)));
    }
    return least;
  }
}
