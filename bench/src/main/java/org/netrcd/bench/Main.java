package org.netrcd.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code bench/run} command. */
@Command(
    name = "bench/run",
    description = "Times netrcd and the installed peers, and prints Markdown tables.",
    mixinStandardHelpOptions = true,
    usageHelpWidth = 120)
public final class Main implements Callable<Integer> {
  private static final DescentSuite DESCENT = new DescentSuite();
  private static final AccelerationSuite ACCELERATION = new AccelerationSuite();
  private static final DistributedSuite DISTRIBUTED = new DistributedSuite();
  private static final List<Suite> SUITES = suites();

  @Spec private CommandSpec command;

  @Parameters(paramLabel = "SUITE", description = "The suites to run; by default all but the slow.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--case", paramLabel = "NAME", description = "Run this case alone; repeatable.")
  private List<String> cases = new ArrayList<>();

  @Option(
      names = "--networks",
      paramLabel = "DIR",
      description = "The real networks, as NAME.edges.csv and NAME.nodes.csv (../shared/networks).")
  private Path networks = Bench.ROOT.resolve("../shared/networks");

  @Option(names = "--runs", description = "Runs of netrcd, of which the median counts (3).")
  private int runs = 3;

  private Main() {}

  private static List<Suite> suites() {
    List<Suite> suites = new ArrayList<>();
    Peers peers = new Peers();
    suites.add(new InteriorPointSuite(peers));
    suites.add(RaceSuite.usual(peers));
    suites.add(RaceSuite.pegase2869(peers));
    suites.add(new LargeGridSuite(peers));
    suites.add(new GrowthSuite(peers));
    suites.add(new BudgetSuite());
    suites.add(new OutageSuite(DESCENT::tools));
    suites.add(new SuggestSuite());
    suites.add(new PayoffSuite());
    suites.add(ACCELERATION);
    suites.add(new BaselineSuite(ACCELERATION::pglib));
    suites.add(new ScheduleSuite());
    suites.add(new FactorisationSuite());
    suites.add(new CholmodSuite());
    suites.add(new LargeNetworkSuite(peers));

    suites.addAll(List.of(DESCENT, DESCENT.huge(), new StepSuite()));
    suites.add(new AdmmSuite(ACCELERATION::pglib, DESCENT::tools));
    suites.add(new WarmStartSuite(ACCELERATION::pglib));

    suites.add(DISTRIBUTED);

    suites.add(new SimulationSuite());
    suites.addAll(
        List.of(new AgentCostSuite(), new AgentFaultSuite(false), new AgentFaultSuite(true)));

    suites.add(new ReadingSuite());

    return suites;
  }

  /** Runs the suites, and exits with 1 if any answers disagree. */
  public static void main(String[] args) {
    CommandLine line =
        new CommandLine(new Main())
            .addMixin("descent", DESCENT)
            .addMixin("distributed", DISTRIBUTED)
            .addMixin("acceleration", ACCELERATION);
    Stream<String> rows =
        SUITES.stream()
            .map(s -> "  %-16s%s%s".formatted(s.name(), s.slow() ? "Slow. " : "", s.description()));
    line.getCommandSpec()
        .usageMessage()
        .footerHeading("%nSuites:%n")
        .footer(rows.toArray(String[]::new));
    System.exit(line.execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (runs < 1) {
      throw new ParameterException(command.commandLine(), "--runs must be at least 1");
    }
    List<Suite> chosen =
        names.isEmpty()
            ? SUITES.stream().filter(suite -> !suite.slow()).toList()
            : names.stream().map(this::suite).toList();
    System.out.printf(
        "Java %s on %s %s, %s cores%n",
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        Runtime.getRuntime().availableProcessors());
    Path scratch = Files.createTempDirectory("netrcd-bench");
    try {
      Bench bench = new Bench(networks, cases, runs, scratch);
      for (Suite suite : chosen) {
        suite.run(bench);
      }
      return bench.passed() ? 0 : 1;
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private Suite suite(String name) {
    return SUITES.stream()
        .filter(suite -> suite.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new ParameterException(command.commandLine(), "No suite " + name));
  }
}
