package io.github.slbm.examples.validation;

import io.github.slbm.Diagnostics;
import io.github.slbm.Openings;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.Stop;
import io.github.slbm.Walls;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.SpaceTimeFunction;
import io.github.slbm.api.Units;
import java.util.function.DoubleBinaryOperator;

/** Flows with exact solutions. Each method returns a relative error at a resolution. */
public final class ExactFlows {
  private static final double TAU = 0.8;
  private static final double VISCOSITY = (TAU - 0.5) / 3;

  private ExactFlows() {}

  /** A channel driven by the force F·cos ωt, at Womersley number 4. */
  public static double womersley(int cells) {
    double half = cells / 2.0;
    double omega = 16 * VISCOSITY / (half * half);
    double force = 0.1 / cells * omega;
    SpaceTimeFunction exact =
        (x, y, z, t) -> {
          // u = Re[(F/iω)(1 − cosh κy/cosh κh)·exp(iωt)], with κ = (1 + i)√(ω/2ν).
          double a = Math.sqrt(omega / (2 * VISCOSITY)) * (y - half);
          double b = Math.sqrt(omega / (2 * VISCOSITY)) * half;
          double ratio =
              Math.sqrt(
                  (Math.cosh(2 * a) + Math.cos(2 * a)) / (Math.cosh(2 * b) + Math.cos(2 * b)));
          double phase =
              Math.atan2(Math.sinh(a) * Math.sin(a), Math.cosh(a) * Math.cos(a))
                  - Math.atan2(Math.sinh(b) * Math.sin(b), Math.cosh(b) * Math.cos(b));
          return force / omega * (Math.sin(omega * t) - ratio * Math.sin(omega * t + phase));
        };
    try (Simulation channel =
        Simulation.on(Lattice.D2Q9, 1, cells + 1)
            .tau(TAU)
            .boundaries(Walls.noSlip())
            .periodic(Face.X_MIN, Face.X_MAX)
            .force((x, y, z, t) -> force * Math.cos(omega * t), (x, y, z, t) -> 0)
            .initial(Field.VELOCITY, (x, y, z) -> exact.at(x, y, z, 0), (x, y, z) -> 0)
            .build()) {
      double end = (double) channel.runUntil(Stop.atTime(3.25 * 2 * Math.PI / omega)).step();
      return Diagnostics.relativeError(
          channel.fields(), Field.VELOCITY.component(0), (x, y, z) -> exact.at(x, y, z, end));
    }
  }

  /** A square duct along z, driven by a constant force, against its Fourier series. */
  public static double duct(Lattice lattice, int cells) {
    double force = VISCOSITY / Math.pow(cells, 3);
    SpaceFunction exact =
        (x, y, z) -> {
          double sum = x * (cells - x) / 2;
          for (int n = 1; n < 400; n += 2) {
            double k = n * Math.PI / cells;
            double decay =
                (Math.exp(-k * y) + Math.exp(k * (y - cells))) / (1 + Math.exp(-k * cells));
            sum -= 4 / (cells * k * k * k) * Math.sin(k * x) * decay;
          }
          return force / VISCOSITY * sum;
        };
    try (Simulation duct =
        Simulation.on(lattice, cells + 1, cells + 1, 1)
            .tau(TAU)
            .boundaries(Walls.noSlip())
            .periodic(Face.Z_MIN, Face.Z_MAX)
            .force(0, 0, force)
            .build()) {
      duct.runUntil(Stop.atTime(0.8 * cells * cells / VISCOSITY));
      return Diagnostics.relativeError(duct.fields(), Field.VELOCITY.component(2), exact);
    }
  }

  /**
   * The flow between a spinning cylinder and a still one of twice its radius.
   *
   * @return the errors of the velocity and of the torque
   */
  public static double[] taylorCouette(int gap) {
    double centre = 2 * gap + 2.3;
    double spin = 0.2 / (gap * gap);
    Shape rotor = Shapes.circle(centre, centre, gap);
    DoubleBinaryOperator angularSpeed =
        (x, y) ->
            spin * (4.0 * gap * gap / (Math.pow(x - centre, 2) + Math.pow(y - centre, 2)) - 1) / 3;
    try (Simulation annulus =
        Simulation.on(Lattice.D2Q9, 4 * gap + 6, 4 * gap + 6)
            .tau(TAU)
            .body(
                rotor,
                Walls.moving(
                    (x, y, z, t) -> -spin * (y - centre), (x, y, z, t) -> spin * (x - centre)))
            .body(Shapes.circle(centre, centre, 2 * gap).complement())
            .build()) {
      annulus.runUntil(Stop.atTime(1.5 * gap * gap / VISCOSITY));
      double torque = -16 * Math.PI / 3 * VISCOSITY * spin * gap * gap;
      return new double[] {
        Diagnostics.relativeError(
            annulus.fields(),
            Field.VELOCITY,
            (x, y, z) -> -angularSpeed.applyAsDouble(x, y) * (y - centre),
            (x, y, z) -> angularSpeed.applyAsDouble(x, y) * (x - centre)),
        Math.abs(annulus.fields().loadOn(rotor).torque(2, centre, centre) / torque - 1)
      };
    }
  }

  /** The pressure drop in pascals along 20 mm of a 10 mm channel of oil, against 12μUL/H². */
  public static double pressureDrop(int cells) {
    double height = 0.01;
    double speed = 0.02;
    double viscosity = 1e-4;
    double density = 870;
    Units units = Units.of(height, speed, viscosity, density, cells).withTau(0.56);
    double mean = units.toLattice(Quantity.VELOCITY, speed);
    try (Simulation channel =
        Simulation.on(Lattice.D2Q9, 4 * cells + 1, cells + 1)
            .units(units)
            .boundaries(Walls.noSlip())
            .boundary(
                Face.X_MIN,
                Openings.inlet(
                    (x, y, z, t) -> 6 * mean * y * (cells - y) / (cells * cells),
                    (x, y, z, t) -> 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .build()) {
      channel.runUntil(Stop.steady(1e-8));
      Fields si = channel.fields().inSi();
      double drop =
          si.sample(Field.PRESSURE, 0.01, 0.005)[0] - si.sample(Field.PRESSURE, 0.03, 0.005)[0];
      return drop / (12 * density * viscosity * speed * 0.02 / (height * height)) - 1;
    }
  }
}
