package org.netrcd.experiments.internal.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYAreaRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.netrcd.core.internal.Vectors;

/**
 * Amounts over time, on a linear axis from 0: lines, above bands that are stacked on each other.
 *
 * @param bands the height of each band at each time
 */
public record TimePanel(
    String title, String note, double[] times, List<double[]> bands, List<Curve> lines)
    implements Panel {
  private static final float LINE_WIDTH = 1.5f;

  /** The colours of series, less the black that the lines may have. */
  private static final int BAND_COLOURS = 7;

  @Override
  public void draw(Graphics2D graphics, Rectangle2D area) {
    DefaultXYDataset lineData = new DefaultXYDataset();
    XYLineAndShapeRenderer lineRenderer = new XYLineAndShapeRenderer(true, false);
    lineRenderer.setDrawSeriesLineAsPath(true);
    double top = 0;
    for (Curve line : lines) {
      int index = lineData.getSeriesCount();
      lineData.addSeries(index, new double[][] {line.x(), line.y()});
      lineRenderer.setSeriesPaint(index, line.style().colour());
      lineRenderer.setSeriesStroke(index, line.style().stroke(LINE_WIDTH));
      top = Arrays.stream(line.y()).reduce(top, Math::max);
    }
    NumberAxis across = axis("seconds", times[times.length - 1], area.getWidth() / 110);
    NumberAxis up = axis("", 1.05 * top, area.getHeight() / 45);
    XYPlot plot = new XYPlot(lineData, across, up, lineRenderer);
    addBands(plot);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.REVERSE);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.REVERSE);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinePaint(Theme.GRID);
    plot.setRangeGridlineStroke(Theme.HAIRLINE);
    Theme.drawPlot(graphics, Theme.heading(graphics, area, title, note), plot);
  }

  /** Each band is drawn as the area under its upper edge, and the lower ones cover the rest. */
  private void addBands(XYPlot plot) {
    DefaultXYDataset data = new DefaultXYDataset();
    XYAreaRenderer renderer = new XYAreaRenderer();
    double[] edge = new double[times.length];
    for (int band = 0; band < bands.size(); band++) {
      edge = edge.clone();
      Vectors.axpy(1, bands.get(band), edge);
      data.addSeries(band, new double[][] {times, edge});
      renderer.setSeriesPaint(band, pale(new SeriesStyle(1 + band % BAND_COLOURS).colour()));
    }
    plot.setDataset(1, data);
    plot.setRenderer(1, renderer);
  }

  private static Color pale(Color colour) {
    return new Color(
        (colour.getRed() + 255) / 2, (colour.getGreen() + 255) / 2, (colour.getBlue() + 255) / 2);
  }

  private static NumberAxis axis(String label, double end, double ticks) {
    double range = end > 0 ? end : 1;
    double least = range / Math.max(2, ticks);
    double power = Math.pow(10, Math.floor(StrictMath.log10(least)));
    double step =
        power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    NumberAxis axis = new NumberAxis(label.isEmpty() ? null : label);
    Theme.style(axis);
    axis.setRange(0, range);
    axis.setTickUnit(new NumberTickUnit(step));
    axis.setNumberFormatOverride(
        step >= 1e-3 && step <= 1e6
            ? TickFormat.plain()
            : new DecimalFormat("0.#E0", new DecimalFormatSymbols(Locale.US)));
    return axis;
  }
}
