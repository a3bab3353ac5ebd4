package org.netrcd.mpi;

import java.util.List;
import java.util.Optional;

/** The two lines of MPI implementations. A library works only under its own line's mpirun. */
enum Family {
  OPEN_MPI("Open MPI", "openmpi-bin", Abi.OPEN_MPI),
  /** MPICH, and those made from it, such as Intel MPI and MVAPICH. */
  MPICH("MPICH", "mpich", Abi.MPICH);

  final String title;
  final String debianPackage;

  /** The interface of its library, unless that is built for the standard one. */
  final Abi abi;

  Family(String title, String debianPackage, Abi abi) {
    this.title = title;
    this.debianPackage = debianPackage;
    this.abi = abi;
  }

  /** Tells the family from the text of {@code MPI_Get_library_version}. */
  static Optional<Family> ofVersion(String version) {
    if (version.contains("Open MPI")) {
      return Optional.of(OPEN_MPI);
    }
    return version.contains("MPICH") || version.contains("MVAPICH") || version.contains("Intel")
        ? Optional.of(MPICH)
        : Optional.empty();
  }

  List<String> libraryNames() {
    return this == OPEN_MPI
        ? List.of("libmpi.so.40", "libmpi.40.dylib")
        : List.of("libmpich.so.12", "libmpi.so.12", "libmpi.12.dylib");
  }
}
