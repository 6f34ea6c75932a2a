package io.github.slbm.internal.mpi;

import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The values that a family of MPI libraries has in its mpi.h. A handle is a pointer in Open MPI and
 * an int in MPICH, and either can be passed as a long.
 */
record Abi(
    long world, long doubles, long addition, long inPlace, long ignoredStatus, int noProcess) {
  /** Linux's name, and macOS's, where Homebrew's folders are not searched by default. */
  private static final List<String> OPEN_MPI =
      List.of(
          "libmpi.so.40",
          "libmpi.40.dylib",
          "/opt/homebrew/lib/libmpi.40.dylib",
          "/usr/local/lib/libmpi.40.dylib");

  /** Intel MPI and MVAPICH have MPICH's values and its first name. Debian gives it the second. */
  private static final List<String> MPICH = List.of("libmpi.so.12", "libmpich.so.12");

  /**
   * Returns the libraries to try. A library that does not know its launcher would make each process
   * a job of its own.
   */
  static List<String> libraries(Set<String> environment) {
    if (environment.contains("OMPI_COMM_WORLD_SIZE")) {
      return OPEN_MPI;
    }
    return (environment.contains("PMI_RANK")
            ? Stream.of(MPICH, OPEN_MPI)
            : Stream.of(OPEN_MPI, MPICH))
        .flatMap(List::stream)
        .toList();
  }

  static Abi of(NativeLibrary library) {
    OptionalLong world = library.symbol("ompi_mpi_comm_world");
    return world.isPresent()
        ? new Abi(
            world.getAsLong(),
            library.symbol("ompi_mpi_double").orElseThrow(),
            library.symbol("ompi_mpi_op_sum").orElseThrow(),
            1,
            0,
            -2)
        : new Abi(0x44000000, 0x4c00080b, 0x58000003, -1, 1, -1);
  }
}
