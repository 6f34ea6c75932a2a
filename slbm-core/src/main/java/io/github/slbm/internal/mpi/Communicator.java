package io.github.slbm.internal.mpi;

import io.github.slbm.api.Transport;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Optional;

/** A copy of MPI_COMM_WORLD, so that no message meets one of the host's. */
public final class Communicator {
  private static final int THREAD_SERIALIZED = 2;

  public final int rank;
  public final int size;

  private final Abi abi;
  private final long handle;
  private final boolean initialized;
  private final MethodHandle sendrecv;
  private final MethodHandle allreduce;
  private final MethodHandle abort;
  private final MethodHandle free;
  private final MethodHandle finish;
  private final NativeLibrary.Memory answer = NativeLibrary.Memory.of(Long.BYTES);

  /** MPI may block, so it gets native memory and not a pinned array. */
  private final NativeLibrary.Memory[] buffers = {
    NativeLibrary.Memory.of(Long.BYTES), NativeLibrary.Memory.of(Long.BYTES)
  };

  /** Starts MPI, unless the host has. */
  public static Communicator start() {
    if (Runtime.version().feature() < 22) {
      throw new IllegalStateException(
          "MPI needs JDK 22 or newer, and this is "
              + Runtime.version()
              + "; run the same jars on a newer JDK, or give the builder a Transport of your own");
    }
    List<String> names = Abi.libraries(System.getenv().keySet());
    try {
      SignalGuard guard = new SignalGuard();
      try (guard) {
        for (String name : names) {
          Optional<NativeLibrary> library = NativeLibrary.open(name);
          if (library.isPresent()) {
            return new Communicator(library.get());
          }
        }
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(
          "cannot call MPI ("
              + Optional.ofNullable(e.getCause()).orElse(e)
              + "); start Java with --enable-native-access=ALL-UNNAMED, or on the module path with"
              + " --enable-native-access=io.github.slbm.core",
          e);
    }
    throw new IllegalStateException(
        "no MPI library can be loaded, of "
            + names
            + "; install Open MPI or MPICH, or add its folder to LD_LIBRARY_PATH");
  }

  private Communicator(NativeLibrary library) throws ReflectiveOperationException {
    abi = Abi.of(library);
    sendrecv = library.function("MPI_Sendrecv", "JIJIIJIJIIJJ");
    allreduce = library.function("MPI_Allreduce", "JJIJJJ");
    abort = library.function("MPI_Abort", "JI");
    free = library.function("MPI_Comm_free", "J");
    finish = library.function("MPI_Finalize", "");
    if (ask(library, "MPI_Finalized") != 0) {
      throw new IllegalStateException(
          "MPI has been closed, and cannot start again in this process; use one Mpi for all"
              + " simulations");
    }
    initialized = ask(library, "MPI_Initialized") == 0;
    if (initialized) {
      // A JVM has many threads, though only one at a time calls MPI.
      MethodHandle init = library.function("MPI_Init_thread", "JJIJ");
      NativeCall.check(
          "MPI_Init_thread",
          () -> (int) init.invokeExact(0L, 0L, THREAD_SERIALIZED, answer.address()));
    }
    rank = ask(library, "MPI_Comm_rank", abi.world());
    size = ask(library, "MPI_Comm_size", abi.world());
    ask(library, "MPI_Comm_dup", abi.world());
    handle = answer.bytes().getLong(0);
  }

  /** Calls a function whose last parameter points to its answer. */
  private int ask(NativeLibrary library, String name, long... arguments)
      throws ReflectiveOperationException {
    MethodHandle function =
        library
            .function(name, "J".repeat(arguments.length + 1))
            .asSpreader(0, long[].class, arguments.length);
    answer.bytes().putLong(0, 0);
    NativeCall.check(name, () -> (int) function.invokeExact(arguments, answer.address()));
    return answer.bytes().getInt(0);
  }

  private NativeLibrary.Memory buffer(int number, int length) {
    int bytes = Math.multiplyExact(length, Double.BYTES);
    if (buffers[number].bytes().capacity() < bytes) {
      buffers[number] = NativeLibrary.Memory.of(bytes);
    }
    return buffers[number];
  }

  public void exchange(double[] outgoing, int destination, double[] incoming, int source) {
    int to = destination == Transport.NO_RANK ? abi.noProcess() : destination;
    int from = source == Transport.NO_RANK ? abi.noProcess() : source;
    NativeLibrary.Memory sent = buffer(0, outgoing.length);
    NativeLibrary.Memory received = buffer(1, incoming.length);
    sent.bytes().asDoubleBuffer().put(outgoing);
    NativeCall.check(
        "MPI_Sendrecv",
        () ->
            (int)
                sendrecv.invokeExact(
                    sent.address(),
                    outgoing.length,
                    abi.doubles(),
                    to,
                    0,
                    received.address(),
                    incoming.length,
                    abi.doubles(),
                    from,
                    0,
                    handle,
                    abi.ignoredStatus()));
    received
        .bytes()
        .asDoubleBuffer()
        .get(incoming, 0, source == Transport.NO_RANK ? 0 : incoming.length);
  }

  public void sum(double[] values) {
    NativeLibrary.Memory terms = buffer(0, values.length);
    terms.bytes().asDoubleBuffer().put(values);
    NativeCall.check(
        "MPI_Allreduce",
        () ->
            (int)
                allreduce.invokeExact(
                    abi.inPlace(),
                    terms.address(),
                    values.length,
                    abi.doubles(),
                    abi.addition(),
                    handle));
    terms.bytes().asDoubleBuffer().get(values);
  }

  public void abort() {
    NativeCall.check("MPI_Abort", () -> (int) abort.invokeExact(abi.world(), 1));
  }

  /** Ends MPI too, if it was started here. */
  public void close() {
    answer.bytes().putLong(0, handle);
    NativeCall.check("MPI_Comm_free", () -> (int) free.invokeExact(answer.address()));
    if (initialized) {
      NativeCall.check("MPI_Finalize", () -> (int) finish.invokeExact());
    }
  }
}
