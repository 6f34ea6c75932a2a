package io.github.slbm.examples.validation;

import io.github.slbm.Diagnostics;
import io.github.slbm.Simulation;
import io.github.slbm.Stop;
import io.github.slbm.Walls;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.examples.flows.Table;

/** Scalars in flows whose answers are known. */
public final class Convection {
  private static final Field SCALAR = Field.transported("scalar");
  private static final double PRANDTL = 0.71;

  /** In 1/H: that of the rolls which set in first (Chandrasekhar, 1961). */
  private static final double WAVENUMBER = 3.117;

  private Convection() {}

  static void addTo(Table table) {
    table
        .relative("Taylor-Aris dispersion over theory, 16 cells", "%.4f", dispersion(16), 1)
        .relative("onset of Rayleigh-Benard convection, 32 cells", "%.1f", onset(32), 1707.76)
        .relative("its Nusselt number at Ra 1e4, 48 cells", "%.3f", nusselt(48), 2.661);
  }

  /** Returns the spreading of a dye between plates, over κ(1 + Pe²/210), at Pe = UH/κ near 40. */
  public static double dispersion(int cells) {
    double diffusivity = 0.02;
    double speed = 40 * diffusivity / cells;
    int length = 40 * cells;
    BoundaryTreatment wall = Walls.midway(Walls.noSlip());
    try (Simulation channel =
        Simulation.on(Lattice.D2Q9, length, cells + 2)
            .viscosity(0.15)
            .boundary(Face.Y_MIN, wall)
            .boundary(Face.Y_MAX, wall)
            .force(12 * 0.15 * speed / (cells * cells), 0)
            .scalar(SCALAR, diffusivity)
            .initial(SCALAR, (x, y, z) -> Math.sin(2 * Math.PI * x / length))
            .build()) {
      // A long wave decays at the effective diffusivity, once the dye has crossed the channel.
      long crossing = Math.round(cells * cells / (4 * diffusivity));
      channel.step(crossing);
      double early = amplitude(channel.fields());
      channel.step(crossing);
      double effective =
          Math.log(early / amplitude(channel.fields()))
              / crossing
              / Math.pow(2 * Math.PI / length, 2);
      double peclet = channel.fields().mean(Field.VELOCITY)[0] * cells / diffusivity;
      return effective / (diffusivity * (1 + peclet * peclet / 210));
    }
  }

  private static double amplitude(Fields fields) {
    return Math.sqrt(
        fields
            .mean(Field.scalar("square", Quantity.NUMBER, node -> Math.pow(SCALAR.at(node, 0), 2)))[
            0]);
  }

  /** Returns a pair of rolls between a hot floor and a cold lid, at the start. */
  private static Simulation rolls(int cells, double rayleigh, double disturbance) {
    int width = (int) Math.round(2 * Math.PI / WAVENUMBER * cells);
    BoundaryTreatment wall = Walls.midway(Walls.noSlip());
    return Simulation.on(Lattice.D2Q9, width, cells + 2)
        .boundary(Face.Y_MIN, wall)
        .boundary(Face.Y_MAX, wall)
        .rayleigh(SCALAR, rayleigh, PRANDTL, cells)
        .exchange(SCALAR, Face.Y_MIN, Exchange.value(0.5))
        .exchange(SCALAR, Face.Y_MAX, Exchange.value(-0.5))
        .initial(
            SCALAR,
            (x, y, z) ->
                0.5
                    - (y - 0.5) / cells
                    + disturbance
                        * Math.sin(2 * Math.PI * x / width)
                        * Math.sin(Math.PI * (y - 0.5) / cells))
        .build();
  }

  /** Returns the Rayleigh number at which the rolls neither grow nor decay. */
  public static double onset(int cells) {
    double below = growth(cells, 1680);
    return 1680 + 60 * below / (below - growth(cells, 1740));
  }

  private static double growth(int cells, double rayleigh) {
    try (Simulation layer = rolls(cells, rayleigh, 1e-4)) {
      long diffusion = Math.round(cells * cells * PRANDTL / layer.fields().viscosity());
      layer.step(diffusion);
      double early = layer.fields().max(Field.VELOCITY)[0];
      layer.step(diffusion / 2);
      return Math.log(layer.fields().max(Field.VELOCITY)[0] / early);
    }
  }

  /** Clever and Busse, J. Fluid Mech. 65 (1974) 625, give 2.661. */
  public static double nusselt(int cells) {
    try (Simulation layer = rolls(cells, 1e4, 0.1)) {
      layer.runUntil(Stop.steady(1e-7));
      Fields fields = layer.fields();
      return Diagnostics.transferRate(fields, SCALAR, Face.Y_MIN)
          / fields.size(0)
          * cells
          * PRANDTL
          / fields.viscosity();
    }
  }
}
