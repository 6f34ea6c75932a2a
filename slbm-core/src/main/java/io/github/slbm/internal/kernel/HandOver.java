package io.github.slbm.internal.kernel;

/**
 * Runs a scalar loop until its vector twin is fast. Before C2 has compiled it, Vector API code is a
 * hundred times slower than plain code. So the vector loop gets just the first block of each call,
 * which is enough to have it compiled, and takes over once it beats the scalar loop on that block.
 */
final class HandOver implements Loop {
  private static final int WINS_NEEDED = 16;

  /** By now it is compiled, even if the clock is too coarse to show it. */
  private static final int MOST_CALLS = 2_000_000;

  /** Calls enough to have a method queued for C2. After them, one call in so many is a trial. */
  private static final int EAGER_CALLS = 8_000;

  private static final int TRIAL_EVERY = 16;

  private final Loop scalar;
  private final Loops.Loaded vector;
  private int calls;
  private int wins;

  HandOver(Loop scalar, Loops.Loaded vector) {
    this.scalar = scalar;
    this.vector = vector;
  }

  @Override
  public void run(double[][] arrays, int[] bases, int[] table, double[] constants, int count) {
    if (vector.hot) {
      vector.loop.run(arrays, bases, table, constants, count);
    } else if (++calls > EAGER_CALLS && calls % TRIAL_EVERY != 0) {
      scalar.run(arrays, bases, table, constants, count);
    } else {
      trial(arrays, bases, table, constants, count);
    }
  }

  private void trial(double[][] arrays, int[] bases, int[] table, double[] constants, int count) {
    int block = Math.min(count, 2 * Kernel.BLOCK);
    long start = System.nanoTime();
    vector.loop.run(arrays, bases, table, constants, block);
    long middle = System.nanoTime();
    move(bases, block);
    scalar.run(arrays, bases, table, constants, count - block);
    move(bases, -block);
    // A short call costs more a node, so within a factor of four counts as a win.
    boolean won = (middle - start) * (count - block) <= 4 * (System.nanoTime() - middle) * block;
    wins = won ? wins + 1 : 0;
    if (wins >= WINS_NEEDED || calls >= MOST_CALLS) {
      vector.hot = true;
    }
  }

  private static void move(int[] bases, int by) {
    for (int n = 0; n < bases.length; n++) {
      bases[n] += by;
    }
  }
}
