package io.github.slbm;

import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Load;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A periodic channel that rises by one period along x, in a grid of {@code run} times its height.
 * With a run of 0 it is level. The thickness is that of its wall.
 */
record SlantedSlab(Lattice lattice, int run, double shift, double thickness) implements Shape {
  private static final int HEIGHT = 16;
  private static final int WIDTH = 3;

  SlantedSlab(Lattice lattice, int run, double shift) {
    this(lattice, run, shift, 3.4);
  }

  private double slope() {
    return run == 0 ? 0 : 1.0 / run;
  }

  @Override
  public double distance(double x, double y, double z) {
    return (HEIGHT / 2.0
                - Math.abs(Math.IEEEremainder(y - slope() * x - HEIGHT / 2.0 + shift, HEIGHT)))
            * along(0)
        - thickness / 2;
  }

  /** Returns a component of the direction along the walls. */
  double along(int axis) {
    return (axis == 0 ? 1 : axis == 1 ? slope() : 0) / Math.hypot(1, slope());
  }

  double[] velocity(double speed) {
    return IntStream.range(0, lattice.dimensions())
        .mapToDouble(axis -> speed * along(axis))
        .toArray();
  }

  int[] size() {
    return Arrays.copyOf(
        new int[] {Math.max(1, run) * HEIGHT, HEIGHT, WIDTH}, lattice.dimensions());
  }

  /** Returns its solid nodes, in two dimensions. */
  Shape asMask() {
    boolean[] solid = new boolean[size()[0] * HEIGHT];
    for (int n = 0; n < solid.length; n++) {
      int row = n / size()[0];
      solid[n] = distance(n % size()[0], row, 0) < 0;
    }
    return Shapes.mask(solid, size());
  }

  double area() {
    return 2 * size()[0] / along(0) * (lattice.dimensions() == 3 ? WIDTH : 1);
  }

  /** Returns a set-up with a stream whose speed depends on the distance from the walls. */
  SimulationBuilder stream(double viscosity, DoubleUnaryOperator speed) {
    return Simulation.on(lattice, size())
        .threads(1)
        .viscosity(viscosity)
        .topSpeed(0.1)
        .initial(
            Field.VELOCITY,
            IntStream.range(0, lattice.dimensions())
                .<SpaceFunction>mapToObj(
                    axis -> (x, y, z) -> along(axis) * speed.applyAsDouble(distance(x, y, z)))
                .toArray(SpaceFunction[]::new));
  }

  double stress(Fields fields) {
    Load load = fields.loadOn(this);
    return (load.force(0) * along(0) + load.force(1) * along(1)) / area();
  }
}
