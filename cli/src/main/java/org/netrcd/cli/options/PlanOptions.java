package org.netrcd.cli.options;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.netrcd.cli.output.Terminal;
import org.netrcd.core.Distribution;
import org.netrcd.core.Distributions;
import org.netrcd.core.InputException;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.Setting;
import org.netrcd.core.SolverState;
import org.netrcd.sdp.Plan;
import org.netrcd.sdp.Planner;
import org.netrcd.sdp.Rule;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a descent's method, paths and probabilities. */
public final class PlanOptions {
  @Mixin private MethodOption method;
  @Mixin private DesignOptions design;

  @Option(
      names = "--tau",
      order = 10,
      paramLabel = "TAU",
      description = "Nodes on each path (default: 2, or as in --probabilities).")
  private @Nullable Integer tau;

  @Option(
      names = "--rule",
      order = 11,
      paramLabel = "R",
      description =
          "One of "
              + Rule.NAMES
              + " (default: sigma-tight; with bounds or a sigma of 0, a design mixed with uniform).")
  private @Nullable String ruleName;

  @Option(
      names = "--probabilities",
      order = 12,
      paramLabel = "FILE",
      description = "Use these path probabilities in place of a rule.")
  private @Nullable Path probabilities;

  public MethodOption method() {
    return method;
  }

  /** Returns whether the user chose the probabilities. */
  public boolean areNamed() {
    return ruleName != null || probabilities != null;
  }

  public boolean forOutages() {
    return design.forOutages();
  }

  public List<Path> inputs() {
    return probabilities == null ? List.of() : List.of(probabilities);
  }

  public Planner planner(Terminal terminal) {
    if (ruleName != null && probabilities != null) {
      throw new InputException("give --rule or --probabilities, not both");
    }
    if (design.forOutages() && probabilities != null) {
      throw new InputException(
          "--outages designs the probabilities, so it does not go with --probabilities; 'netrcd evaluate"
              + " --outages' scores a file");
    }
    if (ruleName != null) {
      design.check(Rule.named(ruleName));
    }
    return method.planner(ruleName == null ? null : Rule.named(ruleName), design, terminal);
  }

  /** Returns the file of probabilities, if one is given. */
  public @Nullable Path probabilities() {
    return probabilities;
  }

  /** Plans on the given probabilities, or else along the network's paths. */
  public Plan plan(Planner planner, Problem problem, Terminal terminal) {
    if (probabilities == null) {
      return plan(planner, problem, PathSet.of(problem.network(), tau == null ? 2 : tau), terminal);
    }
    Setting.Names names = (setting, value) -> GraphFileOptions.flag(setting, value) + " to solve";
    return plan(
        planner,
        problem,
        Distributions.read(probabilities, problem.network(), terminal::note, names));
  }

  /** Does the same for a run from a state, whose design serves unless the options name another. */
  public Plan plan(Planner planner, Problem problem, SolverState start, Terminal terminal) {
    if (tau != null && tau != start.distribution().tau()) {
      return plan(planner, problem, terminal);
    }
    Plan plan = planner.plan(problem, start);
    if (plan.choice().isPresent()) {
      terminal.note(
          "designed afresh, since "
              + (design.forOutages()
                  ? "a state does not say whether its design survives outages"
                  : start.designSuits(problem)
                      ? "the state's design is for another method or rule"
                      : "the costs or bounds are far from those of the state's design"));
      design.noteIfShort(plan.choice().get(), terminal);
    }
    return plan;
  }

  public Plan plan(Planner planner, Problem problem, PathSet paths, Terminal terminal) {
    Plan plan = planner.plan(problem, paths);
    plan.choice().ifPresent(choice -> design.noteIfShort(choice, terminal));
    return plan;
  }

  /** Plans on the probabilities that were read from the given file. */
  public Plan plan(Planner planner, Problem problem, Distribution distribution) {
    if (tau != null && tau != distribution.tau()) {
      throw new InputException(
          probabilities
              + ": its paths have "
              + distribution.tau()
              + " nodes, but --tau is "
              + tau
              + "; leave --tau out");
    }
    return planner.plan(problem, distribution);
  }
}
