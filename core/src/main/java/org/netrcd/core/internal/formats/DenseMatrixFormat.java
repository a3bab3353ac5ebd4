package org.netrcd.core.internal.formats;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;

/**
 * A square adjacency, Laplacian or weight matrix, with or without labels. Each entry off the
 * diagonal that is not zero is a link.
 */
final class DenseMatrixFormat extends PlainFormat {
  /** Entries this much smaller than the largest may be a solver's rounding errors. */
  private static final double TINY = 1e-9;

  /** From this size on, a symmetric pattern or an empty diagonal is no accident. */
  private static final int BEYOND_CHANCE = 4;

  private static final int WIDER_THAN_TABLES = 30;

  /** How far a sum of entries printed to two decimals may be off. */
  private static final double ROUNDING = 0.05;

  DenseMatrixFormat() {
    super("matrix", "a dense matrix");
  }

  @Override
  boolean mayFit(Sample sample) {
    List<Row> rows = Grid.body(sample);
    if (rows.size() < (sample.isWhole() ? 3 : 1)) {
      return false;
    }
    Row row = rows.get(Math.min(1, rows.size() - 1));
    return isLabelled(rows)
        || (row.written() >= 3
            && rows.size() <= row.written() + 1
            && (rows.size() == 1 || Words.all(row.cells().subList(1, row.width()), Grid::isValue)));
  }

  /**
   * The same names along the top and down the side make a matrix, whatever a few cells say. An
   * adjacency list can have them too, but then its cells are names.
   */
  private static boolean isLabelled(List<Row> rows) {
    if (rows.size() < 4 || rows.get(0).width() < 4) {
      return false;
    }
    List<Row> body = rows.subList(1, rows.size());
    Set<String> top =
        rows.get(0).cells().stream().map(EdgeHeaders::plain).collect(Collectors.toSet());
    List<String> side = Words.column(body, 0);
    long shared =
        side.stream()
            .filter(label -> Words.isText(label) && !startsLikeANumber(label))
            .filter(label -> top.contains(EdgeHeaders.plain(label)))
            .count();
    if (shared < 3 || 2 * shared <= body.size() || !Words.areDistinct(side)) {
      return false;
    }
    Set<String> words = new HashSet<>();
    boolean numbers = false;
    for (Row row : body.subList(0, 3)) {
      for (String cell : row.cells().subList(1, row.width())) {
        boolean number = startsLikeANumber(cell);
        numbers |= number;
        if (!number && !Grid.isValue(cell)) {
          words.add(cell);
        }
      }
    }
    return body.get(0).written() >= rows.get(0).width() - 1
        && (numbers || !words.isEmpty())
        && words.size() <= 2
        && Collections.disjoint(words, rows.get(0).cells());
  }

  private static boolean startsLikeANumber(String text) {
    return text.matches("-?\\d.*");
  }

  @Override
  void parse(Graph graph) {
    if (isLabelled(Grid.body(graph.sample()))) {
      graph.confirm();
    }
    Grid grid = new Grid(graph, true);
    int n = grid.height();
    if (n != grid.width()) {
      throw graph
          .file()
          .error(
              "the matrix is "
                  + n
                  + " by "
                  + grid.width()
                  + ", but a network's is square"
                  + (Math.abs(n - grid.width()) == 1
                      ? "; remove any margin that is not the sums"
                      : ""));
    }
    List<String> rows = grid.rowLabels();
    List<String> columns = grid.columnLabels();
    boolean sameLabels = !rows.isEmpty() && new HashSet<>(rows).equals(new HashSet<>(columns));
    if (graph.isOnTrial() && sameLabels && Margins.isLabel(rows.get(n - 1))) {
      graph.confirm();
      throw graph.error(
          grid.line(n - 1),
          Messages.quoted(rows.get(n - 1))
              + " looks like a margin, but is not the sums of the other rows and columns; remove it,"
              + " or give "
              + graph.file().setting(Setting.FORMAT, name())
              + " if it is a node");
    }
    grid.addNodes(graph, sameLabels ? rows : labels(graph, rows, columns), n);
    int[] nodes = new int[n];
    Arrays.setAll(nodes, column -> sameLabels ? graph.ids().indexOf(columns.get(column)) : column);
    noteAsymmetry(graph, grid, nodes);
    boolean laplacian = isLaplacian(grid);
    double largest = 0;
    double smallest = Double.POSITIVE_INFINITY;
    for (int entry = 0; entry < grid.entries(); entry++) {
      int other = nodes[grid.column(entry)];
      if (other != grid.row(entry)) {
        largest = Math.max(largest, Math.abs(grid.valueOf(entry)));
        smallest = Math.min(smallest, Math.abs(grid.valueOf(entry)));
        graph
            .attributes()
            .offerEntry(
                laplacian ? -grid.valueOf(entry) : grid.valueOf(entry), grid.line(grid.row(entry)));
        graph.link(grid.row(entry), other, grid.line(grid.row(entry)));
      }
    }
    if (smallest < Math.min(TINY * largest, 1)) {
      graph.note("took entries as small as " + smallest + " for links; only 0 is no link");
    }
    // pandas numbers the rows and columns of a few links just as it does those of a matrix.
    boolean numbered = rows.equals(columns) && Words.count(rows) && n <= BEYOND_CHANCE + 1;
    if (graph.isConfirmed() || (sameLabels && !numbered && !isList(graph)) || !graph.isOnTrial()) {
      graph.confirm();
    } else {
      judge(graph, grid);
    }
  }

  /** The adjacency list of a complete graph has the same ids on every row. */
  private static boolean isList(Graph graph) {
    List<Row> rows = Grid.body(graph.sample());
    return Set.copyOf(rows.get(0).cells()).equals(Set.copyOf(rows.get(rows.size() - 1).cells()));
  }

  /** A matrix may fill just one triangle; any other difference across the diagonal is noted. */
  private static void noteAsymmetry(Graph graph, Grid grid, int[] nodes) {
    int[] columns = new int[nodes.length];
    for (int column = 0; column < nodes.length; column++) {
      columns[nodes[column]] = column;
    }
    boolean upper = false;
    boolean lower = false;
    int odd = -1;
    for (int entry = 0; entry < grid.entries(); entry++) {
      int row = grid.row(entry);
      int other = nodes[grid.column(entry)];
      upper |= row < other;
      lower |= row > other;
      double value = grid.valueOf(entry);
      if (odd < 0 && Math.abs(value - grid.valueAt(other, columns[row])) > TINY * Math.abs(value)) {
        odd = entry;
      }
    }
    if (odd >= 0 && upper && lower) {
      graph.note(
          "the matrix is not symmetric, as between "
              + Messages.quoted(graph.ids().get(grid.row(odd)))
              + " and "
              + Messages.quoted(graph.ids().get(nodes[grid.column(odd)]))
              + " on line "
              + grid.line(grid.row(odd))
              + "; directions are ignored, so an entry either way is a link");
    }
  }

  private static boolean isLaplacian(Grid grid) {
    return IntStream.range(0, grid.entries())
        .allMatch(entry -> (grid.valueOf(entry) > 0) == (grid.row(entry) == grid.column(entry)));
  }

  /** Picks the labels that are the user's, where programs have made up the others. */
  private static List<String> labels(Graph graph, List<String> rows, List<String> columns) {
    if (graph.isOnTrial() && EdgeHeaders.isSure(columns)) {
      throw graph.file().error("the header names the ends of links");
    }
    if (graph.isOnTrial() && columns.contains("Unnamed: 0")) {
      throw graph.file().error("a column is an index that pandas has saved twice");
    }
    if (columns.isEmpty() || isMadeUp(columns) || (!rows.isEmpty() && isRespelled(rows, columns))) {
      return rows.isEmpty() && Words.count(columns) ? columns : rows;
    }
    if (rows.isEmpty() || (Words.count(rows) && Words.all(rows, Words::isCount))) {
      return columns;
    }
    if (graph.isOnTrial()) {
      String odd = rows.stream().filter(label -> !columns.contains(label)).findFirst().orElse("");
      throw graph
          .file()
          .error(
              "the rows and the columns have different labels, such as "
                  + Messages.quoted(odd)
                  + "; to go by the rows' labels, give "
                  + graph.file().setting(Setting.FORMAT, "matrix"));
    }
    return rows;
  }

  /** Recognises pandas' 0, 1, 2 and R's V1, V2, V3. */
  private static boolean isMadeUp(List<String> labels) {
    return Words.count(
        labels.stream()
            .map(
                label ->
                    label.startsWith("V") || label.startsWith("X") ? label.substring(1) : label)
            .toList());
  }

  /** R turns the columns "New York" and "7" into "New.York" and "X7". */
  private static boolean isRespelled(List<String> rows, List<String> columns) {
    for (int k = 0; k < rows.size(); k++) {
      String row = EdgeHeaders.plain(rows.get(k));
      String column = EdgeHeaders.plain(columns.get(k));
      if (!column.equals(row) && !column.equals("x" + row)) {
        return false;
      }
    }
    return true;
  }

  /**
   * A few links with their attributes make a square too. A network's matrix shows by its symmetry
   * or, if it is directed, by its empty diagonal, its entries of 0 and 1, or its sums.
   */
  private static void judge(Graph graph, Grid grid) {
    int n = grid.height();
    boolean symmetric = true;
    boolean mutual = true;
    boolean hollow = true;
    boolean binary = true;
    double[] rowSums = new double[n];
    double[] columnSums = new double[n];
    for (int entry = 0; entry < grid.entries(); entry++) {
      double value = grid.valueOf(entry);
      double mirrored = grid.valueAt(/* row= */ grid.column(entry), /* column= */ grid.row(entry));
      symmetric &= Math.abs(value - mirrored) <= TINY * Math.abs(value);
      mutual &= mirrored != 0;
      hollow &= grid.row(entry) != grid.column(entry);
      binary &= value == 1;
      rowSums[grid.row(entry)] += value;
      columnSums[grid.column(entry)] += value;
    }
    boolean large = n >= BEYOND_CHANCE;
    boolean sparse = grid.entries() < (long) n * (n - 1);
    boolean summed = isStochasticOrLaplacian(rowSums) || isStochasticOrLaplacian(columnSums);
    boolean likeLinks = areLinks(Grid.body(graph.sample()), grid.columnLabels().isEmpty() ? 0 : 1);
    boolean full = grid.entries() == (long) n * n;
    boolean headed = EdgeHeaders.likely(grid.columnLabels()) != null && grid.rowLabels().isEmpty();
    if (n < 3
        || (full && (headed || (likeLinks && !large)) && !summed)
        || !(symmetric
            || summed
            || binary
            || (large && (hollow || (mutual && sparse)))
            || n >= WIDER_THAN_TABLES)) {
      throw graph
          .file()
          .error("the square of numbers has no symmetry or other sign of a network's");
    }
    if (mutual && (symmetric || large) && !(likeLinks && full)) {
      graph.confirm();
    }
  }

  private static boolean isStochasticOrLaplacian(double[] sums) {
    return Arrays.stream(sums).allMatch(sum -> Math.abs(sum - 1) < ROUNDING)
        || Arrays.stream(sums).allMatch(sum -> Math.abs(sum) < ROUNDING);
  }

  /** Returns whether each row starts with two different ids. */
  private static boolean areLinks(List<Row> rows, int first) {
    for (Row row : rows.subList(first, rows.size())) {
      boolean ids = Words.isWhole(row.cell(0)) && Words.isWhole(row.cell(1));
      if (!ids || row.cell(0).equals(row.cell(1))) {
        return false;
      }
    }
    return true;
  }
}
