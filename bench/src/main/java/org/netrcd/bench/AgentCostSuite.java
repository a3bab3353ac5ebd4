package org.netrcd.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** What a live agent costs: when it is idle, and for each call of its limiter. */
final class AgentCostSuite implements Suite {
  private static final int WARM_SECONDS = 40;
  private static final int IDLE_SECONDS = 20;
  private static final int CALLS = 20_000;

  @Override
  public String name() {
    return "agent-cost";
  }

  @Override
  public String description() {
    return "An idle agent's CPU, memory and traffic, and the time of an acquire. 2 minutes.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    if (bench.wants("idle") && bench.installed("openssl")) {
      if (Files.exists(Path.of("/proc/self/io"))) {
        idle(bench);
      } else {
        bench.skip("a process's memory and traffic are read from Linux's /proc");
      }
    }
    if (bench.wants("embedded")) {
      Table table =
          new Table(
              "An embedded acquire, by JMH",
              "Calls",
              "Threads",
              "Agent, ns",
              "Bucket4j alone, ns",
              "Ratio");
      for (int threads = 1; threads <= 2; threads++) {
        for (String cap : new String[] {"1000000000", "100"}) {
          double agent = nanos("agent", cap, threads);
          double bucket = nanos("bucket", cap, threads);
          table.row(
              cap.equals("100") ? "denied" : "admitted", threads, agent, bucket, agent / bucket);
        }
      }
    }
  }

  private static double nanos(String method, String cap, int threads) throws IOException {
    return Jmh.score(
        AcquireBenchmark.class, method, new OptionsBuilder().param("cap", cap).threads(threads));
  }

  private static void idle(Bench bench) throws IOException, InterruptedException {
    try (AgentFleet fleet =
        new AgentFleet(bench.scratch("idle"), AgentFleet.DEGREE + 1, "--total 500")) {
      fleet.awaitAll();
      Thread.sleep(1000L * WARM_SECONDS);
      Process agent = fleet.process(2);
      double cpu = cpuSeconds(agent);
      double written = field(agent, "io", "wchar:");
      Thread.sleep(1000L * IDLE_SECONDS);
      new Table(
              "An idle agent with four neighbours, on TLS",
              "CPU, % of a core",
              "Resident, MiB",
              "Of that its own, MiB",
              "Bytes written a second")
          .row(
              100 * (cpuSeconds(agent) - cpu) / IDLE_SECONDS,
              field(agent, "status", "VmRSS:") / 1024,
              field(agent, "status", "RssAnon:") / 1024,
              (field(agent, "io", "wchar:") - written) / IDLE_SECONDS);

      double[] micros = new double[2 * CALLS];
      try (AgentClient client = fleet.connect(2)) {
        for (int call = 0; call < micros.length; call++) {
          long start = System.nanoTime();
          client.acquire();
          micros[call] = (double) (System.nanoTime() - start) / 1e3;
        }
      }
      // The first half warms up.
      Arrays.sort(micros, CALLS, 2 * CALLS);
      new Table(
              "POST /acquire on a kept connection",
              "Median, microseconds",
              "99th percentile, microseconds")
          .row(micros[CALLS + CALLS / 2], micros[2 * CALLS - CALLS / 100]);
    }
  }

  private static double cpuSeconds(Process process) {
    return (double) process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
  }

  private static double field(Process process, String file, String name) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + process.pid(), file)).stream()
        .filter(line -> line.startsWith(name))
        .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")))
        .findFirst()
        .orElseThrow();
  }
}
