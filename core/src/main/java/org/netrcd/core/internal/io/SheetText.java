package org.netrcd.core.internal.io;

import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.Row;
import org.netrcd.core.internal.io.WorkbookArchive.Results;

/** The rows of a sheet as CSV: row n on line n, and without the empty columns on the left. */
final class SheetText {
  private static final int MOST_ROWS = 1 << 20;
  private static final int MOST_PLAIN_DIGITS = 20;
  private static final Pattern ERROR = Pattern.compile("#(?:N/A|[A-Z0-9/_]+[!?])");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern CONTROLS = Pattern.compile("\\p{Cc}+");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;|\"]|^[({]");

  /** A row that is not empty, with its cells from one column to another, both counted from 0. */
  private record Line(int number, int first, int last, String cells) {}

  private final InputFile file;
  private final Results results;
  private final int zipped;
  private final List<Line> lines = new ArrayList<>();
  private long length;
  private long hidden;

  SheetText(InputFile file, Results results, int zipped) {
    this.file = file;
    this.results = results;
    this.zipped = zipped;
  }

  void add(Row row) {
    StringBuilder cells = new StringBuilder();
    int number = 0;
    int first = -1;
    int last = -1;
    for (Cell cell : row) {
      String text = cell == null ? "" : text(cell);
      if (!text.isEmpty()) {
        int column = cell.getColumnIndex();
        cells.append(",".repeat(first < 0 ? 0 : column - last)).append(quoted(text));
        // One long text may be shared by any number of cells.
        file.requireWithinLimits(length + cells.length(), zipped);
        first = first < 0 ? column : first;
        last = column;
        number = Math.max(row.getRowNum(), cell.getAddress().getRow() + 1);
      }
    }
    if (number > MOST_ROWS) {
      throw file.error("no sheet has a row " + number + "; the workbook is damaged");
    }
    if (first >= 0) {
      lines.add(new Line(number, first, last, cells.toString()));
      length += cells.length();
      hidden += row.isHidden() ? 1 : 0;
    }
  }

  private String text(Cell cell) {
    Object value = cell.getValue();
    boolean formula = cell.getType() == CellType.FORMULA;
    if (formula && lacksResult(cell)) {
      throw file.error(
          "cell "
              + cell.getAddress()
              + " has a formula with no computed value; recalculate the workbook in a spreadsheet"
              + " program and save it");
    }
    if (cell.getType() == CellType.ERROR || (formula && ERROR.matcher(cell.getText()).matches())) {
      throw file.error(
          "cell "
              + cell.getAddress()
              + " holds the error "
              + Messages.quoted(cell.getText())
              + "; correct or clear it");
    }
    if (value instanceof BigDecimal number) {
      return text(number);
    }
    String text =
        ESCAPE
            .matcher(cell.getText())
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 16))));
    return CONTROLS.matcher(text).replaceAll(" ").strip();
  }

  /** Gives digits that read back to the same double, and a whole number with no point. */
  private static String text(BigDecimal stored) {
    double value = stored.doubleValue();
    BigDecimal number =
        stored.scale() == 0 || Double.isInfinite(value)
            ? stored
            : BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs((long) number.scale()) <= MOST_PLAIN_DIGITS
        ? number.toPlainString()
        : number.toString();
  }

  /** An empty result may be the text "", but only in a book that a spreadsheet has computed. */
  private boolean lacksResult(Cell cell) {
    String stored = cell.getRawValue();
    return stored == null
        || (stored.isEmpty() && results != Results.COMPUTED)
        || (stored.equals("0") && results == Results.PENDING);
  }

  private static String quoted(String text) {
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  /** Returns the text, with every row as wide as the widest, so that none looks truncated. */
  byte[] toCsv() {
    if (lines.isEmpty()) {
      throw file.error("the sheet is empty");
    }
    int left = lines.stream().mapToInt(Line::first).min().orElse(0);
    int right = lines.stream().mapToInt(Line::last).max().orElse(0);
    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    int written = 0;
    for (Line line : lines) {
      int blanks = Math.max(0, line.number() - written - 1);
      String text =
          "\n".repeat(blanks)
              + ",".repeat(line.first() - left)
              + line.cells()
              + ",".repeat(right - line.last())
              + "\n";
      csv.writeBytes(text.getBytes(StandardCharsets.UTF_8));
      file.requireWithinLimits(csv.size(), zipped);
      written += blanks + 1;
    }
    if (hidden > 0) {
      file.note("read " + Messages.count(hidden, "hidden row") + " like any other");
    }
    return csv.toByteArray();
  }
}
