package io.github.slbm.bench;

import io.github.slbm.Simulation;
import io.github.slbm.api.Fields;
import java.util.Arrays;

/**
 * The ratio of two runs' speeds. They take turns in one JVM, so that the other tenants of a machine
 * slow both alike.
 */
public final class Duel {
  private static final int ROUNDS = 21;

  private static final long TURN_NANOS = 80_000_000;

  private Duel() {}

  /** Returns the median over the rounds. */
  static double of(Run.Ratio ratio) {
    try (Simulation first = start(ratio.run());
        Simulation second = start(ratio.base())) {
      Workload.warmUp(first);
      Workload.warmUp(second);
      double[] ratios = new double[ROUNDS];
      Arrays.setAll(ratios, round -> rate(first, TURN_NANOS) / rate(second, TURN_NANOS));
      Arrays.sort(ratios);
      return ratios[ROUNDS / 2];
    }
  }

  private static Simulation start(Run run) {
    return run.workload().start(run.backend(), run.precision(), run.threads());
  }

  private static double rate(Simulation simulation, long nanos) {
    Fields fields = simulation.fields();
    long first = fields.step();
    long start = System.nanoTime();
    while (System.nanoTime() - start < nanos) {
      simulation.step();
    }
    return (double) (fields.step() - first)
        * fields.size(0)
        * fields.size(1)
        * fields.size(2)
        / (System.nanoTime() - start);
  }

  /** Prints the ratio with a number. */
  public static void main(String[] args) {
    System.out.println(of(Run.RATIOS.get(Integer.parseInt(args[0]))));
  }
}
