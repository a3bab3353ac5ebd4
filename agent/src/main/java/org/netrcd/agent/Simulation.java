package org.netrcd.agent;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.netrcd.agent.internal.protocol.Nanos;
import org.netrcd.agent.internal.protocol.Terms;
import org.netrcd.agent.internal.simulation.Conditions;
import org.netrcd.agent.internal.simulation.EventsFile;
import org.netrcd.agent.internal.simulation.Scores;
import org.netrcd.agent.internal.simulation.Simulator;
import org.netrcd.core.internal.problem.Require;

/**
 * Runs the state machines of real agents in simulated time, on a network that loses, delays,
 * repeats and reorders their messages. Each clock is off by up to the cluster's skew. At time 0
 * every node holds its base, as if it had been running for a while.
 *
 * <p>It is immutable: each setting returns a new simulation. The same seed gives the same result.
 *
 * <pre>{@code
 * SimulationResult result = Simulation.of(cluster).loss(0.1).delay(0.04).events(events).run(600);
 * }</pre>
 */
public final class Simulation {
  private static final int MOMENTS_A_SECOND = 10;

  /** About three years, so that no sum of times in nanoseconds overflows. */
  private static final double LONGEST = 1e8;

  private final Cluster cluster;
  private List<Event> events = List.of();
  private double loss;
  private double repeats;
  private double delay;
  private double promise;
  private long seed;
  private boolean equalLinks;

  private Simulation(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Starts with a perfect network and no events. */
  public static Simulation of(Cluster cluster) {
    return new Simulation(cluster);
  }

  /** Sets the events. Those of one time happen in the order given. */
  public Simulation events(List<Event> all) {
    all.forEach(event -> EventsFile.checked(event, cluster.network()));
    return with(
        copy -> copy.events = all.stream().sorted(Comparator.comparing(Event::time)).toList());
  }

  /** Sets the chance that a message is lost. */
  public Simulation loss(double chance) {
    return with(copy -> copy.loss = chance("the loss", chance));
  }

  /** Sets the chance that a message arrives twice. */
  public Simulation repeats(double chance) {
    return with(copy -> copy.repeats = chance("the chance of a repeat", chance));
  }

  /** Sets the longest delay in seconds. Each is uniform up to it, so messages may overtake. */
  public Simulation delay(double seconds) {
    return with(copy -> copy.delay = time("the delay", seconds));
  }

  /**
   * Has an application at each node renew a promise of so many seconds whenever the node sends. A
   * node's share is then what it last promised; by default it is what the node holds.
   */
  public Simulation promise(double seconds) {
    return with(copy -> copy.promise = time("the length of a promise", seconds));
  }

  /** Sets the seed of the losses, delays and clocks. The default is 0. */
  public Simulation seed(long value) {
    return with(copy -> copy.seed = value);
  }

  /**
   * Sets whether to run a baseline in place of the real protocol: every link has one fixed penalty,
   * and carries one message each way in every period.
   */
  public Simulation equalLinks(boolean baseline) {
    return with(copy -> copy.equalLinks = baseline);
  }

  private static double chance(String name, double value) {
    return Require.check(value >= 0 && value <= 1, name, "from 0 to 1", value);
  }

  private static double time(String name, double seconds) {
    return Require.check(seconds >= 0 && seconds <= LONGEST, name, "from 0 to 1e8 s", seconds);
  }

  private Simulation with(Consumer<Simulation> change) {
    Simulation copy = new Simulation(cluster);
    copy.events = events;
    copy.loss = loss;
    copy.repeats = repeats;
    copy.delay = delay;
    copy.promise = promise;
    copy.seed = seed;
    copy.equalLinks = equalLinks;
    change.accept(copy);
    return copy;
  }

  /** Runs for so many simulated seconds. */
  public SimulationResult run(double seconds) {
    return run(seconds, moment -> {});
  }

  /** Does the same, and shows an observer ten moments a second, from time 0 to before the end. */
  public SimulationResult run(double seconds, Consumer<Moment> observer) {
    long end =
        Nanos.of(time("the time to simulate", Require.positive("the time to simulate", seconds)));
    Terms terms = equalLinks ? cluster.terms().withEqualLinks() : cluster.terms();
    Simulator simulator =
        new Simulator(
            terms, new Conditions(loss, repeats, Nanos.of(delay), Nanos.of(promise), seed));
    int[] numbers = cluster.network().ids().stream().mapToInt(terms::node).toArray();
    Scores scores = new Scores(numbers.length, terms.cap());
    double[] demands = new double[0];
    double[] fair = demands;
    int next = 0;
    for (long time = 0; time < Math.max(1, end); time += Nanos.SECOND / MOMENTS_A_SECOND) {
      int first = next;
      for (; next < events.size() && Nanos.of(events.get(next).time()) <= time; next++) {
        simulator.runUntil(Nanos.of(events.get(next).time()));
        simulator.apply(events.get(next));
      }
      simulator.runUntil(time);
      if (time == 0 || next > first) {
        double[] wanted = simulator.wanted();
        double[] ideal = terms.sharing().fairShares(wanted);
        demands = Arrays.stream(numbers).mapToDouble(node -> wanted[node]).toArray();
        fair = Arrays.stream(numbers).mapToDouble(node -> ideal[node]).toArray();
      }
      double[] shares = new double[numbers.length];
      Arrays.setAll(shares, node -> simulator.share(numbers[node]));
      Moment moment =
          new Moment(cluster.network().ids(), Nanos.seconds(time), demands, shares, fair);
      scores.add(moment);
      observer.accept(moment);
    }
    return scores.result(simulator.messages());
  }
}
