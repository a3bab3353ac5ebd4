package org.netrcd.sdp.internal.suggest;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.netrcd.core.Network;
import org.netrcd.core.PathSet;
import org.netrcd.sdp.Design;
import org.netrcd.sdp.internal.certificate.SetSystem;
import org.netrcd.sdp.internal.certificate.TraceBound;
import org.netrcd.sdp.internal.contract.DesignProblem;

/** Bounds the rate after any K candidates, without going through them. */
public final class AnyLinksBound {
  /** A design over all the candidates is made if it has at most this many times the work. */
  private static final int MOST_GROWTH = 5;

  private static final int FEW_PATHS = 5_000;

  private AnyLinksBound() {}

  /**
   * Returns the least of the bounds by the trace, by a {@link SubspaceBound subspace}, and by a
   * design over all the candidates at once.
   *
   * @param designer makes a plain design over some paths
   */
  public static double of(
      DesignProblem goal,
      Candidates candidates,
      int links,
      Function<PathSet, Design> designer,
      BooleanSupplier stop) {
    double bound =
        Math.min(byTrace(goal, candidates), SubspaceBound.of(goal, candidates, links, stop));
    List<NewLink> listed = candidates.listed();
    Network network = candidates.network();
    if (listed == null
        || listed.size() > FEW_PATHS / 10 + MOST_GROWTH * network.links() / goal.tau()
        || stop.getAsBoolean()) {
      return bound;
    }
    PathSet all = PathSet.of(candidates.with(listed), goal.tau());
    boolean isQuick =
        count(all) <= FEW_PATHS + MOST_GROWTH * count(PathSet.of(network, goal.tau()))
            && all.toArray()
                .map(paths -> new SetSystem(goal.tau(), paths, goal.lipschitz()).cheapSolver())
                .isPresent();
    return isQuick ? Math.min(bound, designer.apply(all).certificate().bound()) : bound;
  }

  private static double count(PathSet paths) {
    return paths.count().map(Number::doubleValue).orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the bound of the complete network, with every link as cheap as the cheapest. */
  private static double byTrace(DesignProblem goal, Candidates candidates) {
    double cost =
        candidates.network().hasLinkCosts() ? (goal.tau() - 1) * candidates.leastCost() : 1;
    double load = goal.perRound() ? (double) goal.tau() / goal.nodes() : 1;
    return 1 / (TraceBound.of(goal).floor() * cost * load);
  }
}
