package org.netrcd.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.netrcd.cli.options.DesignOptions;
import org.netrcd.cli.options.NetworkOptions;
import org.netrcd.cli.options.PlotOption;
import org.netrcd.cli.output.ExitCode;
import org.netrcd.cli.output.Terminal;
import org.netrcd.cli.output.TextTable;
import org.netrcd.core.Distribution;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.experiments.Plot;
import org.netrcd.sdp.Design;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.Outages;
import org.netrcd.sdp.Rule;
import org.netrcd.sdp.Suggester;
import org.netrcd.sdp.Suggestion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code netrcd suggest}. */
@Command(
    name = "suggest",
    header = "Find the links whose addition raises the optimal rate most.",
    description =
        "Gives the rate after each link, by a new design, and a proven bound on what any K links"
            + " could give. With --outages, the links first remove the bridges that cut off the"
            + " most nodes.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  netrcd suggest --graph data/town.edges.csv --nodes data/town.nodes.csv --add 2",
      "  netrcd suggest --graph data/town.edges.csv --add 3 --out links.csv --plot links.png"
    })
public final class SuggestCommand implements Callable<Integer> {
  private static final double NO_GAIN = 1.01;

  @Mixin private NetworkOptions network;
  @Mixin private DesignOptions options;
  @Mixin private PlotOption plot;
  @Mixin private Terminal terminal;

  @Option(
      names = "--add",
      required = true,
      order = 8,
      paramLabel = "K",
      description = "How many links to add.")
  private int add;

  @Option(
      names = "--candidates",
      order = 9,
      paramLabel = "FILE",
      description =
          "The links to choose from, as source,target and perhaps cost and reliability (default:"
              + " all pairs of nodes).")
  private @Nullable Path candidates;

  @Option(
      names = "--tau",
      order = 10,
      paramLabel = "TAU",
      description = "Nodes on each path (default: 2).")
  private int tau = 2;

  @Option(
      names = "--rule",
      order = 11,
      paramLabel = "R",
      description =
          "lambda2, sigma or sigma-tight (default: sigma-tight if every node has sigma > 0, else"
              + " lambda2).")
  private @Nullable String ruleName;

  @Option(
      names = "--out",
      order = 60,
      paramLabel = "FILE",
      description = "Write the links as CSV: source,target,value.")
  private @Nullable Path out;

  @Override
  public Integer call() {
    List<Path> inputs = network.inputs();
    if (candidates != null) {
      inputs.add(candidates);
    }
    terminal.checkFiles(inputs, out, plot.checked());
    if (add < 1) {
      throw new InputException("--add must be 1 or more, but it is " + add);
    }
    Goal named = ruleName == null ? null : goalOf(Rule.named(ruleName));
    Problem problem = network.load(terminal);
    Suggester suggester = Suggester.standard().designer(options.designer(terminal));
    if (candidates != null) {
      suggester =
          suggester.candidates(
              network.reader().notes(terminal::note).readCandidates(candidates, problem.network()));
    }
    Goal goal = named == null ? goalOf(Rule.defaultFor(problem)) : named;
    Suggestion suggestion =
        suggester.suggest(problem, PathSet.of(problem.network(), tau), goal, add);
    if (suggestion.stoppedShort()) {
      terminal.note(
          "stopped short, with "
              + suggestion.links().size()
              + " of "
              + add
              + " links; the last design has gap "
              + TextTable.number(suggestion.after().certificate().gap(), 3)
              + ", and the bound still holds");
    }
    if (options.forOutages()
        && suggestion.after().certificate().value()
            < suggestion.before().certificate().value() / NO_GAIN) {
      terminal.note(
          "the value falls because a link that is no longer a bridge now counts as an outage");
    } else if (!options.forOutages()
        && suggestion.bound() < NO_GAIN * suggestion.before().certificate().value()) {
      terminal.note("no choice of so many links raises the rate by 1%");
    }
    try (OutputFiles files = new OutputFiles()) {
      if (out != null) {
        suggestion.write(out, files);
      }
      if (plot.isWanted()) {
        plot.draft(files, Plot.of(suggestion));
      }
      files.commit();
    }
    print(suggestion, problem);
    return suggestion.stoppedShort() ? ExitCode.STOPPED_SHORT : ExitCode.DONE;
  }

  private static Goal goalOf(Rule rule) {
    return rule.goal()
        .orElseThrow(
            () ->
                new InputException(
                    "the rule "
                        + rule.name()
                        + " is a formula, so it has no optimal rate to raise; use lambda2, sigma or"
                        + " sigma-tight"));
  }

  private void print(Suggestion suggestion, Problem problem) {
    Network nodes = problem.network();
    double before = suggestion.before().certificate().value();
    double after = suggestion.after().certificate().value();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rule", suggestion.before().goal().label());
    fields.put("per", options.budget().label());
    fields.put("tau", tau);
    fields.put("before", before);
    fields.put("after", after);
    fields.put("bound", suggestion.bound());
    fields.put("gap", Math.max(0, 1 - after / suggestion.bound()));
    if (options.forOutages()) {
      fields.put("bridges-before", bridges(suggestion.before()));
      fields.put("bridges-after", bridges(suggestion.after()));
    }
    fields.put("seconds", suggestion.seconds());
    String summary = TextTable.ofFields(fields);
    TextTable table = new TextTable().row("source", "target", "value", "times before");
    List<Map<String, Object>> links = new ArrayList<>();
    for (Suggestion.Link link : suggestion.links()) {
      Map<String, Object> row = new LinkedHashMap<>();
      row.put("source", nodes.id(link.source()));
      row.put("target", nodes.id(link.target()));
      row.put("value", link.value());
      links.add(row);
      table.row(
          row.get("source"),
          row.get("target"),
          link.value(),
          TextTable.number(link.value() / before, 4));
    }
    fields.put("links", links);
    terminal.result(fields, () -> summary + "\n" + table);
  }

  private int bridges(Design design) {
    Distribution distribution = design.distribution();
    Problem plain = Problem.builder(distribution.network()).build();
    return Outages.of(plain, distribution, Goal.LAMBDA2, options.budget()).bridges().size();
  }
}
