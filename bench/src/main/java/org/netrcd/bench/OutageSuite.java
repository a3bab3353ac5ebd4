package org.netrcd.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Designs for the worst outage: their values against CSDP's, and their times.
 *
 * @param tools the folder of the peer, {@code outages.py}, which adds outages to CSDP's problem as
 *     they bind
 */
record OutageSuite(Supplier<Path> tools) implements Suite {
  private record Reference(String network, int tau, String rule, double value) {}

  private static final List<Reference> REFERENCES =
      List.of(
          new Reference("abilene", 2, "lambda2", 3.887355e-4),
          new Reference("abilene", 3, "sigma-tight", 5.440937e-3),
          new Reference("ieee30", 2, "sigma-tight", 3.192840e-4),
          new Reference("geant2012", 2, "sigma-tight", 1.505697e-4),
          new Reference("geant2012", 3, "lambda2", 1.911171e-4),
          new Reference("ieee118", 2, "lambda2", 5.693281e-6),
          new Reference("ieee118", 2, "sigma-tight", 1.341489e-5));

  private record Large(String network, int tau, double gap) {}

  private static final List<Large> LARGE =
      List.of(
          new Large("pegase1354", 2, 1e-2),
          new Large("pegase1354", 2, 1e-6),
          new Large("pegase1354", 3, 1e-1),
          new Large("pegase13659", 2, 1e-1),
          new Large("pegase13659", 2, 1e-3));

  @Override
  public String name() {
    return "outages";
  }

  @Override
  public String description() {
    return "Designs that survive a lost link, against CSDP and the plain design. 3 minutes.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    if (bench.wants("values")) {
      values(bench);
    }
    if (bench.wants("peer")) {
      peer(bench);
    }
    if (bench.wants("large")) {
      large(bench);
    }
  }

  private static void values(Bench bench) throws IOException, InterruptedException {
    Table table =
        new Table(
            "Rates intact / after the worst outage, over uniform's intact rate (gap 1e-6)",
            "Network, tau, rule",
            "uniform",
            "Plain design",
            "--outages",
            "Differs from CSDP by",
            "Seconds");
    for (Reference reference : REFERENCES) {
      DesignCase problem =
          DesignCase.real(bench, reference.network(), reference.rule()).orElse(null);
      if (problem == null) {
        continue;
      }
      Path file = bench.scratch("p.csv");
      bench.netrcdOnce(
          new DesignCase(problem.network(), problem.graph(), problem.nodes(), "uniform")
              .command("design", "--tau", reference.tau(), "--out", file));
      Timing uniform = evaluate(bench, problem);
      design(bench, problem, reference.tau(), 1e-6, false);
      Timing plain = evaluate(bench, problem);
      Timing design = design(bench, problem, reference.tau(), 1e-6, true);
      double unit = uniform.number("intact");
      table.row(
          reference.network() + ", " + reference.tau() + ", " + reference.rule(),
          rates(uniform, unit),
          rates(plain, unit),
          rates(evaluate(bench, problem), unit),
          problem.compare(bench, design, "CSDP", reference.value()),
          design.seconds());
    }
  }

  private void peer(Bench bench) throws IOException, InterruptedException {
    DesignCase problem = DesignCase.real(bench, "ieee118", "sigma-tight").orElse(null);
    Path script = tools.get().resolve("outages.py").toAbsolutePath().normalize();
    if (problem == null || !bench.installed("csdp") || !bench.installed("python3")) {
      return;
    }
    if (!Files.exists(script) || bench.time("python3", "-c", "import numpy, scipy").exit() != 0) {
      bench.skip("the peer needs " + script + ", and a python3 with NumPy and SciPy");
      return;
    }
    Timing peer =
        bench.time(
            "python3", "-B", script, problem.graph().replace(".edges.csv", ""), 2, problem.rule());
    bench.check(peer.exit() == 0, "outages.py: " + peer.err());
    if (peer.exit() != 0) {
      return;
    }
    Timing design = design(bench, problem, 2, 1e-4, true);
    double value = Double.parseDouble(peer.out().substring(peer.out().lastIndexOf(' ')));
    bench.check(
        design.number("value") >= value * (1 - 1e-4)
            && design.number("bound") >= value * (1 - 1e-6),
        "netrcd has " + design.number("value") + ", but outages.py has " + value);
    new Table(
            "ieee118, gap 1e-4 (target: 20 times faster)",
            "netrcd, s",
            "outages.py, s",
            "Times faster")
        .row(design.seconds(), peer.seconds(), peer.seconds() / design.seconds());
  }

  private static void large(Bench bench) throws IOException, InterruptedException {
    Table table =
        new Table(
            "Large networks (targets: pegase1354 at 1e-2 within 30 times; pegase13659 at 0.1 in 120 s)",
            "Network",
            "tau",
            "Gap asked",
            "Gap",
            "Seconds",
            "Times the plain design's",
            "Peak MiB",
            "Intact, over the plain rate",
            "Worst outage, over the plain rate",
            "evaluate --outages, s");
    for (Large large : LARGE) {
      DesignCase problem = DesignCase.real(bench, large.network(), "sigma-tight").orElse(null);
      if (problem == null) {
        continue;
      }
      Timing plain = design(bench, problem, large.tau(), large.gap(), false);
      Timing design = design(bench, problem, large.tau(), large.gap(), true);
      Timing scores = evaluate(bench, problem);
      bench.check(
          Math.abs(worst(scores) / design.number("value") - 1) < 1e-6,
          problem
              + ": evaluate finds "
              + worst(scores)
              + ", but design has "
              + design.number("value"));
      table.row(
          large.network(),
          large.tau(),
          large.gap(),
          design.number("gap"),
          design.seconds(),
          design.seconds() / plain.seconds(),
          design.peakMiB(),
          design.number("intact") / plain.number("bound"),
          design.number("value") / plain.number("bound"),
          scores.seconds());
    }
  }

  private static Timing design(
      Bench bench, DesignCase problem, int tau, double gap, boolean outages)
      throws IOException, InterruptedException {
    List<Object> options =
        new ArrayList<>(List.of("--tau", tau, "--gap", gap, "--out", bench.scratch("p.csv")));
    if (outages) {
      options.add("--outages");
    }
    Timing timing = bench.netrcd(problem.command("design", options.toArray()));
    bench.check(timing.exit() == 0, problem + " stopped at a gap of " + timing.number("gap"));
    return timing;
  }

  private static Timing evaluate(Bench bench, DesignCase problem)
      throws IOException, InterruptedException {
    return bench.netrcdOnce(
        problem.command("evaluate", "--outages", "--probabilities", bench.scratch("p.csv")));
  }

  private static double worst(Timing scores) {
    return scores.json().get("worst-outage") instanceof Map<?, ?> outage
            && outage.get("rate") instanceof Number rate
        ? rate.doubleValue()
        : Double.NaN;
  }

  private static String rates(Timing scores, double unit) {
    return String.format(
        Locale.ROOT, "%.2f / %.2f", scores.number("intact") / unit, worst(scores) / unit);
  }
}
