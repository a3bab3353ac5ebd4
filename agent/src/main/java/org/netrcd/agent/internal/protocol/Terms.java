package org.netrcd.agent.internal.protocol;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.netrcd.core.InputException;
import org.netrcd.core.Member;
import org.netrcd.core.Network;
import org.netrcd.core.internal.graphs.ConnectedComponents;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.problem.Require;

/**
 * The settings that all nodes share, and what each of them derives from those in the same way.
 * Nodes are numbered in the order of their ids, so that the order of a file's rows does not matter.
 *
 * <p>Grants are whole numbers of a unit. That is a power of 2 near 1e-12 of the cap, so shares are
 * exact as doubles, and so is any sum of them.
 */
public final class Terms {
  private static final int UNIT_BITS = 40;

  /** Bases that are written with few digits, as thirds must be, may miss the cap by this part. */
  private static final double BASES_ROUNDING = 1e-3;

  /** A quiet link sends every other period, and one message in three may be lost. */
  private static final long PERIODS_A_HOP = 3;

  private final Network network;
  private final List<Member> members;
  private final double cap;
  private final long period;
  private final long lease;
  private final long skew;
  private final double unit;
  private final long[] bases;
  private final Fingerprint fingerprint;
  private final Sharing sharing;
  private final LinkDesign design;

  /**
   * Checks the members against each other and the cap.
   *
   * @param given one for each node of the network, in its order
   * @param period in nanoseconds, as are the lease and the skew
   */
  public Terms(Network links, List<Member> given, double cap, long period, long lease, long skew) {
    int[] order =
        IntStream.range(0, links.size())
            .boxed()
            .sorted(Comparator.comparing(links::id))
            .mapToInt(Integer::intValue)
            .toArray();
    network = links.subnetwork(order);
    members = Arrays.stream(order).mapToObj(given::get).toList();
    this.cap = cap;
    this.period = period;
    this.lease = lease;
    this.skew = skew;
    unit = Math.scalb(1.0, Math.getExponent(cap) - UNIT_BITS);
    checkMembers();
    bases = countBases();
    sharing = new Sharing(network, members, cap);
    design = new LinkDesign(network, cap, false);
    fingerprint = Fingerprint.of(this);
  }

  /** Returns the same terms with one fixed period and penalty for all links, as a baseline. */
  public Terms withEqualLinks() {
    return new Terms(this, new LinkDesign(network, cap, true));
  }

  private Terms(Terms other, LinkDesign design) {
    network = other.network;
    members = other.members;
    cap = other.cap;
    period = other.period;
    lease = other.lease;
    skew = other.skew;
    unit = other.unit;
    bases = other.bases;
    sharing = other.sharing;
    fingerprint = other.fingerprint;
    this.design = design;
  }

  private void checkMembers() {
    ConnectedComponents pieces = ConnectedComponents.of(network);
    if (pieces.count() > 1) {
      throw new InputException("the network is in " + pieces.describe(network));
    }
    requireOfAllOrNone("cost", member -> member.cost().isPresent());
    requireOfAllOrNone("base", member -> member.base().isPresent());
    DoubleSummaryStatistics weights =
        members.stream().mapToDouble(Member::weight).summaryStatistics();
    Require.check(
        weights.getMax() / weights.getMin() <= 1e12 && Double.isFinite(weights.getSum()),
        "the largest weight",
        "at most 1e12 times the least",
        weights.getMax());
    double least = members.stream().mapToDouble(Member::min).sum();
    if (least > cap * (1 + 1e-12)) {
      throw new InputException(
          "the mins add up to " + Require.text(least) + ", above the cap of " + Require.text(cap));
    }
  }

  private long[] countBases() {
    boolean given = members.get(0).base().isPresent();
    double[] parts = members.stream().mapToDouble(member -> member.base().orElse(1)).toArray();
    double sum = Arrays.stream(parts).sum();
    if (given && !(Math.abs(sum - cap) <= BASES_ROUNDING * cap)) {
      throw new InputException(
          "the bases add up to " + Require.text(sum) + ", but the cap is " + Require.text(cap));
    }
    long[] counts = new long[parts.length];
    Arrays.setAll(counts, node -> units(parts[node] * (cap / sum)));
    int largest = 0;
    for (int node = 0; node < counts.length; node++) {
      largest = counts[node] > counts[largest] ? node : largest;
    }
    counts[largest] += units(cap) - Arrays.stream(counts).sum();
    return counts;
  }

  private void requireOfAllOrNone(String what, Predicate<Member> has) {
    boolean first = has.test(members.get(0));
    for (int node = 1; node < members.size(); node++) {
      if (has.test(members.get(node)) != first) {
        throw new InputException(
            "node "
                + Messages.quoted(network.id(first ? node : 0))
                + " has no "
                + what
                + ", though node "
                + Messages.quoted(network.id(first ? 0 : node))
                + " has one");
      }
    }
  }

  public Network network() {
    return network;
  }

  /** Returns the number of the node with this id, and refuses any other id. */
  public int node(String id) {
    int node = network.indexOf(id);
    if (node < 0) {
      throw new InputException(
          "there is no node " + Messages.quoted(id) + " among " + Messages.listed(network.ids()));
    }
    return node;
  }

  public Member member(int node) {
    return members.get(node);
  }

  public double cap() {
    return cap;
  }

  public long period() {
    return period;
  }

  public long lease() {
    return lease;
  }

  public long skew() {
    return skew;
  }

  public Fingerprint fingerprint() {
    return fingerprint;
  }

  public Sharing sharing() {
    return sharing;
  }

  LinkDesign design() {
    return design;
  }

  double meanShare() {
    return cap / network.size();
  }

  /** Returns how many leases are enough for news to cross the network, though some is lost. */
  long leasesAcross() {
    return 1 + (PERIODS_A_HOP * design.mostHops() * period - 1) / lease;
  }

  /** Returns the capacities of a node's links, in the order of its neighbours. */
  double[] capacities(int node) {
    double[] capacities = new double[network.degree(node)];
    Arrays.setAll(capacities, k -> network.linkCapacity(node, network.neighbour(node, k)));
    return capacities;
  }

  /** Returns the number of the lease that a time lies in. */
  long leaseAt(long time) {
    return Math.floorDiv(time, lease);
  }

  double unit() {
    return unit;
  }

  /** Returns the whole units in an amount, of which no more than the cap counts. */
  long units(double amount) {
    return (long) (Math.min(amount, cap) / unit);
  }

  double amount(long units) {
    return (double) units * unit;
  }

  long baseUnits(int node) {
    return bases[node];
  }

  public double base(int node) {
    return amount(bases[node]);
  }
}
