package org.netrcd.cli.options;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.DistributedRcd;
import org.netrcd.core.InputException;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The options with which {@code solve} runs the parts of a split. */
public final class PartsOptions {
  private static final String GRAPH = "--graph";
  private static final List<String> NEED_PARTS = List.of("--checkpoint", "--resume", "--out-each");
  private static final List<String> SHARED =
      List.of(
          "--parts", "--method", "--tol", "--max-epochs", "--seed", "--out", "--trace", "--json");

  private static final String NO_STATE =
      "no process knows the whole network; --checkpoint and --resume continue a run in parts";
  private static final String NO_DOWN =
      "links can be taken down only in a run of one process, on --probabilities";

  private static final Map<String, String> OBSTACLES =
      Map.of(
          "--down",
          NO_DOWN,
          "--missing-down",
          NO_DOWN,
          "--threads",
          "each part runs on one thread",
          "--plot",
          "no process knows the whole network; --trace gives the run's course",
          "--design",
          "each part's folder holds its own share of the design",
          "--state",
          NO_STATE,
          "--start",
          NO_STATE);

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--parts",
      order = 70,
      paramLabel = "DIR",
      description =
          "In place of --graph, run the parts that 'netrcd split' wrote: one in each process under"
              + " mpirun, or else all in this one.")
  private @Nullable Path folder;

  @Option(
      names = "--out-each",
      order = 71,
      paramLabel = "NAME",
      description = "Each part writes its own x to this file in its folder.")
  private @Nullable String outEach;

  @Option(
      names = "--checkpoint",
      order = 72,
      paramLabel = "SECONDS",
      description = "Each part saves its state in its folder about this often.")
  private @Nullable Double checkpoint;

  @Option(
      names = "--resume",
      order = 73,
      description = "Go on from the parts' latest checkpoint, to the bytes of an unbroken run.")
  private boolean resume;

  /** Lets a command do without {@code --graph}; {@link #areGiven} asks for it if need be. */
  public static final class GraphOptional implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      OptionSpec graph = command.findOption(GRAPH);
      return command.remove(graph).addOption(graph.toBuilder().required(false).build());
    }
  }

  /** Returns whether the parts are to be run, and else checks that a whole problem is named. */
  public boolean areGiven() {
    ParseResult given = command.commandLine().getParseResult();
    if (folder != null) {
      return true;
    }
    for (String name : NEED_PARTS) {
      if (given.hasMatchedOption(name)) {
        throw new ParameterException(command.commandLine(), name + " needs --parts");
      }
    }
    if (!given.hasMatchedOption(GRAPH)) {
      throw new ParameterException(
          command.commandLine(), "Missing required option: '--graph=FILE|SHAPE' or '--parts=DIR'");
    }
    return false;
  }

  /** Refuses outputs among a part's files, which only that part's process could check. */
  public void requireOutside(List<Path> outputs) {
    Path parts = Objects.requireNonNull(folder).toAbsolutePath().normalize();
    for (Path output : outputs) {
      Path parent = output.toAbsolutePath().normalize().getParent();
      if (parent != null
          && parts.equals(parent.getParent())
          && String.valueOf(parent.getFileName()).matches("part-\\d+")) {
        throw new InputException(
            output + ": this is a part's own folder; choose another, or use --out-each");
      }
    }
  }

  /** Returns the descent on the parts, and refuses the options that the split has settled. */
  public DistributedRcd rcd() {
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      String name = option.longestName();
      if (OBSTACLES.containsKey(name)) {
        throw new InputException(name + " does not go with --parts: " + OBSTACLES.get(name));
      }
      if (!SHARED.contains(name) && !NEED_PARTS.contains(name)) {
        throw new InputException(name + " does not go with --parts; give it to 'netrcd split'");
      }
    }
    DistributedRcd rcd = DistributedRcd.of(Objects.requireNonNull(folder));
    if (checkpoint != null) {
      if (!(checkpoint >= 0)) {
        throw new InputException("--checkpoint must be 0 or more seconds, but it is " + checkpoint);
      }
      rcd = rcd.checkpointEvery(Duration.ofNanos((long) (checkpoint * 1e9)));
    }
    rcd = outEach == null ? rcd : rcd.writeEach(outEach);
    return resume ? rcd.resume() : rcd;
  }
}
