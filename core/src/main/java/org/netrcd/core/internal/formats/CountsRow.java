package org.netrcd.core.internal.formats;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;

/**
 * A first row that may give the numbers of nodes and links, as "12 17" or "12 12 17".
 *
 * @param isSure whether it cannot be a link, as the rows below have other numbers of cells
 */
record CountsRow(int line, long first, long last, boolean isSure) {
  static @Nullable CountsRow of(Sample sample) {
    List<Row> rows = sample.rows();
    if (!sample.header().isEmpty() || rows.size() < 2) {
      return null;
    }
    Row row = rows.get(0);
    boolean square = row.width() == 3 && row.cell(0).equals(row.cell(1));
    if (!(row.width() == 2 || square) || !Words.all(row.cells(), Words::isCount)) {
      return null;
    }
    boolean unlike = rows.size() > 3;
    boolean named = rows.size() > 2;
    for (Row other : rows.subList(1, rows.size())) {
      unlike &=
          other.width() == rows.get(1).width()
              && UnnamedEnds.dataWidth(other.cells()) != row.width();
      named &= Words.isText(other.cell(0)) && Words.isText(other.cell(1));
    }
    long first = Long.parseLong(row.cell(0));
    long last = Long.parseLong(row.cell(row.width() - 1));
    return Math.min(first, last) < 2
        ? null
        : new CountsRow(row.line(), first, last, unlike || named);
  }

  /**
   * Returns whether the row counts the rest of a file that was read with it as a link, and refuses
   * a file in which it could as well be that link.
   */
  boolean isBorneOut(Graph graph, long rowsWithIt) {
    long rows = rowsWithIt - 1;
    if (graph.links() < 2
        || (last != rows && first != rows && 2 * last != rows && last <= graph.ids().size())) {
      return false;
    }
    BitSet recurring = new BitSet();
    boolean repeated = false;
    for (int link = 1; link < graph.links(); link++) {
      recurring.set(graph.end(link, 0));
      recurring.set(graph.end(link, 1));
      repeated |= graph.end(link, 0) + graph.end(link, 1) == 1;
    }
    long nodes = recurring.cardinality();
    boolean foreign = nodes < graph.ids().size();
    boolean exact =
        (first == nodes && (last == rows || 2 * last == rows)) || (last == nodes && first == rows);
    boolean tree = Math.min(first, last) == rows && Math.abs(first - last) == 1;
    if (exact && tree && descends(graph)) {
      graph.note(
          "took line "
              + line
              + " for a link; if it counts the nodes and links, give "
              + graph.file().setting(Setting.FORMAT, EdgeListFormat.COUNTED.name()));
      return false;
    }
    boolean apart = nodes + 2 == graph.ids().size();
    if (exact && (first == last || apart || repeated || (tree ? rows > 4 : foreign))) {
      return true;
    }
    // The counts may include nodes with no link, or be those of a file that is now cut short.
    boolean nearly =
        foreign
            && last > first + 1
            && (last == rows
                ? first > nodes && first < 2 * nodes
                : first == nodes
                    && !graph.ids().contains(String.valueOf(last - 1))
                    && last <= first * first / 2
                    && isCompact(graph, recurring));
    if ((exact && 2 * last != rows) || nearly) {
      InputFile file = graph.file();
      throw graph.error(
          line,
          "this row could be a link, or count the nodes and links (the other rows have "
              + nodes
              + " and "
              + rows
              + "); give "
              + file.setting(Setting.FORMAT, EdgeListFormat.PLAIN.name())
              + " or "
              + file.setting(Setting.FORMAT, EdgeListFormat.COUNTED.name()));
    }
    return false;
  }

  /** A path or a ring that is listed downwards starts with just the counts of a tree. */
  private boolean descends(Graph graph) {
    for (int link = 0; link < Math.min(3, graph.links()); link++) {
      for (int side = 0; side < 2; side++) {
        if (Decimals.parse(graph.ids().get(graph.end(link, side))) != first - link - side) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean isCompact(Graph graph, BitSet nodes) {
    return nodes.stream().allMatch(node -> Decimals.parse(graph.ids().get(node)) <= first);
  }

  /** Checks the counts against the rows below, and adds the nodes that no link touches. */
  void apply(Graph graph, long rows) {
    boolean swapped = last != rows && 2 * last != rows && first == rows;
    long nodes = swapped ? last : first;
    long links = swapped ? first : last;
    Ids ids = graph.ids();
    if ((links != rows && 2 * links != rows) || nodes < ids.size()) {
      throw graph.error(
          line,
          "this row counts "
              + nodes
              + " nodes and "
              + links
              + " links, but the file has "
              + ids.size()
              + " and "
              + rows
              + "; it may be truncated. If the row is a link, give "
              + graph.file().setting(Setting.FORMAT, EdgeListFormat.PLAIN.name()));
    }
    addNodes(graph, nodes, line);
    graph.note("took line " + line + " for the counts of nodes and links");
  }

  /** Adds the nodes that a line counts and no link touches, which only numbered ids allow. */
  static void addNodes(Graph graph, long nodes, int line) {
    Ids ids = graph.ids();
    graph.requireRoom(nodes, graph.links(), line);
    int base = ids.contains("0") ? 0 : 1;
    if (nodes != ids.size()
        && !Words.all(ids, id -> Words.isCount(id) && Long.parseLong(id) < nodes + base)) {
      throw graph.error(
          line,
          "this row counts "
              + nodes
              + " nodes, but the links touch "
              + ids.size()
              + "; if it is no count, give "
              + graph.file().setting(Setting.FORMAT, EdgeListFormat.PLAIN.name()));
    }
    for (long node = base; ids.size() < nodes; node++) {
      graph.node(String.valueOf(node), line);
    }
  }
}
