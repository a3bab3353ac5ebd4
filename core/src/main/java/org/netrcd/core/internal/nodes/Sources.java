package org.netrcd.core.internal.nodes;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.GraphFormat;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.formats.GraphSettings;

/** The settings of a {@code ProblemReader}, which changes only a fresh copy. */
public final class Sources {
  /** The shape or the file, as the user wrote it. */
  public final String graph;

  /** The graph's file, or null for a shape. */
  public final @Nullable Path file;

  public @Nullable Path nodes;
  public @Nullable String format;
  public List<GraphFormat> addedFormats = List.of();
  public List<String> ends = List.of();
  public @Nullable String nodeKey;
  public @Nullable String linkCost;
  public @Nullable String linkReliability;
  public @Nullable String linkCapacity;
  public @Nullable String noLink;
  public Map<String, String> columns = Map.of();
  public boolean caseLoad = true;
  public boolean largestComponent;
  public long seed;
  public Consumer<String> notes = note -> {};
  public Setting.Names names = Setting::spelled;

  public Sources(String graph, @Nullable Path file) {
    this.graph = graph;
    this.file = file;
  }

  public Sources copy() {
    Sources copy = new Sources(graph, file);
    copy.nodes = nodes;
    copy.largestComponent = largestComponent;
    copy.columns = columns;
    copy.caseLoad = caseLoad;
    copy.format = format;
    copy.addedFormats = addedFormats;
    copy.ends = ends;
    copy.nodeKey = nodeKey;
    copy.linkCost = linkCost;
    copy.linkReliability = linkReliability;
    copy.linkCapacity = linkCapacity;
    copy.noLink = noLink;
    copy.seed = seed;
    copy.notes = notes;
    copy.names = names;
    return copy;
  }

  /** Returns a setting that was given and that only a graph file can use, or null. */
  @Nullable Setting fileSetting() {
    if (linkCost != null || linkReliability != null) {
      return linkCost != null ? Setting.LINK_COST : Setting.LINK_RELIABILITY;
    }
    if (linkCapacity != null || noLink != null) {
      return noLink != null ? Setting.NO_LINK : Setting.LINK_CAPACITY;
    }
    return format != null
        ? Setting.FORMAT
        : nodeKey != null ? Setting.NODE_KEY : ends.isEmpty() ? null : Setting.ENDS;
  }

  GraphSettings graphSettings() {
    return new GraphSettings(
        format, ends, nodeKey, linkCost, linkReliability, linkCapacity, noLink, addedFormats);
  }

  @Override
  public String toString() {
    return graph + (nodes == null ? "" : " with " + nodes);
  }
}
