package org.netrcd.core.internal.formats;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;

/** An incidence matrix: a column for each link, with two entries at its ends; or the transpose. */
final class IncidenceFormat extends PlainFormat {
  IncidenceFormat() {
    super("incidence", "an incidence matrix");
  }

  @Override
  boolean mayFit(Sample sample) {
    List<Row> rows = Grid.body(sample);
    if (rows.size() < 2
        || rows.get(1).written() < 3
        || (rows.size() == 2 && rows.get(1).written() == 3)) {
      return false;
    }
    for (Row row : rows.subList(1, rows.size())) {
      if (!Words.all(row.cells().subList(1, row.width()), IncidenceFormat::isSign)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isSign(String text) {
    double value = Math.abs(Grid.value(text));
    return value == 0 || value == 1;
  }

  @Override
  boolean explainsRefusal() {
    return false;
  }

  @Override
  void parse(Graph graph) {
    Grid grid = new Grid(graph, false);
    int[] ends = ends(grid, true);
    boolean byColumn = ends != null;
    ends = byColumn ? ends : ends(grid, false);
    if (ends == null) {
      throw graph.file().error("neither every column nor every row has exactly two entries");
    }
    grid.addNodes(
        graph,
        byColumn ? grid.rowLabels() : grid.columnLabels(),
        byColumn ? grid.height() : grid.width());
    for (int k = 0; k < ends.length; k += 2) {
      graph.link(ends[k], ends[k + 1], grid.line(byColumn ? ends[k] : k / 2));
    }
  }

  private static int @Nullable [] ends(Grid grid, boolean byColumn) {
    int[] found = new int[byColumn ? grid.width() : grid.height()];
    int[] ends = new int[2 * found.length];
    if (grid.entries() != ends.length) {
      return null;
    }
    for (int entry = 0; entry < grid.entries(); entry++) {
      int link = byColumn ? grid.column(entry) : grid.row(entry);
      if (found[link] == 2 || Math.abs(grid.valueOf(entry)) != 1) {
        return null;
      }
      ends[2 * link + found[link]++] = byColumn ? grid.row(entry) : grid.column(entry);
    }
    return ends;
  }
}
