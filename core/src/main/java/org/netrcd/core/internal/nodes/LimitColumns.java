package org.netrcd.core.internal.nodes;

import static org.netrcd.core.internal.nodes.Columns.ABSENT;
import static org.netrcd.core.internal.nodes.NodeColumn.MAX;
import static org.netrcd.core.internal.nodes.NodeColumn.MIN;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.netrcd.core.InputException;

/** Settles the bounds on x. A column that may be one is used, asked about, or named in a note. */
final class LimitColumns {
  /** PyPSA's name for a generator's rating. Its output lies between 0 and that, by default. */
  private static final String NOMINAL = "p_nom";

  /** PyPSA's columns that change what the rating bounds: in planning, for loads and in stores. */
  private static final List<String> NOMINAL_QUALIFIERS =
      List.of("p_nom_extendable", "p_nom_opt", "sign", "max_hours");

  private final Columns columns;

  /** The one column of the upper limit, before any share of it is taken; or ABSENT. */
  private final int top;

  private final boolean nominal;

  private LimitColumns(Columns columns) {
    this.columns = columns;
    boolean plain =
        columns.free(name -> NOMINAL_QUALIFIERS.contains(name.toLowerCase(Locale.ROOT))).isEmpty();
    List<Integer> ratings = columns.claimable(NOMINAL::equalsIgnoreCase);
    if (plain && !columns.has(MAX) && ratings.size() == 1) {
      columns.addSynonym(MAX, ratings.get(0));
    }
    top = columns.position(MAX);
    nominal = plain && columns.name(top).equalsIgnoreCase(NOMINAL);
  }

  /** Completes and checks the limits, once their usual names have been looked for. */
  static void settle(Columns columns, CostColumns costs, boolean mayBeNegative) {
    requireOneUnit(columns);
    if (costs.isCost()) {
      new LimitColumns(columns).complete();
    }
    List<Integer> unused = columns.free(LimitColumns::isLimitLike);
    if (!unused.isEmpty()) {
      columns.note(
          "no limit is taken from "
              + columns.titles(unused)
              + "; if one bounds x, name it, as in "
              + columns.setting("max=COLUMN"));
    }
    boolean generators = costs == CostColumns.QUADRATIC || columns.bySynonym().contains(MAX);
    if (mayBeNegative && generators && columns.gives(MAX) && !columns.has(MIN)) {
      columns.note(
          "there is no lower limit, so x may be negative; for one of 0, use "
              + columns.setting("min=0"));
    }
  }

  private static boolean isLimitLike(String name) {
    return !ColumnNames.limitsLike(name).isEmpty();
  }

  private static void requireOneUnit(Columns columns) {
    String low = ColumnNames.powerUnit(columns.name(columns.position(MIN)));
    String high = ColumnNames.powerUnit(columns.name(columns.position(MAX)));
    if (columns.bySynonym().containsAll(List.of(MIN, MAX))
        && !low.isEmpty()
        && !high.isEmpty()
        && !low.equals(high)) {
      throw columns.ask(
          columns.titles(List.of(columns.position(MIN), columns.position(MAX)))
              + " differ in their units",
          "convert one",
          "take them as they stand with " + columns.advice(MIN, columns.position(MIN)));
    }
  }

  private void complete() {
    if (top != ABSENT && !ColumnNames.isRelative(columns.name(top))) {
      takeLowerShare();
      takeUpperShare();
    }
    askAboutUnused();
    if (nominal && !columns.has(MIN)) {
      columns.assign(MIN, new Product(0, List.of()));
      columns.note(
          "took 0 for min, as PyPSA does; for no limit, use " + columns.advice(MIN, ABSENT));
    }
  }

  /** A rating, such as "capacity", is what limits per unit are shares of. "Pmax" need not be. */
  private boolean isRated() {
    return ColumnNames.roleOf(columns.name(top)) != MAX;
  }

  private void takeLowerShare() {
    List<Integer> shares = columns.free(name -> ColumnNames.shareOf(name) == MIN);
    int own = columns.position(MIN);
    if (!columns.has(MIN) && shares.size() == 1 && isPlainShare(shares.get(0))) {
      multiply(MIN, shares.get(0));
    } else if (own != ABSENT && isRated() && hidesShares(own)) {
      String seen = looksLikeShare(own);
      String remedy = "if it is one, use " + shareAdvice(MIN, own);
      if (!columns.isChosen(MIN)) {
        throw columns.ask(seen, remedy, "take it as it stands with " + columns.advice(MIN, own));
      }
      columns.note(seen + ", but is taken as it stands; " + remedy);
    }
  }

  /** GenX's Min_Power is a share of the capacity, which only its values show. */
  private boolean hidesShares(int column) {
    return ColumnNames.powerUnit(columns.name(column)).isEmpty()
        && largest(column) <= 1
        && hasFraction(column)
        && largest(top) >= 10;
  }

  private void takeUpperShare() {
    List<Integer> shares = columns.free(name -> ColumnNames.shareOf(name) == MAX);
    if (shares.size() == 1 && isPlainShare(shares.get(0))) {
      multiply(MAX, shares.get(0));
      return;
    }
    if (isRated()) {
      columns.free(ColumnNames::isAvailability).stream().filter(this::derates).forEach(shares::add);
    }
    for (int c : shares) {
      if (isRated() || derates(c)) {
        throw columns.ask(
            looksLikeShare(c),
            "if it bounds x, use " + shareAdvice(MAX, c),
            "go on without it with " + columns.setting("max=" + columns.word(top) + "*1.0"));
      }
    }
  }

  private boolean derates(int column) {
    return isPercent(column) || (largest(column) <= 1 && hasFraction(column));
  }

  /** Under a name with "percent", tables write 40% as 40 or as 0.4; only the first is sure. */
  private boolean isPlainShare(int column) {
    return isRated()
        && (ColumnNames.isPercent(columns.name(column)) ? isPercent(column) : largest(column) <= 1);
  }

  private boolean isPercent(int column) {
    return ColumnNames.isPercent(columns.name(column)) && largest(column) > 1;
  }

  private double largest(int column) {
    List<Double> sizes = columns.firstMagnitudes(column);
    return sizes.isEmpty() ? 0 : sizes.get(sizes.size() - 1);
  }

  private boolean hasFraction(int column) {
    return columns.firstMagnitudes(column).stream().anyMatch(size -> size > 0 && size < 1);
  }

  private void multiply(NodeColumn side, int share) {
    columns.assign(side, new Product(isPercent(share) ? 0.01 : 1, List.of(share, top)));
    columns.note(
        "read "
            + side.title()
            + " as the share "
            + columns.title(share)
            + " of "
            + columns.title(top));
  }

  private String looksLikeShare(int column) {
    return columns.title(column) + " looks like a limit per unit, a share of " + columns.title(top);
  }

  private String shareAdvice(NodeColumn side, int share) {
    String product = columns.word(share) + "*" + columns.word(top);
    return columns.setting(side.title() + "=" + product + (isPercent(share) ? "*0.01" : ""));
  }

  private void askAboutUnused() {
    List<Integer> unused = columns.claimable(LimitColumns::isLimitLike);
    // A share can be settled only after the rating that it is a share of.
    unused.sort(Comparator.comparing(c -> ColumnNames.isRelative(columns.name(c))));
    for (int c : unused) {
      for (NodeColumn side : ColumnNames.limitsLike(columns.name(c))) {
        if (!columns.has(side) && mayBoundX(columns.name(c))) {
          throw askForLimit(side, c, "");
        }
      }
    }
    // Tables seldom give a lower limit alone, and the upper one may have any name.
    int next = columns.position(MIN) + 1;
    if (columns.bySynonym().contains(MIN)
        && !columns.has(MAX)
        && columns.ignored().contains(next)
        && mayBoundX(columns.name(next))) {
      throw askForLimit(MAX, next, ", as it follows " + columns.title(next - 1));
    }
  }

  private InputException askForLimit(NodeColumn side, int column, String reason) {
    boolean share =
        top != ABSENT && (ColumnNames.isRelative(columns.name(column)) || derates(column));
    return columns.ask(
        columns.title(column) + " looks like a limit" + reason,
        "if it is one on x, in the units of x, use "
            + columns.advice(side, column)
            + (share
                ? "; if it is a share of " + columns.title(top) + ", " + shareAdvice(side, column)
                : ""),
        "go on without it with " + columns.advice(side, ABSENT));
  }

  private boolean mayBoundX(String name) {
    return !ColumnNames.limitsAnother(name)
        || (!columns.hasLimits() && ColumnNames.mayLimitQuantity(name));
  }
}
