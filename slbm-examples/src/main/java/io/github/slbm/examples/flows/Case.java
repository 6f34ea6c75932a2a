package io.github.slbm.examples.flows;

import io.github.slbm.Openings;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Walls;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.SpaceFunction;
import java.util.Arrays;

/**
 * The numbers that size an example.
 *
 * @param cells cells per side, or per diameter
 * @param speed the characteristic speed in lattice units
 */
public record Case(Lattice lattice, int cells, double reynolds, double speed) {
  /** Returns a builder for a cube with a number of nodes along each side. */
  SimulationBuilder box(int nodes) {
    int[] size = new int[lattice.dimensions()];
    Arrays.fill(size, nodes);
    return Simulation.on(lattice, size);
  }

  /** Returns a stream along x between free-slip sides, which starts at full speed. */
  public SimulationBuilder tunnel(int... nodes) {
    double[] velocity = Arrays.copyOf(new double[] {speed}, nodes.length);
    SpaceFunction[] stream =
        Arrays.stream(velocity)
            .<SpaceFunction>mapToObj(component -> (x, y, z) -> component)
            .toArray(SpaceFunction[]::new);
    return Simulation.on(lattice, nodes)
        .reynolds(reynolds, speed, cells)
        .boundaries(Walls.freeSlip())
        .boundary(Face.X_MIN, Openings.inlet(velocity))
        .boundary(Face.X_MAX, Openings.outflow())
        .initial(
            Field.VELOCITY,
            Arrays.stream(stream).map(SpaceFunction::pure).toArray(SpaceFunction[]::new));
  }

  /**
   * Returns a cross-flow behind a point, uneven along z, so that a wake need not wait for round-off
   * to break its symmetry.
   */
  SpaceFunction nudge(double x0, double y0) {
    return (x, y, z) -> {
      double along = (x - x0) / cells - 1.5;
      double across = (y - y0) / cells;
      return 0.3
          * speed
          * Math.exp(-2 * (along * along + across * across))
          * (1 + 0.3 * Math.sin(2.1 * z / cells + Math.sin(4.2 * z / cells + 1)));
    };
  }

  /** Returns the steps in a number of convective times L/U. */
  public long steps(double time) {
    return Math.round(time * cells / speed);
  }
}
