package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.BoundaryTreatment;
import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rough, thin and touching shapes, each with a value that is known. */
class HardGeometryTest {
  private static Shape mask(int nx, int ny, BiPredicate<Integer, Integer> isSolid) {
    boolean[] solid = new boolean[nx * ny];
    for (int n = 0; n < solid.length; n++) {
      solid[n] = isSolid.test(n % nx, n / nx);
    }
    return Shapes.mask(solid, nx, ny);
  }

  @Test
  void noiseDecaysBesideAMask() {
    try (Simulation rest =
        Simulation.on(Lattice.D2Q9, 40, 40)
            .tau(0.51)
            .body(mask(40, 40, (x, y) -> x > 10 && x <= 30 && y > 10 && y <= 30))
            .initial(Field.VELOCITY, Fixtures.noise(1, 3200, 0, 1e-6))
            .build()) {
      rest.step(6000);
      assertThat(rest.fields().max(Field.SPEED)[0]).isLessThan(1e-7);
      assertThat(rest.warnings()).isEmpty();
    }
  }

  @Test
  void theLoadOnAMaskIsTheForceOnTheFluid() {
    Shape disc = mask(32, 32, (x, y) -> Math.hypot(x - 15.5, y - 15.5) < 9.9);
    try (Simulation array =
        Simulation.on(Lattice.D2Q9, 32, 32).tau(0.89).force(1e-7, 0).body(disc).build()) {
      array.runUntil(Stop.steady(1e-9));
      assertThat(array.fields().loadOn(disc).force(0))
          .isCloseTo(1e-7 * 1024 * Diagnostics.porosity(array.fields()), withinPercentage(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,false", "1,false", "0.5,false", "0,false", "0.5,true", "0,true"})
  void aUniformPressureDoesNotLiftABodyThatRestsOnTheFloor(double gap, boolean midway) {
    Shape cylinder = Shapes.circle(24, 16 + gap + (midway ? 0.5 : 0), 16);
    Shape block = Shapes.rectangle(42.5, -1, 46.5, 3.5);
    try (Simulation tank =
        Simulation.on(Lattice.D2Q9, 51, 45)
            .tau(0.8)
            .boundaries(midway ? Fixtures.MIDWAY : Walls.noSlip())
            .boundary(Face.Y_MAX, Openings.pressure(0.001))
            .initial(Field.DENSITY, (x, y, z) -> 1.003)
            .body(cylinder)
            .body(block)
            .build()) {
      tank.step(10);
      assertThat(tank.fields().loadOn(cylinder).force(1)).isCloseTo(0, within(1e-12));
      assertThat(tank.fields().loadOn(block).force(1)).isCloseTo(-0.004, within(1e-12));
    }
  }

  static Stream<Shape> barriers() {
    Shape slanted = (x, y, z) -> Math.abs(0.8 * x + 0.6 * y - 20.37);
    return Stream.of(
        mask(41, 17, (x, y) -> x == 20),
        mask(41, 17, (x, y) -> x == 12 + y),
        Shapes.rectangle(20.3, -1, 20.31, 18),
        slanted.named("a sheet of no thickness"),
        ((Shape) (x, y, z) -> 50 * slanted.distance(x, y, z) - 0.1).named("a steep level set"));
  }

  @ParameterizedTest
  @MethodSource("barriers")
  void aThinWallPassesNothing(Shape barrier) {
    for (BoundaryTreatment side : List.of(Walls.noSlip(), Fixtures.MIDWAY)) {
      try (Simulation channel =
          Simulation.on(Lattice.D2Q9, 41, 17)
              .tau(0.7)
              .boundaries(side)
              .boundary(Face.X_MIN, Openings.pressure(1e-4))
              .boundary(Face.X_MAX, Openings.pressure(0))
              .body(barrier)
              .build()) {
        channel.step(500);
        assertThat(channel.fields().at(Field.PRESSURE, 5, 8)[0]).isGreaterThan(1e-5);
        assertThat(channel.fields().velocityAt(35, 8)[0]).isCloseTo(0, within(1e-13));
        assertThat(channel.warnings()).isEmpty();
      }
    }
  }

  @Test
  void aSealedPoreKeepsItsMass() {
    Shape grain =
        mask(
            14,
            14,
            (x, y) ->
                x >= 2
                    && x < 11
                    && y >= 2
                    && y < 10
                    && !(y == 5 && x == 5)
                    && !(x == 6 && (y == 5 || y == 6)));
    try (Simulation rock =
        Simulation.on(Lattice.D2Q9, 14, 14).tau(0.8).force(1e-3, 0).body(grain).build()) {
      rock.step(10_000);
      Fields fields = rock.fields();
      assertThat(fields.densityAt(5, 5) + fields.densityAt(6, 5) + fields.densityAt(6, 6))
          .isCloseTo(3, within(1e-11));
    }
  }

  @Tag("published")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSteadyFlowIsFoundSteady(boolean withPapersWall) {
    for (Shape body :
        List.of(Shapes.circle(15.3, 15.6, 8), Shapes.rectangle(7.5, 7.5, 23.5, 23.5))) {
      SimulationBuilder builder =
          withPapersWall
              ? Fixtures.channel(Lattice.D2Q9, 32, 32)
              : Simulation.on(Lattice.D2Q9, 32, 32);
      try (Simulation flow =
          builder
              .tau(0.8)
              .force(1e-4, 0)
              .body(
                  body,
                  withPapersWall && body.toString().startsWith("circle")
                      ? Fixtures.ON_NODES
                      : Walls.noSlip())
              .build()) {
        assertThat(flow.runUntil(Stop.steady(1e-10).or(Stop.atStep(10_000))).isSteady()).isTrue();
      }
    }
  }

  @Test
  void theSolidFieldAndThePorosityCountAllNodes() {
    SimulationBuilder builder =
        Simulation.on(Lattice.D2Q9, 20, 20).tau(0.8).body(Shapes.rectangle(4.5, 4.5, 14.5, 14.5));
    try (Simulation open =
            builder.initial(Field.VELOCITY, (x, y, z) -> 0.04, (x, y, z) -> 0).build();
        Simulation walled = builder.boundaries(Fixtures.MIDWAY).build()) {
      assertThat(open.fields().mean(Field.SOLID)).containsExactly(0.25);
      assertThat(open.fields().max(Field.SOLID)).containsExactly(1);
      assertThat(Diagnostics.darcyVelocity(open.fields()))
          .containsExactly(new double[] {0.03, 0}, within(1e-15));
      assertThat(Diagnostics.porosity(walled.fields())).isCloseTo(1 - 100.0 / 324, within(1e-15));
    }
  }

  @Test
  void aWallThatBeginsToPushIsRefused() {
    BoundaryTreatment piston = Walls.moving((x, y, z, t) -> 0, (x, y, z, t) -> t < 5 ? 0 : 0.01);
    for (BoundaryTreatment wall : List.of(piston, Walls.midway(piston))) {
      try (Simulation box = Fixtures.cavity(16, 16).boundary(Face.Y_MAX, wall).build()) {
        assertThatIllegalArgumentException()
            .isThrownBy(() -> box.step(10))
            .withMessageContaining("along its normal");
      }
    }
  }

  @Test
  void aMaskAcrossAPeriodicFaceIsTheSameMaskShifted() {
    boolean[] solid = Fixtures.randomMask(3, 0.25, 12, 10);
    IntFunction<Simulation> rock =
        shift ->
            Simulation.on(Lattice.D2Q9, 12, 10)
                .tau(0.7)
                .force(1e-4, 2e-5)
                .body(mask(12, 10, (x, y) -> solid[(x + shift) % 12 + 12 * ((y + shift) % 10)]))
                .build();
    try (Simulation first = rock.apply(0);
        Simulation second = rock.apply(5)) {
      first.step(50);
      second.step(50);
      SpaceFunction shifted =
          (x, y, z) -> first.fields().velocityAt(((int) x + 5) % 12, ((int) y + 5) % 10)[0];
      assertThat(Diagnostics.maxError(second.fields(), Field.VELOCITY.component(0), shifted))
          .isLessThan(1e-15);
    }
  }

  @Test
  void aSpinningBodyMayCrossAnOpenFace() {
    BoundaryTreatment spin =
        Walls.moving((x, y, z, t) -> -0.001 * (y - 3.6), (x, y, z, t) -> 0.001 * (x - 18.9));
    try (Simulation box =
        Simulation.on(Lattice.D2Q9, 42, 30)
            .tau(0.7)
            .boundaries(Openings.pressure(0))
            .body(Shapes.circle(18.9, 3.6, 9), spin)
            .build()) {
      box.step(2700);
      assertThat(box.fields().sample(Field.VELOCITY, 18.9, 12.6)[0])
          .isCloseTo(-0.009, withinPercentage(2));
    }
  }

  @Test
  void aTreatmentOnNodesWorksBesideWallsOnLinks() {
    Shape floor = (x, y, z) -> y - 2.3;
    try (Simulation couette =
        Simulation.on(Lattice.D2Q9, 4, 8)
            .tau(0.8)
            .boundary(Face.Y_MIN, Fixtures.MIDWAY)
            .boundary(Face.Y_MAX, Walls.midway(Walls.moving(0.042, 0)))
            .body(floor, Fixtures.ON_NODES)
            .build()) {
      couette.step(2000);
      assertThat(
              Diagnostics.maxError(
                  couette.fields(), Field.VELOCITY.component(0), (x, y, z) -> 0.01 * (y - 2.3)))
          .isLessThan(1e-10);
      assertThat(couette.fields().loadOn(Face.Y_MAX).force(0))
          .isCloseTo(-4 * 0.1 * 0.01, within(1e-10));
    }
  }
}
