package io.github.slbm.internal.parallel;

/** Some exact sums, of which each thread has its own until they are totalled. */
public final class TeamSums {
  private final ExactSum[][] byThread;
  private final double[] totals;

  public TeamSums(int count, int threads) {
    byThread = new ExactSum[threads][];
    totals = new double[count];
  }

  /** A thread makes its own, so that they share no cache line with another's. */
  public ExactSum[] of(int thread) {
    if (byThread[thread] == null) {
      byThread[thread] = ExactSum.zeros(totals.length);
    }
    return byThread[thread];
  }

  /** Returns the totals over all threads and ranks, always in the same array, and starts anew. */
  public double[] totals(Ranks ranks) {
    for (int thread = 1; thread < byThread.length; thread++) {
      for (int n = 0; byThread[thread] != null && n < totals.length; n++) {
        of(0)[n].take(byThread[thread][n]);
      }
    }
    ExactSum.totals(ranks, of(0), totals);
    return totals;
  }
}
