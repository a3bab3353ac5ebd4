package org.netrcd.sdp.internal.design;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.internal.contract.DesignMethod;
import org.netrcd.sdp.internal.contract.DesignMethod.Slice;
import org.netrcd.sdp.internal.contract.Offer;
import org.netrcd.sdp.internal.design.Registration.Stage;

/**
 * Runs a design: decides which method gets the next slice of work, and has every offer certified.
 *
 * <p>The order of the slices follows from predicted seconds alone. The clock decides only where
 * that sequence is cut off. So a run is repeatable, and a longer time limit does all that a shorter
 * one does, and then more.
 */
public final class Scheduler {
  /** A paused method counts as needing at least this many times what it was allowed. */
  private static final double BACKOFF = 4;

  /** A registered method's state in this design. */
  private final class Entrant {
    final Registration registration;
    private @Nullable DesignMethod method;

    /** The predicted time of its whole run; infinite if it does not apply. */
    double total;

    double spent;

    Entrant(Registration registration) {
      this.registration = registration;
      total = registration.seconds().applyAsDouble(task);
    }

    DesignMethod method() {
      method = method == null ? registration.create().apply(task) : method;
      return method;
    }

    /** Runs one slice, and returns whether it was the method's last. */
    boolean advance() {
      double before = deadline.seconds();

      Slice slice = method().advance();
      spent += slice.seconds();
      deadline.observe(slice.seconds(), deadline.seconds() - before);
      certify(slice.offer());
      return slice.isLast();
    }

    void certify(@Nullable Offer offer) {
      if (offer != null) {
        task.certifier.certify(offer, registration.backend());
      }
    }

    double needed() {
      return spent + method().secondsToFinish();
    }
  }

  private final DesignTask task;
  private final Deadline deadline;
  private final List<Registration> methods;
  private final List<Entrant> waiting = new ArrayList<>();
  private String lastWords = "";

  Scheduler(DesignTask task, List<Registration> methods) {
    this.task = task;
    this.methods = methods;
    deadline = task.deadline;
  }

  /** Runs a whole design with all the methods. */
  public static Incumbent design(Problem problem, PathSet paths, Goal goal, Request request) {
    DesignTask task = new DesignTask(problem, paths, goal, request);
    new Scheduler(task, task.hasOutages() ? Methods.FOR_OUTAGES : Methods.ALL).run();
    return task.incumbent;
  }

  void run() {
    runInOrder(Stage.FIRST);
    if (task.hasList() && !task.isSolved()) {
      search();
    }
    runInOrder(Stage.LAST);
    task.certifier.confirm();
  }

  private void runInOrder(Stage stage) {
    for (Registration registration : methods) {
      if (registration.stage() == stage && isNeeded(stage)) {
        Entrant entrant = new Entrant(registration);
        boolean done = Double.isInfinite(entrant.total);
        while (!done && isNeeded(stage) && fitsBeforeEnd(entrant.method())) {
          done = entrant.advance();
        }
      }
    }
  }

  private boolean isNeeded(Stage stage) {
    return stage == Stage.LAST || !task.isSolved();
  }

  /** While there is no design at all, a method that can stop at once runs however late it is. */
  private boolean fitsBeforeEnd(DesignMethod method) {
    double seconds = method.secondsToStop();
    deadline.reserve(seconds);
    return deadline.workToEnd() > seconds || (seconds == 0 && !task.incumbent.hasDistribution());
  }

  private void search() {
    for (Registration registration : methods) {
      Stage stage = registration.stage();
      if ((stage == Stage.LEAD || stage.races()) && !task.isSolved()) {
        Entrant entrant = new Entrant(registration);
        if (Double.isFinite(entrant.total) && stage == Stage.LEAD) {
          takeTurn(entrant, entrant.total);
        } else if (Double.isFinite(entrant.total)) {
          waiting.add(entrant);
        }
      }
    }
    race(task.horizon);
    double limit = task.request.timeLimit;
    if (task.scope == DesignTask.Scope.ALL_PATHS
        && limit > task.horizon
        && Double.isFinite(limit)) {
      race(limit);
    }
  }

  /**
   * Runs the method that is predicted to be quickest, until it looks slower than the next. No
   * method gets more predicted seconds than the horizon.
   */
  private void race(double horizon) {
    admitAnytimeMethod(horizon);
    while (!task.isSolved()) {
      waiting.sort(Comparator.comparingDouble(entrant -> entrant.total));
      if (waiting.isEmpty() || waiting.get(0).total > horizon) {
        return;
      }
      Entrant entrant = waiting.remove(0);
      double allowance = waiting.isEmpty() ? horizon : Math.min(horizon, waiting.get(0).total);
      if (takeTurn(entrant, allowance)) {
        entrant.total = Math.max(entrant.needed(), Math.min(horizon, BACKOFF * allowance));
        waiting.add(entrant);
      } else if (!task.isSolved() && deadline.stopsSearch()) {
        return;
      }
    }
  }

  /** Makes sure that the race has a method to fall back on, however long it may take. */
  private void admitAnytimeMethod(double horizon) {
    List<Entrant> anytime =
        waiting.stream().filter(entrant -> entrant.registration.stage() == Stage.ANYTIME).toList();
    if (!anytime.isEmpty() && anytime.stream().allMatch(entrant -> entrant.total > horizon)) {
      anytime.get(0).total = horizon;
    }
  }

  /** Gives a method slices within an allowance, and returns whether only that has stopped it. */
  private boolean takeTurn(Entrant entrant, double allowance) {
    DesignMethod method = entrant.method();
    boolean done = false;
    boolean paused = false;
    while (!done && !paused && !task.isSolved() && hasTimeToSearch(method)) {
      announce(entrant.registration.words());
      done = entrant.advance();
      paused = entrant.needed() > allowance;
    }
    method.pause();
    entrant.certify(method.bestSoFar());
    task.warmStart = method.warmStart();
    return paused && !done;
  }

  private boolean hasTimeToSearch(DesignMethod method) {
    deadline.reserve(method.secondsToStop() + task.certifier.secondsToReserve());
    return !deadline.stopsSearch();
  }

  private void announce(String words) {
    if (!lastWords.isEmpty() && !lastWords.equals(words) && task.coversAllPaths()) {
      task.certifier.note("switching from " + lastWords + " to " + words);
    }
    lastWords = words;
  }
}
