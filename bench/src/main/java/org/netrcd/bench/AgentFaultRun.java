package org.netrcd.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Puts 30 agents through faults while callers want more than the cap, and exits with 1 if they
 * admit too much or, between faults, too little. Under bench/two-networks it also cuts them in two.
 */
final class AgentFaultRun {
  private static final int AGENTS = 30;
  private static final double CAP = 500;

  /** Short, so that a small breach of the cap cannot hide in the burst. */
  private static final double BURST = 0.1;

  /** An even split admits about a third of the cap, so above this the agents must be lending. */
  private static final double LEAST_USE = 0.75;

  private static final int[] KILLED = {2, 7, 12, 17, 22};
  private static final int PAUSED = 3;

  private final SplittableRandom random = new SplittableRandom(0);
  private final Table phases =
      new Table(
          AGENTS
              + " agents "
              + (AgentFleet.SECOND_HOST.isEmpty() ? "on loopback" : "in two namespaces"),
          "Phase",
          "Seconds",
          "Admitted, of the cap",
          "An even split, with no faults");
  private final AgentFleet fleet;
  private final AgentCallers callers;
  private double[] rates = drawRates();
  private double phaseStart = AgentCallers.now();
  private boolean failed;

  private AgentFaultRun(AgentFleet fleet) {
    this.fleet = fleet;
    callers = new AgentCallers(fleet, rates);
  }

  /** Takes a scratch folder. */
  public static void main(String[] args) throws IOException, InterruptedException {
    String options = "--total " + CAP + " --lease 2 --burst " + BURST;
    AgentFaultRun run;
    try (AgentFleet fleet = new AgentFleet(Path.of(args[0]), AGENTS, options)) {
      fleet.awaitAll();
      run = new AgentFaultRun(fleet);
      run.injectFaults();
      run.checkTheCap();
    }
    System.exit(run.failed ? 1 : 0);
  }

  /** Eight agents are busy, and the rest nearly idle, so that almost all of the cap is used. */
  private double[] drawRates() {
    double[] drawn = random.doubles(AGENTS, 0.5, 2).toArray();
    random.ints(0, AGENTS).distinct().limit(8).forEach(node -> drawn[node] = 100);
    return drawn;
  }

  private void moveCallers() {
    rates = drawRates();
    callers.setRates(rates);
  }

  private void injectFaults() throws IOException, InterruptedException {
    phase("callers start, and the JVMs warm up", 12);
    check(phase("steady", 6) >= LEAST_USE, "too little is admitted before any fault");
    moveCallers();
    phase("callers move", 6);

    for (int node : KILLED) {
      fleet.kill(node);
    }
    fleet.signal(PAUSED, "STOP");
    phase("5 killed, 1 paused", 6);
    fleet.signal(PAUSED, "CONT");
    for (int node : KILLED) {
      fleet.start(node);
    }
    fleet.awaitAll();
    phase("restarting, until all have shares and links", 0);

    if (AgentFleet.SECOND_HOST.isPresent()) {
      String script = Bench.ROOT.resolve("bench/two-networks").toString();
      AgentFleet.run(List.of(script, "--cut"));
      phase("cut in two", 6);
      moveCallers();
      phase("cut, and callers move", 6);
      check(
          IntStream.range(0, AGENTS).map(fleet::links).sum() < 0.75 * AGENTS * AgentFleet.DEGREE,
          "the cut did not break the links that cross it");
      AgentFleet.run(List.of(script, "--heal"));
      fleet.awaitAll();
      phase("healed, until all have links", 0);
    }
    phase("settling", 4);
    check(phase("steady again", 6) >= LEAST_USE, "too little is admitted after the faults");
    callers.stop();
  }

  /** Waits, and prints and returns what was admitted since the last phase, as a part of the cap. */
  private double phase(String name, int seconds) throws InterruptedException {
    Thread.sleep(1000L * seconds);
    double use = callers.admittedSince(phaseStart) / CAP;
    double even = Arrays.stream(rates).map(rate -> Math.min(rate, CAP / AGENTS)).sum() / CAP;
    phases.row(name, AgentCallers.now() - phaseStart, use, even);
    phaseStart = AgentCallers.now();
    return use;
  }

  private void checkTheCap() throws IOException {
    double excess = callers.worstExcess(CAP);
    double burst = CAP * BURST + AGENTS;
    double promised = callers.mostPromised();
    Table table = new Table("Against the cap", "Measure", "Worst", "Bound");
    table.row("Admitted beyond the cap, in any window", excess, burst);
    table.row("Sum of unexpired promises", promised, CAP);
    check(excess <= burst, "more was admitted than the cap and the burst allow");
    check(promised <= CAP, "more was promised than the cap: " + promised);
    for (String note : fleet.notes()) {
      check(
          !note.contains("Exception") && !note.matches(".*refusing '.*"), "an agent says: " + note);
    }
  }

  private void check(boolean condition, String failure) {
    if (!condition) {
      failed = true;
      System.err.println("FAILED: " + failure);
    }
  }
}
