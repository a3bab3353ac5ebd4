package org.netrcd.core.internal.nodes;

import static org.netrcd.core.internal.nodes.Columns.ABSENT;
import static org.netrcd.core.internal.nodes.NodeColumn.ID;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.io.Messages;

/** Finds the column that names the nodes, where a table may name both its units and their buses. */
final class IdColumn {
  private IdColumn() {}

  /**
   * Settles the role of id.
   *
   * @param isNode knows the graph file's nodes; null under a shape, where any names will do
   */
  static void find(Columns columns, @Nullable Predicate<String> isNode) {
    List<Integer> found = columns.free(name -> ColumnNames.roleOf(name) == ID);
    if (found.isEmpty() && columns.free(String::isEmpty).contains(0)) {
      found = List.of(0); // As pandas and R write their index.
    }
    if (isNode != null) {
      match(columns, found, isNode);
    } else if (!columns.has(ID) && !found.isEmpty()) {
      columns.addSynonym(
          ID, found.stream().filter(c -> !isPlace(columns, c)).findFirst().orElse(found.get(0)));
    }
  }

  private static void match(Columns columns, List<Integer> found, Predicate<String> isNode) {
    if (!columns.has(ID)) {
      List<Integer> fitting = holdingNodes(columns, found, isNode);
      List<Integer> ids = fitting.isEmpty() ? found : fitting;
      if (ids.size() != 1) {
        throw columns.ask(
            ids.isEmpty()
                ? "no column is named as the nodes' id"
                : "any of " + columns.titles(ids) + " may be the nodes' id",
            "name it, as in " + columns.advice(ID, ids.isEmpty() ? 0 : ids.get(0)),
            "number the rows from 1 with "
                + columns.advice(ID, ABSENT)
                + "; several units at one node are not supported");
      }
      columns.addSynonym(ID, ids.get(0));
    }
    if (isPlace(columns, columns.position(ID)) && !columns.gives(NodeColumn.COMPONENT)) {
      refuseSharedPlace(columns, columns.position(ID));
    }
  }

  /** Returns a remark on an unused column of buses, for when the ids do not fit; or nothing. */
  static String hint(Columns columns) {
    List<Integer> places =
        columns.free(name -> ColumnNames.roleOf(name) == ID && ColumnNames.isPlace(name));
    return places.isEmpty()
        ? ""
        : "; if "
            + columns.title(places.get(0))
            + " names the nodes, use "
            + columns.advice(ID, places.get(0))
            + ", but several units at one node are not supported";
  }

  private static List<Integer> holdingNodes(
      Columns columns, List<Integer> candidates, Predicate<String> isNode) {
    return candidates.size() < 2
        ? candidates
        : candidates.stream().filter(c -> columns.firstCells(c).stream().anyMatch(isNode)).toList();
  }

  private static void refuseSharedPlace(Columns columns, int place) {
    Set<String> seen = new HashSet<>();
    for (String cell : columns.firstCells(place)) {
      if (!seen.add(cell)) {
        throw columns.refuse(
            Messages.quoted(cell)
                + " is listed twice in the column "
                + columns.title(place)
                + ", but several units at one node are not supported; give each unit a node of its"
                + " own, as the graph 'complete' does");
      }
    }
  }

  private static boolean isPlace(Columns columns, int column) {
    return ColumnNames.isPlace(columns.name(column));
  }
}
