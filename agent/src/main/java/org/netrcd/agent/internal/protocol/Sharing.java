package org.netrcd.agent.internal.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.netrcd.core.Central;
import org.netrcd.core.Costs;
import org.netrcd.core.Member;
import org.netrcd.core.Network;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemBuilder;
import org.netrcd.core.internal.optimality.Bisection;
import org.netrcd.core.internal.problem.Model;
import org.netrcd.core.internal.problem.StoredProblem;

/**
 * The rule by which the cap is shared: at the least sum of costs, with no node above its demand.
 * Weighted max-min fair shares are the case in which a node's cost is {@code x^2 / weight}.
 */
public final class Sharing {
  /** What all nodes together take above their demands for a unit of price, over the cap. */
  private static final double HEADROOM = 2;

  private final Network network;
  private final List<Member> members;
  private final double cap;
  private final boolean byWeight;

  /** What each node gets by its weight, if all nodes want more. */
  private final double[] parts;

  private final List<Model> costs = new ArrayList<>();
  private final PriceScale scale;

  Sharing(Network network, List<Member> members, double cap) {
    this.network = network;
    this.members = members;
    this.cap = cap;
    byWeight = members.get(0).cost().isEmpty();
    double weights = members.stream().mapToDouble(Member::weight).sum();
    parts = members.stream().mapToDouble(member -> member.weight() / weights * cap).toArray();
    for (int node = 0; node < parts.length; node++) {
      Member member = members.get(node);
      double part = parts[node];
      Problem alone =
          Problem.builder(Network.of(List.of(network.id(node))))
              .cost(0, member.cost().orElseGet(() -> Costs.quadratic(0.5 / part, 0, 0)))
              .bounds(0, member.min(), member.max())
              .build();
      costs.add(StoredProblem.of(alone).plain());
    }
    scale = PriceScale.of(costs, cap);
  }

  Response response(int node) {
    return new Response(scale, costs.get(node), cap, HEADROOM * cap / parts.length);
  }

  /**
   * Returns a price as users know it. With costs that is the marginal cost. With weights it is the
   * scarcity: a node's part by weight over the most that it can get, and 0 if there is plenty.
   */
  double shown(double price) {
    if (!byWeight) {
      return scale.marginalAt(price);
    }
    boolean plenty = price >= scale.top();
    return plenty ? 0 : 1 / Math.max(scale.marginalAt(price), Math.ulp(1.0));
  }

  /** Returns what each node would use if one place shared out the cap, given what each wants. */
  public double[] fairShares(double[] wanted) {
    if (Arrays.stream(wanted).sum() <= cap * (1 + 1e-12)) {
      return wanted.clone();
    }
    if (byWeight) {
      double[] shares = new double[wanted.length];
      double level = Bisection.least(0, Double.MAX_VALUE, at -> fill(at, wanted, shares) >= cap);
      fill(level, wanted, shares);
      return shares;
    }
    ProblemBuilder problem = Problem.builder(network).total(cap);
    for (int node = 0; node < wanted.length; node++) {
      problem
          .cost(node, members.get(node).cost().orElseThrow())
          .bounds(node, Math.min(members.get(node).min(), wanted[node]), wanted[node]);
    }
    return Central.solve(problem.build()).x();
  }

  /** Gives each node a multiple of its part, within its bounds, and returns the sum. */
  private double fill(double level, double[] wanted, double[] shares) {
    double sum = 0;
    for (int node = 0; node < shares.length; node++) {
      shares[node] = Math.min(wanted[node], Math.max(members.get(node).min(), level * parts[node]));
      sum += shares[node];
    }
    return sum;
  }
}
