package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.graphs.LinkShares;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.LocalNumbers;
import org.netrcd.core.internal.io.Messages;

/**
 * The attributes of a file's links. A format offers them before it adds each link, and this keeps
 * the cost, reliability and capacity that the user named, and says whether the link is one at all.
 */
final class LinkAttributes {
  static final String IGNORED = "ignored";
  static final String WEIGHT = "weight";
  private static final int MOST_NAMES = 1000;

  private final InputFile file;
  private final NoLink noLink;
  private final List<LinkQuantity> named = new ArrayList<>();
  private final @Nullable LinkQuantity cost;
  private final @Nullable LinkQuantity reliability;
  private final LinkStatus status;
  private final NoLinkMarkers markers;
  private final Map<String, String> roles = new LinkedHashMap<>();
  private LocalNumbers numbers = new LocalNumbers(',');
  private int[] lines = new int[0];
  private boolean used;
  private boolean weightDefaultsToOne;
  private long defaultWeights;

  /** What may mark the next link as none: a number, or else a text. */
  private double mark = Double.NaN;

  private @Nullable String markText;

  /** The first fault. It waits for the end, so as not to count against the format on trial. */
  private @Nullable InputException refusal;

  LinkAttributes(InputFile file, GraphSettings settings) {
    this.file = file;
    noLink = NoLink.of(settings.noLink());
    cost = quantity(Setting.LINK_COST, settings.linkCost());
    reliability = quantity(Setting.LINK_RELIABILITY, settings.linkReliability());
    quantity(Setting.LINK_CAPACITY, settings.linkCapacity());
    status = new LinkStatus(file, noLink);
    markers = new NoLinkMarkers(file, noLink);
    used = isNamed() || !noLink.attribute().isEmpty();
  }

  private @Nullable LinkQuantity quantity(Setting setting, @Nullable String name) {
    if (name == null) {
      return null;
    }
    named.add(new LinkQuantity(file, setting, name, named.size()));
    return named.get(named.size() - 1);
  }

  /** Returns the quantities that the user named. */
  List<LinkQuantity> named() {
    return named;
  }

  boolean isNamed() {
    return !named.isEmpty();
  }

  /** Returns whether any attribute seen so far, or named, has a use. */
  boolean isUsed() {
    return used;
  }

  /** Returns each column or attribute seen, with what it was read as. */
  Map<String, String> roles() {
    return roles;
  }

  NoLink noLink() {
    return noLink;
  }

  NoLinkMarkers markers() {
    return markers;
  }

  /** Sets how the numbers of a table are written. */
  void readNumbersAs(LocalNumbers style) {
    numbers = style;
  }

  /** Says that the format gives the weight 1 to a link that has none. */
  void defaultWeightToOne() {
    weightDefaultsToOne = true;
  }

  /** Records an attribute's name, and returns whether its values are needed. */
  boolean wants(String name) {
    String role = roles.get(name);
    if (role == null) {
      role = status.wants(name) ? "status" : IGNORED;
      for (LinkQuantity quantity : named) {
        quantity.see(name);
        role = quantity.isNamed(name) ? quantity.role() : role;
      }
      used |= !role.equals(IGNORED);
      if (roles.size() < MOST_NAMES) {
        roles.put(name, role);
      }
    }
    return !role.equals(IGNORED);
  }

  /** Offers an attribute of the next link. */
  void offer(String name, String text, long line) {
    if (wants(name)) {
      for (LinkQuantity quantity : named) {
        quantity.offer(name, text);
      }
      status.offer(name, text, line);
    }
  }

  /** Records a table's column, and returns whether it is to be offered as a status. */
  boolean wantsStatus(String name) {
    boolean wanted = status.wants(name);
    used |= wanted;
    return wanted;
  }

  void offerStatus(String name, String text, long line) {
    status.offer(name, text, line);
  }

  /** Offers the one number that a format gives a link without a name. */
  void offerWeight(double value, long line) {
    if (wants(WEIGHT)) {
      for (LinkQuantity quantity : named) {
        if (quantity.isNamed(WEIGHT)) {
          quantity.set(value);
        }
      }
      if (noLink.isOf(WEIGHT)) {
        status.offer(WEIGHT, String.valueOf(value), line);
      }
    }
  }

  /** Offers the entry of a dense matrix, which is a weight or a marker for no link. */
  void offerEntry(double value, long line) {
    offerWeight(value, line);
    mark = value;
  }

  /** Offers a number that may be a marker for no link. With none offered, the cost serves. */
  void offerMark(double value) {
    mark = value;
  }

  void offerMark(String text) {
    markText = text;
  }

  /** Records a fault, which {@link #finish} will refuse. */
  void refuse(InputException cause) {
    refusal = refusal == null ? cause : refusal;
  }

  /** Returns the refusal of a link, or of a header, that lacks a quantity. */
  InputException missing(LinkQuantity quantity, long line) {
    boolean elsewhere = roles.containsValue(quantity.role());
    return file.error(
        line,
        elsewhere
            ? "this link has no "
                + Messages.quoted(quantity.name())
                + " for "
                + file.setting(quantity.setting())
            : lacking(quantity.name(), quantity.setting()));
  }

  private String lacking(String name, Setting setting) {
    return "there is no "
        + Messages.quoted(name)
        + " here for "
        + file.setting(setting)
        + (roles.isEmpty()
            ? "; the links have no attributes"
            : "; the links have " + Messages.listed(roles.keySet()));
  }

  /** Takes what was offered for a link, and returns whether the link is in service. */
  boolean accept(int link, boolean isLoop, long line) {
    boolean on = !used || status.take(link, line);
    if (on && !isLoop) {
      if (isNamed()) {
        keep(link, line);
      }
      if (!Double.isNaN(mark)) {
        markers.see(link, mark, line);
      } else if (markText != null) {
        markers.see(link, markText, line);
      }
    }
    for (int k = 0; k < named.size(); k++) {
      named.get(k).set(Double.NaN);
    }
    mark = Double.NaN;
    markText = null;
    return on;
  }

  private void keep(int link, long line) {
    if (link >= lines.length) {
      lines = Arrays.copyOf(lines, link + link / 2 + 16);
    }
    lines[link] = (int) Math.min(line, Integer.MAX_VALUE);
    for (LinkQuantity quantity : named) {
      if (weightDefaultsToOne && !quantity.isSet() && quantity.isNamed(WEIGHT)) {
        quantity.set(1);
        defaultWeights++;
      }
      String unreadable = quantity.keep(link, numbers, line);
      if (quantity.setting() == Setting.LINK_COST
          && ((Double.isNaN(mark) && markText == null)
              || markers.isGiven(quantity.of(link), unreadable))) {
        mark = unreadable == null ? quantity.of(link) : Double.NaN;
        markText = unreadable;
      }
    }
  }

  /** Refuses a bad value, and returns the links that turn out to be none. */
  BitSet finish(Graph graph) {
    if (refusal != null) {
      throw refusal;
    }
    if (status.lacksGiven()) {
      throw file.error(lacking(noLink.attribute(), Setting.NO_LINK));
    }
    BitSet dropped = new BitSet();
    status.finish(graph.links(), dropped);
    markers.finish(graph, dropped);
    if (isNamed()) {
      settleNumbers();
      BitSet kept = new BitSet();
      for (int link = 0; link < graph.links(); link++) {
        kept.set(link, !dropped.get(link) && graph.end(link, 0) != graph.end(link, 1));
      }
      named.forEach(quantity -> quantity.finish(kept, lines, line -> missing(quantity, line)));
    }
    if (defaultWeights > 0) {
      file.note(
          "took the format's default weight, 1, for " + Messages.count(defaultWeights, "link"));
    }
    return dropped;
  }

  private void settleNumbers() {
    LocalNumbers.Doubt doubt = numbers.unsettled();
    if (doubt != null) {
      String column = Messages.quoted(named.get(doubt.column()).name());
      throw file.error(doubt.line(), column, doubt.cause());
    }
    String grouped = numbers.inferredGrouping();
    if (grouped != null) {
      file.note(
          "took the mark in numbers such as " + Messages.quoted(grouped) + " to group thousands");
    }
  }

  /** Gives a link the quantities of a later one, as the links between them are dropped. */
  void move(int from, int to) {
    named.forEach(quantity -> quantity.move(from, to));
  }

  /**
   * Puts the named quantities on a network. Of parallel links, it keeps the first with the least
   * cost over reliability: the expected cost of getting a step through. It keeps the least of their
   * capacities, since a file that lists each link in both directions must not double them.
   *
   * @param ends the ends of the accepted links, in the network's numbers
   */
  Network onto(Network network, int[] ends) {
    if (!isNamed()) {
      return network;
    }
    long[] keys = LinkShares.keys(network);
    int[] cheapest = least(keys, ends, this::expectedCost);
    Network result = network;
    for (LinkQuantity quantity : named) {
      boolean isCapacity = quantity.setting() == Setting.LINK_CAPACITY;
      int[] best = isCapacity ? least(keys, ends, quantity::of) : cheapest;
      Network.LinkValues values =
          (a, b) -> quantity.of(best[Arrays.binarySearch(keys, LinkShares.key(a, b))]);
      result =
          switch (quantity.setting()) {
            case LINK_COST -> result.withLinkCosts(values);
            case LINK_CAPACITY -> result.withLinkCapacities(values);
            default -> result.withLinkReliabilities(values);
          };
    }
    return result;
  }

  /** Returns, for each of a network's links, the first of the file's links with the least value. */
  private static int[] least(long[] keys, int[] ends, IntToDoubleFunction value) {
    int[] best = new int[keys.length];
    Arrays.fill(best, -1);
    for (int link = 0; link < ends.length / 2; link++) {
      int at = Arrays.binarySearch(keys, LinkShares.key(ends[2 * link], ends[2 * link + 1]));
      if (at >= 0 && (best[at] < 0 || value.applyAsDouble(link) < value.applyAsDouble(best[at]))) {
        best[at] = link;
      }
    }
    return best;
  }

  private double expectedCost(int link) {
    return (cost == null ? 1 : cost.of(link)) / (reliability == null ? 1 : reliability.of(link));
  }
}
