package org.netrcd.core.internal.nodes;

import static org.netrcd.core.internal.nodes.NodeColumn.OUT;
import static org.netrcd.core.internal.nodes.NodeColumn.STATUS;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.formats.ServiceFlag;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Table;

/** Reads which units are out of service: those that any of the table's flags says so of. */
final class UnitStatus {
  private static final List<NodeColumn> FLAGS = List.of(STATUS, OUT);

  private final Columns columns;
  private final Table table;
  private long unitsOff;
  private String firstOff = "";
  private String strangeWord = "";
  private String strangeNumber = "";
  private boolean negative;

  UnitStatus(Columns columns, Table table) {
    this.columns = columns;
    this.table = table;
  }

  /** Finds the flags, unless the user has settled them. */
  static void find(Columns columns) {
    if (columns.isChosen(STATUS) || columns.isChosen(OUT)) {
      return;
    }
    for (int c : columns.ignored()) {
      NodeColumn role = ColumnNames.flagOf(columns.name(c));
      // A column such as "available" or "outage" may as well hold a power or a rate.
      if (role != null && (ColumnNames.roleOf(columns.name(c)) == STATUS || isFlag(columns, c))) {
        columns.addSynonym(role, c);
      }
    }
  }

  /** Returns a remark on a column of an unknown name that may be a flag, or nothing. */
  static String hint(Columns columns) {
    for (int c : columns.ignored()) {
      if (!columns.has(STATUS)
          && !columns.has(OUT)
          && isFlag(columns, c)
          && columns.firstCells(c).stream()
                  .map(cell -> saysOff(cell, STATUS))
                  .filter(Objects::nonNull)
                  .distinct()
                  .count()
              == 2) {
        return "; if "
            + columns.title(c)
            + " marks the units in service, use "
            + columns.advice(STATUS, c)
            + ", or for those out of it "
            + columns.advice(OUT, c);
      }
    }
    return "";
  }

  private static boolean isFlag(Columns columns, int column) {
    List<String> cells = columns.firstCells(column);
    return columns.firstMagnitudes(column).stream().allMatch(size -> size == 0 || size == 1)
        && 2 * cells.stream().filter(cell -> saysOff(cell, STATUS) != null).count() > cells.size();
  }

  /** Returns whether a cell puts its unit out of service; null if it says neither. */
  private static @Nullable Boolean saysOff(String cell, NodeColumn role) {
    double number = Decimals.parseAnyStyle(cell);
    if (!Double.isNaN(number)) {
      return (number > 0) == (role == OUT);
    }
    ServiceFlag flag = role == OUT ? ServiceFlag.FAILED : ServiceFlag.WORKING;
    return switch (flag.read(cell)) {
      case ON -> false;
      case OFF -> true;
      default -> null;
    };
  }

  /** Returns whether the unit on the table's current row is out of service. */
  boolean isOff() {
    boolean off = false;
    for (NodeColumn role : FLAGS) {
      for (int column : columns.positions(role)) {
        off |= isOff(role, column);
      }
    }
    unitsOff += off ? 1 : 0;
    return off;
  }

  private boolean isOff(NodeColumn role, int column) {
    String cell = table.isEmpty(column) ? "" : table.text(column);
    Boolean off = saysOff(cell, role);
    double number = Decimals.parseAnyStyle(cell);
    if (off == null && strangeWord.isEmpty()) {
      strangeWord = Messages.quoted(cell) + " on line " + table.line();
    }
    if (!Double.isNaN(number) && !columns.isChosen(role)) {
      checkNumber(role, column, number);
    }
    if (off != null && off && firstOff.isEmpty()) {
      firstOff = place(column);
    }
    return off != null && off;
  }

  /** Unit commitment tables give the hours on, or minus the hours off, under the same name. */
  private void checkNumber(NodeColumn role, int column, double number) {
    if (number != 0 && Math.abs(number) != 1 && strangeNumber.isEmpty()) {
      strangeNumber = place(column);
    }
    negative |= number < 0;
    if (negative && !strangeNumber.isEmpty()) {
      throw table.error(
          strangeNumber
              + ", which is neither 0 nor 1; if these are the hours for which the units have been"
              + " on or off, use "
              + columns.advice(STATUS, Columns.ABSENT)
              + ", or to take the column as a flag, by its sign, "
              + columns.advice(role, column));
    }
  }

  private String place(int column) {
    String cell = Messages.quoted(table.text(column));
    return columns.title(column) + " is " + cell + " on line " + table.line();
  }

  /** Notes what the rows have shown. */
  void report() {
    if (unitsOff > 0) {
      columns.note(
          Messages.count(unitsOff, "unit")
              + " out of service ("
              + firstOff
              + "): held at 0, at no cost, unless you give "
              + columns.advice(STATUS, Columns.ABSENT)
              + (strangeNumber.isEmpty() ? "" : "; it may be no flag, as " + strangeNumber));
    }
    if (!strangeWord.isEmpty()) {
      columns.note("took the status " + strangeWord + ", and its like, for in service");
    }
  }
}
