package org.netrcd.cli.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.netrcd.cli.options.DesignOptions;
import org.netrcd.cli.options.NetworkOptions;
import org.netrcd.cli.options.OptionValue;
import org.netrcd.cli.options.PlotOption;
import org.netrcd.cli.options.TotalOption;
import org.netrcd.cli.output.ExitCode;
import org.netrcd.cli.output.Interrupt;
import org.netrcd.cli.output.SolveReport;
import org.netrcd.cli.output.Terminal;
import org.netrcd.cli.output.Words;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.experiments.ComparedMethod;
import org.netrcd.experiments.Comparer;
import org.netrcd.experiments.Comparison;
import org.netrcd.experiments.Measure;
import org.netrcd.experiments.MethodResult;
import org.netrcd.sdp.Choice;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.Rule;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code netrcd compare}. */
@Command(
    name = "compare",
    header = "Race several rules on one problem, and see whether designing pays.",
    description =
        "A rule's epochs count the steps, in units of N, until f - f*, averaged over the runs, has"
            + " shrunk by the factor --tol. Baselines are tuned for the problem, and are not charged for"
            + " that. The exit code is 1 if a rule does not get there.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  netrcd compare --graph data/town.edges.csv --nodes data/town.nodes.csv --out results",
      "  netrcd compare --graph barbell --nodes data/barbell.nodes.csv --plot barbell.png",
      "  netrcd compare --graph ring --nodes data/town.nodes.csv --rules all --measure rounds"
    })
public final class CompareCommand implements Callable<Integer> {

  /** The options that change no result, which the report leaves out of its inputs. */
  private static final Set<String> OUTPUT_ONLY =
      Set.of("--out", "--plot", "--paper", "--json", "--threads");

  private static final String ALL = "all";

  @Spec private CommandSpec spec;
  @Mixin private NetworkOptions network;
  @Mixin private TotalOption total;
  @Mixin private DesignOptions designs;
  @Mixin private PlotOption plot;
  @Mixin private Terminal terminal;

  @Option(
      names = "--tau",
      order = 10,
      paramLabel = "TAU",
      description = "Nodes on each path (default: 2).")
  private int tau = 2;

  @Option(
      names = "--rules",
      order = 11,
      paramLabel = "R,R,...",
      description =
          "all, which is every method that applies, or any of "
              + Rule.NAMES
              + ", "
              + ComparedMethod.NAMES
              + " (default: uniform,lipschitz,lambda2, sigma-tight if every node has sigma > 0, and one accelerated design).")
  private @Nullable String rules;

  @Option(
      names = "--runs",
      order = 12,
      paramLabel = "K",
      description = "Seeded runs of each rule (default: 20).")
  private int runs = 20;

  @Option(
      names = "--tol",
      order = 13,
      paramLabel = "T",
      description = "The share of f - f* to get below (default: 1e-6).")
  private double tolerance = 1e-6;

  @Option(
      names = "--max-epochs",
      order = 14,
      paramLabel = "E",
      description = "Give up on a rule after this many epochs (default: 1e8 / N, and 1e6 at most).")
  private @Nullable Double maxEpochs;

  @Option(
      names = "--threads",
      order = 15,
      paramLabel = "T",
      description = "Runs at a time; the result is the same for any (default: all cores).")
  private @Nullable Integer threads;

  @Option(
      names = "--measure",
      order = 16,
      paramLabel = "M",
      description =
          "What to rank by, and to draw the curves over: "
              + Measure.NAMES
              + " (default: rounds under --per round, cost under --link-cost, and otherwise epochs,"
              + " or exchanges where the methods' epochs differ).")
  private @Nullable String measure;

  @Option(
      names = "--out",
      order = 59,
      paramLabel = "DIR",
      description = "Write report.html, with its tables and each method's probabilities as CSV.")
  private @Nullable Path out;

  @Override
  public Integer call() {
    Comparer comparer = comparer();
    List<ComparedMethod> named =
        ruleNames().filter(name -> !name.equalsIgnoreCase(ALL)).map(ComparedMethod::named).toList();
    List<Path> inputs = network.inputs();
    inputs.addAll(total.inputs());
    terminal.checkFiles(inputs);
    Problem problem = total.apply(network.loadWithCosts(terminal), terminal);
    List<ComparedMethod> methods = methods(named, problem);
    if (out != null) {
      Comparison.check(inputs, out, methods);
    }
    plot.checkBeside(inputs, out);
    Comparison comparison = comparer.compare(problem, PathSet.of(problem.network(), tau), methods);
    if (comparison.startMoved()) {
      terminal.note(SolveReport.START_MOVED);
    }
    comparison.results().forEach(result -> noteIfShort(result, problem));
    try (OutputFiles files = new OutputFiles()) {
      if (out != null) {
        comparison.write(out, files, terminal::note);
      }
      if (plot.isWanted()) {
        plot.draft(files, comparison.plot());
      }
      files.commit();
    }
    terminal.result(comparison.summary(), () -> text(comparison));
    return comparison.stoppedShort() ? ExitCode.STOPPED_SHORT : ExitCode.DONE;
  }

  private Comparer comparer() {
    Comparer comparer = OptionValue.apply(Comparer.standard(), "--runs", runs, Comparer::runs);
    comparer = OptionValue.apply(comparer, "--tol", tolerance, Comparer::tolerance);
    comparer = OptionValue.apply(comparer, "--max-epochs", maxEpochs, Comparer::maxEpochs);
    comparer =
        OptionValue.apply(comparer, "--measure", measure, (c, m) -> c.measure(Measure.named(m)));
    return OptionValue.apply(comparer, "--threads", threads, Comparer::threads)
        .seed(network.seed())
        .inputs(optionsGiven())
        .designer(designs.designer(terminal))
        .stopWhen(Interrupt.watch())
        .onProgress(Words.progress(terminal));
  }

  private String optionsGiven() {
    return spec.commandLine().getParseResult().matchedOptions().stream()
        .filter(option -> !OUTPUT_ONLY.contains(option.longestName()))
        .distinct()
        .map(
            option ->
                (option.longestName()
                        + " "
                        + (option.arity().max() == 0
                            ? ""
                            : String.join(",", option.originalStringValues())))
                    .strip())
        .collect(Collectors.joining(" "));
  }

  private List<ComparedMethod> methods(List<ComparedMethod> named, Problem problem) {
    if (rules == null) {
      return ComparedMethod.usualFor(problem);
    }
    List<ComparedMethod> methods = new ArrayList<>();
    if (ruleNames().anyMatch(ALL::equalsIgnoreCase)) {
      for (ComparedMethod method : ComparedMethod.allFor(problem, tau, terminal::note)) {
        if (designs.forOutages()
            && method.rule().flatMap(Rule::goal).filter(Goal::minimises).isPresent()) {
          terminal.note(method + " is left out: it has no design for outages");
        } else {
          methods.add(method);
        }
      }
    }
    methods.addAll(named);
    return methods;
  }

  private Stream<String> ruleNames() {
    return rules == null ? Stream.of() : Stream.of(rules.split(",", -1)).map(String::strip);
  }

  private static String text(Comparison comparison) {
    String remarks = String.join("\n", comparison.remarks());
    return Words.table(comparison.table())
        + (remarks.isEmpty() ? "" : "\n" + remarks + "\n")
        + "\n"
        + comparison.verdict()
        + "\n";
  }

  private void noteIfShort(MethodResult result, Problem problem) {
    result.choice().ifPresent(choice -> designs.noteIfShort(choice, terminal));
    if (!result.reached()) {
      boolean mayStarve =
          problem.hasBounds() && result.choice().flatMap(Choice::design).isPresent();
      terminal.note(
          Interrupt.watch().getAsBoolean()
              ? "interrupted, so the rules did not all get the same epochs"
              : result.name()
                  + " did not reach the tolerance; raise --max-epochs or --tol"
                  + (mayStarve
                      ? ". With bounds, a design can also starve a link that matters"
                      : ""));
    }
  }
}
