package io.github.slbm;

import io.github.slbm.api.Transport;
import io.github.slbm.internal.mpi.Communicator;

/**
 * The ranks of an MPI job, as a {@link Transport}.
 *
 * <pre>{@code
 * try (Mpi mpi = Mpi.start();
 *     Simulation flow = builder.transport(mpi).build()) {
 *   flow.step(1000);
 * }
 * }</pre>
 *
 * <p>It needs JDK 22 or newer, with {@code --enable-native-access}, and Open MPI 3 or newer or a
 * library of MPICH's family. Use it from one thread at a time, for any number of simulations.
 */
public final class Mpi implements Transport, AutoCloseable {
  private final Communicator world;
  private boolean closed;

  private Mpi(Communicator world) {
    this.world = world;
  }

  /**
   * {@return a transport among all processes of the job} It starts MPI, unless the host has done
   * so. Without {@code mpirun} the job is this process alone.
   *
   * @throws IllegalStateException if the JDK is too old, or no MPI library can be loaded
   */
  public static Mpi start() {
    return new Mpi(Communicator.start());
  }

  @Override
  public int rank() {
    return world.rank;
  }

  @Override
  public int size() {
    return world.size;
  }

  private Communicator open() {
    if (closed) {
      throw new IllegalStateException(
          "this Mpi is closed; close it after the last read of its simulations");
    }
    return world;
  }

  @Override
  public void exchange(double[] outgoing, int destination, double[] incoming, int source) {
    open().exchange(outgoing, destination, incoming, source);
  }

  @Override
  public void sum(double[] values) {
    open().sum(values);
  }

  /** Logs the cause to {@code io.github.slbm}, and ends all processes of the job. */
  @Override
  public void abort(Throwable cause) {
    if (!closed) {
      System.getLogger("io.github.slbm")
          .log(System.Logger.Level.ERROR, "rank " + rank() + ": " + cause.getMessage());
      world.abort();
    }
  }

  /**
   * Ends MPI, if {@link #start} started it. All ranks must call this; a second call does nothing.
   */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      world.close();
    }
  }

  @Override
  public String toString() {
    return "Mpi[rank " + rank() + " of " + size() + "]";
  }
}
