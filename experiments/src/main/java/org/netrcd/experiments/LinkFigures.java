package org.netrcd.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.netrcd.core.Budget;
import org.netrcd.core.Distribution;
import org.netrcd.core.Network;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.paths.PathLister;
import org.netrcd.experiments.internal.drawing.Layout;
import org.netrcd.experiments.internal.plot.Figure;
import org.netrcd.experiments.internal.plot.LinkGroupsPanel;
import org.netrcd.experiments.internal.plot.LinkGroupsPanel.Group;
import org.netrcd.experiments.internal.plot.Panel;
import org.netrcd.sdp.Outages;
import org.netrcd.sdp.Suggestion;

/** Drawings that single out some links: those to add, and those whose loss costs most. */
final class LinkFigures {
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 700;

  /** So many suggested links get a line of their own in the key, and labels at their ends. */
  private static final int SINGLED_OUT = 5;

  /** An outage's group is the first of these shares of the intact rate that it falls below. */
  private static final int[] PERCENTAGES = {1, 10, 50, 90};

  /** The ends of so many of the worst outages get labels. */
  private static final int LABELLED_OUTAGES = 3;

  private LinkFigures() {}

  static Figure of(Distribution distribution, Outages outages) {
    Network network = distribution.network();
    List<Outages.Outage> all = outages.all();
    int[] ends =
        nodes(network, all.stream().flatMap(outage -> Stream.of(outage.source(), outage.target())));
    List<Group> groups = new ArrayList<>();
    for (int k = 0, from = 0; k <= PERCENTAGES.length; k++) {
      boolean last = k == PERCENTAGES.length;
      int to = from;
      while (to < all.size() && (last || !(percentage(all.get(to), outages) >= PERCENTAGES[k]))) {
        to++;
      }
      String range =
          k == 0
              ? "under " + PERCENTAGES[0] + "%"
              : last
                  ? PERCENTAGES[k - 1] + "% or more"
                  : PERCENTAGES[k - 1] + "% to " + PERCENTAGES[k] + "%";
      groups.add(
          new Group(
              range + " of the rate is left (" + NumberText.count(to - from) + ")",
              Arrays.copyOfRange(ends, 2 * from, 2 * to),
              1 - (double) k / PERCENTAGES.length,
              false));
      from = to;
    }
    List<Outages.Bridge> bridges = outages.bridges();
    groups.add(
        new Group(
            "bridges (" + NumberText.count(bridges.size()) + ")",
            nodes(network, bridges.stream().flatMap(b -> Stream.of(b.source(), b.target()))),
            0.2,
            true));
    String title =
        all.isEmpty()
            ? "Every link is a bridge"
            : "The worst outage leaves "
                + (percentage(all.get(0), outages) < 1
                    ? "under 1"
                    : NumberText.significant(percentage(all.get(0), outages), 3))
                + "% of the rate";
    String note =
        Plot.subject(network, distribution.tau())
            + ". Each link shows what is left of "
            + outages.goal().label()
            + (outages.budget() == Budget.ROUND ? " per round" : "")
            + " after its loss. Intact, that is "
            + NumberText.significant(outages.intact(), 6)
            + ".";
    int[] named = Arrays.copyOf(ends, 2 * Math.min(LABELLED_OUTAGES, all.size()));
    return new Figure(WIDTH, HEIGHT, title, note).row(1, List.of(panel(network, groups, named)));
  }

  private static double percentage(Outages.Outage outage, Outages outages) {
    return outage.rate() == 0 ? 0 : 100 * outage.rate() / outages.intact();
  }

  private static int[] nodes(Network network, Stream<String> ids) {
    return ids.mapToInt(network::indexOf).toArray();
  }

  static Figure of(Suggestion suggestion) {
    Distribution old = suggestion.before().distribution();
    Network network = old.network();
    double before = suggestion.before().certificate().value();
    List<Suggestion.Link> links = suggestion.links();
    int[] ends =
        links.stream().flatMapToInt(link -> IntStream.of(link.source(), link.target())).toArray();
    int shown = Math.min(SINGLED_OUT, links.size());
    List<Group> groups = new ArrayList<>();
    for (int k = 0; k < shown; k++) {
      groups.add(
          new Group(
              "link " + (k + 1) + ": " + times(links.get(k).value() / before),
              Arrays.copyOfRange(ends, 2 * k, 2 * k + 2),
              1 - 0.6 * k / shown,
              false));
    }
    if (shown < links.size()) {
      groups.add(
          new Group("later links", Arrays.copyOfRange(ends, 2 * shown, ends.length), 0.3, false));
    }
    groups.add(new Group("the network's links", PathLister.links(network), 0, false));
    return new Figure(
            WIDTH,
            HEIGHT,
            "With "
                + Messages.count(links.size(), "more link")
                + ", "
                + times(suggestion.after().certificate().value() / before),
            Plot.subject(network, old.tau())
                + ", "
                + suggestion.before().goal().label()
                + (suggestion.before().certificate().coversOutages()
                    ? " after the worst outage"
                    : "")
                + ". No choice gives more than "
                + times(suggestion.bound() / before)
                + ".")
        .row(1, List.of(panel(network, groups, Arrays.copyOf(ends, 2 * shown))));
  }

  private static String times(double ratio) {
    return NumberText.significant(ratio, 3) + " times the rate";
  }

  private static Panel panel(Network network, List<Group> groups, int[] named) {
    return new LinkGroupsPanel(network.ids(), Layout.of(network), groups, named);
  }
}
