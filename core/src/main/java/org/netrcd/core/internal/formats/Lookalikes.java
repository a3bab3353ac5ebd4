package org.netrcd.core.internal.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;

/** Files that are not read, but could pass for a table of links and give the wrong network. */
final class Lookalikes {
  /** A format's name, and then texts in lower case that start one of its first lines. */
  private static final String[][] SIGNS = {
    {"a web page", "<html"},
    {"a PSS/E raw file", "@!ic", "0 / end of bus data", "0 /end of bus data"},
    {"a PYPOWER case", "ppc = {", "ppc[\"", "ppc['"},
    {"an IEEE Common Data Format file", "bus data follows"},
    {"an OpenDSS script", "new circuit.", "new line.", "new object="},
    {"a UCINET DL file", "dl n=", "dl n =", "dl nr=", "dl, n=", "format = ", "format="},
    {"a GDF file", "nodedef>"},
    {"a VNA file", "*node data", "*tie data"},
    {"a LEDA file", "leda.graph"},
    {"a Tulip file", "(tlp "},
    {"a TSPLIB file", "edge_weight_type", "node_coord_section"},
    {"a TNTP file", "<number of nodes>"},
    {"a SteinLib file", "33d32945"},
    {
      "a mesh that is not in the format of METIS",
      "meshversionformatted",
      "mfem mesh",
      "$meshformat"
    },
    {"a pose graph that is not in the format of g2o", "odometry 0 1 "},
    {"a graph6 file", ">>graph6<<", ">>sparse6<<"},
  };

  private static final Map<String, String> EXTENSIONS =
      Map.of(
          "html",
          "a web page",
          "raw",
          "a PSS/E raw file",
          "py",
          "a PYPOWER case or other Python",
          "dl",
          "a UCINET DL file",
          "lgl",
          "an LGL file",
          "yaml",
          "YAML",
          "yml",
          "YAML");

  private Lookalikes() {}

  /** Refuses such a file by name. */
  static void refuse(InputFile file, Sample sample) {
    List<Row> rows = sample.rows();
    if (rows.isEmpty()) {
      return;
    }
    if (isNodesFile(rows)) {
      throw file.error(
          "this is a nodes file, not a graph; give it to " + file.setting(Setting.NODES));
    }
    if (rows.get(0).cell(0).startsWith("version") && file.opening().contains("git-lfs")) {
      throw file.error("this is a Git LFS pointer, not the file itself; run git lfs pull");
    }
    String kind = kind(file.extension(), sample);
    if (kind != null) {
      throw file.error(
          "this looks like "
              + kind
              + ", which is not supported; save the graph as GraphML, or as one link on each row"
              + " under the header source,target. If it is such rows already, give "
              + file.setting(Setting.FORMAT, EdgeListFormat.PLAIN.name()));
    }
  }

  private static @Nullable String kind(String extension, Sample sample) {
    for (String line : sample.lines()) {
      String text = line.strip();
      for (int k = 0; k < SIGNS.length && !text.isEmpty(); k++) {
        for (int sign = 1; sign < SIGNS[k].length; sign++) {
          if (text.regionMatches(true, 0, SIGNS[k][sign], 0, SIGNS[k][sign].length())) {
            return SIGNS[k][0];
          }
        }
      }
    }
    // A PSS/E case starts with its kind and its base power, and then has quoted bus names.
    String first = sample.lines().get(0).replace(" ", "");
    if (first.startsWith("0,100.")
        && (first.contains("/") || sample.lines().stream().anyMatch(line -> line.contains("'")))) {
      return SIGNS[1][0];
    }
    if (sample.rows().size() > 1 && isMultilineList(sample)) {
      return "NetworkX's multiline adjacency list";
    }
    String start = sample.lines().get(sample.rows().get(0).line() - 1).replace(" ", "");
    if (start.contains("=[")) {
      return "a matrix in MATLAB or Python code";
    }
    if (start.matches("(?:\\w+=)?(?:\\{|\\{[^{}]+:.*|\\[\\(.*)")
        || (start.startsWith("((") && sample.rows().get(0).width() == 1)) {
      return "a Python dictionary or other Python";
    }
    if (isLgl(sample)) {
      return EXTENSIONS.get("lgl");
    }
    // A table of links may have any name, and the numbers alone show that it is one.
    boolean numbers =
        sample.rows().stream()
            .allMatch(row -> Words.isCount(row.cell(0)) && Words.isCount(row.cell(1)));
    return numbers ? null : EXTENSIONS.get(extension);
  }

  /** Its second row is a neighbour, whose id may have blanks, and that link's attributes. */
  private static boolean isMultilineList(Sample sample) {
    Row second = sample.rows().get(1);
    return Words.isDictionary(second.cell(1))
        || (AdjacencyListFormat.isFromNetworkX(sample)
            && sample.rows().get(0).cells().stream().noneMatch(Words::isDictionary)
            && second.cells().stream().anyMatch(Words::isDictionary));
  }

  /** LGL puts each node in a comment, above its neighbours with their weights. */
  private static boolean isLgl(Sample sample) {
    List<String> heads = new ArrayList<>();
    for (String line : sample.lines()) {
      if (line.startsWith("#")) {
        heads.add(line.substring(1).strip());
      }
    }
    if (!sample.lines().get(0).startsWith("# ")
        || heads.stream()
            .anyMatch(head -> head.contains(" ") || head.contains("\t") || head.contains(","))) {
      return false;
    }
    List<String> weights = Words.column(sample.rows(), 1);
    boolean fractions = Words.all(weights, Words::isNumber) && !Words.all(weights, Words::isWhole);
    return sample.rows().get(0).width() <= 2
        && (fractions
            || (heads.size() > 2 && Words.column(sample.rows(), 0).contains(heads.get(1))));
  }

  private static boolean isNodesFile(List<Row> rows) {
    List<String> first = rows.get(0).cells().stream().map(EdgeHeaders::plain).toList();
    Row last = rows.get(rows.size() - 1);
    return (first.contains("pmin") && first.contains("pmax"))
        || (first.contains("id")
            && (first.containsAll(List.of("a", "b", "c", "d"))
                || first.containsAll(List.of("c2", "c1"))
                || (first.contains("l")
                    && rows.size() > 1
                    && Words.isNumber(last.cell(last.width() - 1)))));
  }
}
