package org.netrcd.agent.internal.protocol;

import org.netrcd.core.internal.optimality.Bisection;
import java.util.function.DoublePredicate;
import java.util.List;
import org.netrcd.core.Member;

/** Weighted max-min fair shares. */
final class MaxMin implements Sharing {
  private final List<Member> members;
  private final double cap;
  private final double perWeight;

  MaxMin(List<Member> members, double cap) {
    this.members = members;
    this.cap = cap;
    perWeight = cap / members.stream().mapToDouble(Member::weight).sum();
  }

  @Override
  public Response response(int node) {
    double part = perWeight * members.get(node).weight();
    return (rest, mass, wanted, near) -> {
      double demand = Math.min(wanted, cap);
      if (rest >= demand + mass) {
        return (rest - demand + part) / (mass + part);
      }
      double b = mass + rest + part;
      return rest <= 0
          ? rest / mass
          : Math.max((rest - demand) / mass, 2 * rest / (b + Math.sqrt(b * b - 4 * mass * rest)));
    };
  }

  @Override
  public double[] fairShares(double[] wanted) {
    double[] shares = new double[wanted.length];
    DoublePredicate fills =
        level -> {
          double sum = 0;
          for (int node = 0; node < shares.length; node++) {
            shares[node] = Math.min(wanted[node], level * members.get(node).weight());
            sum += shares[node];
          }
          return sum >= cap;
        };
    fills.test(Bisection.least(0, Double.MAX_VALUE, fills));
    return shares;
  }

  @Override
  public double slope() {
    return cap;
  }

  @Override
  public double firstPrice() {
    return 0.5;
  }
}
