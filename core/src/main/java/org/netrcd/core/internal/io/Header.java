package org.netrcd.core.internal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/** The names of a table's columns, none if it has no header, and the titles above them. */
public final class Header {
  private final InputFile file;
  private final Layout layout;
  private final List<String> spelled;
  private final List<List<String>> titles;
  private final List<String> opening;
  private final List<List<String>> firstRows = new ArrayList<>();

  Header(InputFile file, Layout layout, List<String> opening) {
    this.file = file;
    this.layout = layout;
    this.opening = opening;
    spelled = layout.spelledHeader(opening);
    titles = layout.titles(opening);
  }

  /** Finds the header among a file's first lines, in a comment if need be, or refuses the file. */
  static Header required(
      InputFile file, List<String> opening, Predicate<List<String>> isHeader, String expected) {
    Layout layout = Layout.withHeader(opening, isHeader, false);
    layout = layout != null ? layout : Layout.withHeader(opening, isHeader, true);
    if (layout != null) {
      return new Header(file, layout, opening);
    }
    for (int i = 0; i < opening.size(); i++) {
      if (!opening.get(i).isBlank() && !Layout.isComment(opening.get(i))) {
        throw file.error(
            i + 1,
            "expected a header that names "
                + expected
                + ", but found "
                + Messages.quoted(opening.get(i)));
      }
    }
    throw file.error("the file is empty, but for blank lines and comments");
  }

  Cells newCells() {
    return layout.newCells();
  }

  char separator() {
    return layout.separator();
  }

  /** Returns the line that the header is on, or 0. */
  public int line() {
    return layout.linesAbove();
  }

  /** Returns the names in lower case. */
  public List<String> names() {
    return layout.header();
  }

  /** Returns the names as the file spells them. */
  public List<String> spelled() {
    return spelled;
  }

  /** Returns the cells of each line above the header. */
  public List<List<String>> titles() {
    return titles;
  }

  /** Returns a column's cells in the first few hundred rows, but for the empty ones. */
  public List<String> firstCells(int column) {
    if (firstRows.isEmpty()) {
      for (String text : opening.subList(line(), opening.size())) {
        firstRows.add(Layout.isComment(text) ? List.of() : newCells().cut(text));
      }
    }
    List<String> cells = new ArrayList<>();
    for (List<String> row : firstRows) {
      if (column < row.size() && !row.get(column).isEmpty() && !row.equals(spelled)) {
        cells.add(row.get(column));
      }
    }
    return cells;
  }

  int column(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    int first = names().indexOf(lower);
    if (first == names().lastIndexOf(lower)) {
      return first;
    }
    int exact = spelled.indexOf(name);
    if (exact < 0 || exact != spelled.lastIndexOf(name)) {
      throw file.error(line(), "the header has the column '" + name + "' twice");
    }
    return exact;
  }

  /** Names a column for a message: as the header spells it, or by its position. */
  public String title(int column) {
    return column < spelled.size()
        ? Messages.quoted(spelled.get(column))
        : String.valueOf(column + 1);
  }

  boolean isRepeatedBy(Cells row) {
    return row.count() == spelled.size()
        && row.to(0) - row.from(0) == spelled.get(0).length()
        && (row.isEmpty(0) || !Character.isDigit(row.chars()[row.from(0)]))
        && row.toList().equals(spelled);
  }
}
