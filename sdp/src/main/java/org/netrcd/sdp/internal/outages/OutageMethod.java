package org.netrcd.sdp.internal.outages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.contract.Candidate;
import org.netrcd.sdp.internal.contract.DesignMethod;
import org.netrcd.sdp.internal.contract.DesignMethod.Slice;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.contract.Offer;
import org.netrcd.sdp.internal.contract.OutageEmbedding;
import org.netrcd.sdp.internal.contract.OutageEmbedding.Column;
import org.netrcd.sdp.internal.contract.Standing;
import org.netrcd.sdp.internal.outages.BarrierPath.Point;
import org.netrcd.sdp.internal.sparse.Analysis;
import org.netrcd.sdp.internal.sparse.SignedResistances;
import org.netrcd.sdp.internal.spectrum.Laplacian;

/**
 * Designs for the worst outage, using that an outage changes the expected step by a matrix of low
 * rank. A slice is one step of a {@link BarrierPath}. The best weights and the best multipliers may
 * come from different steps.
 */
public final class OutageMethod implements DesignMethod {
  /** The first weights keep this many times the rate that they must. */
  private static final double FIRST_MARGIN = 2;

  /** The barrier is not shrunk below this share of the gap that is asked for. */
  private static final double AIM = 0.4;

  /** The method has stalled once this many steps have not cut its gap by a tenth. */
  private static final int PATIENCE = 40;

  /** The embedding may leave out columns that would narrow the gap by this share of it. */
  private static final double NEGLECT = 0.1;

  private final DesignProblem problem;
  private final OutageSystem outages;
  private final Patches patches;
  private final Analysis analysis;
  private final Standing standing;
  private final double productSeconds;
  private final NewtonSolver solver;
  private final double[] firstWeights;

  private @Nullable BarrierPath path;
  private @Nullable Point cheapest;
  private @Nullable Point highest;
  private boolean isOffered;
  private double aim;
  private double excessToBeat = Double.POSITIVE_INFINITY;
  private int idleSteps;

  /** Takes a system for a design, which must be {@link OutageSystem#isFactorised factorised}. */
  public OutageMethod(
      DesignProblem problem, OutageSystem outages, Standing standing, @Nullable Candidate start) {
    this.problem = problem;
    firstWeights = start == null ? problem.roughWeights() : start.weights().clone();
    this.outages = outages;
    this.standing = standing;
    patches = Objects.requireNonNull(outages.patches);
    analysis = Objects.requireNonNull(outages.analysis);
    productSeconds = productSeconds(outages);
    solver =
        new NewtonSolver(
            new LinearLimits(problem).variables(), productSeconds, standing::shouldStop);
    aim = standing.wantedGap();
  }

  /** Predicts the time to a gap of 0.1, which takes some hundreds of products with the Hessian. */
  public static double secondsToWideGap(OutageSystem outages) {
    return 800 * productSeconds(outages);
  }

  private static double productSeconds(OutageSystem outages) {
    return 6 * SignedResistances.seconds(Objects.requireNonNull(outages.analysis))
        + 8 * Objects.requireNonNull(outages.patches).productSeconds();
  }

  @Override
  public Slice advance() {
    if (path == null) {
      path = start();
      return path == null ? Slice.LAST : Slice.SET_UP;
    }
    double before = solver.seconds();
    boolean moved = path.step(AIM * aim);
    double seconds = solver.seconds() - before + BarrierPath.OTHER_PRODUCTS * productSeconds;
    Point point = path.point();
    isOffered = false;
    cheapest = cheapest == null || point.spending() < cheapest.spending() ? point : cheapest;
    highest = highest == null || point.floor() > highest.floor() ? point : highest;
    standing.estimate(1 / cheapest.spending(), 1 / highest.floor());
    double excess = cheapest.spending() / highest.floor() - 1;
    // A failed step still moves the multipliers, which can make the next one succeed.
    idleSteps += moved ? 1 : PATIENCE / 4;
    if (excess < excessToBeat) {
      excessToBeat = 0.9 * excess;
      idleSteps = 0;
    }
    // An earlier method's bound may be the better one.
    double gap = Math.min(excess / (1 + excess), 1 - standing.floor() / cheapest.spending());
    if (gap * (1 + NEGLECT) > aim) {
      return new Slice(seconds, null, idleSteps >= PATIENCE);
    }
    // The method goes on only if the certificate falls short of this estimate.
    aim /= 4;
    return new Slice(seconds, bestSoFar(), aim < standing.wantedGap() / 20);
  }

  private @Nullable BarrierPath start() {
    double[] weights = firstWeights;
    Vectors.scale(weights, FIRST_MARGIN / outages.worst(weights).rate().value());
    Margins margins =
        new Margins(patches, new Slack(analysis, outages.spread, SignedResistances.MIXED));
    return margins.moveTo(weights)
        ? new BarrierPath(problem, patches.blocks, margins, weights, solver)
        : null;
  }

  @Override
  public @Nullable Offer bestSoFar() {
    if (isOffered || cheapest == null || highest == null) {
      return null;
    }
    isOffered = true;
    double gap = Math.max(0, 1 - highest.floor() / cheapest.spending());
    return Candidate.ofOutages(
        cheapest.weights(), embedding(highest, NEGLECT * gap * (1 - gap)), highest.prices());
  }

  @Override
  public double secondsToStop() {
    int columns = IntStream.range(0, patches.links.length).map(patches.blocks::order).sum();
    double bound = columns * OutageBound.secondsPerColumn(problem, analysis);
    // A bound that is cut short is still one, so it gets no more time than the search has had.
    return BarrierPath.OTHER_PRODUCTS * productSeconds + Math.min(bound, solver.seconds());
  }

  /** Returns the currents S sqrt(L) of the patches, with those of the largest spread first. */
  private OutageEmbedding embedding(Point point, double neglect) {
    Blocks blocks = patches.blocks;
    double[] spreads = point.spreads();
    List<Integer> order =
        IntStream.range(0, spreads.length)
            .boxed()
            .sorted(Comparator.comparingDouble(e -> -spreads[e]))
            .toList();
    double[] roots = point.multipliers().clone();
    List<Integer> kept = new ArrayList<>();
    double missing = (1 - neglect) * Vectors.sum(spreads);
    for (int e : order) {
      if (missing > 0 && blocks.factorise(e, roots)) {
        kept.add(e);
        missing -= spreads[e];
      }
    }
    double[] currents = blocks.times(point.schur(), roots);
    List<Column> columns = new ArrayList<>();
    for (int e : kept) {
      int[] nodes = patches.nodes(e);
      for (int c = 0; c < blocks.order(e); c++) {
        double[] values = new double[nodes.length];
        for (int a = 1; a < nodes.length; a++) {
          values[a] = currents[blocks.start(e) + (a - 1) * blocks.order(e) + c];
          values[0] -= values[a];
        }
        columns.add(new Column(nodes[0], nodes[1], nodes, values));
      }
    }
    Laplacian step = outages.system.laplacian(point.weights());
    return new OutageEmbedding(step.graph().ends(), step.conductance(), columns);
  }
}
