package io.github.slbm.examples;

import io.github.slbm.Mpi;
import io.github.slbm.SimulationBuilder;
import java.util.Optional;

/** This process alone, or one rank of an MPI job. */
record Job(Optional<Mpi> mpi) implements AutoCloseable {
  static Job of(boolean mpi) {
    return new Job(mpi ? Optional.of(Mpi.start()) : Optional.empty());
  }

  SimulationBuilder share(SimulationBuilder builder) {
    return mpi.map(builder::transport).orElse(builder);
  }

  /** Runs work of this rank alone, and ends the job if it fails. */
  void guard(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      mpi.ifPresent(ranks -> ranks.abort(e));
      throw e;
    }
  }

  @Override
  public void close() {
    mpi.ifPresent(Mpi::close);
  }
}
