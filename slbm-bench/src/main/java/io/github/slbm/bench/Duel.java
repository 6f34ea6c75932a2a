package io.github.slbm.bench;

import io.github.slbm.Simulation;
import io.github.slbm.api.Fields;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * The ratio of two runs' speeds. They take turns in one JVM, so that the other tenants of a machine
 * slow both alike.
 */
public final class Duel {
  private static final int ROUNDS = 25;
  private static final long TURN_NANOS = 200_000_000;

  private Duel() {}

  /**
   * Returns the median over the rounds. For two threads it adds what the machine allows: the same
   * ratio for two runs on one thread each, which share nothing but wait for each other at each
   * step.
   */
  static String of(Run.Ratio ratio) throws InterruptedException {
    try (Simulation first = start(ratio.run());
        Simulation base = start(ratio.base());
        Simulation twin =
            ratio.run().threads() > 1 && ratio.base().threads() == 1 ? start(ratio.base()) : null) {
      Stream.of(first, base, twin).filter(Objects::nonNull).forEach(Workload::warmUp);
      double[] ratios = new double[ROUNDS];
      double[] allowed = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        double rate = rate(first, first::step);
        double baseRate = rate(base, base::step);
        ratios[round] = rate / baseRate;
        allowed[round] = twin == null ? 0 : rateInStep(base, twin) / baseRate;
      }
      return String.format(Locale.ROOT, "%.2f", median(ratios))
          + (twin == null ? "" : String.format(Locale.ROOT, " of %.2f", median(allowed)));
    }
  }

  static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  private static Simulation start(Run run) {
    return run.workload().start(run.backend(), run.precision(), run.threads());
  }

  /** Returns the node updates in a nanosecond. */
  static double rate(Simulation simulation, Runnable step) {
    Fields fields = simulation.fields();
    double updates = Workload.updatesPerStep(fields);
    long first = fields.step();
    long start = System.nanoTime();
    while (System.nanoTime() - start < TURN_NANOS) {
      step.run();
    }
    return (fields.step() - first) * updates / (System.nanoTime() - start);
  }

  private static double rateInStep(Simulation one, Simulation other) throws InterruptedException {
    AtomicLong owed = new AtomicLong(); // the steps that the other has yet to take; −1 ends it
    Thread helper =
        new Thread(
            () -> {
              while (owed.get() >= 0) {
                if (owed.get() > 0) {
                  other.step();
                  owed.decrementAndGet();
                }
                Thread.onSpinWait();
              }
            });
    helper.start();
    double rate =
        rate(
            one,
            () -> {
              owed.incrementAndGet();
              one.step();
              while (owed.get() > 0 && helper.isAlive()) {
                Thread.onSpinWait();
              }
            });
    owed.set(-1);
    helper.join();
    return 2 * rate;
  }

  /** Prints the ratio with a title. */
  public static void main(String[] args) throws InterruptedException {
    System.out.print(
        of(Run.ratios().filter(ratio -> ratio.title().equals(args[0])).findAny().orElseThrow()));
  }
}
