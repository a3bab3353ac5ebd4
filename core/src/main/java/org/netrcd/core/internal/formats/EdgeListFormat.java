package org.netrcd.core.internal.formats;

import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.graphs.ConnectedComponents;
import org.netrcd.core.internal.io.Cells;
import org.netrcd.core.internal.io.Decimals;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.Sample.Row;

/**
 * A table with a link on each row. Its first rows suggest the header and the columns of the ends;
 * the whole file then bears that out, or is read again in the other way.
 */
final class EdgeListFormat extends PlainFormat {
  static final EdgeListFormat PLAIN = new EdgeListFormat("edges", false);

  /** The same, below a row with the numbers of nodes and links. */
  static final EdgeListFormat COUNTED = new EdgeListFormat("counted-edges", true);

  /** More links are not connected and free of loops by chance. */
  private static final int MOST_BY_CHANCE = 20;

  private final boolean counted;

  private EdgeListFormat(String name, boolean counted) {
    super(name, "a table of links");
    this.counted = counted;
  }

  /** The plain reading finds a row of counts by itself, without a second pass over most files. */
  @Override
  boolean mayFit(Sample sample) {
    return !counted;
  }

  @Override
  void parse(Graph graph) {
    graph.file().mark();
    List<String> given = graph.settings().ends();
    boolean byName = !given.isEmpty() && Ends.numbered(given) == null;
    Heading heading = byName ? Heading.naming(graph, given) : Heading.find(graph, true);
    boolean mayCount = counted || graph.isOnTrial();
    DeclaredCounts above = mayCount ? DeclaredCounts.above(heading.sample()) : null;
    CountsRow counts = mayCount && above == null ? CountsRow.of(heading.sample()) : null;
    if (counts != null && (counted || counts.isSure())) {
      readCounted(graph, counts);
    } else {
      EdgeRows rows = read(graph, heading, counts != null);
      if (heading.doubtful().stream().anyMatch(graph.ids()::contains)) {
        graph.restart();
        heading = Heading.find(graph, false);
        above = mayCount ? DeclaredCounts.above(heading.sample()) : null;
        rows = read(graph, heading, false);
      }
      if (counts != null && counts.isBorneOut(graph, rows.rows())) {
        graph.restart();
        readCounted(graph, counts);
      } else if (above != null && above.apply(graph, rows.rows())) {
        graph.format(COUNTED.name());
      } else if (counted) {
        throw graph
            .file()
            .error("the first row is not the numbers of nodes and links, as in '12 17'");
      } else {
        noteHeading(graph, heading, above);
      }
    }
    Spellings.reconcile(graph);
  }

  private static void noteHeading(Graph graph, Heading heading, @Nullable DeclaredCounts above) {
    if (above != null) {
      graph.note(
          "skipped line "
              + above.line()
              + " as a title, since it is no count of the nodes or links");
    } else if (!heading.note().isEmpty()) {
      graph.note(heading.note());
    }
    if (heading.sample().header().isEmpty()) {
      doubtFirstRow(graph, heading.sample());
    }
  }

  private static void readCounted(Graph graph, CountsRow counts) {
    Heading heading = new Heading(graph.sample().below(counts.line()), null, List.of(), "");
    counts.apply(graph, read(graph, heading, false).rows());
    graph.format(COUNTED.name());
  }

  private static EdgeRows read(Graph graph, Heading heading, boolean mayBeCounted) {
    Ends ends = ends(graph, heading, mayBeCounted);
    EdgeRows rows = new EdgeRows(graph, heading, ends).read();
    if (ends.rivalled() && sources(graph) == graph.links()) {
      ends = settle(graph, heading, ends);
      rows = new EdgeRows(graph, heading, ends).read();
    }
    if (heading.ends() == null
        && graph.settings().ends().isEmpty()
        && (ends.source() > 0 || ends.words() > 1)) {
      graph.note(
          "took the ends of a link from columns "
              + spelled(ends)
              + "; if that is wrong, give "
              + graph.file().setting(Setting.ENDS));
    }
    return rows;
  }

  private static String spelled(Ends ends) {
    int last = ends.words();
    return last == 1
        ? (ends.source() + 1) + "," + (ends.target() + 1)
        : (ends.source() + 1)
            + "-"
            + (ends.source() + last)
            + ","
            + (ends.target() + 1)
            + "-"
            + (ends.target() + last);
  }

  private static Ends ends(Graph graph, Heading heading, boolean mayBeCounted) {
    List<String> given = graph.settings().ends();
    Sample sample = heading.sample();
    if (!given.isEmpty()) {
      Ends numbered = Ends.numbered(given);
      Ends ends =
          numbered != null
              ? numbered
              : new Ends(
                  column(sample.header(), given.get(0)), column(sample.header(), given.get(1)));
      if (Math.min(ends.source(), ends.target()) < 0
          || Math.abs(ends.source() - ends.target()) < ends.words()) {
        throw new InputException(
            graph.file().setting(Setting.ENDS) + " must name two different columns");
      }
      return ends;
    }
    Ends named = heading.ends();
    List<Row> rows = sample.rows();
    boolean narrow = mayBeCounted && rows.get(0).width() < rows.get(1).width();
    return named != null
        ? named
        : UnnamedEnds.find(graph, sample, rows.subList(narrow ? 1 : 0, rows.size()));
  }

  private static int column(List<String> header, String name) {
    int exact = header.indexOf(name);
    return exact >= 0
        ? exact
        : header.stream()
            .map(title -> title.strip().toLowerCase(Locale.ROOT))
            .toList()
            .indexOf(name.toLowerCase(Locale.ROOT));
  }

  /**
   * A first column that counts up is a row number, or the nodes of a tree or ring with whole
   * weights. Only the right reading is likely to be connected and free of loops. The graph holds
   * the first reading, and is left empty.
   */
  private static Ends settle(Graph graph, Heading heading, Ends first) {
    Ends second = new Ends(first.target(), first.target() + 1);
    boolean firstIsSound = isSound(graph) && graph.merged().links() == graph.links();
    graph.restart();
    new EdgeRows(graph, heading, second).read();
    boolean secondIsSound = isSound(graph);
    boolean weights =
        firstIsSound
            && secondIsSound
            && (hasWeightsForTargets(graph) || UnnamedEnds.startWithNodes(first, heading.sample()));
    graph.restart();
    if (weights) {
      graph.note(
          "took column "
              + (first.source() + 1)
              + " for an end of each link; if it numbers the rows, give "
              + graph.file().setting(Setting.ENDS, spelled(second)));
      return first;
    }
    if (secondIsSound && UnnamedEnds.areOrdered(second, heading.sample().rows())) {
      return second;
    }
    if (firstIsSound == secondIsSound) {
      InputFile file = graph.file();
      throw file.error(
          "column "
              + (first.source() + 1)
              + " has no number twice, and may number the rows or be an end of each link; give "
              + file.setting(Setting.ENDS, spelled(second))
              + " or "
              + file.setting(Setting.ENDS, spelled(first)));
    }
    return firstIsSound ? first : second;
  }

  /**
   * A hub is connected with its weights whatever they are. A few other nodes may be by chance, but
   * the weights then leave gaps among the ids.
   */
  private static boolean hasWeightsForTargets(Graph graph) {
    DoubleSummaryStatistics ids =
        graph.ids().stream().mapToDouble(Decimals::parse).summaryStatistics();
    boolean gaps = ids.getMax() - ids.getMin() >= ids.getCount();
    return sources(graph) == 1 || (gaps && graph.links() <= MOST_BY_CHANCE);
  }

  private static int sources(Graph graph) {
    BitSet sources = new BitSet();
    for (int link = 0; link < graph.links(); link++) {
      sources.set(graph.end(link, 0));
    }
    return sources.cardinality();
  }

  private static boolean isSound(Graph graph) {
    return graph.loops() == 0 && ConnectedComponents.of(graph.merged()).count() == 1;
  }

  /** Speaks up where the first row was read as a link, and could be a header. */
  private static void doubtFirstRow(Graph graph, Sample sample) {
    if (sample.rows().isEmpty() || !graph.settings().ends().isEmpty() || graph.links() == 0) {
      return;
    }
    Row row = sample.rows().get(0);
    List<String> names = row.cells().subList(0, Math.min(2, row.width()));
    boolean likely = EdgeHeaders.likely(names) != null;
    if (likely && graph.links() == 1) {
      throw graph
          .file()
          .error(
              "the file has no links, only a header; if that is a link, give "
                  + graph.file().setting(Setting.ENDS, "1,2"));
    }
    boolean firstRecurs = false;
    boolean secondRecurs = false;
    for (int link = 1; link < graph.links() && !firstRecurs; link++) {
      firstRecurs = graph.end(link, 0) == 0 || graph.end(link, 1) == 0;
      secondRecurs |= graph.end(link, 0) == 1 || graph.end(link, 1) == 1;
    }
    boolean pandas =
        row.line() == 1
            && names.equals(List.of("0", "1"))
            && Words.count(row.cells())
            && sample.separator() != Cells.BLANKS
            && (!firstRecurs || row.width() > 2);
    boolean words = !firstRecurs && !secondRecurs && Words.all(names, Words::isText);
    if (likely || pandas || words) {
      String advice =
          "if line "
              + row.line()
              + " is a header, give "
              + graph.file().setting(Setting.ENDS, Messages.shown(String.join(",", names)));
      if (likely || pandas) {
        graph.note("took line " + row.line() + " for a link; " + advice);
      }
      // Short names, or names with digits, are more likely a small piece than a header.
      if (likely
          || (pandas && !firstRecurs)
          || Words.all(
              names, name -> name.length() > 2 && name.chars().noneMatch(Character::isDigit))) {
        graph.hint("; " + advice);
      }
    }
  }
}
