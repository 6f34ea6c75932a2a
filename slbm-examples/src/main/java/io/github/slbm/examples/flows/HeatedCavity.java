package io.github.slbm.examples.flows;

import io.github.slbm.Diagnostics;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.Walls;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import java.util.List;
import java.util.Map;

/** Air in a square box that is hot at x = 0 and cold at the other side. */
public final class HeatedCavity implements Flow {
  /**
   * By Rayleigh number: de Vahl Davis, Int. J. Numer. Meth. Fluids 3 (1983) 249, and for 10⁶ and
   * 10⁷ Le Quéré, Comput. Fluids 20 (1991) 29.
   */
  private static final Map<Double, Double> NUSSELT =
      Map.of(1e3, 1.118, 1e4, 2.243, 1e5, 4.519, 1e6, 8.825, 1e7, 16.523);

  private static final double PRANDTL = 0.71;
  private static final Field TEMPERATURE = Field.transported("temperature");

  private final Lattice lattice;
  private final int cells;
  private final double rayleigh;

  public HeatedCavity(Lattice lattice, int cells, double rayleigh) {
    this.lattice = lattice;
    this.cells = cells;
    this.rayleigh = rayleigh;
  }

  @Override
  public SimulationBuilder setUp() {
    return Simulation.on(lattice, cells + 2, cells + 2)
        .boundaries(Walls.midway(Walls.noSlip()))
        .rayleigh(TEMPERATURE, rayleigh, PRANDTL, cells)
        .exchange(TEMPERATURE, Face.X_MIN, Exchange.value(0.5))
        .exchange(TEMPERATURE, Face.X_MAX, Exchange.value(-0.5));
  }

  @Override
  public Stop stop() {
    return Stop.steady(1e-8);
  }

  @Override
  public List<Field> scalars() {
    return List.of(TEMPERATURE);
  }

  @Override
  public Table results(Fields fields) {
    double diffusivity = fields.viscosity() / PRANDTL;
    double published = NUSSELT.getOrDefault(rayleigh, Double.NaN);
    return new Table(rayleigh < 1e6 ? "de Vahl Davis" : "Le Quéré")
        .relative(
            "nusselt_hot",
            "%.5f",
            Diagnostics.transferRate(fields, TEMPERATURE, Face.X_MIN) / diffusivity,
            published)
        .relative(
            "nusselt_cold",
            "%.5f",
            -Diagnostics.transferRate(fields, TEMPERATURE, Face.X_MAX) / diffusivity,
            published);
  }
}
