package org.netrcd.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs {@link AgentFaultRun}, on loopback or across two network namespaces. */
record AgentFaultSuite(boolean partitioned) implements Suite {
  @Override
  public String name() {
    return partitioned ? "agent-partition" : "agent-faults";
  }

  @Override
  public String description() {
    return partitioned
        ? "The same across two network namespaces, with a partition. Needs root. 2 minutes."
        : "30 agent processes, some killed or paused: do they keep to the cap? 2 minutes.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    if (!bench.wants(name()) || !bench.installed("openssl")) {
      return;
    }
    List<String> command = new ArrayList<>();
    if (partitioned) {
      if (!bench.canMakeNamespaces()) {
        return;
      }
      command.add(Bench.ROOT.resolve("bench/two-networks").toString());
    }
    command.addAll(
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-Dnetrcd.root=" + Bench.ROOT,
            "-cp",
            System.getProperty("java.class.path"),
            AgentFaultRun.class.getName(),
            bench.scratch(name()).toString()));
    bench.check(new ProcessBuilder(command).inheritIO().start().waitFor() == 0, name());
  }
}
