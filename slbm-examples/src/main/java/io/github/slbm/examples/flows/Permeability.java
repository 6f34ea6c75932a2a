package io.github.slbm.examples.flows;

import io.github.slbm.Diagnostics;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Shape;
import io.github.slbm.input.Voxels;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Creeping flow along one axis of an image, which repeats along every axis. */
public final class Permeability implements Flow {
  private static final double TAU = 0.7;
  private static final double VISCOSITY = (TAU - 0.5) / 3;

  private final Voxels image;
  private final int axis;
  private final boolean mirrored;
  private final boolean blocked;
  private final Lattice lattice;
  private final int[] size;
  private final Shape solid;
  private final double force;

  /**
   * A mirrored image is followed by its reflection along the flow, so that its pores meet at the
   * ends.
   */
  public Permeability(Voxels image, Optional<Lattice> chosen, int axis, boolean mirrored) {
    if (image.porosity() == 0 || image.porosity() == 1) {
      throw new IllegalArgumentException(
          image
              + " is all "
              + (image.porosity() == 0 ? "solid" : "fluid")
              + "; tell which values are solid with --solid A..B");
    }
    this.image = image;
    this.axis = axis;
    this.mirrored = mirrored;
    size = image.size();
    lattice = chosen.orElse(size.length == 2 ? Lattice.D2Q9 : Lattice.D3Q19);
    size[axis] *= mirrored ? 2 : 1;
    boolean[] marks = marks();
    solid = mirrored ? Shapes.mask(marks, size) : image.solid();
    blocked = !new Pores(marks, size).leadAlong(axis);
    // Even between plates as far apart as the image is wide, the Reynolds number stays below 1.
    force =
        blocked ? 0 : VISCOSITY * VISCOSITY / Math.pow(Arrays.stream(size).max().orElseThrow(), 3);
  }

  private boolean[] marks() {
    boolean[] marks = new boolean[Arrays.stream(size).reduce(1, Math::multiplyExact)];
    for (int n = 0; n < marks.length; n++) {
      int[] at = {n % size[0], n / size[0] % size[1], n / size[0] / size[1]};
      at[axis] = mirrored ? Math.min(at[axis], size[axis] - 1 - at[axis]) : at[axis];
      marks[n] = image.solid().distance(at[0], at[1], at[2]) < 0;
    }
    return marks;
  }

  @Override
  public SimulationBuilder setUp() {
    return Simulation.on(lattice, size)
        .tau(TAU)
        .body(solid)
        .force(
            IntStream.range(0, size.length)
                .mapToDouble(along -> along == axis ? force : 0)
                .toArray());
  }

  @Override
  public Stop stop() {
    return blocked ? Stop.atStep(0) : Stop.steady(1e-6);
  }

  @Override
  public Table results(Fields fields) {
    return new Table("")
        .add("porosity", "%.5f", Diagnostics.porosity(fields))
        .add(
            "permeability",
            "%.5g",
            blocked ? 0 : Diagnostics.darcyVelocity(fields)[axis] * VISCOSITY / force);
  }

  @Override
  public List<String> remarks() {
    String shut =
        "the sample is blocked: no path leads through it along "
            + "xyz".charAt(axis)
            + (mirrored
                ? ""
                : " and on into its next copy; if only its ends do not meet, give --mirror");
    return Stream.concat(image.warnings().stream(), blocked ? Stream.of(shut) : Stream.empty())
        .toList();
  }
}
