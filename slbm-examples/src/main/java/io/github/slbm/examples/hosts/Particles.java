package io.github.slbm.examples.hosts;

import io.github.slbm.Simulation;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;

/** A host that owns the loop: particles that the flow drags along, and that push back on it. */
public final class Particles {
  private static final int SIZE = 32;
  private static final double MASS = 2;
  private static final double DRAG = 0.05;

  private Particles() {}

  /**
   * Shoots particles into still fluid. Returns their momentum along x at the end, and the fluid's.
   */
  public static double[] run(int count, double speed, int steps) {
    Random random = new Random(1);
    double[][] positions =
        Stream.generate(() -> random.doubles(2, 0, SIZE).toArray())
            .limit(count)
            .toArray(double[][]::new);
    double[][] velocities =
        Stream.generate(() -> new double[] {speed, 0}).limit(count).toArray(double[][]::new);
    double[] flow = new double[2 * SIZE * SIZE];
    double[] force = new double[flow.length];
    try (Simulation fluid =
        Simulation.on(Lattice.D2Q9, SIZE, SIZE).viscosity(0.05).forceField().build()) {
      for (int step = 0; step < steps; step++) {
        fluid.fields().copyTo(Field.VELOCITY, flow);
        Arrays.fill(force, 0);
        for (int n = 0; n < count; n++) {
          int node = nearest(positions[n][1]) * SIZE + nearest(positions[n][0]);
          for (int axis = 0; axis < 2; axis++) {
            double drag = DRAG * (flow[2 * node + axis] - velocities[n][axis]);
            velocities[n][axis] += drag / MASS;
            positions[n][axis] += velocities[n][axis];
            force[2 * node + axis] -= drag;
          }
        }
        fluid.set(Field.FORCE_DENSITY, force);
        fluid.step();
      }
      Field momentum =
          Field.scalar("momentum", Quantity.NUMBER, node -> node.density() * node.velocity(0));
      return new double[] {
        MASS * Arrays.stream(velocities).mapToDouble(v -> v[0]).sum(),
        SIZE * SIZE * fluid.fields().mean(momentum)[0]
      };
    }
  }

  private static int nearest(double coordinate) {
    return Math.floorMod(Math.round(coordinate), SIZE);
  }

  public static void main(String[] args) {
    System.out.println(
        "momentum of the particles and of the fluid: " + Arrays.toString(run(100, 0.05, 2000)));
  }
}
