package org.netrcd.core.internal.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Limits;
import org.netrcd.core.internal.io.Messages;

/**
 * Streams the nodes and links out of the lists that a {@link JsonOutline} has found. Links need the
 * nodes first, so a file that has them the other way round is read once more.
 */
final class NodeLinkParser {
  /** What the ends of a link refer to. */
  private enum Reference {
    /** A node's id or, failing that, its name. */
    ID,
    /** The id in a node's "data", although the node has a name of its own. */
    WRAPPED_ID,
    /** A node's position in its list, as in D3. */
    POSITION
  }

  private interface Pass {
    void read(JsonParser json) throws IOException;
  }

  private final Graph graph;
  private final Declarations declared;
  private final JsonOutline outline;
  private final Reference reference;
  private final boolean byPosition;
  private final List<String> givenEnds;
  private boolean secondPass;
  private boolean nodesRead;
  private boolean idsMissed;
  private boolean idsWrapped;
  private boolean namedByName;
  private boolean namesAreNumbers;

  private NodeLinkParser(Graph graph, JsonOutline outline, Reference reference) {
    this.graph = graph;
    this.outline = outline;
    this.reference = reference;
    byPosition = reference == Reference.POSITION;
    givenEnds = graph.settings().ends();
    declared = new Declarations(graph);
  }

  static void read(Graph graph) {
    graph.file().mark();
    JsonOutline outline = new JsonOutline(graph);
    pass(graph, outline::survey);
    outline.choose();
    NodeLinkParser parser = new NodeLinkParser(graph, outline, Reference.ID);
    try {
      parser.readAll();
    } catch (InputException e) {
      if (!(parser.idsWrapped && succeeds(graph, outline, Reference.WRAPPED_ID))) {
        if (!(parser.idsMissed && succeeds(graph, outline, Reference.POSITION))) {
          throw e;
        }
        graph.note("took the links' ends for positions in the list of nodes, from 0");
      }
    }
    outline.note();
  }

  private static boolean succeeds(Graph graph, JsonOutline outline, Reference reference) {
    try {
      new NodeLinkParser(graph, outline, reference).readAll();
      return true;
    } catch (InputException e) {
      return false;
    }
  }

  private void readAll() {
    graph.restart();
    pass(graph, this::readRoot);
    if (!outline.hasNodesFirst()) {
      secondPass = true;
      graph.file().rewind();
      pass(graph, this::readRoot);
    }
    // Three rows of three numbers would pass for three links with their weights.
    if (!nodesRead && graph.links() == 3 && graph.merged().links() < 3) {
      throw graph.file().error("the JSON looks like a matrix; save that as CSV");
    }
  }

  private static void pass(Graph graph, Pass pass) {
    StreamReadConstraints limits =
        StreamReadConstraints.builder()
            .maxNestingDepth((int) Limits.NESTING.value())
            .maxNumberLength((int) Limits.LINE.value())
            .maxNameLength((int) Limits.LINE.value())
            .maxStringLength((int) Limits.LINE.value())
            .build();
    JsonFactory factory =
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                JsonReadFeature.ALLOW_TRAILING_COMMA,
                JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .streamReadConstraints(limits)
            .build();
    try (JsonParser json = factory.createParser(graph.text())) {
      json.nextToken();
      pass.read(json);
    } catch (StreamConstraintsException e) {
      boolean deep = String.valueOf(e.getMessage()).contains("nesting");
      Limits passed = deep ? Limits.NESTING : Limits.LINE;
      throw graph
          .file()
          .error(
              (deep ? "" : "one JSON value counts as ")
                  + passed.passed("at least " + (passed.value() + 1)));
    } catch (JsonProcessingException e) {
      String detail = String.valueOf(e.getOriginalMessage()).split("[(\\[:]", 2)[0].strip();
      String cause =
          "the JSON is malformed or truncated: " + detail.replaceAll("[\\p{Cc}\\p{Z}]", " ");
      throw e.getLocation() == null
          ? graph.file().error(cause)
          : graph.error(e.getLocation().getLineNr(), cause);
    } catch (IOException e) {
      throw graph.file().error("cannot be read: " + Messages.reason(e));
    }
  }

  private static long line(JsonParser json) {
    return json.currentTokenLocation().getLineNr();
  }

  private void readRoot(JsonParser json) throws IOException {
    readValue(json, List.of());
    if (json.nextToken() != null) {
      throw graph.error(line(json), "more follows the JSON's end; keep one graph in the file");
    }
  }

  private void readValue(JsonParser json, List<String> path) throws IOException {
    boolean isList = json.currentToken() == JsonToken.START_ARRAY;
    boolean nodes = outline.holdsNodes(path) && !secondPass;
    boolean links = outline.holdsLinks(path) && (secondPass || outline.hasNodesFirst());
    if (isList && (nodes || links)) {
      readList(json, path, nodes);
    } else if (nodes && json.currentToken() == JsonToken.START_OBJECT) {
      while (json.nextToken() == JsonToken.FIELD_NAME) {
        String id = json.currentName();
        json.nextToken();
        addNode(JsonItem.read(json, false), id, line(json));
      }
    } else if (outline.leadsOn(path)) {
      JsonOutline.forEachChild(json, path, child -> readValue(json, child));
    } else {
      json.skipChildren();
    }
  }

  private void readList(JsonParser json, List<String> path, boolean forNodes) throws IOException {
    boolean mixed = outline.holdsNodes(path) && outline.holdsLinks(path);
    boolean isExtra = !outline.isMainList(path);
    boolean isAdjacency = JsonOutline.key(path).equals(JsonOutline.ADJACENCY);
    for (int k = 0; json.nextToken() != JsonToken.END_ARRAY; k++) {
      long line = line(json);
      if (isAdjacency) {
        readNeighbours(json, k);
        continue;
      }
      boolean bare = json.currentToken() != JsonToken.START_OBJECT;
      JsonItem item = JsonItem.read(json, mixed || !forNodes);
      boolean isNode = mixed ? !bare && !item.isLink(givenEnds) : forNodes;
      if (isNode && forNodes) {
        addNode(item, null, line);
      } else if (!isNode && !forNodes) {
        JsonItem ends = item.find(part -> part.ends(givenEnds, true) != null);
        // Beside "edges", a list "links" may hold web addresses.
        isExtra &= ends == null;
        if (!isExtra) {
          addLink(item, ends, line);
        }
      }
    }
  }

  /** NetworkX's adjacency_data lists the neighbours of each node in turn. */
  private void readNeighbours(JsonParser json, int node) throws IOException {
    if (json.currentToken() != JsonToken.START_ARRAY || node >= graph.ids().size()) {
      throw graph.error(line(json), "\"adjacency\" should hold a list of neighbours for each node");
    }
    while (json.nextToken() != JsonToken.END_ARRAY) {
      boolean bare = json.currentToken() != JsonToken.START_OBJECT;
      Map<String, String> item = JsonItem.read(json, false).fields();
      if (bare) {
        throw graph.error(line(json), "\"adjacency\" should hold objects with an \"id\"");
      }
      String other = item.remove("id");
      link(node, end(other, line(json)), item, line(json));
    }
  }

  private void addNode(JsonItem item, @Nullable String key, long line) {
    nodesRead = true;
    JsonItem data = item.wrapped().get(JsonItem.DATA);
    boolean rivalled = item.id() == null && item.isNamed() && data != null && data.id() != null;
    idsWrapped |= rivalled;
    JsonItem named =
        rivalled && reference == Reference.WRAPPED_ID ? data : item.find(JsonItem::isNamed);
    Map<String, String> fields = item.fields();
    String id = key != null || named == null ? key : named.id();
    if (id == null) {
      id = fields.getOrDefault(NodeNames.NAME, fields.get(NodeNames.LABEL));
      namedByName = true;
      namesAreNumbers |= named != null && named.numbers().contains(NodeNames.NAME);
    }
    // With no ids, the names stand in; a file whose names repeat or are missing goes by position.
    if (namedByName && (id == null || graph.ids().contains(id)) && !byPosition) {
      idsMissed = true;
    }
    boolean counted = byPosition && namedByName;
    int node =
        declared.node(counted ? String.valueOf(graph.ids().size()) : legible(id, line), line);
    fields.forEach((name, value) -> graph.names().offer(node, name, value));
    if (counted) {
      graph.names().useByDefault();
    }
  }

  private @Nullable String legible(@Nullable String id, long line) {
    if (id != null && id.indexOf(0xfffd) >= 0) {
      throw graph.error(line, "the text is not valid UTF-8; save the file as UTF-8");
    }
    return id;
  }

  /** Adds a link, whose ends are in the given part of it. */
  private void addLink(JsonItem item, @Nullable JsonItem ends, long line) {
    List<String> keys = ends == null ? null : ends.ends(givenEnds, true);
    if (ends == null || keys == null) {
      throw graph.error(
          line,
          "a link of the JSON has no \"source\" and \"target\""
              + (item.fields().size() < 2
                  ? ""
                  : "; name two of its keys, "
                      + Messages.listed(item.fields().keySet())
                      + ", with "
                      + graph.file().setting(Setting.ENDS)));
    }
    // The names "0", "1" and "2" are not what the number 1 refers to.
    idsMissed = !byPosition && namedByName && !namesAreNumbers && ends.numbers().contains("source");
    if (idsMissed) {
      throw graph.error(line, "a link ends at a number, which is no node's name or position");
    }
    int source = end(ends.own().remove(keys.get(0)), line);
    int target = end(ends.own().remove(keys.get(1)), line);
    link(source, target, item.fields(), line);
  }

  private void link(int a, int b, Map<String, String> fields, long line) {
    fields.forEach((key, value) -> graph.attributes().offer(key, value, line));
    graph.link(a, b, line);
  }

  private int end(@Nullable String id, long line) {
    if (id == null || id.isEmpty()) {
      throw graph.error(line, "a link lacks an end");
    }
    if (!nodesRead) {
      return declared.end(legible(id, line), "end", line);
    }
    boolean isPosition = Words.isCount(id) && Long.parseLong(id) < graph.ids().size();
    int node = !byPosition ? graph.ids().indexOf(id) : isPosition ? Integer.parseInt(id) : -1;
    if (node < 0) {
      idsMissed = isPosition;
      throw graph.error(line, "a link ends at " + Messages.quoted(id) + ", which is no node's id");
    }
    return node;
  }
}
