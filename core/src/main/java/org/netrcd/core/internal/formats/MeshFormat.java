package org.netrcd.core.internal.formats;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.graphs.LinkShares;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;
import org.netrcd.core.internal.io.TextRows;

/** The mesh format of METIS: the number of elements, and then the nodes of one on each row. */
final class MeshFormat extends PlainFormat {
  /** Links every two nodes of an element, as the nodal graph of METIS does. */
  static final MeshFormat NODAL = new MeshFormat("mesh", "a METIS mesh", "mesh");

  /** Links only the nodes that follow each other around an element. */
  static final MeshFormat SIDES = new MeshFormat("polygons", "a mesh of polygons");

  /** The nodes of an element, for each type that METIS 4 puts after the count. */
  private static final int[] NODES_BY_TYPE = {0, 3, 4, 8, 4};

  /** Fewer links with whole weights can fit together like triangles by chance. */
  private static final int BEYOND_CHANCE = 12;

  private MeshFormat(String name, String description, String... extensions) {
    super(name, description, extensions);
  }

  @Override
  boolean mayFit(Sample sample) {
    List<Row> rows = sample.rows();
    if (!isNodal() || rows.size() < 3 || !startsWithCount(rows.get(0))) {
      return false;
    }
    long count = Long.parseLong(rows.get(0).cell(0));
    return (sample.isWhole() ? count == rows.size() - 1 : count >= rows.size() - 1)
        && rows.stream()
            .skip(1)
            .allMatch(row -> row.width() > 2 && Words.all(row.cells(), Words::isCount));
  }

  private static boolean startsWithCount(Row row) {
    return Words.isCount(row.cell(0))
        && (row.width() == 1 || (row.width() == 2 && row.cell(1).matches("[0-4]")));
  }

  private boolean isNodal() {
    return !extensions().isEmpty();
  }

  @Override
  boolean explainsRefusal() {
    return false;
  }

  @Override
  void parse(Graph graph) {
    List<Row> first = graph.sample().rows();
    if (first.size() < 2 || !startsWithCount(first.get(0)) || first.get(1).width() < 3) {
      throw graph
          .file()
          .error("a mesh starts with the number of its elements, each of 3 nodes or more");
    }
    if (!graph.isOnTrial()) {
      graph.confirm();
    }
    Elements elements = new Elements(graph);
    long[] pairs = elements.pairs(isNodal());
    long[] links =
        IntStream.range(0, pairs.length)
            .filter(k -> k == 0 || pairs[k] != pairs[k - 1])
            .mapToLong(k -> pairs[k])
            .toArray();
    if (graph.settings().format() == null) {
      judge(graph, elements, pairs.length - links.length);
    }
    int base = elements.used.get(0) ? 0 : 1;
    graph.requireRoom(elements.used.length() - base, links.length, elements.line);
    if (base == 1) {
      graph.numberNodes(elements.used.length() - 1, elements.line);
    }
    for (int node = 0; base == 0 && node < elements.used.length(); node++) {
      graph.node(String.valueOf(node), elements.line);
    }
    for (long link : links) {
      graph.link((int) (link >> 32) - base, (int) link - base, elements.line);
    }
  }

  /** Elements share sides and leave no node out, as links with whole weights do not. */
  private static void judge(Graph graph, Elements elements, int sharedPairs) {
    boolean simplices = elements.areSimplices();
    if (graph.isOnTrial()) {
      if (elements.used.nextClearBit(1) < elements.used.length()
          || !(simplices || (elements.widest > 3 && sharedPairs >= elements.count - 1))) {
        throw graph.file().error("the rows do not fit together as the elements of a mesh");
      }
      if (elements.count >= BEYOND_CHANCE || elements.widest > 3) {
        graph.confirm();
      }
    }
    if (elements.widest > 3 && !simplices) {
      throw graph.error(
          elements.line,
          "this counts the elements of a mesh, which are not all triangles or tetrahedra; give "
              + graph.file().setting(Setting.FORMAT, NODAL.name())
              + " to link every two nodes of an element, as METIS does, or "
              + graph.file().setting(Setting.FORMAT, SIDES.name())
              + " for a polygon's sides alone");
    }
    if (!graph.isOnTrial()) {
      graph.note("read as " + NODAL.description());
    }
  }

  /** The elements' nodes, one element after another. */
  private static final class Elements {
    final BitSet used = new BitSet();
    final long line;
    int count;
    int widest;
    private long pairCount;
    private int[] nodes = new int[16];
    private int[] starts = new int[16];

    Elements(Graph graph) {
      TextRows rows = graph.rows();
      rows.next();
      line = rows.line();
      long promised = rows.whole(0);
      // In METIS 5, the second number counts the weights before each element's nodes.
      int code = rows.count() > 1 ? (int) rows.whole(1) : 0;
      int weights = graph.sample().rows().get(1).width() == NODES_BY_TYPE[code] ? 0 : code;
      while (rows.next()) {
        read(graph, rows, weights);
      }
      if (count != promised) {
        throw graph.error(
            line,
            "this counts "
                + promised
                + " elements of a mesh, but the file has "
                + count
                + "; it may be truncated");
      }
    }

    private void read(Graph graph, TextRows rows, int weights) {
      int from = starts[count];
      int width = rows.count() - weights;
      if (width < 3) {
        throw rows.error("an element of a mesh needs 3 nodes or more; the file may be truncated");
      }
      pairCount += (long) width * (width - 1) / 2;
      graph.requireRoom(0, pairCount, rows.line());
      if (from + width > nodes.length) {
        nodes = Arrays.copyOf(nodes, from + from / 2 + width);
      }
      for (int k = 0; k < width; k++) {
        long node = rows.whole(weights + k);
        graph.requireRoom(node, 0, rows.line());
        nodes[from + k] = (int) node;
        used.set((int) node);
        for (int earlier = 0; graph.isOnTrial() && earlier < k; earlier++) {
          if (nodes[from + earlier] == node) {
            throw rows.error("the element has a node twice");
          }
        }
      }
      if (count + 2 > starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      starts[++count] = from + width;
      widest = Math.max(widest, width);
    }

    /** Returns, sorted, all pairs of nodes in each element, or those on its sides. */
    long[] pairs(boolean all) {
      LongStream.Builder pairs = LongStream.builder();
      for (int element = 0; element < count; element++) {
        int first = starts[element];
        int last = starts[element + 1] - 1;
        for (int a = first; a < last; a++) {
          for (int b = a + 1; b <= last; b++) {
            if (all || b == a + 1 || (a == first && b == last)) {
              pairs.add(LinkShares.key(nodes[a], nodes[b]));
            }
          }
        }
      }
      return pairs.build().sorted().toArray();
    }

    /**
     * Triangles meet in sides and tetrahedra in faces: in all their nodes but one. At most two meet
     * in each, and there are enough meetings to join them all. Quadrilaterals never meet like that.
     */
    boolean areSimplices() {
      if (starts[count] != (long) count * widest) {
        return false;
      }
      long[] faces = new long[starts[count]];
      for (int element = 0; element < count; element++) {
        long all = 0;
        for (int at = starts[element]; at < starts[element + 1]; at++) {
          faces[at] = new SplittableRandom(nodes[at]).nextLong();
          all += faces[at];
        }
        for (int at = starts[element]; at < starts[element + 1]; at++) {
          // A face is known by the sum of its nodes' hashes.
          faces[at] = all - faces[at];
        }
      }
      Arrays.sort(faces);
      int meetings = 0;
      for (int at = 1; at < faces.length; at++) {
        if (at > 1 && faces[at] == faces[at - 2]) {
          return false;
        }
        meetings += faces[at] == faces[at - 1] ? 1 : 0;
      }
      return meetings >= Math.max(1, count - 1);
    }
  }
}
