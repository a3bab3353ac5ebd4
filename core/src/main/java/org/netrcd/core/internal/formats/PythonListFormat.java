package org.netrcd.core.internal.formats;

import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.netrcd.core.InputException;
import org.netrcd.core.internal.io.Limits;
import org.netrcd.core.internal.io.Lines;
import org.netrcd.core.internal.io.Messages;

/** Links as Python prints them: [(0, 1), (1, 2)], each perhaps with a weight or attributes. */
final class PythonListFormat extends BuiltInFormat {
  /** Comments, an assignment, or a call such as EdgeView(, before the list. */
  private static final String BEFORE =
      "(?:\\s*+#.*+){0,50}+\\s*+(?:\\w++\\s*+=\\s*+)?+(?:[\\w.]++\\(\\s*+)?+";

  private static final Pattern START =
      Pattern.compile(
          BEFORE
              + "(?:[\\[{](?:\\s*+#.*+){0,50}+\\s*+\\("
              + "|\\[\\s*+\\[\\s*+'"
              + "|(?<=[=(]\\s{0,9})\\[\\s*+\\[[^\\[\\],]++,[^\\[\\],]++]"
              + "|\\([^(),\\n]++,[^()\\n]++\\),?+\\h*+\\R\\s*+\\("
              + "|(?:\\([^()\\n]++\\),\\h*+){2}\\()");

  PythonListFormat() {
    super("python");
  }

  @Override
  public boolean recognises(String opening) {
    return START.matcher(opening).lookingAt();
  }

  @Override
  void parse(Graph graph) {
    new Parser(graph).parse();
  }

  private static final class Parser {
    private static final Pattern TOKEN =
        Pattern.compile("#.*+|'[^']*+'|\"[^\"]*+\"|[^\\s,:=#'\"()\\[\\]{}]++\\(?+|[^\\s,]");
    private static final String OPENERS = "([{";
    private static final String CLOSERS = ")]}";

    private final Graph graph;
    private final Lines lines;
    private final Matcher tokens = TOKEN.matcher("");

    /** The next token, but for commas and comments; empty at the end. */
    private String token = "";

    private boolean weighted;

    Parser(Graph graph) {
      this.graph = graph;
      lines = new Lines(graph.file());
    }

    void parse() {
      next();
      if (!isOpener() && !isCall()) {
        next();
        expect("=");
      }
      boolean called = isCall();
      if (called) {
        next();
      }
      // Pairs may also stand alone, with no list around them.
      String closer = token.equals("(") ? "" : closerOf(next());
      while (!token.equals(closer)) {
        readLink();
      }
      next();
      if (called) {
        expect(")");
      }
      if (!token.isEmpty()) {
        throw unexpected("the end, after one list of links");
      }
      if (weighted && graph.links() == 3 && graph.merged().links() < 3) {
        throw graph.file().error("the Python list looks like a matrix; save that as CSV");
      }
    }

    private void readLink() {
      long line = lines.number();
      String closer = closerOf(next());
      int source = graph.node(value(0), line);
      int target = graph.node(value(0), line);
      if (!token.equals(closer) && !token.equals("{")) {
        String weight = value(0);
        // Before a multigraph's attributes stands the link's key.
        if (!token.equals("{")) {
          weighted = true;
          graph.attributes().offer(LinkAttributes.WEIGHT, weight, line);
        }
      }
      if (token.equals("{")) {
        for (next(); !token.equals("}"); ) {
          String name = value(0);
          expect(":");
          graph.attributes().offer(name, value(1), line);
        }
        next();
      }
      expect(closer);
      graph.link(source, target, line);
    }

    /** Reads a value: a string without its quotes, a tuple as Python spells it. */
    private String value(int depth) {
      if (depth >= Limits.NESTING.value()) {
        throw lines.error(Limits.NESTING.passed("at least " + (depth + 1)));
      }
      if (token.isEmpty() || CLOSERS.contains(token) || token.equals("'") || token.equals("\"")) {
        throw unexpected("a node or a value");
      }
      if (!isOpener() && !isCall()) {
        boolean quoted = token.startsWith("'") || token.startsWith("\"");
        String text = next();
        return quoted && depth < 2 ? text.substring(1, text.length() - 1) : text;
      }
      // NumPy's np.int64(3) is 3.
      boolean call = isCall();
      String closer = closerOf(next());
      StringJoiner parts = call ? new StringJoiner(", ") : new StringJoiner(", ", "(", ")");
      while (!token.equals(closer)) {
        parts.add(value(depth + (call ? 1 : 2)));
      }
      next();
      return parts.toString();
    }

    private boolean isOpener() {
      return token.length() == 1 && OPENERS.contains(token);
    }

    private boolean isCall() {
      return token.length() > 1 && token.endsWith("(");
    }

    private String closerOf(String opener) {
      int kind = opener.isEmpty() ? -1 : OPENERS.indexOf(opener.charAt(opener.length() - 1));
      if (kind < 0) {
        token = opener;
        throw unexpected("a pair of nodes");
      }
      return CLOSERS.substring(kind, kind + 1);
    }

    private void expect(String sign) {
      if (!token.equals(sign)) {
        throw unexpected("'" + sign + "'");
      }
      next();
    }

    /** Moves on, and returns the token that was passed. */
    private String next() {
      String passed = token;
      do {
        while (!tokens.find()) {
          if (!lines.next()) {
            tokens.reset("");
            token = "";
            return passed;
          }
          tokens.reset(lines.text());
        }
        token = tokens.group();
      } while (token.startsWith("#"));
      return passed;
    }

    private InputException unexpected(String wanted) {
      return lines.error(
          token.isEmpty()
              ? "the Python list ends where " + wanted + " should come; the file may be truncated"
              : "expected " + wanted + " in the Python list, but found " + Messages.quoted(token));
    }
  }
}
