package io.github.slbm.examples.flows;

import io.github.slbm.Diagnostics;
import io.github.slbm.Observers;
import io.github.slbm.Schedule;
import io.github.slbm.Simulation;
import io.github.slbm.SimulationBuilder;
import io.github.slbm.Stop;
import io.github.slbm.TimeSeries;
import io.github.slbm.Walls;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turbulent flow along walls with the log law, driven by a force. The case's cells span the height
 * or the diameter, which is 2δ, and the box is 2πδ long. The Reynolds number is u_τ δ/ν in a
 * channel, and that of the bulk speed and the diameter in a pipe. A pipe is heated evenly, and
 * cooled by its wall.
 */
public final class Duct implements Flow {
  /** The cross-section, and how it lies in the grid. */
  public enum Section {
    FLAT,
    /** At the slope 1/3. */
    SLANTED,
    ROUND
  }

  /**
   * The bulk speed over u_τ in a channel, by Re_τ: Lee and Moser, J. Fluid Mech. 774 (2015) 395.
   */
  private static final Map<Double, Double> BULK =
      Map.of(543.5, 18.399, 1000.5, 19.990, 1994.8, 21.796, 5185.9, 24.104);

  private static final Field HEAT = Field.transported("heat");
  private static final double PRANDTL = 0.71;
  private static final double KARMAN = 0.41;

  /** In turnover times δ/u_τ. */
  private static final int START = 4;

  private static final int DURATION = 12;
  private static final int SAMPLES_PER_TURNOVER = 20;

  private final Case size;
  private final Section section;
  private final double half;
  private final int[] nodes;
  private final double friction;
  private final double viscosity;
  private final long interval;

  /** The direction of the stream, in x and y. */
  private final double[] along;

  /** Its distance is that from the nearest wall. */
  private final Shape walls;

  private final TimeSeries series;

  public Duct(Case size, Section section) {
    this.size = size;
    this.section = section;
    half = size.cells() / 2.0;
    int width = (int) Math.round(Math.PI * half);
    int period = (int) Math.ceil((size.cells() + 2.5) * Math.sqrt(10) / 3);
    nodes =
        switch (section) {
          case FLAT -> new int[] {2 * width, size.cells() + 2, width};
          case SLANTED -> new int[] {3 * period, period, width};
          case ROUND -> new int[] {2 * width, size.cells() + 4, size.cells() + 4};
        };
    along =
        section == Section.SLANTED
            ? new double[] {3 / Math.sqrt(10), 1 / Math.sqrt(10)}
            : new double[] {1, 0};
    walls = this::distance;
    boolean round = section == Section.ROUND;
    friction =
        size.speed()
            * (round
                ? Math.sqrt(prandtlsLaw(size.reynolds()) / 8)
                : 1 / (3.2 + Math.log(size.reynolds()) / KARMAN));
    viscosity = (round ? size.speed() * size.cells() : friction * half) / size.reynolds();
    interval = Math.max(1, Math.round(half / friction / SAMPLES_PER_TURNOVER));
    series = Observers.series(this::measure, "bulk_speed", "wall_stress", "bulk_heat", "heat_flux");
  }

  private double distance(double x, double y, double z) {
    return half
        - switch (section) {
          case FLAT -> Math.abs(y - 0.5 - half);
          case SLANTED ->
              Math.abs(Math.IEEEremainder(y - x / 3 - nodes[1] / 2.0 + 0.3, nodes[1])) * along[0];
          case ROUND -> Math.hypot(y - half - 1.7, z - half - 1.4);
        };
  }

  /** Returns Darcy's friction factor of a smooth pipe. */
  private static double prandtlsLaw(double reynolds) {
    double inverseRoot = 7;
    for (int round = 0; round < 30; round++) {
      inverseRoot = 2 * Math.log10(reynolds / inverseRoot) - 0.8;
    }
    return 1 / (inverseRoot * inverseRoot);
  }

  /** Gnielinski, Int. Chem. Eng. 16 (1976) 359. */
  private static double gnielinski(double reynolds) {
    double eighth = prandtlsLaw(reynolds) / 8;
    return eighth
        * (reynolds - 1000)
        * PRANDTL
        / (1 + 12.7 * Math.sqrt(eighth) * (Math.cbrt(PRANDTL * PRANDTL) - 1));
  }

  /** Returns the volume over the area of the walls. */
  private double depth() {
    return section == Section.ROUND ? half / 2 : half;
  }

  @Override
  public SimulationBuilder setUp() {
    double force = friction * friction / depth();
    TurbulentStart start = new TurbulentStart(this::distance, friction, viscosity);
    SimulationBuilder builder =
        Simulation.on(size.lattice(), nodes)
            .viscosity(viscosity)
            .topSpeed(size.speed())
            .force(force * along[0], force * along[1], 0)
            .initial(Field.VELOCITY, start.velocity(nodes, along[0], along[1], 0))
            .observe(Schedule.every(interval), series);
    return switch (section) {
      case FLAT ->
          builder.boundary(Face.Y_MIN, Walls.logLaw()).boundary(Face.Y_MAX, Walls.logLaw());
      case SLANTED -> builder.body(walls, Walls.logLaw());
      // The heat is in wall units, so it starts much as the speed does.
      case ROUND ->
          builder
              .body(walls, Walls.logLaw())
              .scalar(HEAT, viscosity / PRANDTL)
              .exchange(HEAT, walls, Exchange.value(0))
              .source(HEAT, (x, y, z, time) -> friction / depth())
              .initial(HEAT, SpaceFunction.pure((x, y, z) -> 0.85 * start.lawOfTheWall(x, y, z)));
    };
  }

  private double[] measure(Fields fields) {
    double[] velocity = fields.mean(Field.VELOCITY);
    double speed = velocity[0] * along[0] + velocity[1] * along[1];
    double area =
        section == Section.ROUND
            ? Math.PI * size.cells() * nodes[0]
            : 2 * nodes[0] / along[0] * nodes[2];
    double force =
        section == Section.FLAT
            ? fields.loadOn(Face.Y_MIN).force(0) + fields.loadOn(Face.Y_MAX).force(0)
            : fields.loadOn(walls).force(0) * along[0] + fields.loadOn(walls).force(1) * along[1];
    if (section != Section.ROUND) {
      return new double[] {speed, force / area, 0, 0};
    }
    double carried =
        fields
            .mean(
                Field.scalar(
                        "carried", Quantity.VELOCITY, node -> node.velocity(0) * node.valueOf(HEAT))
                    .pure())[0];
    return new double[] {
      speed, force / area, carried / speed, -Diagnostics.transferRate(fields, HEAT, walls) / area
    };
  }

  @Override
  public Stop stop() {
    return Stop.atStep(interval * SAMPLES_PER_TURNOVER * DURATION);
  }

  @Override
  public List<Field> scalars() {
    return section == Section.ROUND ? List.of(HEAT) : List.of();
  }

  /**
   * The flow rate settles very slowly, so all is compared at the Reynolds number that the flow has.
   */
  @Override
  public Table results(Fields fields) {
    double[] steps = series.times();
    double[] means = measure(fields);
    for (int column = 0; column < means.length; column++) {
      double[] values = series.values(column);
      means[column] =
          IntStream.range(0, steps.length)
              .filter(n -> steps[n] >= (double) (interval * SAMPLES_PER_TURNOVER * START))
              .mapToDouble(n -> values[n])
              .average()
              .orElse(means[column]);
    }
    double coefficient = 2 * means[1] / (means[0] * means[0]);
    if (section == Section.ROUND) {
      double reynolds = means[0] * size.cells() / viscosity;
      return new Table("Prandtl, Gnielinski")
          .add("re", "%.0f", reynolds)
          .relative("friction_factor", "%.5f", 4 * coefficient, prandtlsLaw(reynolds))
          .relative(
              "nusselt",
              "%.1f",
              means[3] / means[2] * size.cells() * PRANDTL / viscosity,
              gnielinski(reynolds));
    }
    double reynolds = Math.sqrt(means[1]) * half / viscosity;
    double bulk =
        BULK.entrySet().stream()
            .filter(known -> Math.abs(known.getKey() / size.reynolds() - 1) < 0.1)
            .mapToDouble(known -> known.getValue() + Math.log(reynolds / known.getKey()) / KARMAN)
            .findAny()
            .orElse(Double.NaN);
    return new Table("Lee & Moser")
        .add("re_tau", "%.0f", reynolds)
        .relative("bulk_speed", "%.2f", means[0] / Math.sqrt(means[1]), bulk)
        .relative("skin_friction", "%.5f", coefficient, 2 / (bulk * bulk));
  }
}
