package org.netrcd.sdp;

import java.nio.file.Path;
import java.util.List;
import org.netrcd.core.Budget;
import org.netrcd.core.InputException;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.paths.LinkData;
import org.netrcd.sdp.conic.ConicFiles;
import org.netrcd.sdp.conic.ConicProblem;
import org.netrcd.sdp.internal.conic.Formulation;
import org.netrcd.sdp.internal.contract.DesignProblem;
import org.netrcd.sdp.internal.design.Request;

/** A design's semidefinite program, scaled for general solvers, to solve or write for another. */
public final class DesignProgram {
  private final Formulation formulation;
  private final String title;

  private DesignProgram(Formulation formulation, String title) {
    this.formulation = formulation;
    this.title = title;
  }

  /**
   * Formulates a design.
   *
   * @throws InputException if the node data do not allow the goal, or the program will not fit
   */
  public static DesignProgram of(Problem problem, PathSet paths, Goal goal, Budget budget) {
    return of(DesignProblem.of(problem, LinkData.shared(problem, paths), goal, budget));
  }

  /**
   * Formulates a design for the {@link Designer#outages worst outage}, with a matrix inequality for
   * each outage.
   *
   * @throws InputException also if the goal is a radius
   */
  public static DesignProgram withOutages(
      Problem problem, PathSet paths, Goal goal, Budget budget) {
    Request.requireOutageRule(goal.label(), goal);
    return of(
        DesignProblem.of(problem, LinkData.shared(problem, paths), goal, budget)
            .withOutages(paths.network()));
  }

  private static DesignProgram of(DesignProblem design) {
    return new DesignProgram(
        Formulation.of(design),
        "netrcd design, rule %s%s, tau %s, %s nodes"
            .formatted(
                design.goal().label(),
                design.perRound() ? " per round" : "",
                design.tau(),
                design.nodes()));
  }

  /** Returns the program. */
  public ConicProblem conicProblem() {
    return formulation.problem();
  }

  /** Returns the design's value that goes with a value of the program's objective. */
  public double value(double objective) {
    return formulation.ruleValue(objective);
  }

  /** Writes the program as {@link ConicFiles} does, with a comment that states {@link #value}. */
  public void write(Path path) {
    try (OutputFiles files = new OutputFiles()) {
      write(path, files);
      files.commit();
    }
  }

  /** Drafts that file among others. */
  public void write(Path path, OutputFiles files) {
    ConicFiles.write(conicProblem(), List.of(title, formulation.note()), path, files);
  }

  @Override
  public String toString() {
    return title + ". " + formulation.note();
  }
}
