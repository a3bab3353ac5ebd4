package org.netrcd.cli.commands;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.netrcd.cli.options.DesignOptions;
import org.netrcd.cli.options.ExportOption;
import org.netrcd.cli.options.NetworkOptions;
import org.netrcd.cli.options.PlotOption;
import org.netrcd.cli.options.RoundOutputs;
import org.netrcd.cli.output.ExitCode;
import org.netrcd.cli.output.OutageReport;
import org.netrcd.cli.output.Terminal;
import org.netrcd.cli.output.TextTable;
import org.netrcd.core.Distributions;
import org.netrcd.core.InputException;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.experiments.Plot;
import org.netrcd.sdp.Certificate;
import org.netrcd.sdp.Choice;
import org.netrcd.sdp.Design;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.Outages;
import org.netrcd.sdp.Rule;
import org.netrcd.sdp.Score;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code netrcd design}. */
@Command(
    name = "design",
    description = "Find the best path probabilities for a network, and prove how good they are.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  netrcd design --graph data/town.edges.csv --nodes data/town.nodes.csv --out p.csv",
      "  netrcd design --graph data/town.edges.csv --tau 3 --rule lambda2 --json",
      "  netrcd design --graph data/town.edges.csv --outages --out p.csv",
      "  netrcd design --graph ring --nodes data/town.nodes.csv --rule radius --time-limit 10"
    })
public final class DesignCommand implements Callable<Integer> {
  /** Writing more than this takes long enough to look like a hang. */
  private static final double MANY_PATHS = 5e6;

  @Mixin private NetworkOptions network;
  @Mixin private DesignOptions options;
  @Mixin private ExportOption export;
  @Mixin private RoundOutputs rounds;
  @Mixin private PlotOption plot;
  @Mixin private Terminal terminal;

  @Option(
      names = "--tau",
      order = 10,
      paramLabel = "TAU",
      description = "Nodes on each path (default: 2).")
  private int tau = 2;

  @Option(names = "--rule", order = 11, paramLabel = "R", description = DesignOptions.RULE_HELP)
  private @Nullable String ruleName;

  @Option(
      names = "--out",
      order = 60,
      paramLabel = "FILE",
      description = "Write the probabilities as CSV; FILE.graphml gets GraphML.")
  private @Nullable Path out;

  @Option(
      names = "--graphml",
      order = 61,
      paramLabel = "FILE",
      description = "Write the network as GraphML, with the probabilities on its links.")
  private @Nullable Path graphMl;

  @Option(
      names = "--certificate",
      order = 61,
      paramLabel = "FILE",
      description =
          "Write the proof of the value and the bound as CSV, for 'netrcd evaluate' to recheck.")
  private @Nullable Path certificateFile;

  @Override
  public Integer call() {
    terminal.checkFiles(
        network.inputs(),
        rounds.after(out, graphMl, certificateFile, export.file(), plot.checked()));
    Rule named = ruleName == null ? null : Rule.named(ruleName);
    if (named != null) {
      options.check(named);
    }
    Problem problem = network.load(terminal);
    rounds.check(problem.network(), options);
    PathSet paths = PathSet.of(problem.network(), tau);
    Rule rule = named == null ? Rule.defaultFor(problem) : named;
    if (certificateFile != null && rule.goal().isEmpty()) {
      throw new InputException(
          "the rule " + rule.name() + " is a formula, so --certificate has no proof to write");
    }
    Consumer<OutputFiles> exported = export.prepare(rule, problem, paths, options);
    Choice choice = options.choose(rule, problem, paths, terminal);
    if (choice.design().isPresent() && problem.hasBounds()) {
      terminal.note(
          "the guarantee does not cover a min or a max; the value, bound and gap still hold");
    }
    Map<String, Object> fields = describe(problem, paths, choice);
    OutageReport outages = null;
    if (options.forOutages()) {
      Goal goal = rule.goal().orElseThrow();
      outages =
          new OutageReport(Outages.of(problem, choice.distribution(), goal, options.budget()));
    } else {
      OutageReport.noteIfBrittle(choice.distribution(), terminal);
    }
    if (out != null && choice.distribution().size().doubleValue() > MANY_PATHS) {
      terminal.note(
          "the probabilities cover " + choice.distribution().size() + " paths, a row each");
    }
    try (OutputFiles files = new OutputFiles()) {
      if (graphMl != null) {
        Distributions.writeGraphMl(choice.distribution(), graphMl, files);
      }
      if (out != null) {
        Distributions.write(choice.distribution(), out, files);
      }
      if (certificateFile != null) {
        choice.design().orElseThrow().certificate().write(certificateFile, files);
      }
      exported.accept(files);
      fields.putAll(rounds.draft(problem, choice, options, files, terminal));
      if (plot.isWanted()) {
        plot.draft(files, Plot.of(choice));
      }
      files.commit();
    }
    Map<String, Object> shown = new LinkedHashMap<>(fields);
    if (outages != null) {
      fields.putAll(outages.fields());
      shown.putAll(outages.summary());
    }
    terminal.result(fields, () -> TextTable.ofFields(shown));
    return choice.stoppedShort() || rounds.stoppedShort() ? ExitCode.STOPPED_SHORT : ExitCode.DONE;
  }

  private Map<String, Object> describe(Problem problem, PathSet paths, Choice choice) {
    Optional<Certificate> certificate = choice.design().map(Design::certificate);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rule", choice.rule().name());
    fields.put("per", options.budget().label());
    fields.put("tau", tau);
    fields.put("nodes", problem.network().size());
    fields.put("links", problem.network().links());
    fields.put("paths", paths.count().orElse(choice.distribution().size()));
    fields.put("backend", choice.design().map(Design::backend));
    fields.put("status", choice.status());
    double failureProbability;
    if (certificate.isPresent()) {
      fields.put("value", certificate.get().value());
      failureProbability = certificate.get().failureProbability();
    } else {
      Score score = Score.of(problem, choice.distribution()).per(options.budget());
      fields.put("value", score.lambda2());
      failureProbability = score.failureProbability();
      if (!score.isConfirmed()) {
        terminal.note(
            "the value is not confirmed, since the paths are too many or too entangled to factorise");
      }
    }
    fields.put("bound", certificate.map(Certificate::bound));
    fields.put("gap", certificate.map(Certificate::gap));
    fields.put("confirmed", failureProbability == 0);
    if (failureProbability > 0) {
      fields.put("failure-probability", failureProbability);
    }
    fields.put("guarantee", certificate.map(Certificate::guarantee));
    fields.put("seconds", choice.seconds());
    return fields;
  }
}
