package io.github.slbm.examples.flows;

import io.github.slbm.Diagnostics;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Shape;
import io.github.slbm.input.Voxels;
import java.util.Arrays;
import java.util.Optional;

/** Creeping flow along x through an image, which repeats along every axis. */
public final class Permeability implements Flow {
  private static final double TAU = 0.7;
  private static final double VISCOSITY = (TAU - 0.5) / 3;

  /** A sample whose fastest node shows a lower permeability than this has no way through. */
  private static final double TIGHT = 1e-4;

  private final Lattice lattice;
  private final int[] size;
  private final Shape solid;
  private final double force;

  /** A mirrored image is followed by its reflection along x, so that its pores meet at the ends. */
  public Permeability(Voxels image, Optional<Lattice> chosen, boolean mirrored) {
    if (image.porosity() == 0 || image.porosity() == 1) {
      throw new IllegalArgumentException(
          image
              + " is all "
              + (image.porosity() == 0 ? "solid" : "fluid")
              + "; give one whose pores are 0 or black");
    }
    size = image.size();
    lattice = chosen.orElse(size.length == 2 ? Lattice.D2Q9 : Lattice.D3Q19);
    size[0] *= mirrored ? 2 : 1;
    solid = mirrored ? reflected(image.solid(), size) : image.solid();
    // Even between plates as far apart as the image is wide, the Reynolds number stays below 1.
    force = VISCOSITY * VISCOSITY / Math.pow(Arrays.stream(size).max().orElseThrow(), 3);
  }

  private static Shape reflected(Shape half, int[] size) {
    boolean[] solid = new boolean[Arrays.stream(size).reduce(1, Math::multiplyExact)];
    for (int n = 0; n < solid.length; n++) {
      int row = n / size[0];
      int layer = row / size[1];
      solid[n] =
          half.distance(Math.min(n % size[0], size[0] - 1 - n % size[0]), row % size[1], layer) < 0;
    }
    return Shapes.mask(solid, size);
  }

  @Override
  public SimulationBuilder setUp() {
    return Simulation.on(lattice, size)
        .tau(TAU)
        .body(solid)
        .force(Arrays.copyOf(new double[] {force}, size.length));
  }

  @Override
  public Stop stop() {
    return Stop.steady(1e-6)
        .or(
            Stop.when(
                fields ->
                    fields.step() % 500 == 499
                        && fields.max(Field.SPEED)[0] * VISCOSITY / force < TIGHT));
  }

  @Override
  public Table results(Fields fields) {
    return new Table("")
        .add("porosity", "%.5f", Diagnostics.porosity(fields))
        .add("permeability", "%.5g", Diagnostics.darcyVelocity(fields)[0] * VISCOSITY / force);
  }
}
