package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import io.github.slbm.api.Shape;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What seams must keep, wherever they lie. {@code -Dslbm.setUps=60} runs it long. */
class SeamInvariantsTest {
  private static final Field HEAT = Refined.HEAT;

  static LongStream seeds() {
    return LongStream.range(0, Integer.getInteger("slbm.setUps", 4));
  }

  /** A grid with random regions of one or two levels, and walls that its seed chooses. */
  private record Box(long seed, Lattice lattice, SplittableRandom random) {
    Box(long seed) {
      this(
          seed,
          seed % 8 == 3 ? Lattice.D3Q19 : seed % 8 == 7 ? Lattice.D3Q27 : Lattice.D2Q9,
          new SplittableRandom(~seed));
    }

    int[] size() {
      return lattice.dimensions() == 2 ? new int[] {31, 24} : new int[] {12, 10, 9};
    }

    double[] vector(double... components) {
      return Arrays.copyOf(components, lattice.dimensions());
    }

    SimulationBuilder builder(double viscosity) {
      return Simulation.on(lattice, size())
          .viscosity(viscosity)
          .grain(Fixtures.FINE)
          .threads(1)
          .backend(Backend.SCALAR)
          .restoreMass(false)
          .refine(Refined.region(seed, size()), 1)
          .refine(
              Shapes.sphere(random.nextDouble(12), random.nextDouble(9), 0, 1.5),
              seed % 4 == 2 ? 2 : 0);
    }

    SimulationBuilder withWalls(SimulationBuilder builder, BoundaryTreatment lid, boolean maySlip) {
      if (random.nextBoolean()) {
        builder.boundaries(Fixtures.MIDWAY).boundary(Face.Y_MAX, lid);
      }
      Shape plate =
          Shapes.box(-9, -0.1, -9, 9, 0.1, 9)
              .rotated(random.nextDouble(3))
              .translated(vector(size()[0] / 2.0, size()[1] / 2.0, 4));
      return switch ((int) (seed % 3)) {
        case 0 -> builder.body(Shapes.mask(Fixtures.randomMask(seed, 0.2, size()), size()));
        case 1 -> builder.body(Refined.region(seed + 99, size()));
        default ->
            builder.body(
                plate, maySlip && random.nextBoolean() ? Walls.freeSlip() : Walls.noSlip());
      };
    }

    SimulationBuilder stirred(double viscosity) {
      SimulationBuilder builder =
          builder(viscosity)
              .initial(Field.DENSITY, Refined.noise(seed, 1, 0.01))
              .initial(Field.VELOCITY, Refined.noise(seed, 0.03, vector(0.02, -0.01, 0.01)))
              .scalar(HEAT, random.nextDouble(0.02))
              .initial(HEAT, Refined.noise(seed + 5, 3, 1));
      return random.nextBoolean() ? builder : builder.viscosityModel(Viscosities.vreman());
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPeriodicBoxKeepsItsTotalsAndGainsItsForce(long seed) {
    Box box = new Box(seed);
    double[] force = box.vector(1e-5, -2e-5, 3e-5);
    SimulationBuilder builder = box.stirred(0.003).force(force);
    try (Simulation simulation =
        (seed % 4 == 1 ? builder.scheme(Schemes.mame4()).viscosity(0.005) : builder).build()) {
      double[] expected = Refined.totals(simulation.fields());
      double heat = Diagnostics.amount(simulation.fields(), HEAT);
      IntStream.range(0, force.length)
          .forEach(axis -> expected[1 + axis] += 20 * force[axis] * Fixtures.nodes(box.size()));
      simulation.step(20);
      assertThat(Refined.totals(simulation.fields()))
          .containsExactly(expected, within(1e-14 * expected[0]));
      assertThat(Diagnostics.amount(simulation.fields(), HEAT))
          .isCloseTo(heat, within(1e-14 * heat));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"D2Q9", "D3Q19"})
  void soItDoesWithACorrectorOnSlantedLinks(Lattice lattice) {
    Box box = new Box(2, lattice, new SplittableRandom(1));
    try (Simulation simulation =
        box.builder(0.02)
            .scheme(Schemes.slbm())
            .initial(Field.VELOCITY, Refined.noise(1, 0.03, box.vector(0.02, 0, 0)))
            .build()) {
      double[] expected = Refined.totals(simulation.fields());
      simulation.step(5);
      assertThat(Refined.totals(simulation.fields()))
          .containsExactly(expected, within(1e-14 * expected[0]));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("published")
  void wallsLetNoMassAndNoScalarOut(long seed) {
    Box box = new Box(seed);
    try (Simulation simulation =
        box.withWalls(
                box.stirred(0.01).force(box.vector(1e-5, 2e-5, 0)),
                Walls.midway(Walls.moving(box.vector(0.05, 0, 0))),
                true)
            .build()) {
      double mass = Refined.totals(simulation.fields())[0];
      double heat = Diagnostics.amount(simulation.fields(), HEAT);
      simulation.step(20);
      assertThat(Refined.totals(simulation.fields())[0]).isCloseTo(mass, within(1e-13 * mass));
      assertThat(Diagnostics.amount(simulation.fields(), HEAT))
          .isCloseTo(heat, within(1e-13 * heat));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("published")
  void aHydrostaticStateStaysAtRest(long seed) {
    Box box = new Box(seed);
    SimulationBuilder builder =
        box.withWalls(box.builder(0.01), Fixtures.MIDWAY, true)
            .boundaries(Fixtures.MIDWAY)
            .boundary(
                Face.X_MAX, seed % 2 == 0 ? Walls.freeSlip() : Walls.midway(Walls.freeSlip()));
    try (Simulation simulation =
        builder
            .force(box.vector(1e-4, -2e-4, 5e-5))
            .initial(Field.PRESSURE, (x, y, z) -> 1e-4 * x - 2e-4 * y + 5e-5 * z)
            .build()) {
      simulation.step(20);
      assertThat(simulation.fields().max(Field.SPEED)[0]).isLessThan(1e-14);
    }
  }

  /**
   * It runs along walls that slide with it or let it slip, or at a slant through inlets and
   * outlets.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  @Tag("published")
  void aUniformStreamStaysAsItIs(long seed) {
    Box box = new Box(seed);
    for (int kind = 0; kind < 4; kind++) {
      double[] stream = box.vector(0.05, kind < 2 ? 0.02 : 0, kind == 0 ? -0.03 : 0);
      SimulationBuilder builder =
          box.builder(0.005)
              .initial(Field.VELOCITY, Refined.uniform(stream))
              .scalar(HEAT, 0.01)
              .initial(HEAT, (x, y, z) -> 7);
      if (kind % 2 == 1) {
        builder
            .boundary(Face.X_MIN, Openings.inlet(stream))
            .exchange(HEAT, Face.X_MIN, Exchange.value(7))
            .boundary(Face.X_MAX, seed % 2 == 0 ? Openings.outflow() : Openings.pressure(0));
      }
      if (kind >= 2) {
        builder
            .boundary(Face.Y_MIN, kind == 2 ? Walls.midway(Walls.moving(stream)) : Walls.freeSlip())
            .boundary(Face.Y_MAX, Walls.midway(Walls.freeSlip()));
      }
      try (Simulation simulation = builder.build()) {
        simulation.step(10);
        assertThat(Refined.departure(simulation.fields(), stream))
            .as("kind %s", kind)
            .isLessThan(1e-14);
        assertThat(Diagnostics.maxError(simulation.fields(), HEAT, (x, y, z) -> 7))
            .isLessThan(1e-13);
      }
    }
  }

  private static double energy(Fields fields, double[] stream) {
    return fields
        .mean(
            Field.scalar(
                "energy",
                Quantity.NUMBER,
                node ->
                    Math.pow(node.density() - 1, 2) / 3
                        + IntStream.range(0, stream.length)
                            .mapToDouble(axis -> Math.pow(node.velocity(axis) - stream[axis], 2))
                            .sum()))[0];
  }

  /** Walls are tried at rest, and a periodic box in a stream too. */
  @Tag("published")
  @ParameterizedTest
  @MethodSource("seeds")
  void noiseDoesNotGrow(long seed) {
    for (double tau : new double[] {0.500001, 0.53}) {
      for (int kind = 0; kind < 3; kind++) {
        Box box = new Box(seed);
        double[] stream =
            box.vector(kind == 2 ? box.random.nextDouble(0.1) : 0, kind == 2 ? 0.01 : 0, 0);
        SimulationBuilder builder =
            box.builder((tau - 0.5) / 3)
                .topSpeed(0.1)
                .initial(Field.DENSITY, Refined.noise(seed, 1, 1e-7))
                .initial(Field.VELOCITY, Refined.noise(seed, 1e-7, stream));
        try (Simulation simulation =
            (kind == 0 ? box.withWalls(builder, Fixtures.MIDWAY, false) : builder).build()) {
          double first = energy(simulation.fields(), stream);
          simulation.step(box.lattice.dimensions() == 2 ? 400 : 100);
          double early = energy(simulation.fields(), stream);
          simulation.step(simulation.fields().step());
          assertThat(energy(simulation.fields(), stream))
              .as("kind %s at tau %s", kind, tau)
              .isLessThan(first)
              .isLessThan(1.1 * early);
        }
      }
    }
  }
}
