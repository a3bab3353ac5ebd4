package org.netrcd.experiments.internal.plot;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.netrcd.experiments.internal.drawing.Layout;

/** Where each node of a layout lies in a drawing. */
record Pixels(int[] x, int[] y) {
  static final int PADDING = 18;

  /** Centres a layout in an area, as large as it fits with its proportions. */
  static Pixels of(Layout layout, Rectangle2D room) {
    DoubleSummaryStatistics across = Arrays.stream(layout.x()).summaryStatistics();
    DoubleSummaryStatistics down = Arrays.stream(layout.y()).summaryStatistics();
    double scale =
        Math.min(
            (room.getWidth() - 2 * PADDING) / (across.getMax() - across.getMin() + 1e-9),
            (room.getHeight() - 2 * PADDING) / (down.getMax() - down.getMin() + 1e-9));
    return new Pixels(
        along(layout.x(), across, scale, room.getCenterX()),
        along(layout.y(), down, scale, room.getCenterY()));
  }

  private static int[] along(
      double[] values, DoubleSummaryStatistics range, double scale, double centre) {
    double middle = (range.getMin() + range.getMax()) / 2;
    return Arrays.stream(values)
        .mapToInt(value -> (int) Math.round(centre + (value - middle) * scale))
        .toArray();
  }

  /** Returns a number that two links share if they are drawn as the same line. */
  long lineKey(int a, int b) {
    long from = x[a] * 4099L + y[a];
    long to = x[b] * 4099L + y[b];
    return Math.min(from, to) * 1_000_000_007L + Math.max(from, to);
  }
}
