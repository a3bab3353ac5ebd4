package org.netrcd.bench;

import java.io.IOException;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs {@link StepBenchmark}, for the gain from two threads and the parts of a step. */
final class StepSuite implements Suite {
  @Override
  public String name() {
    return "steps";
  }

  @Override
  public String description() {
    return "JMH: cheap and costly steps on one and two threads, draws and checks. 1 minute.";
  }

  @Override
  public void run(Bench bench) throws IOException {
    Table table =
        new Table(
            "Steps, by JMH",
            "Nodes",
            "Cost",
            "One thread, ns/step",
            "Two threads, ns/step",
            "Gain",
            "Draw, ns",
            "Check, epochs");
    for (int nodes : new int[] {10_000, 1_000_000}) {
      for (String cost : new String[] {"cheap", "costly"}) {
        if (bench.wants(cost + "-" + nodes)) {
          double one = nanos("step", nodes, cost, 1);
          double two = nanos("step", nodes, cost, 2);
          boolean cheap = cost.equals("cheap");
          double draw = cheap ? nanos("draw", nodes, cost, 1) : Double.NaN;
          double check = cheap ? nanos("check", nodes, cost, 1) : Double.NaN;
          table.row(nodes, cost, one, two, one / two, draw, check / one / nodes);
        }
      }
    }
  }

  private static double nanos(String method, int nodes, String cost, int threads)
      throws IOException {
    return Jmh.score(
        StepBenchmark.class,
        method,
        new OptionsBuilder()
            .param("nodes", Integer.toString(nodes))
            .param("cost", cost)
            .param("threads", Integer.toString(threads)));
  }
}
