package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;

/**
 * What stands above the links of an edge table.
 *
 * @param sample the rows below it, under its header if it has one
 * @param ends the columns of the two ends, if the header names them
 * @param doubtful the names that make it a link after all, if they turn out to be nodes
 * @param note what to tell the user, or ""
 */
record Heading(Sample sample, @Nullable Ends ends, List<String> doubtful, String note) {
  private static final int MOST_ROWS = 8;

  /** Finds a header that has these names, which the user gave. */
  static Heading naming(Graph graph, List<String> wanted) {
    List<String> lower = wanted.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    Sample sample = graph.sample();
    Sample headed = sample.withHeader(names -> names.containsAll(lower));
    if (headed != null) {
      return new Heading(shifted(headed), null, List.of(), "");
    }
    int last =
        sample.rows().isEmpty()
            ? 0
            : sample.rows().get(Math.min(sample.rows().size() - 1, MOST_ROWS)).line();
    for (int line = 1; line <= last; line++) {
      if (sample.row(line).cells().containsAll(wanted)) {
        return new Heading(shifted(sample.withHeaderAt(line, false)), null, List.of(), "");
      }
    }
    Heading found = find(graph, true);
    List<String> header = found.sample().header();
    throw graph
        .file()
        .error(
            "no header has the columns "
                + Messages.listed(wanted)
                + " of "
                + graph.file().setting(Setting.ENDS)
                + (header.isEmpty() ? "" : "; it has " + Messages.listed(header))
                + "; columns are numbered from 1");
  }

  /**
   * Finds the header or title, if there is one.
   *
   * @param mayDoubt whether a row that could be a link may be taken for a header
   */
  static Heading find(Graph graph, boolean mayDoubt) {
    Sample sample = graph.sample();
    Sample headed = sample.withHeader(EdgeHeaders::isSure);
    if (headed != null) {
      headed = shifted(headed);
      return new Heading(headed, EdgeHeaders.sure(headed.header()), List.of(), "");
    }
    List<Row> rows = sample.rows();
    if (!sample.isWhole() && rows.size() < 2) {
      return new Heading(sample, null, List.of(), "");
    }
    int titles = 0;
    while (titles < rows.size()
        && (rows.get(titles).width() == 1
            || DeclaredCounts.isSpelledOut(sample.lines().get(rows.get(titles).line() - 1)))) {
      titles++;
    }
    if (titles > MOST_ROWS || 2 * titles > rows.size() || rows.isEmpty()) {
      throw noLinks(graph);
    }
    Heading found = mayDoubt ? amongRows(sample, rows.subList(titles, rows.size())) : null;
    if (found != null) {
      return found;
    }
    if (titles > 0) {
      int line = rows.get(titles - 1).line();
      return new Heading(
          sample.below(line),
          null,
          List.of(),
          "skipped "
              + Messages.count(titles, "row")
              + " of one cell, up to line "
              + line
              + ", as a title");
    }
    return inComment(graph, sample);
  }

  static InputException noLinks(Graph graph) {
    return graph
        .file()
        .error("the file has no links; each row needs two node ids, as in source,target");
  }

  /** NumPy and SNAP put the header in a comment. */
  private static Heading inComment(Graph graph, Sample sample) {
    Row first = sample.rows().get(0);
    Row comment = first.line() > 1 ? sample.row(first.line() - 1) : null;
    if (comment != null && comment.width() > 2 && comment.width() == first.width()) {
      Ends ends = EdgeHeaders.likely(comment.cells());
      boolean wanted =
          graph.attributes().named().stream()
              .anyMatch(q -> comment.cells().stream().anyMatch(q::isNamed));
      if (ends != null ? ends.target() == ends.source() + 1 : wanted) {
        return new Heading(sample.withHeaderAt(comment.line(), false), ends, List.of(), "");
      }
    }
    return new Heading(sample, null, List.of(), "");
  }

  private static @Nullable Heading amongRows(Sample sample, List<Row> rows) {
    List<String> doubtful = new ArrayList<>();
    for (int r = 0; r < Math.min(MOST_ROWS, rows.size() - 1); r++) {
      Row row = rows.get(r);
      List<Row> later = rows.subList(r + 1, rows.size());
      if (isPandasHeader(row, later)) {
        return adopt(sample, row, later, List.of(), !row.cell(0).isEmpty());
      }
      if (Words.isNumber(row.cell(0)) && Words.isNumber(row.cell(1))) {
        return null;
      }
      Ends ends = EdgeHeaders.likely(row.cells());
      doubtful.add(row.cell(ends == null ? 0 : ends.source()));
      doubtful.add(row.cell(ends == null ? 1 : ends.target()));
      boolean named =
          ends != null
              && (ends.source() + ends.target() == 1
                  || Words.all(row.cells(), cell -> !Words.isNumber(cell)));
      List<String> words = row.cells().stream().filter(Words::isText).toList();
      if ((named || (isUnlike(row, later) && isApart(words, later))) && isApart(doubtful, later)) {
        return adopt(
            sample,
            row,
            later,
            doubtful,
            !named || r > 0 || sample.rows().get(0).line() < row.line());
      }
    }
    return null;
  }

  private static boolean isApart(List<String> names, List<Row> later) {
    for (Row row : later) {
      for (String name : names) {
        if (!name.isEmpty() && row.cells().contains(name)) {
          return false;
        }
      }
    }
    return true;
  }

  /** pandas leaves the index's column unnamed, and numbers the columns that have no names. */
  private static boolean isPandasHeader(Row row, List<Row> later) {
    if (row.cell(0).isEmpty()) {
      List<String> index = Words.column(later, 0);
      return row.width() > 2 && Words.areDistinct(index) && !index.contains("");
    }
    if (!row.cell(0).equals("0")
        || !Words.count(row.cells())
        || !Words.all(row.cells(), Words::isCount)
        || later.size() < 2) {
      return false;
    }
    // Printed, the header has no cell above the index.
    if (later.size() > 2
        && later.stream().allMatch(other -> other.width() == row.width() + 1)
        && later.get(0).cell(0).equals("0")
        && Words.count(Words.column(later, 0))) {
      return true;
    }
    // As a link, its cells would be spelled like those below; and node 0 would show again.
    for (int column = 0; column < row.width(); column++) {
      if (Words.all(Words.column(later, column), cell -> !Words.isCount(cell) && !cell.isEmpty())
          && (column < 2 || isApart(List.of("0"), later))) {
        return column > 0 || isApart(List.of("0"), later);
      }
    }
    return false;
  }

  /** Returns whether a row has a word over a column of numbers, or names like V1 and V2. */
  private static boolean isUnlike(Row row, List<Row> later) {
    for (int column = 0; column < row.width(); column++) {
      if (Words.isText(row.cell(column))
          && !row.cell(column).startsWith("#")
          && Words.all(Words.column(later, column), Words::isNumber)) {
        return true;
      }
    }
    String stem = EdgeHeaders.stem(row.cell(0), row.cell(1));
    return !stem.isEmpty()
        && later.size() > 1
        && Words.all(Words.column(later, 0), cell -> !EdgeHeaders.plain(cell).startsWith(stem));
  }

  /** A row as wide as those below is their header; any other is a title. */
  private static Heading adopt(
      Sample sample, Row row, List<Row> later, List<String> doubtful, boolean noted) {
    Sample headed = shifted(sample.withHeaderAt(row.line(), false));
    int width = headed.header().size();
    int widest = 0;
    for (Row other : later) {
      widest = Math.max(widest, other.width());
    }
    boolean fits =
        widest <= width
            && width <= Math.max(widest, later.get(0).written())
            && !later.get(0).cell(0).startsWith("(");
    return new Heading(
        fits ? headed : sample.below(row.line()),
        fits ? EdgeHeaders.likely(headed.header()) : null,
        doubtful,
        noted ? "took line " + row.line() + " for a header or title, not for a link" : "");
  }

  /** R numbers its rows in a column that the header has no cell for. */
  private static Sample shifted(Sample headed) {
    List<Row> rows = headed.rows();
    int width = headed.header().size() + 1;
    boolean chain = true;
    for (Row row : rows) {
      if (row.width() != width || Words.isWhole(row.cell(1)) != Words.isWhole(row.cell(2))) {
        return headed;
      }
      chain &= Decimals.parse(row.cell(1)) == Decimals.parse(row.cell(0)) + 1;
    }
    boolean numbered =
        rows.size() > 1 && rows.get(0).cell(0).equals("1") && Words.count(Words.column(rows, 0));
    return numbered
            && (isByR(headed)
                || (!chain && (UnnamedEnds.overlap(rows, 1, 2) > 0 || UnnamedEnds.isStar(rows, 1))))
        ? headed.withHeaderAt(headed.linesAbove(), true)
        : headed;
  }

  /** R makes up the name V1, and of a row of numbers it quotes the row's name alone. */
  private static boolean isByR(Sample headed) {
    String line = headed.lines().get(headed.rows().get(0).line() - 1);
    return headed.header().get(0).equalsIgnoreCase("V1")
        || (line.startsWith("\"1\"") && line.lastIndexOf('"') == 2);
  }
}
