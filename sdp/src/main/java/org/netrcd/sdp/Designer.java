package org.netrcd.sdp;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.netrcd.core.Budget;
import org.netrcd.core.InputException;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.paths.LinkData;
import org.netrcd.sdp.internal.design.Incumbent;
import org.netrcd.sdp.internal.design.Request;
import org.netrcd.sdp.internal.design.Scheduler;

/**
 * Designs optimal path probabilities. A designer is immutable: each setting returns a new one.
 *
 * <pre>{@code
 * Design design = Designer.standard().design(problem, PathSet.of(network, 2), Goal.SIGMA_TIGHT);
 * }</pre>
 */
public final class Designer {
  /** Hears how a design is going. The figures are running estimates, not a certificate. */
  @FunctionalInterface
  public interface Progress {
    /** Takes the best value and bound so far, and their relative gap. */
    void report(double value, double bound, double gap);
  }

  private final Request request;

  private Designer(Request request) {
    this.request = request;
  }

  private Designer with(Consumer<Request> change) {
    Request copy = request.copy();
    change.accept(copy);
    return new Designer(copy);
  }

  /** Returns a designer per step, with the backend {@code auto}, gap 1e-6 and no time limit. */
  public static Designer standard() {
    return new Designer(new Request());
  }

  /**
   * Chooses what a design's value is relative to. Link costs and reliabilities come with the
   * network.
   */
  public Designer per(Budget budget) {
    return with(copy -> copy.budget = budget);
  }

  /** Returns what a design's value is relative to. */
  public Budget budget() {
    return request.budget;
  }

  /**
   * Designs for the worst outage: the loss of one link that is no bridge. A design's value and
   * bound are then that outage's rate. Only the goals that are rates have such a design.
   *
   * @see Outages
   */
  public Designer outages() {
    return with(copy -> copy.outages = true);
  }

  /** Returns whether designs are for the worst outage. */
  public boolean survivesOutages() {
    return request.outages;
  }

  /**
   * Checks that a rule can do what this designer is set to.
   *
   * @throws InputException if it is for outages, and the rule is a formula or a radius
   */
  public void check(Rule rule) {
    if (request.outages) {
      Request.requireOutageRule(rule.name(), rule.goal().orElse(null));
    }
  }

  /**
   * Returns whether designs are per step and for the intact network, which a formula may replace.
   */
  boolean isPlain() {
    return request.budget == Budget.STEP && !request.outages;
  }

  Request settings() {
    return request.copy();
  }

  /** Chooses {@code auto}, {@code low-rank}, or a conic backend such as {@code interior-point}. */
  public Designer backend(String name) {
    Request.requireBackend(name);
    return with(copy -> copy.backend = name);
  }

  /** Sets the relative gap at which a design is done. */
  public Designer gap(double gap) {
    if (!(gap > 0 && gap < 1)) {
      throw new InputException("the gap must lie between 0 and 1, but it is " + gap);
    }
    return with(copy -> copy.gap = gap);
  }

  /**
   * Ends the design after this long, give or take 10% or 2 seconds, its certificate included. If
   * that leaves no time to find the value, a far lower one is given, and is not confirmed. Under a
   * {@link Planner}, the limit covers all the designs of a plan together.
   */
  public Designer timeLimit(Duration limit) {
    if (limit.isNegative()) {
      throw new InputException("the time limit must not be negative");
    }
    double seconds = limit.toSeconds() + limit.toNanosPart() * 1e-9;
    return with(copy -> copy.timeLimit = seconds);
  }

  /** Replaces the clock, which gives seconds from any origin. */
  Designer clock(DoubleSupplier clock) {
    return with(copy -> copy.clock = clock);
  }

  /** Starts the time limit now, for all the designs of the designer that is returned. */
  Designer startingNow() {
    return with(copy -> copy.limitStart = copy.clock.getAsDouble());
  }

  /** Returns the time since {@link #startingNow}. */
  double elapsed() {
    return request.clock.getAsDouble() - request.limitStart;
  }

  /** Returns whether the time since {@link #startingNow} is up, or the caller has asked to stop. */
  boolean isOver() {
    return elapsed() >= request.timeLimit || request.stop.getAsBoolean();
  }

  void note(String text) {
    request.notes.accept(text);
  }

  /**
   * Stops the search once a condition becomes true. It is asked often, from the thread that calls
   * {@link #design} and from others at the same time, so it must be quick and thread-safe.
   */
  public Designer stopWhen(BooleanSupplier stop) {
    return with(copy -> copy.stop = stop);
  }

  /**
   * Reports progress as the design runs. It is called on the thread that calls {@link #design},
   * unless a backend of your own reports from another.
   */
  public Designer onProgress(Progress progress) {
    return with(copy -> copy.progress = progress);
  }

  /**
   * Passes on remarks for the user, such as a change of method, on the same thread as {@link
   * #onProgress}.
   */
  public Designer onNote(Consumer<String> notes) {
    return with(copy -> copy.notes = notes);
  }

  /**
   * Finds the probabilities that are best for a goal.
   *
   * @throws InputException if the node data do not allow the goal, or the problem will not fit
   * @throws org.netrcd.sdp.conic.BackendException if the chosen backend is missing or fails, or if
   *     rounding puts the value beyond its bound
   */
  public Design design(Problem problem, PathSet paths, Goal goal) {

    Incumbent best = Scheduler.design(problem, LinkData.shared(problem, paths), goal, request);
    Certificate certificate = new Certificate(best.proof(), problem, best.distribution());
    return new Design(
        goal, best.distribution(), certificate, best.status(), best.source(), best.seconds());
  }
}
