package org.netrcd.core.internal.nodes;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.Table;

/**
 * The columns of a nodes file with the roles given so far, and the wording of doubts about them.
 */
final class Columns {
  /** As a position: the role has no column. Nodes with no id column go by their row's number. */
  static final int ABSENT = -1;

  private final Table table;
  private final List<String> names;
  private final Map<NodeColumn, List<Integer>> positions = new EnumMap<>(NodeColumn.class);
  private final Map<NodeColumn, Product> products = new EnumMap<>(NodeColumn.class);
  private final Set<NodeColumn> chosen = EnumSet.noneOf(NodeColumn.class);
  private final Set<NodeColumn> bySynonym = EnumSet.noneOf(NodeColumn.class);

  Columns(Table table) {
    this.table = table;
    names = table.header().spelled();
  }

  /** Gives a role a column, or with {@link #ABSENT} settles that it has none. */
  void assign(NodeColumn role, int column) {
    positions.put(role, column == ABSENT ? List.of() : List.of(column));
  }

  void assign(NodeColumn role, Product product) {
    positions.put(role, product.columns());
    products.put(role, product);
  }

  /** Gives a role one more column, which goes by another name than the role's own. */
  void addSynonym(NodeColumn role, int column) {
    List<Integer> all = new ArrayList<>(positions(role));
    all.add(column);
    positions.put(role, all);
    bySynonym.add(role);
  }

  /** Looks for a role under its usual names, unless the user has settled it. */
  void findBySynonym(NodeColumn role) {
    if (isChosen(role) || (has(role) && !role.isLimit())) {
      return;
    }
    for (int c : claimable(name -> ColumnNames.roleOf(name) == role)) {
      if (has(role)) {
        throw ask(
            "both " + title(position(role)) + " and " + title(c) + " may be " + role.title(),
            "choose with " + advice(role, position(role)),
            advice(role, c));
      }
      addSynonym(role, c);
    }
  }

  void remove(NodeColumn role) {
    positions.remove(role);
    products.remove(role);
  }

  /** Records that the user has settled a role. */
  void markChosen(NodeColumn role) {
    chosen.add(role);
  }

  boolean isChosen(NodeColumn role) {
    return chosen.contains(role);
  }

  /** Returns the roles that were found under other names than their own. */
  Set<NodeColumn> bySynonym() {
    return bySynonym;
  }

  /** Returns whether a role is settled, if only as having no column. */
  boolean has(NodeColumn role) {
    return positions.containsKey(role);
  }

  /** Returns whether a role has a value on each row. */
  boolean gives(NodeColumn role) {
    return products.containsKey(role) || !positions(role).isEmpty();
  }

  boolean hasLimits() {
    return gives(NodeColumn.MIN) || gives(NodeColumn.MAX);
  }

  /** Returns a role's column; {@link #ABSENT} if it has none, or is a product. */
  int position(NodeColumn role) {
    return positions(role).isEmpty() || products.containsKey(role)
        ? ABSENT
        : positions(role).get(0);
  }

  List<Integer> positions(NodeColumn role) {
    return positions.getOrDefault(role, List.of());
  }

  @Nullable Product product(NodeColumn role) {
    return products.get(role);
  }

  /** Returns the columns that have no role yet, and whose names pass a test. */
  List<Integer> free(Predicate<String> test) {
    List<Integer> found = claimable(test);
    products.values().forEach(product -> found.removeAll(product.columns()));
    return found;
  }

  /** Does as {@link #free}, but keeps a product's factors: Pmax in min=0.2*Pmax is still max. */
  List<Integer> claimable(Predicate<String> test) {
    Set<Integer> taken = new HashSet<>();
    for (NodeColumn role : positions.keySet()) {
      taken.addAll(products.containsKey(role) ? List.of() : positions(role));
    }
    List<Integer> found = new ArrayList<>();
    for (int c = 0; c < names.size(); c++) {
      if (!taken.contains(c) && test.test(names.get(c))) {
        found.add(c);
      }
    }
    return found;
  }

  List<Integer> ignored() {
    return free(name -> !name.isEmpty());
  }

  private List<String> rolesOf(int column) {
    List<String> roles = new ArrayList<>();
    for (Map.Entry<NodeColumn, List<Integer>> role : positions.entrySet()) {
      if (role.getValue().contains(column)) {
        roles.add(role.getKey().title());
      }
    }
    return roles;
  }

  /** Returns each column's name, or its number if that is no name of its own, with its role. */
  Map<String, String> describe() {
    Map<String, String> roles = new LinkedHashMap<>();
    int width = names.size();
    for (List<Integer> columns : positions.values()) {
      for (int column : columns) {
        width = Math.max(width, column + 1);
      }
    }
    for (int c = 0; c < width; c++) {
      roles.put(
          name(c).isEmpty() || roles.containsKey(name(c)) ? "column " + (c + 1) : name(c),
          rolesOf(c).isEmpty() ? "ignored" : String.join(", ", rolesOf(c)));
    }
    return roles;
  }

  /** Returns a column's name as the header spells it; nothing if there is no such name. */
  String name(int column) {
    return column >= 0 && column < names.size() ? names.get(column) : "";
  }

  /** Returns a column's cells in the first rows, but for the empty ones. */
  List<String> firstCells(int column) {
    return table.header().firstCells(column);
  }

  /** Returns the sizes of the numbers among a column's first cells, the least first. */
  List<Double> firstMagnitudes(int column) {
    return firstCells(column).stream()
        .map(cell -> Math.abs(Decimals.parseAnyStyle(cell)))
        .filter(number -> !number.isNaN())
        .sorted()
        .toList();
  }

  String title(int column) {
    return table.header().title(column);
  }

  String titles(List<Integer> columns) {
    StringJoiner titles = new StringJoiner(", ");
    columns.forEach(column -> titles.add(title(column)));
    return titles.toString();
  }

  /** Names a column so that a shell takes it as it stands: by number, unless it is one word. */
  String word(int column) {
    if (column == ABSENT) {
      return "none";
    }
    String name = name(column);
    return name.matches("[A-Za-z]\\w{0,30}") && names.indexOf(name) == names.lastIndexOf(name)
        ? name
        : String.valueOf(column + 1);
  }

  String advice(NodeColumn role, int column) {
    return setting(role.title() + "=" + word(column));
  }

  String setting(String value) {
    return table.file().setting(Setting.COLUMNS, value);
  }

  /** Returns a refusal at the header's line. */
  InputException ask(String seen, String remedy, String otherwise) {
    return refuse(seen + "; " + remedy + ", or " + otherwise);
  }

  InputException refuse(String cause) {
    return table.file().error(Math.max(1, table.header().line()), cause);
  }

  void note(String text) {
    table.file().note(text);
  }
}
