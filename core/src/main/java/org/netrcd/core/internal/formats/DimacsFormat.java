package org.netrcd.core.internal.formats;

import java.util.List;
import java.util.StringTokenizer;
import org.netrcd.core.internal.io.TextRows;

/** The formats of the DIMACS and PACE challenges: "p edge N M", and then M links. */
final class DimacsFormat extends BuiltInFormat {
  private static final List<String> PROBLEMS =
      List.of("edge", "edges", "col", "sp", "max", "tw", "td", "ds", "cep");

  DimacsFormat() {
    super("dimacs", "dimacs");
  }

  @Override
  public boolean recognises(String opening) {
    for (StringTokenizer lines = new StringTokenizer(opening, "\r\n"); lines.hasMoreTokens(); ) {
      StringTokenizer words = new StringTokenizer(lines.nextToken());
      String first = words.hasMoreTokens() ? words.nextToken() : "c";
      if (!first.equals("c")) {
        return first.equals("p")
            && words.countTokens() == 3
            && PROBLEMS.contains(words.nextToken());
      }
    }
    return false;
  }

  @Override
  void parse(Graph graph) {
    TextRows rows = TextRows.ofWords(graph.file(), "c");
    if (!rows.next() || !rows.text(0).equals("p")) {
      throw rows.error("expected the problem's line, as in 'p edge 12 17'");
    }
    long first = rows.line();
    long n = rows.whole(2);
    long m = rows.whole(3);
    graph.numberNodes(n, first);
    while (rows.next()) {
      String kind = rows.text(0);
      if (!kind.equals("n")) {
        int at = kind.equals("e") || kind.equals("a") ? 1 : 0;
        if (rows.count() > at + 2) {
          graph.attributes().offerWeight(rows.number(at + 2), rows.line());
        }
        graph.link(rows.node(at, n), rows.node(at + 1, n), rows.line());
      }
    }
    // Files differ on whether a link that is listed both ways counts once or twice.
    if (graph.links() != m && graph.links() != 2 * m && 2L * graph.links() != m) {
      throw graph.error(
          first,
          "this promises "
              + m
              + " links, but the file has "
              + graph.links()
              + "; it may be truncated");
    }
  }
}
