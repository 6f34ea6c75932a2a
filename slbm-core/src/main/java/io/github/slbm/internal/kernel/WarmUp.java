package io.github.slbm.internal.kernel;

import io.github.slbm.internal.Daemons;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Gets vector kernels compiled on a thread of its own, while their scalar twins do the work. Until
 * C2 has compiled it, Vector API code is a hundred times slower than plain code, and on some JVMs
 * it stays so. The thread runs each kernel on throw-away data, marks it hot once it beats its twin,
 * and ends within seconds.
 */
public final class WarmUp implements AutoCloseable {
  private static final int VECTORS_PER_CALL = 3;

  /**
   * The compiler takes the method that is called most. A call on no node costs nothing, where boxed
   * vectors would take its core.
   */
  private static final int EMPTY_CALLS = 600;

  /** The nodes of a call in a race, and the calls; the best of them counts, so a pause does not. */
  private static final int RACE_NODES = 256;

  private static final int RACE_CALLS = 20;

  /** Room for the nodes of a call, and for its constants. */
  private static final int SPARE = 1024;

  private static final long PAUSE_NANOS = 8_000_000;

  /** Compiled operations take a tenth of this, and boxed ones several times as long. */
  private static final double NANOS_PER_OPERATION = 2;

  /** What reading the clock may take. */
  private static final double CLOCK_NANOS = 150;

  /** By then a kernel is compiled, even on a machine that is too slow to show it. */
  private static final long PATIENCE_NANOS = 15_000_000_000L;

  private static final int ATTEMPTS = 7;

  /** A scalar and a vector loop of the same pass, and what they need to run on their own. */
  record Twins(Loop scalar, Loops.Loaded vector, int operations, List<Address> addresses) {}

  private final List<Twins> first;
  private final List<Twins> later;
  private final int kernels;
  private final long patienceNanos;

  private final double[] constants = new double[SPARE];
  private Numbers[] arrays;
  private int[] bases;
  private int[] rows;

  /** That of the last attempt, or null. */
  private Thread thread;

  private int attempts;

  /** When the next attempt is due; written as the last one ends. */
  private volatile long due;

  private volatile boolean anyLeft = true;
  private volatile boolean closed;
  private volatile int leftScalar;

  /** The kernels that do most of the work go first, and the others wait for them. */
  public WarmUp(List<Kernel> bulk, List<Kernel> others) {
    this(twinsOf(bulk), twinsOf(others), bulk.size(), PATIENCE_NANOS);
  }

  private static List<Twins> twinsOf(List<Kernel> kernels) {
    return kernels.stream().flatMap(kernel -> kernel.twins().stream()).toList();
  }

  WarmUp(List<Twins> first, List<Twins> later, int kernels, long patienceNanos) {
    this.first = first;
    this.later = later;
    this.kernels = kernels;
    this.patienceNanos = patienceNanos;
  }

  /**
   * Is called at each step. On a busy machine the compiler may be too late, so those that lost get
   * further attempts, ever more rarely.
   */
  public void start() {
    if (anyLeft
        && attempts < ATTEMPTS
        && (thread == null || (!thread.isAlive() && System.nanoTime() - due > 0))) {
      attempts++;
      if (!first.isEmpty() || !later.isEmpty()) {
        thread = Daemons.create("slbm-warm-up", this::train);
        thread.start();
      }
    }
  }

  /**
   * Returns the share of the first kernels whose vector code turned out slower; 0 until that is
   * known.
   */
  public double shareLeftScalar() {
    return (double) leftScalar / kernels;
  }

  void train() {
    train(first);
    leftScalar = closed ? 0 : (int) first.stream().filter(twins -> !twins.vector.hot).count();
    train(leftScalar == kernels ? List.of() : later);
    arrays = new Numbers[0];
    anyLeft = Stream.concat(first.stream(), later.stream()).anyMatch(twins -> !twins.vector.hot);
    due = System.nanoTime() + patienceNanos * ((1L << attempts) - 2) / 4;
  }

  private void train(List<Twins> group) {
    Set<Loops.Loaded> seen = new HashSet<>();
    List<Twins> waiting = new ArrayList<>(group);
    waiting.removeIf(twins -> twins.vector.hot || !seen.add(twins.vector));
    if (waiting.isEmpty()) {
      return;
    }
    List<Address> addresses = waiting.stream().flatMap(twins -> twins.addresses.stream()).toList();
    int reach =
        addresses.stream().mapToInt(address -> Math.abs(address.shift())).max().orElseThrow();
    arrays = new Numbers[1 + addresses.stream().mapToInt(Address::array).max().orElseThrow()];
    Arrays.fill(arrays, new Numbers(new double[2 * reach + SPARE], new float[2 * reach + SPARE]));
    bases = new int[1 + addresses.stream().mapToInt(Address::base).max().orElseThrow()];
    Arrays.fill(bases, reach);
    rows = new int[1 + addresses.stream().mapToInt(Address::rows).max().orElseThrow()];

    long begun = System.nanoTime();
    boolean overdue = false;
    while (!closed && !overdue && !waiting.isEmpty()) {
      overdue = System.nanoTime() - begun > patienceNanos;
      for (Twins twins : waiting) {
        if ((overdue || seemsCompiled(twins)) && time(twins.vector.loop) < time(twins.scalar)) {
          twins.vector.hot = true;
        }
      }
      waiting.removeIf(twins -> twins.vector.hot);
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  private boolean seemsCompiled(Twins twins) {
    int nodes = VECTORS_PER_CALL * Kernel.lanes(twins.addresses.get(0).stored());
    for (int call = 0; call <= EMPTY_CALLS; call++) {
      twins.vector.loop.run(
          arrays, bases, rows, Kernel.NO_TABLE, constants, 0, call == EMPTY_CALLS ? nodes : 0);
    }
    long start = System.nanoTime();
    twins.vector.loop.run(arrays, bases, rows, Kernel.NO_TABLE, constants, 0, nodes);
    return !closed
        && System.nanoTime() - start
            < CLOCK_NANOS + NANOS_PER_OPERATION * twins.operations * VECTORS_PER_CALL;
  }

  private long time(Loop loop) {
    long best = Long.MAX_VALUE;
    for (int call = 0; call < RACE_CALLS; call++) {
      long start = System.nanoTime();
      loop.run(arrays, bases, rows, Kernel.NO_TABLE, constants, 0, RACE_NODES);
      best = Math.min(best, System.nanoTime() - start);
    }
    return best;
  }

  @Override
  public void close() {
    closed = true;
    if (thread != null) {
      Daemons.awaitEnd(thread);
    }
  }
}
