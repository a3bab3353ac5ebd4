package org.netrcd.core.internal.formats;

import java.util.Arrays;
import java.util.Locale;
import java.util.StringTokenizer;
import org.netrcd.core.InputException;
import org.netrcd.core.internal.io.Cells;
import org.netrcd.core.internal.io.Limits;
import org.netrcd.core.internal.io.Lines;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.TextRows;

/** Matrix Market: rows are the nodes 1 to N, and each entry that is not zero is a link. */
final class MatrixMarketFormat extends BuiltInFormat {
  private static final String BANNER = "%matrixmarket";

  MatrixMarketFormat() {
    super("matrix-market", "mtx", "mm");
  }

  @Override
  public boolean recognises(String opening) {
    String text = opening.stripLeading();
    return text.regionMatches(true, text.startsWith("%%") ? 1 : 0, BANNER, 0, BANNER.length());
  }

  @Override
  void parse(Graph graph) {
    new Parser(graph).parse();
  }

  private static final class Parser {
    private final Graph graph;
    private final TextRows rows;
    private final boolean dense;
    private final boolean valued;
    private String banner = "";

    /** The size in the last comment that has one, as rows, columns and perhaps entries. */
    private long[] commented = new long[0];

    private long zeros;
    private long largestRow;
    private long largestColumn;

    Parser(Graph graph) {
      this.graph = graph;
      readComments(graph.file().opening());
      rows = new TextRows(Lines.ofNumbers(graph.file()), new Cells(Cells.BLANKS), "%");
      dense = banner.contains(" array");
      valued = !banner.isEmpty() && !banner.contains(" pattern");
    }

    private void readComments(String opening) {
      for (StringTokenizer lines = new StringTokenizer(opening, "\r\n"); lines.hasMoreTokens(); ) {
        String line = lines.nextToken().strip().toLowerCase(Locale.ROOT).replace('\t', ' ');
        if (!line.isEmpty() && !line.startsWith("%")) {
          return;
        }
        banner = banner.isEmpty() && line.contains(BANNER) ? line : banner;
        long[] size = wholeNumbers(line.replace('%', ' '));
        if (size.length >= 2 && size[0] == size[1]) {
          commented = size;
        } else if (size.length == 3 && size[1] == size[2]) {
          // KONECT puts the number of entries first.
          commented = new long[] {size[1], size[2], size[0]};
        }
      }
    }

    private static long[] wholeNumbers(String line) {
      StringTokenizer words = new StringTokenizer(line);
      long[] numbers = new long[words.countTokens() > 3 ? 0 : words.countTokens()];
      for (int k = 0; k < numbers.length; k++) {
        String word = words.nextToken();
        if (!Words.isCount(word)) {
          return new long[0];
        }
        numbers[k] = Long.parseLong(word);
      }
      return numbers;
    }

    void parse() {
      if (!rows.next()) {
        throw noSize();
      }
      if (isSizeLine()) {
        long[] size = {rows.whole(0), rows.whole(1), dense ? 0 : rows.whole(2)};
        readSized(size, false);
      } else if (commented.length == (dense ? 2 : 3)) {
        graph.note("took the matrix's size from a comment");
        readSized(Arrays.copyOf(commented, 3), true);
      } else if (dense) {
        throw noSize();
      } else {
        readUnsized();
      }
      if (valued && !graph.attributes().isNamed()) {
        String skipped = zeros > 0 ? ", and skipped " + Messages.count(zeros, "zero") : "";
        graph.note("ignored the matrix's values" + skipped);
      }
    }

    private InputException noSize() {
      return rows.error("expected the matrix's size, as in '39 39" + (dense ? "'" : " 170'"));
    }

    /** With values, an entry has three numbers too; but a first entry is not a square's size. */
    private boolean isSizeLine() {
      if (rows.count() != (dense ? 2 : 3) || dense || banner.contains(" pattern")) {
        return rows.count() == (dense ? 2 : 3);
      }
      return rows.number(0) == rows.number(1) && rows.number(0) != 1 && Words.isCount(rows.text(2));
    }

    private void readSized(long[] size, boolean atEntry) {
      long n = size[0];
      if (n != size[1]) {
        throw notSquare(rows.line(), n, size[1]);
      }
      graph.requireRoom(n, size[2], rows.line());
      graph.numberNodes(n, rows.line());
      boolean more = atEntry || rows.next();
      if (dense) {
        more = readDense((int) n, more);
      }
      for (long k = 0; k < size[2]; k++, more = rows.next()) {
        requireRow(more, k, size[2]);
        readEntry(n);
      }
      if (more) {
        throw rows.error("there are more entries than the size line says");
      }
    }

    private InputException notSquare(long line, long height, long width) {
      return graph.error(
          line, "the matrix is " + height + " by " + width + ", but a network's is square");
    }

    private void readUnsized() {
      long line = rows.line();
      long height = rows.whole(0);
      long width = rows.whole(1);
      long third = Words.isCount(rows.text(2)) ? rows.whole(2) : -1;
      long entries = 0;
      do {
        readEntry(Limits.NODES.value());
        entries++;
      } while (rows.next());
      if (third == entries - 1 && largestRow == height && largestColumn == width) {
        throw notSquare(line, height, width);
      }
      graph.numberNodes(Math.max(largestRow, largestColumn), line);
      graph.note(
          "the size line is missing, so the largest index gives "
              + Messages.count(graph.ids().size(), "node")
              + "; a truncated file would go unnoticed");
    }

    private void readEntry(long n) {
      if (rows.count() < (valued ? 3 : 2)) {
        throw rows.error(
            "an entry needs " + (valued ? 3 : 2) + " numbers; the file may be truncated");
      }
      long row = rows.whole(0);
      long column = rows.whole(1);
      if (Math.min(row, column) < 1 || Math.max(row, column) > n) {
        throw rows.error("the entry " + row + " " + column + " lies outside 1 to " + n);
      }
      largestRow = Math.max(largestRow, row);
      largestColumn = Math.max(largestColumn, column);
      if (valued && isZeroFrom(2)) {
        zeros++;
      } else {
        link((int) row - 1, (int) column - 1, 2);
      }
    }

    private boolean readDense(int n, boolean atEntry) {
      boolean general = banner.contains(" general");
      int below = banner.contains(" skew-symmetric") ? 1 : 0;
      long entries = general ? (long) n * n : (long) (n - below) * (n - below + 1) / 2;
      long k = 0;
      boolean more = atEntry;
      for (int column = 0; column < n; column++) {
        for (int row = general ? 0 : column + below; row < n; row++, more = rows.next()) {
          requireRow(more, k++, entries);
          if (!isZeroFrom(0)) {
            link(row, column, 0);
          }
        }
      }
      return more;
    }

    private void link(int row, int column, int valueCell) {
      if (dense) {
        graph.attributes().offerEntry(rows.number(valueCell), rows.line());
      } else if (graph.attributes().isUsed() && rows.count() > valueCell) {
        graph.attributes().offerWeight(rows.number(valueCell), rows.line());
      }
      graph.link(row, column, rows.line());
    }

    private void requireRow(boolean present, long read, long entries) {
      if (!present) {
        throw rows.error(
            "the file ends after " + read + " of " + entries + " entries; it is truncated");
      }
    }

    private boolean isZeroFrom(int first) {
      boolean zero = true;
      for (int cell = first; cell < rows.count(); cell++) {
        double value = rows.number(cell);
        if (Double.isNaN(value)) {
          throw rows.error(Messages.quoted(rows.text(cell)) + " is not a number");
        }
        zero &= value == 0;
      }
      return zero;
    }
  }
}
