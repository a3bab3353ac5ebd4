package org.netrcd.sdp.internal.external;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.netrcd.sdp.conic.BackendException;
import org.netrcd.sdp.conic.ConicBackend.Availability;
import org.netrcd.sdp.conic.ConicSettings;
import org.netrcd.sdp.conic.ConicSolution.Status;

/** Which libraries are refused. {@link ExternalBackendsTest} solves with a real one. */
class ScsLibraryTest {
  private static final int CTRL_C_UNREPORTED = 99;

  /** A library whose every solve ends with one status. */
  private record Imitation(String scs_version, int intBytes, boolean doubles, int status)
      implements ScsLibrary.Functions {
    /** The offset of rho_x in ScsSettings, which max_iters follows. */
    long rhoX() {
      return scs_version.startsWith("3.3") && intBytes == 8 ? 32 : 24;
    }

    @Override
    public void scs_set_default_settings(Pointer settings) {
      settings.setMemory(0, intBytes, (byte) 0);
      settings.setInt(0, 1);
      if (doubles) {
        settings.setDouble(8, 0.1);
        settings.setDouble(rhoX(), 1e-6);
        settings.setDouble(rhoX() + 40, 1.5);
      } else {
        settings.setFloat(intBytes, 0.1f);
      }
    }

    @Override
    public Pointer scs_init(Pointer data, Pointer cone, Pointer settings) {
      assertEquals(1e-6, settings.getDouble(rhoX()));
      assertEquals(10_000, settings.getInt(rhoX() + 8));
      assertEquals(1.5, settings.getDouble(rhoX() + 40));
      return data;
    }

    @Override
    public int scs_solve(Pointer work, Pointer solution, Pointer info, long warmStart) {
      info.setInt(0, 50_000);
      return status;
    }

    @Override
    public void scs_finish(Pointer work) {}

    @Override
    public int scs_is_interrupted() {
      return status == CTRL_C_UNREPORTED ? 2 : 0;
    }
  }

  @Test
  void aCtrlCThatScsCaughtButDidNotReportIsNotLost() {
    ScsLibrary library = ending(CTRL_C_UNREPORTED);
    try (CStruct any = library.defaultSettings()) {
      any.skipWords(4).integer(10_000);
      assertEquals(-5, library.solve(any, any, any, any, any, false));
    }
  }

  @ParameterizedTest
  @CsvSource({"3.2.7, 4", "3.2.7, 8", "3.3.1, 4", "3.3.1, 8"})
  void theSettingsFollowTheVersionAndTheIntegerWidth(String version, int bytes) {
    ScsLibrary library = new ScsLibrary(new Imitation(version, bytes, true, 1));
    assertEquals(version + ", " + 8 * bytes + "-bit integers", library.version());
    assertEquals(
        Status.OPTIMAL,
        ScsBackend.solve(library, TrialProblem.build(), ConicSettings.standard()).status());
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.1.4", "3.1.0", "3.2.12", "3.3.2", "3.4.0", "4.0.0", ""})
  void anUnknownVersionIsRefused(String version) {
    assertRefused("are not known", () -> new ScsLibrary(new Imitation(version, 4, true, 1)));
  }

  @Test
  void singlePrecisionAndMissingLapackAreRefused() {
    assertRefused("single precision", () -> new ScsLibrary(new Imitation("3.2.8", 4, false, 1)));
    assertRefused("without LAPACK", () -> ScsBackend.proven(ending(-4)));
    assertRefused("without LAPACK", () -> ScsBackend.proven(ending(1)));
  }

  @ParameterizedTest
  @CsvSource({
    "1, OPTIMAL", "2, ITERATION_LIMIT", "0, ITERATION_LIMIT", "-1, DUAL_INFEASIBLE",
    "-2, PRIMAL_INFEASIBLE", "-3, STALLED", "-6, ITERATION_LIMIT", "-7, ITERATION_LIMIT"
  })
  void statusesAreMapped(int code, Status status) {
    assertEquals(
        status,
        ScsBackend.solve(ending(code), TrialProblem.build(), ConicSettings.standard()).status());
  }

  @Test
  void aWrongLocationGivesTheRemedy(@TempDir Path folder) throws IOException {
    Path text = Files.writeString(folder.resolve("notes.so"), "not a library");
    for (Path location : new Path[] {folder, text, folder.resolve("absent")}) {
      Availability found = new ScsBackend(location.toString()).availability();
      assertFalse(found.available());
      assertTrue(found.detail().matches(".*NETRCD_SCS_LIBRARY.*"), found.detail());
    }
  }

  private static ScsLibrary ending(int status) {
    return new ScsLibrary(new Imitation("3.2.11", 4, true, status));
  }

  private static void assertRefused(String words, Executable action) {
    String message = assertThrows(BackendException.class, action).getMessage();
    assertTrue(message.contains(words) && message.contains("3.2.0 to 3.3.1"), message);
  }

  @Test
  void onWindowsTheLibraryMayHaveEitherName(@TempDir Path folder) throws IOException {
    for (String name : List.of("scsdir.dll", "libscsdir.dll")) {
      Path file = Files.createFile(folder.resolve(name));
      assertEquals(
          file.toString(), ScsLibrary.find(folder.toString(), ScsLibrary.fileNames("scsdir.dll")));
    }
  }
}
