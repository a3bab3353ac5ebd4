package org.netrcd.core.internal.nodes;

import static org.netrcd.core.internal.nodes.Columns.ABSENT;
import static org.netrcd.core.internal.nodes.NodeColumn.A;
import static org.netrcd.core.internal.nodes.NodeColumn.B;
import static org.netrcd.core.internal.nodes.NodeColumn.C;
import static org.netrcd.core.internal.nodes.NodeColumn.C0;
import static org.netrcd.core.internal.nodes.NodeColumn.C1;
import static org.netrcd.core.internal.nodes.NodeColumn.C2;
import static org.netrcd.core.internal.nodes.NodeColumn.DEMAND;
import static org.netrcd.core.internal.nodes.NodeColumn.ID;
import static org.netrcd.core.internal.nodes.NodeColumn.MAX;
import static org.netrcd.core.internal.nodes.NodeColumn.MIN;
import static org.netrcd.core.internal.nodes.NodeColumn.OUT;
import static org.netrcd.core.internal.nodes.NodeColumn.STATUS;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.internal.io.Table;

/**
 * Settles which column of a nodes file has which role: by the user's choice, then by our own names,
 * then by those of {@link ColumnNames}. Where a header has two readings, it asks.
 */
final class ColumnRoles {
  private final Columns columns;
  private final CostColumns costs;
  private final boolean ofAgents;

  /**
   * Reads a header.
   *
   * @param isNode knows the ids of the graph file; null under a shape
   */
  ColumnRoles(Table table, ChosenColumns choice, @Nullable Predicate<String> isNode) {
    columns = choice.apply(table);
    ofAgents = choice.ofAgents();
    for (NodeColumn role : NodeColumn.all(ofAgents)) {
      if (!columns.has(role)
          && !role.isFlag()
          && !columns.claimable(role.title()::equalsIgnoreCase).isEmpty()) {
        columns.assign(role, table.column(role.title()));
      }
    }
    IdColumn.find(columns, isNode);
    columns.findBySynonym(MIN);
    columns.findBySynonym(MAX);
    costs = ofAgents && !hasCostColumn() ? requireDemand() : findCosts();
    checkCosts();
    if (ofAgents) {
      checkAgents();
    }
    if (costs.isCost()) {
      UnitStatus.find(columns);
    }
    LimitColumns.settle(columns, costs, !ofAgents);
    report();
  }

  CostColumns costs() {
    return costs;
  }

  Columns columns() {
    return columns;
  }

  private boolean hasCostColumn() {
    List<NodeColumn> terms = new ArrayList<>(CostColumns.LOGISTIC.columns());
    terms.addAll(CostColumns.QUADRATIC.columns());
    return terms.stream().anyMatch(columns::gives)
        || (!columns.has(DEMAND)
            && !columns.free(name -> terms.contains(ColumnNames.roleOf(name))).isEmpty());
  }

  /** Agents may start with no demand, but not if a column of numbers may be meant as one. */
  private CostColumns requireDemand() {
    for (int c : columns.ignored()) {
      if (!columns.has(DEMAND) && !columns.firstMagnitudes(c).isEmpty()) {
        throw columns.ask(
            "agents need a column demand or the costs a,b,c,d or c2,c1, but the header has "
                + columns.titles(columns.ignored()),
            "name it, as in " + columns.advice(DEMAND, c),
            "start every demand at 0 with " + columns.advice(DEMAND, ABSENT));
      }
    }
    return CostColumns.NONE;
  }

  private void checkAgents() {
    if (columns.gives(NodeColumn.COMPONENT)) {
      throw columns.refuse("agents share one cap, so their nodes can have no column component");
    }
  }

  /**
   * Picks the set of columns that the user has begun, or else the one that the header completes.
   */
  private CostColumns findCosts() {
    List<CostColumns> sets = CostColumns.where(this::isChosen);
    if (sets.isEmpty()) {
      sets = CostColumns.where(set -> missing(set).isEmpty());
    }
    if (sets.isEmpty()) {
      CostColumns.QUADRATIC.columns().forEach(columns::findBySynonym);
      if (!missing(CostColumns.QUADRATIC).isEmpty()) {
        CostColumns.LOGISTIC.columns().forEach(columns::findBySynonym);
      }
      if (Stream.of(A, B, C).allMatch(columns::has) && !missing(CostColumns.QUADRATIC).isEmpty()) {
        throw askForQuadratic();
      }
      sets = CostColumns.where(set -> missing(set).isEmpty());
    }
    if (sets.isEmpty()) {
      sets = CostColumns.where(set -> set.columns().stream().anyMatch(columns::has));
    }
    if (sets.contains(CostColumns.LOGISTIC) && sets.contains(CostColumns.QUADRATIC)) {
      throw columns.ask(
          "there are columns of both a,b,c,d and c2,c1",
          "choose one cost with " + columns.setting("a=a"),
          columns.setting("c2=c2"));
    }
    CostColumns set = sets.isEmpty() ? CostColumns.NONE : sets.get(0);
    for (CostColumns other : CostColumns.where(rival -> rival != set)) {
      other.columns().forEach(columns::remove);
    }
    if (set == CostColumns.QUADRATIC) {
      set.columns().forEach(columns::findBySynonym);
    }
    if (missing(set).equals(List.of(C2)) && !mayHideCost()) {
      columns.assign(C2, ABSENT);
      columns.note("there is no column c2, so the costs are linear");
    }
    if (!missing(set).isEmpty() || (sets.isEmpty() && !columns.ignored().isEmpty())) {
      throw askForCosts(set);
    }
    return set;
  }

  private boolean isChosen(CostColumns set) {
    return set.columns().stream().anyMatch(columns::isChosen);
  }

  /** Returns whether a column of an unknown meaning holds numbers, which may be a cost's term. */
  private boolean mayHideCost() {
    return columns
        .free(
            name ->
                !name.isEmpty()
                    && ColumnNames.roleOf(name) != ID
                    && ColumnNames.flagOf(name) == null
                    && ColumnNames.limitsLike(name).isEmpty())
        .stream()
        .anyMatch(c -> !columns.firstMagnitudes(c).isEmpty());
  }

  private List<NodeColumn> missing(CostColumns set) {
    List<NodeColumn> missing = new ArrayList<>(set.required());
    missing.removeIf(columns::has);
    return missing;
  }

  private InputException askForCosts(CostColumns set) {
    List<Integer> seen = columns.ignored();
    set.columns().forEach(role -> seen.addAll(columns.positions(role)));
    seen.sort(null);
    String slope = columns.position(C1) == ABSENT ? "COLUMN" : columns.word(columns.position(C1));
    return columns.ask(
        "the costs need the columns "
            + CostColumns.CHOICES
            + (seen.isEmpty() ? "" : ", but the header has " + columns.titles(seen)),
        "name those of c2 x^2 + c1 x + c0 with " + columns.setting("c2=COLUMN,c1=COLUMN,c0=COLUMN"),
        "none for a term that is 0, as in "
            + columns.setting(columns.gives(C2) ? "c1=none" : "c2=none,c1=" + slope));
  }

  private InputException askForQuadratic() {
    String a = columns.word(columns.position(A));
    String b = columns.word(columns.position(B));
    String c = columns.word(columns.position(C));
    boolean logistic = missing(CostColumns.LOGISTIC).isEmpty();
    StringJoiner same = new StringJoiner(",");
    for (NodeColumn role : CostColumns.LOGISTIC.columns()) {
      same.add(role.title() + "=" + columns.word(columns.position(role)));
    }
    return columns.ask(
        columns.titles(Stream.of(A, B, C).map(columns::position).toList())
            + " look like a textbook's quadratic cost, which is written in either order",
        "use "
            + columns.setting("c2=" + a + ",c1=" + b + ",c0=" + c)
            + " if "
            + columns.title(columns.position(A))
            + " multiplies x^2",
        columns.setting("c2=" + c + ",c1=" + b + ",c0=" + a)
            + " if it is the constant"
            + (logistic ? "; for the logistic cost, use " + columns.setting(same.toString()) : ""));
  }

  private void checkCosts() {
    if (costs == CostColumns.LOGISTIC && !isChosen(costs)) {
      boolean moreLetters = !columns.free(ColumnNames::isLetter).isEmpty();
      if (!columns.bySynonym().isEmpty() || (moreLetters && columns.hasLimits())) {
        throw askForQuadratic();
      }
      if (moreLetters || columns.hasLimits()) {
        columns.note(
            "read a,b,c,d as the logistic cost a(x-c)^2/2 + log(1 + exp(b(x-d))); for a textbook's"
                + " quadratic, use "
                + columns.setting("c2=a,c1=b,c0=c")
                + " or "
                + columns.setting("c2=c,c1=b,c0=a"));
      }
    }
    List<Integer> higher = columns.free(ColumnNames::isHigherTerm);
    if (costs == CostColumns.QUADRATIC && !isChosen(costs) && !higher.isEmpty()) {
      throw columns.ask(
          columns.title(higher.get(0))
              + " looks like a term of the cost, which is c2 x^2 + c1 x + c0",
          "name the three terms with " + columns.setting("c2=COLUMN,c1=COLUMN,c0=COLUMN"),
          "leave the others out with " + columns.advice(C2, columns.position(C2)));
    }
    if (!costs.isCost() && (columns.gives(STATUS) || columns.gives(OUT))) {
      throw columns.refuse("a status column goes with the costs a,b,c,d or c2,c1 alone");
    }
  }

  private void report() {
    StringJoiner read = new StringJoiner(", ");
    for (NodeColumn role : columns.bySynonym()) {
      for (int c : columns.positions(role)) {
        if (columns.product(role) == null && !columns.name(c).equals(role.title())) {
          read.add(columns.title(c) + " as " + role.title());
        }
      }
    }
    if (read.length() > 0) {
      columns.note("read " + read);
    }
    if (!columns.has(ID)) {
      columns.note("no column is named as the id, so the rows are numbered from 1");
    }
    if (!columns.ignored().isEmpty()) {
      boolean terms =
          costs == CostColumns.QUADRATIC && !columns.free(ColumnNames::isLetter).isEmpty();
      String formula = "c2 x^2 + c1 x" + (columns.has(C0) ? " + c0" : "");
      columns.note(
          "ignored the columns "
              + columns.titles(columns.ignored())
              + (terms ? "; the cost is " + formula + " and no more" : "")
              + (costs.isCost() ? UnitStatus.hint(columns) : ""));
    }
  }
}
