package io.github.slbm.examples.flows;

import io.github.slbm.Openings;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Walls;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import java.util.Arrays;

/**
 * The numbers that size an example.
 *
 * @param cells cells per side, or per diameter, on the finest level
 * @param speed the characteristic speed in lattice units
 * @param levels how often the grid is refined
 */
public record Case(Lattice lattice, int cells, double reynolds, double speed, int levels) {
  /**
   * In lengths: how far the finest cells reach from a body, and how far the next ones follow its
   * wake. Both double with each coarser level.
   */
  private static final double NEAR = 0.15;

  private static final double WAKE = 2;

  /** A uniform one. */
  public Case(Lattice lattice, int cells, double reynolds, double speed) {
    this(lattice, cells, reynolds, speed, 0);
  }

  /** Returns the side or the diameter in cells of the builder's grid. */
  public double length() {
    return Math.scalb((double) cells, -levels);
  }

  /** Adds the levels around a body and its wake. The corners are those of a box around the body. */
  SimulationBuilder refined(SimulationBuilder builder, Shape body, double[] low, double[] high) {
    builder.refineAround(body, NEAR * length(), levels);
    for (int coarser = 1; coarser < levels; coarser++) {
      double aside = Math.scalb(NEAR * length(), coarser);
      double behind = Math.scalb(WAKE * length(), coarser - 1);
      builder.refine(
          Shapes.box(
              low[0] - aside,
              low[1] - aside,
              low[2] - aside,
              high[0] + behind,
              high[1] + aside,
              high[2] + aside),
          levels - coarser);
    }
    return builder;
  }

  /** Does so for a ball, whose centre has three coordinates. */
  SimulationBuilder refined(SimulationBuilder builder, Shape ball, double... centre) {
    return refined(
        builder,
        ball,
        Arrays.stream(centre).map(at -> at - length() / 2).toArray(),
        Arrays.stream(centre).map(at -> at + length() / 2).toArray());
  }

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
        .reynolds(reynolds, speed, length())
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
      double along = (x - x0) / length() - 1.5;
      double across = (y - y0) / length();
      return 0.3
          * speed
          * Math.exp(-2 * (along * along + across * across))
          * (1 + 0.3 * Math.sin(2.1 * z / length() + Math.sin(4.2 * z / length() + 1)));
    };
  }

  /** Returns the steps in a number of convective times L/U. */
  public long steps(double time) {
    return Math.round(time * length() / speed);
  }
}
