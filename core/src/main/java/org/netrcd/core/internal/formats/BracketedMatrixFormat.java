package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.Lines;
import org.netrcd.core.internal.io.Messages;

/** A dense matrix as JSON, NumPy and MATLAB print it: [[0, 1], [1, 0]], or A = [0 1; 1 0]. */
final class BracketedMatrixFormat extends BuiltInFormat {
  private static final String NAME = "bracketed-matrix";
  private static final Pattern START =
      Pattern.compile("\\s*+(?:\\w++\\s*+=\\s*+)?(?:(?:np\\.)?array\\()?(?=\\[)");
  private static final Pattern NESTED = Pattern.compile("\\[\\s*+\\[");
  private static final String MARKS = "[];,() \t\r\n";

  /** Rows of this many numbers can also be links with their weights. */
  private static final int LIKE_LINKS = 3;

  BracketedMatrixFormat() {
    super(NAME);
  }

  @Override
  public boolean recognises(String opening) {
    Matcher start = START.matcher(opening);
    if (!start.lookingAt()) {
      return false;
    }
    String text = opening.substring(start.end());
    boolean nested = NESTED.matcher(text).lookingAt();
    String[] rows = text.replaceFirst("\\[\\s*+\\[?", "").split(nested ? "]" : "[]);\n]", 2);
    List<Double> first = numbers(rows[0]);
    if (first.size() != LIKE_LINKS) {
      return first.size() > LIKE_LINKS && !first.contains(Double.NaN);
    }
    List<Double> all = numbers(text);
    return all.size() == LIKE_LINKS * LIKE_LINKS
        && !all.contains(Double.NaN)
        && all.get(1).equals(all.get(3))
        && all.get(2).equals(all.get(6))
        && all.get(5).equals(all.get(7));
  }

  private static List<Double> numbers(String text) {
    List<Double> numbers = new ArrayList<>();
    for (StringTokenizer words = new StringTokenizer(text, MARKS); words.hasMoreTokens(); ) {
      numbers.add(Decimals.parse(words.nextToken()));
    }
    return numbers;
  }

  @Override
  void parse(Graph graph) {
    new Parser(graph).parse();
  }

  private static final class Parser {
    private final Graph graph;
    private final Lines lines;
    private int depth;
    private int row;
    private int column;
    private int width;

    Parser(Graph graph) {
      this.graph = graph;
      lines = new Lines(graph.file());
    }

    void parse() {
      while (lines.next()) {
        String text = lines.text();
        Matcher start = START.matcher(text);
        int from = depth == 0 && row == 0 && start.lookingAt() ? start.end() : 0;
        StringTokenizer words = new StringTokenizer(text.substring(from), MARKS, true);
        while (words.hasMoreTokens()) {
          read(words.nextToken());
        }
        // NumPy wraps a long row, but in MATLAB a line's end is the row's.
        if (depth == 1) {
          endRow();
        }
      }
      if (depth != 0 || row != width || row == 0) {
        throw lines.error(
            depth != 0
                ? "a bracket is not closed; the file may be truncated"
                : "the matrix is " + row + " by " + width + ", but a network's is square");
      }
      graph.numberNodes(row, 1);
      if (graph.settings().format() == null && graph.links() != 2 * graph.merged().links()) {
        throw graph
            .file()
            .error(
                "the square of numbers is not symmetric; if it is a network's matrix, give "
                    + graph.file().setting(Setting.FORMAT, NAME));
      }
    }

    private void read(String word) {
      switch (word) {
        case "[" -> depth++;
        case "]" -> {
          depth--;
          endRow();
        }
        case ";", ")" -> endRow();
        default -> {
          if (!MARKS.contains(word)) {
            readEntry(word);
          }
        }
      }
    }

    private void readEntry(String word) {
      double value = Grid.value(word);
      if (depth < 1 || word.equals("-") || Double.isNaN(value)) {
        throw lines.error(Messages.quoted(word) + " is no entry of the matrix");
      }
      if (value != 0 && row != column) {
        graph.attributes().offerEntry(value, lines.number());
        graph.link(row, column, lines.number());
      }
      column++;
    }

    private void endRow() {
      if (column == 0) {
        return;
      }
      if (row > 0 && column != width) {
        throw lines.error("the row has " + column + " entries, not " + width);
      }
      width = column;
      column = 0;
      row++;
    }
  }
}
