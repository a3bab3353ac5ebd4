package org.netrcd.mpi;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.TransportException;

/**
 * An MPI library that is loaded, and whose binary interface is known.
 *
 * @param family null for another implementation, which must then have the standard interface
 */
record MpiLibrary(
    String name, NativeLibrary library, @Nullable Family family, Abi abi, String version) {
  static final String VARIABLE = "NETRCD_MPI_LIBRARY";

  /** MPICH's MPI_MAX_LIBRARY_VERSION_STRING, which is the largest. */
  private static final int VERSION_BYTES = 8192;

  /** These layers under MPI would take over SIGSEGV, on which Java's null checks rely. */
  private static final Map<String, String> KEEP_SIGNALS =
      Map.of(
          "UCX_ERROR_SIGNALS", "",
          "UCX_DEBUG_SIGNO", "0",
          "IPATH_NO_BACKTRACE", "1",
          "HFI_NO_BACKTRACE", "1");

  /**
   * Loads the named library, or else the first that is installed of those that suit the launcher.
   *
   * @param launch the launch, or null if there was no launcher
   */
  static MpiLibrary load(@Nullable Launch launch, @Nullable String named) {
    List<String> names = named == null ? LibrarySearch.candidates(launch) : List.of(named);
    if (Platform.isWindows() || !Platform.is64Bit()) {
      throw new TransportException("netrcd runs on MPI only under 64-bit Linux and macOS");
    }
    KEEP_SIGNALS.forEach(
        (name, value) ->
            NativeLibrary.getProcess()
                .getFunction("setenv")
                .invokeInt(new Object[] {name, value, 0}));
    UnsatisfiedLinkError failure = null;
    for (String name : names) {
      try {
        return identify(name, NativeLibrary.getInstance(name));
      } catch (UnsatisfiedLinkError e) {
        failure = failure == null ? e : failure;
      }
    }
    Family wanted = launch == null ? null : launch.launcher().family;
    Family advised = wanted == null ? Family.OPEN_MPI : wanted;
    throw new TransportException(
        "no MPI library could be loaded (tried "
            + String.join(", ", names)
            + "); install "
            + advised.title
            + " (on Debian, the package "
            + advised.debianPackage
            + "), or set "
            + VARIABLE
            + " to the path of its library",
        failure == null ? new UnsatisfiedLinkError() : failure);
  }

  private static MpiLibrary identify(String name, NativeLibrary library) {
    try (Memory text = new Memory(VERSION_BYTES + 1)) {
      text.clear();
      library.getFunction("MPI_Get_library_version").invokeInt(new Object[] {text, new int[1]});
      String version = text.getString(0).split("[,\n]", 2)[0].replaceAll("\\s+", " ").strip();
      Family family = Family.ofVersion(version).orElse(null);
      Abi abi = abi(name, version, standardAbiVersion(library));
      return new MpiLibrary(name, library, family, abi, version);
    }
  }

  /** Returns the major version of the standard interface, or -1 if the library has its own. */
  private static int standardAbiVersion(NativeLibrary library) {
    int[] major = {-1};
    try {
      library.getFunction("MPI_Abi_get_version").invokeInt(new Object[] {major, new int[1]});
    } catch (UnsatisfiedLinkError e) {
      // The function is new in MPI 5.
    }
    return major[0];
  }

  /**
   * Tells the interface, or refuses: a wrong handle crashes the JVM. The version's text is not
   * enough, since it is the same in an MPI's own library and in its standard one.
   */
  static Abi abi(String name, String version, int standardVersion) {
    if (standardVersion == 1) {
      return Abi.STANDARD;
    }
    // Drafts of the standard interface had its file name, but other constants.
    boolean otherStandard = standardVersion >= 0 || new File(name).getName().contains("mpi_abi");
    Optional<Family> family = otherStandard ? Optional.empty() : Family.ofVersion(version);
    if (family.isEmpty()) {
      throw new TransportException(
          name
              + " is "
              + version
              + ", with a binary interface that netrcd does not know; set "
              + VARIABLE
              + " to a library with that of Open MPI, of MPICH, or of the MPI 5.0 standard");
    }
    return family.get().abi;
  }

  void bind() {
    Native.register(Calls.class, library);
  }

  /**
   * The calls, bound directly for speed. A handle goes as a long: on a 64-bit system an int takes
   * the same register. A status or a request is memory that only MPI reads.
   */
  static final class Calls {
    private Calls() {}

    static native int MPI_Init_thread(long argc, long argv, int required, int[] provided);

    static native int MPI_Finalize();

    static native int MPI_Comm_rank(long communicator, int[] rank);

    static native int MPI_Comm_size(long communicator, int[] size);

    static native int MPI_Isend(
        Pointer data, int count, long type, int to, int tag, long communicator, Pointer request);

    static native int MPI_Test(Pointer request, Pointer done, Pointer status);

    static native int MPI_Wait(Pointer request, Pointer status);

    static native int MPI_Probe(int from, int tag, long communicator, Pointer status);

    static native int MPI_Get_count(Pointer status, long type, Pointer count);

    static native int MPI_Recv(
        byte[] data, int count, long type, int from, int tag, long communicator, Pointer status);
  }
}
