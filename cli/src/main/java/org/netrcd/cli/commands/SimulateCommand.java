package org.netrcd.cli.commands;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.Cluster;
import org.netrcd.agent.Event;
import org.netrcd.agent.Moment;
import org.netrcd.agent.Simulation;
import org.netrcd.agent.SimulationResult;
import org.netrcd.cli.options.ClusterOptions;
import org.netrcd.cli.options.PlotOption;
import org.netrcd.cli.output.ExitCode;
import org.netrcd.cli.output.Terminal;
import org.netrcd.core.OutputFiles;
import org.netrcd.experiments.ShareHistory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code netrcd simulate}. */
@Command(
    name = "simulate",
    header = "Run live agents in simulated time, under loss, delay, crashes and partitions.",
    description =
        "Reports how much of the cap the agents use and how far they are from their fair shares,"
            + " beside an even split. Use it to choose --period and --lease.",
    footerHeading = "%nExample:%n",
    footer = {
      "  netrcd simulate --graph regular:4 --nodes data/services.nodes.csv --total 1000"
          + " --events data/services.events.csv --seconds 120 --loss 0.1 --delay 0.04"
    })
public final class SimulateCommand implements Callable<Integer> {
  @Mixin private ClusterOptions clusterOptions;
  @Mixin private PlotOption plot;
  @Mixin private Terminal terminal;

  @Option(
      names = "--seconds",
      required = true,
      order = 20,
      paramLabel = "S",
      description = "The time to simulate.")
  private double seconds;

  @Option(
      names = "--events",
      order = 21,
      paramLabel = "FILE",
      description =
          "What happens, as time,event,node,other,value: a node's demand, crash or restart, or a"
              + " link's cut or heal.")
  private @Nullable Path events;

  @Option(
      names = "--loss",
      order = 22,
      paramLabel = "CHANCE",
      description = "The chance that a message is lost (default: 0).")
  private double loss;

  @Option(
      names = "--repeats",
      order = 23,
      paramLabel = "CHANCE",
      description = "The chance that a message arrives twice (default: 0).")
  private double repeats;

  @Option(
      names = "--delay",
      order = 24,
      paramLabel = "SECONDS",
      description = "The longest delay of a message, so that some overtake others (default: 0).")
  private double delay;

  @Option(
      names = "--promise",
      order = 25,
      paramLabel = "SECONDS",
      description =
          "Count as a share only what is promised for this long, as to an agent's limiter; that"
              + " takes a period plus 0.4 s (default: 0, what a node holds).")
  private double promise;

  @Option(
      names = "--trace",
      order = 50,
      paramLabel = "FILE",
      description = "Write time,id,demand,share ten times a second, for the nodes that are up.")
  private @Nullable Path trace;

  private @Nullable SimulationResult result;

  @Override
  public Integer call() {
    List<Path> inputs = clusterOptions.inputs();
    if (events != null) {
      inputs.add(events);
    }
    terminal.checkFiles(inputs, trace, plot.checked());
    Cluster cluster = clusterOptions.load(terminal);
    Simulation simulation =
        Simulation.of(cluster)
            .loss(loss)
            .repeats(repeats)
            .delay(delay)
            .promise(promise)
            .seed(clusterOptions.seed())
            .events(readEvents(cluster));
    try (OutputFiles files = new OutputFiles()) {
      Consumer<Moment> observer = this::showProgress;
      if (plot.isWanted()) {
        ShareHistory history = new ShareHistory(cluster.network().ids(), cluster.cap());
        run(
            simulation,
            observer.andThen(at -> history.add(at.time(), at::demand, at::share, at::fairShare)),
            files);
        plot.draft(files, history.plot());
      } else {
        run(simulation, observer, files);
      }
      files.commit();
    }
    terminal.result(fields(cluster, Objects.requireNonNull(result)));
    return ExitCode.DONE;
  }

  private List<Event> readEvents(Cluster cluster) {
    List<Event> read =
        events == null ? List.of() : Event.read(events, cluster.network(), terminal::note);
    long late = read.stream().filter(event -> event.time() >= seconds).count();
    if (late > 0 && seconds > 0) {
      terminal.note(
          events + ": the run ends before " + late + " of the " + read.size() + " events");
    }
    return read;
  }

  private void run(Simulation simulation, Consumer<Moment> observer, OutputFiles files) {
    if (trace == null) {
      result = simulation.run(seconds, observer);
    } else {
      files.table(
          trace,
          csv -> {
            Moment.writeHeader(csv);
            result = simulation.run(seconds, observer.andThen(moment -> moment.write(csv)));
          });
    }
  }

  private void showProgress(Moment moment) {
    terminal.progress(
        () -> "simulated " + Math.round(moment.time()) + " of " + Math.round(seconds) + " s");
  }

  private static Map<String, Object> fields(Cluster cluster, SimulationResult result) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("nodes", cluster.network().size());
    fields.put("links", cluster.network().links());
    fields.put("peak-load", result.peakLoad());
    fields.put("use", result.use());
    fields.put("shortfall", result.shortfall());
    fields.put("even-use", result.evenUse());
    fields.put("even-shortfall", result.evenShortfall());
    fields.put("messages", result.messages());
    return fields;
  }
}
