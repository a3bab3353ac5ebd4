package org.netrcd.core.internal.nodes;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Table;

/** The parts that a table's column names: each node's part, and each part's name. */
public record OwnerColumn(int[] owners, List<String> names) {
  /** Reads the column. Rows of other nodes are passed over: the nodes' reader has judged those. */
  public static OwnerColumn read(Sources sources, Network network) {
    Path file = sources.nodes;
    if (file == null
        || (Files.exists(file) && !Files.isRegularFile(file))
        || InputFile.isStandardInput(file)) {
      throw new InputException("the owners need a nodes file that can be read twice, not a stream");
    }
    Ids nodes = Ids.of(network.ids());
    Ids names = new Ids();
    int[] owners = new int[network.size()];
    Arrays.fill(owners, -1);
    try (InputFile input = InputFile.open(file, note -> {})) {
      ChosenColumns choice = new ChosenColumns(input, sources.columns, false);
      Table table = choice.open();
      Columns roles =
          new ColumnRoles(table, choice, sources.file == null ? null : nodes::contains).columns();
      int id = roles.position(NodeColumn.ID);
      int owner = roles.position(NodeColumn.OWNER);
      if (owner < 0) {
        throw table.error("no column is named as the nodes' owner");
      }
      table.keepMarkedRows(row -> id == 0 && !row.isEmpty(id) && row.find(id, nodes) >= 0);
      for (int row = 1; table.next(); row++) {
        int node = id < 0 ? nodes.indexOf(String.valueOf(row)) : table.find(id, nodes);
        if (node >= 0) {
          int part = table.intern(owner, names);
          if (owners[node] >= 0 && owners[node] != part) {
            throw table.error(
                owner,
                "node "
                    + Messages.quoted(nodes.get(node))
                    + " already belongs to "
                    + Messages.quoted(names.get(owners[node]))
                    + "; a node's components have one owner");
          }
          owners[node] = part;
        }
      }
      for (int node = 0; node < owners.length; node++) {
        if (owners[node] < 0) {
          throw table.file().error("there is no row for node " + Messages.quoted(nodes.get(node)));
        }
      }
    }
    List<String> ordered = new ArrayList<>(names);
    if (ordered.stream().allMatch(name -> name.matches("-?\\d+"))) {
      ordered.sort(Comparator.comparing(BigInteger::new));
    }
    int[] parts = names.stream().mapToInt(Ids.of(ordered)::indexOf).toArray();
    Arrays.setAll(owners, node -> parts[owners[node]]);
    return new OwnerColumn(owners, ordered);
  }
}
