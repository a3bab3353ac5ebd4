package org.netrcd.sdp.internal.design;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Budget;
import org.netrcd.core.InputException;
import org.netrcd.sdp.Designer;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.conic.ConicBackend;
import org.netrcd.sdp.conic.ConicBackends;

/** A designer's settings. Only a fresh {@link #copy} is ever changed. */
public final class Request {
  static final String AUTO = "auto";
  static final String LOW_RANK = "low-rank";
  static final String INTERIOR_POINT = "interior-point";

  public Budget budget = Budget.STEP;
  public boolean outages;
  public String backend = AUTO;
  public double gap = 1e-6;
  public double timeLimit = Double.POSITIVE_INFINITY;

  /** Gives the time in seconds, from any origin. */
  public DoubleSupplier clock = () -> System.nanoTime() * 1e-9;

  /** When the time limit began, if several designs share it; otherwise NaN. */
  public double limitStart = Double.NaN;

  public BooleanSupplier stop = () -> false;
  public Designer.Progress progress = (value, bound, reached) -> {};
  public Consumer<String> notes = note -> {};

  public Request copy() {
    Request copy = new Request();
    copy.budget = budget;
    copy.outages = outages;
    copy.backend = backend;
    copy.gap = gap;
    copy.timeLimit = timeLimit;
    copy.clock = clock;
    copy.limitStart = limitStart;
    copy.stop = stop;
    copy.progress = progress;
    copy.notes = notes;
    return copy;
  }

  /** Refuses a rule that has no design for the worst outage. */
  public static void requireOutageRule(String name, @Nullable Goal goal) {
    if (goal == null || goal.minimises()) {
      throw new InputException(
          "the rule " + name + " has no design for outages; choose lambda2, sigma or sigma-tight");
    }
  }

  boolean isAuto() {
    return backend.equals(AUTO);
  }

  /** Refuses an unknown backend, without looking for plug-ins unless one may be meant. */
  public static void requireBackend(String name) {
    if (name.equals(AUTO) || name.equals(LOW_RANK)) {
      return;
    }
    List<String> names = ConicBackends.all().stream().map(ConicBackend::name).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "there is no backend '"
              + name
              + "'; choose from auto, low-rank, "
              + String.join(", ", names));
    }
  }
}
