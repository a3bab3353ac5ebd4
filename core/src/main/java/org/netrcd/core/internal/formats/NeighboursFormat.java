package org.netrcd.core.internal.formats;

import java.util.List;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;
import org.netrcd.core.internal.io.TextRows;

/** The neighbours of node i on row i, as in METIS but with no row of counts, from 0 or from 1. */
final class NeighboursFormat extends PlainFormat {
  NeighboursFormat() {
    super("neighbours", "the neighbours of node i on row i");
  }

  /**
   * Rows that all have two cells are taken for links, even if they could be a ring's neighbours.
   */
  @Override
  boolean mayFit(Sample sample) {
    List<Row> rows = sample.rows();
    return rows.size() > 2
        && rows.stream().anyMatch(row -> row.width() != 2)
        && rows.stream().allMatch(row -> Words.all(row.cells(), Words::isCount))
        && (areMutual(rows, 0) || areMutual(rows, 1));
  }

  private static boolean areMutual(List<Row> rows, int base) {
    boolean any = false;
    for (int node = 0; node < rows.size(); node++) {
      for (String cell : rows.get(node).cells()) {
        long other = Long.parseLong(cell) - base;
        if (other < rows.size()) {
          if (other < 0
              || other == node
              || !rows.get((int) other).cells().contains(String.valueOf(node + base))) {
            return false;
          }
          any = true;
        }
      }
    }
    return any;
  }

  @Override
  boolean explainsRefusal() {
    return false;
  }

  @Override
  void parse(Graph graph) {
    graph.file().mark();
    long n = 0;
    int base = 1;
    for (TextRows rows = graph.rows(); rows.next(); n++) {
      for (int cell = 0; cell < rows.count(); cell++) {
        base = !rows.isEmpty(cell) && rows.whole(cell) == 0 ? 0 : base;
      }
    }
    graph.restart();
    graph.requireRoom(n, 0, 1);
    for (long node = 0; node < n; node++) {
      graph.node(String.valueOf(node + base), 1);
    }
    TextRows rows = graph.rows();
    for (int node = 0; rows.next(); node++) {
      for (int cell = 0; cell < rows.count(); cell++) {
        if (!rows.isEmpty(cell)) {
          long other = rows.whole(cell) - base;
          if (other < 0 || other >= n) {
            throw rows.error("node " + rows.text(cell) + " has no row of its own");
          }
          graph.link(node, (int) other, rows.line());
        }
      }
    }
    if (graph.isOnTrial() && graph.links() != 2 * graph.merged().links()) {
      throw graph.file().error("not every link is listed once at each of its ends");
    }
    graph.confirm();
  }
}
