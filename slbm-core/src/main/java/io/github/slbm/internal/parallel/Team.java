package io.github.slbm.internal.parallel;

import io.github.slbm.internal.Daemons;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Runs one task for each block, on the calling thread and on helpers. The caller takes over any
 * task whose helper has not begun it, so a busy machine slows nothing down. Helpers are daemons,
 * and end by themselves when idle.
 */
public final class Team implements AutoCloseable {
  private static final long SPIN_NANOS = 20_000;
  private static final long YIELD_NANOS = 1_000_000;
  private static final long IDLE_NANOS = 1_000_000_000;

  private final Thread[] helpers;
  private final AtomicLongArray claims;
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private volatile IntConsumer task;
  private volatile long round;
  private volatile boolean closed;

  public Team(int size) {
    helpers = new Thread[size];
    claims = new AtomicLongArray(size);
  }

  /** Returns when every task has ended; then throws what the first one to fail threw. */
  public void run(IntConsumer work) {
    if (helpers.length == 1) {
      work.accept(0);
      return;
    }
    task = work;
    unfinished.set(helpers.length);
    long current = round + 1;
    round = current;
    for (int n = 1; n < helpers.length && !closed; n++) {
      wake(n);
    }
    for (int n = 0; n < helpers.length; n++) {
      attempt(n, current);
    }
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

  private void wake(int n) {
    if (helpers[n] != null && helpers[n].isAlive()) {
      LockSupport.unpark(helpers[n]);
      return;
    }
    helpers[n] = Daemons.create("slbm-helper-" + n, () -> serve(n));
    helpers[n].start();
  }

  private void serve(int n) {
    long seen = 0;
    long since = System.nanoTime();
    while (!closed) {
      long current = round;
      if (current != seen) {
        seen = current;
        attempt(n, current);
        since = System.nanoTime();
      } else if (System.nanoTime() - since > IDLE_NANOS) {
        return;
      } else {
        pause(System.nanoTime() - since, IDLE_NANOS);
      }
    }
  }

  private void attempt(int n, long current) {
    if (claims.compareAndSet(n, current - 1, current)) {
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
  private static void pause(long waited, long parkNanos) {
    if (waited < SPIN_NANOS) {
      Thread.onSpinWait();
    } else if (waited < YIELD_NANOS) {
      Thread.yield();
    } else {
      LockSupport.parkNanos(parkNanos);
    }
  }

  @Override
  public void close() {
    closed = true;
    Arrays.stream(helpers).filter(Objects::nonNull).forEach(Daemons::awaitEnd);
  }
}
