package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Exchange;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Pose;
import io.github.slbm.api.Shape;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Moving bodies neither make nor lose a scalar, and each can be read and driven. */
class MovingScalarsTest {
  private static final Field HEAT = Field.transported("heat");
  private static final Shape DISC = Shapes.circle(0, 0, 8);

  /** Returns the sum of the transfer rates, and the gain, of a disc that drifts with its fluid. */
  private static double[] heat(Exchange exchange, double diffusivity, double speed) {
    try (Simulation box =
        Simulation.on(Lattice.D2Q9, 40, 40)
            .threads(1)
            .viscosity(0.05)
            .initial(Field.VELOCITY, (x, y, z) -> speed, (x, y, z) -> 0)
            .movingBody(DISC, t -> Pose.at(20.3 + speed * t, 20.1))
            .scalar(HEAT, diffusivity)
            .exchange(HEAT, DISC, exchange)
            .build()) {
      double given = 0;
      for (int step = 0; step < 400; step++) {
        given += Diagnostics.transferRate(box.fields(), HEAT, DISC);
        box.step();
      }
      return new double[] {given, Diagnostics.amount(box.fields(), HEAT)};
    }
  }

  @Tag("published")
  @Test
  void aDriftingHeaterDeliversItsFlux() {
    double exact = 0.001 * 2 * Math.PI * 8 * 400;
    assertThat(heat(Exchange.flux(0.001), 0.002, 0.05))
        .containsExactly(new double[] {exact, exact}, within(1e-3 * exact));
  }

  @Test
  @Tag("published")
  void aDriftingHotDiscGivesWhatItReports() {
    double[] drifting = heat(Exchange.value(1), 0.02, 0.05);
    assertThat(drifting[1])
        .isCloseTo(drifting[0], withinPercentage(1e-6))
        .isCloseTo(heat(Exchange.value(1), 0.02, 0)[1], withinPercentage(1));
  }

  @Test
  void theFluidUnderABlockThatLiftsOffIsAsWarmAsTheRest() {
    try (Simulation box =
        Simulation.on(Lattice.D2Q9, 32, 26)
            .threads(1)
            .viscosity(0.05)
            .boundaries(Fixtures.MIDWAY)
            .movingBody(
                Shapes.rectangle(-6, 0, 6, 6),
                t -> Pose.at(15.3, 5.5 - 5 * Math.cos(t * Math.PI / 600)))
            .scalar(HEAT, 0.01)
            .initial(HEAT, (x, y, z) -> 300)
            .build()) {
      for (int step = 0; step < 200; step++) {
        box.step();
        assertThat(box.fields().min(HEAT)[0]).isCloseTo(300, within(1e-9));
      }
    }
  }

  @Test
  void bodiesOfOneShapeAreDrivenTogetherOrByTheirHandles() {
    Shape disc = Shapes.circle(0, 0, 3);
    try (Simulation box =
        Simulation.on(Lattice.D2Q9, 60, 20)
            .threads(1)
            .viscosity(0.05)
            .movingBody(disc, Pose.at(10, 10))
            .movingBody(disc, Pose.at(40, 10))
            .build()) {
      List<Shape> both = box.fields().bodies();
      box.setVelocity(disc, 0.02, 0);
      box.step(50);
      box.setVelocity(both.get(1), -0.02, 0);
      box.step(25);
      assertThat(both.stream().mapToDouble(body -> box.fields().poseOf(body).position(0)).toArray())
          .containsExactly(new double[] {11.5, 40.5}, within(1e-9));
    }
  }

  @Test
  void anAverageLeavesOutTheTimesUnderABody() {
    RunningAverage average = Observers.average(HEAT);
    try (Simulation box =
        Simulation.on(Lattice.D2Q9, 40, 24)
            .threads(1)
            .viscosity(0.05)
            .movingBody(DISC, t -> Pose.at(10 + 0.05 * t, 12.1))
            .scalar(HEAT, 0.01)
            .initial(HEAT, (x, y, z) -> 300)
            .observe(Schedule.every(5), average)
            .build()) {
      box.step(200);
      assertThat(box.fields().at(average.field(), 6, 12)[0]).isCloseTo(300, within(1e-9));
    }
  }
}
