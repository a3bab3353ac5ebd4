package org.netrcd.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The ways in which the benchmark starts two processes, none of which leaves this machine. */
enum Launcher {
  ALONE("one thread", ""),
  OPEN_MPI(
      "Open MPI, shared memory",
      "mpirun.openmpi --allow-run-as-root --oversubscribe --bind-to none --mca pml ob1"
          + " --mca btl self,vader --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1 -np 2"),
  MPICH(
      "MPICH, shared memory",
      "mpirun.mpich -iface lo -hosts 127.0.0.1 -genv UCX_TLS self,sm -np 2"),
  /** What the machine gives two processes that never wait for each other. */
  COPIES("two copies that share no step", OPEN_MPI.command),
  TCP("TCP between namespaces", "two-hosts 0"),
  DELAYED_TCP("TCP with 1 ms added each way", "two-hosts 1");

  final String title;
  private final String command;

  Launcher(String title, String command) {
    this.title = title;
    this.command = command;
  }

  /** Returns whether this can run here, or says why its cases are skipped. */
  boolean isAvailable(Bench bench) {
    if (!command.startsWith("two-hosts")) {
      return this == ALONE || bench.installed(command.substring(0, command.indexOf(' ')));
    }
    return bench.canMakeNamespaces()
        && bench.installed("mpirun.openmpi")
        && (this == TCP || Stream.of("vde_switch", "wirefilter").allMatch(bench::installed));
  }

  /** Runs {@code ./netrcd} once. */
  Timing netrcd(Bench bench, Object... arguments) throws IOException, InterruptedException {
    return time(bench, List.of(Bench.ROOT.resolve("netrcd")), arguments);
  }

  /** Does the same for {@link MpiRun}. */
  Timing mpiRun(Bench bench, Object... arguments) throws IOException, InterruptedException {
    List<Object> java =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:+UseSerialGC",
            "--enable-native-access=ALL-UNNAMED",
            "-cp",
            System.getProperty("java.class.path"),
            MpiRun.class.getName());
    return time(bench, java, arguments);
  }

  private Timing time(Bench bench, List<Object> program, Object[] arguments)
      throws IOException, InterruptedException {
    List<Object> line = new ArrayList<>();
    for (String word : command.split(" ", -1)) {
      if (!word.isEmpty()) {
        line.add(word.equals("two-hosts") ? Bench.ROOT.resolve("bench/two-hosts") : word);
      }
    }
    line.addAll(program);
    line.addAll(List.of(arguments));
    return bench.time(line.toArray());
  }
}
