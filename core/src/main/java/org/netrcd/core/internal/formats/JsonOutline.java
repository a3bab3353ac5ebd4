package org.netrcd.core.internal.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.internal.io.Messages;

/**
 * Where a JSON file keeps its nodes and its links, as paths of keys from the root. The usual keys
 * come first, and then the least deep list whose items are links. So a graph's attribute named
 * "links" is passed over, and a list named "connections" is found.
 */
final class JsonOutline {
  static final String ADJACENCY = "adjacency";

  /** Cytoscape's list of nodes and links together. A file that is a bare list is read as one. */
  private static final String MIXED = "elements";

  private static final Set<String> NODES = Set.of("nodes", "vertices");
  private static final Set<String> LINKS = Set.of("links", "edges", ADJACENCY, MIXED);
  private static final Set<String> CONTAINERS = Set.of("graph", "graphs", MIXED, "0");

  /** Lists under such keys are links even if their items are bare pairs, which could be points. */
  private static final String OTHER_LINKS =
      ".*(?:edge|link|connection|relation).*|arcs|lines|branches|pairs";

  private static final int MOST_LISTS = 1000;

  interface Visitor {
    void visit(List<String> path) throws IOException;
  }

  /** A list that may hold the links, and whether its first item is one. */
  private record Candidate(List<String> path, boolean hasLink, int nodeListsBefore, long line) {
    boolean isUsual() {
      return LINKS.contains(key(path)) && isInContainers(path);
    }

    int rank() {
      return (hasLink ? 0 : 2) + (isUsual() ? 0 : 1);
    }
  }

  private final Graph graph;
  private final List<Candidate> candidates = new ArrayList<>();
  private final List<List<String>> nodeLists = new ArrayList<>();
  private final Set<String> keys = new LinkedHashSet<>();
  private boolean settled;
  private List<String> links = List.of();
  private @Nullable List<String> nodes;
  private boolean nodesFirst;

  JsonOutline(Graph graph) {
    this.graph = graph;
  }

  /** Returns the last key of a path, in lower case. */
  static String key(List<String> path) {
    return path.isEmpty() ? MIXED : path.get(path.size() - 1).toLowerCase(Locale.ROOT);
  }

  private static List<String> parent(List<String> path) {
    return path.subList(0, Math.max(0, path.size() - 1));
  }

  private static boolean isInContainers(List<String> path) {
    return Words.all(parent(path), key -> CONTAINERS.contains(key.toLowerCase(Locale.ROOT)));
  }

  /** Visits the fields of an object or the items of a list; the visitor reads or skips each. */
  static void forEachChild(JsonParser json, List<String> path, Visitor visitor) throws IOException {
    if (!json.currentToken().isStructStart()) {
      return;
    }
    for (int k = 0; !json.nextToken().isStructEnd(); k++) {
      List<String> child = new ArrayList<>(path);
      boolean field = json.currentToken() == JsonToken.FIELD_NAME;
      child.add(field ? json.currentName() : String.valueOf(k));
      if (field) {
        json.nextToken();
      }
      visitor.visit(child);
    }
  }

  /** Looks through the file, but no further than the usual links below the usual nodes. */
  void survey(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      candidates.add(new Candidate(List.of(), true, 0, 1));
    } else if (json.currentToken() == JsonToken.START_OBJECT) {
      while (!settled && json.nextToken() == JsonToken.FIELD_NAME) {
        String key = json.currentName();
        json.nextToken();
        if (keys.size() < MOST_LISTS) {
          keys.add(key);
        }
        survey(json, List.of(key));
      }
    }
  }

  private void survey(JsonParser json, List<String> path) throws IOException {
    String key = key(path);
    boolean isList = json.currentToken() == JsonToken.START_ARRAY;
    if (NODES.contains(key) && json.currentToken().isStructStart()) {
      if (path.size() == 1 || nodeLists.size() < MOST_LISTS) {
        nodeLists.add(path);
      }
      json.skipChildren();
    } else if (!isList || key.equals("graphs")) {
      forEachChild(json, path, child -> survey(json, child));
    } else {
      surveyList(json, path, key);
    }
  }

  private void surveyList(JsonParser json, List<String> path, String key) throws IOException {
    long line = json.currentTokenLocation().getLineNr();
    JsonToken first = json.nextToken();
    boolean named = LINKS.contains(key) || key.matches(OTHER_LINKS);
    boolean hasLink = false;
    if (first != JsonToken.END_ARRAY) {
      JsonItem item = JsonItem.read(json, true);
      List<String> given = graph.settings().ends();
      hasLink =
          (first.isStructStart() && (key.equals(ADJACENCY) || key.equals(MIXED)))
              || (named
                  ? item.find(part -> part.ends(given, true) != null) != null
                  : first == JsonToken.START_OBJECT && item.isLink(given));
    }
    Candidate candidate = new Candidate(path, hasLink, nodeLists.size(), line);
    if ((hasLink || named) && (path.size() == 1 || candidates.size() < MOST_LISTS)) {
      candidates.add(candidate);
    }
    settled =
        candidate.rank() == 0
            && path.size() == 1
            && nodeLists.stream().anyMatch(list -> list.size() == 1);
    while (!settled && first != JsonToken.END_ARRAY && json.nextToken() != JsonToken.END_ARRAY) {
      json.skipChildren();
    }
  }

  /** Picks the lists, and refuses a file in which none or several could be the links. */
  void choose() {
    Comparator<Candidate> order =
        Comparator.comparingInt(Candidate::rank).thenComparingInt(list -> list.path().size());
    candidates.sort(order);
    if (candidates.isEmpty()) {
      throw graph
          .file()
          .error(
              "the JSON has no list \"links\" or \"edges\", so it is no node-link graph"
                  + (keys.isEmpty() ? "" : "; its keys are " + Messages.listed(keys)));
    }
    Candidate best = candidates.get(0);
    links = best.path();
    for (Candidate other : candidates.subList(1, candidates.size())) {
      if (order.compare(best, other) == 0 && !holdsLinks(other.path())) {
        throw graph.error(
            other.line(),
            "both "
                + spelled(links)
                + " and "
                + spelled(other.path())
                + " could be the links; keep one graph in the file, with its links under \"links\"");
      }
    }
    nodes =
        key(links).equals(MIXED)
            ? links
            : nodeLists.stream()
                .filter(list -> leadsOn(parent(list)))
                .max(Comparator.comparingInt(List::size))
                .orElse(null);
    nodesFirst = nodes == null || nodeLists.subList(0, best.nodeListsBefore()).contains(nodes);
  }

  private static String spelled(List<String> path) {
    return Messages.quoted(String.join(".", path));
  }

  /** Tells of a list that was taken for the links by its items alone. */
  void note() {
    if (!LINKS.contains(key(links))) {
      graph.note("took the list " + spelled(links) + " for the links");
    }
  }

  boolean holdsNodes(List<String> path) {
    return path.equals(nodes);
  }

  boolean isMainList(List<String> path) {
    return path.equals(links);
  }

  /** A graph may have both "links" and "edges". */
  boolean holdsLinks(List<String> path) {
    return isMainList(path)
        || (path.size() == links.size()
            && LINKS.contains(key(links))
            && LINKS.contains(key(path))
            && parent(path).equals(parent(links)));
  }

  /** Returns whether the lists lie within the value at a path. */
  boolean leadsOn(List<String> path) {
    return path.size() < links.size() && links.subList(0, path.size()).equals(path);
  }

  /** Returns whether one pass meets all the nodes before any link. */
  boolean hasNodesFirst() {
    return nodesFirst;
  }
}
