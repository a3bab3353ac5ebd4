package org.netrcd.core.internal.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One node or link of a JSON file. Its own fields come before those that it has in a wrapper, so an
 * attribute that happens to be named "source" or "id" does not take the place of the real one.
 *
 * @param own the values of its own fields as text
 * @param numbers the keys of those that were numbers
 * @param wrapped the objects in which it keeps more fields, by their keys
 */
record JsonItem(Map<String, String> own, Set<String> numbers, Map<String, JsonItem> wrapped) {
  /** Cytoscape keeps all of an item in this wrapper, its id and ends included. */
  static final String DATA = "data";

  /** The objects in which Cytoscape, graphology, JGF and others keep an item's fields. */
  private static final Set<String> WRAPPERS = Set.of(DATA, "attributes", "metadata", "properties");

  private static final List<List<String>> ENDS =
      List.of(
          List.of("source", "target"),
          List.of("from", "to"),
          List.of("src", "dst"),
          List.of("u", "v"));

  private JsonItem() {
    this(new LinkedHashMap<>(), new HashSet<>(), new LinkedHashMap<>());
  }

  /** Reads an object; or a bare value as an id; or an array as a link's ends and its weight. */
  static JsonItem read(JsonParser json, boolean isLink) throws IOException {
    JsonItem item = new JsonItem();
    if (json.currentToken() == JsonToken.START_OBJECT) {
      item.readObject(json);
    } else if (json.currentToken() == JsonToken.START_ARRAY && isLink) {
      List<String> keys = List.of("source", "target", "weight");
      for (int k = 0; json.nextToken() != JsonToken.END_ARRAY; k++) {
        if (k == 2 && json.currentToken() == JsonToken.START_OBJECT) {
          item.wrapped.put("attributes", read(json, false));
        } else if (k < keys.size()) {
          item.put(keys.get(k), json);
        } else {
          json.skipChildren();
          item.own.clear();
        }
      }
    } else {
      item.put("id", json);
    }
    return item;
  }

  private void put(String key, JsonParser json) throws IOException {
    if (json.currentToken().isNumeric()) {
      numbers.add(key);
    }
    own.putIfAbsent(key, value(json, false));
  }

  private void readObject(JsonParser json) throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String key = json.currentName();
      JsonToken token = json.nextToken();
      if (token == JsonToken.START_OBJECT && WRAPPERS.contains(key)) {
        wrapped.put(key, read(json, false));
      } else if (token == JsonToken.START_OBJECT
          && ENDS.stream().noneMatch(pair -> pair.contains(key))) {
        json.skipChildren();
      } else if (token != JsonToken.VALUE_NULL) {
        put(key, json);
      }
    }
  }

  /** Returns all fields, of which the least deep wins. */
  Map<String, String> fields() {
    if (wrapped.isEmpty()) {
      return own;
    }
    Map<String, String> all = new LinkedHashMap<>(own);
    wrapped.values().forEach(inner -> inner.fields().forEach(all::putIfAbsent));
    return all;
  }

  /** Returns the least deep part of this item that passes a test, looking in "data" first. */
  @Nullable JsonItem find(Predicate<JsonItem> test) {
    if (test.test(this)) {
      return this;
    }
    JsonItem found = wrapped.containsKey(DATA) ? wrapped.get(DATA).find(test) : null;
    for (Map.Entry<String, JsonItem> inner : wrapped.entrySet()) {
      found = found != null || inner.getKey().equals(DATA) ? found : inner.getValue().find(test);
    }
    return found;
  }

  @Nullable String id() {
    return own.getOrDefault("id", own.get("key"));
  }

  boolean isNamed() {
    return id() != null || own.containsKey(NodeNames.NAME);
  }

  /**
   * Returns the own keys of a link's two ends, or null.
   *
   * @param given the keys that the user named, if any
   * @param isLink whether the item is known to be a link, so that keys such as node1 and node2 do
   */
  @Nullable List<String> ends(List<String> given, boolean isLink) {
    for (List<String> keys : given.isEmpty() ? ENDS : List.of(given)) {
      if (own.containsKey(keys.get(0)) && own.containsKey(keys.get(1))) {
        return keys;
      }
    }
    List<String> keys = given.isEmpty() ? List.copyOf(own.keySet()) : List.of();
    Ends ends = isLink || !isNamed() ? EdgeHeaders.likely(keys) : EdgeHeaders.sure(keys);
    return ends == null ? null : List.of(keys.get(ends.source()), keys.get(ends.target()));
  }

  /** Returns whether an item that could be a node is a link: it, or its "data", has two ends. */
  boolean isLink(List<String> given) {
    JsonItem data = wrapped.get(DATA);
    return ends(given, false) != null || (data != null && data.ends(given, false) != null);
  }

  /** Spells an array as Python spells the tuple that it was, and a whole node by its id. */
  private static String value(JsonParser json, boolean inTuple) throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      StringJoiner tuple = new StringJoiner(", ", "(", ")");
      while (json.nextToken() != JsonToken.END_ARRAY) {
        tuple.add(value(json, true));
      }
      return tuple.toString();
    }
    if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, String> node = read(json, false).fields();
      return node.getOrDefault("id", node.getOrDefault("name", ""));
    }
    boolean quoted = inTuple && json.currentToken() == JsonToken.VALUE_STRING;
    return quoted ? "'" + json.getText() + "'" : json.getText();
  }
}
