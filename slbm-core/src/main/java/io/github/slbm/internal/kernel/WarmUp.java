package io.github.slbm.internal.kernel;

import io.github.slbm.internal.Daemons;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Gets vector kernels compiled on a thread of its own, while their scalar twins do the work. Until
 * C2 has compiled it, Vector API code is a hundred times slower than plain code. The thread runs
 * each kernel on throw-away data, marks it hot once it is fast, and ends within seconds.
 */
public final class WarmUp implements AutoCloseable {
  private static final int VECTORS_PER_CALL = 3;
  private static final int CALLS_PER_ROUND = 50;

  /** Room for the vectors of a call, and for the array to stand in for the constants too. */
  private static final int SPARE = 1024;

  /** Enough to have a method queued for C2; after that the compiler needs the core more. */
  private static final int EAGER_ROUNDS = 120;

  /** Lets the scalar kernels through the compiler first. */
  private static final long HEAD_START_NANOS = 200_000_000;

  private static final long PAUSE_NANOS = 2_000_000;

  /** Compiled operations take a tenth of this, and boxed ones several times as long. */
  private static final double NANOS_PER_OPERATION = 2;

  /** By then a kernel is compiled, even on a machine that is too slow to show it. */
  private static final long PATIENCE_NANOS = 15_000_000_000L;

  /** A vector loop, and what it needs to run on its own. */
  record Pupil(Loops.Loaded loaded, int operations, List<Address> addresses) {}

  private final List<Pupil> pupils;
  private final Thread thread = Daemons.create("slbm-warm-up", this::train);
  private boolean started;
  private volatile boolean closed;

  public WarmUp(List<Kernel> kernels) {
    pupils = new ArrayList<>(kernels.stream().flatMap(kernel -> kernel.pupil().stream()).toList());
  }

  /** Does nothing after the first call. */
  public void start() {
    if (!started) {
      started = true;
      if (!pupils.isEmpty()) {
        thread.start();
      }
    }
  }

  private void train() {
    LockSupport.parkNanos(HEAD_START_NANOS);
    List<Address> all = pupils.stream().flatMap(pupil -> pupil.addresses.stream()).toList();
    int reach = all.stream().mapToInt(address -> Math.abs(address.shift())).max().orElseThrow();
    double[][] arrays = new double[1 + all.stream().mapToInt(Address::array).max().orElseThrow()][];
    Arrays.fill(arrays, new double[2 * reach + SPARE]);
    int[] bases = new int[1 + all.stream().mapToInt(Address::base).max().orElseThrow()];
    Arrays.fill(bases, reach);
    long begun = System.nanoTime();
    for (int round = 0; !closed && !pupils.isEmpty(); round++) {
      boolean overdue = System.nanoTime() - begun > PATIENCE_NANOS;
      for (Pupil pupil : pupils) {
        if (overdue || isFast(pupil, arrays, bases)) {
          pupil.loaded.hot = true;
        }
      }
      pupils.removeIf(pupil -> pupil.loaded.hot);
      if (round > EAGER_ROUNDS) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }

  private boolean isFast(Pupil pupil, double[][] arrays, int[] bases) {
    long start = System.nanoTime();
    for (int call = 0; call < CALLS_PER_ROUND && !closed; call++) {
      pupil.loaded.loop.run(
          arrays,
          bases,
          Kernel.NO_TABLE,
          arrays[0],
          0,
          VECTORS_PER_CALL * Platform.CURRENT.lanes());
    }
    double nanos = (double) (System.nanoTime() - start);
    return !closed
        && nanos < NANOS_PER_OPERATION * pupil.operations * VECTORS_PER_CALL * CALLS_PER_ROUND;
  }

  @Override
  public void close() {
    closed = true;
    Daemons.awaitEnd(thread);
  }
}
