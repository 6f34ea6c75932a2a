package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import io.github.slbm.api.Transport;
import io.github.slbm.api.Units;
import io.github.slbm.output.Checkpoints;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MovingBodiesTest {
  private static final Shape PADDLE = Shapes.rectangle(-4, -1.2, 4, 1.2);
  private static final Shape DISC = Shapes.circle(0, 0, 4);

  /** Nothing tells a body that drifts with the fluid from no body, across periodic faces too. */
  @ParameterizedTest
  @EnumSource(
      value = Lattice.class,
      names = {"D2Q9", "D3Q19"})
  @Tag("published")
  void aBodyThatDriftsWithTheStreamLeavesItAlone(Lattice lattice) {
    int dimensions = lattice.dimensions();
    double[] u = Arrays.copyOf(new double[] {0.09, -0.05, 0.07}, dimensions);
    Shape body = Shapes.sphere(9, 0, 0, 2.7).union(Shapes.polygon(9, 0, 13, 1));
    try (Simulation simulation =
        Simulation.on(lattice, Arrays.copyOf(new int[] {13, 12, 9}, dimensions))
            .tau(0.55)
            .initial(
                Field.VELOCITY,
                Arrays.stream(u)
                    .<SpaceFunction>mapToObj(c -> (x, y, z) -> c)
                    .toArray(SpaceFunction[]::new))
            .movingBody(body, t -> Pose.at(Arrays.stream(u).map(c -> c * t).toArray()))
            .build()) {
      Fields fields = simulation.fields();
      simulation.step(120);
      assertThat(fields.mean(Field.SOLID)[0]).isGreaterThan(0.05);
      assertThat(fields.min(Field.VELOCITY)).containsExactly(u, within(1e-13));
      assertThat(fields.max(Field.VELOCITY)).containsExactly(u, within(1e-13));
      assertThat(fields.loadOn(body).force(0)).isCloseTo(0, within(1e-13));
    }
  }

  @Test
  void aBodyThatStandsStillIsAFixedOne() {
    Supplier<SimulationBuilder> duct =
        () ->
            Fixtures.random(1, Lattice.D2Q9, 24, 16)
                .boundaries(Fixtures.MIDWAY)
                .boundary(Face.X_MIN, Openings.inlet(0.03, 0))
                .boundary(Face.X_MAX, Openings.outflow())
                .viscosityModel(Viscosities.vreman())
                .tau(0.52)
                .body(Shapes.circle(9, 11.2, 2.3));
    Pose pose = Pose.at(6.3, 5.2).rotated(0.4);
    Shape fixed = pose.place(PADDLE);
    try (Simulation still = duct.get().body(fixed).build();
        Simulation moving = duct.get().movingBody(PADDLE, pose).build()) {
      still.step(30);
      moving.step(30);
      assertThat(Fixtures.state(moving.fields()))
          .containsExactly(Fixtures.state(still.fields()), within(1e-10));
      assertThat(measures(moving.fields(), PADDLE))
          .containsExactly(measures(still.fields(), fixed), within(1e-10));
    }
  }

  private static double[] measures(Fields fields, Shape body) {
    return new double[] {
      fields.loadOn(body).force(0),
      fields.loadOn(body).torque(2),
      fields.loadOn(Face.Y_MIN).force(0),
      Diagnostics.flowRate(fields, 0, 6.5),
      Diagnostics.enstrophy(fields),
      fields.mean(Field.WALL_SHEAR_STRESS)[0]
    };
  }

  /** Stokes flow between two circles: the torque is 4πμΩa²b²/(b² − a²). */
  @Test
  void aTurningCylinderFeelsTheTorqueOfCouetteFlow() {
    Shape rotor = Shapes.circle(0, 0, 6);
    try (Simulation simulation =
        Simulation.on(Lattice.D2Q9, 30, 30)
            .tau(0.8)
            .body(Shapes.circle(14.3, 14.6, 12).complement())
            .movingBody(rotor, Pose.at(14.3, 14.6))
            .build()) {
      simulation.setAngularVelocity(rotor, 1e-3);
      simulation.step(500);
      assertThat(simulation.fields().loadOn(rotor).torque(2, 14.3, 14.6))
          .isCloseTo(-4 * Math.PI * 0.1 * 1e-3 * 36 * 144 / 108, withinPercentage(1));
      assertThat(simulation.fields().poseOf(rotor).rotation(2)).isCloseTo(0.5, within(1e-12));
    }
  }

  /**
   * Returns the drags once a cylinder has a speed against the fluid, of which a share is its own.
   */
  private static DoubleSummaryStatistics drags(double share) {
    double speed = 0.05;
    double ramp = 800;
    Shape cylinder = Shapes.circle(0, 0, 10);
    DoubleUnaryOperator way =
        t ->
            t < ramp
                ? t * t / (2 * ramp)
                    + ramp * (Math.cos(2 * Math.PI * t / ramp) - 1) / (4 * Math.PI * Math.PI)
                : t - ramp / 2;
    SimulationBuilder box =
        Simulation.on(Lattice.D2Q9, 120, 80)
            .reynolds(40, speed, 20)
            .threads(1)
            .force(
                (x, y, z, t) ->
                    t < ramp
                        ? (1 - share) * speed * (1 - Math.cos(2 * Math.PI * t / ramp)) / ramp
                        : 0,
                (x, y, z, t) -> 0);
    Shape body = share == 0 ? cylinder.translated(30.3, 40.2) : cylinder;
    try (Simulation simulation =
        (share == 0
                ? box.body(body)
                : box.movingBody(body, t -> Pose.at(30.3 - speed * way.applyAsDouble(t), 40.2)))
            .build()) {
      simulation.step(1400);
      DoubleSummaryStatistics drags = new DoubleSummaryStatistics();
      for (int step = 0; step < 40; step++) {
        drags.accept(simulation.fields().loadOn(body).force(0));
        simulation.step();
      }
      return drags;
    }
  }

  @Tag("published")
  @Test
  void aTowedCylinderHasTheDragOfAFixedOne() {
    DoubleSummaryStatistics towed = drags(1);
    assertThat(towed.getAverage()).isCloseTo(drags(0).getAverage(), withinPercentage(2));
    assertThat(List.of(towed.getMin(), towed.getMax()))
        .allSatisfy(drag -> assertThat(drag).isCloseTo(towed.getAverage(), withinPercentage(3)));
  }

  private static SimulationBuilder mixer() {
    return Fixtures.random(2, Lattice.D2Q9, 22, 30)
        .tau(0.53)
        .boundary(Face.X_MIN, Fixtures.MIDWAY)
        .boundary(Face.X_MAX, Walls.freeSlip())
        .viscosityModel(Viscosities.smagorinsky(0.1))
        .movingBody(PADDLE, t -> Pose.at(5.5, 20 + 0.08 * t).rotated(0.015 * t))
        .movingBody(DISC, Pose.at(16, 9));
  }

  /** The host lets the disc go with the force on it. */
  private static double[] steer(Simulation simulation, int steps) {
    Fields fields = simulation.fields();
    for (int step = 0; step < steps; step++) {
      double[] velocity = fields.velocityOf(DISC);
      simulation.setVelocity(
          DISC, 0.01, velocity[1] - 0.0005 + Math.rint(10 * fields.loadOn(DISC).force(1)) / 1e4);
      simulation.setAngularVelocity(DISC, 0.002);
      simulation.step();
    }
    return Fixtures.state(fields);
  }

  @Test
  @Tag("published")
  void threadsRanksAndRestartsChangeNothing(@TempDir Path folder) {
    Path file = folder.resolve("state.ckpt");
    double[] expected;
    try (Simulation simulation = mixer().restoreMass(false).build()) {
      steer(simulation, 61);
      Checkpoints.write(simulation.fields(), file);
      expected = steer(simulation, 80);
    }
    try (Simulation restarted = mixer().restoreMass(false).threads(4).restartFrom(file).build()) {
      assertThat(steer(restarted, 80)).isEqualTo(expected);
    }
    Function<Transport, double[]> rank =
        transport -> {
          try (Simulation simulation =
              mixer().restoreMass(false).threads(2).transport(transport).build()) {
            return steer(simulation, 141);
          }
        };
    assertThat(MemoryTransport.run(3, rank).get(1).join()).isEqualTo(expected);
    assertThatThrownBy(
            () -> Simulation.on(Lattice.D2Q9, 22, 30).tau(0.53).restartFrom(file).build())
        .hasMessageContaining("movingBody");
  }

  /**
   * The disc sweeps over a third of the box's mass, which its links must hand on to its rear. The
   * nodes that it covers vary by up to 5 of 730, and those that it frees are a little thinner.
   */
  @Tag("published")
  @ParameterizedTest
  @ValueSource(doubles = {0.5001, 0.6, 0.95})
  void aClosedBoxKeepsItsMassWithNoRestoration(double tau) {
    try (Simulation simulation =
        Simulation.on(Lattice.D2Q9, 32, 28)
            .tau(tau)
            .restoreMass(false)
            .boundaries(Fixtures.MIDWAY)
            .movingBody(
                DISC, t -> Pose.at(15.5 + 7 * Math.sin(0.005 * t), 13.3 + 4 * Math.sin(0.007 * t)))
            .build()) {
      for (int round = 0; round < 15; round++) {
        simulation.step(80);
        assertThat(simulation.fields().mean(Field.DENSITY)[0]).isCloseTo(1, within(0.015));
      }
    }
  }

  /** Films are vented at an excess density of 0.1, and the rest of the box stays far below that. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5001, 0.6, 0.95})
  @Tag("published")
  void aBodyMayHitTheWallsAndAnotherBody(double tau) {
    try (Simulation simulation =
        Simulation.on(Lattice.D2Q9, 32, 28)
            .tau(tau)
            .restoreMass(false)
            .boundaries(Fixtures.MIDWAY)
            .body(Shapes.rectangle(20, -1, 23, 12))
            .movingBody(
                PADDLE, t -> Pose.at(12 + 9 * Math.sin(0.003 * t), 13 + 12 * Math.sin(0.004 * t)))
            .build()) {
      for (int round = 0; round < 25; round++) {
        simulation.step(80);
        assertThat(simulation.fields().mean(Field.DENSITY)[0]).isCloseTo(1, within(0.1));
      }
    }
  }

  @Tag("published")
  @Test
  void aBodyMayDoSoAtALowViscosity() {
    aBodyMayHitTheWallsAndAnotherBody(0.5001);
  }

  @Test
  void aBodyFarAwayLeavesTheTransferRatesAlone() {
    Field heat = Field.transported("heat");
    Supplier<SimulationBuilder> duct =
        () ->
            Fixtures.random(1, Lattice.D2Q9, 30, 16)
                .boundaries(Fixtures.MIDWAY)
                .boundary(Face.X_MAX, Openings.pressure(0))
                .body(Shapes.circle(26.2, 7.4, 2.3))
                .scalar(heat, 0.01)
                .initial(heat, Fixtures.noise(3, 480, 1, 1));
    try (Simulation still = duct.get().body(DISC.translated(8.2, 7.3)).build();
        Simulation moving = duct.get().movingBody(DISC, Pose.at(8.2, 7.3)).build()) {
      assertThat(Diagnostics.transferRate(moving.fields(), heat, Face.X_MAX))
          .isCloseTo(Diagnostics.transferRate(still.fields(), heat, Face.X_MAX), within(1e-14));
    }
  }

  /** Meters are kept from step to step, and must be made anew while a body is near them. */
  @Test
  void aReadingDoesNotDependOnTheEarlierOnes() {
    Supplier<SimulationBuilder> box =
        () ->
            Simulation.on(Lattice.D2Q9, 30, 24)
                .tau(0.6)
                .boundaries(Fixtures.MIDWAY)
                .movingBody(DISC, t -> Pose.at(9 + 0.1 * t, 12 - 6.5 * Math.sin(0.025 * t)));
    try (Simulation watched = box.get().build()) {
      for (int round = 1; round <= 4; round++) {
        measures(watched.fields(), DISC);
        watched.step(30);
        try (Simulation fresh = box.get().build()) {
          fresh.step(30 * round);
          assertThat(measures(watched.fields(), DISC)).isEqualTo(measures(fresh.fields(), DISC));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.50001, 0.98})
  void aFastPlateThatSlamsIntoAWallIsSurvived(double tau) {
    try (Simulation simulation =
        Simulation.on(Lattice.D2Q9, 40, 24)
            .tau(tau)
            .boundaries(Fixtures.MIDWAY)
            .movingBody(Shapes.rectangle(-8, -2, 8, 2), t -> Pose.at(20, 12 - 0.1 * t))
            .build()) {
      for (int round = 0; round < 30; round++) {
        simulation.step(5);
        assertThat(simulation.fields().max(Field.DENSITY)[0]).isLessThan(tau < 0.6 ? 1.5 : 2.5);
      }
    }
  }

  @Test
  void inSiThePathAndTheVelocitiesAreInMetresAndSeconds() {
    Units oil = Units.of(0.01, 0.02, 1e-4, 870, 8).withSuitableTimeStep();
    Shape rod = Shapes.circle(0, 0, 0.005);
    try (Simulation tank =
        Simulation.inSi(Lattice.D2Q9, oil, 0.04, 0.03)
            .boundaries(Walls.noSlip())
            .movingBody(rod, t -> Pose.at(0.012 + 0.02 * t, 0.015))
            .build()) {
      tank.runUntil(Stop.atTime(0.5));
      Fields fields = tank.fields();
      assertThat(fields.poseOf(rod).position(0))
          .isCloseTo(0.012 + 0.02 * fields.time(), within(1e-15));
      assertThat(fields.velocityOf(rod)).containsExactly(new double[] {0.02, 0}, within(1e-13));
      assertThat(fields.sample(Field.SOLID, 0.0255, 0.015)[0]).isOne();
      assertThat(fields.sample(Field.SOLID, 0.0155, 0.015)[0]).isZero();
    }
  }

  @Test
  void whatTheGridCannotFollowIsRefusedAndLosesNothing() {
    SimulationBuilder box = Simulation.on(Lattice.D2Q9, 20, 20).tau(0.6);
    try (Simulation simulation = box.movingBody(DISC, Pose.at(9, 9)).build()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> simulation.setAngularVelocity(DISC, 0.06))
          .withMessageContaining("0.240 cells a step");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> simulation.setVelocity(DISC, Double.NaN, 0))
          .withMessageContaining("NaN");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> simulation.setVelocity(PADDLE, 0, 0))
          .withMessageContaining("no moving body");
      simulation.step(3);
      assertThat(simulation.fields().max(Field.SPEED)[0]).isLessThan(1e-15);
    }
    try (Simulation simulation = box.movingBody(PADDLE, t -> Pose.at(9, t > 5 ? 17 : 16)).build()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> simulation.step(9))
          .withMessageContaining("at step 5");
      assertThat(simulation.fields().poseOf(PADDLE).position(1)).isEqualTo(16);
      assertThat(simulation.fields().densityAt(0, 0)).isCloseTo(1, within(1e-14));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> box.boundaries(Walls.noSlip()).build())
        .withMessageContaining("Walls.midway");
  }
}
