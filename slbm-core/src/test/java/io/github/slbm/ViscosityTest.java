package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.ViscosityModel;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A viscosity that varies: given, modelled, or raised by a sponge. */
class ViscosityTest {
  private static SimulationBuilder channel(int cells) {
    return Simulation.on(Lattice.D2Q9, 1, cells + 2)
        .threads(1)
        .boundary(Face.Y_MIN, Fixtures.MIDWAY)
        .boundary(Face.Y_MAX, Fixtures.MIDWAY);
  }

  private static SimulationBuilder box() {
    return Simulation.on(Lattice.D2Q9, 6, 5).tau(0.6);
  }

  static Stream<Supplier<SimulationBuilder>> setUps() {
    Supplier<SimulationBuilder> wake =
        () ->
            Fixtures.busyChannel(25)
                .boundary(Face.Y_MIN, Walls.freeSlip())
                .boundary(Face.Y_MAX, Fixtures.MIDWAY);
    return Stream.of(
        wake,
        () -> wake.get().scheme(Schemes.bgk()),
        () -> Fixtures.random(1, Lattice.D3Q19, 7, 8, 6).body(Shapes.sphere(3.2, 4.1, 3, 2.3)));
  }

  @ParameterizedTest
  @MethodSource("setUps")
  void aConstantFieldGivesTheResultOfThatViscosity(Supplier<SimulationBuilder> setUp) {
    double[] uniform = Fixtures.stateAfter(60, setUp.get().viscosity(0.09));
    assertThat(Fixtures.stateAfter(60, setUp.get().viscosity((x, y, z) -> 0.09)))
        .containsExactly(uniform, within(1e-13));
    assertThat(
            Fixtures.stateAfter(
                60,
                setUp
                    .get()
                    .viscosity(0.03)
                    .viscosityField()
                    .initial(Field.VISCOSITY, (x, y, z) -> 0.09)))
        .containsExactly(uniform, within(1e-13));
    assertThat(
            Fixtures.stateAfter(
                60, setUp.get().viscosity(0.03).viscosityModel(node -> 3 * node.viscosity())))
        .containsExactly(uniform, within(1e-13));
  }

  @Test
  void soItDoesWithThePapersWall() {
    assertThat(Fixtures.stateAfter(60, Fixtures.cavity(9, 8).viscosityField()))
        .containsExactly(Fixtures.stateAfter(60, Fixtures.cavity(9, 8)), within(1e-13));
  }

  @Test
  void twoLayersOfCouetteFlowCarryOneStress() {
    double stress = 0.01 / (6 / 0.015 + 10 / 0.15);
    try (Simulation couette =
        channel(16)
            .viscosity((x, y, z) -> y < 6.5 ? 0.015 : 0.15)
            .boundary(Face.Y_MAX, Walls.midway(Walls.moving(0.01, 0)))
            .build()) {
      couette.runUntil(Stop.steady(1e-11));
      SpaceFunction exact =
          (x, y, z) -> stress * (y < 6.5 ? (y - 0.5) / 0.015 : 6 / 0.015 + (y - 6.5) / 0.15);
      assertThat(Diagnostics.relativeError(couette.fields(), Field.VELOCITY, exact, (x, y, z) -> 0))
          .isLessThan(1e-5);
      assertThat(couette.fields().loadOn(Face.Y_MIN).force(0))
          .isCloseTo(stress, withinPercentage(0.01));
      assertThat(couette.fields().loadOn(Face.Y_MAX).force(0))
          .isCloseTo(-stress, withinPercentage(0.01));
      assertThat(couette.fields().at(Field.WALL_SHEAR_STRESS, 0, 16)[0])
          .isCloseTo(-stress, withinPercentage(0.01));
      assertThat(couette.fields().at(Field.VISCOSITY, 0, 7)).containsExactly(0.15);
    }
  }

  /** u = n/(n + 1)·(F/K)^(1/n)·(h^(1 + 1/n) − |y|^(1 + 1/n)). */
  @ParameterizedTest
  @CsvSource({"0.5, 0.02", "1.5, 0.1"})
  @Tag("published")
  void powerLawPoiseuilleFlowMatchesTheory(double index, double atWall) {
    double half = 16;
    double wallRate = 0.002;
    double force = atWall * wallRate / half;
    double consistency = atWall / Math.pow(wallRate, index - 1);
    try (Simulation pipe =
        channel(32)
            .viscosity(atWall)
            .viscosityModel(Viscosities.powerLaw(consistency, index))
            .force(force, 0)
            .build()) {
      pipe.runUntil(Stop.steady(1e-8));
      SpaceFunction exact =
          (x, y, z) ->
              wallRate
                  * half
                  * index
                  / (index + 1)
                  * (1 - Math.pow(Math.abs(y - 16.5) / half, 1 + 1 / index));
      assertThat(Diagnostics.maxError(pipe.fields(), Field.VELOCITY, exact, (x, y, z) -> 0))
          .isLessThan(0.01 * exact.at(0, 16.5, 0));
      assertThat(pipe.fields().at(Field.WALL_SHEAR_STRESS, 0, 1)[0])
          .isCloseTo(force * half, withinPercentage(2));
    }
  }

  @Test
  void aThickeningFluidMatchesTheory() {
    powerLawPoiseuilleFlowMatchesTheory(1.5, 0.1);
  }

  /** Returns a model's viscosity in the linear flow u = G·r, where the fluid's own is 0.01. */
  private static double inLinearFlow(ViscosityModel model, double[][] gradient) {
    SpaceFunction[] velocity =
        Arrays.stream(gradient)
            .<SpaceFunction>map(row -> (x, y, z) -> row[0] * x + row[1] * y + row[2] * z)
            .toArray(SpaceFunction[]::new);
    try (Simulation simulation =
        Simulation.on(Lattice.D3Q19, 5, 5, 5)
            .viscosity(0.01)
            .viscosityModel(model)
            .initial(Field.DENSITY, Fixtures.noise(1, 125, 1, 0.1))
            .initial(Field.VELOCITY, velocity)
            .build()) {
      return simulation.fields().at(Field.VISCOSITY, 2, 2, 2)[0];
    }
  }

  @Test
  void theModelsGiveTheirFormulas() {
    double[][] shear = {{0, 0.003, 0.004}, {0, 0, 0}, {0, 0, 0}};
    double[][] stretch = {{0.002, 0, 0}, {0, -0.001, 0}, {0, 0, -0.001}};
    assertThat(inLinearFlow(Viscosities.smagorinsky(0.2), shear))
        .isCloseTo(0.01 + 0.04 * 0.005, within(1e-15));
    assertThat(inLinearFlow(Viscosities.smagorinsky(0.2), stretch))
        .isCloseTo(0.01 + 0.04 * Math.sqrt(12e-6), within(1e-15));
    assertThat(inLinearFlow(Viscosities.vreman(), shear)).isCloseTo(0.01, within(1e-15));
    // β = diag(4, 1, 1)·1e-6, so B = 9e-12 and |∇u|² = 6e-6.
    assertThat(inLinearFlow(Viscosities.vreman(), stretch))
        .isCloseTo(0.01 + 0.07 * Math.sqrt(1.5e-6), within(1e-15));
    assertThat(inLinearFlow(Viscosities.carreau(0.1, 0.02, 150, 0.4), shear))
        .isCloseTo(0.02 + 0.08 * Math.pow(1.25, -0.6), within(1e-14));
  }

  @Test
  void vremansKernelAgreesWithHisPaperAmongWallsOnAnyThreadsAndBackEnd() {
    ViscosityModel literal =
        node -> {
          double[][] beta = new double[3][3];
          for (int n = 0; n < 27; n++) {
            beta[n / 9][n / 3 % 3] +=
                node.velocityGradient(n / 9, n % 3) * node.velocityGradient(n / 3 % 3, n % 3);
          }
          double invariant = 0;
          for (int a = 0; a < 3; a++) {
            invariant +=
                beta[a][a] * beta[(a + 1) % 3][(a + 1) % 3] - Math.pow(beta[a][(a + 1) % 3], 2);
          }
          return node.viscosity()
              + 0.07 * Math.sqrt(Math.max(0, invariant) / (beta[0][0] + beta[1][1] + beta[2][2]));
        };
    SimulationBuilder builder =
        Fixtures.random(1, Lattice.D3Q19, 9, 8, 10)
            .viscosity((x, y, z) -> 1e-4 * (1 + x))
            .boundary(Face.Y_MIN, Walls.freeSlip())
            .boundary(Face.Y_MAX, Walls.noSlip())
            .body(Shapes.sphere(4.2, 2.1, 5, 2.3));
    double[] expected = Fixtures.stateAfter(5, builder.viscosityModel(literal));
    double[] scalar =
        Fixtures.stateAfter(
            5, builder.viscosityModel(Viscosities.vreman()).backend(Backend.SCALAR));
    // At a flat wall the paper's form cancels to round-off, of which it then takes the root.
    assertThat(scalar).containsExactly(expected, within(1e-10));
    assertThat(Fixtures.stateAfter(5, builder.backend(Backend.VECTOR).threads(3)))
        .isEqualTo(scalar);
  }

  @Test
  void vremansModelLeavesALaminarChannelAlone() {
    SimulationBuilder laminar = channel(12).tau(0.6).force(1e-5, 0);
    assertThat(Fixtures.stateAfter(300, laminar))
        .containsExactly(
            Fixtures.stateAfter(300, laminar.viscosityModel(Viscosities.vreman())), within(1e-13));
  }

  /** A shear wave decays as exp(−νk²t). */
  @Test
  void theHostChangesTheViscosityBetweenSteps() {
    double k = 2 * Math.PI / 64;
    try (Simulation wave =
        Simulation.on(Lattice.D2Q9, 1, 64)
            .viscosity(0.02)
            .viscosityField()
            .initial(Field.VELOCITY, (x, y, z) -> 0.01 * Math.cos(k * y), (x, y, z) -> 0)
            .build()) {
      wave.step(400);
      wave.set(Field.VISCOSITY, DoubleStream.generate(() -> 0.1).limit(64).toArray());
      wave.step(400);
      assertThat(wave.fields().velocityAt(0, 0)[0])
          .isCloseTo(0.01 * Math.exp(-0.12 * k * k * 400), withinPercentage(0.1));
    }
  }

  @Tag("published")
  @Test
  void aSpongeTakesTheEddiesOutOfAStream() {
    SimulationBuilder stream =
        Simulation.on(Lattice.D2Q9, 81, 16)
            .viscosity(1e-3)
            .boundary(
                Face.X_MIN,
                Openings.inlet(
                    (x, y, z, t) -> 0.05 + 0.01 * Math.sin(Math.PI * y / 8), (x, y, z, t) -> 0))
            .boundary(Face.X_MAX, Openings.outflow());
    try (Simulation plain = stream.build();
        Simulation sponged = stream.sponge(Face.X_MAX, 40).build()) {
      plain.step(5000);
      sponged.step(5000);
      assertThat(
              Diagnostics.profile(
                  sponged.fields(), Field.VISCOSITY, new double[] {20, 3}, new double[] {80, 3}, 4)[
                  0])
          .containsExactly(new double[] {1e-3, 1e-3, 0.025, 0.1}, within(1e-12));
      assertThat(Math.abs(sponged.fields().at(Field.VORTICITY, 78, 0)[0]))
          .isLessThan(0.1 * Math.abs(plain.fields().at(Field.VORTICITY, 78, 0)[0]));
    }
  }

  @Test
  void whatLiesBeyondTheStableRangeIsClippedWithOneWarning() {
    for (SimulationBuilder builder :
        List.of(
            Fixtures.random(1, Lattice.D2Q9, 12, 11).viscosity((x, y, z) -> x == 3 ? 5 : 0.1),
            Fixtures.random(1, Lattice.D2Q9, 12, 11)
                .viscosityModel(node -> node.index(0) == 3 ? Double.POSITIVE_INFINITY : -1),
            Fixtures.random(1, Lattice.D2Q9, 12, 11)
                .force((x, y, z, t) -> 1e-4 * Math.sin(2 * Math.PI * y / 11), (x, y, z, t) -> 0)
                .viscosityModel(Viscosities.smagorinsky(1000)))) {
      try (Simulation simulation = builder.build()) {
        simulation.step(2);
        assertThat(simulation.fields().at(Field.VISCOSITY, 3, 4)[0]).isCloseTo(0.16, within(1e-12));
        simulation.step(500);
        assertThat(simulation.warnings())
            .singleElement()
            .asString()
            .contains("viscosity at node", "0.160", "clipped");
      }
    }
  }

  @Test
  void whatCannotWorkIsRefusedByName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> box().scheme(Schemes.slbm()).viscosityField().build())
        .withMessageContainingAll("slbm", "conservative");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> box().sponge(Face.X_MAX, 2).build())
        .withMessageContaining("X_MAX has a sponge but is periodic");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> box().initial(Field.VISCOSITY, (x, y, z) -> 0.1).build())
        .withMessageContaining("viscosityField()");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> box().viscosity((x, y, z) -> 0.1 - 0.03 * x).build())
        .withMessageContainingAll("(4, 0)", "above 0");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> Fixtures.stateAfter(1, box().viscosityModel(node -> 0 / node.strainRate())))
        .withMessageContainingAll("NaN", "strain rate is 0.0");
  }
}
