package io.github.slbm;

import io.github.slbm.api.Scheme;
import io.github.slbm.internal.engine.Census;
import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.kernel.Offset;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds divergence while its first node can still be told. */
final class Watchdog {
  private static final int SHORTEST_INTERVAL = 8;
  private static final int LONGEST_INTERVAL = 32;
  private static final double HIGH_MACH = 0.3;

  /**
   * A flow this fast, or this much faster than at the last check, is likely blowing up, and is
   * watched at every step.
   */
  private static final double ALARMING_MACH = 0.6;

  private static final double ALARMING_RISE = 0.01;

  private final Domain domain;
  private final Warnings warnings;
  private final Scheme scheme;
  private final long firstStep;
  private final int longestInterval;
  private long nextCheck;
  private double lastMach;
  private boolean warned;

  Watchdog(Domain domain, Scheme scheme, Warnings warnings) {
    this.domain = domain;
    this.scheme = scheme;
    this.warnings = warnings;
    firstStep = domain.step();
    // NaN spreads four nodes a step, and must not cover the grid before it is seen.
    int side = IntStream.range(0, 3).map(domain.setup.grid()::size).max().orElseThrow();
    longestInterval = Math.max(SHORTEST_INTERVAL, Math.min(LONGEST_INTERVAL, side / 8));
  }

  void checkIfDue() {
    if (domain.step() < nextCheck) {
      return;
    }
    requireHealthy();
    double mach = domain.census().mach();
    // A violent instability shows within the first steps.
    long interval = Math.min(longestInterval, 1 + (domain.step() - firstStep) / 8);
    boolean alarming = mach > ALARMING_MACH || mach > lastMach + ALARMING_RISE;
    nextCheck = domain.step() + (alarming ? 1 : interval);
    lastMach = mach;
    if (mach > HIGH_MACH && !warned) {
      warned = true;
      warnings.add(
          String.format(
              Locale.ROOT,
              "the Mach number is %.2f at step %d, and errors grow with its square; lower the"
                  + " lattice speed to 0.1 or less",
              mach,
              domain.step()));
    }
  }

  void requireHealthy() {
    Census census = domain.census();
    if (census.isHealthy()) {
      return;
    }
    nextCheck = 0;
    Offset node = census.worstNode();
    double mach = Double.isNaN(census.mach()) ? Double.POSITIVE_INFINITY : census.mach();
    double tau = domain.setup.tau();
    String remedy =
        (scheme instanceof Preset preset ? preset.warning(tau) : Optional.<String>empty())
            .orElse(
                String.format(
                    Locale.ROOT,
                    "lower the lattice speed, refine the grid, or damp short waves with a lower t4"
                        + " (now %s, tau = %.6f)",
                    scheme.name(),
                    tau));
    String message =
        String.format(
            Locale.ROOT,
            "the flow diverged at step %d: node %s has Mach number %.3g and density %.3g; %s",
            domain.step(),
            domain.setup.grid().describe(node),
            mach,
            census.worstDensity(),
            remedy);
    int[] indices = IntStream.range(0, domain.setup.grid().dimensions()).map(node::get).toArray();
    throw new DivergenceException(message, domain.step(), indices, mach);
  }
}
