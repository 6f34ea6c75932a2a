package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Face;
import io.github.slbm.api.Fields;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Precision;
import io.github.slbm.api.Shape;
import io.github.slbm.api.Units;
import io.github.slbm.internal.grid.Vec;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies that move by their own loads. */
class FreeBodiesTest {
  private static SimulationBuilder tank(int width, int height) {
    return Simulation.on(Lattice.D2Q9, width + 2, height + 2)
        .threads(1)
        .viscosity(0.1)
        .boundaries(Fixtures.MIDWAY);
  }

  /**
   * Faxén's drag on a disc midway between walls is 4πνU/(ln(1/k) − 0.9157 + 1.7244k² − 1.7302k⁴),
   * with k its share of the width (Happel and Brenner, Low Reynolds Number Hydrodynamics).
   */
  @Tag("published")
  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.01, 2})
  void aDiscRisesOrSinksSteadilyAtFaxensSpeed(double density) {
    Shape disc = Shapes.circle(0, 0, 5);
    double gravity = 4e-5;
    double k = 0.25;
    double speed =
        (1 - density)
            * 25
            * gravity
            / 0.4
            * (Math.log(1 / k) - 0.9157 + 1.7244 * k * k - 1.7302 * Math.pow(k, 4));
    try (Simulation tank =
        tank(40, 100).freeBody(disc, Pose.at(20.5, 50.3), density).gravity(0, -gravity).build()) {
      tank.step(1500);
      for (int look = 0; look < 5; look++) {
        double before = tank.fields().poseOf(disc).position(1);
        tank.step(100);
        assertThat((tank.fields().poseOf(disc).position(1) - before) / 100)
            .isCloseTo(speed, withinPercentage(5));
      }
    }
  }

  @Test
  @Tag("published")
  void aBubbleComesToRestUnderTheLid() {
    Shape bubble = Shapes.circle(0, 0, 3);
    try (Simulation jar =
        tank(16, 14).freeBody(bubble, Pose.at(8.5, 9.5), 0.001).gravity(0, -5e-3).build()) {
      jar.step(500);
      assertThat(jar.fields().poseOf(bubble).position(1)).isCloseTo(14.5 - 3 - 0.25, within(0.05));
    }
  }

  private static void settle(int discs, int steps) {
    Shape disc = Shapes.circle(0, 0, 3);
    SimulationBuilder builder = tank(36, 12 + 2 * discs).gravity(0, -1.5e-3);
    IntStream.range(0, discs)
        .forEach(
            n ->
                builder.freeBody(
                    disc, Pose.at(5 + 8 * (n % 4) + (n / 4 % 2) * 2.3, 7.2 + 8 * (n / 4)), 2));
    try (Simulation tank = builder.build()) {
      Fields fields = tank.fields();
      List<Vec> places = List.of();
      for (int step = 0; step < steps; step += 50) {
        tank.step(50);
        places =
            fields.bodies().stream()
                .map(fields::poseOf)
                .map(pose -> new Vec(pose.position(0), pose.position(1), 0))
                .toList();
        for (int n = 0; n < discs; n++) {
          Vec place = places.get(n);
          assertThat(place.x()).isBetween(3.5, 33.5);
          assertThat(place.y()).isGreaterThan(3.5);
          assertThat(places.subList(0, n))
              .allSatisfy(other -> assertThat(other.plus(-1, place).length()).isGreaterThan(6));
        }
      }
      // Five fit in a row, so a heap has about a row of 6.25 for every five.
      assertThat(places)
          .allSatisfy(place -> assertThat(place.y()).isLessThan(4.5 + 6.25 * (discs / 4 - 1)));
    }
  }

  @Tag("published")
  @Test
  void fourDiscsComeToLieOnTheFloor() {
    settle(4, 1500);
  }

  /** It takes four minutes, so it needs {@code -Dslbm.long=true}. */
  @Test
  @EnabledIfSystemProperty(named = "slbm.long", matches = "true")
  void twentyDiscsSettleWithoutOverlap() {
    settle(20, 12_000);
  }

  /**
   * The fastest case of ten Cate, Nieuwstad, Derksen and Van den Akker, Phys. Fluids 14 (2002)
   * 4012.
   */
  @Test
  @Tag("published")
  @EnabledIfSystemProperty(named = "slbm.long", matches = "true")
  void aSphereSinksAsMeasured() {
    double measured = 0.1222;
    double diameter = 0.015;
    Shape sphere = Shapes.sphere(0, 0, 0, diameter / 2);
    Units units = Units.of(diameter, measured, 0.058 / 960, 960, 7.5).withSuitableTimeStep();
    try (Simulation quarter =
        Simulation.inSi(Lattice.D3Q19, units, 0.05, 0.05, 0.16)
            .boundaries(Walls.noSlip())
            .boundary(Face.X_MIN, Walls.freeSlip())
            .boundary(Face.Y_MIN, Walls.freeSlip())
            .precision(Precision.SINGLE)
            .freeBody(sphere, Pose.at(0, 0, 0.12 + diameter / 2), 1120)
            .gravity(0, 0, -9.81)
            .build()) {
      double peak = 0;
      while (quarter.fields().poseOf(sphere).position(2) > 2 * diameter) {
        quarter.step();
        peak = Math.max(peak, -quarter.fields().velocityOf(sphere)[2]);
      }

      assertThat(peak).isCloseTo(measured, withinPercentage(5));
    }
  }

  @Test
  void aShapeWithNoBoundsIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> tank(20, 20).freeBody(Shapes.circle(0, 0, 0.1), Pose.at(9, 9), 2).build())
        .withMessageContaining("one cell or more");
  }
}
