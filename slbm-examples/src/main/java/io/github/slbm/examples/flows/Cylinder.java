package io.github.slbm.examples.flows;

import io.github.slbm.Diagnostics;
import io.github.slbm.Openings;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.Walls;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Shape;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * A cylinder in a channel, after Schäfer and Turek, Notes Numer. Fluid Mech. 52 (1996) 547. Re 20
 * is their steady case 2D-1, and Re 100 their periodic case 2D-2. The speed is the mean inflow.
 */
public final class Cylinder implements Flow {
  public static final double STEADY_DRAG = 5.579535;

  /** Drag, lift, Strouhal number and Δp/ρU², as refined by Nabh (1998) and by FeatFlow. */
  private static final Map<Double, List<Double>> PUBLISHED =
      Map.of(
          20.0,
          List.of(STEADY_DRAG, 0.010619, Double.NaN, 0.117520 / 0.04),
          100.0,
          List.of(3.227393, 0.986571, 0.30184, Double.NaN));

  /** In convective times D/U. */
  private static final double RAMP = 5;

  private static final double DURATION = 45;
  private static final double WINDOW = 10;

  private final Case size;
  private final double diameter;
  private final double height;

  /** Where the lower wall and the inlet lie. A refined grid has its walls between nodes. */
  private final double corner;

  private final Shape cylinder;
  private final Coefficients coefficients;

  public Cylinder(Case size) {
    this.size = size;
    diameter = size.length();
    height = Math.scalb((double) Math.round(4.1 * size.cells()), -size.levels());
    corner = size.levels() == 0 ? 0 : 0.5;
    cylinder = Shapes.circle(corner + 2 * diameter, corner + 2 * diameter, diameter / 2);
    coefficients = new Coefficients(size, cylinder, diameter);
  }

  @Override
  public SimulationBuilder setUp() {

    SimulationBuilder builder =
        coefficients
            .watch(
                Simulation.on(
                    size.lattice(),
                    (int) (22 * diameter) + 1,
                    (int) Math.ceil(height + 2 * corner) + 1))
            .reynolds(size.reynolds(), size.speed(), diameter)
            .boundaries(corner == 0 ? Walls.noSlip() : Walls.midway(Walls.noSlip()))
            .boundary(
                Face.X_MIN,
                Openings.inlet(
                    (x, y, z, t) -> inflow(y - corner, t), (x, y, z, t) -> nudge(y - corner, t)))
            .boundary(Face.X_MAX, Openings.outflow());
    // As a body, the channel has walls on links anywhere, even through its outermost nodes.
    if (corner == 0 || height % 1 != 0) {
      builder.body(
          ((Shape) (x, y, z) -> Math.min(y - corner, corner + height - y)).named("channel"));
    }
    // The inlet is so near that the cylinder feels its cells.
    builder
        .body(cylinder)
        .refine(
            Shapes.rectangle(0, corner + 1.2 * diameter, 2 * diameter, corner + 2.8 * diameter),
            Math.max(0, size.levels() - 1));
    return size.refined(builder, cylinder, corner + 2 * diameter, corner + 2 * diameter, 0);
  }

  /** A parabola that starts smoothly, which keeps sound waves weak. */
  private double inflow(double y, double time) {
    double share = Math.min(1, time * size.speed() / (RAMP * diameter));
    return 6
        * size.speed()
        * y
        * (height - y)
        / (height * height)
        * share
        * share
        * (3 - 2 * share);
  }

  /**
   * A brief push to one side during the start, without which shedding would take twice as long to
   * build.
   */
  private double nudge(double y, double time) {
    double phase = time * size.speed() / (RAMP * diameter);
    return phase < 1 ? 0.5 * inflow(y, time) * Math.pow(Math.sin(Math.PI * phase), 2) : 0;
  }

  @Override
  public Stop stop() {
    return Stop.atStep(size.steps(DURATION));
  }

  /** Returns ρU², at the density 1 that an inlet delivers its flow at. */
  private double momentumFlux() {
    return size.speed() * size.speed();
  }

  @Override
  public Table results(Fields fields) {

    // The sound of the start is no shedding.
    double from =
        Math.max(fields.time() - (double) size.steps(WINDOW), (double) size.steps(2 * RAMP));
    double strouhal = coefficients.strouhalSince(from);
    double[] now = coefficients.of(fields);
    List<Double> published =
        PUBLISHED.getOrDefault(size.reynolds(), Collections.nCopies(4, Double.NaN));
    double difference = surfacePressure(fields, -1) - surfacePressure(fields, 1);
    double outflow = Diagnostics.flowRate(fields, Face.X_MAX);
    double inflow = -Diagnostics.flowRate(fields, Face.X_MIN);
    return new Table("Schäfer & Turek")
        .relative(
            "drag",
            "%.4f",
            strouhal > 0 ? coefficients.dragSince(from).getMax() : now[0],
            published.get(0))
        .relative(
            "lift",
            "%.4f",
            strouhal > 0 ? coefficients.liftSince(from).getMax() : now[1],
            published.get(1))
        .relative("strouhal", "%.4f", strouhal, published.get(2))
        .relative("pressure_difference", "%.4f", difference / momentumFlux(), published.get(3))
        .add("outflow_over_inflow", "%.5f", inflow == 0 ? 0 : outflow / inflow);
  }

  /** Extrapolates a parabola from the fluid to the front (−1) or the back (1) of the cylinder. */
  private double surfacePressure(Fields fields, int side) {
    IntToDoubleFunction at =
        distance ->
            fields
                .sample(
                    Field.PRESSURE,
                    corner
                        + 2 * diameter
                        + side * (diameter / 2 + distance * diameter / size.cells()),
                    corner + 2 * diameter)[0];
    return 3 * at.applyAsDouble(1) - 3 * at.applyAsDouble(2) + at.applyAsDouble(3);
  }

  @Override
  public void writeExtras(Path folder) {
    coefficients.plot("Cylinder in a channel", folder);
  }
}
