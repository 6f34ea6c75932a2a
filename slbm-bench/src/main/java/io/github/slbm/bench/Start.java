package io.github.slbm.bench;

import io.github.slbm.Backend;
import io.github.slbm.Simulation;
import io.github.slbm.api.Precision;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How soon a new JVM steps at speed, on one thread and in single precision. */
public final class Start {
  static final List<Workload> WORKLOADS =
      List.of(Workload.RSLBM_1024, Workload.MIDWAY_D3Q19_128, Workload.LES_CAVITY_D3Q27_128);

  private static final double SHARE = 0.8;
  private static final double WINDOW_SECONDS = 0.25;
  private static final double WHOLE_SECONDS = 20;

  /** Steps in a stretch of time, counted from the first step. */
  private record Window(double from, double rate) {}

  private Start() {}

  /**
   * Prints the seconds of a workload's build, and those of its steps until they have 80 % of the
   * median rate in the second half of the run.
   */
  public static void main(String[] args) {
    long called = System.nanoTime();
    try (Simulation simulation =
        Workload.valueOf(args[0]).start(Backend.VECTOR, Precision.SINGLE, 1)) {
      double build = secondsSince(called);
      List<Window> windows = run(simulation);
      double[] late =
          windows.stream()
              .filter(window -> window.from > WHOLE_SECONDS / 2)
              .mapToDouble(Window::rate)
              .toArray();
      double wanted = SHARE * Duel.median(late);
      double seconds =
          windows.stream().filter(window -> window.rate >= wanted).findFirst().orElseThrow().from;
      System.out.printf(Locale.ROOT, "%.1f + %.1f", build, seconds);
    }
  }

  private static List<Window> run(Simulation simulation) {
    List<Window> windows = new ArrayList<>();
    long start = System.nanoTime();
    for (double from = 0; from < WHOLE_SECONDS; from = secondsSince(start)) {
      int steps = 0;
      for (; secondsSince(start) < from + WINDOW_SECONDS; steps++) {
        simulation.step();
      }
      windows.add(new Window(from, steps / (secondsSince(start) - from)));
    }
    return windows;
  }

  private static double secondsSince(long nanos) {
    return 1e-9 * (System.nanoTime() - nanos);
  }
}
