package io.github.slbm.internal.setup;

import io.github.slbm.api.Quantity;
import io.github.slbm.api.Units;
import io.github.slbm.internal.surface.Geometry;
import java.util.Locale;
import java.util.stream.IntStream;

/** What makes the units of a set-up, or its speeds and pulses, unfit for the lattice. */
final class UnitRules {
  /** Speeds that differ by a smaller share count as the same. */
  private static final double MISFIT = 0.01;

  private UnitRules() {}

  /**
   * Warns of pulses and units that do not suit the lattice, and of speeds that seem to be in the
   * wrong ones.
   */
  static void check(Blueprint blueprint, Geometry geometry, Warnings warnings) {
    if (blueprint.gravity.length() > 0
        && geometry.movers().stream().allMatch(mover -> mover.weight().isEmpty())) {
      warnings.add(
          "gravity acts on free bodies only, and there is none; give the fluid its weight with"
              + " force or buoyancy");
    }
    double lag =
        Pulsation.lag(
            blueprint,
            IntStream.range(0, 3).map(geometry.grid()::size).max().orElseThrow(),
            geometry.scales.of(Quantity.TIME));
    // A chosen time step has that limit, but counted the cells without those of the walls.
    if (lag > 1.2 * Pulsation.GREATEST_LAG) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the openings pulse so fast that the lattice's sound lags by %.2g radians across the"
                  + " domain, so the passage acts as if it were elastic; shorten the time step to"
                  + " %.2g of what it is, %s",
              lag,
              0.15 / lag,
              blueprint.isInSi()
                  ? "as withSuitableTimeStep() does"
                  : "by taking the speeds, the viscosity and the frequency that much lower"));
    }
    if (blueprint.units.isEmpty()) {
      return;
    }
    Units units = blueprint.units.get();
    if (units.mach() > 0.3) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the time step of %s gives Mach %.3g, and errors grow with its square; use"
                  + " withSuitableTimeStep()",
              units,
              units.mach()));
    }
    double given = geometry.constantSpeed();
    double own = units.mach() / Math.sqrt(3);
    double inSi = units.toSi(Quantity.VELOCITY, own);
    if (blueprint.isInSi() && given >= 1) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "a wall or an inlet has %.4g m/s, or %.3g cells a step; give Units.of the flow's"
                  + " greatest speed, and use withSuitableTimeStep()",
              units.toSi(Quantity.VELOCITY, given),
              given));
    }
    if (!blueprint.isInSi()
        && Math.abs(given / inSi - 1) < 1e-9
        && Math.abs(given / own - 1) > MISFIT) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "a wall or an inlet has the speed %s in lattice units, which is %.4g m/s; if you"
                  + " meant m/s, begin with Simulation.inSi",
              given,
              units.toSi(Quantity.VELOCITY, given)));
    }
  }
}
