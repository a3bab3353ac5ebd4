package org.netrcd.cli.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.Cluster;
import org.netrcd.agent.Timing;
import org.netrcd.cli.output.Terminal;
import org.netrcd.core.Networks;
import org.netrcd.core.ProblemReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that all the agents of one cap must share. */
public final class ClusterOptions {
  @Mixin private GraphFileOptions graphFile;

  @Option(
      names = "--graph",
      required = true,
      order = 1,
      paramLabel = "FILE|SHAPE",
      description =
          "Which agents talk to each other: a graph file (see --format), or a shape over the nodes"
              + " of --nodes: "
              + Networks.SHAPES
              + ".")
  private String graph;

  @Option(
      names = "--nodes",
      required = true,
      order = 2,
      paramLabel = "FILE",
      description =
          "The agents, as id,demand or id,c2,c1 or id,a,b,c,d, and perhaps weight, min, max, base"
              + " and address.")
  private Path nodes;

  @Option(
      names = "--columns",
      order = 3,
      split = ",",
      paramLabel = "OURS=THEIRS",
      hideParamSyntax = true,
      description =
          "The nodes file's column for each role, by name or number, or none, as in"
              + " id=Service,demand=rps; or a constant or product, as in min=0,max=0.8*rating.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(
      names = "--link-capacity",
      order = 7,
      paramLabel = "NAME",
      description =
          "The column or edge attribute with the most that may be lent along each link, or none.")
  private @Nullable String linkCapacity;

  @Option(
      names = "--total",
      required = true,
      order = 10,
      paramLabel = "CAP",
      description = "The cap, which the shares never add up to more than.")
  private double cap;

  @Option(
      names = "--period",
      order = 11,
      paramLabel = "SECONDS",
      description = "The mean time between messages to one neighbour (default: 0.1).")
  private double period = 0.1;

  @Option(
      names = "--lease",
      order = 12,
      paramLabel = "SECONDS",
      description =
          "How long a grant lasts (default: 5). An agent that starts holds nothing for up to two"
              + " leases.")
  private double lease = 5;

  @Option(
      names = "--skew",
      order = 13,
      paramLabel = "SECONDS",
      description = "How far a clock may be from true time (default: 0.05).")
  private double skew = 0.05;

  @Option(
      names = "--seed",
      order = 91,
      paramLabel = "S",
      description = "The seed of everything random, such as a shape (default: 0).")
  private long seed;

  /** Reads the cluster. */
  public Cluster load(Terminal terminal) {
    Timing timing = Timing.ofSeconds(period, lease, skew);
    return Cluster.read(reader().notes(terminal::note), cap, timing);
  }

  /** Returns the files that {@link #load} reads, in a list that the caller may add to. */
  public List<Path> inputs() {
    return new ArrayList<>(reader().inputs());
  }

  public long seed() {
    return seed;
  }

  private ProblemReader reader() {
    ProblemReader reader =
        graphFile.apply(ProblemReader.of(graph)).nodes(nodes).columns(columns).seed(seed);
    return linkCapacity == null ? reader : reader.linkCapacity(linkCapacity);
  }
}
