package org.netrcd.core.internal.formats;

import java.util.List;
import org.netrcd.core.internal.io.Cells;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;
import org.netrcd.core.internal.io.TextRows;

/**
 * The graph format of METIS and Chaco: a row of counts, and then the neighbours of node i on row i.
 */
final class MetisFormat extends PlainFormat {
  MetisFormat() {
    super("metis", "a METIS graph", "graph", "metis", "mgraph", "chaco");
  }

  @Override
  boolean mayFit(Sample sample) {
    List<Row> rows = sample.rows();
    if (sample.separator() != Cells.BLANKS
        || rows.size() < 3
        || rows.get(0).width() < 2
        || rows.get(0).width() > 4
        || !Words.all(rows.get(0).cells(), Words::isCount)) {
      return false;
    }
    Row counts = rows.get(0);
    long n = Long.parseLong(counts.cell(0));
    long m = Long.parseLong(counts.cell(1));
    boolean even = true;
    for (Row row : rows.subList(1, rows.size())) {
      even &= row.width() == rows.get(1).width();
    }
    // Rows of one width are a regular graph or a table of links; the counts tell which at once.
    boolean table =
        even && rows.get(1).width() <= 3 && counts.width() == 2 && n * rows.get(1).width() != 2 * m;
    return rows.size() - 1 <= n && 2 * m >= n && !table && isCode(counts.cell(2));
  }

  private static boolean isCode(String text) {
    return text.length() <= 3 && text.replace("0", "").replace("1", "").isEmpty();
  }

  @Override
  void parse(Graph graph) {
    TextRows rows = TextRows.ofWords(graph.file(), "%#");
    if (!rows.next() || rows.count() < 2 || rows.count() > 4 || !isCode(rows.text(2))) {
      throw rows.error("expected the counts of nodes and links, as in '12 17' or '12 17 011'");
    }
    long first = rows.line();
    long n = rows.whole(0);
    long m = rows.whole(1);
    long code = rows.count() > 2 ? rows.whole(2) : 0;
    long nodeWeights = code / 10 % 10 == 0 ? 0 : rows.count() > 3 ? Math.max(1, rows.whole(3)) : 1;
    long skipped = code / 100 + nodeWeights;
    int stride = 1 + (int) (code % 10);
    graph.requireRoom(n, m, first);
    for (int node = 0; node < n; node++) {
      if (!rows.nextEvenBlank()) {
        throw rows.error("the file ends after " + node + " of " + n + " nodes; it is truncated");
      }
      if (rows.count() < skipped || (rows.count() - skipped) % stride != 0) {
        throw rows.error("a weight is missing, which line " + first + " promises");
      }
      for (int cell = (int) skipped; cell < rows.count(); cell += stride) {
        if (stride > 1) {
          graph.attributes().offerWeight(rows.number(cell + 1), rows.line());
        }
        graph.link(node, rows.node(cell, n), rows.line());
      }
    }
    if (rows.next()) {
      throw rows.error("there are more rows than the " + n + " nodes of line " + first);
    }
    graph.numberNodes(n, first);
    long links = graph.merged().links();
    if (graph.links() - graph.loops() != 2 * links) {
      throw graph.error(first, "not every link is listed once at each of its ends");
    }
    if (links != m && 2 * links != m) {
      throw graph.error(first, "this promises " + m + " links, but the rows have " + links);
    }
    graph.confirm();
  }
}
