package org.netrcd.core.internal.nodes;

import java.util.List;
import org.netrcd.core.internal.io.Table;

/** A number for each row: a constant times the cells of some columns, or of none. */
record Product(double constant, List<Integer> columns) {
  /** Returns the value on the table's current row. A rating may be "inf", whose share 0 is 0. */
  double on(Table table) {
    double value = constant;
    for (int column : columns) {
      double factor = table.holds(column, "inf") ? Double.POSITIVE_INFINITY : table.number(column);
      value = value == 0 || factor == 0 ? 0 : value * factor;
    }
    return value;
  }
}
