package org.netrcd.sdp.internal.design;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Distribution;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.certificate.Embeddings;
import org.netrcd.sdp.internal.certificate.Prices;
import org.netrcd.sdp.internal.certificate.Rate;
import org.netrcd.sdp.internal.certificate.Scorer;
import org.netrcd.sdp.internal.certificate.SetSystem;
import org.netrcd.sdp.internal.certificate.TreeRate;
import org.netrcd.sdp.internal.contract.Candidate;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.contract.Offer;
import org.netrcd.sdp.internal.contract.OutageEmbedding;
import org.netrcd.sdp.internal.contract.Standing;
import org.netrcd.sdp.internal.contract.Witness;
import org.netrcd.sdp.internal.outages.OutageBound;
import org.netrcd.sdp.internal.search.BallBound;
import org.netrcd.sdp.internal.search.FullSearch;
import org.netrcd.sdp.internal.search.PathMeasure;
import org.netrcd.sdp.internal.sparse.RootedTree;
import org.netrcd.sdp.internal.spectrum.Spread;

/**
 * Computes the value and the bound of whatever a method offers, trusting none of the method's own
 * figures, and passes the best to the {@link Incumbent}. A bound goes there only if it holds for
 * every path.
 */
final class Certifier implements Standing {
  /** Probabilities on a complete network that have a formula and no list. */
  record Unlisted(Distribution distribution, double[] mass) implements Offer {}

  /** A candidate over another list of sets than the task's. */
  record Sampled(DesignTask sample, Candidate candidate) implements Offer {}

  /** An embedding of one column, which is checked without the ordering of the network. */
  record Line(double[] positions) implements Offer {}

  /** Weights on a spanning tree, whose nodes are numbered in some order. */
  record Tree(int[] order, RootedTree tree, double[] weights) implements Offer {}

  /** A candidate that replaces the best design, whatever its certified value. */
  record Replacement(Candidate candidate) implements Offer {}

  /** A proven value takes up to the first number of factorisations, and a close one the sum. */
  private static final double LEAST_FACTORISATIONS = 2;

  private static final double EXTRA_FACTORISATIONS = 1.5;

  /** The randomised test needs no repeating, and takes about its prediction. */
  private static final double LEAST_TESTS = 1.5;

  /** The extra factorisations get this share of a limit at most, so more time means more search. */
  private static final double EXTRA_SHARE = 0.05;

  /** A factorisation is put off if it takes over a second, and over twice the randomised test. */
  private static final double COSTLY_SECONDS = 1;

  /** A tested value may be this much too low, so a finer gap needs the factorisation. */
  private static final double TEST_ERROR = 0.01;

  /** A kept design whose value has passed the randomised test, and awaits a factorisation. */
  private record Tested(double[] weights, double[] mass, Rate rate, String source) {}

  private final DesignTask task;
  private double cost = Double.POSITIVE_INFINITY;
  private double floor;
  private @Nullable Candidate bestBound;
  private @Nullable Tested tested;
  private Rate lastRate = new Rate(0, false, new double[0]);

  /** The longest that a certificate has taken, in predicted seconds. */
  private double longest;

  Certifier(DesignTask task) {
    this.task = task;
  }

  /** Certifies an offer. If it is the best so far, the design names the source as its backend. */
  void certify(Offer offer, String source) {
    if (offer instanceof Candidate candidate) {
      certify(candidate, source, false);
    } else if (offer instanceof Replacement replacement) {
      certify(replacement.candidate(), source, true);
    } else if (offer instanceof Sampled sampled) {
      sampled.sample().certifier.certify(sampled.candidate(), source);
      sampled.sample().certifier.confirm();
    } else if (offer instanceof Line line) {
      double[] y = line.positions();
      bound(new Candidate(new double[0], null, y, 1), TreeStart.stretches(task.problem(), y));
    } else if (offer instanceof Tree tree) {
      DesignProblem problem = task.problem();
      Rate rate = TreeRate.of(problem.renumbered(tree.order()), tree.tree(), tree.weights());
      task.incumbent.propose(distribution(tree.weights()), problem.nodeData(), rate, source);
    } else {
      certifyUnlisted((Unlisted) offer, source);
    }
  }

  private void certifyUnlisted(Unlisted offer, String source) {
    Distribution distribution = offer.distribution();
    Rate rate =
        Scorer.of(distribution, task.nodes.lipschitz())
            .rate(new Spread(offer.mass(), task.nodes.plainMean()))
            .times(1 / task.nodes.budget().spending(distribution));
    task.incumbent.propose(distribution, offer.mass(), rate, source);
  }

  private void certify(Candidate candidate, String source, boolean replaces) {
    double before = task.deadline.seconds();
    double[] y = candidate.embedding();
    if (candidate.rank() > 0 && isPositive(Vectors.dot(y, y))) {
      bound(candidate, task.system().stretches(y, candidate.rank()));
    }
    if (candidate.outages() != null) {
      boundOutages(candidate.outages(), candidate.prices());
    }
    double[] weights = Arrays.stream(candidate.weights()).map(w -> Math.max(0, w)).toArray();
    double[] nu = candidate.nu();
    double[] mass = nu == null ? task.nodes.nodeData() : masses(nu);
    if (!isPositive(Vectors.sum(weights)) || !isPositive(Vectors.sum(mass))) {
      return;
    }
    double[] mode = candidate.mode() == null ? longestColumn(candidate) : candidate.mode();
    Rate rate = rate(weights, mass, mode, testsFirst());
    lastRate = rate;
    double achieved = task.nodes.cost(rate.value(), mass);
    boolean kept = replaces;
    if (replaces) {
      task.incumbent.replace(distribution(weights), mass, rate, source);
    } else if (achieved < cost || !task.incumbent.hasDistribution()) {
      cost = Math.min(cost, achieved);
      kept = task.incumbent.propose(distribution(weights), mass, rate, source);
    }
    if (kept && testsFirst()) {
      tested = new Tested(weights, mass, rate, source);
    }
    longest = Math.max(longest, (task.deadline.seconds() - before) / task.deadline.slowdown());
    if (gap() <= TEST_ERROR) {
      confirm();
    }
  }

  /**
   * On a large expander a factorisation takes longer than the whole search. Candidates there get
   * the randomised test, and only the last one is factorised.
   */
  private boolean testsFirst() {
    SetSystem system = task.system();
    return !task.hasOutages()
        && system.secondsToCertify() > Math.max(COSTLY_SECONDS, 2 * system.secondsToTest());
  }

  /** Proves a value that has only been tested. If time runs out, the tested value stays. */
  void confirm() {
    Tested last = tested;
    tested = null;
    if (last == null || task.deadline.workToEnd() < task.system().secondsToCertify()) {
      return;
    }
    Rate rate = rate(last.weights(), last.mass(), last.rate().mode(), false);
    if (rate.confirmed() && rate.value() >= (1 - TEST_ERROR) * last.rate().value()) {
      cost = task.nodes.cost(rate.value(), last.mass());
      task.incumbent.replace(distribution(last.weights()), last.mass(), rate, last.source());
    }
  }

  private Rate rate(double[] weights, double[] mass, double[] mode, boolean byTest) {
    double[] spent = task.problem().normalised(weights);
    if (task.hasOutages()) {
      return task.outages().worst(spent).rate();
    }
    Spread spread = new Spread(mass, task.nodes.plainMean());
    double tolerance = Math.max(1e-13, Math.min(1e-9, task.gap / 1000));
    return byTest
        ? task.system().testedRate(spent, spread, mode, task.deadline::workToEnd)
        : task.system().rateWithin(spent, spread, mode, tolerance, task.deadline::workToEnd);
  }

  private Distribution distribution(double[] weights) {
    return task.problem().distribution(task.network, weights);
  }

  private void bound(Candidate candidate, double[] stretch) {
    DesignProblem problem = task.problem();
    double[] y = candidate.embedding();
    int rank = candidate.rank();
    double[] prices = Prices.fitted(problem, stretch, candidate.prices(), task.gap);
    double bound = Embeddings.reach(problem, y, rank) / Prices.tautest(problem, stretch, prices);
    if (bound > floor && Double.isFinite(bound)) {
      floor = bound;
      bestBound = new Candidate(candidate.weights(), candidate.nu(), y, rank, prices, null);
      if (task.coversAllPaths()) {
        task.incumbent.raiseFloor(bound, Witness.of(y, rank, prices));
      }
    }
  }

  private void boundOutages(OutageEmbedding embedding, double @Nullable [] guess) {
    DesignProblem problem = task.problem();
    double kept = secondsToCertify();
    OutageBound sums = OutageBound.of(problem, embedding, () -> task.deadline.workToEnd() < kept);
    double[] prices = Prices.fitted(problem, sums.stretch(), guess, task.gap);
    task.incumbent.raiseFloor(
        sums.reach() / Prices.tautest(problem, sums.stretch(), prices),
        Witness.of(sums.used(), prices));
  }

  /**
   * Takes an embedding's bound over paths that are not listed, and returns their largest stretch;
   * that is infinite unless a full search has found it.
   *
   * @param taut the largest stretch of a listed path
   * @param search a search of the same embedding that has not run yet; null if it would be too long
   */
  double boundUnlisted(PathMeasure measure, double taut, @Nullable FullSearch search) {
    double largest = search == null ? Double.POSITIVE_INFINITY : search.run();
    boolean byBalls = !Double.isFinite(largest) && !task.network.isComplete() && !shouldStop();
    Witness witness = measure.witness();
    task.incumbent.raiseFloor(
        Embeddings.reach(task.nodes, witness.embedding(), witness.rank())
            / Math.max(taut, byBalls ? BallBound.of(measure) : largest),
        witness);
    return largest;
  }

  /** A solver's nu can reach 0, or pass it by rounding, at a node that sits on the centre. */
  private double[] masses(double[] nu) {
    double[] radius = task.nodes.nodeData();
    double least = 1e-11 * Vectors.dot(radius, nu, radius) / Vectors.sum(radius);
    double[] mass = new double[nu.length];
    for (int i = 0; i < nu.length; i++) {
      mass[i] = least > 0 ? 1 / Math.max(nu[i], least / radius[i]) : Double.NaN;
    }
    return mass;
  }

  private double[] longestColumn(Candidate candidate) {
    double[] longest = new double[task.nodes.nodes()];
    for (int c = 0; c < candidate.rank(); c++) {
      double[] column = Vectors.column(candidate.embedding(), candidate.rank(), c);
      new Spread(task.nodes.nodeData(), true).centre(column);
      double square = Vectors.dot(column, column);
      if (square > Vectors.dot(longest, longest) && Double.isFinite(square)) {
        longest = column;
      }
    }
    return longest;
  }

  private static boolean isPositive(double value) {
    return value > 0 && Double.isFinite(value);
  }

  /** Predicts the least time in which a candidate gets a value. */
  double secondsToCertify() {
    if (task.hasOutages()) {
      return task.outages().secondsForWorst();
    }
    return testsFirst() ? task.system().secondsToTest() : task.system().secondsToCertify();
  }

  /** Predicts the time to keep back for a last candidate's certificate. */
  double secondsToReserve() {
    SetSystem system = task.system();
    boolean factorises = system.analysis() != null;
    double least = factorises && !testsFirst() ? LEAST_FACTORISATIONS : LEAST_TESTS;
    double extra = factorises ? EXTRA_FACTORISATIONS * system.secondsToCertify() : 0;
    return Math.max(longest, least * secondsToCertify())
        + Math.min(extra, EXTRA_SHARE * task.request.timeLimit);
  }

  /** Returns the candidate whose embedding gave the best bound over this task's list. */
  @Nullable Candidate bestBound() {
    return bestBound;
  }

  /** Returns the rate and the slowest mode of the last candidate, good or bad. */
  Rate lastRate() {
    return lastRate;
  }

  @Override
  public double wantedGap() {
    return task.gap;
  }

  @Override
  public double cost() {
    return cost;
  }

  @Override
  public double floor() {
    return Math.max(floor, task.incumbent.floor());
  }

  @Override
  public boolean shouldStop() {
    return task.deadline.stopsSearch();
  }

  @Override
  public void estimate(double value, double bound) {
    Incumbent best = task.incumbent;
    double shownFloor =
        Math.max(best.floor(), task.coversAllPaths() ? task.nodes.valueOf(bound) : 0);
    double shownCost = Math.min(best.cost(), task.nodes.valueOf(value));
    // A solver's early iterates are infeasible, and figures that cross show it.
    if (shownCost >= shownFloor) {
      best.show(shownCost, shownFloor);
    } else {
      best.show(best.cost(), best.floor());
    }
  }

  @Override
  public void note(String text) {
    task.request.notes.accept(text);
  }
}
