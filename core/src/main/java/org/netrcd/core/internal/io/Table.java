package org.netrcd.core.internal.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.netrcd.core.InputException;

/**
 * The one reader of tables, row by row. It finds the encoding, separator, decimal mark and header,
 * and skips titles, comments, blank rows and repeats of the header.
 *
 * <pre>{@code
 * try (Table table = Table.open(path, notes, "id", "kind")) {
 *   int id = table.column("id");
 *   while (table.next()) {
 *     use(table.text(id));
 *   }
 * }
 * }</pre>
 */
public final class Table implements AutoCloseable {
  private static final int LINES_EXAMINED = 400;

  private final InputFile file;
  private final Header header;
  private final Rows rows;
  private final Cells cells;
  private final LocalNumbers numbers;

  private Table(InputFile file, Lines lines, Header header) {
    this.file = file;
    this.header = header;
    rows = new Rows(file, lines, header);
    cells = rows.cells();
    numbers = new LocalNumbers(header.separator());
  }

  /** Opens a table whose header has these columns, named in lower case, and perhaps others. */
  public static Table open(Path path, Consumer<String> notes, String... columns) {
    return open(InputFile.open(path, notes), columns);
  }

  /** Takes over a file whose header has these columns, named in lower case, and perhaps others. */
  public static Table open(InputFile file, String... columns) {
    return open(file, names -> names.containsAll(List.of(columns)), String.join(",", columns));
  }

  /** Takes over a file whose header, in lower case, passes a test: it names what is expected. */
  public static Table open(InputFile file, Predicate<List<String>> isHeader, String expected) {
    try {
      return over(file, isHeader, expected);
    } catch (InputException e) {
      file.close();
      throw e;
    }
  }

  /** Does as {@link #open}, but leaves the file open if its header is refused. */
  public static Table over(InputFile file, Predicate<List<String>> isHeader, String expected) {
    Lines lines = new Lines(file);
    return new Table(
        file, lines, Header.required(file, lines.peek(LINES_EXAMINED), isHeader, expected));
  }

  /** Reads a file that may have no header. */
  public static Table headerOptional(InputFile file, Predicate<List<String>> isHeader) {
    Sample sample = Sample.of(file);
    return like(Objects.requireNonNullElse(sample.withHeader(isHeader), sample), file);
  }

  /** Reads a file as its sample is laid out. With no header, rows may have any number of cells. */
  public static Table like(Sample sample, InputFile file) {
    return new Table(file, new Lines(file), new Header(file, sample.layout(), sample.lines()));
  }

  /**
   * Settles lines such as {@code #7,2}, which have the shape of a row and the mark of a comment.
   * Those that the test turns down are skipped, with a note.
   */
  public void keepMarkedRows(Predicate<Table> isData) {
    rows.keepMarked(() -> isData.test(this));
  }

  public Header header() {
    return header;
  }

  /** Returns the last line that was passed over for repeating the header, or 0. */
  public long headerRepeat() {
    return rows.headerRepeat();
  }

  /** Returns a column's position, or -1. Case counts only where it tells two columns apart. */
  public int column(String name) {
    return header.column(name);
  }

  /** Moves to the next row; false at the end, where a doubtful decimal mark is refused. */
  public boolean next() {
    if (rows.next()) {
      return true;
    }
    noteAssumedComma();
    LocalNumbers.Doubt doubt = numbers.unsettled();
    if (doubt != null) {
      throw file.error(doubt.line(), header.title(doubt.column()), doubt.cause());
    }
    return false;
  }

  private void noteAssumedComma() {
    LocalNumbers.Doubt doubt = numbers.settledBySemicolons();
    if (doubt != null) {
      file.note(
          "took the comma in "
              + Messages.quoted(doubt.text())
              + " on line "
              + doubt.line()
              + " for a decimal mark, as is usual with semicolons; if it groups thousands, save"
              + " the numbers with no grouping");
    }
  }

  /** Returns the line on which the row starts. */
  public long line() {
    return rows.line();
  }

  /** Returns the number of cells in the row, up to the last that is not empty. */
  public int width() {
    return cells.count();
  }

  public boolean isEmpty(int column) {
    return cells.isEmpty(column);
  }

  /** Returns whether the row reaches as far as a cell, be it empty or not. */
  public boolean isWritten(int column) {
    return column < cells.written();
  }

  /** Returns whether a cell that is not empty ends in a digit. */
  public boolean endsInDigit(int column) {
    return Character.isDigit(cells.chars()[cells.to(column) - 1]);
  }

  /** Returns a cell's text, and refuses an empty cell. */
  public String text(int column) {
    int from = textStart(column);
    return new String(cells.chars(), from, cells.to(column) - from);
  }

  /** Returns the number of a cell's text among the ids, adding it if it is new. */
  public int intern(int column, Ids ids) {
    return ids.intern(cells.chars(), textStart(column), cells.to(column));
  }

  /** Does as {@link #intern(int, Ids)} for the text from one cell to another. */
  public int intern(int first, int last, Ids ids) {
    requireCell(last);
    return ids.intern(cells.chars(), textStart(first), cells.to(last));
  }

  /** Returns whether a cell starts with this character. */
  public boolean startsWith(int column, char first) {
    return !isEmpty(column) && cells.chars()[cells.from(column)] == first;
  }

  /** Returns a cell's number with either decimal mark, or NaN; for a column that may be no data. */
  public double numberOrNaN(int column) {
    return isEmpty(column)
        ? Double.NaN
        : Decimals.parseAnyStyle(cells.chars(), cells.from(column), cells.to(column));
  }

  /** Returns the number of a cell's text among the ids, or -1. */
  public int find(int column, Ids ids) {
    return ids.find(cells.chars(), textStart(column), cells.to(column));
  }

  /** Returns whether a cell is this word, in any case. */
  public boolean holds(int column, String word) {
    return !isEmpty(column)
        && Character.isLetter(cells.chars()[cells.from(column)])
        && cells.text(column).equalsIgnoreCase(word);
  }

  private int textStart(int column) {
    requireCell(column);
    return Formulas.skipGuard(cells.chars(), cells.from(column), cells.to(column));
  }

  /** Returns a cell's number, and refuses all but a finite one. */
  public double number(int column) {
    requireCell(column);
    return number(column, cells.chars(), cells.from(column), cells.to(column));
  }

  /** Returns the numbers in a cell that lists them with spaces between. */
  public double[] numbers(int column) {
    List<String> words = Cells.of(text(column), Cells.BLANKS);
    double[] values = new double[words.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = number(column, words.get(i).toCharArray(), 0, words.get(i).length());
    }
    return values;
  }

  private double number(int column, char[] text, int from, int to) {
    double value = numbers.parse(text, from, to, line(), column);
    if (!Double.isFinite(value)) {
      throw error(
          column, Messages.quoted(new String(text, from, to - from)) + " is not a finite number");
    }
    return value;
  }

  private void requireCell(int column) {
    if (cells.isEmpty(column)) {
      throw error(column, rows.whyEmpty(column));
    }
  }

  public InputFile file() {
    return file;
  }

  /** Returns a refusal that names the file and the row's line. */
  public InputException error(String cause) {
    return rows.error(cause);
  }

  /** Returns a refusal that names the file, the row's line and the column. */
  public InputException error(int column, String cause) {
    return file.error(line(), header.title(column), cause);
  }

  @Override
  public void close() {
    file.close();
  }
}
