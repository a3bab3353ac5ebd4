package org.netrcd.core.internal.formats;

import java.util.Arrays;
import java.util.List;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.Messages;

/** Ids that are spelled differently, and may be one node. */
public final class Spellings {
  /** Whole numbers up to here are exact in a double. */
  private static final double EXACT = 1e15;

  private Spellings() {}

  /** Returns "3" for "3.0" and NumPy's "3.000e+00", and any other id as it is. */
  public static String plain(String id) {
    if (id.indexOf('.') < 1 || (id.startsWith("0") && !id.startsWith("0."))) {
      return id;
    }
    double value = Decimals.parse(id);
    return value == Math.rint(value) && Math.abs(value) < EXACT ? String.valueOf((long) value) : id;
  }

  /** Merges 3 with 3.0, as a column with a gap turns into floats; and notes A beside a. */
  static void reconcile(Graph graph) {
    if (graph.isOnTrial()) {
      refuseGaps(graph);
    }
    if (graph.ids().hasDecimals()) {
      mergeFloats(graph);
    }
    List<String> twins = graph.ids().differingInCase();
    if (!twins.isEmpty()) {
      String text =
          "ids that differ only in case, such as "
              + Messages.quoted(twins.get(0))
              + " and "
              + Messages.quoted(twins.get(1))
              + ", are different nodes";
      graph.note(text);
      graph.hint("; " + text);
    }
  }

  /** Among numbers, R's NA is a missing end, and would join all the links that lack one. */
  private static void refuseGaps(Graph graph) {
    for (String gap : List.of("NA", "N/A", "n/a", "#N/A", "NaN", "nan", "None", "null", "NULL")) {
      int node = graph.ids().indexOf(gap);
      if (node >= 0 && Words.all(graph.ids(), id -> id.equals(gap) || Decimals.isNumber(id))) {
        throw graph.error(
            graph.lineOf(node),
            "a link's end is missing: "
                + Messages.quoted(gap)
                + ". If that is a node, give "
                + graph.file().setting(Setting.FORMAT, EdgeListFormat.PLAIN.name()));
      }
    }
  }

  private static void mergeFloats(Graph graph) {
    Ids ids = graph.ids();
    String twin = null;
    boolean fractions = false;
    for (int node = 0; node < ids.size(); node++) {
      String id = ids.get(node);
      String plain = plain(id);
      if (plain.equals(id)) {
        fractions |= id.indexOf('.') >= 0 && Decimals.isNumber(id);
      } else if (twin == null && ids.contains(plain)) {
        twin = id;
      }
    }
    if (twin == null) {
      return;
    }
    String both = Messages.quoted(twin) + " and " + Messages.quoted(plain(twin));
    if (fractions) {
      graph.note(both + " are different nodes, since other ids have decimals too");
      return;
    }
    Ids merged = new Ids();
    int[] numbers = new int[ids.size()];
    Arrays.setAll(numbers, node -> merged.intern(plain(ids.get(node))));
    graph.renumber(numbers, merged);
    graph.note("took ids such as " + both + " for the same node");
  }
}
