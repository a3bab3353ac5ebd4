package org.netrcd.mpi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netrcd.core.TransportException;

class MpiLibraryTest {
  @TempDir Path folder;

  private String install(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.createFile(folder.resolve(name)).toString();
  }

  @Test
  void underSrunTheProtocolChoosesTheFamily() {
    assertEquals("libmpich.so.12", LibrarySearch.candidates(Launcher.SRUN_PMI, List.of()).get(0));
    assertEquals("libmpi.so.40", LibrarySearch.candidates(Launcher.SRUN_PMIX, List.of()).get(0));
    assertTrue(LibrarySearch.candidates(Launcher.SRUN_PMI, List.of()).contains("libmpi.so.40"));
    assertFalse(LibrarySearch.candidates(Launcher.HYDRA, List.of()).contains("libmpi.so.40"));
  }

  @Test
  void theUsersFolderGoesBeforeTheSystemsLibraryOfAnyName() throws IOException {
    String chosen = install("libmpi.so.12");
    List<File> folders = List.of(folder.toFile());
    assertEquals(chosen, LibrarySearch.candidates(Launcher.SRUN, folders).get(0));
    assertEquals(chosen, LibrarySearch.candidates(Launcher.SRUN_PMI, folders).get(0));
  }

  @ParameterizedTest
  @CsvSource({"lib", "lib64", "lib/release", "lib/x86_64-linux-gnu"})
  void aLaunchersOwnLibraryIsFoundBesideIt(String lib) throws IOException {
    String own = install(lib + "/libmpi.so.12");
    List<File> folders = LibrarySearch.foldersBeside(new File(install("bin/hydra_pmi_proxy")));
    assertEquals(own, LibrarySearch.candidates(Launcher.HYDRA, folders).get(0));
  }

  @ParameterizedTest
  @CsvSource({
    "MPICH, libmpi.so.12, MPICH Version: 5.0.2, -1",
    "STANDARD, libmpi_abi.so.1, MPICH Version: 5.0.2, 1",
    "STANDARD, libother.so, Another MPI, 1",
    "OPEN_MPI, libmpi.so.40, Open MPI v4.1.4, -1"
  })
  void theInterfaceIsTheOneThatTheLibraryReports(Abi abi, String name, String text, int standard) {
    assertEquals(abi, MpiLibrary.abi(name, text, standard));
  }

  @ParameterizedTest
  @CsvSource({
    "libmpi_abi.so.0, MPICH Version: 4.2.3, -1",
    "libmpi.so, MPICH Version: 9.0, 2",
    "libother.so, Another MPI, -1"
  })
  void anUnknownInterfaceIsRefused(String name, String text, int standard) {
    String message =
        assertThrows(TransportException.class, () -> MpiLibrary.abi(name, text, standard))
            .getMessage();
    assertTrue(message.contains(name) && message.contains(MpiLibrary.VARIABLE), message);
  }

  @Test
  void aMissingLibraryComesWithItsRemedy() {
    Launch launch = new Launch(Launcher.HYDRA, 0, 2, "", "");
    String message =
        assertThrows(TransportException.class, () -> MpiLibrary.load(launch, "no-such-mpi"))
            .getMessage();
    assertTrue(message.contains("package mpich") && message.contains(MpiLibrary.VARIABLE), message);
  }
}
