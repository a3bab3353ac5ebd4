package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.Sums;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Limits;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Table;
import org.netrcd.core.internal.paths.ListedDistribution;
import org.netrcd.core.internal.paths.PathList;

/** Reads a table's columns {@code node1,...,nodeTAU,probability}, a row at a time. */
public final class PathReader {
  private static final int MOST_ENTRIES = Integer.MAX_VALUE - 8;

  private final Table table;
  private final Network network;
  private final Ids ids;
  private final int[] columns;
  private final int probability;
  private final int[] path;
  private final PathList paths;
  private final long limit;

  /** Takes the names by which the table calls the network's nodes. */
  public PathReader(Table table, Network network, Ids ids) {
    this.table = table;
    this.network = network;
    this.ids = ids;
    columns = nodeColumns(table);
    probability = table.column("probability");
    path = new int[columns.length];
    paths = new PathList(network, columns.length, "on line");
    limit = Math.min(Limits.ROWS.value(), MOST_ENTRIES / 2 / columns.length);
  }

  private static int[] nodeColumns(Table table) {
    List<Integer> found = new ArrayList<>();
    for (String name : table.header().names()) {
      if (name.length() > 4
          && name.startsWith("node")
          && name.chars().skip(4).allMatch(Character::isDigit)) {
        String next = "node" + (found.size() + 1);
        found.add(table.column(next));
        if (found.get(found.size() - 1) < 0) {
          throw table.error("the header lacks the column '" + next + "'");
        }
      }
    }
    return found.stream().mapToInt(Integer::intValue).toArray();
  }

  public int tau() {
    return columns.length;
  }

  /** Returns the node that the table's row names at a place on its path. */
  public int node(int place) {
    int node = table.find(columns[place], ids);
    if (node < 0) {
      throw table.error(
          columns[place],
          "node " + Messages.quoted(table.text(columns[place])) + " is not in the network");
    }
    return node;
  }

  /** Adds the path in the table's row. */
  public void readRow() {
    if (paths.size() >= limit) {
      throw table.error(Limits.ROWS.passed("at least " + (limit + 1)));
    }
    for (int place = 0; place < path.length; place++) {
      path[place] = node(place);
    }
    double chance = table.number(probability);
    if (chance < 0) {
      throw table.error(probability, "the probability " + chance + " is negative");
    }
    try {
      paths.add(path, chance, table.line());
    } catch (InputException e) {
      boolean lacksLink =
          IntStream.range(1, path.length)
              .anyMatch(k -> path[k - 1] != path[k] && !network.linked(path[k - 1], path[k]));
      throw table.error(
          e.getMessage()
              + (lacksLink
                  ? "; if that link is down, give " + table.file().setting(Setting.MISSING_DOWN)
                  : ""));
    }
  }

  /** Returns the paths read. A sum that misses 1 by the rounding of its terms is scaled. */
  public ListedDistribution distribution() {
    InputFile file = table.file();
    if (paths.size() == 0) {
      throw file.error("the file has a header but no paths");
    }
    double[] given = paths.weights();
    double sum = Sums.of(given);
    if (!PathList.isOne(sum)) {
      if (!(Math.abs(sum - 1) <= Rounding.slack(given))) {
        throw file.error("the probabilities sum to " + sum + ", not to 1");
      }
      file.note("the probabilities sum to " + sum + " as rounded; scaled to sum to 1");
    }
    try {
      return paths.distribution();
    } catch (InputException e) {
      throw file.error(String.valueOf(e.getMessage()));
    }
  }
}
