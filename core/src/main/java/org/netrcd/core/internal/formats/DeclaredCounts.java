package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.io.Sample;

/**
 * Numbers on the rows above an edge table: that of its nodes, that of its links, or both, as in "7"
 * or "7 nodes, 8 edges".
 */
record DeclaredCounts(int line, List<Long> numbers) {
  private static final Pattern NOUNS =
      Pattern.compile("(?i)\\b(?:(?:number|no\\.) of )?(?:n|m|nodes|vertices|edges|links|arcs)\\b");

  /** Finds the counts among the lines that were passed over for a title or a header. */
  static @Nullable DeclaredCounts above(Sample table) {
    List<Long> numbers = new ArrayList<>();
    int first = 0;
    for (int line = table.linesAbove(); line > 0; line--) {
      List<Long> counts = on(table.lines().get(line - 1));
      if (!counts.isEmpty()) {
        numbers.addAll(0, counts);
        first = line;
      }
    }
    return numbers.isEmpty() || numbers.size() > 2 ? null : new DeclaredCounts(first, numbers);
  }

  /** Returns whether a line is counts in words, as "7 nodes" is. "n 7" could be a link. */
  static boolean isSpelledOut(String line) {
    return Pattern.compile("\\p{Alpha}{4}|=").matcher(line).find() && !on(line).isEmpty();
  }

  private static List<Long> on(String line) {
    String rest = NOUNS.matcher(line).replaceAll(" ");
    List<String> words = List.of(rest.replaceAll("[\\s,;:=\"]+", " ").strip().split(" ", -1));
    // Several bare numbers on one row are the header of pandas.
    return Words.all(words, Words::isCount) && (words.size() == 1 || !rest.equals(line))
        ? words.stream().map(Long::valueOf).toList()
        : List.of();
  }

  /**
   * Checks the counts against the rows below, and adds the nodes that no link touches. Returns
   * false for a single number that is too far from either count, such as a year.
   */
  boolean apply(Graph graph, long rows) {
    long first = numbers.get(0);
    int nodes = graph.ids().size();
    if (numbers.size() == 2) {
      new CountsRow(line, first, numbers.get(1), true).apply(graph, rows);
    } else if (first == nodes || first == rows) {
      graph.note("took line " + line + " for the count of " + (first == nodes ? "nodes" : "links"));
    } else if (first <= 2L * nodes && 2 * first >= nodes) {
      CountsRow.addNodes(graph, first, line);
      graph.note("took line " + line + " for the count of nodes");
    } else {
      return false;
    }
    return true;
  }
}
