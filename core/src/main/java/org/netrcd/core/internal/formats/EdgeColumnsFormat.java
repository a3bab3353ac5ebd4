package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.List;
import org.netrcd.core.internal.graphs.ConnectedComponents;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;
import org.netrcd.core.internal.io.TextRows;

/** Two rows with a link in each column: MATLAB's s and t, or PyTorch Geometric's edge_index. */
final class EdgeColumnsFormat extends PlainFormat {
  /** Two narrower rows are two links with their weights. */
  private static final int FEWEST_COLUMNS = 4;

  /** No table of links has this many columns of whole numbers and only two rows. */
  private static final int WIDER_THAN_TABLES = 8;

  EdgeColumnsFormat() {
    super("edge-columns", "a link in each column");
  }

  @Override
  boolean mayFit(Sample sample) {
    List<Row> rows = sample.rows();
    return (rows.size() == 2 || (rows.size() == 1 && !sample.isWhole()))
        && rows.get(0).width() >= FEWEST_COLUMNS
        && rows.stream().allMatch(row -> Words.all(row.cells(), Words::isWhole));
  }

  @Override
  boolean explainsRefusal() {
    return false;
  }

  @Override
  void parse(Graph graph) {
    TextRows rows = graph.rows();
    List<String> sources = next(rows);
    List<String> targets = next(rows);
    long line = rows.line();
    if (sources.size() != targets.size() || sources.isEmpty() || rows.next()) {
      throw graph.file().error("expected two rows of one length, with a link in each column");
    }
    for (int link = 0; link < sources.size(); link++) {
      graph.link(graph.node(sources.get(link), line), graph.node(targets.get(link), line), line);
    }
    if (sources.size() >= WIDER_THAN_TABLES) {
      graph.confirm();
    } else if (graph.isOnTrial()
        && (graph.loops() > 0 || ConnectedComponents.of(graph.merged()).count() > 1)) {
      throw graph.file().error("the columns have loops, or are in several pieces");
    }
    Spellings.reconcile(graph);
  }

  private static List<String> next(TextRows rows) {
    List<String> ids = new ArrayList<>();
    int count = rows.next() ? rows.count() : 0;
    for (int cell = 0; cell < count; cell++) {
      if (rows.isEmpty(cell)) {
        throw rows.error("column " + (cell + 1) + " has no node");
      }
      ids.add(rows.text(cell));
    }
    return ids;
  }
}
