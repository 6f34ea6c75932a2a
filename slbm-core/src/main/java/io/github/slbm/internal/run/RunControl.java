package io.github.slbm.internal.run;

import io.github.slbm.internal.parallel.Ranks;
import java.util.concurrent.atomic.AtomicBoolean;

/** What comes from outside the steps, and so must be agreed among ranks: clock and cancellation. */
public final class RunControl {
  private static final int AGREE_EVERY = 32;

  private final Ranks ranks;
  private final AtomicBoolean requested = new AtomicBoolean();
  private final double[] shared = new double[2];
  private long start;
  private boolean started;
  private double seconds;

  public RunControl(Ranks ranks) {
    this.ranks = ranks;
  }

  public void requestCancel() {
    requested.set(true);
  }

  /** Advances the clock, and tells whether to stop before the step after {@code step}. */
  public boolean isCancelled(long step) {
    if (!started) {
      started = true;
      start = System.nanoTime();
    }
    if (!ranks.isAlone() && step % AGREE_EVERY != 0) {
      return false;
    }
    boolean cancelled =
        (requested.get() && requested.getAndSet(false)) || Thread.currentThread().isInterrupted();
    shared[0] = cancelled ? 1 : 0;
    shared[1] = ranks.rank() == 0 ? 1e-9 * (System.nanoTime() - start) : 0;
    ranks.sum(shared);
    seconds = shared[1];
    return shared[0] > 0;
  }

  public double seconds() {
    return seconds;
  }
}
