package org.netrcd.mpi;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the launcher that started this process says in its environment.
 *
 * @param size the number of processes, or {@link #UNKNOWN}
 * @param version the launcher's version, which Open MPI gives from 5.0; otherwise empty
 * @param folder where the launcher's own library is; empty if it does not say
 */
record Launch(Launcher launcher, int rank, int size, String version, String folder) {
  static final int UNKNOWN = 0;

  private static final String ABORT = "cmd=abort exitcode=3\n";
  private static final int TIMEOUT_MILLIS = 2000;

  static Optional<Launch> of(Map<String, String> environment) {
    return Stream.of(Launcher.values())
        .filter(launcher -> launcher.started(environment))
        .findFirst()
        .map(launcher -> of(launcher, environment))
        // A shell under srun is a step of one task, and its user has asked for no MPI.
        .filter(launch -> launch.size != 1 || launch.launcher.isPartOfAnMpi());
  }

  private static Launch of(Launcher launcher, Map<String, String> environment) {
    String size = environment.getOrDefault(launcher.sizeVariable, "");
    Map<String, String> own = launcher == Launcher.OPEN_MPI ? environment : Map.of();
    return new Launch(
        launcher,
        Integer.parseInt(environment.getOrDefault(launcher.rankVariable, "")),
        size.matches("\\d{1,9}") ? Integer.parseInt(size) : UNKNOWN,
        own.getOrDefault("OMPI_VERSION", ""),
        own.getOrDefault("OMPI_LIBDIR_LOC", ""));
  }

  /**
   * Returns whether a library is worth starting. Open MPI 4's has the same name as 5's, but aborts
   * under 5's launcher.
   *
   * @param libraryFamily null for a library that is known only to have the standard interface
   */
  boolean suits(@Nullable Family libraryFamily, String libraryVersion) {
    boolean tooOld =
        version.matches("([5-9]|\\d\\d)\\..*") && libraryVersion.matches(".* v[1-4]\\..*");
    return !launcher.isPartOfAnMpi()
        || libraryFamily == null
        || (launcher.family == libraryFamily && !tooOld);
  }

  /**
   * Returns whether the rank and size that MPI gave are this launch's. A library that cannot hear
   * its launcher lets each process run alone, and says nothing. So where the size is unknown, a
   * lone process is believed only under the library's own launcher.
   */
  boolean agreesWith(int mpiRank, int mpiSize) {
    return size == UNKNOWN
        ? mpiSize > 1 || (mpiRank == rank && launcher.isPartOfAnMpi())
        : mpiSize == size;
  }

  /**
   * Makes the end of this process end the job. Hydra takes no notice of a process that leaves
   * without starting MPI, and the others would wait for it for ever; so this sends it the abort of
   * the PMI protocol, on the socket or to the port that it gave to this process.
   */
  void abortOnExit() {
    if (!launcher.isHydra() || Platform.isWindows()) {
      return;
    }
    String socket = System.getenv().getOrDefault("PMI_FD", "");
    String port = System.getenv().getOrDefault("PMI_PORT", "");
    if (socket.matches("\\d{1,9}")) {
      Function write = NativeLibrary.getProcess().getFunction("write");
      Object[] arguments = {Integer.parseInt(socket), ABORT, (long) ABORT.length()};
      Runtime.getRuntime().addShutdownHook(new Thread(() -> write.invokeLong(arguments)));
    } else if (port.matches("[^:]+:\\d{1,5}")) {
      Runtime.getRuntime().addShutdownHook(new Thread(() -> abort(port.split(":", 2))));
    }
  }

  private void abort(String[] hostAndPort) {
    try (Socket socket = new Socket()) {
      socket.connect(
          new InetSocketAddress(hostAndPort[0], Integer.parseInt(hostAndPort[1])), TIMEOUT_MILLIS);
      socket.setSoTimeout(TIMEOUT_MILLIS);
      // On a port, a process first says which one it is, and waits for the answer.
      String greeting = "cmd=initack pmiid=" + rank + "\n";
      socket.getOutputStream().write(greeting.getBytes(StandardCharsets.US_ASCII));
      if (socket.getInputStream().read() >= 0) {
        socket.getOutputStream().write(ABORT.getBytes(StandardCharsets.US_ASCII));
        socket.getInputStream().readAllBytes();
      }
    } catch (IOException e) {
      // The launcher has gone already, or is ending the job.
    }
  }
}
