package org.netrcd.core.internal.formats;

import java.util.Objects;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.XmlElements;

/** GEXF, Gephi's own format, with nested nodes flattened and time ignored. */
final class GexfFormat extends BuiltInFormat {
  GexfFormat() {
    super("gexf", "gexf");
  }

  @Override
  public boolean recognises(String opening) {
    return opening.stripLeading().startsWith("<")
        && opening.contains("<gexf")
        && !opening.contains("<graphml");
  }

  @Override
  void parse(Graph graph) {
    XmlElements xml = new XmlElements(graph.file());
    if (!xml.next() || !xml.name().equals("gexf")) {
      throw graph.error(
          xml.line(), "the XML is not GEXF: its root is " + Messages.quoted(xml.name()));
    }
    Declarations declared = new Declarations(graph);
    XmlAttributes keys = new XmlAttributes(graph, declared, xml);
    graph.attributes().defaultWeightToOne();
    String scope = "";
    String key = "";
    int node = -1;
    while (keys.next()) {
      switch (xml.isForeign() ? "" : xml.name()) {
        case "attributes" -> scope = String.valueOf(xml.attribute("class"));
        case "attribute" -> {
          key = String.valueOf(xml.attribute("id"));
          keys.declare(key, xml.attribute("title"), scope);
        }
        case "default" -> keys.byDefault(scope.equals("edge") ? key : "", xml.text());
        case "node" -> {
          node = declared.node(xml.attribute("id"), xml.line());
          graph.names().offer(node, NodeNames.LABEL, xml.attribute("label"));
        }
        case "nodes" -> {
          if (node >= 0 && xml.depth() > 3) {
            declared.group(node);
          }
        }
        case "edge" -> {
          node = -1;
          keys.openEdge();
          keys.setFromTag("weight");
        }
        case "attvalue" -> readValue(graph, xml, keys, node);
        case "graph", "edges", "attvalues" -> {}
        default -> xml.skipContent();
      }
    }
    declared.finish();
  }

  private static void readValue(Graph graph, XmlElements xml, XmlAttributes keys, int node) {
    String key =
        Objects.requireNonNullElse(xml.attribute("for"), String.valueOf(xml.attribute("id")));
    String value = Objects.requireNonNullElse(xml.attribute("value"), "");
    if (node >= 0) {
      graph.names().offer(node, keys.ofNode(key), value);
    } else if (keys.edgeWants(key)) {
      keys.setOnEdge(key, value);
    }
  }
}
