package io.github.slbm;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Load;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** A small set-up in SI that mixes the features at random, as some viewpoint describes it. */
final class MixedFlow {
  static final Field HEAT = Field.transported("heat");
  static final double SPEED = 0.04;

  enum Ends {
    PERIODIC,
    INLET_AND_PRESSURE,
    INLET_AND_OUTFLOW,
    PRESSURES,
    WALLS
  }

  enum Flanks {
    PERIODIC,
    WALLS,
    LID,
    MIRROR,
    MIDWAY_MIRROR
  }

  enum Motion {
    NONE,
    PATH,
    FREE
  }

  final Ends ends;
  private final Flanks flanks;
  private final Motion motion;
  private final long seed;
  private final Viewpoint view;
  private final int dimensions;
  private final double[] cells;
  private final double[] spans;

  MixedFlow(long seed, Viewpoint view) {
    this(seed, view, true);
  }

  MixedFlow(long seed, Viewpoint view, boolean mayMove) {
    this.seed = seed;
    this.view = view;
    SplittableRandom random = new SplittableRandom(seed);
    ends = Ends.values()[random.nextInt(5)];
    flanks = Flanks.values()[random.nextInt(5)];
    motion = Motion.values()[mayMove ? random.nextInt(3) : 0];
    dimensions = seed % 10 == 9 ? 3 : 2;
    cells = cut(30, flanks == Flanks.MIRROR ? 17.5 : 18, 9);
    spans =
        cut(
            cells[0] - (ends == Ends.PERIODIC ? 1 : 0),
            cells[1] - (flanks == Flanks.PERIODIC ? 1 : 0),
            8);
  }

  private double[] cut(double... values) {
    return Arrays.copyOf(values, dimensions);
  }

  private double[] point(double x, double y) {
    return view.point(spans, cut(x, y, 4.13));
  }

  private double[] velocity(double x, double y) {
    return view.vector(view.speed(), cut(x, y, 0));
  }

  private Shape ball(double[] centre, double radius) {
    return dimensions == 2
        ? Shapes.circle(centre[0], centre[1], radius * view.metres())
        : Shapes.sphere(centre[0], centre[1], centre[2], radius * view.metres());
  }

  private Face face(int axis, boolean upper) {
    return view.face(axis, upper, dimensions);
  }

  /**
   * The time step is divided by {@code finer}. With {@code united}, the two fixed balls are one
   * body.
   */
  SimulationBuilder builder(int finer, boolean united) {
    SplittableRandom random = new SplittableRandom(~seed);
    double diffusive = view.metres() * view.speed();
    Units units =
        Units.of(
                view.metres(),
                SPEED * view.speed(),
                random.nextDouble(0.02, 0.1) * diffusive,
                view.density(),
                1)
            .withLatticeSpeed(SPEED / finer);
    SimulationBuilder builder =
        Simulation.inSi(
                dimensions == 2 ? Lattice.D2Q9 : Lattice.D3Q19,
                units,
                Arrays.stream(view.vector(view.metres(), cells)).map(Math::abs).toArray())
            .threads(1)
            .scalar(HEAT, random.nextDouble(0.01, 0.08) * diffusive)
            .initial(HEAT, (x, y, z) -> view.scalarLevel())
            .initial(Field.PRESSURE, (x, y, z) -> view.pressureLevel())
            .force(view.vector(view.pressure() / view.metres(), cut(1e-4, 0, 0)));
    addEnds(builder);
    addFlanks(builder);
    addBodies(builder, random, united);
    if (random.nextBoolean()) {
      builder.viscosityModel(Viscosities.smagorinsky(0.3));
    }
    if (random.nextBoolean()) {
      builder.buoyancy(
          HEAT, view.scalarLevel(), view.vector(view.speed() / view.seconds(), cut(0, 1e-4, 0)));
    }
    return builder;
  }

  /**
   * Returns one in which seams cross the fixed balls, and meet the faces. A moving body has a level
   * around its way.
   */
  SimulationBuilder refined() {
    SimulationBuilder builder =
        builder(4, false)
            .refine(ball(point(5, 3), 3), 1)
            .refine(ball(point(7, 15), 1), motion == Motion.NONE && dimensions == 2 ? 2 : 1);
    return motion == Motion.NONE
        ? builder.refine(ball(point(29, 12), 4), 1)
        : builder.refine(ball(point(18, 9), 14), 1);
  }

  private void addEnds(SimulationBuilder builder) {
    BoundaryTreatment outlet = Openings.pressure(view.pressureLevel());
    switch (ends) {
      case PERIODIC -> {}
      case WALLS ->
          builder.boundary(face(0, false), Walls.noSlip()).boundary(face(0, true), Walls.noSlip());
      case PRESSURES ->
          builder
              .boundary(
                  face(0, false), Openings.pressure(view.pressureLevel() + 2e-3 * view.pressure()))
              .boundary(face(0, true), outlet);
      default ->
          builder
              .boundary(face(0, false), Openings.inlet(velocity(SPEED / 2, 0)))
              .exchange(HEAT, face(0, false), Exchange.value(view.scalarLevel() + 0.5))
              .boundary(
                  face(0, true), ends == Ends.INLET_AND_OUTFLOW ? Openings.outflow() : outlet);
    }
  }

  private void addFlanks(SimulationBuilder builder) {
    if (flanks == Flanks.PERIODIC) {
      return;
    }
    builder
        .boundary(face(1, true), Walls.noSlip())
        .exchange(HEAT, face(1, true), Exchange.value(view.scalarLevel() - 0.3))
        .boundary(
            face(1, false),
            switch (flanks) {
              case LID -> Walls.moving(velocity(SPEED, 0));
              case MIRROR -> Walls.freeSlip();
              case MIDWAY_MIRROR -> Walls.midway(Walls.freeSlip());
              default -> Walls.noSlip();
            });
  }

  /** Tells whether the fixed balls have a given value of the scalar. */
  boolean hasFixedValue() {
    return seed % 3 == 0;
  }

  private Exchange exchange(int kind) {
    return switch (kind) {
      case 0 -> Exchange.value(view.scalarLevel() + 1);
      case 1 -> Exchange.flux(0.01 * view.speed());
      default -> Exchange.transfer(0.03 * view.speed(), view.scalarLevel() + 1);
    };
  }

  private void addBodies(SimulationBuilder builder, SplittableRandom random, boolean united) {
    Shape first = ball(point(random.nextDouble(7, 8), random.nextDouble(4, 5)), 2.3);
    Shape second = ball(point(random.nextDouble(7, 9), random.nextDouble(12, 13)), 2.6);
    Exchange exchange = exchange((int) (seed % 3));
    for (Shape body : united ? List.of(first.union(second)) : List.of(first, second)) {
      builder.body(body).exchange(HEAT, body, exchange);
    }
    Shape mover = ball(new double[3], 2.7);
    double x = random.nextDouble(17, 18);
    double y = random.nextDouble(7, 10);
    switch (motion) {
      case NONE -> {
        return;
      }
      case PATH ->
          builder.movingBody(
              mover,
              time ->
                  pose(point(x + 0.02 * time / view.seconds(), y + 0.01 * time / view.seconds())));
      case FREE ->
          builder
              .freeBody(mover, pose(point(x, y)), random.nextDouble(0.1, 3) * view.density())
              .gravity(view.vector(view.speed() / view.seconds(), cut(1e-4, -2e-4, 0)));
    }
    builder.exchange(HEAT, mover, exchange(random.nextInt(3)));
  }

  private static Pose pose(double[] place) {
    return place.length == 2 ? Pose.at(place[0], place[1]) : Pose.at(place[0], place[1], place[2]);
  }

  /** Returns what is measured, in the plain viewpoint, each number over its usual size. */
  double[] answers(Fields fields) {
    DoubleStream.Builder answers = DoubleStream.builder();
    for (int n = 0; n < 12; n++) {
      int column = n / 3;
      double[] at = point(new double[] {2.2, 12.6, 13.9, 24.4}[column], 2.1 + 6.3 * (n % 3));
      Arrays.stream(view.plain(SPEED * view.speed(), fields.sample(Field.VELOCITY, at)))
          .forEach(answers);
      answers.add(
          (fields.sample(Field.PRESSURE, at)[0] - view.pressureLevel()) / view.pressure() / SPEED);
      answers.add(fields.sample(HEAT, at)[0] - view.scalarLevel());
    }
    double[] force = new double[dimensions];
    double heat = 0;
    double area = Math.pow(view.metres(), dimensions - 1) * Math.pow(15, dimensions - 1);
    for (Shape body : fields.bodies()) {
      Load load = fields.loadOn(body);
      Arrays.setAll(force, axis -> force[axis] + load.force(axis));
      heat += Diagnostics.transferRate(fields, HEAT, body);
    }
    Arrays.stream(view.plain(area * view.pressure() * SPEED, force)).forEach(answers);
    return answers.add(heat / (area * view.speed() * SPEED)).build().toArray();
  }

  @Override
  public String toString() {
    return List.of(seed, dimensions, ends, flanks, motion).toString();
  }
}
