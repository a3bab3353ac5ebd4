package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;
import org.netrcd.core.internal.io.TextRows;

/** A node on each row, perhaps with a colon, and then its neighbours. */
final class AdjacencyListFormat extends PlainFormat {
  /** The second of the comments that NetworkX puts above such a list. */
  private static final String NETWORKX = "# GMT ";

  AdjacencyListFormat() {
    super("adjacency-list", "an adjacency list", "adjlist");
  }

  @Override
  boolean mayFit(Sample sample) {
    List<Row> rows = sample.rows();
    if (rows.size() < 2 || !Words.areDistinct(Words.column(rows, 0))) {
      return false;
    }
    if (isMarked(sample)) {
      return true;
    }
    boolean wide = false;
    for (Row row : rows) {
      wide |= row.width() > 2;
      if (row.width() > 2
          && (Words.isDictionary(row.cell(2))
              || (Words.isNumber(row.cell(2)) && !Words.isWhole(row.cell(2))))) {
        return false;
      }
    }
    return wide && (sample.isWhole() || !isThreeWide(rows));
  }

  private static boolean isThreeWide(List<Row> rows) {
    return rows.stream().allMatch(row -> row.width() == 3)
        && rows.stream().anyMatch(row -> !Words.areDistinct(row.cells()));
  }

  private static boolean isMarked(Sample sample) {
    return isFromNetworkX(sample) || hasColons(sample);
  }

  static boolean isFromNetworkX(Sample sample) {
    return sample.lines().size() > 1 && sample.lines().get(1).startsWith(NETWORKX);
  }

  private static boolean hasColons(Sample sample) {
    for (Row row : sample.rows()) {
      String line = sample.lines().get(row.line() - 1).stripTrailing();
      if (!(line.contains(": ") || line.endsWith(":")) || line.contains("{")) {
        return false;
      }
    }
    return true;
  }

  @Override
  boolean explainsRefusal() {
    return false;
  }

  @Override
  void parse(Graph graph) {
    Sample sample = graph.sample();
    boolean colons = hasColons(sample);
    TextRows rows = graph.rows();
    boolean doubting = graph.isOnTrial() && !isMarked(sample);
    BitSet heads = new BitSet();
    BitSet widths = new BitSet();
    boolean degrees = true;
    while (rows.next()) {
      List<String> ids = ids(rows, colons);
      int node = graph.node(ids.get(0), rows.line());
      if (doubting && (heads.get(node) || !Words.areDistinct(ids))) {
        throw rows.error("a node is listed twice");
      }
      heads.set(node);
      widths.set(ids.size());
      degrees &= ids.size() > 1 && ids.get(1).equals(String.valueOf(ids.size() - 2));
      for (String neighbour : ids.subList(1, ids.size())) {
        graph.link(node, graph.node(neighbour, rows.line()), rows.line());
      }
    }
    if (doubting || (graph.isOnTrial() && isFromNetworkX(sample))) {
      requireRows(graph, heads);
    }
    if (doubting) {
      judge(graph, widths, degrees);
    } else {
      graph.confirm();
    }
  }

  private static List<String> ids(TextRows rows, boolean colons) {
    List<String> ids = new ArrayList<>();
    for (int cell = 0; cell < rows.count() && (cell == 0 || !rows.text(cell).equals("#")); cell++) {
      String text = rows.text(cell);
      if (Words.isDictionary(text)) {
        throw rows.error(
            "attributes such as " + Messages.quoted(text) + " have no place in an adjacency list");
      }
      int colon = colons && ids.size() <= 1 ? (text + " ").indexOf(": ") : -1;
      List<String> parts =
          colon < 0 ? List.of(text) : List.of(text.substring(0, colon), text.substring(colon + 1));
      for (String part : parts) {
        String id = colons ? withoutPunctuation(part) : part;
        if (!id.isEmpty()) {
          ids.add(id);
        }
      }
    }
    if (rows.isEmpty(0) || ids.isEmpty()) {
      throw rows.error("the row does not start with a node");
    }
    return ids;
  }

  /** Strips what surrounds an id in "1: [2, 3]". */
  private static String withoutPunctuation(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && " [".indexOf(text.charAt(from)) >= 0) {
      from++;
    }
    while (to > from && " ],".indexOf(text.charAt(to - 1)) >= 0) {
      to--;
    }
    return text.substring(from, to);
  }

  /** A true list has a row for every node; ids that are cut at their blanks do not. */
  private static void requireRows(Graph graph, BitSet heads) {
    int rowless = heads.nextClearBit(0);
    if (rowless < graph.ids().size()) {
      throw graph.error(
          graph.lineOf(rowless),
          Messages.quoted(graph.ids().get(rowless)) + " has no row of its own");
    }
  }

  /** A true list has each link at both its ends, or at just one. */
  private static void judge(Graph graph, BitSet widths, boolean degrees) {
    long links = graph.merged().links();
    boolean even = widths.cardinality() == 1;
    if (graph.links() == 2 * links) {
      graph.confirm();
    } else if (degrees || (even ? widths.get(3) : graph.links() != links)) {
      throw graph.file().error("the rows do not agree on who is whose neighbour");
    }
  }
}
