package org.netrcd.core.internal.nodes;

import java.util.ArrayList;
import java.util.List;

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
  X0("x0"),
  DEMAND("demand"),
  BASE("base"),
  ADDRESS("address");

  private final String title;

  NodeColumn(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  /** Returns the roles that the nodes of live agents have, or else those of a problem. */
  static List<NodeColumn> all(boolean ofAgents) {
    List<NodeColumn> roles = new ArrayList<>(List.of(values()));
    roles.removeAll(ofAgents ? List.of(OWNER, L, SIGMA, R, X0) : List.of(DEMAND, BASE, ADDRESS));
    return roles;
  }

  boolean isNumeric() {
    return this != ID && this != COMPONENT && !isFlag() && this != OWNER && this != ADDRESS;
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
