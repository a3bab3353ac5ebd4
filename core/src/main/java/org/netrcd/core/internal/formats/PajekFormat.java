package org.netrcd.core.internal.formats;

import java.util.Locale;
import java.util.StringTokenizer;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.TextRows;

/** Pajek's networks. Nodes go by their labels, if each has its own. */
final class PajekFormat extends BuiltInFormat {
  private static final int LINES_EXAMINED = 30;
  private static final String VERTICES = "*vertices";

  PajekFormat() {
    super("pajek", "paj");
  }

  @Override
  public boolean recognises(String opening) {
    StringTokenizer lines = new StringTokenizer(opening, "\r\n");
    for (int seen = 0; seen < LINES_EXAMINED && lines.hasMoreTokens(); ) {
      String line = lines.nextToken().strip();
      if (line.regionMatches(true, 0, VERTICES, 0, VERTICES.length())) {
        return true;
      }
      seen += line.startsWith("%") ? 0 : 1;
    }
    return false;
  }

  @Override
  void parse(Graph graph) {
    new Parser(graph).parse();
  }

  private static final class Parser {
    private final Graph graph;
    private final TextRows rows;
    private String section = "";
    private long n = -1;

    /** The number of nodes of the first kind in a two-mode network, or 0. */
    private long firstMode;

    private long promised = -1;
    private long rowsRead;
    private long negatives;

    /** Whether a partition or vector has yet to count its vertices. */
    private boolean uncounted;

    Parser(Graph graph) {
      this.graph = graph;
      rows = TextRows.ofWords(graph.file(), "%#");
      graph.attributes().defaultWeightToOne();
    }

    void parse() {
      while (rows.next()) {
        if (rows.text(0).startsWith("*")) {
          endSection();
          startSection(rows.text(0).toLowerCase(Locale.ROOT));
          continue;
        }
        switch (section) {
          case VERTICES -> readVertex();
          case "*edges", "*arcs" -> readLink();
          case "*edgeslist", "*arcslist" -> readList();
          case "*matrix" -> readMatrixRow();
          default -> {}
        }
        rowsRead++;
      }
      endSection();
      if (n < 0) {
        throw rows.error("the Pajek file has no line *Vertices");
      }
      if (negatives > 0) {
        graph.note(
            "took "
                + Messages.count(negatives, "negative number")
                + " in the lists for links of weight -1, as in a signed network");
      }
      graph.names().useByDefault();
    }

    private void startSection(String name) {
      switch (name) {
        case VERTICES -> {
          // A project's partitions and vectors count the vertices again, before or after the
          // network.
          if (section.equals("*vector") && (n >= 0 || uncounted)) {
            uncounted = false;
            return;
          }
          if (n >= 0) {
            throw rows.error("a second network starts here; keep one graph in the file");
          }
          n = rows.whole(1);
          firstMode = Words.isCount(rows.text(2)) ? Math.min(n, rows.whole(2)) : 0;
          graph.numberNodes(n, rows.line());
        }
        case "*edges", "*arcs" -> promised = Words.isCount(rows.text(1)) ? rows.whole(1) : -1;
        case "*matrix" -> promised = firstMode > 0 ? firstMode : n;
        case "*network", "*edgeslist", "*arcslist" -> {}
        case "*partition", "*vector", "*permutation", "*cluster" -> {
          section = "*vector";
          uncounted = !name.equals("*cluster");
          return;
        }
        default ->
            throw rows.error("Pajek's " + Messages.quoted(rows.text(0)) + " is not supported");
      }
      if (n < 0 && !name.equals("*network")) {
        throw rows.error("links come before the line *Vertices");
      }
      section = name;
    }

    private void endSection() {
      if (promised >= 0 && rowsRead != promised) {
        throw rows.error(
            "the section "
                + section
                + " has "
                + rowsRead
                + " rows, not "
                + promised
                + "; the file may be truncated");
      }
      promised = -1;
      rowsRead = 0;
    }

    private void readVertex() {
      int node = rows.node(0, n);
      String label = rows.text(1);
      graph
          .names()
          .offer(node, NodeNames.LABEL, label.contains("&") ? Entities.resolve(label) : label);
    }

    /** In a signed network, a minus before a neighbour makes the link negative. */
    private void readList() {
      for (int cell = 1; cell < rows.count(); cell++) {
        double number = -rows.number(cell);
        boolean negative = number >= 1 && number <= n && number == Math.rint(number);
        if (negative) {
          negatives++;
          graph.attributes().offerWeight(-1, rows.line());
        }
        graph.link(rows.node(0, n), negative ? (int) number - 1 : rows.node(cell, n), rows.line());
      }
    }

    /** After the ends come a weight, and then pairs of a name and a value. */
    private void readLink() {
      int cell = 2;
      if (!Double.isNaN(rows.number(cell))) {
        graph.attributes().offerWeight(rows.number(cell++), rows.line());
      }
      for (; cell + 1 < rows.count(); cell += 2) {
        graph.attributes().offer(rows.text(cell), rows.text(cell + 1), rows.line());
      }
      graph.link(rows.node(0, n), rows.node(1, n), rows.line());
    }

    private void readMatrixRow() {
      if (rows.count() != n - firstMode || rowsRead >= promised) {
        throw rows.error(
            "the matrix should have " + promised + " rows of " + (n - firstMode) + " numbers");
      }
      for (int cell = 0; cell < rows.count(); cell++) {
        double value = rows.number(cell);
        if (Double.isNaN(value)) {
          throw rows.error(Messages.quoted(rows.text(cell)) + " is not a number");
        }
        if (value != 0) {
          graph.attributes().offerEntry(value, rows.line());
          graph.link((int) rowsRead, (int) firstMode + cell, rows.line());
        }
      }
    }
  }
}
