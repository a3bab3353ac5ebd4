package org.netrcd.bench;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Processes of {@code netrcd agent} on mutual TLS, each with four neighbours. They are on loopback,
 * or under bench/two-networks half in each namespace.
 */
final class AgentFleet implements AutoCloseable {
  static final int DEGREE = 4;
  static final Optional<String> SECOND_HOST =
      Optional.ofNullable(System.getenv("NETRCD_SECOND_HOST"));

  /** Systems give outgoing connections ports above these, so none is taken during a restart. */
  private static final int FIRST_PORT = 21_000;

  private static final int PATIENCE_SECONDS = 150;

  private final Path folder;
  private final int size;
  private final String options;
  private final Map<Integer, Process> processes = new ConcurrentHashMap<>();
  private final Map<Integer, InetSocketAddress> routes = new ConcurrentHashMap<>();
  private final Thread hook =
      new Thread(() -> processes.values().forEach(Process::destroyForcibly));

  /** Writes the files and starts every agent. */
  AgentFleet(Path folder, int size, String options) throws IOException, InterruptedException {
    this.folder = Files.createDirectories(folder);
    this.size = size;
    this.options = options;
    StringBuilder nodes = new StringBuilder("id,demand,address\n");
    int port = FIRST_PORT;
    for (int node = 0; node < size; node++, port++) {
      while (!isFree(port)) {
        port++;
      }
      nodes.append("%s,0,%s:%s\n".formatted(id(node), host(node, 0), port));
    }
    Files.writeString(folder.resolve("nodes.csv"), nodes);
    Stream<String> script =
        Stream.of(Bench.ROOT.resolve("examples/make-certificates"), folder.resolve("tls"))
            .map(Path::toString);
    run(Stream.concat(script, IntStream.range(0, size).mapToObj(AgentFleet::id)).toList());
    Runtime.getRuntime().addShutdownHook(hook);
    for (int node = 0; node < size; node++) {
      start(node);
    }
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      return socket.isBound();
    } catch (IOException e) {
      return false;
    }
  }

  static void run(List<String> command) throws IOException, InterruptedException {
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException(command.get(0) + " failed");
    }
  }

  private static String id(int node) {
    return "n" + node;
  }

  private static boolean isOnSecondHost(int node) {
    return SECOND_HOST.isPresent() && node % 2 == 1;
  }

  private static String host(int node, int subnet) {
    return SECOND_HOST.isEmpty() ? "127.0.0.1" : "10.77." + subnet + "." + (1 + node % 2);
  }

  void start(int node) throws IOException {
    List<String> command = new ArrayList<>();
    if (isOnSecondHost(node)) {
      command.addAll(List.of("ip", "netns", "exec", SECOND_HOST.orElseThrow()));
    }
    command.add(Bench.ROOT.resolve("netrcd").toString());
    String words =
        "agent --graph regular:%s --nodes nodes.csv --tls tls --json --id %s --http %s:0 %s%s"
            .formatted(
                DEGREE,
                id(node),
                host(node, 1),
                options,
                SECOND_HOST.isEmpty() ? "" : " --allow-remote-http");
    command.addAll(List.of(words.split(" ", -1)));
    processes.put(
        node,
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve(id(node) + ".json").toFile())
            .redirectError(ProcessBuilder.Redirect.appendTo(log(node).toFile()))
            .start());
  }

  private Path log(int node) {
    return folder.resolve(id(node) + ".log");
  }

  Process process(int node) {
    return Optional.ofNullable(processes.get(node)).orElseThrow();
  }

  void kill(int node) throws IOException, InterruptedException {
    Files.delete(folder.resolve(id(node) + ".json"));
    routes.remove(node);
    process(node).destroyForcibly().waitFor();
  }

  void signal(int node, String name) throws IOException, InterruptedException {
    run(List.of("sh", "-c", "kill -s " + name + " " + process(node).pid()));
  }

  /** Connects to the address that an agent printed as it started. */
  AgentClient connect(int node) throws IOException {
    InetSocketAddress address = routes.get(node);
    if (address == null) {
      String printed = Files.readString(folder.resolve(id(node) + ".json"));
      if (!printed.endsWith("\n")) {
        throw new IOException(id(node) + " has not started");
      }
      String port = String.valueOf(JSON.std.mapFrom(printed).get("http")).replaceAll(".*:", "");
      address = new InetSocketAddress(host(node, 1), Integer.parseInt(port));
      routes.put(node, address);
    }
    return new AgentClient(address);
  }

  /** Returns how many links an agent has; -1 unless it is running and past its start. */
  int links(int node) {
    try (AgentClient client = connect(node)) {
      Map<String, Object> health = client.get("/health");
      return "ok".equals(health.get("status")) ? (int) AgentClient.number(health, "linked") : -1;
    } catch (IOException e) {
      return -1;
    }
  }

  /** Waits until every agent has a share and all its links. */
  void awaitAll() throws IOException, InterruptedException {
    long start = System.nanoTime();
    for (int node = 0; node < size; node++) {
      while (links(node) < DEGREE) {
        if (!process(node).isAlive()
            || (double) (System.nanoTime() - start) > PATIENCE_SECONDS * 1e9) {
          throw new IOException(id(node) + " is not linked:\n" + Files.readString(log(node)));
        }
        Thread.sleep(100);
      }
    }
  }

  /** Returns the lines that all agents have logged. */
  List<String> notes() throws IOException {
    List<String> lines = new ArrayList<>();
    for (int node = 0; node < size; node++) {
      lines.addAll(Files.readAllLines(log(node)));
    }
    return lines;
  }

  @Override
  public void close() {
    processes.values().forEach(process -> process.destroyForcibly().onExit().join());
    Runtime.getRuntime().removeShutdownHook(hook);
  }
}
