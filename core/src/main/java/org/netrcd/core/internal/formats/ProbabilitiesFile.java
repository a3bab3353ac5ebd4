package org.netrcd.core.internal.formats;

import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.CsvWriter;
import org.netrcd.core.Distribution;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.OutputFiles;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Limits;
import org.netrcd.core.internal.io.Namings;
import org.netrcd.core.internal.io.Namings.Naming;
import org.netrcd.core.internal.io.Table;

/** Reads and writes {@code node1,...,nodeTAU,probability}. */
public final class ProbabilitiesFile {
  private static final String PROBABILITY = "probability";
  private static final String KEY = "key";
  private static final List<String> COLUMNS = List.of("node1", "node2", PROBABILITY);

  private ProbabilitiesFile() {}

  /** Drafts a distribution's file, unless it has too many paths to list. */
  public static void write(Distribution distribution, Path path, OutputFiles files) {
    requireListable(distribution.size(), path);
    files.text(path, out -> write(distribution, out));
  }

  /** Refuses a file of so many rows; a command can ask before its long work. */
  public static void requireListable(BigInteger rows, Path path) {
    if (rows.compareTo(BigInteger.valueOf(Limits.ROWS.value())) > 0) {
      String count =
          rows.bitLength() < 64 ? rows.toString() : "about 1e" + (rows.toString().length() - 1);
      throw new InputException(
          path
              + ": solving by a rule needs no such file; these probabilities would take "
              + Limits.ROWS.passed(count));
    }
  }

  private static void write(Distribution distribution, Writer out) throws IOException {
    CsvWriter csv = new CsvWriter(out);
    for (int k = 1; k <= distribution.tau(); k++) {
      csv.text("node" + k);
    }
    String key = keyToState(distribution);
    csv.text(PROBABILITY);
    if (key != null) {
      csv.text(KEY);
    }
    csv.endRow();
    csv.flush();
    PathRows.write(distribution, key, out);
  }

  public static Distribution read(InputFile file, Network network) {
    return read(file, List.of(network));
  }

  /** Reads paths between a network's nodes, even along links that it lacks. */
  public static Distribution readOnAnyLinks(InputFile file, Network network) {
    return read(file, List.of(network, Network.complete(network.ids())));
  }

  /** The last of the networks has the links of the others, which tell a file's key if they fit. */
  private static Distribution read(InputFile file, List<Network> networks) {
    try (file) {
      Ids own = Ids.of(networks.get(0).ids());
      Namings namings = own.namings();
      if (namings == null) {
        return read(file, networks.get(networks.size() - 1), own);
      }
      file.mark();
      for (int k = 0; ; k++) {
        try {
          file.rewind();
          return read(file, networks.get(k), namings);
        } catch (InputException e) {
          if (k == networks.size() - 1) {
            throw e;
          }
        }
      }
    }
  }

  private static Distribution read(InputFile file, Network network, Ids names) {
    Table table = open(file);
    PathReader paths = new PathReader(table, network, names);
    table.keepMarkedRows(row -> names.contains(row.text(0)));
    while (table.next()) {
      paths.readRow();
    }
    return paths.distribution();
  }

  /**
   * Goes by the key that the file or the user names; or by the first that fits, the usual first.
   */
  private static Distribution read(InputFile file, Network network, Namings namings) {
    Table table = open(file);
    int column = table.column(KEY);
    Naming marked =
        column >= 0 && table.next() && !table.isEmpty(column)
            ? namings.find(table.text(column))
            : null;
    Set<String> keys =
        new LinkedHashSet<>(
            List.of(namings.chosen() ? namings.inUse() : namings.usual(), namings.inUse()));
    namings.all().forEach(naming -> keys.add(naming.key()));
    InputException refusal = null;
    for (String key : marked == null ? keys : Set.of(marked.key())) {
      file.rewind();
      try {
        Distribution read = read(file, network, Objects.requireNonNull(namings.find(key)).names());
        if (!key.equals(namings.inUse())) {
          file.note(
              "matching the nodes by "
                  + key
                  + "; a column "
                  + KEY
                  + " with '"
                  + namings.inUse()
                  + "' in it would say otherwise");
        }
        file.release();
        return read;
      } catch (InputException e) {
        refusal = refusal == null || key.equals(namings.inUse()) ? e : refusal;
      }
    }
    throw Objects.requireNonNull(refusal);
  }

  private static Table open(InputFile file) {
    return Table.over(file, names -> names.containsAll(COLUMNS), String.join(",", COLUMNS));
  }

  /**
   * Returns the key that names the nodes, if the file must say it: where the labels are the ids in
   * another order, and the rows would be paths by either. Otherwise returns null.
   */
  private static @Nullable String keyToState(Distribution distribution) {
    Network network = distribution.network();
    Ids own = Ids.of(network.ids());
    Namings namings = own.namings();
    if (namings == null || namings.inUse().equals(namings.usual())) {
      return null;
    }
    Ids usual = Objects.requireNonNull(namings.find(namings.usual())).names();
    boolean[] fits = {!usual.equals(own) && own.countIn(usual) == own.size()};
    distribution.forEach(
        (path, probability) -> {
          for (int k = 1; k < path.length && fits[0]; k++) {
            fits[0] = network.linked(usual.find(own, path[k - 1]), usual.find(own, path[k]));
          }
        });
    return fits[0] ? namings.inUse() : null;
  }
}
