package org.netrcd.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.netrcd.cli.output.Terminal;
import org.netrcd.core.Distributions;
import org.netrcd.core.DownLinks;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.Problem;
import picocli.CommandLine.Option;

/** The options that take links down from under a file of probabilities. */
public final class DownOptions {
  @Option(
      names = "--down",
      order = 13,
      paramLabel = "ID,ID",
      description =
          "A link that is down; repeat it for more. The --probabilities stay as they are, and a step"
              + " whose nodes lie on no other path changes nothing.")
  private List<String> links = new ArrayList<>();

  @Option(
      names = "--missing-down",
      order = 13,
      description = "Take as down each link that --probabilities uses and the network lacks.")
  private boolean missing;

  public boolean areGiven() {
    return missing || !links.isEmpty();
  }

  /** Reads the probabilities, and takes the links down. */
  public DownLinks read(Path file, Problem problem, Terminal terminal) {
    DownLinks down =
        missing
            ? DownLinks.read(file, problem, terminal::note)
            : DownLinks.of(
                problem,
                Distributions.read(
                    file, problem.network(), terminal::note, GraphFileOptions::flag));
    for (String link : links) {
      int[] ends = ends(link, down.problem().network());
      down = down.and(ends[0], ends[1]);
    }
    return down;
  }

  /** An id may hold commas itself, so every comma is tried as the one between the two. */
  private static int[] ends(String link, Network network) {
    List<int[]> pairs = new ArrayList<>();
    for (int comma = link.indexOf(','); comma >= 0; comma = link.indexOf(',', comma + 1)) {
      int a = network.indexOf(link.substring(0, comma).strip());
      int b = network.indexOf(link.substring(comma + 1).strip());
      if (a >= 0 && b >= 0) {
        pairs.add(new int[] {a, b});
      }
    }
    List<int[]> linked = pairs.stream().filter(pair -> network.linked(pair[0], pair[1])).toList();
    if (linked.size() == 1) {
      return linked.get(0);
    }
    throw new InputException(
        "--down '"
            + link
            + "': "
            + (pairs.isEmpty()
                ? "these are not the ids of two nodes of the network, with a comma between them"
                : linked.isEmpty()
                    ? "no link joins these nodes"
                    : "this names more than one link; give its ends in the other order"));
  }
}
