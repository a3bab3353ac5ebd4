package org.netrcd.cli.commands;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.netrcd.cli.options.BudgetOption;
import org.netrcd.cli.options.DownOptions;
import org.netrcd.cli.options.NetworkOptions;
import org.netrcd.cli.options.PlotOption;
import org.netrcd.cli.output.ExitCode;
import org.netrcd.cli.output.OutageReport;
import org.netrcd.cli.output.Terminal;
import org.netrcd.cli.output.TextTable;
import org.netrcd.core.Budget;
import org.netrcd.core.Distribution;
import org.netrcd.core.DownLinks;
import org.netrcd.core.InputException;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.Problem;
import org.netrcd.experiments.Plot;
import org.netrcd.sdp.Certificate;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.Outages;
import org.netrcd.sdp.Recheck;
import org.netrcd.sdp.Rule;
import org.netrcd.sdp.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code netrcd evaluate}. */
@Command(
    name = "evaluate",
    description = "Score a file of path probabilities, whoever made it.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  netrcd evaluate --graph data/town.edges.csv --nodes data/town.nodes.csv --probabilities p.csv",
      "  netrcd evaluate --graph data/town.edges.csv --probabilities p.csv --outages --out outages.csv",
      "  netrcd evaluate --graph data/town.edges.csv --probabilities p.csv --down hill1,hill2"
    })
public final class EvaluateCommand implements Callable<Integer> {
  @Mixin private NetworkOptions network;
  @Mixin private BudgetOption per;
  @Mixin private DownOptions down;
  @Mixin private PlotOption plot;
  @Mixin private Terminal terminal;

  @Option(
      names = "--probabilities",
      required = true,
      order = 10,
      paramLabel = "FILE",
      description = "The probabilities, as node1,...,nodeTAU,probability.")
  private Path probabilities;

  @Option(
      names = "--certificate",
      order = 11,
      paramLabel = "FILE",
      description = "Recheck a design's certificate; exit with 1 if a claim in it does not hold.")
  private @Nullable Path certificate;

  @Option(
      names = "--outages",
      order = 14,
      description =
          "Give the rate after the loss of each link, the worst first and the bridges apart.")
  private boolean outages;

  @Option(
      names = "--rule",
      order = 15,
      paramLabel = "R",
      description =
          "The rate for --outages: lambda2, sigma or sigma-tight (default: the certificate's, or"
              + " sigma-tight if every node has sigma > 0, else lambda2).")
  private @Nullable String ruleName;

  @Option(
      names = "--out",
      order = 59,
      paramLabel = "FILE",
      description = "Write every outage and bridge as CSV.")
  private @Nullable Path out;

  @Override
  public Integer call() {
    List<Path> inputs = network.inputs();
    inputs.add(probabilities);
    if (certificate != null) {
      inputs.add(certificate);
    }
    checkOptions();
    Goal named = ruleName == null ? null : rateOf(Rule.named(ruleName));
    terminal.checkFiles(inputs, out, plot.checked());
    DownLinks given = down.read(probabilities, network.load(terminal), terminal);
    Problem problem = given.problem();
    Distribution distribution = given.distribution();
    given
        .pieces()
        .ifPresent(
            pieces ->
                terminal.note(
                    "every rate is 0, since the steps that still work leave the network in "
                        + pieces));
    Recheck recheck =
        certificate == null ? null : Recheck.of(certificate, problem, distribution, terminal::note);
    Budget budget = recheck == null ? per.budget() : recheck.certificate().budget();
    if (per.isGiven() && per.budget() != budget) {
      throw new InputException(
          certificate
              + ": the certificate is per "
              + budget.label()
              + ", but --per is "
              + per.budget().label());
    }
    Score score = Score.of(problem, distribution).per(budget);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("per", budget.label());
    fields.put("tau", distribution.tau());
    fields.put("paths", distribution.size());
    if (down.areGiven()) {
      fields.put("lost-probability", given.lostProbability());
    }
    fields.put("lambda2", score.lambda2());
    score.sigma().ifPresent(rate -> fields.put("sigma", rate));
    score.sigmaTight().ifPresent(rate -> fields.put("sigma-tight", rate));
    Score.Effort effort = score.effort();
    fields.put("epochs", effort.epochs());
    fields.put("rounds", effort.rounds());
    fields.put("cost", effort.cost());
    fields.put("confirmed", score.isConfirmed());
    if (!score.isConfirmed()) {
      fields.put("failure-probability", score.failureProbability());
      terminal.note("the network is too large to factorise, so these values are not confirmed");
    }
    if (recheck != null) {
      describe(recheck, fields);
    }
    if (outages) {
      Goal goal = named != null ? named : usualRate(problem, recheck);
      report(Outages.of(problem, distribution, goal, budget), distribution, fields);
    } else {
      terminal.result(fields);
    }
    return recheck == null || recheck.holds() ? ExitCode.DONE : ExitCode.STOPPED_SHORT;
  }

  private void checkOptions() {
    if (!outages && (ruleName != null || out != null || plot.isWanted())) {
      throw new InputException(
          "--rule, --out and --plot are for the rates after outages; add --outages");
    }
    if (certificate != null && down.areGiven()) {
      throw new InputException(
          "a certificate makes no claim about the links that you take down; leave --certificate out");
    }
  }

  private static Goal rateOf(Rule rule) {
    return rule.goal()
        .filter(goal -> !goal.minimises())
        .orElseThrow(
            () ->
                new InputException(
                    "the rule "
                        + rule.name()
                        + " has no rate to score outages by; choose lambda2, sigma or sigma-tight"));
  }

  private static Goal usualRate(Problem problem, @Nullable Recheck recheck) {
    return recheck == null || recheck.certificate().goal().minimises()
        ? rateOf(Rule.defaultFor(problem))
        : recheck.certificate().goal();
  }

  private void report(Outages scored, Distribution distribution, Map<String, Object> fields) {
    OutageReport report = new OutageReport(scored);
    Map<String, Object> shown = new LinkedHashMap<>(fields);
    // With every outage known, the worst takes no further search.
    List<Map<String, Object>> all = report.all();
    fields.put("outage-rule", scored.goal().label());
    fields.putAll(report.fields());
    fields.put("outages", all);
    shown.putAll(report.summary());
    if (!scored.isConfirmed()) {
      fields.put("confirmed", false);
      shown.put("confirmed", false);
      terminal.note("the rates after outages are not confirmed by a factorisation");
    }
    if (all.isEmpty()) {
      terminal.note("every link is a bridge, so there is no outage that a design could survive");
    }
    try (OutputFiles files = new OutputFiles()) {
      if (out != null) {
        scored.write(out, files);
      }
      if (plot.isWanted()) {
        plot.draft(files, Plot.of(distribution, scored));
      }
      files.commit();
    }
    terminal.result(fields, () -> TextTable.ofFields(shown) + report.tables());
  }

  private void describe(Recheck recheck, Map<String, Object> fields) {
    Certificate proven = recheck.certificate();
    fields.put("rule", proven.goal().label());
    if (proven.coversOutages()) {
      fields.put("covers-outages", true);
    }
    fields.put("value", proven.value());
    fields.put("bound", proven.bound());
    fields.put("gap", proven.gap());
    fields.put("holds", recheck.holds());
    if (!recheck.valueHolds()) {
      terminal.note(
          (proven.isConfirmed()
                  ? "these probabilities do not achieve"
                  : "with no factorisation, these probabilities could not be shown to achieve")
              + " the certificate's value, "
              + recheck.claimedValue());
    }
    if (!recheck.boundHolds()) {
      terminal.note(
          "the certificate does not prove its bound, "
              + recheck.claimedBound()
              + ", for this network and these nodes");
    }
  }
}
