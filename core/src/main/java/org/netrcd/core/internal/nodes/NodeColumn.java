package org.netrcd.core.internal.nodes;

import org.jspecify.annotations.Nullable;

/** The roles of the columns of a nodes file. */
enum NodeColumn {
  ID("id"),
  COMPONENT("component"),
  STATUS("status"),
  OUT("out"),
  OWNER("owner"),
  A("a"),
  B("b"),
  C("c"),
  D("d"),
  C2("c2"),
  C1("c1"),
  C0("c0"),
  L("L"),
  SIGMA("sigma"),
  R("R"),
  WEIGHT("weight"),
  MIN("min"),
  MAX("max"),
  X0("x0");

  private final String title;

  NodeColumn(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  /** Returns the role with this title in any case, or null. */
  static @Nullable NodeColumn titled(String title) {
    for (NodeColumn column : values()) {
      if (column.title.equalsIgnoreCase(title)) {
        return column;
      }
    }
    return null;
  }

  boolean isNumeric() {
    return this != ID && this != COMPONENT && !isFlag() && this != OWNER;
  }

  boolean isFlag() {
    return this == STATUS || this == OUT;
  }

  boolean isLimit() {
    return this == MIN || this == MAX;
  }

  /** Returns what a coefficient or a limit is where the file gives none. */
  double fallback() {
    return this == MIN ? Double.NEGATIVE_INFINITY : this == MAX ? Double.POSITIVE_INFINITY : 0;
  }
}
