package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Face;
import io.github.slbm.api.Field;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Load;
import io.github.slbm.api.Shape;
import io.github.slbm.api.SpaceFunction;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class BodiesTest {
  private static Shape ball(Lattice lattice, double centre, double radius) {
    return lattice == Lattice.D2Q9
        ? Shapes.circle(centre, centre, radius)
        : Shapes.sphere(centre, centre, centre, radius);
  }

  @ParameterizedTest
  @EnumSource(Lattice.class)
  void aBodyInAStillColumnFeelsItsBuoyancy(Lattice lattice) {
    int[] size = Arrays.copyOf(new int[] {22, 22, 22}, lattice.dimensions());
    Shape ball = ball(lattice, 10.3, 5.2);
    try (Simulation column =
        Fixtures.channel(lattice, size)
            .body(ball)
            .force(Arrays.copyOf(new double[] {0, -1e-4}, size.length))
            .initial(Field.DENSITY, (x, y, z) -> 1.01 - 3e-4 * y)
            .build()) {
      column.step(10);
      double volume = size.length == 2 ? Math.PI * 5.2 * 5.2 : 4 * Math.PI / 3 * Math.pow(5.2, 3);
      Load load = column.fields().loadOn(ball);
      assertThat(column.fields().max(Field.SPEED)[0]).isLessThan(1e-13);
      long nodes =
          IntStream.range(0, Fixtures.nodes(size))
              .filter(n -> ball.distance(n % 22, n / 22 % 22, n / 484) <= 0)
              .count();
      assertThat(load.force(1)).isCloseTo(1e-4 * nodes, within(1e-12));
      assertThat(load.force(1)).isCloseTo(1e-4 * volume, withinPercentage(4));
      assertThat(load.force(0)).isCloseTo(0, within(1e-10));
      assertThat(column.warnings()).isEmpty();
    }
  }

  @Test
  @Tag("published")
  void theDragOfAPeriodicArrayBalancesTheForceOnTheFluid() {
    Shape disc = Shapes.circle(40.4, 39.2, 18);
    try (Simulation array =
        Simulation.on(Lattice.D2Q9, 80, 80).tau(0.8).body(disc).force(2e-7, 1e-7).build()) {
      assertThat(array.runUntil(Stop.steady(1e-7)).isSteady()).isTrue();
      double fluid = 6400 - Math.PI * 324;
      assertThat(array.fields().loadOn(disc).force(0)).isCloseTo(2e-7 * fluid, withinPercentage(2));
      assertThat(array.fields().loadOn(disc).force(1)).isCloseTo(1e-7 * fluid, withinPercentage(2));
    }
  }

  @Test
  void aMaskHasItsWallMidwayBetweenNodes() {
    boolean[] solid = new boolean[4 * 16];
    Arrays.fill(solid, 0, 4 * 3, true);
    Arrays.fill(solid, 4 * 13, 4 * 16, true);
    try (Simulation channel =
        Simulation.on(Lattice.D2Q9, 4, 16)
            .tau(0.8)
            .body(Shapes.mask(solid, 4, 16))
            .force(1e-4, 0)
            .build()) {
      channel.step(3000);
      // The second nodes feel F/36 too much, which lowers the first ones by F/36ν.
      SpaceFunction exact =
          (x, y, z) -> 5e-4 * (y - 2.5) * (12.5 - y) - (y == 3 || y == 12 ? 1e-3 / 36 : 0);
      assertThat(Diagnostics.maxError(channel.fields(), Field.VELOCITY.component(0), exact))
          .isLessThan(1e-5);
    }
  }

  @Tag("published")
  @ParameterizedTest
  @CsvSource({"0,0,20,10", "-5,-5,20.4,9.6", "15,0,25,10"})
  void flowOverAStepKeepsItsMassAndSeparates(double left, double bottom, double right, double top) {
    double floor = left > 0 ? 0 : top;
    SimulationBuilder builder =
        Fixtures.channel(Lattice.D2Q9, 121, 31)
            .viscosity(0.015)
            .body(Shapes.rectangle(left, bottom, right, top))
            .boundary(
                Face.X_MIN,
                Openings.inlet(
                    (x, y, z, t) -> 0.04 * Math.sin(Math.PI * (y - floor) / (30 - floor)),
                    (x, y, z, t) -> 0))
            .boundary(Face.X_MAX, Openings.outflow());
    try (Simulation step = builder.build()) {
      step.step(9000);
      Fields fields = step.fields();
      IntToDoubleFunction flow =
          x ->
              IntStream.range(0, 31)
                  .mapToDouble(y -> fields.densityAt(x, y) * fields.velocityAt(x, y)[0])
                  .sum();
      assertThat(flow.applyAsDouble(100)).isCloseTo(flow.applyAsDouble(5), withinPercentage(1));
      assertThat(fields.velocityAt((int) right + 6, 2)[0]).isNegative();
      assertThat(step.warnings()).isEmpty();
    }
  }

  @Tag("published")
  @Test
  void flowOverAStepThatCrossesTheFacesDoesSo() {
    flowOverAStepKeepsItsMassAndSeparates(-5, -5, 20.4, 9.6);
  }

  @Test
  void valuesInsideASolidReachNothing() {
    Shape disc = Shapes.circle(10, 9, 4.4);
    SpaceFunction poison = (x, y, z) -> disc.distance(x, y, z) <= 0 ? Double.NaN : 0;
    SimulationBuilder clean =
        Fixtures.cavity(22, 20).body(disc).force((x, y, z, t) -> 1e-5 * y, (x, y, z, t) -> 0);
    SimulationBuilder poisoned =
        Fixtures.cavity(22, 20)
            .body(disc)
            .initial(Field.VELOCITY, poison, poison)
            .initial(Field.DENSITY, (x, y, z) -> 1 + poison.at(x, y, z))
            .force(
                (x, y, z, t) -> 1e-5 * y + poison.at(x, y, z), (x, y, z, t) -> poison.at(x, y, z));
    assertThat(Fixtures.stateAfter(130, poisoned)).isEqualTo(Fixtures.stateAfter(130, clean));
    try (Simulation simulation = poisoned.build()) {
      simulation.step(30);
      assertThat(simulation.fields().velocityAt(10, 9)).containsExactly(0, 0);
      assertThat(simulation.fields().mean(Field.DENSITY)[0]).isCloseTo(1, within(1e-4));
      assertThat(simulation.fields().loadOn(disc).force(0)).isFinite();
    }
  }

  @Test
  void aBodyAcrossAPeriodicFaceIsTheSameBodyShifted() {
    Function<Shape, Simulation> array =
        shape -> Simulation.on(Lattice.D2Q9, 24, 20).tau(0.7).body(shape).force(1e-4, 2e-5).build();
    try (Simulation inside = array.apply(Shapes.circle(12.3, 10.1, 4));
        Simulation across =
            array.apply(Shapes.circle(0.3, 10.1, 4).union(Shapes.circle(24.3, 10.1, 4)))) {
      inside.step(50);
      across.step(50);
      SpaceFunction shifted =
          (x, y, z) -> inside.fields().velocityAt(((int) x + 12) % 24, (int) y)[0];
      assertThat(Diagnostics.maxError(across.fields(), Field.VELOCITY.component(0), shifted))
          .isLessThan(1e-11);
    }
  }

  @Test
  void aCylinderBetweenTwoWallsGivesNearlyTheFlatFlowIn3d() {
    Shape cylinder = Shapes.circle(12.2, 11.7, 5);
    SimulationBuilder deep =
        Simulation.on(Lattice.D3Q19, 24, 24, 6)
            .boundary(Face.Z_MIN, Walls.freeSlip())
            .boundary(Face.Z_MAX, Walls.freeSlip())
            .force(1e-5, 0, 0);
    try (Simulation flat =
            Simulation.on(Lattice.D2Q9, 24, 24).tau(0.8).body(cylinder).force(1e-5, 0).build();
        Simulation box = deep.tau(0.8).body(cylinder).build()) {
      flat.step(300);
      box.step(300);
      assertThat(box.fields().loadOn(cylinder).force(0))
          .isCloseTo(5 * flat.fields().loadOn(cylinder).force(0), withinPercentage(2));
    }
  }

  static Stream<Shape> tooThin() {
    return Stream.of(
        Shapes.rectangle(5, 10.3, 15, 10.6),
        Shapes.rectangle(5, 9.8, 15, 10.2),
        Shapes.rectangle(5, 4, 15, 16).minus(Shapes.rectangle(0, 9.6, 20, 10.4)));
  }

  @ParameterizedTest
  @MethodSource("tooThin")
  void aFeatureIsTooThinOnlyForATreatmentThatSetsNodes(Shape shape) {
    try (Simulation simulation = Fixtures.cavity(22, 22).body(shape, Fixtures.ON_NODES).build();
        Simulation onLinks = Fixtures.cavity(22, 22).body(shape).build()) {
      assertThat(onLinks.warnings()).isEmpty();
      assertThat(simulation.warnings())
          .anyMatch(warning -> warning.contains("too thin for the grid near node"));
    }
  }

  @Test
  void aBodyThatTheGridMissesIsReported() {
    try (Simulation simulation =
        Fixtures.cavity(22, 22).body(Shapes.circle(0.2, 0.2, 0.05)).build()) {
      assertThat(simulation.warnings())
          .anyMatch(warning -> warning.contains("circle[0.2, 0.2, 0.05]"));
    }
  }

  @Test
  void shapesGiveSignedDistances() {
    assertThat(Shapes.box(0, 0, 0, 2, 4, 6).distance(5, 8, 3)).isEqualTo(5);
    assertThat(Shapes.rectangle(0, 0, 2, 4).distance(0.5, 2, 99)).isEqualTo(-0.5);
    assertThat(Shapes.sphere(1, 1, 1, 1).scaled(10).distance(10, 10, 25)).isEqualTo(5);
    assertThat(Shapes.circle(0, 0, 3).minus(Shapes.circle(0, 0, 1)).distance(0, 0, 0)).isEqualTo(1);
  }
}
