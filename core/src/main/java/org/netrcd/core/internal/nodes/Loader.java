package org.netrcd.core.internal.nodes;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Inspection;
import org.netrcd.core.Member;
import org.netrcd.core.Membership;
import org.netrcd.core.Network;
import org.netrcd.core.Networks;
import org.netrcd.core.Problem;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.formats.Graph;
import org.netrcd.core.internal.formats.GraphFormats;
import org.netrcd.core.internal.graphs.ConnectedComponents;
import org.netrcd.core.internal.graphs.Shapes;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Limits;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Namings;
import org.netrcd.core.internal.io.SheetPath;
import org.netrcd.core.internal.power.Dispatch;
import org.netrcd.core.internal.power.PowerCase;

/** Puts a problem together from a graph file or shape and perhaps a nodes file. */
public final class Loader {
  private static final int LINKS_SHOWN = 5;

  /** A network, with the graph file and the nodes file that it came from, if it did. */
  private record Parts(Network network, @Nullable Graph graph, @Nullable NodeTable table) {}

  private final Sources sources;
  private final List<InputFile> opened = new ArrayList<>();
  private boolean acceptsPieces;
  private boolean ofAgents;

  public Loader(Sources sources) {
    this.sources = sources;
  }

  /** Reads a nodes file for a network that is already built. */
  public static Problem onto(Network network, InputFile file) {
    Ids own = Ids.of(network.ids());
    NodeTable table = NodeTable.read(file, id -> NodeMatching.isNode(own, id), Map.of(), false);
    Ids known = NodeMatching.names(own, table.ids(), file);
    for (int node = 0; node < table.ids().size(); node++) {
      if (known.find(table.ids(), node) < 0 && !known.leftOut(table.ids().get(node))) {
        throw stranger(table, node, "the network");
      }
    }
    for (int node = 0; node < known.size(); node++) {
      if (table.ids().find(known, node) < 0) {
        throw file.error("there is no row for node " + Messages.quoted(known.get(node)));
      }
    }
    return table.toProblem(network, known);
  }

  /**
   * Reads the problem.
   *
   * @param dispatch whether a MATPOWER case brings its own costs and load, or its topology alone
   */
  public Problem load(boolean dispatch) {
    return withinMemory(() -> problem(read(), dispatch));
  }

  /** Reads the network, and the nodes file as one of live agents. */
  public Membership members() {
    ofAgents = true;
    Parts parts = withinMemory(this::read);
    if (parts.table() == null) {
      throw new InputException(
          "agents need a nodes file, with their demands or costs; name one with "
              + sources.names.of(Setting.NODES, ""));
    }
    List<Member> members = parts.table().toMembers(parts.network());
    boolean oneBase = members.stream().filter(member -> member.base().orElse(1) > 0).count() == 1;
    if (parts.network().hasLinkCapacities() && !oneBase) {
      sources.notes.accept(
          "a capacity limits what is lent along a link, so the nodes beyond it may hold their own"
              + " bases as well; for a limit on their sum, give the root the whole base");
    }
    return new Membership(parts.network(), members);
  }

  public Inspection inspect() {
    acceptsPieces = true;
    return withinMemory(() -> inspection(read()));
  }

  private <T> T withinMemory(Supplier<T> reading) {
    try {
      return reading.get();
    } catch (OutOfMemoryError e) {
      long bytes = 0;
      for (InputFile file : opened) {
        bytes += file.bytesRead();
      }
      throw new InputException(
          sources
              + ": out of memory after reading "
              + bytes
              + " bytes; the limit is "
              + Limits.heapRemedy(),
          e);
    }
  }

  private InputFile open(Path path) {
    InputFile file = InputFile.open(path, sources.notes).naming(sources.names);
    opened.add(file);
    return file;
  }

  private Parts read() {
    Path path = sources.file;
    Path nodes = sources.nodes;
    if (path == null) {
      return shape();
    }
    if (!Files.exists(SheetPath.of(path).file()) && !InputFile.isStandardInput(path)) {
      throw new InputException(
          sources.graph + ": no such file, and not one of the shapes " + Shapes.NAMES);
    }
    Graph read;
    try (InputFile file = open(path)) {
      read = GraphFormats.read(file, sources.graphSettings());
    }
    if (nodes == null) {
      NodeMatching.mentionNames(read);
      return new Parts(connected(read, read.toNetwork()), read, null);
    }
    Ids own = read.ids();
    NodeTable table =
        NodeTable.read(open(nodes), id -> NodeMatching.isNode(own, id), sources.columns, ofAgents);
    NodeMatching.adopt(read, table.ids(), sources.nodeKey);
    return new Parts(
        sources.largestComponent ? largestPiece(read, table) : whole(read, table), read, table);
  }

  private Parts shape() {
    String shape = "the shape " + Messages.quoted(sources.graph);
    if (sources.nodes == null) {
      throw new InputException(
          shape
              + " is laid over the nodes of a nodes file; name one with "
              + sources.names.of(Setting.NODES, ""));
    }
    Setting needless = sources.fileSetting();
    if (needless != null) {
      throw new InputException(
          sources.names.of(needless, "") + " needs a graph file, not " + shape);
    }
    NodeTable table = NodeTable.read(open(sources.nodes), null, sources.columns, ofAgents);
    return new Parts(Shapes.build(sources.graph, table.ids(), sources.seed), null, table);
  }

  private Problem problem(Parts parts, boolean dispatch) {
    PowerCase power = dispatch && parts.graph() != null ? parts.graph().powerCase() : null;
    if (parts.table() == null) {
      return power == null
          ? Problem.builder(parts.network()).build()
          : withLoad(Dispatch.of(power, parts.network()), power);
    }
    Problem problem = parts.table().toProblem(parts.network());
    if (power == null) {
      return problem;
    }
    power.reportExtensions();
    return withLoad(problem, power);
  }

  private Inspection inspection(Parts parts) {
    Graph graph = parts.graph();
    Optional<Problem> problem;
    try {
      problem = Optional.of(problem(parts, true));
    } catch (InputException e) {
      if (graph == null || graph.powerCase() == null) {
        throw e;
      }
      // A design needs no more of a case than its topology.
      problem = parts.table() == null ? Optional.empty() : Optional.of(problem(parts, false));
      sources.notes.accept("this case cannot be solved as it stands: " + e.getMessage());
    }
    return new Inspection(
        graph == null ? "shape" : graph.format(),
        parts.network(),
        ConnectedComponents.of(parts.network()).sizes(),
        firstLinks(parts),
        graph == null ? Map.of() : graph.roles(),
        parts.table() == null ? Map.of() : parts.table().roles(),
        problem);
  }

  private static List<List<String>> firstLinks(Parts parts) {
    Network network = parts.network();
    Graph graph = parts.graph();
    List<List<String>> links = new ArrayList<>();
    Consumer<List<String>> add =
        ends -> {
          int a = network.indexOf(ends.get(0));
          int b = network.indexOf(ends.get(1));
          boolean fresh =
              !links.contains(ends) && !links.contains(List.of(ends.get(1), ends.get(0)));
          if (links.size() < LINKS_SHOWN && a >= 0 && b >= 0 && a != b && fresh) {
            links.add(ends);
          }
        };
    for (int k = 0; graph != null && k < graph.links() && links.size() < LINKS_SHOWN; k++) {
      add.accept(List.of(graph.ids().get(graph.end(k, 0)), graph.ids().get(graph.end(k, 1))));
    }
    for (int node = 0;
        graph == null && node < network.size() && links.size() < LINKS_SHOWN;
        node++) {
      for (int k = 0; k < network.degree(node) && links.size() < LINKS_SHOWN; k++) {
        add.accept(List.of(network.id(node), network.id(network.neighbour(node, k))));
      }
    }
    return links;
  }

  private Problem withLoad(Problem problem, PowerCase power) {
    return sources.caseLoad ? Dispatch.withLoad(problem, power) : problem;
  }

  private Network whole(Graph read, NodeTable table) {
    int[] numbers = new int[read.ids().size()];
    for (int node = 0; node < numbers.length; node++) {
      numbers[node] = rowFor(read, node, table);
    }
    for (int node = 0; numbers.length < table.ids().size(); node++) {
      if (read.ids().find(table.ids(), node) < 0) {
        throw stranger(
            table,
            node,
            read.file().name()
                + "; "
                + read.file().setting(Setting.LARGEST_COMPONENT)
                + " leaves such nodes out");
      }
    }
    Namings namings = read.ids().namings();
    if (namings != null) {
      int[] order = new int[numbers.length];
      for (int node = 0; node < numbers.length; node++) {
        order[numbers[node]] = node;
      }
      table.ids().namings(namings.select(order));
    }
    return connected(read, read.toNetwork(table.ids(), numbers));
  }

  private Network largestPiece(Graph read, NodeTable table) {
    Network piece = connected(read, read.toNetwork());
    Ids kept = Ids.of(piece.ids());
    for (int node = 0; node < kept.size(); node++) {
      rowFor(read, read.ids().find(kept, node), table);
    }
    int[] order = new int[kept.size()];
    for (int node = 0, at = 0; at < order.length; node++) {
      order[at] = kept.find(table.ids(), node);
      at += order[at] >= 0 ? 1 : 0;
    }
    int dropped = table.ids().size() - order.length;
    if (dropped > 0) {
      table
          .file()
          .note("left out " + Messages.count(dropped, "node") + " outside the largest piece");
    }
    return piece.subnetwork(order);
  }

  private static int rowFor(Graph read, int node, NodeTable table) {
    int number = table.ids().find(read.ids(), node);
    if (number < 0) {
      String id = Messages.quoted(read.ids().get(node));
      throw read.file()
          .error(
              read.lineOf(node),
              "node "
                  + id
                  + " has no row in "
                  + table.file().name()
                  + read.hint()
                  + table.placeHint());
    }
    return number;
  }

  private static InputException stranger(NodeTable table, int node, String where) {
    String id = Messages.quoted(table.ids().get(node));
    return table.file().error(table.lineOf(node), "node " + id + " is not in " + where);
  }

  private Network connected(Graph read, Network network) {
    ConnectedComponents pieces = ConnectedComponents.of(network);
    if (pieces.count() == 1) {
      return network;
    }
    String state = "the network is in " + pieces.describe(network);
    if (sources.largestComponent) {
      read.file().note(state + "; going on with the largest");
      return Networks.largestComponent(network);
    }
    String message = state + advice(read, pieces, network.size());
    if (!acceptsPieces) {
      throw read.file().error(message);
    }
    read.file().note(message);
    return network;
  }

  /**
   * Dropping all but one piece would hide a misreading, so that is not advised where one is likely.
   */
  private static String advice(Graph read, ConnectedComponents pieces, int nodes) {
    InputFile file = read.file();
    boolean shattered = pieces.count() >= 3 && 3L * pieces.sizeOf(pieces.largest()) <= nodes;
    if (shattered && read.isEdgeTable()) {
      return read.hint()
          + "; so many small pieces suggest a misreading: check the columns with "
          + file.setting(Setting.ENDS)
          + ", or the format with "
          + file.setting(Setting.FORMAT);
    }
    return read.hint().isEmpty()
        ? "; " + file.setting(Setting.LARGEST_COMPONENT) + " goes on with the largest"
        : read.hint();
  }
}
