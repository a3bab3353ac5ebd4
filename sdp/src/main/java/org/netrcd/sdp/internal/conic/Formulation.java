package org.netrcd.sdp.internal.conic;

import static org.netrcd.sdp.conic.ConicProblem.CONSTANT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.conic.ConicProblem;
import org.netrcd.sdp.conic.ConicSolution;
import org.netrcd.sdp.internal.contract.Candidate;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.contract.OutageEmbedding;
import org.netrcd.sdp.internal.losses.Losses;

/**
 * A design problem as a conic problem, and the way back from its solution.
 *
 * <pre>
 * lambda2, sigma, sigma-tight: min sum w             with G(w) - spread semidefinite
 * radius:                      min sum w + sum R^2 nu with [G(w), C'; C, diag(nu)] semidefinite
 * radius-tight:                the same               with [G(w), I; I, diag(nu) + nu_root e e']
 * </pre>
 *
 * <p>G(w) has each set's gain in it. Per round, one more variable takes the place of sum w: the
 * period, which no node's load exceeds. For the worst outage there is a matrix block for each
 * outage, without the sets that it takes away.
 *
 * <p>C subtracts the plain mean. G is written in a {@link Basis}, which leaves out the constant
 * vector. Each variable is a multiple of its value in a {@link Reference} design, and rows are
 * scaled to a unit diagonal there. So x = (1, ..., 1) is strictly feasible, and the optimum is of
 * order 1. The sets' variables come first, then the nodes', then the period; the second block keeps
 * all positive, and ends with the limits on the loads.
 */
public final class Formulation {
  private static final int MATRIX = 0;
  private static final int SIGNS = 1;

  /** The objective at x = (1, ..., 1). */
  private static final double FIRST_OBJECTIVE = 2;

  /**
   * Per round or with link data the optimum lies further below it, and under 1 SDPA loses digits.
   */
  private static final double ROUGH_FIRST_OBJECTIVE = 10;

  /** The reference period over the largest load, which keeps the reference strictly feasible. */
  private static final double PERIOD_MARGIN = 1.5;

  private final DesignProblem design;
  private final Runnable checkpoint;
  private final Reference reference;
  private final Basis basis;
  private final boolean radius;

  /** The outages that have a block each, if the worst one counts. */
  private final int[] outages;

  private final double[] rowScales;
  private final double[] importance;
  private final double valueFactor;
  private final ConicProblem problem;

  /**
   * Formulates a design problem, in the sparsest form that is well enough conditioned.
   *
   * @throws InputException if the conic problem would not fit in memory
   */
  public static Formulation of(DesignProblem design) {
    return of(design, () -> {});
  }

  /** The same, with a check that is run now and then and may throw. */
  static Formulation of(DesignProblem design, Runnable checkpoint) {
    FormulationSize.of(design).requireFit();
    Reference reference = Reference.of(design, null, checkpoint);
    return new Formulation(design, reference, reference.isStiff(), checkpoint);
  }

  /** Returns the best conditioned formulation, scaled by an earlier answer if there is one. */
  static Formulation around(
      DesignProblem design, @Nullable Candidate earlier, Runnable checkpoint) {
    return new Formulation(design, Reference.of(design, earlier, checkpoint), true, checkpoint);
  }

  private Formulation(
      DesignProblem design, Reference reference, boolean alongTree, Runnable checkpoint) {
    this.design = design;
    this.checkpoint = checkpoint;
    this.reference = reference;
    radius = design.goal().minimises();
    outages = design.harmfulOutages();
    basis = chooseBasis(alongTree);
    rowScales = new double[basis.dimension()];
    for (int s = 0; s < design.setCount(); s++) {
      double weight = reference.weights()[s] * design.gain(s);
      basis.spread(set(s), reference.u(), false, true, (i, j, v) -> rowScales[i] += weight * v);
    }
    for (int i = 0; i < rowScales.length; i++) {
      rowScales[i] = 1 / Math.sqrt(rowScales[i]);
    }
    importance = new double[rowScales.length];
    spreadOfAll(true, (i, j, v) -> importance[i] = v * rowScales[i] * rowScales[i]);

    FormulationSize size = FormulationSize.of(design);
    int variables = (int) size.variables();
    int[] orders = new int[size.blocks() + 1];
    Arrays.fill(orders, (int) size.order());
    orders[SIGNS] = (int) -size.inequalities();
    ConicProblem.Builder builder = ConicProblem.builder(variables, orders);
    for (int i = 0; i < variables; i++) {
      builder.add(i, SIGNS, i, i, 1);
    }
    double weightSum = addSets(builder, radius ? firstObjective() / 2 : firstObjective());
    if (radius) {
      // Scaling w up and nu down balances the two sums, so each is half of the optimum.
      valueFactor = weightSum * addNodes(builder) / (firstObjective() * firstObjective());
    } else {
      for (int k = 0; k < size.blocks(); k++) {
        spreadOfAll(false, scaledInto(builder, CONSTANT, block(k), 1));
      }
      valueFactor = firstObjective() / weightSum;
    }
    problem = builder.build();
  }

  /** Returns the conic problem. */
  public ConicProblem problem() {
    return problem;
  }

  /** Returns the rule's value that goes with a value of the conic problem's objective. */
  public double ruleValue(double fileOptimum) {
    return radius ? valueFactor * fileOptimum * fileOptimum : valueFactor / fileOptimum;
  }

  /** Returns a sentence that says how to do as {@link #ruleValue} does. */
  public String note() {
    return "The "
        + design.goal().label()
        + (design.perRound() ? " value per round" : " value")
        + (outages.length > 0 ? " after the worst outage is " : " is ")
        + valueFactor
        + (radius ? " * optimum^2" : " / optimum");
  }

  /**
   * Reads a design and an embedding off a solution that has an iterate.
   *
   * @param neglect the share of the dual matrix that the embedding may leave out, to keep its rank
   *     low
   */
  Candidate candidate(ConicSolution solution, double neglect, int mostRank) {
    int n = design.nodes();
    double[] weights = multiples(solution.x(), 0, reference.weights());
    double[] prices = design.perRound() ? prices(solution) : null;
    if (outages.length > 0) {
      return Candidate.ofOutages(weights, outageEmbedding(solution, neglect, mostRank), prices);
    }
    double[] nu = radius ? multiples(solution.x(), weights.length, reference.nu()) : null;
    List<double[]> columns =
        DualFactor.of(
            solution.dual()[MATRIX], problem.order(MATRIX), importance, neglect, mostRank);
    int rank = Math.max(1, columns.size());
    double[] embedding = new double[n * rank];
    for (int k = 0; k < columns.size(); k++) {
      double[] values = basis.toNodes(multiples(columns.get(k), 0, rowScales));
      for (int node = 0; node < n; node++) {
        embedding[node * rank + k] = values[node];
      }
    }
    return new Candidate(weights, nu, embedding, rank, prices, null);
  }

  /** Factors each outage's block. What is left out is a share of all the blocks together. */
  private OutageEmbedding outageEmbedding(ConicSolution solution, double neglect, int mostRank) {
    Losses losses = Objects.requireNonNull(design.losses());
    int order = problem.order(MATRIX);
    double[] traces = new double[outages.length];
    for (int k = 0; k < traces.length; k++) {
      for (int i = 0; i < order; i++) {
        traces[k] += importance[i] * solution.dual()[block(k)][i * (order + 1)];
      }
    }
    double negligible = neglect * Vectors.sum(traces) / traces.length;
    int[] nodes = IntStream.range(0, design.nodes()).toArray();
    List<OutageEmbedding.Column> columns = new ArrayList<>();
    for (int k = 0; k < traces.length; k++) {
      if (traces[k] > negligible) {
        double[] dual = solution.dual()[block(k)];
        for (double[] column :
            DualFactor.of(dual, order, importance, negligible / traces[k], mostRank)) {
          double[] values = basis.toNodes(multiples(column, 0, rowScales));
          columns.add(
              new OutageEmbedding.Column(
                  losses.source(outages[k]), losses.target(outages[k]), nodes, values));
        }
      }
    }
    return new OutageEmbedding(new int[0], new double[0], columns);
  }

  /** Returns the number of the k-th matrix block. */
  private static int block(int k) {
    return k == 0 ? MATRIX : SIGNS + k;
  }

  /** Returns the multipliers of the limits on the loads, on the scale of the embedding. */
  private double[] prices(ConicSolution solution) {
    return multiples(
        solution.dual()[SIGNS], problem.variables(), Vectors.filled(design.nodes(), 1 / period()));
  }

  private double firstObjective() {
    return design.perRound() || design.costs() != null ? ROUGH_FIRST_OBJECTIVE : FIRST_OBJECTIVE;
  }

  /** Returns the period at the reference. */
  private double period() {
    return PERIOD_MARGIN * design.spending(reference.weights());
  }

  /** A link off the tree touches every coordinate on its cycle, so a tree may be too dense. */
  private Basis chooseBasis(boolean alongTree) {
    if (alongTree) {
      Basis tree = reference.strongestTree();
      double added = 0;
      for (int s = 0; s < design.setCount(); s++) {
        double support = tree.splitting(set(s)).length;
        added += support * support / 2;
      }
      if (added < FormulationSize.of(design).spareEntries()) {
        return tree;
      }
    }
    return Basis.star(design.nodes(), reference.root());
  }

  /**
   * Adds the variables w and their spending, at this cost, and returns the reference's spending.
   */
  private double addSets(ConicProblem.Builder builder, double costSum) {
    double[] weights = reference.weights();
    Losses losses = design.losses();
    for (int k = 0; k < Math.max(1, outages.length); k++) {
      double[] left =
          losses == null || outages.length == 0 ? weights : losses.without(outages[k], weights);
      for (int s = 0; s < left.length; s++) {
        if (left[s] > 0) {
          basis.spread(
              set(s),
              reference.u(),
              false,
              false,
              scaledInto(builder, s, block(k), left[s] * design.gain(s)));
        }
      }
    }
    if (design.perRound()) {
      return addPeriod(builder, costSum);
    }
    double sum = Arrays.stream(weights).sum();
    for (int s = 0; s < weights.length; s++) {
      builder.cost(s, costSum * weights[s] / sum);
    }
    return sum;
  }

  private double addPeriod(ConicProblem.Builder builder, double cost) {
    int firstRow = (int) FormulationSize.of(design).variables();
    double period = period();
    builder.cost(firstRow - 1, cost);
    for (int row = firstRow; row < firstRow + design.nodes(); row++) {
      builder.add(firstRow - 1, SIGNS, row, row, 1);
    }
    for (int s = 0; s < design.setCount(); s++) {
      for (int node : set(s)) {
        builder.add(s, SIGNS, firstRow + node, firstRow + node, -reference.weights()[s] / period);
      }
    }
    return period;
  }

  /** Adds the variables nu with their rows, and returns sum R^2 nu at the reference. */
  private double addNodes(ConicProblem.Builder builder) {
    int n = design.nodes();
    double[] nu = reference.nu();
    double[] radii = design.nodeData();
    double sum = 0;
    for (int node = 0; node < n; node++) {
      sum += radii[node] * radii[node] * nu[node];
    }
    for (int node = 0; node < n; node++) {
      int variable = design.setCount() + node;
      builder.cost(variable, firstObjective() / 2 * radii[node] * radii[node] * nu[node] / sum);
      if (!design.plainMean() && node == basis.root()) {
        addFreeCentre(builder, variable);
      } else {
        builder.add(variable, MATRIX, row(node), row(node), 1);
      }
    }
    addCoupling(builder);
    return sum;
  }

  /** Adds the constant corner between the rows of G and those of nu. */
  private void addCoupling(ConicProblem.Builder builder) {
    int n = design.nodes();
    double[] nu = reference.nu();
    for (int i = 0; i < rowScales.length; i++) {
      checkpoint.run();
      double mean = design.plainMean() ? (double) basis.count(i) / n : 0;
      for (int node = 0; node < n; node++) {
        double link = (basis.moves(i, node) ? 1 : 0) - mean;
        if (link != 0) {
          builder.add(CONSTANT, MATRIX, i, row(node), -link * rowScales[i] / Math.sqrt(nu[node]));
        }
      }
    }
  }

  private void addFreeCentre(ConicProblem.Builder builder, int variable) {
    double[] nu = reference.nu();
    int root = basis.root();
    for (int a = 0; a < nu.length; a++) {
      checkpoint.run();
      for (int b = a; b < nu.length && a != root; b++) {
        if (b != root) {
          double entry = Math.sqrt(nu[root] / nu[a]) * Math.sqrt(nu[root] / nu[b]);
          builder.add(variable, MATRIX, row(a), row(b), entry);
        }
      }
    }
  }

  private int row(int node) {
    return rowScales.length + (design.plainMean() ? node : basis.coordinate(node));
  }

  private void spreadOfAll(boolean diagonalOnly, Basis.Entries out) {
    int[] all = new int[design.nodes()];
    Arrays.setAll(all, node -> node);
    basis.spread(all, reference.mass(), design.plainMean(), diagonalOnly, out);
  }

  private Basis.Entries scaledInto(
      ConicProblem.Builder builder, int variable, int block, double factor) {
    return (i, j, v) -> {
      if (i == j) {
        checkpoint.run();
      }
      builder.add(variable, block, i, j, factor * v * rowScales[i] * rowScales[j]);
    };
  }

  private int[] set(int index) {
    return Arrays.copyOfRange(design.sets(), index * design.tau(), (index + 1) * design.tau());
  }

  private static double[] multiples(double[] factors, int first, double[] units) {
    double[] values = new double[units.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = factors[first + i] * units[i];
    }
    return values;
  }
}
