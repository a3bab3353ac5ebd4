package org.netrcd.sdp.internal.suggest;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Network;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.paths.PathCosts;
import org.netrcd.core.internal.paths.PathLister;

/** The links that may be added to a network, with their costs and reliabilities. */
public final class Candidates {
  /** The missing links of a network are listed up to this number, and otherwise searched. */
  private static final int MOST_LISTED = 50_000;

  private final Network network;
  private final int[] oldEnds;
  private final @Nullable Network given;
  private final @Nullable List<NewLink> listed;
  private final double usualCost;
  private final double usualReliability;

  /**
   * Takes the links of {@code given} that the network lacks, or for null all that it lacks. Where
   * only the network has costs or reliabilities, a new link gets their median. Where only the
   * candidates have them, an old link gets 1.
   */
  public Candidates(Network original, @Nullable Network given, Consumer<String> notes) {
    this.given = given;
    boolean addsCosts = given != null && given.hasLinkCosts() && !original.hasLinkCosts();
    boolean addsFailures =
        given != null && given.hasLinkReliabilities() && !original.hasLinkReliabilities();
    Network priced = addsCosts ? original.withLinkCosts((a, b) -> 1) : original;
    network = addsFailures ? priced.withLinkReliabilities((a, b) -> 1) : priced;
    oldEnds = PathLister.links(network);
    usualCost = PathCosts.median(network, network::linkCost);
    usualReliability = PathCosts.median(network, network::linkReliability);
    listed = given != null ? missing(given) : pairs() <= MOST_LISTED ? missingPairs() : null;
    if (given != null && count() < given.links()) {
      notes.accept(
          "left out "
              + Messages.count(given.links() - count(), "candidate")
              + " that the network has already");
    }
    if (addsCosts) {
      notes.accept("the candidates have costs and the network has none, so its links cost 1 each");
    }
    if (network.hasLinkCosts() && (given == null || !given.hasLinkCosts())) {
      notes.accept(assumed("cost", usualCost));
    }
    if (network.hasLinkReliabilities() && (given == null || !given.hasLinkReliabilities())) {
      notes.accept(assumed("reliability", usualReliability));
    }
  }

  private static String assumed(String quantity, double median) {
    return "a new link gets the median %s of the network's links, %s; candidates can have their own"
        .formatted(quantity, median);
  }

  private long pairs() {
    return network.size() * (network.size() - 1L) / 2 - network.links();
  }

  private List<NewLink> missingPairs() {
    return missing(Network.complete(network.ids()));
  }

  private List<NewLink> missing(Network among) {
    return NewLink.all(among).stream().filter(link -> contains(link.a(), link.b())).toList();
  }

  /** Returns the network, with link data wherever the candidates have them. */
  public Network network() {
    return network;
  }

  public long count() {
    return listed == null ? pairs() : listed.size();
  }

  /** Returns the candidates, or null if they are all the missing links of a large network. */
  @Nullable List<NewLink> listed() {
    return listed;
  }

  boolean contains(int a, int b) {
    return a != b && !network.linked(a, b) && (given == null || given.linked(a, b));
  }

  /** Returns the cost of an old link or a candidate. */
  double cost(int a, int b) {
    if (!network.hasLinkCosts() || network.linked(a, b)) {
      return network.linkCost(a, b);
    }
    return given != null && given.hasLinkCosts() ? given.linkCost(a, b) : usualCost;
  }

  /** Returns the reliability of an old link or a candidate. */
  double reliability(int a, int b) {
    if (!network.hasLinkReliabilities() || network.linked(a, b)) {
      return network.linkReliability(a, b);
    }
    return given != null && given.hasLinkReliabilities()
        ? given.linkReliability(a, b)
        : usualReliability;
  }

  /** Returns the least cost of any old link or candidate. */
  double leastCost() {
    return Stream.concat(
            NewLink.all(network).stream(), listed == null ? Stream.empty() : listed.stream())
        .mapToDouble(link -> cost(link.a(), link.b()))
        .min()
        .orElseThrow();
  }

  /** Returns the two nodes of each old link, and then of each added one. */
  int[] ends(List<NewLink> added) {
    return IntStream.concat(Arrays.stream(oldEnds), Arrays.stream(NewLink.ends(added))).toArray();
  }

  /** Returns the network with some candidates added. */
  public Network with(List<NewLink> added) {
    Network larger = Network.of(network.ids(), ends(added));
    larger = network.hasLinkCosts() ? larger.withLinkCosts(this::cost) : larger;
    return network.hasLinkReliabilities()
        ? larger.withLinkReliabilities(this::reliability)
        : larger;
  }
}
