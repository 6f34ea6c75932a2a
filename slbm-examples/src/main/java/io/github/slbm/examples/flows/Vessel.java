package io.github.slbm.examples.flows;

import io.github.slbm.Diagnostics;
import io.github.slbm.Openings;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.Walls;
import io.github.slbm.api.BodySurface;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Opening;
import io.github.slbm.api.Precision;
import io.github.slbm.input.Passage;
import io.github.slbm.input.Stl;
import io.github.slbm.output.Png;
import io.github.slbm.output.Vtk;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Steady flow inside a mesh. Its largest opening is an inlet with a developed profile, and the
 * others have one pressure. The case's cells, speed and Reynolds number go by the inlet's diameter
 * and mean speed.
 */
public final class Vessel implements Flow {
  /**
   * In times D/U: how long the inflow takes to rise, and when a flow that has not settled is given
   * up.
   */
  private static final double RAMP = 1;

  private static final double LONGEST = 100;

  /**
   * The mean speed in the outlets, as a multiple of the inlet's, that the default lattice speed has
   * room for.
   */
  private static final double USUAL_RISE = 1.5;

  private final Case size;
  private final Passage passage;
  private final Opening inlet;
  private final List<Opening> outlets;
  private final double speed;

  /**
   * With {@code maySlow}, the lattice speed falls where narrow outlets or a high viscosity need
   * that.
   */
  public Vessel(Case size, Stl stl, boolean maySlow) {
    Passage given = stl.passage();
    if (given.openings().size() < 2) {
      throw new IllegalArgumentException(
          String.format(
              "%s has %s openings, and a flow needs two; give the inside of a vessel, with its ends"
                  + " cut open or capped",
              stl, given.openings().size()));
    }
    this.size = size;
    passage =
        given
            .scaled(size.cells() / given.openings().get(0).diameter())
            .atOrigin()
            .translated(1, 1, 1);
    inlet = passage.openings().get(0);
    outlets = passage.openings().subList(1, passage.openings().size());
    double rise = inlet.area() / outlets.stream().mapToDouble(Opening::area).sum();
    double viscous = 0.1 * size.reynolds() / size.cells();
    // Poiseuille's drop along the box, about half of the true one, may change the density by 1 %.
    double length = Arrays.stream(passage.extent(1)).max().orElseThrow() / size.cells();
    double compressible =
        Math.sqrt(0.01 / 3 * size.reynolds() / (32 * length * Math.max(1, rise * rise)));
    speed =
        maySlow
            ? Math.min(
                size.speed() * Math.min(1, USUAL_RISE / rise), Math.min(viscous, compressible))
            : size.speed();
  }

  private double steps(double time) {
    return time * size.cells() / speed;
  }

  @Override
  public SimulationBuilder setUp() {
    double rate = speed * inlet.area();
    SimulationBuilder builder =
        Simulation.on(
                size.lattice(),
                Arrays.stream(passage.extent(1)).mapToInt(side -> 1 + (int) side).toArray())
            .reynolds(size.reynolds(), speed, size.cells())
            .precision(Precision.SINGLE)
            .boundaries(Walls.midway(Walls.noSlip()))
            .body(passage)
            .body(
                inlet,
                Openings.developedFlow(
                    time ->
                        rate
                            * Math.pow(
                                Math.sin(Math.PI / 2 * Math.min(1, time / steps(RAMP))), 2)));
    outlets.forEach(outlet -> builder.body(outlet, Openings.pressure(0)));
    return builder;
  }

  @Override
  public Stop stop() {
    return Stop.steady(1e-7).or(Stop.atStep((long) steps(LONGEST)));
  }

  @Override
  public Table results(Fields fields) {
    double inflow = -Diagnostics.flowRate(fields, inlet);
    double outflow =
        outlets.stream().mapToDouble(outlet -> Diagnostics.flowRate(fields, outlet)).sum();
    Table table =
        new Table("")
            .add("openings", "%.0f", 1 + outlets.size())
            .add("outflow_over_inflow", "%.6f", outflow / inflow)
            .add(
                "pressure_drop", "%.4f", Diagnostics.meanPressure(fields, inlet) / (speed * speed));
    IntStream.range(0, outlets.size())
        .forEach(
            n ->
                table.add(
                    "share_of_opening_" + (n + 1),
                    "%.4f",
                    Diagnostics.flowRate(fields, outlets.get(n)) / inflow));
    return table;
  }

  @Override
  public void writeViews(Fields fields, Path folder) {
    BodySurface wall = fields.surfaceOf(passage);
    Vtk.write(wall, folder.resolve("wall.vtp"));
    Png.write(wall, folder.resolve("wall_shear_stress.png"), Field.WALL_SHEAR_STRESS);
    Png.write(wall, folder.resolve("wall_pressure.png"), Field.PRESSURE);
  }
}
