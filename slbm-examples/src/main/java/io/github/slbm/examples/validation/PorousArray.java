package io.github.slbm.examples.validation;

import io.github.slbm.Diagnostics;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.api.Lattice;
import io.github.slbm.examples.flows.Table;

/**
 * Stokes flow through periodic arrays, each on about the coarsest grid whose gaps have 6 nodes. The
 * drags are those of Sangani and Acrivos, Int. J. Multiphase Flow 8 (1982) 193, and of Zick and
 * Homsy, J. Fluid Mech. 115 (1982) 13.
 */
public enum PorousArray {
  CYLINDERS_10(2, 0.1, 16, 24.83),
  CYLINDERS_30(2, 0.3, 16, 102.90),
  CYLINDERS_50(2, 0.5, 30, 532.55),
  CYLINDERS_60(2, 0.6, 48, 1763),
  CYLINDERS_70(2, 0.7, 108, 13_520),
  SPHERES_12(3, 0.125, 16, 4.292),
  SPHERES_22(3, 0.216, 24, 7.442),
  SPHERES_34(3, 0.343, 46, 15.4);

  private static final double FORCE = 1e-8;

  private final int dimensions;
  private final double solidFraction;
  private final int cells;
  private final double publishedDrag;

  PorousArray(int dimensions, double solidFraction, int cells, double publishedDrag) {
    this.dimensions = dimensions;
    this.solidFraction = solidFraction;
    this.cells = cells;
    this.publishedDrag = publishedDrag;
  }

  /** Returns F/μU for a cylinder, and F/6πμaU for a sphere, with U the Darcy velocity. */
  private double drag(double tau) {
    double centre = cells / 2.0 - 0.2;
    double radius =
        cells
            * (dimensions == 2
                ? Math.sqrt(solidFraction / Math.PI)
                : Math.cbrt(0.75 * solidFraction / Math.PI));
    SimulationBuilder box =
        dimensions == 2
            ? Simulation.on(Lattice.D2Q9, cells, cells)
                .force(FORCE, 0)
                .body(Shapes.circle(centre, centre - 0.2, radius))
            : Simulation.on(Lattice.D3Q19, cells, cells, cells)
                .force(FORCE, 0, 0)
                .body(Shapes.sphere(centre, centre - 0.2, centre + 0.1, radius));
    try (Simulation array = box.tau(tau).build()) {
      array.runUntil(Stop.steady(1e-7));
      double drag =
          FORCE
              * Math.pow(cells, dimensions)
              / (array.fields().viscosity() * Diagnostics.darcyVelocity(array.fields())[0]);
      return dimensions == 2 ? drag : drag / (6 * Math.PI * radius);
    }
  }

  /** Adds the drag at a relaxation time to a table, and returns that. */
  public Table addTo(Table table, double tau) {
    String name =
        (dimensions == 2 ? "cylinders" : "spheres")
            + ", "
            + solidFraction
            + " solid, N = "
            + cells
            + ", tau = "
            + tau;
    return table.relative(name, "%.3f", drag(tau), publishedDrag);
  }
}
