package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.formats.DotTokens.Kind;
import org.netrcd.core.internal.io.Limits;

/**
 * Graphviz's DOT. JGraphT's importer refuses about one in nine of Graphviz's own samples, and gives
 * no line for a link.
 */
final class DotFormat extends BuiltInFormat {
  DotFormat() {
    super("dot", "dot", "gv");
  }

  @Override
  public boolean recognises(String opening) {
    int at = afterComments(opening, 0);
    if (opening.regionMatches(true, at, "strict", 0, 6)) {
      at = afterComments(opening, at + 6);
    }
    at += opening.regionMatches(true, at, "di", 0, 2) ? 2 : 0;
    if (!opening.regionMatches(true, at, "graph", 0, 5)) {
      return false;
    }
    at = afterComments(opening, at + 5);
    if (opening.startsWith("\"", at)) {
      at = after(opening, "\"", at + 1);
    }
    while (at < opening.length()
        && opening.charAt(at) > ' '
        && "{[,=".indexOf(opening.charAt(at)) < 0) {
      at++;
    }
    return opening.startsWith("{", afterComments(opening, at));
  }

  private static int afterComments(String text, int from) {
    int at = from;
    while (at < text.length()) {
      if (text.startsWith("/*", at)) {
        at = after(text, "*/", at + 2);
      } else if (text.startsWith("//", at) || text.charAt(at) == '#') {
        at = after(text, "\n", at);
      } else if (text.charAt(at) <= ' ') {
        at++;
      } else {
        break;
      }
    }
    return at;
  }

  private static int after(String text, String end, int from) {
    int at = text.indexOf(end, from);
    return at < 0 ? text.length() : at + end.length();
  }

  @Override
  void parse(Graph graph) {
    new Parser(graph).parse();
  }

  /** A graph or subgraph. Opened again under its name in the same parent, it is the same one. */
  private static final class Scope {
    final @Nullable Scope parent;
    final int depth;
    final Set<Integer> nodes = new LinkedHashSet<>();
    final Map<String, Scope> subgraphs = new HashMap<>();
    final Map<String, String> ownEdgeDefaults = new LinkedHashMap<>();

    Scope(@Nullable Scope parent) {
      this.parent = parent;
      depth = parent == null ? 0 : parent.depth + 1;
    }

    /** Returns what an edge made here now starts with: the own defaults over the parents'. */
    Map<String, String> edgeDefaults() {
      Map<String, String> all = parent == null ? new LinkedHashMap<>() : parent.edgeDefaults();
      all.putAll(ownEdgeDefaults);
      return all;
    }
  }

  /** What tells edges apart that a later statement can change: their ends, and any key. */
  private record Identity(int tail, int head, String key) {}

  private record Edge(int tail, int head, String key, Map<String, String> values, long line) {}

  private static final class Parser {
    private final Graph graph;
    private final DotTokens tokens;
    private final long mostNested = Limits.NESTING.value();

    /** The edges of a strict graph, and those with a key, which wait for the file's end. */
    private final Map<Identity, Edge> held = new LinkedHashMap<>();

    private boolean strict;
    private boolean directed;

    Parser(Graph graph) {
      this.graph = graph;
      tokens = new DotTokens(graph.file());
      graph.attributes().defaultWeightToOne();
    }

    void parse() {
      strict = tokens.isKeyword("strict");
      if (strict) {
        tokens.next();
      }
      directed = tokens.isKeyword("digraph");
      if (!directed && !tokens.isKeyword("graph")) {
        throw tokens.unexpected("'graph' or 'digraph'");
      }
      tokens.next();
      if (!tokens.is('{')) {
        tokens.id();
      }
      readBody(new Scope(null));
      tokens.skip(';');
      if (tokens.kind() != Kind.END) {
        throw graph.error(
            tokens.line(), "more follows the graph's end; keep one graph in the file");
      }
      held.values().forEach(this::link);
    }

    private void readBody(Scope scope) {
      if (scope.depth >= mostNested) {
        throw graph.error(tokens.line(), Limits.NESTING.passed("at least " + (scope.depth + 1)));
      }
      tokens.expect('{');
      while (!tokens.skip('}')) {
        if (tokens.isKeyword("edge") || tokens.isKeyword("node") || tokens.isKeyword("graph")) {
          boolean ofEdges = tokens.isKeyword("edge");
          tokens.next();
          readAttributes(ofEdges ? scope.ownEdgeDefaults : new HashMap<>());
        } else if (!tokens.skip(';')) {
          readStatement(scope);
        }
      }
    }

    /** Reads nodes or a chain of edges; the attributes at its end hold for all of it. */
    private void readStatement(Scope scope) {
      long line = tokens.line();
      List<Collection<Integer>> chain = new ArrayList<>();
      chain.add(readEnds(scope));
      while (tokens.kind() == Kind.EDGE) {
        tokens.next();
        chain.add(readEnds(scope));
      }
      Map<String, String> values = new LinkedHashMap<>();
      readAttributes(values);
      for (int node : chain.size() == 1 ? chain.get(0) : List.<Integer>of()) {
        values.forEach((key, value) -> graph.names().offer(node, key, value));
      }
      for (int k = 1; k < chain.size(); k++) {
        graph.requireRoom(
            0,
            graph.links() + held.size() + (long) chain.get(k - 1).size() * chain.get(k).size(),
            line);
        for (int a : chain.get(k - 1)) {
          for (int b : chain.get(k)) {
            addEdge(a, b, scope, values, line);
          }
        }
      }
    }

    private void addEdge(int tail, int head, Scope scope, Map<String, String> given, long line) {
      String key = given.getOrDefault("key", "");
      if (strict || !key.isEmpty()) {
        hold(tail, head, key, scope, given, line);
      } else {
        Map<String, String> values = scope.edgeDefaults();
        values.putAll(given);
        link(new Edge(tail, head, key, values, line));
      }
    }

    /** Naming an edge again changes the attributes that are given, and applies no defaults. */
    private void hold(
        int tail, int head, String key, Scope scope, Map<String, String> given, long line) {
      boolean turned = !directed && head < tail;
      Identity identity =
          new Identity(turned ? head : tail, turned ? tail : head, strict ? "" : key);
      Edge earlier = held.get(identity);
      if (earlier != null && !key.isEmpty() && !key.equals(earlier.key())) {
        // Graphviz passes over a second edge between the same nodes of a strict graph.
        return;
      }
      Map<String, String> values = earlier == null ? scope.edgeDefaults() : earlier.values();
      values.putAll(given);
      values.keySet().removeIf(name -> !graph.attributes().wants(name));
      held.put(identity, new Edge(tail, head, earlier == null ? key : earlier.key(), values, line));
    }

    private void link(Edge edge) {
      edge.values().forEach((name, value) -> graph.attributes().offer(name, value, edge.line()));
      graph.link(edge.tail(), edge.head(), edge.line());
    }

    /** Reads a subgraph or a list of nodes; or a graph's own attribute, which gives no nodes. */
    private Collection<Integer> readEnds(Scope scope) {
      Collection<Integer> nodes =
          tokens.isKeyword("subgraph") || tokens.is('{') ? readSubgraph(scope) : readNodes();
      if (scope.depth > 0) {
        scope.nodes.addAll(nodes);
      }
      return nodes;
    }

    private List<Integer> readNodes() {
      List<Integer> nodes = new ArrayList<>();
      do {
        long line = tokens.line();
        String id = tokens.id();
        if (nodes.isEmpty() && tokens.skip('=')) {
          tokens.id();
          return nodes;
        }
        if (id.isEmpty()) {
          throw graph.error(line, "a node has no id");
        }
        nodes.add(graph.node(id, line));
        while (tokens.skip(':')) {
          tokens.id();
        }
      } while (tokens.skip(','));
      return nodes;
    }

    private Set<Integer> readSubgraph(Scope parent) {
      Scope scope = new Scope(parent);
      if (!tokens.is('{')) {
        tokens.next();
        if (!tokens.is('{')) {
          scope = parent.subgraphs.computeIfAbsent(tokens.id(), name -> new Scope(parent));
        }
      }
      if (tokens.is('{')) {
        readBody(scope);
      }
      return scope.nodes;
    }

    private void readAttributes(Map<String, String> into) {
      while (tokens.skip('[')) {
        while (!tokens.skip(']')) {
          if (!tokens.skip(',') && !tokens.skip(';')) {
            into.put(tokens.id(), tokens.skip('=') ? tokens.id() : "true");
          }
        }
      }
    }
  }
}
