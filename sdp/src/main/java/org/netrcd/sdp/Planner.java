package org.netrcd.sdp;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Acceleration;
import org.netrcd.core.Budget;
import org.netrcd.core.Distribution;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.SolverState;
import org.netrcd.core.internal.paths.AcceleratedPaths;
import org.netrcd.core.internal.paths.Coupling;
import org.netrcd.core.internal.paths.LinkData;
import org.netrcd.sdp.internal.acceleration.AcceleratedDesign;
import org.netrcd.sdp.internal.acceleration.BudgetSearch;
import org.netrcd.sdp.internal.acceleration.Formula;
import org.netrcd.sdp.internal.acceleration.Safeguards;
import org.netrcd.sdp.internal.certificate.Rate;

/**
 * Chooses a method and its probabilities, and designs them only as finely as pays. A planner is
 * immutable: each setting returns a new one.
 *
 * <pre>{@code
 * Solution solution = Planner.standard().plan(problem, PathSet.of(network, 2)).rcd().solve(problem);
 * }</pre>
 */
public final class Planner {
  /** The accelerated rate goes as the root of a design's value, so this gap costs 41% at most. */
  private static final double COARSE_GAP = 0.5;

  /** A descent that is predicted to be shorter than this keeps its proven rate. */
  private static final double LONG_EPOCHS = 2_000;

  /**
   * Relay through the method of multipliers only if that makes theta this many times larger, since
   * at the same theta it takes 5 to 20 times the steps.
   */
  private static final double RELAYING_GAIN = 20;

  /**
   * Accelerate only if that is guaranteed to be this many times faster, since plain steps usually
   * beat their own guarantee.
   */
  private static final double LEAST_GAIN = 1.25;

  private @Nullable Method method;
  private @Nullable Rule rule;
  private Designer designer = Designer.standard();
  private boolean keepsGap;

  private Planner() {}

  /** Returns a planner that chooses everything itself. */
  public static Planner standard() {
    return new Planner();
  }

  /**
   * Sets the method. By default it is {@code RCD} for a named rule or given probabilities, else
   * {@code AUTO}.
   */
  public Planner method(Method method) {
    Planner changed = copy();
    changed.method = method;
    return changed;
  }

  /**
   * Sets the rule, and with it the method {@code RCD} unless {@link #method} sets another. To name
   * a rule and keep acceleration, use {@link #rule(Rule, Method)}.
   *
   * <p>By default the rule is {@link Rule#defaultFor}; with bounds or a sigma of 0, it is half a
   * design and half {@code uniform}, because a design cannot know the curvatures that the run will
   * meet.
   */
  public Planner rule(Rule rule) {
    Planner changed = copy();
    changed.rule = rule;
    return changed;
  }

  /**
   * Sets the rule and the method together, as in {@code rule(Rule.defaultFor(problem),
   * Method.AUTO)}.
   */
  public Planner rule(Rule rule, Method method) {
    return rule(rule).method(method);
  }

  /**
   * Sets the designer. Its gap serves {@code RCD}; the other methods mostly take a coarser one. Its
   * time limit covers all the designs of one plan together.
   */
  public Planner designer(Designer designer) {
    Planner changed = copy();
    changed.designer = designer;
    return changed;
  }

  /** Makes every method design to the designer's own gap. */
  public Planner keepGap() {
    Planner changed = copy();
    changed.keepsGap = true;
    return changed;
  }

  /** Plans a descent along these paths. */
  public Plan plan(Problem problem, PathSet paths) {
    if (rule != null) {
      designer.check(rule);
    }
    if (method == null && rule != null && rule.goal().equals(Rule.defaultFor(problem).goal())) {
      designer.note(
          "naming the rule "
              + rule.name()
              + " has turned acceleration off; use rule(rule, Method.AUTO) to keep it, or"
              + " rule(rule, Method.RCD) for plain steps");
    }
    Method wanted = wanted();
    return designer(designer.startingNow()).plan(wanted, problem, LinkData.shared(problem, paths));
  }

  /**
   * Plans a descent that goes on from a state. It keeps the state's design, unless this planner
   * names another method or rule or designs for outages, or the design no longer {@link
   * SolverState#designSuits suits}.
   */
  public Plan plan(Problem problem, SolverState state) {
    Plan kept = Plan.resuming(problem, state, designer.budget());
    Method wanted = wanted();
    boolean asked =
        !designer.survivesOutages()
            && (wanted == Method.AUTO || wanted == kept.method())
            && (rule == null || state.rule().equals(Optional.of(rule.name())));
    if (asked && state.designSuits(problem)) {
      return kept;
    }
    // AUTO never chooses ADMM, so a user who has a state of it has asked for it.
    Planner fresh =
        wanted == Method.AUTO && method == null && kept.method() == Method.ADMM
            ? method(Method.ADMM)
            : this;
    return fresh
        .plan(problem, PathSet.of(problem.network(), state.distribution().tau()))
        .from(state);
  }

  /** Plans a descent on given probabilities, which an accelerated one takes as its weights. */
  public Plan plan(Problem problem, Distribution distribution) {
    Designer timed = designer.startingNow();
    Distribution weights = LinkData.shared(problem, distribution);
    if (method == Method.ADMM) {
      return AdmmPlanner.plan(problem, weights, timed);
    }
    Acceleration acceleration =
        method == null || method == Method.RCD
            ? null
            : accelerate(method, problem, weights, AcceleratedDesign.of(problem, weights, null));
    return new Plan(problem, null, weights, acceleration, designer.budget(), timed.elapsed());
  }

  /** A rule alone means plain steps, as in release 0.2.0. */
  private Method wanted() {
    return method != null ? method : rule == null ? Method.AUTO : Method.RCD;
  }

  /** Takes the quickest weights that serve: a formula's, and otherwise a design's. */
  private Plan plan(Method wanted, Problem problem, PathSet paths) {
    if (wanted == Method.ADMM) {
      return AdmmPlanner.plan(problem, paths, rule, designer, keepsGap);
    }
    if (wanted == Method.RCD) {
      return finish(problem, choose(problem, paths, designer), null);
    }
    boolean isFree = !keepsGap && rule == null && designer.isPlain();
    Formula formula = isFree ? Formula.forPaths(problem, paths).orElse(null) : null;
    Plan plan = formula == null ? null : byFormula(formula, wanted, problem, paths);
    return plan != null ? plan : byDesign(wanted, problem, paths);
  }

  /** Returns null if the formula's weights are so poor that a design would repay its time. */
  private @Nullable Plan byFormula(Formula formula, Method wanted, Problem problem, PathSet paths) {
    Optional<Problem> guess = guessSigma(problem);
    Problem target = guess.orElse(problem);
    Choice choice = Rule.of(formula.name(), formula.weights()).apply(target, paths, designer);
    Distribution weights = choice.distribution();
    AcceleratedDesign design = AcceleratedDesign.of(target, weights, null);
    Plan relaying = mayRelay(wanted, problem) ? relayingAgainst(design, problem, paths) : null;
    if (relaying != null || !formula.suffices(target, design)) {
      return relaying;
    }
    AcceleratedDesign own = guess.isEmpty() ? design : AcceleratedDesign.of(problem, weights, null);
    return finish(problem, choice, accelerate(wanted, problem, weights, own));
  }

  private Plan byDesign(Method wanted, Problem problem, PathSet paths) {
    Choice choice = choose(problem, paths, keepsGap ? designer : designer.gap(COARSE_GAP));
    AcceleratedDesign design = accelerated(problem, choice);
    if (wanted == Method.AUTO
        && !keepsGap
        && isCloseCall(problem, choice, design)
        && Formula.isQuickToDesign(paths)
        && !designer.isOver()) {
      Choice fine = choose(problem, paths, designer);
      // What is left of a time limit may not even reach the coarse design's value.
      if (!fine.stoppedShort() || value(fine) > value(choice)) {
        choice = fine;
        design = accelerated(problem, fine);
      }
    }
    Distribution weights = choice.distribution();
    if (mayRelay(wanted, problem)) {
      // With a sigma of 0 the problem's own theta is too hopeful: it is as if every sigma were L.
      Problem guess = guessSigma(problem).orElse(null);
      AcceleratedDesign direct =
          guess == null ? design : AcceleratedDesign.of(guess, weights, null);
      Plan relaying = relayingAgainst(direct, problem, paths);
      if (relaying != null) {
        return relaying;
      }
    }
    return finish(problem, choice, accelerate(wanted, problem, weights, design));
  }

  private Plan finish(Problem problem, Choice choice, @Nullable Acceleration acceleration) {
    return new Plan(
        problem,
        choice,
        choice.distribution(),
        acceleration,
        designer.budget(),
        designer.elapsed());
  }

  private static double value(Choice choice) {
    return choice.design().orElseThrow().certificate().value();
  }

  /** Returns whether the paper's steps on a fine design may be as good as this acceleration. */
  private boolean isCloseCall(Problem problem, Choice coarse, AcceleratedDesign accelerated) {
    Certificate proof = proofOfRate(problem, coarse);
    return proof != null && accelerated.ratePer(designer.budget()) < LEAST_GAIN * proof.bound();
  }

  private boolean mayRelay(Method wanted, Problem problem) {
    return wanted == Method.AUTO && rule == null && Coupling.gainsByRelaying(problem);
  }

  /**
   * A node with a large L moves little in a step, so little passes through it whatever the
   * probabilities. Where that makes the direct descent long, returns a plan inside the method of
   * multipliers, which gives all nodes the same L.
   */
  private @Nullable Plan relayingAgainst(AcceleratedDesign direct, Problem problem, PathSet paths) {
    double theta = direct.paths().coupling().theta();
    if (Formula.DECAYS / theta < LONG_EPOCHS * problem.network().size()) {
      return null;
    }
    Plan relaying = plan(Method.ACCELERATED, Coupling.relaying(problem), paths);
    Acceleration steps = relaying.acceleration().orElseThrow();
    return AcceleratedPaths.of(steps).coupling().theta() > RELAYING_GAIN * theta
        ? finish(problem, relaying.choice().orElseThrow(), steps)
        : null;
  }

  /** Returns the constants to design for, where some sigmas are 0 and there are no bounds. */
  private static Optional<Problem> guessSigma(Problem problem) {
    return Coupling.Form.of(problem) == Coupling.Form.CONVEX
        ? Safeguards.withLeastSigma(problem)
        : Optional.empty();
  }

  private static boolean isClosedForm(PathSet paths) {
    return paths.network().isComplete() && !paths.network().hasLinkData();
  }

  private Choice choose(Problem problem, PathSet paths, Designer using) {
    if (rule != null || Coupling.Form.of(problem) == Coupling.Form.STRONGLY_CONVEX) {
      return (rule == null ? Rule.of(Goal.SIGMA_TIGHT) : rule).apply(problem, paths, using);
    }
    boolean closedForm = isClosedForm(paths);
    if (closedForm
        && !using.survivesOutages()
        && Coupling.Form.of(problem) == Coupling.Form.BOUNDED) {
      return Rule.named("uniform").apply(problem, paths, using);
    }
    Optional<Problem> guess = guessSigma(problem);
    Rule designed = Rule.of(guess.isPresent() ? Goal.SIGMA_TIGHT : Goal.LAMBDA2);
    Choice choice = designed.apply(guess.orElse(problem), paths, using);
    if (closedForm) {
      return choice;
    }
    Rule mixed =
        Rule.of(
            designed.name() + "+uniform", (other, its) -> choose(other, its, using).distribution());
    return new Choice(
        mixed,
        Safeguards.withUniform(choice.distribution(), paths),
        choice.design().orElseThrow(),
        choice.seconds());
  }

  private @Nullable Acceleration accelerate(
      Method wanted, Problem problem, Distribution weights, AcceleratedDesign first) {
    Budget budget = designer.budget();
    AcceleratedDesign best = BudgetSearch.improve(problem, weights, first, budget);
    double gain = first.gainOver(weights, budget) * (best.ratePer(budget) / first.ratePer(budget));
    // With a sigma of 0 and no bounds, 1/k^2 is always the better guarantee.
    boolean better = gain >= LEAST_GAIN || Coupling.Form.of(problem) == Coupling.Form.CONVEX;
    return wanted == Method.ACCELERATED || better ? best.paths() : null;
  }

  /** Returns the design's certificate, where it proves the very rate that the descent has. */
  private static @Nullable Certificate proofOfRate(Problem problem, Choice choice) {
    Design design = choice.design().orElse(null);
    return design != null
            && design.goal() == Goal.SIGMA_TIGHT
            && !design.certificate().coversOutages()
            && Coupling.Form.of(problem) == Coupling.Form.STRONGLY_CONVEX
        ? design.certificate()
        : null;
  }

  /** Accelerates a choice, with the rate of its certificate where that is the descent's rate. */
  private AcceleratedDesign accelerated(Problem problem, Choice choice) {
    Certificate proof = proofOfRate(problem, choice);
    Distribution weights = choice.distribution();
    Rate known =
        proof == null
            ? null
            : new Rate(
                proof.value() * designer.budget().spending(weights),
                proof.isConfirmed(),
                new double[0]);
    return AcceleratedDesign.of(problem, weights, known);
  }

  private Planner copy() {
    Planner copy = new Planner();
    copy.method = method;
    copy.rule = rule;
    copy.designer = designer;
    copy.keepsGap = keepsGap;
    return copy;
  }
}
