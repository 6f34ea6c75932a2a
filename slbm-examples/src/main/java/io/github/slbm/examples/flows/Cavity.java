package io.github.slbm.examples.flows;

import io.github.slbm.Diagnostics;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.Walls;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * A square or cubic box whose lid slides along x.
 *
 * @param midway whether the walls lie between nodes, and not on them as in the paper
 */
public record Cavity(Case size, boolean midway) implements Flow {
  /** u_min, v_min, v_max at Re 1000: Botella and Peyret, Comput. Fluids 27 (1998) 421. */
  private static final double[] SQUARE = {-0.3885698, -0.5270771, 0.3769447};

  /** The same for a cube: Albensoeder and Kuhlmann, J. Comput. Phys. 206 (2005) 536. */
  private static final double[] CUBE = {-0.2803833, -0.4350186, 0.2466511};

  private boolean isFlat() {
    return size.lattice().dimensions() == 2;
  }

  private int nodes() {
    return size.cells() + (midway ? 2 : 1);
  }

  @Override
  public SimulationBuilder setUp() {
    BoundaryTreatment wall = Walls.noSlip();
    BoundaryTreatment lid =
        isFlat() ? Walls.moving(size.speed(), 0) : Walls.moving(size.speed(), 0, 0);
    return size.box(nodes())
        .reynolds(size.reynolds(), size.speed(), size.cells())
        .boundaries(midway ? Walls.midway(wall) : wall)
        .boundary(Face.Y_MAX, midway ? Walls.midway(lid) : lid);
  }

  @Override
  public Stop stop() {
    return Stop.steady(isFlat() ? 1e-8 : 1e-7);
  }

  /** Returns u/U along the vertical centreline for component 0, and v/U along the other for 1. */
  public double[] centreline(Fields fields, int component) {
    double[] from = new double[fields.dimensions()];
    Arrays.fill(from, (nodes() - 1) / 2.0);
    double[] to = from.clone();
    from[1 - component] = 0;
    to[1 - component] = nodes() - 1;
    double[] values = Diagnostics.profile(fields, Field.VELOCITY, from, to, nodes())[component];
    return Arrays.stream(values).map(value -> value / size.speed()).toArray();
  }

  @Override
  public Table results(Fields fields) {
    double[] published =
        size.reynolds() != 1000
            ? new double[] {Double.NaN, Double.NaN, Double.NaN}
            : isFlat() ? SQUARE : CUBE;
    DoubleSummaryStatistics u = Arrays.stream(centreline(fields, 0)).summaryStatistics();
    DoubleSummaryStatistics v = Arrays.stream(centreline(fields, 1)).summaryStatistics();
    return new Table(isFlat() ? "Botella & Peyret" : "Albensoeder & Kuhlmann")
        .relative("u_min", "%.4f", u.getMin(), published[0])
        .relative("v_min", "%.4f", v.getMin(), published[1])
        .relative("v_max", "%.4f", v.getMax(), published[2])
        .add("mean_density", "%.6f", fields.mean(Field.DENSITY)[0]);
  }
}
