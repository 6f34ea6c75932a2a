package io.github.slbm.internal.run;

import io.github.slbm.internal.engine.Domain;
import io.github.slbm.internal.engine.Level;
import io.github.slbm.internal.engine.PressureLevel;
import io.github.slbm.internal.engine.Rheology;
import io.github.slbm.internal.engine.Setup;
import io.github.slbm.internal.engine.Totals;
import io.github.slbm.internal.kernel.Offset;
import io.github.slbm.internal.setup.Preset;
import io.github.slbm.internal.setup.SchemeChoice;
import io.github.slbm.internal.setup.Warnings;
import io.github.slbm.internal.surface.Body;
import java.util.Locale;
import java.util.Map;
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

  /** The root mean square of a density that falls evenly by the greatest excess. */
  private static final double STRAY = PressureLevel.GREATEST_EXCESS / Math.sqrt(3);

  /**
   * The sound of a sudden start has left after this many steps for each node of the longest side.
   */
  private static final int STEPS_OF_SOUND = 20;

  /** The share of the dissipation that may lie in clipped nodes. */
  private static final double CLIPPED = 0.02;

  /** The share of a law's friction that may act on tight bends. */
  private static final double BENT = 0.5;

  /**
   * Beyond this cell Reynolds number, a pressure no longer fixes the profile that enters an
   * opening.
   */
  private static final double GREATEST_AT_INFLOW = 3;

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
  private boolean warnedOfDensity;

  /** The last check at which the density was near 1. */
  private long lastIncompressible;

  /** The next step at which to ask whether a model's clipping matters. */
  private long nextClippingCheck;

  /** The same for the bends of walls with a law. */
  private long nextBendsCheck;

  /** The last check at which no pressure drew fluid in that fast. */
  private long lastWithoutInflow;

  private final int side;

  /** That of the coarsest level on which the flow rubs on a wall. */
  private final Setup atWalls;

  public Watchdog(Domain domain, SchemeChoice scheme, Warnings warnings, Alarm alarm) {
    this.alarm = alarm;
    this.domain = domain;
    this.scheme = scheme;
    this.warnings = warnings;
    firstStep = domain.step();
    atWalls =
        domain.levels().stream()
            .filter(
                level ->
                    domain.levels().size() > 1
                        && domain.ranks.sum(
                                (double)
                                    level.division.blocks().stream()
                                        .filter(block -> block.meters.survey().rubs())
                                        .count())
                            > 0)
            .findFirst()
            .orElse(domain.base)
            .setup;
    // NaN spreads four nodes a step, and must not cover the grid before it is seen.
    lastIncompressible = firstStep;
    lastWithoutInflow = firstStep;
    side = IntStream.range(0, 3).map(domain.setup.grid()::size).max().orElseThrow();
    // A fluid that starts at rest has the viscosity of no strain, until the strain has spread.
    int narrowest =
        IntStream.range(0, 3)
            .map(domain.setup.grid()::size)
            .filter(size -> size > 3)
            .min()
            .orElse(1);
    nextClippingCheck =
        domain.setup.rheology().model().isEmpty()
            ? 0
            : firstStep + Math.min(5000, 4L * narrowest * narrowest);
    nextBendsCheck = domain.setup.geometry().hasWallLaw() ? firstStep + side : Long.MAX_VALUE;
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
      warnings.add(
          Advice.onPocket(domain.setup.geometry(), domain.pockets.unbalanced().orElseThrow()));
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
            > SchemeChoice.COARSE * atWalls.viscosity()) {
      warnedOfGrid = true;
      Advice.onCoarseGrid(atWalls, Math.min(scheme.speed(), lastMach / Math.sqrt(3)))
          .ifPresent(warnings::add);
      Advice.onLattice(domain.setup, Math.min(scheme.speed(), lastMach / Math.sqrt(3)))
          .ifPresent(warnings::add);
    }
    if (domain.totals().densityExcess() < STRAY) {
      lastIncompressible = domain.step();
    }
    if (domain.step() - lastIncompressible > (long) STEPS_OF_SOUND * side) {
      warnOfDensity();
    }
    if (fastInflow().isEmpty()) {
      lastWithoutInflow = domain.step();
    } else if (domain.step() - lastWithoutInflow > 5L * STEPS_OF_SOUND * side) {
      warnOfInflow();
    }
    if (domain.step() >= nextClippingCheck) {
      warnOfClipping();
    }
    if (domain.step() >= nextBendsCheck) {
      warnOfBends();
    }
    if (mach > HIGH_MACH && !warnedOfMach) {
      warnedOfMach = true;
      warnings.add(
          String.format(
              Locale.ROOT,
              "the Mach number is %.2f at %s, and errors grow with its square; lower the lattice"
                  + " speed to 0.1 or less",
              mach,
              domain.setup.geometry().scales.describeStep(domain.step())));
    }
  }

  /** Gives the warnings that wait for the start to pass, as the flow is now steady. */
  public void checkSettled() {
    if (domain.totals().densityExcess() >= STRAY) {
      warnOfDensity();
    }
    warnOfClipping();
    warnOfInflow();
  }

  private Optional<Body> fastInflow() {
    return domain.openings.drawingIn(GREATEST_AT_INFLOW);
  }

  private void warnOfInflow() {
    fastInflow()
        .ifPresent(
            body ->
                warnings.addOnce(
                    "a pressure draws a steady stream in through "
                        + body.given()
                        + " at a cell Reynolds number above 3, where its profile, and so its flow"
                        + " rate, may be off by 10 % or much more; give it Openings.developedFlow,"
                        + " or refine the grid"));
  }

  private void warnOfDensity() {
    // A pocket and a high Mach number have their own advice, and a leak is scaled away.
    if (!warnedOfDensity
        && !warnedOfPocket
        && !warnedOfMach
        && domain.pressureLevel.densityRange() <= PressureLevel.GREATEST_EXCESS) {
      warnings.add(Advice.onDensity(domain));
    }
    warnedOfDensity = true;
  }

  /** One look is enough, once the flow rubs on a body. */
  private void warnOfBends() {
    double share = domain.frictionOnBends();
    nextBendsCheck = Double.isNaN(share) ? 2 * domain.step() : Long.MAX_VALUE;
    if (share > BENT) {
      warnings.add(Advice.onBends(share));
    }
  }

  /** A viscosity that is given counts as it is. A model's counts where the flow is strained. */
  private void warnOfClipping() {
    Rheology rheology = domain.setup.rheology();
    if (warnedOfClipping || !rheology.varies()) {
      return;
    }
    boolean modelled = rheology.model().isPresent();
    nextClippingCheck = modelled ? 2 * domain.step() : 0;
    Optional<Map.Entry<Level, Offset>> node = domain.clippedNode();
    warnedOfClipping = node.isPresent() && (!modelled || domain.clippedDissipation() > CLIPPED);
    if (warnedOfClipping) {
      warnings.add(Advice.onClipping(node.orElseThrow().getKey(), node.orElseThrow().getValue()));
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
            : Advice.onDivergence(domain, scheme, node, calmMach)
                + Advice.onOutlets(domain.setup, node);
    String message =
        String.format(
            Locale.ROOT,
            "the flow diverged at %s: node %s has Mach number %.3g and density %.3g; %s",
            domain.setup.geometry().scales.describeStep(domain.step()),
            domain.setup.geometry().describe(node),
            mach,
            totals.worstDensity(),
            remedy);
    int[] indices = IntStream.range(0, domain.setup.grid().dimensions()).map(node::get).toArray();
    throw alarm.of(message, domain.step(), indices, mach);
  }
}
