package io.github.slbm.examples.flows;

import io.github.slbm.Diagnostics;
import io.github.slbm.Observers;
import io.github.slbm.Openings;
import io.github.slbm.Schedule;
import io.github.slbm.Shapes;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.TimeSeries;
import io.github.slbm.Walls;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Load;
import io.github.slbm.api.Shape;
import io.github.slbm.output.Plot;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A cylinder in a channel, after Schäfer and Turek, Notes Numer. Fluid Mech. 52 (1996) 547. Re 20
 * is their steady case 2D-1, and Re 100 their periodic case 2D-2. The speed is the mean inflow.
 */
public final class Cylinder implements Flow {
  /** Drag, lift, Strouhal number and Δp/ρU², as refined by Nabh (1998) and by FeatFlow. */
  private static final Map<Double, List<Double>> PUBLISHED =
      Map.of(
          20.0,
          List.of(5.579535, 0.010619, Double.NaN, 0.117520 / 0.04),
          100.0,
          List.of(3.227393, 0.986571, 0.30184, Double.NaN));

  /** In convective times D/U. */
  private static final double RAMP = 5;

  private static final double DURATION = 45;
  private static final double WINDOW = 10;

  private final Case size;
  private final int diameter;
  private final int height;
  private final Shape cylinder;
  private final TimeSeries coefficients = Observers.series(this::coefficients, "drag", "lift");

  public Cylinder(Case size) {
    this.size = size;
    diameter = size.cells();
    height = (int) Math.round(4.1 * diameter);
    cylinder = Shapes.circle(2.0 * diameter, 2.0 * diameter, diameter / 2.0);
  }

  @Override
  public SimulationBuilder setUp() {
    // As a body, the channel has walls on links that run through its outermost nodes.
    return Simulation.on(size.lattice(), 22 * diameter + 1, height + 1)
        .reynolds(size.reynolds(), size.speed(), diameter)
        .boundaries(Walls.noSlip())
        .boundary(
            Face.X_MIN, Openings.inlet((x, y, z, t) -> inflow(y, t), (x, y, z, t) -> nudge(y, t)))
        .boundary(Face.X_MAX, Openings.outflow())
        .body(((Shape) (x, y, z) -> Math.min(y, height - y)).named("channel"))
        .body(cylinder)
        .observe(Schedule.every(Math.max(1, size.steps(0.02))), coefficients);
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

  private double[] coefficients(Fields fields) {
    Load load = fields.loadOn(cylinder);
    double scale = 2 / (momentumFlux() * diameter);
    return new double[] {scale * load.force(0), scale * load.force(1)};
  }

  @Override
  public Table results(Fields fields) {
    double[] times = coefficients.times();
    // The sound of the start is no shedding.
    double from =
        Math.max(fields.time() - (double) size.steps(WINDOW), (double) size.steps(2 * RAMP));
    int first = (int) Arrays.stream(times).filter(time -> time < from).count();
    double[] drag = Arrays.copyOfRange(coefficients.values(0), first, times.length);
    double[] lift = Arrays.copyOfRange(coefficients.values(1), first, times.length);
    double strouhal =
        frequency(Arrays.copyOfRange(times, first, times.length), lift) * diameter / size.speed();
    double[] now = coefficients(fields);
    List<Double> published =
        PUBLISHED.getOrDefault(size.reynolds(), Collections.nCopies(4, Double.NaN));
    double difference = surfacePressure(fields, -1) - surfacePressure(fields, 1);
    double outflow = Diagnostics.flowRate(fields, Face.X_MAX);
    double inflow = -Diagnostics.flowRate(fields, Face.X_MIN);
    return new Table("Schäfer & Turek")
        .relative(
            "drag",
            "%.4f",
            strouhal > 0 ? Arrays.stream(drag).max().orElseThrow() : now[0],
            published.get(0))
        .relative(
            "lift",
            "%.4f",
            strouhal > 0 ? Arrays.stream(lift).max().orElseThrow() : now[1],
            published.get(1))
        .relative("strouhal", "%.4f", strouhal, published.get(2))
        .relative("pressure_difference", "%.4f", difference / momentumFlux(), published.get(3))
        .add("outflow_over_inflow", "%.5f", inflow == 0 ? 0 : outflow / inflow);
  }

  /** Returns the frequency at which the lift rises through zero, or 0 if no vortices are shed. */
  private static double frequency(double[] times, double[] lift) {
    DoubleSummaryStatistics crossings =
        IntStream.range(1, lift.length)
            .filter(n -> lift[n - 1] < 0 && lift[n] >= 0)
            .mapToDouble(
                n -> times[n] - (times[n] - times[n - 1]) * lift[n] / (lift[n] - lift[n - 1]))
            .summaryStatistics();
    boolean sheds = crossings.getCount() >= 2 && Arrays.stream(lift).min().orElseThrow() < -0.02;
    return sheds ? (crossings.getCount() - 1) / (crossings.getMax() - crossings.getMin()) : 0;
  }

  /** Extrapolates a parabola from the fluid to the front (−1) or the back (1) of the cylinder. */
  private double surfacePressure(Fields fields, int side) {
    IntToDoubleFunction at =
        distance ->
            fields
                .sample(
                    Field.PRESSURE,
                    2.0 * diameter + side * (diameter / 2.0 + distance),
                    2.0 * diameter)[0];
    return 3 * at.applyAsDouble(1) - 3 * at.applyAsDouble(2) + at.applyAsDouble(3);
  }

  @Override
  public void writeExtras(Path folder) {
    double[] times =
        Arrays.stream(coefficients.times()).map(step -> step * size.speed() / diameter).toArray();
    Plot.of("Cylinder in a channel", "t U/D", "coefficient")
        .line("drag", times, coefficients.values(0))
        .line("lift", times, coefficients.values(1))
        .write(folder.resolve("forces.svg"));
  }
}
