package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Exchange;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Units;
import io.github.slbm.output.Checkpoints;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Only differences of pressure and of a scalar matter, and neither does the time step. */
class LevelsAndUnitsTest {
  private static final Field HEAT = Field.transported("heat");

  @ParameterizedTest
  @CsvSource({"200, 0", "13332, 13332", "101325, 0"})
  void anInletDeliversItsFlowAtAnyPressure(double outlet, double start) {
    Units blood = Units.of(4e-3, 0.1, 3.3e-6, 1060, 12).withSuitableTimeStep();
    try (Simulation channel =
        Simulation.inSi(Lattice.D2Q9, blood, 12e-3, 4e-3)
            .threads(1)
            .boundaries(Walls.noSlip())
            .boundary(Face.X_MIN, Openings.inlet(0.1, 0))
            .boundary(Face.X_MAX, Openings.pressure(outlet))
            .initial(Field.PRESSURE, (x, y, z) -> start)
            .build()) {
      channel.step(6000);
      assertThat(channel.fields().mean(Field.VELOCITY)[0]).isCloseTo(0.1, withinPercentage(1));
      assertThat(channel.fields().sample(Field.PRESSURE, 12e-3, 2e-3)[0])
          .isCloseTo(outlet, within(1e-6));
      assertThat(channel.warnings()).isEmpty();
    }
  }

  @Tag("published")
  @Test
  void kelvinInSinglePrecisionGivesTheWholeFlux() {
    double diffusivity = 0.1 / 7;
    try (Simulation plates =
        Simulation.on(Lattice.D2Q9, 2, 34)
            .threads(1)
            .precision(Precision.SINGLE)
            .viscosity(0.1)
            .force(1e-5, 0)
            .boundary(Face.Y_MIN, Fixtures.MIDWAY)
            .boundary(Face.Y_MAX, Fixtures.MIDWAY)
            .scalar(HEAT, diffusivity)
            .initial(HEAT, (x, y, z) -> 300)
            .exchange(HEAT, Face.Y_MIN, Exchange.value(301))
            .exchange(HEAT, Face.Y_MAX, Exchange.value(300))
            .build()) {
      plates.runUntil(Stop.steady(1e-6));
      assertThat(Diagnostics.transferRate(plates.fields(), HEAT, Face.Y_MAX))
          .isCloseTo(-2 * diffusivity / 32, withinPercentage(1.5));
    }
  }

  @Test
  void aDensityThatStraysIsNamed() {
    try (Simulation slit =
        Simulation.on(Lattice.D2Q9, 30, 8)
            .threads(1)
            .tau(0.9)
            .boundaries(Fixtures.MIDWAY)
            .boundary(Face.X_MIN, Openings.pressure(0.03))
            .boundary(Face.X_MAX, Openings.pressure(0))
            .build()) {
      assertThat(slit.warnings()).singleElement().asString().contains("density by 9 %");
    }
  }

  private static SimulationBuilder stream(double latticeSpeed) {
    return Simulation.inSi(
            Lattice.D2Q9,
            Units.of(1e-3, 0.05, 1e-6, 998, 10).withLatticeSpeed(latticeSpeed),
            1e-3,
            1e-3)
        .threads(1);
  }

  @Test
  void aRestartWithAnotherTimeStepConverts(@TempDir Path folder) {
    Path file = folder.resolve("state.ckpt");
    try (Simulation first =
        stream(0.05)
            .initial(Field.VELOCITY, (x, y, z) -> 0.05, (x, y, z) -> 0)
            .initial(Field.PRESSURE, (x, y, z) -> 1e5)
            .build()) {
      first.runUntil(Stop.atTime(0.02));
      Checkpoints.write(first.fields(), file);
    }
    try (Simulation second = stream(0.025).restartFrom(file).build()) {
      Fields fields = second.fields();
      assertThat(
              new double[] {
                fields.mean(Field.VELOCITY)[0], fields.time(), fields.mean(Field.PRESSURE)[0]
              })
          .containsExactly(new double[] {0.05, 0.02, 1e5}, within(1e-8));
      assertThat(second.warnings()).isEmpty();
    }
  }

  /** The scan is a slit of 8 voxels in 24, along one side. */
  @ParameterizedTest
  @ValueSource(ints = {0, 16})
  void sealedSidesLeaveAScanInItsPlace(int first) {
    double voxel = 5e-6;
    boolean[] solid = new boolean[24 * 24];
    IntStream.range(0, solid.length).forEach(n -> solid[n] = n / 24 < first || n / 24 >= first + 8);
    try (Simulation scan =
        Simulation.inSi(
                Lattice.D2Q9,
                Units.of(voxel, 1e-3, 1e-6, 1000, 1).withSuitableTimeStep(),
                24 * voxel,
                24 * voxel)
            .threads(1)
            .force(1e3, 0)
            .boundary(Face.Y_MIN, Walls.noSlip())
            .boundary(Face.Y_MAX, Walls.noSlip())
            .body(Shapes.mask(solid, 24, 24))
            .build()) {
      scan.step(1000);
      assertThat(Diagnostics.porosity(scan.fields())).isCloseTo(1.0 / 3, within(1e-12));
      assertThat(Diagnostics.darcyVelocity(scan.fields())[0] * 1e-6 / voxel / voxel)
          .isCloseTo(8 * 8 * 8 / 12.0 / 24, withinPercentage(1));
    }
  }

  /**
   * The flow rate of this Carreau fluid under 1200 Pa/m is 3.703e-7 m²/s, by quadrature of its law.
   */
  @Tag("published")
  @Test
  void theSuitableTimeStepLeavesRoomForAModel() {
    double height = 3e-4;
    double thin = 0.00345 / 1060;
    try (Simulation slit =
        Simulation.inSi(
                Lattice.D2Q9,
                Units.of(height, 0.002, thin, 1060, 20).withSuitableTimeStep(),
                height / 20,
                height)
            .threads(1)
            .force(1200, 0)
            .boundary(Face.Y_MIN, Walls.noSlip())
            .boundary(Face.Y_MAX, Walls.noSlip())
            .viscosityModel(Viscosities.carreau(0.056 / 1060, thin, 3.313, 0.3568))
            .build()) {
      slit.runUntil(Stop.steady(1e-7));
      assertThat(Diagnostics.flowRate(slit.fields(), 0, 0.0))
          .isCloseTo(3.703e-7, withinPercentage(1));
      assertThat(slit.warnings()).isEmpty();
    }
  }

  @Test
  void aViscosityThatReplacesTheUnitsIsNamed() {
    Units water = Units.of(1e-3, 0.05, 1e-6, 998, 10);
    try (Simulation box = Simulation.on(Lattice.D2Q9, 4, 4).units(water).viscosity(0.1).build()) {
      assertThat(box.warnings()).singleElement().asString().contains("after units(...)");
    }
  }

  /** Buoyancy fixes the level at its reference, 300 from the values, so conduction stalls early. */
  @Test
  @Tag("published")
  void lostDigitsAreNotCalledSteady() {
    try (Simulation plates =
        Simulation.on(Lattice.D2Q9, 2, 34)
            .threads(1)
            .precision(Precision.SINGLE)
            .viscosity(0.1)
            .boundary(Face.Y_MIN, Fixtures.MIDWAY)
            .boundary(Face.Y_MAX, Fixtures.MIDWAY)
            .scalar(HEAT, 0.1 / 7)
            .buoyancy(HEAT, 0, 1e-8, 0)
            .initial(HEAT, (x, y, z) -> 300)
            .exchange(HEAT, Face.Y_MIN, Exchange.value(301))
            .exchange(HEAT, Face.Y_MAX, Exchange.value(300))
            .build()) {
      Outcome outcome = plates.runUntil(Stop.steady(1e-6));
      assertThat(outcome.isSteady()).isFalse();
      assertThat(plates.warnings()).singleElement().asString().contains("single precision");
    }
  }
}
