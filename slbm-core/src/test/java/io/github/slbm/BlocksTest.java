package io.github.slbm;

import io.github.slbm.api.BodySurface;
import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Load;
import io.github.slbm.api.Opening;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import io.github.slbm.internal.grid.Scalar;
import io.github.slbm.internal.grid.Vec;
import io.github.slbm.internal.partition.Grain;
import io.github.slbm.internal.surface.Body;
import io.github.slbm.internal.surface.Geometry;
import io.github.slbm.internal.surface.Side;
import io.github.slbm.internal.view.RunData;
import io.github.slbm.output.Checkpoints;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** No division of the grid changes a bit of any answer. {@code -Dslbm.setUps=60} runs it long. */
@Timeout(value = 20, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BlocksTest {
  @TempDir Path folder;

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("slbm.setUps", 1));
  }

  /** Returns all that can be read after some steps. */
  private static Map<String, double[]> readings(SimulationBuilder builder, int steps, Path file) {
    RunningAverage average = Observers.statistics(Field.VELOCITY);
    RunningAverage density = Observers.average(Field.DENSITY);
    try (Simulation simulation =
        builder.observe(Schedule.every(5), average).observe(Schedule.every(5), density).build()) {
      Outcome outcome = simulation.runUntil(Stop.steady(1e-30).or(Stop.atStep(steps)));
      Fields fields = simulation.fields();
      Map<String, double[]> read = new LinkedHashMap<>();
      read.put("residual", outcome.residual().stream().toArray());
      List<Field> all =
          new ArrayList<>(
              List.of(
                  Field.DENSITY,
                  Field.VELOCITY,
                  Field.PRESSURE,
                  Field.VORTICITY,
                  Field.VISCOSITY,
                  Field.WALL_SHEAR_STRESS,
                  Field.Y_PLUS,
                  Field.FORCE_DENSITY,
                  Field.SOLID,
                  average.field(),
                  density.field(),
                  average.covariance(0, 1),
                  Field.scalar(
                      "place", Quantity.NUMBER, node -> node.index(0) + 0.1 * node.index(1))));
      RunData.of(fields).domain.setup.scalars().all().forEach(scalar -> all.add(scalar.field()));
      for (Field field : all) {
        read.put(field.name(), fields.toArray(field));
        read.put(
            field + " totals",
            concat(Stream.of(fields.mean(field), fields.min(field), fields.max(field))));
        read.put(field + " samples", samples(fields, field));
      }
      readSurfaces(fields, read);
      Checkpoints.write(fields, file);
      return read;
    }
  }

  private static double[] concat(Stream<double[]> parts) {
    return parts.flatMapToDouble(Arrays::stream).toArray();
  }

  private static double[] samples(Fields fields, Field field) {
    Random random = new Random(1);
    return concat(
        Stream.generate(
                () ->
                    fields.sample(
                        field,
                        IntStream.range(0, fields.dimensions())
                            .mapToDouble(
                                axis ->
                                    fields.origin(axis)
                                        + fields.spacing()
                                            * random.nextDouble(fields.size(axis) - 1))
                            .toArray()))
            .limit(60));
  }

  private static void readSurfaces(Fields fields, Map<String, double[]> read) {
    Geometry geometry = RunData.of(fields).domain.setup.geometry();
    List<Field> scalars = geometry.scalars().all().stream().map(Scalar::field).toList();
    for (Side side : geometry.sides.all()) {
      Load load = fields.loadOn(side.face());
      read.put(
          side.face().name(),
          DoubleStream.concat(
                  DoubleStream.of(
                      load.force(0),
                      load.force(1),
                      load.torque(2),
                      Diagnostics.flowRate(fields, side.face())),
                  scalars.stream()
                      .mapToDouble(scalar -> Diagnostics.transferRate(fields, scalar, side.face())))
              .toArray());
    }
    for (Body body : geometry.bodies()) {
      Load load = fields.loadOn(body.handle());
      read.put("load " + body.id(), new double[] {load.force(0), load.force(1), load.torque(2)});
      if (body.treatment().cutsLinks()) {
        BodySurface surface = fields.surfaceOf(body.handle());
        read.put(
            "surface " + body.id(),
            concat(
                Stream.concat(
                    Stream.of(
                        surface.vertices(),
                        surface.values(Field.PRESSURE),
                        surface.values(Field.WALL_SHEAR_STRESS)),
                    scalars.stream().map(surface::flux))));
      }
    }
    read.put(
        "amounts",
        scalars.stream().mapToDouble(scalar -> Diagnostics.amount(fields, scalar)).toArray());
    read.put("flow", new double[] {Diagnostics.flowRate(fields, 0, 5.3 * fields.spacing())});
  }

  /**
   * Compares one block with random ones on threads, and with those on ranks; and their checkpoints
   * too.
   */
  private void assertSame(long seed, int steps, Supplier<SimulationBuilder> setUp) {
    Path whole = folder.resolve("whole.ckpt");
    Path cut = folder.resolve("cut.ckpt");
    // A bin that spans the grid keeps all its solids.
    Map<String, double[]> expected =
        readings(
            setUp.get().grain(new Grain(1, 0, 1024, 8192, 1000, 0, List::of)).threads(1),
            steps,
            whole);
    SoftAssertions softly = new SoftAssertions();
    for (int ranks : new int[] {1, 2 + (int) (seed % 4)}) {
      Map<String, double[]> found =
          MemoryTransport.run(
                  ranks,
                  transport ->
                      readings(
                          setUp
                              .get()
                              .grain(RandomCuts.grain(seed, 12 / ranks))
                              .threads(ranks == 1 ? 3 : 1)
                              .transport(transport),
                          steps,
                          cut))
              .get(ranks - 1)
              .join();
      softly
          .assertThat(
              expected.keySet().stream()
                  .filter(name -> !Arrays.equals(found.get(name), expected.get(name)))
                  .map(
                      name -> {
                        int at = Arrays.mismatch(found.get(name), expected.get(name));
                        return name
                            + " at "
                            + at
                            + ": "
                            + found.get(name)[at]
                            + " for "
                            + expected.get(name)[at];
                      }))
          .as("what differs for the seed %s on %s ranks", seed, ranks)
          .isEmpty();
      softly
          .assertThat(cut)
          .as("the checkpoint for the seed %s on %s ranks", seed, ranks)
          .hasSameBinaryContentAs(whole);
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void mixedFlows(long seed) {
    assertSame(
        seed,
        seed % 10 == 9 ? 10 : 100,
        () -> new MixedFlow(seed, Viewpoint.PLAIN).builder(1, false));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("published")
  void refinedFlows(long seed) {
    assertSame(
        seed, seed % 10 == 9 ? 5 : 100, () -> new MixedFlow(seed, Viewpoint.PLAIN).refined());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("published")
  void aPipeWithARefinedOpening(long seed) {
    assertSame(
        seed,
        10,
        () ->
            pipe(Lattice.D2Q9, seed)
                .tau(0.6)
                .refine(Shapes.circle(seed % 2 == 0 ? 4 : 25, seed % 2 == 0 ? 3 : 13, 4), 1));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("published")
  void wallsOnNodesAndBgk(long seed) {
    assertSame(
        seed,
        10,
        () -> {
          SimulationBuilder builder =
              Fixtures.busyChannel(30)
                  .body(
                      Shapes.circle(26, 3, 7.3),
                      seed % 2 == 0 ? Fixtures.ON_NODES : Walls.freeSlip());
          return seed % 3 == 0
              ? builder.scheme(Schemes.bgk())
              : builder.viscosityModel(Viscosities.vreman()).sponge(Face.X_MAX, 6);
        });
  }

  /** Every third has a moving body, every other a finer level, and every fifth three dimensions. */
  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("published")
  void wallsWithALawInATurbulentStream(long seed) {
    Lattice lattice = seed % 5 == 4 ? Lattice.D3Q27 : Lattice.D2Q9;
    UnaryOperator<double[]> cut = vector -> Arrays.copyOf(vector, lattice.dimensions());
    assertSame(
        seed,
        lattice == Lattice.D2Q9 ? 60 : 4,
        () -> {
          SplittableRandom random = new SplittableRandom(seed);
          Shape fixed = Shapes.sphere(random.nextDouble(6, 9), random.nextDouble(18), 0, 4.3);
          BoundaryTreatment[] flanks = {
            Walls.logLaw(0.1),
            Walls.logLaw(0, Walls.moving(cut.apply(new double[] {0.03}))),
            Walls.freeSlip(),
            Walls.midway(Walls.freeSlip())
          };
          SimulationBuilder builder =
              Fixtures.random(
                      seed, lattice, Arrays.copyOf(new int[] {30, 19, 9}, lattice.dimensions()))
                  .viscosity(random.nextBoolean() ? 1e-5 : 1e-4)
                  .precision(Precision.values()[random.nextInt(2)])
                  .viscosityModel(Viscosities.vreman())
                  .boundary(
                      Face.X_MIN,
                      Openings.turbulent(
                          Openings.inlet(cut.apply(new double[] {0.04})), 0.1, 2.5, seed))
                  .boundary(Face.X_MAX, Openings.outflow())
                  .boundary(Face.Y_MIN, flanks[random.nextInt(2)])
                  .boundary(Face.Y_MAX, flanks[random.nextInt(4)])
                  .body(fixed, Walls.logLaw())
                  .scalar(MixedFlow.HEAT, 1e-4)
                  .exchange(MixedFlow.HEAT, Face.X_MIN, Exchange.value(0))
                  .exchange(MixedFlow.HEAT, fixed, Exchange.value(1));
          if (seed % 3 == 0) {
            builder.movingBody(
                Shapes.sphere(0, 0, 0, 3.1),
                time -> Pose.at(19 + 0.02 * time, 6 - 0.03 * time),
                Walls.logLaw());
          }
          return seed % 2 == 0
              ? builder
              : builder.refine(
                  Shapes.sphere(seed % 3 == 0 ? 19 : 4, 5, 0, seed % 3 == 0 ? 12 : 6), 1);
        });
  }

  /** Most blocks around the slanted pipe do not exist. */
  private static SimulationBuilder pipe(Lattice lattice, long seed) {
    boolean flat = lattice.dimensions() == 2;
    double slope = 0.3 + 0.05 * (seed % 7);
    double[] along = Vec.of(1, slope).unit().orElseThrow().toArray();
    Shape tube =
        Shapes.box(0, -3.2, -9, 24, 3.2, 9)
            .intersection(
                Shapes.sphere(0, 0, 0, 3.2).extruded(-9, 99).rotated(Math.PI / 2, 0, 1, 0))
            .rotated(Math.atan(slope))
            .translated(3.1, 4.6, flat ? 0 : 5.2);
    Opening inlet =
        Shapes.opening(
            Arrays.copyOf(new double[] {3.1 + along[0], 4.6 + along[1], 5.2}, lattice.dimensions()),
            Arrays.copyOf(new double[] {-along[0], -along[1], 0}, lattice.dimensions()),
            3.6);
    Opening outlet =
        Shapes.opening(
            Arrays.copyOf(
                new double[] {3.1 + 23 * along[0], 4.6 + 23 * along[1], 5.2}, lattice.dimensions()),
            Arrays.copyOf(along, lattice.dimensions()),
            3.6);
    SimulationBuilder builder =
        Simulation.on(lattice, Arrays.copyOf(new int[] {31, 24, 14}, lattice.dimensions()))
            .tau(0.7)
            .precision(Precision.values()[(int) seed % 2])
            .body(tube.complement())
            .body(inlet, Openings.developedFlow(flat ? 0.1 : 0.5))
            .body(outlet, Openings.pressure(0))
            .scalar(MixedFlow.HEAT, 0.05)
            .exchange(MixedFlow.HEAT, inlet, Exchange.value(1));
    return seed % 3 == 1 ? builder.viscosityModel(Viscosities.smagorinsky(0.2)) : builder;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPipeInASolid(long seed) {
    assertSame(seed, 20, () -> pipe(Lattice.D2Q9, seed));
  }

  @Tag("published")
  @ParameterizedTest
  @MethodSource("seeds")
  void thatPipeInThreeDimensions(long seed) {
    assertSame(seed, 10, () -> pipe(seed % 2 == 0 ? Lattice.D3Q19 : Lattice.D3Q27, seed));
  }

  /** Each face is periodic, a wall on nodes or between them, a mirror or open. */
  @Tag("published")
  @ParameterizedTest
  @MethodSource("seeds")
  void anyFacesInThreeDimensions(long seed) {
    assertSame(
        seed,
        5,
        () -> {
          SplittableRandom random = new SplittableRandom(seed);
          List<BoundaryTreatment> kinds =
              List.of(
                  Walls.noSlip(),
                  Fixtures.MIDWAY,
                  Walls.freeSlip(),
                  Walls.midway(Walls.freeSlip()),
                  Openings.outflow(),
                  Openings.pressure(0),
                  Openings.inlet(0.01, 0.02, -0.01));
          SimulationBuilder builder =
              Fixtures.random(seed, Lattice.D3Q19, 13, 12, 11)
                  .force(1e-5, 2e-5, 0)
                  .body(
                      Shapes.sphere(
                          random.nextDouble(13),
                          random.nextDouble(12),
                          random.nextDouble(11),
                          5.2));
          for (Face face : List.of(Face.X_MIN, Face.Y_MIN, Face.Z_MIN)) {
            if (random.nextInt(4) > 0) {
              builder
                  .boundary(face, kinds.get(random.nextInt(7)))
                  .boundary(face.opposite(), kinds.get(random.nextInt(7)));
            }
          }
          return seed % 2 == 0 ? builder : builder.viscosityModel(Viscosities.vreman());
        });
  }
}
