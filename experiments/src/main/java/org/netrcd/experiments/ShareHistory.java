package org.netrcd.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.netrcd.core.InputException;
import org.netrcd.core.internal.Vectors;
import org.netrcd.experiments.internal.plot.Curve;
import org.netrcd.experiments.internal.plot.Figure;
import org.netrcd.experiments.internal.plot.SeriesStyle;
import org.netrcd.experiments.internal.plot.TimePanel;

/**
 * Collects the shares of a cap over time, to draw them. Its memory is bounded: a long run is kept
 * as the means over a few hundred spans of time.
 *
 * <pre>{@code
 * ShareHistory history = new ShareHistory(cluster.network().ids(), cluster.cap());
 * simulation.run(600, at -> history.add(at.time(), at::demand, at::share, at::fairShare));
 * history.plot().write(Path.of("shares.png"));
 * }</pre>
 */
public final class ShareHistory {
  private static final int MOST_SPANS = 1000;
  private static final int MOST_BANDS = 49;
  private static final int NODES_SHOWN = 4;

  /** A span's sums: these four, then each node's share, then each node's fair share. */
  private static final int COUNT = 0;

  private static final int TIME = 1;
  private static final int USED = 2;
  private static final int EVENLY_USED = 3;
  private static final int SHARES = 4;

  private static final SeriesStyle CAP = new SeriesStyle(0);
  private static final SeriesStyle FAIR = new SeriesStyle(3);
  private static final SeriesStyle AGENTS = new SeriesStyle(2);
  private static final SeriesStyle EVEN = new SeriesStyle(4);

  private final List<String> ids;
  private final double cap;
  private final List<double[]> spans = new ArrayList<>();
  private long momentsInASpan = 1;

  /** Starts an empty history of some nodes. */
  public ShareHistory(List<String> ids, double cap) {
    this.ids = List.copyOf(ids);
    this.cap = cap;
  }

  /** Adds a moment, later than the last by a fixed step. The functions take a node's number. */
  public void add(
      double time,
      IntToDoubleFunction demands,
      IntToDoubleFunction shares,
      IntToDoubleFunction fairShares) {
    double[] span = openSpan();
    span[COUNT]++;
    span[TIME] += time;
    for (int node = 0; node < ids.size(); node++) {
      span[USED] += Math.min(shares.applyAsDouble(node), demands.applyAsDouble(node));
      span[EVENLY_USED] += Math.min(cap / ids.size(), demands.applyAsDouble(node));
      span[SHARES + node] += shares.applyAsDouble(node);
      span[fairAt(node)] += fairShares.applyAsDouble(node);
    }
  }

  private int fairAt(int node) {
    return SHARES + ids.size() + node;
  }

  private double[] openSpan() {
    if (spans.isEmpty() || spans.get(spans.size() - 1)[COUNT] >= (double) momentsInASpan) {
      if (spans.size() == MOST_SPANS) {
        for (int at = 0; at < spans.size(); at++) {
          Vectors.axpy(1, spans.remove(at + 1), spans.get(at));
        }
        momentsInASpan *= 2;
      }
      spans.add(new double[fairAt(ids.size())]);
    }
    return spans.get(spans.size() - 1);
  }

  /** Draws all shares under the cap, what is used of them, and the nodes that change the most. */
  public Plot plot() {
    if (spans.isEmpty()) {
      throw new InputException("shares cannot be drawn from an empty history");
    }
    double[] times = means(TIME, TIME + 1);
    String note =
        NumberText.count(ids.size())
            + " nodes share a cap of "
            + NumberText.significant(cap, 6)
            + "."
            + (momentsInASpan > 1
                ? " Each point is a mean over "
                    + NumberText.significant(times[1] - times[0], 3)
                    + " s."
                : "");
    Curve capLine = Curve.line(CAP, times, Vectors.filled(times.length, cap));
    List<Curve> used =
        List.of(
            Curve.line(FAIR, times, means(fairAt(0), fairAt(ids.size()))),
            Curve.line(AGENTS, times, means(USED, USED + 1)),
            Curve.line(EVEN, times, means(EVENLY_USED, EVENLY_USED + 1)));
    int each = (ids.size() - 1) / MOST_BANDS + 1;
    List<double[]> bands = new ArrayList<>();
    for (int node = 0; node < ids.size(); node += each) {
      bands.add(means(SHARES + node, SHARES + Math.min(node + each, ids.size())));
    }
    String legend = each == 1 ? "A band for each node" : "A band for every " + each + " nodes";
    return new Plot(
        new Figure(1000, 860, "Shares over time", note)
            .key("the cap", CAP)
            .key("the agents", AGENTS)
            .key("fair shares", FAIR)
            .key("an even split", EVEN)
            .row(
                5,
                List.of(
                    new TimePanel(
                        "Shares",
                        legend + ", the first at the bottom.",
                        times,
                        bands,
                        List.of(capLine))))
            .row(4, List.of(new TimePanel("Used by all nodes", "", times, List.of(), used)))
            .row(3, busiestNodes(times)));
  }

  private List<TimePanel> busiestNodes(double[] times) {
    double[] changes = new double[ids.size()];
    for (int node = 0; node < changes.length; node++) {
      double[] shares = means(SHARES + node, SHARES + node + 1);
      for (int at = 1; at < shares.length; at++) {
        changes[node] += Math.abs(shares[at] - shares[at - 1]);
      }
    }
    return IntStream.range(0, ids.size())
        .boxed()
        .sorted(Comparator.comparing(node -> -changes[node]))
        .limit(NODES_SHOWN)
        .sorted()
        .map(node -> nodePanel(node, times))
        .toList();
  }

  private TimePanel nodePanel(int node, double[] times) {
    // XML cannot hold control characters, and a long id would leave no room for the chart.
    String id = ids.get(node).replaceAll("\\p{C}", "?").replaceFirst("^(.{18}).+", "$1…");
    List<Curve> lines =
        List.of(
            Curve.line(FAIR, times, means(fairAt(node), fairAt(node + 1))),
            Curve.line(AGENTS, times, means(SHARES + node, SHARES + node + 1)));
    return new TimePanel("Share of " + id, "", times, List.of(), lines);
  }

  /** Returns each span's mean of the sum of some of its numbers. */
  private double[] means(int from, int to) {
    return spans.stream()
        .mapToDouble(span -> Arrays.stream(span, from, to).sum() / span[COUNT])
        .toArray();
  }
}
