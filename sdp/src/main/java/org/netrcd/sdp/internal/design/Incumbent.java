package org.netrcd.sdp.internal.design;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Distribution;
import org.netrcd.core.Network;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.Design;
import org.netrcd.sdp.internal.certificate.LoadBound;
import org.netrcd.sdp.internal.certificate.Rate;
import org.netrcd.sdp.internal.certificate.TraceBound;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.contract.Proof;
import org.netrcd.sdp.internal.contract.Witness;

/**
 * The result of a design so far: its best distribution and its best bound, which only a {@link
 * Certifier} may change. It works in costs, which are radius values or inverse rates, so that lower
 * is always better.
 */
public final class Incumbent {
  static final String UNIFORM = "uniform";
  static final String METROPOLIS = "metropolis";

  /** Takes off what rounding may have added to a bound. */
  static final double BOUND_MARGIN = 1 - 1e-13;

  private final Deadline deadline;
  private final DesignProblem problem;
  private final Request request;
  private final TraceBound traceBound;
  private @Nullable Distribution distribution;
  private double cost = Double.POSITIVE_INFINITY;
  private double floor;
  private Witness witness = Witness.TRACE;
  private double[] mass;
  private boolean confirmed;

  private String source = "";

  Incumbent(Network network, DesignProblem problem, Request request, Deadline deadline) {
    this.problem = problem;
    this.request = request;
    this.deadline = deadline;
    traceBound = TraceBound.of(problem);
    mass = traceBound.mass();
    raiseFloor(traceBound.floor(problem, network), Witness.TRACE);
    if (problem.perRound()) {
      raiseFloor(LoadBound.floor(problem, network), Witness.LOAD);
    }
  }

  TraceBound traceBound() {
    return traceBound;
  }

  /**
   * Keeps a distribution, given its certified rate against some masses, if it is the best so far.
   */
  boolean propose(Distribution proposal, double[] itsMass, Rate rate, String itsSource) {
    // An estimate must be clearly better to displace a proven value.
    double margin = confirmed && !rate.confirmed() ? 1.001 : 1;
    boolean better = problem.cost(rate.value(), itsMass) * margin < cost || distribution == null;
    if (better) {
      replace(proposal, itsMass, rate, itsSource);
    }
    return better;
  }

  void replace(Distribution proposal, double[] itsMass, Rate rate, String itsSource) {
    // Where a baseline is itself optimal it wins by a hair, and the method keeps the credit.
    boolean tie = isBaseline(itsSource) && isSolved() && !source.equals(TreeDesign.NAME);
    source = tie ? source : itsSource;
    distribution = proposal;
    mass = itsMass;
    cost = problem.cost(rate.value(), itsMass);
    confirmed = rate.confirmed();
    show(cost, floor);
  }

  private static boolean isBaseline(String name) {
    return name.equals(UNIFORM) || name.equals(METROPOLIS);
  }

  /** Takes a bound that covers every path, less a margin for rounding. */
  void raiseFloor(double bound, Witness itsWitness) {
    if (bound * BOUND_MARGIN > floor && Double.isFinite(bound)) {
      floor = bound * BOUND_MARGIN;
      witness = itsWitness;
    }
  }

  void show(double someCost, double someFloor) {
    request.progress.report(
        problem.valueOf(someCost), problem.valueOf(someFloor), 1 - someFloor / someCost);
  }

  double cost() {
    return cost;
  }

  double floor() {
    return floor;
  }

  boolean hasDistribution() {
    return distribution != null;
  }

  boolean isSolved() {
    return gap() <= request.gap;
  }

  public double seconds() {
    return deadline.seconds();
  }

  public Distribution distribution() {
    return Objects.requireNonNull(distribution);
  }

  public Proof proof() {
    return new Proof(
            problem.goal(),
            problem.budget(),
            problem.tau(),
            request.outages,
            value(),
            confirmed,
            nu(),
            bound(),
            witness)
        .checked();
  }

  /** Returns nu under a radius goal, scaled so that the expected step is at least the spread. */
  private double @Nullable [] nu() {
    if (!problem.goal().minimises()) {
      return null;
    }
    double[] nu = Vectors.reciprocals(mass);
    Vectors.scale(nu, cost / problem.budget().spending(distribution()) / problem.cost(1, mass));
    return nu;
  }

  public double value() {
    return problem.valueOf(cost);
  }

  public double bound() {
    return problem.valueOf(floor);
  }

  public double gap() {
    return Math.abs(1 - floor / cost);
  }

  /**
   * Returns the backend that was asked for, or under auto the method that found the distribution.
   */
  public String source() {
    return request.isAuto() || isBaseline(source) ? source : request.backend;
  }

  public Design.Status status() {
    if (isSolved()) {
      return confirmed ? Design.Status.OPTIMAL : Design.Status.UNCONFIRMED;
    }
    if (deadline.isInterrupted()) {
      return Design.Status.INTERRUPTED;
    }
    return deadline.isOutOfTime() ? Design.Status.TIME_LIMIT : Design.Status.STALLED;
  }
}
