package org.netrcd.mpi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LaunchTest {
  private static final String STEP = "SLURM_PROCID=1 SLURM_STEP_NUM_TASKS=2 ";
  private static final String SHELL = "SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=1 ";

  private static Map<String, String> environment(String variables) {
    Map<String, String> environment = new HashMap<>();
    for (String variable : variables.strip().split(" ", -1)) {
      String[] pair = variable.split("=", 2);
      environment.put(pair[0], pair[1]);
    }
    return environment;
  }

  private static Launch launch(String variables) {
    return Launch.of(environment(variables)).orElseThrow();
  }

  private static String rankInTheScript(String variables) throws IOException {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "needs a POSIX shell");
    String script = "set -eu; . ../cli/src/main/dist/bin/launch.sh; printf %s \"$rank\"";
    ProcessBuilder shell = new ProcessBuilder("/bin/sh", "-c", script).redirectErrorStream(true);
    shell.environment().clear();
    shell.environment().putAll(environment(variables));
    return new String(shell.start().getInputStream().readAllBytes(), UTF_8);
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN_MPI, 4, 8, " + STEP + "OMPI_COMM_WORLD_RANK=4 OMPI_COMM_WORLD_SIZE=8 PMIX_RANK=4",
    "OPEN_MPI, 0, 1, " + SHELL + "OMPI_COMM_WORLD_RANK=0 OMPI_COMM_WORLD_SIZE=1",
    "HYDRA, 4, 8, " + STEP + "MPI_LOCALRANKID=0 PMI_RANK=4 PMI_SIZE=8",
    "HYDRA_BY_PORT, 4, 0, " + SHELL + "MPI_LOCALRANKID=0 PMI_ID=4 PMI_PORT=localhost:1",
    "MVAPICH, 4, 8, MV2_COMM_WORLD_RANK=4 MV2_COMM_WORLD_SIZE=8",
    "PMI, 4, 8, PMI_RANK=4 PMI_SIZE=8",
    "PMI, 4, 0, PMI_RANK=4",
    "PMI_BY_PORT, 4, 0, PMI_ID=4 PMI_PORT=localhost:1",
    "PMIX, 4, 0, PMIX_RANK=4",
    "PMIX, 0, 0, " + SHELL + "PMIX_RANK=0 PMIX_NAMESPACE=prterun@1",
    "SRUN, 1, 2, " + STEP,
    "SRUN_PMI, 1, 2, " + STEP + "PMI_RANK=1 PMI_SIZE=2",
    "SRUN_PMIX, 1, 2, " + STEP + "PMIX_RANK=1 PMIX_NAMESPACE=slurm.pmix.3.0",
    "PALS, 4, 0, PALS_RANKID=4",
    "ALPS, 4, 0, ALPS_APP_PE=4"
  })
  void javaAndTheScriptKnowTheInnermostLauncher(
      Launcher launcher, int rank, int size, String variables) throws IOException {
    assertEquals(new Launch(launcher, rank, size, "", ""), launch(variables));
    assertEquals(Integer.toString(rank), rankInTheScript(variables));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SLURM_PROCID=0 SLURM_NTASKS=4",
        SHELL,
        SHELL + "PMI_RANK=0 PMI_SIZE=1",
        SHELL + "PMIX_RANK=0 PMIX_NAMESPACE=slurm.pmix.3.0",
        SHELL + "PALS_RANKID=0",
        "PMI_ID=7"
      })
  void aBatchScriptOrAShellUnderSlurmIsNoLaunch(String variables) throws IOException {
    assertEquals(Optional.empty(), Launch.of(environment(variables)));
    assertEquals("", rankInTheScript(variables));
  }

  @Test
  void openMpi5NamesItsFolderAndRefusesTheLibraryOf4() {
    Launch launch =
        launch("OMPI_COMM_WORLD_RANK=0 OMPI_VERSION=5.0.11 OMPI_LIBDIR_LOC=/opt/mpi/lib");
    assertEquals("/opt/mpi/lib", launch.folder());
    assertTrue(launch.suits(Family.OPEN_MPI, "Open MPI v5.0.7"));
    assertFalse(launch.suits(Family.OPEN_MPI, "Open MPI v4.1.4"));
    assertFalse(launch.suits(Family.MPICH, "MPICH Version: 4.0.2"));
  }

  @Test
  void aLibraryThatCannotHearItsLauncherIsFoundOut() {
    assertTrue(launch(STEP).agreesWith(1, 2));
    assertFalse(launch(STEP).agreesWith(0, 1));
    assertTrue(launch("PMIX_RANK=0").agreesWith(0, 2));
    assertFalse(launch("PMIX_RANK=0").agreesWith(0, 1));
    assertTrue(launch("MPI_LOCALRANKID=0 PMI_ID=0").agreesWith(0, 1));
    assertFalse(launch("MPI_LOCALRANKID=1 PMI_ID=1").agreesWith(0, 1));
  }
}
