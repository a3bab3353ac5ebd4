package org.netrcd.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.netrcd.agent.Cluster;
import org.netrcd.agent.Event;
import org.netrcd.agent.Moment;
import org.netrcd.agent.Simulation;
import org.netrcd.agent.SimulationResult;
import org.netrcd.agent.Timing;
import org.netrcd.core.Costs;
import org.netrcd.core.Member;
import org.netrcd.core.Network;
import org.netrcd.core.Networks;
import org.netrcd.core.ProblemReader;

/**
 * The live agents in simulated time: how well they share, how fast they react, what a run costs.
 */
final class SimulationSuite implements Suite {
  private static final double CAP = 500;
  private static final int NODES = 45;
  private static final int SEEDS = 3;
  private static final int JUMPS = 20;

  /** The promise that an agent's limiter takes at the standard period. */
  private static final double PROMISE = 0.5;

  private record Scenario(String name, int seconds, double target) {}

  @Override
  public String name() {
    return "simulation";
  }

  @Override
  public String description() {
    return "Agents in simulated time: scenarios, a jump in demand, convergence, cost. 90 seconds.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    if (bench.wants("scenarios")) {
      scenarios(bench);
    }
    if (bench.wants("jump")) {
      jumps(bench);
    }
    if (bench.wants("quiet")) {
      quiet(bench);
    }
    if (bench.wants("cost")) {
      cost(bench);
    }
  }

  private static Simulation lossy(Cluster cluster) {
    return Simulation.of(cluster).loss(0.1).delay(0.04);
  }

  private static Optional<Path> scenario(Bench bench, String name) {
    return bench.reference("../scenarios/" + name);
  }

  private static void scenarios(Bench bench) {
    Table table =
        new Table(
            "Use / shortfall, with 10% loss and delays up to 0.04 s",
            "Scenario",
            "Peak load",
            "Agents",
            "Equal links",
            "Messages, over equal links'",
            "With promises of 0.5 s",
            "Even split");
    for (Scenario scenario :
        List.of(
            new Scenario("drifting", 3600, 0.99),
            new Scenario("skewed-mesh", 600, 0.96),
            new Scenario("skewed-tree", 600, 0.93))) {
      Path folder = scenario(bench, scenario.name()).orElse(null);
      if (folder == null) {
        continue;
      }
      ProblemReader files =
          ProblemReader.of(folder.resolve("edges.csv")).nodes(folder.resolve("nodes.csv"));
      Cluster cluster = Cluster.read(files, CAP, Timing.STANDARD);
      Simulation simulation =
          lossy(cluster)
              .events(Event.read(folder.resolve("events.csv"), cluster.network(), note -> {}));
      SimulationResult agents = mean(simulation, scenario.seconds());
      SimulationResult equal = mean(simulation.equalLinks(true), scenario.seconds());
      SimulationResult promised = mean(simulation.promise(PROMISE), scenario.seconds());
      table.row(
          scenario.name(),
          String.valueOf(Math.max(agents.peakLoad(), promised.peakLoad())),
          pair(agents.use(), agents.shortfall()),
          pair(equal.use(), equal.shortfall()),
          (double) agents.messages() / (double) equal.messages(),
          pair(promised.use(), promised.shortfall()),
          pair(agents.evenUse(), agents.evenShortfall()));
      bench.check(
          agents.peakLoad() <= 1 && promised.peakLoad() <= 1, scenario.name() + " passed the cap");
      bench.check(agents.use() >= scenario.target(), scenario.name() + " used too little");
    }
  }

  /** Returns the means over some seeds, or the result of one if the run is long. */
  private static SimulationResult mean(Simulation simulation, int seconds) {
    List<SimulationResult> all =
        IntStream.range(0, seconds > 600 ? 1 : SEEDS)
            .mapToObj(seed -> simulation.seed(seed).run(seconds))
            .toList();
    return new SimulationResult(
        all.stream().mapToDouble(SimulationResult::peakLoad).max().orElseThrow(),
        all.stream().mapToDouble(SimulationResult::use).average().orElseThrow(),
        all.stream().mapToDouble(SimulationResult::shortfall).average().orElseThrow(),
        all.get(0).evenUse(),
        all.get(0).evenShortfall(),
        all.stream().mapToLong(SimulationResult::messages).sum() / all.size());
  }

  private static String pair(double use, double shortfall) {
    return String.format(Locale.ROOT, "%.4f / %.4f", use, shortfall);
  }

  private static Map<String, Network> networks(Bench bench) {
    Map<String, Network> networks = new LinkedHashMap<>();
    for (String name : List.of("skewed-mesh", "skewed-tree")) {
      scenario(bench, name)
          .ifPresent(folder -> networks.put(name, Networks.read(folder.resolve("edges.csv"))));
    }
    for (String shape : List.of("star", "grid:7", "ring")) {
      networks.put(shape, shape(shape, NODES));
    }
    return networks;
  }

  private static Network shape(String shape, int size) {
    return Networks.shape(shape, IntStream.range(0, size).mapToObj(i -> "n" + i).toList(), 0);
  }

  /** Draws demands that all pass the mean share, or are skewed, or leave it all to one, or none. */
  private static List<Member> demands(int kind, UniformRandomProvider random) {
    List<Member> members = new ArrayList<>();
    for (int node = 0; node < NODES; node++) {
      double uniform = random.nextDouble();
      double demand =
          switch (kind) {
            case 0 -> 15 + 30 * uniform;
            case 1 -> 0.3 * Math.pow(200, uniform);
            default -> 2 * uniform;
          };
      members.add(Member.PLAIN.withDemand(demand));
    }
    if (kind == 2) {
      members.set(random.nextInt(NODES), Member.PLAIN.withDemand(CAP));
    }
    return members;
  }

  private static void jumps(Bench bench) {
    Table table =
        new Table(
            "Seconds from a jump in demand, 0.5 to 400, until the node keeps 90% of its fair share",
            "Network",
            "Median",
            "Slowest of " + JUMPS,
            "Equal links: median",
            "Slowest",
            "With promises of 0.5 s: median",
            "Slowest");
    networks(bench)
        .forEach(
            (name, network) -> {
              List<Object> row = new ArrayList<>(List.of(name));
              for (UnaryOperator<Simulation> variant :
                  List.<UnaryOperator<Simulation>>of(
                      plain -> plain,
                      plain -> plain.equalLinks(true),
                      plain -> plain.promise(PROMISE))) {
                double[] times =
                    IntStream.range(0, JUMPS)
                        .mapToDouble(seed -> jump(network, seed, variant))
                        .sorted()
                        .toArray();
                row.add(seconds(times[JUMPS / 2], 10));
                row.add(seconds(times[JUMPS - 1], 10));
              }
              table.row(row.toArray());
            });
  }

  private static double jump(Network network, int seed, UnaryOperator<Simulation> variant) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create((long) seed);
    List<Member> members = demands(seed % 4, random);
    int node = random.nextInt(NODES);
    members.set(node, Member.PLAIN.withDemand(0.5));
    double at = 15 + 5 * random.nextDouble();
    Simulation simulation =
        lossy(Cluster.of(network, members, CAP, Timing.STANDARD))
            .seed(seed)
            .events(List.of(Event.demand(at, network.id(node), 400)));
    Predicate<Moment> isShort = moment -> moment.share(node) < 0.9 * moment.fairShare(node);
    return Math.max(0, endOf(isShort, variant.apply(simulation), at + 10) - at);
  }

  /** Returns the time of the first moment from which a state is over for the rest of the run. */
  private static double endOf(Predicate<Moment> state, Simulation simulation, double seconds) {
    double[] end = {0};
    simulation.run(seconds, moment -> end[0] = state.test(moment) ? moment.time() + 0.1 : end[0]);
    return end[0];
  }

  private static String seconds(double time, int watched) {
    return time > watched - 0.2 ? "over " + watched : String.format(Locale.ROOT, "%.1f", time);
  }

  private static void quiet(Bench bench) {
    Map<String, Function<UniformRandomProvider, Member>> kinds = new LinkedHashMap<>();
    kinds.put("Skewed demands", r -> Member.PLAIN.withDemand(0.6 * Math.pow(200, r.nextDouble())));
    kinds.put(
        "Weights over 6 decades",
        r -> Member.PLAIN.withDemand(60 * r.nextDouble()).withWeight(decades(6, r)));
    kinds.put(
        "Curvatures over 8",
        r -> Member.PLAIN.withCost(Costs.quadratic(decades(8, r), decades(4, r), 0)));
    kinds.put(
        "Linear costs that differ by 1e-12 to 1e-6",
        r ->
            Member.PLAIN
                .withCost(Costs.quadratic(0, 1e9 + decades(6, r), 0))
                .withBounds(r.nextDouble(), 1 + 40 * r.nextDouble()));
    List<String> headings = new ArrayList<>(List.of("Network"));
    headings.addAll(kinds.keySet());
    Table table =
        new Table(
            "Seconds from equal bases until every share stays within 1e-3 of the mean share",
            headings.toArray(String[]::new));
    networks(bench)
        .forEach(
            (name, network) -> {
              List<Object> row = new ArrayList<>(List.of(name));
              kinds.forEach((kind, draw) -> row.add(seconds(settling(network, draw), 300)));
              table.row(row.toArray());
            });
  }

  private static double decades(int count, UniformRandomProvider random) {
    return Math.pow(10, count * (random.nextDouble() - 0.5));
  }

  private static double settling(Network network, Function<UniformRandomProvider, Member> draw) {
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    List<Member> members = Stream.generate(() -> draw.apply(random)).limit(NODES).toList();
    Predicate<Moment> isOff =
        moment ->
            IntStream.range(0, NODES)
                .anyMatch(
                    i -> Math.abs(moment.share(i) - moment.fairShare(i)) > 1e-3 * CAP / NODES);
    Cluster cluster = Cluster.of(network, members, CAP, Timing.STANDARD);
    return endOf(isOff, Simulation.of(cluster).delay(0.04), 300);
  }

  private static void cost(Bench bench) throws IOException, InterruptedException {
    Table table = new Table("The whole command", "Run", "Seconds", "Peak MiB");
    Path drifting = scenario(bench, "drifting").orElse(null);
    if (drifting != null) {
      List<Object> files =
          List.of(
              "--graph=" + drifting.resolve("edges.csv"),
              "--nodes=" + drifting.resolve("nodes.csv"),
              "--events=" + drifting.resolve("events.csv"));
      time(bench, table, "An hour of drifting, 45 nodes", files, CAP, 3600);
    }
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(1L);
    StringBuilder nodes = new StringBuilder("id,demand\n");
    StringBuilder events = new StringBuilder("time,event,node,value\n");
    for (int node = 0; node < 1000; node++) {
      nodes.append("n" + node + "," + 4 * decades(2, random) + "\n");
      events.append(0.06 * node + ",demand,n" + node + "," + 4 * decades(2, random) + "\n");
    }
    List<Object> files =
        List.of(
            "--graph=regular:4",
            "--nodes=" + Files.writeString(bench.scratch("nodes.csv"), nodes),
            "--events=" + Files.writeString(bench.scratch("events.csv"), events));
    time(bench, table, "A minute of 1,000 nodes on regular:4", files, 8000, 60);
  }

  private static void time(
      Bench bench, Table table, String name, List<Object> files, double cap, int seconds)
      throws IOException, InterruptedException {
    List<Object> arguments = new ArrayList<>(List.of("simulate", "--loss=0.1", "--delay=0.04"));
    arguments.addAll(files);
    arguments.addAll(List.of("--total=" + cap, "--seconds=" + seconds));
    var timing = bench.netrcd(arguments.toArray());
    table.row(name, timing.seconds(), timing.peakMiB());
  }
}
