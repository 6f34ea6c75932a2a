package io.github.slbm.examples.validation;

import io.github.slbm.Diagnostics;
import io.github.slbm.Openings;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.SpaceFunction;
import java.util.function.DoubleSupplier;

/** What an outlet sends back into a channel with periodic sides. */
public final class Reflections {
  private static final int LENGTH = 400;
  private static final double SOUND_SPEED = 1 / Math.sqrt(3);

  private Reflections() {}

  private static SimulationBuilder channel(
      int length, int width, double speed, BoundaryTreatment outlet) {
    return Simulation.on(Lattice.D2Q9, length + 1, width)
        .tau(0.52)
        .boundary(Face.X_MIN, Openings.inlet(speed, 0))
        .boundary(Face.X_MAX, outlet);
  }

  /** Returns the peak of the echo of a plane Gaussian pulse of sound, over the pulse's own. */
  public static double sound(BoundaryTreatment outlet, double width) {
    double amplitude = 1e-4;
    SpaceFunction pulse =
        (x, y, z) -> amplitude * Math.exp(-Math.pow((x - 0.75 * LENGTH) / width, 2));
    try (Simulation tube =
        channel(LENGTH, 1, 0, outlet)
            .initial(Field.DENSITY, (x, y, z) -> 1 + pulse.at(x, y, z))
            .initial(Field.VELOCITY, (x, y, z) -> SOUND_SPEED * pulse.at(x, y, z), (x, y, z) -> 0)
            .build()) {
      tube.runUntil(Stop.atTime(0.5 * LENGTH / SOUND_SPEED));
      return Diagnostics.maxError(tube.fields(), Field.DENSITY, (x, y, z) -> 1) / amplitude;
    }
  }

  /** Returns the largest disturbance that a vortex leaves behind, over its own peak speed. */
  public static double vortex(BoundaryTreatment outlet) {
    double speed = 0.05;
    double radius = 8;
    double spin = 0.02 / radius;
    SpaceFunction bell =
        (x, y, z) ->
            Math.exp(-(Math.pow(x - 100, 2) + Math.pow(y - 40, 2)) / (2 * radius * radius));
    try (Simulation stream =
        channel(160, 80, speed, outlet)
            .initial(
                Field.DENSITY, (x, y, z) -> 1 - 1.5 * Math.pow(spin * radius * bell.at(x, y, z), 2))
            .initial(
                Field.VELOCITY,
                (x, y, z) -> speed - spin * (y - 40) * bell.at(x, y, z),
                (x, y, z) -> spin * (x - 100) * bell.at(x, y, z))
            .build()) {
      DoubleSupplier disturbance =
          () ->
              Diagnostics.maxError(
                  stream.fields(), Field.VELOCITY, (x, y, z) -> speed, (x, y, z) -> 0);
      double before = disturbance.getAsDouble();
      stream.runUntil(Stop.atTime(120 / speed));
      return disturbance.getAsDouble() / before;
    }
  }
}
