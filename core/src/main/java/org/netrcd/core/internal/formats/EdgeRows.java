package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.LocalNumbers;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;
import org.netrcd.core.internal.io.Table;

/** One reading of an edge table: a link from each row, by a given heading and given ends. */
final class EdgeRows {
  private static final int BR_STATUS = 10;

  /** NetworkX's attributes are parsed this far for their names, and further only if needed. */
  private static final int ROWS_SURVEYED = 400;

  private static final Set<String> WEIGHTS =
      Set.of("weight", "w", "value", "freq", "adjacent", "adjacency");

  /** Columns in which a huge number may stand for no link, as it does not in a capacity. */
  private static final Pattern LENGTHS =
      Pattern.compile(
          "(?:cost|len(?:gth)?|dist(?:ance)?|delay|latency|(?:travel)?time|duration|km|miles)(?:s|m|km|mi|ms|min)?");

  private record Marked(String first, String second, long line) {}

  private final Graph graph;
  private final LinkAttributes attributes;
  private final Table table;
  private final Heading heading;
  private final Ends ends;
  private final List<String> header;
  private final List<Marked> marked = new ArrayList<>();
  private final Map<LinkQuantity, Integer> named = new LinkedHashMap<>();
  private final @Nullable RowWidths widths;
  private int[] statusColumns = new int[0];
  private int weightColumn = -1;

  /** The column that may hold markers for no link, or -1. */
  private int markColumn = -1;

  private boolean isMarked;
  private boolean extraCells;
  private long rows;

  EdgeRows(Graph graph, Heading heading, Ends ends) {
    this.graph = graph;
    this.heading = heading;
    this.ends = ends;
    attributes = graph.attributes();
    table = Table.like(heading.sample(), graph.file());
    header = table.header().spelled();
    boolean doubted = header.isEmpty() && graph.isOnTrial() && graph.settings().ends().isEmpty();
    widths = doubted ? new RowWidths(heading.sample(), ends) : null;
    assignRoles();
  }

  private void assignRoles() {
    List<Row> sample = heading.sample().rows();
    int width =
        !header.isEmpty()
            ? header.size()
            : sample.isEmpty() ? 0 : UnnamedEnds.dataWidth(sample.get(sample.size() - 1).cells());
    if (!header.isEmpty() && ends.after() > width) {
      throw table.error(
          graph.file().setting(Setting.ENDS)
              + " names column "
              + ends.after()
              + ", but the header has "
              + width);
    }
    Map<String, String> roles = attributes.roles();
    for (int column = 0; column < width; column++) {
      String role =
          ends.holds(column)
              ? (column >= ends.source() && column < ends.source() + ends.words()
                  ? "source"
                  : "target")
              : LinkAttributes.IGNORED;
      if (!ends.holds(column) && attributes.wantsStatus(name(column))) {
        role = "status";
        statusColumns = Arrays.copyOf(statusColumns, statusColumns.length + 1);
        statusColumns[statusColumns.length - 1] = column;
      } else if (!ends.holds(column)
          && weightColumn < 0
          && (header.isEmpty()
              ? column == ends.after()
              : WEIGHTS.contains(EdgeHeaders.plain(header.get(column))))) {
        weightColumn = column;
      }
      roles.putIfAbsent(title(column), role);
    }
    LocalNumbers numbers = new LocalNumbers(heading.sample().separator());
    attributes.readNumbersAs(numbers);
    for (LinkQuantity quantity : attributes.named()) {
      header.forEach(quantity::see);
      int column = columnOf(quantity.name(), width);
      if (column >= 0) {
        named.put(quantity, column);
        roles.put(title(column), quantity.role());
        numbers.survey(Words.column(sample, column));
      } else if (!header.isEmpty()) {
        attributes.refuse(attributes.missing(quantity, table.header().line()));
      }
    }
    findMarkColumn();
  }

  /**
   * Markers are looked for in the weight, or else in the cost that is named, or else in a length.
   */
  private void findMarkColumn() {
    int cost = -1;
    for (Map.Entry<LinkQuantity, Integer> entry : named.entrySet()) {
      cost = entry.getKey().setting() == Setting.LINK_COST ? entry.getValue() : cost;
    }
    if (weightColumn >= 0) {
      attributes.markers().watchZeros();
      markColumn = weightColumn == cost ? -1 : weightColumn;
    } else if (cost < 0) {
      for (int column = header.size() - 1; column >= 0; column--) {
        if (!ends.holds(column)
            && LENGTHS.matcher(EdgeHeaders.plain(header.get(column))).matches()) {
          markColumn = column;
        }
      }
    }
  }

  private String title(int column) {
    return column < header.size() && !header.get(column).isEmpty()
        ? header.get(column)
        : "column " + (column + 1);
  }

  /**
   * A column goes by its name or its number; with no header, the one after the ends is a weight.
   */
  private int columnOf(String name, int width) {
    if (table.column(name) >= 0) {
      return table.column(name);
    }
    if (Words.isCount(name)) {
      return Long.parseLong(name) <= width ? Integer.parseInt(name) - 1 : -1;
    }
    return header.isEmpty() && name.equalsIgnoreCase(LinkAttributes.WEIGHT) ? weightColumn : -1;
  }

  /** Returns the number of rows, with those left out. */
  long rows() {
    return rows;
  }

  EdgeRows read() {
    boolean leads = Math.min(ends.source(), ends.target()) == 0;
    table.keepMarkedRows(row -> isMarked = leads && startsLikeAnId(row.text(0)));
    int other = Math.max(ends.source(), ends.target());
    for (; table.next(); isMarked = false) {
      if (isMarked && !startsLikeAnId(table.text(other))) {
        marked.add(new Marked(table.text(0), table.text(other), table.line()));
      } else {
        readLink();
      }
    }
    if (rows == 0) {
      throw Heading.noLinks(graph);
    }
    addMarkedLinks();
    checkHeader();
    boolean ignored = attributes.roles().containsValue(LinkAttributes.IGNORED);
    if (extraCells && (ignored || !attributes.isUsed())) {
      graph.note("ignored the columns other than a link's two ends, such as weights");
    }
    return this;
  }

  private void readLink() {
    long line = table.line();
    int last = ends.words() - 1;
    if (widths != null) {
      widths.check(table);
    }
    int a = graph.seen(table.intern(ends.source(), ends.source() + last, graph.ids()), line);
    int b = graph.seen(table.intern(ends.target(), ends.target() + last, graph.ids()), line);
    int width = table.width();
    rows++;
    if (width > 2 * ends.words()) {
      extraCells |=
          !header.isEmpty() || !table.startsWith(width - 1, '{') || width > ends.after() + 1;
      if (table.startsWith(width - 1, '{')
          && (rows < ROWS_SURVEYED || attributes.isUsed())
          && !ends.holds(width - 1)) {
        readDictionary(table.text(width - 1));
      }
    }
    if (markColumn >= 0) {
      offerMark();
    }
    if (attributes.isUsed()) {
      offerColumns();
    }
    graph.link(a, b, line);
  }

  private void offerMark() {
    // With no header, a row may just leave its weight out.
    if (table.startsWith(markColumn, '{') || (header.isEmpty() && table.isEmpty(markColumn))) {
      return;
    }
    double weight = table.numberOrNaN(markColumn);
    if (Double.isNaN(weight)) {
      attributes.offerMark(text(markColumn));
    } else {
      attributes.offerMark(weight);
    }
  }

  private String text(int column) {
    return table.isEmpty(column) ? "" : table.text(column);
  }

  /** Bare rows of MATPOWER's branch matrix show by the usual limits of their angles. */
  private String name(int column) {
    if (!header.isEmpty()) {
      return header.get(column);
    }
    List<Sample.Row> seen = heading.sample().rows();
    boolean status =
        column == BR_STATUS
            && !seen.isEmpty()
            && Decimals.parse(seen.get(0).cell(BR_STATUS + 1)) == -360
            && Decimals.parse(seen.get(0).cell(BR_STATUS + 2).replace(";", "")) == 360;
    return status ? "BR_STATUS" : String.valueOf(column + 1);
  }

  private void offerColumns() {
    for (int column : statusColumns) {
      attributes.offerStatus(name(column), text(column), table.line());
    }
    named.forEach((quantity, column) -> quantity.set(text(column)));
  }

  /** Reads {'weight': 2.5, 'cost': np.float64(3.0)}. */
  private void readDictionary(String text) {
    for (Matcher entry = Dictionary.ENTRY.matcher(text); entry.find(); ) {
      extraCells = true;
      attributes.offer(entry.group(1), entry.group(2), table.line());
    }
  }

  private static boolean startsLikeAnId(String text) {
    return text.length() > 1
        && (text.charAt(0) == '#' || text.charAt(0) == '%')
        && Character.isLetterOrDigit(text.charAt(1));
  }

  /** A row such as "#7,2" is a link if "#7" is a node elsewhere, and otherwise a comment. */
  private void addMarkedLinks() {
    boolean noted = false;
    for (Marked row : marked) {
      if (graph.ids().contains(row.first())) {
        if (attributes.isUsed()) {
          throw graph.error(row.line(), "an id that starts with # or % needs quotes");
        }
        graph.link(
            graph.node(row.first(), row.line()), graph.node(row.second(), row.line()), row.line());
      } else if (!noted && graph.ids().contains(row.second())) {
        noted = true;
        graph.note(
            "skipped line "
                + row.line()
                + " as a comment; an id that starts with # or % needs quotes");
      }
    }
  }

  /** Nodes can be called source and target too, so what passed for a header may be a link. */
  private void checkHeader() {
    if (header.isEmpty() || !heading.doubtful().isEmpty()) {
      return;
    }
    for (int i = 0; i < table.header().titles().size(); i++) {
      List<String> title = table.header().titles().get(i);
      if (title.size() >= 2
          && (graph.ids().contains(title.get(0))
              || (Decimals.isNumber(title.get(0)) && Decimals.isNumber(title.get(1))))) {
        throw graph.error(
            i + 1,
            "this looks like a link, but line "
                + table.header().line()
                + " looks like the header; put the header first");
      }
    }
    int a = graph.ids().indexOf(header.get(ends.source()));
    int b = graph.ids().indexOf(header.get(ends.target()));
    if (table.headerRepeat() > 0 && a >= 0 && b >= 0) {
      graph.link(a, b, table.headerRepeat());
    }
  }

  /** Holds the pattern, so that a plain file never compiles it. */
  private static final class Dictionary {
    static final Pattern ENTRY =
        Pattern.compile(
            "['\"]([^'\"]{1,200})['\"]: ?(?:np\\.\\w{1,20}\\(|np\\.)?['\"]?([^,'\")}]{0,200})");
  }
}
