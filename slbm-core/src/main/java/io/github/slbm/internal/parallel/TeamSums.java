package io.github.slbm.internal.parallel;

import java.util.stream.Stream;

/** Some exact sums, of which each thread has its own until they are totalled. */
public final class TeamSums {
  private final ExactSum[][] byThread;
  private final double[] totals;

  public TeamSums(int count, int threads) {
    byThread =
        Stream.generate(() -> ExactSum.zeros(count)).limit(threads).toArray(ExactSum[][]::new);
    totals = new double[count];
  }

  public ExactSum[] of(int thread) {
    return byThread[thread];
  }

  /** Returns the totals over all threads and ranks, always in the same array, and starts anew. */
  public double[] totals(Ranks ranks) {
    for (int thread = 1; thread < byThread.length; thread++) {
      for (int n = 0; n < totals.length; n++) {
        byThread[0][n].take(byThread[thread][n]);
      }
    }
    ExactSum.totals(ranks, byThread[0], totals);
    return totals;
  }
}
