package org.netrcd.sdp.internal.external;

import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.File;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.netrcd.sdp.conic.BackendException;

/**
 * The user's SCS, in a version whose structs are known.
 *
 * <p>From 3.2.0 to 3.2.11 the structs changed only after the last field that is used here: 3.2.8
 * put complex cones after {@code ssize}, and later settings follow {@code acceleration_interval}.
 * 3.3 put {@code adaptive_diag_scale} before {@code rho_x}. With 32-bit integers that only fills
 * padding, but with 64-bit ones it moves every later setting.
 */
final class ScsLibrary {
  static final String BUILD_ADVICE =
      "use SCS 3.2.0 to 3.3.1, built with LAPACK and in double precision";

  /** Resolve every symbol now, where a missing one is an error rather than a crash. */
  private static final int RTLD_NOW = 2;

  private static final byte MARK = 0x55;
  private static final int FAILED = -4;
  private static final int INTERRUPTED = -5;

  private final Functions functions;
  private final String version;
  private final int intBytes;

  /** The functions of scs.h and ctrlc.h. */
  interface Functions extends Library {
    String scs_version();

    void scs_set_default_settings(Pointer settings);

    @Nullable Pointer scs_init(Pointer data, Pointer cone, Pointer settings);

    /** In either width of integer, the flag and the status are the low half of a register. */
    int scs_solve(Pointer work, Pointer solution, Pointer info, long warmStart);

    void scs_finish(Pointer work);

    int scs_is_interrupted();
  }

  ScsLibrary(Functions functions) {
    this.functions = functions;
    version = String.valueOf(functions.scs_version());
    if (!version.matches("3\\.2\\.(\\d|10|11)|3\\.3\\.[01]") || Native.POINTER_SIZE != Long.BYTES) {
      throw new BackendException(
          "the structs of SCS "
              + version
              + " on "
              + Platform.ARCH
              + " are not known, and a wrong guess would crash; "
              + BUILD_ADVICE);
    }
    intBytes = detectIntBytes();
  }

  /**
   * Loads a file, the library in a folder, or for an empty location the one on the library path.
   */
  static ScsLibrary load(String location) {
    List<String> files = fileNames(System.mapLibraryName("scsdir"));
    String file = files.get(0);
    String name = find(location, files);
    String remedy =
        "; build SCS 3.2 or 3.3 with LAPACK and set " + ScsBackend.VARIABLE + " to its " + file;
    try {
      BlasClash.avoid(name);
      Map<String, ?> options =
          Platform.isWindows() ? Map.of() : Map.of(Library.OPTION_OPEN_FLAGS, RTLD_NOW);
      return new ScsLibrary(Native.load(name, Functions.class, options));
    } catch (LinkageError e) {
      if (new File(name).isFile()) {
        String cause = String.valueOf(e.getMessage()).replaceAll("(?s)^Unable.*?\n|\n.*", "");
        throw new BackendException(name + " cannot be used (" + cause + ")" + remedy, e);
      }
      throw new BackendException(
          (location.isEmpty() ? file + " is not on the library path" : "no SCS at " + location)
              + remedy,
          e);
    }
  }

  /** SCS's make puts "lib" before the name on Windows too, where Java would not. */
  static List<String> fileNames(String usual) {
    return usual.startsWith("lib") ? List.of(usual) : List.of("lib" + usual, usual);
  }

  /** Returns the path of the first such file at a location, or else the name to leave to JNA. */
  static String find(String location, List<String> files) {
    String folders = location.isEmpty() ? System.getProperty("java.library.path", "") : location;
    for (String folder : folders.split(File.pathSeparator, -1)) {
      for (String file : files) {
        if (!folder.isEmpty() && new File(folder, file).isFile()) {
          return new File(folder, file).getAbsolutePath();
        }
      }
    }
    return location.isEmpty() ? "scsdir" : new File(location).getAbsolutePath();
  }

  /** The settings start with an integer and a double, and padding between them keeps its mark. */
  private int detectIntBytes() {
    try (Memory settings = new Memory(CStruct.SIZE)) {
      settings.setMemory(0, CStruct.SIZE, MARK);
      functions.scs_set_default_settings(settings);
      int bytes = settings.getByte(Integer.BYTES) == MARK ? Integer.BYTES : Long.BYTES;
      // The defaults of normalize, scale, rho_x and alpha show that the layout is the expected one.
      int rhoX = 16 + (adaptiveFlags() == 1 ? Long.BYTES : 2 * bytes);
      if (settings.getInt(0) != 1
          || settings.getDouble(8) != 0.1
          || settings.getDouble(rhoX) != 1e-6
          || settings.getDouble(rhoX + 40L) != 1.5) {
        throw new BackendException(
            "SCS " + version + " is built in single precision, or modified; " + BUILD_ADVICE);
      }
      return bytes;
    }
  }

  /** Returns the number of integers between {@code scale} and {@code rho_x} in ScsSettings. */
  int adaptiveFlags() {
    return version.startsWith("3.2.") ? 1 : 2;
  }

  String version() {
    return version + ", " + Byte.SIZE * intBytes + "-bit integers";
  }

  CStruct struct() {
    return new CStruct(intBytes);
  }

  CStruct defaultSettings() {
    CStruct settings = struct();
    functions.scs_set_default_settings(settings.pointer());
    return settings;
  }

  /**
   * Returns SCS's status. Even with {@code verbose} off, SCS prints warnings and failures on
   * standard output.
   */
  int solve(
      CStruct data, CStruct cone, CStruct settings, CStruct solution, CStruct info, boolean warm) {
    return CRuntime.quietly(
        () -> {
          Pointer work = functions.scs_init(data.pointer(), cone.pointer(), settings.pointer());
          if (work == null) {
            return FAILED;
          }
          try {
            if (caughtCtrlC()) {
              return INTERRUPTED;
            }
            int status =
                functions.scs_solve(work, solution.pointer(), info.pointer(), warm ? 1 : 0);
            return caughtCtrlC() ? INTERRUPTED : status;
          } finally {
            functions.scs_finish(work);
          }
        });
  }

  /** SCS catches Ctrl-C all through a call, but reports it only if 25 more iterations follow. */
  private boolean caughtCtrlC() {
    try {
      return functions.scs_is_interrupted() != 0;
    } catch (UnsatisfiedLinkError builtWithoutCtrlC) {
      return false;
    }
  }
}
