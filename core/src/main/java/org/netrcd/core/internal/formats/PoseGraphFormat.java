package org.netrcd.core.internal.formats;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.TextRows;

/**
 * A pose graph of g2o or TORO. Poses and landmarks are the nodes, and each measurement between two
 * of them is a link. Only a row's tag says how many of its numbers are ids, so a tag that is not
 * known is refused.
 */
final class PoseGraphFormat extends BuiltInFormat {
  private static final int LINES_EXAMINED = 30;

  private enum Tag {
    /** Parameters, sensor data and fixed vertices, which do not change the graph. */
    OTHER("FIX|PARAMS_.*|ROBOTLASER\\d|VERTEX_TAG|VERTEX_ELLIPSE"),
    VERTEX("VERTEX[23]?|VERTEX_.*"),
    PRIOR("EDGE_.*(?:PRIOR|ONLYPOSE).*"),
    EDGE(
        "EDGE[23]?|EDGE_(?:SE2(?:_XY|_POINT_XY|_OFFSET|_POINTXY_OFFSET|_LINE2D|_SEGMENT2D.*)?"
            + "|SE3(?::QUAT|:EXPMAP|_TRACKXYZ|_OFFSET|_LINE3D)?|SIM3:EXPMAP|BEARING_SE2_XY|POINTXYZ?"
            + "|LINE2D(?:_POINTXY)?|PLANE|CAM|SCALE|V_V_GICP|PROJECT_(?:DEPTH|DISPARITY|P2MC|P2SC)"
            + "|(?:STEREO_)?(?:SE3_)?PROJECT_(?:INVERSE_)?(?:SIM3_)?XYZ(?:2UVU?)?:EXPMAP)");

    private final String names;

    Tag(String names) {
      this.names = "(?:TUTORIAL_|ONLINE_)?(?:" + names + ")";
    }
  }

  /** A tag, and the number of cells on its first row. */
  private record Layout(Tag tag, int cells) {}

  PoseGraphFormat() {
    super("g2o", "g2o", "toro");
  }

  @Override
  public boolean recognises(String opening) {
    if (!opening.contains("VERTEX") && !opening.contains("EDGE")) {
      return false;
    }
    // A table may name its links EDGE2 and EDGE3, but has fewer numbers on a row than TORO.
    String number = "(?:\\s++[-+.\\d][-+.\\deE]*+)";
    Pattern row =
        Pattern.compile(
            "\\s*+(?:[A-Z]+_)?(?:(?:VERTEX|EDGE)_(?:SE[23]|SIM3|XY|TRACK|POINT|CAM|PRIOR|PROJECT)\\S*+"
                + (number
                    + "{3}|VERTEX[23]?"
                    + number
                    + "{4}|EDGE(?:[23]|_\\S++)?"
                    + number
                    + "{8})"));
    StringTokenizer lines = new StringTokenizer(opening, "\r\n");
    for (int seen = 0; seen < LINES_EXAMINED && lines.hasMoreTokens(); seen++) {
      if (row.matcher(lines.nextToken()).lookingAt()) {
        return true;
      }
    }
    return false;
  }

  @Override
  void parse(Graph graph) {
    TextRows rows = TextRows.ofWords(graph.file(), "#%");
    Map<String, Layout> layouts = new HashMap<>();
    BitSet declared = new BitSet();
    long priors = 0;
    while (rows.next()) {
      Layout layout = layouts.computeIfAbsent(rows.text(0), name -> layout(name, rows));
      if (layout.tag() != Tag.OTHER && rows.count() < Math.max(4, layout.cells())) {
        throw rows.error("the row is too short for its g2o tag; the file may be truncated");
      }
      switch (layout.tag()) {
        case VERTEX -> declare(node(graph, rows, 1), declared, rows);
        case EDGE -> graph.link(node(graph, rows, 1), node(graph, rows, 2), rows.line());
        case PRIOR -> priors++;
        case OTHER -> {}
      }
    }
    if (priors > 0) {
      graph.note("left out " + Messages.count(priors, "prior") + ", each on a single vertex");
    }
    int undeclared = graph.ids().size() - declared.cardinality();
    if (undeclared > 0 && !declared.isEmpty()) {
      graph.note("added " + Messages.count(undeclared, "node") + " that only an edge names");
    }
  }

  /** GTSAM can number its landmarks like its poses, which would merge the two. */
  private static void declare(int node, BitSet declared, TextRows rows) {
    if (declared.get(node)) {
      throw rows.error(
          "the g2o vertex "
              + Messages.quoted(rows.text(1))
              + " is listed twice; each pose and landmark needs its own id");
    }
    declared.set(node);
  }

  private static Layout layout(String name, TextRows rows) {
    for (Tag tag : Tag.values()) {
      if (name.matches(tag.names)) {
        return new Layout(tag, rows.count());
      }
    }
    throw rows.error(
        Messages.quoted(name)
            + " is no tag of a g2o pose graph for a vertex, a prior or an edge between two vertices;"
            + " remove such rows, or save the links as a table");
  }

  private static int node(Graph graph, TextRows rows, int cell) {
    String id = rows.text(cell);
    if (id.isEmpty() || !id.chars().allMatch(Character::isDigit)) {
      throw rows.error(Messages.quoted(id) + " is no id of a g2o vertex");
    }
    return graph.node(id, rows.line());
  }
}
