package org.netrcd.core.internal.nodes;

import static org.netrcd.core.internal.nodes.NodeColumn.A;
import static org.netrcd.core.internal.nodes.NodeColumn.B;
import static org.netrcd.core.internal.nodes.NodeColumn.C;
import static org.netrcd.core.internal.nodes.NodeColumn.C0;
import static org.netrcd.core.internal.nodes.NodeColumn.C1;
import static org.netrcd.core.internal.nodes.NodeColumn.C2;
import static org.netrcd.core.internal.nodes.NodeColumn.D;
import static org.netrcd.core.internal.nodes.NodeColumn.L;
import static org.netrcd.core.internal.nodes.NodeColumn.SIGMA;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.netrcd.core.Cost;
import org.netrcd.core.Costs;
import org.netrcd.core.ProblemBuilder;

/** The sets of columns that can describe a node's cost. A new cost is one more constant. */
enum CostColumns {
  LOGISTIC(4, A, B, C, D) {
    @Override
    Cost cost(double[] v) {
      return Costs.logistic(v[0], v[1], v[2], v[3]);
    }
  },
  QUADRATIC(2, C2, C1, C0) {
    @Override
    Cost cost(double[] v) {
      return Costs.quadratic(v[0], v[1], v[2]);
    }
  },
  CONSTANTS(1, L, SIGMA) {
    @Override
    void apply(ProblemBuilder problem, int node, int component, double[] v) {
      problem.constants(node, component, v[0], v[1]);
    }
  },
  NONE(0) {
    @Override
    void apply(ProblemBuilder problem, int node, int component, double[] v) {}
  };

  static final String CHOICES = "a,b,c,d or c2,c1 or L";

  private final int required;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<NodeColumn> columns;

  CostColumns(int required, NodeColumn... columns) {
    this.required = required;
    this.columns = List.of(columns);
  }

  /** Gives a node its cost from the values of {@link #columns}, 0 for an absent one. */
  void apply(ProblemBuilder problem, int node, int component, double[] v) {
    problem.cost(node, component, cost(v));
  }

  /** Returns the cost with these values, for a set that {@link #isCost}. */
  Cost cost(double[] v) {
    throw new IllegalStateException(this + " is no cost");
  }

  /** Returns the columns, the required ones first. */
  List<NodeColumn> columns() {
    return columns;
  }

  List<NodeColumn> required() {
    return columns.subList(0, required);
  }

  boolean isCost() {
    return this == LOGISTIC || this == QUADRATIC;
  }

  /** Returns the sets of columns that pass a test, costs before bare constants. */
  static List<CostColumns> where(Predicate<CostColumns> test) {
    List<CostColumns> sets = new ArrayList<>();
    for (CostColumns set : values()) {
      if (set != NONE && test.test(set)) {
        sets.add(set);
      }
    }
    return sets;
  }
}
