package org.netrcd.cli.options;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.netrcd.cli.output.Interrupt;
import org.netrcd.cli.output.Terminal;
import org.netrcd.cli.output.TextTable;
import org.netrcd.core.Budget;
import org.netrcd.core.InputException;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.sdp.Choice;
import org.netrcd.sdp.Design;
import org.netrcd.sdp.Designer;
import org.netrcd.sdp.Rule;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that may design probabilities. */
public final class DesignOptions {
  /** The help text of a {@code --rule} option. */
  public static final String RULE_HELP =
      "One of " + Rule.NAMES + " (default: sigma-tight if every node has sigma > 0, else lambda2).";

  @Mixin private BudgetOption per;

  @Option(
      names = "--backend",
      order = 50,
      paramLabel = "B",
      description =
          "auto (default), interior-point, low-rank, scs, mosek, csdp or sdpa; see 'netrcd backends'.")
  private String backend = "auto";

  @Option(
      names = "--gap",
      order = 51,
      paramLabel = "GAP",
      description =
          "The relative gap that a design must prove (default: 1e-6, but 0.5 for an accelerated descent and 0.1 for admm).")
  private double gap = 1e-6;

  @Option(
      names = "--time-limit",
      order = 52,
      paramLabel = "SECONDS",
      description = "Stop designing after this long, and keep the best design so far.")
  private @Nullable Double timeLimit;

  @Option(
      names = "--outages",
      order = 14,
      description =
          "Design for the worst loss of one link that is not a bridge; for lambda2, sigma and"
              + " sigma-tight.")
  private boolean outages;

  public boolean forOutages() {
    return outages;
  }

  /** Refuses a rule that these options do not go with. */
  public void check(Rule rule) {
    designer().check(rule);
  }

  public Budget budget() {
    return per.budget();
  }

  /** Applies a rule, with progress and notes on the terminal. */
  public Choice choose(Rule rule, Problem problem, PathSet paths, Terminal terminal) {
    Choice choice = rule.apply(problem, paths, designer(terminal));
    noteIfShort(choice, terminal);
    return choice;
  }

  /** Returns the designer, with progress and notes on the terminal. */
  public Designer designer(Terminal terminal) {
    return designer()
        .stopWhen(Interrupt.watch())
        .onNote(terminal::note)
        .onProgress(
            (value, bound, reached) -> terminal.progress(() -> progress(value, bound, reached)));
  }

  public void noteIfShort(Choice choice, Terminal terminal) {
    if (choice.stoppedShort()) {
      Design design = choice.design().orElseThrow();
      terminal.note(
          "the "
              + choice.rule().name()
              + " design stopped short ("
              + choice.status()
              + ") with gap "
              + TextTable.number(design.certificate().gap(), 3)
              + (design.certificate().isConfirmed()
                  ? ""
                  : "; no factorisation confirms its value, which is too good with probability at most "
                      + TextTable.number(design.certificate().failureProbability(), 3)));
    }
  }

  private Designer designer() {
    Designer plain = Designer.standard().per(budget()).backend(backend).gap(gap);
    Designer designer = outages ? plain.outages() : plain;
    if (timeLimit == null) {
      return designer;
    }
    if (!(timeLimit >= 0)) {
      throw new InputException("--time-limit must be 0 or more seconds, but it is " + timeLimit);
    }
    return designer.timeLimit(Duration.ofNanos((long) (timeLimit * 1e9)));
  }

  private static String progress(double value, double bound, double reached) {
    return "designing: value "
        + TextTable.number(value, 7)
        + ", bound "
        + TextTable.number(bound, 7)
        + ", gap "
        + TextTable.number(reached, 2);
  }
}
