package org.netrcd.sdp.internal.design;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.Vectors;
import org.netrcd.sdp.internal.contract.Candidate;
import org.netrcd.sdp.internal.contract.DesignMethod;
import org.netrcd.sdp.internal.contract.DesignMethod.Slice;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.outages.OutageMethod;

/**
 * Starts a long design for outages from the ordinary design, mixed with even weights so that every
 * detour is in use. No outage raises a rate, so the ordinary bound holds too. On a mesh, where one
 * link matters little, the two may already meet a wide gap.
 */
final class OrdinaryStart implements DesignMethod {
  private static final double GAP = 0.03;
  private static final double EVEN_SHARE = 0.15;

  /** A shorter design gains less than the ordinary one takes. */
  private static final double LONG_SECONDS = 1;

  private final DesignTask task;
  private @Nullable Candidate mixed;

  OrdinaryStart(DesignTask task) {
    this.task = task;
  }

  static boolean appliesTo(DesignTask task) {
    return task.usesOwnMethods() && OutageMethod.secondsToWideGap(task.outages()) > LONG_SECONDS;
  }

  @Override
  public Slice advance() {
    Request request = task.request.copy();
    request.outages = false;
    request.gap = GAP;
    request.timeLimit = Math.max(0, task.deadline.secondsToLimit() / 2);
    request.limitStart = Double.NaN;
    request.notes = note -> {};
    request.progress = (value, bound, gap) -> {};
    DesignTask ordinary = new DesignTask(task.costs, task.paths, task.nodes.goal(), request);
    new Scheduler(ordinary, Methods.ALL).run();
    Candidate best = ordinary.certifier.bestBound();
    DesignProblem problem = task.problem();
    if (best == null || best.weights().length != problem.setCount()) {
      return Slice.LAST;
    }
    double[] weights = problem.normalised(problem.roughWeights());
    Vectors.axpy(
        (1 - EVEN_SHARE) / EVEN_SHARE,
        problem.normalised(Arrays.stream(best.weights()).map(w -> Math.max(0, w)).toArray()),
        weights);
    mixed = new Candidate(weights, null, best.embedding(), best.rank(), best.prices(), null);
    return new Slice(0, mixed, true);
  }

  @Override
  public @Nullable Candidate warmStart() {
    return mixed;
  }
}
