package io.github.slbm.examples.flows;

import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.api.Lattice;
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

  /** Returns the steps in a number of convective times L/U. */
  public long steps(double time) {
    return Math.round(time * cells / speed);
  }
}
