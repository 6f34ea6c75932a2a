package io.github.slbm.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Reads and rewrites an array that no cache holds, on one thread. */
@State(Scope.Benchmark)
public class BandwidthBenchmark {
  static final int LENGTH = 1 << 27;

  private final double[] values = new double[LENGTH];

  @Benchmark
  public void update() {
    double[] array = values;
    for (int n = 0; n < array.length; n++) {
      array[n] = array[n] * 0.5 + 1;
    }
  }
}
