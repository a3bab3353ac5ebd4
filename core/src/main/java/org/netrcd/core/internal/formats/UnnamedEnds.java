package org.netrcd.core.internal.formats;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Cells;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;

/**
 * Finds the ends of a link where no header names them. They are the first two columns, unless the
 * rows show that the first labels them, or that the ends lie elsewhere.
 */
final class UnnamedEnds {
  private static final List<String> ARROWS =
      List.of("-", "--", "->", "<-", "<->", "=>", "-->", "<-->");

  /** The share of their values that two columns of ends have in common, in all but odd networks. */
  private static final double COMMON = 1.0 / 3;

  /** As SciPy and MATLAB print a sparse matrix's entry, and as papers name a line: 1-2. */
  private static final Pattern PAIR = Pattern.compile("\\(\\d+, ?\\d+\\)|\\d+ ?- ?\\d+");

  private UnnamedEnds() {}

  static Ends find(Graph graph, Sample sample, List<Row> rows) {
    int width = rows.isEmpty() ? 0 : Integer.MAX_VALUE;
    for (Row row : rows) {
      width = Math.min(width, dataWidth(row.cells()));
    }
    List<String> header = sample.header();
    int first = 0;
    while (first < header.size() - 2
        && EdgeHeaders.isRowLabel(header.get(first))
        && Words.areDistinct(Words.column(rows, first))) {
      first++;
    }
    while (first < width - 2 && Words.all(Words.column(rows, first), String::isEmpty)) {
      first++;
    }
    Ends ends =
        width - first > 2
            ? amongSeveral(graph, sample, rows, first, width)
            : new Ends(first, first + 1);
    if (graph.isOnTrial()) {
      refuseWeights(graph, sample, ends);
    }
    if (graph.isOnTrial() && width > 2) {
      refuseMatrix(graph, ends, rows, width);
    }
    if (graph.isOnTrial()
        && !rows.isEmpty()
        && Words.all(Words.column(rows, ends.source()), PAIR.asMatchPredicate())
        && Words.all(Words.column(rows, ends.target()), Words::isNumber)) {
      throw graph.error(
          rows.get(0).line(),
          Messages.quoted(rows.get(0).cell(ends.source()))
              + " looks like both ends of a link, which need a column each; if it is one node, give "
              + graph
                  .file()
                  .setting(Setting.ENDS, (ends.source() + 1) + "," + (ends.target() + 1)));
    }
    return ends;
  }

  /** A column that its header calls a weight is no end, wherever it stands. */
  private static void refuseWeights(Graph graph, Sample sample, Ends ends) {
    List<String> header = sample.header();
    for (int column : new int[] {ends.source(), ends.target()}) {
      if (column < header.size() && EdgeHeaders.isSurelyWeight(header.get(column))) {
        throw graph.error(
            sample.linesAbove(),
            "no two columns are named as the ends of a link, and "
                + Messages.quoted(header.get(column))
                + " looks like its weight; name the ends with "
                + graph.file().setting(Setting.ENDS, "COLUMN,COLUMN"));
      }
    }
  }

  /** Returns a row's width without NetworkX's attributes or a remark at its end. */
  static int dataWidth(List<String> cells) {
    int width = Math.min(2, cells.size());
    while (width < cells.size()
        && !Words.isDictionary(cells.get(width))
        && !cells.get(width).startsWith("#")
        && !cells.get(width).startsWith("%")) {
      width++;
    }
    return width;
  }

  private static Ends amongSeveral(
      Graph graph, Sample sample, List<Row> rows, int first, int width) {
    List<String> head = Words.column(rows, first);
    if (Words.all(Words.column(rows, first + 1), ARROWS::contains)) {
      return new Ends(first, first + 2);
    }
    for (int words = 2;
        2 * words <= width && first == 0 && sample.separator() == Cells.BLANKS;
        words++) {
      if (areNamesOf(words, rows)) {
        return new Ends(0, words, words, false);
      }
    }
    List<String> second = Words.column(rows, first + 1);
    List<String> third = Words.column(rows, first + 2);
    boolean numbers = Words.all(second, Words::isWhole) && Words.all(third, Words::isWhole);
    boolean labels = rows.size() > 1 && Words.areDistinct(head);
    List<String> header = sample.header();
    boolean ofNodes =
        header.size() > first + 2
            && (EdgeHeaders.isNode(header.get(first))
                || EdgeHeaders.isWeight(header.get(first + 2)));
    if (labels && numbers && increases(head)) {
      return new Ends(first, first + 1, 1, !ofNodes && isRival(rows, first));
    }
    boolean apart = overlap(rows, first, first + 1) == 0;
    boolean alike =
        numbers || (Words.all(second, Words::isText) && Words.all(third, Words::isText));
    boolean linked =
        (numbers && Words.isNumber(head.get(0)))
            ? areEnds(rows, first + 1)
            : overlap(rows, first + 1, first + 2) > 0;
    // The first rows of a large network, like those of a star, may share no node between the ends.
    boolean scattered = !sample.isWhole() && new HashSet<>(third).size() >= COMMON * rows.size();
    if (labels
        && apart
        && alike
        && (linked || ((scattered || isStar(rows, first + 1)) && endInCounter(head)))) {
      return new Ends(first + 1, first + 2);
    }
    // Row numbers that a sorting has shuffled have no gaps.
    if (labels
        && numbers
        && rows.size() > 3
        && (scattered || areEnds(rows, first + 1))
        && Words.all(head, Words::isCount)
        && (!sample.isWhole()
            || Words.count(
                head.stream().map(Long::valueOf).sorted().map(String::valueOf).toList()))) {
      return new Ends(first, first + 1, 1, !ofNodes);
    }
    boolean relation =
        apart
            && Words.all(second, Words::isText)
            && new HashSet<>(second).size() < Math.min(4, rows.size())
            && (overlap(rows, first, first + 2) > 0
                || (!Words.areDistinct(head) && new HashSet<>(second).size() == 1));
    // In a star around "New York", the second word never shows as an end.
    boolean twoWords =
        sample.separator() == Cells.BLANKS
            && rows.size() > 1
            && new HashSet<>(second).size() + new HashSet<>(third).size() == 2
            && Character.isUpperCase((third.get(0) + " ").charAt(0));
    boolean hub =
        isStar(rows, first)
            || (numbers
                && Words.all(head, Words::isWhole)
                && new HashSet<>(head).size() == 1
                && Words.areDistinct(second));
    for (int column = first + 2; column < Math.min(width, first + 20); column++) {
      boolean named =
          Words.all(Words.column(rows, column), Words::isText)
              && overlap(rows, first, column) + overlap(rows, first + 1, column) > 0;
      if (relation || twoWords || named || (apart && !hub && areEnds(rows, column - 1))) {
        boolean related = relation && first == 0;
        throw graph.error(
            rows.get(0).line(),
            "column "
                + (column + 1)
                + " may hold nodes too, so the ends of a link may not be the first two columns; name them, as with "
                + graph.file().setting(Setting.ENDS, (related ? 1 : column) + "," + (column + 1))
                + (related ? ", or give " + graph.file().setting(Setting.FORMAT, "sif") : "")
                + "; if they are, give "
                + graph.file().setting(Setting.ENDS, (first + 1) + "," + (first + 2))
                + (sample.separator() == Cells.BLANKS && width > 3
                    ? ". Ids with blanks need quotes, or "
                        + graph.file().setting(Setting.ENDS, "1-2,3-4")
                    : sample.separator() == Cells.BLANKS ? ". Ids with blanks need quotes" : ""));
      }
    }
    return new Ends(first, first + 1);
  }

  /** Recognises "Bus 1 Bus 2", where one word of each id is always the same. */
  private static boolean areNamesOf(int words, List<Row> rows) {
    for (int word = 0; word < words; word++) {
      Set<String> both = new HashSet<>(Words.column(rows, word));
      both.addAll(Words.column(rows, words + word));
      if (both.size() == 1 && Words.all(both, Words::isText)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether a column is one hub, and the next its leaves. */
  static boolean isStar(List<Row> rows, int column) {
    return rows.size() > 2
        && new HashSet<>(Words.column(rows, column)).size() == 1
        && Words.areDistinct(Words.column(rows, column + 1));
  }

  /** Recognises L1, L2, L3. */
  private static boolean endInCounter(List<String> cells) {
    String first = cells.get(0);
    int stem = first.length() - 1;
    return Words.count(
        cells.stream()
            .map(cell -> cell.substring(Math.min(Math.max(stem, 0), cell.length())))
            .toList());
  }

  /** Returns whether each row has its smaller end first, which weights would do only by chance. */
  static boolean areOrdered(Ends ends, List<Row> rows) {
    return rows.size() > 4
        && rows.stream()
            .allMatch(
                row ->
                    Decimals.parse(row.cell(ends.source()))
                        < Decimals.parse(row.cell(ends.target())));
  }

  /**
   * Returns whether the rows more likely start with nodes than with row numbers: these are out of
   * order or, with no header, do not count from 0 or 1, or the rows go 1 2, 2 3, 3 4 and their
   * third column does not go along.
   */
  static boolean startWithNodes(Ends ends, Sample sample) {
    List<Row> rows = sample.rows();
    List<String> head = Words.column(rows, ends.source());
    boolean path = isPath(rows, ends.source()) && !isChain(rows, ends.target());
    return !increases(head) || (sample.header().isEmpty() && (!Words.count(head) || path));
  }

  private static boolean isPath(List<Row> rows, int column) {
    Set<Double> steps = new HashSet<>();
    for (Row row : rows) {
      steps.add(Decimals.parse(row.cell(column + 1)) - Decimals.parse(row.cell(column)));
    }
    return steps.equals(Set.of(1.0)) || steps.equals(Set.of(-1.0));
  }

  private static boolean increases(List<String> cells) {
    double last = -1;
    for (String cell : cells) {
      if (!Words.isWhole(cell) || Decimals.parse(cell) <= last) {
        return false;
      }
      last = Decimals.parse(cell);
    }
    return true;
  }

  /** Whole weights take few values, or leave the first two columns a long chain. */
  private static boolean isRival(List<Row> rows, int first) {
    Set<String> nodes = new HashSet<>(Words.column(rows, first + 2));
    int weights = nodes.size();
    nodes.addAll(Words.column(rows, first + 1));
    boolean loops = false;
    for (Row row : rows) {
      loops |= row.cell(first).equals(row.cell(first + 1));
    }
    boolean ring =
        isChain(rows, first)
            && (rows.size() > 20
                || rows.get(rows.size() - 1).cell(first + 1).equals(rows.get(0).cell(first)));
    return (loops || (rows.size() > 2 && weights > 1 && weights >= COMMON * nodes.size()))
        && !(ring && !isChain(rows, first + 1));
  }

  /** Returns whether the next column is one more than this one, in all rows but the last. */
  private static boolean isChain(List<Row> rows, int column) {
    for (Row row : rows.subList(0, rows.size() - 1)) {
      if (Decimals.parse(row.cell(column + 1)) != Decimals.parse(row.cell(column)) + 1) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a column and the next look like ends: the same ids, never twice in a row. */
  private static boolean areEnds(List<Row> rows, int column) {
    for (Row row : rows) {
      String cell = row.cell(column);
      if (cell.equals(row.cell(column + 1)) || !(Words.isWhole(cell) || Words.isText(cell))) {
        return false;
      }
    }
    return new HashSet<>(Words.column(rows, column + 1)).size() > 1
        && overlap(rows, column, column + 1) >= COMMON / 2;
  }

  /** Returns the share of two columns' values that both have. */
  static double overlap(List<Row> rows, int one, int other) {
    Set<String> union = new HashSet<>(Words.column(rows, one));
    Set<String> others = new HashSet<>(Words.column(rows, other));
    int apart = union.size() + others.size();
    union.addAll(others);
    return (double) (apart - union.size()) / Math.max(1, union.size());
  }

  /** The first columns of a matrix are few values with many loops, or fractions. */
  private static void refuseMatrix(Graph graph, Ends ends, List<Row> rows, int width) {
    if (rows.size() == width
        && width > 3
        && isSymmetric(rows)
        && !rows.stream().allMatch(row -> Words.all(row.cells(), Grid::isValue))) {
      throw graph.error(
          rows.get(0).line(),
          "the cells are symmetric like a matrix's entries, but one is not a number; write 0 for no"
              + " link, or name the ends with "
              + graph.file().setting(Setting.ENDS));
    }
    Set<String> loops = new HashSet<>();
    boolean signs = true;
    boolean many = rows.size() > 2 || (rows.size() > 1 && width > 3);
    boolean odd = false;
    int numeric = 0;
    for (Row row : rows) {
      if (!Words.all(row.cells().subList(ends.source(), width), Grid::isValue)) {
        continue;
      }
      numeric++;
      double a = Grid.value(row.cell(ends.source()));
      double b = Grid.value(row.cell(ends.target()));
      signs &= Math.abs(a) <= 1 && Math.abs(b) <= 1;
      many |= a == b || Math.min(a, b) < 0;
      // In a table about as high as it is wide, even one loop is more likely two equal entries.
      odd |= a == b && width > 3 && rows.size() <= width && !ends.rivalled();
      odd |=
          (a == 0 && b == 0 && !loops.add(row.cell(ends.source())))
              || isFraction(a)
              || isFraction(b)
              || (width > 3 && Math.min(a, b) < 0);
    }
    if (2 * numeric > rows.size() && ((signs && many) || odd)) {
      throw graph.error(
          rows.get(0).line(),
          "the rows have "
              + width
              + " numbers, of which the first two look like a matrix's entries and not like nodes; name the ends with "
              + graph.file().setting(Setting.ENDS));
    }
  }

  private static boolean isSymmetric(List<Row> rows) {
    return IntStream.range(0, rows.size())
        .allMatch(k -> Words.column(rows, k).equals(rows.get(k).cells()));
  }

  private static boolean isFraction(double value) {
    return value != 0 && Math.abs(value) < 1;
  }
}
