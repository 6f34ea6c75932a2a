package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Units;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What is given and read at walls and openings: fluxes, shear stress and pressure. */
class AtWallsTest {
  private static final Field HEAT = Field.transported("heat");

  @Test
  void theDampingLeavesALinearProfileAlone() {
    try (Simulation plates =
        Simulation.on(Lattice.D2Q9, 1, 12)
            .threads(1)
            .viscosity(0.05)
            .boundary(Face.Y_MIN, Fixtures.MIDWAY)
            .boundary(Face.Y_MAX, Walls.midway(Walls.moving(0.1, 0)))
            .scalar(HEAT, 5e-4)
            .initial(HEAT, (x, y, z) -> (y - 0.5) / 10)
            .exchange(HEAT, Face.Y_MIN, Exchange.value(0))
            .exchange(HEAT, Face.Y_MAX, Exchange.value(1))
            .build()) {
      plates.step(5000);
      assertThat(Diagnostics.transferRate(plates.fields(), HEAT, Face.Y_MAX))
          .isCloseTo(5e-5, withinPercentage(0.1));
    }
  }

  static Stream<Arguments> outlines() {
    Shape square = Shapes.rectangle(-3.2, -3.2, 3.2, 3.2);
    return Stream.of(
        Arguments.of(Shapes.circle(0, 0, 3), 6 * Math.PI),
        Arguments.of(square, 25.6),
        Arguments.of(square.rotated(Math.PI / 6), 25.6));
  }

  @ParameterizedTest
  @MethodSource("outlines")
  void aFluxIsDeliveredOverTheTrueArea(Shape outline, double length) {
    Shape body = outline.translated(8.37, 8.71);
    try (Simulation box =
        Simulation.on(Lattice.D2Q9, 18, 18)
            .threads(1)
            .viscosity(0.1)
            .body(body)
            .scalar(HEAT, 0.1)
            .exchange(HEAT, body, Exchange.flux(0.01))
            .build()) {
      assertThat(Diagnostics.transferRate(box.fields(), HEAT, body))
          .isCloseTo(0.01 * length, withinPercentage(1));
    }
  }

  /** Poiseuille flow between plates of slope 1/3, whose stress is the force on half the gap. */
  @ParameterizedTest
  @CsvSource({
    "0.002, 0.1, 1e-5, 5, false",
    "3, 0.004, 1.25e-5, 4, false",
    "3, 0.004, 1.25e-5, 6, true"
  })
  @Tag("published")
  void theShearStressOnASlantedPlateIsEven(
      double thickness, double viscosity, double force, double percent, boolean asField) {
    double angle = Math.atan(1.0 / 3);
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double gap = 20 * cos - thickness;
    Shape plates =
        IntStream.rangeClosed(-2, 2)
            .mapToObj(
                n ->
                    Shapes.rectangle(-200, -thickness / 2, 200, thickness / 2)
                        .rotated(angle)
                        .translated(0, 0.006 + 20 * n))
            .reduce(Shape::union)
            .orElseThrow();
    SpaceFunction speed =
        (x, y, z) ->
            force
                / (2 * viscosity)
                * Math.max(0, plates.distance(x, y, z))
                * (gap - plates.distance(x, y, z));
    SimulationBuilder builder = Simulation.on(Lattice.D2Q9, 60, 20).threads(1);
    try (Simulation slit =
        (asField ? builder.viscosityField() : builder)
            .viscosity(viscosity)
            .force(force * cos, force * sin)
            .body(plates)
            .initial(
                Field.VELOCITY,
                (x, y, z) -> cos * speed.at(x, y, z),
                (x, y, z) -> sin * speed.at(x, y, z))
            .build()) {
      slit.step(6000);
      double[] stress = slit.fields().toArray(Field.WALL_SHEAR_STRESS);
      assertThat(
              IntStream.range(0, 1200)
                  .mapToDouble(n -> stress[2 * n] * cos + stress[2 * n + 1] * sin)
                  .filter(along -> along != 0)
                  .boxed()
                  .toList())
          .hasSizeGreaterThan(100)
          .allSatisfy(
              along -> assertThat(along).isCloseTo(force * gap / 2, withinPercentage(percent)));
    }
  }

  /** Schäfer and Turek's case 2D-1, cut short, has 0.11752 Pa across the cylinder. */
  @Test
  @Tag("published")
  void thePressureOnABodyHoldsAtAShortTimeStep() {
    Shape cylinder = Shapes.circle(0.2, 0.2, 0.05);
    try (Simulation channel =
        Simulation.inSi(
                Lattice.D2Q9, Units.of(0.1, 0.2, 1e-3, 1, 10).withLatticeSpeed(0.01), 1.0, 0.41)
            .threads(1)
            .boundaries(Walls.noSlip())
            .boundary(
                Face.X_MIN,
                Openings.inlet(
                    (x, y, z, t) -> Math.max(0, 1.2 * y * (0.41 - y) / 0.1681), (x, y, z, t) -> 0))
            .boundary(Face.X_MAX, Openings.outflow())
            .body(cylinder)
            .build()) {
      channel.runUntil(Stop.atTime(12));
      Fields fields = channel.fields();
      assertThat(
              fields.sample(Field.PRESSURE, 0.15, 0.2)[0]
                  - fields.sample(Field.PRESSURE, 0.25, 0.2)[0])
          .isCloseTo(0.11752, withinPercentage(2.5));
      // The nodes' pressures rise and fall in turn here.
      assertThat(
              IntStream.range(0, 5)
                  .mapToObj(n -> -fields.sample(Field.PRESSURE, 0.15 - 0.01 * n, 0.2)[0])
                  .toList())
          .isSorted();
    }
  }

  /** A stream at 20° runs along a plate that reaches through one of two outflows. */
  @Test
  void aSlantedStreamLeavesAsItComes() {
    double angle = Math.toRadians(20);
    double u = 0.1 * Math.cos(angle);
    double v = 0.1 * Math.sin(angle);
    try (Simulation stream =
        Simulation.on(Lattice.D2Q9, 60, 60)
            .threads(1)
            .viscosity(0.004)
            .boundaries(Openings.outflow())
            .boundary(Face.X_MIN, Openings.inlet(u, v))
            .boundary(Face.Y_MIN, Openings.inlet(u, v))
            .initial(Field.VELOCITY, (x, y, z) -> u, (x, y, z) -> v)
            .body(Shapes.rectangle(0, -1e-3, 900, 1e-3).rotated(angle).translated(12, 21.63))
            .build()) {
      for (int part = 0; part < 10; part++) {
        stream.step(500);
        assertThat(stream.fields().max(Field.SPEED)[0]).isLessThan(0.115);
      }
      assertThat(Diagnostics.flowRate(stream.fields(), Face.Y_MAX))
          .isCloseTo(58.5 * v, withinPercentage(8));
    }
  }

  @Test
  void anOutletInsideTheDomainLetsAScalarLeave() {
    Shape outlet = Shapes.rectangle(30.5, -5, 50, 30);
    SimulationBuilder builder =
        Simulation.on(Lattice.D2Q9, 40, 14)
            .threads(1)
            .viscosity(0.05)
            .boundaries(Fixtures.MIDWAY)
            .boundary(Face.X_MIN, Openings.inlet(0.04, 0))
            .body(outlet, Openings.pressure(0))
            .scalar(HEAT, 0.03)
            .exchange(HEAT, Face.X_MIN, Exchange.value(1));
    try (Simulation channel = builder.build()) {
      channel.step(4000);
      assertThat(channel.fields().mean(HEAT)[0]).isCloseTo(1, within(1e-3));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Diagnostics.transferRate(channel.fields(), HEAT, outlet))
          .withMessageContaining("flow rate");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.exchange(HEAT, outlet, Exchange.value(0)).build())
        .withMessageContaining("remove the exchange");
  }
}
