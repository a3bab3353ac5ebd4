package org.netrcd.sdp.internal.design;

import static org.netrcd.sdp.internal.design.Registration.first;
import static org.netrcd.sdp.internal.design.Registration.last;
import static org.netrcd.sdp.internal.design.Request.INTERIOR_POINT;
import static org.netrcd.sdp.internal.design.Request.LOW_RANK;

import java.util.List;
import org.netrcd.sdp.conic.ConicBackends;
import org.netrcd.sdp.internal.conic.ConicMethod;
import org.netrcd.sdp.internal.contract.DesignMethod;
import org.netrcd.sdp.internal.design.Registration.Stage;
import org.netrcd.sdp.internal.fullrank.FullRankMethod;
import org.netrcd.sdp.internal.lowrank.FirstOrderMethod;
import org.netrcd.sdp.internal.lowrank.NewtonMethod;
import org.netrcd.sdp.internal.lowrankadmm.LowRankAdmm;
import org.netrcd.sdp.internal.outages.OutageMethod;

/** Every source of a design. A new one is a {@link DesignMethod} and an entry in {@link #ALL}. */
final class Methods {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** The prediction of a method that applies, but should run only if no other fits the horizon. */
  private static final double LAST_RESORT = Double.MAX_VALUE;

  /** A run that is predicted to take longer gets an early design, for this share of its time. */
  private static final double LONG_RUN_SECONDS = 2;

  private static final double EARLY_SHARE = 0.15;

  /** An early design ends at this gap: it then loses little, and the ADMM slows down beyond. */
  private static final double EARLY_GAP = 0.03;

  /** Below this gap, the ADMM needs too many steps to be counted on to finish. */
  private static final double FINEST_ADMM_GAP = 1e-3;

  static final Registration ADMM =
      new Registration(
              Stage.ANYTIME,
              LOW_RANK,
              "low-rank ADMM",
              Methods::admmSeconds,
              task -> new LowRankAdmm(task.problem(), task.system(), task.certifier, task.gap))
          .onlyIf(DesignTask::usesOwnMethods);

  private static final Registration NEWTON =
      new Registration(
              Stage.RACE,
              LOW_RANK,
              "low-rank Newton steps",
              task -> NewtonMethod.secondsEstimate(task.problem(), task.system()),
              task ->
                  new NewtonMethod(task.problem(), task.system(), task.certifier, task.warmStart))
          .onlyIf(DesignTask::usesOwnMethods);

  static final Registration FIRST_ORDER =
      new Registration(
              Stage.ANYTIME,
              LOW_RANK,
              "low-rank reweighting",
              task -> FirstOrderMethod.secondsEstimate(task.problem(), task.system()),
              task -> new FirstOrderMethod(task.problem(), task.system(), task.certifier))
          .onlyIf(DesignTask::usesOwnMethods);

  /** It leads because the race's predictions assume a low rank, which is wrong where it applies. */
  private static final Registration FULL_RANK =
      new Registration(
              Stage.LEAD,
              INTERIOR_POINT,
              "matrix-free interior-point steps",
              task -> task.horizon,
              task -> new FullRankMethod(task.problem(), task.system(), task.certifier))
          .onlyIf(
              task -> FullRankMethod.secondsEstimate(task.problem(), task.system()) < task.horizon)
          .onlyIf(task -> task.request.isAuto());

  private static final Registration DENSE =
      new Registration(
              Stage.RACE,
              INTERIOR_POINT,
              "the interior-point method",
              task -> ConicMethod.secondsEstimate(task.problem()),
              task -> conic(task, INTERIOR_POINT))
          .onlyIf(task -> task.request.isAuto());

  private static final Registration NAMED =
      new Registration(Stage.RACE, "", "", task -> 0, task -> conic(task, task.request.backend))
          .onlyIf(task -> !task.usesOwnMethods());

  private static final Registration UNIFORM =
      last(Incumbent.UNIFORM, Baseline::uniform).onlyIf(Baseline::appliesTo);

  private static final Registration METROPOLIS =
      last(Incumbent.METROPOLIS, Baseline::metropolis)
          .onlyIf(task -> task.nodes.perRound() && Baseline.appliesTo(task));

  /**
   * The methods for the worst outage. The dense one runs only where the barrier steps have stalled.
   */
  static final List<Registration> FOR_OUTAGES =
      List.of(
          new Registration(Stage.LEAD, LOW_RANK, "", task -> task.horizon, OrdinaryStart::new)
              .onlyIf(OrdinaryStart::appliesTo),
          new Registration(
                  Stage.LEAD,
                  LOW_RANK,
                  "low-rank barrier steps",
                  task ->
                      Double.isFinite(task.request.timeLimit)
                          ? Math.max(task.horizon, task.request.timeLimit)
                          : task.horizon,
                  task ->
                      new OutageMethod(
                          task.problem(), task.outages(), task.certifier, task.warmStart))
              .onlyIf(DesignTask::usesOwnMethods),
          DENSE,
          NAMED,
          UNIFORM,
          METROPOLIS);

  static final List<Registration> ALL =
      List.of(
          first(CompleteFormulas.NAME, CompleteFormulas::pairs).onlyIf(CompleteFormulas::hasPairs),
          first(CompleteFit.NAME, CompleteFit::new).onlyIf(CompleteFit::appliesTo),
          first(TreeDesign.NAME, TreeStart::new).onlyIf(TreeStart::appliesTo),
          first("", WorkingSet::of).onlyIf(task -> task.scope == DesignTask.Scope.WORKING_SET),
          FULL_RANK,
          new Registration(Stage.LEAD, LOW_RANK, "", Methods::earlySeconds, Methods::earlyDesign),
          ADMM,
          NEWTON,
          FIRST_ORDER,
          DENSE,
          NAMED,
          UNIFORM,
          METROPOLIS,
          last(CompleteFormulas.NAME, CompleteFormulas::shares)
              .onlyIf(task -> task.usesOwnMethods() && CompleteFormulas.mayImprove(task)),
          last(Incumbent.UNIFORM, CompleteFormulas::uniform).onlyIf(CompleteFormulas::mayImprove));

  private Methods() {}

  private static DesignMethod conic(DesignTask task, String backend) {
    return new ConicMethod(
        task.problem(),
        ConicBackends.named(backend),
        task.certifier,
        task.deadline::secondsToLimit);
  }

  /**
   * The low-rank ADMM never starts warm, so it races only if it goes first. Otherwise it is a last
   * resort.
   */
  private static double admmSeconds(DesignTask task) {
    double seconds = LowRankAdmm.secondsEstimate(task.problem(), task.system(), task.gap);
    boolean goesFirst = task.gap >= FINEST_ADMM_GAP && seconds < quickestOther(task);
    return goesFirst || seconds == NEVER ? seconds : LAST_RESORT;
  }

  /**
   * The low-rank ADMM is soonest at a wide gap. So it goes before a long run of another method,
   * which may have little to show until late, and Newton steps go on from its design.
   */
  private static double earlySeconds(DesignTask task) {
    double next = quickestOther(task);
    boolean isLong = next > LONG_RUN_SECONDS && next < task.horizon;
    return isLong && ADMM.seconds().applyAsDouble(task) == LAST_RESORT ? EARLY_SHARE * next : NEVER;
  }

  private static double quickestOther(DesignTask task) {
    return ALL.stream()
        .filter(method -> method.stage().races() && !method.equals(ADMM))
        .mapToDouble(method -> method.seconds().applyAsDouble(task))
        .min()
        .orElseThrow();
  }

  private static DesignMethod earlyDesign(DesignTask task) {
    double gap = Math.max(task.gap, EARLY_GAP);
    return new LowRankAdmm(task.problem(), task.system(), task.certifier, gap);
  }
}
