package org.netrcd.sdp;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.netrcd.core.Network;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.internal.io.Messages;

/** Links to add to a network, the optimal design after each, and a bound on what any could give. */
public final class Suggestion {
  /**
   * A link to add, between two nodes by their numbers.
   *
   * @param design the design for the network with this link and those before it
   */
  public record Link(int source, int target, Design design) {
    /** Returns the rate that the design achieves. */
    public double value() {
      return design.certificate().value();
    }
  }

  private final Design before;
  private final List<Link> links;
  private final double bound;
  private final boolean stoppedShort;
  private final double seconds;

  Suggestion(Design before, List<Link> links, double bound, boolean stoppedShort, double seconds) {
    this.before = before;
    this.links = List.copyOf(links);
    this.bound = bound;
    this.stoppedShort = stoppedShort;
    this.seconds = seconds;
  }

  /** Returns the design for the network as it is. */
  public Design before() {
    return before;
  }

  /** Returns the links in the order in which to add them; fewer than asked for if time ran out. */
  public List<Link> links() {
    return links;
  }

  /** Returns the design for the network with all the links. Its distribution has that network. */
  public Design after() {
    return links.isEmpty() ? before : links.get(links.size() - 1).design();
  }

  /** Returns a proven limit on the rate after any candidates, as many as were asked for. */
  public double bound() {
    return bound;
  }

  /** Returns whether the search was cut short, or a design did not prove the gap asked for. */
  public boolean stoppedShort() {
    return stoppedShort;
  }

  /** Returns the time taken, the designs and the bound included. */
  public double seconds() {
    return seconds;
  }

  /**
   * Writes the links as {@code source,target,value}, whole or not at all. Their cost and
   * reliability follow, where links have them.
   *
   * @throws org.netrcd.core.InputException if the file cannot be written
   */
  public void write(Path path) {
    try (OutputFiles files = new OutputFiles()) {
      write(path, files);
      files.commit();
    }
  }

  /** Drafts that file among others. */
  public void write(Path path, OutputFiles files) {
    Network network = after().distribution().network();
    Map<String, Network.LinkValues> data = new LinkedHashMap<>();
    if (network.hasLinkCosts()) {
      data.put("cost", network::linkCost);
    }
    if (network.hasLinkReliabilities()) {
      data.put("reliability", network::linkReliability);
    }
    files.table(
        path,
        csv -> {
          csv.text("source").text("target").text("value");
          data.keySet().forEach(csv::text);
          csv.endRow();
          for (Link link : links) {
            csv.text(network.id(link.source()))
                .text(network.id(link.target()))
                .number(link.value());
            data.values().forEach(values -> csv.number(values.of(link.source(), link.target())));
            csv.endRow();
          }
        });
  }

  @Override
  public String toString() {
    return Messages.count(links.size(), "link")
        + " from "
        + before.certificate().value()
        + " to "
        + after().certificate().value()
        + ", bound "
        + bound;
  }
}
