package org.netrcd.core.internal.nodes;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.netrcd.core.InputException;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Table;

/** Reads the cells that may hold a word in place of a number: limits and units. */
final class UnitCells {
  private static final List<String> NO_LIMIT =
      List.of("none", "na", "inf", "infinity", "\u221e", "-", "\u2013", "\u2014");

  private final Table table;
  private long emptyLimits;
  private boolean emptyMin;

  UnitCells(Table table) {
    this.table = table;
  }

  /** Returns whether a row names the units of these columns, with one unit of power throughout. */
  boolean namesUnits(List<Integer> columns) {
    Set<String> powers = new HashSet<>();
    for (int column : columns) {
      if (!table.isEmpty(column)) {
        String text = table.text(column);
        if (Decimals.isNumber(text) || text.matches("\\W*\\d.*")) {
          return false;
        }
        powers.add(ColumnNames.powerUnit(text));
      }
    }
    powers.remove("");
    return powers.size() == 1;
  }

  /** Returns a limit, which is infinite if there is none. */
  double limit(int column, NodeColumn side) {
    if (table.isEmpty(column) && table.isWritten(column)) {
      emptyLimits++;
      emptyMin |= side == NodeColumn.MIN;
      return side.fallback();
    }
    if (!table.isEmpty(column) && !table.endsInDigit(column)) {
      String word = table.text(column).toLowerCase(Locale.ROOT).replace('\u2212', '-');
      boolean signed = word.startsWith(side == NodeColumn.MIN ? "-" : "+");
      if (NO_LIMIT.contains(word) || (signed && NO_LIMIT.contains(word.substring(1)))) {
        return side.fallback();
      }
    }
    try {
      return table.number(column);
    } catch (InputException e) {
      throw new InputException(e.getMessage() + "; for no limit, write none", e);
    }
  }

  /** Notes what the rows have shown. */
  void report(boolean mayBeNegative) {
    if (emptyLimits > 0) {
      String effect = emptyMin && mayBeNegative ? ", so x may be negative" : "";
      table
          .file()
          .note("read " + Messages.count(emptyLimits, "empty cell") + " as no limit" + effect);
    }
  }
}
