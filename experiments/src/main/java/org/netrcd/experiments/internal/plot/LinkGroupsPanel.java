package org.netrcd.experiments.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.netrcd.experiments.internal.drawing.Layout;

/**
 * A network whose links fall into groups, each with its own pen and its line in the key. The first
 * group is drawn on top.
 *
 * @param named the nodes that get a label, the most important first
 */
public record LinkGroupsPanel(List<String> ids, Layout layout, List<Group> groups, int[] named)
    implements Panel {
  private static final int MAX_LINKS = 20_000;
  private static final int MAX_DOTS = 400;
  private static final int MAX_ALL_LABELLED = 40;
  private static final int KEY_LINE = 20;
  private static final int KEY_COLUMNS = 3;
  private static final Color DASHED = new Color(0x0B4F8A);

  /**
   * Some links, as the two ends of each in a row.
   *
   * @param emphasis from 0, thin and pale, to 1, wide and dark
   */
  public record Group(String label, int[] ends, double emphasis, boolean dashed) {}

  @Override
  public void draw(Graphics2D graphics, Rectangle2D area) {
    int keyHeight = KEY_LINE * ((groups.size() + KEY_COLUMNS - 1) / KEY_COLUMNS);
    Rectangle2D room = area.getBounds2D();
    room.setRect(room.getX(), room.getY(), room.getWidth(), room.getHeight() - keyHeight);
    Pixels at = Pixels.of(layout, room);
    boolean nameAll = ids.size() <= MAX_ALL_LABELLED;
    Labels labels = new Labels(graphics, room, !nameAll);
    for (int k = groups.size() - 1; k >= 0; k--) {
      choosePen(graphics, groups.get(k));
      graphics.draw(lines(groups.get(k).ends(), at));
    }
    graphics.setColor(Theme.INK);
    IntStream.range(0, ids.size() <= MAX_DOTS ? ids.size() : 0)
        .forEach(node -> labels.avoid(dot(graphics, at, node, 2)));
    Arrays.stream(named).forEach(node -> labels.avoid(dot(graphics, at, node, 4)));
    IntStream.concat(Arrays.stream(named), IntStream.range(0, nameAll ? ids.size() : 0))
        .distinct()
        .forEach(node -> labels.put(ids.get(node), at.x()[node], at.y()[node]));
    for (int k = 0; k < groups.size(); k++) {
      float x = (float) (area.getX() + k % KEY_COLUMNS * area.getWidth() / KEY_COLUMNS);
      int line = k / KEY_COLUMNS;
      float y = (float) room.getMaxY() + (line + 0.5f) * KEY_LINE;
      choosePen(graphics, groups.get(k));
      graphics.draw(new Line2D.Float(x + 4, y, x + 28, y));
      NetworkPanel.write(graphics, groups.get(k).label(), x + 38, y);
    }
  }

  private static Path2D lines(int[] ends, Pixels at) {
    Path2D path = new Path2D.Float();
    Set<Long> drawn = new HashSet<>();
    for (int end = 0; end < ends.length && drawn.size() < MAX_LINKS; end += 2) {
      if (drawn.add(at.lineKey(ends[end], ends[end + 1]))) {
        path.moveTo(at.x()[ends[end]], at.y()[ends[end]]);
        path.lineTo(at.x()[ends[end + 1]], at.y()[ends[end + 1]]);
      }
    }
    return path;
  }

  private void choosePen(Graphics2D graphics, Group group) {
    float width = (float) ((ids.size() > MAX_DOTS ? 0.6 : 1) * (1 + 4 * group.emphasis()));
    float[] dashes = group.dashed() ? new float[] {4, 3} : null;
    int cap = group.dashed() ? BasicStroke.CAP_BUTT : BasicStroke.CAP_ROUND;
    graphics.setStroke(new BasicStroke(width, cap, BasicStroke.JOIN_ROUND, 1, dashes, 0));
    graphics.setColor(group.dashed() ? DASHED : NetworkPanel.colour(group.emphasis()));
  }

  private static Ellipse2D dot(Graphics2D graphics, Pixels at, int node, double radius) {
    Ellipse2D dot =
        new Ellipse2D.Double(at.x()[node] - radius, at.y()[node] - radius, 2 * radius, 2 * radius);
    graphics.fill(dot);
    return dot;
  }
}
