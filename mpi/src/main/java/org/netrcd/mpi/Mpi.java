package org.netrcd.mpi;

import com.sun.jna.Memory;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import org.netrcd.core.Transport;
import org.netrcd.core.TransportException;
import org.netrcd.mpi.MpiLibrary.Calls;

/**
 * The transport between the processes that {@code mpirun} or {@code srun} started, on Open MPI,
 * MPICH, or a library with the standard binary interface of MPI 5. It loads the library of the
 * launcher's MPI, or the one that the variable {@code NETRCD_MPI_LIBRARY} names. MPI neither
 * authenticates nor encrypts what it carries.
 *
 * <pre>{@code
 * try (Mpi mpi = Mpi.open()) {
 *   DistributedSolution solution = DistributedRcd.of(folder).solve(mpi);
 * }
 * }</pre>
 */
public final class Mpi implements Transport, AutoCloseable {
  private static final int DATA = 0;
  private static final int LEAVING = 1;

  /** More than MPI_Status takes in any interface. */
  private static final int STATUS_BYTES = 64;

  private static final int SMALLEST_BUFFER = 1 << 12;
  private static final AtomicBoolean OPENED = new AtomicBoolean();

  /** A message's bytes, which must stay put until its request is complete. */
  private record Send(Memory data, Memory request) {}

  private final String version;
  private final long world;
  private final long byteType;
  private final int anyTag;
  private final int tagOffset;
  private final int rank;
  private final int size;
  private final Memory status = new Memory(STATUS_BYTES);
  private final Memory answer = new Memory(Integer.BYTES);
  private final Deque<Send> sends = new ArrayDeque<>();
  private final BitSet left = new BitSet();
  private boolean used;
  private boolean closed;

  private Mpi(MpiLibrary library) {
    library.bind();
    version = library.version();
    world = library.abi().world(library.library());
    byteType = library.abi().byteType(library.library());
    anyTag = library.abi().anyTag();
    tagOffset = library.abi().tagOffset();
    int[] number = new int[1];
    check(Calls.MPI_Init_thread(0, 0, library.abi().threadSerialized(), number));
    check(Calls.MPI_Comm_rank(world, number));
    rank = number[0];
    check(Calls.MPI_Comm_size(world, number));
    size = number[0];
  }

  /**
   * Returns the rank that a launcher such as {@code mpirun} or {@code srun} gave this process, if
   * one started it. This loads no native code.
   */
  public static OptionalInt launchedRank() {
    return Launch.of(System.getenv()).stream().mapToInt(Launch::rank).findFirst();
  }

  /**
   * Starts MPI, which a process can do only once.
   *
   * @throws TransportException if no MPI is installed, or its library does not match the launcher
   */
  public static Mpi open() {
    Launch launch = Launch.of(System.getenv()).orElse(null);
    String named = System.getenv(MpiLibrary.VARIABLE);
    MpiLibrary library;
    try {
      library = MpiLibrary.load(launch, named == null || named.isBlank() ? null : named);
      if (launch != null && !launch.suits(library.family(), library.version())) {
        throw mismatch(launch, library, "");
      }
    } catch (TransportException e) {
      if (launch != null) {
        launch.abortOnExit();
      }
      throw e;
    }
    if (OPENED.getAndSet(true)) {
      throw new IllegalStateException("MPI can be started only once in a process");
    }
    Mpi mpi = new Mpi(library);
    if (launch != null && !launch.agreesWith(mpi.rank, mpi.size)) {
      mpi.close();
      throw mismatch(launch, library, ", which counts " + mpi.size + " of them");
    }
    return mpi;
  }

  private static TransportException mismatch(Launch launch, MpiLibrary library, String sign) {
    return new TransportException(
        "the launcher and the MPI library do not match: "
            + (launch.launcher().title + " " + launch.version()).strip()
            + " started the processes, but "
            + library.name()
            + " is "
            + library.version()
            + sign
            + "; "
            + launch.launcher().remedy()
            + ", or set "
            + MpiLibrary.VARIABLE
            + " to the launcher's library");
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void send(int to, byte[] message) {
    requireOpen();
    used = true;
    send(to, DATA, message);
  }

  private void send(int to, int tag, byte[] message) {
    Send send = freeSend(message.length);
    send.data().write(0, message, 0, message.length);
    check(Calls.MPI_Isend(send.data(), message.length, byteType, to, tag, world, send.request()));
    sends.add(send);
  }

  /** Takes the oldest send's memory if that send is complete, and else new memory. */
  private Send freeSend(int bytes) {
    Send oldest = sends.peek();
    if (oldest != null) {
      check(Calls.MPI_Test(oldest.request(), answer, status));
      if (answer.getInt(0) != 0) {
        sends.remove();
        if (oldest.data().size() >= bytes) {
          return oldest;
        }
        oldest.data().close();
        oldest.request().close();
      }
    }
    return new Send(new Memory(Math.max(SMALLEST_BUFFER, bytes + bytes / 4L)), new Memory(8));
  }

  @Override
  public byte[] receive(int from) {
    requireOpen();
    used = true;
    byte[] message = left.get(from) ? new byte[0] : next(from);
    if (left.get(from)) {
      throw new TransportException("process " + from + " ended before its work was done");
    }
    return message;
  }

  private byte[] next(int from) {
    check(Calls.MPI_Probe(from, anyTag, world, status));
    check(Calls.MPI_Get_count(status, byteType, answer));
    byte[] message = new byte[answer.getInt(0)];
    check(Calls.MPI_Recv(message, message.length, byteType, from, anyTag, world, status));
    left.set(from, status.getInt(tagOffset) == LEAVING);
    return message;
  }

  /**
   * Ends MPI, which may wait for the other processes to do so. A process that leaves without having
   * taken part tells the others, so that they fail and do not wait for it.
   */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    if (!used || !left.isEmpty()) {
      leave();
    }
    for (Send send : sends) {
      check(Calls.MPI_Wait(send.request(), status));
    }
    check(Calls.MPI_Finalize());
  }

  /** Sends every process a last message, and reads on to theirs, so that none is left in flight. */
  private void leave() {
    left.set(rank);
    for (int other = 0; other < size; other++) {
      if (other != rank) {
        send(other, LEAVING, new byte[1]);
      }
    }
    for (int other = left.nextClearBit(0); other < size; other = left.nextClearBit(other)) {
      next(other);
    }
  }

  private void requireOpen() {
    if (closed) {
      throw new IllegalStateException("MPI has been closed");
    }
  }

  private void check(int code) {
    if (code != 0) {
      throw new TransportException(version + " failed with error code " + code);
    }
  }

  @Override
  public String toString() {
    return "process " + rank + " of " + size + " on " + version;
  }
}
