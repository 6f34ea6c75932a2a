package io.github.slbm.internal.run;

import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Totals;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.setup.Preset;
import io.github.slbm.internal.setup.SchemeChoice;
import io.github.slbm.internal.setup.Warnings;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds divergence while its first node can still be told. */
public final class Watchdog {
  /** Makes the exception that reports a divergence. */
  public interface Alarm {
    RuntimeException of(String message, long step, int[] node, double mach);
  }

  private static final int SHORTEST_INTERVAL = 8;
  private static final int LONGEST_INTERVAL = 32;
  static final double HIGH_MACH = 0.3;

  /**
   * A flow this fast, or this much faster than at the last check, is likely blowing up, and is
   * watched at every step.
   */
  private static final double ALARMING_MACH = 0.6;

  private static final double ALARMING_RISE = 0.01;

  /** A flow whose top speed changes by a smaller share between checks is not blowing up. */
  private static final double CALM = 0.002;

  private static final double CALM_IF_FORCED = 0.02;

  private final Domain domain;
  private final Warnings warnings;
  private final SchemeChoice scheme;
  private final Alarm alarm;
  private final long firstStep;
  private final int longestInterval;
  private long nextCheck;
  private double lastMach;
  private boolean lastCalm;

  /** The Mach number at the start, or at the last check that found it nearly still. */
  private double calmMach;

  private boolean warnedOfMach;
  private boolean warnedOfTau;
  private boolean warnedOfPocket;
  private boolean warnedOfClipping;
  private boolean warnedOfGrid;

  public Watchdog(Domain domain, SchemeChoice scheme, Warnings warnings, Alarm alarm) {
    this.alarm = alarm;
    this.domain = domain;
    this.scheme = scheme;
    this.warnings = warnings;
    firstStep = domain.step();
    // NaN spreads four nodes a step, and must not cover the grid before it is seen.
    int side = IntStream.range(0, 3).map(domain.setup.grid()::size).max().orElseThrow();
    longestInterval = Math.max(SHORTEST_INTERVAL, Math.min(LONGEST_INTERVAL, side / 8));
  }

  public void checkIfDue() {
    if (domain.step() < nextCheck) {
      return;
    }
    requireHealthy();
    double mach = domain.totals().mach();
    // A violent instability shows within the first steps.
    long interval = Math.min(longestInterval, 1 + (domain.step() - firstStep) / 8);
    boolean alarming = mach > ALARMING_MACH || mach > lastMach + ALARMING_RISE;
    nextCheck = domain.step() + (alarming ? 1 : interval);
    boolean calm =
        Math.abs(mach - lastMach) < (domain.setup.isForced() ? CALM_IF_FORCED : CALM) * mach;
    if ((calm && lastCalm)
        || domain.step() == firstStep
        || (domain.step() < firstStep + SHORTEST_INTERVAL && mach < HIGH_MACH)) {
      calmMach = mach;
    }
    lastCalm = calm;
    lastMach = mach;
    warn(calmMach);
  }

  /** Tells whether some fluid gains or loses mass for good, so that the flow cannot be steady. */
  public boolean findsPocket() {
    return domain.pockets.unbalanced().isPresent();
  }

  private void warn(double mach) {
    if (!warnedOfPocket && findsPocket()) {
      warnedOfPocket = true;
      warnings.add(Advice.onPocket(domain.setup.grid(), domain.pockets.unbalanced().orElseThrow()));
    }
    if (!warnedOfTau && scheme.scheme() instanceof Preset preset) {
      Optional<String> warning = preset.warning(domain.setup.tau(), mach);
      warnedOfTau = warning.isPresent();
      if (warnedOfTau) {
        warnings.add(warning.get());
      }
    }
    // The speed that the flow has counts, as the set-up's may be a guess.
    if (!warnedOfGrid
        && scheme.isDamped()
        && Math.min(scheme.speed(), lastMach / Math.sqrt(3))
            > SchemeChoice.COARSE * domain.setup.viscosity()) {
      warnedOfGrid = true;
      Advice.onCoarseGrid(domain.setup, Math.min(scheme.speed(), lastMach / Math.sqrt(3)))
          .ifPresent(warnings::add);
    }
    if (!warnedOfClipping && domain.setup.rheology().varies()) {
      Optional<Offset> node = domain.clippedNode();
      warnedOfClipping = node.isPresent();
      if (warnedOfClipping) {
        warnings.add(Advice.onClipping(domain, node.get()));
      }
    }
    if (mach > HIGH_MACH && !warnedOfMach) {
      warnedOfMach = true;
      warnings.add(
          String.format(
              Locale.ROOT,
              "the Mach number is %.2f at step %d, and errors grow with its square; lower the"
                  + " lattice speed to 0.1 or less",
              mach,
              domain.step()));
    }
  }

  public void requireHealthy() {
    Totals totals = domain.totals();
    if (totals.isHealthy()) {
      return;
    }
    nextCheck = 0;
    Offset node = totals.worstNode();
    double mach = Double.isNaN(totals.mach()) ? Double.POSITIVE_INFINITY : totals.mach();
    boolean flowIsSound =
        mach < 1 && totals.worstDensity() > 0 && totals.worstDensity() < Double.MAX_VALUE;
    String remedy =
        flowIsSound
            ? "a scalar has run away there; check its sources and fluxes, lower the lattice speed,"
                + " or refine the grid"
            : Advice.onDivergence(domain, scheme, node, calmMach);
    String message =
        String.format(
            Locale.ROOT,
            "the flow diverged at step %d: node %s has Mach number %.3g and density %.3g; %s",
            domain.step(),
            domain.setup.grid().describe(node),
            mach,
            totals.worstDensity(),
            remedy);
    int[] indices = IntStream.range(0, domain.setup.grid().dimensions()).map(node::get).toArray();
    throw alarm.of(message, domain.step(), indices, mach);
  }
}
