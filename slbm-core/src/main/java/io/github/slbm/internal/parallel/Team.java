package io.github.slbm.internal.parallel;

import io.github.slbm.internal.Daemons;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Runs one task for each of its threads: the calling one, and helpers. A thread that is done takes
 * over any task that has not begun, so a busy machine slows nothing down. Helpers are daemons, and
 * end by themselves when idle.
 */
public final class Team implements AutoCloseable {
  private static final long SPIN_NANOS = 20_000;
  private static final long YIELD_NANOS = 1_000_000;
  private static final long IDLE_NANOS = 1_000_000_000;

  private final AtomicReferenceArray<Thread> helpers;
  private final AtomicLongArray claims;

  /** By helper: 1 once it has been idle for too long. */
  private final AtomicIntegerArray leaving;

  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  private final int processors = Runtime.getRuntime().availableProcessors();

  /** With more threads than processors, one that waits would keep another from its work. */
  private final boolean crowded;

  private volatile IntConsumer task;
  private volatile boolean complete;
  private volatile long round;
  private volatile boolean closed;

  public Team(int size) {
    helpers = new AtomicReferenceArray<>(size);
    leaving = new AtomicIntegerArray(size);
    claims = new AtomicLongArray(size);
    crowded = size > processors;
  }

  public int size() {
    return helpers.length();
  }

  /** Returns when every task has ended; then throws what the first one to fail threw. */
  public void run(IntConsumer work) {
    if (size() == 1) {
      work.accept(0);
      return;
    }
    task = work;
    unfinished.set(size());
    long current = round + 1;
    round = current;
    if (!complete) {
      hire();
    }
    takePart(0, current);
    long since = System.nanoTime();
    while (unfinished.get() > 0) {
      pause(System.nanoTime() - since, SPIN_NANOS);
    }
    Throwable thrown = failure.getAndSet(null);
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown != null) {
      throw new IllegalStateException(thrown);
    }
  }

  /** Runs any number of tasks, each on the first thread that is free. */
  public void forEach(int tasks, IntConsumer work) {
    AtomicInteger next = new AtomicInteger();
    run(
        thread -> {
          for (int n = next.getAndIncrement(); n < tasks; n = next.getAndIncrement()) {
            work.accept(n);
          }
        });
  }

  /** Work on the numbers {@code [from, to)}, for the thread with a number. */
  public interface RangeTask {
    void run(int from, int to, int thread);
  }

  /** Gives each thread an equal range of the numbers below a count. */
  public void forRanges(int count, RangeTask work) {
    run(
        thread ->
            work.run(
                (int) ((long) count * thread / size()),
                (int) ((long) count * (thread + 1) / size()),
                thread));
  }

  private void hire() {
    complete = true;
    for (int n = 1; n < size() && !closed; n++) {
      if (leaving.getAndSet(n, 0) == 1 || helpers.get(n) == null) {
        Optional.ofNullable(helpers.get(n)).ifPresent(Daemons::awaitEnd);
        int number = n;
        helpers.set(n, Daemons.create("slbm-helper-" + n, () -> serve(number)));
        helpers.get(n).start();
      }
    }
  }

  /** Each thread wakes two more, so that none has to wake hundreds. */
  private void takePart(int thread, long current) {
    if (crowded) {
      takeTurn(thread, current);
      return;
    }
    wake(2 * thread + 1);
    wake(2 * thread + 2);
    attempt(thread, current);
    for (int n = 1; n < size(); n++) {
      attempt(1 + (thread + n - 1) % (size() - 1), current);
    }
  }

  /**
   * A helper wakes the next when it is done, and the caller works towards them from the end. So no
   * more run than there are processors, and the JIT compiler gets its share.
   */
  private void takeTurn(int thread, long current) {
    int lanes = processors - 1;
    if (thread > 0) {
      attempt(thread, current);
      wake(unfinished.get() > 0 && lanes > 0 ? thread + lanes : size());
      return;
    }
    for (int n = 1; n <= lanes; n++) {
      wake(n);
    }
    for (int n = 0; n < size(); n++) {
      attempt((size() - n) % size(), current);
    }
  }

  private void wake(int helper) {
    if (helper < size()) {
      LockSupport.unpark(helpers.get(helper));
    }
  }

  private void serve(int n) {
    long seen = 0;
    long since = System.nanoTime();
    while (!closed) {
      long current = round;
      if (current != seen) {
        seen = current;
        takePart(n, current);
        since = System.nanoTime();
      } else if (System.nanoTime() - since > IDLE_NANOS) {
        leaving.set(n, 1);
        complete = false;
        return;
      } else {
        pause(System.nanoTime() - since, IDLE_NANOS);
      }
    }
  }

  private void attempt(int n, long current) {
    if (claims.get(n) == current - 1 && claims.compareAndSet(n, current - 1, current)) {
      try {
        task.accept(n);
      } catch (Throwable e) {
        failure.compareAndSet(null, e);
      } finally {
        unfinished.decrementAndGet();
      }
    }
  }

  /**
   * Waits more politely the longer the wait has been. Waking a parked thread costs a small step.
   */
  @SuppressWarnings("ThreadPriorityCheck") // yield only lends the core out; nothing depends on it
  private void pause(long waited, long parkNanos) {
    if (waited < SPIN_NANOS && !crowded) {
      Thread.onSpinWait();
    } else if (waited < (crowded ? SPIN_NANOS : YIELD_NANOS)) {
      Thread.yield();
    } else {
      LockSupport.parkNanos(parkNanos);
    }
  }

  @Override
  public void close() {
    closed = true;
    IntStream.range(0, size())
        .mapToObj(helpers::get)
        .filter(Objects::nonNull)
        .forEach(Daemons::awaitEnd);
  }
}
