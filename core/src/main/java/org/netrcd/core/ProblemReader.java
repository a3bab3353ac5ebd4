package org.netrcd.core;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.netrcd.core.internal.formats.CandidatesFile;
import org.netrcd.core.internal.formats.GraphSettings;
import org.netrcd.core.internal.graphs.Shapes;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.SheetPath;
import org.netrcd.core.internal.nodes.Loader;
import org.netrcd.core.internal.nodes.OwnerColumn;
import org.netrcd.core.internal.nodes.Sources;

/**
 * Reads a problem from a graph file or shape and perhaps a nodes file, whose order the nodes then
 * take. It is immutable: each setting returns a new reader. Bad input is an {@link InputException}.
 *
 * <p>Any table may be an .xlsx workbook. One of several sheets is named as in {@code
 * book.xlsx#units}, here and wherever else the library reads a table.
 *
 * <pre>{@code
 * Problem problem = ProblemReader.of(Path.of("grid.graphml")).nodes(Path.of("costs.csv")).read();
 * }</pre>
 */
public final class ProblemReader {
  private final Sources sources;

  private ProblemReader(Sources sources) {
    this.sources = sources;
  }

  /** Reads the graph from a file, gzipped or not, or from standard input for {@code -}. */
  public static ProblemReader of(Path graph) {
    return new ProblemReader(new Sources(graph.toString(), graph));
  }

  /** Lays one of {@link Networks#SHAPES} over the nodes file, or else reads the file so named. */
  public static ProblemReader of(String shapeOrFile) {
    try {
      Path file = Shapes.isShape(shapeOrFile) ? null : Path.of(shapeOrFile);
      return new ProblemReader(new Sources(shapeOrFile, file));
    } catch (InvalidPathException e) {
      throw new InputException(
          Messages.quoted(shapeOrFile) + " is not a file name: " + e.getReason(), e);
    }
  }

  /** Returns whether the readers take this name for standard input. */
  public static boolean isStandardInput(Path input) {
    return InputFile.isStandardInput(input);
  }

  /** Names the nodes file. Without one, every node has L = 1. */
  public ProblemReader nodes(Path file) {
    return with(copy -> copy.nodes = file);
  }

  /** Names the graph file's format: one of {@link Networks#FORMATS}, or an added one. */
  public ProblemReader format(String name) {
    return with(copy -> copy.format = name);
  }

  /** Adds a format of your own, which is asked before the built-in ones whether a file is its. */
  public ProblemReader addFormat(GraphFormat format) {
    return with(
        copy ->
            copy.addedFormats =
                Stream.concat(copy.addedFormats.stream(), Stream.of(format)).toList());
  }

  /** Names the columns of a link's two ends in an edge table, by name or by number from 1. */
  public ProblemReader ends(String source, String target) {
    return with(copy -> copy.ends = List.of(source, target));
  }

  /**
   * Sets what names a node: {@code id}, {@code label} or another of its attributes. By default it
   * is whichever fits the nodes file. With {@code order}, the rows of a matrix take that file's ids
   * in turn.
   */
  public ProblemReader nodeKey(String key) {
    return with(copy -> copy.nodeKey = key);
  }

  /**
   * Names the column or attribute that holds each link's cost, above 0. Of parallel links, the one
   * with the least cost over reliability is kept.
   */
  public ProblemReader linkCost(String name) {
    return with(copy -> copy.linkCost = name);
  }

  /**
   * Names the column or attribute that holds each link's reliability, in (0, 1]. {@code 1-NAME}
   * reads a chance of failing, and {@code NAME/100} a percentage.
   */
  public ProblemReader linkReliability(String name) {
    return with(copy -> copy.linkReliability = name);
  }

  /**
   * Names the column or attribute that holds each link's capacity, which live agents heed. It is
   * above 0, or {@code none} or empty for no limit. Of parallel links, the least capacity is kept.
   */
  public ProblemReader linkCapacity(String name) {
    return with(copy -> copy.linkCapacity = name);
  }

  /**
   * Sets what stands for no link: a weight such as {@code 9999}, or {@code NAME=VALUE} for any
   * column or attribute. The value {@code none} keeps the links that would otherwise be left out
   * for it.
   */
  public ProblemReader noLink(String value) {
    return with(copy -> copy.noLink = value);
  }

  /**
   * Names the nodes file's column for some roles, as in {@code Map.of("id", "Unit", "c2", "a")}. A
   * column goes by its name or its number, from 1; {@code none} says that a role has no column. A
   * number may also be a constant or a product, as in {@code "0"} or {@code "p_min_pu*p_nom"}.
   */
  public ProblemReader columns(Map<String, String> byRole) {
    return with(copy -> copy.columns = new TreeMap<>(byRole));
  }

  /**
   * Sets whether {@link #readWithCosts} takes a MATPOWER case's load as the total, as it does by
   * default. If not, the total is 0 and the loads need not be readable.
   */
  public ProblemReader caseLoad(boolean asTotal) {
    return with(copy -> copy.caseLoad = asTotal);
  }

  /** Sets whether a graph in pieces is cut down to its largest. By default it is refused. */
  public ProblemReader largestComponent(boolean largest) {
    return with(copy -> copy.largestComponent = largest);
  }

  /** Sets the seed of a random shape. The default is 0. */
  public ProblemReader seed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Passes on a note for whatever is skipped, merged or assumed. */
  public ProblemReader notes(Consumer<String> notes) {
    return with(copy -> copy.notes = notes);
  }

  /** Sets how messages and notes spell the settings that they advise. */
  public ProblemReader settingNames(Setting.Names names) {
    return with(copy -> copy.names = names);
  }

  private ProblemReader with(Consumer<Sources> change) {
    Sources copy = sources.copy();
    change.accept(copy);
    return new ProblemReader(copy);
  }

  /** Returns the files that will be read, for {@link OutputFiles#check}. */
  public List<Path> inputs() {
    List<Path> inputs = new ArrayList<>();
    if (sources.file != null) {
      inputs.add(SheetPath.of(sources.file).file());
    }
    if (sources.nodes != null) {
      inputs.add(SheetPath.of(sources.nodes).file());
    }
    return List.copyOf(inputs);
  }

  /** Reads the problem, on a connected network. A MATPOWER case gives its topology alone. */
  public Problem read() {
    return new Loader(sources).load(false);
  }

  /**
   * Does as {@link #read}, but a MATPOWER case brings its load as the total, and its generators
   * unless there is a nodes file.
   */
  public Problem readWithCosts() {
    return new Loader(sources).load(true);
  }

  /**
   * Reads a connected network of live agents. Their nodes file has {@code demand} or costs, and
   * perhaps {@code weight}, {@code min}, {@code max}, {@code base} and {@code address}.
   */
  public Membership readMembers() {
    return new Loader(sources).members();
  }

  /**
   * Reads who holds each node of a network that {@link #read} gave, from the nodes file's column
   * with the role {@code owner}. Each owner gets one part: in increasing order if all are whole
   * numbers, and else in the order of the file.
   */
  public Partition readPartition(Network network) {
    OwnerColumn read = OwnerColumn.read(sources, network);
    return new Partition(network, read.owners(), read.names());
  }

  /**
   * Reads links that might be added to a network that {@link #read} gave, as a network on the same
   * nodes. The file is a table of links, or a graph file whose content or name tells its format.
   * The links have costs and reliabilities if it has the columns that this reader names, or else
   * ones named {@code cost} and {@code reliability}.
   */
  public Network readCandidates(Path file, Network network) {
    return CandidatesFile.read(
        InputFile.open(file, sources.notes),
        network,
        new GraphSettings(
            null,
            sources.ends,
            null,
            sources.linkCost,
            sources.linkReliability,
            null,
            null,
            sources.addedFormats),
        sources.names);
  }

  /** Reads the files as {@link #readWithCosts} does, even in pieces, and says what they hold. */
  public Inspection inspect() {
    return new Loader(sources).inspect();
  }

  @Override
  public String toString() {
    return "ProblemReader[" + sources + "]";
  }
}
