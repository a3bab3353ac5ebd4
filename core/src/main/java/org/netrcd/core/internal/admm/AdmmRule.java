package org.netrcd.core.internal.admm;

import static org.netrcd.core.internal.admm.Proximal.ALLOCATION;
import static org.netrcd.core.internal.admm.Proximal.MULTIPLIER;
import static org.netrcd.core.internal.admm.Proximal.RHO;

import java.util.Arrays;
import java.util.Map;
import org.netrcd.core.internal.Vectors;
import org.netrcd.core.internal.descent.Memory;
import org.netrcd.core.internal.descent.Quantity;
import org.netrcd.core.internal.descent.Snapshot;
import org.netrcd.core.internal.descent.StepRule;
import org.netrcd.core.internal.paths.Steps;

/**
 * ADMM on links whose ends share one memory, or step at one time: each {@link LinkStep} changes the
 * allocations of both ends, and the link's one price. A node's multiplier is the mean of its links'
 * prices, weighted by their penalties.
 *
 * <p>The allocations add up to the total at all times. Now and then a link moves its penalty
 * towards the ratio of what has flowed along it to the change in its price, as PDLP sets its one
 * primal weight (Applegate and others 2021). Both ends know those two numbers.
 *
 * <p>A step's "gain" is its link's number.
 */
final class AdmmRule implements StepRule {
  private static final int STRIDE = 8;
  private static final int PRICE = 0;
  private static final int PENALTY = 1;
  private static final int RELAXATION = 2;

  /** What has flowed along the link since it last adapted, and how far its price has risen. */
  private static final int FLOW = 3;

  private static final int RISE = 4;

  /** The link's own steps until it next adapts, and in the whole of the current interval. */
  private static final int COUNTDOWN = 5;

  private static final int INTERVAL = 6;
  private static final int FIRST_PENALTY = 7;

  /** The fields that a run which has not converged hands on, beside its prices and penalties. */
  private static final Map<Quantity, Integer> IN_PROGRESS =
      Map.of(
          Quantity.FLOW, FLOW,
          Quantity.RISE, RISE,
          Quantity.COUNTDOWN, COUNTDOWN,
          Quantity.INTERVAL, INTERVAL);

  /** The intervals grow, so the penalties stay fixed for ever longer. */
  private static final double LENGTHEN = 1.15;

  private static final double SHORTEST_INTERVAL = 4;

  /** A penalty changes by at most the first factor at a time, and by the second in all. */
  private static final double LARGEST_CHANGE = 2;

  private static final double RANGE = 1e60;

  /** A penalty that has run far, as on a cost's flat tail, could freeze a changed problem. */
  private static final double RECALLED_RANGE = 1000;

  /** Links with fewer numbers than this stay in the nearest caches, and need no fetching ahead. */
  private static final int CACHED_NUMBERS = 1 << 16;

  /** Keeps the compiler from dropping the loads that fetch ahead. */
  @SuppressWarnings("UnusedVariable")
  private long fetched;

  private final double[] links;
  private final Proximal nodes;
  private final double[] data;
  private final int dimension;
  private final int[] ends;

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<double[]> scratch;

  /**
   * Sets the links up, at one price for each component.
   *
   * @param ends two for each link, with -1 for a node that another part holds
   * @param rates each link's share of the network's steps
   */
  AdmmRule(Proximal nodes, int[] ends, double[] rates, Penalties design, double[] prices) {
    this.nodes = nodes;
    this.ends = ends;
    data = nodes.data;
    dimension = nodes.dimension;
    scratch = ThreadLocal.withInitial(() -> new double[2 * nodes.dimension]);
    links = new double[Math.multiplyExact(STRIDE * dimension, rates.length)];
    for (int link = 0; link < rates.length; link++) {
      for (int k = 0; k < dimension; k++) {
        int at = STRIDE * (dimension * link + k);
        links[at + PRICE] = prices[k];

        links[at + PENALTY] = design.shares()[link] * design.scales()[k];
        links[at + FIRST_PENALTY] = links[at + PENALTY];
        links[at + RELAXATION] = design.relaxations()[link];
        links[at + INTERVAL] =
            design.window() > 0
                ? Math.max(SHORTEST_INTERVAL, design.window() * rates[link])
                : Double.POSITIVE_INFINITY;
        links[at + COUNTDOWN] = links[at + INTERVAL] + design.delay() * rates[link];
      }
    }
  }

  /** Notes each link's price and penalty, and how far it is with adapting unless it has settled. */
  void remember(Memory memory, boolean settled) {
    memory.put(Quantity.LINK_PRICE, Vectors.column(links, STRIDE, PRICE));
    if (Double.isFinite(links[INTERVAL])) {
      double[] factors = Vectors.column(links, STRIDE, PENALTY);
      Arrays.setAll(factors, link -> factors[link] / links[STRIDE * link + FIRST_PENALTY]);
      memory.put(Quantity.PENALTY_FACTOR, factors);
      if (!settled) {
        IN_PROGRESS.forEach(
            (quantity, field) -> memory.put(quantity, Vectors.column(links, STRIDE, field)));
      }
    }
  }

  /** Takes up what a run on the same links has noted, given how far the prices have moved. */
  void recall(Memory memory, double[] priceShifts) {
    double[] prices = memory.find(Quantity.LINK_PRICE);
    double[] factors = memory.find(Quantity.PENALTY_FACTOR);
    for (int link = 0; link < links.length / STRIDE; link++) {
      int at = STRIDE * link;
      links[at + PRICE] = prices == null ? links[at + PRICE] : prices[link];

      links[at + PRICE] += priceShifts[link % dimension];
      links[at + PENALTY] *=
          factors == null
              ? 1
              : Math.max(1 / RECALLED_RANGE, Math.min(factors[link], RECALLED_RANGE));
    }
    IN_PROGRESS.forEach(
        (quantity, field) -> {
          double[] values = memory.find(quantity);
          for (int link = 0; values != null && link < values.length; link++) {
            links[STRIDE * link + field] = values[link];
          }
        });
  }

  /** Has each node add up its own links afresh, which undoes the rounding of many updates. */
  void refresh() {
    for (int at = 0; at < data.length; at += Proximal.STRIDE) {
      data[at + MULTIPLIER] = 0;
      data[at + RHO] = 0;
    }
    for (int end = 0; end < ends.length; end++) {
      for (int k = 0; k < dimension && ends[end] >= 0; k++) {
        int node = Proximal.STRIDE * (dimension * ends[end] + k);
        int link = STRIDE * (dimension * (end / 2) + k);
        data[node + RHO] += links[link + PENALTY];
        data[node + MULTIPLIER] +=
            links[link + PENALTY]
                / data[node + RHO]
                * (links[link + PRICE] - data[node + MULTIPLIER]);
      }
    }
    for (int at = 0; at < data.length; at += Proximal.STRIDE) {
      data[at + RHO] = 1 / data[at + RHO];
    }
  }

  @Override
  public boolean isTimed() {
    return true;
  }

  @Override
  public void step(Steps steps, int from, int to) {
    int[] paths = steps.paths();
    double[] numbers = steps.gains();
    if (dimension == 1) {
      fetch(paths, numbers, from, to);
      for (int s = from; s < to; s++) {
        int i = paths[2 * s];
        int j = paths[2 * s + 1];
        trade((int) numbers[s], i, j, nodes.price(i), nodes.price(j));
      }
      return;
    }
    double[] prices = scratch.get();
    for (int s = from; s < to; s++) {
      nodes.prices(paths[2 * s], prices, 0);
      nodes.prices(paths[2 * s + 1], prices, dimension);
      tradeAll((int) numbers[s], paths[2 * s], paths[2 * s + 1], prices);
    }
  }

  /** Java has no prefetch, but a tight loop of independent loads overlaps its misses as well. */
  private void fetch(int[] paths, double[] numbers, int from, int to) {
    double sum = 0;
    for (int s = from; s < to && links.length > CACHED_NUMBERS; s++) {
      int i = Proximal.STRIDE * paths[2 * s];
      int j = Proximal.STRIDE * paths[2 * s + 1];
      int at = STRIDE * (int) numbers[s];
      sum +=
          data[i]
              + data[i + Proximal.STRIDE - 1]
              + (data[j] + data[j + Proximal.STRIDE - 1])
              + (links[at] + links[at + COUNTDOWN]);
    }
    if (sum == 1) {
      fetched++;
    }
  }

  private void tradeAll(int link, int i, int j, double[] prices) {
    for (int k = 0; k < dimension; k++) {
      // An end that another part holds stays negative.
      trade(
          dimension * link + k,
          dimension * i + k,
          dimension * j + k,
          prices[k],
          prices[dimension + k]);
    }
  }

  private void trade(int link, int i, int j, double first, double second) {
    double[] own = links;
    int at = STRIDE * link;
    double penalty = own[at + PENALTY];
    double flow = LinkStep.flow(own[at + RELAXATION], penalty, first, second);
    double rise = LinkStep.rise(own[at + RELAXATION], own[at + PRICE], first, second);
    own[at + PRICE] += rise;
    own[at + FLOW] += flow;
    own[at + RISE] += rise;
    move(i, flow, penalty * rise);
    move(j, -flow, penalty * rise);
    if (--own[at + COUNTDOWN] <= 0) {
      adapt(at, i, j);
    }
  }

  private void move(int entry, double flow, double weightedRise) {
    if (entry >= 0) {
      int at = Proximal.STRIDE * entry;
      data[at + ALLOCATION] += flow;
      data[at + MULTIPLIER] += data[at + RHO] * weightedRise;
    }
  }

  private void adapt(int at, int i, int j) {
    double penalty = links[at + PENALTY];
    double price = links[at + PRICE];
    double ratio = Math.abs(links[at + FLOW]) / (penalty * Math.abs(links[at + RISE]));
    links[at + FLOW] = 0;
    links[at + RISE] = 0;
    if (!Double.isNaN(ratio)) {
      double factor = Math.max(1 / LARGEST_CHANGE, Math.min(Math.sqrt(ratio), LARGEST_CHANGE));
      double first = links[at + FIRST_PENALTY];
      links[at + PENALTY] = Math.max(first / RANGE, Math.min(penalty * factor, first * RANGE));
      reweigh(i, penalty, links[at + PENALTY], price);
      reweigh(j, penalty, links[at + PENALTY], price);
    }
    // A penalty that is still far from its level keeps its short interval.
    double far = LARGEST_CHANGE * LARGEST_CHANGE;
    boolean searching = links[at + PENALTY] != penalty && (ratio > far || ratio < 1 / far);
    links[at + INTERVAL] *= searching ? 1 : LENGTHEN;
    links[at + COUNTDOWN] = links[at + INTERVAL];
  }

  private void reweigh(int entry, double before, double after, double price) {
    if (entry >= 0) {
      int at = Proximal.STRIDE * entry;
      // The other links' sum may have been rounded away beside this one, but is never negative.
      data[at + RHO] = 1 / (Math.max(0, 1 / data[at + RHO] - before) + after);
      data[at + MULTIPLIER] += data[at + RHO] * (after - before) * (price - data[at + MULTIPLIER]);
    }
  }

  @Override
  public int width() {
    return dimension;
  }

  @Override
  public void export(int node, double time, double[] out, int at) {
    nodes.prices(node, out, at);
  }

  @Override
  public void stepShared(int[] path, double time, double link, double[] exports) {
    tradeAll((int) link, path[0], path[1], exports);
  }

  @Override
  public double[] values(long time) {
    return nodes.outputs();
  }

  @Override
  public void transfer(Snapshot snapshot) {
    snapshot.numbers(data);
    snapshot.numbers(links);
  }
}
