package org.netrcd.experiments.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.Set;
import java.util.stream.IntStream;
import org.netrcd.core.internal.Vectors;
import org.netrcd.experiments.internal.drawing.Layout;
import org.netrcd.experiments.internal.drawing.Traffic;

/**
 * A network with each link's width and colour set by its probability; one of {@code widest} gets
 * the full width. A node's dot has an area in proportion to its load, up to {@code largest}. Links
 * of like width form one path on a grid of pixels, which keeps an SVG small.
 */
record NetworkPanel(
    String title, Layout layout, Traffic traffic, double widest, double largest, double totalLoad)
    implements Panel {
  private static final int GRADES = 32;
  private static final int MAX_LINKS = 20_000;
  private static final int MAX_WIDE_LINKS = 400;

  /** Only the busiest nodes get a dot in a larger network. */
  private static final int MAX_DOTS = 1400;

  /** The dots together cover at most this share of a drawing, so that its links still show. */
  private static final double DOT_SHARE = 0.04;

  private static final Color DOT = new Color(0x0B4F8A);

  private static final int MAX_ALL_LABELLED = 40;
  private static final double LABEL_SHARE = 0.05;
  private static final int LABELLED_LINKS = 3;
  private static final int KEY_LINE = 20;

  /** From quiet to busy the colour only gets darker, so it reads the same without hue. */
  private static final Color[] RAMP = {
    new Color(0x9FB4C5), new Color(0xE08A3C), new Color(0xB8390E), new Color(0x67000D)
  };

  @Override
  public void draw(Graphics2D graphics, Rectangle2D area) {
    Rectangle2D room = Theme.heading(graphics, area, title, "").getBounds2D();
    room.setRect(room.getX(), room.getY(), room.getWidth(), room.getHeight() - 2 * KEY_LINE);
    Pixels at = Pixels.of(layout, room);
    int[] x = at.x();
    int[] y = at.y();
    boolean all = drawLinks(graphics, at);
    double radius =
        Math.min(
            x.length > MAX_WIDE_LINKS ? 4 : 7,
            Math.sqrt(DOT_SHARE * span(x) * span(y) * largest / totalLoad / Math.PI));
    drawNodes(graphics, room, x, y, radius);
    drawKey(graphics, area, all, radius);
  }

  /** Returns whether there was room for all links. */
  private boolean drawLinks(Graphics2D graphics, Pixels at) {
    Path2D[] paths = new Path2D[GRADES + 1];
    Arrays.setAll(paths, grade -> new Path2D.Float());
    Set<Long> drawn = new HashSet<>();
    int link = 0;
    for (; link < traffic.links().length && drawn.size() < MAX_LINKS; link++) {
      int a = traffic.ends()[2 * link];
      int b = traffic.ends()[2 * link + 1];
      if (drawn.add(at.lineKey(a, b))) {
        Path2D path = paths[grade(traffic.links()[link])];
        path.moveTo(at.x()[a], at.y()[a]);
        path.lineTo(at.x()[b], at.y()[b]);
      }
    }
    for (int grade = 0; grade <= GRADES; grade++) {
      if (paths[grade].getCurrentPoint() != null) {
        choosePen(graphics, grade);
        graphics.draw(paths[grade]);
      }
    }
    return link == traffic.links().length;
  }

  /** Grades are spaced by the square root, which tells quiet links apart. */
  private int grade(double probability) {
    return (int) Math.round(GRADES * Math.sqrt(Math.min(1, probability / widest)));
  }

  private void choosePen(Graphics2D graphics, int grade) {
    double root = (double) grade / GRADES;
    graphics.setStroke(pen(grade));
    graphics.setColor(colour(root * Math.sqrt(root)));
  }

  private BasicStroke pen(int grade) {
    double share = (double) grade * grade / (GRADES * GRADES);
    double width = traffic.nodes().length > MAX_WIDE_LINKS ? 0.5 + 7 * share : 0.6 + 10 * share;
    return new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  static Color colour(double share) {
    int stop = Math.min(RAMP.length - 2, (int) (share * (RAMP.length - 1)));
    float mix = (float) (share * (RAMP.length - 1) - stop);
    Color from = RAMP[stop];
    Color to = RAMP[stop + 1];
    return new Color(
        Math.round(from.getRed() + mix * (to.getRed() - from.getRed())),
        Math.round(from.getGreen() + mix * (to.getGreen() - from.getGreen())),
        Math.round(from.getBlue() + mix * (to.getBlue() - from.getBlue())));
  }

  private void drawNodes(Graphics2D graphics, Rectangle2D room, int[] x, int[] y, double radius) {
    int n = x.length;
    boolean nameAll = n <= MAX_ALL_LABELLED && labelsFit(graphics, x, y);
    Labels labels = new Labels(graphics, room, !nameAll);
    for (int i : Arrays.stream(traffic.busiestNodes()).limit(MAX_DOTS).toArray()) {
      labels.avoid(drawDot(graphics, x[i], y[i], traffic.nodes()[i], radius));
    }
    for (int link = 0;
        link < traffic.links().length && traffic.links()[link] > widest / 4;
        link++) {
      int a = traffic.ends()[2 * link];
      int b = traffic.ends()[2 * link + 1];
      labels.avoid(
          pen(grade(traffic.links()[link]))
              .createStrokedShape(new Line2D.Float(x[a], y[a], x[b], y[b])));
    }
    IntStream named =
        nameAll
            ? Arrays.stream(traffic.busiestNodes())
            : Arrays.stream(traffic.ends())
                .limit(traffic.links()[0] > 2 * traffic.averageLink() ? 2 * LABELLED_LINKS : 0);
    named.distinct().forEach(i -> labels.put(traffic.network().id(i), x[i], y[i]));
  }

  private Shape drawDot(Graphics2D graphics, double x, double y, double load, double fullRadius) {
    double radius = fullRadius * Math.sqrt(load / largest);
    Shape dot = new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    graphics.setColor(DOT);
    graphics.fill(dot);
    return dot;
  }

  private boolean labelsFit(Graphics2D graphics, int[] x, int[] y) {
    double covered =
        traffic.network().ids().stream().mapToDouble(id -> Labels.footprint(graphics, id)).sum();
    return covered < LABEL_SHARE * span(x) * span(y);
  }

  /** Returns the extent of a drawing, with the margin in which labels can stand. */
  private static double span(int[] pixels) {
    IntSummaryStatistics range = Arrays.stream(pixels).summaryStatistics();
    return range.getMax() - range.getMin() + 6 * Pixels.PADDING;
  }

  private void drawKey(Graphics2D graphics, Rectangle2D area, boolean all, double radius) {
    float y = (float) area.getMaxY() - 1.5f * KEY_LINE;
    float x = write(graphics, "link probability", (float) area.getX(), y);
    for (double share : new double[] {0, 1 / 16.0, 1 / 4.0, 1}) {
      choosePen(graphics, grade(share * widest));
      graphics.draw(new Line2D.Float(x + 14, y, x + 32, y));
      x = write(graphics, rounded(share * widest), x + 41, y);
    }
    if (!all) {
      write(graphics, "(the quietest links are left out)", x + 14, y);
    }
    y += KEY_LINE;
    x = write(graphics, "node load", (float) area.getX(), y);
    for (double share : new double[] {1 / 16.0, 1 / 4.0, 1}) {
      drawDot(graphics, x + 22, y, share * largest, radius);
      x = write(graphics, rounded(share * largest), x + 34, y);
    }
    String shown = traffic.nodes().length > MAX_DOTS ? "; top " + MAX_DOTS + " shown)" : ")";
    write(graphics, "(highest " + rounded(Vectors.max(traffic.nodes())) + shown, x + 14, y);
  }

  static String rounded(double probability) {
    return new BigDecimal(probability)
        .round(new MathContext(2))
        .stripTrailingZeros()
        .toPlainString();
  }

  static float write(Graphics2D graphics, String text, float x, float middle) {
    graphics.setFont(Theme.plain(12));
    graphics.setColor(Theme.FAINT_INK);
    graphics.drawString(text, x, middle + 4);
    return x + graphics.getFontMetrics().stringWidth(text);
  }
}
