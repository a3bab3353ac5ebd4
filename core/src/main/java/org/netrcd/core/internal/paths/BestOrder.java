package org.netrcd.core.internal.paths;

import org.netrcd.core.InputException;
import org.netrcd.core.Network;

/**
 * Puts the nodes of a path in the order with the least cost over reliability, by branch and bound.
 * That ratio only grows as a path does, but it is no sum over links, so subsets cannot be
 * tabulated.
 */
public final class BestOrder {
  private static final long DETOUR_STEPS = 50_000_000;

  private final Network network;
  private final int tau;
  private final long mostSteps;
  private final int[] members;
  private final int[] trial;

  /** Marks the members that the trial path has still to visit. */
  private final boolean[] open;

  private int[] paths = new int[0];
  private int from;
  private double best;
  private double cheapest;
  private long steps;

  private BestOrder(Network network, int tau, long mostSteps) {
    this.network = network;
    this.tau = tau;
    this.mostSteps = mostSteps;
    members = new int[tau];
    trial = new int[tau];
    open = new boolean[network.size()];
  }

  /**
   * Reorders each path in place; ties keep the order given.
   *
   * @return whether every order is proven best; if the steps ran out, none is worse than before
   */
  public static boolean apply(Network network, int tau, int[] paths, long mostSteps) {
    if (tau == 2 || !network.hasLinkData()) {
      return true;
    }
    BestOrder search = new BestOrder(network, tau, mostSteps);
    search.paths = paths;
    for (; search.from < paths.length && search.steps <= mostSteps; search.from += tau) {
      search.reorder();
    }
    return search.steps <= mostSteps;
  }

  /** Reorders in place just the paths with a link down, where another order has none. */
  static void avoidLinksDown(Network network, int tau, int[] paths) {
    BestOrder search = new BestOrder(network, tau, DETOUR_STEPS);
    search.paths = paths;
    for (; search.from < paths.length; search.from += tau) {
      if (PathCosts.reliability(network, paths, search.from, tau) == 0) {
        search.steps = 0;
        search.reorder();
        if (search.steps > DETOUR_STEPS && search.best == Double.POSITIVE_INFINITY) {
          throw new InputException(
              "a path of "
                  + tau
                  + " nodes has a link down, and its nodes have too many orders to tell whether"
                  + " they lie on another path; use a smaller tau");
        }
      }
    }
  }

  private void reorder() {
    System.arraycopy(paths, from, members, 0, tau);
    mark(true);
    if (surveyLinks() > tau - 1) {
      best = 1 / PathCosts.gain(network, members, 0, tau);
      for (int first : members) {
        visit(first, 0, network.hasLinkCosts() ? 0 : 1, 1);
      }
    }
    mark(false);
  }

  private void mark(boolean isOpen) {
    for (int node : members) {
      open[node] = isOpen;
    }
  }

  /** Counts the links among the members, and finds the cheapest. */
  private int surveyLinks() {
    int ends = 0;
    cheapest = Double.POSITIVE_INFINITY;
    for (int node : members) {
      for (int k = 0; k < candidates(node); k++) {
        int other = candidate(node, k);
        if (other >= 0) {
          ends++;
          cheapest = Math.min(cheapest, linkCost(node, other));
        }
      }
    }
    return ends / 2;
  }

  private void visit(int node, int depth, double cost, double reliability) {
    double least = (cost + (tau - 1 - depth) * cheapest) / reliability;
    // The margin keeps rounding from preferring the same path backwards.
    if (!(least < best * (1 - 1e-14))) {
      return;
    }
    trial[depth] = node;
    if (depth == tau - 1) {
      best = least;
      System.arraycopy(trial, 0, paths, from, tau);
      return;
    }
    open[node] = false;
    for (int k = 0; k < candidates(node) && ++steps <= mostSteps; k++) {
      int next = candidate(node, k);
      if (next >= 0) {
        visit(
            next,
            depth + 1,
            cost + linkCost(node, next),
            reliability * network.linkReliability(node, next));
      }
    }
    open[node] = true;
  }

  /** A node's next is sought among its neighbours or among the members, whichever are fewer. */
  private int candidates(int node) {
    return Math.min(network.degree(node), tau);
  }

  /** Returns the k-th candidate if it is open and linked to the node, and otherwise -1. */
  private int candidate(int node, int k) {
    boolean amongNeighbours = network.degree(node) <= tau;
    int other = amongNeighbours ? network.neighbour(node, k) : members[k];
    return open[other] && (amongNeighbours || network.linked(node, other)) ? other : -1;
  }

  private double linkCost(int a, int b) {
    return network.hasLinkCosts() ? network.linkCost(a, b) : 0;
  }
}
