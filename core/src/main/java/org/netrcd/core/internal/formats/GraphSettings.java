package org.netrcd.core.internal.formats;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.GraphFormat;

/**
 * What the user has said about a graph file; null, or an empty list, leaves it to the file.
 *
 * @param ends the two columns of a link's ends, each a name or a number from 1
 * @param noLink what stands for no link, as {@link NoLink} reads it
 * @param addedFormats the user's own formats, which come before the built-in ones
 */
public record GraphSettings(
    @Nullable String format,
    List<String> ends,
    @Nullable String nodeKey,
    @Nullable String linkCost,
    @Nullable String linkReliability,
    @Nullable String linkCapacity,
    @Nullable String noLink,
    List<GraphFormat> addedFormats) {
  /** The node key by which the nodes of a matrix take the ids of the nodes file in its order. */
  public static final String ROW_ORDER = "order";

  public static final GraphSettings NONE =
      new GraphSettings(null, List.of(), null, null, null, null, null, List.of());
}
