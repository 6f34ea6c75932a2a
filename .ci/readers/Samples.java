import io.github.slbm.Schedule;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.Walls;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Units;
import io.github.slbm.output.Csv;
import io.github.slbm.output.Npy;
import io.github.slbm.output.Png;
import io.github.slbm.output.Vtk;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Writes the fields that check.py expects, in SI with δx = 0.5 m and δt = 0.025 s. */
final class Samples {
  private Samples() {}

  public static void main(String[] args) {
    Field awkward =
        Field.scalar(
            "a<b>&\"c\",é",
            Quantity.NUMBER,
            node -> node.index(0) + 10 * node.index(1) + 100 * node.index(2));
    SpaceFunction[] velocity = {
      (x, y, z) -> 0.001 * x, (x, y, z) -> -0.002 * y, (x, y, z) -> 0.003 * z
    };
    for (Lattice lattice : List.of(Lattice.D2Q9, Lattice.D3Q19)) {
      Path folder = Path.of(args[0], lattice.name());
      try (Simulation simulation =
          Simulation.on(lattice, Arrays.copyOf(new int[] {7, 5, 3}, lattice.dimensions()))
              .units(Units.of(1, 1, 0.5, 1000, 2))
              .initial(Field.VELOCITY, Arrays.copyOf(velocity, lattice.dimensions()))
              .observe(Schedule.every(2), Vtk.series(folder, Field.VELOCITY, awkward))
              .observe(
                  Schedule.every(2),
                  Png.animation(folder.resolve("film.png"), Field.SPEED, 0, 0.01))
              .build()) {
        Fields si = simulation.fields().inSi();
        Npy.write(si, folder.resolve("velocity.npy"), Field.VELOCITY);
        Csv.write(si, folder.resolve("flow.csv"), Field.VELOCITY, awkward);
        Png.write(si, folder.resolve("speed.png"), Field.SPEED);
        Npy.write(si, folder.resolve("single.npy"), Precision.SINGLE, Field.VELOCITY);
        Vtk.write(si, folder.resolve("single.vti"), Precision.SINGLE);
        simulation.step(4);
      }
      writeSurface(lattice, folder.resolve("ball.vtp"));
      writeLevels(lattice, folder.resolve("levels.vti"));
    }
    writeBlocks(Path.of(args[0]));
  }

  /** The regions reach a wall, a mirror on nodes and a periodic face. */
  private static void writeLevels(Lattice lattice, Path file) {
    try (Simulation still =
        Simulation.on(lattice, Arrays.copyOf(new int[] {30, 20, 12}, lattice.dimensions()))
            .tau(0.6)
            .boundary(Face.X_MIN, Walls.midway(Walls.noSlip()))
            .boundary(Face.X_MAX, Walls.freeSlip())
            .refine(Shapes.sphere(1, 3, 0, 2), 2)
            .refine(Shapes.sphere(29, 12, 0, 3), 1)
            .initial(Field.DENSITY, (x, y, z) -> 1 + 1e-3 * x + 1e-4 * y + 1e-5 * z)
            .build()) {
      Vtk.write(still.fields(), file, Field.DENSITY, Field.SOLID);
      still.observe(Schedule.every(1), Vtk.series(file.resolveSibling("levels")));
      still.step();
    }
  }

  private static void writeBlocks(Path folder) {
    Shape ring = Shapes.circle(300, 300, 290).minus(Shapes.circle(300, 300, 275));
    try (Simulation still =
        Simulation.on(Lattice.D2Q9, 600, 610)
            .tau(0.8)
            .body(ring.complement())
            .initial(Field.DENSITY, (x, y, z) -> 1 + 1e-6 * x + 1e-9 * y)
            .build()) {
      Vtk.write(still.fields(), folder.resolve("ring.vti"), Field.DENSITY, Field.SOLID);
      Vtk.write(still.fields(), folder.resolve("ring.vtm"), Field.DENSITY);
    }
  }

  private static void writeSurface(Lattice lattice, Path file) {
    Shape ball = Shapes.sphere(8.2, 7.9, lattice.dimensions() == 3 ? 8.1 : 0, 6);
    Field heat = Field.transported("heat");
    try (Simulation still =
        Simulation.on(lattice, Arrays.copyOf(new int[] {17, 17, 17}, lattice.dimensions()))
            .tau(0.8)
            .body(ball)
            .initial(Field.PRESSURE, (x, y, z) -> 2)
            .scalar(heat, 0.1)
            .exchange(heat, ball, Exchange.flux(0.25))
            .build()) {
      still.observe(Schedule.every(1), still.fields().surfaceOf(ball));
      still.step();
      Vtk.write(still.fields().surfaceOf(ball), file);
    }
  }
}
