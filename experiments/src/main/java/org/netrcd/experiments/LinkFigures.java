package org.netrcd.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.netrcd.core.Distribution;
import org.netrcd.core.Network;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.paths.PathLister;
import org.netrcd.experiments.internal.drawing.Layout;
import org.netrcd.experiments.internal.plot.Figure;
import org.netrcd.experiments.internal.plot.LinkGroupsPanel;
import org.netrcd.experiments.internal.plot.LinkGroupsPanel.Group;
import org.netrcd.experiments.internal.plot.Panel;
import org.netrcd.sdp.Suggestion;

/** Drawings that single out some links: those to add, and those whose loss costs most. */
final class LinkFigures {
  private static final int WIDTH = 1000;
  private static final int HEIGHT = 700;

  /** So many suggested links get a line of their own in the key, and labels at their ends. */
  private static final int SINGLED_OUT = 5;

  private LinkFigures() {}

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
