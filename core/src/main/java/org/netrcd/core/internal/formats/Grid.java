package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Cells;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.Lines;
import org.netrcd.core.internal.io.LocalNumbers;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;
import org.netrcd.core.internal.io.TextRows;

/** A dense table of numbers, perhaps with labels, as the entries that are not zero. */
final class Grid {
  /** Fewer distinct whole numbers in a first row could be chance; so many are labels. */
  private static final int SURELY_LABELS = 10;

  private final List<String> columnLabels = new ArrayList<>();
  private final List<String> rowLabels = new ArrayList<>();
  private final List<Long> lines = new ArrayList<>();
  private final LocalNumbers numbers;
  private final Cells cells;
  private final NoLink noLink;

  /** The refusal of a row that is one cell short, which only a last row of totals may be. */
  private @Nullable InputException shortRow;

  private int width;
  private int[] places = new int[16];
  private double[] values = new double[8];
  private int count;

  /** Returns the sample's rows, without a title or a size above them. */
  static List<Row> body(Sample sample) {
    List<Row> rows = sample.rows();
    int first = 0;
    while (first < rows.size() - 1
        && first < 3
        && isTitle(rows.get(first), rows.get(rows.size() - 1))) {
      first++;
    }
    return rows.subList(first, rows.size());
  }

  private static boolean isTitle(Row row, Row last) {
    return row.written() < last.written() - 1
        || (row.width() == 1 && Words.isText(row.cell(0)) && !isValue(row.cell(0)));
  }

  /** Returns a cell's value: 0 where it stands for no link, and NaN where it is no value. */
  static double value(String text) {
    if (Words.isMissing(text) || text.equalsIgnoreCase("false") || text.equalsIgnoreCase("no")) {
      return 0;
    }
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("yes")) {
      return 1;
    }
    double plain = Decimals.parseAnyStyle(text);
    return Double.isNaN(plain) ? new LocalNumbers(',').parse(text, 0, 0) : plain;
  }

  static boolean isValue(String text) {
    return !Double.isNaN(value(text));
  }

  /**
   * Reads the grid.
   *
   * @param hasMargins whether a row or column that sums the others is left out
   */
  Grid(Graph graph, boolean hasMargins) {
    Sample sample = graph.sample();
    List<Row> body = body(sample);
    if (body.isEmpty()) {
      throw graph.file().error("the file has no rows");
    }
    boolean headed = body.size() > 1 && isHeader(body, sample.isWhole());
    List<Row> data = body.subList(headed ? 1 : 0, body.size());
    boolean labelled = hasRowLabels(headed ? body.get(0) : null, data, sample.isWhole());
    noLink = graph.attributes().noLink();
    numbers = new LocalNumbers(sample.separator());
    numbers.survey(
        data.stream().flatMap(row -> row.cells().stream().skip(labelled ? 1 : 0)).toList());
    graph.attributes().readNumbersAs(numbers);
    cells = new Cells(sample.separator(), true);
    TextRows rows = new TextRows(new Lines(graph.file()), cells, "#%");
    // Empty cells at the end are zeros, but for the one that a closing separator leaves.
    int skipped = labelled ? 1 : 0;
    width =
        Math.max(widest(data), Math.min(data.get(0).written(), data.size() + skipped)) - skipped;
    while (rows.next()) {
      if (headed && rows.line() == body.get(0).line()) {
        readHeader(rows, labelled, data);
      } else if (rows.line() >= data.get(0).line()) {
        width =
            lines.isEmpty() && !headed && !sample.isWhole()
                ? Math.max(width, rows.count() - skipped)
                : width;
        readRow(graph, rows, skipped);
      }
    }
    Margins margins = hasMargins ? Margins.of(this) : Margins.NONE;
    if (shortRow != null && margins.row() != height() - 1) {
      throw shortRow;
    }
    if (!margins.equals(Margins.NONE)) {
      leaveOut(margins);
      graph.note("left out " + margins.describe() + " as a margin with the totals of the others");
    }
  }

  /** The header may lack a cell above the row labels, as in R, or one above a column of totals. */
  private void readHeader(TextRows rows, boolean labelled, List<Row> data) {
    String firstLabel = data.get(0).cell(0);
    boolean hasCorner =
        rows.isEmpty(0)
            || rows.count() >= widest(data)
            || (rows.text(1).equals(firstLabel) && !rows.text(0).equals(firstLabel));
    for (int cell = labelled && hasCorner ? 1 : 0; cell < rows.count(); cell++) {
      columnLabels.add(rows.text(cell));
    }
    if (columnLabels.size() + (labelled ? 2 : 1) == widest(data) && hasCorner) {
      columnLabels.add("");
    }
    width = columnLabels.size();
  }

  private void leaveOut(Margins margins) {
    int kept = 0;
    for (int entry = 0; entry < count; entry++) {
      int row = row(entry);
      int column = column(entry);
      if (row != margins.row() && column != margins.column()) {
        places[2 * kept] = margins.row() == 0 ? row - 1 : row;
        places[2 * kept + 1] = margins.column() == 0 ? column - 1 : column;
        values[kept++] = values[entry];
      }
    }
    count = kept;
    width -= margins.column() < 0 ? 0 : 1;
    remove(lines, margins.row());
    remove(rowLabels, margins.row());
    remove(columnLabels, margins.column());
  }

  private static void remove(List<?> list, int at) {
    if (at >= 0 && at < list.size()) {
      list.remove(at);
    }
  }

  private static int widest(List<Row> rows) {
    int widest = 0;
    for (Row row : rows) {
      widest = Math.max(widest, row.width());
    }
    return widest;
  }

  private static boolean isHeader(List<Row> rows, boolean whole) {
    Row first = rows.get(0);
    List<String> tail = first.cells().subList(1, first.width());
    if (!Words.all(tail, Grid::isValue)) {
      return true;
    }
    if (!Words.areDistinct(tail) || !Words.all(tail, Words::isWhole)) {
      return false;
    }
    if (first.cell(0).isEmpty()
        || tail.size() >= SURELY_LABELS
        || first.width() < rows.get(1).width()) {
      return true;
    }
    // Numbers are labels if the first column repeats them, or if they are one row too many.
    boolean repeated = tail.equals(Words.column(rows.subList(1, rows.size()), 0));
    boolean bordered = !isValue(first.cell(0)) || (Words.count(tail) && hasZeroOffDiagonal(rows));
    return (repeated && bordered)
        || (whole && rows.size() == first.width() + 1 && Words.areDistinct(first.cells()));
  }

  private static boolean hasZeroOffDiagonal(List<Row> rows) {
    for (int i = 1; i < rows.size(); i++) {
      for (int j = 1; j < i; j++) {
        if (value(rows.get(i).cell(j)) == 0) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasRowLabels(@Nullable Row header, List<Row> rows, boolean whole) {
    List<String> first = Words.column(rows, 0);
    if (!Words.all(first, Grid::isValue)
        || (header != null && (header.cell(0).isEmpty() || header.width() < widest(rows)))) {
      return true;
    }
    boolean labels = Words.areDistinct(first) && Words.all(first, Words::isWhole);
    return labels
        && (whole
            ? widest(rows) == rows.size() + 1
            : rows.size() > 2 || (header != null && first.get(0).equals(header.cell(1))));
  }

  private void readRow(Graph graph, TextRows rows, int first) {
    if (first > 0) {
      rowLabels.add(rows.text(0));
    }
    if (shortRow != null) {
      throw shortRow;
    }
    if (rows.count() - first > width || rows.written() - first < width) {
      shortRow = rows.error("the row has " + (rows.count() - first) + " entries, not " + width);
      if (rows.written() - first != width - 1) {
        throw shortRow;
      }
    }
    for (int cell = first; cell < rows.count(); cell++) {
      double value = rows.isEmpty(cell) ? 0 : entry(rows, cell);
      boolean diagonal =
          first > 0
              && !columnLabels.isEmpty()
              && Double.isNaN(value)
              && rows.text(0).equals(columnLabels.get(cell - first));
      if (diagonal) {
        continue;
      }
      if (Double.isNaN(value)) {
        throw rows.error(
            Messages.quoted(rows.text(cell))
                + " is not a number; if it stands for no link, give "
                + graph.file().setting(Setting.NO_LINK, Messages.shown(rows.text(cell))));
      }
      if (value != 0) {
        graph.requireRoom(width, count + 1L, rows.line());
        add(cell - first, value);
      }
    }
    lines.add(rows.line());
  }

  private double entry(TextRows rows, int cell) {
    double number = numbers.parse(cells.chars(), cells.from(cell), cells.to(cell), rows.line(), 0);
    if (!Double.isNaN(number)) {
      return number;
    }
    return noLink.isOfWeights() && noLink.matches(rows.text(cell)) ? 0 : value(rows.text(cell));
  }

  private void add(int column, double value) {
    if (count == values.length) {
      values = Arrays.copyOf(values, count + count / 2);
      places = Arrays.copyOf(places, 2 * values.length);
    }
    places[2 * count] = height();
    places[2 * count + 1] = column;
    values[count++] = value;
  }

  int height() {
    return lines.size();
  }

  int width() {
    return width;
  }

  List<String> rowLabels() {
    return rowLabels;
  }

  List<String> columnLabels() {
    return columnLabels;
  }

  /** Returns the number of entries that are not zero. They come row by row. */
  int entries() {
    return count;
  }

  int row(int entry) {
    return places[2 * entry];
  }

  int column(int entry) {
    return places[2 * entry + 1];
  }

  double valueOf(int entry) {
    return values[entry];
  }

  long line(int row) {
    return lines.get(row);
  }

  double valueAt(int row, int column) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (row(middle) < row || (row(middle) == row && column(middle) < column)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < count && row(low) == row && column(low) == column ? values[low] : 0;
  }

  /** Adds nodes with these labels, or numbered ones if there are none. */
  void addNodes(Graph graph, List<String> labels, int n) {
    if (labels.isEmpty()) {
      graph.numberNodes(n, line(0));
    }
    Declarations declared = new Declarations(graph);
    for (int node = 0; node < labels.size(); node++) {
      declared.node(labels.get(node), line(Math.min(node, height() - 1)));
    }
  }
}
