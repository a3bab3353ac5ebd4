package org.netrcd.core.internal.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Namings;
import org.netrcd.core.internal.io.Namings.Naming;

/**
 * Reads links between the nodes of a network that is already built. The file is read twice: first
 * to see which columns it has, and then for those of them that hold costs and reliabilities.
 */
public final class CandidatesFile {
  private final String name;
  private final byte[] content;
  private final String format;
  private final GraphSettings settings;
  private final Setting.Names names;

  private CandidatesFile(InputFile file, GraphSettings settings, Setting.Names names) {
    this.settings = settings;
    this.names = names;
    name = file.name();
    format = GraphFormats.toldOrTable(file, settings.addedFormats());
    try {
      content = file.asStream().readAllBytes();
    } catch (IOException e) {
      throw file.error(Messages.reason(e));
    }
  }

  /**
   * Returns the file's links, as a network on the same nodes.
   *
   * @param settings those of the network's own file, which apply where this one has their columns
   */
  public static Network read(
      InputFile file, Network network, GraphSettings settings, Setting.Names names) {
    try (file) {
      return new CandidatesFile(file, settings, names)
          .onto(network, note -> file.note(note.substring(file.name().length() + 2)));
    }
  }

  private Network onto(Network network, Consumer<String> notes) {
    List<String> ends = settings.ends();
    Graph bare;
    try {
      bare = parse(ends, null, null, note -> {});
    } catch (InputException e) {
      if (ends.isEmpty()) {
        throw e;
      }
      ends = List.of();
      bare = parse(ends, null, null, note -> {});
    }
    String cost = column(bare, Setting.LINK_COST, settings.linkCost(), "cost");
    String reliability =
        column(bare, Setting.LINK_RELIABILITY, settings.linkReliability(), "reliability");
    Graph graph = parse(ends, cost, reliability, notes);
    if (graph.links() == 0) {
      throw graph.file().error("the file has no links");
    }
    if (cost == null && !ignored(graph).isEmpty()) {
      graph.note(
          "the candidates have no costs; those go in a column named cost, or the one that "
              + names.of(Setting.LINK_COST, "")
              + " names");
    }
    return graph.toNetwork(network.ids(), numbers(graph, Ids.of(network.ids())));
  }

  private Graph parse(
      List<String> ends,
      @Nullable String cost,
      @Nullable String reliability,
      Consumer<String> notes) {
    try (InputFile file = InputFile.of(name, new ByteArrayInputStream(content), notes)) {
      return GraphFormats.read(
          file.naming(this::advice),
          new GraphSettings(
              format, ends, null, cost, reliability, null, null, settings.addedFormats()));
    }
  }

  /** The settings of the network's file cannot be changed for this one, but its header can. */
  private String advice(Setting setting, String value) {
    return switch (setting) {
      case ENDS, FORMAT -> "a header with the columns source and target";
      case NO_LINK -> "a file without those rows";
      default -> names.of(setting, value);
    };
  }

  private static List<String> ignored(Graph graph) {
    return graph.roles().entrySet().stream()
        .filter(role -> role.getValue().equals(LinkAttributes.IGNORED))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns the user's name for a quantity if the file has it, else the usual name, else null. */
  private static @Nullable String column(
      Graph graph, Setting setting, @Nullable String given, String usual) {
    List<String> columns = ignored(graph);
    for (String wanted : given == null ? List.of(usual) : List.of(given, usual)) {
      LinkQuantity quantity = new LinkQuantity(graph.file(), setting, wanted, 0);
      if (columns.stream()
          .anyMatch(c -> quantity.isNamed(c) || c.equals("column " + quantity.name()))) {
        return wanted;
      }
    }
    return null;
  }

  /** Returns a graph's ids, and then its other names for the same nodes. */
  private static List<Ids> spellings(Ids ids) {
    Namings namings = ids.namings();
    Stream<Ids> others = namings == null ? Stream.of() : namings.all().stream().map(Naming::names);
    return Stream.concat(Stream.of(ids), others).toList();
  }

  /** Finds each node of the file in the network, by the names of each that fit best. */
  private static int[] numbers(Graph graph, Ids own) {
    Ids wanted = graph.ids();
    Ids known = own;
    int most = wanted.countIn(own);
    for (Ids theirs : spellings(graph.ids())) {
      for (Ids ours : spellings(own)) {
        if (theirs.countIn(ours) > most) {
          most = theirs.countIn(ours);
          wanted = theirs;
          known = ours;
        }
      }
    }
    if (!known.equals(own) || !wanted.equals(graph.ids())) {
      graph.note("matching the nodes by names such as " + Messages.quoted(wanted.get(0)));
    }
    Map<String, Integer> asNumbers = new HashMap<>();
    int[] numbers = new int[wanted.size()];
    for (int node = 0; node < numbers.length; node++) {
      numbers[node] = known.find(wanted, node);
      if (numbers[node] < 0) {
        // One file may have 3.0 for the other's 3. A spelling that two ids share names neither.
        for (int k = asNumbers.isEmpty() ? 0 : known.size(); k < known.size(); k++) {
          asNumbers.merge(Spellings.plain(known.get(k)), k, (one, other) -> -1);
        }
        numbers[node] = asNumbers.getOrDefault(Spellings.plain(wanted.get(node)), -1);
      }
      if (numbers[node] < 0) {
        throw graph.error(
            graph.lineOf(node),
            "node " + Messages.quoted(wanted.get(node)) + " is not in the network" + graph.hint());
      }
    }
    return numbers;
  }
}
