package io.github.slbm.examples.hosts;

import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.Walls;
import io.github.slbm.api.Face;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import java.util.List;
import java.util.Locale;

/**
 * A host with mechanics of its own: a sphere sinks in a tank of oil, after ten Cate, Nieuwstad,
 * Derksen and Van den Akker, Phys. Fluids 14 (2002) 4012. The grid holds a quarter of the tank.
 */
public final class FallingSphere {
  /** An oil: its density in kg/m³, its viscosity in Pa s, and the measured peak speed in m/s. */
  public record Oil(double density, double viscosity, double measuredSpeed) {}

  public static final List<Oil> OILS =
      List.of(
          new Oil(970, 0.373, 0.0360),
          new Oil(965, 0.212, 0.0572),
          new Oil(962, 0.113, 0.0873),
          new Oil(960, 0.058, 0.1222));

  private static final double DIAMETER = 0.015;
  private static final double DENSITY = 1120;
  private static final double GRAVITY = 9.81;

  private FallingSphere() {}

  /** Returns the sphere's peak speed in m/s, with a number of cells across it. */
  public static double peakSpeed(Oil oil, double cells) {
    Units units =
        Units.of(DIAMETER, oil.measuredSpeed, oil.viscosity / oil.density, oil.density, cells)
            .withSuitableTimeStep();
    Shape sphere = Shapes.sphere(0, 0, 0, DIAMETER / 2);
    double volume = Math.PI / 6 * Math.pow(DIAMETER, 3);
    double weight = (DENSITY - oil.density) * volume * GRAVITY;
    try (Simulation tank =
        Simulation.inSi(Lattice.D3Q19, units, 0.05, 0.05, 0.16)
            .boundaries(Walls.noSlip())
            .boundary(Face.X_MIN, Walls.freeSlip())
            .boundary(Face.Y_MIN, Walls.freeSlip())
            .precision(Precision.SINGLE)
            .movingBody(sphere, Pose.at(0, 0, 0.12 + DIAMETER / 2))
            .build()) {
      double speed = 0;
      double peak = 0;
      while (speed >= 0.98 * peak && tank.fields().poseOf(sphere).position(2) > DIAMETER) {
        double drag = 4 * tank.fields().loadOn(sphere).force(2);
        speed += (weight - drag) / (DENSITY * volume) * units.timeStep();
        peak = Math.max(peak, speed);
        tank.setVelocity(sphere, 0, 0, -speed);
        tank.step();
      }
      return peak;
    }
  }

  /** Takes the cells across the sphere, if that is given. */
  public static void main(String[] args) {
    for (Oil oil : OILS) {
      double speed = peakSpeed(oil, args.length == 0 ? 10.05 : Double.parseDouble(args[0]));
      System.out.printf(
          Locale.ROOT,
          "%s: %.4f m/s, %+.1f %%%n",
          oil,
          speed,
          100 * (speed / oil.measuredSpeed - 1));
    }
  }
}
