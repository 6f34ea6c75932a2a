package io.github.slbm.examples.validation;

import io.github.slbm.Openings;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Walls;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Shape;
import io.github.slbm.examples.flows.Case;
import io.github.slbm.examples.flows.Cavity;
import io.github.slbm.examples.flows.Table;
import java.util.List;
import java.util.Locale;

/**
 * Flows that start impulsively on a coarse grid, and must run with the defaults at any Reynolds
 * number.
 */
public enum RoughFlow {
  CYLINDER,
  SQUARE,
  /** Across the stream, and thinner than a cell. */
  PLATE,
  /** NACA 0012 at 15°. */
  AIRFOIL,
  /** From a slot in a wall. */
  JET,
  CAVITY,
  SPHERE,
  CUBE;

  private static final double SPEED = 0.1;

  /**
   * Runs each for 100 lengths at four Reynolds numbers. Those with a body run again with two
   * coarser levels around it.
   */
  public static Table table() {
    Table table = new Table("");
    for (RoughFlow flow : values()) {
      for (Lattice lattice : flow.lattices()) {
        for (int levels = 0; levels <= (flow.hasBody() ? 2 : 0); levels += 2) {
          for (double reynolds : new double[] {1e2, 1e3, 1e4, 1e6}) {
            table.add(
                flow.name().toLowerCase(Locale.ROOT)
                    + (flow.isFlat() ? "" : " on " + lattice)
                    + (levels > 0 ? ", two levels," : "")
                    + Table.format(" at Re %.0e: top speed over U", reynolds),
                "%.2f",
                flow.topSpeed(lattice, flow.isFlat() ? 16 : 12, levels, reynolds, 100));
          }
        }
      }
    }
    return table;
  }

  public List<Lattice> lattices() {
    return isFlat() ? List.of(Lattice.D2Q9) : List.of(Lattice.D3Q19, Lattice.D3Q27);
  }

  public boolean hasBody() {
    return this != JET && this != CAVITY;
  }

  public boolean isFlat() {
    return this != SPHERE && this != CUBE;
  }

  /** Runs for a number of lengths, and returns the top speed over U after the first. */
  public double topSpeed(Lattice lattice, int cells, int levels, double reynolds, int lengths) {
    Case size = new Case(lattice, cells, reynolds, SPEED, levels);
    try (Simulation simulation = setUp(size).build()) {
      double top = 0;
      for (int length = 0; length < lengths; length++) {
        simulation.step(size.steps(1));
        top = Math.max(top, simulation.fields().max(Field.SPEED)[0]);
      }
      return top / SPEED;
    }
  }

  private SimulationBuilder setUp(Case size) {
    int cells = size.cells();
    BoundaryTreatment wall = Walls.midway(Walls.noSlip());
    if (this == CAVITY) {
      return new Cavity(size, true).setUp();
    }
    if (this == JET) {
      return Simulation.on(size.lattice(), 16 * cells, 12 * cells)
          .reynolds(size.reynolds(), SPEED, cells)
          .boundaries(Openings.outflow())
          .boundary(Face.X_MIN, wall)
          .boundary(
              Face.X_MIN,
              Shapes.circle(0, 5.5 * cells + 0.5, cells / 2.0),
              Openings.inlet(SPEED, 0));
    }
    double length = size.length();
    int width = (int) ((isFlat() ? 8 : size.levels() > 0 ? 6 : 3) * length);
    Shape unit = shape(cells);
    Shape body =
        (x, y, z) ->
            length
                * unit.distance(
                    (x - 0.3 - width / 2.0) / length,
                    (y - 0.2 - width / 2.0) / length,
                    (z - 0.4 - width / 2.0) / length);
    return (isFlat() ? size.tunnel(2 * width, width) : size.tunnel(2 * width, width, width))
        .body(body)
        .refineAround(body, length / 4, size.levels());
  }

  /** Returns the body, of size 1 and around the origin. */
  private Shape shape(int cells) {
    return switch (this) {
      case CYLINDER -> Shapes.circle(0, 0, 0.5);
      case SQUARE -> Shapes.rectangle(-0.5, -0.5, 0.5, 0.5);
      case PLATE -> Shapes.rectangle(-0.25 / cells, -0.5, 0.25 / cells, 0.5);
      case SPHERE -> Shapes.sphere(0, 0, 0, 0.5);
      case CUBE -> Shapes.box(-0.5, -0.5, -0.5, 0.5, 0.5, 0.5);
      default -> RoughFlow::airfoil;
    };
  }

  private static double airfoil(double x, double y, double z) {
    double angle = Math.toRadians(15);
    double along = Math.cos(angle) * x - Math.sin(angle) * y;
    double s = Math.max(0, Math.min(1, along + 0.5));
    double half =
        0.6 * (0.2969 * Math.sqrt(s) - s * (0.126 + s * (0.3516 - s * (0.2843 - 0.1036 * s))));
    return Math.max(
        Math.abs(Math.sin(angle) * x + Math.cos(angle) * y) - half, Math.abs(along) - 0.5);
  }
}
