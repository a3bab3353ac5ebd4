package org.netrcd.experiments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.netrcd.core.Budget;
import org.netrcd.core.Network;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.experiments.internal.compare.Instance;
import org.netrcd.experiments.internal.compare.TunedBaseline;

/** What a {@link Comparer} measured: as numbers, a table, a sentence, a picture and a report. */
public final class Comparison {
  final Instance instance;
  final Measure measure;
  final String inputs;
  final Budget budget;
  private final int tau;
  private final int runs;
  private final long seed;
  private final List<MethodResult> results;

  Comparison(
      Instance instance,
      Budget budget,
      String inputs,
      int tau,
      int runs,
      long seed,
      List<MethodResult> results) {
    this.instance = instance;
    this.budget = budget;
    measure = results.get(0).measure();
    this.inputs = inputs;
    this.tau = tau;
    this.runs = runs;
    this.seed = seed;
    this.results = results;
  }

  /** Returns each method's result, in the order given. */
  public List<MethodResult> results() {
    return results;
  }

  /** Returns whether a given start had to be moved to keep the bounds and the totals. */
  public boolean startMoved() {
    return instance.startMoved();
  }

  /**
   * Returns the method that speed-ups are measured from: uniform, or else the first that counts.
   */
  MethodResult reference() {
    return results.stream()
        .min(
            Comparator.comparing((MethodResult result) -> !result.name().equals("uniform"))
                .thenComparing(result -> Double.isNaN(result.perEpoch())))
        .orElseThrow();
  }

  /**
   * Returns the method that reached the tolerance with the least of the {@link Comparer#measure
   * measure}, if any did. Epochs break a tie.
   */
  public Optional<MethodResult> fastest() {
    return fastest(result -> true);
  }

  Optional<MethodResult> fastest(Predicate<MethodResult> among) {
    return results.stream()
        .filter(among.and(result -> Double.isFinite(result.spent(measure))))
        .min(
            Comparator.comparingDouble((MethodResult result) -> result.spent(measure))
                .thenComparingDouble(MethodResult::epochs));
  }

  /** Returns the rules that have probabilities: designs before formulas, the better first. */
  List<MethodResult> rulesByMerit() {
    return results.stream()
        .filter(result -> result.choice().isPresent())
        .sorted(
            Comparator.comparing((MethodResult result) -> result.design().isEmpty())
                .thenComparingDouble(result -> result.spending().epochs())
                .thenComparingDouble(result -> result.convergence().remaining()))
        .toList();
  }

  /** Returns whether a method missed the tolerance, or a design its gap. */
  public boolean stoppedShort() {
    return results.stream().anyMatch(MethodResult::stoppedShort);
  }

  String tolerance() {
    return NumberText.significant(instance.tolerance(), 3);
  }

  String subject() {
    return Plot.subject(instance.problem().network(), tau);
  }

  String settings() {
    return Messages.count(runs, "run") + " of each rule, seed " + seed + ".";
  }

  /** Names the methods that the paper does not have. */
  String additions() {
    boolean budgeted = budget == Budget.ROUND || instance.problem().network().hasLinkData();
    List<String> added =
        results.stream()
            .filter(
                result -> result.method().isAddition() || (budgeted && result.design().isPresent()))
            .map(MethodResult::name)
            .toList();
    return added.isEmpty() ? "" : " Not in the paper: " + String.join(", ", added) + ".";
  }

  /** Returns a sentence on each baseline that was tuned, and on what its figures mean. */
  public List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    for (MethodResult result : results) {
      result.tuningText().ifPresent(text -> remarks.add(result.name() + " has " + text + "."));
    }
    if (remarks.isEmpty()) {
      return remarks;
    }
    remarks.add(
        0, "Baselines were tuned on a grid for this very problem, and are not charged for it.");
    List<ComparedMethod> methods = results.stream().map(MethodResult::method).toList();
    if (methods.stream().flatMap(m -> m.tunedBaseline().stream()).anyMatch(TunedBaseline::isDual)) {
      remarks.add(
          "ADMM and gradient tracking are measured after a free move onto the total, which can flatter"
              + " them on linear and quadratic costs.");
    }
    if (methods.stream().anyMatch(method -> method.baseline().isPresent())) {
      remarks.add(
          "An epoch of centre-free or projected-gradient counts gradients, not uses of a link.");
    }
    return remarks;
  }

  /** Says who won and what designing saves, in words that are the same for the same seed. */
  public String verdict() {
    return new Verdict(this).full();
  }

  /** Returns all measurements and settings as nested maps and lists, fit for JSON. */
  public Map<String, Object> summary() {
    Network network = instance.problem().network();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("rules", results.stream().map(this::fields).toList());
    fields.put("tau", tau);
    fields.put("per", budget.label());
    fields.put("ranked-by", measure.label());
    fields.put("nodes", network.size());
    fields.put("links", network.links());
    fields.put("runs", runs);
    fields.put("tol", instance.tolerance());
    fields.put("seed", seed);
    fields.put("optimum", instance.optimum());
    fields.put("start-excess", instance.start());
    return fields;
  }

  private Map<String, Object> fields(MethodResult result) {
    Map<String, Object> fields = result.fields(reference());
    result.acceleration().ifPresent(made -> fields.put("guarantee", made.guarantee()));
    result
        .worstOutage()
        .ifPresent(
            worst ->
                fields.put(
                    "worst-outage",
                    new TreeMap<>(
                        Map.of(
                            "link",
                            List.of(worst.source(), worst.target()),
                            "rate",
                            worst.rate()))));
    result
        .tuned()
        .ifPresent(
            tuned -> {
              Map<String, Object> tuning = new LinkedHashMap<>(tuned.parameters());
              tuning.put("weights", tuned.weights());
              tuning.put("trials", tuned.trials());
              fields.put("tuning", tuning);
            });
    fields.put("design-seconds", result.designSeconds());
    fields.put("run-seconds", result.convergence().seconds());
    return fields;
  }

  /** Returns the measurements as rows of text, under two rows of headings. */
  public List<List<String>> table() {
    return ComparisonTable.of(this);
  }

  /** Returns one picture of it all: the curves, and where the steps go. */
  public Plot plot() {
    ComparisonFigures figures = new ComparisonFigures(this);
    return new Plot(figures.overview(), figures.forPaper());
  }

  /** Refuses, before the long runs, a folder that {@link #write} could not fill. */
  public static void check(List<Path> inputs, Path folder, List<ComparedMethod> methods) {
    OutputFiles.checkFolder(inputs, folder, ComparisonFiles.names(methods));
    Plot.requireGraphics();
  }

  /** Writes {@code report.html}, its tables and each method's probabilities, all or none. */
  public void write(Path folder) {
    try (OutputFiles files = new OutputFiles()) {
      write(folder, files, note -> {});
      files.commit();
    }
  }

  /** Does as {@link #write(Path)} among other files, with a note for any that is left out. */
  public void write(Path folder, OutputFiles files, Consumer<String> notes) {
    Plot.requireGraphics();
    ComparisonFiles.draft(this, folder, files, notes);
  }

  @Override
  public String toString() {
    return new Verdict(this).headline() + " " + results;
  }
}
