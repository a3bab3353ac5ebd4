package org.netrcd.cli.commands;

import java.io.PrintWriter;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.Agent;
import org.netrcd.cli.options.ClusterOptions;
import org.netrcd.cli.output.ExitCode;
import org.netrcd.cli.output.Interrupt;
import org.netrcd.cli.output.Terminal;
import org.netrcd.core.InputException;
import org.netrcd.core.TransportException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code netrcd agent}. */
@Command(
    name = "agent",
    header = "Run one node that shares a cap with its neighbours, and serve its share over HTTP.",
    description =
        "Every agent needs the same graph, nodes, cap and times; the nodes need an address each."
            + " The routes are GET /share, PUT /demand, POST /acquire, GET /metrics and GET"
            + " /health. It runs until it is stopped.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  netrcd agent --graph ring --nodes services.csv --total 500 --id web-1"
          + " --http 127.0.0.1:8080 --tls certificates"
    })
public final class AgentCommand implements Callable<Integer> {
  private static final long POLL_MILLIS = 250;

  @Spec private CommandSpec command;
  @Mixin private ClusterOptions cluster;
  @Mixin private Terminal terminal;

  @Option(
      names = "--id",
      required = true,
      order = 20,
      paramLabel = "ID",
      description = "The node to run. Run only one agent for each node.")
  private String id;

  @Option(
      names = "--http",
      required = true,
      order = 21,
      paramLabel = "HOST:PORT",
      description = "Where to serve applications, on loopback. Port 0 takes a free one.")
  private String http;

  @Option(
      names = "--tls",
      order = 22,
      paramLabel = "DIR",
      description =
          "Use mutual TLS between agents, with ca.crt, ID.crt and ID.key from this folder.")
  private @Nullable Path tls;

  @Option(
      names = "--plaintext",
      order = 23,
      description = "Use no TLS, and trust whoever can reach the agent's address.")
  private boolean plaintext;

  @Option(
      names = "--listen",
      order = 24,
      paramLabel = "HOST:PORT",
      description = "Where to listen for neighbours (default: the node's address).")
  private @Nullable String listen;

  @Option(
      names = "--allow-remote-http",
      order = 25,
      description = "Allow an --http other than loopback, although HTTP has no authentication.")
  private boolean remoteHttp;

  @Option(
      names = "--burst",
      order = 26,
      paramLabel = "SECONDS",
      description =
          "How much of its share /acquire may save up (default: 1). In any T seconds, N agents"
              + " admit at most CAP (T + burst) + N.")
  private double burst = 1;

  @Override
  public Integer call() {
    if (plaintext == (tls != null)) {
      throw new InputException(
          plaintext
              ? "give --tls or --plaintext, not both"
              : "give --tls with a folder of certificates, or --plaintext on a network you trust");
    }
    if (!(burst >= 0 && burst <= 86_400)) {
      throw new InputException("--burst must be from 0 to 86400, but it is " + burst);
    }
    terminal.checkFiles(cluster.inputs());
    // The libraries log each bad connection with a stack trace. The agent counts them instead.
    List<Logger> libraries = List.of(Logger.getLogger("io.grpc"), Logger.getLogger("io.netty"));
    libraries.forEach(logger -> logger.setLevel(Level.OFF));
    try (Agent agent = start()) {
      BooleanSupplier stopped = Interrupt.watch();
      report(agent);
      while (!stopped.getAsBoolean()) {
        Thread.sleep(POLL_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      // A logger forgets its level once nothing refers to it.
      Reference.reachabilityFence(libraries);
    }
    log("stopped");
    return ExitCode.DONE;
  }

  private Agent start() {
    try {
      Agent.Builder builder =
          Agent.of(cluster.load(terminal), id)
              .http(http)
              .burst(Duration.ofNanos(Math.round(burst * 1e9)))
              .notes(this::log);
      if (listen != null) {
        builder.listen(listen);
      }
      if (remoteHttp) {
        builder.allowRemoteHttp();
      }
      return (tls == null ? builder.plaintext() : builder.tls(tls)).start();
    } catch (NoClassDefFoundError e) {
      throw new TransportException(
          "an agent needs netrcd-live.jar on the class path; start it with the launcher, netrcd",
          e);
    }
  }

  private void report(Agent agent) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", id);
    fields.put("http", agent.httpAddress().orElseThrow());
    fields.put("share-from", agent.readyAt().toString());
    terminal.result(fields);
  }

  private void log(String note) {
    PrintWriter errors = command.commandLine().getErr();
    errors.println(Instant.now().truncatedTo(ChronoUnit.MILLIS) + " " + note);
  }
}
