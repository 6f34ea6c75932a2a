package io.github.slbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import io.github.slbm.api.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@link Walls#logLaw()} on a wall that bends along the stream: fluid spins in a drum at rest. */
class BentWallTest {
  private static final double SPEED = 0.08;
  private static final int STEPS = 100;

  private static Simulation drum(double radius) {
    int nodes = (int) (2 * radius) + 5;
    double centre = nodes / 2.0 + 0.13;
    double rate = SPEED / radius;
    return Simulation.on(Lattice.D2Q9, nodes, nodes)
        .threads(1)
        .reynolds(1e6, SPEED, 2 * radius)
        .viscosityModel(Viscosities.vreman())
        .body((x, y, z) -> radius - Math.hypot(x - centre, y - centre), Walls.logLaw())
        .initial(
            Field.VELOCITY, (x, y, z) -> -rate * (y - centre), (x, y, z) -> rate * (x - centre))
        .initial(
            Field.DENSITY,
            (x, y, z) -> 1 + 1.5 * Math.pow(rate * Math.hypot(x - centre, y - centre), 2))
        .build();
  }

  @ParameterizedTest
  @CsvSource({"24, 30", "48, 8"})
  void theStaircasesFrictionFallsWithTheSquareOfTheRadius(double radius, double percent) {
    try (Simulation drum = drum(radius)) {
      double centre = drum.fields().size(0) / 2.0 + 0.13;
      Field spin =
          Field.scalar(
              "spin",
              Quantity.NUMBER,
              node ->
                  node.density()
                      * ((node.position(0) - centre) * node.velocity(1)
                          - (node.position(1) - centre) * node.velocity(0)));
      double before = drum.fields().mean(spin)[0];
      drum.step(STEPS);
      // The torque 2πR²τ slows the area πR².
      double stress = (before - drum.fields().mean(spin)[0]) / STEPS / 2;
      double friction =
          LiteralLaw.friction(SPEED * (1 - 2.5 / radius), SPEED * 2 * radius / 1e6, 0);
      assertThat(stress).isCloseTo(friction * friction, withinPercentage(percent));
    }
  }

  @ParameterizedTest
  @CsvSource({"12, true", "30, false"})
  void aTightBendIsWarnedOf(double radius, boolean warned) {
    try (Simulation drum = drum(radius)) {
      drum.step(STEPS);
      assertThat(drum.warnings().stream().anyMatch(text -> text.contains("bend")))
          .isEqualTo(warned);
    }
  }

  @Test
  void edgesAreNoBends() {
    try (Simulation stream =
        Simulation.on(Lattice.D2Q9, 40, 30)
            .threads(1)
            .reynolds(1e6, SPEED, 8)
            .initial(Field.VELOCITY, (x, y, z) -> SPEED, (x, y, z) -> 0)
            .body(Shapes.rectangle(10.3, 11.2, 18.3, 19.2), Walls.logLaw())
            .build()) {
      stream.step(STEPS);
      assertThat(stream.warnings()).noneMatch(text -> text.contains("bend"));
    }
  }
}
