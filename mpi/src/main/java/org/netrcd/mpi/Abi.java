package org.netrcd.mpi;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;

/** The binary interfaces of MPI. They have the same functions, but other handles and constants. */
enum Abi {
  /** A handle is the address of a symbol. */
  OPEN_MPI,
  /** A handle is a fixed int, in MPICH and in the libraries that keep its interface. */
  MPICH,
  /** Version 1 of the interface that MPI 5 defines for every implementation, in mpi_abi.h. */
  STANDARD;

  /** Returns MPI_COMM_WORLD. */
  long world(NativeLibrary library) {
    return switch (this) {
      case OPEN_MPI -> address(library, "ompi_mpi_comm_world");
      case MPICH -> 0x44000000;
      case STANDARD -> 0x101;
    };
  }

  /** Returns MPI_BYTE. */
  long byteType(NativeLibrary library) {
    return switch (this) {
      case OPEN_MPI -> address(library, "ompi_mpi_byte");
      case MPICH -> 0x4c00010d;
      case STANDARD -> 0x247;
    };
  }

  /** Returns MPI_ANY_TAG. */
  int anyTag() {
    return this == STANDARD ? -2 : -1;
  }

  /** Returns MPI_THREAD_SERIALIZED. */
  int threadSerialized() {
    return this == STANDARD ? 2048 : 2;
  }

  /** Returns where MPI_Status keeps a message's tag. */
  int tagOffset() {
    return this == MPICH ? 12 : 4;
  }

  private static long address(NativeLibrary library, String symbol) {
    return Pointer.nativeValue(library.getGlobalVariableAddress(symbol));
  }
}
