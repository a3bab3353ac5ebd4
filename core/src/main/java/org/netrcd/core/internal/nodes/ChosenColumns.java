package org.netrcd.core.internal.nodes;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Table;

/** The columns that the user has named for some roles, and the search for the header they imply. */
final class ChosenColumns {
  private static final int NAMES_EXAMINED = 200;

  private final InputFile file;
  private final Map<NodeColumn, String> chosen = new EnumMap<>(NodeColumn.class);
  private final boolean ofAgents;
  private final List<NodeColumn> known;

  ChosenColumns(InputFile file, Map<String, String> columns, boolean ofAgents) {
    this.file = file;
    this.ofAgents = ofAgents;
    known = NodeColumn.all(ofAgents);
    for (Map.Entry<String, String> pair : columns.entrySet()) {
      NodeColumn role = titled(pair.getKey().strip());
      if (role == null) {
        StringJoiner roles = new StringJoiner(", ");
        known.forEach(each -> roles.add(each.title()));
        throw file.error(
            file.setting(Setting.COLUMNS)
                + " has "
                + Messages.quoted(pair.getKey())
                + " left of '=', where one of "
                + roles
                + " belongs; the file's column goes on the right");
      }
      chosen.put(role, pair.getValue().strip());
    }
  }

  /** Returns whether the file describes live agents, and not a problem. */
  boolean ofAgents() {
    return ofAgents;
  }

  /** Returns the role with this title in any case, or null. */
  private @Nullable NodeColumn titled(String title) {
    for (NodeColumn role : known) {
      if (role.title().equalsIgnoreCase(title)) {
        return role;
      }
    }
    return null;
  }

  /** Opens the table. It needs no header if the user has given columns, all by number. */
  Table open() {
    List<String> named = new ArrayList<>();
    int widest = 0;
    for (String value : chosen.values()) {
      for (String factor : factors(value)) {
        widest = Math.max(widest, number(factor));
        if (!isAbsent(factor) && !Decimals.isNumber(factor)) {
          named.add(factor.toLowerCase(Locale.ROOT));
        }
      }
    }
    if (widest > 0 && named.isEmpty()) {
      int width = widest;
      return Table.headerOptional(
          file,
          firstThatFits(
              names -> names.size() >= width && (isKnown(names) || hasWordsForNumbers(names)),
              names -> isKnown(names) || isPandasDefault(names)));
    }
    return Table.open(
        file,
        firstThatFits(
            names ->
                isKnown(names)
                    || (names.size() > 1 && !named.isEmpty() && names.containsAll(named)),
            names -> isNearMiss(names, named)),
        (named.isEmpty()
                ? (ofAgents ? "id and demand, or " : "")
                    + "id and the costs ("
                    + CostColumns.CHOICES
                    + ")"
                : Messages.listed(named))
            + ", or columns given by name or number as in "
            + file.setting(Setting.COLUMNS, ofAgents ? "id=1,demand=2" : "id=1,c2=2,c1=3"));
  }

  /** The looser test could take a title for the header, so it waits until the strict one fails. */
  private Predicate<List<String>> firstThatFits(
      Predicate<List<String>> strict, Predicate<List<String>> loose) {
    return Sample.of(file).withHeader(strict) != null ? strict : strict.or(loose);
  }

  /**
   * A title may have one of our words by chance, so a header needs "id" or else several, with a
   * cost among them.
   */
  private boolean isKnown(List<String> names) {
    if (names.contains("id") || names.size() < 2) {
      return names.contains("id");
    }
    List<NodeColumn> roles = roles(names);
    return roles.size() >= 2
        && roles.stream().anyMatch(role -> role.isNumeric() && !role.isLimit());
  }

  /** Recognises a header that lacks something, so that the refusal can say what. */
  private boolean isNearMiss(List<String> names, List<String> named) {
    Predicate<String> isChosen =
        name -> named.contains(name) || chosen.values().stream().anyMatch(name::equalsIgnoreCase);
    return names.size() > 1
        && names.stream().noneMatch(Decimals::isNumber)
        && (roles(names).size() >= 2 || names.stream().anyMatch(isChosen));
  }

  /** Recognises the header 0,1,2 of unnamed columns, where the user counts from 0 as it does. */
  private boolean isPandasDefault(List<String> names) {
    return chosen.containsValue("0")
        && names.size() > 1
        && String.join(",", names).matches(",?0,1(?:,2\\b.*)?");
  }

  private List<NodeColumn> roles(List<String> names) {
    List<NodeColumn> roles = new ArrayList<>();
    for (String name : names.subList(0, Math.min(names.size(), NAMES_EXAMINED))) {
      NodeColumn titled = titled(name);
      NodeColumn role = titled != null && !titled.isFlag() ? titled : ColumnNames.roleOf(name);
      if (role != null) {
        roles.add(role);
      }
    }
    return roles;
  }

  private boolean hasWordsForNumbers(List<String> names) {
    boolean any = false;
    for (Map.Entry<NodeColumn, String> pair : chosen.entrySet()) {
      int number = number(pair.getValue());
      if (number > 0 && pair.getKey().isNumeric() && !pair.getKey().isLimit()) {
        String cell = names.get(number - 1);
        if (cell.isEmpty() || !Character.isLetter(cell.charAt(0))) {
          return false;
        }
        any = true;
      }
    }
    // A first row with one bad cell is still a row, and is refused as one.
    return any && names.stream().noneMatch(Decimals::isNumber);
  }

  /** Returns the table's columns with the roles that the user has settled. */
  Columns apply(Table table) {
    Columns columns = new Columns(table);
    for (Map.Entry<NodeColumn, String> pair : chosen.entrySet()) {
      NodeColumn role = pair.getKey();
      String value = pair.getValue();
      int position = position(table, value);
      if (position >= 0 || isAbsent(value)) {
        refuseLikelyConstant(columns, role, value, position);
        columns.assign(role, position);
      } else if (role.isNumeric()) {
        columns.assign(role, product(table, value));
      } else {
        throw missing(table, value, "");
      }
      columns.markChosen(role);
    }
    return columns;
  }

  /** Whoever writes min=2, where column 2 holds the ids or a cost, more likely means the number. */
  private void refuseLikelyConstant(Columns columns, NodeColumn role, String value, int position) {
    NodeColumn own = ColumnNames.roleOf(columns.name(position));
    boolean needed = own == NodeColumn.ID || own == NodeColumn.C2 || own == NodeColumn.C1;
    if (NodeTable.OPTIONAL.contains(role)
        && number(value) > 0
        && needed
        && !chosen.containsKey(own)) {
      throw columns.ask(
          columns.setting(role.title() + "=" + value)
              + " names the column "
              + columns.title(position),
          "if that is meant, give its name",
          "for a constant write " + value + ".0");
    }
  }

  /** Returns the column with this name or else this number, or {@link Columns#ABSENT}. */
  private static int position(Table table, String column) {
    int named = column.isEmpty() ? Columns.ABSENT : table.column(column);
    int width = table.header().spelled().size();
    return named >= 0 || (width > 0 && number(column) > width) ? named : number(column) - 1;
  }

  private Product product(Table table, String value) {
    double constant = 1;
    List<Integer> columns = new ArrayList<>();
    for (String factor : factors(value)) {
      int position = position(table, factor);
      if (position >= 0) {
        columns.add(position);
      } else if (number(factor) > 0) {
        throw missing(
            table,
            factor,
            "; whole numbers count the columns from 1, so for a constant write " + factor + ".0");
      } else if (Double.isFinite(Decimals.parse(factor))) {
        constant *= Decimals.parse(factor);
      } else {
        throw missing(table, factor, "");
      }
    }
    return new Product(constant, columns);
  }

  private InputException missing(Table table, String column, String remedy) {
    List<String> header = table.header().spelled();
    return file.error(
        Math.max(1, table.header().line()),
        file.setting(Setting.COLUMNS)
            + " names the column "
            + Messages.quoted(column)
            + (header.isEmpty()
                ? ", but there is no header"
                : ", but the header has " + Messages.listed(header))
            + remedy);
  }

  private static List<String> factors(String value) {
    return List.of(value.split("\\s*\\*\\s*", -1));
  }

  private static boolean isAbsent(String column) {
    return column.isEmpty() || column.equalsIgnoreCase("none");
  }

  /** Returns a column's number, counted from 1, or 0 if it is given otherwise. */
  private static int number(String column) {
    return column.matches("\\d{1,6}") ? Integer.parseInt(column) : 0;
  }
}
