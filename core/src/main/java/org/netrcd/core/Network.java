package org.netrcd.core;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.Limits;
import org.netrcd.core.internal.io.Messages;

/**
 * An immutable undirected graph. Nodes have text ids outside and are numbered from 0 inside. A
 * complete network stores no links. Links may carry a cost and a reliability, which are otherwise
 * 1, and a capacity, which is otherwise infinite.
 */
public final class Network {
  /** A number for each link. */
  @FunctionalInterface
  public interface LinkValues {
    /** Returns the number of the link between two nodes, where {@code a < b}. */
    double of(int a, int b);
  }

  private final List<String> ids;

  private final boolean complete;
  private final int[] start;
  private final int[] neighbours;

  /** Each of these holds every link twice, in the order of {@link #position}. */
  private final double @Nullable [] costs;

  private final double @Nullable [] reliabilities;
  private final double @Nullable [] capacities;

  private Network(List<String> ids, boolean complete, int[] start, int[] neighbours) {
    this.ids = Ids.of(ids);
    this.complete = complete;
    this.start = start;
    this.neighbours = neighbours;
    costs = null;
    reliabilities = null;
    capacities = null;
  }

  private Network(
      Network links,
      double @Nullable [] costs,
      double @Nullable [] reliabilities,
      double @Nullable [] capacities) {
    ids = links.ids;
    complete = links.complete;
    start = links.start;
    neighbours = links.neighbours;
    this.costs = costs;
    this.reliabilities = reliabilities;
    this.capacities = capacities;
  }

  /**
   * Builds a network whose link k joins nodes {@code ends[2k]} and {@code ends[2k + 1]}. Repeated
   * links are merged and self-loops dropped.
   */
  public static Network of(List<String> ids, int... ends) {
    int n = ids.size();
    if (ends.length % 2 != 0) {
      throw new InputException("links need two ends each, but " + ends.length + " were given");
    }
    int[] start = new int[n + 1];
    for (int end : ends) {
      if (end < 0 || end >= n) {
        throw new InputException("a link ends at node " + end + ", outside 0 to " + (n - 1));
      }
      start[end + 1]++;
    }
    for (int i = 0; i < n; i++) {
      start[i + 1] += start[i];
    }
    int[] next = Arrays.copyOf(start, n);
    int[] neighbours = new int[ends.length];
    for (int k = 0; k < ends.length; k++) {
      neighbours[next[ends[k]]++] = ends[k ^ 1];
    }
    int kept = 0;
    for (int i = 0; i < n; i++) {
      int from = start[i];
      Arrays.sort(neighbours, from, next[i]);
      start[i] = kept;
      for (int k = from; k < next[i]; k++) {
        if (neighbours[k] != i && (kept == start[i] || neighbours[kept - 1] != neighbours[k])) {
          neighbours[kept++] = neighbours[k];
        }
      }
    }
    start[n] = kept;
    if (kept == (long) n * (n - 1)) {
      return complete(ids);
    }
    return new Network(
        ids, false, start, kept == ends.length ? neighbours : Arrays.copyOf(neighbours, kept));
  }

  /** Builds the network in which every two nodes are linked. */
  public static Network complete(List<String> ids) {
    return new Network(ids, true, new int[0], new int[0]);
  }

  /** Returns the number of nodes. */
  public int size() {
    return ids.size();
  }

  /** Returns the number of links. */
  public long links() {
    return complete ? (long) size() * (size() - 1) / 2 : neighbours.length / 2;
  }

  /** Returns whether every two nodes are linked. */
  public boolean isComplete() {
    return complete;
  }

  /** Returns the ids in node order. */
  public List<String> ids() {
    return ids;
  }

  /** Returns the id of a node. */
  public String id(int node) {
    return ids.get(node);
  }

  /** Returns the number of the node with this id, or -1 if there is none. */
  public int indexOf(String id) {
    return ids.indexOf(id);
  }

  /** Returns how many neighbours a node has. */
  public int degree(int node) {
    return complete ? size() - 1 : start[node + 1] - start[node];
  }

  /** Returns a node's k-th neighbour in increasing order, for k below its degree. */
  public int neighbour(int node, int k) {
    return complete ? (k < node ? k : k + 1) : neighbours[start[node] + k];
  }

  /** Returns whether a link joins two nodes. */
  public boolean linked(int a, int b) {
    return complete ? a != b : Arrays.binarySearch(neighbours, start[a], start[a + 1], b) >= 0;
  }

  /** Returns this network with a cost above 0 on each link: money, energy or duration. */
  public Network withLinkCosts(LinkValues cost) {
    return new Network(
        this,
        tabulate(cost, Double.MAX_VALUE, "cost", "above 0 and finite"),
        reliabilities,
        capacities);
  }

  /** Returns this network with, for each link, the chance in (0, 1] that a step along it works. */
  public Network withLinkReliabilities(LinkValues reliability) {
    return new Network(
        this, costs, tabulate(reliability, 1, "reliability", "in (0, 1]"), capacities);
  }

  /**
   * Returns this network with a limit above 0, perhaps infinite, on the flow along each link in
   * either direction. Only live agents heed it.
   */
  public Network withLinkCapacities(LinkValues capacity) {
    return new Network(
        this,
        costs,
        reliabilities,
        tabulate(capacity, Double.POSITIVE_INFINITY, "capacity", "above 0"));
  }

  private double[] tabulate(LinkValues values, double most, String name, String range) {
    if (links() > Limits.LINKS.value()) {
      throw new InputException("a " + name + " is asked for " + Limits.LINKS.passed(links()));
    }
    double[] table = new double[(int) (2 * links())];
    for (int a = 0, at = 0; a < size(); a++) {
      for (int k = 0; k < degree(a); k++, at++) {
        int b = neighbour(a, k);
        table[at] = b < a ? table[position(b, a)] : values.of(a, b);
        if (!(table[at] > 0 && table[at] <= most)) {
          throw new InputException(
              "the "
                  + name
                  + " of the link between "
                  + ends(a, b)
                  + " must be "
                  + range
                  + ", but it is "
                  + table[at]);
        }
      }
    }
    return table;
  }

  /** Does as {@link #withLinkReliabilities}, but takes a link with the reliability 0 as down. */
  Network withLinkFailures(LinkValues reliability) {
    Network changed = withLinkReliabilities((a, b) -> 1);
    // The table is fresh, and nothing else has seen it yet.
    double[] table = Objects.requireNonNull(changed.reliabilities);
    for (int a = 0, at = 0; a < size(); a++) {
      for (int k = 0; k < degree(a); k++) {
        table[at++] = reliability.of(Math.min(a, neighbour(a, k)), Math.max(a, neighbour(a, k)));
      }
    }
    return changed;
  }

  /** Returns this network with a link down, which is to say with the reliability 0. */
  Network withLinkDown(int one, int other) {
    if (Math.min(one, other) < 0 || Math.max(one, other) >= size()) {
      throw new InputException("a link's ends must lie within 0 to " + (size() - 1));
    }
    int down = position(Math.min(one, other), Math.max(one, other));
    return withLinkFailures((a, b) -> position(a, b) == down ? 0 : linkReliability(a, b));
  }

  /** Returns whether any link is {@link DownLinks down}, and so has the reliability 0. */
  public boolean hasLinksDown() {
    return reliabilities != null && Arrays.stream(reliabilities).anyMatch(chance -> chance == 0);
  }

  /** Returns whether the links were given costs. */
  public boolean hasLinkCosts() {
    return costs != null;
  }

  /** Returns whether the links were given reliabilities. */
  public boolean hasLinkReliabilities() {
    return reliabilities != null;
  }

  /** Returns whether the links were given costs or reliabilities. */
  public boolean hasLinkData() {
    return hasLinkCosts() || hasLinkReliabilities();
  }

  /** Returns the cost of the link between two linked nodes. */
  public double linkCost(int a, int b) {
    return costs == null ? 1 : costs[position(a, b)];
  }

  /** Returns the reliability of the link between two linked nodes. */
  public double linkReliability(int a, int b) {
    return reliabilities == null ? 1 : reliabilities[position(a, b)];
  }

  /** Returns whether the links were given capacities. */
  public boolean hasLinkCapacities() {
    return capacities != null;
  }

  /** Returns the capacity of the link between two linked nodes. */
  public double linkCapacity(int a, int b) {
    return capacities == null ? Double.POSITIVE_INFINITY : capacities[position(a, b)];
  }

  /** Returns the place of b in the list of every node's neighbours, among those of a. */
  private int position(int a, int b) {
    int at =
        complete
            ? a * (size() - 1) + (b < a ? b : b - 1)
            : Arrays.binarySearch(neighbours, start[a], start[a + 1], b);
    if (at < 0 || a == b) {
      throw new InputException("no link joins " + ends(a, b));
    }
    return at;
  }

  private String ends(int a, int b) {
    return Messages.quoted(id(a)) + " and " + Messages.quoted(id(b));
  }

  /** Returns these nodes, numbered in this order, with the links between them and their data. */
  public Network subnetwork(int... nodes) {
    int[] numbers = new int[size()];
    Arrays.fill(numbers, -1);
    for (int k = 0; k < nodes.length; k++) {
      if (nodes[k] < 0 || nodes[k] >= size() || numbers[nodes[k]] >= 0) {
        throw new InputException(
            "node " + nodes[k] + " is listed twice, or lies outside 0 to " + (size() - 1));
      }
      numbers[nodes[k]] = k;
    }
    Ids kept = Ids.of(ids).select(nodes, true);
    Network part = complete ? complete(kept) : of(kept, endsAmong(nodes, numbers));
    if (hasLinkCosts()) {
      part = part.withLinkCosts((a, b) -> linkCost(nodes[a], nodes[b]));
    }
    if (hasLinkCapacities()) {
      part = part.withLinkCapacities((a, b) -> linkCapacity(nodes[a], nodes[b]));
    }
    return hasLinkReliabilities()
        ? part.withLinkFailures((a, b) -> linkReliability(nodes[a], nodes[b]))
        : part;
  }

  private int[] endsAmong(int[] nodes, int[] numbers) {
    int[] ends = new int[Arrays.stream(nodes).map(this::degree).sum()];
    int at = 0;
    for (int node : nodes) {
      for (int k = 0; k < degree(node); k++) {
        int other = numbers[neighbour(node, k)];
        if (other > numbers[node]) {
          ends[at++] = numbers[node];
          ends[at++] = other;
        }
      }
    }
    return Arrays.copyOf(ends, at);
  }

  @Override
  public String toString() {
    return "Network["
        + Messages.count(size(), "node")
        + ", "
        + Messages.count(links(), "link")
        + (hasLinkCosts() ? ", with costs" : "")
        + (hasLinkReliabilities() ? ", with reliabilities" : "")
        + (hasLinkCapacities() ? ", with capacities" : "")
        + "]";
  }
}
