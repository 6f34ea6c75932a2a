package io.github.slbm.examples;

import io.github.slbm.SimulationBuilder;
import io.github.slbm.api.Transport;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.util.Optional;

/** This process alone, or one rank of an MPI job. */
record Job(Optional<Transport> transport) implements AutoCloseable {
  /** It is compiled only on JDK 22 or newer, so it is loaded by name. */
  private static final String MPI_TRANSPORT = "io.github.slbm.examples.mpi.MpiTransport";

  static Job of(boolean mpi) {
    if (!mpi) {
      return new Job(Optional.empty());
    }
    try {
      return new Job(
          Optional.of(
              Class.forName(MPI_TRANSPORT)
                  .asSubclass(Transport.class)
                  .getConstructor()
                  .newInstance()));
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(
          "cannot start MPI (" + e.getCause() + "); install Open MPI", e);
    } catch (ReflectiveOperationException | UnsupportedClassVersionError e) {
      throw new IllegalStateException(
          "--mpi needs a build and a run on JDK 22 or newer, and this is "
              + Runtime.version()
              + "; set JAVA_HOME",
          e);
    }
  }

  SimulationBuilder share(SimulationBuilder builder) {
    return transport.map(builder::transport).orElse(builder);
  }

  /** Runs work of this rank alone, and ends the job if it fails. */
  void guard(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      transport.ifPresent(ranks -> ranks.abort(e));
      throw e;
    }
  }

  @Override
  public void close() {
    if (transport.orElse(null) instanceof Closeable closeable) {
      try {
        closeable.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
