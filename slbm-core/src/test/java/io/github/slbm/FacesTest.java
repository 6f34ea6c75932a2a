package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Scheme;
import io.github.slbm.api.SpaceFunction;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FacesTest {
  private static final int HEIGHT = 10;
  private static final double VISCOSITY = 0.1;
  private static final SpaceFunction ZERO = (x, y, z) -> 0;

  private static SimulationBuilder channel(Lattice lattice) {
    return Fixtures.channel(
        lattice, Arrays.copyOf(new int[] {3, HEIGHT + 1, 2}, lattice.dimensions()));
  }

  private static double[] along(Lattice lattice, int axis, double value) {
    double[] vector = new double[lattice.dimensions()];
    vector[axis] = value;
    return vector;
  }

  private static double errorOfU(Simulation simulation, int steps, SpaceFunction exact) {
    simulation.step(steps);
    return Diagnostics.maxError(simulation.fields(), Field.VELOCITY.component(0), exact);
  }

  @ParameterizedTest
  @EnumSource(Lattice.class)
  @Tag("published")
  void poiseuilleFlowIsExactAndTheWallsBearTheForce(Lattice lattice) {
    double force = 4e-4;
    try (Simulation flow = channel(lattice).force(along(lattice, 0, force)).build()) {
      assertThat(errorOfU(flow, 3000, (x, y, z) -> force * y * (HEIGHT - y) / (2 * VISCOSITY)))
          .isLessThan(1e-10);
      double area = 3 * flow.fields().size(2);
      assertThat(flow.fields().loadOn(Face.Y_MIN).force(0))
          .isCloseTo(force * area * HEIGHT / 2, within(1e-9));
      assertThat(flow.fields().loadOn(Face.Y_MAX).torque(2, 1, 0, 0))
          .isCloseTo(-HEIGHT * force * area * HEIGHT / 2, within(1e-8));
    }
  }

  @ParameterizedTest
  @EnumSource(Lattice.class)
  @Tag("published")
  void couetteFlowIsExact(Lattice lattice) {
    BoundaryTreatment lid = Walls.moving(along(lattice, 0, 0.05));
    for (Scheme scheme : List.of(Schemes.rslbmE(), Schemes.slbm(), Schemes.bgk())) {
      try (Simulation flow = channel(lattice).scheme(scheme).boundary(Face.Y_MAX, lid).build()) {
        assertThat(errorOfU(flow, 2500, (x, y, z) -> 0.05 * y / HEIGHT))
            .as(scheme.name())
            .isLessThan(1e-10);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Lattice.class)
  @Tag("published")
  void aHydrostaticColumnIsExact(Lattice lattice) {
    for (Scheme scheme : List.of(Schemes.rslbmE(), Schemes.slbm(), Schemes.bgk())) {
      try (Simulation column =
          channel(lattice).scheme(scheme).force(along(lattice, 1, -1e-3)).build()) {
        column.step(2550);
        assertThat(column.fields().max(Field.SPEED)[0]).as(scheme.name()).isLessThan(1e-10);
        assertThat(
                Diagnostics.maxError(
                    column.fields(), Field.PRESSURE, (x, y, z) -> -1e-3 * (y - HEIGHT / 2.0)))
            .isLessThan(1e-10);
      }
    }
  }

  @Test
  void couetteFlowAndTheColumnAreExactInTwoDimensions() {
    couetteFlowIsExact(Lattice.D2Q9);
    aHydrostaticColumnIsExact(Lattice.D2Q9);
  }

  @Test
  void midwayWallsLieHalfACellInside() {
    SimulationBuilder builder =
        channel(Lattice.D2Q9)
            .boundary(Face.Y_MIN, Walls.midway(Walls.noSlip()))
            .boundary(Face.Y_MAX, Walls.midway(Walls.moving(0.05, 0)));
    try (Simulation flow = builder.build()) {
      assertThat(errorOfU(flow, 2500, (x, y, z) -> 0.05 * (y - 0.5) / (HEIGHT - 1)))
          .isLessThan(1e-10);
      assertThat(flow.fields().at(Field.SOLID, 0, HEIGHT)).containsExactly(1);
      assertThat(flow.fields().sample(Field.VELOCITY, 1, HEIGHT - 0.5)[0])
          .isCloseTo(0.05, within(1e-10));
    }
  }

  @Test
  void aFreeSlipFaceGivesHalfAChannel() {
    try (Simulation flow =
        channel(Lattice.D2Q9).boundary(Face.Y_MAX, Walls.freeSlip()).force(1e-4, 0).build()) {
      assertThat(errorOfU(flow, 10_000, (x, y, z) -> 1e-4 * y * (2 * HEIGHT - y) / (2 * VISCOSITY)))
          .isLessThan(1e-10);
    }
  }

  @Test
  void aTaylorGreenCellDecaysBetweenFreeSlipFacesAsInAPeriodicBox() {
    double k = Math.PI / 32;
    SpaceFunction u = (x, y, z) -> 0.02 * Math.sin(k * x) * Math.cos(k * y);
    try (Simulation cell =
        Simulation.on(Lattice.D2Q9, 33, 33)
            .viscosity(0.01)
            .boundaries(Walls.freeSlip())
            .initial(Field.VELOCITY, u, (x, y, z) -> -u.at(y, x, z))
            .build()) {
      assertThat(
              errorOfU(cell, 3000, (x, y, z) -> u.at(x, y, z) * Math.exp(-2 * 0.01 * k * k * 3000)))
          .isLessThan(0.01 * 0.02);
    }
  }

  @Test
  void aPressureDifferenceDrivesPoiseuilleFlow() {
    try (Simulation flow =
        Fixtures.channel(Lattice.D2Q9, 41, HEIGHT + 1)
            .boundary(Face.X_MIN, Openings.pressure(4e-4))
            .boundary(Face.X_MAX, Openings.pressure(0))
            .build()) {
      assertThat(flow.runUntil(Stop.steady(1e-9)).isSteady()).isTrue();
      assertThat(flow.fields().velocityAt(20, 5)[0])
          .isCloseTo(1e-5 * 25 / (2 * VISCOSITY), withinPercentage(0.5));
    }
  }

  @Tag("published")
  @ParameterizedTest
  @CsvSource({"0.506,0", "0.506,0.01", "0.506,0.05", "0.52,0.08", "0.85,0.05"})
  void noiseDiesOutInAChannelWithAnOutflow(double tau, double speed) {
    for (Scheme scheme :
        List.of(Schemes.rslbmE(), Schemes.rslbm(0, -0.002), Schemes.slbm(), Schemes.bgk())) {
      try (Simulation stream =
          Simulation.on(Lattice.D2Q9, 32, 12)
              .tau(tau)
              .scheme(scheme)
              .boundary(Face.X_MIN, Openings.inlet(speed, 0))
              .boundary(Face.X_MAX, Openings.outflow())
              .initial(
                  Field.VELOCITY, (x, y, z) -> speed + 1e-3 * Math.sin(x * x + 7 * y * y), ZERO)
              .build()) {
        assertThat(errorOfU(stream, 8000, (x, y, z) -> speed)).as(scheme.name()).isLessThan(3e-4);
      }
    }
  }

  @Test
  void noiseDiesOutThereAtALowViscosity() {
    noiseDiesOutInAChannelWithAnOutflow(0.506, 0.05);
  }

  @Test
  void cornersGoToTheRoleThatIsListedLast() {
    SimulationBuilder builder =
        Simulation.on(Lattice.D2Q9, 9, 9)
            .tau(0.7)
            .boundary(Face.X_MIN, Openings.inlet(0.03, 0))
            .boundary(Face.X_MAX, Walls.moving(0, 0.02))
            .boundary(Face.Y_MIN, Walls.noSlip())
            .boundary(Face.Y_MAX, Openings.pressure(0));
    try (Simulation flow = builder.build()) {
      flow.step(5);
      assertThat(flow.fields().velocityAt(0, 0)).containsExactly(0, 0);
      assertThat(flow.fields().velocityAt(0, 8))
          .containsExactly(new double[] {0.03, 0}, within(1e-16));
      assertThat(flow.fields().velocityAt(8, 0))
          .containsExactly(new double[] {0, 0.02}, within(1e-16));
    }
  }

  @Test
  void anInletFollowsItsFunctionOfTime() {
    try (Simulation flow = Fixtures.busyChannel(21).build()) {
      flow.step(17);
      assertThat(flow.fields().velocityAt(0, 10)[0])
          .isCloseTo(0.03 * (1 - Math.cos(1.7)), within(1e-15));
    }
  }

  @Test
  void aClosedDomainKeepsItsMassAtEveryStepAndItsVelocitiesAsPublished() {
    try (Simulation kept = Fixtures.cavity(12, 12).tau(0.53).build();
        Simulation leaky = Fixtures.cavity(12, 12).tau(0.53).restoreMass(false).build()) {
      for (int step = 0; step < 1050; step++) {
        kept.step();
        assertThat(kept.fields().mean(Field.DENSITY)[0]).isCloseTo(1, within(1e-12));
      }
      leaky.step(1050);
      assertThat(Math.abs(leaky.fields().mean(Field.DENSITY)[0] - 1)).isGreaterThan(1e-3);
      assertThat(kept.fields().toArray(Field.VELOCITY))
          .containsExactly(leaky.fields().toArray(Field.VELOCITY), within(1e-13));
    }
  }

  @Test
  void aForceIsTheSameAsAConstantAFunctionOrAField() {
    double[] expected = Fixtures.stateAfter(20, Fixtures.cavity(9, 8).force(1e-4, -2e-4));
    SimulationBuilder function =
        Fixtures.cavity(9, 8).force((x, y, z, t) -> 1e-4, (x, y, z, t) -> -2e-4);
    SimulationBuilder field =
        Fixtures.cavity(9, 8)
            .forceField()
            .initial(Field.FORCE_DENSITY, (x, y, z) -> 1e-4, (x, y, z) -> -2e-4);
    assertThat(Fixtures.stateAfter(20, function)).containsExactly(expected, within(1e-14));
    assertThat(Fixtures.stateAfter(20, field.threads(3))).containsExactly(expected, within(1e-14));
  }

  @Test
  void aGradientForceIsBalancedByPressureAlone() {
    double k = 2 * Math.PI / 32;
    try (Simulation box =
        Simulation.on(Lattice.D2Q9, 1, 32)
            .tau(0.8)
            .force((x, y, z, t) -> 0, (x, y, z, t) -> 1e-4 * Math.cos(k * y))
            .build()) {
      box.step(4000);
      assertThat(
              Diagnostics.relativeError(
                  box.fields(), Field.PRESSURE, (x, y, z) -> 1e-4 / k * Math.sin(k * y)))
          .isLessThan(1e-3);
      // Without the −½∇·F in the density, the speed would be F/2.
      assertThat(Diagnostics.maxError(box.fields(), Field.VELOCITY, ZERO, ZERO)).isLessThan(1e-6);
    }
  }
}
