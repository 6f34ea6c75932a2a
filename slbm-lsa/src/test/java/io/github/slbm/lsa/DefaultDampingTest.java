package io.github.slbm.lsa;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.slbm.Backend;
import io.github.slbm.Simulation;
import io.github.slbm.api.Field;
import io.github.slbm.api.Lattice;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The core's rules for its default scheme, against the tuner. */
class DefaultDampingTest {
  private static double needed(Lattice lattice, double tau, double speed) {
    return (tau - 0.5) / 12 - Tuner.largestStableT4(lattice, tau, 0, speed).orElseThrow();
  }

  private static Simulation simulation(Lattice lattice, double tau, double speed) {
    int[] size = lattice == Lattice.D2Q9 ? new int[] {2, 2} : new int[] {2, 2, 2};
    return Simulation.on(lattice, size).tau(tau).topSpeed(speed).backend(Backend.SCALAR).build();
  }

  /** Measures δ: a step takes 16δ/3 more than the viscosity does from the shortest shear wave. */
  private static double damping(Lattice lattice, double tau, double speed) {
    try (Simulation simulation = simulation(lattice, tau, speed)) {
      int dimensions = lattice.dimensions();
      double[] velocity = new double[dimensions << dimensions];
      Arrays.setAll(
          velocity,
          n -> n % dimensions > 0 ? 0 : speed + (n / dimensions / 2 % 2 == 0 ? 1e-7 : -1e-7));
      simulation.set(Field.VELOCITY, velocity);
      simulation.step();
      double left = (simulation.fields().max(Field.VELOCITY)[0] - speed) / 1e-7;
      return (1 - left - 4 * (tau - 0.5) / 3) * 3 / 16;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "D2Q9, 0.025",
    "D2Q9, 0.05",
    "D2Q9, 0.1",
    "D2Q9, 0.15",
    "D2Q9, 0.25",
    "D3Q19, 0.05",
    "D3Q19, 0.17",
    "D3Q27, 0.1"
  })
  @Tag("published")
  void asTheViscosityVanishesItDampsEnoughAndLittleMore(Lattice lattice, double speed) {
    assertThat(damping(lattice, 0.500001, speed) / needed(lattice, 0.500001, speed))
        .isBetween(1.0, 1.3);
  }

  @ParameterizedTest
  @CsvSource({
    "D2Q9, 0.02, 0.5006",
    "D2Q9, 0.058, 0.503",
    "D2Q9, 0.1, 0.508",
    "D2Q9, 0.2, 0.561",
    "D3Q19, 0.1, 0.522",
    "D3Q27, 0.1, 0.51"
  })
  @Tag("published")
  void itSetsInNearTheEdgeOfCaseE(Lattice lattice, double speed, double edge) {
    double below = 0.5 + 0.8 * (edge - 0.5);
    double above = 0.5 + 1.25 * (edge - 0.5);
    assertThat(needed(lattice, below, speed))
        .isPositive()
        .isLessThan(damping(lattice, below, speed));
    assertThat(needed(lattice, above, speed)).isNegative();
    try (Simulation resolved = simulation(lattice, above, speed)) {
      assertThat(resolved.scheme().name()).isEqualTo("rslbm-e");
    }
  }

  @Test
  void bothHoldAtTheUsualSpeed() {
    asTheViscosityVanishesItDampsEnoughAndLittleMore(Lattice.D2Q9, 0.1);
    itSetsInNearTheEdgeOfCaseE(Lattice.D2Q9, 0.1, 0.508);
  }
}
