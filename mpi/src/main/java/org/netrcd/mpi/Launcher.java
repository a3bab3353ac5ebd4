package org.netrcd.mpi;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The programs that start MPI processes, known by the variables that they set. One launcher often
 * runs inside another, whose variables it passes on, so the innermost come first. The script
 * launch.sh reads the same ranks.
 */
enum Launcher {
  OPEN_MPI("Open MPI's mpirun", Family.OPEN_MPI, "OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
  HYDRA("MPICH's mpirun", Family.MPICH, "PMI_RANK", "PMI_SIZE", "MPI_LOCALRANKID"),
  HYDRA_BY_PORT("MPICH's mpirun", Family.MPICH, "PMI_ID", "", "MPI_LOCALRANKID"),
  MVAPICH("MVAPICH's mpirun_rsh", Family.MPICH, "MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE"),
  SRUN_PMI("srun", Family.MPICH, "PMI_RANK", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"),
  PMI("a PMI launcher", Family.MPICH, "PMI_RANK", "PMI_SIZE"),
  PMI_BY_PORT("a PMI launcher", Family.MPICH, "PMI_ID", "", "PMI_PORT"),
  SRUN_PMIX("srun", Family.OPEN_MPI, "PMIX_RANK", "SLURM_STEP_NUM_TASKS"),
  PMIX("a PMIx launcher", Family.OPEN_MPI, "PMIX_RANK", ""),
  /** A batch script has a SLURM_PROCID too, but is in no step. */
  SRUN("srun", null, "SLURM_PROCID", "SLURM_STEP_NUM_TASKS", "SLURM_STEP_NUM_TASKS"),
  PALS("Cray's mpiexec", Family.MPICH, "PALS_RANKID", ""),
  ALPS("Cray's aprun", Family.MPICH, "ALPS_APP_PE", "");

  final String title;

  /** The family that speaks this launcher's protocol however it is built; null if none does. */
  final @Nullable Family family;

  final String rankVariable;

  /** Empty if the launcher tells the number of processes only to MPI itself. */
  final String sizeVariable;

  /** A variable that must be set too, where the rank's alone does not tell the launcher. */
  private final String mark;

  Launcher(String title, @Nullable Family family, String rank, String size) {
    this(title, family, rank, size, rank);
  }

  Launcher(String title, @Nullable Family family, String rank, String size, String mark) {
    this.title = title;
    this.family = family;
    rankVariable = rank;
    sizeVariable = size;
    this.mark = mark;
  }

  boolean started(Map<String, String> environment) {
    return environment.getOrDefault(rankVariable, "").matches("\\d{1,9}")
        && environment.containsKey(mark)
        && (this != SRUN_PMIX
            || environment.getOrDefault("PMIX_NAMESPACE", "").startsWith("slurm."));
  }

  /** Returns whether this is one MPI's own launcher, under which no other MPI runs. */
  boolean isPartOfAnMpi() {
    return this == OPEN_MPI || isHydra();
  }

  /** Hydra is the mpirun of MPICH and of Intel MPI. */
  boolean isHydra() {
    return this == HYDRA || this == HYDRA_BY_PORT;
  }

  /** Returns what a user can change about the launcher when a library cannot talk to it. */
  String remedy() {
    return title.equals(SRUN.title)
        ? "give srun the --mpi option that this MPI was built for (see srun --mpi=list)"
        : "use that MPI's own mpirun";
  }
}
