package org.netrcd.agent.internal.simulation;

import org.netrcd.agent.Moment;
import org.netrcd.agent.SimulationResult;

/** Adds up the load, use and shortfall of a simulation's moments. */
public final class Scores {
  private final int nodes;
  private final double cap;
  private double peak;
  private double use;
  private double shortfall;
  private double evenUse;
  private double evenShortfall;
  private long counted;

  public Scores(int nodes, double cap) {
    this.nodes = nodes;
    this.cap = cap;
  }

  public void add(Moment moment) {
    double shares = 0;
    double fair = 0;
    for (int node = 0; node < nodes; node++) {
      shares += moment.share(node);
      fair += moment.fairShare(node);
    }
    peak = Math.max(peak, shares / cap);
    // While nothing is wanted, there is nothing to do well or badly.
    for (int node = 0; fair > 0 && node < nodes; node++) {
      double used = Math.min(moment.share(node), moment.demand(node));
      double even = Math.min(cap / nodes, moment.demand(node));
      use += used / fair;
      evenUse += even / fair;
      shortfall += Math.max(0, moment.fairShare(node) - used) / fair;
      evenShortfall += Math.max(0, moment.fairShare(node) - even) / fair;
    }
    counted += fair > 0 ? 1 : 0;
  }

  public SimulationResult result(long messages) {
    return counted == 0
        ? new SimulationResult(peak, 1, 0, 1, 0, messages)
        : new SimulationResult(
            peak, mean(use), mean(shortfall), mean(evenUse), mean(evenShortfall), messages);
  }

  private double mean(double sum) {
    // No mean can pass 1, but for the rounding of its many terms.
    return Math.min(1, sum / (double) counted);
  }
}
