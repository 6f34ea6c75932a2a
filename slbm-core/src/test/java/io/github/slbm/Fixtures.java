package io.github.slbm;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.internal.partition.Grain;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** What many tests share. */
final class Fixtures {
  /** Makes even a tiny grid use every thread, and several tiles. */
  static final Grain FINE = new Grain(1, 0, 16, 64, 1, 0, List::of);

  /** The no-slip wall as a user's treatment, which sets nodes. */
  static final BoundaryTreatment ON_NODES = Walls.noSlip()::apply;

  static final BoundaryTreatment MIDWAY = Walls.midway(Walls.noSlip());

  private Fixtures() {}

  static int nodes(int... size) {
    return Arrays.stream(size).reduce(1, (a, b) -> a * b);
  }

  static double[] noise(long seed, int count, double mean, double amplitude) {
    return new Random(seed).doubles(count, mean - amplitude, mean + amplitude).toArray();
  }

  /** Returns a periodic box in a random state. */
  static SimulationBuilder random(long seed, Lattice lattice, int... size) {
    return Simulation.on(lattice, size)
        .tau(LiteralSchemes.TAU)
        .grain(FINE)
        .threads(1)
        .initial(Field.DENSITY, noise(seed, nodes(size), 1, 0.03))
        .initial(Field.VELOCITY, noise(seed + 1, nodes(size) * size.length, 0, 0.05));
  }

  static boolean[] randomMask(long seed, double solidShare, int... size) {
    Random random = new Random(seed);
    boolean[] solid = new boolean[nodes(size)];
    for (int n = 1; n < solid.length; n++) {
      solid[n] = random.nextDouble() < solidShare;
    }
    return solid;
  }

  static SimulationBuilder cavity(int nx, int ny) {
    return Simulation.on(Lattice.D2Q9, nx, ny)
        .tau(0.6)
        .grain(FINE)
        .threads(1)
        .boundaries(Walls.noSlip())
        .boundary(Face.Y_MAX, Walls.moving(0.1, 0));
  }

  /** Returns walls at both ends of y. */
  static SimulationBuilder channel(Lattice lattice, int... size) {
    return Simulation.on(lattice, size)
        .tau(0.8)
        .threads(1)
        .boundary(Face.Y_MIN, Walls.noSlip())
        .boundary(Face.Y_MAX, Walls.noSlip());
  }

  /** Returns a channel with all that a step can depend on: a body, a force and a pulsing inlet. */
  static SimulationBuilder busyChannel(int ny) {
    return channel(Lattice.D2Q9, 37, ny)
        .tau(0.6)
        .grain(FINE)
        .boundary(
            Face.X_MIN,
            Openings.inlet(
                (x, y, z, t) -> 0.03 * Math.sin(Math.PI * y / (ny - 1)) * (1 - Math.cos(0.1 * t)),
                (x, y, z, t) -> 0))
        .boundary(Face.X_MAX, Openings.outflow())
        .body(Shapes.circle(14.2, ny / 2.0 - 0.3, ny / 5.0))
        .force(
            (x, y, z, t) -> 1e-5 * Math.sin(0.3 * y + 0.05 * t),
            (x, y, z, t) -> 1e-5 * Math.cos(0.2 * x));
  }

  /** Returns the densities followed by the velocities. */
  static double[] state(Fields fields) {
    return DoubleStream.concat(
            Arrays.stream(fields.toArray(Field.DENSITY)),
            Arrays.stream(fields.toArray(Field.VELOCITY)))
        .toArray();
  }

  static double[] stateAfter(int steps, SimulationBuilder builder) {
    try (Simulation simulation = builder.build()) {
      simulation.step(steps);
      return state(simulation.fields());
    }
  }

  static double[] meanMomentum(Fields fields) {
    return fields.mean(
        Field.vector(
            "momentum", Quantity.NUMBER, (node, axis) -> node.density() * node.velocity(axis)));
  }
}
