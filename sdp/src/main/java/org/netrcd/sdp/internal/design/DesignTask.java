package org.netrcd.sdp.internal.design;

import java.util.Objects;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.internal.certificate.SetSystem;
import org.netrcd.sdp.internal.contract.Candidate;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.losses.Losses;
import org.netrcd.sdp.internal.outages.OutageSystem;
import org.netrcd.sdp.internal.sparse.LinkGraph;

/**
 * What a {@link Scheduler} works on: a whole design, or a design over some of its paths, which
 * shares the whole one's {@link Incumbent}. The sets are listed and analysed on first use.
 */
final class DesignTask {
  /** With no longer time limit, no method is given more predicted seconds than this. */
  private static final double HORIZON_SECONDS = 300;

  /** What the value along shortest paths takes, for each node and link, once time has run out. */
  private static final double LAST_RESORT_SECONDS = 4e-7;

  /** The most pairs of nodes, over all paths, that are solved for at once. */
  private static final long LISTED_PAIRS = 20_000_000;

  private static final double LISTED_COMPLETE_PATHS = 1e6;

  /** A complete network's embedding has nearly N columns, so large ones cannot be solved for. */
  private static final int MOST_COMPLETE_NODES = 320;

  /** Which sets the general methods work on. */
  enum Scope {
    ALL_PATHS,
    /** The paths are too many to list, so a {@link WorkingSet} chooses among them. */
    WORKING_SET,
    /** None: the network is complete and large, and only formulas serve. */
    NONE,
    /** The sets of a working set or a sample. A bound over them says nothing of other paths. */
    SOME_PATHS
  }

  final Problem costs;
  final PathSet paths;
  final Network network;

  /** The goal and the node data, with no sets. */
  final DesignProblem nodes;

  final Request request;
  final Deadline deadline;
  final Incumbent incumbent;
  final Certifier certifier;
  final Scope scope;
  final double gap;
  final double horizon;

  /** Whether the whole design had no distribution yet when this task began. */
  final boolean isFirstList;

  /** What the method that ran last has left for the next to start from. */
  @Nullable Candidate warmStart;

  private @Nullable DesignProblem problem;
  private @Nullable SetSystem system;
  private @Nullable OutageSystem outages;
  private @Nullable ForkJoinTask<SetSystem> analysis;

  DesignTask(Problem costs, PathSet paths, Goal goal, Request request) {
    this.costs = costs;
    this.paths = paths;
    this.request = request;
    network = paths.network();
    deadline = new Deadline(request);
    nodes = DesignProblem.withoutSets(costs, paths.tau(), goal).per(request.budget);
    incumbent = new Incumbent(network, nodes, request, deadline);
    gap = request.gap;
    horizon = HORIZON_SECONDS;
    isFirstList = true;
    problem = request.outages ? forOutages() : null;
    boolean formulasOnly =
        problem == null
            && hasFormulas()
            && usesOwnMethods()
            && network.size() > Math.max(MOST_COMPLETE_NODES, paths.tau());
    scope =
        formulasOnly
            ? Scope.NONE
            : problem != null || isListable() ? Scope.ALL_PATHS : Scope.WORKING_SET;
    certifier = new Certifier(this);
  }

  /** States the same design over some sets, to its own gap and within its own horizon. */
  DesignTask(
      DesignTask whole, DesignProblem problem, SetSystem system, double gap, double horizon) {
    this.problem = problem;
    this.system = system;
    this.gap = gap;
    this.horizon = horizon;
    costs = whole.costs;
    paths = whole.paths;
    network = whole.network;
    nodes = whole.nodes;
    request = whole.request;
    deadline = whole.deadline;
    incumbent = whole.incumbent;
    scope = Scope.SOME_PATHS;
    isFirstList = !incumbent.hasDistribution();
    certifier = new Certifier(this);
  }

  /**
   * Lists the design for the worst outage; null if no outage matters, so that the plain one serves.
   */
  private @Nullable DesignProblem forOutages() {
    Request.requireOutageRule(nodes.goal().label(), nodes.goal());
    // Three or more nodes that are all linked still lie on a path without any one link.
    if (network.isComplete() && paths.tau() > 2) {
      return null;
    }
    Losses.requireFit(network);
    if (!isListable()) {
      throw new InputException(
          "a design for outages must list its paths, and these are too many" + smallerTau());
    }
    DesignProblem listed =
        nodes.withSets(network, paths.toArray().orElseThrow()).withOutages(network);
    if (Objects.requireNonNull(listed.losses()).outages().length == 0) {
      request.notes.accept(
          "every link is a bridge, and no design survives a bridge's loss, so this is the ordinary design");
    }
    return listed.harmfulOutages().length == 0 ? null : listed;
  }

  private String smallerTau() {
    return paths.tau() > 2 ? "; use a smaller tau" : "";
  }

  /** Returns whether some outage takes a set away, and the worst one counts. */
  boolean hasOutages() {
    return problem != null && problem.losses() != null;
  }

  OutageSystem outages() {
    if (outages == null) {
      outages =
          OutageSystem.forDesign(
              Objects.requireNonNull(problem().losses()), system(), nodes.spread());
      if (!outages.isFactorised()) {
        throw new InputException(
            "a design for outages needs a factorisation, and these paths are too entangled for one to fit"
                + smallerTau());
      }
    }
    return outages;
  }

  /** Returns whether netrcd chooses among its own methods, and no conic backend is named. */
  boolean usesOwnMethods() {
    return request.isAuto() || request.backend.equals(Request.LOW_RANK);
  }

  /** The closed forms need every set to be a path, and all paths to be alike. */
  boolean hasFormulas() {
    return scope != Scope.SOME_PATHS && network.isComplete() && !network.hasLinkData();
  }

  boolean isListable() {
    if (network.hasLinkData() && paths.toArray().isEmpty()) {
      return false;
    }
    double count = paths.count().map(Number::doubleValue).orElse(Double.POSITIVE_INFINITY);
    boolean fewPairs = count * LinkGraph.pairs(paths.tau(), 1) <= LISTED_PAIRS;
    return hasFormulas()
        ? fewPairs && count <= LISTED_COMPLETE_PATHS
        : fewPairs || paths.tau() == 2 || count <= network.size();
  }

  boolean hasList() {
    return scope == Scope.ALL_PATHS || scope == Scope.SOME_PATHS;
  }

  /** Paths through all the nodes share one set, and differ only by their link data. */
  boolean hasOneSet() {
    return paths.tau() == network.size() && !network.hasLinkData();
  }

  /** Returns whether a bound over the list holds for all paths. */
  boolean coversAllPaths() {
    return scope == Scope.ALL_PATHS || hasOneSet();
  }

  /** Returns whether anything has needed the list yet. */
  boolean isListed() {
    return problem != null;
  }

  DesignProblem problem() {
    if (problem == null) {
      problem = nodes.withSets(network, paths.toArray().orElseThrow());
      deadline.keepBack(LAST_RESORT_SECONDS * (network.size() + (double) network.links()));
    }
    return problem;
  }

  /** Starts to order the network on another thread, for a method that can work without that. */
  void analyseInBackground() {
    DesignProblem listed = problem();
    analysis = ForkJoinTask.adapt(() -> analyse(listed)).fork();
  }

  SetSystem system() {
    if (system == null) {
      system = analysis == null ? analyse(problem()) : analysis.join();
    }
    return system;
  }

  private SetSystem analyse(DesignProblem listed) {
    return SetSystem.of(listed, () -> deadline.workToEnd() < 1);
  }

  boolean isSolved() {
    return incumbent.isSolved() || certifier.gap() <= gap;
  }
}
