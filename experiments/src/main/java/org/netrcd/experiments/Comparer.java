package org.netrcd.experiments;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.PathSet;
import org.netrcd.core.Problem;
import org.netrcd.core.internal.descent.Stepper;
import org.netrcd.core.internal.problem.Require;
import org.netrcd.experiments.internal.compare.Convergence;
import org.netrcd.experiments.internal.compare.Instance;
import org.netrcd.experiments.internal.compare.Race;
import org.netrcd.experiments.internal.compare.Tuned;
import org.netrcd.experiments.internal.compare.TunedBaseline;
import org.netrcd.sdp.Designer;
import org.netrcd.sdp.Goal;
import org.netrcd.sdp.Method;
import org.netrcd.sdp.Outages;
import org.netrcd.sdp.Planner;
import org.netrcd.sdp.Rule;

/**
 * Runs several methods on one problem, each from many seeds, until the mean of f - f* has shrunk by
 * a factor. Instances are immutable: each setting returns a new one.
 *
 * <pre>{@code
 * Comparison comparison = Comparer.standard().runs(5).compare(problem, paths, ComparedMethod.usualFor(problem));
 * }</pre>
 */
public final class Comparer {
  private static final double USUAL_STEPS = 1e8;
  private static final double USUAL_EPOCHS = 1e6;

  /** Hears how far the runs have come. It may be called from several threads at once. */
  @FunctionalInterface
  public interface Progress {
    /** Takes what is running, its epochs so far and at most, and the share of f - f* left. */
    void report(String name, double epochs, double maxEpochs, double remaining);
  }

  private int runs = 20;
  private double tolerance = 1e-6;
  private double maxEpochs = Double.NaN;
  private long seed;
  private @Nullable Measure measure;
  private String inputs = "";
  private int threads = Runtime.getRuntime().availableProcessors();
  private Designer designer = Designer.standard();
  private BooleanSupplier stop = () -> false;
  private Progress progress = (name, epochs, most, remaining) -> {};

  private Comparer() {}

  /** Returns a comparer with 20 runs, tolerance 1e-6, seed 0 and the standard designer. */
  public static Comparer standard() {
    return new Comparer();
  }

  private Comparer with(Consumer<Comparer> change) {
    Comparer copy = new Comparer();
    copy.runs = runs;
    copy.tolerance = tolerance;
    copy.maxEpochs = maxEpochs;
    copy.seed = seed;
    copy.measure = measure;
    copy.inputs = inputs;
    copy.threads = threads;
    copy.designer = designer;
    copy.stop = stop;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  /** Sets the number of seeded runs of each method. */
  public Comparer runs(int runs) {
    return with(copy -> copy.runs = Race.requireRuns(runs));
  }

  /** Sets the share of the starting f - f* to get below. */
  public Comparer tolerance(double tolerance) {
    return with(copy -> copy.tolerance = Race.requireTolerance(tolerance));
  }

  /** Gives up on a method after this many epochs, in place of 1e8 / N and 1e6 at most. */
  public Comparer maxEpochs(double maxEpochs) {
    return with(copy -> copy.maxEpochs = Race.requireEpochs(maxEpochs));
  }

  /** Sets the seed from which the runs get theirs. */
  public Comparer seed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Sets how many runs go at a time, in place of one on each core. The result is the same. */
  public Comparer threads(int threads) {
    Require.within("the number of threads", threads, 1, Stepper.MAX_THREADS);
    return with(copy -> copy.threads = threads);
  }

  /**
   * Sets the designer for the rules that need one. By default its budget ranks the methods. If it
   * designs for {@link Designer#outages outages}, the runs are still on the intact network, and
   * every rule, formulas too, is also scored by its {@link MethodResult#worstOutage worst outage}.
   */
  public Comparer designer(Designer designer) {
    return with(copy -> copy.designer = designer);
  }

  /** Sets what the methods are ranked by, and their curves drawn over. It changes no run. */
  public Comparer measure(Measure measure) {
    return with(copy -> copy.measure = measure);
  }

  /** Sets the text by which the report names the inputs, such as their files. */
  public Comparer inputs(String inputs) {
    return with(copy -> copy.inputs = inputs);
  }

  /** Stops the runs once a condition, which is asked often, becomes true. */
  public Comparer stopWhen(BooleanSupplier stop) {
    return with(copy -> copy.stop = stop);
  }

  /** Reports progress as the methods run. */
  public Comparer onProgress(Progress progress) {
    return with(copy -> copy.progress = progress);
  }

  /**
   * Compares the methods, of which a repeated name counts once.
   *
   * @throws InputException if a method does not apply, or rounding in f would hide the tolerance
   */
  public Comparison compare(Problem problem, PathSet paths, List<ComparedMethod> methods) {
    Map<String, ComparedMethod> distinct = new LinkedHashMap<>();
    methods.forEach(method -> distinct.putIfAbsent(method.name(), method));
    if (distinct.isEmpty()) {
      throw new InputException("a comparison needs at least one method");
    }
    for (ComparedMethod method : methods) {
      method.rule().filter(rule -> rule.goal().isPresent()).ifPresent(designer::check);
      Optional<String> obstacle = method.obstacle(problem, paths.tau());
      if (obstacle.isPresent()) {
        throw new InputException(method + " " + obstacle.get() + "; leave it out");
      }
    }
    Instance instance = Instance.of(problem, tolerance);
    // Designs come first, so that a rule that cannot apply is refused before the long runs.
    Map<String, Prepared> byRule = new HashMap<>();
    Map<ComparedMethod, Prepared> descents = new HashMap<>();
    for (ComparedMethod method : distinct.values()) {
      if (method.descent().isPresent()) {
        descents.put(method, prepare(method, instance, paths, byRule));
      }
    }
    Measure ranking = measure != null ? measure : usualMeasure(problem, paths, methods);
    List<MethodResult> results = new ArrayList<>();
    for (ComparedMethod method : distinct.values()) {
      Prepared one =
          descents.containsKey(method)
              ? descents.get(method)
              : baseline(method, instance, paths.tau());
      one.algorithm().warmUp(problem);
      Convergence convergence =
          race(method.name(), problem, race -> race.run(instance, one.algorithm()));
      results.add(new MethodResult(one, ranking, tolerance, convergence, outages(one, problem)));
    }
    return new Comparison(
        instance, designer.budget(), inputs, paths.tau(), runs, seed, List.copyOf(results));
  }

  /** Scores the paper's steps, whose rate the designs for outages protect. */
  private @Nullable Outages outages(Prepared one, Problem problem) {
    if (!designer.survivesOutages() || !one.method().descent().equals(Optional.of(Method.RCD))) {
      return null;
    }
    Goal goal = Rule.defaultFor(problem).goal().orElseThrow();
    return Outages.of(problem, one.drawn(), goal, designer.budget());
  }

  /** A tuned baseline's epoch is N uses of a link, which is no match for every other epoch. */
  private Measure usualMeasure(Problem problem, PathSet paths, List<ComparedMethod> methods) {
    Measure budgeted = Measure.of(designer.budget(), problem.network());
    boolean epochsDiffer =
        methods.stream().anyMatch(method -> method.tunedBaseline().isPresent())
            && (paths.tau() > 2 || methods.stream().anyMatch(m -> m.baseline().isPresent()));
    return budgeted == Measure.EPOCHS && epochsDiffer ? Measure.EXCHANGES : budgeted;
  }

  /** A rule is applied once, for its plain and its accelerated descent together. */
  private Prepared prepare(
      ComparedMethod method, Instance instance, PathSet paths, Map<String, Prepared> byRule) {
    Problem problem = instance.problem();
    Method descent = method.descent().orElseThrow();
    if (descent == Method.ADMM || method.rule().isEmpty()) {
      // A formula makes no use of the designer, which under outages would refuse it.
      boolean isFormula = method.rule().filter(rule -> rule.goal().isEmpty()).isPresent();
      Designer using =
          isFormula && designer.survivesOutages()
              ? Designer.standard().per(designer.budget())
              : designer;
      Planner planner = Planner.standard().designer(using).method(descent);
      planner = method.rule().map(planner::rule).orElse(planner);
      return Prepared.planned(method, planner.plan(problem, paths));
    }
    Rule rule = method.rule().get();
    Prepared plain =
        byRule.computeIfAbsent(
            rule.name(),
            name ->
                Prepared.plain(rule.apply(problem, paths, designer), instance, designer.budget()));
    return method.isAccelerated() ? plain.accelerated(problem, designer.budget()) : plain;
  }

  private Prepared baseline(ComparedMethod method, Instance instance, int tau) {
    Problem problem = instance.problem();
    if (method.baseline().isPresent()) {
      return Prepared.baseline(
          method, method.baseline().get().method(problem.network(), tau), null, 0);
    }
    long started = System.nanoTime();
    TunedBaseline baseline = method.tunedBaseline().orElseThrow();
    Tuned tuned = race("trials of " + method, problem, race -> baseline.tune(instance, race));
    return Prepared.baseline(
        method, tuned.algorithm(), tuned, (System.nanoTime() - started) * 1e-9);
  }

  /** Does a job with this comparer's settings, on its threads. */
  private <T> T race(String name, Problem problem, Function<Race, T> job) {
    int nodes = problem.network().size();
    double limit =
        maxEpochs >= 0 ? maxEpochs : Math.min(USUAL_EPOCHS, Math.ceil(USUAL_STEPS / nodes));
    Race race =
        new Race(
            runs, limit, seed, stop, (epochs, left) -> progress.report(name, epochs, limit, left));
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      return pool.submit(() -> job.apply(race)).join();
    } finally {
      pool.shutdown();
    }
  }
}
