package org.netrcd.core.internal.nodes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Costs;
import org.netrcd.core.InputException;
import org.netrcd.core.Member;
import org.netrcd.core.Network;
import org.netrcd.core.Problem;
import org.netrcd.core.ProblemBuilder;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Limits;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Table;

/** A nodes file in memory, since its ids must be known before there is a network to build on. */
public final class NodeTable {
  private static final int BLOCK_ROWS = 1 << 12;
  private static final int LINE = 0;
  private static final int NODE = 1;
  private static final int COMPONENT = 2;
  private static final int KEYS = 3;
  static final List<NodeColumn> OPTIONAL =
      List.of(
          NodeColumn.R,
          NodeColumn.WEIGHT,
          NodeColumn.MIN,
          NodeColumn.MAX,
          NodeColumn.X0,
          NodeColumn.DEMAND,
          NodeColumn.BASE);

  private final InputFile file;
  private final CostColumns costs;
  private final List<NodeColumn> columns = new ArrayList<>();
  private final List<String> titles = new ArrayList<>();
  private final Map<String, String> roles;
  private final String placeHint;
  private final Ids ids = new Ids();
  private final Ids components = new Ids();

  /** Rows in blocks, which grow without copying: the keys, then the numbers of the columns. */
  private final List<double[]> blocks = new ArrayList<>();

  private final BitSet outOfService = new BitSet();
  private int rows;

  /** For live agents, each row's address; empty where it has none. */
  private final List<String> addresses = new ArrayList<>();

  /**
   * Reads a file.
   *
   * @param isNode knows the ids of the graph file, and so whether a row such as "#7,..." is a
   *     comment; null under a shape
   * @param chosen the file's column for some roles, by name or number
   * @param ofAgents whether the file describes live agents, and not a problem
   */
  public static NodeTable read(
      InputFile file,
      @Nullable Predicate<String> isNode,
      Map<String, String> chosen,
      boolean ofAgents) {
    try (file) {
      ChosenColumns choice = new ChosenColumns(file, chosen, ofAgents);
      Table table = choice.open();
      ColumnRoles roles = new ColumnRoles(table, choice, isNode);
      Predicate<String> known = isNode != null ? isNode : id -> false;
      if (roles.columns().position(NodeColumn.ID) == 0) {
        table.keepMarkedRows(row -> !row.isEmpty(0) && known.test(row.text(0)));
      }
      NodeTable nodes = new NodeTable(file, roles);
      nodes.readRows(table, roles.columns(), ofAgents);
      nodes.refuseSumRow(known);
      return nodes;
    }
  }

  private NodeTable(InputFile file, ColumnRoles roles) {
    this.file = file;
    this.roles = roles.columns().describe();
    placeHint = IdColumn.hint(roles.columns());
    costs = roles.costs();
    columns.addAll(costs.columns());
    for (NodeColumn column : OPTIONAL) {
      if (roles.columns().gives(column)) {
        columns.add(column);
      }
    }
  }

  private void readRows(Table table, Columns roles, boolean ofAgents) {
    int address = roles.position(NodeColumn.ADDRESS);
    int id = roles.position(NodeColumn.ID);
    int component = roles.position(NodeColumn.COMPONENT);
    int[] positions = new int[columns.size()];
    Arrays.setAll(positions, c -> roles.position(columns.get(c)));
    for (int c = 0; c < positions.length; c++) {
      titles.add(positions[c] < 0 ? "" : table.header().title(positions[c]));
    }
    UnitCells cells = new UnitCells(table);
    UnitStatus status = new UnitStatus(roles, table);
    boolean flagged = roles.gives(NodeColumn.STATUS) || roles.gives(NodeColumn.OUT);
    long limit = Limits.NODES.value();
    boolean more = table.next();
    if (more
        && cells.namesUnits(columns.stream().flatMap(c -> roles.positions(c).stream()).toList())) {
      file.note("skipped the row of units on line " + table.line());
      more = table.next();
    }
    for (; more; rows++, more = table.next()) {
      if (rows >= limit) {
        throw table.error(Limits.NODES.passed("at least " + (rows + 1)));
      }
      int node = id < 0 ? ids.intern(String.valueOf(rows + 1)) : table.intern(id, ids);
      if (component < 0 && node < rows) {
        throw table.error(
            listedTwice("node " + Messages.quoted(ids.get(node)), lineOf(node))
                + "; several units at one node are not supported, and if another column holds the ids, name it with "
                + file.setting(Setting.COLUMNS, "id=COLUMN"));
      }
      if (rows % BLOCK_ROWS == 0) {
        requireRoom(table);
        blocks.add(new double[BLOCK_ROWS * width()]);
      }
      double[] block = blocks.get(blocks.size() - 1);
      int at = rows % BLOCK_ROWS * width();
      block[at + LINE] = (double) table.line();
      block[at + NODE] = node;
      block[at + COMPONENT] = component < 0 ? 0 : table.intern(component, components);
      if (address >= 0) {
        addresses.add(table.isEmpty(address) ? "" : table.text(address));
      }
      boolean off = flagged && status.isOff();
      if (off) {
        outOfService.set(rows);
      }
      for (int c = 0; c < positions.length; c++) {
        NodeColumn column = columns.get(c);
        if (off && (column.isLimit() || c < costs.columns().size())) {
          continue;
        }
        Product product = roles.product(column);
        if (product != null) {
          block[at + KEYS + c] = product.on(table);
        } else if (positions[c] < 0) {
          block[at + KEYS + c] = column.fallback();
        } else {
          block[at + KEYS + c] =
              column.isLimit() ? cells.limit(positions[c], column) : table.number(positions[c]);
        }
      }
    }
    cells.report(!ofAgents);
    status.report();
    if (rows == 0) {
      throw file.error("the file has a header but no nodes");
    }
    if (component >= 0) {
      requireEachComponentOnce();
    }
  }

  /** The numbers are held twice, here and in the problem. */
  private void requireRoom(Table table) {
    double bytes =
        (double) rows * Double.BYTES * (width() + columns.size())
            + (double) ids.size() * Ids.BYTES_EACH;
    if (!Limits.fitsInMemory(bytes)) {
      throw table.error(Limits.memory("the first " + rows + " rows", bytes));
    }
  }

  /** Under a shape, nothing else would stop a spreadsheet's row of sums from becoming a node. */
  private void refuseSumRow(Predicate<String> isNode) {
    String last = ids.get(ids.size() - 1);
    if (List.of("total", "totals", "sum", "grand total").contains(last.toLowerCase(Locale.ROOT))
        && !isNode.test(last)) {
      throw file.error(
          lineOf(ids.size() - 1),
          Messages.quoted(last) + " looks like a row of sums; remove it, or rename the node");
    }
  }

  private void requireEachComponentOnce() {
    long[] sorted = new long[rows];
    Arrays.setAll(sorted, this::entry);
    Arrays.sort(sorted);
    for (int k = 0; k < (long) ids.size() * components.size() || k < rows; k++) {
      if (k > 0 && k < rows && sorted[k] == sorted[k - 1]) {
        int first = rowOf(sorted[k], 0);
        throw file.error(
            key(rowOf(sorted[k], first + 1), LINE), listedTwice(name(sorted[k]), key(first, LINE)));
      }
      if (k == rows || sorted[k] != k) {
        throw file.error(lineOf(k / components.size()), "there is no row for " + name(k));
      }
    }
  }

  private long entry(int row) {
    return key(row, NODE) * components.size() + key(row, COMPONENT);
  }

  private int rowOf(long entry, int from) {
    int row = from;
    while (entry(row) != entry) {
      row++;
    }
    return row;
  }

  private String name(long entry) {
    return "node "
        + Messages.quoted(ids.get((int) (entry / components.size())))
        + ", component "
        + Messages.quoted(components.get((int) (entry % components.size())));
  }

  private static String listedTwice(String what, long firstLine) {
    return what + " is listed twice, first on line " + firstLine;
  }

  public InputFile file() {
    return file;
  }

  /** Returns the columns in their order, each with its role or "ignored". */
  public Map<String, String> roles() {
    return roles;
  }

  /** Returns a remark for a node that has no row, if another column may name it; or nothing. */
  String placeHint() {
    return placeHint;
  }

  /** Returns the ids in the order in which they first show. */
  public Ids ids() {
    return ids;
  }

  long lineOf(int node) {
    int row = node;
    while (key(row, NODE) != node) {
      row++;
    }
    return key(row, LINE);
  }

  /** Builds the problem on a network whose nodes all have rows; other rows are passed over. */
  Problem toProblem(Network network) {
    return toProblem(network, Ids.of(network.ids()));
  }

  /** Does as {@link #toProblem(Network)}, where the rows know the nodes by other names. */
  Problem toProblem(Network network, Ids known) {
    @SuppressWarnings("ReferenceEquality") // Only a short cut: the look-up gives the same.
    boolean sameIds = ids == known;
    ProblemBuilder problem = Problem.builder(network, components);
    double[] coefficients = new double[costs.columns().size()];
    for (int row = 0; row < rows; row++) {
      int node = sameIds ? (int) key(row, NODE) : known.find(ids, (int) key(row, NODE));
      try {
        if (node >= 0) {
          apply(problem, row, node, coefficients);
        }
      } catch (InputException e) {
        throw located(e, key(row, LINE));
      }
    }
    try {
      return problem.build();
    } catch (InputException e) {
      throw file.error(String.valueOf(e.getMessage()));
    }
  }

  private void apply(ProblemBuilder problem, int row, int node, double[] coefficients) {
    int component = (int) key(row, COMPONENT);
    double min = Double.NEGATIVE_INFINITY;
    double max = Double.POSITIVE_INFINITY;
    for (int c = 0; c < columns.size(); c++) {
      double value = cell(row, KEYS + c);
      switch (columns.get(c)) {
        case R -> problem.radius(node, component, value);
        case WEIGHT -> problem.weight(node, component, value);
        case X0 -> problem.start(node, component, value);
        case MIN -> min = value;
        case MAX -> max = value;
        default -> coefficients[c] = value;
      }
    }
    if (outOfService.get(row)) {
      problem.cost(node, component, Costs.quadratic(0, 0, 0)).bounds(node, component, 0, 0);
      return;
    }
    costs.apply(problem, node, component, coefficients);
    if (min != Double.NEGATIVE_INFINITY || max != Double.POSITIVE_INFINITY) {
      problem.bounds(node, component, min, max);
    }
  }

  /** Returns the live agents on a network whose nodes all have rows, in its order. */
  List<Member> toMembers(Network network) {
    Member[] members = new Member[network.size()];
    Ids known = Ids.of(network.ids());
    Map<String, Long> taken = new HashMap<>();
    for (int row = 0; row < rows; row++) {
      int node = known.find(ids, (int) key(row, NODE));
      String address = addresses.isEmpty() ? "" : addresses.get(row);
      Long first = address.isEmpty() ? null : taken.put(address, key(row, LINE));
      if (first != null) {
        throw file.error(
            key(row, LINE), listedTwice("the address " + Messages.quoted(address), first));
      }
      try {
        if (node >= 0) {
          members[node] = address.isEmpty() ? member(row) : member(row).withAddress(address);
        }
      } catch (InputException e) {
        throw located(e, key(row, LINE));
      }
    }
    return List.of(members);
  }

  private Member member(int row) {
    double[] coefficients = new double[costs.columns().size()];
    Arrays.setAll(coefficients, c -> cell(row, KEYS + c));
    Member member = costs.isCost() ? Member.PLAIN.withCost(costs.cost(coefficients)) : Member.PLAIN;
    for (int c = coefficients.length; c < columns.size(); c++) {
      double value = cell(row, KEYS + c);
      member =
          switch (columns.get(c)) {
            case DEMAND -> member.withDemand(value);
            case WEIGHT -> member.withWeight(value);
            case BASE -> member.withBase(value);
            case MIN -> member.withBounds(Double.isFinite(value) ? value : 0, member.max());
            case MAX -> member.withBounds(member.min(), value);
            default -> member;
          };
    }
    return outOfService.get(row) ? member.withBounds(0, 0) : member;
  }

  /** The builder's innermost message starts with the name of the column at fault. */
  private InputException located(InputException e, long line) {
    String cause = String.valueOf((e.getCause() == null ? e : e.getCause()).getMessage());
    for (int c = 0; c < columns.size(); c++) {
      if (cause.startsWith(columns.get(c).title() + " ") && !titles.get(c).isEmpty()) {
        return file.error(line, titles.get(c), cause);
      }
    }
    return file.error(line, cause);
  }

  private int width() {
    return KEYS + columns.size();
  }

  private long key(int row, int key) {
    return (long) cell(row, key);
  }

  private double cell(int row, int offset) {
    return blocks.get(row / BLOCK_ROWS)[row % BLOCK_ROWS * width() + offset];
  }
}
